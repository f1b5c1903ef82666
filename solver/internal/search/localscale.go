package search

import (
	"math"

	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

// localScale adapts the moves around a stop to its surroundings. Its factors are near 1 on average.
type localScale struct {
	// temperature is higher in sparse regions, so that all set at about one time.
	temperature float64
	// overloadPrice is higher far from the depots, where room is worth more.
	overloadPrice float64
}

func newLocalScales(m *route.Model, neighbours [][]int32) []localScale {
	const fewNeighbours = 8
	scales := make([]localScale, len(m.Nodes))
	stops := scales[m.Depots:]
	var mean localScale
	for i := range stops {
		scale, near := &stops[i], neighbours[int(m.Depots)+i]
		*scale = localScale{temperature: 1, overloadPrice: 1 + float64(min(m.Nodes[near[0]].Remoteness, problem.MaxLeg))}
		for _, other := range near[1:min(len(near), fewNeighbours)] {
			scale.temperature += float64(min(m.Leg(near[0], other).Metres, problem.MaxLeg))
		}
		mean.temperature += scale.temperature / float64(len(stops))
		mean.overloadPrice += scale.overloadPrice / float64(len(stops))
	}
	for i, scale := range stops {
		stops[i] = localScale{
			temperature:   math.Pow(min(max(scale.temperature/mean.temperature, 0.1), 10), spacingPower),
			overloadPrice: 1 - remotenessShare + remotenessShare*min(scale.overloadPrice/mean.overloadPrice, 10),
		}
	}
	return scales
}
