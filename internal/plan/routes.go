package plan

import (
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

// Route describes a route and its schedule, feasible or not. It has an id only if it continues a
// previous trip. Its vehicle is named by its number, such as truck-07.
func (p *Plan) Route(route solution.Route, trip solution.Trip) v1alpha1.Route {
	vehicle, previous := &p.Problem.Types[route.Type], p.continued(route)
	described := v1alpha1.Route{
		ID:          previous.ID,
		Locked:      previous.Locked && (!previous.Started || slices.Contains(p.locked, previous.ID)),
		VehicleType: vehicle.Name,
		Depot:       p.Problem.Depots[vehicle.Depot].ID,
		Departure:   Clock(trip.Departure),
		Return:      Clock(trip.Return),
		Load:        p.Quantity(trip.Load),
		Loads:       p.namedLoads(trip.Loads),
		DistanceKm:  float64(trip.Metres) / 1000,
		Cost:        TwoDecimals(trip.Cost),
		Visits:      make([]v1alpha1.Visit, len(route.Visits)),
	}
	if route.Vehicle != 0 {
		described.Vehicle = numberedName(vehicle.Name, route.Vehicle)
	}
	for i, visit := range route.Visits {
		times := trip.Visits[i]
		described.Visits[i] = v1alpha1.Visit{
			Stop:      p.Problem.Stops[visit.Stop].ID,
			Quantity:  p.Quantity(visit.Quantity),
			Pickup:    p.Quantity(visit.Pickup),
			Arrival:   Clock(times.Arrival),
			Start:     Clock(times.Start),
			Departure: Clock(times.Departure),
		}
	}
	for _, pause := range trip.Breaks {
		described.Breaks = append(described.Breaks, v1alpha1.Window{Start: Clock(pause.Start), End: Clock(pause.End)})
	}
	return described
}

// continued returns the previous trip that a route carries on, which is empty if there is none.
func (p *Plan) continued(route solution.Route) problem.PreviousTrip {
	if route.Continues > 0 && route.Continues <= len(p.previous) {
		return p.previous[route.Continues-1]
	}
	return problem.PreviousTrip{}
}

// names returns the positions of the problem's vehicle types and stops.
func (p *Plan) names() (types, stops names) {
	for i := range p.Problem.Types {
		types.add(p.Problem.Types[i].Name, i)
	}
	for i := range p.Problem.Stops {
		stops.add(p.Problem.Stops[i].ID, i)
	}
	return types, stops
}

// Solution reads routes back by their ids, vehicles, stops and quantities. It reads their times too where
// those do not follow from the stops, unless a route states none. It does not verify them. The error is a
// Faults of the names, quantities and times that the plan cannot express.
func (p *Plan) Solution(routes []v1alpha1.Route) (solution.Solution, error) {
	types, stops := p.names()
	continues := map[string]int{}
	for i, trip := range p.Problem.Previous {
		continues[trip.ID] = i + 1
	}
	c := compiler{checker: checker{spec: &v1alpha1.ProblemSpec{}}, step: p.Step}
	vehicles, needsSchedule := p.vehicles.with(routes), p.Problem.NeedsSchedule()
	var s solution.Solution
	for i := range routes {
		route, path := &routes[i], item("routes", i)
		read := solution.Route{
			Visits:    make([]solution.Visit, len(route.Visits)),
			Continues: continues[route.ID],
			Vehicle:   vehicles[vehicleName{route.VehicleType, route.Vehicle}],
		}
		read.Type, _ = c.lookUp(&types, path+".vehicleType", "vehicle type", route.VehicleType)
		for k, visit := range route.Visits {
			path, to := item(path+".visits", k), &read.Visits[k]
			to.Stop, _ = c.lookUp(&stops, path+".stop", "stop", visit.Stop)
			if c.checkGoods(path, visit) {
				to.Quantity, to.Pickup = c.steps(path+".quantity", visit.Quantity), c.steps(path+".pickup", visit.Pickup)
			}
		}
		if needsSchedule || p.continued(read).Started {
			read.Schedule = c.schedule(path, route)
		}
		s.Routes = append(s.Routes, read)
	}
	if len(c.faults) > 0 {
		return solution.Solution{}, c.faults
	}
	return s, nil
}

// checkGoods reports whether a visit brings or collects something, and nothing negative.
func (c *checker) checkGoods(path string, visit v1alpha1.Visit) bool {
	if visit.Pickup == 0 {
		return c.positive(path+".quantity", visit.Quantity, problem.MaxQuantity)
	}
	return c.notNegative(path+".quantity", visit.Quantity, problem.MaxQuantity) && c.positive(path+".pickup", visit.Pickup, problem.MaxQuantity)
}

// schedule reads the times of a route, or returns nil if it lacks any of them.
func (c *checker) schedule(path string, route *v1alpha1.Route) *problem.Schedule {
	untimed := func(v v1alpha1.Visit) bool { return v.Arrival == "" || v.Start == "" || v.Departure == "" }
	if route.Departure == "" || route.Return == "" || slices.ContainsFunc(route.Visits, untimed) {
		return nil
	}
	stated := &problem.Schedule{Departure: c.moment(path+".departure", route.Departure), Return: c.moment(path+".return", route.Return)}
	for k, visit := range route.Visits {
		path := item(path+".visits", k)
		stated.Visits = append(stated.Visits, problem.VisitTimes{
			Arrival:   c.moment(path+".arrival", visit.Arrival),
			Start:     c.moment(path+".start", visit.Start),
			Departure: c.moment(path+".departure", visit.Departure),
		})
	}
	for k, pause := range route.Breaks {
		path := item(path+".breaks", k)
		window := problem.Window{Start: c.moment(path+".start", pause.Start), End: c.moment(path+".end", pause.End)}
		if window.End < window.Start {
			c.fault(path+".end", "%q is before the start, %q", pause.End, pause.Start)
		}
		stated.Breaks = append(stated.Breaks, window)
	}
	return stated
}
