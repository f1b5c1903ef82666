package hybrid

// Skip costs, change costs and the shortage at each priority are worked out from the journal when a
// move is over, so that plans without them pay nothing inside one.

func (e *engine) clearTally() {
	e.forfeit = e.problem.ChangeCost * float64(e.past.deliveries)
	clear(e.shortage.byLevel)
	for stop := e.depots; stop < int32(len(e.nodes)); stop++ {
		if t := &e.terms[stop]; !e.isOptional(stop) {
			e.shortage.byLevel[t.level] += t.wanted
		} else if demand := e.nodes[stop].demand; demand > 0 {
			e.skipped, e.forfeit = e.skipped+demand, e.forfeit+t.stop.SkipCost
		}
	}
}

// tally brings skipped and forfeit up to date with the move so far.
func (e *engine) tally() {
	j := &e.journal
	e.skipped, e.forfeit = j.totals.skipped, j.totals.forfeit
	for i := range j.queue {
		q := &j.queue[i]
		if now, before := e.orders[q.stop].missing, q.before.missing; now != before && e.isOptional(q.stop) {
			e.skipped += now - before
			e.forfeit += e.terms[q.stop].stop.SkipCost * float64(min(now, 1)-min(before, 1))
		}
	}
	for i, id := range j.touched {
		if id < e.past.reserved {
			e.forfeit += e.problem.ChangeCost * float64(e.kept(id, &j.saved[i])-e.kept(id, &e.routes[id]))
		}
	}
}

// tallyLevels is for a move that is kept.
func (e *engine) tallyLevels() {
	for i := range e.journal.queue {
		if q := &e.journal.queue[i]; !e.isOptional(q.stop) {
			e.shortage.byLevel[e.terms[q.stop].level] += e.orders[q.stop].missing - q.before.missing
		}
	}
}

// exactForfeit works out afresh what tally keeps a running total of.
func (e *engine) exactForfeit() float64 {
	moved := e.past.deliveries
	for id := range e.past.reserved {
		moved -= e.kept(id, &e.routes[id])
	}
	forfeit := e.problem.ChangeCost * float64(moved)
	for stop := e.depots; e.choosy && stop < int32(len(e.nodes)); stop++ {
		if e.orders[stop].missing > 0 && e.isOptional(stop) {
			forfeit += e.terms[stop].stop.SkipCost
		}
	}
	return forfeit
}

// hope is the most by which inserting the queue could lower the forfeit that the move began with.
func (e *engine) hope() (gain float64) {
	for i := range e.journal.queue {
		q := &e.journal.queue[i]
		t := &e.terms[q.stop]
		if q.before.missing > 0 && t.stop.Optional {
			gain += t.stop.SkipCost
		}
		gain += e.problem.ChangeCost * float64(len(t.homes))
	}
	return min(gain, e.forfeit)
}
