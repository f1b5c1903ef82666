package solution

import (
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// notePrevious starts from every previous delivery being moved.
func (v *verifier) notePrevious() {
	if len(v.p.Previous) == 0 {
		return
	}
	v.continued, v.brought = make([]bool, len(v.p.Previous)), make([]goods, len(v.p.Stops))
	for _, trip := range v.p.Previous {
		for range trip.Calls() {
			v.moved++
		}
		if !trip.Locked {
			continue
		}
		if v.locked == nil {
			v.locked = make([]goods, len(v.p.Stops))
		}
		for _, delivery := range trip.Visits {
			v.locked[delivery.Stop] = v.locked[delivery.Stop].with(delivery)
		}
	}
}

// checkContinues compares the route just checked with the previous trip that it carries on, if any.
func (v *verifier) checkContinues(route *problem.Route) {
	if route.Continues != 0 {
		v.checkPrevious(route, route.Continues)
	}
}

func (v *verifier) checkPrevious(route *problem.Route, number int) {
	if number < 0 || number > len(v.p.Previous) {
		v.report(RuleKnownPrevious, None, int64(number), int64(len(v.p.Previous)))
		return
	}
	if v.continued[number-1] {
		v.report(RuleContinuedOnce, None, int64(number), 0)
		return
	}
	v.continued[number-1] = true
	previous := &v.p.Previous[number-1]
	kept := v.keptCalls(route, &previous.Route)
	if v.moved -= len(kept); !previous.Locked {
		// To keep a trip never counts for more than to drop it.
		v.altered += min(alterations(route, &previous.Route, kept), len(kept))
	}
	sameVehicle := route.Type == previous.Type && (previous.Vehicle == 0 || route.Vehicle == previous.Vehicle)
	if previous.Locked && (!sameVehicle || v.p.EndsOf(route).Depot != v.p.EndsOf(&previous.Route).Depot || !slices.Equal(route.Visits, previous.Visits)) {
		v.report(RuleLocked, None, int64(number), 0)
	} else if previous.Started && (!sameTimes(route.Schedule, previous.Schedule) || v.p.EndsOf(route) != v.p.EndsOf(&previous.Route)) {
		v.report(RuleStarted, None, int64(number), 0)
	}
}

// keptCalls returns the positions of the calls of a previous trip whose goods a route still handles in full.
func (v *verifier) keptCalls(route, previous *problem.Route) (kept []int) {
	for _, visit := range previous.Visits {
		v.brought[visit.Stop] = goods{}
	}
	for _, visit := range route.Visits {
		if visit.Stop >= 0 && visit.Stop < len(v.brought) {
			v.brought[visit.Stop] = v.brought[visit.Stop].with(visit)
		}
	}
	for first, call := range previous.Calls() {
		if !slices.ContainsFunc(call, func(visit problem.Visit) bool { return !v.brought[visit.Stop].covers(goods{}.with(visit)) }) {
			kept = append(kept, first)
		}
	}
	return kept
}

// alterations counts what else must be told of a trip that keeps some calls: another vehicle, another order of those
// calls, and each of them that is retimed.
func alterations(route, previous *problem.Route, kept []int) (count int) {
	if previous.Type != problem.NoType && (route.Type != previous.Type || previous.Vehicle > 0 && route.Vehicle != previous.Vehicle) {
		count++
	}
	isTimed := previous.Schedule != nil && route.Schedule != nil && len(route.Schedule.Visits) == len(route.Visits)
	last, reordered := 0, 0
	for _, call := range kept {
		isSame := func(visit problem.Visit) bool { return visit.Stop == previous.Visits[call].Stop }
		at := slices.IndexFunc(route.Visits[last:], isSame) + last
		if at < last {
			at, reordered = max(slices.IndexFunc(route.Visits, isSame), 0), 1
		}
		for last = at; at > 0 && route.Visits[at].Joins; {
			at--
		}
		if isTimed && IsRetimed(previous.Schedule.Visits[call].Start, route.Schedule.Visits[at].Start) {
			count++
		}
	}
	return count + reordered
}

// sameTimes lets a started trip leave out a break that it had, and list more after its return.
func sameTimes(stated, had *problem.Schedule) bool {
	return stated != nil && stated.Departure == had.Departure && stated.Return == had.Return && slices.Equal(stated.Visits, had.Visits) &&
		!slices.ContainsFunc(stated.Breaks, func(b problem.Window) bool { return b.Start < had.Return && !slices.Contains(had.Breaks, b) })
}

// noticeSeconds is how far a call may move before its stop has to be told.
const noticeSeconds = 15 * 60

// IsRetimed reports whether a call has moved too far from the time that its stop was told.
func IsRetimed(told, start problem.Seconds) bool { return max(start-told, told-start) > noticeSeconds }

// continuesLocked reports whether a route carries on a locked trip.
func continuesLocked(p *problem.Problem, route *problem.Route) bool {
	return route.Continues > 0 && route.Continues <= len(p.Previous) && p.Previous[route.Continues-1].Locked
}

func continuesStarted(p *problem.Problem, route *problem.Route) bool {
	return continuesLocked(p, route) && p.Previous[route.Continues-1].Started
}

// hadBegun reports whether an empty run that is listed with a route lies in the past of the trip that it carries on.
func hadBegun(p *problem.Problem, route *problem.Route, run problem.EmptyRun) bool {
	if run.Departure >= p.Now || route.Continues <= 0 || route.Continues > len(p.Previous) {
		return false
	}
	had := p.Previous[route.Continues-1].Schedule
	return had != nil && slices.Contains(had.EmptyRuns, run)
}

func (v *verifier) checkLockedArePresent() {
	for i, continued := range v.continued {
		if !continued && v.p.Previous[i].Locked {
			v.report(RuleLocked, None, int64(i+1), 0)
		}
	}
}
