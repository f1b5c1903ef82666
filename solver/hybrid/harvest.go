package hybrid

// walk is the state of the search for one cluster.
type walk struct {
	// stamp marks the stops and routes of this walk, and first is that of the first walk since the
	// solution changed.
	stamp, first  uint64
	seen          []uint64
	routes, stops []int32
}

// harvest offers the pool the clusters of the routes that the last move changed.
func (e *engine) harvest() {
	if !e.harvesting || len(e.pool.deliveries) >= e.pool.limit {
		return
	}
	e.walk.first = e.walk.stamp + 1
	for i, id := range e.journal.touched {
		if r, saved := &e.routes[id], &e.journal.saved[i]; r.kind != noKind && (r.metres != saved.metres || r.kind != saved.kind) {
			e.harvestCluster(id)
		}
	}
}

// harvestAll offers the pool every cluster of the solution, and returns those it holds.
func (e *engine) harvestAll() (held []int32) {
	e.walk.first = e.walk.stamp + 1
	for id := range e.routes {
		if e.routes[id].kind == noKind {
			continue
		}
		if at, ok := e.harvestCluster(int32(id)); ok {
			held = append(held, at)
		}
	}
	return held
}

// harvestCluster offers the pool a route's cluster, and returns its index there. It fails if the
// cluster is too large, is overloaded, leaves an order short, or was walked already.
func (e *engine) harvestCluster(id int32) (at int32, ok bool) {
	w := &e.walk
	if e.routes[id].walked >= w.first {
		return 0, false
	}
	w.stamp++
	w.routes, w.stops = w.routes[:0], w.stops[:0]
	e.reach(id)
	var cost float64
	var visits int32
	for i := 0; i < len(w.routes); i++ { //nolint:intrange // The walk adds routes as it goes.
		r := &e.routes[w.routes[i]]
		if cost, visits = cost+r.cost, visits+r.booked; visits > largestCluster || r.overload > 0 {
			return 0, false
		}
		for _, v := range r.visits[:r.stops()] {
			if w.seen[v.node] == w.stamp {
				continue
			}
			o := &e.orders[v.node]
			if o.missing > 0 || o.visits > largestCluster {
				return 0, false
			}
			w.seen[v.node], w.stops = w.stamp, append(w.stops, v.node)
			for _, other := range e.routesOf[v.node] {
				e.reach(other)
			}
		}
	}
	if e.past.reserved > 0 {
		cost += e.problem.ChangeCost * float64(e.moved(w.stops, w.routes))
	}
	return e.pool.offer(w.stops, cost, e.routes, w.routes), true
}

func (e *engine) reach(id int32) {
	if r, w := &e.routes[id], &e.walk; r.walked != w.stamp {
		r.walked, w.routes = w.stamp, append(w.routes, id)
	}
}
