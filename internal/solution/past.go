package solution

import (
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// ofTheRecord lists the rules that say what the past was, and so bind a started trip too.
var ofTheRecord = []*Rule{
	RuleKnownType, RuleKnownStop, RuleKnownTerminal, RuleKnownVehicle, RuleKnownPrevious, RuleContinuedOnce, RuleLocked, RuleStarted,
}

// note keeps a violation, or excuses it if it is that of a started trip: the past is not judged.
func (v *verifier) note(found Violation) {
	if !v.past[found.Route] || slices.Contains(ofTheRecord, found.Rule) {
		v.violations = append(v.violations, found)
	} else if v.keepTimes {
		v.excused = append(v.excused, found)
	}
}

// blame makes a route the one being checked, unless it has started and the other, which shares the fault, has not.
func (v *verifier) blame(route, other int) {
	if v.route = route; v.past[route] && !v.past[other] {
		v.route = other
	}
}

// lastToCome returns the route of the day's last trip that has not started, or else of its last.
func (v *verifier) lastToCome(day *workday) int {
	for _, trip := range slices.Backward(day.trips) {
		if !trip.past {
			return trip.route
		}
	}
	return day.trips[len(day.trips)-1].route
}

// checkHold checks that the runs to come begin once their vehicle is free, and that no vehicle stands in for one that is held.
func (v *verifier) checkHold(day *workday) {
	t := &v.p.Types[day.Type]
	until := int64(t.HeldUntil(day.Vehicle))
	for _, run := range day.runs {
		if v.route = run.route; !run.past && run.from < until {
			rule := RuleVehicleHeld
			if until == problem.Never {
				rule = RuleVehicleOut
			}
			v.report(rule, None, run.from, until)
		}
	}
	isOfDay := func(trip problem.PreviousTrip) bool { return trip.Type == day.Type && trip.Vehicle == day.Vehicle }
	if t.Vehicles > 0 && day.Vehicle > t.Vehicles && !slices.ContainsFunc(v.p.Previous, isOfDay) {
		v.report(RuleKnownVehicle, None, int64(day.Vehicle), int64(t.Vehicles))
	}
}
