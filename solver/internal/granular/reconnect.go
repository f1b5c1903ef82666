package granular

import "github.com/atoll-routing/atoll/solver/internal/route"

// reconnect joins the loose ends of two cuts the other way, which moves more stops at once than a rebuild could.
// It never adds to an overload.
func (s *Screen) reconnect() {
	if len(s.cuts) < 2 {
		return
	}
	a, b := s.cuts[0], s.cuts[1+s.rng.Below(len(s.cuts)-1)]
	switch {
	case !s.isOpen(a.gap) || !s.isOpen(b.gap):
	case a.trip != b.trip:
		s.crossTails(a.gap, b.gap)
	case s.m.Symmetric() && a.at < b.at:
		s.reverseBetween(a.gap, b.gap)
	case s.m.Symmetric():
		s.reverseBetween(b.gap, a.gap)
	}
}

// isOpen reports whether a gap has outlasted the later cuts, in a trip with stops left.
func (s *Screen) isOpen(g gap) bool {
	t := &s.trips[g.trip]
	return t.stops > 0 && (g.from == t.depot && t.first == g.to || s.nodes[g.from].trip == g.trip && s.nodes[g.from].next() == g.to)
}

func (s *Screen) metresOf(g gap) int64 {
	switch depot := s.trips[g.trip].depot; {
	case g.from != depot:
		return int64(s.nodes[g.from].legs[after].metres)
	case g.to != depot:
		return int64(s.nodes[g.to].legs[before].metres)
	}
	return 0
}

// reverseBetween turns round the stops from one gap to a later one (2-opt).
func (s *Screen) reverseBetween(a, b gap) {
	t := &s.trips[a.trip]
	if a == b || s.saved[a.to].at > s.saved[b.from].at || a.to == t.depot || b.from == t.depot {
		return
	}
	s.added -= t.PerMetre * float64(s.metresOf(a)+s.metresOf(b))
	s.turnRound(a.to, b.to)
	s.connect(t, a.from, b.from)
	if s.connect(t, a.to, b.to); s.timed {
		s.retime(b.from, a.to)
		s.barIfLate(a.trip)
	}
}

// turnRound flips the legs of the stops from one up to a node, and leaves their times unknown.
func (s *Screen) turnRound(stop, end int32) {
	for stop != end {
		n := &s.nodes[stop]
		s.edited, stop = append(s.edited, stop), n.next()
		n.legs = [2]leg{n.legs[after].reversed(), n.legs[before].reversed()}
		n.ready, n.due = unknown, unknown
	}
}

func (l leg) reversed() leg { return leg{l.to, l.from, l.metres, l.seconds} }

// tail sums up the stops of a trip from one on.
type tail struct {
	first, last, stops int32
	// metres are those between the stops, and back those from the last to the depot.
	load, metres, back int64
	// types are those that all of the stops allow.
	types route.TypeSet
}

func (s *Screen) tailFrom(stop int32) tail {
	t := tail{first: stop, types: route.AllTypes}
	for ; stop >= s.m.Depots; stop = s.nodes[stop].next() {
		node := &s.m.Nodes[stop]
		t.last, t.stops, t.load, t.types = stop, t.stops+1, t.load+node.Demand, t.types&node.Types
		t.metres, t.back = t.metres+t.back, int64(s.nodes[stop].legs[after].metres)
	}
	return t
}

// crossTails joins the head of each trip to the tail of the other (2-opt*).
func (s *Screen) crossTails(a, b gap) {
	if !s.reaches(a.from, b.to) || !s.reaches(b.from, a.to) {
		return
	}
	if t := &s.trips[b.trip]; s.m.Reversible() && s.rng.Chance(0.5) {
		s.turnRound(t.first, t.depot)
		t.first, t.last, b.from, b.to = t.last, t.first, b.to, b.from
	}
	tailA, tailB, slotA, slotB := s.tailFrom(a.to), s.tailFrom(b.to), &s.slots[a.trip], &s.slots[b.trip]
	if gained := tailB.load - tailA.load; gained > slotA.room || -gained > slotB.room || tailA.types&slotB.types == 0 || tailB.types&slotA.types == 0 {
		return
	}
	s.added -= slotA.perMetre*float64(s.metresOf(a)) + slotB.perMetre*float64(s.metresOf(b))
	s.replaceTail(a, tailA, tailB)
	s.replaceTail(b, tailB, tailA)
}

// replaceTail goes on from a gap with the tail of another trip, and then to the trip's own depot.
func (s *Screen) replaceTail(g gap, old, other tail) {
	t := &s.trips[g.trip]
	for stop := other.first; stop >= s.m.Depots; stop = s.nodes[stop].next() {
		s.nodes[stop].trip, s.edited = g.trip, append(s.edited, stop)
	}
	t.stops += other.stops - old.stops
	s.added += t.PerMetre * float64(other.metres-old.metres-old.back)
	last := g.from
	if other.stops > 0 {
		s.bridge(t, last, other.first)
		last = other.last
	}
	s.bridge(t, last, t.depot)
	s.load(g.trip, other.load-old.load)
	s.barIfLate(g.trip)
}
