package search

import (
	"math"

	"github.com/atoll-routing/atoll/solver/internal/route"
)

// An overload is allowed at a price, which is steered slowly. That alone would not do: an overload that has set
// in cold trips outlasts any fair price, and no record is set while it does. So one that lasts is pressed.

// overloadSpell follows the present spell of overloads.
type overloadSpell struct {
	// turns counts those since the solution was last feasible.
	turns int
	// trip is the last one that was found overloaded, or looked at.
	trip int
}

// steerOverloadPrice keeps a share of the solutions feasible. Where orders can be split and trucks
// swapped for larger ones, there are paths enough between tight solutions, and overloads stay barred.
func (a *Annealer) steerOverloadPrice(feasibleShare, temperature float64) {
	s := a.s
	if s.m.Divisible && len(s.m.Types) > 1 || s.m.Sized() || s.isShort() || !s.params.Overloads {
		return
	}
	price, perStep := float64(s.overloadPrice), (s.cost+s.fleetCost)/float64(s.model.demand)
	if math.IsInf(price, 1) {
		price = firstPriceShare * (perStep + temperature/float64(s.model.demand))
	}
	// Short trips pack badly, and need overloads most. Long ones would only lean on them.
	length := min(a.VisitsPerTrip()/longForOverloads, 1)
	price *= math.Exp(overloadGain * (max(feasibleTarget*length, leastFeasible) - feasibleShare))
	// Cold trips stay feasible at any price, which would sink until one dissolved into the others for good.
	s.overloadPrice = route.OverloadPrice(min(max(price, max(lowestPriceShare*length, 1)*perStep, 1e-9), 1e15))
}

// pressure counts a turn, and returns the factor on the price of overload.
func (st *overloadSpell) pressure(s *state) route.OverloadPrice {
	if st.turns++; s.overload == 0 || !s.params.PressOverloads {
		st.turns = 0
	}
	if st.turns <= doublingTurns {
		return 1
	}
	const mostDoublings = 40
	return route.OverloadPrice(math.Exp2(min(float64(st.turns)/doublingTurns-1, mostDoublings)))
}

// seed returns at times a stop of an overloaded trip, as the drift may have left that far behind.
func (st *overloadSpell) seed(s *state) (stop route.NodeID, found bool) {
	if st.turns <= reliefTurns || !s.rng.Chance(reliefRate) {
		return 0, false
	}
	for range min(len(s.trips), 4*farTrips) {
		if t := &s.trips[st.trip]; t.Overload > 0 {
			return t.Visits[s.rng.Below(t.Len())].Node, true
		}
		st.trip = (st.trip + 1) % len(s.trips)
	}
	return 0, false
}

// TakeOverloadPrice goes on from the one that another annealer has steered to.
func (a *Annealer) TakeOverloadPrice(other *Annealer) { a.s.overloadPrice = other.s.overloadPrice }
