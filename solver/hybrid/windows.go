package hybrid

import "math"

// A visit holds one of its stop's windows, which keeps every check constant in time. The functions
// here choose afresh for a whole route.

// chooseWindows gives a route the windows that make it shortest, if any choice works. The best
// departure is the first or the last allowed, or one that meets the edge of a window with no wait before it.
func (m *Model) chooseWindows(r *route) {
	home := m.bases[r.depot()].departure
	shortest, best := int64(math.MaxInt64), int64(home.earliest)
	try := func(departure int64) {
		if departure < int64(home.earliest) || departure > int64(home.latest) {
			return
		}
		if back, ok := m.drive(r, departure); ok && back-departure < shortest {
			shortest, best = back-departure, departure
		}
	}
	try(best)
	try(int64(home.latest))
	var offset int64
	for at := range r.visits {
		offset += int64(r.times[at].seconds)
		n := &m.nodes[r.visits[at].node]
		for _, window := range n.windows {
			try(int64(window.Start) - offset)
			try(int64(window.End) - offset)
		}
		offset += int64(r.times[at].own.duration)
	}
	m.drive(r, best)
}

// drive follows a route from a departure, putting each visit in the first window still open.
func (m *Model) drive(r *route, now int64) (back int64, ok bool) {
	for at := range r.visits {
		now += int64(r.times[at].seconds)
		n, window := &m.nodes[r.visits[at].node], 0
		for now > int64(n.windows[window].End) {
			if window++; window == len(n.windows) {
				return 0, false
			}
		}
		own := &r.times[at].own
		own.earliest, own.latest = n.windows[window].Start, n.windows[window].End
		now = max(now, int64(own.earliest)) + int64(own.duration)
	}
	return now, true
}

// hasWindowChoice reports whether some stop on the route has several windows.
func (m *Model) hasWindowChoice(r *route) bool {
	if m.choosesWindows {
		for at := range r.stops() {
			if len(m.nodes[r.visits[at].node].windows) > 1 {
				return true
			}
		}
	}
	return false
}

// resummarise is summarise for a route whose visits may not be in their best windows.
func (m *Model) resummarise(r *route) bool {
	if m.hasWindowChoice(r) {
		m.chooseWindows(r)
	}
	return m.summarise(r)
}

// settleAfresh is settle for a route whose visits may not be in their best windows.
func (e *engine) settleAfresh(id int32, kind int) {
	if r := &e.routes[id]; e.hasWindowChoice(r) {
		e.chooseWindows(r)
	}
	e.settle(id, kind)
}
