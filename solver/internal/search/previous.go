package search

import (
	"math"
	"slices"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

// previousPlan is what an earlier plan means to the search. Locked trips are taken out of the problem,
// and are added to every solution that leaves the search.
type previousPlan struct {
	locked solution.Solution
	// sunk is the cost of those, and the penalty for optional orders that nothing can serve.
	sunk solution.Score
	// A state's first reserved trips stand for the previous ones, if changes have a price.
	reserved   route.TripID
	changeCost float64
	// visits lists, for each node, the previous visits that it has a price to change. movable counts their calls.
	visits  [][]previousVisit
	movable int
	nodeOf  []route.NodeID
}

// previousVisit is a previous delivery, on the trip reserved for its previous route.
type previousVisit struct {
	trip             route.TripID
	quantity, pickup int64
	// call holds all the visits of its call, if it is the first of them.
	call []problem.Visit
	// at is its position on the previous route.
	at int
}

func newPreviousPlan(m *route.Model) previousPlan {
	p := m.Problem
	plan := previousPlan{nodeOf: m.NodeOf, locked: route.Schedule(m, solution.Solution{Routes: LockedRoutes(p)}), changeCost: p.ChangeCost, visits: make([][]previousVisit, len(m.Nodes))}
	if p.ChangeCost > 0 {
		plan.reserved = route.TripID(len(p.Previous))
	}
	for i := range p.Previous {
		if p.Previous[i].Locked {
			continue
		}
		for at, call := range p.Previous[i].Calls() {
			plan.movable++
			for _, v := range call {
				if node := m.NodeOf[v.Stop]; plan.reserved > 0 && p.Stops[v.Stop].Ordered() > 0 {
					plan.visits[node] = append(plan.visits[node], previousVisit{trip: route.TripID(i), quantity: v.Quantity, pickup: v.Pickup, call: call, at: at})
				}
				call = nil
			}
		}
	}
	if plan.locked.Routes != nil {
		report := solution.Inspect(p, plan.locked)
		plan.sunk.Cost, plan.sunk.Penalty = report.Score.Cost, report.ExtraVisitCost+report.LateCost
	}
	return plan
}

// LockedRoutes returns the problem's locked trips, with the times that they had, for Schedule to keep
// where they still hold.
func LockedRoutes(p *problem.Problem) []problem.Route {
	routes := solution.Locked(p).Routes
	if !p.NeedsSchedule() {
		return routes
	}
	for i := range routes {
		routes[i].Schedule = p.Previous[routes[i].Continues-1].Schedule
	}
	return routes
}

func (m *Model) isLocked(r problem.Route) bool {
	return r.Continues > 0 && m.Routes.Problem.Previous[r.Continues-1].Locked
}

// continues returns the number of the previous trip that a trip stands for, or 0.
func (p *previousPlan) continues(id route.TripID) int {
	if id < p.reserved {
		return int(id) + 1
	}
	return 0
}

// untouched counts the previous calls that a trip still makes in full, less what else must be told of it: another
// vehicle, another order of those calls, and each of them that is retimed.
func (s *state) untouched(id route.TripID) int {
	p, t := &s.model.previous, &s.trips[id].Trip
	if id >= p.reserved || t.Type == route.NoType {
		return 0
	}
	told := &s.m.Problem.Previous[id]
	var calls, last, reordered int
	for at, v := range t.Stops() {
		for _, before := range p.visits[v.Node] {
			if before.trip != id || before.call == nil || v.Quantity < before.quantity || t.Pickup(at) < before.pickup || !p.makes(t, before.call[1:]) {
				continue
			}
			if before.at < last {
				reordered = 1
			}
			if last = before.at; told.Schedule == nil || s.fleet == nil || !s.fleet.IsRetimed(id, at, told.Schedule.Visits[before.at].Start) {
				calls++
			}
		}
	}
	if told.Type != problem.NoType && (t.Type != told.Type || told.Vehicle > 0 && !s.fleet.Drives(told.Vehicle, id)) {
		calls--
	}
	return max(calls-reordered, 0)
}

// changedTrips yields the reserved trips that the move may have changed, some more than once.
func (s *state) changedTrips(yield func(route.TripID) bool) {
	reserved := s.model.previous.reserved
	for _, id := range s.journal.touched {
		if id < reserved && !yield(id) {
			return
		}
	}
	for id := range s.fleet.Replanned {
		if id < reserved && !yield(id) {
			return
		}
	}
}

// recount is what a move makes of one trip's untouched calls.
type recount struct {
	trip  route.TripID
	calls int
}

// addedChanges returns how many more there are than before the move, and notes the counts for commit.
func (s *state) addedChanges() (added int) {
	j := &s.journal
	j.recounts = j.recounts[:0]
	for id := range s.changedTrips {
		if !slices.ContainsFunc(j.recounts, func(r recount) bool { return r.trip == id }) {
			j.recounts = append(j.recounts, recount{id, s.untouched(id)})
			added += s.trips[id].untouched - j.recounts[len(j.recounts)-1].calls
		}
	}
	return added
}

func (p *previousPlan) makes(t *route.Trip, visits []problem.Visit) bool {
	return !slices.ContainsFunc(visits, func(v problem.Visit) bool {
		at := t.Find(p.nodeOf[v.Stop])
		return at < 0 || t.Visits[at].Quantity < v.Quantity || t.Pickup(at) < v.Pickup
	})
}

// changeCount counts the previous deliveries to some stops that the trips which serve them do not keep.
func (s *state) changeCount(stops []route.NodeID, trips []route.TripID) (deliveries int) {
	for _, stop := range stops {
		for _, before := range s.model.previous.visits[stop] {
			deliveries += int(bit(before.call != nil))
		}
	}
	for _, id := range trips {
		deliveries -= s.untouched(id)
	}
	return deliveries
}

// reopen is openTrip for one that continues a previous trip, unless another does already.
func (s *state) reopen(continues int, depot route.NodeID) route.TripID {
	id := route.TripID(continues - 1)
	if id < 0 || id >= s.model.previous.reserved || s.trips[id].Type != route.NoType {
		return s.openTrip(depot)
	}
	s.m.SetDepot(&s.touch(id).Trip, depot)
	return id
}

// restorePrevious restores an order's previous deliveries, wherever they fit and whatever they cost.
func (in *inserter) restorePrevious(stop route.NodeID) {
	for _, before := range in.s.model.previous.visits[stop] {
		in.restore(stop, before.trip, before.quantity)
		in.goods = pickup
		in.restore(stop, before.trip, before.pickup)
		in.goods = delivery
		in.eval.ForgetRefusals()
	}
}

// restore makes a previous trip move a quantity of the inserter's goods again.
func (in *inserter) restore(stop route.NodeID, id route.TripID, quantity int64) {
	s := in.s
	t := &s.trips[id]
	if at := t.Find(stop); at >= 0 && in.goods == pickup {
		quantity -= t.Pickup(at)
	} else if at >= 0 {
		quantity -= t.Visits[at].Quantity
	}
	if quantity <= 0 || quantity > s.orders[stop].left(in.goods) {
		return
	}
	in.request(stop, quantity)
	in.eval.Open(math.MaxFloat32)
	if t.Type != route.NoType {
		in.ask(id, false)
	} else if own := s.m.Problem.Previous[id].Type; own != problem.NoType && s.rng.Chance(sameTypeRate) {
		in.askDepots(route.Only(own))
	} else {
		in.askDepots(route.AllTypes)
	}
	best := in.cheapest()
	if best == nil {
		return
	}
	if best.Amount = quantity; best.Trip != route.NewTrip {
		in.accept(best)
	} else {
		if in.goods == delivery {
			quantity = max(quantity, s.m.LeastDelivery(stop))
		}
		in.place(s.reopen(s.model.previous.continues(id), s.m.BaseFor(best)), best, quantity, quantity)
	}
	s.reclaim(stop)
}
