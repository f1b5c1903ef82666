package granular

// IsLate reports whether some trip misses a window or takes too long.
func (s *Screen) IsLate() bool { return s.late > 0 }

// LateStop draws a stop of a trip that IsLate.
func (s *Screen) LateStop() int32 {
	// The search has no late trip, so it is one that has changed.
	changed := s.changed.IDs()
	for at := s.rng.Below(len(changed)); ; at++ {
		if t := &s.trips[changed[at%len(changed)]+1]; t.lateness > 0 {
			return t.order[s.rng.Below(len(t.order))]
		}
	}
}

// noStop asks latenessWith for the trip as it is.
const noStop = -1

// latenessWith walks a trip with the aimed stop in a gap. It adds up the seconds by which the trip comes late, as if it
// then went back in time (Nagata, Bräysy and Dullaert, 2010), and those by which it takes too long.
func (s *Screen) latenessWith(stop int32, g gap) int64 {
	t, nodes := &s.trips[g.trip], s.m.Nodes
	// busy is the time so far without waits. A trip that starts by latestStart is done at ready or later.
	var busy, warp int64
	ready, latestStart := int64(t.Departure.Earliest), int64(t.Departure.Latest)
	visit := func(node, drive int32) {
		span := &nodes[node].Span
		start := max(ready+int64(drive), int64(span.Earliest))
		warp, latestStart = warp+max(start-int64(span.Latest), 0), min(latestStart, int64(span.Latest)-busy-int64(drive))
		busy, ready = busy+int64(drive)+int64(span.Duration), min(start, int64(span.Latest))+int64(span.Duration)
	}
	drive := s.times[t.first].in
	for node := t.first; ; drive, node = s.times[node].out, s.links[node].next {
		if node == g.to && stop != noStop {
			in, out := s.legs.Seconds()
			visit(stop, in[g.from])
			drive = out[g.to]
		}
		if visit(node, drive); node == t.depot {
			break
		}
	}
	duration := max(busy, ready-max(latestStart, int64(t.Departure.Earliest)))
	return warp + max(duration-int64(t.MostSeconds), 0)
}

// setLateness charges for the change in that of a touched trip.
func (s *Screen) setLateness(t *trip, seconds int64) {
	s.added += s.latePrice * float64(seconds-t.lateness)
	t.lateness = seconds
}

// renewLateness works out that of a touched trip.
func (s *Screen) renewLateness(id int32) {
	var seconds int64
	if s.trips[id].stops > 0 {
		seconds = s.latenessWith(noStop, gap{trip: id})
	}
	s.setLateness(&s.trips[id], seconds)
}

// latenessAcross is how late a trip would be if it went on from one node as another does from a second.
func (s *Screen) latenessAcross(from, to int32) int64 {
	if s.times == nil {
		return 0
	}
	return max(int64(s.times[from].ready)+int64(s.m.Leg(from, to).Seconds)-int64(s.times[to].due), 0)
}
