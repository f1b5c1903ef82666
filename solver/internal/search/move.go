package search

import (
	"math"
	"slices"

	"github.com/atoll-routing/atoll/solver/internal/route"
)

// move is one way to change the trips around a stop, its seed.
type move struct {
	name    string
	applies func(s *state, seed route.NodeID) bool
	// share is its part of the moves that are not screened.
	share float64
	// try reports whether the result is fit to be judged. It may give up once that would cost more than a ceiling.
	try func(a *Annealer, seed route.NodeID, ceiling float64) bool
}

// moves each make a change that greedy insertion would not. The share that they leave, and that of one which does
// not apply, goes to ruinAndRecreate.
var moves = []move{
	{"CrossTails", always, 0.12, (*Annealer).crossTails},
	{"SwapType", hasSeveralTypes, 0.1, (*Annealer).swapType},
	{"NewTrip", always, 0.05, (*Annealer).newTrip},
	{"Regroup", chainsTrips, 0.1, (*Annealer).regroup},
	{"WideRuin", mayLeaveStopsOut, 0.002, (*Annealer).wideRuin},
	{"Walks", isSmall, 0.3, (*Annealer).walks},
	{"SwapDays", hasCrews, 0.08, (*Annealer).swapDays},
	{"SwapDepot", loadsAtSeveral, 0.04, (*Annealer).swapDepot},
}

// MoveNames lists those that Params.Shares may hold.
func MoveNames() (names []string) {
	for _, m := range moves {
		names = append(names, m.name)
	}
	return names
}

func always(*state, route.NodeID) bool { return true }

func hasSeveralTypes(s *state, _ route.NodeID) bool { return len(s.m.Types) > 1 }

func chainsTrips(s *state, _ route.NodeID) bool { return s.fleet != nil && s.model.chainsTrips }

func hasCrews(s *state, _ route.NodeID) bool { return s.m.HasCrews() }

func loadsAtSeveral(s *state, _ route.NodeID) bool {
	return s.m.HasCrews() && slices.ContainsFunc(s.m.Types, func(v route.VehicleType) bool { return len(v.Depots) > 1 })
}

func mayLeaveStopsOut(s *state, _ route.NodeID) bool { return s.model.selectsOrders || s.isShort() }

func isSmall(s *state, _ route.NodeID) bool { return s.m.StopCount() <= smallPlan }

// move makes one, and keeps the result if that serves more, or serves as much for a penalised cost that the
// temperature allows.
func (a *Annealer) move(seed route.NodeID, temperature float64) {
	s := a.s
	s.begin()
	// The ceiling is drawn first, so that a hopeless rebuild can be given up early.
	ceiling := s.penalisedCost() + temperature*s.rng.Exponential()
	if !a.attemptDeferring(seed, ceiling) {
		s.undo()
	} else if added := s.addedShortage(1); added > 0 || added == 0 && s.penalisedCost() > ceiling {
		s.undo()
	} else {
		a.keep()
	}
}

// attemptDeferring is attempt, but times the changed days only if the move may be kept. Neither whether an order can be served
// at all, nor whether a previous trip keeps its times, is left to a guess.
func (a *Annealer) attemptDeferring(seed route.NodeID, ceiling float64) bool {
	s := a.s
	if s.fleet == nil || s.mayFallShort() || s.model.previous.reserved > 0 || !s.rng.Chance(s.params.DeferRate) {
		return a.attempt(seed, ceiling)
	}
	s.fleet.Defer(true)
	ok := a.attempt(seed, ceiling) && s.penalisedCost() <= ceiling && s.fleet.Settle(ceiling-s.penalisedCost())
	s.fleet.Defer(false)
	s.fleetCost = s.fleet.Cost
	return ok
}

// attempt draws a move and tries it.
func (a *Annealer) attempt(seed route.NodeID, ceiling float64) bool {
	s := a.s
	draw := s.rng.Unit()
	for i := range a.moves {
		m := &a.moves[i]
		if draw < m.share && m.applies(s, seed) {
			return m.try(a, seed, ceiling)
		}
		if draw -= m.share; draw < 0 {
			break
		}
	}
	return a.ruinAndRecreate(seed, ceiling)
}

// keep commits a move, and shows it to the record and the pool.
func (a *Annealer) keep() {
	a.s.commit()
	a.s.keepIfBest()
	if a.Pooling {
		a.pool.addChanged(a.s)
	}
}

func (a *Annealer) ruinAndRecreate(seed route.NodeID, ceiling float64) bool {
	a.ruin(seed, cutStrings)
	return a.rebuild(ceiling)
}

// ruin takes visits out of the trips near a seed in some way, and prices what is left of those.
func (a *Annealer) ruin(seed route.NodeID, cut func(s *state, seed route.NodeID)) {
	s := a.s
	if cut(s, seed); s.m.HasCrews() && s.orders[seed].missing > 0 && s.mayFallShort() {
		a.cutNamed(seed)
	}
	if s.model.hasOrderRules {
		a.in.noise = drawNoise(s)
	}
	for _, id := range s.journal.touched {
		s.finishEdit(id, s.trips[id].Type)
	}
}

// rebuild inserts what the move has taken out, and reports whether it got to the end.
func (a *Annealer) rebuild(ceiling float64) bool {
	s := a.s
	var mayMiss float64
	switch {
	case s.queueWasShort():
		ceiling, mayMiss = math.Inf(1), math.Inf(1)
	case s.rng.Chance(s.params.FullRebuildRate):
		// An insertion can lower the cost, where the triangle inequality fails.
		ceiling = math.Inf(1)
	}
	if !a.in.recreate(ceiling, mayMiss) {
		return false
	}
	a.in.tryShortcuts()
	conclude(s)
	return true
}
