package route

import (
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// A locked trip that has not started keeps its vehicle and its visits. It leaves when it was to, unless it has to make
// room for another trip. On a vehicle that roams it is pinned, since the runs around it would move too.

// Of two seats at one price, that which moves no locked trip is the better. So is such a day, whatever the time on duty.
const movePrice, moveDuty = 1e-6, 24 * 3600

// loosenLocked makes such trips of the pinned days ordinary ones, where the scheduler comes to the same times for them.
func (f *Fleet) loosenLocked() {
	var trip Trip
	isLoose := func(t dayTrip) bool { return previousOf(f.m, t.pinned.route).Locked && !t.pinned.started }
	f.Effort = Faithful
	for index := range int32(len(f.vehicles)) {
		pinned := f.vehicles[index].pinned
		if pinned == nil || f.m.Types[pinned.vehicleType].Roams() || !slices.ContainsFunc(pinned.trips, isLoose) {
			continue
		}
		d, ok := f.emptyDay(pinned.vehicleType), true
		bookLoose := func(taken bool) {
			for _, t := range pinned.trips {
				if isLoose(t) {
					f.bookPinned(t.pinned.route, t.begin, taken)
				}
			}
		}
		for at, t := range pinned.trips {
			if !isLoose(t) {
				d.take(pinned, at, at+1)
			} else if ok = ok && f.describeLocked(&trip, &t.pinned.route); ok {
				d.take(&f.incoming, 0, 1)
			}
		}
		if bookLoose(false); ok && f.replan(index, d) && d.keepsLockedTimes() {
			f.vehicles[index].pinned, f.loose = d, true
		} else {
			f.Rollback(0)
			bookLoose(true)
		}
		f.Commit()
	}
	f.Effort = Quick
}

// describeLocked makes a locked route the incoming trip, and reports whether it could.
func (f *Fleet) describeLocked(t *Trip, r *problem.Route) bool {
	if !isKnown(f.m, *r) || !readRoute(f.m, t, *r) || !f.incoming.describe(f.m, noTrip, t, r.Type) {
		return false
	}
	if f.incoming.apply(SeatRequest{Times: r.Schedule, MayStartLate: true}); f.m.Types[r.Type].day.crew != nil {
		f.incoming.addSketch(f.m, t, nil)
	}
	f.incoming.trips[0].locked = r
	return true
}

// lockedBegin is when a locked trip was to begin.
func (t *dayTrip) lockedBegin() problem.Seconds { return t.locked.Schedule.Departure - t.loading }

func (d *day) keepsLockedTimes() bool {
	return !slices.ContainsFunc(d.trips, func(t dayTrip) bool {
		if t.locked == nil {
			return false
		}
		now, was := d.scheduleOf(&t), t.locked.Schedule
		return now.Departure != was.Departure || now.Return != was.Return ||
			!slices.EqualFunc(now.Visits, was.Visits, func(a, b problem.VisitTimes) bool { return a.Start == b.Start })
	})
}

// scheduleHolding is the scheduler's schedule, but first tries each locked trip at the departure that it was to have.
func (f *Fleet) scheduleHolding(d *day) bool {
	s, hasLocked, hasMoved := &f.scheduler, false, false
	for i := 0; f.loose && i < len(d.trips); i++ {
		if t := &d.trips[i]; t.locked != nil {
			hasLocked, hasMoved = true, hasMoved || t.begin != t.lockedBegin()
		}
	}
	if d.holdsLocked = hasLocked && (f.Effort != Faithful || !hasMoved); d.holdsLocked && s.schedule(d, f.Effort) {
		return true
	}
	if d.holdsLocked = false; !s.schedule(d, f.Effort) {
		return false
	}
	if hasLocked {
		d.duty += moveDuty
	}
	return true
}

// strip leaves a vehicle only its pinned and locked trips. Those go back to their own times, unless their docks are taken.
func (f *Fleet) strip(index int32) {
	v := &f.vehicles[index]
	present := v.day
	if v.pinned == nil || present == v.pinned || !f.loose || f.docks == nil {
		f.install(index, v.pinned)
		return
	}
	f.book(present, false)
	_, isTaken := f.firstClash(v.pinned)
	if f.book(present, true); isTaken {
		d, effort := f.emptyDay(v.vehicleType), f.Effort
		for at := range present.trips {
			if present.trips[at].id == noTrip {
				d.take(present, at, at+1)
			}
		}
		// The present times and breaks hold for fewer trips as well.
		f.Effort, d.breaks = Faithful, append(d.breaks[:0], present.breaks...)
		isTaken = f.replan(index, d)
		f.Effort = effort
	}
	if !isTaken {
		f.install(index, v.pinned)
	}
}

// MoveLocked gives the locked trips of a cleared fleet the times that some routes state for them, if all of those hold.
func (f *Fleet) MoveLocked(routes []problem.Route) {
	if !f.loose {
		return
	}
	stated := map[int]*problem.Schedule{}
	for _, r := range routes {
		stated[r.Continues] = r.Schedule
	}
	moved := map[int32]*day{}
	var order []int32
	for index := range int32(len(f.vehicles)) {
		if d := f.restated(f.vehicles[index].pinned, stated); d != nil {
			moved[index], order = d, append(order, index)
			f.install(index, nil)
		}
	}
	if slices.ContainsFunc(order, func(index int32) bool { return !f.replan(index, moved[index]) }) {
		f.Rollback(0)
	}
	f.Commit()
}

// restated returns a copy of a day with other times for its locked trips, or nil if none leaves at another time.
func (f *Fleet) restated(own *day, stated map[int]*problem.Schedule) *day {
	timesOf := func(t *dayTrip) *problem.Schedule {
		if t.locked == nil {
			return nil
		}
		return stated[t.locked.Continues]
	}
	if own == nil || !slices.ContainsFunc(own.trips, func(t dayTrip) bool {
		return timesOf(&t) != nil && timesOf(&t).Departure != t.locked.Schedule.Departure
	}) {
		return nil
	}
	d := f.emptyDay(own.vehicleType)
	for at := range own.trips {
		f.incoming.reset(own.vehicleType)
		f.incoming.take(own, at, at+1)
		f.incoming.breaks = f.incoming.breaks[:0]
		f.incoming.apply(SeatRequest{Times: timesOf(&own.trips[at]), MayStartLate: true})
		d.take(&f.incoming, 0, 1)
	}
	return d
}
