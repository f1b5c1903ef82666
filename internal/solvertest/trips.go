package solvertest

import (
	"math"
	"math/bits"
	"slices"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

// pricedTrip is what a vehicle brings each stop, with the cost of the best order to drive them in.
type pricedTrip struct {
	vehicle    int
	quantities [optimumStops]int64
	cost       float64
}

// tripLister asks the verifier about every trip of one vehicle type.
type tripLister struct {
	// p has no optional stops, so that a trip may bring part of any order.
	p       *problem.Problem
	vehicle int
	// orders holds, by set of stops, the orders that can be driven with the least deliveries. More
	// to carry and to unload makes no other order feasible.
	orders [1 << optimumStops][][]problem.Visit
}

// listTrips returns every feasible trip, by the lowest of its stops.
func listTrips(p *problem.Problem) (trips [optimumStops][]pricedTrip) {
	required := *p
	required.Stops, required.Previous = slices.Clone(p.Stops), nil
	for i := range required.Stops {
		required.Stops[i].Optional = false
	}
	for vehicle := range p.Types {
		l := tripLister{p: &required, vehicle: vehicle}
		l.extend(nil, 0, p.Types[vehicle].Capacity)
		for set := range uint(len(l.orders)) {
			if len(l.orders[set]) == 0 {
				continue
			}
			first := bits.TrailingZeros(set)
			l.share(pricedTrip{vehicle: vehicle}, set, p.Types[vehicle].Capacity, func(trip pricedTrip) {
				if trip.cost = l.cheapest(l.orders[set], &trip.quantities); !math.IsInf(trip.cost, 1) {
					trips[first] = append(trips[first], trip)
				}
			})
		}
	}
	return trips
}

// cost is infinite for a trip that is not feasible.
func (l *tripLister) cost(visits []problem.Visit) float64 {
	score, err := solution.Verify(l.p, solution.Solution{Routes: []problem.Route{{Type: l.vehicle, Visits: visits}}})
	if err != nil {
		return math.Inf(1)
	}
	return score.Cost
}

// extend notes every feasible order that begins with the visits.
func (l *tripLister) extend(visits []problem.Visit, set uint, room int64) {
	if !math.IsInf(l.cost(visits), 1) {
		l.orders[set] = append(l.orders[set], visits)
	}
	for stop := range l.p.Stops {
		if least := l.p.Stops[stop].LeastDelivery(); set>>stop&1 == 0 && least <= min(room, l.p.Stops[stop].Demand) {
			l.extend(append(slices.Clip(visits), problem.Visit{Stop: stop, Quantity: least}), set|1<<stop, room-least)
		}
	}
}

// share calls try with each way to give every stop of the set some of the room.
func (l *tripLister) share(trip pricedTrip, set uint, room int64, try func(pricedTrip)) {
	if set == 0 {
		try(trip)
		return
	}
	stop := bits.TrailingZeros(set)
	for quantity := l.p.Stops[stop].LeastDelivery(); quantity <= min(room, l.p.Stops[stop].Demand); quantity++ {
		trip.quantities[stop] = quantity
		l.share(trip, set&^(1<<stop), room-quantity, try)
	}
}

func (l *tripLister) cheapest(orders [][]problem.Visit, quantities *[optimumStops]int64) float64 {
	cost := math.Inf(1)
	for _, visits := range orders {
		for i := range visits {
			visits[i].Quantity = quantities[visits[i].Stop]
		}
		cost = min(cost, l.cost(visits))
	}
	return cost
}
