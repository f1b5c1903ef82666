package solution

import (
	"maps"
	"math"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// goods are what goes to a stop, and what comes back from it.
type goods struct {
	quantity, pickup int64
}

func orderOf(s *problem.Stop) goods { return goods{s.Demand, s.Pickup} }

func (g goods) with(visit problem.Visit) goods {
	return goods{addQuantity(g.quantity, visit.Quantity), addQuantity(g.pickup, visit.Pickup)}
}

func (g goods) total() int64 { return addQuantity(g.quantity, g.pickup) }

func (g goods) covers(other goods) bool {
	return g.quantity >= other.quantity && g.pickup >= other.pickup
}

// addQuantity ignores what is not positive and stops short of overflow.
func addQuantity(sum, quantity int64) int64 {
	return sum + min(max(quantity, 0), math.MaxInt64-sum)
}

// tally is what one stop has received and sent back.
type tally struct {
	goods
	// calls counts those at the whole store, for the first of its stops, and pastCalls those of started trips.
	calls, pastCalls int
	// lastRoute counts from 1.
	lastRoute int
}

func (v *verifier) checkVisit(route *problem.Route, visit problem.Visit) {
	stop, tally := &v.p.Stops[visit.Stop], &v.tallies[visit.Stop]
	if tally.lastRoute == v.route+1 && stop.Order == "" {
		v.report(RuleVisitOnce, visit.Stop, 0, 0)
	}
	switch {
	case visit.Pickup < 0:
		v.report(RuleQuantity, visit.Stop, visit.Pickup, 0)
	case visit.Quantity < 0 || visit.Quantity == 0 && visit.Pickup == 0:
		v.report(RuleQuantity, visit.Stop, visit.Quantity, 1)
	case stop.Whole && !continuesLocked(v.p, route) && !v.lockedAt(visit.Stop).with(visit).covers(orderOf(stop)):
		v.report(RuleSplit, visit.Stop, goods{}.with(visit).total(), stop.Ordered())
	}
	tally.lastRoute = v.route + 1
	tally.goods = tally.with(visit)
}

func (v *verifier) checkOrders() {
	for i := range v.tallies {
		stop, tally := &v.p.Stops[i], &v.tallies[i]
		if tally.quantity > stop.Demand {
			v.report(RuleDemand, i, tally.quantity, stop.Demand)
		}
		if tally.pickup > 0 && tally.pickup > stop.Pickup {
			v.report(RulePickup, i, tally.pickup, stop.Pickup)
		}
		if tally.calls > 1 {
			v.extraVisitCost += stop.ExtraVisitCost * float64(tally.calls-1)
		}
		if stop.MaxVisits > 0 && tally.calls > max(stop.MaxVisits, tally.pastCalls) {
			v.report(RuleMaxVisits, i, int64(tally.calls), int64(stop.MaxVisits))
		}
		if stop.Optional && !stop.CollectsTransfer() && !tally.covers(orderOf(stop)) && !v.lockedAt(i).covers(tally.goods) {
			v.report(RuleWhole, i, tally.total(), stop.Ordered())
		}
	}
}

// lockedAt returns what the locked trips move at a stop.
func (v *verifier) lockedAt(stop int) goods {
	if v.locked == nil {
		return goods{}
	}
	return v.locked[stop]
}

func (v *verifier) unserved(stop int) goods {
	s, tally := &v.p.Stops[stop], &v.tallies[stop]
	if s.CollectsTransfer() {
		return goods{} // It counts at the delivery.
	}
	return goods{max(0, s.Demand-tally.quantity), max(0, s.Pickup-tally.pickup)}
}

func (v *verifier) score() Score {
	score, ranked := Score{Cost: v.cost}, false
	for i := range v.p.Stops {
		stop, left := &v.p.Stops[i], v.unserved(i).total()
		ranked = ranked || stop.Priority != 0
		if !stop.Optional {
			score.Unserved += left
		} else if left > 0 {
			score.Penalty += stop.SkipCost
		}
	}
	score.Penalty += v.p.ChangeCost*float64(v.moved+v.altered) + v.lateCost + v.extraVisitCost
	if ranked && score.Unserved > 0 {
		score.Shortage = v.shortage()
	}
	return score
}

func (v *verifier) shortage() (shortage Shortage) {
	left := map[int]int64{}
	for i := range v.p.Stops {
		if stop := &v.p.Stops[i]; !stop.Optional {
			left[stop.Priority] += v.unserved(i).total()
		}
	}
	for _, priority := range slices.Backward(slices.Sorted(maps.Keys(left))) {
		shortage = shortage.Then(priority, left[priority])
	}
	return shortage
}
