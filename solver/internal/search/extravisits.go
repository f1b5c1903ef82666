package search

import (
	"slices"

	"github.com/atoll-routing/atoll/solver/internal/route"
)

// Each call at a store after the first may have a price. The search charges every call, and refunds one for each
// store that is called at.

// firstCalls returns, for each node, the refund of its store. It is nil if no call has a price. A store where a
// locked trip calls has had its refund.
func firstCalls(m *route.Model) []float64 {
	if !m.PricesCalls() {
		return nil
	}
	p, refunds := m.Problem, make([]float64, len(m.Nodes))
	storeOf, isCalled := p.Stores(), map[int]bool{}
	for _, trip := range p.Previous {
		for _, v := range trip.Visits {
			isCalled[storeOf[v.Stop]] = isCalled[storeOf[v.Stop]] || trip.Locked
		}
	}
	for stop := m.Depots; stop < route.NodeID(len(m.Nodes)); stop++ {
		if !isCalled[storeOf[m.StopOf(stop)]] {
			refunds[stop] = m.Orders[stop].Stop.ExtraVisitCost
		}
	}
	return refunds
}

// leader returns the first node of a stop's store for which something holds.
func (s *state) leader(stop route.NodeID, holds func(route.NodeID) bool) (route.NodeID, bool) {
	store := s.m.Orders[stop].Store
	if store == nil {
		return stop, holds(stop)
	}
	at := slices.IndexFunc(store.Nodes, holds)
	return store.Nodes[max(at, 0)], at >= 0
}

func (s *state) isVisited(stop route.NodeID) bool  { return s.orders[stop].visits > 0 }
func (s *state) wasVisited(stop route.NodeID) bool { return len(s.tripsOf[stop]) > 0 }
func (s *state) isQueued(stop route.NodeID) bool   { return s.orders[stop].queued == s.moves }

// refundLeft returns that of a stop's store if nothing calls there yet.
func (s *state) refundLeft(stop route.NodeID) float64 {
	if s.model.refunds == nil {
		return 0
	}
	if _, isCalled := s.leader(stop, s.isVisited); isCalled {
		return 0
	}
	return s.model.refunds[stop]
}

// addedVisitCosts returns what the move so far adds to them.
func (s *state) addedVisitCosts() (added float64) {
	j := &s.journal
	for i, id := range j.touched {
		added += s.m.CallFees(&s.trips[id].Trip) - s.m.CallFees(&j.saved[i])
	}
	for i := range j.queue {
		stop := j.queue[i].stop
		if first, _ := s.leader(stop, s.isQueued); first == stop {
			_, is := s.leader(stop, s.isVisited)
			_, was := s.leader(stop, s.wasVisited)
			added += s.model.refunds[stop] * (float64(bit(was)) - float64(bit(is)))
		}
	}
	return added
}

// visitCosts works them out afresh.
func (s *state) visitCosts() (costs float64) {
	for id := range s.trips {
		costs += s.m.CallFees(&s.trips[id].Trip)
	}
	for stop := s.m.Depots; stop < route.NodeID(len(s.model.refunds)); stop++ {
		if first, isCalled := s.leader(stop, s.isVisited); isCalled && first == stop {
			costs -= s.model.refunds[stop]
		}
	}
	return costs
}
