package plan

import (
	"fmt"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/solver/problem"
	"github.com/atoll-routing/atoll/solver/solution"
)

const lockedRoutes = "spec.lockedRoutes"

// lockedIDs checks what can be known of lockedRoutes without the previous routes.
func (c *compiler) lockedIDs() []string {
	c.size(lockedRoutes, len(c.spec.LockedRoutes), 0, problem.MaxTrips)
	for i, id := range c.spec.LockedRoutes {
		if c.length(item(lockedRoutes, i), id, maxIDLength); id == "" {
			c.fault(item(lockedRoutes, i), "must not be empty")
		}
	}
	return slices.Clone(c.spec.LockedRoutes)
}

func (r *recaller) checkLocksAreKnown() {
	if len(r.locks.list) > 0 && len(r.ids.list) == 0 {
		r.fault(lockedRoutes, "there are no previous routes to lock; solve the plan without it first, or set spec.search.startFrom")
		return
	}
	for _, id := range r.locks.list {
		if _, known := r.ids.index[id]; known {
			continue
		}
		hint := fmt.Sprintf("; their ids look like %q", r.ids.list[0])
		// Any id is one digit from many others, so only another way to write the same number is a hint.
		if number, ok := tripNumber("T" + strings.TrimLeft(id, "Tt ")); ok && slices.Contains(r.ids.list, TripID(number-1)) {
			hint = fmt.Sprintf("; did you mean %q?", TripID(number-1))
		}
		r.fault(item(lockedRoutes, r.locks.index[id]), "the previous routes have no trip %.*q%s", maxIDLength, id, hint)
	}
}

func (r *recaller) cannotKeep(id, format string, args ...any) {
	r.fault(item(lockedRoutes, r.locks.index[id]), "trip %.*q cannot be kept: %s", maxIDLength, id, fmt.Sprintf(format, args...))
}

// checkExact finds what today's plan cannot express of a locked trip.
func (r *recaller) checkExact(trip *problem.PreviousTrip, route *v1alpha1.Route) {
	p := r.plan.Problem
	if trip.Type == problem.NoType {
		r.cannotKeep(trip.ID, "the plan no longer has its vehicle type, %.*q", maxIDLength, route.VehicleType)
	} else if depot, found := r.depotIDs.index[route.Depot]; found && depot != p.Types[trip.Type].Depot {
		r.cannotKeep(trip.ID, "it leaves from depot %q, and vehicle type %q is now based at %q",
			route.Depot, route.VehicleType, p.Depots[p.Types[trip.Type].Depot].ID)
	}
	if len(route.Visits) == 0 {
		r.cannotKeep(trip.ID, "it has no visits")
	}
	for _, visit := range route.Visits {
		quantity, _ := thousandths(visit.Quantity)
		if _, found := r.stopIDs.index[visit.Stop]; !found {
			r.cannotKeep(trip.ID, "the plan no longer has its stop %.*q", maxIDLength, visit.Stop)
		} else if quantity%r.step != 0 {
			r.cannotKeep(trip.ID, "it brings %s to stop %q, which is no multiple of today's step of %s; set spec.quantityStep to %s",
				number(visit.Quantity), visit.Stop, r.quantity(1), number(float64(commonDivisor(quantity, r.step))/1000))
		}
	}
}

func commonDivisor(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// checkLocked verifies the locked trips by themselves. If they pass, the plan has a solution.
func (r *recaller) checkLocked(trips []problem.PreviousTrip) {
	if len(r.locks.list) == 0 {
		return
	}
	p := *r.plan.Problem
	p.Previous = slices.DeleteFunc(slices.Clone(trips), func(trip problem.PreviousTrip) bool { return !trip.Locked })
	routes := make([]solution.Route, len(p.Previous))
	for i := range routes {
		routes[i] = asRoute(p.Previous, i)
	}
	report := solution.Inspect(&p, solution.Solution{Routes: routes})
	for _, v := range report.Violations {
		if i := culprit(routes, v); i >= 0 {
			r.cannotKeep(p.Previous[i].ID, "%s", r.cause(v, report.Trips[i]))
		} else {
			r.fault(lockedRoutes, "the trips cannot be kept: %s", v.Rule)
		}
	}
}

// culprit returns the route that breaks a rule, or the last of those that break it together.
func culprit(routes []solution.Route, v solution.Violation) int {
	if v.Route != solution.None {
		return v.Route
	}
	for i, route := range slices.Backward(routes) {
		if route.Type == v.Type || slices.ContainsFunc(route.Visits, func(visit solution.Visit) bool { return visit.Stop == v.Stop }) {
			return i
		}
	}
	return -1
}

// cause words a rule that a locked trip breaks.
func (r *recaller) cause(v solution.Violation, trip solution.Trip) string {
	p := r.plan.Problem
	var stop, vehicle string
	if v.Stop != solution.None {
		stop = fmt.Sprintf("stop %q", p.Stops[v.Stop].ID)
	}
	if v.Type != solution.None {
		vehicle = fmt.Sprintf("vehicle type %q", p.Types[v.Type].Name)
	}
	clock := func(seconds int64) v1alpha1.ClockTime { return Clock(int32(min(seconds, problem.Never))) }
	switch v.Rule {
	case solution.RuleDemand:
		return fmt.Sprintf("locked trips bring %s to %s, which now orders %s", r.quantity(v.Got), stop, r.quantity(v.Limit))
	case solution.RuleMaxVisits:
		return fmt.Sprintf("%d locked trips visit %s, whose maxVisits is %d", v.Got, stop, v.Limit)
	case solution.RuleCount:
		return fmt.Sprintf("the count of %s is %d, and locked trips need %d", vehicle, v.Limit, v.Got)
	case solution.RuleCapacity:
		return fmt.Sprintf("it carries %s, and %s holds %s", r.quantity(v.Got), vehicle, r.quantity(v.Limit))
	case solution.RuleLimit:
		name := p.Measures[v.Got]
		return fmt.Sprintf("it carries %s of %q, and the limit of %s is %s",
			number(r.plan.namedLoads(trip.Loads)[name]), name, vehicle, number(p.Types[v.Type].Limits[v.Got]))
	case solution.RuleMinDelivery:
		return fmt.Sprintf("it brings %s to %s, whose minDelivery asks for %s", r.quantity(v.Got), stop, r.quantity(v.Limit))
	case solution.RuleMaxStops:
		return fmt.Sprintf("it has %d stops, and the maxStops of %s is %d", v.Got, vehicle, v.Limit)
	case solution.RuleMaxDistance:
		return fmt.Sprintf("it drives %s km, and the maxDistanceKm of %s is %s", number(float64(v.Got)/1000), vehicle, number(float64(v.Limit)/1000))
	case solution.RuleMaxDuration:
		return fmt.Sprintf("it takes %s, and the maxDuration of %s is %s", clock(v.Got), vehicle, clock(v.Limit))
	case solution.RuleWindow:
		return fmt.Sprintf("it reaches %s at %s, which closes at %s", stop, clock(v.Got), clock(v.Limit))
	case solution.RuleDepotWindow:
		return fmt.Sprintf("it is back at %s, and the depot closes at %s", clock(v.Got), clock(v.Limit))
	case solution.RuleShift:
		return fmt.Sprintf("it ends at %s, and the window of %s at %s", clock(v.Got), vehicle, clock(v.Limit))
	case solution.RuleAccepted:
		return fmt.Sprintf("%s does not accept %s", stop, vehicle)
	default:
		if stop == "" {
			return string(v.Rule)
		}
		return fmt.Sprintf("%s at %s", v.Rule, stop)
	}
}
