package hybrid

import (
	"slices"

	"github.com/atoll-routing/atoll/solver/solution"
)

// difference is a set of the engine's routes and a set of another solution's that share stops with
// each other and with no other difference, so that one can replace the other.
type difference struct {
	own   []int32
	other []solution.Route
}

// absorb takes from other routes each part that is better than the engine's own, and pools the
// others. The routes need not be a whole solution.
func (e *engine) absorb(trips []solution.Route) { e.compareWith(trips, true) }

// study only pools other routes, unless they serve more.
func (e *engine) study(trips []solution.Route) { e.compareWith(trips, false) }

func (e *engine) compareWith(trips []solution.Route, takeCheaper bool) {
	for _, d := range e.differences(trips) {
		if len(d.other) == 0 {
			continue
		}
		e.begin()
		energy := e.energy()
		e.replace(d)
		switch added := e.addedShortage(0); {
		case added < 0, added == 0 && takeCheaper && e.energy() < energy:
			e.commit()
			e.keepIfBest()
			e.harvest()
		case added == 0 && e.harvesting:
			e.harvestAndRevert()
		default:
			e.undo()
		}
	}
}

// harvestAndRevert is undo for a move whose routes the pool should see. Only a kept move can be
// harvested, so it is kept, and a second move takes it back.
func (e *engine) harvestAndRevert() {
	var back difference
	old := export{model: e.Model}
	for i, id := range e.journal.touched {
		saved := &e.journal.saved[i]
		old.add(id, saved.kind, saved.visits[:saved.stops()])
		if e.routes[id].kind != noKind {
			back.own = append(back.own, id)
		}
	}
	back.other = old.Routes
	e.commit()
	e.harvest()
	e.begin()
	e.replace(back)
	e.commit()
}

func (e *engine) replace(d difference) {
	for _, id := range d.own {
		r := e.touch(id)
		e.remove(r, 0, r.stops())
		e.book(id, noKind)
	}
	for _, trip := range d.other {
		e.adopt(trip)
	}
	if e.hasTerms {
		e.withdrawPartOrders()
		e.tally()
	}
}

func (e *engine) differences(trips []solution.Route) []difference {
	shared := make([]bool, len(e.routes))
	groups := newGroups(len(e.nodes))
	var others []solution.Route
	for _, trip := range trips {
		if e.isLocked(trip) {
			continue
		}
		if id := e.twinOf(trip, shared); id >= 0 {
			shared[id] = true
			continue
		}
		others = append(others, trip)
		for _, v := range trip.Visits {
			groups.join(e.nodeOf[v.Stop], e.nodeOf[trip.Visits[0].Stop])
		}
	}
	for id := range e.routes {
		if r := &e.routes[id]; !shared[id] {
			for _, v := range r.visits[:r.stops()] {
				groups.join(v.node, r.visits[0].node)
			}
		}
	}
	var found []difference
	numbers := make([]int32, len(e.nodes))
	of := func(node int32) *difference {
		root := groups.root(node)
		if numbers[root] == 0 {
			found = append(found, difference{})
			numbers[root] = int32(len(found))
		}
		return &found[numbers[root]-1]
	}
	for _, trip := range others {
		d := of(e.nodeOf[trip.Visits[0].Stop])
		d.other = append(d.other, trip)
	}
	for id := range e.routes {
		if r := &e.routes[id]; !shared[id] && r.kind != noKind {
			d := of(r.visits[0].node)
			d.own = append(d.own, int32(id))
		}
	}
	return found
}

// twinOf returns a route that is the same as a trip and not yet taken, or -1.
func (e *engine) twinOf(trip solution.Route, taken []bool) int32 {
	for _, id := range e.routesOf[e.nodeOf[trip.Visits[0].Stop]] {
		r := &e.routes[id]
		if !taken[id] && r.kind == trip.Type && e.continues(id) == trip.Continues && slices.EqualFunc(r.visits[:r.stops()], trip.Visits, func(a visit, b solution.Visit) bool {
			return a.node == e.nodeOf[b.Stop] && a.quantity == b.Quantity
		}) {
			return id
		}
	}
	return -1
}
