package explain

import (
	"fmt"
	"slices"

	"github.com/atoll-routing/atoll/internal/words"
	"github.com/atoll-routing/atoll/solver/problem"
)

// roomSteps bounds the visits that an explainer walks in search of room on the solution's trips.
const roomSteps = 1_000_000

func (e *explainer) hasVisitLeft(stop int) bool {
	return e.p.Stops[stop].MaxVisits == 0 || e.storeAt(stop).calls < e.p.Stops[stop].MaxVisits
}

// takesAnotherVisit reports whether the order may have one more, if need be with less on the others.
func (e *explainer) takesAnotherVisit(o order) bool {
	spare, least := o.Demand, o.LeastDelivery()
	if o.Order != "" && o.flow == outbound {
		// A call of its own has no other order to make up the minDelivery.
		least = max(least, e.p.Stops[o.stop].MinDelivery)
	}
	for _, c := range e.calls[o.stop] {
		if quantity := o.flow.of(c.Visit); e.isLocked(e.routes[c.route]) {
			spare -= quantity
		} else {
			spare -= min(quantity, least)
		}
	}
	return e.hasVisitLeft(o.stop) && (o.Transfer == "" || e.hasVisitLeft(e.partners[o.stop])) && spare >= least
}

func (e *explainer) isLocked(route problem.Route) bool {
	return route.Continues > 0 && route.Continues <= len(e.p.Previous) && e.p.Previous[route.Continues-1].Locked
}

// helpers lists the types whose trip would bring the stop more: as one more visit, or in place of
// a smaller one.
func (e *explainer) helpers(n *need) []int {
	if e.takesAnotherVisit(n.order) {
		return n.able
	}
	if e.storeAt(n.stop).orders > 1 || n.Transfer != "" && !e.hasVisitLeft(e.partners[n.stop]) {
		return nil // Its calls may bring other orders too.
	}
	return slices.DeleteFunc(slices.Clone(n.able), func(vehicle int) bool {
		return !slices.ContainsFunc(e.calls[n.stop], func(c call) bool {
			return n.flow.of(c.Visit) < n.fullLoads[vehicle] && !e.isLocked(e.routes[c.route])
		})
	})
}

func (e *explainer) spareTrips(vehicle int) int {
	spare := max(problem.MaxTrips-len(e.routes), 0)
	if count := e.p.Types[vehicle].Count; count != problem.Unlimited {
		return min(spare, max(count-len(e.claims[vehicle]), 0))
	}
	return spare
}

const spareTrip = "a spare trip of %s could serve it"

// notPlanned words a way that the routes leave open to a vehicle type, whose name the format takes first.
func (e *explainer) notPlanned(format string, vehicle int, args ...any) cause {
	return because(NotPlanned, format+"; a longer search may plan it", append([]any{e.p.Types[vehicle].Name}, args...)...)
}

// roomOnTrips looks for a trip that could take more of the order.
func (e *explainer) roomOnTrips(o order) (cause, bool) {
	for _, c := range e.calls[o.stop] {
		if c.hasRoom[o.flow] && e.takesMore(o, c) {
			return e.notPlanned("a trip of %s that calls there has room left", e.routes[c.route].Type), true
		}
	}
	// One more call would move a trip's times, and with them those of other trips.
	if e.timed || o.Transfer != "" || e.isGroupOnATrip(o) || !e.takesAnotherVisit(o) {
		return cause{}, false
	}
	for i := 0; i < len(e.roomy[o.flow]) && e.steps < roomSteps; i++ {
		if route := e.roomy[o.flow][i]; e.fits(o, route) {
			return e.notPlanned("a trip of %s has the room and the time to call there", route.Type), true
		}
	}
	return cause{}, false
}

// takesMore reports whether a route that is below its capacity could move more of the order at its call.
func (e *explainer) takesMore(o order, c call) bool {
	if e.steps >= roomSteps {
		return o.flow == outbound && c.Quantity > 0 && o.Transfer == "" && len(o.Loads) == 0 && o.ServicePerStep == 0
	}
	route := e.routes[c.route]
	route.Visits = slices.Clone(route.Visits)
	route.Visits[c.at] = o.addTo(c.Visit, max(o.LeastDelivery()-o.flow.of(c.Visit), 1))
	return e.isFeasible(route)
}

