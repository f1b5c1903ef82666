package solution

import (
	"fmt"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// Reason names the cause of unserved demand.
type Reason string

// The reasons.
const (
	// NoVehicleType: no type is accepted by the stop, prices its zone, carries its category and holds a step
	// with its loads.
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
	// TooManyTrips: the solution has problem.MaxTrips trips.
	TooManyTrips Reason = "TooManyTrips"
	// NotPlanned: nothing forbids the delivery, but the routes do not make it.
	NotPlanned Reason = "NotPlanned"
	// Skipped: the stop is optional and left out, whatever the cause. The message gives that.
	Skipped Reason = "Skipped"
)

// Shortfall is the unserved demand and the uncollected pickup of one stop.
type Shortfall struct {
	Stop     int
	Quantity int64
	// Reason is that of the demand, if any is left, and else that of the pickup.
	Reason Reason
	// Message gives the particulars. It names depots, vehicle types and loads, and no quantities.
	Message string
	// Impossible says that no solution can deliver anything to the stop or collect anything there, the rounding
	// of legs aside. It is proven, not merely what a search has found.
	Impossible bool
	Pickup     int64
}

// Explain returns what a feasible solution leaves, with its causes, in order of stops. The solution may lack
// the locked trips.
func Explain(p *problem.Problem, s Solution) []Shortfall {
	checked, report := inspect(p, s)
	if report.Score.Unserved == 0 && report.Skipped == 0 {
		return nil
	}
	e := newExplainer(checked, s.Routes, report)
	var shortfalls []Shortfall
	for stop := range p.Stops {
		if left := (Visit{stop, report.Unserved[stop], report.Uncollected[stop]}); left.Quantity > 0 || left.Pickup > 0 {
			shortfalls = append(shortfalls, e.shortfall(left))
		}
	}
	return shortfalls
}

func (e *explainer) shortfall(left Visit) Shortfall {
	var causes []cause
	for f := range flows {
		if f.of(left) > 0 {
			causes = append(causes, e.explain(e.newNeed(newOrder(e.p, left.Stop, f), f.of(left))))
		}
	}
	c, pickup := causes[0], causes[len(causes)-1]
	if pickup.message != c.message {
		c.message += "; as for its pickup, " + pickup.message
	}
	if e.p.Stops[left.Stop].Optional {
		c.reason = Skipped
	}
	return Shortfall{
		Stop: left.Stop, Quantity: left.Quantity, Pickup: left.Pickup, Reason: c.reason, Message: c.message,
		Impossible: c.proven && pickup.proven && len(e.calls[left.Stop]) == 0 && e.checked.lockedAt(left.Stop) == goods{},
	}
}

type explainer struct {
	p      *problem.Problem
	routes []Route
	// checked has been through the routes, and trial judges others.
	checked, trial *verifier
	// timed says that the problem NeedsSchedule.
	timed, hasSites bool
	// orders counts the demands and the pickups that are left.
	orders int

	// roomy lists the routes that are neither full nor locked, and room sums their room by vehicle type.
	roomy [flows][]Route
	room  [flows][problem.MaxTypes]int64
	// claims holds, by vehicle type and in rising order, the strongest claim on each of its trips.
	claims   [][]int
	vehicles [problem.MaxTypes]int
	calls    [][]call // by stop
	// reaches and slots are by vehicle type, and made when first needed.
	reaches [problem.MaxTypes]*reach
	slots   [problem.MaxTypes][]slot

	// steps and legs count what roomSteps and reachLegs bound.
	trials, steps int
	legs          int64
}

// call is a visit of one of the routes.
type call struct {
	Visit
	route   int
	hasRoom [flows]bool
}

func newExplainer(checked *verifier, routes []Route, report Report) *explainer {
	p := checked.p
	e := &explainer{
		p: p, routes: routes, checked: checked, trial: newVerifier(p), timed: p.NeedsSchedule(),
		claims: make([][]int, len(p.Types)), calls: make([][]call, len(p.Stops)),
	}
	for stop := range p.Stops {
		e.orders += int(min(report.Unserved[stop], 1) + min(report.Uncollected[stop], 1))
		e.hasSites = e.hasSites || p.Stops[stop].Site != ""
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
	return e
}

func (e *explainer) noteRoute(index int, trip *Trip) {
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
	for _, visit := range route.Visits {
		e.calls[visit.Stop] = append(e.calls[visit.Stop], call{visit, index, hasRoom})
	}
}

// try checks a route as if it were the only one.
func (e *explainer) try(route Route) (trip Trip, feasible bool) {
	// No trial has the number of another, or its stops would seem to be visited twice.
	e.trials++
	e.trial.violations = e.trial.violations[:0]
	trip, _ = e.trial.checkRoute(e.trials, &route)
	return trip, len(e.trial.violations) == 0
}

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
	helpers := e.helpers(n)
	if spare := slices.IndexFunc(helpers, e.hasSpareVehicle); spare >= 0 && !e.timed {
		return e.notPlanned(spareTrip, helpers[spare])
	}
	c, open := e.roomOnTrips(n.order)
	const noLarger = "no trip of its own could bring more than the visits that it has"
	switch {
	case open:
		return c
	case len(n.able) == 0:
		return e.outOfReach(n)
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
