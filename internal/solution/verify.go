package solution

import (
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// Verify returns the score of a feasible solution, or the first Violation of any other. The
// problem must be valid; the solution may hold anything.
func Verify(p *problem.Problem, s Solution) (Score, error) {
	judged, err := Judge(p, s)
	return judged.Score, err
}

// Judge is Verify for a solution that is to be ranked: it finds the Effort too.
func Judge(p *problem.Problem, s Solution) (Scored, error) {
	v := newVerifier(p)
	for i := range s.Routes {
		if v.add(i, &s.Routes[i]); len(v.violations) > 0 {
			return Scored{}, v.violations[0]
		}
	}
	if v.checkTotals(len(s.Routes)); len(v.violations) > 0 {
		return Scored{}, v.violations[0]
	}
	return Scored{Solution: s, Score: v.score(), Effort: v.effort}, nil
}

// Inspect schedules and prices every trip as far as it can, and lists every broken rule. The
// problem must be valid; the solution may hold anything.
func Inspect(p *problem.Problem, s Solution) Report {
	v := newVerifier(p)
	v.keepTimes = true
	v.keepDays = p.NeedsSchedule() || slices.ContainsFunc(s.Routes, func(r problem.Route) bool { return r.Vehicle != 0 || r.Schedule != nil })
	report := Report{Trips: make([]Trip, len(s.Routes)), Unserved: make([]int64, len(p.Stops)), Uncollected: make([]int64, len(p.Stops))}
	for i := range s.Routes {
		report.Trips[i] = v.add(i, &s.Routes[i])
	}
	v.checkTotals(len(s.Routes))
	for stop := range p.Stops {
		left := v.unserved(stop)
		report.Unserved[stop], report.Uncollected[stop] = left.quantity, left.pickup
		if p.Stops[stop].Optional {
			report.Skipped += left.total()
		}
	}
	for _, day := range v.days {
		report.Days = append(report.Days, day.Day)
	}
	report.Score, report.Effort, report.Moved, report.Violations = v.score(), v.effort, v.moved, v.violations
	report.Changes = v.moved + v.altered
	report.LateCost, report.ExtraVisitCost, report.Excused = v.lateCost, v.extraVisitCost, v.excused
	return report
}

// Trials returns a function that lists what a route breaks by itself, in memory that its next call reuses.
func Trials(p *problem.Problem) func(problem.Route) []Violation {
	v := newVerifier(p)
	return func(route problem.Route) []Violation {
		// No trial has the number of another, or its stops would seem to be visited twice.
		v.violations = v.violations[:0]
		v.checkRoute(v.route+1, &route)
		return v.violations
	}
}

type verifier struct {
	p *problem.Problem
	// keepTimes and keepDays ask for the times and the days that no rule needs, too.
	keepTimes, keepDays bool
	// fastest is the largest factor that traffic has on speed.
	fastest float64

	// storeOf is the problem's Stores.
	storeOf             []int
	tallies             []tally
	trips               []int                          // by vehicle type
	zones               []map[string]problem.ZonePrice // by vehicle type
	violations, excused []Violation
	// past holds the routes that have started, and pastTrips counts them by vehicle type.
	past      map[int]bool
	pastTrips [problem.MaxTypes]int
	cost      float64
	effort    Effort
	// lateCost and extraVisitCost are penalties.
	lateCost, extraVisitCost float64
	riders                   map[int]rider // by Together

	continued []bool  // by previous trip
	locked    []goods // by stop, what locked trips move; nil if there are none
	brought   []goods // by stop, what the route being compared moves
	// moved and altered add up to the changes that have a price.
	moved, altered int

	days     []*workday
	named    map[problem.VehicleID]*workday
	bookings []booking

	// The route being checked.
	route, vehicle int
	// started says that it lies in the past.
	started bool
	// legs includes the way back, and stays is parallel to the visits.
	legs  []drive
	stays []stay
	ends  problem.Ends
	tripFacts
	timetable timetable
	times     []problem.VisitTimes
}

// drive is a leg at the speed of a vehicle type. Plain is its time at that of the roads.
type drive struct {
	problem.Leg
	plain problem.Seconds
}

// tripFacts are what a route's calls say of it as a whole.
type tripFacts struct {
	// calls counts those that do not stay at the door of the one before.
	calls int
	// mayQueue says that the route has a stop with docks or a site.
	mayQueue bool
	// readyAt is when the last of its goods is ready.
	readyAt problem.Seconds
	// delivered includes transfers.
	delivered                          int64
	hasTransfers, hasReturns, hasTerms bool
}

func newVerifier(p *problem.Problem) *verifier {
	v := &verifier{
		p: p, fastest: Fastest(p.Traffic), storeOf: p.Stores(), tallies: make([]tally, len(p.Stops)), trips: make([]int, len(p.Types)),
		zones: make([]map[string]problem.ZonePrice, len(p.Types)),
	}
	v.notePrevious()
	return v
}

func (v *verifier) report(rule *Rule, stop int, got, limit int64) {
	v.note(Violation{rule, v.route, stop, v.vehicle, got, limit, problem.Terminal(v.ends.Depot)})
}

// reportAt is for a rule whose words name another place than the route's depot.
func (v *verifier) reportAt(at problem.Terminal, rule *Rule, got, limit int64) {
	v.note(Violation{rule, v.route, None, v.vehicle, got, limit, at})
}

// add checks a route, and notes what it takes of its vehicle and of the docks.
func (v *verifier) add(index int, route *problem.Route) Trip {
	trip, readable := v.checkRoute(index, route)
	changes := v.moved + v.altered
	v.checkContinues(route)
	trip.Untouched = changes - v.moved - v.altered
	if readable {
		v.cost += trip.Cost
		v.effort.Metres += trip.Metres
		v.checkTogether(route)
		v.joinDay(route, &trip)
		v.book(route, &trip)
	}
	return trip
}

// checkRoute checks what concerns one trip alone.
func (v *verifier) checkRoute(index int, route *problem.Route) (trip Trip, readable bool) {
	if !v.checkIndices(index, route) {
		return Trip{Unpriced: true}, false
	}
	vehicle := &v.p.Types[route.Type]
	v.trips[route.Type]++
	v.started, v.ends = continuesStarted(v.p, route), v.p.EndsOf(route)
	if v.started {
		if v.past == nil {
			v.past = map[int]bool{}
		}
		v.past[index] = true
		v.pastTrips[route.Type]++
	}
	v.followCalls(route, &trip)
	v.checkEnds(route)
	v.checkCargo(route, &trip)
	if vehicle.MaxStops > 0 && v.calls > vehicle.MaxStops {
		v.report(RuleMaxStops, None, int64(v.calls), int64(vehicle.MaxStops))
	}
	if len(v.p.Measures) > 0 {
		v.weigh(route, &trip)
	}
	v.measure(route, &trip)
	if vehicle.MaxMetres > 0 && trip.Metres > vehicle.MaxMetres {
		v.report(RuleMaxDistance, None, trip.Metres, vehicle.MaxMetres)
	}
	seconds := v.schedule(route, &trip)
	if v.price(route, seconds, &trip); v.started {
		if bill := v.p.Previous[route.Continues-1].Bill; bill != nil {
			trip.Metres, trip.Cost, trip.Unpriced = bill.Metres, bill.Cost, false
		}
	}
	return trip, true
}

// checkIndices reports whether the route can be read at all.
func (v *verifier) checkIndices(index int, route *problem.Route) bool {
	before := len(v.violations)
	v.route, v.vehicle = index, route.Type
	if route.Type < 0 || route.Type >= len(v.p.Types) {
		v.vehicle = None
		v.report(RuleKnownType, None, int64(route.Type), int64(len(v.p.Types)-1))
	}
	if len(route.Visits) == 0 && !continuesStarted(v.p, route) {
		v.report(RuleNotEmpty, None, 0, 0)
	}
	v.checkTerminals(route)
	for i, visit := range route.Visits {
		switch {
		case visit.Stop < 0 || visit.Stop >= len(v.p.Stops):
			v.report(RuleKnownStop, None, int64(visit.Stop), int64(len(v.p.Stops)-1))
		case visit.Joins && len(v.violations) == before && (i == 0 || !v.p.Stops[visit.Stop].IsSameStore(&v.p.Stops[route.Visits[i-1].Stop])):
			v.report(RuleJoins, visit.Stop, 0, 0)
		}
	}
	return len(v.violations) == before
}

// measure fills v.legs. A missing road counts as no distance and no time, and so does the way back
// from an open end.
func (v *verifier) measure(route *problem.Route, trip *Trip) {
	v.legs = v.legs[:0]
	from := v.ends.Depot
	driveTo := func(to, stop int) {
		leg, isRoad := v.leg(from, to)
		if !isRoad {
			trip.Unpriced = true
			v.note(Violation{RuleRoad, v.route, stop, v.vehicle, int64(from), 0, v.ends.To})
		}
		v.legs = append(v.legs, leg)
		trip.Metres += int64(leg.Metres)
		from = to
	}
	for _, visit := range route.Visits {
		driveTo(v.p.Place(visit.Stop), visit.Stop)
	}
	if v.p.Types[route.Type].OpenEnd {
		v.legs = append(v.legs, drive{})
	} else {
		driveTo(v.p.PlaceOf(v.ends.To), None)
	}
}

// leg returns the drive between two places by the vehicle type being checked.
func (v *verifier) leg(from, to int) (_ drive, isRoad bool) {
	leg := v.p.TravelOf(v.vehicle).Leg(from, to)
	if !leg.IsRoad() {
		return drive{}, false
	}
	return drive{problem.Leg{Metres: leg.Metres, Seconds: v.p.Types[v.vehicle].DrivingSeconds(leg.Seconds)}, leg.Seconds}, true
}

// checkTotals checks what concerns several trips, once all are added.
func (v *verifier) checkTotals(trips int) {
	for _, day := range v.days {
		v.checkDay(day)
	}
	v.checkDocks()
	v.route, v.vehicle = None, None
	if trips > problem.MaxTrips {
		v.report(RuleTrips, None, int64(trips), problem.MaxTrips)
	}
	v.checkOrders()
	v.checkLockedArePresent()
	v.checkFleet()
}
