package hybrid

import (
	"cmp"
	"math"
	"slices"
)

// recreate inserts the queued orders one by one, each where it costs least. It gives up, and
// reports false, once the energy would pass a ceiling or more than mayMiss units find no place.
func (e *engine) recreate(ceiling float64, mayMiss int64) bool {
	e.sortQueue()
	least := int64(math.MaxInt64)
	for i := range e.journal.queue {
		least = min(least, e.orders[e.journal.queue[i].stop].missing)
	}
	e.sampleFarRoutes(max(least, 1))
	e.reopenShare = 1
	if e.rng.chance(reopenRate) {
		e.reopenShare = e.rng.unit() * reopenMost
	}
	if e.hasTerms {
		return e.recreateByTerms(ceiling, mayMiss)
	}
	splitFreely := e.divisible && e.rng.chance(freeSplitRate)
	for i := 0; i < len(e.journal.queue); i++ { //nolint:intrange // A loan may queue further orders.
		stop := e.journal.queue[i].stop
		for placed := true; placed && e.orders[stop].missing > 0; {
			placed = e.insert(stop, ceiling-e.energy(), splitFreely)
		}
		if mayMiss -= e.orders[stop].missing; mayMiss < 0 {
			return false
		}
	}
	return true
}

// sortQueue puts the queue in one of several orders, chosen at random.
func (e *engine) sortQueue() {
	queue := e.journal.queue
	rules := 11
	if e.timed {
		rules += windowRules
	}
	rule := e.rng.below(rules)
	for i := range queue {
		q := &queue[i]
		n := &e.nodes[q.stop]
		switch {
		case rule < 4:
			q.rank = int64(e.rng.next() >> 1)
		case rule < 8:
			q.rank = -e.orders[q.stop].missing
		case rule < 10:
			q.rank = -int64(n.remoteness)
		case rule < 11:
			q.rank = int64(n.remoteness)
		case rule%3 == 0:
			q.rank = int64(n.span.earliest)
		case rule%3 == 1:
			q.rank = -int64(n.span.latest)
		default:
			q.rank = int64(n.span.latest - n.span.earliest)
		}
	}
	const fewOrders = 48
	if len(queue) > fewOrders {
		slices.SortStableFunc(queue, func(a, b queued) int { return cmp.Compare(a.rank, b.rank) })
		return
	}
	for i := 1; i < len(queue); i++ {
		q, at := queue[i], i
		for ; at > 0 && queue[at-1].rank > q.rank; at-- {
			queue[at] = queue[at-1]
		}
		queue[at] = q
	}
}
