package solution

import (
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// notePrevious starts from every previous delivery being moved.
func (v *verifier) notePrevious() {
	v.continued = make([]bool, len(v.p.Previous))
	for _, trip := range v.p.Previous {
		v.moved += len(trip.Deliveries)
		if !trip.Locked {
			continue
		}
		if v.locked == nil {
			v.locked = make([]int64, len(v.p.Stops))
		}
		for _, delivery := range trip.Deliveries {
			v.locked[delivery.Stop] += delivery.Quantity
		}
	}
}

// checkContinues compares the route just checked with the previous trip that it carries on.
func (v *verifier) checkContinues(route Route) {
	number := route.Continues
	if number == 0 {
		return
	}
	if number < 0 || number > len(v.p.Previous) {
		v.report(RuleKnownPrevious, None, int64(number), int64(len(v.p.Previous)))
		return
	}
	if v.continued[number-1] {
		v.report(RuleContinuedOnce, None, int64(number), 0)
		return
	}
	v.continued[number-1] = true
	previous := &v.p.Previous[number-1]
	for _, delivery := range previous.Deliveries {
		if tally := &v.tallies[delivery.Stop]; tally.lastRoute == v.route+1 && tally.lastQuantity >= delivery.Quantity {
			v.moved--
		}
	}
	same := func(visit Visit, delivery problem.Delivery) bool { return visit == Visit(delivery) }
	if previous.Locked && (route.Type != previous.Type || !slices.EqualFunc(route.Visits, previous.Deliveries, same)) {
		v.report(RuleLocked, None, int64(number), 0)
	}
}

func (v *verifier) checkLockedArePresent() {
	for i, continued := range v.continued {
		if !continued && v.p.Previous[i].Locked {
			v.report(RuleLocked, None, int64(i+1), 0)
		}
	}
}
