package hybrid

import (
	"math"

	"github.com/atoll-routing/atoll/solver/problem"
	"github.com/atoll-routing/atoll/solver/solution"
)

// past is what an earlier plan means to the search. Locked trips are taken out of the problem, with
// their deliveries and their vehicles, and are added to every solution that leaves the engine.
type past struct {
	locked solution.Solution
	// sunk is the cost of those, and the penalty for optional orders that nothing can serve.
	sunk solution.Score
	// The engine's first reserved routes stand for the previous trips, if changes have a price.
	reserved int32
	// deliveries counts those that could be moved.
	deliveries int
}

// home is a previous delivery, on the route reserved for its trip.
type home struct {
	route    int32
	quantity int64
}

func (m *Model) addPast() {
	p := m.problem
	if p.ChangeCost > 0 {
		m.past.reserved = int32(len(p.Previous))
	}
	for i := range p.Previous {
		trip := &p.Previous[i]
		if trip.Locked {
			m.lock(solution.Previous(p, i))
			continue
		}
		for _, d := range trip.Deliveries {
			if m.past.deliveries++; m.past.reserved > 0 && p.Stops[d.Stop].Demand > 0 {
				t := &m.terms[m.nodeOf[d.Stop]]
				t.homes = append(t.homes, home{route: int32(i), quantity: d.Quantity})
			}
		}
	}
	if m.past.locked.Routes != nil {
		m.past.sunk.Cost = solution.Inspect(p, m.past.locked).Score.Cost
	}
}

func (m *Model) lock(trip solution.Route) {
	m.past.locked.Routes = append(m.past.locked.Routes, trip)
	m.kinds[trip.Type].count--
	for _, v := range trip.Visits {
		n := &m.nodes[m.nodeOf[v.Stop]]
		n.demand, n.maxVisits, m.demand = n.demand-v.Quantity, n.maxVisits-1, m.demand-v.Quantity
	}
}

func (m *Model) isLocked(trip solution.Route) bool {
	return trip.Continues > 0 && m.problem.Previous[trip.Continues-1].Locked
}

// continues returns the number of the previous trip that a route stands for, or 0.
func (m *Model) continues(id int32) int {
	if id < m.past.reserved {
		return int(id) + 1
	}
	return 0
}

// kept counts the previous deliveries that a route still makes in full.
func (m *Model) kept(id int32, r *route) (deliveries int) {
	for _, v := range r.visits[:r.stops()] {
		for _, h := range m.terms[v.node].homes {
			if h.route == id && v.quantity >= h.quantity {
				deliveries++
			}
		}
	}
	return deliveries
}

// moved counts the previous deliveries to some stops that the routes which serve them do not keep.
func (e *engine) moved(stops, routes []int32) (deliveries int) {
	for _, stop := range stops {
		deliveries += len(e.terms[stop].homes)
	}
	for _, id := range routes {
		deliveries -= e.kept(id, &e.routes[id])
	}
	return deliveries
}

// reopen is openRoute for a trip that continues a previous one, unless another route does already.
func (e *engine) reopen(continues int, depot int32) int32 {
	id := int32(continues - 1)
	if id < 0 || id >= e.past.reserved || e.routes[id].kind != noKind {
		return e.openRoute(depot)
	}
	e.moveHome(e.touch(id), depot)
	return id
}

// sendHome restores an order's previous deliveries, wherever they fit and whatever they cost.
func (e *engine) sendHome(stop int32) {
	for _, h := range e.terms[stop].homes {
		r, quantity := &e.routes[h.route], h.quantity
		if at := r.find(stop); at >= 0 {
			quantity -= r.visits[at].quantity
		}
		if quantity <= 0 || quantity > e.orders[stop].missing {
			continue
		}
		e.openRequest(stop, quantity)
		e.request.divisible = false
		e.lowerBound(math.MaxFloat32)
		if r.kind != noKind {
			e.quote(h.route, false)
		} else if kind := e.problem.Previous[h.route].Type; kind != problem.NoType && e.rng.chance(sameKindRate) {
			e.quoteNewTrips(only(kind))
		} else {
			e.quoteNewTrips(^uint64(0))
		}
		if len(e.offers) == 0 {
			continue
		}
		o := &e.offers[len(e.offers)-1]
		if o.amount = quantity; o.route != newRoute {
			e.accept(o)
		} else {
			e.startTrip(e.reopen(e.continues(h.route), e.kinds[o.kind].depot), o, max(quantity, e.terms[stop].least))
		}
		e.reclaim(stop)
	}
}
