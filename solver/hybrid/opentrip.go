package hybrid

// openTrip starts a trip on a random kind with a few random queued stops, for the rebuild to fill.
// Greedy insertion seldom pays for a new trip, and cannot start one whose stops are reachable only
// through each other.
func (e *engine) openTrip() {
	queue := e.journal.queue
	if len(queue) == 0 {
		return
	}
	stop := queue[e.rng.below(len(queue))].stop
	kinds := e.nodes[stop].kinds & e.newKinds()
	if kinds == 0 {
		return
	}
	kind := e.rng.member(kinds)
	k := &e.kinds[kind]
	id := e.openRoute(k.depot)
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
	for e.openTrip(); e.rng.chance(0.75); {
		e.openTrip()
	}
}
