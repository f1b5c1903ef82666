package search

import (
	"context"
	"math"

	"github.com/atoll-routing/atoll/solver/internal/route"
)

// Of solutions that serve as much for as little, the best has the fewest visits, then the least time on
// duty, then the least distance. Annealing would pay for those, so they have moves of their own, which
// never raise the cost.

// HasTies reports whether the plan is worth more than a few of those moves.
func (m *Model) HasTies() bool { return m.Routes.HasTies() }

// Retime gives every vehicle the best times for its trips, unless to change a time has a price.
func (a *Annealer) Retime(ctx context.Context) {
	if s := a.s; s.fleet != nil && s.model.previous.reserved == 0 {
		s.fleet.Retime(func() bool { return ctx.Err() == nil })
		s.resum()
	}
}

// BreakTies makes one generation of such moves. It lets the time on duty grow by about some seconds at once.
func (a *Annealer) BreakTies(ctx context.Context, tolerance float64) {
	s := a.s
	defer s.barOverloads()()
	perSecond := hourShareOfCost * max(a.CostScale(), 1e-3) / 3600
	s.m.PreferLessDuty(perSecond)
	a.refundSlack(1)
	s.revalue()
	for move := 0; move < MovesPerGeneration && (move%8 != 0 || ctx.Err() == nil); move++ {
		a.turns++
		s.begin()
		duty := s.fleetDuty()
		if a.attempt(a.nextSeed(false), s.penalisedCost()+perSecond*tieAllowance) && breaksTie(s, duty, tolerance*s.rng.Exponential()) {
			a.keep()
		} else {
			s.undo()
		}
	}
	s.resum()
}

func (s *state) fleetDuty() int64 {
	if s.fleet == nil {
		return 0
	}
	return s.fleet.Duty
}

// breaksTie reports whether the move is no worse by the whole objective, but for a tolerance on duty.
func breaksTie(s *state, fleetDuty int64, tolerance float64) bool {
	before := &s.journal.totals
	if added := s.addedShortage(0); added != 0 {
		return added < 0
	}
	const rounding = 1e-12
	if change := s.money() - before.money(); math.Abs(change) > rounding*max(before.money(), 1) {
		return change < 0
	}
	if s.visitCount != before.visitCount {
		return s.visitCount < before.visitCount
	}
	var seconds, metres int64
	add := func(t *route.Trip, sign int64) {
		if t.Len() > 0 {
			seconds, metres = seconds+sign*s.m.Seconds(t), metres+sign*t.Metres
		}
	}
	for i, id := range s.journal.touched {
		add(&s.trips[id].Trip, 1)
		add(&s.journal.saved[i], -1)
	}
	if s.fleet != nil {
		seconds, metres = s.fleet.Duty-fleetDuty, metres+s.fleet.AddedMetres()
	}
	return float64(seconds) <= tolerance && (seconds != 0 || metres <= 0)
}
