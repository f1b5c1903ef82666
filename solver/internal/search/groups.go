package search

import "github.com/atoll-routing/atoll/solver/internal/route"

// groups is a union-find over nodes.
type groups []route.NodeID

func newGroups(n int) groups {
	g := make(groups, n)
	for i := range g {
		g[i] = route.NodeID(i)
	}
	return g
}

func (g groups) root(n route.NodeID) route.NodeID {
	for g[n] != n {
		g[n] = g[g[n]]
		n = g[n]
	}
	return n
}

func (g groups) join(a, b route.NodeID) { g[g.root(a)] = g.root(b) }
