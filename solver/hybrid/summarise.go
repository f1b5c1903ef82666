package hybrid

// summarise works out a route's load, length, timing and zones from its visits. It reports whether
// some vehicle could drive it, given room and a long enough shift.
func (m *Model) summarise(r *route) bool {
	var load, metres int64
	var longest int32
	for i := range r.visits {
		v := &r.visits[i]
		load, metres, longest = load+v.quantity, metres+int64(v.metres), max(longest, v.metres)
	}
	r.load, r.metres, r.kinds = load, metres, ^uint64(0)>>(64-len(m.kinds))
	clear(r.dearest)
	if m.restricted || m.zoneRanks != nil {
		for i := range r.stops() {
			m.admit(r, r.visits[i].node)
		}
	}
	return longest < noRoad && (!m.timed || m.schedule(r, 0, r.stops()))
}

// admit narrows a route's kinds, and raises its zones, to those of a stop on it.
func (m *Model) admit(r *route, stop int32) {
	r.kinds &= m.nodes[stop].kinds
	if m.zoneRanks != nil {
		ranks := m.zoneRanks[int(stop)*len(r.dearest):]
		for t := range r.dearest {
			r.dearest[t] = max(r.dearest[t], ranks[t])
		}
	}
}

// schedule renews the segments that span any of the visits from one position to another, and
// reports whether every window is met.
func (m *Model) schedule(r *route, from, to int) bool {
	times, last := r.times, len(r.times)-1
	if from == 0 {
		times[0].before = m.bases[r.depot()].departure
	}
	so := times[from].before
	for at := from; at <= last; at++ {
		t := &times[at]
		if !so.reaches(t.seconds, t.own) {
			return false
		}
		t.before, so = so, so.then(t.seconds, t.own)
	}
	r.seconds = so.duration
	times[last].after = times[last].own
	at := min(to, last-1)
	for so = times[at+1].after; at >= 0; at-- {
		so = times[at].own.then(times[at+1].seconds, so)
		times[at].after = so
	}
	return true
}

// resize adds to the quantity of a visit, or takes from it, and keeps the route's summary right.
func (m *Model) resize(r *route, at int, change int64) {
	v := &r.visits[at]
	v.quantity, r.load = v.quantity+change, r.load+change
	if m.unloads {
		r.times[at].own.duration = m.terms[v.node].stop.ServiceFor(v.quantity)
		m.schedule(r, at, at)
	}
}

// suits reports whether a kind at the route's base may drive it, its capacity aside.
func (m *Model) suits(r *route, kind int) bool {
	k := &m.kinds[kind]
	return r.kinds&only(kind) != 0 && r.seconds <= k.maxDuration && r.stops() <= int(k.maxStops) &&
		r.metres <= k.maxMetres && (m.measures == 0 || !m.tooHeavy(r, k))
}
