package hybrid

// insert delivers as much of a stop's missing demand as it can for less than a budget, and reports
// whether that was any.
func (e *engine) insert(stop int32, budget float64, splitFreely bool) bool {
	e.gatherOffers(stop, budget, splitFreely)
	if len(e.offers) == 0 {
		return false
	}
	if !e.request.divisible {
		return e.accept(&e.offers[len(e.offers)-1])
	}
	if o := e.shortcut(); o != nil {
		o.amount = 1
		return e.accept(o)
	}
	e.planSplit()
	placed := false
	e.shifted = false
	for i := 0; i < len(e.plan) && !e.shifted; i++ {
		placed = e.accept(&e.plan[i]) || placed
	}
	return placed
}

// accept makes the delivery of an offer, as far as earlier ones have left the vehicle and the room.
func (e *engine) accept(o *offer) bool {
	quantity, least := min(o.amount, e.orders[e.request.stop].missing), int64(1)
	if e.sized && !o.topUp {
		// What this brings beyond the order is reclaimed from the other visits.
		least = e.terms[e.request.stop].least
		quantity = max(quantity, least)
	}
	if o.route == newRoute {
		if e.newKinds()&only(o.kind) == 0 {
			return false
		}
		e.startTrip(e.openRoute(e.kinds[o.kind].depot), o, quantity)
		return true
	}
	r := &e.routes[o.route]
	if o.kind != r.kind && e.available&only(o.kind) == 0 {
		return false
	}
	var borrowed int64
	if len(e.loans) > 0 {
		room := e.kinds[o.kind].capacity - r.load
		if o.loan != noLoan {
			borrowed = max(min(quantity-room, e.mayBorrow(&e.loans[o.loan])), 0)
		}
		if !o.overloads {
			quantity = min(quantity, room+borrowed)
		}
		if quantity < least {
			return false
		}
	}
	e.addTo(e.touch(o.route), o, quantity)
	e.book(o.route, o.kind)
	if borrowed > 0 {
		e.borrow(&e.loans[o.loan], borrowed)
	}
	return true
}

func (e *engine) startTrip(id int32, o *offer, quantity int64) {
	r := &e.routes[id]
	e.place(r, 0, e.request.stop, quantity, o.window)
	e.deliver(e.request.stop, quantity, 1)
	e.summarise(r)
	e.book(id, o.kind)
}

// addTo puts a delivery on a route, and renews only what that changes of its summary.
func (e *engine) addTo(r *route, o *offer, quantity int64) {
	stop := e.request.stop
	if o.topUp {
		e.resize(r, o.at, quantity)
		e.deliver(stop, quantity, 0)
		return
	}
	r.load += quantity
	r.metres -= int64(r.visits[o.at].metres)
	e.place(r, o.at, stop, quantity, o.window)
	r.metres += int64(r.visits[o.at].metres) + int64(r.visits[o.at+1].metres)
	e.admit(r, stop)
	if e.timed {
		e.schedule(r, o.at, o.at)
	}
	e.deliver(stop, quantity, 1)
}
