package route

import (
	"iter"

	"github.com/atoll-routing/atoll/solver/problem"
)

// booking is a day's use of a dock.
type booking struct {
	door           int32
	start, seconds problem.Seconds
}

// bookingsOf yields those of a day, other than its pinned trips'.
func (f *Fleet) bookingsOf(d *day) iter.Seq[booking] {
	return func(yield func(booking) bool) {
		if d.isUntimed {
			return
		}
		for i := range d.trips {
			if t := &d.trips[i]; t.pinned == nil && t.loading > 0 && !yield(booking{t.door, t.begin, t.loading}) {
				return
			}
		}
		for i := range d.calls {
			if c := &d.calls[i]; c.service > 0 && !yield(booking{f.m.callHours[c.node].door, c.start, c.service}) {
				return
			}
		}
	}
}

func (f *Fleet) book(d *day, taken bool) {
	if d == nil || f.docks == nil {
		return
	}
	for b := range f.bookingsOf(d) {
		f.docks.book(b.door, b.start, b.seconds, taken)
	}
}

// firstClash returns a booking of a day for which there is no dock, if it has one.
func (f *Fleet) firstClash(d *day) (booking, bool) {
	for b := range f.bookingsOf(d) {
		if f.docks.at(b.door).firstFree(int64(b.start), int64(b.seconds)) != int64(b.start) {
			return b, true
		}
	}
	return booking{}, false
}

// asksForDocks reports whether a day that found no times is worth asking others to move.
func (f *Fleet) asksForDocks() bool {
	const rate = 1.0 / 64
	return f.docks != nil && !f.makingRoom && f.Effort != Faithful && (f.Effort == Thorough || f.m.StopCount() <= smallPlan || f.rng.Chance(rate))
}

// makeRoom times a day for a vehicle that has given up its docks, as if all were free, and finds the days in its way other
// times. It reports whether it could, and changes nothing if not.
func (f *Fleet) makeRoom(v *vehicle, d *day) bool {
	const mostMoved = 3
	s := &f.scheduler
	s.docks = nil
	ok := f.scheduleHolding(d)
	s.docks = f.docks
	var moved [mostMoved]change
	mark, count := f.Mark(), 0
	for ; ok; count++ {
		clash, found := f.firstClash(d)
		if !found {
			break
		}
		holder := f.holderOf(clash, v)
		if ok = holder != noVehicle && count < mostMoved; ok {
			moved[count] = change{vehicle: holder, before: f.vehicles[holder].day}
			f.install(holder, nil)
		}
	}
	if ok {
		f.book(d, true)
		f.makingRoom = true
		for _, other := range moved[:count] {
			ok = ok && f.replanAgain(other.vehicle, other.before)
		}
		f.makingRoom = false
		f.book(d, false)
	}
	if !ok {
		f.Rollback(mark)
	}
	return ok
}

// replanAgain is replan for the trips of a day that the fleet has taken.
func (f *Fleet) replanAgain(index int32, taken *day) bool {
	d := f.emptyDay(taken.vehicleType)
	d.take(taken, 0, len(taken.trips))
	return f.replan(index, d)
}

// holderOf returns some vehicle, other than one, that has a dock of a booking's door during it, or noVehicle.
func (f *Fleet) holderOf(wanted booking, other *vehicle) int32 {
	first := f.rng.Below(len(f.vehicles))
	for i := range f.vehicles {
		index := (first + i) % len(f.vehicles)
		if v := &f.vehicles[index]; v != other && v.day != nil {
			for b := range f.bookingsOf(v.day) {
				if b.door == wanted.door && b.start < wanted.start+wanted.seconds && wanted.start < b.start+b.seconds {
					return int32(index)
				}
			}
		}
	}
	return noVehicle
}
