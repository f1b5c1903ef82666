package search

import (
	"context"
	"slices"

	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/internal/tour"
)

// Removing short strings cannot turn a long stretch of a trip round, or swap two. Where the order of a
// trip's visits changes nothing but its length, that is a travelling salesman problem of its own.

// shortenLongTrips reorders each long trip for about some kicks a stop.
func (a *Annealer) shortenLongTrips(ctx context.Context, kicksPerStop float64) {
	s := a.s
	for id := range route.TripID(len(s.trips)) {
		t := &s.trips[id]
		if t.Len() < longTrip || t.Len() > longestTour || !s.m.OnlyLengthMatters(&t.Trip) || ctx.Err() != nil {
			continue
		}
		visits := slices.Clone(t.Visits)
		found := tour.New(len(visits), func(a, b int32) int64 { return int64(s.m.Leg(visits[a].Node, visits[b].Node).Metres) })
		for kick := 0; kick < int(kicksPerStop*float64(len(visits))) && (kick%64 != 0 || ctx.Err() == nil); kick++ {
			found.Kick(&s.rng)
		}
		if found.Length < t.Metres {
			a.reorder(id, visits, found.Order)
		}
	}
}

// reorder gives a trip its visits in a cyclic order, if that costs less.
func (a *Annealer) reorder(id route.TripID, visits []route.Visit, order []int32) {
	s := a.s
	s.begin()
	before, t := s.penalisedCost(), s.touch(id)
	s.m.Remove(&t.Trip, 0, t.Len())
	depotAt := slices.Index(order, int32(len(visits)-1))
	for _, at := range slices.Concat(order[depotAt+1:], order[:depotAt]) {
		s.m.Append(&t.Trip, visits[at].Node, visits[at].Quantity, 0)
	}
	if s.finishEdit(id, t.Type); t.Len() > 0 && s.penalisedCost() < before {
		a.keep()
	} else {
		s.undo()
	}
}

// shortenAtTimes gives long trips a share of each generation that grows with their length. It waits until
// that has earned a kick for each stop, as a tour takes a while to set up.
func (a *Annealer) shortenAtTimes(ctx context.Context) {
	length := a.VisitsPerTrip()
	if length < longTrip {
		return
	}
	if a.kicksEarned += a.s.params.TourKicks * min(length/fullShareLength, 1) / float64(a.s.visitCount); a.kicksEarned >= 2 {
		a.shortenLongTrips(ctx, a.kicksEarned)
		a.kicksEarned = 0
	}
}
