package granular

import (
	"cmp"
	"math"
	"slices"

	"github.com/atoll-routing/atoll/solver/internal/route"
)

// Neighbours is what screens know of a plan's stops. It never changes, so islands share one.
type Neighbours struct {
	// ruin lists the nearest stops to each, itself first.
	ruin [][]int32
	// insertion lists those that it is tried before, and those that it is tried after. Without windows they are the same.
	insertion [][2][]int32
	// skipCosts is negative for a stop that is required.
	skipCosts []float64
	// ranks holds the orders of insertion, each as often as it is to be drawn. Nil is a random one.
	ranks [][]int32
}

// NewNeighbours is given the nearest stops to each, itself first.
func NewNeighbours(m *route.Model, near [][]int32) *Neighbours {
	n := &Neighbours{ruin: near, insertion: make([][2][]int32, len(near)), skipCosts: make([]float64, len(near))}
	for stop := int(m.Depots); stop < len(near); stop++ {
		n.insertion[stop] = likeliest(m, int32(stop), near[stop][1:])
		if n.skipCosts[stop] = -1; m.Orders[stop].Stop.Optional && m.Nodes[stop].Demand > 0 {
			n.skipCosts[stop] = m.Orders[stop].Stop.SkipCost
		}
	}
	add := func(weight int, key func(*route.Node) int64) {
		n.ranks = append(n.ranks, slices.Repeat([][]int32{rankBy(m.Nodes, key)}, weight)...)
	}
	n.ranks = make([][]int32, 4)
	add(4, func(n *route.Node) int64 { return -n.Demand })
	add(2, func(n *route.Node) int64 { return -int64(n.Remoteness) })
	add(1, func(n *route.Node) int64 { return int64(n.Remoteness) })
	if m.Timed() {
		add(2, func(n *route.Node) int64 { return int64(n.Span.Earliest) })
		add(2, func(n *route.Node) int64 { return -int64(n.Span.Latest) })
		add(2, func(n *route.Node) int64 { return int64(n.Span.Latest - n.Span.Earliest) })
	}
	return n
}

func (n *Neighbours) isOptional(stop int32) bool { return n.skipCosts[stop] >= 0 }

// likeliest returns the neighbours that a stop is most likely to come before, and after.
func likeliest(m *route.Model, stop int32, near []int32) (sides [2][]int32) {
	if !m.Timed() {
		near = near[:min(len(near), insertionNeighbours)]
		return [2][]int32{near, near}
	}
	sides[before] = closest(near, func(other int32) float64 { return proximity(m, stop, other) })
	sides[after] = closest(near, func(other int32) float64 { return proximity(m, other, stop) })
	return sides
}

// proximity makes two stops seem further apart by the wait between them (Vidal, Crainic, Gendreau and Prins, 2013).
// It is infinite if the windows or the vehicle types do not let one follow the other.
func proximity(m *route.Model, from, to int32) float64 {
	a, b, leg := m.Nodes[from].Span, m.Nodes[to].Span, m.Leg(from, to)
	if !a.Reaches(leg.Seconds, b) || m.Nodes[from].Types&m.Nodes[to].Types == 0 {
		return math.Inf(1)
	}
	wait := a.Merge(leg.Seconds, b).Duration - a.Duration - b.Duration - leg.Seconds
	return float64(leg.Metres) * (1 + waitWeight*float64(wait)/float64(max(leg.Seconds, 1)))
}

func closest(near []int32, distance func(int32) float64) (nodes []int32) {
	type neighbour struct {
		node     int32
		distance float64
	}
	found := make([]neighbour, len(near))
	for i, other := range near {
		found[i] = neighbour{other, distance(other)}
	}
	slices.SortStableFunc(found, func(a, b neighbour) int { return cmp.Compare(a.distance, b.distance) })
	for _, n := range found[:min(len(found), timedNeighbours)] {
		if !math.IsInf(n.distance, 1) {
			nodes = append(nodes, n.node)
		}
	}
	return nodes
}

// rankBy counts, for each node, those with a smaller key.
func rankBy(nodes []route.Node, key func(*route.Node) int64) []int32 {
	keys := make([]int64, len(nodes))
	for i := range nodes {
		keys[i] = key(&nodes[i])
	}
	sorted, ranks := slices.Sorted(slices.Values(keys)), make([]int32, len(nodes))
	for i, k := range keys {
		at, _ := slices.BinarySearch(sorted, k)
		ranks[i] = int32(at)
	}
	return ranks
}
