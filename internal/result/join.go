package result

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"k8s.io/utils/ptr"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/solver/problem"
)

var (
	// ErrMismatch marks a result that does not solve the spec beside it.
	ErrMismatch = errors.New("the result does not solve this spec")
	// ErrPartial marks a plan that was copied from a cluster without its ConfigMaps.
	ErrPartial = errors.New("the plan keeps its routes, stops, orders or vehicles in ConfigMaps")
)

// New joins a plan's result to its spec, and refuses a result that does not solve it. A plan with
// an empty spec gives the routes alone.
func New(p *v1alpha1.RoutingPlan) (*Day, error) {
	if err := HasResult(p); err != nil {
		return nil, err
	}
	if p.Spec.BaseFrom != nil || p.Spec.StopsFrom != nil || p.Spec.OrdersFrom != nil || p.Spec.VehiclesFrom != nil {
		return nil, ErrPartial
	}
	if !HasSpec(p) {
		return Routes(p)
	}
	result := p.Status.Result
	if err := checkWhole(result); err != nil {
		return nil, err
	}
	j := newJoiner(p)
	spec, travelKnown := checkable(p.Spec.ProblemSpec)
	// A later now or a new event, like a new lock, prepares the next re-plan and leaves these routes right.
	spec.Now, spec.Events = result.Now, nil
	compiled, err := plan.Compile(&v1alpha1.RoutingPlanSpec{ProblemSpec: spec})
	if err != nil {
		return nil, fmt.Errorf("the spec beside the result is not valid:\n%w", err)
	}
	j.day.Spec = &p.Spec.ProblemSpec
	j.addSpec(j.day.Spec, compiled)
	if err := j.addResult(result); err != nil {
		return nil, err
	}
	if err := cmp.Or(j.day.checkLocks(&spec), j.day.check(compiled, result, travelKnown)); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrMismatch, err)
	}
	return j.day, nil
}

// Routes returns a plan's result as it stands. It takes nothing from the spec but the stops' names,
// so the spec may have been edited since.
func Routes(p *v1alpha1.RoutingPlan) (*Day, error) {
	if p.Status.Result == nil {
		return nil, HasResult(p)
	}
	if err := checkWhole(p.Status.Result); err != nil {
		return nil, err
	}
	j := newJoiner(p)
	if err := j.addResult(p.Status.Result); err != nil {
		return nil, err
	}
	for i, total := range j.day.accounted() {
		j.day.Orders[i].Demand, j.day.Orders[i].Pickup = total.quantity, total.pickup
	}
	j.day.sumOrders()
	for _, stop := range p.Spec.Stops {
		if i, known := j.stops[stop.ID]; known {
			j.day.Stops[i].Name = stop.Name
		}
	}
	return j.day, nil
}

func checkWhole(result *v1alpha1.Result) error {
	if len(result.RouteConfigMaps) > 0 {
		return ErrPartial
	}
	if len(result.Routes) != int(result.Trips) {
		return fmt.Errorf("status.result.trips is %d, but status.result.routes lists %d", result.Trips, len(result.Routes))
	}
	return nil
}

// HasSpec is false for a result that stands alone, as that of a benchmark file does.
func HasSpec(p *v1alpha1.RoutingPlan) bool {
	return len(p.Spec.Depots)+len(p.Spec.VehicleTypes)+len(p.Spec.Stops) > 0
}

// joiner builds a day. It adds the names that the spec lacks, and leaves them for check to refuse.
type joiner struct {
	day                  *Day
	depots, types, stops map[string]int
	orders               map[orderKey]int
	// openEnds holds, for each vehicle type of the spec, whether its trips have no way back.
	openEnds []bool
	// locations holds those of the depots and the places.
	locations map[string]*v1alpha1.Location
	transfers map[string]plan.Ends
	// origins holds the ids of the stops that transfers leave from.
	origins map[string]bool
	spec    *v1alpha1.ProblemSpec
	// err is the first time that could not be read.
	err error
}

type orderKey struct {
	stop int
	id   string
	// listed tells an order that a trip has left with from a stop's own of the same id.
	listed bool
}

func newJoiner(p *v1alpha1.RoutingPlan) *joiner {
	totals := *p.Status.Result
	totals.Routes, totals.Unserved, totals.RemovedTrips, totals.Crew, totals.Holds = nil, nil, nil, nil, nil
	j := &joiner{depots: map[string]int{}, types: map[string]int{}, stops: map[string]int{}, orders: map[orderKey]int{}, day: &Day{
		Name: p.Name, Phase: p.Status.Phase, Totals: totals, Date: p.Spec.Date, Unit: p.Spec.Unit, Warnings: warningsOf(p),
		Depots: []Depot{}, VehicleTypes: []VehicleType{}, Stops: []Stop{}, Orders: []Order{}, Trips: []Trip{},
		Unserved: []Unserved{}, Skipped: []Unserved{}, Measures: []string{},
	}}
	j.spec, j.locations, j.origins = &p.Spec.ProblemSpec, map[string]*v1alpha1.Location{}, map[string]bool{}
	j.transfers = plan.TransfersOf(j.spec, p.Status.Result.Routes)
	for _, ends := range j.transfers {
		j.origins[ends.From] = true
	}
	if totals.Now != "" {
		j.day.Now = new(plan.Seconds(totals.Now))
	}
	return j
}

