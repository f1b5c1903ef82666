package search

import (
	"github.com/atoll-routing/atoll/solver/internal/dirty"
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/internal/search/screen"
)

// screenCopy is a screen.Screen that follows a state.
type screenCopy struct {
	*screen.Screen
	// stale lists the trips that have changed since they were copied.
	stale dirty.List[route.TripID]
}

// noteChange tells the record and the screen that their copies of a trip are stale.
func (s *state) noteChange(id route.TripID) {
	s.record.changed.Add(id)
	s.screen.stale.Add(id)
}

// mayScreen is false while orders are short, as some may then be delivered in part.
func (s *state) mayScreen() bool { return s.screen.Screen != nil && !s.isShort() }

// screenedMove is a move that the state sees only if the screen keeps it.
func (a *Annealer) screenedMove(seed route.NodeID, temperature float64) {
	s := a.s
	for _, id := range s.screen.stale.Take() {
		s.screen.Copy(id, &s.trips[id].Trip)
	}
	terms := screen.Terms{Seed: seed, Allowance: temperature * s.rng.Exponential(), OverloadPrice: s.overloadPrice}
	terms.Strings, terms.Longest = ruinSize(s)
	if s.model.selectsOrders {
		noise := drawNoise(s)
		terms.ServeRate, terms.SkipRate = noise.serveRate, noise.skipRate
		terms.Zeal = s.zeal
	}
	if s.screen.Try(terms) {
		a.adoptScreened()
	}
}

// adoptScreened takes over the screen's move, unless that breaks a rule that it does not know.
func (a *Annealer) adoptScreened() {
	s := a.s
	s.begin()
	if !mirrorScreen(s, s.screen.Changed()) {
		s.undo()
		for _, id := range s.screen.Changed() {
			s.screen.stale.Add(id)
		}
		return
	}
	conclude(s)
	a.keep()
	// The screen has the trips already, unless they have gone to other types.
	for _, id := range s.screen.stale.Take() {
		if s.trips[id].Type != s.screen.TypeOf(id) {
			s.screen.stale.Add(id)
		}
	}
}

// mirrorScreen makes some trips what they are in the screen, and reports whether all can be driven.
func mirrorScreen(s *state, ids []route.TripID) bool {
	for _, id := range ids {
		reorder(s, s.touch(id), s.screen.Visits(id))
	}
	missing := s.missing
	for _, id := range ids {
		s.finishEdit(id, s.screen.TypeOf(id))
	}
	return s.missing == missing
}

// reorder gives a trip other visits, and leaves the edit unfinished.
func reorder(s *state, t *trip, visits []route.Visit) {
	// Only optional stops can come or go.
	if s.model.selectsOrders {
		s.remove(t, 0, t.Len())
		for _, v := range visits[:len(visits)-1] {
			s.deliver(v.Node, v.Quantity, 1)
		}
	}
	s.m.Reorder(&t.Trip, visits)
}

// IsScreened reports whether the plan's moves can be.
func (m *Model) IsScreened() bool { return m.screened != nil && m.Params.ScreenRate > 0 }

// WorthOfGeneration returns how many full moves would do as much. Where stops refuse types, fewer moves lead anywhere.
func (m *Model) WorthOfGeneration() float64 {
	if !m.IsScreened() {
		return MovesPerGeneration
	}
	return screenedWorth * MovesPerGeneration / m.screened.MeanRestriction
}
