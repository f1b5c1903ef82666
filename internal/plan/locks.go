package plan

import (
	"fmt"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/words"
	"github.com/atoll-routing/atoll/solver"
	"github.com/atoll-routing/atoll/solver/problem"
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

// cannotKeep blames the lock of a trip, or else the now by which it had begun.
func (r *recaller) cannotKeep(id, format string, args ...any) {
	cause := fmt.Sprintf(format, args...)
	if position, named := r.locks.index[id]; named {
		r.fault(item(lockedRoutes, position), "trip %.*q cannot be kept: %s", maxIDLength, id, cause)
	} else {
		r.fault(nowPath, "trip %.*q began before it, and cannot be kept: %s", maxIDLength, id, cause)
	}
}

// checkExact finds what today's plan cannot express of a locked trip.
func (r *recaller) checkExact(trip *problem.PreviousTrip, route *v1alpha1.Route) {
	p := r.plan.Orders
	if trip.Type == problem.NoType {
		r.cannotKeep(trip.ID, "the plan no longer has its vehicle type, %.*q", maxIDLength, route.VehicleType)
	} else if depot, found := r.depotIDs.index[route.Depot]; found && !p.Types[trip.Type].LoadsAt(depot) {
		r.cannotKeep(trip.ID, "it leaves from depot %q, and vehicle type %q is now based at %q",
			route.Depot, route.VehicleType, p.Depots[p.Types[trip.Type].Depot].ID)
	}
	if len(route.Visits) == 0 {
		r.cannotKeep(trip.ID, "it has no visits")
	}
	faults := len(r.faults)
	for _, visit := range route.Visits {
		_, found := r.stopIDs.index[visit.Stop]
		if _, hasHeir := r.heirs.storeOf(visit.Stop); !found && !hasHeir {
			r.cannotKeep(trip.ID, "the plan no longer has its stop %.*q", maxIDLength, visit.Stop)
			continue
		}
		r.checkWhole(trip.ID, "brings %s to stop %q", visit.Quantity, visit.Stop)
		r.checkWhole(trip.ID, "collects %s from stop %q", visit.Pickup, visit.Stop)
		for _, part := range visit.Orders {
			if len(visit.Orders) > 1 {
				r.checkWhole(trip.ID, "handles %s of order %q", part.Quantity+part.Pickup, part.ID)
			}
		}
	}
	if trip.Started && trip.Schedule == nil && len(r.faults) == faults {
		r.cannotKeep(trip.ID, "some of its times are missing")
	}
}

// checkWhole keeps a locked quantity from being rounded.
func (r *recaller) checkWhole(id, action string, quantity float64, stop string) {
	if value, _ := thousandths(quantity); value%r.step != 0 {
		r.cannotKeep(id, "it %s, which is no multiple of today's step of %s; set spec.quantityStep to %s",
			fmt.Sprintf(action, words.Number(quantity), stop), r.quantity(1), words.Number(float64(commonDivisor(value, r.step))/1000))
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
	p := *r.plan.Orders
	p.Previous = slices.DeleteFunc(slices.Clone(trips), func(trip problem.PreviousTrip) bool { return !trip.Locked })
	if len(p.Previous) == 0 {
		return
	}
	locked, report := timeLocked(&p)
	for _, v := range report.Violations {
		cause := v.Describe(&p, r.quantity)
		if v.Stop != solution.None {
			cause = fmt.Sprintf("stop %q: %s", p.Stops[v.Stop].ID, cause)
		}
		if i := culprit(locked.Routes, v); i >= 0 {
			r.cannotKeep(p.Previous[i].ID, "%s", cause)
		} else {
			r.fault(lockedRoutes, "the trips cannot be kept: %s", cause)
		}
	}
}

// timeLocked schedules and inspects a problem's previous trips, which are all locked. The times that they
// had are only a first guess, so a trip is never blamed for a time that is free to change.
func timeLocked(p *problem.Problem) (solution.Solution, solution.Report) {
	locked := solution.Locked(p)
	for i := range locked.Routes {
		locked.Routes[i].Schedule = p.Previous[i].Schedule
	}
	locked = solver.Schedule(p, locked)
	if report := solution.Inspect(p, locked); len(report.Violations) == 0 {
		return locked, report
	}
	locked = solver.Schedule(p, solution.Locked(p))
	return locked, solution.Inspect(p, locked)
}

// culprit returns the route that breaks a rule, or the last of those that break it together.
func culprit(routes []problem.Route, v solution.Violation) int {
	if v.Route != solution.None {
		return v.Route
	}
	for i, route := range slices.Backward(routes) {
		if route.Type == v.Type || slices.ContainsFunc(route.Visits, func(visit problem.Visit) bool { return visit.Stop == v.Stop }) {
			return i
		}
	}
	return -1
}
