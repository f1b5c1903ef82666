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
	// NoVehicleType: no type is accepted by the stop, prices its zone and holds a step.
	NoVehicleType Reason = "NoVehicleType"
	// NoRoad: there is no road to the stop from a depot, or none back.
	NoRoad Reason = "NoRoad"
	// WindowUnreachable: the stop's windows close before a vehicle can come, or open too late for
	// it to return.
	WindowUnreachable Reason = "WindowUnreachable"
	// ShiftTooShort: the round trip exceeds the type's longest duration or the depot's hours.
	ShiftTooShort Reason = "ShiftTooShort"
	// MaxVisitsTooLow: the visits allowed cannot hold the order.
	MaxVisitsTooLow Reason = "MaxVisitsTooLow"
	// FleetExhausted: the types that could deliver the rest have no trip left.
	FleetExhausted Reason = "FleetExhausted"
	// TooManyTrips: the solution has problem.MaxTrips trips.
	TooManyTrips Reason = "TooManyTrips"
	// NotPlanned: nothing forbids the delivery, but the routes do not make it.
	NotPlanned Reason = "NotPlanned"
	// Skipped: the stop is optional and left out, whatever the cause. The message gives that.
	Skipped Reason = "Skipped"
)

// Shortfall is the unserved demand of one stop.
type Shortfall struct {
	Stop     int
	Quantity int64
	Reason   Reason
	// Message gives the particulars. It names depots and vehicle types, and no quantities.
	Message string
	// Impossible says that no solution can deliver anything to the stop, the rounding of legs aside.
	// It is proven, not merely what a search has found.
	Impossible bool
}

// roomSteps bounds the visits that Explain walks in search of room on the solution's trips.
const roomSteps = 1_000_000

// Explain returns the unserved demand of a feasible solution, with its causes, in order of stops.
func Explain(p *problem.Problem, s Solution) []Shortfall {
	report := Inspect(p, s)
	if report.Score.Unserved == 0 {
		return nil
	}
	e := explainer{
		p: p, routes: s.Routes, trial: newVerifier(p), reaches: make([]*reach, len(p.Types)),
		used: make([]int, len(p.Types)), deliveries: make([][]delivery, len(p.Stops)),
	}
	for i, route := range s.Routes {
		if report.Trips[i].Visits == nil {
			continue
		}
		e.used[route.Type]++
		hasRoom := report.Trips[i].Load < p.Types[route.Type].Capacity
		if hasRoom {
			e.roomy = append(e.roomy, route)
		}
		for _, visit := range route.Visits {
			e.deliveries[visit.Stop] = append(e.deliveries[visit.Stop], delivery{route.Type, visit.Quantity, hasRoom})
		}
	}
	var shortfalls []Shortfall
	for stop, quantity := range report.Unserved {
		if quantity > 0 {
			c := e.explain(stop, p.Stops[stop].Demand-quantity)
			shortfalls = append(shortfalls, Shortfall{
				Stop: stop, Quantity: quantity, Reason: c.reason, Message: c.message,
				Impossible: c.proven && len(e.deliveries[stop]) == 0,
			})
		}
	}
	return shortfalls
}

type explainer struct {
	p      *problem.Problem
	routes []Route
	// roomy lists the routes that are not full.
	roomy      []Route
	used       []int        // trips by vehicle type
	deliveries [][]delivery // by stop
	reaches    []*reach     // by vehicle type, made when first needed

	trial *verifier
	// steps and legs count what roomSteps and reachLegs bound.
	steps int
	legs  int64
}

