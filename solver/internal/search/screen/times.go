package screen

import (
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

// unknown is no time, so that retime goes past it.
const unknown = -1

// retime renews the times onward from one node of a trip and back from another, as far as they change.
func (s *Screen) retime(onward, back route.NodeID) {
	nodes, depots, edited := s.nodes, s.m.Depots, s.edited
	for ready := nodes[nodes[onward].previous()].ready; onward >= depots; {
		n := &nodes[onward]
		start := max(int64(ready)+int64(n.legs[before].seconds), int64(n.earliest))
		if ready = problem.Seconds(min(start+int64(n.service), problem.Never)); ready == n.ready {
			break
		}
		n.ready, edited, onward = ready, append(edited, onward), n.next()
	}
	for due := nodes[nodes[back].next()].due; back >= depots; {
		n := &nodes[back]
		start := int64(due) - int64(n.legs[after].seconds) - int64(n.service)
		if due = problem.Seconds(max(min(start, int64(n.latest)), 0)); due == n.due {
			break
		}
		n.due, edited, back = due, append(edited, back), n.previous()
	}
	s.edited = edited
}

// fitsBetween reports whether a visit is in time between a node that is left at ready and one that is due.
func (n *node) fitsBetween(ready, in, out, due problem.Seconds) bool {
	return max(int64(ready)+int64(in), int64(n.earliest)) <= min(int64(due)-int64(out)-int64(n.service), int64(n.latest))
}

// reaches reports whether a trip could go on from one node as another does from a second.
func (s *Screen) reaches(from, to route.NodeID) bool {
	return !s.timed || int64(s.nodes[from].ready)+int64(s.m.Leg(from, to).Seconds) <= int64(s.nodes[to].due)
}

// noStop asks isInTimeWith for the trip as it is.
const noStop = -1

// isInTimeWith walks a trip with the aimed stop in a gap, and checks its windows and its duration.
func (s *Screen) isInTimeWith(stop route.NodeID, g gap) bool {
	t, nodes := &s.trips[g.trip], s.nodes
	// busy is the time so far without waits. A trip that starts by latestStart is done at ready or later.
	var busy int64
	ready, latestStart := int64(t.Departure.Earliest), int64(t.Departure.Latest)
	visit := func(n *node, drive problem.Seconds) bool {
		start := max(ready+int64(drive), int64(n.earliest))
		latestStart = min(latestStart, int64(n.latest)-busy-int64(drive))
		busy, ready = busy+int64(drive)+int64(n.service), start+int64(n.service)
		return start <= int64(n.latest)
	}
	for at, drive := t.first, nodes[t.first].legs[before].seconds; ; {
		if at == g.to && stop != noStop {
			in, out := s.legs.Seconds()
			if !visit(&nodes[stop], in[g.from]) {
				return false
			}
			drive = out[g.to]
		}
		n := &nodes[at]
		if !visit(n, drive) {
			return false
		}
		if at == t.depot {
			return max(busy, ready-latestStart) <= int64(t.MostSeconds)
		}
		at, drive = n.next(), n.legs[after].seconds
	}
}

// barIfLate spoils the move if it has left a trip late or too long.
func (s *Screen) barIfLate(id route.TripID) {
	if s.timed && s.trips[id].stops > 0 && !s.isInTimeWith(noStop, gap{trip: id}) {
		s.added += barred
	}
}
