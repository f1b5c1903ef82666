package search

import (
	"cmp"
	"math"
	"slices"
)

// recreate inserts the queued orders one by one, each where it costs least. It gives up, and reports
// false, once the penalised cost would pass a ceiling or more than the weight mayMiss finds no place.
func (in *inserter) recreate(ceiling float64, mayMiss float64) bool {
	s := in.s
	if s.m.HasGroups() {
		s.queueGroups()
	}
	sortQueue(s)
	least := int64(math.MaxInt64)
	for i := range s.journal.queue {
		least = min(least, s.orders[s.journal.queue[i].stop].missing)
	}
	in.sampleFarTrips(max(least, 1))
	in.reopenShare, in.reserves = 1, s.m.SharesDoors() && !in.persistent && s.rng.Chance(reserveRate)
	if s.rng.Chance(s.params.ReopenRate) {
		in.reopenShare = s.rng.Unit() * reopenMost
	}
	if s.fleet != nil {
		in.drawVehicleNoise()
	}
	if s.m.AsksMinLoads() {
		in.drawLoadNoise()
	}
	hasRules := s.model.hasOrderRules
	if hasRules {
		sortByPriority(s)
		ceiling += (1 + s.zeal) * s.avoidablePenalties()
	}
	for i := 0; i < len(s.journal.queue); i++ { //nolint:intrange // An ejection chain may queue further orders.
		stop := s.journal.queue[i].stop
		if hasRules && s.model.previous.visits[stop] != nil && !s.rng.Chance(in.noise.strayRate) {
			in.restorePrevious(stop)
		}
		if hasRules && s.model.isOptional(stop) {
			ceiling -= in.serveOrSkip(stop, ceiling)
			continue
		}
		in.fill(stop, ceiling)
		s.reclaim(stop)
		if mayMiss -= s.weigh(stop, s.orders[stop].missing); mayMiss < 0 {
			// With no ceiling there is no budget to weigh the blame by.
			if !math.IsInf(ceiling, 1) {
				s.wheel.Blame(stop, ceiling-s.penalisedCost())
			}
			return false
		}
	}
	if s.m.AsksMinLoads() {
		in.mendLightTrips()
	}
	return true
}

// recreateAtAnyPrice inserts all that it can of the queued orders.
func (in *inserter) recreateAtAnyPrice() { in.recreate(math.Inf(1), math.Inf(1)) }

// trustsBlame is false where the turns must vary: they decide which orders a short fleet leaves out, and which
// of many equally priced trips a rebuild comes to under flat tariffs.
func (s *state) trustsBlame() bool {
	return s.wheel.HasLearnt() && !s.mayFallShort() && !s.model.isFlat
}

// sortQueue puts the most blamed orders first, or follows one of several fixed rules, chosen at random.
func sortQueue(s *state) {
	queue := s.journal.queue
	rule := s.wheel.Draw(&s.rng, s.trustsBlame() && s.rng.Chance(s.params.BlameRate))
	for i := range queue {
		switch q := &queue[i]; {
		case rule.BySize:
			q.rank = -s.orders[q.stop].missing
		case rule.Ranks == nil:
			q.rank = int64(s.rng.Next() >> 1)
		default:
			q.rank = int64(rule.Ranks[q.stop])
		}
	}
	if s.absences != nil && s.rng.Chance(absentFirstRate) {
		s.rankByAbsence()
	}
	if s.m.HasGroups() {
		s.rankGroupsAlike()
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
