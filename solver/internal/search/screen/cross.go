package screen

import "github.com/atoll-routing/atoll/solver/internal/route"

// stretch sums up the stops of a trip on one side of a gap: its head or its tail.
type stretch struct {
	side int32
	// inner is the stop at the gap, and outer the one at the depot.
	inner, outer route.NodeID
	stops        int32
	// metres are those between the stops, and toDepot those of the outer leg.
	load, metres, toDepot int64
	// types are those that all of the stops allow.
	types route.TypeSet
}

func (s *Screen) stretchFrom(g gap, side int32) stretch {
	t := stretch{side: side, inner: g.end(side), types: route.AllTypes}
	for stop := t.inner; stop >= s.m.Depots; stop = s.nodes[stop].neighbour(side) {
		node := &s.m.Nodes[stop]
		t.outer, t.stops, t.load, t.types = stop, t.stops+1, t.load+node.Demand, t.types&node.Types
		t.metres, t.toDepot = t.metres+t.toDepot, int64(s.nodes[stop].legs[side].metres)
	}
	return t
}

// cross joins the head of each trip to the tail of the other (2-opt*). Where their types differ, it matters
// whether the tails change vehicles or the heads do, so one is tried if the other does not suit.
func (s *Screen) cross(a, b gap) {
	if !s.reaches(a.from, b.to) || !s.reaches(b.from, a.to) {
		return
	}
	if t := &s.trips[b.trip]; s.m.Reversible() && s.rng.Chance(0.5) {
		s.turnRound(t.first, t.depot)
		t.first, t.last, b.from, b.to = t.last, t.first, b.to, b.from
	}
	if s.slots[a.trip].types == s.slots[b.trip].types {
		s.trade(a, b, after)
	} else if side := int32(s.rng.Below(2)); !s.trade(a, b, side) {
		s.trade(a, b, opposite(side))
	}
}

// trade swaps the stops on one side of two gaps, and reports whether the vehicles could take them.
func (s *Screen) trade(a, b gap, side int32) bool {
	ofA, ofB, slotA, slotB := s.stretchFrom(a, side), s.stretchFrom(b, side), &s.slots[a.trip], &s.slots[b.trip]
	if gained := ofB.load - ofA.load; gained > slotA.room || -gained > slotB.room || ofA.types&slotB.types == 0 || ofB.types&slotA.types == 0 {
		return false
	}
	s.added -= slotA.perMetre*float64(s.metresOf(a)) + slotB.perMetre*float64(s.metresOf(b))
	s.replace(a, ofA, ofB)
	s.replace(b, ofB, ofA)
	return true
}

// replace puts the stretch of another trip between a gap and the trip's own depot.
func (s *Screen) replace(g gap, old, other stretch) {
	t, side := &s.trips[g.trip], old.side
	for stop := other.inner; stop >= s.m.Depots; stop = s.nodes[stop].neighbour(side) {
		s.nodes[stop].trip, s.edited = g.trip, append(s.edited, stop)
	}
	t.stops += other.stops - old.stops
	s.added += t.PerMetre * float64(other.metres-old.metres-old.toDepot)
	outer := g.end(opposite(side))
	if other.stops > 0 {
		s.bridgeOutward(t, outer, other.inner, side)
		outer = other.outer
	}
	s.bridgeOutward(t, outer, t.depot, side)
	s.load(g.trip, other.load-old.load)
	s.barIfLate(g.trip)
}

// bridgeOutward puts one node on a side of another.
func (s *Screen) bridgeOutward(t *trip, inner, outer route.NodeID, side int32) {
	if side == before {
		inner, outer = outer, inner
	}
	s.bridge(t, inner, outer)
}
