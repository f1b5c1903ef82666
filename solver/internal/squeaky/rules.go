package squeaky

import (
	"slices"

	"github.com/atoll-routing/atoll/solver/internal/route"
)

// Rule is an order of insertion.
type Rule struct {
	// Ranks has one for each node, and the lowest goes first. It is nil for a random order.
	Ranks []int32
	// BySize is true if those follow the demand, which says little of an order that is delivered in part.
	BySize bool
}

// fixedRules returns those of Christiaens and Vanden Berghe (2020), with their weights.
func fixedRules(nodes []route.Node, timed bool) []Rule {
	rules := slices.Repeat([]Rule{{}}, 4)
	add := func(weight int, bySize bool, key func(*route.Node) int64) {
		rules = append(rules, slices.Repeat([]Rule{{rankBy(nodes, key), bySize}}, weight)...)
	}
	add(4, true, func(n *route.Node) int64 { return -n.Demand })
	add(2, false, func(n *route.Node) int64 { return -int64(n.Remoteness) })
	add(1, false, func(n *route.Node) int64 { return int64(n.Remoteness) })
	if timed {
		add(2, false, func(n *route.Node) int64 { return int64(n.Span.Earliest) })
		add(2, false, func(n *route.Node) int64 { return -int64(n.Span.Latest) })
		add(2, false, func(n *route.Node) int64 { return int64(n.Span.Latest - n.Span.Earliest) })
	}
	return rules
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
