package search

import "github.com/atoll-routing/atoll/solver/internal/route"

// The orders of a group leave their trip together, and go back one after the other: the first to a trip with room for
// all, and the others to the same. A finished move drops a group that is on two trips.

// tripOfGroup returns a trip, other than one, that has some of a stop's group.
func (s *state) tripOfGroup(stop route.NodeID, other route.TripID) (route.TripID, bool) {
	for _, member := range s.m.Orders[stop].Group {
		for id := range s.visitsTo(member) {
			if id != other {
				return id, true
			}
		}
	}
	return 0, false
}

// groupMissing returns what a stop's group is still to be brought.
func (s *state) groupMissing(stop route.NodeID) (missing int64) {
	for _, member := range s.m.Orders[stop].Group {
		missing += s.orders[member].toDeliver()
	}
	return missing
}

// queueGroups withdraws and queues the rest of each queued order's group.
func (s *state) queueGroups() {
	for i := range s.journal.queue {
		for _, member := range s.m.Orders[s.journal.queue[i].stop].Group {
			if s.orders[member].queued != s.moves {
				s.queue(member)
				s.withdraw(member)
			}
		}
	}
}

// rankGroupsAlike gives the queued orders of a group the rank of the first.
func (s *state) rankGroupsAlike() {
	queue := s.journal.queue
	for i := range queue {
		group := s.m.Orders[queue[i].stop].Stop.Together
		for k := 0; group != 0 && k < i; k++ {
			if s.m.Orders[queue[k].stop].Stop.Together == group {
				queue[i].rank = queue[k].rank
			}
		}
	}
}

// dropPartedGroups withdraws the groups that a touched trip shares with another, and reports whether it had any.
func (s *state) dropPartedGroups(id route.TripID) (dropped bool) {
	for at := 0; s.m.HasGroups() && at < s.trips[id].Len(); at++ {
		stop := s.trips[id].Visits[at].Node
		if _, isParted := s.tripOfGroup(stop, id); isParted {
			for _, member := range s.m.Orders[stop].Group {
				s.withdraw(member)
			}
			at, dropped = -1, true
		}
	}
	return dropped
}
