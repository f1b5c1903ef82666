package underway

import (
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// Gone stands for an order or a store that the plan no longer has.
const Gone = -1

// Part is some of one order.
type Part struct {
	Order int
	// Stop and ID are the names that a result gives it. The ID is empty at a stop that lists no orders.
	Stop, ID         string
	Quantity, Pickup int64
}

// Call is a trip's time at a store. It may handle nothing.
type Call struct {
	Stop string
	// Store is one of the stop's orders, the same for each of its calls.
	Store          int
	Parts, Refused []Part
	problem.VisitTimes
	Late problem.Seconds
	// Reported says that an event gave its Departure.
	Reported bool

	planned problem.VisitTimes
	way     way
	report  *Report
}

// way is a leg as it was planned: from a stop, or from the depot if that is empty.
type way struct {
	from    string
	seconds problem.Seconds
}

// Trip is a previous trip. One that turns out not to have begun keeps its calls and their times.
type Trip struct {
	ID string
	// Vehicle tells it from the trips of every other, and Number is that of a problem.Route.
	Vehicle           string
	Type, Number      int
	Ends              problem.Ends
	Departure, Return problem.Seconds
	Calls             []Call
	Breaks            []problem.Window
	Runs              []problem.EmptyRun
	// Spare are the goods aboard that no call is to hand over, and Stranded those of a vehicle that is out for the day.
	Spare, Stranded []Part
	// Loads are those that left the depot.
	Loads []float64
	// Left and Back say that an event gave its Departure and its Return.
	Left, Back bool
	// LegLeft is the share of its present leg that it has still to drive.
	LegLeft float64
	Bill    problem.Bill
	// Edited says that a person has changed some of its times, and left the others.
	Edited bool
	Begun  bool
	// Rests are waits still to come that may count as breaks.
	Rests []problem.Window

	// fellows are all the trips of its vehicle, in order.
	fellows    []*Trip
	loading    problem.Seconds
	wayBack    way
	toldBreaks []problem.Window
	left, back *Report
	// stopped says that it ends on the road.
	changed, stopped bool
}

// notePlan remembers the trip's pace before anything changes it.
func (t *Trip) notePlan(d *Day) {
	t.loading, t.toldBreaks = d.Problem.Depots[t.Ends.Depot].Loading, slices.Clone(t.Breaks)
	from := ""
	for k := range t.Calls {
		c := &t.Calls[k]
		c.planned, c.way, from = c.VisitTimes, way{from, length(t.drives(t.leg(k)))}, c.Stop
	}
	t.wayBack = way{from, length(t.drives(t.leg(len(t.Calls))))}
}

func (t *Trip) clone() *Trip {
	other := *t
	other.Calls, other.Breaks = slices.Clone(t.Calls), slices.Clone(t.Breaks)
	return &other
}

// leg returns the time between the stop before a call and the call. The one after the last is the way back.
func (t *Trip) leg(k int) problem.Window {
	leg := problem.Window{Start: t.Departure, End: t.Return}
	if k > 0 {
		leg.Start = t.Calls[k-1].Departure
	}
	if k < len(t.Calls) {
		leg.End = t.Calls[k].Arrival
	}
	return leg
}

// drives returns the parts of some time that are no break.
func (t *Trip) drives(w problem.Window) (parts []problem.Window) {
	for _, b := range t.Breaks {
		if b.End > w.Start && b.Start < w.End {
			if b.Start > w.Start {
				parts = append(parts, problem.Window{Start: w.Start, End: b.Start})
			}
			w.Start = b.End
		}
	}
	if w.End > w.Start {
		parts = append(parts, w)
	}
	return parts
}

func length(windows []problem.Window) (seconds problem.Seconds) {
	for _, w := range windows {
		seconds += w.End - w.Start
	}
	return seconds
}

func within(w problem.Window, from, to problem.Seconds) problem.Window {
	return problem.Window{Start: max(w.Start, from), End: min(w.End, to)}
}

// Begin is the start of its loading, or of an empty run that leads to it.
func (t *Trip) Begin() problem.Seconds {
	if len(t.Runs) > 0 {
		return min(t.Runs[0].Departure, t.Departure-t.loading)
	}
	return t.Departure - t.loading
}

// next returns the position of the first call that has not begun at some time.
func (t *Trip) next(now problem.Seconds) int {
	k := len(t.Calls)
	for k > 0 && t.Calls[k-1].Start >= now && !t.Calls[k-1].Reported {
		k--
	}
	return k
}

func (t *Trip) position() int {
	return slices.IndexFunc(t.fellows, func(other *Trip) bool { return other.ID == t.ID })
}

func (t *Trip) isLastBegun() bool {
	return !slices.ContainsFunc(t.fellows[t.position()+1:], func(later *Trip) bool { return later.Begun })
}

// route returns the trip as far as the problem can express it.
func (d *Day) route(t *Trip) problem.Route {
	return d.routeWith(t, func(k int) (visits []problem.Visit) {
		for _, part := range t.Calls[k].Parts {
			if part.Order != Gone {
				visits = append(visits, problem.Visit{Stop: part.Order, Quantity: part.Quantity / d.Step, Pickup: part.Pickup / d.Step})
			}
		}
		return visits
	})
}

// routeWith is route with other goods for each call.
func (d *Day) routeWith(t *Trip, goods func(call int) []problem.Visit) problem.Route {
	times := &problem.Schedule{Departure: t.Departure, Return: t.Return, Breaks: t.Breaks, EmptyRuns: t.Runs}
	route := problem.Route{Type: t.Type, Vehicle: t.Number, Schedule: times}
	if t.Ends != (problem.Ends{Depot: d.Problem.Types[t.Type].Depot, To: problem.Terminal(d.Problem.Types[t.Type].Depot)}) {
		route.Ends = new(t.Ends)
	}
	for k, c := range t.Calls {
		visits, at := goods(k), c.VisitTimes
		if visits == nil && c.Store != Gone {
			visits = []problem.Visit{{Stop: c.Store}}
		}
		for i, visit := range visits {
			visit.Joins = i > 0
			route.Visits, times.Visits = append(route.Visits, visit), append(times.Visits, at)
			at.Arrival, at.Start = at.Departure, at.Departure
		}
	}
	return route
}

// with adds some goods to a list that names each order once.
func with(parts []Part, more ...Part) []Part {
	parts = slices.Clone(parts)
	for _, part := range more {
		if i := slices.IndexFunc(parts, func(other Part) bool { return other.Stop == part.Stop && other.ID == part.ID }); i >= 0 {
			parts[i].Quantity, parts[i].Pickup = parts[i].Quantity+part.Quantity, parts[i].Pickup+part.Pickup
		} else {
			parts = append(parts, part)
		}
	}
	return slices.DeleteFunc(parts, func(part Part) bool { return part.Quantity == 0 && part.Pickup == 0 })
}

// BroughtBack lists the goods that were cancelled or refused.
func (t *Trip) BroughtBack() []Part {
	parts := t.Spare
	for _, c := range t.Calls {
		for _, part := range c.Refused {
			part.Pickup = 0
			parts = with(parts, part)
		}
	}
	return parts
}

// Load returns what left the depot.
func (t *Trip) Load() (load int64) {
	transfers := t.transfers()
	for _, c := range append([]Call{{Parts: t.BroughtBack()}, {Parts: t.Stranded}}, t.Calls...) {
		for _, part := range c.Parts {
			if !transfers[part.ID] {
				load += part.Quantity
			}
		}
	}
	return load
}

// KeepBack sets Spare from what BroughtBack gave.
func (t *Trip) KeepBack(parts []Part) {
	for _, refused := range t.BroughtBack() {
		refused.Quantity = -refused.Quantity
		parts = with(parts, refused)
	}
	t.Spare = slices.DeleteFunc(parts, func(part Part) bool { return part.Quantity < 0 })
}
