package search

import (
	"context"
	"math/rand/v2"

	"github.com/atoll-routing/atoll/solver/internal/route"
)

// PricingEffort is the least effort that is worth giving Recombine.
func (a *Annealer) PricingEffort() int { return a.pool.PricingEffort() }

// Recombine improves the solution by set partitioning over the pool. Half of its pricing counts against the effort.
func (a *Annealer) Recombine(ctx context.Context, effort int, rng *rand.Rand) {
	if effort == 0 {
		return
	}
	p := &a.pool
	effort = max(effort-p.PricingEffort()/2, effort/2)
	own := p.addAll(a.s)
	for _, at := range own {
		a.guessPrices(at)
	}
	a.Absorb(p.routesOf(a.s.model, p.Improve(own, a.s.spare, effort, rng, func() bool { return ctx.Err() != nil })))
	if len(p.deliveries) > p.limit/2 {
		p.purge()
	}
}

// guessPrices shares a cluster's cost among its stops, for those with no price yet.
func (a *Annealer) guessPrices(at int32) {
	column, prices, nodes := a.pool.Columns[at], a.pool.Prices, a.s.m.Nodes
	weight := func(stop route.NodeID) float64 {
		return float64(nodes[stop].Demand) * (float64(nodes[stop].Remoteness) + 1)
	}
	var total float64
	for _, stop := range column.Rows {
		total += weight(stop)
	}
	for _, stop := range column.Rows {
		if prices[stop] == 0 {
			prices[stop] = column.Cost * weight(stop) / total
		}
	}
}
