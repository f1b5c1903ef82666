package solvertest

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// WithOrders returns a copy of a problem in which most stops are stores, with up to three orders that differ at random.
func WithOrders(rng *rand.Rand, p *problem.Problem) *problem.Problem {
	g := generator{rng: rng}
	var orders []problem.Stop
	var at []int
	ownWindows := g.oneIn(2)
	for i, store := range p.Stops {
		if store.Transfer != "" {
			orders, at = append(orders, store), append(at, i)
			other := g.order(p, store, ownWindows)
			other.Order, other.Transfer = store.ID+"-own", ""
			orders, at = append(orders, other), append(at, i)
			continue
		}
		if g.oneIn(4) {
			orders, at = append(orders, store), append(at, i)
			continue
		}
		store.ID, store.MaxVisits = fmt.Sprint("store-", i), max(store.MaxVisits, g.sometimes(3, 1, 2))
		for k := range g.between(1, 3) {
			order := g.order(p, store, ownWindows)
			if order.Order = fmt.Sprint(store.ID, "-", k); k == 0 {
				store.MinDelivery = min(store.MinDelivery, order.Demand)
				order.MinDelivery = store.MinDelivery
			}
			orders, at = append(orders, order), append(at, i)
		}
	}
	return p.With(orders, at)
}

func (g generator) order(p *problem.Problem, order problem.Stop, ownWindows bool) problem.Stop {
	size := int64(g.between(1, int(order.Ordered())+1))
	if order.Demand, order.Pickup = size, 0; g.oneIn(4) {
		order.Demand, order.Pickup, order.ReadyAt = 0, size, 0
	}
	order.Whole, order.Loads = g.oneIn(5), slices.Clone(order.Loads)
	for measure := range order.Loads {
		order.Loads[measure] *= float64(g.between(1, 4)) / 3
	}
	if len(p.KeepApart) > 0 {
		order.Category = categoryNames[g.rng.IntN(len(categoryNames))]
	}
	if opens := g.halfHours(14, 28); ownWindows && g.oneIn(2) {
		if both := problem.Overlap(nil, order.Windows, []problem.Window{{Start: opens, End: opens + g.halfHours(0, 8)}}); both != nil {
			order.Windows = both
		}
	}
	return order
}
