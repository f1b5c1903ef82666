package solution

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/atoll-routing/atoll/solver/problem"
)

// statesTimes reports whether the route has a Schedule that can be read.
func (v *verifier) statesTimes(route *problem.Route) bool {
	if route.Schedule == nil {
		return false
	}
	timed := len(route.Schedule.Visits)
	if timed != len(route.Visits) {
		v.report(RuleSchedule, None, int64(timed), int64(len(route.Visits)))
	}
	return timed == len(route.Visits)
}

// checkStated holds a route's own times against its legs, windows and services. It plans nothing.
func (v *verifier) checkStated(route *problem.Route, trip *Trip, h Hours) span {
	stated := route.Schedule
	trip.Visits, trip.Breaks = stated.Visits, sortedByStart(stated.Breaks)
	now, back := int64(stated.Departure), int64(stated.Return)
	for i, times := range stated.Visits {
		v.checkDrive(trip, route.Visits[i].Stop, span{now, int64(times.Arrival)}, v.legs[i])
		v.checkService(route, trip, i)
		now = int64(times.Departure)
	}
	if !v.p.Types[route.Type].OpenEnd {
		v.checkDrive(trip, None, span{now, back}, v.legs[len(route.Visits)])
	} else if back != now {
		v.report(RuleReturn, None, back, now)
	}
	if back > h.End {
		v.reportLateReturn(back, h.End)
	}
	return span{int64(stated.Departure), back}
}

// checkDrive checks that the time on the road, less the breaks, covers the leg.
func (v *verifier) checkDrive(trip *Trip, stop int, road span, leg problem.Leg) {
	if trip.Unpriced {
		return // A road is missing.
	}
	var seconds float64
	for _, drive := range without(road, trip.Breaks) {
		seconds += covered(v.p.Traffic, drive)
	}
	if road.to < road.from || math.Abs(seconds-float64(leg.Seconds)) > v.slack() {
		rule := RuleArrival
		if stop == None {
			rule = RuleReturn
		}
		v.report(rule, stop, road.to, v.arrivalAround(trip.Breaks, road.from, float64(leg.Seconds)))
	}
}

// toleratedSeconds is how far a drive may be off, in seconds of the plan's own roads.
const toleratedSeconds = 2

// slack returns how far the drives of the route may be off. In traffic, an arrival may be rounded to the nearest
// second, or either way while that is tolerated beside the rounding of the type's own legs.
func (v *verifier) slack() float64 {
	if len(v.p.Traffic) == 0 {
		return 0
	}
	second, tolerated := v.fastest, float64(toleratedSeconds)
	if factor := v.p.Types[v.vehicle].SpeedFactor; factor != 0 && factor != 1 {
		tolerated = toleratedSeconds/factor - 0.5
	}
	return max(second/2, min(second, tolerated)) + 1e-6
}

func sortedByStart(windows []problem.Window) []problem.Window {
	return slices.SortedFunc(slices.Values(windows), func(a, b problem.Window) int { return cmp.Compare(a.Start, b.Start) })
}

// breaksFrom drops the breaks, which are in order, that are over at a time.
func breaksFrom(breaks []problem.Window, now int64) []problem.Window {
	return breaks[sort.Search(len(breaks), func(i int) bool { return int64(breaks[i].End) > now }):]
}

// arrivalAround returns the end of a drive that stops for the breaks on its way.
func (v *verifier) arrivalAround(breaks []problem.Window, now int64, seconds float64) int64 {
	for _, b := range breaksFrom(breaks, now) {
		if Arrive(v.p.Traffic, now, seconds) <= int64(b.Start) {
			break
		}
		seconds -= covered(v.p.Traffic, span{now, max(now, int64(b.Start))})
		now = max(now, int64(b.Start), int64(b.End))
	}
	return Arrive(v.p.Traffic, now, seconds)
}

// without returns the parts of a span that lie outside the breaks, which are in order.
func without(whole span, breaks []problem.Window) (parts []span) {
	for _, b := range breaksFrom(breaks, whole.from) {
		if int64(b.Start) >= whole.to {
			break
		}
		if pause := spanOf(b); whole.overlap(pause) > 0 {
			if pause.from > whole.from {
				parts = append(parts, span{whole.from, pause.from})
			}
			whole.from = pause.to
		}
	}
	if whole.seconds() > 0 {
		parts = append(parts, whole)
	}
	return parts
}

func (v *verifier) checkService(route *problem.Route, trip *Trip, i int) {
	times, s, stop := trip.Visits[i], v.stays[i], route.Visits[i].Stop
	wait := span{int64(times.Arrival), int64(times.Start)}
	switch allowed, inTime := ServiceStart(s.windows, max(wait.from, wait.to)); {
	case !inTime:
		v.reportLate(route, i, allowed)
	case wait.to < allowed:
		v.report(RuleEarlyService, stop, wait.to, allowed)
	case route.Visits[i].Joins && times.Start != trip.Visits[i-1].Departure:
		v.report(RuleJoins, stop, 0, 0)
	}
	stated, due := int64(times.Departure)-wait.to, s.serviceAfter(s.spared > 0 && len(without(wait, trip.Breaks)) > 0)
	if stated != due && stated == s.serviceAfter(false) {
		v.report(RuleServiceAfterWait, stop, stated, due)
	} else if stated != due {
		v.report(RuleService, stop, stated, due)
	}
}
