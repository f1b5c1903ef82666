package plan

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/solver"
	"github.com/atoll-routing/atoll/solver/problem"
)

// StartFrom is StartFromResult for routes alone.
func (p *Plan) StartFrom(previous []v1alpha1.Route) error {
	_, err := p.StartFromResult(&v1alpha1.Result{Routes: previous})
	return err
}

// StartFromResult makes an earlier result's routes, which may be nil, the previous trips of the plan, and
// checks lockedRoutes and now against them. It also reads the result's now and lastTripNumber. The warnings,
// of locks that no longer hold, are added to the plan's too. The error is a Faults, and leaves the plan as it was.
//
// What today's orders no longer hold is taken out of the trips, so that no change is priced that
// could not be avoided. Only hybrid searches from them; to other methods they lend their ids.
func (p *Plan) StartFromResult(previous *v1alpha1.Result) (warnings Faults, err error) {
	r := &recaller{reader: newReader(p, previous.Routes, previous.Unserved), ordered: newStock(p.Orders), past: map[string]v1alpha1.Route{}}
	for i, id := range p.locked {
		r.locks.add(id, i)
	}
	if p.Orders.NamesVehicles() {
		r.vehicles = listedRoster(p.Orders).with(previous.Routes)
	}
	trips := r.trips(previous.Routes)
	if len(r.faults) > 0 {
		return nil, r.faults
	}
	dropLaterBreaks(trips)
	trips = trimToOrders(p.Orders, trips)
	if r.checkLocked(trips); len(r.faults) > 0 {
		return nil, r.faults
	}
	r.warnOfLostLocks(previous)
	r.notePast(previous)
	p.previous, p.past, p.vehicles, p.Warnings = trips, r.past, r.vehicles, slices.Concat(p.Warnings, r.warnings)
	p.earlier = previous
	p.lastTrip = max(highestTripNumber(r.ids.list...), int(previous.LastTripNumber))
	if cmp.Or(p.Settings.Algorithm, solver.Hybrid) == solver.Hybrid {
		p.Orders.Previous, p.Problem.Previous = trips, p.mergedPrevious()
	}
	return r.warnings, nil
}

// mergedPrevious returns the previous trips in the terms of Problem.
func (p *Plan) mergedPrevious() []problem.PreviousTrip {
	merged := slices.Clone(p.previous)
	for i := 0; p.lots != nil && i < len(merged); i++ {
		merged[i].Route = p.lots.merge(&merged[i].Route)
	}
	return merged
}

// recaller reads the routes of an earlier plan in today's terms.
type recaller struct {
	*reader
	// ids holds the previous trips, and locks the entries of lockedRoutes.
	ids, locks names
	// ordered is what the started trips so far leave of the orders.
	ordered stock
	// vehicles and past are those of the Plan.
	vehicles roster
	past     map[string]v1alpha1.Route
}

func (r *recaller) trips(routes []v1alpha1.Route) []problem.PreviousTrip {
	const list = "previous routes"
	if r.size(list, len(routes), 0, problem.MaxTrips); len(r.faults) > 0 {
		return nil
	}
	var trips []problem.PreviousTrip
	needsSchedule := r.plan.Orders.NeedsSchedule()
	for i := range routes {
		id := cmp.Or(routes[i].ID, TripID(i))
		r.declare(&r.ids, list, i, "id", id)
		trips = append(trips, r.trip(item(list, i), id, &routes[i], needsSchedule))
	}
	r.checkLocksAreKnown()
	return trips
}

func (r *recaller) trip(path, id string, route *v1alpha1.Route, needsSchedule bool) problem.PreviousTrip {
	faults := len(r.faults)
	_, named := r.locks.index[id]
	trip := problem.PreviousTrip{ID: id, Started: r.beganBy(r.plan.Orders.Now, route)}
	trip.Locked = named || trip.Started
	var gone *v1alpha1.Visit
	var goneOrder string
	trip.Route = r.route(path, route, reading{
		past: trip.Started, timed: trip.Started || needsSchedule, lose: func(visit *v1alpha1.Visit, order string) {
			if gone, goneOrder = visit, order; trip.Locked && r.heirs.isAmbiguous[order] {
				r.cannotKeep(id, "several orders now share the number of its order %.*q; give the new ones a number of their own", maxIDLength, order)
			}
		},
	})
	trip.Type = problem.NoType
	if index, found := r.typeIDs.index[route.VehicleType]; found {
		trip.Type, trip.Vehicle = index, r.vehicles[vehicleName{route.VehicleType, route.Vehicle}]
		if listed := len(r.plan.Orders.Types[index].Listed); listed > 0 && trip.Vehicle > listed && !trip.Locked {
			trip.Vehicle = 0
		}
	}
	r.checkVisitedOnce(path, &trip, route)
	if trip.Locked && len(r.faults) == faults {
		r.checkExact(&trip, route)
	}
	switch {
	case len(r.faults) > faults:
	case trip.Started:
		r.keepPast(&trip, gone)
	case gone != nil && named && goneOrder != "":
		r.cannotKeep(id, "the plan no longer has its order %.*q", maxIDLength, goneOrder)
	case gone != nil && named:
		r.cannotKeep(id, "stop %.*q no longer orders all that it brings", maxIDLength, gone.Stop)
	}
	return trip
}

