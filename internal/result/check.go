package result

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/words"
	"github.com/atoll-routing/atoll/solver/problem"
)

// Published figures are rounded.
const (
	moneyTolerance = 0.011
	kmTolerance    = 0.011
	loadTolerance  = 0.0011
)

// checkable returns a spec that compiles by itself. If its road table is not at hand, every place
// moves to one point: routes that were feasible stay so, and all but the travel can be checked.
func checkable(spec v1alpha1.ProblemSpec) (_ v1alpha1.ProblemSpec, travelKnown bool) {
	travel := cmp.Or(spec.Travel, &v1alpha1.Travel{})
	if !lacksTable(travel, spec.VehicleTypes) {
		return spec, true
	}
	spec.Travel = &v1alpha1.Travel{Traffic: travel.Traffic}
	spec.Depots, spec.Stops, spec.VehicleTypes = slices.Clone(spec.Depots), slices.Clone(spec.Stops), slices.Clone(spec.VehicleTypes)
	for i := range spec.VehicleTypes {
		spec.VehicleTypes[i].Profile = ""
	}
	point := &v1alpha1.Location{}
	for i := range spec.Depots {
		spec.Depots[i].Location = point
	}
	for i := range spec.Stops {
		spec.Stops[i].Location = point
	}
	return spec, false
}

func lacksTable(travel *v1alpha1.Travel, types []v1alpha1.VehicleType) bool {
	lacksOwn := func(t v1alpha1.VehicleType) bool {
		return t.Profile != "" && !slices.ContainsFunc(travel.Matrices, func(m v1alpha1.NamedMatrix) bool { return m.Name == t.Profile })
	}
	return travel.MatrixFrom != nil || travel.Profile != "" || travel.Matrix != nil && len(travel.Matrix.Distances) == 0 ||
		slices.ContainsFunc(travel.Matrices, func(m v1alpha1.NamedMatrix) bool { return len(m.Distances) == 0 }) ||
		slices.ContainsFunc(types, lacksOwn)
}

// check returns the first sign that the routes were made for another spec.
func (d *Day) check(p *plan.Plan, routes []v1alpha1.Route, travelKnown bool) error {
	if known := len(slices.Compact(p.Orders.Stores())); len(d.Stops) > known {
		return fmt.Errorf("the spec has no stop %.128q", d.Stops[known].ID)
	}
	if known := len(p.Orders.Types); len(d.VehicleTypes) > known {
		return fmt.Errorf("the spec has no vehicle type %.128q", d.VehicleTypes[known].Name)
	}
	for i, total := range d.accounted() {
		switch order := &d.Orders[i]; {
		case total.quantity != Sum(order.Demand, 0):
			return fmt.Errorf("%s orders %v, and the result accounts for %v", order.name(), order.Demand, total.quantity)
		case total.pickup != Sum(order.Pickup, 0):
			return fmt.Errorf("%s has a pickup of %v, and the result accounts for %v", order.name(), order.Pickup, total.pickup)
		}
	}
	if err := d.checkSkipped(); err != nil {
		return err
	}
	read, err := p.Solution(routes)
	if err != nil {
		return err
	}
	d.markKept(p.Orders, read.Routes)
	report := solution.Inspect(p.Orders, read)
	for _, v := range report.Violations {
		if !slices.Contains(solution.Tightened, v.Rule) && (travelKnown || v.Rule != solution.RuleArrival && v.Rule != solution.RuleReturn) {
			return d.describe(v, p)
		}
	}
	weighed := make([]bool, len(p.Orders.Measures))
	for i, name := range p.Orders.Measures {
		weighed[i] = slices.ContainsFunc(d.Orders, func(order Order) bool { return order.Loads[name] > 0 })
	}
	for i := range d.Trips {
		err := cmp.Or(d.checkHours(&d.Trips[i], read.Routes[i], p.Orders), d.checkTrip(&d.Trips[i], read.Routes[i], report.Trips[i], p.Orders),
			checkLoads(&d.Trips[i], report.Trips[i], p.Orders.Measures, weighed))
		if err == nil && travelKnown {
			err = checkTravel(&d.Trips[i], report.Trips[i])
		}
		if err != nil {
			return fmt.Errorf("trip %s %w", d.tripName(i), err)
		}
	}
	return d.checkVehicleCost(report.Days)
}

