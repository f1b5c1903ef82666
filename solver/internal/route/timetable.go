package route

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// Record remembers the committed days, at a cost that follows the changes since the last record.
func (f *Fleet) Record() {
	for _, index := range f.unrecorded.Take() {
		if v := &f.vehicles[index]; v.day == nil {
			v.recorded.reset(v.vehicleType)
		} else {
			v.recorded.copyFrom(v.day)
		}
	}
}

// Export writes the vehicle, the ends and the times of each trip into its route, from the record or from the present, and
// renews the empty runs of the pinned ones among some routes. The vehicles of a pool take their numbers in the order that
// they start, unless some earlier plan has named any.
func (f *Fleet) Export(recorded bool, pinned []problem.Route, routeOf func(id TripID) *problem.Route) {
	type working struct {
		*day
		number int
		pool   *vehiclePool
	}
	var days []working
	for i := range f.vehicles {
		v := &f.vehicles[i]
		d := v.day
		if recorded {
			d = &v.recorded
		}
		if d != nil && len(d.trips) > 0 {
			days = append(days, working{d, v.number, v.pool})
		}
	}
	slices.SortStableFunc(days, func(a, b working) int { return cmp.Compare(a.trips[0].begin, b.trips[0].begin) })
	counts, inPool, find := make([]int, len(f.rosters)), map[*vehiclePool]int{}, routeFinder(pinned, routeOf)
	for _, d := range days {
		switch c := f.m.Types[d.vehicleType].day.crew; {
		case f.keepsNumbers:
		case c.hasChoice():
			d.number = int(c.members[d.pool.from+inPool[d.pool]].number)
			inPool[d.pool]++
		case f.m.namesVehicles:
			counts[d.vehicleType]++
			d.number = counts[d.vehicleType]
		default:
			d.number = 0
		}
		if slices.ContainsFunc(d.trips, func(t dayTrip) bool { return t.pinned == nil }) {
			f.scheduler.withListedBreaks(d.day).export(f.m, d.number, find)
		}
	}
}

// routeFinder returns a function that finds the route of any trip of a day. A pinned or locked one is known by the trip that it continues.
func routeFinder(pinned []problem.Route, routeOf func(id TripID) *problem.Route) func(t *dayTrip) *problem.Route {
	var continuing map[int]*problem.Route
	return func(t *dayTrip) *problem.Route {
		if t.id != noTrip {
			return routeOf(t.id)
		}
		if continuing == nil {
			continuing = make(map[int]*problem.Route, len(pinned))
			for i := range pinned {
				continuing[pinned[i].Continues] = &pinned[i]
			}
		}
		if t.locked != nil {
			return continuing[t.locked.Continues]
		}
		return continuing[t.pinned.route.Continues]
	}
}

// export lists a break between two trips with the later one, unless that is pinned, and an empty run with the trip that it leads to.
func (d *day) export(m *Model, number int, routeOf func(t *dayTrip) *problem.Route) {
	breaks, c := d.breaks, m.Types[d.vehicleType].day.crew
	var last, lastFree *problem.Schedule
	for at := range d.trips {
		t := &d.trips[at]
		if t.pinned != nil && (c == nil || !c.roams) {
			continue
		}
		route := routeOf(t)
		if t.pinned != nil {
			last = new(*t.pinned.route.Schedule)
			last.Breaks, last.EmptyRuns = slices.Clip(last.Breaks), slices.Clone(last.EmptyRuns)
		} else {
			last = d.scheduleOf(t)
			for lastFree = last; len(breaks) > 0 && breaks[0].Start < last.Return; breaks = breaks[1:] {
				last.Breaks = append(last.Breaks, breaks[0])
			}
			route.Vehicle, route.Ends = number, nil
			if home := int32(m.Problem.Types[d.vehicleType].Depot); c != nil && (t.sketch.origin != home || t.ending.to != home) {
				route.Ends = &problem.Ends{Depot: int(t.sketch.origin), To: problem.Terminal(t.ending.to)}
			}
		}
		if route.Schedule = last; t.lead.exists() {
			last.EmptyRuns = slices.Insert(last.EmptyRuns, 0, t.lead.EmptyRun)
		}
	}
	if d.tail.exists() {
		last.EmptyRuns = append(last.EmptyRuns, d.tail.EmptyRun)
	}
	last = cmp.Or(lastFree, last)
	last.Breaks = append(last.Breaks, breaks...)
}

func (d *day) scheduleOf(t *dayTrip) *problem.Schedule {
	calls := d.calls[t.from : t.to-1]
	s := &problem.Schedule{Departure: t.begin + t.loading, Return: d.calls[t.to-1].arrival, Visits: make([]problem.VisitTimes, len(calls))}
	for at, c := range calls {
		s.Visits[at] = problem.VisitTimes{Arrival: c.arrival, Start: c.start, Departure: c.start + c.service}
	}
	return s
}
