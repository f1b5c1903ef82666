package route

// Consecutive visits to one site are one call: they count as one stop, and only the first takes its
// fixed service.

// sharesCall reports whether a visit to a node continues the call at the node before.
func (m *Model) sharesCall(before, node int32) bool {
	return m.sites && node >= m.Depots && m.Orders[before].door == m.Orders[node].door
}

// sparedService returns the seconds that a visit saves by following another.
func (m *Model) sparedService(before, node int32) int32 {
	if m.sharesCall(before, node) {
		return m.Orders[node].Stop.Service
	}
	return 0
}

func countSharedCalls(m *Model, t *Trip) (shared int32) {
	for at := 1; m.sites && at < t.Len(); at++ {
		shared += one(m.sharesCall(t.Visits[at-1].Node, t.Visits[at].Node))
	}
	return shared
}

// addedCalls returns what the requested stop adds to the calls of a trip, in a plan with sites.
func (e *Evaluator) addedCalls(t *Trip, at int) int32 {
	m := e.m
	if !m.sites {
		return 0
	}
	before, next := t.NodeBefore(at), t.Visits[at].Node
	return 1 - one(m.sharesCall(before, e.Stop)) - one(m.sharesCall(e.Stop, next)) + one(m.sharesCall(before, next))
}

// shareCalls adjusts the service of a new visit, and of the one after it, to their neighbours.
func (e *Evaluator) shareCalls(visit *timedVisit, t *Trip, at int) {
	m, before, next := e.m, t.NodeBefore(at), t.Visits[at].Node
	visit.spared = m.sparedService(before, e.Stop)
	visit.own.Duration -= visit.spared
	if change := m.sparedService(before, next) - m.sparedService(e.Stop, next); change != 0 {
		own, rest := t.times[at].own, &t.times[at+1]
		own.Duration += change
		// No start is early enough for a segment that cannot be kept.
		visit.after = TimeSegment{Latest: -1}
		if own.Reaches(rest.seconds, rest.after) {
			visit.after = own.Merge(rest.seconds, rest.after)
		}
	}
}

func one(b bool) int32 {
	if b {
		return 1
	}
	return 0
}
