package screen

import (
	"cmp"
	"math"
	"slices"

	"github.com/atoll-routing/atoll/solver/internal/route"
)

// Neighbours is what screens know of a plan's stops. It never changes, so islands share one.
type Neighbours struct {
	// MeanRestriction is 1 if every stop allows every type, and grows as they allow fewer.
	MeanRestriction float64
	// ruin lists the nearest stops to each, itself first.
	ruin [][]route.NodeID
	// likely lists the likeliest gaps for each.
	likely [][]candidate
	// skipCosts is negative for a stop that is required.
	skipCosts []float64
}

// NewNeighbours is given the nearest stops to each, itself first.
func NewNeighbours(m *route.Model, near [][]route.NodeID) *Neighbours {
	n := &Neighbours{ruin: near, skipCosts: make([]float64, len(near)), likely: make([][]candidate, len(near))}
	for stop := int(m.Depots); stop < len(near); stop++ {
		n.likely[stop] = likeliest(m, route.NodeID(stop), near[stop][1:])
		n.MeanRestriction += restriction(m, stop)
		if n.skipCosts[stop] = -1; m.Orders[stop].Stop.Optional && m.Nodes[stop].Demand > 0 {
			n.skipCosts[stop] = m.Orders[stop].Stop.SkipCost
		}
	}
	n.MeanRestriction /= float64(m.StopCount())
	return n
}

func (n *Neighbours) isOptional(stop route.NodeID) bool { return n.skipCosts[stop] >= 0 }

// likeliest returns the gaps beside a stop's neighbours that it is most likely to go into, in that order.
func likeliest(m *route.Model, stop route.NodeID, near []route.NodeID) (likely []candidate) {
	type rated struct {
		candidate
		distance float64
	}
	found := make([]rated, 0, 2*len(near))
	for _, other := range near {
		found = append(found, rated{beside(other, before), proximity(m, stop, other)}, rated{beside(other, after), proximity(m, other, stop)})
	}
	slices.SortStableFunc(found, func(a, b rated) int { return cmp.Compare(a.distance, b.distance) })
	for _, r := range found[:min(len(found), int(breadth*math.Sqrt(restriction(m, int(stop)))))] {
		if !math.IsInf(r.distance, 1) {
			likely = append(likely, r.candidate)
		}
	}
	return likely
}

// restriction is how many trips a stop must look at to find one of a type that it allows.
func restriction(m *route.Model, stop int) float64 {
	allowed := min(m.Nodes[stop].Types.Count(), len(m.Types))
	if allowed == 0 {
		return 1
	}
	return min(float64(len(m.Types))/float64(allowed), mostRestriction)
}

// proximity makes two stops seem further apart by the wait between them (Vidal, Crainic, Gendreau and Prins, 2013).
// It is infinite if the windows or the vehicle types do not let one follow the other.
func proximity(m *route.Model, from, to route.NodeID) float64 {
	a, b, leg := m.Nodes[from].Span, m.Nodes[to].Span, m.Leg(from, to)
	if !a.Reaches(leg.Seconds, b) || m.Nodes[from].Types&m.Nodes[to].Types == 0 {
		return math.Inf(1)
	}
	wait := a.Merge(leg.Seconds, b).Duration - a.Duration - b.Duration - leg.Seconds
	return float64(leg.Metres) * (1 + waitWeight*float64(wait)/float64(max(leg.Seconds, 1)))
}
