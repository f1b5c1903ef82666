package plan

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan/underway"
	"github.com/atoll-routing/atoll/solver"
	"github.com/atoll-routing/atoll/solver/problem"
)

// StartFrom is StartFromResult for routes alone.
func (p *Plan) StartFrom(previous []v1alpha1.Route) error {
	_, err := p.StartFromResult(&v1alpha1.Result{Routes: previous})
	return err
}

// StartFromResult makes an earlier result's routes, which may be nil, the previous trips of the plan. If they are of the
// same date, the day goes on from them: what had begun or was locked stays so. The plan's events and its now then settle the
// trips that have begun. The warnings are added to the plan's too. The error is a Faults, and leaves the plan as it was.
//
// What today's orders no longer hold is taken out of the trips, so that no change is priced that
// could not be avoided. Only hybrid searches from them; to other methods they lend their ids.
func (p *Plan) StartFromResult(previous *v1alpha1.Result) (warnings Faults, err error) {
	return p.recall(previous, func(*recaller) {})
}

// StartFromSheet is StartFromResult for routes in which a person may have changed a time, which is then an event.
func (p *Plan) StartFromSheet(previous *v1alpha1.Result) (warnings Faults, err error) {
	return p.recall(previous, func(r *recaller) { r.isEdited = true })
}

// TakePast prepares the plan to judge a result by itself. Its trips that have begun are facts as they stand, those that
// it locks are locked, and the plan has no other previous trips.
func (p *Plan) TakePast(result *v1alpha1.Result) error {
	own := *result
	own.Date = p.date
	_, err := p.recall(&own, func(r *recaller) { r.judges = true })
	return err
}

