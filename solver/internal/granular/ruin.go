package granular

import "github.com/atoll-routing/atoll/solver/problem"

// cut is where a string was removed, between two nodes that now follow each other.
type cut struct {
	gap
	// at is the position that the string had.
	at int32
}

// ruin cuts a few strings out of the trips near the seed. It also takes up some optional stops that are left out.
func (s *Screen) ruin(terms Terms) {
	// A long trip may pass the same place twice.
	again := s.rng.Chance(sameTripRate)
	unserved := 0
	for _, stop := range s.near.ruin[terms.Seed] {
		switch id := s.tripOf[stop]; {
		case id == nowhere:
			if unserved < unservedPerMove && s.saved[stop].trip == nowhere && s.near.isOptional(stop) {
				s.removed, s.added, unserved = append(s.removed, stop), s.added-s.near.skipCosts[stop], unserved+1
			}
		case s.trips[id].touched != s.stamp || again && s.isClearOfCuts(stop, int32(terms.Longest)):
			if s.cutString(id, stop, terms.Longest); len(s.cuts) == terms.Strings {
				return
			}
		}
	}
}

// isClearOfCuts reports whether more than some stops lie between a stop and each cut in its trip.
func (s *Screen) isClearOfCuts(stop, stops int32) bool {
	p := &s.saved[stop]
	for i := range s.cuts {
		if c := &s.cuts[i]; c.trip == p.trip && max(c.at-p.at, p.at-c.at) <= stops {
			return false
		}
	}
	return true
}

func (s *Screen) cutString(id, stop int32, longest float64) {
	order, at := s.touch(id).order, s.saved[stop].at
	head, tail := DrawString(s.rng, len(order), int(at), longest)
	s.remove(id, order[tail.From:tail.To])
	if s.cuts = append(s.cuts, cut{s.remove(id, order[head.From:head.To]), at}); s.trips[id].lateness > 0 {
		s.renewLateness(id)
	}
}

// remove takes a run of stops off a touched trip, as far as they are still on it, and returns the gap that it leaves.
func (s *Screen) remove(id int32, stops []int32) gap {
	t, from, to := &s.trips[id], int32(-1), int32(-1)
	var metres, quantity int64
	for _, stop := range stops {
		if s.tripOf[stop] == nowhere {
			continue
		}
		l := &s.links[stop]
		if from < 0 {
			from, metres = l.previous, int64(l.in)
		}
		s.tripOf[stop], s.removed, t.stops = nowhere, append(s.removed, stop), t.stops-1
		to, metres, quantity = l.next, metres+int64(l.out), quantity+s.m.Nodes[stop].Demand
	}
	if from < 0 {
		return gap{}
	}
	s.added -= t.PerMetre * float64(metres)
	s.bridge(t, from, to)
	s.load(id, -quantity)
	return gap{id, from, to}
}

// bridge connects two nodes of a trip, and renews its timings.
func (s *Screen) bridge(t *trip, from, to int32) {
	if s.connect(t, from, to); s.times != nil {
		s.retime(to, from)
	}
}

// connect joins two nodes of a trip, and charges for the leg.
func (s *Screen) connect(t *trip, from, to int32) {
	var leg problem.Leg
	if from != to {
		leg = s.m.Leg(from, to)
	}
	if s.join(t, from, to, leg.Metres); s.times != nil {
		s.times[from].out, s.times[to].in = leg.Seconds, leg.Seconds
	}
	s.edited = append(s.edited, from, to)
	s.added += t.PerMetre * float64(leg.Metres)
}
