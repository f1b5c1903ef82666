package search

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

// FirstRoutes returns feasible routes that respect the problem's previous plan and its priorities. They
// are the previous trips, repaired, or the fallback if there are none. Locked trips must be feasible. What is
// not placed when ctx is done stays unserved.
func (m *Model) FirstRoutes(ctx context.Context, fallback solution.Solution) solution.Scored {
	a := NewAnnealer(m, rand.New(rand.NewPCG(0, 0)))
	routes := fallback.Routes
	if len(m.Routes.Problem.Previous) > 0 {
		routes = salvage(a.s)
	}
	first := a.loadAndPromote(ctx, routes)
	if a.s.isShort() && m.chainsTrips && ctx.Err() == nil {
		// Trips that each have a vehicle leave each other more of the docks' time.
		a.s.seat.Apart = true
		if apart := a.loadAndPromote(ctx, routes); apart.Beats(first) {
			return apart
		}
	}
	return first
}

func (a *Annealer) loadAndPromote(ctx context.Context, routes []problem.Route) solution.Scored {
	a.Load(ctx, routes)
	a.promote(ctx, firstPromotionFailures)
	return a.Record()
}

// salvage returns what can be kept of each previous trip.
func salvage(s *state) (routes []problem.Route) {
	p := s.m.Problem
	for i := range p.Previous {
		r := solution.Previous(p, i)
		r.Visits = slices.DeleteFunc(r.Visits, func(v problem.Visit) bool { return p.Stops[v.Stop].Ordered() == 0 })
		if len(r.Visits) == 0 || s.model.isLocked(r) {
			continue
		}
		if r = mend(s, r); len(r.Visits) > 0 {
			routes = append(routes, r)
			s.begin()
			adopt(s, r)
			s.commit()
		}
	}
	return routes
}

// mend keeps a route on its own type if that can still drive all of it, and otherwise gives it the
// type that keeps the most.
func mend(s *state, r problem.Route) (best problem.Route) {
	var wanted, most int64
	for _, v := range r.Visits {
		v = s.stillWanted(v)
		wanted += v.Quantity + v.Pickup
	}
	try := func(vehicleType int, depot route.NodeID) {
		if visits, load := drivable(s, r.Visits, vehicleType, depot); load > most {
			best, most = problem.Route{Type: vehicleType, Ends: s.m.RoundTrip(depot), Visits: visits, Continues: r.Continues}, load
			if vehicleType == r.Type && s.fleet != nil {
				best.Vehicle, best.Schedule = r.Vehicle, s.m.Problem.Previous[r.Continues-1].Schedule
			}
		}
	}
	if r.Type != problem.NoType && s.newTripTypes().Has(r.Type) {
		try(r.Type, s.m.BaseOf(&r))
	}
	for types := s.newTripTypes(); types != 0 && most < wanted; types = types.Rest() {
		for _, depot := range s.m.Types[types.First()].Depots {
			try(types.First(), depot)
		}
	}
	return best
}

// drivable returns the visits that a type can make in their order, cut down to what it holds.
func drivable(s *state, visits []problem.Visit, vehicleType int, depot route.NodeID) (kept []problem.Visit, load int64) {
	s.begin()
	defer s.undo()
	id := s.openTrip(depot)
	m, t := s.m, &s.trips[id].Trip
	holds := func() bool { return m.Resummarise(t) && m.Suits(t, vehicleType) }
	// A trip may be feasible whole and not in part, where the triangle inequality fails.
	for _, oneByOne := range [...]bool{false, true} {
		m.Remove(t, 0, t.Len())
		kept, load = nil, 0
		for _, v := range visits {
			stop := m.NodeOf[v.Stop]
			v.Quantity, v.Pickup = min(v.Quantity, deliverable(m, t, vehicleType, stop)), min(v.Pickup, m.PickupRoom(t, vehicleType))
			if v = s.stillWanted(v); v.Quantity+v.Pickup == 0 || !m.Nodes[stop].Types.Has(vehicleType) {
				continue
			}
			if m.Append(t, stop, v.Quantity, v.Pickup); oneByOne && !holds() {
				m.Remove(t, t.Len()-1, t.Len())
				continue
			}
			kept, load = append(kept, v), load+v.Quantity+v.Pickup
		}
		if holds() {
			break
		}
	}
	return kept, load
}
