package plan

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/solver"
	"github.com/atoll-routing/atoll/solver/problem"
)

// StartFrom makes an earlier result's routes, which may be nil, the previous trips of the plan, and
// checks lockedRoutes against them. The error is a Faults, and leaves the plan as it was.
//
// What today's orders no longer hold is taken out of the trips, so that no change is priced that
// could not be avoided. Only hybrid searches from them; to other methods they lend their ids.
func (p *Plan) StartFrom(previous []v1alpha1.Route) error {
	r := newRecaller(p)
	trips := r.trips(previous)
	if len(r.faults) > 0 {
		return r.faults
	}
	trimToOrders(p.Problem, trips)
	trips = slices.DeleteFunc(trips, func(trip problem.PreviousTrip) bool { return len(trip.Deliveries) == 0 })
	if r.checkLocked(trips); len(r.faults) > 0 {
		return r.faults
	}
	p.previous, p.lastTrip = trips, highestTripNumber(r.ids.list)
	if cmp.Or(p.Settings.Algorithm, solver.Hybrid) == solver.Hybrid {
		p.Problem.Previous = trips
	}
	return nil
}

// recaller reads the routes of an earlier plan in today's terms.
type recaller struct {
	compiler
	plan *Plan
	// stopIDs holds today's stops, ids the previous trips, and locks the entries of lockedRoutes.
	stopIDs, ids, locks names
}

func newRecaller(p *Plan) *recaller {
	r := &recaller{compiler: compiler{checker: checker{spec: &v1alpha1.ProblemSpec{}}, step: p.Step}, plan: p}
	r.typeIDs, r.stopIDs = p.names()
	for i := range p.Problem.Depots {
		r.depotIDs.add(p.Problem.Depots[i].ID, i)
	}
	for i, id := range p.locked {
		r.locks.add(id, i)
	}
	return r
}

func (r *recaller) trips(routes []v1alpha1.Route) []problem.PreviousTrip {
	const list = "previous routes"
	if r.size(list, len(routes), 0, problem.MaxTrips); len(r.faults) > 0 {
		return nil
	}
	var trips []problem.PreviousTrip
	for i := range routes {
		id := cmp.Or(routes[i].ID, TripID(i))
		r.declare(&r.ids, list, i, "id", id)
		trips = append(trips, r.trip(item(list, i), id, &routes[i]))
	}
	r.checkLocksAreKnown()
	return trips
}

func (r *recaller) trip(path, id string, route *v1alpha1.Route) problem.PreviousTrip {
	trip := problem.PreviousTrip{ID: id, Type: problem.NoType}
	if index, found := r.typeIDs.index[route.VehicleType]; found {
		trip.Type = index
	}
	visited := map[string]bool{}
	faults := len(r.faults)
	for k, visit := range route.Visits {
		path := item(path+".visits", k)
		if visited[visit.Stop] {
			r.fault(path+".stop", "trip %.*q visits stop %.*q twice", maxIDLength, id, maxIDLength, visit.Stop)
		}
		visited[visit.Stop] = true
		if !r.positive(path+".quantity", visit.Quantity, problem.MaxQuantity) {
			continue
		}
		// Rounding down keeps the trip within its vehicle, and the search finds room for the rest.
		steps := min(r.decimal(path+".quantity", visit.Quantity)/r.step, problem.MaxQuantity)
		if stop, found := r.stopIDs.index[visit.Stop]; found && steps > 0 {
			trip.Deliveries = append(trip.Deliveries, problem.Delivery{Stop: stop, Quantity: steps})
		}
	}
	if _, trip.Locked = r.locks.index[id]; trip.Locked && len(r.faults) == faults {
		r.checkExact(&trip, route)
	}
	return trip
}

// trimToOrders cuts the unlocked deliveries to each stop down to its demand.
func trimToOrders(p *problem.Problem, trips []problem.PreviousTrip) {
	delivered := make([]int64, len(p.Stops))
	unlocked := make([][]*problem.Delivery, len(p.Stops))
	// Of equal deliveries, that of the trip that leaves last goes first.
	for _, trip := range slices.Backward(trips) {
		for k, delivery := range trip.Deliveries {
			if delivered[delivery.Stop] += delivery.Quantity; !trip.Locked {
				unlocked[delivery.Stop] = append(unlocked[delivery.Stop], &trip.Deliveries[k])
			}
		}
	}
	for stop, deliveries := range unlocked {
		if excess := delivered[stop] - p.Stops[stop].Demand; excess > 0 {
			trim(deliveries, excess)
		}
	}
	for i := range trips {
		trips[i].Deliveries = slices.DeleteFunc(trips[i].Deliveries, func(d problem.Delivery) bool { return d.Quantity == 0 })
	}
}

// trim empties the deliveries that fit in the excess, largest first, and takes the rest from the
// smallest that is left.
func trim(deliveries []*problem.Delivery, excess int64) {
	slices.SortStableFunc(deliveries, func(a, b *problem.Delivery) int { return cmp.Compare(b.Quantity, a.Quantity) })
	var smallest *problem.Delivery
	for _, delivery := range deliveries {
		if delivery.Quantity <= excess {
			excess, delivery.Quantity = excess-delivery.Quantity, 0
		} else if smallest == nil || delivery.Quantity < smallest.Quantity {
			smallest = delivery
		}
	}
	if smallest != nil {
		smallest.Quantity -= excess
	}
}
