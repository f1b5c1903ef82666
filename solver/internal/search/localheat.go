package search

import (
	"math"

	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

// localHeat returns a factor on the temperature of the moves around each node. It is higher in sparse regions, so that
// all set at about one time, and near 1 on average.
func localHeat(m *route.Model, neighbours [][]route.NodeID) []float64 {
	const fewNeighbours = 8
	heat := make([]float64, len(m.Nodes))
	stops := heat[m.Depots:]
	var mean float64
	for i, near := range neighbours[m.Depots:] {
		stops[i] = 1
		for _, other := range near[1:min(len(near), fewNeighbours)] {
			stops[i] += float64(min(m.Leg(near[0], other).Metres, problem.MaxLeg))
		}
		mean += stops[i] / float64(len(stops))
	}
	for i, spacing := range stops {
		stops[i] = math.Pow(min(max(spacing/mean, 0.1), 10), spacingPower)
	}
	return heat
}
