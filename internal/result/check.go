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
	spec.Places = slices.Clone(spec.Places)
	for i := range spec.Places {
		spec.Places[i].Location = point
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

// check returns the first sign that the routes were made for another spec. The verifier judges them at the times
// that they state.
func (d *Day) check(p *plan.Plan, result *v1alpha1.Result, travelKnown bool) error {
	routes, known := slices.Clone(result.Routes), len(slices.Compact(p.Orders.Stores()))
	for i := range routes {
		routes[i].ID = d.Trips[i].ID
		// A trip that has begun may have called at a stop that is gone.
		if k := slices.IndexFunc(d.Trips[i].Visits, func(v Visit) bool { return v.Stop >= known }); k >= 0 && routes[i].State == "" {
			return fmt.Errorf("the spec has no stop %.128q", routes[i].Visits[k].Stop)
		}
	}
	if known := len(p.Orders.Types); len(d.VehicleTypes) > known {
		return fmt.Errorf("the spec has no vehicle type %.128q", d.VehicleTypes[known].Name)
	}
	if err := p.TakePast(result); err != nil {
		return err
	}
	read, err := p.Read(routes, true)
	if err != nil {
		return err
	}
	report := solution.Inspect(p.Orders, read)
	if err := d.checkLeft(p, &report); err != nil {
		return err
	}
	for _, v := range report.Violations {
		isOfRoads := v.Rule == solution.RuleArrival || v.Rule == solution.RuleEmptyRun || v.Rule == solution.RuleReturn && !p.Orders.Types[v.Type].OpenEnd
		if !slices.Contains(solution.Tightened, v.Rule) && (travelKnown || !isOfRoads) {
			return d.describe(v, p)
		}
	}
	// The other measures may have come from orders that are no longer at hand.
	weighed := slices.DeleteFunc(slices.Clone(p.Orders.Measures), func(name string) bool {
		return !slices.ContainsFunc(d.Orders, func(order Order) bool { return order.Loads[name] > 0 })
	})
	for i, route := range read.Routes {
		got, want, vehicle := &routes[i], p.Route(route, report.Trips[i]), p.Orders.Types[route.Type]
		if want.State != "" {
			// It is published with all that it left with.
			want.Visits, want.Load, want.Loads, vehicle.MaxMetres = got.Visits, got.Load, got.Loads, 0
		}
		if !travelKnown {
			want.DistanceKm, want.Cost = got.DistanceKm, got.Cost
		}
		if err := checkFigures(got, &want, &vehicle, weighed); err != nil {
			return fmt.Errorf("trip %s %w", d.tripName(i), err)
		}
	}
	var cost float64
	for _, day := range report.Days {
		cost += day.Cost
	}
	// Empty runs are paid by their length.
	isPriced := travelKnown || !slices.ContainsFunc(d.Trips, func(trip Trip) bool { return len(trip.EmptyRuns) > 0 })
	if isPriced && differs(d.Totals.VehicleCost, cost, moneyTolerance) {
		return fmt.Errorf("the vehicles cost %.2f, and the spec gives %.2f", d.Totals.VehicleCost, cost)
	}
	return nil
}

func differs(got, want, tolerance float64) bool { return math.Abs(got-want) > tolerance+1e-12*want }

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

// checkLocks refuses a lock on a trip that the result lacks, unless the day is under way and may have done away with it.
// A lock that was added since finds the routes still fit, which is how a day is prepared for planning again.
func (d *Day) checkLocks(spec *v1alpha1.ProblemSpec) error {
	known := map[string]bool{}
	for _, trip := range d.Trips {
		known[trip.ID] = true
	}
	for _, id := range spec.LockedRoutes {
		if !known[id] && d.Totals.Now == "" && !slices.Contains(spec.UnlockedRoutes, id) {
			return fmt.Errorf("lockedRoutes names %.128q, and the result has no such trip", id)
		}
	}
	return nil
}

// checkLeft holds what the result lists as unserved or skipped against what its routes leave of the orders.
func (d *Day) checkLeft(p *plan.Plan, report *solution.Report) error {
	listed := make([]goods, len(d.Orders))
	// The problem has the day's orders in their order, and among them one that collects each transfer.
	var inProblem []int
	for i := range p.Orders.Stops {
		if !p.Orders.Stops[i].CollectsTransfer() {
			inProblem = append(inProblem, i)
		}
	}
	var skipCost float64
	for _, u := range slices.Concat(d.Unserved, d.Skipped) {
		switch order := &d.Orders[u.Order]; {
		case u.Order >= len(inProblem):
			return fmt.Errorf("%s is left out, and the spec has no such order", order.name())
		case u.Reason == v1alpha1.ReasonRefused:
			continue
		case u.Reason != v1alpha1.ReasonSkipped && order.SkipCost != nil:
			return fmt.Errorf("%s has a skipCost, and the result lists it as required", order.name())
		case u.Reason == v1alpha1.ReasonSkipped && order.SkipCost == nil:
			return fmt.Errorf("%s is skipped, and the spec gives it no skipCost", order.name())
		}
		listed[u.Order].add(u.Quantity, u.Pickup)
		skipCost += p.Orders.Stops[inProblem[u.Order]].SkipCost
	}
	refused := slices.DeleteFunc(slices.Clone(d.Unserved), func(u Unserved) bool { return u.Reason != v1alpha1.ReasonRefused })
	if !slices.EqualFunc(refused, p.Refused(), func(u Unserved, goods v1alpha1.Goods) bool {
		return u.Quantity == goods.Quantity && u.Pickup == goods.Pickup
	}) {
		return errors.New("the goods that the result lists as refused are not those that the stops still order")
	}
	for i, at := range inProblem {
		switch order := &d.Orders[i]; {
		case listed[i].quantity != p.Quantity(report.Unserved[at]):
			return fmt.Errorf("%s orders %v, and the result accounts for %v", order.name(), order.Demand, d.accounted()[i].quantity)
		case listed[i].pickup != p.Quantity(report.Uncollected[at]):
			return fmt.Errorf("%s has a pickup of %v, and the result accounts for %v", order.name(), order.Pickup, d.accounted()[i].pickup)
		}
	}
	if differs(d.Totals.SkipCost, skipCost, moneyTolerance) {
		return fmt.Errorf("the skipped stops cost %.2f, and the spec gives %.2f", d.Totals.SkipCost, skipCost)
	}
	return nil
}

func (d *Day) describe(v solution.Violation, p *plan.Plan) error {
	stop, order, message := p.Describe(v)
	if order != "" {
		message = fmt.Sprintf("order %q: %s", order, message)
	}
	if stop != "" {
		message = fmt.Sprintf("stop %q: %s", stop, message)
	}
	if v.Route != solution.None {
		message = "trip " + d.tripName(v.Route) + ": " + message
	}
	return errors.New(message)
}

// checkFigures compares a route as it was published with the same as the spec describes it.
func checkFigures(got, want *v1alpha1.Route, vehicle *problem.VehicleType, measures []string) error {
	for _, name := range measures {
		if differs(got.Loads[name], want.Loads[name], loadTolerance) {
			return fmt.Errorf("carries %v of %q, and the spec gives %v", got.Loads[name], name, want.Loads[name])
		}
	}
	switch limit := float64(vehicle.MaxMetres) / 1000; {
	case got.Depot != want.Depot:
		return fmt.Errorf("leaves from depot %.128q, and its vehicle type is based at %q", got.Depot, want.Depot)
	case !slices.EqualFunc(got.Visits, want.Visits, plan.SameGoods):
		return errors.New("names other orders than its stops list")
	case Sum(got.Load, 0) != want.Load:
		return fmt.Errorf("has a load of %v, and delivers %v", got.Load, want.Load)
	case differs(got.DistanceKm, want.DistanceKm, kmTolerance):
		return fmt.Errorf("is %.3f km long, and the spec gives %.3f km", got.DistanceKm, want.DistanceKm)
	case limit > 0 && got.DistanceKm > limit+kmTolerance:
		return fmt.Errorf("is %.3f km long, and vehicle type %q drives at most %.3f km", got.DistanceKm, vehicle.Name, limit)
	case differs(got.Cost, want.Cost, moneyTolerance):
		return fmt.Errorf("costs %.2f, and the spec gives %.2f", got.Cost, want.Cost)
	}
	return nil
}
