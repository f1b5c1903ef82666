package search

import (
	"context"
	"math"
	"slices"
)

// TakeShortcuts gives each trip the shortcuts that it could not make room for within a move, whose ejection chains are short.
func (a *Annealer) TakeShortcuts(ctx context.Context) {
	s := a.s
	if s.model.shortcuts == nil || s.m.Sized() || s.m.ChecksInsertions() || s.overload > 0 {
		return
	}
	defer s.barOverloads()()
	a.in.far = a.in.far[:0]
	for id := int32(0); int(id) < len(s.trips) && ctx.Err() == nil; id++ {
		for again := s.trips[id].Len() > 0; again; {
			t := &s.trips[id]
			found := s.model.shortcuts[t.Depot()]
			callAt := func(stop int32) bool { return a.callOnTheWay(id, stop) }
			again = slices.ContainsFunc(found[t.Visits[0].Node].out, callAt) || slices.ContainsFunc(found[t.NodeBefore(t.Len())].back, callAt)
		}
	}
}

// callOnTheWay moves a step of a stop's order to a trip, and reports whether that saved anything.
func (a *Annealer) callOnTheWay(id, stop int32) bool {
	s := a.s
	s.begin()
	before := s.penalisedCost()
	if s.trips[id].Find(stop) < 0 && takeBackStep(s, stop) && makeRoomForStep(s, id) {
		a.in.insert(stop, math.MaxFloat32, false)
		if conclude(s); s.missing == s.journal.totals.missing && s.penalisedCost() < before*(1-1e-12) {
			a.keep()
			return true
		}
	}
	s.undo()
	return false
}

// makeRoomForStep hands a step down the shortest chain of shared orders from a trip to one with room.
func makeRoomForStep(s *state, id int32) bool {
	type handover struct {
		taker, stop int32
		// giver indexes the handover before.
		giver int
	}
	chain := []handover{{taker: id}}
	for i := 0; i < len(chain) && i < widestChain; i++ {
		t := &s.trips[chain[i].taker]
		if s.m.Types.SpareCapacity(&t.Trip) > 0 {
			for h := chain[i]; h.taker != id; h = chain[h.giver] {
				shiftStep(s, h.stop, chain[h.giver].taker, h.taker)
			}
			s.touch(id)
			return true
		}
		for at, v := range t.Stops() {
			for _, other := range lastFew(s.tripsOf[v.Node]) {
				if s.m.MayGiveUp(&t.Trip, at) > 1 && !slices.ContainsFunc(chain, func(h handover) bool { return h.taker == other }) {
					chain = append(chain, handover{taker: other, stop: v.Node, giver: i})
				}
			}
		}
	}
	return false
}

func shiftStep(s *state, stop, from, to int32) {
	giver, taker := s.touch(from), s.touch(to)
	s.m.AddQuantity(&giver.Trip, giver.Find(stop), -1)
	s.m.AddQuantity(&taker.Trip, taker.Find(stop), 1)
	s.price(from, giver.Type)
	s.price(to, taker.Type)
}