func warningsOf(p *v1alpha1.RoutingPlan) (warnings []string) {
	seen := map[string]bool{"": true}
	for _, line := range append(strings.Split(p.Annotations[v1alpha1.ImportWarningsAnnotation], "\n"), p.Status.Result.Warnings...) {
		if !seen[line] {
			seen[line], warnings = true, append(warnings, line)
		}
	}
	return warnings
}

// intern returns the index of a name, and appends the item to the list if the name is new.
func intern[K comparable, T any](indices map[K]int, list *[]T, name K, item T) int {
	if _, known := indices[name]; !known {
		indices[name], *list = len(*list), append(*list, item)
	}
	return indices[name]
}

func (j *joiner) addSpec(spec *v1alpha1.ProblemSpec, compiled *plan.Plan) {
	for i, depot := range spec.Depots {
		timed := &compiled.Problem.Depots[i]
		j.locations[depot.ID] = depot.Location
		intern(j.depots, &j.day.Depots, depot.ID, Depot{ID: depot.ID, Location: depot.Location, Loading: timed.Loading, Docks: timed.Docks})
	}
	for _, place := range spec.Places {
		j.locations[place.ID] = place.Location
	}
	for i, vehicle := range spec.VehicleTypes {
		known := VehicleType{
			Name: vehicle.Name, Capacity: vehicle.Capacity, Limits: vehicle.Limits,
			FixedStart: vehicle.FixedStart, MaxDistanceKm: vehicle.MaxDistanceKm, Vehicles: compiled.Problem.Types[i].Vehicles,
			MinLoad: vehicle.MinLoad, OvertimeAfter: plan.OvertimeAfter(&vehicle),
		}
		if vehicle.Window != nil {
			known.Window = &windows([]v1alpha1.Window{*vehicle.Window})[0]
		}
		intern(j.types, &j.day.VehicleTypes, vehicle.Name, known)
		j.openEnds = append(j.openEnds, vehicle.OpenEnd)
		j.addMeasures(vehicle.Limits)
	}
	for _, stop := range plan.StopsWithDefaults(spec) {
		j.addStop(&stop)
	}
	j.day.sumOrders()
}

func (j *joiner) addStop(stop *v1alpha1.Stop) {
	service, _ := plan.ParseDuration(stop.Service)
	perUnit, _ := plan.ParseDuration(stop.ServicePerUnit)
	index := intern(j.stops, &j.day.Stops, stop.ID, Stop{
		ID: stop.ID, Name: stop.Name, Zone: stop.Zone, Location: stop.Location, Windows: windows(stop.Windows), MinDelivery: stop.MinDelivery,
		Service: int32(math.Round(service.Seconds())), ServicePerUnit: perUnit.Seconds(), Site: stop.Site, Docks: int(ptr.Deref(stop.Docks, 0)),
		Address: stop.Address, Phone: stop.Phone, Notes: stop.Notes, References: stop.References,
		LateUpTo: plan.SecondsOf(cmp.Or(stop.Late, &v1alpha1.Late{}).UpTo), FinishInWindow: ptr.Deref(stop.FinishInWindow, false),
		Position: stop.Position, Areas: stop.Areas,
	})
	for _, order := range plan.OrdersOf(stop) {
		j.addOrder(Order{
			ID: order.ID, Stop: index, Listed: len(stop.Orders) > 0, Demand: order.Demand, Pickup: order.Pickup, Loads: order.Loads,
			Category: order.Category, Windows: windows(order.Windows), ReadyAt: plan.Seconds(order.ReadyAt),
			Priority: *order.Priority, SkipCost: order.SkipCost, Whole: order.Whole, Vehicles: order.Vehicles, Depots: order.Depots,
		})
	}
}

func (j *joiner) addOrder(order Order) int {
	next := len(j.day.Orders)
	index := intern(j.orders, &j.day.Orders, orderKey{order.Stop, order.ID, order.Listed}, order)
	if stop := &j.day.Stops[order.Stop]; index == next {
		stop.Orders = append(stop.Orders, index)
	}
	return index
}

