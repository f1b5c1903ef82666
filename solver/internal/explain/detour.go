package explain

import (
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// onItsOwn begins a cause that need not hold of a trip with other stops.
const onItsOwn = "on a trip of its own: "

// outOfReach explains an order that no type can serve on a trip of its own.
func (e *explainer) outOfReach(n *need) cause {
	if from, isTransfer := e.origin(n.order); isTransfer {
		return e.transferOutOfReach(n, from)
	}
	if e.knowsBestWays(n.carriers) {
		if proven := e.nearestMiss(n.order, n.carriers, (*explainer).bestWay); proven.kind != unhindered {
			return proven.view.describe(n.order, proven).asProven()
		}
	}
	var able []int
	for _, vehicle := range n.carriers {
		through, found := e.views[0].detour(n.order, vehicle)
		switch {
		case !found:
		case e.hasSpareVehicle(vehicle):
			return e.notPlanned("%s can serve it only on a trip with other stops, such as %s", vehicle, e.p.Stops[through].ID)
		default:
			able = append(able, vehicle)
		}
	}
	if len(able) > 0 {
		c := e.fleetExhausted(n.order, able)
		c.message += "; it can be served only on a trip with other stops"
		return c
	}
	direct := e.nearestMiss(n.order, n.carriers, (*explainer).directWay)
	c := direct.view.describe(n.order, direct)
	c.message = onItsOwn + c.message + "; a way through other stops may exist, but none with room for it was found"
	return c
}

// detour looks for a feasible trip that serves the order by way of other stops, and returns one of those.
func (e *explainer) detour(o order, vehicle int) (through int, found bool) {
	r := e.reaches[vehicle]
	if r == nil || e.obstacle(o, vehicle, e.bestWay(o, vehicle), o.LeastDelivery()).kind != unhindered {
		return none, false
	}
	isTrip := func(out, back []int) bool {
		others := slices.Concat(out, back)
		if len(others) == 0 || !e.affords(int64(len(others))*globeLegs) {
			return false
		}
		slices.Reverse(others[:len(out)])
		route := problem.Route{Type: vehicle}
		for _, stop := range others {
			route.Visits = append(route.Visits, r.visits[stop])
		}
		route.Visits, through = slices.Insert(route.Visits, len(out), o.leastVisit()), others[max(len(out)-1, 0)]
		return e.holds(route)
	}
	if *e.legs+int64(len(r.stones))*globeLegs > reachLegs {
		return none, false
	}
	// No trip calls at a stop twice, so where the two best paths meet, one of them must give way.
	out, back := r.arrival.from(o.stop), r.back.from(o.stop)
	found = isTrip(out, back) ||
		e.affords(e.searchLegs(vehicle)) && isTrip(out, e.waysBack(r, vehicle, allBut(r.stones, out)).from(o.stop)) ||
		e.affords(e.searchLegs(vehicle)) && isTrip(e.earliestArrivals(r, vehicle, allBut(r.stones, back)).from(o.stop), back)
	return through, found
}

// from returns the stops between a stop and the depot, the nearest first.
func (p paths) from(stop int) (between []int) {
	for stop = p.via[stop]; stop != none; stop = p.via[stop] {
		between = append(between, stop)
	}
	return between
}

func allBut(stops, taken []int) []int {
	return slices.DeleteFunc(slices.Clone(stops), func(stop int) bool { return slices.Contains(taken, stop) })
}
