package underway

import (
	"cmp"
	"math"
	"slices"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

// unplanned is where a leg comes from that no previous route has timed. No stop has such an id.
const unplanned = "\x00"

// place is how far a trip has come.
type place struct {
	// next is the first call that has not begun, and clock when the vehicle is free to go on.
	next  int
	clock problem.Seconds
	// share is what it has still to drive of the leg to that call.
	share           float64
	onRoad, arrived bool
}

// isBound reports whether the vehicle can no longer turn away from its next call.
func (p place) isBound() bool { return p.onRoad || p.arrived }

// style is a way to go on with a trip.
type style struct {
	// replays keeps the pace of the previous routes, and knows of no docks.
	replays bool
	// keepsStarts serves no stop earlier than it was told, and yields leaves the docks to trips that have not begun.
	keepsStarts, yields bool
	habit               habit
}

var asPlanned = style{replays: true}

// placeAt finds a trip at some time. The share of a leg is one of its time if the trip is being replayed, and else of its length.
func (d *Day) placeAt(t *Trip, at problem.Seconds, replays bool) place {
	p := place{next: t.next(at), share: 1}
	leg := t.leg(p.next)
	p.clock = max(at, leg.Start)
	for _, b := range t.Breaks {
		if b.Start < at && b.End > p.clock {
			p.clock = b.End
		}
	}
	if p.arrived = leg.End < at && p.next < len(t.Calls); p.arrived {
		p.share = 0
	} else if p.onRoad = length(t.drives(within(leg, 0, at))) > 0; p.onRoad {
		known, share := t.knownPart(d, leg)
		if replays || known.Start > at {
			known, share = leg, 1
		}
		whole, rest := t.drives(known), t.drives(within(leg, at, problem.Never))
		p.share = share * float64(length(rest)) / float64(max(length(whole), 1))
		if free, _ := d.road(t, p.next); !replays && known.Start < at && free > 0 && agrees(d.Problem, whole, share*float64(free)) {
			p.share = covered(d.Problem, rest) / float64(free)
		}
	}
	return p
}

// knownPart returns the end of a leg that was timed by one set of roads, and its share of the leg.
func (t *Trip) knownPart(d *Day, leg problem.Window) (problem.Window, float64) {
	if t.LegLeft > 0 && leg.Start < d.Then && d.Then < leg.End {
		return within(leg, d.Then, problem.Never), t.LegLeft
	}
	return leg, 1
}

// redrive times a trip again from some place on. It counts the docks that it takes from trips that have not begun.
func (d *Day) redrive(t *Trip, from place, s style) (taken int) {
	v := d.driverAt(t, from, s.habit)
	t.changed, t.LegLeft, t.Runs = true, 0, t.runsUpTo(t.Departure)
	for k := from.next; ; k++ {
		seconds, traffic := d.pace(t, k, s)
		v.traffic = traffic
		if v.drive(float64(seconds) * from.share); k == len(t.Calls) {
			break
		}
		if !from.arrived {
			t.Calls[k].Arrival = v.now
		}
		from = place{share: 1}
		taken += d.serve(t, k, v, s)
	}
	t.Return, t.Breaks = v.now, v.breaks
	return taken
}

// pace returns the seconds of a leg, and the traffic that is still to be laid over them.
func (d *Day) pace(t *Trip, k int, s style) (problem.Seconds, []problem.Traffic) {
	planned := t.wayTo(k)
	if free, known := d.road(t, k); known && (!s.replays || planned.from != t.stopBefore(k)) {
		return free, d.Problem.Traffic
	}
	return planned.seconds, nil
}

func (t *Trip) wayTo(k int) *way {
	if k < len(t.Calls) {
		return &t.Calls[k].way
	}
	return &t.wayBack
}

func (t *Trip) stopBefore(k int) string {
	if k == 0 {
		return ""
	}
	return t.Calls[k-1].Stop
}

// placeOf returns the problem's place of a call. Those before the first and after the last are the trip's ends.
func (d *Day) placeOf(t *Trip, k int) int {
	switch {
	case k < 0:
		return t.Ends.Depot
	case k == len(t.Calls):
		return d.Problem.PlaceOf(t.Ends.To)
	case t.Calls[k].Store == Gone:
		return Gone
	}
	return d.Problem.Place(t.Calls[k].Store)
}

// road returns today's seconds of a leg, free of traffic, if today's plan has it.
func (d *Day) road(t *Trip, k int) (seconds problem.Seconds, known bool) {
	from, to := d.placeOf(t, k-1), d.placeOf(t, k)
	if k == len(t.Calls) && d.Problem.Types[t.Type].OpenEnd {
		return 0, true
	}
	if from == Gone || to == Gone {
		return 0, false
	}
	leg := d.Problem.Leg(t.Type, from, to)
	return leg.Seconds, leg.IsRoad()
}

// serve times a call that the driver has reached. It returns 1 if that takes a dock from a trip that has not begun.
func (d *Day) serve(t *Trip, k int, v *driver, s style) (taken int) {
	c := &t.Calls[k]
	was, service := c.Start, problem.Window{Start: v.now, End: v.now}
	for again := len(c.Parts)+len(c.Refused) > 0 || c.report != nil; again; again = v.now < problem.Never && v.pauseBefore(service) {
		if s.replays {
			service = d.replayed(t, k, v.now)
		} else {
			service = d.earliest(t, k, v.now, s)
		}
	}
	v.wait(service.End)
	if c.Start, c.Departure = service.Start, service.End; !s.replays || c.Start != was {
		c.Late = d.lateness(c)
	}
	if !s.replays && d.docks.firstFree(t, c.Store, service, true) != service.Start {
		return 1
	}
	return 0
}

// replayed returns the service of a call whose driver goes by the previous routes.
func (d *Day) replayed(t *Trip, k int, from problem.Seconds) problem.Window {
	c := &t.Calls[k]
	start, seconds := max(from, c.planned.Start), max(c.planned.Departure-c.planned.Start, 0)
	if c.Reported {
		seconds = d.service(t, k, true)
	}
	if c.planned.Start == c.planned.Arrival || c.way.from != t.stopBefore(k) {
		start = min(start, d.opening(t, c, from, seconds))
	}
	return problem.Window{Start: start, End: after(start, seconds)}
}

// earliest returns the first service of a call that its windows and the docks allow.
func (d *Day) earliest(t *Trip, k int, now problem.Seconds, s style) problem.Window {
	c, start := &t.Calls[k], now
	if told := c.planned.Start; s.keepsStarts && told > now && d.lateness(&Call{Parts: c.Parts, Store: c.Store, VisitTimes: c.planned}) == 0 {
		start = told
	}
	for {
		seconds := d.service(t, k, start > now)
		service := problem.Window{Start: d.opening(t, c, start, seconds)}
		service.End = after(service.Start, seconds)
		free := d.docks.firstFree(t, c.Store, service, s.yields)
		if free == start {
			return service
		}
		start = free
	}
}

func after(start, seconds problem.Seconds) problem.Seconds { return min(start+seconds, problem.Never) }

// service returns how long a call takes. One that follows another at its site with no wait is spared some.
func (d *Day) service(t *Trip, k int, waited bool) problem.Seconds {
	c, p := &t.Calls[k], d.Problem
	if c.Store == Gone {
		return max(c.planned.Departure-c.planned.Start, 0)
	}
	if len(c.Parts) == 0 {
		return 0
	}
	store := &p.Stops[c.Store]
	var handled int64
	for _, part := range c.Parts {
		handled += part.Quantity + part.Pickup
	}
	seconds := store.ServicePerStep * float64(handled) / float64(d.Step)
	if waited || k == 0 || store.Site == "" || t.Calls[k-1].Store == Gone || p.Stops[t.Calls[k-1].Store].Site != store.Site {
		seconds += float64(store.Service)
	}
	return problem.Seconds(min(math.Round(seconds*cmp.Or(p.Types[t.Type].ServiceFactor, 1)), problem.Never))
}

// orders lists those of a call that the plan still has.
func (d *Day) orders(c *Call) (orders []*problem.Stop) {
	for _, part := range slices.Concat(c.Parts, c.Refused) {
		if part.Order != Gone {
			orders = append(orders, &d.Problem.Stops[part.Order])
		}
	}
	return orders
}

// opening returns the first time at which a call is welcome. Once its last window has closed, that is at once.
func (d *Day) opening(t *Trip, c *Call, from, service problem.Seconds) problem.Seconds {
	orders := d.orders(c)
	for start, moves := from, true; ; {
		if !moves {
			return start
		}
		moves = false
		for _, order := range orders {
			opens, inTime := solution.ServiceStart(solution.Starts(order, t.Type, service, order.Late.UpTo), int64(start))
			if !inTime {
				opens, _ = solution.ServiceStart(solution.Starts(order, t.Type, service, problem.Never), int64(start))
			}
			moves, start = moves || opens > int64(start), problem.Seconds(opens)
		}
	}
}

func (d *Day) lateness(c *Call) (late problem.Seconds) {
	for _, order := range d.orders(c) {
		late = max(late, solution.Late(order, problem.Window{Start: c.Start, End: c.Departure}))
	}
	return late
}
