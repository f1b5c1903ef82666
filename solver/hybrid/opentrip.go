package hybrid

// openTrip starts a trip on a random kind with a few random queued stops, for the rebuild to fill.
// Greedy insertion seldom pays for a new trip, and cannot start one whose stops are reachable only
// through each other. It returns the route that it tried, if any.
func (e *engine) openTrip() (id int32, tried bool) {
	queue := e.journal.queue
	if len(queue) == 0 {
		return 0, false
	}
	stop := queue[e.rng.below(len(queue))].stop
	kinds := e.nodes[stop].kinds & e.newKinds()
	if kinds == 0 {
		return 0, false
	}
	kind := e.rng.member(kinds)
	k := &e.kinds[kind]
	id = e.openRoute(k.depot)
	r, room := &e.routes[id], k.capacity
	for range 2 * longestOpening {
		load, least := e.weigh(r), e.terms[stop].least
		if quantity := min(e.orders[stop].missing, room, e.roomByWeight(k, &load, stop)); quantity >= least && e.mayJoin(r, stop, kind) {
			if e.nodes[stop].maxVisits > 1 && e.rng.chance(0.5) {
				// The rebuild tops the visit up as it sees fit.
				quantity = least
			}
			e.place(r, r.stops(), stop, quantity, 0)
			e.deliver(stop, quantity, 1)
			room -= quantity
			if e.resummarise(r) && e.rng.chance(0.5) || r.stops() == longestOpening {
				break
			}
		}
		stop = queue[e.rng.below(len(queue))].stop
	}
	e.settle(id, kind)
	return id, true
}

func (e *engine) mayJoin(r *route, stop int32, kind int) bool {
	n, o := &e.nodes[stop], &e.orders[stop]
	return o.visits < n.maxVisits && n.kinds&only(kind) != 0 && r.find(stop) < 0 &&
		e.leg(r.previous(r.stops()), stop).Metres < noRoad
}

// scatter draws several trips at random. That seldom pays, but a small plan has moves to spare, and
// where the triangle inequality fails its best trips may each call at the same few stops on the way.
func (e *engine) scatter() {
	for i := range e.journal.queue {
		if e.rng.chance(0.7) {
			e.withdraw(e.journal.queue[i].stop)
		}
	}
	for again := true; again; again = e.rng.chance(0.75) {
		if id, tried := e.openTrip(); tried && e.rng.chance(repeatRate) {
			for more := true; more; {
				more = e.repeatTrip(id) && e.rng.chance(0.8)
			}
		}
	}
}

// repeatTrip sends another vehicle on a trip, to those of its stops that need as much again. It
// reports whether that made a trip.
func (e *engine) repeatTrip(original int32) bool {
	kind := e.routes[original].kind
	if kind == noKind || e.newKinds()&only(kind) == 0 {
		return false
	}
	id := e.openRoute(e.kinds[kind].depot)
	r, pattern := &e.routes[id], &e.routes[original]
	for _, v := range pattern.visits[:pattern.stops()] {
		if e.orders[v.node].missing >= v.quantity && e.mayJoin(r, v.node, kind) {
			e.place(r, r.stops(), v.node, v.quantity, 0)
			e.deliver(v.node, v.quantity, 1)
		}
	}
	e.settleAfresh(id, kind)
	return r.kind != noKind
}
