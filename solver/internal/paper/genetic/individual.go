package genetic

import (
	"slices"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

// individual is the paper's table of routes by positions, stored without its empty positions.
type individual struct {
	routes []tour
	// stops holds the stops of every route, one route after another.
	stops []int32

	// What follows is the phenotype, which the decoder works out.

	// quantities is parallel to stops.
	quantities []int64
	score      solution.Score
	// punctual says that no route misses a window or runs overtime.
	punctual bool
	// utility is the cost with penalties. Lower is fitter.
	utility float64
}

// tour is one row of the table. It keeps its assessment until a gene of it changes.
type tour struct {
	route.Assessment
	length   int32
	vehicle  uint8
	assessed bool
}

// start returns where a route's stops begin.
func (in *individual) start(index int) int {
	start := 0
	for i := range in.routes[:index] {
		start += int(in.routes[i].length)
	}
	return start
}

// routeAt returns the route that holds an index of stops, and where its stops begin.
func (in *individual) routeAt(at int) (index, start int) {
	for start+int(in.routes[index].length) <= at {
		start += int(in.routes[index].length)
		index++
	}
	return index, start
}

func (in *individual) insert(index, at int, stop int32) {
	in.stops = slices.Insert(in.stops, at, stop)
	in.routes[index].length++
	in.routes[index].assessed = false
}

func (in *individual) remove(index, at int) {
	in.stops = slices.Delete(in.stops, at, at+1)
	in.routes[index].length--
	in.routes[index].assessed = false
}

// splice takes the routes before the cut from one parent and the rest from the other.
func (in *individual) splice(head, tail *individual, cut int) {
	in.routes = append(append(in.routes[:0], head.routes[:cut]...), tail.routes[cut:]...)
	in.stops = append(append(in.stops[:0], head.stops[:head.start(cut)]...), tail.stops[tail.start(cut):]...)
}

func (in *individual) solution() solution.Solution {
	visits := make([]problem.Visit, len(in.stops))
	for i, stop := range in.stops {
		visits[i] = problem.Visit{Stop: int(stop), Quantity: in.quantities[i]}
	}
	routes := make([]problem.Route, 0, len(in.routes))
	for _, r := range in.routes {
		if r.length > 0 {
			routes = append(routes, problem.Route{Type: int(r.vehicle), Visits: visits[:r.length:r.length]})
			visits = visits[r.length:]
		}
	}
	return solution.Solution{Routes: routes}
}
