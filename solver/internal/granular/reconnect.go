package granular

import "github.com/atoll-routing/atoll/solver/internal/route"

// reconnect joins the loose ends of two cuts the other way, which moves more stops at once than a rebuild could.
// It does nothing where the loads or the windows would not allow that.
func (s *Screen) reconnect(allowance float64) {
	if len(s.cuts) < 2 {
		return
	}
	a, b := s.cuts[0], s.cuts[1+s.rng.Below(len(s.cuts)-1)]
	switch {
	case !s.isOpen(a.gap) || !s.isOpen(b.gap):
	case a.trip != b.trip:
		s.crossTails(a.gap, b.gap, allowance)
	case s.m.Symmetric() && a.at < b.at:
		s.reverseBetween(a.gap, b.gap)
	case s.m.Symmetric():
		s.reverseBetween(b.gap, a.gap)
	}
}

// isOpen reports whether a gap has outlasted the later cuts, in a trip with stops left.
func (s *Screen) isOpen(g gap) bool {
	t := &s.trips[g.trip]
	return t.stops > 0 && (g.from == t.depot && t.first == g.to || s.tripOf[g.from] == g.trip && s.links[g.from].next == g.to)
}

func (s *Screen) metresOf(g gap) int64 {
	switch depot := s.trips[g.trip].depot; {
	case g.from != depot:
		return int64(s.links[g.from].out)
	case g.to != depot:
		return int64(s.links[g.to].in)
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
	if s.connect(t, a.to, b.to); s.times != nil {
		s.retime(b.from, a.to)
		s.renewLateness(a.trip)
	}
}

// turnRound flips the links of the stops from one up to a node, and leaves their timings unknown.
func (s *Screen) turnRound(stop, end int32) {
	for stop != end {
		if s.edited = append(s.edited, stop); s.times != nil {
			s.times[stop] = timing{ready: unknown, due: unknown, in: s.times[stop].out, out: s.times[stop].in}
		}
		l := &s.links[stop]
		stop, l.previous, l.next, l.in, l.out = l.next, l.next, l.previous, l.out, l.in
	}
}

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
	for ; stop >= s.m.Depots; stop = s.links[stop].next {
		node := &s.m.Nodes[stop]
		t.last, t.stops, t.load, t.types = stop, t.stops+1, t.load+node.Demand, t.types&node.Types
		t.metres, t.back = t.metres+t.back, int64(s.links[stop].out)
	}
	return t
}

// crossTails joins the head of each trip to the tail of the other (2-opt*).
func (s *Screen) crossTails(a, b gap, allowance float64) {
	if s.latePrice*float64(s.latenessAcross(a.from, b.to)+s.latenessAcross(b.from, a.to)) > crossingTolerance*allowance {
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
	for stop := other.first; stop >= s.m.Depots; stop = s.links[stop].next {
		s.tripOf[stop], s.edited = g.trip, append(s.edited, stop)
	}
	t.stops += other.stops - old.stops
	s.added += t.PerMetre * float64(other.metres-old.metres-old.back)
	last := g.from
	if other.stops > 0 {
		s.bridge(t, last, other.first)
		last = other.last
	}
	s.bridge(t, last, t.depot)
	if s.load(g.trip, other.load-old.load); s.times != nil {
		s.renewLateness(g.trip)
	}
}
