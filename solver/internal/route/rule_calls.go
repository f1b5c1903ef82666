package route

import (
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// Consecutive visits for the orders of one store are one call, for as long as their windows leave a time for
// it. The first visit takes the whole service and every window, and the others no time.

// Store is one with several nodes, whose calls the search must count or fill together.
type Store struct {
	Nodes []NodeID
	// MaxCalls leaves out those of locked trips.
	MaxCalls int32
	// Least is the smallest delivery of a call.
	Least int64
	// sameWindows is true when its orders may always share a call.
	sameWindows bool
}

func addStores(m *Model) {
	members := map[int][]NodeID{}
	for stop, store := range m.Problem.Stores() {
		if s := &m.Problem.Stops[stop]; s.Order != "" && s.Ordered() > 0 {
			members[store] = append(members[store], m.NodeOf[stop])
		}
	}
	for _, nodes := range members {
		first := m.Orders[nodes[0]].Stop
		store := &Store{Nodes: nodes, MaxCalls: maxVisits(first), Least: first.MinDelivery, sameWindows: true}
		var demand int64
		for _, node := range nodes {
			stop := m.Orders[node].Stop
			demand, store.sameWindows = demand+stop.Demand, store.sameWindows && slices.Equal(m.Orders[node].windows, m.Orders[nodes[0]].windows)
		}
		for _, node := range nodes {
			// The other orders may make up the rest.
			o := &m.Orders[node]
			if o.least = max(store.Least-demand+o.Stop.Demand, 1); len(nodes) > 1 {
				o.Store, m.stores = store, true
				m.limitsCalls = m.limitsCalls || first.MaxVisits > 0 || store.Least > 1
			}
		}
	}
}

// LimitsCalls reports whether some Store bounds the number of its calls or their size.
func (f *features) LimitsCalls() bool { return f.limitsCalls }

// mayJoin reports whether a visit to a node can be in one call with a visit to another.
func (m *Model) mayJoin(other, node NodeID) bool {
	if !m.stores {
		return false
	}
	a, b := &m.Orders[other], &m.Orders[node]
	var room [4]problem.Window
	return a.Store != nil && a.Store == b.Store && (a.Store.sameWindows || len(problem.Overlap(room[:0], a.windows, b.windows)) > 0)
}

// CallEnd returns the position after the last visit of the call that begins at one.
func (m *Model) CallEnd(visits []Visit, first int) int {
	end := first + 1
	for ; m.stores && end < len(visits); end++ {
		for at := end - 1; at >= first; at-- {
			if !m.mayJoin(visits[at].Node, visits[end].Node) {
				return end
			}
			if m.Orders[visits[at].Node].Store.sameWindows {
				break
			}
		}
	}
	return end
}

// callEnd is CallEnd for a trip that may have been given its calls.
func (m *Model) callEnd(t *Trip, first int) int {
	if t.cargo == nil || t.cargo.given == nil {
		return m.CallEnd(t.Visits, first)
	}
	end := first + 1
	for end < t.Len() && t.cargo.given[end].Joins {
		end++
	}
	return end
}

// CallAround returns the bounds of the call that holds a visit.
func (m *Model) CallAround(t *Trip, at int) (first, end int) {
	for first = at; m.stores && first > 0 && m.Orders[t.Visits[first-1].Node].door == m.Orders[t.Visits[at].Node].door; {
		first--
	}
	for end = m.CallEnd(t.Visits, first); end <= at; {
		first, end = end, m.CallEnd(t.Visits, end)
	}
	return first, end
}

// timeCall gives the visits of one call the lengths and the windows that their goods take.
func (m *Model) timeCall(t *Trip, first, end int) {
	node, own := t.Visits[first].Node, &t.times[first].own
	if m.Orders[node].Store != nil {
		*own = m.Nodes[node].Span
	}
	handled := t.handled(first)
	for at := first + 1; at < end; at++ {
		span := m.Nodes[t.Visits[at].Node].Span
		handled, own.Earliest, own.Latest = handled+t.handled(at), max(own.Earliest, span.Earliest), min(own.Latest, span.Latest)
		t.times[at].own = anyTime
	}
	own.Duration = m.Orders[node].Stop.ServiceFor(handled) - m.sparedService(t.NodeBefore(first), node)
}

func (t *Trip) handled(at int) int64 { return t.Visits[at].Quantity + t.Pickup(at) }

// timeCalls times every call, where an edit can change the length of another visit.
func (m *Model) timeCalls(t *Trip) {
	if m.timed && (m.sharesDoors || m.unloads && m.collects) {
		for first := 0; first < t.Len(); {
			end := m.callEnd(t, first)
			m.timeCall(t, first, end)
			first = end
		}
	}
}

// allowsCallAt keeps the requested stop from parting the call of another store, and from making a call too many.
func (e *Evaluator) allowsCallAt(t *Trip, at int) bool {
	m, before, next := e.m, t.NodeBefore(at), t.Visits[at].Node
	return m.mayJoin(before, e.Stop) || m.mayJoin(next, e.Stop) || !e.MustJoin && !m.mayJoin(before, next)
}

// CallFees adds up what a trip's calls would cost if none were the first at its store.
func (m *Model) CallFees(t *Trip) (fees float64) {
	for first := 0; m.pricesCalls && first < t.Len(); first = m.CallEnd(t.Visits, first) {
		fees += m.Orders[t.Visits[first].Node].Stop.ExtraVisitCost
	}
	return fees
}
