package solvertest

import (
	"flag"

	"github.com/atoll-routing/atoll/solver/problem"
)

var seedFactor = flag.Int("seeds", 1, "multiply the number of random plans in each property test")

// Seeds returns how many random plans a property test tries.
func Seeds(usual int) int { return usual * *seedFactor }

// Trips serves the given stops in full, each list on one trip.
func Trips(p *problem.Problem, lists ...[]int) (routes []problem.Route) {
	for _, list := range lists {
		var route problem.Route
		for _, stop := range list {
			route.Visits = append(route.Visits, problem.Visit{Stop: stop, Quantity: p.Stops[stop].Demand})
		}
		routes = append(routes, route)
	}
	return routes
}
