package search

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/atoll-routing/atoll/solver/internal/route"
)

func sortByPriority(s *state) {
	if levels := s.model.levels; s.model.selectsOrders {
		slices.SortStableFunc(s.journal.queue, func(a, b queued) int { return cmp.Compare(levels[a.stop], levels[b.stop]) })
	}
}

func mayServe(s *state, id route.TripID, stop route.NodeID) bool {
	own := s.trips[id].Type
	return own != route.NoType && s.m.Nodes[stop].Types&(route.Only(own)|s.available) != 0
}

// evict takes the orders from a level down off a trip, and leaves the edit unfinished. It reports
// whether there were any.
func evict(s *state, id route.TripID, level int) (found bool) {
	t := &s.trips[id]
	for at := t.Len() - 1; at >= 0; at-- {
		if s.model.levels[t.Visits[at].Node] >= level {
			s.remove(s.touch(id), at, at+1)
			found = true
		}
	}
	return found
}

// Promote offers each short order, the most important first, the room that lesser orders take on
// every trip in turn. A move sees only the trips nearby.
func (a *Annealer) Promote(ctx context.Context) { a.promote(ctx, promotionFailures) }

func (a *Annealer) promote(ctx context.Context, mostFailures int) {
	s, levels := a.s, a.s.model.levels
	if !s.model.selectsOrders || !s.isShort() {
		return
	}
	var short []route.NodeID
	lowest := slices.Max(levels)
	for stop := s.m.Depots; stop < route.NodeID(len(levels)); stop++ {
		if s.m.Nodes[stop].Types != 0 && levels[stop] < lowest {
			short = append(short, stop)
		}
	}
	slices.SortStableFunc(short, func(a, b route.NodeID) int { return cmp.Compare(levels[a], levels[b]) })
	a.in.noise = noise{}
	failures := 0
	for _, stop := range short {
		for id := route.TripID(0); int(id) < len(s.trips) && failures <= mostFailures && s.orders[stop].missing > 0; id++ {
			if mayServe(s, id, stop) && a.displace(id, stop) == refused {
				failures++
			}
		}
		if failures > mostFailures || ctx.Err() != nil {
			break
		}
	}
	s.keepIfBest()
}

type outcome int

const (
	untried outcome = iota
	refused
	taken
)

// displace gives a stop the room of lesser orders on a trip, and inserts those again where it can.
func (a *Annealer) displace(id route.TripID, stop route.NodeID) outcome {
	s, in := a.s, a.in
	s.begin()
	if !evict(s, id, s.model.levels[stop]+1) {
		return untried
	}
	s.finishEdit(id, s.trips[id].Type)
	before := s.orders[stop].missing
	in.far, in.eval.MayChangeVehicle = in.far[:0], true
	in.fill(stop, math.MaxFloat32)
	if s.reclaim(stop); s.orders[stop].missing < before {
		in.recreateAtAnyPrice()
		if conclude(s); s.addedShortage(0) < 0 {
			s.commit()
			return taken
		}
	}
	s.undo()
	return refused
}
