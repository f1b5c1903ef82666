package hybrid

// quote asks one route, on its own kind and, if that will not do, on the others at its depot.
func (e *engine) quote(id int32, endsOnly bool) {
	r, q := &e.routes[id], &e.request
	e.slots[id].quoted = q.stamp
	kinds := r.kinds & q.node.kinds
	at := -1
	if q.visited {
		at = r.find(q.stop)
	}
	if kinds == 0 || at < 0 && q.visitsLeft == 0 {
		return
	}
	own := &e.kinds[r.kind]
	if e.sized {
		e.quoteSized(id, kinds, at, endsOnly)
		return
	}
	if own.plain && at < 0 && kinds&only(r.kind) != 0 && r.load+q.left <= own.capacity && e.sameLimits {
		e.quotePlain(id, own, endsOnly)
		return
	}
	others := kinds & own.siblings & e.available &^ only(r.kind)
	if kinds&only(r.kind) != 0 {
		e.quoteKind(id, r.kind, at, endsOnly)
		if e.sameLimits && r.load+q.left <= own.capacity {
			return
		}
	}
	for ; others != 0; others &= others - 1 {
		if t := first(others); e.kinds[t].capacity-r.load >= q.leastRoom {
			e.quoteKind(id, t, at, endsOnly)
		}
	}
}

// quotePlain is the short way for the usual case: the order fits, and only its detour costs.
func (e *engine) quotePlain(id int32, k *kind, endsOnly bool) {
	r, q := &e.routes[id], &e.request
	if r.booked >= k.maxStops {
		return
	}
	if where := e.shortestGap(r, k, q.bound, endsOnly); where.at >= 0 && where.added < q.bound {
		e.addOffer(id, r.kind, where, k.capacity-r.load, where.added)
	}
}

// quoteKind asks a route on one kind. The stop is already on the route if visitAt is not negative.
func (e *engine) quoteKind(id int32, t, visitAt int, endsOnly bool) {
	r, q, k := &e.routes[id], &e.request, &e.kinds[t]
	amount, overload := max(k.capacity-r.load, 0), max(r.load-k.capacity, 0)
	loan, source := int32(noLoan), id
	if r.lent == q.stamp && amount < q.left && overload == 0 {
		loan, source = r.loan, e.loans[r.loan].source
		amount += e.loans[loan].amount
		if amount < q.left && !q.divisible {
			return
		}
	}
	if amount < q.left && !q.divisible {
		amount, overload = q.left, r.load+q.left-k.capacity
	}
	trip := r.shapeAs(t)
	if visitAt < 0 {
		trip.stops++
		trip.zone = max(trip.zone, e.zoneRank(q.stop, t))
	}
	if amount == 0 && q.leastRoom > 0 || trip.stops > k.maxStops || trip.seconds > k.maxDuration || trip.metres > k.maxMetres {
		return
	}
	base := e.penalty(overload) - e.penalty(r.overload) - r.value
	price := base
	if t == r.kind && k.zones == nil {
		price += r.value
	} else {
		price += k.value(trip)
	}
	if price >= q.bound {
		return
	}
	where := gap{at: visitAt}
	if visitAt < 0 {
		if where = e.findGap(r, k, trip, q.bound-price, endsOnly); where.at < 0 {
			return
		}
		price += where.added
	}
	if price < q.bound {
		o := e.addOffer(id, t, where, amount, price)
		o.loan, o.source, o.topUp = loan, source, visitAt >= 0
	}
}

// quoteNewTrips asks for a trip to the stop alone, on each of some kinds that has a vehicle to spare.
func (e *engine) quoteNewTrips(kinds uint64) {
	q := &e.request
	if q.visitsLeft == 0 {
		return
	}
	for kinds &= q.node.kinds & e.newKinds(); kinds != 0; kinds &= kinds - 1 {
		t := first(kinds)
		k := &e.kinds[t]
		out, back := e.row.metresIn[k.depot], e.row.metresOut[k.depot]
		trip := shape{metres: int64(out) + int64(back), lastLeg: back, calls: calls{stops: 1, zone: e.zoneRank(q.stop, t)}}
		// A trip that the ruin dissolved may be reopened at a discount, as later stops share its cost.
		share := 1.0
		if e.trips < e.journal.totals.trips {
			share = e.reopenShare
		}
		if k.capacity < q.left && !q.divisible || max(out, back) == noRoad || trip.metres > k.maxMetres || share*k.value(trip) >= q.bound {
			continue
		}
		window, amount := 0, k.capacity
		if e.sized {
			window, amount, trip.seconds = e.sizeNewTrip(k)
		} else if e.timed {
			window, trip.seconds = e.fitWindow(e.bases[k.depot].departure, k.depot, k.depot, e.nodes[k.depot].span)
		}
		if trip.seconds > k.maxDuration {
			continue
		}
		if price := share * k.value(trip); price < q.bound && !e.blinks() {
			e.addOffer(newRoute, t, gap{window: window}, amount, price).times = e.spare[t]
		}
	}
}
