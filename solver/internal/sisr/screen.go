package sisr

import (
	"slices"

	"github.com/atoll-routing/atoll/solver/internal/dirty"
	"github.com/atoll-routing/atoll/solver/internal/granular"
	"github.com/atoll-routing/atoll/solver/internal/route"
)

// screen is a granular.Screen that follows a state.
type screen struct {
	*granular.Screen
	// stale lists the trips that have changed since they were copied.
	stale dirty.List
}

// noteChange tells the record and the screen that their copies of a trip are stale.
func (s *state) noteChange(id int32) {
	s.record.changed.Add(id)
	s.screen.stale.Add(id)
}

// mayScreen is false while orders are short, as some may then be delivered in part.
func (s *state) mayScreen() bool { return s.screen.Screen != nil && !s.isShort() }

// screenedMove is a move that the state sees only if the screen keeps it, and only once no trip is late.
func (a *Annealer) screenedMove(seed int32, temperature float64) {
	s := a.s
	s.refreshScreen()
	terms := granular.Terms{Seed: seed, Allowance: temperature * s.rng.Exponential(), OverloadPrice: s.overloadPrice}
	terms.Strings, terms.Longest = ruinSize(s)
	if isStuck := a.lateness.setPrice(s, &terms); isStuck {
		terms.Spare = s.spareTrip(terms.Seed)
	}
	if s.model.choosy {
		noise := drawNoise(s)
		terms.ServeRate, terms.SkipRate = noise.serveRate, noise.skipRate
	}
	if s.screen.Try(terms) && !s.screen.IsLate() {
		a.adoptScreened()
	}
}

// spareTrip offers one on any type that could serve a stop, if there is such a type.
func (s *state) spareTrip(stop int32) granular.Spare {
	types := s.newTripTypes() & s.m.Nodes[stop].Types
	if types == 0 {
		return granular.Spare{}
	}
	at := slices.IndexFunc(s.free, s.screen.IsEmpty)
	if at < 0 {
		at = len(s.free)
		s.addTrip()
	}
	return granular.Spare{Offered: true, Trip: s.free[at], Type: types.Draw(&s.rng)}
}

// refreshScreen copies the trips that the state has changed. The screen's own changes are then void.
func (s *state) refreshScreen() {
	if len(s.screen.stale.IDs()) > 0 {
		s.dropScreened(s.screen.TakeChanged())
	}
	for _, id := range s.screen.stale.Take() {
		s.screen.Copy(id, &s.trips[id].Trip)
	}
}

// dropScreened has the screen forget its changes to some trips.
func (s *state) dropScreened(ids []int32) {
	for _, id := range ids {
		s.noteChange(id)
	}
}

// adoptScreened takes over the screen's changes, unless they break a rule that it does not know.
func (a *Annealer) adoptScreened() {
	s := a.s
	changed := s.screen.TakeChanged()
	s.begin()
	if !mirrorScreen(s, changed) {
		s.undo()
		s.dropScreened(changed)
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
func mirrorScreen(s *state, ids []int32) bool {
	for _, id := range ids {
		if at := slices.Index(s.free, id); at >= 0 {
			s.free = slices.Delete(s.free, at, at+1)
		}
		reorder(s, s.touch(id), s.screen.Visits(id))
	}
	missing := s.missing
	for _, id := range ids {
		s.finishEdit(id, s.screen.TypeOf(id))
	}
	overdrawn := func(id int32) bool { return s.spare[s.screen.TypeOf(id)] < 0 }
	return s.missing == missing && !slices.ContainsFunc(ids, overdrawn)
}

// reorder gives a trip other visits, and leaves the edit unfinished.
func reorder(s *state, t *trip, visits []route.Visit) {
	// Only optional stops can come or go.
	if s.model.choosy {
		s.remove(t, 0, t.Len())
		for _, v := range visits[:len(visits)-1] {
			s.deliver(v.Node, v.Quantity, 1)
		}
	}
	s.m.Reorder(&t.Trip, visits)
}

// IsScreened reports whether the plan's moves can be.
func (m *Model) IsScreened() bool { return m.granular != nil }

// WorthOfGeneration returns how many full moves would do as much.
func (m *Model) WorthOfGeneration() float64 {
	if m.granular == nil {
		return MovesPerGeneration
	}
	return screenedWorth * MovesPerGeneration
}
