package plan

import (
	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/solver/problem"
)

// Seconds is the reverse of Clock. It returns 0 for anything that is not a time.
func Seconds(clock v1alpha1.ClockTime) problem.Seconds {
	seconds, _ := parseMoment(clock)
	return seconds
}

// Waiting returns the seconds that a route spends at its stops before service, other than on a break.
func Waiting(route *v1alpha1.Route) (seconds problem.Seconds) {
	for _, visit := range route.Visits {
		if visit.Arrival == visit.Start {
			continue
		}
		from, to := Seconds(visit.Arrival), Seconds(visit.Start)
		wait := to - from
		for _, pause := range route.Breaks {
			wait -= max(min(to, Seconds(pause.End))-max(from, Seconds(pause.Start)), 0)
		}
		seconds += max(wait, 0)
	}
	return seconds
}
