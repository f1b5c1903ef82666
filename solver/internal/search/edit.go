package search

import (
	"iter"

	"github.com/atoll-routing/atoll/solver/internal/route"
)

// deliver notes that a stop gains a quantity and a number of visits, or loses them if negative.
func (s *state) deliver(stop route.NodeID, quantity int64, visits int32) {
	s.queue(stop)
	s.orders[stop].missing -= quantity
	s.orders[stop].visits += visits
	s.missing -= quantity
}

// collect notes that a stop sends back a pickup, or keeps it if negative. A transfer counts at its delivery.
func (s *state) collect(stop route.NodeID, pickup int64) {
	if s.m.IsTransfer(stop) {
		return
	}
	s.deliver(stop, pickup, 0)
	s.orders[stop].uncollected -= pickup
}

// append adds a last visit to a touched trip, and leaves the edit unfinished.
func (s *state) append(t *trip, stop route.NodeID, quantity, pickup int64) {
	s.m.Append(&t.Trip, stop, quantity, pickup)
	s.deliver(stop, quantity, 1)
	s.collect(stop, pickup)
}

// remove takes the visits from one position up to another off a touched trip, and leaves the edit unfinished.
func (s *state) remove(t *trip, from, to int) {
	for _, v := range t.Visits[from:to] {
		s.deliver(v.Node, -v.Quantity, -1)
	}
	if pickups := t.Pickups(); pickups != nil {
		for at := from; at < to; at++ {
			s.collect(t.Visits[at].Node, -pickups[at])
		}
	}
	s.m.Remove(&t.Trip, from, to)
}

// finishEdit summarises and prices a touched trip. Where the triangle inequality fails, even a removal
// can leave a trip that cannot be driven; such a trip is dissolved.
func (s *state) finishEdit(id route.TripID, vehicleType int) {
	t := &s.trips[id]
	if s.dropUnpaired(t); t.Len() > 0 && (!s.m.Summarise(&t.Trip) || !s.m.Suits(&t.Trip, vehicleType)) {
		s.remove(t, 0, t.Len())
	}
	s.assign(id, vehicleType)
}

// finishNewTrip is finishEdit for visits that were appended with no regard to their windows.
func (s *state) finishNewTrip(id route.TripID, vehicleType int) {
	s.dropUnpaired(&s.trips[id])
	s.m.ChooseWindows(&s.trips[id].Trip)
	s.finishEdit(id, vehicleType)
}

// removeVisit takes one visit off a trip, and finishes the edit.
func (s *state) removeVisit(id route.TripID, at int) {
	t := s.touch(id)
	s.remove(t, at, at+1)
	s.finishEdit(id, t.Type)
}

// dissolve takes every visit off a trip, and finishes the edit.
func (s *state) dissolve(id route.TripID) {
	t := s.touch(id)
	s.remove(t, 0, t.Len())
	s.assign(id, route.NoType)
}

// takeBack lowers the quantity of a visit, and finishes the edit.
func (s *state) takeBack(id route.TripID, at int, quantity int64) {
	t := s.touch(id)
	s.m.AddQuantity(&t.Trip, at, -quantity)
	s.deliver(t.Visits[at].Node, -quantity, 0)
	s.assign(id, t.Type)
}

// visitsTo yields the trips that visit a stop by now, each with the position. A loop may edit the trip that it is at.
func (s *state) visitsTo(stop route.NodeID) iter.Seq2[route.TripID, int] {
	return func(yield func(route.TripID, int) bool) {
		touched := s.journal.touched
		for _, id := range touched {
			if at := s.trips[id].Find(stop); at >= 0 && !yield(id, at) {
				return
			}
		}
		for _, id := range s.tripsOf[stop] {
			if t := &s.trips[id]; t.touched != s.moves && !yield(id, t.Find(stop)) {
				return
			}
		}
	}
}

// withdraw removes every visit to a stop.
func (s *state) withdraw(stop route.NodeID) {
	if s.orders[stop].visits == 0 {
		return
	}
	for id, at := range s.visitsTo(stop) {
		s.removeVisit(id, at)
	}
}

// withdrawPartOrders takes off the trips the orders that are optional or whole and not complete, and the calls that
// their stores do not allow.
func (s *state) withdrawPartOrders() {
	for again := s.model.withdraws; again; {
		again = false
		for i := range s.journal.queue {
			stop := s.journal.queue[i].stop
			if s.orders[stop].missing > 0 && s.orders[stop].visits > 0 && (s.model.isOptional(stop) || s.m.Orders[stop].Stop.Whole) {
				s.withdraw(stop)
				again = true
			}
		}
		again = s.dropAllBadCalls() || again
	}
}

// reclaim takes back from an order's visits what a minimum delivery has brought beyond its demand.
func (s *state) reclaim(stop route.NodeID) {
	o := &s.orders[stop]
	if o.toDeliver() >= 0 {
		return
	}
	for id, at := range s.visitsTo(stop) {
		if spare := min(s.trips[id].Visits[at].Quantity-s.m.LeastDelivery(stop), -o.toDeliver()); spare > 0 {
			s.takeBack(id, at, spare)
		}
	}
}
