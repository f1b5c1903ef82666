package hybrid

import "math"

// Where the triangle inequality fails, as it may on a road matrix, a trip can be shorter for
// calling at a stop on its way. One step of that stop's order is enough to earn the call.

// leastShortcut is the share of a trip that a shortcut must save, to be worth a visit.
const leastShortcut = 1e-3

// shortcuts lists the stops by way of which a stop is nearer to a base, in each direction.
type shortcuts struct {
	out, back []int32
}

func (m *Model) addShortcuts() {
	if !m.divisible || !m.legs.dense || m.depots > 1 && int(m.depots)*len(m.nodes)*len(m.nodes) > denseNodes*denseNodes {
		return
	}
	for base := range m.depots {
		m.shortcuts = append(m.shortcuts, m.shortcutsFrom(base))
	}
}

func (m *Model) shortcutsFrom(base int32) []shortcuts {
	const most = 4
	found := make([]shortcuts, len(m.nodes))
	saves := func(from, via, to int32) bool {
		return float64(m.leg(from, via).Metres)+float64(m.leg(via, to).Metres) < (1-2*leastShortcut)*float64(m.leg(from, to).Metres)
	}
	for stop := m.depots; stop < int32(len(m.nodes)); stop++ {
		s := &found[stop]
		for via := m.depots; via < int32(len(m.nodes)); via++ {
			if m.nodes[via].maxVisits == 1 {
				continue
			}
			if len(s.out) < most && saves(base, via, stop) {
				s.out = append(s.out, via)
			}
			if len(s.back) < most && saves(stop, via, base) {
				s.back = append(s.back, via)
			}
		}
	}
	return found
}

// tryShortcuts looks at the first and last legs of the rebuilt routes, which are the long ones.
func (e *engine) tryShortcuts() {
	if e.shortcuts == nil {
		return
	}
	for _, id := range e.journal.touched {
		if r := &e.routes[id]; r.stops() > 0 {
			found := e.shortcuts[r.depot()]
			out, back := found[r.visits[0].node].out, found[r.previous(r.stops())].back
			e.offerStep(out)
			e.offerStep(back)
		}
	}
}

// offerStep takes one step of one of some orders off a route, and inserts it where it costs least.
func (e *engine) offerStep(stops []int32) {
	if len(stops) == 0 {
		return
	}
	stop := stops[e.rng.below(len(stops))]
	for _, id := range e.routesOf[stop] {
		if at := e.routes[id].find(stop); at >= 0 && e.routes[id].visits[at].quantity > e.terms[stop].least {
			r := e.touch(id)
			e.resize(r, at, -1)
			e.book(id, r.kind)
			e.deliver(stop, -1, 0)
			e.insert(stop, math.MaxFloat32, false)
			e.reclaim(stop)
			return
		}
	}
}

// shortcut returns an offer that makes its route cheaper, as one can where the triangle inequality
// fails. A single step secures the gain, and leaves the rest of the order free for other shortcuts.
func (e *engine) shortcut() *offer {
	if e.request.visitsLeft <= 2 {
		return nil
	}
	for i := range e.offers {
		if o := &e.offers[i]; o.price < 0 && !o.topUp {
			if r := &e.routes[o.route]; o.kind == r.kind && o.price < -leastShortcut*r.value {
				return o
			}
		}
	}
	return nil
}
