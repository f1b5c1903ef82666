package hybrid

import "github.com/atoll-routing/atoll/solver/solution"

// forgoImpossible cuts each order down to what could be delivered, so that one impossible stop does
// not keep the search hunting for a way to serve it.
func (m *Model) forgoImpossible(start solution.Solution) {
	for _, short := range solution.Explain(m.problem, start) {
		if short.Impossible {
			m.nodes[m.nodeOf[short.Stop]].kinds = 0
		}
	}
	for stop := m.depots; stop < int32(len(m.nodes)); stop++ {
		n, t := &m.nodes[stop], &m.terms[stop]
		t.wanted = n.demand
		if t.least > 1 {
			// With no more visits than this, the others can always spare the last one its minimum.
			n.maxVisits = int32(min(int64(n.maxVisits), n.demand/t.least))
		}
		n.demand = min(n.demand, m.keepCarriers(stop)*int64(n.maxVisits))
		if t.stop.Optional && n.demand < t.wanted {
			m.demand, m.past.sunk.Penalty = m.demand-t.wanted, m.past.sunk.Penalty+t.stop.SkipCost
			n.demand = 0
		}
		if n.demand == 0 {
			n.kinds = 0
		}
		m.servable += n.demand
	}
}

// keepCarriers leaves a stop the kinds that hold a delivery for it, and returns the most that one holds.
func (m *Model) keepCarriers(stop int32) (largest int64) {
	n := &m.nodes[stop]
	for kinds := n.kinds; kinds != 0; kinds &= kinds - 1 {
		k := &m.kinds[first(kinds)]
		if room := min(k.capacity, m.roomByWeight(k, &weights{}, stop)); room >= m.terms[stop].least && k.count > 0 {
			largest = max(largest, room)
		} else {
			n.kinds, m.restricted = n.kinds&^only(first(kinds)), true
		}
	}
	return largest
}
