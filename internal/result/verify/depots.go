package verify

import (
	"cmp"
	"math"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// depotFor returns where a type loads for some visits: at the depot of a name if it loads there, or else at the
// nearest to the first stop of those that hold the most of their goods.
func depotFor(p *problem.Problem, vehicle int, visits []problem.Visit, name string) int {
	t := &p.Types[vehicle]
	depots := append([]int{t.Depot}, t.OtherDepots...)
	if named := slices.IndexFunc(depots, func(depot int) bool { return p.Depots[depot].ID == name }); named >= 0 || len(visits) == 0 {
		return depots[max(named, 0)]
	}
	lacking := func(depot int) (orders int) {
		for _, visit := range visits {
			if visit.Quantity > 0 && !p.Stops[visit.Stop].IsHeldAt(depot) {
				orders++
			}
		}
		return orders
	}
	metres := func(depot int) problem.Metres {
		if leg := p.Leg(vehicle, depot, p.Place(visits[0].Stop)); leg.IsRoad() {
			return leg.Metres
		}
		return math.MaxInt32
	}
	return slices.MinFunc(depots, func(a, b int) int {
		return cmp.Or(cmp.Compare(lacking(a), lacking(b)), cmp.Compare(metres(a), metres(b)))
	})
}
