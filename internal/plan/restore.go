package plan

import (
	"slices"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

// costNoise is the share by which two sums of the same prices may differ.
const costNoise = 1e-11

// restore undoes the changes that gain nothing. A route with the stops of its previous trip gets
// that trip's order of visits and its vehicle type back, where that is feasible and no dearer.
func restore(p *problem.Problem, routes []problem.Route) {
	if p.NeedsSchedule() {
		restoreTimed(p, routes)
		return
	}
	reordered, whole := slices.Clone(routes), slices.Clone(routes)
	for i, route := range routes {
		if route.Continues == 0 || p.Previous[route.Continues-1].Locked {
			continue
		}
		trip := &p.Previous[route.Continues-1]
		if visits, same := inOrderOf(trip, route.Visits); same {
			reordered[i].Visits, reordered[i].Schedule = visits, nil
			whole[i] = reordered[i]
			if trip.Type != problem.NoType {
				whole[i].Type = trip.Type
			}
		}
	}
	found := solution.Inspect(p, solution.Solution{Routes: routes}).Trips
	fallBack(p, reordered, routes, found)
	fallBack(p, whole, reordered, found)
	keepCounts(p, whole, reordered)
	copy(routes, whole)
}

// restoreTimed is restore for trips that share vehicles, drivers' hours or docks. Each keeps its vehicle,
// and since one's times bear on the others', the day is judged as a whole.
func restoreTimed(p *problem.Problem, routes []problem.Route) {
	wanted, changed := slices.Clone(routes), false
	for i, route := range routes {
		if route.Continues == 0 {
			continue
		}
		trip := &p.Previous[route.Continues-1]
		if visits, same := inOrderOf(trip, route.Visits); same && !slices.Equal(visits, route.Visits) {
			wanted[i].Visits, wanted[i].Schedule, changed = visits, trip.Schedule, true
		}
	}
	if !changed {
		return
	}
	found := solution.Inspect(p, solution.Solution{Routes: routes})
	fallBack(p, wanted, routes, found.Trips)
	score, err := solution.Verify(p, solution.Solution{Routes: wanted})
	if err == nil && !found.Score.Better(score) {
		copy(routes, wanted)
	}
}

// inOrderOf sorts visits as a previous trip had them, and reports whether it had the same stops.
func inOrderOf(trip *problem.PreviousTrip, visits []problem.Visit) ([]problem.Visit, bool) {
	byStop := goodsOf(&problem.Route{Visits: visits})
	var sorted []problem.Visit
	for _, delivery := range trip.Visits {
		if visit, found := byStop[delivery.Stop]; found {
			visit.Joins = delivery.Joins
			delete(byStop, delivery.Stop)
			sorted = append(sorted, visit)
		}
	}
	return sorted, len(sorted) == len(visits) && len(sorted) == len(trip.Visits)
}

// fallBack replaces each wanted route that breaks a rule, or costs more than the trip that the
// search found, with the safe one.
func fallBack(p *problem.Problem, wanted, safe []problem.Route, found []solution.Trip) {
	report := solution.Inspect(p, solution.Solution{Routes: wanted})
	for _, v := range report.Violations {
		if v.Route != solution.None {
			wanted[v.Route] = safe[v.Route]
		}
	}
	for i, trip := range report.Trips {
		if trip.Cost > found[i].Cost*(1+costNoise) {
			wanted[i] = safe[i]
		}
	}
}

// keepCounts takes back changes of vehicle type until none has more trips than its count. Two
// routes can so trade their types with no vehicle to spare.
func keepCounts(p *problem.Problem, wanted, safe []problem.Route) {
	trips := make([]int, len(p.Types))
	for _, route := range wanted {
		trips[route.Type]++
	}
	for changed := true; changed; {
		changed = false
		for i, route := range wanted {
			if count := p.Types[route.Type].Count; count != problem.Unlimited && trips[route.Type] > count && route.Type != safe[i].Type {
				trips[route.Type]--
				trips[safe[i].Type]++
				wanted[i], changed = safe[i], true
			}
		}
	}
}
