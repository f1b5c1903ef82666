package search

import "github.com/atoll-routing/atoll/solver/internal/route"

// Skip costs, change costs, extra visits and the shortage at each priority are worked out from the journal when a
// move is over, so that plans without them pay nothing inside one.

func (s *state) resetPenalties() {
	previous := &s.model.previous
	s.penalties = previous.changeCost * float64(previous.movable)
	for id := range previous.reserved {
		s.trips[id].untouched = 0
	}
	clear(s.shortage.byLevel)
	for stop := s.m.Depots; stop < route.NodeID(len(s.orders)); stop++ {
		if o := &s.m.Orders[stop]; !s.model.isOptional(stop) {
			s.shortage.byLevel[s.model.levels[stop]] += o.Wanted
		} else if demand := s.m.Nodes[stop].Demand; demand > 0 {
			s.skipped, s.penalties = s.skipped+demand, s.penalties+o.Stop.SkipCost
		}
	}
}

// updatePenalties brings skipped and penalties up to date with the move so far.
func (s *state) updatePenalties() {
	j, previous := &s.journal, &s.model.previous
	s.skipped, s.penalties = j.totals.skipped, j.totals.penalties
	for i := range j.queue {
		q := &j.queue[i]
		if now, before := s.orders[q.stop].missing, q.before.missing; now != before && s.model.isOptional(q.stop) {
			s.skipped += now - before
			s.penalties += s.m.Orders[q.stop].Stop.SkipCost * float64(min(now, 1)-min(before, 1))
		}
	}
	if previous.reserved > 0 {
		s.penalties += previous.changeCost * float64(s.addedChanges())
	}
	if s.m.PricesCalls() {
		s.penalties += s.addedVisitCosts()
	}
}

// exactPenalties works out afresh what updatePenalties keeps a running total of.
func (s *state) exactPenalties() float64 {
	previous := &s.model.previous
	changes := previous.movable
	for id := range previous.reserved {
		s.trips[id].untouched = s.untouched(id)
		changes -= s.trips[id].untouched
	}
	penalties := previous.changeCost*float64(changes) + s.visitCosts()
	for stop := s.m.Depots; s.model.selectsOrders && stop < route.NodeID(len(s.orders)); stop++ {
		if s.orders[stop].missing > 0 && s.model.isOptional(stop) {
			penalties += s.m.Orders[stop].Stop.SkipCost
		}
	}
	return penalties
}

// avoidablePenalties is the most by which inserting the queue could lower those that the move began with.
func (s *state) avoidablePenalties() (gain float64) {
	previous := &s.model.previous
	for i := range s.journal.queue {
		q := &s.journal.queue[i]
		if stop := s.m.Orders[q.stop].Stop; q.before.missing > 0 && stop.Optional {
			gain += stop.SkipCost
		}
		for _, before := range previous.visits[q.stop] {
			gain += previous.changeCost * float64(max(len(s.m.Problem.Previous[before.trip].Visits)-s.trips[before.trip].untouched, 1))
		}
		gain += s.m.Orders[q.stop].Stop.ExtraVisitCost * float64(q.before.visits)
	}
	return min(gain, s.penalties)
}

// Optional returns the share of the stops that are, and their mean skip cost.
func (a *Annealer) Optional() (share, skipCost float64) {
	m, count := a.s.m, 0.0
	for _, order := range m.Orders[m.Depots:] {
		if order.Stop.Optional {
			count, skipCost = count+1, skipCost+order.Stop.SkipCost
		}
	}
	return count / float64(max(m.StopCount(), 1)), skipCost / max(count, 1)
}