// markKept makes the trips that are locked, or that began before the result's now, previous trips of
// the problem. The verifier allows those to lie in the past, and to bring part of an optional order.
func (d *Day) markKept(p *problem.Problem, routes []solution.Route) {
	for i := range d.Trips {
		trip, route := &d.Trips[i], &routes[i]
		started := p.Now > 0 && trip.Loading < p.Now
		if !started && !trip.Locked {
			continue
		}
		p.Previous = append(p.Previous, problem.PreviousTrip{ID: trip.ID, Route: *route, Locked: true, Started: started})
		route.Continues = len(p.Previous)
	}
}

func (d *Day) checkVehicleCost(days []solution.Day) error {
	var cost float64
	for _, day := range days {
		cost += day.Cost
	}
	if math.Abs(cost-d.Totals.VehicleCost) > moneyTolerance+1e-12*cost {
		return fmt.Errorf("the vehicles cost %.2f, and the spec gives %.2f", d.Totals.VehicleCost, cost)
	}
	return nil
}

func (o *Order) name() string {
	if o.Listed {
		return fmt.Sprintf("order %.128q", o.ID)
	}
	return fmt.Sprintf("stop %.128q", o.ID)
}

// tripName is a trip's number, or its id where that does not follow from the number.
func (d *Day) tripName(i int) string {
	if id := d.Trips[i].ID; id != plan.TripID(i) {
		return fmt.Sprintf("%.128q", id)
	}
	return strconv.Itoa(i + 1)
}

// checkLocks compares the spec's locks with the result's. A lock that was added since finds the
// routes still fit, which is how a day is prepared for planning again, so only the reverse is refused.
func (d *Day) checkLocks(ids []string) error {
	missing := make(map[string]bool, len(ids))
	for _, id := range ids {
		missing[id] = true
	}
	for i, trip := range d.Trips {
		if trip.Locked && !missing[trip.ID] {
			return fmt.Errorf("trip %s is locked, and lockedRoutes does not name it", d.tripName(i))
		}
		delete(missing, trip.ID)
	}
	if i := slices.IndexFunc(ids, func(id string) bool { return missing[id] }); i >= 0 {
		return fmt.Errorf("lockedRoutes names %.128q, and the result has no such trip", ids[i])
	}
	return nil
}

func (d *Day) checkSkipped() error {
	for _, u := range d.Unserved {
		if order := &d.Orders[u.Order]; order.SkipCost != nil {
			return fmt.Errorf("%s has a skipCost, and the result lists it as required", order.name())
		}
	}
	var total float64
	for _, u := range d.Skipped {
		order := &d.Orders[u.Order]
		if order.SkipCost == nil {
			return fmt.Errorf("%s is skipped, and the spec gives it no skipCost", order.name())
		}
		total += *order.SkipCost
	}
	if math.Abs(total-d.Totals.SkipCost) > moneyTolerance+1e-12*total {
		return fmt.Errorf("the skipped stops cost %.2f, and the spec gives %.2f", d.Totals.SkipCost, total)
	}
	return nil
}

func (d *Day) describe(v solution.Violation, p *plan.Plan) error {
	var where string
	if v.Route != solution.None {
		where = "trip " + d.tripName(v.Route) + ": "
	}
	if v.Stop != solution.None {
		where += fmt.Sprintf("stop %q: ", p.Orders.Stops[v.Stop].ID)
	}
	return errors.New(where + v.Describe(p.Orders, func(steps int64) string { return words.Number(p.Quantity(steps)) }))
}

