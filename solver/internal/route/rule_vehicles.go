package route

import (
	"cmp"
	"math"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// A vehicle drives its trips one after another. Each is a block of time from the start of its loading
// to its return, and blocks merge into a day as visits do into a trip.

// dayRules bound and price the day of one vehicle.
type dayRules struct {
	// vehicles bounds those of the type, and trips those of one vehicle.
	vehicles, trips int
	shift           durationLimit
	// crew is nil if any vehicle of the type is as good as another, and keeps to its depot.
	crew *crew
	// start is what comes before the first trip. It is a single moment if fixedStart.
	start      TimeSegment
	fixedStart bool
	perVehicle float64
	// evenRefund is for each second that a shift leaves unused, and steepRefund for the square of those.
	evenRefund, steepRefund float64
	// perShiftSecond is charged, and valuePerShiftSecond adds the tie-break.
	perShiftSecond, valuePerShiftSecond float64
	overtime                            []problem.Overtime
	breakRules
}

// anyTime is the segment of nothing at all.
var anyTime = TimeSegment{Latest: problem.Never}

func newDayRules(p *problem.Problem, vehicleType int) dayRules {
	t := &p.Types[vehicleType]
	r := dayRules{
		vehicles: cmp.Or(t.Vehicles, problem.MaxTrips), trips: cmp.Or(t.MaxTrips, problem.MaxTrips),
		shift: durationLimit(min(cmp.Or(t.MaxShift, problem.Never), problem.Never)),
		start: anyTime, fixedStart: t.FixedStart && t.SharesVehicles(),
		perVehicle: t.Tariff.PerVehicle, perShiftSecond: t.Tariff.PerShiftHour / 3600, overtime: t.Tariff.Overtime, breakRules: newBreakRules(t),
	}
	if t.OpenEnd || !t.SharesVehicles() {
		r.trips = 1
	}
	if r.fixedStart {
		departure, _ := p.Shift(vehicleType)
		r.start = moment(departure.Start - p.Depots[t.Depot].Loading)
	}
	return r
}

// block returns the block of a trip with a given timing and release time, if there is one.
func (r *dayRules) block(trip TimeSegment, loading, release problem.Seconds) (TimeSegment, bool) {
	b := TimeSegment{Duration: loading + trip.Duration, Earliest: max(trip.Earliest-loading, release), Latest: trip.Latest - loading}
	return b, b.Earliest <= b.Latest && r.shift.allows(b.Duration)
}

// shiftWith returns the length of a day that has a block between two parts, or tooLong.
func (r *dayRules) shiftWith(before, block, after TimeSegment) problem.Seconds {
	between := timedVisit{before: before, own: block, after: after}
	if seconds := between.trip().Duration; r.shift.allows(seconds) {
		return seconds
	}
	return tooLong
}

// seatPrice estimates what a vehicle adds to the price of a trip with a given timing.
func (e *Evaluator) seatPrice(on *placement, trip TimeSegment, release problem.Seconds) float64 {
	f, r := e.Fleet, on.v.day
	block, ok := r.block(trip, e.loadingOf(on), release)
	if !ok {
		return math.Inf(1)
	}
	if e.m.pricesLateness {
		f.wantedBy = e.deadlineOf(on, block)
	}
	if r.crew != nil {
		return e.crewPrice(on, block, trip.Duration)
	}
	share := e.VehicleShare
	if on.ID == NewTrip {
		if g := f.bestRecentGap(on.vehicleType, block); g.found {
			return g.price
		}
	} else if d, at := f.seatOf(on.ID); d.vehicleType != on.vehicleType {
		if len(d.trips) == 1 {
			share = 1
		}
	} else if seconds := r.shiftWith(d.before(r, at), block, d.after(at+1)); seconds != tooLong && f.isLikelyToFit(d, seconds) {
		return r.growthValue(d.span.Duration, seconds) + f.pushPrice(d, at, at+1, block)
	} else {
		block.Duration -= d.trips[at].block.Duration
	}
	if !e.MayChangeVehicle && !f.hasIdleVehicle(on.vehicleType) {
		return math.Inf(1)
	}
	return share*r.standingValue() + r.growthValue(0, block.Duration)
}

func (e *Evaluator) loadingOf(on *placement) problem.Seconds {
	if len(on.v.Depots) == 1 || on.ID == NewTrip {
		return e.m.Problem.Depots[e.m.bases[on.v.Depots[on.depot]].depot].Loading
	}
	d, at := e.Fleet.seatOf(on.ID)
	return d.trips[at].loading
}

// seatSaving estimates what a trip's vehicle saves if the trip changes to another type.
func (e *Evaluator) seatSaving(on *placement) float64 {
	if e.Fleet == nil || on.ID == NewTrip {
		return 0
	}
	d, at := e.Fleet.seatOf(on.ID)
	if d.vehicleType == on.vehicleType {
		return 0
	}
	return e.m.worthOf(d, at)
}

// worthOf estimates what a day saves without one of its trips.
func (m *Model) worthOf(d *day, at int) float64 {
	v, t := &m.Types[d.vehicleType], &d.trips[at]
	if len(d.trips) > 1 {
		return v.day.growthValue(d.span.Duration-t.block.Duration, d.span.Duration) + t.ending.cost
	}
	return v.day.standingValue() + v.day.growthValue(0, d.span.Duration) + d.wayCost(v, 0) + t.ending.cost
}

// ChainsTrips reports whether some vehicle may drive more than one.
func (all VehicleTypes) ChainsTrips() bool {
	return slices.ContainsFunc(all, func(v VehicleType) bool { return v.day.trips > 1 })
}
