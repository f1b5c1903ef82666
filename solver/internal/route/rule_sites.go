package route

import (
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// Consecutive visits to one door count as one stop. At a site only the first call takes its fixed service. One
// that has to wait takes it after all, which summaries ignore and the scheduler adds.

// SharesDoors reports whether some door has several nodes.
func (f *features) SharesDoors() bool { return f.sharesDoors }

// NodesAtDoor returns a stop and the others of its door.
func (m *Model) NodesAtDoor(stop NodeID) []NodeID { return m.atDoor[m.Orders[stop].door] }

// StayAround widens some visits of a trip, from one position up to another, to all that it does at their doors.
func (m *Model) StayAround(t *Trip, from, to int) (int, int) {
	stays := func(at int) bool { return from < to && m.staysAtDoor(t.NodeBefore(at), t.Visits[at].Node) }
	for stays(from) {
		from--
	}
	for stays(to) {
		to++
	}
	return from, to
}

func (m *Model) callsAt(t *Trip, stop NodeID) bool {
	return slices.ContainsFunc(t.Stops(), func(v Visit) bool { return m.staysAtDoor(v.Node, stop) })
}

// staysAtDoor reports whether a visit to a node is at the door of the node before.
func (m *Model) staysAtDoor(before, node NodeID) bool {
	return m.sharesDoors && node >= m.Depots && m.Orders[before].door == m.Orders[node].door
}

// sparedService returns the seconds that a call saves by following another with no wait.
func (m *Model) sparedService(before, node NodeID) problem.Seconds {
	if stop := m.Orders[node].Stop; m.staysAtDoor(before, node) && stop.Site != "" {
		return stop.Service
	}
	return 0
}

func countStays(m *Model, t *Trip) (stays int32) {
	for at := 1; m.sharesDoors && at < t.Len(); at++ {
		stays += one(m.staysAtDoor(t.Visits[at-1].Node, t.Visits[at].Node))
	}
	return stays
}

// addedStops returns what the requested stop adds to the stops of a trip, in a plan that shares doors.
func (e *Evaluator) addedStops(t *Trip, at int) int32 {
	m := e.m
	if !m.sharesDoors {
		return 0
	}
	before, next := t.NodeBefore(at), t.Visits[at].Node
	return 1 - one(m.staysAtDoor(before, e.Stop)) - one(m.staysAtDoor(e.Stop, next)) + one(m.staysAtDoor(before, next))
}

// shareDoor adjusts the service of a new visit, and of the one after it, to their neighbours.
func (e *Evaluator) shareDoor(visit *timedVisit, t *Trip, at int) {
	m, before, next := e.m, t.NodeBefore(at), t.Visits[at].Node
	if visit.follows = m.mayJoin(before, e.Stop); visit.follows || m.mayJoin(next, e.Stop) {
		visit.spared = m.Orders[e.Stop].Stop.Service
		visit.own.Duration -= visit.spared
		return
	}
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
