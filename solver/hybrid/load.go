package hybrid

import (
	"math"

	"github.com/atoll-routing/atoll/solver/solution"
)

// load replaces the engine's solution, and starts a new record. The routes may come from several
// solutions: what exceeds an order or the fleet is left out, and what is then missing is inserted.
func (e *engine) load(routes []solution.Route) {
	e.clear()
	e.record.score = noScore
	e.shortage.forget()
	for _, trip := range routes {
		e.begin()
		e.adopt(trip)
		e.commit()
	}
	e.insertMissing()
	e.keepIfBest()
}

func (e *engine) adopt(trip solution.Route) {
	if e.newKinds()&only(trip.Type) == 0 || e.isLocked(trip) {
		return
	}
	id := e.reopen(trip.Continues, e.kinds[trip.Type].depot)
	r := &e.routes[id]
	for _, v := range trip.Visits {
		stop := e.nodeOf[v.Stop]
		o := &e.orders[stop]
		if quantity := min(v.Quantity, o.missing); quantity >= e.terms[stop].least && o.visits < e.nodes[stop].maxVisits {
			e.place(r, r.stops(), stop, quantity, 0)
			e.deliver(stop, quantity, 1)
		}
	}
	e.settleAfresh(id, trip.Type)
}

func (e *engine) insertMissing() {
	defer e.barOverloads()()
	e.begin()
	e.whim = whim{}
	for stop := e.depots; stop < int32(len(e.nodes)); stop++ {
		if e.orders[stop].missing > 0 && e.nodes[stop].kinds != 0 {
			e.queue(stop)
		}
	}
	e.recreate(math.Inf(1), math.MaxInt64)
	e.conclude()
	e.commit()
}

// barOverloads makes the engine keep to capacities, until the function that it returns is called.
func (e *engine) barOverloads() (lift func()) {
	price := e.overloadPrice
	e.overloadPrice = math.Inf(1)
	return func() { e.overloadPrice = price }
}
