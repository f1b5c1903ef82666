package benchmark

import (
	"fmt"
	"math"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// The largest figures that fit the solver's integers, whichever unit is chosen for them.
const (
	maxDistance   = problem.MaxLeg / 1000
	maxCoordinate = 1e9
	maxQuantity   = problem.MaxQuantity / 1000
	maxCost       = 1e9
)

// model is what a file of any format says, in the file's own units.
type model struct {
	name     string
	nodes    []node
	vehicles []vehicle
	// weights are the distances between nodes; nil if they follow from coordinates.
	weights  [][]float64
	rounding Rounding
	split    bool
	// oneTour is a travelling salesman's problem: one vehicle, which is never full.
	oneTour bool
	// linehaulFirst lets a trip collect only after its deliveries, of which it must have one.
	linehaulFirst bool
	// firstNumber is what the file calls its first node.
	firstNumber int
}

type node struct {
	depot                  bool
	x, y, demand, pickup   float64
	opens, closes, service float64
	// prize is 0 for a customer that must be served.
	release, prize float64
	// partner is the node at the other end of a transfer, or 0.
	partner int
}

// vehicle is comparable, so that equal ones can be counted as one type.
type vehicle struct {
	capacity, fixed, perUnit float64
	limited                  bool
	maxDuration, maxDistance float64
	count, depot, reloads    int
	// allowed has a bit for each node; empty allows all.
	allowed string
}

func newNodes(count int) []node {
	return slices.Repeat([]node{{closes: math.Inf(1)}}, count)
}

func newVehicle(capacity float64, count int) vehicle {
	return vehicle{capacity: capacity, count: count, perUnit: 1, maxDistance: math.Inf(1)}
}

func (v *vehicle) limit(duration float64) {
	if !math.IsInf(duration, 1) {
		v.limited, v.maxDuration = true, duration
	}
}

func (v *vehicle) allows(node int) bool {
	return v.allowed == "" || v.allowed[node/8]&(1<<(node%8)) != 0
}

func (m *model) check() error {
	for i, n := range m.nodes {
		if flaw := n.flaw(); flaw != "" {
			return fmt.Errorf("node %d: %s", i+m.firstNumber, flaw)
		}
	}
	for i, v := range m.vehicles {
		if flaw := v.flaw(); flaw != "" {
			return fmt.Errorf("vehicle %d: %s", i+1, flaw)
		}
	}
	for from, row := range m.weights {
		if to := slices.IndexFunc(row, func(d float64) bool { return d < 0 || d > maxDistance }); to >= 0 {
			return fmt.Errorf("the distance from node %d to node %d must be from 0 to %d, but is %g",
				from+m.firstNumber, to+m.firstNumber, maxDistance, row[to])
		}
	}
	if m.linehaulFirst && m.weights == nil && len(m.nodes) > maxTabulated {
		return fmt.Errorf("backhauls are supported for up to %d nodes", maxTabulated)
	}
	if longest := m.longestLeg(); longest > maxDistance {
		return fmt.Errorf("the nodes spread over %.0f units, but at most %d are supported", longest, maxDistance)
	}
	return nil
}

func (n *node) flaw() string {
	switch {
	case math.Abs(n.x) > maxCoordinate || math.Abs(n.y) > maxCoordinate:
		return fmt.Sprintf("a coordinate lies beyond %.0f", maxCoordinate)
	case !isQuantity(n.demand):
		return fmt.Sprintf("the demand must be from 0 to %d with at most three decimals, but is %g", maxQuantity, n.demand)
	case !isQuantity(n.pickup) || n.demand+n.pickup > maxQuantity:
		return fmt.Sprintf("the backhaul must be from 0 to %.0f with at most three decimals, but is %g", maxQuantity-n.demand, n.pickup)
	case n.prize < 0 || n.prize > maxCost:
		return fmt.Sprintf("the prize must be from 0 to %.0f, but is %g", maxCost, n.prize)
	case n.release < 0:
		return "the release time is negative"
	case n.release > 0 && n.demand == 0 && n.pickup > 0:
		return "a release time is supported only where there is a demand"
	case n.opens < 0 || n.closes < n.opens:
		return fmt.Sprintf("the time window from %g to %g is not valid", n.opens, n.closes)
	case n.service < 0:
		return "the service time is negative"
	case n.depot && (n.demand != 0 || n.service != 0):
		return "a demand or a service time at a depot is not supported"
	case n.depot && (n.pickup != 0 || n.prize != 0 || n.release > n.opens):
		return "a backhaul, a prize or a release time at a depot is not supported"
	}
	return ""
}

func isQuantity(value float64) bool { return value >= 0 && value <= maxQuantity && isWhole(value*1000) }

func (v *vehicle) flaw() string {
	switch {
	case v.capacity <= 0 || v.capacity > maxQuantity:
		return fmt.Sprintf("the capacity must be above 0 and at most %d, but is %g", maxQuantity, v.capacity)
	case min(v.fixed, v.perUnit) < 0 || max(v.fixed, v.perUnit) > maxCost:
		return fmt.Sprintf("its costs must be from 0 to %.0f", maxCost)
	case v.limited && v.maxDuration < 0.001:
		return "the longest duration must be above 0"
	case v.maxDistance < 0.001:
		return "the longest distance must be above 0"
	case v.reloads > 0 && !math.IsInf(v.maxDistance, 1):
		return "a limit on the distance of several trips together is not supported"
	}
	return ""
}

// longestLeg returns a length that no leg exceeds.
func (m *model) longestLeg() float64 {
	longest := 0.0
	for _, row := range m.weights {
		longest = max(longest, slices.Max(row))
	}
	low, high := m.nodes[0], m.nodes[0]
	for _, n := range m.nodes {
		low.x, low.y, high.x, high.y = min(low.x, n.x), min(low.y, n.y), max(high.x, n.x), max(high.y, n.y)
	}
	return max(longest, math.Hypot(high.x-low.x, high.y-low.y))
}

// isCoarse reports whether the coordinates are finer than the rounding, as degrees are, and lie so close
// together that it matters.
func (m *model) isCoarse() bool {
	const enoughGrains = 200
	thousandths, _ := m.rounding.grain()
	grain := float64(thousandths) / 1000
	return m.weights == nil && m.rounding != Exact && m.longestLeg() < enoughGrains*grain &&
		slices.ContainsFunc(m.nodes, func(n node) bool { return !isWhole(n.x/grain) || !isWhole(n.y/grain) })
}

// isWhole forgives the error of a decimal stored in binary.
func isWhole(value float64) bool {
	return math.Abs(value-math.Round(value)) <= 1e-9+math.Abs(value)*1e-15
}

// scaleFor returns the least of 1, 10, 100 and 1000 that makes every value whole, or else 1000.
func scaleFor(values []float64) float64 {
	scale := 1.0
	for _, value := range values {
		for scale < 1000 && !isWhole(value*scale) {
			scale *= 10
		}
	}
	return scale
}
