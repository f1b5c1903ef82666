package sisr

import (
	"github.com/atoll-routing/atoll/solver/internal/granular"
	"github.com/atoll-routing/atoll/solver/internal/route"
)

// screen is a granular.Screen that follows a state.
type screen struct {
	*granular.Screen
	// stale lists the trips that have changed since they were copied.
	stale []int32
}

// noteChange tells the record and the screen that their copies of a trip are stale.
func (s *state) noteChange(id int32) {
	s.record.note(id)
	if t := &s.trips[id]; s.screen.Screen != nil && !t.stale {
		t.stale, s.screen.stale = true, append(s.screen.stale, id)
	}
}

// mayScreen is false while orders are short, as some may then be delivered in part.
func (s *state) mayScreen() bool { return s.screen.Screen != nil && !s.isShort() }

// screenedMove is a move that the state sees only if the screen finds it worth keeping.
func (a *Annealer) screenedMove(seed int32, temperature float64) {
	s := a.s
	for _, id := range s.screen.stale {
		s.trips[id].stale = false
		s.screen.Copy(id, &s.trips[id].Trip)
	}
	s.screen.stale = s.screen.stale[:0]
	terms := granular.Terms{Seed: seed, Allowance: temperature * s.rng.Exponential(), OverloadPrice: s.overloadPrice}
	terms.Strings, terms.Longest = ruinSize(s)
	if s.model.choosy {
		noise := drawNoise(s)
		terms.ServeRate, terms.SkipRate = noise.serveRate, noise.skipRate
	}
	changes := s.screen.Try(terms)
	if len(changes) == 0 {
		return
	}
	s.begin()
	ceiling := s.penalisedCost() + terms.Allowance
	for _, change := range changes {
		reorder(s, s.touch(change.Trip), change.Visits)
	}
	for _, change := range changes {
		s.finishEdit(change.Trip, s.trips[change.Trip].Type)
	}
	conclude(s)
	a.judge(ceiling)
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

// WorthOfGeneration returns how many full moves would do as much.
func (m *Model) WorthOfGeneration() float64 {
	if m.granular == nil {
		return MovesPerGeneration
	}
	return screenedWorth * MovesPerGeneration
}
