package search

import (
	"slices"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

// Part prepares a problem made of some of the model's stops, which are listed by their index in the
// whole. Temperatures mean in the part what they mean in the whole.
func (m *Model) Part(p *problem.Problem, stops []int, taken []route.TakenDock, start solution.Solution) *Model {
	part := NewModel(p, start)
	part.Params, part.Routes.Taken = m.Params, taken
	for n := part.Routes.Depots; n < route.NodeID(len(part.heat)); n++ {
		part.heat[n] = m.heat[m.Routes.NodeOf[stops[part.Routes.StopOf(n)]]]
	}
	return part
}

// IsShort reports whether the solution misses a required order that some trip could serve.
func (a *Annealer) IsShort() bool { return a.s.isShort() }

// TakePool adds the clusters of another annealer's pool whose orders both problems have in full, with their
// prices. It is given the own stop for each of the other's, or -1.
func (a *Annealer) TakePool(other *Annealer, stopOf func(int) int) {
	p, from := &a.pool, &other.pool
	mine, theirs := a.s.m, other.s.m
	nodeOf := slices.Repeat([]route.NodeID{-1}, len(theirs.Nodes))
	for n := theirs.Depots; n < route.NodeID(len(nodeOf)); n++ {
		if stop := stopOf(theirs.StopOf(n)); stop >= 0 && mine.Nodes[mine.NodeOf[stop]].Demand == theirs.Nodes[n].Demand {
			if nodeOf[n] = mine.NodeOf[stop]; from.Prices[n] != 0 {
				p.Prices[nodeOf[n]] = from.Prices[n]
			}
		}
	}
	var rows []route.NodeID
columns:
	for i, column := range from.Columns {
		rows = rows[:0]
		for _, row := range column.Rows {
			if nodeOf[row] < 0 {
				continue columns
			}
			rows = append(rows, nodeOf[row])
		}
		if len(p.deliveries) >= p.limit {
			p.purge()
		}
		column.Rows = rows
		at, isCheaper := p.columnFor(column)
		if !isCheaper {
			continue
		}
		start := len(p.deliveries)
		for _, d := range from.clusters[i].deliveries {
			if d.quantity >= 0 {
				d.node = uint16(nodeOf[d.node])
			}
			p.deliveries = append(p.deliveries, d)
		}
		p.Columns[at].Cost, p.clusters[at].deliveries = column.Cost, p.deliveries[start:]
	}
}
