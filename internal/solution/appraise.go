package solution

import "github.com/atoll-routing/atoll/solver/problem"

// What those who plan the rest of a trip under way ask of the verifier.

// Appraisals is Trials for a caller that needs each route's times and price as well.
func Appraisals(p *problem.Problem) func(problem.Route) (Trip, []Violation) {
	v := newVerifier(p)
	return func(route problem.Route) (Trip, []Violation) {
		// No trial has the number of another, or its stops would seem to be visited twice.
		v.violations = v.violations[:0]
		trip, _ := v.checkRoute(v.route+1, &route)
		return trip, v.violations
	}
}

// Covered returns how many seconds of free road a vehicle covers while it drives for some time.
func Covered(traffic []problem.Traffic, drive problem.Window) float64 {
	return covered(traffic, spanOf(drive))
}

// Late returns how long after its window a service of a stop is due.
func Late(s *problem.Stop, service problem.Window) problem.Seconds {
	late, _ := lateness(s, spanOf(service))
	return clamp(late)
}
