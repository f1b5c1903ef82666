package screen

import (
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/internal/squeaky"
)

// recreate inserts the removed stops one by one, each where it adds least. It gives up, and reports false,
// once the move would add more than its allowance.
func (s *Screen) recreate(terms Terms) bool {
	s.sortRemoved()
	s.edited, s.emptied = append(s.edited, s.removed...), s.emptied[:0]
	for _, id := range s.touched {
		if s.trips[id].stops == 0 {
			s.emptied = append(s.emptied, id)
		}
	}
	s.openEnds()
	for _, stop := range s.removed {
		// A trip that the ruin has emptied is offered as if it were paid for, since later stops share its price.
		budget := terms.Allowance + s.unspent() - s.added
		if s.near.isOptional(stop) {
			if !s.serveOrSkip(stop, budget, terms) {
				return false
			}
		} else if !s.insert(stop, budget) {
			s.wheel.Blame(stop, budget)
			return false
		}
	}
	s.added -= s.unspent()
	return s.added < terms.Allowance
}

// serveOrSkip reports whether either is within a budget.
func (s *Screen) serveOrSkip(stop route.NodeID, budget float64, terms Terms) bool {
	skipCost, worth := (1+terms.Zeal)*s.near.skipCosts[stop], budget
	if !s.rng.Chance(terms.ServeRate) {
		worth = min(budget, skipCost)
	}
	if !s.rng.Chance(terms.SkipRate) && s.insert(stop, worth) {
		return true
	}
	s.added += skipCost
	return skipCost < budget
}

// unspent is the fixed price of the trips that have no stop left.
func (s *Screen) unspent() (fixed float64) {
	for _, id := range s.emptied {
		if t := &s.trips[id]; t.stops == 0 {
			fixed += t.Fixed
		}
	}
	return fixed
}

// sortRemoved puts the most blamed stops first, or follows one of several fixed orders, chosen at random.
func (s *Screen) sortRemoved() {
	stops, byBlame := s.removed, s.rng.Chance(s.params.BlameRate)
	for i := 1; i < len(stops) && !byBlame; i++ {
		other := s.rng.Below(i + 1)
		stops[i], stops[other] = stops[other], stops[i]
	}
	if rule := s.wheel.Draw(s.rng, byBlame); rule.Ranks != nil {
		s.sortRemovedBy(rule.Ranks)
	}
}

func (s *Screen) sortRemovedBy(ranks []int32) {
	// A key holds a stop's rank, then its present place, and then the stop.
	const fieldBits = squeaky.RankBits
	stops := s.removed
	s.keys = s.keys[:0]
	for i, stop := range stops {
		s.keys = append(s.keys, (int64(ranks[stop])<<fieldBits|int64(i))<<fieldBits|int64(stop))
	}
	// Counting the smaller keys takes no branch that is hard to predict.
	for _, key := range s.keys {
		var at int64
		for _, other := range s.keys {
			at -= (other - key) >> 63
		}
		stops[at] = route.NodeID(key & (1<<fieldBits - 1))
	}
}
