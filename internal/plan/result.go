package plan

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/solver/problem"
	"github.com/atoll-routing/atoll/solver/solution"
)

// Result verifies and schedules a solution, gives each trip its id, and explains the demand that it
// leaves. A trip that differs from its previous self for no gain is published as it was.
func (p *Plan) Result(best solution.Solution, baseline solution.Score) (*v1alpha1.Result, error) {
	judged := p.Problem
	report := solution.Inspect(judged, best)
	if len(report.Violations) == 0 && len(p.previous) > 0 {
		judged, best = p.carryOn(best, report.Trips)
		report = solution.Inspect(judged, best)
	}
	if len(report.Violations) > 0 {
		return nil, fmt.Errorf("the routes are not feasible: %w", report.Violations[0])
	}
	result := &v1alpha1.Result{
		Cost:                     TwoDecimals(report.Score.Cost),
		BaselineCost:             TwoDecimals(baseline.Cost),
		SavingPercent:            p.saving(report, baseline),
		Trips:                    int32(len(best.Routes)),
		UnservedQuantity:         p.Quantity(report.Score.Unserved),
		BaselineUnservedQuantity: p.Quantity(baseline.Unserved),
		SkippedQuantity:          p.Quantity(report.Skipped),
		SkipCost:                 TwoDecimals(p.skipCost(report)),
		MovedDeliveries:          int32(report.Moved),
		ChangeCost:               TwoDecimals(float64(report.Moved) * judged.ChangeCost),
	}
	var metres int64
	lastTrip := p.lastTrip
	for _, i := range byDeparture(best.Routes, report.Trips) {
		route := p.Route(best.Routes[i], report.Trips[i])
		if route.ID == "" {
			route.ID, lastTrip = TripID(lastTrip), lastTrip+1
		}
		result.Routes = append(result.Routes, route)
		metres += report.Trips[i].Metres
	}
	result.DistanceKm = float64(metres) / 1000
	if report.Score.Unserved == 0 && report.Skipped == 0 {
		return result, nil
	}
	for _, shortfall := range solution.Explain(judged, best) {
		result.Unserved = append(result.Unserved, v1alpha1.Unserved{
			Stop:     p.Problem.Stops[shortfall.Stop].ID,
			Quantity: p.Quantity(shortfall.Quantity),
			Reason:   string(shortfall.Reason),
			Message:  shortfall.Message,
		})
	}
	return result, nil
}

// carryOn ties feasible routes to the previous trips, and returns them with a problem that has those.
func (p *Plan) carryOn(best solution.Solution, trips []solution.Trip) (*problem.Problem, solution.Solution) {
	judged := *p.Problem
	judged.Previous = p.previous
	var routes []solution.Route
	for _, i := range byDeparture(best.Routes, trips) {
		routes = append(routes, best.Routes[i])
	}
	if match(routes, p.previous); len(p.Problem.Previous) > 0 {
		restore(&judged, routes)
	}
	return &judged, solution.Solution{Routes: routes}
}

func (p *Plan) skipCost(report solution.Report) (cost float64) {
	for i, left := range report.Unserved {
		if left > 0 {
			cost += p.Problem.Stops[i].SkipCost
		}
	}
	return cost
}

// saving is Saving without the price of changes, which the baseline does not pay.
func (p *Plan) saving(report solution.Report, baseline solution.Score) *float64 {
	for i, left := range report.Unserved {
		// A score does not show whether the baseline delivers an order that is free to skip.
		if stop := &p.Problem.Stops[i]; left > 0 && stop.Optional && stop.SkipCost == 0 {
			return nil
		}
	}
	score := report.Score
	score.Penalty = p.skipCost(report)
	return Saving(score, baseline)
}

// TwoDecimals rounds halves up, which unlike math.Round never gives a negative zero.
func TwoDecimals(value float64) float64 { return math.Floor(float64(value*100)+0.5) / 100 }

