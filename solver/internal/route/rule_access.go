package route

import "github.com/atoll-routing/atoll/solver/problem"

// A stop accepts a set of vehicle types, and a trip may use those that all its stops accept.

// acceptedTypes returns the types that a stop accepts, and that have trips and hours to offer.
func acceptedTypes(p *problem.Problem, stop int) (types TypeSet) {
	for i := range p.Types {
		if t := &p.Types[i]; p.Accepts(stop, i) && t.Count != 0 && t.Capacity > 0 && new(baseOf(p, i)).works() {
			types |= Only(i)
		}
	}
	return types
}

func firstTypes(count int) TypeSet { return AllTypes >> (64 - count) }
