package search

import (
	"math"

	"github.com/atoll-routing/atoll/solver/internal/route"
)

// Where the triangle inequality fails, as it may on a road matrix, a trip can be shorter for
// calling at a stop on its way. One step of that stop's order is enough to earn the call.

// leastShortcut is the share of a trip that a shortcut must save, to be worth a visit.
const leastShortcut = 1e-3

// shortcuts lists the stops by way of which a stop is nearer to a depot, in each direction.
type shortcuts struct {
	out, back []route.NodeID
}

func newShortcuts(m *route.Model) (byDepot [][]shortcuts) {
	if !m.Divisible || !m.HasLegTable() || m.Depots > 1 && int(m.Depots)*len(m.Nodes)*len(m.Nodes) > route.DenseNodes*route.DenseNodes {
		return nil
	}
	for depot := range m.Depots {
		byDepot = append(byDepot, shortcutsFrom(m, depot))
	}
	return byDepot
}

func shortcutsFrom(m *route.Model, depot route.NodeID) []shortcuts {
	const most = 4
	found := make([]shortcuts, len(m.Nodes))
	saves := func(from, via, to route.NodeID) bool {
		return float64(m.Leg(from, via).Metres)+float64(m.Leg(via, to).Metres) < (1-2*leastShortcut)*float64(m.Leg(from, to).Metres)
	}
	for stop := m.Depots; stop < route.NodeID(len(m.Nodes)); stop++ {
		s := &found[stop]
		for via := m.Depots; via < route.NodeID(len(m.Nodes)); via++ {
			if m.Nodes[via].MaxVisits == 1 {
				continue
			}
			if len(s.out) < most && saves(depot, via, stop) {
				s.out = append(s.out, via)
			}
			if len(s.back) < most && saves(stop, via, depot) {
				s.back = append(s.back, via)
			}
		}
	}
	return found
}

// tryShortcuts looks at the first and last legs of the rebuilt trips, which are the long ones.
func (in *inserter) tryShortcuts() {
	s := in.s
	if s.model.shortcuts == nil || !s.params.Shortcuts {
		return
	}
	for _, id := range s.journal.touched {
		if t := &s.trips[id]; t.Len() > 0 {
			found := s.model.shortcuts[t.Depot()]
			out, back := found[t.Visits[0].Node].out, found[t.NodeBefore(t.Len())].back
			in.reinsertStep(out)
			in.reinsertStep(back)
		}
	}
}

// reinsertStep takes one step of one of some orders off a trip, and inserts it where it costs least.
func (in *inserter) reinsertStep(stops []route.NodeID) {
	if len(stops) == 0 {
		return
	}
	s := in.s
	stop := stops[s.rng.Below(len(stops))]
	if takeBackStep(s, stop) {
		in.insert(stop, math.MaxFloat32)
		in.eval.ForgetRefusals()
		s.reclaim(stop)
	}
}

// takeBackStep takes one step of an order off a visit that can spare it, if there is any.
func takeBackStep(s *state, stop route.NodeID) bool {
	for _, id := range s.tripsOf[stop] {
		if at := s.trips[id].Find(stop); at >= 0 && s.trips[id].Visits[at].Quantity > s.m.LeastDelivery(stop) {
			s.takeBack(id, at, 1)
			return true
		}
	}
	return false
}

// findShortcut returns an insertion that makes its trip cheaper. A single step secures the gain, and
// leaves the rest of the order free for other shortcuts.
func (in *inserter) findShortcut() *route.Insertion {
	if in.eval.VisitsLeft <= 2 || !in.s.params.Shortcuts {
		return nil
	}
	for i := range in.eval.Insertions {
		if found := &in.eval.Insertions[i]; found.Price < 0 && !found.TopUp && found.Trip != route.NewTrip {
			if t := &in.s.trips[found.Trip]; found.Type == t.Type && found.Price < -leastShortcut*t.Value {
				return found
			}
		}
	}
	return nil
}
