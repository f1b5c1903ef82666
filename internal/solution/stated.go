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
	trip.Visits, trip.Breaks, trip.EmptyRuns = stated.Visits, sortedByStart(stated.Breaks), stated.EmptyRuns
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

func (v *verifier) checkDrive(trip *Trip, stop int, road span, leg drive) {
	// A trip is unpriced by now if a road is missing.
	if !trip.Unpriced && !v.covers(road, trip.Breaks, leg) {
		rule := RuleArrival
		if stop == None {
			rule = RuleReturn
		}
		v.report(rule, stop, road.to, v.arrivalAround(trip.Breaks, road.from, float64(leg.Seconds)))
	}
}

// toleratedSeconds is how far a drive under traffic or a speed factor may be off, in seconds of the plan's own roads.
const toleratedSeconds = 2

// covers reports whether the time on the road, less the breaks, is that of the leg: to the nearest second, or
// within what is tolerated.
func (v *verifier) covers(road span, breaks []problem.Window, leg drive) bool {
	const noise = 1e-9
	var seconds float64
	for _, part := range without(road, breaks) {
		seconds += covered(v.p.Traffic, part)
	}
	factor := v.p.Types[v.vehicle].SpeedFactor
	isTolerated := (factor != 0 || len(v.p.Traffic) > 0) && math.Abs(seconds*cmp.Or(factor, 1)-float64(leg.plain)) <= toleratedSeconds+noise
	return road.to >= road.from && (isTolerated || math.Abs(seconds-float64(leg.Seconds)) <= v.fastest/2+1e-6)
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
	times, s, stop := trip.Visits[i], &v.stays[i], route.Visits[i].Stop
	wait := span{int64(times.Arrival), int64(times.Start)}
	windows := s.windows
	if s.hasTerms {
		windows = nil // checkClockTerms judges them.
	}
	switch allowed, inTime := ServiceStart(windows, max(wait.from, wait.to)); {
	case !inTime:
		v.reportLate(route, i, allowed)
	case wait.to < allowed:
		v.report(RuleEarlyService, stop, wait.to, allowed)
	case route.Visits[i].Joins && times.Start != trip.Visits[i-1].Departure:
		v.report(RuleJoins, stop, 0, 0)
	}
	stated, waited := int64(times.Departure)-wait.to, s.spared > 0 && len(without(wait, trip.Breaks)) > 0
	switch {
	case s.allows(stated, waited):
	case s.allows(stated, false):
		v.report(RuleServiceAfterWait, stop, stated, s.serviceAfter(waited))
	default:
		v.report(RuleService, stop, stated, s.serviceAfter(waited))
	}
}
