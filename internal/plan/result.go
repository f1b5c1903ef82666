package plan

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver"
	"github.com/atoll-routing/atoll/solver/problem"
)

// Result verifies and schedules a solution of Problem, gives each trip its id and its orders, and explains the demand that it
// leaves. A trip that differs from its previous self for no gain is published as it was.
func (p *Plan) Result(best solution.Solution, baseline solution.Score) (*v1alpha1.Result, error) {
	searched, judged := *p.Problem, *p.Orders
	report := solution.Inspect(&searched, best)
	if len(report.Violations) == 0 && len(p.previous) > 0 {
		searched.Previous, judged.Previous = p.mergedPrevious(), p.previous
		best = p.carryOn(&searched, best, report.Trips)
	}
	if len(report.Violations) == 0 && (len(p.previous) > 0 || p.lots != nil) {
		best.Routes = slices.Clone(p.allot(best).Routes)
		p.dropIdleRests(&judged, best.Routes)
		report = solution.Inspect(&judged, best)
	}
	return p.describe(&judged, best, report, baseline, nil)
}

// describe makes the result of an inspected solution of Orders. Its routes are those given, unless they are nil.
func (p *Plan) describe(
	judged *problem.Problem, best solution.Solution, report solution.Report, baseline solution.Score, given []v1alpha1.Route,
) (*v1alpha1.Result, error) {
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
		LateCost:                 TwoDecimals(report.LateCost),
		ExtraVisitCost:           TwoDecimals(report.ExtraVisitCost),
		MovedDeliveries:          int32(report.Moved),
		ChangeCost:               TwoDecimals(float64(report.Changes) * judged.ChangeCost),
		Warnings:                 p.Warnings.Lines(),
	}
	p.setRoutes(result, best.Routes, report, given)
	if report.Score.Unserved > 0 || report.Skipped > 0 {
		result.Unserved = p.unserved(judged, best, report)
	}
	p.notePast(result)
	p.noteChanges(result)
	return result, nil
}

// setRoutes fills in the routes, with their ids and vehicles, and what adds up over them.
func (p *Plan) setRoutes(result *v1alpha1.Result, routes []problem.Route, report solution.Report, given []v1alpha1.Route) {
	vehicleOf, vehicles := p.nameVehicles(routes, report)
	var metres int64
	var highest int
	lastTrip := p.lastTrip
	for _, i := range byDeparture(routes, report.Trips) {
		route := p.Route(routes[i], report.Trips[i])
		if route.Vehicle = vehicleOf[i]; given != nil {
			route = given[i]
		}
		if route.ID == "" {
			route.ID, lastTrip = TripID(lastTrip), lastTrip+1
		}
		result.Routes = append(result.Routes, route)
		metres, highest = metres+report.Trips[i].Metres, max(highest, highestTripNumber(route.ID))
		for _, run := range report.Trips[i].EmptyRuns {
			metres += p.emptyMetres(routes[i].Type, run)
		}
	}
	if lastTrip > highest {
		result.LastTripNumber = int32(min(lastTrip, math.MaxInt32))
	}
	var vehicleCost float64
	for _, day := range report.Days {
		vehicleCost += day.Cost
	}
	result.DistanceKm, result.Vehicles, result.VehicleCost = float64(metres)/1000, int32(vehicles), TwoDecimals(vehicleCost)
}

// unserved gives each order that is left the cause of its lot.
func (p *Plan) unserved(judged *problem.Problem, best solution.Solution, report solution.Report) (all []v1alpha1.Unserved) {
	searched := *p.Problem
	if len(judged.Previous) > 0 {
		searched.Previous = p.mergedPrevious()
	}
	for _, shortfall := range solver.Explain(&searched, p.Merged(best)) {
		for _, order := range p.lots.ordersOf(shortfall.Stop) {
			quantity, pickup := report.Unserved[order], report.Uncollected[order]
			if quantity+pickup == 0 || p.Orders.Stops[order].CollectsTransfer() {
				continue
			}
			stop, cause := &p.Orders.Stops[order], shortfall.Of(quantity > 0, pickup > 0)
			if cause.LacksRoom() {
				cause.Message += p.finerStep(shortfall.Stop)
			}
			all = append(all, v1alpha1.Unserved{
				Stop: stop.ID, Order: stop.Order, Quantity: p.Quantity(quantity), Pickup: p.Quantity(pickup), Reason: string(cause.Reason), Message: cause.Message,
			})
		}
	}
	return all
}

// carryOn ties feasible routes to the previous trips of a problem.
func (p *Plan) carryOn(searched *problem.Problem, best solution.Solution, trips []solution.Trip) solution.Solution {
	var routes []problem.Route
	for _, i := range byDeparture(best.Routes, trips) {
		routes = append(routes, best.Routes[i])
	}
	dropEmptyClaims(routes, searched.Previous)
	if Match(routes, searched.Previous); len(p.Problem.Previous) > 0 {
		routes = revert(searched, routes, p.before(), p.steady)
		restore(searched, routes)
	}
	return solution.Solution{Routes: routes}
}

func (p *Plan) skipCost(report solution.Report) (cost float64) {
	for i, left := range report.Unserved {
		if left+report.Uncollected[i] > 0 {
			cost += p.Orders.Stops[i].SkipCost
		}
	}
	return cost
}

// saving is Saving without the prices of changes, lateness and extra visits, which are no part of the cost.
func (p *Plan) saving(report solution.Report, baseline solution.Score) *float64 {
	if !p.leftAsPlanned() {
		return nil // The baseline does not carry what has left and is no longer ordered.
	}
	for i, left := range report.Unserved {
		// A score does not show whether the baseline delivers an order that is free to skip.
		if stop := &p.Orders.Stops[i]; left+report.Uncollected[i] > 0 && stop.Optional && stop.SkipCost == 0 {
			return nil
		}
	}
	score := report.Score
	if score.Penalty = p.skipCost(report); !slices.ContainsFunc(p.Orders.Stops, func(s problem.Stop) bool { return s.Optional }) {
		baseline.Penalty = 0
	}
	return Saving(score, baseline)
}

// TwoDecimals rounds halves up, which unlike math.Round never gives a negative zero.
func TwoDecimals(value float64) float64 { return math.Floor(float64(value*100)+0.5) / 100 }

// Saving is the percentage by which best costs less, or nil if the two differ in what they leave
// unserved or in their penalties, or if best may be cheaper only by what it leaves out.
func Saving(best, baseline solution.Score) *float64 {
	switch {
	case best.Unserved != baseline.Unserved, best.Shortage != baseline.Shortage,
		math.Abs(best.Penalty-baseline.Penalty) > costNoise*best.Penalty:
		return nil
	case baseline.Cost == 0:
		return new(0.0)
	}
	percent := TwoDecimals(100 * (1 - best.Cost/baseline.Cost))
	if percent > 0 && (best.Unserved > 0 || best.Penalty > 0) {
		// To leave out as much, but further away, is cheaper and no better.
		return nil
	}
	return &percent
}

// byDeparture returns the indices of the routes in the order in which they leave. Of those that
// leave together, the previous trips come first, in the order that they had.
func byDeparture(routes []problem.Route, trips []solution.Trip) []int {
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
			slices.CompareFunc(routes[a].Visits, routes[b].Visits, func(x, y problem.Visit) int { return cmp.Compare(x.Stop, y.Stop) }))
	})
	return order
}
