package hybrid

// Where weights, minimum deliveries or unloading times bound a delivery, an offer's amount is not
// simply the truck's spare capacity. No such truck is ever overloaded.

// quoteSized is quote for such a plan. The stop is already on the route if visitAt is not negative.
func (e *engine) quoteSized(id int32, kinds uint64, visitAt int, endsOnly bool) {
	r := &e.routes[id]
	load := e.weigh(r)
	if kinds&only(r.kind) != 0 && e.quoteSizedKind(id, r.kind, &load, visitAt, endsOnly) && e.sameLimits {
		return
	}
	for kinds &= e.kinds[r.kind].siblings & e.available &^ only(r.kind); kinds != 0; kinds &= kinds - 1 {
		e.quoteSizedKind(id, first(kinds), &load, visitAt, endsOnly)
	}
}

// quoteSizedKind asks a route on one kind, and reports whether that kind has room for the request.
func (e *engine) quoteSizedKind(id int32, t int, load *weights, visitAt int, endsOnly bool) (roomy bool) {
	r, q, k := &e.routes[id], &e.request, &e.kinds[t]
	o := offer{gap: gap{at: visitAt}, route: id, loan: noLoan, source: id, kind: t, amount: k.capacity - r.load, topUp: visitAt >= 0, times: 1}
	trip, least := r.shapeAs(t), int64(1)
	if !o.topUp {
		trip.stops, trip.zone, least = trip.stops+1, max(trip.zone, e.zoneRank(q.stop, t)), e.terms[q.stop].least
	}
	wanted := max(q.left, least)
	if !q.divisible {
		least = wanted
	}
	if r.lent == q.stamp && o.amount >= 0 && o.amount < wanted {
		o.loan, o.source, o.amount = r.loan, e.loans[r.loan].source, o.amount+e.loans[r.loan].amount
	}
	if o.amount < least {
		return false
	}
	o.amount = min(o.amount, wanted, e.roomByWeight(k, load, q.stop))
	roomy = o.amount == wanted && o.loan == noLoan
	if o.amount < least || trip.stops > k.maxStops || trip.seconds > k.maxDuration || trip.metres > k.maxMetres {
		return roomy
	}
	if o.price = k.value(trip) - r.value; o.price < q.bound && e.fitInTime(&o, trip, least, endsOnly) && o.price < q.bound {
		added := e.addOffer(id, t, o.gap, o.amount, o.price)
		added.loan, added.source, added.topUp = o.loan, o.source, o.topUp
	}
	return roomy
}

// fitInTime finds an offer its place, cuts it down to what there is time to unload, and completes
// its price. It reports whether at least some quantity is left.
func (e *engine) fitInTime(o *offer, trip shape, least int64, endsOnly bool) bool {
	r, q, k := &e.routes[o.route], &e.request, &e.kinds[o.kind]
	if o.topUp {
		if e.unloads {
			amount, seconds := e.topUpInTime(r, k, o.at, o.amount)
			o.amount, o.price = amount, o.price+k.perSecond*float64(seconds-trip.seconds)
		}
		return o.amount >= least
	}
	e.timeServiceFor(o.amount)
	o.gap = e.findGap(r, k, trip, q.bound-o.price, endsOnly)
	if o.at < 0 && o.amount > least && e.timeServiceFor(least) {
		if o.gap = e.findGap(r, k, trip, q.bound-o.price, endsOnly); o.at >= 0 {
			t := &r.times[o.at]
			c := call{t.before, q.node.service(o.window), t.after, e.row.secondsIn[r.previous(o.at)], e.row.secondsOut[r.visits[o.at].node]}
			shortest := c.tripSeconds()
			o.amount = c.mostInTime(e.terms[q.stop].stop, least, o.amount, k.maxDuration)
			o.price += k.perSecond * float64(c.tripSeconds()-shortest)
		}
	}
	o.price += o.added
	return o.at >= 0
}

// sizeNewTrip returns the most that a trip to the requested stop alone can bring, with its window and
// its duration, which is tooLong if it can bring nothing of use.
func (e *engine) sizeNewTrip(k *kind) (window int, amount int64, seconds int32) {
	q, t := &e.request, &e.terms[e.request.stop]
	wanted, least := max(q.left, t.least), t.least
	if !q.divisible {
		least = wanted
	}
	if amount = min(k.capacity, wanted, e.roomByWeight(k, &weights{}, q.stop)); amount < least {
		return 0, 0, tooLong
	}
	if !e.timed {
		return 0, amount, 0
	}
	out, home := e.bases[k.depot].departure, e.nodes[k.depot].span
	e.timeServiceFor(amount)
	if window, seconds = e.fitWindow(out, k.depot, k.depot, home); seconds <= k.maxDuration || !e.timeServiceFor(least) {
		return window, amount, seconds
	}
	if window, seconds = e.fitWindow(out, k.depot, k.depot, home); seconds > k.maxDuration {
		return 0, 0, tooLong
	}
	c := call{out, q.node.service(window), home, e.row.secondsIn[k.depot], e.row.secondsOut[k.depot]}
	amount = c.mostInTime(t.stop, least, amount, k.maxDuration)
	return window, amount, c.tripSeconds()
}

// timeServiceFor makes the quotes that follow allow for unloading a quantity. It reports whether the
// quantity matters.
func (e *engine) timeServiceFor(quantity int64) bool {
	if !e.unloads {
		return false
	}
	stop := e.terms[e.request.stop].stop
	e.resized.span.duration = stop.ServiceFor(quantity)
	return stop.ServicePerStep > 0
}

// reclaim takes back from an order's visits what a minimum delivery has brought beyond its demand.
func (e *engine) reclaim(stop int32) {
	o := &e.orders[stop]
	take := func(id int32) {
		at := e.routes[id].find(stop)
		if at < 0 {
			return
		}
		if spare := min(e.routes[id].visits[at].quantity-e.terms[stop].least, -o.missing); spare > 0 {
			r := e.touch(id)
			e.resize(r, at, -spare)
			e.deliver(stop, -spare, 0)
			e.book(id, r.kind)
		}
	}
	for i := 0; i < len(e.journal.touched) && o.missing < 0; i++ {
		take(e.journal.touched[i])
	}
	for i := 0; i < len(e.routesOf[stop]) && o.missing < 0; i++ {
		take(e.routesOf[stop][i])
	}
}
