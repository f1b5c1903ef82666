// Package apportion decides which stops a scarce vehicle type should serve. Moves change a few trips at a time, so a
// search cannot take a large truck from near the depot, where savings put it, to the far stops where it saves most.
package apportion

import (
	"cmp"
	"math"
	"slices"

	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

const (
	// fill is the share of a type's capacity that its trips are expected to use.
	fill = 0.97
	// rounds bounds the times that each type's premium is raised.
	rounds = 50
)

// Stops returns the problem with one type for each stop and no limit on trips, or nil if no type is scarce. It prices
// a step at each stop as its share of a full load, and raises a premium on each type until that can carry all who want it.
func Stops(p *problem.Problem) *problem.Problem {
	if len(p.Types) < 2 || !slices.ContainsFunc(p.Types, func(t problem.VehicleType) bool { return t.Count > 0 }) {
		return nil
	}
	m := market{p: p, prices: stepPrices(p), premiums: make([]float64, len(p.Types))}
	for round, raised := 0, true; round < rounds && raised; round++ {
		raised = false
		for t := range p.Types {
			raised = m.ration(t) || raised
		}
	}
	if slices.Max(m.premiums) == 0 {
		return nil
	}
	shared := *p
	shared.Stops, shared.Types = slices.Clone(p.Stops), slices.Clone(p.Types)
	for stop := range shared.Stops {
		if t, _ := m.choices(stop); t != route.NoType {
			shared.Stops[stop].Types = []int{t}
		}
	}
	for t := range shared.Types {
		if shared.Types[t].Count > 0 {
			shared.Types[t].Count = problem.Unlimited
		}
	}
	return &shared
}

type market struct {
	p *problem.Problem
	// prices has a row for each stop, and an entry for each type.
	prices   [][]float64
	premiums []float64
}

func stepPrices(p *problem.Problem) [][]float64 {
	segments, prices := route.NewSegments(p), make([][]float64, len(p.Stops))
	for stop := range prices {
		prices[stop] = slices.Repeat([]float64{math.Inf(1)}, len(p.Types))
		for t := range p.Types {
			s, kind := &p.Stops[stop], &p.Types[t]
			if cost, ok := segments.Cost(segments.Stop(stop), t); ok && kind.Count != 0 && (s.MaxVisits != 1 || s.Demand <= kind.Capacity) {
				prices[stop][t] = cost / float64(kind.Capacity)
			}
		}
	}
	return prices
}

// choices returns the cheapest type for a stop, and how much dearer the next is.
func (m *market) choices(stop int) (best int, margin float64) {
	best, lowest, next := route.NoType, math.Inf(1), math.Inf(1)
	for t, price := range m.prices[stop] {
		if price += m.premiums[t]; price < lowest {
			best, lowest, next = t, price, lowest
		} else {
			next = min(next, price)
		}
	}
	return best, next - lowest
}

// ration raises a type's premium until it has room for the stops that still want it, and reports whether it had to.
func (m *market) ration(t int) bool {
	type bid struct{ margin, demand float64 }
	kind := &m.p.Types[t]
	if kind.Count <= 0 {
		return false
	}
	var bids []bid
	for stop := range m.prices {
		if best, margin := m.choices(stop); best == t {
			bids = append(bids, bid{margin, float64(m.p.Stops[stop].Demand)})
		}
	}
	slices.SortFunc(bids, func(a, b bid) int { return cmp.Compare(b.margin, a.margin) })
	room := fill * float64(kind.Count) * float64(kind.Capacity)
	for _, b := range bids {
		if room -= b.demand; room < 0 && !math.IsInf(b.margin, 1) {
			m.premiums[t] += b.margin*(1+1e-9) + 1e-12
			return true
		}
	}
	return false
}
