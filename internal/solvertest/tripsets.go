package solvertest

import (
	"fmt"
	"slices"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

// dayTrip is a trip that keeps every rule, if it has the day to itself.
type dayTrip struct {
	vehicle int
	visits  []problem.Visit
	metres  int64
	// legs includes the way back, and services is parallel to the visits.
	legs, services []problem.Seconds
	readyAt        problem.Seconds
	// shape is the same for trips that differ in nothing that bears on time. It counts from 1.
	shape int
	// leastPay is a lower bound on what its hours cost.
	leastPay float64
}

// tripSet is trips that keep the rules on orders and counts together. Equal trips are adjacent.
type tripSet struct {
	trips  []*dayTrip
	visits int
	metres int64
	// untimed leaves out what hours and vehicles cost, and bound adds the least that they can.
	untimed, bound solution.Score
}

// untimed returns the problem without the rules and the prices that depend on when a trip is driven, or by whom.
func untimed(p *problem.Problem) *problem.Problem {
	free := Enrich(nil, p, 0)
	free.Traffic, free.Now = nil, 0
	for i := range free.Depots {
		free.Depots[i] = problem.Depot{}
	}
	for i := range free.Stops {
		s := &free.Stops[i]
		s.Windows, s.Docks, s.ReadyAt = nil, 0, 0
	}
	for i := range free.Types {
		t := &free.Types[i]
		t.Window, t.FixedStart, t.MaxDuration, t.Vehicles, t.MaxTrips, t.MaxShift, t.Breaks, t.Driving = nil, false, 0, 0, 0, 0, nil, nil
		t.Tariff.PerHour, t.Tariff.PerVehicle, t.Tariff.PerShiftHour = 0, 0, 0
	}
	return free
}

// listDayTrips returns every trip, in every order and with every share of the orders.
func listDayTrips(c *clock) (trips []*dayTrip) {
	free, shapes := untimed(c.p), map[string]int{}
	for i := range free.Stops {
		free.Stops[i].Optional = false
	}
	var extend func(route problem.Route)
	extend = func(route problem.Route) {
		if len(route.Visits) > 0 {
			report := solution.Inspect(free, solution.Solution{Routes: []problem.Route{route}})
			if slices.ContainsFunc(report.Violations, isForGood) {
				return
			}
			if len(report.Violations) == 0 {
				trip := newDayTrip(c.p, route, report.Trips[0], shapes)
				if trip.leastPay = c.leastPay(trip); trip.leastPay >= 0 {
					trips = append(trips, trip)
				}
			}
		}
		for stop, s := range free.Stops {
			if slices.ContainsFunc(route.Visits, func(v problem.Visit) bool { return v.Stop == stop }) {
				continue
			}
			for share := int64(1); share < (s.Demand+1)*(s.Pickup+1); share++ {
				visit := problem.Visit{Stop: stop, Quantity: share % (s.Demand + 1), Pickup: share / (s.Demand + 1)}
				extend(problem.Route{Type: route.Type, Visits: append(slices.Clip(route.Visits), visit)})
			}
		}
	}
	for vehicle := range free.Types {
		extend(problem.Route{Type: vehicle})
	}
	return trips
}

// isForGood reports whether a violation stays, however the trip goes on. Only the way back changes.
func isForGood(v solution.Violation) bool {
	return v.Rule != solution.RuleMaxDistance && (v.Rule != solution.RuleRoad || v.Stop != solution.None)
}

// newDayTrip reads the legs and services from a trip that never waits.
func newDayTrip(p *problem.Problem, route problem.Route, found solution.Trip, shapes map[string]int) *dayTrip {
	trip, now := &dayTrip{vehicle: route.Type, visits: route.Visits, metres: found.Metres}, found.Departure
	var stops []int
	for i, times := range found.Visits {
		trip.legs, trip.services = append(trip.legs, times.Arrival-now), append(trip.services, times.Departure-times.Start)
		now, stops = times.Departure, append(stops, route.Visits[i].Stop)
		if route.Visits[i].Quantity > 0 {
			trip.readyAt = max(trip.readyAt, p.Stops[stops[i]].ReadyAt)
		}
	}
	trip.legs = append(trip.legs, found.Return-now)
	key := fmt.Sprint(trip.vehicle, stops, trip.services, trip.readyAt)
	if shapes[key] == 0 {
		shapes[key] = len(shapes) + 1
	}
	trip.shape = shapes[key]
	return trip
}

func listTripSets(c *clock) (sets []tripSet) {
	trips, free := listDayTrips(c), untimed(c.p)
	var left [dayStops]problem.Visit
	for i, s := range c.p.Stops {
		left[i] = problem.Visit{Quantity: s.Demand, Pickup: s.Pickup}
	}
	var extend func(from int, left [dayStops]problem.Visit, chosen []*dayTrip, routes []problem.Route)
	extend = func(from int, left [dayStops]problem.Visit, chosen []*dayTrip, routes []problem.Route) {
		if score, err := solution.Verify(free, solution.Solution{Routes: routes}); err == nil {
			sets = append(sets, newTripSet(c.p, slices.Clone(chosen), score))
		}
		for i := from; i < len(trips); i++ {
			rest, fits := left, true
			for _, visit := range trips[i].visits {
				order := &rest[visit.Stop]
				order.Quantity, order.Pickup = order.Quantity-visit.Quantity, order.Pickup-visit.Pickup
				fits = fits && order.Quantity >= 0 && order.Pickup >= 0
			}
			if fits {
				extend(i, rest, append(chosen, trips[i]), append(routes, problem.Route{Type: trips[i].vehicle, Visits: trips[i].visits}))
			}
		}
	}
	extend(0, left, nil, nil)
	return sets
}

func newTripSet(p *problem.Problem, trips []*dayTrip, score solution.Score) tripSet {
	set := tripSet{trips: trips, untimed: score, bound: score}
	for i, trip := range trips {
		set.visits, set.metres = set.visits+len(trip.visits), set.metres+trip.metres
		if set.bound.Cost += trip.leastPay; i == 0 || trip.vehicle != trips[i-1].vehicle {
			set.bound.Cost += p.Types[trip.vehicle].Tariff.PerVehicle
		}
	}
	return set
}