// Saving is the percentage by which best costs less, or nil if the two differ in what they leave
// unserved or in their penalties.
func Saving(best, baseline solution.Score) *float64 {
	switch {
	case best.Unserved != baseline.Unserved, best.Shortage != baseline.Shortage,
		math.Abs(best.Penalty-baseline.Penalty) > costNoise*best.Penalty:
		return nil
	case baseline.Cost == 0:
		return new(0.0)
	}
	return new(TwoDecimals(100 * (1 - best.Cost/baseline.Cost)))
}

// byDeparture returns the indices of the routes in the order in which they leave. Of those that
// leave together, the previous trips come first, in the order that they had.
func byDeparture(routes []solution.Route, trips []solution.Trip) []int {
	order := make([]int, len(routes))
	for i := range order {
		order[i] = i
	}
	rank := func(route int) int { return cmp.Or(routes[route].Continues, math.MaxInt) }
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Or(
			cmp.Compare(trips[a].Departure, trips[b].Departure),
			cmp.Compare(rank(a), rank(b)),
			cmp.Compare(routes[a].Type, routes[b].Type),
			cmp.Compare(routes[a].Visits[0].Stop, routes[b].Visits[0].Stop))
	})
	return order
}

// Route describes a route and its schedule, feasible or not. It has an id only if it continues a
// previous trip.
func (p *Plan) Route(route solution.Route, trip solution.Trip) v1alpha1.Route {
	vehicle := &p.Problem.Types[route.Type]
	visits := make([]v1alpha1.Visit, len(route.Visits))
	for i, visit := range route.Visits {
		times := trip.Visits[i]
		visits[i] = v1alpha1.Visit{
			Stop:      p.Problem.Stops[visit.Stop].ID,
			Quantity:  p.Quantity(visit.Quantity),
			Arrival:   Clock(times.Arrival),
			Start:     Clock(times.Start),
			Departure: Clock(times.Departure),
		}
	}
	var previous problem.PreviousTrip
	if route.Continues > 0 && route.Continues <= len(p.previous) {
		previous = p.previous[route.Continues-1]
	}
	return v1alpha1.Route{
		ID:          previous.ID,
		Locked:      previous.Locked,
		VehicleType: vehicle.Name,
		Depot:       p.Problem.Depots[vehicle.Depot].ID,
		Departure:   Clock(trip.Departure),
		Return:      Clock(trip.Return),
		Load:        p.Quantity(trip.Load),
		Loads:       p.namedLoads(trip.Loads),
		DistanceKm:  float64(trip.Metres) / 1000,
		Cost:        TwoDecimals(trip.Cost),
		Visits:      visits,
	}
}

// names returns the positions of the problem's vehicle types and stops.
func (p *Plan) names() (types, stops names) {
	for i := range p.Problem.Types {
		types.add(p.Problem.Types[i].Name, i)
	}
	for i := range p.Problem.Stops {
		stops.add(p.Problem.Stops[i].ID, i)
	}
	return types, stops
}

// Solution reads routes back by their ids, vehicle types, stops and quantities. It does not verify them.
// The error is a Faults of the names and quantities that the plan cannot express.
func (p *Plan) Solution(routes []v1alpha1.Route) (solution.Solution, error) {
	types, stops := p.names()
	continues := map[string]int{}
	for i, trip := range p.Problem.Previous {
		continues[trip.ID] = i + 1
	}
	c := compiler{checker: checker{spec: &v1alpha1.ProblemSpec{}}, step: p.Step}
	var s solution.Solution
	for i, route := range routes {
		path := item("routes", i)
		read := solution.Route{Visits: make([]solution.Visit, len(route.Visits)), Continues: continues[route.ID]}
		read.Type, _ = c.lookUp(&types, path+".vehicleType", "vehicle type", route.VehicleType)
		for k, visit := range route.Visits {
			path := item(path+".visits", k)
			read.Visits[k].Stop, _ = c.lookUp(&stops, path+".stop", "stop", visit.Stop)
			if c.positive(path+".quantity", visit.Quantity, problem.MaxQuantity) {
				read.Visits[k].Quantity = c.steps(path+".quantity", visit.Quantity)
			}
		}
		s.Routes = append(s.Routes, read)
	}
	if len(c.faults) > 0 {
		return solution.Solution{}, c.faults
	}
	return s, nil
}
