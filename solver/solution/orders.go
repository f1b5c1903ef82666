package solution

import (
	"maps"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// weigh holds the route's share of each order's loads against the limits of its vehicle type.
func (v *verifier) weigh(route Route, trip *Trip) {
	var loads [problem.MaxMeasures]float64
	for _, visit := range route.Visits {
		if stop := &v.p.Stops[visit.Stop]; stop.Demand > 0 && visit.Quantity > 0 {
			for measure := range stop.Loads {
				loads[measure] += share(stop, measure, visit.Quantity)
			}
		}
	}
	for measure, limit := range v.p.Types[route.Type].Limits {
		if isOver(loads[measure], limit) {
			v.report(RuleLimit, None, int64(measure), 0)
		}
	}
	if v.keepTimes {
		trip.Loads = slices.Clone(loads[:len(v.p.Measures)])
	}
}

// share returns the part of an order's load that goes with a quantity.
func share(s *problem.Stop, measure int, quantity int64) float64 {
	return s.Loads[measure] * float64(quantity) / float64(s.Demand)
}

func isOver(load, limit float64) bool {
	return limit != problem.Unlimited && load > limit*(1+problem.LoadTolerance)
}

// checkOptional reports an optional order that is delivered in part, beyond what locked trips bring.
func (v *verifier) checkOptional(stop int) {
	got, demand := v.tallies[stop].quantity, v.p.Stops[stop].Demand
	if got < demand && got > 0 && (v.locked == nil || got > v.locked[stop]) {
		v.report(RuleWhole, stop, got, demand)
	}
}

func (v *verifier) unserved(stop int) int64 {
	return max(0, v.p.Stops[stop].Demand-v.tallies[stop].quantity)
}

func (v *verifier) score(cost float64) Score {
	score, ranked := Score{Cost: cost}, false
	for i := range v.p.Stops {
		stop, left := &v.p.Stops[i], v.unserved(i)
		ranked = ranked || stop.Priority != 0
		if !stop.Optional {
			score.Unserved += left
		} else if left > 0 {
			score.Penalty += stop.SkipCost
		}
	}
	score.Penalty += v.p.ChangeCost * float64(v.moved)
	if ranked && score.Unserved > 0 {
		score.Shortage = v.shortage()
	}
	return score
}

func (v *verifier) shortage() (shortage Shortage) {
	left := map[int]int64{}
	for i := range v.p.Stops {
		if stop := &v.p.Stops[i]; !stop.Optional {
			left[stop.Priority] += v.unserved(i)
		}
	}
	for _, priority := range slices.Backward(slices.Sorted(maps.Keys(left))) {
		shortage = shortage.Then(priority, left[priority])
	}
	return shortage
}
