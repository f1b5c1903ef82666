package search

import "github.com/atoll-routing/atoll/solver/internal/route"

// inserter puts orders into a state's trips.
type inserter struct {
	s    *state
	eval *route.Evaluator
	// plan is the insertions chosen to deliver a split order.
	plan  []route.Insertion
	links []link
	// nearby and far are the trips to ask beside the touched ones.
	nearby [256]route.TripID
	far    []route.TripID
	// named is scratch for those of the vehicles that a stop names.
	named []route.TripID
	// breadth is how many neighbours of a stop an insertion asks.
	breadth int
	// shifted is set when an ejection chain has dropped a visit, which voids the positions of the plan.
	shifted bool
	// reopenShare is the share of its price that a trip is charged in place of one that the ruin dissolved.
	reopenShare float64
	// reserves begins a call only on a trip that has room for all that its door misses.
	reserves bool
	noise    noise
	// persistent is true while a solution is loaded, when no later move is sure to try an order again.
	persistent bool
	// goods is what the next request is for.
	goods goods
	// unused is a trip that the move numbered unusedAt opened for an insertion that failed.
	unused   route.TripID
	unusedAt uint64
}

func newInserter(s *state) *inserter {
	in := &inserter{s: s, eval: route.NewEvaluator(s.m, &s.rng), breadth: insertionNeighbours}
	if s.model.isFlat {
		in.breadth += s.params.FlatNeighbours
	}
	in.eval.Fleet = s.fleet
	return in
}

// fill inserts as much of an order as it can under a ceiling on the penalised cost.
func (in *inserter) fill(stop route.NodeID, ceiling float64) {
	if in.s.m.ChecksInsertions() {
		in.fillChecked(stop, ceiling)
		return
	}
	for placed := true; placed && in.s.orders[stop].missing > 0; {
		placed = in.insert(stop, ceiling-in.s.penalisedCost())
	}
}

// insert delivers as much of a stop's missing demand as it can for less than a budget, and reports
// whether that was any.
func (in *inserter) insert(stop route.NodeID, budget float64) bool {
	if budget += in.s.refundLeft(stop); in.s.m.IsTransfer(stop) {
		budget += in.s.refundLeft(in.s.m.Partner(stop))
	}
	in.gather(stop, budget)
	if len(in.eval.Insertions) == 0 {
		return false
	}
	if !in.eval.Divisible {
		return in.accept(in.cheapest())
	}
	if found := in.findShortcut(); found != nil {
		found.Amount = 1
		return in.accept(found)
	}
	in.planSplit(budget)
	placed := false
	in.shifted = false
	for i := 0; i < len(in.plan) && !in.shifted; i++ {
		placed = in.accept(&in.plan[i]) || placed
	}
	return placed
}

// cheapest returns the best insertion of an indivisible request, or nil.
func (in *inserter) cheapest() *route.Insertion {
	if found := in.eval.Insertions; len(found) > 0 {
		return &found[len(found)-1]
	}
	return nil
}

// accept makes an insertion, as far as earlier ones have left the vehicle and the room.
func (in *inserter) accept(chosen *route.Insertion) bool {
	s, stop := in.s, in.eval.Stop
	quantity, least := min(chosen.Amount, s.orders[stop].left(in.goods)), int64(1)
	if s.m.Sized() && in.goods != pickup && (!chosen.TopUp || s.trips[chosen.Trip].Visits[chosen.At].Quantity == 0) {
		// What this brings beyond the order is reclaimed from the other visits.
		least = s.m.LeastDelivery(stop)
		quantity = max(quantity, least)
	}
	if chosen.Trip == route.NewTrip {
		return s.newTripTypes().Has(chosen.Type) && in.startTrip(chosen, quantity, least)
	}
	t := &s.trips[chosen.Trip]
	if chosen.Type != t.Type && !s.available.Has(chosen.Type) {
		return false
	}
	var ejected int64
	if len(in.links) > 0 {
		room := s.m.Types[chosen.Type].Capacity - t.Load
		if chosen.UsesExtraRoom {
			ejected = max(min(quantity-room, in.shiftable(&in.links[t.link])), 0)
		}
		if !chosen.Overloads {
			quantity = min(quantity, room+ejected)
		}
		if quantity < least {
			return false
		}
	}
	if !in.place(chosen.Trip, chosen, quantity, least) {
		return false
	}
	if ejected > 0 {
		in.shiftQuantity(&in.links[t.link], ejected)
	}
	return true
}

func (in *inserter) startTrip(chosen *route.Insertion, quantity, least int64) bool {
	s, id := in.s, in.unused
	if depot := s.m.BaseFor(chosen); in.unusedAt == s.moves {
		s.m.SetDepot(&s.trips[id].Trip, depot)
	} else {
		id = s.openTrip(depot)
	}
	if in.unusedAt = 0; in.place(id, chosen, quantity, least) {
		return true
	}
	in.unused, in.unusedAt = id, s.moves
	return false
}

// place puts a quantity on a trip, or no less than least, and reports whether it could.
func (in *inserter) place(id route.TripID, chosen *route.Insertion, quantity, least int64) bool {
	s := in.s
	if s.m.ChecksInsertions() {
		return in.placeChecked(id, chosen, quantity, least)
	}
	s.m.Insert(&s.touch(id).Trip, in.eval.Stop, chosen, quantity)
	s.deliver(in.eval.Stop, quantity, newVisits(chosen))
	s.price(id, chosen.Type)
	return true
}

func newVisits(chosen *route.Insertion) int32 { return int32(1 - bit(chosen.TopUp)) }
