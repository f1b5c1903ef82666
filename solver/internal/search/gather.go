package search

import (
	"math"

	"github.com/atoll-routing/atoll/solver/internal/route"
)

// gather asks the trips near a stop, and the depots, what they would charge for its order.
func (in *inserter) gather(stop route.NodeID, budget float64) {
	s, e := in.s, in.eval
	missing, types := s.orders[stop].left(in.goods), s.m.Nodes[stop].Types
	in.request(stop, missing)
	// An order is delivered in part only if a further visit may bring the rest, or if the plan is
	// short already.
	isWhole := s.model.hasWholeOrders && s.m.Orders[stop].Stop.Whole
	e.Divisible = missing > 1 && e.WithPickup == 0 && !isWhole && (s.mayFallShort() || e.VisitsLeft > 1 || e.Visited)
	if in.reserves && in.goods == delivery && len(s.m.NodesAtDoor(stop)) > 1 {
		e.Reserve = s.callMissing(stop)
	}
	if e.Open(budget); s.m.HasGroups() {
		if id, isTied := s.tripOfGroup(stop, route.NewTrip); isTied {
			e.Reserve = 0
			in.ask(id, false)
			return
		}
		e.Reserve = max(e.Reserve, s.groupMissing(stop))
	}
	if s.m.Divisible && in.goods == delivery && !s.m.IsTransfer(stop) {
		in.findChains()
	}
	for _, id := range s.journal.recent() {
		if s.slots[id].room >= e.LeastRoom {
			in.ask(id, false)
		}
	}
	if in.askDepots(types); s.absences != nil && !s.wasVisited(stop) {
		// The other trips have refused it before.
		return
	}
	for i := range in.links {
		if l := &in.links[i]; l.taker >= 0 && s.slots[l.trip].asked != e.Stamp && s.slots[l.trip].room+l.amount >= e.LeastRoom {
			in.ask(l.trip, false)
		}
	}
	if in.askNear(stop); s.m.IsTransfer(stop) {
		in.askNear(s.m.Partner(stop))
	}
	if s.m.HasCrews() {
		in.askNamed(stop)
	}
	if !e.Covered && math.IsInf(budget, 1) {
		in.askAnywhere()
	}
	// A trip bound for far away may pass the stop on its way out or back.
	for _, id := range in.far {
		if s.slots[id].room >= e.LeastRoom && s.slots[id].asked != e.Stamp {
			in.ask(id, true)
		}
	}
}

// request sets the evaluator to an indivisible quantity for a stop.
func (in *inserter) request(stop route.NodeID, quantity int64) {
	s, e := in.s, in.eval
	visits := s.orders[stop].visits
	e.Stop, e.Quantity, e.Divisible, e.OverloadPrice = stop, quantity, false, s.overloadPrice
	e.VisitsLeft, e.Visited = s.m.Nodes[stop].MaxVisits-visits, visits > 0
	if e.Collects, e.WithPickup = in.goods == pickup, 0; in.goods == deliveryAndPickup {
		e.WithPickup = s.orders[stop].uncollected
	}
	e.MustJoin = s.m.LimitsCalls() && !s.hasCallLeft(stop, 1)
	e.CollectionMustJoin = s.m.IsTransfer(stop) && !s.hasCallLeft(s.m.Partner(stop), 1)
	in.links, e.Reserve = in.links[:0], 0
}

func (in *inserter) ask(id route.TripID, endsOnly bool) {
	s, e := in.s, in.eval
	t := &s.trips[id]
	s.slots[id].asked = e.Stamp
	candidate := route.Candidate{ID: id, EndsOnly: endsOnly, Changed: t.touched == s.moves, Available: s.available}
	if t.linked == e.Stamp {
		candidate.ExtraRoom = in.links[t.link].amount
	}
	e.EvalInsertion(&t.Trip, candidate)
}

func (in *inserter) askNear(stop route.NodeID) {
	for _, id := range in.nearTrips(stop) {
		if in.s.slots[id].room >= in.eval.LeastRoom {
			in.ask(id, false)
		}
	}
}

// askDepots asks for a new trip on each of some types. One that the ruin dissolved may be reopened at
// a discount, as later stops share its cost.
func (in *inserter) askDepots(types route.TypeSet) {
	s, share := in.s, 1.0
	if s.tripCount < s.journal.totals.tripCount {
		share = in.reopenShare
	}
	in.eval.EvalNewTrips(types&s.newTripTypes(), s.spare, share)
}

// askAnywhere asks many trips, for an order that no near one can take.
func (in *inserter) askAnywhere() {
	slots := in.s.slots
	start := in.s.rng.Below(len(slots))
	for i := range min(len(slots), farTrips) {
		if id := (start + i) % len(slots); slots[id].room >= in.eval.LeastRoom && slots[id].asked != in.eval.Stamp {
			in.ask(route.TripID(id), false)
		}
	}
}

// sampleFarTrips picks a few trips with room, wherever they are, for all the move's insertions.
func (in *inserter) sampleFarTrips(least int64) {
	s := in.s
	in.far = in.far[:0]
	id := s.rng.Below(len(s.slots))
	for tries := min(len(s.slots), farTrips); tries > 0 && len(in.far) < s.params.FarTrips; tries-- {
		if id++; id >= len(s.slots) {
			id = 0
		}
		if s.slots[id].room >= least && s.trips[id].touched != s.moves {
			in.far = append(in.far, route.TripID(id))
		}
	}
}

// nearTrips lists the trips with room that visit a stop's neighbours and have not been asked.
// The tests are hard to predict, so they are done without branching.
func (in *inserter) nearTrips(stop route.NodeID) []route.TripID {
	s, found := in.s, &in.nearby
	slots, near := s.slots, s.model.near[stop]
	near = near[:min(len(near), in.breadth)]
	count, stamp, least := uint8(0), in.eval.Stamp, in.eval.LeastRoom
	consider := func(id route.TripID) {
		slot := &slots[id]
		found[count] = id
		count += bit(slot.room >= least) & bit(slot.asked != stamp)
		slot.asked = stamp
	}
	if !s.m.Divisible {
		latest := s.latestTrip
		for _, neighbour := range near {
			consider(latest[neighbour])
		}
		return found[:count]
	}
	for _, neighbour := range near {
		for _, id := range lastFew(s.tripsOf[neighbour]) {
			consider(id)
		}
	}
	return found[:count]
}

func lastFew(trips []route.TripID) []route.TripID {
	return trips[max(len(trips)-tripsPerNeighbour, 0):]
}

func bit(b bool) uint8 {
	if b {
		return 1
	}
	return 0
}
