package screen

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
		s.cross(a.gap, b.gap)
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
func (s *Screen) turnRound(stop, end route.NodeID) {
	for stop != end {
		n := &s.nodes[stop]
		s.edited, stop = append(s.edited, stop), n.next()
		n.legs = [2]leg{n.legs[after].reversed(), n.legs[before].reversed()}
		n.ready, n.due = unknown, unknown
	}
}

func (l leg) reversed() leg { return leg{l.to, l.from, l.metres, l.seconds} }
