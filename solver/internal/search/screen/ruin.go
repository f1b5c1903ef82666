package screen

import "github.com/atoll-routing/atoll/solver/internal/route"

// cut is where a string was removed, between two nodes that now follow each other.
type cut struct {
	gap
	// at is the position that the string had.
	at int32
}

// ruin cuts a few strings out of the trips near the seed. It also takes up some optional stops that are left out.
func (s *Screen) ruin(terms Terms) {
	// A long trip may pass the same place twice.
	again := s.rng.Chance(s.params.SameTripRate)
	unserved := 0
	wanted := s.drawPartners(terms.Seed)
	for _, stop := range s.near.ruin[terms.Seed] {
		switch id := s.nodes[stop].trip; {
		case id == nowhere:
			if unserved < unservedPerMove && s.saved[stop].trip == nowhere && s.near.isOptional(stop) {
				s.removed, s.added, unserved = append(s.removed, stop), s.added-(1+terms.Zeal)*s.near.skipCosts[stop], unserved+1
			}
		case !s.isPartner(&wanted, stop):
		case s.trips[id].touched != s.stamp || again && s.isClearOfCuts(stop, int32(terms.Longest)):
			if s.cutString(id, stop, terms.Longest); len(s.cuts) == terms.Strings {
				return
			}
		}
	}
}

// isClearOfCuts reports whether more than some stops lie between a stop and each cut in its trip.
func (s *Screen) isClearOfCuts(stop route.NodeID, stops int32) bool {
	p := &s.saved[stop]
	for i := range s.cuts {
		if c := &s.cuts[i]; c.trip == p.trip && max(c.at-p.at, p.at-c.at) <= stops {
			return false
		}
	}
	return true
}

func (s *Screen) cutString(id route.TripID, stop route.NodeID, longest float64) {
	order, at := s.touch(id).order, s.saved[stop].at
	head, tail := DrawString(s.rng, len(order), int(at), longest)
	s.remove(id, order[tail.From:tail.To])
	s.cuts = append(s.cuts, cut{s.remove(id, order[head.From:head.To]), at})
}

// remove takes a run of stops off a touched trip, as far as they are still on it, and returns the gap that it leaves.
func (s *Screen) remove(id route.TripID, stops []route.NodeID) gap {
	t, from, to := &s.trips[id], route.NodeID(-1), route.NodeID(-1)
	var metres, quantity int64
	for _, stop := range stops {
		n := &s.nodes[stop]
		if n.trip == nowhere {
			continue
		}
		if from < 0 {
			from, metres = n.previous(), int64(n.legs[before].metres)
		}
		to, metres, quantity = n.next(), metres+int64(n.legs[after].metres), quantity+s.m.Nodes[stop].Demand
		s.removed, t.stops = append(s.removed, stop), t.stops-1
		n.leave()
	}
	if from < 0 {
		return gap{}
	}
	s.added -= t.PerMetre * float64(metres)
	s.bridge(t, from, to)
	s.load(id, -quantity)
	return gap{id, from, to}
}
