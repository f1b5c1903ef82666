package explain

import (
	"slices"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

// Some orders cannot have a trip to themselves: a transfer is tied to its origin, an order to those that it rides
// together with, and a small one to others that make up a type's least load.

// origin returns the collection of a transfer, if the order is one.
func (e *explainer) origin(o order) (from order, isTransfer bool) {
	if o.Transfer == "" || o.flow == inbound {
		return order{}, false
	}
	return e.order(e.partners[o.stop], inbound), true
}

// ownTrip returns the least that a type does for the order from a depot, on a trip with nothing else.
func (e *explainer) ownTrip(o order, vehicle, depot int) problem.Route {
	t := &e.p.Types[vehicle]
	quantity := max(o.LeastDelivery(), min(t.MinLoad, o.Demand))
	trip := problem.Route{Type: vehicle, Visits: []problem.Visit{o.addTo(problem.Visit{}, quantity)}}
	if from, isTransfer := e.origin(o); isTransfer {
		trip.Visits = slices.Insert(trip.Visits, 0, from.addTo(problem.Visit{}, quantity))
	}
	if depot != t.Depot {
		trip.Ends = &problem.Ends{Depot: depot, To: problem.Terminal(depot)}
	}
	return trip
}

// transferFault returns what keeps a type from driving straight from a transfer's origin to its stop, or nil. Where
// trips are timed together, the clock and the ends are left to the scheduler.
func (e *explainer) transferFault(o order, vehicle int) *solution.Rule {
	t := &e.p.Types[vehicle]
	for _, v := range e.trial(e.ownTrip(o, vehicle, t.Depot)) {
		isOfTheWay := v.Rule == solution.RuleMaxDistance || v.Rule == solution.RuleRoad
		isOfTheOrder := v.Rule == solution.RuleMaxStops || v.Rule == solution.RuleFirst || v.Rule == solution.RuleLast
		if isOfTheOrder || isOfTheWay && (!roams(t) || v.Stop == o.stop) || !e.timed && isOfTheClock(v.Rule) {
			return v.Rule
		}
	}
	return nil
}

func isOfTheClock(rule *solution.Rule) bool {
	return slices.Contains([]*solution.Rule{solution.RuleWindow, solution.RuleDepotWindow, solution.RuleShift, solution.RuleMaxDuration}, rule)
}

// transferOutOfReach explains a transfer that no type can move on a trip of its own.
func (e *explainer) transferOutOfReach(n *need, from order) cause {
	if e.knowsBestWays(n.carriers) {
		if proven := e.nearestMiss(n.order, n.carriers, (*explainer).bestWay); proven.kind != unhindered {
			return proven.view.describe(n.order, proven).asProven()
		}
		if proven := e.nearestMiss(from, n.carriers, (*explainer).bestWay); proven.kind != unhindered {
			return atOrigin(from, proven.view.describe(from, proven)).asProven()
		}
	}
	vehicle := n.carriers[0]
	name := e.p.Types[vehicle].Name
	var c cause
	switch e.transferFault(n.order, vehicle) {
	case solution.RuleRoad:
		c = because(NoRoad, "%s lacks a road on its way through stop %s, where it is collected", name, from.ID)
	case solution.RuleMaxDistance:
		c = because(TooFar, "the way through stop %s, where it is collected, is longer than the maxDistanceKm of %s", from.ID, name)
	case solution.RuleMaxStops:
		c = because(NoVehicleType, "a transfer takes two stops; the maxStops of %s is 1", name)
	case solution.RuleFirst, solution.RuleLast:
		c = because(NoVehicleType, "the position of one of its stops keeps its collection at stop %s from coming first", from.ID)
	default:
		return noTimesForTransfer(from, &e.p.Types[vehicle])
	}
	c.message = onItsOwn + c.message
	return c
}

func noTimesForTransfer(from order, t *problem.VehicleType) cause {
	return because(WindowUnreachable, "%sno times were found that let %s collect it at stop %s and deliver it within the windows and %s",
		onItsOwn, t.Name, from.ID, limitsText(t))
}

func atOrigin(from order, c cause) cause {
	return because(c.reason, "as for its collection at stop %s, %s", from.ID, c.message)
}

// isGroupOnATrip reports whether some trip handles an order that this one rides together with, or a part of itself.
func (e *explainer) isGroupOnATrip(o order) bool {
	return o.Together != 0 && e.groupsOnTrips[o.Together]
}

// withoutMinLoad drops the types whose least load the order cannot make up by itself.
func (e *explainer) withoutMinLoad(n *need, types []int) []int {
	return slices.DeleteFunc(slices.Clone(types), func(vehicle int) bool {
		least := e.p.Types[vehicle].MinLoad
		return least > 0 && (n.flow == inbound || least > min(n.Demand-n.received, n.fullLoads[vehicle]))
	})
}
