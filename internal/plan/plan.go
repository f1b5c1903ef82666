// Package plan turns a RoutingPlan's spec into the solver's problem, and a solution into its result.
// The CLI and the operator both go through it, so they accept the same plans in the same words.
package plan

import (
	"fmt"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/solver"
	"github.com/atoll-routing/atoll/solver/problem"
)

// Plan is a valid spec in the solver's terms.
type Plan struct {
	// Orders has a stop for each order of the spec. Routes are read, verified and described in its terms.
	Orders *problem.Problem
	// Problem is what is searched: the same, with those orders of a store as one stop that no rule tells apart.
	Problem  *problem.Problem
	Settings solver.Settings
	// Step is the problem's unit of quantity, in thousandths of the spec's.
	Step int64
	// Warnings are the parts of the spec that are allowed but probably not meant.
	Warnings Faults

	refusals map[solver.Algorithm]Faults
	// origins is parallel to the stops of Orders.
	origins []origin
	lots    *lots
	today
	past
	// steady is true if the spec sets no changeCost, and has events.
	steady bool
	// before is asBefore for Problem, worked out when first needed.
	before func() []problem.Route
	// previous is Orders.Previous, also for a method that does not search from it.
	previous []problem.PreviousTrip
	// earlier is the result that the previous trips come from.
	earlier *v1alpha1.Result
	// lastTrip is the highest number among the previous ids, those of trips that are gone included.
	lastTrip int
	// vehicles holds those that are listed, and those of the previous trips.
	vehicles roster
	// spareRoom holds, by vehicle type, the thousandths of its capacity that whole steps cannot fill.
	spareRoom map[int]int64
}

// Compile checks a spec and applies its defaults, without changing it. The error of an invalid
// spec is a Faults that lists all that is wrong. The spec must hold its stops and matrix itself:
// see packages inputs and roads.
func Compile(spec *v1alpha1.RoutingPlanSpec) (*Plan, error) {
	spec = new(*spec)
	var faults Faults
	if spec.ProblemSpec, _, faults = Amended(spec.ProblemSpec); len(faults) > 0 {
		return nil, faults
	}
	compiled, faults := check(spec)
	if len(faults) > 0 {
		return nil, faults
	}
	if pending := pendingSources(&spec.ProblemSpec); len(pending) > 0 {
		return nil, pending
	}
	setMatrices(&spec.ProblemSpec, compiled.Orders)
	compiled.placeOrders()
	if err := compiled.Problem.Validate(); err != nil {
		return nil, fmt.Errorf("the solver refuses the plan: %w", err)
	}
	return compiled, nil
}

// placeOrders gives each order and each lot the place of its stop.
func (p *Plan) placeOrders() {
	if p.lots == nil {
		return
	}
	var ofOrders, ofLots []int
	for _, from := range p.origins {
		ofOrders = append(ofOrders, from.at)
	}
	for _, orders := range p.lots.orders {
		ofLots = append(ofLots, ofOrders[orders[0]])
	}
	// So far the roads have a place for each stop of the spec, and the yards after those.
	byStop := *p.Orders
	byStop.Stops = byStop.Stops[:slices.Max(ofOrders)+1]
	p.Orders, p.Problem = byStop.With(p.Orders.Stops, ofOrders), byStop.With(p.Problem.Stops, ofLots)
}

// Check finds what Compile would, as far as that can be known of a spec whose stops, orders or
// matrix are still to be read or fetched.
func Check(spec *v1alpha1.RoutingPlanSpec) (warnings, faults Faults) {
	if spec.BaseFrom != nil {
		// Little can be judged without the fleet.
		return nil, CheckSources(&spec.ProblemSpec)
	}
	compiled, faults := check(spec)
	return compiled.Warnings, faults
}

// check builds all of a plan but its matrices.
func check(spec *v1alpha1.RoutingPlanSpec) (*Plan, Faults) {
	c := &compiler{checker: checker{spec: &spec.ProblemSpec}}
	c.step = c.quantityStep()
	c.measures = c.measureNames()
	p := &problem.Problem{
		Depots: c.depots(), Yards: c.yards(), Types: c.vehicleTypes(), Stops: c.stops(), Travel: c.travel(),
		Measures: c.measures, KeepApart: c.keepApart(), Traffic: c.traffic(),
	}
	compiled := c.search(p, spec)
	c.checkSources()
	c.checkRun(spec)
	c.checkLabels()
	c.checkCategories(p)
	c.checkWorkdays(p)
	c.checkPins(p)
	c.checkFinishes(p)
	c.checkOrders(p)
	c.checkTrips(p)
	c.checkShifts(*p)
	c.checkReadiness(p)
	c.checkGeography()
	compiled.Warnings = c.warnings
	return compiled, c.faults
}

// Adopt is Compile for a problem that is not made from a spec, whose unit is step thousandths. Of
// the spec it takes only the search, and what says how far the day has come.
func Adopt(p *problem.Problem, step int64, spec *v1alpha1.RoutingPlanSpec) (*Plan, error) {
	c := &compiler{checker: checker{spec: &spec.ProblemSpec}, step: step}
	compiled := c.search(p, spec)
	if len(c.faults) > 0 {
		return nil, c.faults
	}
	return compiled, nil
}

// search joins a problem to the parts of the spec that say how to search it.
func (c *compiler) search(p *problem.Problem, spec *v1alpha1.RoutingPlanSpec) *Plan {
	compiled := &Plan{
		Orders: p, Problem: p, Settings: c.settings(spec.Search), Step: c.step,
		origins: c.origins, today: c.today(), spareRoom: c.spareRoom, vehicles: listedRoster(p),
	}
	p.Now = compiled.now
	if spec.Search != nil && spec.Search.ChangeCost != nil {
		p.ChangeCost = c.price("spec.search.changeCost", *spec.Search.ChangeCost)
	} else {
		compiled.steady = len(compiled.events) > 0
	}
	if slices.ContainsFunc(p.Stops, func(s problem.Stop) bool { return s.Order != "" }) {
		compiled.Problem = new(*p)
		compiled.lots, compiled.Problem.Stops = newLots(p)
	}
	if count := len(compiled.Problem.Stops); count > problem.MaxOrders {
		c.fault("spec.stops", "must have at most %d orders that a rule tells apart from the others of their stop, but has %d", problem.MaxOrders, count)
	}
	compiled.noteRefusals(spec)
	c.faults = append(c.faults, compiled.Refusals(compiled.Settings.Algorithm)...)
	return compiled
}

// CompileSearch is Compile for the search alone, which may be nil.
func CompileSearch(search *v1alpha1.Search) (solver.Settings, error) {
	c := checker{spec: &v1alpha1.ProblemSpec{}}
	settings := c.settings(search)
	if len(c.faults) > 0 {
		return solver.Settings{}, c.faults
	}
	return settings, nil
}

// compiler builds a problem while it checks the spec. After a fault it goes on with any value, so
// as to find the next one.
type compiler struct {
	checker
	step              int64
	depotIDs, typeIDs names
	// terminalIDs holds the depots and the places, and vehicleIDs the positions in vehicleAt.
	terminalIDs, vehicleIDs names
	vehicleAt               []problem.VehicleID
	types                   []problem.VehicleType
	bans                    map[string][]problem.Ban
	// zones holds the zones of all tariffs.
	zones names
	// measures holds the names of all loads and limits.
	measures []string
	// origins and spareRoom are those of the Plan.
	origins   []origin
	spareRoom map[int]int64
}
