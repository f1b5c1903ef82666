package route

import (
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// Sandbox holds feasible routes, on which a few changes are tried and taken back. It finds vehicles and times, and
// judges nothing else. The vehicles that a change does not touch keep their times.
type Sandbox struct {
	m *Model
	// f is nil if the plan needs no schedule.
	f            *Fleet
	base, routes []problem.Route
	trip         Trip
	cost         float64
}

// NewSandbox takes routes that pass the verifier.
func NewSandbox(m *Model, routes []problem.Route) *Sandbox {
	s := &Sandbox{m: m, base: routes, routes: slices.Clone(routes)}
	if !m.scheduled {
		return s
	}
	var started []problem.Route
	var waiting []int
	trips := make([]Trip, len(routes))
	for i, r := range routes {
		if previousOf(m, r).Started {
			started = append(started, r)
		} else if isKnown(m, r) && readRoute(m, &trips[i], r) {
			waiting = append(waiting, i)
		}
	}
	s.f = seatAll(m, routes, trips, waiting, started, 1)
	s.cost = s.f.Cost
	return s
}

// Add seats one more trip where it adds least, and reports whether it found a place.
func (s *Sandbox) Add(r problem.Route) bool {
	s.routes = append(s.routes, r)
	return s.f == nil || s.seat(len(s.routes)-1)
}

// Replace gives a trip other visits, and reports whether its vehicle can still drive its day.
func (s *Sandbox) Replace(index int, visits []problem.Visit) bool {
	if s.routes[index].Visits, s.routes[index].Schedule = visits, nil; s.f == nil {
		return true
	}
	day := s.f.Vacate(nil, TripID(index))
	return day != nil && !slices.ContainsFunc(day, func(id TripID) bool { return !s.seat(int(id)) })
}

func (s *Sandbox) seat(index int) bool {
	r := s.routes[index]
	request := SeatRequest{Vehicle: r.Vehicle, Only: r.Vehicle > 0, MayStartLate: previousOf(s.m, r).Locked}
	s.f.Effort = Quick
	return isKnown(s.m, r) && readRoute(s.m, &s.trip, r) && s.f.Seat(TripID(index), &s.trip, r.Type, request)
}

// Take returns the changed routes, with those that were added last, and what their vehicles add to the trips' own
// prices. It then resets the sandbox.
func (s *Sandbox) Take() (routes []problem.Route, vehicleCost float64) {
	defer s.Reset()
	if routes = slices.Clone(s.routes); s.f == nil {
		return routes, 0
	}
	find := routeFinder(routes, func(id TripID) *problem.Route { return &routes[id] })
	for at, c := range s.f.log {
		if v := &s.f.vehicles[c.vehicle]; v.logged == at+1 && v.day != nil {
			number := v.number
			if !s.m.namesVehicles {
				number = 0
			}
			s.f.scheduler.withListedBreaks(v.day).export(s.m, number, find)
		}
	}
	return routes, s.f.Cost - s.cost
}

// Reset takes back all changes. It must follow one that fails.
func (s *Sandbox) Reset() {
	if s.routes = append(s.routes[:0], s.base...); s.f != nil {
		s.f.Rollback(0)
	}
}