// fits reports whether the route could call at the stop too.
func (e *explainer) fits(o order, route problem.Route) bool {
	if e.steps++; !e.accepts(o.stop, route.Type) {
		return false
	}
	route.Visits, route.Schedule = append([]problem.Visit{o.leastVisit()}, route.Visits...), nil
	for at := 1; e.steps < roomSteps; at++ {
		if e.isFeasible(route) {
			return true
		}
		if at == len(route.Visits) {
			break
		}
		route.Visits[at-1], route.Visits[at] = route.Visits[at], route.Visits[at-1]
	}
	return false
}

func (e *explainer) isFeasible(route problem.Route) bool {
	e.steps += len(route.Visits)
	return e.holds(route)
}

// couldHold reports whether the spare trips and the room on the others add up to what is left of an order.
func (e *explainer) couldHold(n *need) bool {
	quantity := n.Demand - n.received
	for _, vehicle := range n.carriers {
		quantity -= e.room[n.flow][vehicle] + int64(e.spareTrips(vehicle))*e.p.Types[vehicle].Capacity
	}
	return quantity <= 0
}

// Claims on a trip that are not a priority.
const (
	optionalClaim = -problem.MaxPriority - 1
	lockedClaim   = problem.MaxPriority + 1
)

func (e *explainer) claim(stop int) int {
	if e.p.Stops[stop].Optional {
		return optionalClaim
	}
	return e.p.Stops[stop].Priority
}

// strongestClaim is the highest priority that a route serves.
func (e *explainer) strongestClaim(route problem.Route) int {
	if e.isLocked(route) {
		return lockedClaim
	}
	strongest := optionalClaim
	for _, visit := range route.Visits {
		strongest = max(strongest, e.claim(visit.Stop))
	}
	return strongest
}

func (e *explainer) fleetExhausted(o order, types []int) cause {
	var counts []string
	var higher, locked int
	stop, areBusy, differ := o.stop, false, false
	for _, vehicle := range types {
		if t := &e.p.Types[vehicle]; t.Vehicles > 0 && e.spareTrips(vehicle) > 0 {
			counts, areBusy, differ = append(counts, vehiclesText(t)), true, differ || hasCrew(t)
		} else {
			counts = append(counts, fmt.Sprintf("%s (count %d)", t.Name, t.Count))
		}
		firstHigher, _ := slices.BinarySearch(e.claims[vehicle], e.claim(stop)+1)
		firstLocked, _ := slices.BinarySearch(e.claims[vehicle], lockedClaim)
		higher, locked = higher+firstLocked-firstHigher, locked+len(e.claims[vehicle])-firstLocked
	}
	c := because(FleetExhausted, "no trip is left of %s", listText(counts))
	if !e.hasVisitLeft(stop) {
		c.message += fmt.Sprintf(", and maxVisits is %d", e.p.Stops[stop].MaxVisits)
	}
	if differ {
		c.message += "; no vehicle that may go there in its hours was found free for one more trip"
	} else if areBusy {
		c.message += "; every vehicle is in use, and none was found free for one more trip there, so raise vehicles"
	}
	if higher > 0 && e.p.Stops[stop].Optional {
		c.message += fmt.Sprintf("; stops that are not optional ride on %d of those trips", higher)
	} else if higher > 0 {
		c.message += fmt.Sprintf("; higher priorities ride on %d of those trips", higher)
	}
	if locked > 0 {
		c.message += fmt.Sprintf("; locked routes take %d", locked)
	}
	return c
}

func vehiclesText(t *problem.VehicleType) string {
	text := fmt.Sprintf("%s (vehicles %d", t.Name, t.Vehicles)
	if t.MaxTrips > 0 {
		text += fmt.Sprintf(", maxTrips %d", t.MaxTrips)
	}
	if t.MaxShift > 0 {
		text += ", maxShift " + words.Duration(t.MaxShift)
	}
	return text + ")"
}
