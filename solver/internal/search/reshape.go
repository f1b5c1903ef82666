package search

import (
	"slices"

	"github.com/atoll-routing/atoll/solver/internal/route"
)

// crossTails joins the head of each of two ruined trips to the tail of the other, at their cuts (2-opt*).
// That moves more stops at once than a rebuild could.
func (a *Annealer) crossTails(seed route.NodeID, ceiling float64) bool {
	a.ruin(seed, cutStrings)
	return (len(a.s.journal.touched) < 2 || exchangeTails(a.s)) && a.rebuild(ceiling)
}

// exchangeTails reports whether both trips can then be driven.
func exchangeTails(s *state) bool {
	touched := s.journal.touched
	idA, idB := touched[0], touched[1+s.rng.Below(len(touched)-1)]
	a, b := &s.trips[idA], &s.trips[idB]
	if a.Len() == 0 || b.Len() == 0 {
		return true
	}
	cutA, cutB := min(a.cut, a.Len()), min(b.cut, b.Len())
	switch {
	case s.m.HasTransfers():
		cutA, cutB = s.nearestBreak(a, cutA), s.nearestBreak(b, cutB)
	case s.m.DeliversFirst():
		if s.rng.Chance(0.5) {
			// The deliveries of each trip go on with the pickups of the other.
			cutA, cutB = a.FirstPickup(), b.FirstPickup()
		}
	case !s.m.Timed() && s.rng.Chance(0.5):
		s.m.Reverse(&b.Trip)
		cutB = b.Len() - cutB
	}
	if s.m.Divisible && (shareAStop(a.Visits[:cutA], b.Stops()[cutB:]) || shareAStop(b.Visits[:cutB], a.Stops()[cutA:])) {
		return false
	}
	s.scratch.CopyFrom(&a.Trip)
	s.m.ReplaceTail(&a.Trip, cutA, &b.Trip, cutB)
	s.m.ReplaceTail(&b.Trip, cutB, &s.scratch, cutA)
	return assignCheapest(s, idA) && assignCheapest(s, idB)
}

// assignCheapest finishes the edit of a trip on the cheapest type that can drive it, if any can.
func assignCheapest(s *state, id route.TripID) bool {
	t := &s.trips[id].Trip
	best := t.Type
	if best == route.NoType {
		// It was dissolved along with the other trip's vehicle.
		return false
	}
	if s.dropUnpaired(&s.trips[id]); t.Len() > 0 {
		if !s.m.Summarise(t) {
			return false
		}
		if best, _ = s.m.CheapestType(t, s.m.Types[best].Siblings&s.available|route.Only(best), s.overloadPrice); best == route.NoType {
			return false
		}
		if !s.trySeat(id, best) {
			return false
		}
	}
	s.assign(id, best)
	return true
}

func shareAStop(a, b []route.Visit) bool {
	for _, v := range a {
		for _, w := range b {
			if v.Node == w.Node {
				return true
			}
		}
	}
	return false
}

// swapType puts a touched trip on another type, before it is refilled. Greedy insertion never pays
// for a larger truck that only several stops together would justify, nor leaves stops out to fit a
// smaller one. If the type has no trip to spare, one that is on it takes this trip's type.
func (a *Annealer) swapType(seed route.NodeID, ceiling float64) bool {
	if a.ruin(seed, cutStrings); len(a.s.journal.touched) > 0 {
		drawOtherType(a.s)
	}
	return a.rebuild(ceiling)
}

func drawOtherType(s *state) {
	touched := s.journal.touched
	id := touched[s.rng.Below(len(touched))]
	own := s.trips[id].Type
	others := s.trips[id].Types &^ route.Only(own)
	if own == route.NoType || others == 0 {
		return
	}
	other := others.Draw(&s.rng)
	if !s.available.Has(other) {
		holder, found := findTripOn(s, other)
		if !found {
			return
		}
		forceType(s, holder, own)
	}
	forceType(s, id, other)
}

// findTripOn looks for a trip of a type, among the touched ones first.
func findTripOn(s *state, vehicleType int) (route.TripID, bool) {
	for _, id := range s.journal.touched {
		if s.trips[id].Type == vehicleType {
			return id, true
		}
	}
	start := s.rng.Below(len(s.trips))
	for i := range min(len(s.trips), farTrips) {
		if id := (start + i) % len(s.trips); s.trips[id].Type == vehicleType {
			return route.TripID(id), true
		}
	}
	return 0, false
}

// forceType puts a trip on a type, and queues the stops that refuse it or no longer fit.
func forceType(s *state, id route.TripID, vehicleType int) {
	t := s.touch(id)
	for at := t.Len() - 1; at >= 0; at-- {
		if !s.m.Nodes[t.Visits[at].Node].Types.Has(vehicleType) {
			s.remove(t, at, at+1)
		}
	}
	s.dropUnpaired(t)
	for at := t.cut; !s.m.Holds(&t.Trip, vehicleType); s.dropUnpaired(t) {
		at = min(at, t.Len()-1)
		s.remove(t, at, at+1)
	}
	if !slices.Contains(s.m.Types[vehicleType].Depots, t.Depot()) {
		s.m.ChooseDepot(&t.Trip, vehicleType)
	}
	s.finishEdit(id, vehicleType)
}

// swapDepot has a touched trip load at another of its type's depots, before it is refilled with what suits it there.
func (a *Annealer) swapDepot(seed route.NodeID, ceiling float64) bool {
	s := a.s
	if a.ruin(seed, cutStrings); len(s.journal.touched) == 0 {
		return a.rebuild(ceiling)
	}
	id := s.journal.touched[s.rng.Below(len(s.journal.touched))]
	if t := &s.trips[id]; t.Type != route.NoType {
		depots := s.m.Types[t.Type].Depots
		depot := depots[(slices.Index(depots, t.Depot())+1+s.rng.Below(len(depots)-1))%len(depots)]
		for at := t.Len() - 1; at >= 0; at-- {
			if !s.m.Stocks(depot, t.Visits[at].Node) {
				s.remove(t, at, at+1)
			}
		}
		s.m.SetDepot(&t.Trip, depot)
		s.finishEdit(id, t.Type)
	}
	return a.rebuild(ceiling)
}
