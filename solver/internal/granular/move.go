package granular

import (
	"math"

	"github.com/atoll-routing/atoll/solver/internal/route"
)

const (
	// Barred stands in for an infinite price, which times nothing would not be zero.
	Barred = 1e100
	noRoom = math.MinInt64 / 2
)

// Terms are what the search asks of a move.
type Terms struct {
	// Seed is the stop that the ruin starts from. It cuts Strings of up to Longest stops.
	Seed    int32
	Strings int
	Longest float64
	// Allowance is the most that the move may add to the value of the trips, their overloads and their lateness.
	Allowance     float64
	OverloadPrice route.OverloadPrice
	// LatePrice is that of a second by which a trip misses a window or takes too long.
	LatePrice float64
	Spare     Spare
	// ServeRate and SkipRate are the chances that an optional stop is served, or skipped, whatever that costs.
	ServeRate, SkipRate float64
}

// Spare is an empty trip that a move may start, on a vehicle type.
type Spare struct {
	Offered bool
	Trip    int32
	Type    int
}

// move is the state of one try.
type move struct {
	stamp                    uint64
	overloadPrice, latePrice float64
	// added is the change in value so far.
	added   float64
	removed []int32
	cuts    []cut
	// looseEnds are stops to try every removed one before, and after.
	looseEnds [2][]int32
	// edited lists the nodes whose links have changed, some of them twice, and touched the trips.
	edited, touched []int32

	untilBlink int
	// The rest is scratch.
	keys       []int64
	candidates [mostCandidates]int32
	offers     [mostCandidates]offer
	// listed holds the candidates of one side, and lateness is parallel to the offers.
	listed   [mostCandidates / 2]int32
	lateness [mostCandidates]int64
}

// Try makes a move, and keeps it if it is within the terms and changes anything.
func (s *Screen) Try(terms Terms) (kept bool) {
	const rounding = 1e-9
	s.stamp++
	s.overloadPrice, s.latePrice, s.added = min(float64(terms.OverloadPrice), Barred), terms.LatePrice, 0
	s.removed, s.cuts, s.edited, s.touched = s.removed[:0], s.cuts[:0], s.edited[:0], s.touched[:0]
	s.ruin(terms)
	if s.rng.Chance(reconnectRate) {
		s.reconnect(terms.Allowance)
	}
	if terms.Spare.Offered {
		// It counts as a trip that the ruin has emptied, and so as paid for.
		id := s.indexOf(terms.Spare.Trip)
		s.setType(id, terms.Spare.Type)
		s.added += s.touch(id).Fixed
	}
	if kept = s.recreate(terms) && math.Abs(s.added) > rounding; kept {
		s.keep()
	} else {
		s.undo()
	}
	return kept
}

func (s *Screen) touch(id int32) *trip {
	t := &s.trips[id]
	if t.touched != s.stamp {
		t.touched, s.touched = s.stamp, append(s.touched, id)
	}
	return t
}

// join makes one node follow another in a trip.
func (s *Screen) join(t *trip, from, to, metres int32) {
	a, b := &s.links[from], &s.links[to]
	a.next, a.out, b.previous, b.in = to, metres, from, metres
	if from == t.depot {
		t.first = to
	}
	if to == t.depot {
		t.last = from
	}
}

// load adds to a trip's load, or takes from it, and charges for the change in its overload.
func (s *Screen) load(id int32, quantity int64) {
	room := &s.slots[id].room
	s.added += s.overloadPrice * float64(min(*room, 0)-min(*room-quantity, 0))
	*room -= quantity
}

func (s *Screen) undo() {
	for _, nodes := range [...][]int32{s.removed, s.edited} {
		for _, node := range nodes {
			s.links[node], s.tripOf[node] = s.saved[node].link, s.saved[node].trip
		}
		for i := 0; s.times != nil && i < len(nodes); i++ {
			if stop := nodes[i]; stop >= s.m.Depots {
				s.times[stop] = s.saved[stop].timing
			}
		}
	}
	for _, id := range s.touched {
		s.restoreTrip(id)
	}
}

func (s *Screen) keep() {
	for _, stop := range s.removed {
		s.saved[stop].trip = s.tripOf[stop]
	}
	for _, id := range s.touched {
		t := &s.trips[id]
		if t.stops == 0 && len(t.order) == 0 {
			// It is a spare that found no use.
			continue
		}
		t.order = t.order[:0]
		for stop := t.first; len(t.order) < int(t.stops); stop = s.links[stop].next {
			t.order = append(t.order, stop)
		}
		s.save(id)
		s.changed.Add(id - 1)
	}
}
