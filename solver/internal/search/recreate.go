package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/atoll-routing/atoll/solver/internal/squeaky"
)

// recreate inserts the queued orders one by one, each where it costs least. It gives up, and reports
// false, once the penalised cost would pass a ceiling or more than mayMiss units find no place.
func (in *inserter) recreate(ceiling float64, mayMiss int64) bool {
	s := in.s
	sortQueue(s)
	least := int64(math.MaxInt64)
	for i := range s.journal.queue {
		least = min(least, s.orders[s.journal.queue[i].stop].missing)
	}
	in.sampleFarTrips(max(least, 1))
	in.reopenShare, in.reserves = 1, s.m.SharesDoors() && s.rng.Chance(reserveRate)
	if s.rng.Chance(reopenRate) {
		in.reopenShare = s.rng.Unit() * reopenMost
	}
	if s.fleet != nil {
		in.drawVehicleNoise()
	}
	if s.model.hasOrderRules {
		return in.recreateByRules(ceiling, mayMiss)
	}
	splitFreely := s.m.Divisible && s.rng.Chance(freeSplitRate)
	for i := 0; i < len(s.journal.queue); i++ { //nolint:intrange // An ejection chain may queue further orders.
		stop := s.journal.queue[i].stop
		in.fill(stop, ceiling, splitFreely)
		if s.givesUpAt(stop, &mayMiss, ceiling) {
			return false
		}
	}
	return true
}

// givesUpAt counts what a stop misses against what its rebuild may, and blames the stop if that is too much.
func (s *state) givesUpAt(stop int32, mayMiss *int64, ceiling float64) bool {
	*mayMiss -= s.orders[stop].missing
	// With no ceiling there is no budget to weigh the blame by.
	if *mayMiss < 0 && !math.IsInf(ceiling, 1) {
		s.wheel.Blame(stop, ceiling-s.penalisedCost())
	}
	return *mayMiss < 0
}

// recreateAtAnyPrice inserts all that it can of the queued orders.
func (in *inserter) recreateAtAnyPrice() bool { return in.recreate(math.Inf(1), math.MaxInt64) }

// trustsBlame is false where the turns must vary: they decide which orders a short fleet leaves out, and which
// of many equally priced trips a rebuild comes to under flat tariffs.
func (s *state) trustsBlame() bool {
	return s.wheel.HasLearnt() && !s.mayFallShort() && !s.model.isFlat
}

// sortQueue puts the most blamed orders first, or follows one of several fixed rules, chosen at random.
func sortQueue(s *state) {
	queue := s.journal.queue
	rules := 11
	if s.m.Timed() {
		rules += windowRules
	}
	rule, byBlame := s.rng.Below(rules), s.trustsBlame() && s.rng.Chance(squeaky.Rate)
	for i := range queue {
		q := &queue[i]
		n := &s.m.Nodes[q.stop]
		switch {
		case byBlame:
			q.rank = int64(s.wheel.Ranks()[q.stop])
		case rule < 4:
			q.rank = int64(s.rng.Next() >> 1)
		case rule < 8:
			q.rank = -s.orders[q.stop].missing
		case rule < 10:
			q.rank = -int64(n.Remoteness)
		case rule < 11:
			q.rank = int64(n.Remoteness)
		case rule%3 == 0:
			q.rank = int64(n.Span.Earliest)
		case rule%3 == 1:
			q.rank = -int64(n.Span.Latest)
		default:
			q.rank = int64(n.Span.Latest - n.Span.Earliest)
		}
	}
	const fewOrders = 48
	if len(queue) > fewOrders {
		slices.SortStableFunc(queue, func(a, b queued) int { return cmp.Compare(a.rank, b.rank) })
		return
	}
	for i := 1; i < len(queue); i++ {
		q, at := queue[i], i
		for ; at > 0 && queue[at-1].rank > q.rank; at-- {
			queue[at] = queue[at-1]
		}
		queue[at] = q
	}
}
