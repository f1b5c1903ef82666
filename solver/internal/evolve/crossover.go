package evolve

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/solver/internal/random"
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

// crossover returns the father's routes in a region around a random stop, and the mother's outside
// it. Loading trims what the two deliver twice and inserts what neither does.
func crossover(m *route.Model, rng *random.Source, mother, father []problem.Route) []problem.Route {
	centre := m.Depots + route.NodeID(rng.Below(m.StopCount()))
	remoteness := func(trip problem.Route) (metres int64) {
		for _, v := range trip.Visits {
			metres += int64(m.Leg(centre, m.NodeOf[v.Stop]).Metres)
		}
		return metres / int64(len(trip.Visits))
	}
	share := 0.2 + 0.3*rng.Unit()
	given := slices.SortedStableFunc(slices.Values(father), func(a, b problem.Route) int { return cmp.Compare(remoteness(a), remoteness(b)) })
	given = given[:min(1+int(share*float64(len(given))), len(given))]

	delivered := make([]int64, len(m.NodeOf))
	for _, trip := range given {
		for _, v := range trip.Visits {
			delivered[v.Stop] += v.Quantity + v.Pickup
		}
	}
	// The mother gives up as many routes: those with the most load in the father's region.
	overlap := func(trip problem.Route) float64 {
		var inside, load float64
		for _, v := range trip.Visits {
			inside += float64(v.Quantity+v.Pickup) * float64(delivered[v.Stop]) / float64(m.Problem.Stops[v.Stop].Ordered())
			load += float64(v.Quantity + v.Pickup)
		}
		return inside / load
	}
	kept := slices.SortedStableFunc(slices.Values(mother), func(a, b problem.Route) int { return cmp.Compare(overlap(a), overlap(b)) })
	for i := range given {
		// The father's vehicles and times mean nothing beside the mother's.
		given[i].Vehicle, given[i].Schedule = 0, nil
	}
	return slices.Concat(given, kept[:max(len(kept)-len(given), 0)])
}
