// Package solution holds routes, their schedules, and a plain verifier that shares no code with
// any search.
package solution

import (
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// Solution is a set of trips. Demand that no trip delivers is unserved. Solutions are shared
// between goroutines, so nothing changes one after it is made.
type Solution struct {
	Routes []problem.Route
}

// Previous returns the route that continues one of a problem's previous trips unchanged. Only
// a Started one has its Schedule.
func Previous(p *problem.Problem, index int) problem.Route {
	route := p.Previous[index].Route
	route.Visits = slices.Clone(route.Visits)
	if route.Continues = index + 1; !p.Previous[index].Started {
		route.Schedule = nil
	}
	return route
}

// Locked returns the trips that every solution of a problem holds.
func Locked(p *problem.Problem) (locked Solution) {
	for i := range p.Previous {
		if p.Previous[i].Locked {
			locked.Routes = append(locked.Routes, Previous(p, i))
		}
	}
	return locked
}
