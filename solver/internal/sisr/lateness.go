package sisr

import (
	"math"

	"github.com/atoll-routing/atoll/solver/internal/granular"
)

// Tight windows leave few paths between feasible solutions, so the screen may let trips come late, at a price. The state
// keeps the last solution with no late trip meanwhile.

// lateness swings that price through a cycle, which is known as strategic oscillation. The price is low for a while, then
// rises until no trip is late, and then bars lateness for a while.
type lateness struct {
	// low is the price of a second at the start of a cycle, or 0 before the first.
	low float64
	// moves counts those of the present cycle. It is negative between two.
	moves int
	// lenient is false once the annealing is so cool that a cycle would only disturb it.
	lenient bool
}

// setPrice counts a move and gives it its price. It may send the move to a late trip, and reports whether that has
// resisted so long that it may need another.
func (l *lateness) setPrice(s *state, terms *granular.Terms) (isStuck bool) {
	terms.LatePrice = granular.Barred
	if l.moves < 0 || l.moves == 0 && !l.lenient {
		l.moves = min(l.moves+1, 0)
		return false
	}
	if l.moves++; l.low == 0 {
		l.low = firstLatePrice * s.pricePerSecond()
	}
	doublings := float64(max(l.moves-lenientMoves, 0)) / lateDoubling
	if doublings > 0 && !s.screen.IsLate() || doublings > mostLateDoublings {
		l.endCycle(s, doublings)
		return false
	}
	terms.LatePrice = l.low * math.Exp2(doublings)
	if doublings == 0 || !s.rng.Chance(lateReliefRate) {
		return false
	}
	terms.Seed = s.screen.LateStop()
	return doublings > stuckDoublings
}

// endCycle gives up trips that are still late, and steers the low price by how far it had to rise.
func (l *lateness) endCycle(s *state, doublings float64) {
	if s.screen.IsLate() {
		s.dropScreened(s.screen.TakeChanged())
		s.refreshScreen()
	}
	l.low = max(l.low*math.Exp(lateGain*(doublings-usualDoublings)), 1e-9)
	// Where lateness must be dear it opens few paths, and its relief does harm, so cycles grow rare.
	dearness := min(max(l.low/(dearLatePrice*s.pricePerSecond()), 1), 100)
	l.moves = -int(strictMoves * dearness * dearness)
}

// pricePerSecond is what the trips cost for each second of driving.
func (s *state) pricePerSecond() float64 {
	seconds := 1.0
	for id := range s.trips {
		for at := range s.trips[id].Len() {
			seconds += float64(s.trips[id].SecondsTo(at))
		}
	}
	return max(s.value/seconds, 1e-9)
}
