package screen

import (
	"math"

	"github.com/atoll-routing/atoll/solver/internal/route"
)

// barred stands in for an infinite price, which times nothing would not be zero.
const barred = 1e100

// Terms are what the search asks of a move.
type Terms struct {
	// Seed is the stop that the ruin starts from. It cuts Strings of up to Longest stops.
	Seed    route.NodeID
	Strings int
	Longest float64
	// Allowance is the most that the move may add to the value of the trips and their overloads.
	Allowance     float64
	OverloadPrice route.OverloadPrice
	// ServeRate and SkipRate are the chances that an optional stop is served, or skipped, whatever that costs.
	ServeRate, SkipRate float64
	// Zeal is the share by which skip costs are overrated.
	Zeal float64
}

// move is the state of one try.
type move struct {
	stamp         uint64
	overloadPrice float64
	// added is the change in value so far.
	added   float64
	removed []route.NodeID
	cuts    []cut
	// opened lists the gaps that every removed stop is tried in.
	opened []candidate
	// edited lists the nodes that have changed, some of them twice, and touched the trips.
	edited  []route.NodeID
	touched []route.TripID
	// emptied lists the trips that had no stop left after the ruin.
	emptied []route.TripID

	untilBlink int
	// The rest is scratch.
	keys       []int64
	candidates []candidate
	detours    [mostCandidates]detour
}

// Try makes a move, and keeps it if it is within the terms and changes anything.
func (s *Screen) Try(terms Terms) (kept bool) {
	const rounding = 1e-9
	s.stamp++
	s.overloadPrice, s.added = min(float64(terms.OverloadPrice), barred), 0
	s.removed, s.cuts, s.edited, s.touched = s.removed[:0], s.cuts[:0], s.edited[:0], s.touched[:0]
	s.opened = s.opened[:0]
	s.ruin(terms)
	if s.rng.Chance(s.params.ReconnectRate) {
		s.reconnect()
	}
	if kept = s.recreate(terms) && math.Abs(s.added) > rounding; kept {
		s.keep()
	} else {
		s.undo()
	}
	return kept
}

func (s *Screen) touch(id route.TripID) *trip {
	t := &s.trips[id]
	if t.touched != s.stamp {
		t.touched, s.touched = s.stamp, append(s.touched, id)
	}
	return t
}

// load adds to a trip's load, or takes from it, and charges for the change in its overload.
func (s *Screen) load(id route.TripID, quantity int64) {
	room := &s.slots[id].room
	s.added += s.overloadPrice * float64(min(*room, 0)-min(*room-quantity, 0))
	*room -= quantity
}

func (s *Screen) undo() {
	nodes, saved := s.nodes, s.saved[:len(s.nodes)]
	for _, at := range s.edited {
		nodes[at] = saved[at]
	}
	for _, id := range s.touched {
		s.restoreTrip(id)
	}
}

func (s *Screen) keep() {
	s.changed = s.changed[:0]
	for _, stop := range s.removed {
		s.saved[stop] = s.nodes[stop]
	}
	for _, id := range s.touched {
		t := &s.trips[id]
		t.order = t.order[:0]
		for stop := t.first; len(t.order) < int(t.stops); stop = s.nodes[stop].next() {
			t.order = append(t.order, stop)
		}
		s.save(id)
		s.changed = append(s.changed, id-1)
	}
}
