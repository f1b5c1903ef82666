package hybrid

import "slices"

// route is one trip. Its last visit is the return to the depot, so that every gap a stop can go
// into is the leg before some visit.
type route struct {
	summary
	visits []visit
	// times is parallel to visits, in a timed plan.
	times []timing
	// dearest is the highest zone rank on the route for each kind, in a plan with zones.
	dearest []uint16
	// touched and walked are the stamps of the last move and the last cluster that held the route.
	touched, walked uint64
	// loan indexes the largest loan to the route, if lent is the stamp of the present insertion.
	lent uint64
	loan int32
	// cut is where the last string was removed.
	cut int
}

// summary is what a route adds to the engine's totals, and what a quote needs to know of it.
type summary struct {
	kind int
	// kinds is the set that every stop on the route accepts.
	kinds    uint64
	load     int64
	overload int64
	metres   int64
	seconds  int32
	// booked is the number of stops counted in the totals.
	booked      int32
	cost, value float64
}

type visit struct {
	node int32
	// metres is the leg from the previous visit.
	metres   int32
	quantity int64
}

type timing struct {
	// before runs from the depot to the previous visit, after from this visit to the depot.
	before, after segment
	// own is the service, in the window chosen for it.
	own segment
	// seconds is the leg from the previous visit.
	seconds int32
}

func (r *route) stops() int { return len(r.visits) - 1 }

func (r *route) depot() int32 { return r.visits[len(r.visits)-1].node }

func (r *route) previous(at int) int32 {
	if at == 0 {
		return r.depot()
	}
	return r.visits[at-1].node
}

// find returns the position of a node, or -1.
func (r *route) find(node int32) int {
	for at := range r.visits {
		if r.visits[at].node == node {
			return at
		}
	}
	return -1
}

// shapeAs returns the route's shape in the tariff of a kind at its present depot.
func (r *route) shapeAs(kind int) shape {
	s := shape{metres: r.metres, lastLeg: r.visits[len(r.visits)-1].metres, seconds: r.seconds, calls: calls{stops: int32(r.stops())}}
	if kind < len(r.dearest) {
		s.zone = r.dearest[kind]
	}
	return s
}

func (r *route) copyFrom(other *route) {
	r.summary = other.summary
	r.visits = append(r.visits[:0], other.visits...)
	if len(other.times) > 0 {
		r.times = append(r.times[:0], other.times...)
	}
	if len(other.dearest) > 0 {
		r.dearest = append(r.dearest[:0], other.dearest...)
	}
}

// The functions below edit a route's visits. They keep its legs right and leave its summary stale.

func (m *Model) place(r *route, at int, node int32, quantity int64, window int) {
	r.visits = append(r.visits, visit{})
	copy(r.visits[at+1:], r.visits[at:])
	r.visits[at] = visit{node: node, quantity: quantity}
	if m.timed {
		r.times = append(r.times, timing{})
		copy(r.times[at+1:], r.times[at:])
		r.times[at].own = m.nodes[node].service(window)
		if m.unloads {
			r.times[at].own.duration = m.terms[node].stop.ServiceFor(quantity)
		}
	}
	m.link(r, at)
	m.link(r, at+1)
}

func (m *Model) drop(r *route, from, to int) {
	r.visits = r.visits[:from+copy(r.visits[from:], r.visits[to:])]
	if m.timed {
		r.times = r.times[:from+copy(r.times[from:], r.times[to:])]
	}
	m.link(r, from)
}

// reverse turns round the visits from one position up to another.
func (m *Model) reverse(r *route, from, to int) {
	slices.Reverse(r.visits[from:to])
	if m.timed {
		slices.Reverse(r.times[from:to])
	}
	for at := from; at <= to; at++ {
		m.link(r, at)
	}
}

func (m *Model) moveHome(r *route, depot int32) {
	last := r.stops()
	r.visits[last].node = depot
	if m.timed {
		r.times[last].own = m.nodes[depot].span
	}
	m.link(r, 0)
	m.link(r, last)
}

// link looks up the leg into a visit.
func (m *Model) link(r *route, at int) {
	leg := m.leg(r.previous(at), r.visits[at].node)
	r.visits[at].metres = leg.Metres
	if m.timed {
		r.times[at].seconds = leg.Seconds
	}
}

func (n *node) service(window int) segment {
	return segment{duration: n.span.duration, earliest: n.windows[window].Start, latest: n.windows[window].End}
}
