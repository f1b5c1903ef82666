package problem

import (
	"cmp"
	"math"
	"slices"
)

// Neighbours returns, for each stop with a demand or a pickup, the k nearest other such stops, nearest
// first. With points it takes far less than quadratic time.
func (p *Problem) Neighbours(k int) [][]int32 {
	var stops []int32
	for i := range p.Stops {
		if p.Stops[i].Ordered() > 0 {
			stops = append(stops, int32(i))
		}
	}
	lists := make([][]int32, len(p.Stops))
	k = min(k, len(stops)-1)
	if k <= 0 {
		return lists
	}
	found := &shortlist{size: k}
	if p.Travel.Matrix == nil {
		sweepNeighbours(p.Travel.Points[len(p.Depots):], stops, found, lists)
		return lists
	}
	for _, from := range stops {
		for _, to := range stops {
			if from != to {
				found.offer(to, p.separation(p.Place(int(from)), p.Place(int(to))))
			}
		}
		lists[from] = found.take()
	}
	return lists
}

// separation is the shorter of the two directions, since either lets the places share a trip.
func (p *Problem) separation(a, b int) float64 {
	metres := float64(math.MaxInt32)
	for _, leg := range [...]Leg{p.Travel.Leg(a, b), p.Travel.Leg(b, a)} {
		if leg.IsRoad() && float64(leg.Metres) < metres {
			metres = float64(leg.Metres)
		}
	}
	return metres
}

// sweepNeighbours sorts the stops along one axis and looks outward from each, until the gap on
// that axis alone rules the rest out.
func sweepNeighbours(points []Point, stops []int32, found *shortlist, lists [][]int32) {
	axis := widestAxis(points, stops)
	slices.SortStableFunc(stops, func(a, b int32) int { return cmp.Compare(axis(points[a]), axis(points[b])) })
	sorted, along := make([]Point, len(stops)), make([]float64, len(stops))
	for i, stop := range stops {
		sorted[i], along[i] = points[stop], axis(points[stop])
	}
	look := func(from, at int) bool {
		if at < 0 || at >= len(stops) {
			return false
		}
		if gap := along[at] - along[from]; !found.wants(gap * gap) {
			return false
		}
		found.offer(stops[at], sorted[from].squaredDistance(sorted[at]))
		return true
	}
	for i, stop := range stops {
		for step, left, right := 1, true, true; left || right; step++ {
			left, right = left && look(i, i-step), right && look(i, i+step)
		}
		lists[stop] = found.take()
	}
}

func widestAxis(points []Point, stops []int32) func(Point) float64 {
	spread := func(axis func(Point) float64) (sum float64) {
		for i := 1; i < len(stops); i++ {
			sum += math.Abs(axis(points[stops[i]]) - axis(points[stops[i-1]]))
		}
		return sum
	}
	return slices.MaxFunc([]func(Point) float64{
		func(p Point) float64 { return p.X },
		func(p Point) float64 { return p.Y },
		func(p Point) float64 { return p.Z },
	}, func(a, b func(Point) float64) int { return cmp.Compare(spread(a), spread(b)) })
}

// shortlist keeps the nearest stops offered so far, in order.
type shortlist struct {
	size      int
	stops     []int32
	distances []float64
}

func (s *shortlist) wants(distance float64) bool {
	return len(s.stops) < s.size || distance < s.distances[s.size-1]
}

func (s *shortlist) offer(stop int32, distance float64) {
	if !s.wants(distance) {
		return
	}
	if len(s.stops) < s.size {
		s.stops, s.distances = append(s.stops, 0), append(s.distances, 0)
	}
	at := len(s.stops) - 1
	for ; at > 0 && s.distances[at-1] > distance; at-- {
		s.stops[at], s.distances[at] = s.stops[at-1], s.distances[at-1]
	}
	s.stops[at], s.distances[at] = stop, distance
}

func (s *shortlist) take() []int32 {
	stops := slices.Clone(s.stops)
	s.stops, s.distances = s.stops[:0], s.distances[:0]
	return stops
}
