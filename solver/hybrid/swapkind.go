package hybrid

// swapKind puts a touched route on another kind, before it is refilled. Greedy insertion never pays
// for a larger truck that only several stops together would justify, nor leaves stops out to fit a
// smaller one. If no vehicle of the kind is to spare, a route that has one takes this route's.
func (e *engine) swapKind() {
	touched := e.journal.touched
	id := touched[e.rng.below(len(touched))]
	own := e.routes[id].kind
	others := e.routes[id].kinds &^ only(own)
	if own == noKind || others == 0 {
		return
	}
	kind := e.rng.member(others)
	if e.available&only(kind) == 0 {
		holder, found := e.routeOn(kind)
		if !found {
			return
		}
		e.force(holder, own)
	}
	e.force(id, kind)
}

// routeOn looks for a route of a kind, among the touched ones first.
func (e *engine) routeOn(kind int) (int32, bool) {
	for _, id := range e.journal.touched {
		if e.routes[id].kind == kind {
			return id, true
		}
	}
	start := e.rng.below(len(e.routes))
	for i := range min(len(e.routes), farRoutes) {
		if id := (start + i) % len(e.routes); e.routes[id].kind == kind {
			return int32(id), true
		}
	}
	return 0, false
}

// force puts a route on a kind, and queues the stops that refuse it or no longer fit.
func (e *engine) force(id int32, kind int) {
	r, k := e.touch(id), &e.kinds[kind]
	load := r.load
	for at := r.stops() - 1; at >= 0; at-- {
		if v := r.visits[at]; e.nodes[v.node].kinds&only(kind) == 0 {
			load -= v.quantity
			e.remove(r, at, at+1)
		}
	}
	for at := r.cut; load > k.capacity || e.measures > 0 && e.tooHeavy(r, k); {
		at = min(at, r.stops()-1)
		load -= r.visits[at].quantity
		e.remove(r, at, at+1)
	}
	e.moveHome(r, k.depot)
	e.settle(id, kind)
}
