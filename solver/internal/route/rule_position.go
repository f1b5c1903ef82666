package route

import "github.com/atoll-routing/atoll/solver/problem"

// A store may have to be the first call of its trips, or the last.

// fixedCalls counts the visits of a trip's first call if it must be that, and likewise of its last.
type fixedCalls struct{ leading, trailing int32 }

// fixedCallsOf also reports whether every call is in its position.
func fixedCallsOf(m *Model, t *Trip) (fixed fixedCalls, inPosition bool) {
	var end int
	for first := 0; m.positions && first < t.Len(); first = end {
		end = m.callEnd(t, first)
		switch position := m.Orders[t.Visits[first].Node].Stop.Position; {
		case position == problem.First && first == 0:
			fixed.leading = int32(end)
		case position == problem.Last && end == t.Len():
			fixed.trailing = int32(end - first)
		case position != problem.Anywhere:
			return fixed, false
		}
	}
	return fixed, true
}

// keepPositions narrows the places that a stop may take on a trip.
func (m *Model) keepPositions(t *Trip, stop NodeID, first, last int) (int, int) {
	if !m.positions {
		return first, last
	}
	from, to := int(t.cargo.leading), t.Len()-int(t.cargo.trailing)
	switch position := m.Orders[stop].Stop.Position; {
	case position == problem.First && (from == 0 || m.mayJoin(t.Visits[0].Node, stop)):
		from, to = 0, from
	case position == problem.Last && (to == t.Len() || m.mayJoin(t.Visits[to].Node, stop)):
		from, to = to, t.Len()
	case position != problem.Anywhere:
		return 0, -1
	}
	return max(first, from), min(last, to)
}

func (m *Model) allowsPosition(t *Trip, stop NodeID, at int) bool {
	first, last := m.keepPositions(t, stop, at, at)
	return first <= last
}
