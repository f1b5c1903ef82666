// Package explain says why a solution leaves an order unserved. It asks the verifier what a trip may do, and
// the search's scheduler whether one more has the time.
package explain

import (
	"fmt"
	"slices"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

// none stands for no stop, vehicle type or measure.
const none = -1

// Reason names the cause of unserved demand.
type Reason string

// The reasons.
const (
	// NoVehicleType: no type is accepted by the stop, prices its zone, carries its category and holds a step
	// with its loads, with a vehicle and from a depot that the order allows.
	NoVehicleType Reason = "NoVehicleType"
	// NoRoad: there is no road to the stop from a depot, or none back.
	NoRoad Reason = "NoRoad"
	// WindowUnreachable: the stop's windows close before a vehicle can come, or open too late for
	// it to return.
	WindowUnreachable Reason = "WindowUnreachable"
	// ShiftTooShort: the round trip exceeds the type's longest duration, longest shift or working hours, or
	// the depot's hours.
	ShiftTooShort Reason = "ShiftTooShort"
	// MaxVisitsTooLow: the visits allowed cannot hold the order.
	MaxVisitsTooLow Reason = "MaxVisitsTooLow"
	// MinDeliveryTooHigh: no vehicle holds the least delivery, or the rest of the order is less than that.
	MinDeliveryTooHigh Reason = "MinDeliveryTooHigh"
	// WholeOrderTooLarge: no vehicle holds an order that may not be split.
	WholeOrderTooLarge Reason = "WholeOrderTooLarge"
	// TooFar: the trip is longer than any type may drive.
	TooFar Reason = "TooFar"
	// FleetExhausted: the types that could deliver the rest have no trip left, or no vehicle with the time for one.
	FleetExhausted Reason = "FleetExhausted"
	// NotReady: the goods are ready too late for any trip.
	NotReady Reason = "NotReady"
	// DocksFull: other trips hold the docks of the stop or of the depot whenever one more could use them.
	DocksFull Reason = "DocksFull"
	// BreaksDoNotFit: a trip of its own would be in time but for the driver's breaks or rests.
	BreaksDoNotFit Reason = "BreaksDoNotFit"
	// Banned: a ban leaves the types that could serve the stop no time to do so.
	Banned Reason = "Banned"
	// MinLoadTooHigh: the order is less than a trip must deliver, and rides with no other.
	MinLoadTooHigh Reason = "MinLoadTooHigh"
	// TogetherDoesNotFit: the one trip that the order may ride on has no room or time for it.
	TogetherDoesNotFit Reason = "TogetherDoesNotFit"
	// TooManyTrips: the solution has problem.MaxTrips trips.
	TooManyTrips Reason = "TooManyTrips"
	// NotPlanned: nothing forbids the delivery, but the routes do not make it.
	NotPlanned Reason = "NotPlanned"
	// Skipped: the stop is optional and left out, whatever the cause. The message gives that.
	Skipped Reason = "Skipped"
)

// Shortfall is the unserved demand and the uncollected pickup of one stop.
type Shortfall struct {
	Stop             int
	Quantity, Pickup int64
	// OfDemand and OfPickup are empty where nothing is left.
	OfDemand, OfPickup Cause
	// Impossible says that no solution can deliver anything to the stop or collect anything there, the rounding
	// of legs aside. It is proven, not merely what a search has found.
	Impossible bool
}

// Cause is why some goods are left.
type Cause struct {
	Reason Reason
	// Message gives the particulars. It names depots, vehicle types and loads, and no quantities.
	Message string
}

// Of returns the cause of the demand that is left, of the pickup, or of both with the reason of the demand.
func (s *Shortfall) Of(demand, pickup bool) Cause {
	switch {
	case !demand:
		return s.OfPickup
	case !pickup || s.OfPickup.Message == s.OfDemand.Message:
		return s.OfDemand
	}
	return Cause{s.OfDemand.Reason, s.OfDemand.Message + "; as for its pickup, " + s.OfPickup.Message}
}

// LacksRoom reports whether larger vehicles would help.
func (c Cause) LacksRoom() bool { return c.Reason == FleetExhausted || c.Reason == MaxVisitsTooLow }

// Shortfalls returns what a feasible solution leaves, with its causes, in order of stops. The solution may lack
// the locked trips.
func Shortfalls(p *problem.Problem, s solution.Solution) []Shortfall {
	return shortfalls(p, s, schedulerRuns)
}

// Impossible lists the stops that no solution can serve. A feasible one shows which are in doubt.
func Impossible(p *problem.Problem, s solution.Solution) (stops []int) {
	// No proof needs the scheduler.
	for _, short := range shortfalls(p, s, 0) {
		if short.Impossible {
			stops = append(stops, short.Stop)
		}
	}
	return stops
}

func shortfalls(p *problem.Problem, s solution.Solution, runs int) (all []Shortfall) {
	report := solution.Inspect(p, s)
	if report.Score.Unserved == 0 && report.Skipped == 0 {
		return nil
	}
	e := newExplainer(p, s.Routes, report)
	e.runsEach = runs / e.orders
	for stop := range p.Stops {
		if left := (problem.Visit{Stop: stop, Quantity: report.Unserved[stop], Pickup: report.Uncollected[stop]}); left.Quantity > 0 || left.Pickup > 0 {
			all = append(all, e.shortfall(left))
		}
	}
	return all
}

func (e *explainer) shortfall(left problem.Visit) Shortfall {
	short := Shortfall{Stop: left.Stop, Quantity: left.Quantity, Pickup: left.Pickup}
	short.Impossible = len(e.calls[left.Stop]) == 0 && !e.isOnLockedTrip[left.Stop]
	for f, to := range [flows]*Cause{&short.OfDemand, &short.OfPickup} {
		if quantity := flow(f).of(left); quantity > 0 {
			c := e.explain(e.newNeed(e.order(left.Stop, flow(f)), quantity))
			if *to, short.Impossible = (Cause{c.reason, c.message}), short.Impossible && c.proven; e.p.Stops[left.Stop].Optional {
				to.Reason = Skipped
			}
		}
	}
	return short
}

type explainer struct {
	p      *problem.Problem
	routes []problem.Route
	report solution.Report
	trial  func(problem.Route) []solution.Violation
	// timed says that the problem NeedsSchedule, and sharesDoors that some door has several stops.
	timed, sharesDoors bool
	// fastest is the largest factor that traffic has on speed.
	fastest float64
	// storeOf, doorOf and docks are the problem's Stores and Doors. stores is indexed by the first stop of each.
	storeOf, doorOf, docks []int
	stores                 []store
	isOnLockedTrip         []bool
	// partners are the problem's Partners, and groupsOnTrips holds each Together that some route handles.
	partners      []int
	groupsOnTrips map[int]bool
	// views are where bounds are taken.
	views []*explainer
	// zones holds, by vehicle type, those that its tariff lists.
	zones []map[string]bool
	// orders counts the demands and the pickups that are left.
	orders int

	// roomy lists the routes that are neither full nor locked, and room sums their room by vehicle type.
	roomy [flows][]problem.Route
	room  [flows][problem.MaxTypes]int64
	// claims holds, by vehicle type and in rising order, the strongest claim on each of its trips.
	claims   [][]int
	vehicles [problem.MaxTypes]int
	calls    [][]call // by stop
	// reaches, by vehicle type, and probes are made when first needed.
	reaches [problem.MaxTypes]*reach
	probes  map[route.Waiver]*route.Probe
	model   *route.Model

	// runsEach is an order's share of schedulerRuns. steps and legs count what roomSteps and reachLegs bound.
	runsEach, steps int
	legs            *int64
}

// store adds up the orders of one, and the calls that it gets.
type store struct {
	demand        int64
	orders, calls int
}

// call is a visit of one of the routes.
type call struct {
	problem.Visit
	route, at int
	hasRoom   [flows]bool
}

func newExplainer(p *problem.Problem, routes []problem.Route, report solution.Report) *explainer {
	e := &explainer{
		p: p, routes: routes, report: report, trial: solution.Trials(p), timed: p.NeedsSchedule(), fastest: solution.Fastest(p.Traffic),
		storeOf: p.Stores(), stores: make([]store, len(p.Stops)), isOnLockedTrip: make([]bool, len(p.Stops)),
		claims: make([][]int, len(p.Types)), calls: make([][]call, len(p.Stops)), probes: map[route.Waiver]*route.Probe{},
		partners: p.Partners(), groupsOnTrips: map[int]bool{}, legs: new(int64),
	}
	e.doorOf, e.docks = p.Doors()
	e.sharesDoors = len(e.docks) < len(p.Stops)
	for stop := range p.Stops {
		e.orders += int(min(report.Unserved[stop], 1) + min(report.Uncollected[stop], 1))
		s := e.storeAt(stop)
		s.demand, s.orders = s.demand+p.Stops[stop].Demand, s.orders+int(min(p.Stops[stop].Ordered(), 1))
	}
	for _, locked := range solution.Locked(p).Routes {
		for _, visit := range locked.Visits {
			e.isOnLockedTrip[visit.Stop] = true
		}
	}
	for _, t := range p.Types {
		listed := map[string]bool{}
		for _, zone := range t.Tariff.Zones {
			listed[zone.Name] = true
		}
		e.zones = append(e.zones, listed)
	}
	for _, day := range report.Days {
		e.vehicles[day.Type]++
	}
	for i := range routes {
		if report.Trips[i].Visits != nil {
			e.noteRoute(i, &report.Trips[i])
		}
	}
	for _, claims := range e.claims {
		slices.Sort(claims)
	}
	e.addViews()
	return e
}

func (e *explainer) storeAt(stop int) *store { return &e.stores[e.storeOf[stop]] }

func (e *explainer) noteRoute(index int, trip *solution.Trip) {
	route := e.routes[index]
	e.claims[route.Type] = append(e.claims[route.Type], e.strongestClaim(route))
	var hasRoom [flows]bool
	for f, load := range [flows]int64{trip.Load, trip.Pickup} {
		room := e.p.Types[route.Type].Capacity - load
		if hasRoom[f] = room > 0 && !e.isLocked(route); hasRoom[f] {
			e.roomy[f] = append(e.roomy[f], route)
			e.room[f][route.Type] += room
		}
	}
	for at, visit := range route.Visits {
		if group := e.p.Stops[visit.Stop].Together; group != 0 && visit.Quantity+visit.Pickup > 0 {
			e.groupsOnTrips[group] = true
		}
		if e.calls[visit.Stop] = append(e.calls[visit.Stop], call{visit, index, at, hasRoom}); !visit.Joins {
			e.storeAt(visit.Stop).calls++
		}
	}
}

// holds checks a route as if it were the only one.
func (e *explainer) holds(route problem.Route) bool { return len(e.trial(route)) == 0 }

type cause struct {
	reason  Reason
	message string
	// proven says that no trip at all can serve the stop.
	proven bool
}

func (c cause) asProven() cause {
	c.proven = true
	return c
}

func because(reason Reason, format string, args ...any) cause {
	return cause{reason: reason, message: fmt.Sprintf(format, args...)}
}

func (e *explainer) explain(n *need) cause {
	c := e.causeOf(n)
	switch {
	case c.reason != NotPlanned || !n.Optional:
	case e.couldHold(n):
		c.message = "no way was found to deliver the whole order for less than its skipCost"
	default:
		c.message = "the room that is left on the fleet does not hold the whole order"
	}
	return c
}

func (e *explainer) causeOf(n *need) cause {
	if n.Closed {
		return because(WindowUnreachable, "its windows lie outside those of the stop").asProven()
	}
	if len(n.carriers) == 0 {
		return e.noVehicleType(n.order).asProven()
	}
	if len(n.able) == 0 && n.received == 0 {
		c := e.outOfReach(n)
		if !c.proven {
			if open, found := e.roomOnTrips(n.order); found {
				return open
			}
		}
		return c
	}

	largest, size := e.largestLoad(n)
	needed := (n.Demand-1)/size + 1
	tooFew := because(MaxVisitsTooLow, "the order takes %d visits by %s, the largest vehicle that can serve it; maxVisits is %d",
		needed, e.p.Types[largest].Name, n.MaxVisits)
	switch {
	case n.MaxVisits > 0 && (n.received/size >= int64(n.MaxVisits) || n.Optional && needed > int64(n.MaxVisits)):
		return tooFew
	case n.Demand/needed < n.LeastDelivery() && (n.Optional || n.received/size >= n.Demand/n.LeastDelivery()):
		return because(MinDeliveryTooHigh, "the order takes %d visits by %s, the largest vehicle that can serve it; "+
			"minDelivery allows no more than %d", needed, e.p.Types[largest].Name, n.Demand/n.LeastDelivery())
	}
	c := e.shortOfTrips(n)
	if n.MaxVisits > 0 && needed > int64(n.MaxVisits) && c.reason != MaxVisitsTooLow {
		c.message += "; also, " + tooFew.message
	}
	return c
}

// largestLoad returns the type that brings the stop most, of those that are able or call there.
func (e *explainer) largestLoad(n *need) (largest int, size int64) {
	consider := func(vehicle int, quantity int64) {
		if quantity > size {
			largest, size = vehicle, quantity
		}
	}
	for _, vehicle := range n.able {
		consider(vehicle, n.fullLoads[vehicle])
	}
	for _, c := range e.calls[n.stop] {
		// A way through other stops may leave time for more than a trip of its own does.
		vehicle := e.routes[c.route].Type
		if consider(vehicle, max(n.flow.of(c.Visit), 1)); n.fullLoads[vehicle] == 0 {
			consider(vehicle, e.mostOf(n.order, vehicle, func(int64) bool { return true }))
		}
	}
	return largest, size
}

// shortOfTrips explains why an order that can be served gets no more.
func (e *explainer) shortOfTrips(n *need) cause {
	wanted := e.helpers(n)
	helpers := e.withoutMinLoad(n, wanted)
	if spare := slices.IndexFunc(helpers, e.hasSpareVehicle); spare >= 0 && !e.timed && !e.isGroupOnATrip(n.order) {
		return e.notPlanned(spareTrip, helpers[spare])
	}
	c, open := e.roomOnTrips(n.order)
	const noLarger = "no trip of its own could bring more than the visits that it has"
	const notTogether = "no way was found to bring it with the stop's other orders"
	switch {
	case open:
		return c
	case e.isGroupOnATrip(n.order):
		return because(TogetherDoesNotFit, "together keeps it on the trip that its group rides on, and no way was found to add it there")
	case len(n.able) == 0:
		return e.outOfReach(n)
	case len(helpers) == 0 && len(wanted) > 0:
		return because(MinLoadTooHigh, "by itself it does not make up the minLoad of %s, and no way was found to bring it with other orders",
			e.p.Types[wanted[0]].Name)
	case len(helpers) == 0 && n.Transfer != "" && !e.hasVisitLeft(e.partners[n.stop]):
		from, _ := e.origin(n.order)
		return atOrigin(from, because(MaxVisitsTooLow, "maxVisits is %d, and %s", from.MaxVisits, notTogether))
	case len(helpers) == 0 && !e.hasVisitLeft(n.stop) && e.storeAt(n.stop).orders > 1:
		return because(MaxVisitsTooLow, "maxVisits is %d, and %s", n.MaxVisits, notTogether)
	case len(helpers) == 0 && e.storeAt(n.stop).orders > 1:
		return because(MinDeliveryTooHigh, "the rest is less than minDelivery, and %s", notTogether)
	case len(helpers) == 0 && !e.hasVisitLeft(n.stop):
		return because(MaxVisitsTooLow, "maxVisits is %d, and %s", n.MaxVisits, noLarger)
	case len(helpers) == 0:
		return because(MinDeliveryTooHigh, "the rest is less than minDelivery, and %s", noLarger)
	case len(e.routes) >= problem.MaxTrips:
		return because(TooManyTrips, "a plan has at most %d trips", problem.MaxTrips)
	case e.timed:
		return e.shortOfTime(n.order, helpers)
	}
	return e.fleetExhausted(n.order, helpers)
}
