package problem

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestNeighboursAreTheNearestStopsWithDemand(t *testing.T) {
	const stops, k = 200, 7
	rng := rand.New(rand.NewPCG(1, 1))
	p := &Problem{Depots: []Depot{{}}, Travel: Travel{Plane: &Plane{GrainMetres: 1}, Points: []Point{{}}}}
	for range stops {
		p.Stops = append(p.Stops, Stop{Demand: rng.Int64N(4)})
		p.Travel.Points = append(p.Travel.Points, Point{X: 1000 * rng.Float64(), Y: 100 * rng.Float64()})
	}
	byMatrix := *p
	byMatrix.Travel = Travel{Matrix: make([][]Leg, stops+1)}
	for from := range stops + 1 {
		for to := range stops + 1 {
			byMatrix.Travel.Matrix[from] = append(byMatrix.Travel.Matrix[from], p.Travel.Leg(from, to))
		}
	}
	fromPoints, fromMatrix := p.Neighbours(k), byMatrix.Neighbours(k)
	for stop := range p.Stops {
		var want []int32
		for other := range p.Stops {
			if other != stop && p.Stops[other].Demand > 0 && p.Stops[stop].Demand > 0 {
				want = append(want, int32(other))
			}
		}
		metres := func(other int32) Metres { return p.Travel.Leg(p.Place(stop), p.Place(int(other))).Metres }
		slices.SortFunc(want, func(a, b int32) int { return cmp.Compare(metres(a), metres(b)) })
		want = want[:min(len(want), k)]
		if !slices.Equal(fromPoints[stop], want) || !slices.Equal(fromMatrix[stop], want) {
			t.Errorf("stop %d: got %v from points and %v from a matrix, want %v", stop, fromPoints[stop], fromMatrix[stop], want)
		}
	}
}