func (p *Plan) recall(previous *v1alpha1.Result, prepare func(*recaller)) (Faults, error) {
	next := *p
	next.Orders = new(*p.Orders)
	next.Orders.Types = slices.Clone(p.Orders.Types)
	for t := range next.Orders.Types {
		next.Orders.Types[t].Holds = nil
	}
	next.past = past{begun: map[string]*underway.Trip{}, earlierLoads: map[string]map[string]float64{}, locks: map[string]bool{}}
	r := &recaller{reader: newReader(&next, previous.Routes, previous.Unserved), journeys: map[string]*underway.Trip{}}
	prepare(r)
	searches := cmp.Or(p.Settings.Algorithm, solver.Hybrid) == solver.Hybrid
	if previous.Date != p.date || !r.judges && (!searches || p.givesNow && p.now == 0) {
		previous = asTemplate(previous)
	} else if len(previous.Routes) > 0 || previous.Revision > 0 {
		next.revision = max(previous.Revision, 1)
	}
	if next.earlier = nil; !r.judges && next.revision > 0 {
		next.revision, next.earlier = min(next.revision, math.MaxInt32-1)+1, previous
	}
	if next.previous = r.trips(previous); len(r.faults) > 0 {
		return nil, r.faults
	}
	next.vehicles, next.Warnings = r.vehicles, slices.Concat(p.Warnings, r.warnings)
	next.lastTrip = max(highestTripNumber(r.ids.list...), int(previous.LastTripNumber))
	// Callers may hold the two problems.
	settled := next.Orders
	next.Orders = p.Orders
	*p = next
	for _, own := range [...]*problem.Problem{p.Problem, p.Orders} {
		own.Now, own.ChangeCost, own.Types = settled.Now, settled.ChangeCost, slices.Clone(own.Types)
		for t := range own.Types {
			own.Types[t].Holds = settled.Types[t].Holds
		}
	}
	if searches {
		p.Orders.Previous, p.Problem.Previous = p.previous, p.mergedPrevious()
		searched := p.Problem
		p.before = sync.OnceValue(func() []problem.Route { return asBefore(searched) })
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

const previousRoutes = "previous routes"

// recaller reads the routes of an earlier plan in today's terms.
type recaller struct {
	*reader
	// isEdited is true for a sheet, and judges is if the routes are taken as they stand.
	isEdited, judges bool
	// ids holds the previous trips, and named the entries of lockedRoutes.
	ids, named names
	// journeys holds, by id, the trips that can be followed through the day.
	journeys map[string]*underway.Trip
	// vehicles is that of the Plan.
	vehicles roster
}

func (r *recaller) trips(previous *v1alpha1.Result) []problem.PreviousTrip {
	routes := previous.Routes
	if r.size(previousRoutes, len(routes), 0, problem.MaxTrips); len(r.faults) > 0 {
		return nil
	}
	for i := range routes {
		r.declare(&r.ids, previousRoutes, i, "id", cmp.Or(routes[i].ID, TripID(i)))
	}
	if len(r.faults) > 0 {
		return nil
	}
	r.setNow(previous)
	r.setChangeCost(routes)
	if r.plan.Orders.NamesVehicles() {
		r.vehicles = listedRoster(r.plan.Orders).with(routes)
	}
	r.takeLocks(previous)
	facts := r.settle(previous)
	if len(r.faults) > 0 {
		return nil
	}
	var trips []problem.PreviousTrip
	timed := timesMatter(r.plan.Orders)
	for i, id := range r.ids.list {
		if fact, hasBegun := facts[id]; hasBegun {
			trips = append(trips, fact)
		} else if route := notBegun(routes[i]); !r.judges || r.plan.locks[id] {
			trips = append(trips, r.trip(item(previousRoutes, i), id, &route, timed))
		}
	}
	if len(r.faults) > 0 || r.judges {
		return trips
	}
	r.checkLocked(trips)
	r.warnOfDelays(trips)
	return trimToOrders(r.plan.Orders, trips)
}

// settle returns the trips that have begun, by id.
func (r *recaller) settle(previous *v1alpha1.Result) map[string]problem.PreviousTrip {
	day := r.readDay(previous)
	if r.judges {
		var holds []event
		for _, hold := range previous.Holds {
			holds = append(holds, event{Event: hold})
		}
		r.takeHolds(day, holds)
	} else if r.takeEvents(day, previous); len(r.faults) == 0 && len(day.Trips) > 0 {
		day.Settle()
	}
	if len(r.faults) > 0 {
		return nil
	}
	return r.facts(day)
}

// trip reads one that has not begun.
func (r *recaller) trip(path, id string, route *v1alpha1.Route, timed bool) problem.PreviousTrip {
	faults, named := len(r.faults), r.plan.locks[id]
	trip := problem.PreviousTrip{ID: id, Locked: named}
	var gone *v1alpha1.Visit
	var goneOrder string
	trip.Route = r.route(path, route, reading{
		timed: timed, lose: func(visit *v1alpha1.Visit, order string) {
			if gone, goneOrder = visit, order; named && r.heirs.isAmbiguous[order] {
				r.cannotKeep(id, "several orders now share the number of its order %.*q; give the new ones a number of their own", maxIDLength, order)
			}
		},
	})
	if t := r.journeys[id]; t != nil && trip.Schedule != nil {
		// It may have taken over what lay between it and a trip that has begun.
		trip.Schedule.Breaks, trip.Schedule.EmptyRuns = t.Breaks, t.Runs
	}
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
	case gone != nil && named && goneOrder != "":
		r.cannotKeep(id, "the plan no longer has its order %.*q", maxIDLength, goneOrder)
	case gone != nil && named:
		r.cannotKeep(id, "stop %.*q no longer orders all that it brings", maxIDLength, gone.Stop)
	}
	trip.Locked = r.plan.locks[id]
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
		if first, again := at[visit.Stop]; again && r.plan.Orders.Stops[visit.Stop].Order == "" {
			visits[first].Quantity, visits[first].Pickup, trip.Schedule = visits[first].Quantity+visit.Quantity, visits[first].Pickup+visit.Pickup, nil
		} else {
			at[visit.Stop], visits = len(visits), append(visits, visit)
		}
	}
	trip.Visits = visits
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
	return slices.DeleteFunc(trips, func(trip problem.PreviousTrip) bool { return len(trip.Visits) == 0 && !trip.Started })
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
