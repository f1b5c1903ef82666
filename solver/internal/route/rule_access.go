package route

import (
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// A stop accepts a set of vehicle types, and a trip may use those that all its stops accept. A stop may also
// name its vehicles, and the depots that hold its goods.

// acceptedTypes returns the types that a stop accepts, and that have trips, hours and its goods to offer.
func acceptedTypes(p *problem.Problem, stop int) (types TypeSet) {
	s := &p.Stops[stop]
	for i := range p.Types {
		t := &p.Types[i]
		serves := func(depot int) bool {
			return new(baseOf(p, i, depot, nil)).works() && (s.Pickup > 0 || isStocked(s, depot))
		}
		if p.Accepts(stop, i) && t.Count != 0 && t.Capacity > 0 && (serves(t.Depot) || slices.ContainsFunc(t.OtherDepots, serves)) {
			types |= Only(i)
		}
	}
	if len(s.Vehicles) == 0 {
		return types
	}
	var named TypeSet
	for _, v := range s.Vehicles {
		named |= Only(v.Type)
	}
	return types & named
}

func firstTypes(count int) TypeSet { return AllTypes >> (64 - count) }

func isStocked(s *problem.Stop, depot int) bool { return s.Transfer != "" || s.IsHeldAt(depot) }

// limitsStock reports whether a stop's types leave a depot that lacks its goods.
func limitsStock(m *Model, stop NodeID) bool {
	s := m.Orders[stop].Stop
	for types := m.Nodes[stop].Types; len(s.Depots) > 0 && types != 0; types = types.Rest() {
		if slices.ContainsFunc(m.Types[types.First()].Depots, func(depot NodeID) bool { return !isStocked(s, m.bases[depot].depot) }) {
			return true
		}
	}
	return false
}

// Stocks reports whether a trip from a base may deliver to a stop.
func (m *Model) Stocks(depot, stop NodeID) bool {
	return !m.stocks || isStocked(m.Orders[stop].Stop, m.bases[depot].depot)
}

// poolsFor returns those that a trip's stops allow.
func (m *Model) poolsFor(t *Trip, scratch *allowedPools) (allowed allowedPools) {
	for at := 0; m.pins && at < t.Len(); at++ {
		allowed = allowed.narrowed(m.Orders[t.Visits[at].Node].pools, scratch)
	}
	return allowed
}

// narrowByPins leaves a trip the types with a vehicle that all its stops allow, and reports whether its depot holds its goods.
func narrowByPins(m *Model, t *Trip) bool {
	if allowed := m.poolsFor(t, &t.cargo.pools); allowed != nil {
		var types TypeSet
		for _, key := range allowed {
			types |= Only(key.vehicleType())
		}
		t.Types &= types
	}
	return !m.stocks || !slices.ContainsFunc(t.Stops(), func(v Visit) bool { return v.Quantity > 0 && !m.Stocks(t.Depot(), v.Node) })
}

// admitsRequest reports whether a trip's depot holds the requested goods, and some vehicle may serve both it and them.
func (e *Evaluator) admitsRequest(t *Trip) bool {
	m := e.m
	if !e.Collects && !m.Stocks(t.Depot(), e.Stop) {
		return false
	}
	if m.pins {
		e.allowed = m.poolsFor(t, &e.pools).narrowed(m.Orders[e.Stop].pools, &e.pools)
	}
	return e.allowed == nil || len(e.allowed) > 0
}

// isReturn reports whether what is collected for a stop goes to a depot.
func isReturn(stop *problem.Stop) bool { return stop.Transfer == "" }
