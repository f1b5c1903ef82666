package search

import (
	"context"
	"math"
)

// MergeVisits drops each visit whose quantity the stop's other visits can take at no cost. Annealing
// has no reason to, where a tariff charges nothing for the visit.
func (a *Annealer) MergeVisits(ctx context.Context) {
	s, in := a.s, a.in
	if !s.m.Divisible || s.overload > 0 {
		return
	}
	defer s.barOverloads()()
	in.topUpsOnly, in.far = true, in.far[:0]
	for stop := s.m.Depots; stop < int32(len(s.orders)); stop++ {
		for i := 0; i < len(s.tripsOf[stop]) && s.orders[stop].visits > 1 && ctx.Err() == nil; {
			if id := s.tripsOf[stop][i]; s.isFullLoad(id) || !a.mergeVisit(id, stop) {
				i++
			}
		}
	}
	in.topUpsOnly = false
	s.keepIfBest()
}

func (a *Annealer) mergeVisit(id, stop int32) bool {
	s := a.s
	s.begin()
	before := s.totals
	s.removeVisit(id, s.trips[id].Find(stop))
	a.in.fill(stop, math.MaxFloat32, true)
	conclude(s)
	const rounding = 1e-12
	if s.missing > before.missing || s.addedShortage(0) > 0 || s.money() > before.money()*(1+rounding) {
		s.undo()
		return false
	}
	s.commit()
	return true
}
