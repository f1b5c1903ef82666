package route

import (
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// A pinned trip keeps its own times, but its empty runs stand only while its vehicle does nothing else. Otherwise a driver
// would go home after a locked trip, and come back for the next.

// withoutOpenRuns returns routes less the empty runs that have not begun, and the breaks that were taken for those.
func withoutOpenRuns(m *Model, routes []problem.Route) []problem.Route {
	routes = slices.Clone(routes)
	isOpen := func(run problem.EmptyRun) bool { return run.Departure >= m.Problem.Now }
	for i := range routes {
		r := &routes[i]
		if r.Schedule == nil || !slices.ContainsFunc(r.Schedule.EmptyRuns, isOpen) {
			continue
		}
		s := new(*r.Schedule)
		r.Schedule, s.EmptyRuns = s, slices.DeleteFunc(slices.Clone(s.EmptyRuns), isOpen)
		s.Breaks = slices.DeleteFunc(slices.Clone(s.Breaks), func(b problem.Window) bool {
			return b.Start >= m.Problem.Now && (b.End <= s.Departure || b.Start >= s.Return)
		})
	}
	return routes
}

// linkPinned links the days of the pinned trips, and prices them as their routes state them.
func (f *Fleet) linkPinned(routes []problem.Route) {
	m := f.m
	stated := map[int32][]problem.EmptyRun{}
	for _, r := range routes {
		if r.Schedule != nil && r.Vehicle > 0 {
			index := f.numbered(r.Type, r.Vehicle)
			stated[index] = append(stated[index], r.Schedule.EmptyRuns...)
		}
	}
	for index := range int32(len(f.vehicles)) {
		d, pool := f.vehicles[index].pinned, f.vehicles[index].pool
		if d == nil || pool == nil {
			continue
		}
		f.setDay(index, nil)
		for at := range d.trips {
			m.sketchPinned(&d.trips[at])
		}
		m.linkDay(d, pool, cheapest)
		d.chain(m.Types[d.vehicleType].day)
		m.priceStatedRuns(d, stated[index])
		f.setDay(index, d)
	}
}

// sketchPinned makes the runs that a pinned trip has kept a part of it.
func (m *Model) sketchPinned(t *dayTrip) {
	r := &t.pinned.route
	ends, until := m.Problem.EndsOf(r), r.Schedule.Return
	t.sketch = sketch{origin: int32(ends.Depot), end: int32(ends.To), endIs: drivenEnd}
	for _, run := range r.Schedule.EmptyRuns {
		if run.Departure < t.begin {
			t.begin, t.sketch.origin = run.Departure, int32(run.From)
		} else if run.Departure >= r.Schedule.Return {
			until, t.sketch.end = run.Arrival, int32(run.To)
		}
	}
	t.block = TimeSegment{Duration: until - t.begin, Earliest: t.begin, Latest: t.begin}
}

// priceStatedRuns adds to the cost of a pinned day the runs that its routes have, and the longer shift.
func (m *Model) priceStatedRuns(d *day, runs []problem.EmptyRun) {
	v, last := &m.Types[d.vehicleType], &d.trips[len(d.trips)-1]
	shift := problem.Window{Start: d.trips[0].begin, End: last.begin + last.block.Duration}
	for _, stated := range runs {
		shift = problem.Window{Start: min(shift.Start, stated.Departure), End: max(shift.End, stated.Arrival)}
		if run, _ := m.newEmptyRun(d.vehicleType, stated.From, stated.To); stated.Departure >= m.Problem.Now {
			d.cost += run.price(v, stated.Arrival-stated.Departure)
		}
	}
	if duty := int64(shift.End - shift.Start); len(runs) > 0 {
		d.cost, d.duty = d.cost+v.day.shiftPrice(duty)-v.day.shiftPrice(d.duty), duty
	}
}

// takeHome gives each vehicle that has only pinned trips the empty runs that join those up.
func (f *Fleet) takeHome(routeOf func(t *dayTrip) *problem.Route) {
	for index := range int32(len(f.vehicles)) {
		v := &f.vehicles[index]
		if v.pinned == nil || v.day != v.pinned || v.pool == nil || v.pool.hours.Start >= never || !f.m.Types[v.vehicleType].day.crew.roams {
			continue
		}
		d := f.emptyDay(v.vehicleType)
		if d.take(v.pinned, 0, len(v.pinned.trips)); f.replan(index, d) {
			f.scheduler.withListedBreaks(d).export(f.m, v.number, routeOf)
			f.Rollback(f.Mark() - 1)
			continue
		}
		// The driver goes home even if a delay has used up the hours.
		for at := range v.pinned.trips {
			if t, run := &v.pinned.trips[at], *v.pinned.runBefore(at + 1); run.exists() {
				run.Departure = max(problem.Seconds(t.pinned.to), v.pool.hours.Start)
				d := driver{now: int64(run.Departure)}
				f.m.traffic.drive(&d, float64(run.drive), never)
				s := new(*t.pinned.route.Schedule)
				run.Arrival = problem.Seconds(d.now)
				s.EmptyRuns, routeOf(t).Schedule = append(slices.Clip(s.EmptyRuns), run.EmptyRun), s
			}
		}
	}
}
