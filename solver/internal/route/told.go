package route

import (
	"slices"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

// Where changes have a price, a caller's first trips stand for the previous ones. People have been told their vehicles and times.

// freshTimesRate is the share of days that are timed with no regard to that, since another time may be worth its price.
const freshTimesRate = 0.2

// Replanned yields the trips of the vehicles whose days have changed since the last Commit. A fleet may be nil.
func (f *Fleet) Replanned(yield func(TripID) bool) {
	for i := 0; f != nil && i < len(f.log); i++ {
		v := &f.vehicles[f.log[i].vehicle]
		for at := 0; v.day != nil && at < len(v.day.trips); at++ {
			if id := v.day.trips[at].id; id != noTrip && !yield(id) {
				return
			}
		}
	}
}

// Drives reports whether a trip is exported with the vehicle of a number. A fleet may be nil.
func (f *Fleet) Drives(number int, id TripID) bool {
	return f != nil && f.keepsNumbers && f.isSeated(id) && f.NumberOf(id) == number
}

// IsRetimed reports whether the call that holds one of a trip's visits has moved too far from some time.
func (f *Fleet) IsRetimed(id TripID, visit int, told problem.Seconds) bool {
	if !f.isSeated(id) {
		return true
	}
	d, at := f.seatOf(id)
	call := d.trips[at].from + visit
	for d.calls[call].joins {
		call--
	}
	return solution.IsRetimed(told, d.calls[call].start)
}

// scheduleAsTold times a day so that nothing starts before it was to, and reports whether it could.
func (f *Fleet) scheduleAsTold(d *day) bool {
	m, s := f.m, &f.scheduler
	if !f.KeepsTold || f.Effort == Faithful || f.rng.Chance(freshTimesRate) {
		return false
	}
	timesOf := func(t *dayTrip) *problem.PreviousTrip {
		if t.id != noTrip && int(t.id) < len(m.Problem.Previous) && m.Problem.Previous[t.id].Schedule != nil {
			return &m.Problem.Previous[t.id]
		}
		return nil
	}
	if first := &d.trips[0]; first.pinned == nil && timesOf(first) == nil || slices.ContainsFunc(d.trips, func(t dayTrip) bool { return t.locked != nil }) {
		return false
	}
	for i := range d.trips {
		t := &d.trips[i]
		told := timesOf(t)
		if told == nil {
			continue
		}
		t.begin = max(told.Schedule.Departure-t.loading, 0)
		for k := t.from; k < t.to-1; k++ {
			c := &d.calls[k]
			c.start = 0
			if at := slices.IndexFunc(told.Visits, func(v problem.Visit) bool { return m.NodeOf[v.Stop] == c.node }); at >= 0 && !told.Visits[at].Joins {
				c.start = told.Schedule.Visits[at].Start
			}
		}
	}
	if s.open(d, s.docks); len(s.sim.steps) == 0 || !s.tryAsStated() {
		return false
	}
	s.outcome = s.best.outcome
	s.best.writeTo(&s.sim.shift)
	return true
}
