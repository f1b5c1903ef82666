package underway

import (
	"cmp"
	"math"
	"slices"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

const (
	// A call is tried within so many places of its own, in at most so many orders for one trip.
	reach, mostOrders = 8, 400
	// missedWindow is what each late call counts for, beside its own seconds.
	missedWindow = 30 * 60
)

// isOpen reports whether the rest of a trip can still be planned.
func (d *Day) isOpen(t *Trip) bool {
	return t.Return > d.Problem.Now && !t.Back && !t.stopped && t.isLastBegun()
}

// resume plans the rest of a trip by today's orders and roads, unless it still holds as it is.
func (d *Day) resume(t *Trip) {
	from := d.placeAt(t, d.Problem.Now, false)
	if d.isOpen(t) && (t.changed || !d.holds(t, from)) {
		if t.dropEmptyCalls(from); len(t.Calls) == 0 && t.Departure >= d.Problem.Now && !t.Left && len(t.Runs) == 0 {
			// It is still at the dock, and has nowhere to go.
			t.Begun = false
			return
		}
		*t = *d.reorder(t, from).trip
	}
	if t.LegLeft = 0; from.onRoad && t.Return > d.Problem.Now {
		t.LegLeft = math.Round(min(from.share, 1)*1e6) / 1e6
	}
}

// holds reports whether today's plan gives the rest of a trip the times that it has.
func (d *Day) holds(t *Trip, from place) bool {
	for k := from.next; k <= len(t.Calls); k++ {
		leg, share := t.knownPart(d, t.leg(k))
		if free, known := d.road(t, k); known && (k > from.next || !from.arrived) && !agrees(d.Problem, t.drives(leg), share*float64(free)) {
			return false
		}
		if k == len(t.Calls) {
			break
		}
		c := &t.Calls[k]
		seconds, waited := c.Departure-c.Start, len(t.drives(problem.Window{Start: c.Arrival, End: c.Start})) > 0
		if off := seconds - d.service(t, k, waited); max(off, -off) > 1 || d.opening(t, c, c.Start, seconds) != c.Start || d.lateness(c) != c.Late {
			return false
		}
	}
	return true
}

// free returns the position of the first call that may move.
func (p place) free() int {
	if p.isBound() {
		return p.next + 1
	}
	return p.next
}

func (t *Trip) dropEmptyCalls(from place) {
	for k := len(t.Calls) - 1; k >= from.free(); k-- {
		if len(t.Calls[k].Parts) == 0 {
			// Where today's plan has no road past it, the way is as long as before.
			t.wayTo(k + 1).seconds += t.Calls[k].way.seconds
			t.Calls = slices.Delete(t.Calls, k, k+1)
		}
	}
}

// outcome is one way to finish a trip.
type outcome struct {
	trip *Trip
	// broken counts the rules that it breaks, but for those of the clock. Their seconds are overdue.
	broken  int
	overdue int64
	money   float64
}

func (o outcome) compareRules(other outcome) int {
	return cmp.Or(cmp.Compare(o.broken, other.broken), cmp.Compare(o.overdue, other.overdue))
}

func (o outcome) better(other outcome) bool {
	const cent = 0.005
	order := o.compareRules(other)
	return order < 0 || order == 0 && o.money < other.money-cent
}

// reorder moves single calls for as long as that helps.
func (d *Day) reorder(t *Trip, from place) outcome {
	best, tried := d.retime(t, from), 0
	for improved := true; improved; {
		improved = false
		for k := from.free(); k < len(t.Calls); k++ {
			for to := max(from.free(), k-reach); to <= min(len(t.Calls)-1, k+reach) && tried < mostOrders; to++ {
				if to == k || to == k-1 {
					continue
				}
				trial := best.trip.clone()
				trial.Calls, tried = moved(trial.Calls, k, to), tried+1
				if found := d.retime(trial, from); found.better(best) {
					best, improved = found, true
				}
			}
		}
	}
	return best
}

// retime tries the styles that can make a difference to a trip's times.
func (d *Day) retime(t *Trip, from place) (best outcome) {
	habits := []habit{whenTold, atTheLastMoment, soon}
	if len(d.Problem.Types[t.Type].Breaks) == 0 {
		habits = habits[:1]
	}
	for _, s := range [...]style{{yields: true, keepsStarts: true}, {yields: true}, {}} {
		for _, s.habit = range habits {
			trial := t.clone()
			if found := d.judge(trial, from, d.redrive(trial, from, s)); best.trip == nil || found.better(best) ||
				!best.better(found) && trial.Return < best.trip.Return {
				best = found
			}
		}
	}
	return best
}

// ofTheClock holds the codes of the rules that a trip under way breaks by its past, or that count by the second.
var ofTheClock = []string{"TimeMisstated", "WindowMissed", "ServiceTooEarly", "BeginsInThePast", "LateReturn", "OutsideWorkingHours", "TripTooLong", "Invalid"}

// judge prices a timed trip, which takes some docks from others.
func (d *Day) judge(t *Trip, from place, changes int) outcome {
	kind, route := &d.Problem.Types[t.Type], d.route(t)
	priced, violations := d.appraise(route)
	o := outcome{trip: t, money: priced.Cost + kind.Tariff.PerShiftHour*float64(t.Return)/3600, broken: d.overloads(t)}
	for _, v := range violations {
		if !slices.Contains(ofTheClock, v.Rule.Code) {
			o.broken++
		}
	}
	var told problem.Seconds
	reordered := 0
	for _, c := range t.Calls[from.next:] {
		if c.planned != (problem.VisitTimes{}) {
			if c.planned.Start < told {
				reordered = 1
			}
			if told = c.planned.Start; solution.IsRetimed(told, c.Start) {
				changes++
			}
		}
		if c.Late > 0 {
			terms := d.Problem.Stops[c.Store].Late
			if o.money += terms.PerHour * float64(c.Late) / 3600; c.Late > terms.UpTo {
				o.overdue += missedWindow + int64(c.Late-terms.UpTo)
			}
		}
	}
	o.overdue += int64(max(t.Return-d.endOfHours(t), 0))
	if o.money += d.Problem.ChangeCost * float64(changes+reordered); t.Return > d.neededBy(t) {
		// Another vehicle may have to take its next trip.
		o.money += priced.Cost + kind.Tariff.PerVehicle
	}
	return o
}

// overloads counts the measures, and the quantity, of which the vehicle ever has too much aboard. Unlike the verifier it
// knows of the goods that ride back.
func (d *Day) overloads(t *Trip) (count int) {
	kind := &d.Problem.Types[t.Type]
	peak := func(aboard float64, size func(Part) float64) float64 {
		most := aboard
		for _, c := range t.Calls {
			for _, part := range c.Parts {
				aboard += size(part)
			}
			most = max(most, aboard)
		}
		return most
	}
	if peak(float64(t.Load()), func(part Part) float64 { return float64(part.Pickup - part.Quantity) }) > float64(kind.Capacity*d.Step) {
		count++
	}
	for measure, limit := range kind.Limits {
		most := peak(t.Loads[measure], func(part Part) float64 {
			if part.Order == Gone || len(d.Problem.Stops[part.Order].Loads) == 0 {
				return 0
			}
			return d.Problem.Stops[part.Order].LoadOf(measure, -part.Quantity, part.Pickup) / float64(d.Step)
		})
		// A result rounds its loads.
		if solution.IsOver(most-0.001, limit) {
			count++
		}
	}
	return count
}

// endOfHours returns the latest return that keeps the limits on the trip, the shift and the depot.
func (d *Day) endOfHours(t *Trip) problem.Seconds {
	kind := &d.Problem.Types[t.Type]
	end := solution.HoursBetween(d.Problem, t.Type, t.Ends).End
	if own := kind.Vehicle(t.Number).Window; own != nil {
		end = min(end, int64(own.End))
	}
	if kind.MaxDuration > 0 {
		end = min(end, int64(t.Departure)+int64(kind.MaxDuration))
	}
	if kind.MaxShift > 0 {
		end = min(end, int64(t.fellows[0].Begin())+int64(kind.MaxShift))
	}
	return problem.Seconds(min(end, problem.Never))
}

// neededBy returns about the latest return after which the vehicle's later trips still meet their windows.
func (d *Day) neededBy(t *Trip) problem.Seconds {
	later := t.fellows[t.position()+1:]
	if len(later) == 0 {
		return problem.Never
	}
	slack := int64(math.MaxInt32)
	for _, trip := range later {
		slack = min(slack, int64(d.endOfHours(trip)-trip.Return))
		for k := range trip.Calls {
			for _, order := range d.orders(&trip.Calls[k]) {
				if last := len(order.Windows) - 1; last >= 0 {
					slack = min(slack, int64(order.Windows[last].End-trip.Calls[k].Start))
				}
			}
		}
	}
	return problem.Seconds(min(int64(later[0].Begin())+max(slack, 0), problem.Never))
}

// offerRests finds the waits that are still to come, and long enough to be a rest.
func (d *Day) offerRests(t *Trip) {
	rest := (&driver{kind: &d.Problem.Types[t.Type]}).longestRest()
	for _, c := range t.Calls[t.next(d.Problem.Now):] {
		for _, wait := range t.drives(problem.Window{Start: c.Arrival, End: c.Start}) {
			if rest > 0 && wait.End-wait.Start >= rest {
				t.Rests = append(t.Rests, problem.Window{Start: wait.End - rest, End: wait.End})
			}
		}
	}
}
