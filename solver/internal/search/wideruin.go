package search

import "github.com/atoll-routing/atoll/solver/internal/route"

// Where stops may be left out, whether to serve a far group is one decision, and no string of a few
// visits can reach it: the drive there is saved only with the last of them.

func (a *Annealer) wideRuin(seed route.NodeID, ceiling float64) bool {
	a.ruin(seed, ruinWidely)
	return a.rebuild(ceiling)
}

// ruinWidely takes a whole stretch out of one trip, and queues as many of the unserved stops around the
// seed. The trip is left unfinished.
func ruinWidely(s *state, seed route.NodeID) {
	id := s.latestTrip[seed]
	if s.orders[seed].visits == 0 {
		id = route.TripID(s.rng.Below(len(s.trips)))
	}
	wanted := 1 + s.rng.Below(widestRuin)
	if s.trips[id].Type != route.NoType && (s.orders[seed].visits > 0 || s.isShort() || s.rng.Chance(0.5)) {
		t := s.touch(id)
		from, to := 0, t.Len()
		if at := t.Find(seed); at >= 0 && s.rng.Chance(0.7) {
			from, to = longLegBefore(s, t, at), longLegAfter(s, t, at)
		}
		to = min(to, from+widestRuin)
		s.remove(t, from, to)
		t.cut, wanted = from, max(wanted, to-from)
	}
	if s.orders[seed].queued != s.moves {
		queueUnservedAround(s, seed, wanted)
	}
}

// longLegBefore returns the visit, up to a given one, that one of the longest legs leads to.
func longLegBefore(s *state, t *trip, at int) int { return longLeg(s, t, max(at-widestRuin, 0), at) }

func longLegAfter(s *state, t *trip, at int) int {
	return longLeg(s, t, at+1, min(at+widestRuin, t.Len()))
}

func longLeg(s *state, t *trip, first, last int) (best int) {
	longest := -1.0
	for at := first; at <= last; at++ {
		if metres := float64(t.Visits[at].Metres) * s.rng.Unit(); metres > longest {
			best, longest = at, metres
		}
	}
	return best
}

// queueUnservedAround spreads from a stop through its neighbours, and theirs.
func queueUnservedAround(s *state, seed route.NodeID, wanted int) {
	first := len(s.journal.queue)
	spread := func(from route.NodeID) {
		for _, stop := range s.model.near[from] {
			if s.orders[stop].missing > 0 && len(s.journal.queue)-first < wanted {
				s.queue(stop)
			}
		}
	}
	spread(seed)
	for i := first; i < len(s.journal.queue) && len(s.journal.queue)-first < wanted; i += 1 + neighbourCount/4 {
		spread(s.journal.queue[i].stop)
	}
}
