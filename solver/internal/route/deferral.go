package route

import "github.com/atoll-routing/atoll/solver/problem"

// Most moves are undone, so their days need no exact times. While a fleet defers, a changed day is only chained, and is
// expected to outlast its summary about as much as the vehicle's last timed day did. Settle then times what is left.

// caution is the share of its former delay that a day is expected to have.
const caution = 0.8

// Defer says whether changed days may go without times. Those of a small plan never do, as it can afford their best.
func (f *Fleet) Defer(defers bool) { f.defers = defers && f.m.StopCount() > smallPlan }

// Settle ends the deferring, and times the days that lack times. It reports false once one has none, or they have added more
// than a budget to the Value, and the caller must then roll back.
func (f *Fleet) Settle(budget float64) bool {
	f.Defer(false)
	ceiling := f.Value() + budget
	for i := range f.log {
		index := f.log[i].vehicle
		if d := f.vehicles[index].day; d != nil && d.isUntimed && (f.Value() > ceiling || !f.replanAgain(index, d)) {
			return false
		}
	}
	return true
}

// propose is replan, but for the times that may wait. Only the scheduler can price a day with ways or locked trips.
func (f *Fleet) propose(index int32, d *day) bool {
	v, r := &f.vehicles[index], f.m.Types[d.vehicleType].day
	if !f.defers || v.pool != nil || v.pinned != nil {
		return f.replan(index, d)
	}
	if d.isUntimed = true; v.day != nil {
		d.delay = v.day.likelyDelay()
	}
	if !d.chain(r) || !f.isLikelyToFit(d, d.span.Duration) {
		f.recycle(index, d)
		return false
	}
	d.duty = int64(f.likelyDuty(d, d.span.Duration))
	d.cost = r.perVehicle + r.shiftPrice(d.duty)
	f.install(index, d)
	return true
}

// likelyDuty returns how long a day would last if its summary took some seconds.
func (f *Fleet) likelyDuty(d *day, seconds problem.Seconds) float64 {
	if !f.defers {
		return float64(seconds)
	}
	return float64(seconds) * (1 + caution*d.likelyDelay())
}

func (f *Fleet) isLikelyToFit(d *day, seconds problem.Seconds) bool {
	return f.likelyDuty(d, seconds) <= float64(f.m.Types[d.vehicleType].day.shift)
}

// likelyDelay is the share by which the day outlasts its summary.
func (d *day) likelyDelay() float64 {
	if d.isUntimed {
		return d.delay
	}
	return max(float64(d.duty)/float64(max(d.span.Duration, 1))-1, 0)
}
