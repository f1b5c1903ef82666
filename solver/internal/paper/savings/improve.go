package savings

import (
	"context"
	"slices"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

// improveNeighbours is how many stops the local search tries to put each visit next to.
const improveNeighbours = 20

// improver is the improvement step of Meta-RaPS. It moves a visit next to a near stop, or swaps
// the two, for as long as that lowers the cost. Quantities stay as they are.
type improver struct {
	*builder
	neighbours [][]int32
	// lastTour gives each stop's last tour, which is the one that is not a full load, or -1.
	lastTour []int

	first, second []problem.Visit
	segment       route.Segment
}

func newImprover(b *builder) *improver {
	return &improver{builder: b, neighbours: b.p.Neighbours(improveNeighbours), lastTour: make([]int, len(b.p.Stops))}
}

func (im *improver) improve(ctx context.Context) {
	for stop := range im.lastTour {
		im.lastTour[stop] = -1
	}
	for index := range im.tours {
		for _, visit := range im.tours[index].Visits {
			im.lastTour[visit.Stop] = index
		}
	}
	for improved := true; improved; {
		improved = false
		for stop, near := range im.neighbours {
			for _, other := range near {
				if im.lastTour[stop] >= 0 && im.lastTour[other] >= 0 && ctx.Err() == nil && im.move(stop, int(other)) {
					improved = true
				}
			}
		}
	}
	im.tours = slices.DeleteFunc(im.tours, func(t tour) bool { return len(t.Visits) == 0 })
}

func position(visits []problem.Visit, stop int) int {
	return slices.IndexFunc(visits, func(v problem.Visit) bool { return v.Stop == stop })
}

// move tries the stop before the other, after it, and in its place.
func (im *improver) move(stop, other int) bool {
	from, to := im.lastTour[stop], im.lastTour[other]
	source, target := im.tours[from].Visits, im.tours[to].Visits
	if from != to && position(target, stop) >= 0 {
		return false
	}
	i := position(source, stop)
	for after := range 2 {
		im.first, im.second = slices.Delete(append(im.first[:0], source...), i, i+1), append(im.second[:0], target...)
		if from == to {
			im.first, im.second = im.first[:0], append(im.second[:0], im.first...)
		}
		im.second = slices.Insert(im.second, position(im.second, other)+after, source[i])
		if im.replace(from, to) {
			return true
		}
	}
	if position(source, other) >= 0 {
		return false
	}
	im.first, im.second = append(im.first[:0], source...), append(im.second[:0], target...)
	j := position(target, other)
	im.first[i], im.second[j] = target[j], source[i]
	return im.replace(from, to)
}

// replace gives two tours the visits in first and second, if that is cheaper. For a change within
// one tour, first is empty.
func (im *improver) replace(from, to int) bool {
	old := []tour{im.tours[to], im.tours[from]}
	if from == to {
		old = old[:1]
	}
	var cost float64
	for _, t := range old {
		cost += t.cost
		im.fleet.add(t.Type, 1)
	}
	first, firstOK := im.hire(im.first)
	second, secondOK := im.hire(im.second)
	if firstOK && secondOK && (solution.Score{Cost: first.cost + second.cost}).Better(solution.Score{Cost: cost}) {
		im.keep(from, first, to)
		im.keep(to, second, from)
		return true
	}
	for _, t := range [...]tour{first, second} {
		if len(t.Visits) > 0 {
			im.fleet.add(t.Type, 1)
		}
	}
	for _, t := range old {
		im.fleet.add(t.Type, -1)
	}
	return false
}

// hire takes a vehicle for the visits, unless there are none.
func (im *improver) hire(visits []problem.Visit) (tour, bool) {
	if len(visits) == 0 {
		return tour{}, true
	}
	var load int64
	for _, visit := range visits {
		load += visit.Quantity
	}
	im.sum(&im.segment, visits)
	o := im.fleet.smallest(&im.segment, load)
	if !o.ok {
		return tour{}, false
	}
	im.fleet.add(o.vehicle, -1)
	return tour{Route: problem.Route{Type: o.vehicle, Visits: visits}, load: load, cost: o.cost}, true
}

// keep stores a tour that may have taken visits from its partner.
func (im *improver) keep(index int, t tour, partner int) {
	t.Visits = slices.Clone(t.Visits)
	im.tours[index] = t
	for _, visit := range t.Visits {
		if im.lastTour[visit.Stop] == partner {
			im.lastTour[visit.Stop] = index
		}
	}
}