// checkHours checks where a trip leaves from, and when, unless the verifier has read its times.
func (d *Day) checkHours(trip *Trip, route solution.Route, p *problem.Problem) error {
	home := p.Types[trip.Type].Depot
	if trip.Depot != home {
		return fmt.Errorf("leaves from depot %.128q, and its vehicle type is based at %q", d.Depots[trip.Depot].ID, d.Depots[home].ID)
	}
	if route.Schedule != nil {
		return nil
	}
	vehicle := &p.Types[trip.Type]
	if hours := p.Depots[home].Hours(); trip.Departure < hours.Start || trip.Departure > hours.End || trip.Return > hours.End && !vehicle.OpenEnd {
		return fmt.Errorf("runs outside the window of depot %q", d.Depots[home].ID)
	}
	if leaves, end := p.Shift(trip.Type); trip.Departure < leaves.Start || trip.Departure > max(leaves.End, p.Now) || trip.Return > end {
		return fmt.Errorf("does not keep to the hours of vehicle type %q", vehicle.Name)
	}
	return nil
}

// checkTrip checks the published figures that need no roads.
func (d *Day) checkTrip(trip *Trip, route solution.Route, found solution.Trip, p *problem.Problem) error {
	vehicle := &p.Types[trip.Type]
	if vehicle.OpenEnd && trip.Return != trip.Visits[len(trip.Visits)-1].Departure {
		return fmt.Errorf("returns to its depot, and vehicle type %q has openEnd", vehicle.Name)
	}
	if limit := float64(vehicle.MaxMetres) / 1000; limit > 0 && trip.DistanceKm > limit+kmTolerance {
		return fmt.Errorf("is %.3f km long, and vehicle type %q drives at most %.3f km", trip.DistanceKm, vehicle.Name, limit)
	}
	var calls []problem.VisitTimes
	for first := range route.Calls() {
		calls = append(calls, found.Visits[first])
	}
	var load float64
	for i, visit := range trip.Visits {
		stop := &d.Stops[visit.Stop]
		if _, open := stop.WindowAt(visit.Start); !open && len(stop.Windows) > 0 {
			return fmt.Errorf("serves stop %q at %s, outside its windows", stop.ID, plan.Clock(visit.Start))
		}
		if took, want := visit.Departure-visit.Start, calls[i].Departure-calls[i].Start; took != want {
			return fmt.Errorf("serves stop %q for %ds, and the spec gives %ds", stop.ID, took, want)
		}
		load = Sum(load, visit.Quantity)
	}
	if load != Sum(trip.Load, 0) {
		return fmt.Errorf("has a load of %v, and delivers %v", trip.Load, load)
	}
	return nil
}

// checkLoads compares the measures that some stop has. The others may have come from orders that
// are no longer at hand.
func checkLoads(trip *Trip, want solution.Trip, measures []string, weighed []bool) error {
	for i, name := range measures {
		if got, load := trip.Loads[name], want.Loads[i]; weighed[i] && math.Abs(got-load) > loadTolerance+1e-12*load {
			return fmt.Errorf("carries %v of %q, and the spec gives %v", got, name, Sum(load, 0))
		}
	}
	return nil
}

func checkTravel(trip *Trip, want solution.Trip) error {
	if km := float64(want.Metres) / 1000; math.Abs(trip.DistanceKm-km) > kmTolerance {
		return fmt.Errorf("is %.3f km long, and the spec gives %.3f km", trip.DistanceKm, km)
	}
	if took, least := trip.Return-trip.Departure, want.Return-want.Departure; took != least {
		return fmt.Errorf("takes %s, and the spec gives %s", plan.Clock(max(0, took)), plan.Clock(least))
	}
	if math.Abs(trip.Cost-want.Cost) > moneyTolerance+1e-12*want.Cost {
		return fmt.Errorf("costs %.2f, and the spec gives %.2f", trip.Cost, want.Cost)
	}
	return nil
}
