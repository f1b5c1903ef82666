package search

import (
	"cmp"
	"math"
	"slices"
)

// A plan has terms if it has priorities, optional orders, a price on changes, or deliveries that more
// than capacity bounds. Its orders take a longer way into the trips.

// noise is how one rebuild strays from the greedy choice. The zero value does not.
type noise struct {
	// unranked inserts the orders with no regard to their priorities.
	unranked bool
	// Each rate is a chance per order: that it is not sent back to its previous trips, that a part of
	// it goes in ahead of the others, and that an optional one is served or skipped whatever it costs.
	strayRate, blendRate, serveRate, skipRate float64
}

func drawNoise(s *state) noise {
	sometimes := func(rate float64) float64 {
		if s.rng.Chance(rate) {
			return s.rng.Unit()
		}
		return 0
	}
	n := noise{unranked: s.rng.Chance(unrankedRate), strayRate: s.rng.Unit(), serveRate: 2 * sometimes(serveRate), skipRate: sometimes(skipRate)}
	if s.m.QuantitiesDiffer() {
		n.blendRate = sometimes(blendRate)
	}
	return n
}

// recreateByRules is recreate for a plan with terms.
func (in *inserter) recreateByRules(ceiling float64, mayMiss int64) bool {
	s, model := in.s, in.s.model
	if model.selectsOrders && !in.noise.unranked {
		sortByPriority(s)
	}
	ceiling += s.avoidablePenalties()
	for i := 0; in.noise.blendRate > 0 && i < len(s.journal.queue); i++ {
		if s.rng.Chance(in.noise.blendRate) {
			in.fillInPart(s.journal.queue[i].stop, ceiling)
		}
	}
	for i := 0; i < len(s.journal.queue); i++ { //nolint:intrange // An ejection chain may queue further orders.
		stop := s.journal.queue[i].stop
		if model.previous.visits[stop] != nil && !s.rng.Chance(in.noise.strayRate) {
			in.restorePrevious(stop)
		}
		if model.isOptional(stop) {
			ceiling -= in.serveOrSkip(stop, ceiling)
			continue
		}
		in.fill(stop, ceiling, true)
		s.reclaim(stop)
		if s.givesUpAt(stop, &mayMiss, ceiling) {
			return false
		}
	}
	return true
}

func sortByPriority(s *state) {
	levels := s.model.levels
	slices.SortStableFunc(s.journal.queue, func(a, b queued) int { return cmp.Compare(levels[a.stop], levels[b.stop]) })
}

// fillInPart holds some of an order back. A heavy order that went in whole would fill a truck by
// weight, and leave no room for the light one that could have filled it by quantity too.
func (in *inserter) fillInPart(stop int32, ceiling float64) {
	s := in.s
	o := &s.orders[stop]
	if spare := o.toDeliver() - s.m.LeastDelivery(stop); spare > 0 {
		held := 1 + int64(s.rng.Unit()*float64(spare))
		o.missing -= held
		in.fill(stop, ceiling, true)
		o.missing += held
		s.reclaim(stop)
	}
}

// serveOrSkip completes an optional order if that is worth its skip cost, and otherwise withdraws it.
// It returns the cost of the skip, if any.
func (in *inserter) serveOrSkip(stop int32, ceiling float64) float64 {
	s := in.s
	o, skipCost := &s.orders[stop], s.m.Orders[stop].Stop.SkipCost
	if o.missing == 0 {
		return 0
	}
	switch {
	case s.rng.Chance(in.noise.skipRate):
		ceiling = math.Inf(-1)
	case !s.rng.Chance(in.noise.serveRate):
		ceiling = min(ceiling, s.penalisedCost()+skipCost)
		fallthrough
	default:
		in.fill(stop, ceiling, true)
		s.reclaim(stop)
	}
	if o.missing == 0 && s.penalisedCost() <= ceiling {
		return 0
	}
	s.withdraw(stop)
	return skipCost
}
