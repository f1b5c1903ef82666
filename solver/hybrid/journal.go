package hybrid

// journal holds what the present move has changed, as it was before.
type journal struct {
	totals totals
	// touched lists the changed routes; saved and rooms are parallel to it.
	touched []int32
	saved   []route
	rooms   []int64
	// queue lists the changed orders. Those with demand missing wait there to be inserted.
	queue []queued
}

type queued struct {
	stop   int32
	before order
	// rank is the order's place in the queue, lowest first.
	rank int64
}

func (e *engine) begin() {
	e.moves++
	j := &e.journal
	j.totals, j.touched, j.rooms, j.queue = e.totals, j.touched[:0], j.rooms[:0], j.queue[:0]
}

// touch returns a route that the move may change.
func (e *engine) touch(id int32) *route {
	r, j := &e.routes[id], &e.journal
	if r.touched != e.moves {
		r.touched = e.moves
		if len(j.saved) == len(j.touched) {
			j.saved = append(j.saved, route{})
		}
		j.saved[len(j.touched)].copyFrom(r)
		j.touched, j.rooms = append(j.touched, id), append(j.rooms, e.slots[id].room)
	}
	return r
}

func (e *engine) queue(stop int32) {
	if o := &e.orders[stop]; o.queued != e.moves {
		o.queued = e.moves
		e.journal.queue = append(e.journal.queue, queued{stop: stop, before: *o})
	}
}

func (e *engine) undo() {
	j := &e.journal
	for i, id := range j.touched {
		r, saved := &e.routes[id], &j.saved[i]
		if r.kind != saved.kind {
			e.hire(r.kind, -1)
			e.hire(saved.kind, 1)
		}
		// Trading buffers is quicker than copying back.
		r.summary, r.visits, saved.visits = saved.summary, saved.visits, r.visits
		r.times, saved.times = saved.times, r.times
		r.dearest, saved.dearest = saved.dearest, r.dearest
		e.slots[id].room = j.rooms[i]
		if r.kind == noKind {
			e.release(id)
		}
	}
	for i := range j.queue {
		e.orders[j.queue[i].stop] = j.queue[i].before
	}
	e.totals = j.totals
}

func (e *engine) commit() {
	j := &e.journal
	if e.hasTerms {
		e.tally()
		e.tallyLevels()
	}
	for i, id := range j.touched {
		r, saved := &e.routes[id], &j.saved[i]
		if r.kind == noKind {
			e.release(id)
		}
		e.record.note(id)
		e.reindex(id, saved.visits[:saved.stops()], r.visits[:r.stops()])
	}
	for i := range j.queue {
		if q := &j.queue[i]; e.orders[q.stop].missing > 0 {
			e.shortage.add(q.stop)
		}
	}
}

// reindex renews routesOf for the part of a route that differs.
func (e *engine) reindex(id int32, old, visits []visit) {
	for len(old) > 0 && len(visits) > 0 && old[0].node == visits[0].node {
		old, visits = old[1:], visits[1:]
	}
	for len(old) > 0 && len(visits) > 0 && old[len(old)-1].node == visits[len(visits)-1].node {
		old, visits = old[:len(old)-1], visits[:len(visits)-1]
	}
	for _, v := range old {
		list := e.routesOf[v.node]
		at, last := len(list)-1, len(list)-1
		for list[at] != id {
			at--
		}
		list[at] = list[last]
		e.routesOf[v.node] = list[:last]
	}
	for _, v := range visits {
		e.routesOf[v.node], e.home[v.node] = append(e.routesOf[v.node], id), id
	}
}
