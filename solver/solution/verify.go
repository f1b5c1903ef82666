package solution

import (
	"math"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// Report is all that the verifier finds out about a solution, feasible or not.
type Report struct {
	Score Score
	// Trips is parallel to the solution's routes.
	Trips []Trip
	// Unserved is the demand left at each stop, optional or not.
	Unserved []int64
	// Skipped is the demand left at optional stops.
	Skipped int64
	// Moved counts the previous deliveries that their trips no longer bring in full.
	Moved      int
	Violations []Violation
}

// Trip is a route with its schedule and cost. It leaves at the time that gives it the shortest
// duration, and the earliest such time. A stop whose windows it misses is served on arrival.
type Trip struct {
	// Return is the end of the last service if the vehicle type has an open end.
	Departure, Return int32
	Load, Metres      int64
	// Loads is parallel to the problem's Measures, or nil if there are none or Visits is nil.
	Loads []float64
	Cost  float64
	// Unpriced says that Cost leaves something out: a missing road, a zone that the tariff does
	// not list, or the whole of a trip that is empty or has an unknown type or stop.
	Unpriced bool
	// Visits is parallel to the route's visits, or nil if its type or a stop is unknown.
	Visits []VisitTimes
}

// VisitTimes are the times of one visit. Service runs from Start to Departure.
type VisitTimes struct {
	Arrival, Start, Departure int32
}

// Verify returns the score of a feasible solution, or the first Violation of any other. The
// problem must be valid; the solution may hold anything.
func Verify(p *problem.Problem, s Solution) (Score, error) {
	v := newVerifier(p)
	var cost float64
	for i, route := range s.Routes {
		cost += v.checkRoute(i, route).Cost
		if v.checkContinues(&route); len(v.violations) > 0 {
			return Score{}, v.violations[0]
		}
	}
	if v.checkTotals(len(s.Routes)); len(v.violations) > 0 {
		return Score{}, v.violations[0]
	}
	return v.score(cost), nil
}

// Inspect schedules and prices every trip as far as it can, and lists every broken rule. The
// problem must be valid; the solution may hold anything.
func Inspect(p *problem.Problem, s Solution) Report {
	v := newVerifier(p)
	v.keepTimes = true
	report := Report{Trips: make([]Trip, len(s.Routes)), Unserved: make([]int64, len(p.Stops))}
	var cost float64
	for i, route := range s.Routes {
		report.Trips[i] = v.checkRoute(i, route)
		v.checkContinues(&route)
		cost += report.Trips[i].Cost
	}
	v.checkTotals(len(s.Routes))
	for stop := range p.Stops {
		report.Unserved[stop] = v.unserved(stop)
		if p.Stops[stop].Optional {
			report.Skipped += report.Unserved[stop]
		}
	}
	report.Score, report.Moved, report.Violations = v.score(cost), v.moved, v.violations
	return report
}

type verifier struct {
	p          *problem.Problem
	keepTimes  bool
	tallies    []tally
	trips      []int                          // by vehicle type
	zones      []map[string]problem.ZonePrice // by vehicle type
	violations []Violation

	continued []bool  // by previous trip
	locked    []int64 // by stop, what locked trips bring; nil if there are none
	brought   []int64 // by stop, what the route being compared brings
	moved     int

	// The route being checked.
	route, vehicle int
	legs           []problem.Leg
	timetable      timetable
}

// tally is what one stop has received.
type tally struct {
	quantity int64
	visits   int
	// lastRoute counts from 1.
	lastRoute int
}

func newVerifier(p *problem.Problem) *verifier {
	v := &verifier{
		p: p, tallies: make([]tally, len(p.Stops)), trips: make([]int, len(p.Types)),
		zones: make([]map[string]problem.ZonePrice, len(p.Types)),
	}
	v.notePrevious()
	return v
}

func (v *verifier) report(rule Rule, stop int, got, limit int64) {
	v.violations = append(v.violations, Violation{Rule: rule, Route: v.route, Stop: stop, Type: v.vehicle, Got: got, Limit: limit})
}

func (v *verifier) checkRoute(index int, route Route) Trip {
	if !v.checkIndices(index, route) {
		return Trip{Unpriced: true}
	}
	vehicle := &v.p.Types[route.Type]
	v.trips[route.Type]++
	var trip Trip
	for _, visit := range route.Visits {
		v.checkVisit(visit)
		trip.Load = addQuantity(trip.Load, visit.Quantity)
	}
	if trip.Load > vehicle.Capacity {
		v.report(RuleCapacity, None, trip.Load, vehicle.Capacity)
	}
	if vehicle.MaxStops > 0 && len(route.Visits) > vehicle.MaxStops {
		v.report(RuleMaxStops, None, int64(len(route.Visits)), int64(vehicle.MaxStops))
	}
	if len(v.p.Measures) > 0 {
		v.weigh(route, &trip)
	}
	v.measure(route, &trip)
	if vehicle.MaxMetres > 0 && trip.Metres > vehicle.MaxMetres {
		v.report(RuleMaxDistance, None, trip.Metres, vehicle.MaxMetres)
	}
	seconds := v.schedule(route, &trip)
	v.price(route, seconds, &trip)
	return trip
}

// checkIndices reports whether the route can be read at all.
func (v *verifier) checkIndices(index int, route Route) bool {
	before := len(v.violations)
	v.route, v.vehicle = index, route.Type
	if route.Type < 0 || route.Type >= len(v.p.Types) {
		v.vehicle = None
		v.report(RuleKnownType, None, int64(route.Type), int64(len(v.p.Types)-1))
	}
	if len(route.Visits) == 0 {
		v.report(RuleNotEmpty, None, 0, 0)
	}
	for _, visit := range route.Visits {
		if visit.Stop < 0 || visit.Stop >= len(v.p.Stops) {
			v.report(RuleKnownStop, None, int64(visit.Stop), int64(len(v.p.Stops)-1))
		}
	}
	return len(v.violations) == before
}

func (v *verifier) checkVisit(visit Visit) {
	stop, tally := &v.p.Stops[visit.Stop], &v.tallies[visit.Stop]
	if tally.lastRoute == v.route+1 {
		v.report(RuleVisitOnce, visit.Stop, 0, 0)
	}
	if visit.Quantity <= 0 {
		v.report(RuleQuantity, visit.Stop, visit.Quantity, 1)
	} else if visit.Quantity < stop.MinDelivery && visit.Quantity < stop.Demand {
		v.report(RuleMinDelivery, visit.Stop, visit.Quantity, stop.LeastDelivery())
	}
	if len(stop.Types) > 0 && !slices.Contains(stop.Types, v.vehicle) {
		v.report(RuleAccepted, visit.Stop, 0, 0)
	}
	tally.lastRoute = v.route + 1
	tally.visits++
	tally.quantity = addQuantity(tally.quantity, visit.Quantity)
}

// addQuantity ignores what is not positive and stops short of overflow.
func addQuantity(sum, quantity int64) int64 {
	return sum + min(max(quantity, 0), math.MaxInt64-sum)
}

// measure fills v.legs, the way back included. A missing road counts as no distance and no time,
// and so does the way back from an open end.
func (v *verifier) measure(route Route, trip *Trip) {
	depot := v.p.Types[route.Type].Depot
	from := depot
	drive := func(to, stop int) {
		leg := v.p.Travel.Leg(from, to)
		if !leg.IsRoad() {
			v.report(RuleRoad, stop, int64(from), 0)
			leg, trip.Unpriced = problem.Leg{}, true
		}
		v.legs = append(v.legs, leg)
		trip.Metres += int64(leg.Metres)
		from = to
	}
	v.legs = v.legs[:0]
	for _, visit := range route.Visits {
		drive(v.p.Place(visit.Stop), visit.Stop)
	}
	if v.p.Types[route.Type].OpenEnd {
		v.legs = append(v.legs, problem.Leg{})
	} else {
		drive(depot, None)
	}
}

func (v *verifier) checkTotals(trips int) {
	v.route, v.vehicle = None, None
	if trips > problem.MaxTrips {
		v.report(RuleTrips, None, int64(trips), problem.MaxTrips)
	}
	for i, tally := range v.tallies {
		stop := &v.p.Stops[i]
		if tally.quantity > stop.Demand {
			v.report(RuleDemand, i, tally.quantity, stop.Demand)
		}
		if stop.MaxVisits > 0 && tally.visits > stop.MaxVisits {
			v.report(RuleMaxVisits, i, int64(tally.visits), int64(stop.MaxVisits))
		}
		if stop.Optional {
			v.checkOptional(i)
		}
	}
	v.checkLockedArePresent()
	for i, used := range v.trips {
		if count := v.p.Types[i].Count; count != problem.Unlimited && used > count {
			v.vehicle = i
			v.report(RuleCount, None, int64(used), int64(count))
		}
	}
}
