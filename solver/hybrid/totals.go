package hybrid

import "github.com/atoll-routing/atoll/solver/problem"

// totals add up the routes.
type totals struct {
	cost, value float64
	overload    int64
	// missing includes skipped, which is what optional orders miss.
	missing, skipped int64
	// forfeit is the skip costs and change costs. Like skipped, it is renewed only by tally.
	forfeit float64
	trips   int32
	visits  int32
	// available is the set of kinds with a vehicle to spare.
	available uint64
}

// newKinds is the set of kinds that can make one more trip.
func (e *engine) newKinds() uint64 {
	if int(e.trips)+len(e.past.locked.Routes) >= problem.MaxTrips {
		return 0
	}
	return e.available
}

// book prices a summarised route on a kind, and brings the totals and the fleet up to date.
func (e *engine) book(id int32, kind int) {
	r := &e.routes[id]
	var cost, value float64
	var overload int64
	if r.stops() == 0 {
		kind, e.slots[id].room = noKind, closed
	} else {
		k := &e.kinds[kind]
		cost, overload = k.price(r.shapeAs(kind)), max(r.load-k.capacity, 0)
		value = cost + k.tieBreak*float64(r.metres)
		e.slots[id].room = e.largestCapacity(r.kinds&k.siblings) - r.load
	}
	e.cost, e.value, e.overload = e.cost+(cost-r.cost), e.value+(value-r.value), e.overload+overload-r.overload
	e.visits += int32(r.stops()) - r.booked
	r.cost, r.value, r.overload, r.booked = cost, value, overload, int32(r.stops())
	if kind != r.kind {
		e.hire(r.kind, -1)
		e.hire(kind, 1)
		r.kind = kind
	}
}

func (e *engine) hire(kind int, vehicles int32) {
	if kind == noKind {
		return
	}
	e.trips += vehicles
	e.available &^= only(kind)
	if e.spare[kind] -= vehicles; e.spare[kind] > 0 {
		e.available |= only(kind)
	}
}

func (m *Model) largestCapacity(kinds uint64) (capacity int64) {
	for ; kinds != 0; kinds &= kinds - 1 {
		capacity = max(capacity, m.kinds[first(kinds)].capacity)
	}
	return capacity
}

// energy is what annealing lowers.
func (e *engine) energy() float64 { return e.value + e.penalty(e.overload) + e.forfeit }

func (e *engine) penalty(overload int64) float64 {
	if overload == 0 {
		return 0
	}
	return e.overloadPrice * float64(overload)
}
