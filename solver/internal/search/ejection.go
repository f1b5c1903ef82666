package search

import "github.com/atoll-routing/atoll/solver/internal/route"

// A full trip can still take an order if it shares a stop with a trip that has room: that one delivers
// more of the shared order, and the full one less. Such shifts cost nothing, and form an ejection chain.

// link is room that a trip can gain by shifting some of a shared order to another.
type link struct {
	trip route.TripID
	// stop is the shared order.
	stop route.NodeID
	chain
	amount int64
}

// chain is where a link's room comes from. It is a struct of its own so that a link has the four
// fields that Go will keep in registers.
type chain struct {
	// taker indexes the link of the trip that takes more of the shared order.
	taker int32
	// source is the trip that starts the chain. It has room of its own, and its taker is negative.
	source route.TripID
	depth  int32
}

// findChains follows shared orders outwards from the touched trips with room.
func (in *inserter) findChains() {
	s := in.s
	for _, id := range s.journal.recent() {
		if t := &s.trips[id].Trip; t.Type != route.NoType && s.m.Types.SpareCapacity(t) > 0 {
			in.links = append(in.links, link{trip: id, chain: chain{taker: -1, source: id}, amount: s.m.Types.SpareCapacity(t)})
		}
	}
	for i := 0; i < len(in.links) && len(in.links) < mostLinks && in.links[i].depth < s.params.EjectionChain; i++ {
		l := in.links[i]
		for _, v := range s.trips[l.trip].Stops() {
			o := &s.orders[v.Node]
			if o.visits < 2 || v.Node == in.eval.Stop || v.Node == l.stop {
				continue
			}
			if o.queued == s.moves {
				for _, id := range s.journal.recent() {
					in.extendChain(i, v.Node, id)
				}
			}
			for _, id := range lastFew(s.tripsOf[v.Node]) {
				if o.queued != s.moves || s.trips[id].touched != s.moves {
					in.extendChain(i, v.Node, id)
				}
			}
		}
	}
}

// extendChain adds a trip to a chain, if that trip visits the stop and is not on the chain yet.
func (in *inserter) extendChain(taker int, stop route.NodeID, id route.TripID) {
	m, t, from := in.s.m, &in.s.trips[id], &in.links[taker]
	at := t.Find(stop)
	if at < 0 || !m.Stocks(in.s.trips[from.trip].Depot(), stop) {
		return
	}
	for l := int32(taker); l >= 0; l = in.links[l].taker {
		if in.links[l].trip == id {
			return
		}
	}
	amount := min(from.amount, m.MayGiveUp(&t.Trip, at))
	if m.QuantitiesDiffer() {
		// Further down a chain, each shift would change the weights and times of the one before.
		if from.depth > 0 {
			return
		}
		amount = m.MayTakeOver(&in.s.trips[from.trip].Trip, stop, amount)
	}
	if amount <= 0 {
		return
	}
	if t.linked != in.eval.Stamp || amount > in.links[t.link].amount {
		t.linked, t.link = in.eval.Stamp, int32(len(in.links))
	}
	longer := chain{taker: int32(taker), source: from.source, depth: from.depth + 1}
	in.links = append(in.links, link{trip: id, stop: stop, chain: longer, amount: amount})
}

// shiftable returns what a chain can still shift, after the insertions made since it was found.
func (in *inserter) shiftable(l *link) int64 {
	s, amount := in.s, l.amount
	for ; l.taker >= 0; l = &in.links[l.taker] {
		at := s.trips[l.trip].Find(l.stop)
		if at < 0 || s.trips[in.links[l.taker].trip].Find(l.stop) < 0 {
			return 0
		}
		amount = min(amount, s.m.MayGiveUp(&s.trips[l.trip].Trip, at))
	}
	return min(amount, s.m.Types.SpareCapacity(&s.trips[l.trip].Trip))
}

// shiftQuantity hands a quantity down a chain. A visit left with nothing is dropped.
func (in *inserter) shiftQuantity(first *link, quantity int64) {
	s, l := in.s, first
	for ; l.taker >= 0; l = &in.links[l.taker] {
		giver, taker := s.touch(l.trip), s.touch(in.links[l.taker].trip)
		at := giver.Find(l.stop)
		s.m.AddQuantity(&taker.Trip, taker.Find(l.stop), quantity)
		s.m.AddQuantity(&giver.Trip, at, -quantity)
		s.price(l.trip, giver.Type)
	}
	s.price(l.trip, s.trips[l.trip].Type)
	// Dropping a visit may cost a trip its vehicle, so that waits until the chain is whole.
	for l = first; l.taker >= 0; l = &in.links[l.taker] {
		if at := s.trips[l.trip].Find(l.stop); at >= 0 && s.trips[l.trip].Visits[at].Quantity == 0 {
			s.removeVisit(l.trip, at)
			in.shifted = true
		}
	}
}