// sumOrders sets the totals of each stop.
func (d *Day) sumOrders() {
	for _, order := range d.Orders {
		stop := &d.Stops[order.Stop]
		stop.Demand, stop.Pickup = Sum(stop.Demand, order.Demand), Sum(stop.Pickup, order.Pickup)
	}
}

func (j *joiner) addMeasures(loads map[string]float64) {
	for name := range loads {
		if at, known := slices.BinarySearch(j.day.Measures, name); !known {
			j.day.Measures = slices.Insert(j.day.Measures, at, name)
		}
	}
}

func windows(given []v1alpha1.Window) []Window {
	var list []Window
	for _, w := range plan.Windows(given) {
		window := Window{Start: w.Start}
		if w.End < problem.Never {
			window.End = new(w.End)
		}
		list = append(list, window)
	}
	return list
}

func (j *joiner) addResult(result *v1alpha1.Result) error {
	j.addOrigins()
	positions := make(map[string]int, len(result.Routes))
	for i, route := range result.Routes {
		route.ID = cmp.Or(route.ID, plan.TripID(i))
		if first, taken := positions[route.ID]; taken {
			return fmt.Errorf("status.result.routes[%d] and [%d] both have the id %.128q", first, i, route.ID)
		}
		positions[route.ID] = i
		if j.addMeasures(route.Loads); len(j.day.Measures) > problem.MaxMeasures {
			return fmt.Errorf("status.result.routes[%d]: a plan has at most %d kinds of load", i, problem.MaxMeasures)
		}
		j.day.Trips = append(j.day.Trips, j.trip(route))
		if j.err != nil {
			return fmt.Errorf("status.result.routes[%d]: %w", i, j.err)
		}
	}
	for _, u := range result.Unserved {
		list := &j.day.Unserved
		if u.Reason == v1alpha1.ReasonSkipped {
			list = &j.day.Skipped
		}
		stop := j.stop(u.Stop)
		left := Part{Order: j.order(stop, u.Order), Quantity: u.Quantity, Pickup: u.Pickup}
		remedy := cmp.Or(u.Remedy, &v1alpha1.Remedy{})
		*list = append(*list, Unserved{Stop: stop, Part: left, Reason: u.Reason, Message: u.Message, Remedy: remedy.Message, RemedyCost: remedy.Cost})
	}
	j.day.Vehicles = vehiclesOf(j.day.Trips)
	j.addCrew(j.spec, result)
	return nil
}

func vehiclesOf(trips []Trip) (vehicles []Vehicle) {
	var named []int
	for i := range trips {
		if trips[i].Vehicle != "" {
			named = append(named, i)
		}
	}
	slices.SortStableFunc(named, func(a, b int) int { return cmp.Compare(trips[a].Departure, trips[b].Departure) })
	indices := map[string]int{}
	for _, trip := range named {
		i := intern(indices, &vehicles, trips[trip].Vehicle, Vehicle{Name: trips[trip].Vehicle})
		vehicles[i].Trips = append(vehicles[i].Trips, trip)
	}
	return vehicles
}

func (j *joiner) trip(route v1alpha1.Route) Trip {
	trip := Trip{
		ID: route.ID, Locked: route.Locked, Loads: route.Loads, Vehicle: route.Vehicle, Waiting: plan.Waiting(&route),
		Type:      intern(j.types, &j.day.VehicleTypes, route.VehicleType, VehicleType{Name: route.VehicleType}),
		Depot:     intern(j.depots, &j.day.Depots, route.Depot, Depot{ID: route.Depot}),
		Departure: j.seconds(route.Departure), Return: j.seconds(route.Return),
		Load: route.Load, DistanceKm: route.DistanceKm, Cost: route.Cost,
		Visits: make([]Visit, len(route.Visits)),
	}
	for i, visit := range route.Visits {
		trip.Visits[i] = Visit{
			Stop: j.stop(visit.Stop), Parts: j.parts(&visit), Quantity: visit.Quantity, Pickup: visit.Pickup,
			Arrival: j.seconds(visit.Arrival), Start: j.seconds(visit.Start), Departure: j.seconds(visit.Departure),
			Late: plan.SecondsOf(visit.Late),
		}
		trip.Pickup = Sum(trip.Pickup, visit.Pickup)
	}
	trip.Loading = trip.Departure - j.day.Depots[trip.Depot].Loading
	for _, pause := range route.Breaks {
		trip.Breaks = append(trip.Breaks, Break{Start: j.seconds(pause.Start), End: j.seconds(pause.End)})
	}
	if trip.Type < len(j.openEnds) {
		trip.OpenEnd = j.openEnds[trip.Type]
	} else if visits := trip.Visits; len(visits) > 0 && route.State == "" {
		// With no spec, an open end shows as a trip that takes time to go out and none to come back.
		trip.OpenEnd = visits[0].Arrival > trip.Departure && visits[len(visits)-1].Departure == trip.Return
	}
	j.addWhereabouts(&trip, &route)
	j.addProgress(&trip, &route)
	trip.Fill, trip.FilledBy = j.day.fill(&trip)
	return trip
}

