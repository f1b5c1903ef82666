package search

import (
	"cmp"
	"context"
	"slices"

	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

// Load replaces the solution, and starts a new record. The routes may come from several solutions:
// what exceeds an order or the fleet is left out, and what is then missing is inserted. Once ctx is done, the
// rest stays unserved.
func (a *Annealer) Load(ctx context.Context, routes []problem.Route) {
	s := a.s
	s.clear()
	a.ForgetRecord()
	s.shortage.forget()
	if s.fleet != nil {
		s.fleet.Effort = route.Faithful
		s.fleet.MoveLocked(routes)
		s.fleetCost, routes = s.fleet.Cost, inSeatingOrder(routes)
	}
	for _, r := range routes {
		if ctx.Err() != nil {
			break
		}
		s.begin()
		s.seat.Vehicle = r.Vehicle
		adopt(s, r)
		s.commit()
	}
	if s.seat.Vehicle = 0; s.fleet != nil {
		s.fleet.Effort = route.Quick
	}
	a.insertMissing(ctx)
	s.keepIfBest()
}

// inSeatingOrder puts each vehicle's trips in the order driven, and those with no times last.
func inSeatingOrder(routes []problem.Route) []problem.Route {
	departure := func(r problem.Route) int64 {
		if r.Schedule == nil {
			return 1 << 32
		}
		return int64(r.Schedule.Departure)
	}
	return slices.SortedStableFunc(slices.Values(routes), func(a, b problem.Route) int { return cmp.Compare(departure(a), departure(b)) })
}

// adopt adds as much of a route as the orders and the fleet allow.
func adopt(s *state, r problem.Route) {
	if !s.newTripTypes().Has(r.Type) || s.model.isLocked(r) {
		return
	}
	id := s.reopen(r.Continues, s.m.BaseOf(&r))
	for _, v := range r.Visits {
		if stop := s.m.NodeOf[v.Stop]; s.orders[stop].visits < s.m.Nodes[stop].MaxVisits && !s.visitsAgain(id, stop) {
			if v = s.stillWanted(v); v.Quantity+v.Pickup > 0 {
				s.append(&s.trips[id], stop, v.Quantity, v.Pickup)
			}
		}
	}
	if r.Ends == nil && r.Schedule == nil && r.Continues == 0 {
		// The savings method and the pool know of no depots but the types' homes.
		s.m.ChooseDepot(&s.trips[id].Trip, r.Type)
	}
	s.seat.Times = r.Schedule
	s.finishNewTrip(id, r.Type)
	s.seat.Times = nil
	if s.dropBadCalls(id) {
		s.dropAllBadCalls()
	}
}

// visitsAgain reports whether a trip has a stop already, as one that a person made may have for a store's orders.
func (s *state) visitsAgain(id route.TripID, stop route.NodeID) bool {
	return s.m.Orders[stop].Stop.Order != "" && s.trips[id].Find(stop) >= 0
}

// stillWanted cuts a visit down to what its order misses and may be brought.
func (s *state) stillWanted(v problem.Visit) problem.Visit {
	stop := s.m.NodeOf[v.Stop]
	if s.m.CollectsTransfer(stop) {
		return s.stillToCollect(v)
	}
	o := &s.orders[stop]
	v.Quantity, v.Pickup = min(v.Quantity, o.toDeliver()), min(v.Pickup, o.uncollected)
	if s.m.Orders[stop].Stop.Whole && v.Quantity+v.Pickup < o.missing {
		v.Quantity, v.Pickup = 0, 0
	}
	if v.Quantity < s.m.LeastDelivery(stop) || !s.mayDeliverAgain(stop) {
		v.Quantity = 0
	}
	return v
}

// insertMissing goes through the orders a few at a time, as a move is slow once it has touched many trips.
func (a *Annealer) insertMissing(ctx context.Context) {
	s := a.s
	defer s.barOverloads()()
	a.in.noise, a.in.persistent = noise{}, true
	defer func() { a.in.persistent = false }()
	s.begin()
	for stop := s.m.Depots; stop < route.NodeID(len(s.orders)); stop++ {
		if s.orders[stop].missing > 0 && s.m.Nodes[stop].Types != 0 {
			s.queue(stop)
		}
	}
	sortQueue(s)
	sortByPriority(s)
	for batch := range slices.Chunk(slices.Clone(s.journal.queue), ordersPerLoad) {
		s.begin()
		for _, q := range batch {
			s.queue(q.stop)
		}
		if ctx.Err() == nil {
			a.in.recreateAtAnyPrice()
		}
		conclude(s)
		s.commit()
	}
}
