// Package solution holds routes, their schedules, and a plain verifier that shares no code with
// any search.
package solution

import "github.com/atoll-routing/atoll/solver/problem"

// Solution is a set of trips. Demand that no trip delivers is unserved. Solutions are shared
// between goroutines, so nothing changes one after it is made.
type Solution struct {
	Routes []Route
}

// Route is one trip from its vehicle type's depot and back. Its times follow from its stops.
type Route struct {
	// Type indexes the problem's vehicle types.
	Type   int
	Visits []Visit
	// Continues is the number, from 1, of the problem's previous trip that this one carries on; 0
	// for a new trip. No two routes continue the same one.
	Continues int
}

// Visit is one delivery.
type Visit struct {
	// Stop indexes the problem's stops.
	Stop     int
	Quantity int64
}

// Previous returns the route that continues one of a problem's previous trips unchanged.
func Previous(p *problem.Problem, index int) Route {
	route := Route{Type: p.Previous[index].Type, Continues: index + 1}
	for _, d := range p.Previous[index].Deliveries {
		route.Visits = append(route.Visits, Visit(d))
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
