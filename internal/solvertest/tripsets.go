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
	ways    []way
	// services is parallel to the visits.
	services []problem.Seconds
	readyAt  problem.Seconds
	// shape is the same for trips that differ in nothing that bears on time or price. It counts from 1.
	shape int
	// leastPay is a lower bound on what it costs.
	leastPay float64
}

// way is a trip between two ends.
type way struct {
	ends   problem.Ends
	metres int64
	// legs includes the way back.
	legs []problem.Seconds
	// price leaves out the hours and the tariff's minimum.
	price float64
}

// tripSet is trips that keep the rules on orders and counts together. Equal trips are adjacent.
type tripSet struct {
	trips  []*dayTrip
	visits int
	// unpriced leaves out what the vehicles' days cost, and bound adds the least that they can.
	unpriced, bound solution.Score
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
		s.Windows, s.Docks, s.ReadyAt, s.Bans, s.Vehicles = nil, 0, 0, nil, nil
	}
	for i := range free.Types {
		t := &free.Types[i]
		t.Window, t.FixedStart, t.MaxDuration, t.Vehicles, t.MaxTrips, t.MaxShift, t.Breaks, t.Driving = nil, false, 0, 0, 0, 0, nil, nil
		t.Listed, t.Duty, t.MaxDriving = nil, nil, 0
		t.Tariff.PerHour, t.Tariff.PerVehicle, t.Tariff.PerShiftHour, t.Tariff.Minimum, t.Tariff.Overtime = 0, 0, 0, 0, nil
	}
	return free
}

// placeless is untimed, and without the rules that depend on where a trip begins or ends.
func placeless(p *problem.Problem) *problem.Problem {
	free := untimed(p)
	free.Travel = problem.Travel{Plane: &problem.Plane{GrainMetres: 1}, Points: make([]problem.Point, len(p.Depots)+len(p.Stops)+len(p.Yards))}
	for i := range free.Stops {
		free.Stops[i].Depots = nil
	}
	for i := range free.Types {
		free.Types[i].Travel, free.Types[i].OtherDepots = nil, nil
	}
	return free
}

// endsOf returns each pair of ends that a trip of some vehicle of a type may have.
func endsOf(p *problem.Problem, t *problem.VehicleType) (all []problem.Ends) {
	for _, depot := range append([]int{t.Depot}, t.OtherDepots...) {
		for to := range problem.Terminal(len(p.Depots) + len(p.Yards)) {
			isEnd := t.LoadsAt(int(to)) || slices.ContainsFunc(t.Listed, func(v problem.Vehicle) bool { return v.End == to })
			if int(to) == depot || isEnd && !t.OpenEnd {
				all = append(all, problem.Ends{Depot: depot, To: to})
			}
		}
	}
	return all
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
			trip, mayGoOn := newDayTrip(c.p, free, route, shapes)
			if !mayGoOn {
				return
			}
			if len(trip.ways) > 0 {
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

// isOfThePath reports whether a violation concerns how a trip fits into its vehicle's day.
func isOfThePath(v solution.Violation) bool {
	return v.Rule == solution.RuleJoinsUp || v.Rule == solution.RuleDayEnd || v.Rule == solution.RuleEndsAt
}

// isForGood reports whether a violation stays, however the trip goes on.
func isForGood(v solution.Violation) bool {
	mayBeMended := []*solution.Rule{solution.RuleMaxDistance, solution.RuleMinLoad, solution.RuleHandedOver}
	return !slices.Contains(mayBeMended, v.Rule) && (v.Rule != solution.RuleRoad || v.Stop != solution.None)
}

// newDayTrip reads the legs and services from the trip in the untimed problem, where it never waits. It reports
// whether a trip that begins with these visits may be feasible.
func newDayTrip(p, free *problem.Problem, route problem.Route, shapes map[string]int) (trip *dayTrip, mayGoOn bool) {
	trip = &dayTrip{vehicle: route.Type, visits: route.Visits}
	for _, ends := range endsOf(p, &p.Types[route.Type]) {
		route.Ends = &ends
		report := solution.Inspect(free, solution.Solution{Routes: []problem.Route{route}})
		broken, found := slices.DeleteFunc(report.Violations, isOfThePath), report.Trips[0]
		if mayGoOn = mayGoOn || !slices.ContainsFunc(broken, isForGood); len(broken) > 0 {
			continue
		}
		w, now := way{ends: ends, metres: found.Metres, price: found.Cost}, found.Departure
		trip.services = nil
		for _, times := range found.Visits {
			w.legs, trip.services, now = append(w.legs, times.Arrival-now), append(trip.services, times.Departure-times.Start), times.Departure
		}
		w.legs = append(w.legs, found.Return-now)
		trip.ways = append(trip.ways, w)
	}
	var stops []int
	for _, visit := range route.Visits {
		if stops = append(stops, visit.Stop); visit.Quantity > 0 && p.Stops[visit.Stop].Transfer == "" {
			trip.readyAt = max(trip.readyAt, p.Stops[visit.Stop].ReadyAt)
		}
	}
	key := fmt.Sprint(trip.vehicle, stops, trip.services, trip.readyAt, trip.ways)
	if shapes[key] == 0 {
		shapes[key] = len(shapes) + 1
	}
	trip.shape = shapes[key]
	return trip, mayGoOn
}

func listTripSets(c *clock) (sets []tripSet) {
	trips, free := listDayTrips(c), placeless(c.p)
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
	score.Cost = 0
	set := tripSet{trips: trips, unpriced: score, bound: score}
	for i, trip := range trips {
		set.visits += len(trip.visits)
		if set.bound.Cost += trip.leastPay; i == 0 || trip.vehicle != trips[i-1].vehicle {
			set.bound.Cost += p.Types[trip.vehicle].Tariff.PerVehicle
		}
	}
	return set
}
