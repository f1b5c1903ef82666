package granular

// reconnect joins the loose ends of two cuts the other way, which moves more stops at once than a rebuild could.
// It does nothing where the loads or the windows would not allow that.
func (s *Screen) reconnect() {
	if len(s.cuts) < 2 {
		return
	}
	a, b := s.cuts[0], s.cuts[1+s.rng.Below(len(s.cuts)-1)]
	switch {
	case !s.isOpen(a.gap) || !s.isOpen(b.gap):
	case a.trip != b.trip:
		s.crossTails(a.gap, b.gap)
	case s.reversible && a.at < b.at:
		s.reverseBetween(a.gap, b.gap)
	case s.reversible:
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
	if a == b || s.copied[a.to].at > s.copied[b.from].at || a.to == t.depot || b.from == t.depot {
		return
	}
	s.added -= t.PerMetre * float64(s.metresOf(a)+s.metresOf(b))
	s.turnRound(a.to, b.to)
	s.bridge(t, a.from, b.from)
	s.bridge(t, a.to, b.to)
}

// turnRound flips the links of the stops from one up to a node.
func (s *Screen) turnRound(stop, end int32) {
	for stop != end {
		l := &s.links[stop]
		s.edited = append(s.edited, stop)
		stop, l.previous, l.next, l.in, l.out = l.next, l.next, l.previous, l.out, l.in
	}
}

// tail sums up the stops of a trip from one on.
type tail struct {
	load, metres int64
	stops        int32
}

func (s *Screen) tailFrom(stop, depot int32) (t tail) {
	for ; stop != depot; stop = s.links[stop].next {
		t.load, t.metres, t.stops = t.load+s.m.Nodes[stop].Demand, t.metres+int64(s.links[stop].out), t.stops+1
	}
	return t
}

// crossTails joins the head of each trip to the tail of the other (2-opt*).
func (s *Screen) crossTails(a, b gap) {
	ta, tb := &s.trips[a.trip], &s.trips[b.trip]
	if ta.depot != tb.depot {
		return
	}
	if s.reversible && s.rng.Chance(0.5) {
		s.turnRound(tb.first, tb.depot)
		tb.first, tb.last, b.from, b.to = tb.last, tb.first, b.to, b.from
	}
	tailA, tailB := s.tailFrom(a.to, ta.depot), s.tailFrom(b.to, tb.depot)
	gained := tailB.load - tailA.load
	if gained > s.slots[a.trip].room || -gained > s.slots[b.trip].room || !s.mayFollow(a.from, b.to) || !s.mayFollow(b.from, a.to) {
		return
	}
	s.added -= ta.PerMetre*float64(s.metresOf(a)) + tb.PerMetre*float64(s.metresOf(b)) + (ta.PerMetre-tb.PerMetre)*float64(tailA.metres-tailB.metres)
	ta.last, tb.last = tb.last, ta.last
	s.adopt(a, b.to, gained, tailB.stops-tailA.stops)
	s.adopt(b, a.to, -gained, tailA.stops-tailB.stops)
}

// adopt goes on from a gap with the tail of another trip.
func (s *Screen) adopt(g gap, next int32, load int64, stops int32) {
	t := s.touch(g.trip)
	for stop := next; stop != t.depot; stop = s.links[stop].next {
		s.tripOf[stop], s.edited = g.trip, append(s.edited, stop)
	}
	t.stops += stops
	s.bridge(t, g.from, next)
	s.load(g.trip, load)
}
