// Package solution holds routes, their schedules, and a plain verifier that shares no code with
// any search.
package solution

import "github.com/atoll-routing/atoll/solver/problem"

// Solution is a set of trips. Demand that no trip delivers is unserved. Solutions are shared
// between goroutines, so nothing changes one after it is made.
type Solution struct {
	Routes []Route
}

// Route is one trip from its vehicle type's depot and back.
type Route struct {
	// Type indexes the problem's vehicle types.
	Type   int
	Visits []Visit
	// Continues is the number, from 1, of the problem's previous trip that this one carries on; 0
	// for a new trip. No two routes continue the same one.
	Continues int
	// Vehicle numbers the vehicles of each type from 1. A trip with 0 has a vehicle of its own.
	Vehicle int
	// Schedule states the trip's times. If it is nil they follow from its stops, which is enough unless
	// the problem NeedsSchedule.
	Schedule *problem.Schedule
}

// Visit is one delivery, one pickup, or both.
type Visit struct {
	// Stop indexes the problem's stops.
	Stop     int
	Quantity int64
	Pickup   int64
}

// Previous returns the route that continues one of a problem's previous trips unchanged. Only
// a Started one has its Schedule.
func Previous(p *problem.Problem, index int) Route {
	trip := &p.Previous[index]
	route := Route{Type: trip.Type, Continues: index + 1, Vehicle: trip.Vehicle}
	if trip.Started {
		route.Schedule = trip.Schedule
	}
	for _, d := range trip.Deliveries {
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
