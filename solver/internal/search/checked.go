package search

import (
	"github.com/atoll-routing/atoll/solver/internal/route"
)

// In a plan with knock-on effects an order may have a pickup as well as a delivery, and an insertion that looks right
// may fail its exact check. It is then refused, and the order asks again.

// fillChecked is fill for such a plan.
func (in *inserter) fillChecked(stop route.NodeID, ceiling float64) {
	s := in.s
	o := &s.orders[stop]
	if o.uncollected > 0 && o.toDeliver() > 0 && o.visits == s.m.Nodes[stop].MaxVisits-1 {
		// The last visit has to do both.
		in.fillWith(deliveryAndPickup, stop, ceiling)
	}
	if o.toDeliver() > 0 {
		in.fillWith(delivery, stop, ceiling)
	}
	if o.uncollected > 0 {
		in.fillWith(pickup, stop, ceiling)
	}
}

// goods names the part of an order that a request is for.
type goods int

const (
	delivery goods = iota
	pickup
	deliveryAndPickup
)

// left returns what an order still misses of some goods.
func (o *order) left(of goods) int64 {
	if of == pickup {
		return o.uncollected
	}
	return o.toDeliver()
}

func (o *order) toDeliver() int64 { return o.missing - o.uncollected }

func (in *inserter) fillWith(of goods, stop route.NodeID, ceiling float64) {
	s, e := in.s, in.eval
	mostRefusals, secondLooks := usualRefusals, 0
	if in.persistent {
		// The only place for the order may be overlooked once.
		mostRefusals, secondLooks = persistentRefusals, 1
	}
	in.goods = of
	for e.ForgetRefusals(); s.orders[stop].left(of) > 0 && e.Refusals() < mostRefusals; {
		refusals := e.Refusals()
		if in.insert(stop, ceiling-s.penalisedCost()) || e.Refusals() > refusals {
			continue
		}
		if secondLooks--; secondLooks < 0 {
			break
		}
	}
	in.goods = delivery
	e.ForgetRefusals()
}

// placeChecked makes an insertion if the trip can then be driven, and otherwise refuses it. Where time
// goes with the quantity, it tries smaller ones first.
func (in *inserter) placeChecked(id route.TripID, chosen *route.Insertion, amount, least int64) bool {
	s, e := in.s, in.eval
	t := &s.touch(id).Trip
	opensDelivery := !e.Collects && (!chosen.TopUp || t.Visits[chosen.At].Quantity == 0)
	if opensDelivery && !s.mayDeliverAgain(e.Stop) {
		e.Refuse(chosen)
		return false
	}
	s.scratch.CopyFrom(t)
	for {
		quantity, collected := e.Goods(amount)
		if s.m.InsertAndCheck(t, e.Stop, chosen, quantity, collected) && s.trySeat(id, chosen.Type) {
			s.deliver(e.Stop, quantity, newVisits(chosen))
			if s.collect(e.Stop, collected); s.m.IsTransfer(e.Stop) {
				s.deliver(s.m.Partner(e.Stop), 0, newVisits(chosen))
			}
			s.price(id, chosen.Type)
			return true
		}
		if t.CopyFrom(&s.scratch); !e.Divisible || amount <= least || !s.m.QuantityTakesTime(e.Stop) {
			e.Refuse(chosen)
			return false
		}
		amount = max(amount/2, least)
	}
}

// mayDeliverAgain reports whether one more visit may bring some of an order. Visits that only collect
// leave their count no guide to that.
func (s *state) mayDeliverAgain(stop route.NodeID) bool {
	left := s.m.Orders[stop].MaxDeliveries
	if s.orders[stop].visits < left {
		return true
	}
	for id, at := range s.visitsTo(stop) {
		if s.trips[id].Visits[at].Quantity > 0 {
			left--
		}
	}
	return left > 0
}