type delivery struct {
	vehicle  int
	quantity int64
	hasRoom  bool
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

func (e *explainer) explain(stop int, received int64) cause {
	var accepted, able []int
	for vehicle := range e.p.Types {
		if e.accepts(stop, vehicle) && e.p.Types[vehicle].Capacity > 0 {
			accepted = append(accepted, vehicle)
			if e.obstacle(stop, vehicle, e.directWay(stop, vehicle)).kind == unhindered {
				able = append(able, vehicle)
			}
		}
	}
	if len(accepted) == 0 {
		return e.noVehicleType(stop).asProven()
	}
	carriers := slices.Clone(able)
	for _, d := range e.deliveries[stop] {
		carriers = append(carriers, d.vehicle)
	}
	if len(carriers) == 0 {
		return e.outOfReach(stop, accepted)
	}

	s, largest := &e.p.Stops[stop], &e.p.Types[e.largest(carriers)]
	needed := (s.Demand-1)/largest.Capacity + 1
	tooFew := because(MaxVisitsTooLow, "the order takes %d visits by %s, the largest vehicle that can serve it; maxVisits is %d",
		needed, largest.Name, s.MaxVisits)
	if s.MaxVisits > 0 && received/largest.Capacity >= int64(s.MaxVisits) {
		return tooFew
	}
	c, open := e.notPlanned(stop, able)
	switch {
	case open:
	case len(able) == 0:
		c = e.outOfReach(stop, accepted)
	case !slices.ContainsFunc(able, func(vehicle int) bool { return e.wouldAdd(stop, vehicle) }):
		return because(MaxVisitsTooLow, "maxVisits is %d, and no trip of its own could bring more than the visits that it has", s.MaxVisits)
	case len(e.routes) >= problem.MaxTrips:
		c = because(TooManyTrips, "a plan has at most %d trips", problem.MaxTrips)
	default:
		c = e.fleetExhausted(stop, able)
	}
	if s.MaxVisits > 0 && needed > int64(s.MaxVisits) {
		c.message += "; also, " + tooFew.message
	}
	return c
}

// accepts is Problem.Accepts, in a time that does not grow with the tariff.
func (e *explainer) accepts(stop, vehicle int) bool {
	s, zones := &e.p.Stops[stop], e.trial.zonePrices(vehicle)
	_, listed := zones[s.Zone]
	return (listed || len(zones) == 0) && (len(s.Types) == 0 || slices.Contains(s.Types, vehicle))
}

func (e *explainer) largest(types []int) int {
	largest := types[0]
	for _, vehicle := range types {
		if e.p.Types[vehicle].Capacity > e.p.Types[largest].Capacity {
			largest = vehicle
		}
	}
	return largest
}

func (e *explainer) noVehicleType(stop int) cause {
	s := &e.p.Stops[stop]
	for vehicle := range e.p.Types {
		if e.accepts(stop, vehicle) {
			return because(NoVehicleType, "no vehicle type that can serve it holds even one quantity step")
		}
	}
	switch {
	case len(e.p.Types) == 0:
		return because(NoVehicleType, "the plan has no vehicle types")
	case s.Zone == "":
		return because(NoVehicleType, "it has no zone, and every vehicle type that it accepts is priced by zone")
	}
	return because(NoVehicleType, "no vehicle type that it accepts has a price for zone %s", s.Zone)
}

func (e *explainer) hasVisitLeft(stop int) bool {
	return e.p.Stops[stop].MaxVisits == 0 || len(e.deliveries[stop]) < e.p.Stops[stop].MaxVisits
}

// wouldAdd reports whether a trip of the type would bring the stop more: as one more visit, or in
// place of a smaller one.
func (e *explainer) wouldAdd(stop, vehicle int) bool {
	return e.hasVisitLeft(stop) ||
		slices.ContainsFunc(e.deliveries[stop], func(d delivery) bool { return d.quantity < e.p.Types[vehicle].Capacity })
}

// notPlanned looks for a way to deliver more that the routes leave open.
func (e *explainer) notPlanned(stop int, able []int) (cause, bool) {
	open := func(format string, vehicle int) (cause, bool) {
		return because(NotPlanned, format+"; a longer search may plan it", e.p.Types[vehicle].Name), true
	}
	for _, vehicle := range able {
		if e.used[vehicle] != e.p.Types[vehicle].Count && len(e.routes) < problem.MaxTrips && e.wouldAdd(stop, vehicle) {
			return open("a spare trip of %s could serve it", vehicle)
		}
	}
	for _, d := range e.deliveries[stop] {
		if d.hasRoom {
			return open("a trip of %s that calls there has room left", d.vehicle)
		}
	}
	for i := 0; i < len(e.roomy) && e.steps < roomSteps && e.hasVisitLeft(stop); i++ {
		if e.fits(stop, e.roomy[i]) {
			return open("a trip of %s has the room and the time to call there", e.roomy[i].Type)
		}
	}
	return cause{}, false
}

// fits reports whether the route could call at the stop too.
func (e *explainer) fits(stop int, route Route) bool {
	if e.steps++; !e.accepts(stop, route.Type) {
		return false
	}
	route.Visits = append([]Visit{{Stop: stop, Quantity: 1}}, route.Visits...)
	for at := 1; e.steps < roomSteps; at++ {
		// Steps never repeat, so they serve as route numbers.
		e.steps += len(route.Visits)
		e.trial.violations = e.trial.violations[:0]
		if e.trial.checkRoute(e.steps, route); len(e.trial.violations) == 0 {
			return true
		}
		if at == len(route.Visits) {
			break
		}
		route.Visits[at-1], route.Visits[at] = route.Visits[at], route.Visits[at-1]
	}
	return false
}

func (e *explainer) fleetExhausted(stop int, able []int) cause {
	var counts []string
	for _, vehicle := range able {
		if t := &e.p.Types[vehicle]; e.wouldAdd(stop, vehicle) {
			counts = append(counts, fmt.Sprintf("%s (count %d)", t.Name, t.Count))
		}
	}
	c := because(FleetExhausted, "no trip is left of %s", listText(counts))
	if !e.hasVisitLeft(stop) {
		c.message += fmt.Sprintf(", and maxVisits is %d", e.p.Stops[stop].MaxVisits)
	}
	return c
}
