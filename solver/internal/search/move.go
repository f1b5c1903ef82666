package search

import (
	"math"

	"github.com/atoll-routing/atoll/solver/internal/route"
)

// move ruins the trips near a stop and rebuilds them. It keeps the result if that serves more, or
// serves as much for a penalised cost that the temperature allows.
func (a *Annealer) move(seed int32, temperature float64) {
	s := a.s
	s.begin()
	// The ceiling is drawn first, so that a hopeless rebuild can be given up early.
	ceiling := s.penalisedCost() + temperature*s.rng.Exponential()
	if !a.attempt(seed, ceiling) {
		s.undo()
		return
	}
	a.judge(ceiling)
}

// judge keeps a move or takes it back.
func (a *Annealer) judge(ceiling float64) {
	s := a.s
	if added := s.addedShortage(1); added > 0 || added == 0 && s.penalisedCost() > ceiling {
		s.undo()
		return
	}
	a.keep()
}

// attempt changes the solution, and reports whether the result is fit to be judged.
func (a *Annealer) attempt(seed int32, ceiling float64) bool {
	s := a.s
	if s.fleet != nil {
		if s.fleet.Care = route.Quick; s.m.StopCount() <= smallPlan && s.rng.Chance(thoroughRate/float64(s.m.StopCount()*s.m.StopCount())) {
			s.fleet.Care = route.Thorough
		}
		if s.model.chainsTrips && s.rng.Chance(regroupRate) {
			return a.regroup(seed)
		}
	}
	if !a.rebuild(seed, ceiling) {
		return false
	}
	a.in.tryShortcuts()
	conclude(s)
	return true
}

// keep commits a move, and shows it to the record and the pool.
func (a *Annealer) keep() {
	a.s.commit()
	a.s.keepIfBest()
	if a.Pooling {
		a.pool.addChanged(a.s)
	}
}

func (a *Annealer) rebuild(seed int32, ceiling float64) bool {
	s := a.s
	if (s.model.choosy || s.isShort()) && s.rng.Chance(wideRuinRate) {
		ruinWidely(s, seed)
	} else {
		ruin(s, seed)
	}
	if s.model.hasTerms {
		a.in.noise = drawNoise(s)
		makeWay(s, seed)
	}
	for _, id := range s.journal.touched {
		s.finishEdit(id, s.trips[id].Type)
	}
	touched, mixed := len(s.journal.touched), len(s.m.Types) > 1
	if mixed && s.rng.Chance(shrinkRate) {
		for _, id := range s.journal.touched {
			if s.trips[id].Type != route.NoType {
				chooseType(s, id)
			}
		}
	}
	switch draw := s.rng.Unit(); {
	case s.m.StopCount() <= smallPlan && draw > 1-scatterRate:
		scatter(s)
		ceiling = math.Inf(1)
	case s.model.hasMatrix && draw > 1-scatterRate-walkRate && draw <= 1-scatterRate && (s.m.StopCount() <= walkedPlan || s.wasShort(seed)):
		a.walkFrom(seed)
		ceiling = math.Inf(1)
	case draw < crossTailsRate:
		if touched > 1 && !crossTails(s) {
			return false
		}
	case draw < crossTailsRate+randomTripRate:
		for startRandomTrip(s); s.mayFallShort() && s.rng.Chance(0.5); {
			startRandomTrip(s)
		}
	case draw < crossTailsRate+randomTripRate+swapTypeRate:
		if touched > 0 && mixed {
			swapType(s)
		}
	}
	if s.queueWasShort() {
		return a.in.recreateAtAnyPrice()
	}
	if s.rng.Chance(fullRebuildRate) {
		// An insertion can lower the cost, where the triangle inequality fails.
		ceiling = math.Inf(1)
	} else if mixed {
		ceiling += shrinkGain(s)
	}
	return a.in.recreate(ceiling, 0)
}