func (d *Day) fill(trip *Trip) (share float64, measure string) {
	vehicle := &d.VehicleTypes[trip.Type]
	if vehicle.Capacity > 0 {
		aboard := trip.Load
		share = aboard / vehicle.Capacity
		for _, visit := range trip.Visits {
			aboard = Sum(aboard, visit.Pickup-visit.Quantity)
			share = max(share, aboard/vehicle.Capacity)
		}
	}
	for _, name := range d.Measures {
		if limit := vehicle.Limits[name]; limit > 0 {
			if used := d.mostAboard(trip, name) / limit; used > share {
				share, measure = used, name
			}
		}
	}
	return min(share, 1), measure
}

// mostAboard returns the most of a load that a trip carries as it leaves the depot or any stop.
func (d *Day) mostAboard(trip *Trip, measure string) float64 {
	var brought, gained, mostGained float64
	for _, visit := range trip.Visits {
		for _, part := range visit.Parts {
			switch order, load := &d.Orders[part.Order], d.exactLoad(measure, part); {
			case order.From != nil && part.Quantity > 0:
				gained -= load
			case order.From == nil && order.Demand > 0:
				brought, gained = brought+load, gained-load
			default:
				gained += load
			}
		}
		mostGained = max(mostGained, gained)
	}
	return max(trip.Loads[measure], Sum(brought, mostGained))
}

func (j *joiner) parts(visit *v1alpha1.Visit) []Part {
	stop, given := j.stop(visit.Stop), plan.PartsOf(visit)
	if visit.Quantity+visit.Pickup == 0 && len(visit.Orders) == 0 {
		if given = nil; len(j.day.Stops[stop].Orders) == 0 {
			j.order(stop, "")
		}
	}
	parts := make([]Part, len(given))
	for i, part := range given {
		parts[i] = Part{Order: j.order(stop, part.ID), Quantity: part.Quantity, Pickup: part.Pickup}
	}
	return parts
}

// order takes an empty id for the order of a stop that lists none. A transfer is one order at both its ends.
func (j *joiner) order(stop int, id string) int {
	if ends, isTransfer := j.transfers[id]; isTransfer {
		from := j.stop(ends.From)
		if len(j.day.Stops[from].Orders) == 0 {
			j.order(from, "")
		}
		index := j.addOrder(Order{ID: id, Stop: j.stop(ends.To), Listed: true})
		j.day.Orders[index].From = &from
		return index
	}
	// Where a transfer is collected, a result names the stop's own goods too.
	own := j.day.Stops[stop].ID
	_, isListed := j.orders[orderKey{stop, id, true}]
	return j.addOrder(Order{ID: cmp.Or(id, own), Stop: stop, Listed: isListed || id != "" && (id != own || !j.origins[own])})
}

// addOrigins tells each transfer of the spec where it is collected, also one that no trip carries.
func (j *joiner) addOrigins() {
	for _, order := range j.day.Orders {
		if _, isTransfer := j.transfers[order.ID]; isTransfer {
			j.order(order.Stop, order.ID)
		}
	}
}

func (j *joiner) stop(id string) int { return intern(j.stops, &j.day.Stops, id, Stop{ID: id}) }

func (j *joiner) seconds(clock v1alpha1.ClockTime) problem.Seconds {
	seconds, ok := plan.ParseClock(clock)
	// The tables of a result count on its times having seconds.
	if j.err == nil && (!ok || strings.Count(string(clock), ":") != 2) {
		j.err = fmt.Errorf("%.40q is not a time such as \"07:30:00\"", clock)
	}
	return seconds
}

// goods are what comes to a stop, and what goes back from it.
type goods struct{ quantity, pickup float64 }

func (g *goods) add(quantity, pickup float64) {
	g.quantity, g.pickup = Sum(g.quantity, quantity), Sum(g.pickup, pickup)
}

// accounted returns, for each order, what is moved plus what is listed as left.
func (d *Day) accounted() []goods {
	totals := make([]goods, len(d.Orders))
	for _, trip := range d.Trips {
		for _, visit := range trip.Visits {
			for _, part := range visit.Parts {
				if d.Orders[part.Order].From != nil {
					part.Pickup = 0
				}
				totals[part.Order].add(part.Quantity, part.Pickup)
			}
		}
	}
	for _, u := range slices.Concat(d.Unserved, d.Skipped) {
		totals[u.Order].add(u.Quantity, u.Pickup)
	}
	return totals
}

// Sum adds two quantities and keeps their three decimals exact.
func Sum(a, b float64) float64 { return plan.Sum(a, b) }
