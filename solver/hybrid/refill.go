package hybrid

import (
	"cmp"
	"math"
	"slices"
)

// whim is how one rebuild strays from the greedy choice, in a plan with terms. The zero value does not.
type whim struct {
	// unranked inserts the orders with no regard to their priorities.
	unranked bool
	// Each rate is a chance per order: that it is not sent back to its previous trips, that a part of
	// it goes in ahead of the others, and that an optional one is served or skipped whatever it costs.
	strayRate, blendRate, serveRate, skipRate float64
}

func (e *engine) drawWhim() {
	sometimes := func(rate float64) float64 {
		if e.rng.chance(rate) {
			return e.rng.unit()
		}
		return 0
	}
	e.whim = whim{unranked: e.rng.chance(unrankedRate), strayRate: e.rng.unit(), serveRate: 2 * sometimes(serveRate), skipRate: sometimes(skipRate)}
	if e.measures > 0 || e.unloads {
		e.whim.blendRate = sometimes(blendRate)
	}
}

// recreateByTerms is recreate for a plan with terms.
func (e *engine) recreateByTerms(ceiling float64, mayMiss int64) bool {
	if e.choosy && !e.whim.unranked {
		slices.SortStableFunc(e.journal.queue, func(a, b queued) int { return cmp.Compare(e.terms[a.stop].level, e.terms[b.stop].level) })
	}
	ceiling += e.hope()
	for i := 0; e.whim.blendRate > 0 && i < len(e.journal.queue); i++ {
		if e.rng.chance(e.whim.blendRate) {
			e.fillInPart(e.journal.queue[i].stop, ceiling)
		}
	}
	for i := 0; i < len(e.journal.queue); i++ { //nolint:intrange // A loan may queue further orders.
		stop := e.journal.queue[i].stop
		if e.terms[stop].homes != nil && !e.rng.chance(e.whim.strayRate) {
			e.sendHome(stop)
		}
		if e.isOptional(stop) {
			ceiling -= e.serveOrSkip(stop, ceiling)
			continue
		}
		e.fill(stop, ceiling)
		e.reclaim(stop)
		if mayMiss -= e.orders[stop].missing; mayMiss < 0 {
			return false
		}
	}
	return true
}

// fill inserts as much of an order as it can under a ceiling on the energy.
func (e *engine) fill(stop int32, ceiling float64) {
	for placed := true; placed && e.orders[stop].missing > 0; {
		placed = e.insert(stop, ceiling-e.energy(), true)
	}
}

// fillInPart holds some of an order back. A heavy order that went in whole would fill a truck by
// weight, and leave no room for the light one that could have filled it by quantity too.
func (e *engine) fillInPart(stop int32, ceiling float64) {
	o := &e.orders[stop]
	if spare := o.missing - e.terms[stop].least; spare > 0 {
		held := 1 + int64(e.rng.unit()*float64(spare))
		o.missing -= held
		e.fill(stop, ceiling)
		o.missing += held
		e.reclaim(stop)
	}
}

// serveOrSkip completes an optional order if that is worth its skip cost, and otherwise withdraws it.
// It returns the cost of the skip, if any.
func (e *engine) serveOrSkip(stop int32, ceiling float64) float64 {
	o, skipCost := &e.orders[stop], e.terms[stop].stop.SkipCost
	if o.missing == 0 {
		return 0
	}
	switch {
	case e.rng.chance(e.whim.skipRate):
		ceiling = math.Inf(-1)
	case !e.rng.chance(e.whim.serveRate):
		ceiling = min(ceiling, e.energy()+skipCost)
		fallthrough
	default:
		e.fill(stop, ceiling)
		e.reclaim(stop)
	}
	if o.missing == 0 && e.energy() <= ceiling {
		return 0
	}
	e.withdraw(stop)
	return skipCost
}

// withdrawPartOrders takes off the routes the optional orders that are not complete.
func (e *engine) withdrawPartOrders() {
	for again := e.choosy; again; {
		again = false
		for i := range e.journal.queue {
			if stop := e.journal.queue[i].stop; e.orders[stop].missing > 0 && e.orders[stop].visits > 0 && e.isOptional(stop) {
				e.withdraw(stop)
				again = true
			}
		}
	}
}

// withdraw removes every visit to a stop.
func (e *engine) withdraw(stop int32) {
	take := func(id int32) {
		if at := e.routes[id].find(stop); at >= 0 {
			r := e.touch(id)
			e.remove(r, at, at+1)
			e.settle(id, r.kind)
		}
	}
	for i := 0; i < len(e.journal.touched) && e.orders[stop].visits > 0; i++ {
		take(e.journal.touched[i])
	}
	for i := 0; i < len(e.routesOf[stop]) && e.orders[stop].visits > 0; i++ {
		take(e.routesOf[stop][i])
	}
}
