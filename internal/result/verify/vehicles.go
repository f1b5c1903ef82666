package verify

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

// trial is how a vehicle type would do on one route.
type trial struct {
	vehicle, broken int
	overload        int64
	cost            float64
}

// chooseTypes names a type in each given route that has none: the one that breaks the fewest rules, and of those
// the least overloaded and then the cheapest. The routes with the least choice go first, so that a scarce type
// is not spent on a trip that another could make. The trips of one vehicle get one type.
func chooseTypes(p *problem.Problem, routes []problem.Route, given []v1alpha1.Route) {
	used := make([]int, len(p.Types))
	var open []int
	for i, route := range routes {
		if route.Type == problem.NoType {
			open = append(open, i)
		} else {
			given[i].VehicleType = p.Types[route.Type].Name
			used[route.Type]++
		}
	}
	trials, choices := make([][]trial, len(routes)), make([]int, len(routes))
	for vehicle := 0; vehicle < len(p.Types) && len(open) > 0; vehicle++ {
		for i, q := range tryType(p, routes, given, vehicle) {
			if allows(&given[i], p, &p.Types[vehicle]) {
				trials[i] = append(trials[i], q)
				choices[i] += 1 - min(q.broken, 1)
			}
		}
	}
	// A vehicle's first trip stands for them all.
	first := map[string]int{}
	for _, i := range open {
		if lead, known := first[given[i].Vehicle]; known {
			addTrials(trials[lead], trials[i])
		} else if given[i].Vehicle != "" {
			first[given[i].Vehicle] = i
		}
	}
	broken := func(q trial) int {
		if count := p.Types[q.vehicle].Count; count != problem.Unlimited && used[q.vehicle] >= count {
			return q.broken + 1
		}
		return q.broken
	}
	slices.SortStableFunc(open, func(a, b int) int { return cmp.Compare(choices[a], choices[b]) })
	chosen := map[string]int{}
	for _, i := range open {
		lead, named := first[given[i].Vehicle]
		if !named {
			lead = i
		}
		if _, known := chosen[given[i].Vehicle]; !known || !named {
			chosen[given[i].Vehicle] = slices.MinFunc(trials[lead], func(a, b trial) int {
				return cmp.Or(cmp.Compare(broken(a), broken(b)), cmp.Compare(a.broken, b.broken),
					cmp.Compare(a.overload, b.overload), cmp.Compare(a.cost, b.cost))
			}).vehicle
		}
		given[i].VehicleType = p.Types[chosen[given[i].Vehicle]].Name
		used[chosen[given[i].Vehicle]]++
	}
}

// addTrials adds how each type does on another route. One that the route rules out breaks a rule.
func addTrials(sums, others []trial) {
	for i := range sums {
		sum, other := &sums[i], trial{broken: 1}
		if at := slices.IndexFunc(others, func(q trial) bool { return q.vehicle == sum.vehicle }); at >= 0 {
			other = others[at]
		}
		sum.broken, sum.overload, sum.cost = sum.broken+other.broken, sum.overload+other.overload, sum.cost+other.cost
	}
}

// tryType tries one vehicle type on every route.
func tryType(p *problem.Problem, routes []problem.Route, given []v1alpha1.Route, vehicle int) []trial {
	tried := solution.Solution{Routes: make([]problem.Route, len(routes))}
	for i := range tried.Routes {
		tried.Routes[i] = problem.Route{Type: vehicle, Visits: routes[i].Visits}
		if p.Types[vehicle].OtherDepots != nil {
			depot := depotFor(p, vehicle, routes[i].Visits, given[i].Depot)
			tried.Routes[i].Ends = &problem.Ends{Depot: depot, To: problem.Terminal(depot)}
		}
	}
	found := solution.Inspect(p, tried)
	trials := make([]trial, len(routes))
	for i, trip := range found.Trips {
		trials[i] = trial{vehicle: vehicle, overload: max(0, trip.Load-p.Types[vehicle].Capacity), cost: trip.Cost}
	}
	for _, v := range found.Violations {
		if v.Route != solution.None && !isFittedAway(v) && v.Rule != solution.RuleDepotDocks {
			trials[v.Route].broken++
		}
	}
	return trials
}