// checkVisitedOnce allows a locked trip a second call only for listed orders. At any other stop, it joins the two.
func (r *recaller) checkVisitedOnce(path string, trip *problem.PreviousTrip, route *v1alpha1.Route) {
	visited := map[string]bool{}
	for k, visit := range route.Visits {
		first, found := r.stopIDs.index[visit.Stop]
		if visited[visit.Stop] && trip.Locked && len(visit.Orders) == 0 && (!found || r.plan.Orders.Stops[first].Order == "") {
			r.fault(item(path+".visits", k)+".stop", "trip %.*q visits stop %.*q twice", maxIDLength, trip.ID, maxIDLength, visit.Stop)
		}
		visited[visit.Stop] = true
	}
	at, visits := map[int]int{}, trip.Visits[:0]
	for _, visit := range trip.Visits {
		if first, again := at[visit.Stop]; again && !trip.Started && r.plan.Orders.Stops[visit.Stop].Order == "" {
			visits[first].Quantity, visits[first].Pickup, trip.Schedule = visits[first].Quantity+visit.Quantity, visits[first].Pickup+visit.Pickup, nil
		} else {
			at[visit.Stop], visits = len(visits), append(visits, visit)
		}
	}
	trip.Visits = visits
}

// keepPast leaves a started trip only the goods that are still ordered. It is published with all that it had.
func (r *recaller) keepPast(trip *problem.PreviousTrip, gone *v1alpha1.Visit) {
	stop, start, had := "", problem.Seconds(0), trip.Route
	var lastCut int
	if trip.Route, lastCut = r.ordered.limit(&had); lastCut >= 0 {
		stop, start = r.plan.Orders.Stops[had.Visits[lastCut].Stop].ID, had.Schedule.Visits[lastCut].Start
	}
	if gone != nil && Seconds(gone.Start) >= start {
		stop, start = gone.Stop, Seconds(gone.Start)
	}
	if stop == "" {
		return
	}
	if start >= r.plan.Orders.Now {
		r.warn(nowPath, "trip %.*q has left with goods that stop %.*q no longer orders; it is kept as it left, so tell its driver",
			maxIDLength, trip.ID, maxIDLength, stop)
	}
	r.past[trip.ID] = v1alpha1.Route{}
}

// notePast fills in the routes that keepPast has marked, by today's names.
func (r *recaller) notePast(previous *v1alpha1.Result) {
	if len(r.past) == 0 {
		return
	}
	for i, route := range r.plan.restate(previous).Routes {
		if _, isPast := r.past[r.ids.list[i]]; isPast {
			r.past[r.ids.list[i]] = published(route)
		}
	}
}

// trimToOrders cuts what unlocked trips move down to each stop's demand and pickup, and drops the visits
// and the trips that this empties.
func trimToOrders(p *problem.Problem, trips []problem.PreviousTrip) []problem.PreviousTrip {
	demands, pickups := make([]shares, len(p.Stops)), make([]shares, len(p.Stops))
	// Of equal deliveries, that of the trip that leaves last goes first.
	for _, trip := range slices.Backward(trips) {
		for k := range trip.Visits {
			delivery := &trip.Visits[k]
			demands[delivery.Stop].add(&delivery.Quantity, trip.Locked)
			pickups[delivery.Stop].add(&delivery.Pickup, trip.Locked)
		}
	}
	for i := range p.Stops {
		demands[i].trimTo(p.Stops[i].Demand)
		pickups[i].trimTo(p.Stops[i].Pickup)
	}
	for i := range trips {
		if trip := &trips[i]; !trip.Started {
			trip.Route = rewriteCalls(&trip.Route, func(_ int, call []problem.Visit) []problem.Visit {
				return slices.DeleteFunc(slices.Clone(call), func(v problem.Visit) bool { return v.Quantity+v.Pickup == 0 })
			})
		}
	}
	return slices.DeleteFunc(trips, func(trip problem.PreviousTrip) bool { return len(trip.Visits) == 0 })
}

// shares are the parts into which the previous trips cut one order.
type shares struct {
	total    int64
	unlocked []*int64
}

func (s *shares) add(part *int64, locked bool) {
	if s.total += *part; *part > 0 && !locked {
		s.unlocked = append(s.unlocked, part)
	}
}

// trimTo empties the parts that fit in the excess, largest first, and takes the rest from the
// smallest that is left.
func (s *shares) trimTo(ordered int64) {
	excess := s.total - ordered
	if excess <= 0 {
		return
	}
	slices.SortStableFunc(s.unlocked, func(a, b *int64) int { return cmp.Compare(*b, *a) })
	var smallest *int64
	for _, part := range s.unlocked {
		if *part <= excess {
			excess, *part = excess-*part, 0
		} else if smallest == nil || *part < *smallest {
			smallest = part
		}
	}
	if smallest != nil {
		*smallest -= excess
	}
}
