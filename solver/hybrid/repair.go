package hybrid

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
	"github.com/atoll-routing/atoll/solver/solution"
)

// FirstRoutes returns feasible routes that respect the problem's past and its priorities. They are
// the previous trips, repaired, or the fallback if there are none. Locked trips must be feasible.
func (m *Model) FirstRoutes(fallback solution.Solution) solution.Scored {
	e := newEngine(m, rand.New(rand.NewPCG(0, 0)))
	routes := fallback.Routes
	if len(m.problem.Previous) > 0 {
		routes = e.salvage()
	}
	e.load(routes)
	e.promote(context.Background())
	return e.recorded()
}

// salvage returns what can be kept of each previous trip.
func (e *engine) salvage() (routes []solution.Route) {
	for i := range e.problem.Previous {
		trip := solution.Previous(e.problem, i)
		trip.Visits = slices.DeleteFunc(trip.Visits, func(v solution.Visit) bool { return e.problem.Stops[v.Stop].Demand == 0 })
		if len(trip.Visits) == 0 || e.isLocked(trip) {
			continue
		}
		if trip = e.mend(trip); len(trip.Visits) > 0 {
			routes = append(routes, trip)
			e.begin()
			e.adopt(trip)
			e.commit()
		}
	}
	return routes
}

// mend keeps a trip on its own kind if that can still drive all of it, and otherwise gives it the
// kind that keeps the most.
func (e *engine) mend(trip solution.Route) (best solution.Route) {
	var wanted, most int64
	for _, v := range trip.Visits {
		wanted += min(v.Quantity, e.orders[e.nodeOf[v.Stop]].missing)
	}
	try := func(kind int) {
		if visits, load := e.drivable(trip.Visits, kind); load > most {
			best, most = solution.Route{Type: kind, Visits: visits, Continues: trip.Continues}, load
		}
	}
	if trip.Type != problem.NoType && e.newKinds()&only(trip.Type) != 0 {
		try(trip.Type)
	}
	for kinds := e.newKinds(); kinds != 0 && most < wanted; kinds &= kinds - 1 {
		try(first(kinds))
	}
	return best
}

// drivable returns the visits that a kind can make in their order, cut down to what it holds.
func (e *engine) drivable(visits []solution.Visit, kind int) (kept []solution.Visit, load int64) {
	e.begin()
	defer e.undo()
	k := &e.kinds[kind]
	r := &e.routes[e.openRoute(k.depot)]
	holds := func() bool { return e.resummarise(r) && e.suits(r, kind) }
	// A trip may be feasible whole and not in part, where the triangle inequality fails.
	for _, oneByOne := range [...]bool{false, true} {
		e.drop(r, 0, r.stops())
		kept, load = nil, 0
		for _, v := range visits {
			stop, weight := e.nodeOf[v.Stop], e.weigh(r)
			v.Quantity = min(v.Quantity, e.orders[stop].missing, k.capacity-load, e.roomByWeight(k, &weight, stop))
			if v.Quantity < e.terms[stop].least || e.nodes[stop].kinds&only(kind) == 0 {
				continue
			}
			if e.place(r, r.stops(), stop, v.Quantity, 0); oneByOne && !holds() {
				e.drop(r, r.stops()-1, r.stops())
				continue
			}
			kept, load = append(kept, v), load+v.Quantity
		}
		if holds() {
			break
		}
	}
	return kept, load
}
