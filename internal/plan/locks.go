package plan

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/words"
	"github.com/atoll-routing/atoll/solver"
	"github.com/atoll-routing/atoll/solver/problem"
)

const lockedRoutes, unlockedRoutes = "spec.lockedRoutes", "spec.unlockedRoutes"

// tripIDs checks what can be known of a list of them without the previous routes.
func (c *compiler) tripIDs(list string, ids []string) []string {
	c.size(list, len(ids), 0, problem.MaxTrips)
	for i, id := range ids {
		if c.length(item(list, i), id, maxIDLength); id == "" {
			c.fault(item(list, i), "must not be empty")
		}
	}
	return slices.Clone(ids)
}

// takeLocks adds the spec's locks to those that the day has already, and takes away those that it lifts.
func (r *recaller) takeLocks(previous *v1alpha1.Result) {
	p := r.plan
	for i, id := range r.ids.list {
		p.locks[id] = previous.Routes[i].Locked
	}
	if r.judges {
		return
	}
	if len(p.locked) > 0 && len(r.ids.list) == 0 {
		r.fault(lockedRoutes, "there are no previous routes to lock; solve the plan without it first, or set spec.search.startFrom")
		return
	}
	check := func(path, id string) {
		// A lock that had to give way may have lost its trip since.
		number, numbered := tripNumber(id)
		isGone := numbered && id == TripID(number-1) && number <= int(LastTripNumber(previous)) && (previous.Now != "" || slices.Contains(p.unlocked, id))
		if _, known := r.ids.index[id]; !known && !isGone && len(r.ids.list) > 0 {
			r.fault(path, "%s", r.noSuchTrip(id))
		}
	}
	for i, id := range p.locked {
		check(item(lockedRoutes, i), id)
		r.named.add(id, i)
		p.locks[id] = true
	}
	for i, id := range p.unlocked {
		check(item(unlockedRoutes, i), id)
		delete(p.locks, id)
	}
}

func (r *recaller) noSuchTrip(id string) string {
	if len(r.ids.list) == 0 {
		return "there are no previous routes that it could be one of; name them with --start-from or spec.search.startFrom"
	}
	hint := fmt.Sprintf("; their ids look like %q", r.ids.list[0])
	// Any id is one digit from many others, so only another way to write the same number is a hint.
	if number, ok := tripNumber("T" + strings.TrimLeft(id, "Tt ")); ok && slices.Contains(r.ids.list, TripID(number-1)) {
		hint = fmt.Sprintf("; did you mean %q?", TripID(number-1))
	}
	return fmt.Sprintf("the previous routes have no trip %.*q%s", maxIDLength, id, hint)
}

// givesWay reports whether a lock that cannot hold is lifted. Only the spec's own is a mistake, and not once events
// may have undone it.
func (r *recaller) givesWay(id string) bool {
	_, named := r.named.index[id]
	return !named || len(r.plan.events) > 0 || len(r.plan.holds) > 0 || r.isEdited && r.plan.Orders.Now > 0
}

// cannotKeep blames the lock of a trip, or lifts it.
func (r *recaller) cannotKeep(id, format string, args ...any) {
	switch cause := fmt.Sprintf(format, args...); {
	case !r.givesWay(id):
		r.fault(item(lockedRoutes, r.named.index[id]), "trip %.*q cannot be kept: %s", maxIDLength, id, cause)
	case r.plan.locks[id]:
		r.warn(lockedRoutes, "trip %.*q is no longer locked, since it cannot be kept: %s", maxIDLength, id, cause)
		delete(r.plan.locks, id)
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

// checkLocked verifies the locked trips by themselves. If they pass, the plan has a solution. One whose lock gives way
// first tries another vehicle.
func (r *recaller) checkLocked(trips []problem.PreviousTrip) {
	p, formerly := *r.plan.Orders, map[string]int{}
	for again := true; again && len(r.faults) == 0; {
		again = false
		p.Previous = slices.DeleteFunc(slices.Clone(trips), func(trip problem.PreviousTrip) bool { return !trip.Locked })
		if !slices.ContainsFunc(p.Previous, func(trip problem.PreviousTrip) bool { return !trip.Started }) {
			break
		}
		locked, report := timeLocked(&p)
		blamed := map[int]bool{}
		for _, v := range report.Violations {
			cause, i := v.Describe(&p, r.quantity), culprit(&p, locked.Routes, v)
			if v.Stop != solution.None {
				cause = fmt.Sprintf("stop %q: %s", p.Stops[v.Stop].ID, cause)
			}
			if i < 0 {
				r.fault(lockedRoutes, "the trips cannot be kept: %s", cause)
				continue
			}
			trip := &trips[slices.IndexFunc(trips, func(trip problem.PreviousTrip) bool { return trip.ID == p.Previous[i].ID })]
			switch {
			case !r.givesWay(trip.ID):
				r.cannotKeep(trip.ID, "%s", cause)
			case blamed[i]:
			case trip.Vehicle > 0:
				formerly[trip.ID], trip.Vehicle = trip.Vehicle, 0
			default:
				r.cannotKeep(trip.ID, "%s", cause)
				trip.Locked, trip.Vehicle = false, formerly[trip.ID]
				delete(formerly, trip.ID)
			}
			blamed[i], again = true, true
		}
	}
	if len(formerly) > 0 {
		r.warn(lockedRoutes, "the vehicle of %s cannot drive it any more, so the same load goes on another", listed(slices.Sorted(maps.Keys(formerly))))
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

// culprit returns the route that breaks a rule, or the last of those that break it together. It is never one that has begun.
func culprit(p *problem.Problem, routes []problem.Route, v solution.Violation) int {
	if v.Route != solution.None && !p.Previous[v.Route].Started {
		return v.Route
	}
	for i, route := range slices.Backward(routes) {
		shares := route.Type == v.Type || slices.ContainsFunc(route.Visits, func(visit problem.Visit) bool { return visit.Stop == v.Stop })
		if shares && !p.Previous[i].Started {
			return i
		}
	}
	return -1
}
