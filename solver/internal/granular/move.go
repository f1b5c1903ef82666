package granular

import (
	"math"

	"github.com/atoll-routing/atoll/solver/internal/route"
)

const (
	// barred stands in for an infinite price, which times no overload would not be zero.
	barred = 1e100
	noRoom = math.MinInt64 / 2
)

// Terms are what the search asks of a move.
type Terms struct {
	// Seed is the stop that the ruin starts from. It cuts Strings of up to Longest stops.
	Seed    int32
	Strings int
	Longest float64
	// Allowance is the most that the move may add to the value of the trips and their overloads.
	Allowance     float64
	OverloadPrice route.OverloadPrice
	// ServeRate and SkipRate are the chances that an optional stop is served, or skipped, whatever that costs.
	ServeRate, SkipRate float64
}

// Change is a trip as a move would leave it.
type Change struct {
	Trip   int32
	Visits []route.Visit
}

// move is the state of one try.
type move struct {
	stamp uint64
	price float64
	// added is the change in value so far.
	added   float64
	removed []int32
	cuts    []cut
	// edited lists the nodes whose links have changed, some of them twice, and touched the trips.
	edited, touched []int32

	untilBlink int
	// The rest is scratch.
	keys       []int64
	candidates [mostCandidates]int32
	offers     [2 * mostCandidates]offer
	changes    []Change
	visits     []route.Visit
}

// Try makes a move and takes it back. If it was within the terms and changed anything, it returns the changes,
// which hold until the next call.
func (s *Screen) Try(terms Terms) []Change {
	s.stamp++
	s.price, s.added = min(float64(terms.OverloadPrice), barred), 0
	s.removed, s.cuts, s.edited, s.touched, s.changes = s.removed[:0], s.cuts[:0], s.edited[:0], s.touched[:0], s.changes[:0]
	s.ruin(terms)
	if s.rng.Chance(reconnectRate) {
		s.reconnect()
	}
	if s.recreate(terms) {
		s.noteChanges()
	}
	s.undo()
	return s.changes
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
	s.added += s.price * float64(min(*room, 0)-min(*room-quantity, 0))
	*room -= quantity
}

func (s *Screen) undo() {
	for _, nodes := range [...][]int32{s.removed, s.edited} {
		for _, node := range nodes {
			s.links[node], s.tripOf[node] = s.copied[node].link, s.copied[node].trip
		}
		for i := 0; s.times != nil && i < len(nodes); i++ {
			if stop := nodes[i]; stop >= s.m.Depots {
				s.times[stop] = s.copied[stop].timing
			}
		}
	}
	for _, id := range s.touched {
		s.restoreTrip(id)
	}
}

func (s *Screen) noteChanges() {
	const rounding = 1e-9
	if math.Abs(s.added) < rounding {
		return
	}
	s.visits = s.visits[:0]
	for _, id := range s.touched {
		start := len(s.visits)
		s.visits = s.appendVisits(s.visits, &s.trips[id])
		s.changes = append(s.changes, Change{Trip: id - 1, Visits: s.visits[start:]})
	}
}
