package plan

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/words"
	"github.com/atoll-routing/atoll/solver/problem"
)

// Route describes a route of Orders and its schedule, feasible or not. It has an id only if it continues a
// previous trip. A vehicle that is not listed is named by its number, such as truck-07.
func (p *Plan) Route(route problem.Route, trip solution.Trip) v1alpha1.Route {
	vehicle, ends, previous := &p.Problem.Types[route.Type], p.Orders.EndsOf(&route), p.continued(route)
	described := v1alpha1.Route{
		ID:          previous.ID,
		Locked:      p.locks[previous.ID],
		VehicleType: vehicle.Name,
		Depot:       p.Problem.Depots[ends.Depot].ID,
		Departure:   Clock(trip.Departure),
		Return:      Clock(trip.Return),
		Load:        p.Quantity(trip.Load),
		Loads:       p.namedLoads(trip.Loads),
		DistanceKm:  float64(trip.Metres) / 1000,
		Cost:        TwoDecimals(trip.Cost),
	}
	if route.Vehicle != 0 {
		described.Vehicle = cmp.Or(vehicle.Vehicle(route.Vehicle).ID, numberedName(vehicle.Name, route.Vehicle))
	}
	if int(ends.To) != ends.Depot && !vehicle.OpenEnd {
		described.To = p.Orders.TerminalID(ends.To)
	}
	for first, call := range route.Calls() {
		visit := p.visit(call, trip.Visits[first])
		if trip.Late != nil && trip.Late[first] > 0 {
			visit.Late = v1alpha1.Duration(words.Duration(trip.Late[first]))
		}
		described.Visits = append(described.Visits, visit)
	}
	for _, run := range trip.EmptyRuns {
		described.EmptyRuns = append(described.EmptyRuns, v1alpha1.EmptyRun{
			From: p.Orders.TerminalID(run.From), To: p.Orders.TerminalID(run.To), Departure: Clock(run.Departure), Arrival: Clock(run.Arrival),
			DistanceKm: float64(p.emptyMetres(route.Type, run)) / 1000,
		})
	}
	if previous.Started && slices.Equal(route.Visits, previous.Visits) {
		p.setPast(&described, p.begun[previous.ID])
	}
	for _, pause := range trip.Breaks {
		described.Breaks = append(described.Breaks, v1alpha1.Window{Start: Clock(pause.Start), End: Clock(pause.End)})
	}
	return described
}

func (p *Plan) emptyMetres(vehicleType int, run problem.EmptyRun) int64 {
	return int64(max(p.Orders.Leg(vehicleType, p.Orders.PlaceOf(run.From), p.Orders.PlaceOf(run.To)).Metres, 0))
}

func (p *Plan) visit(call []problem.Visit, times problem.VisitTimes) v1alpha1.Visit {
	described := v1alpha1.Visit{
		Stop: p.Orders.Stops[call[0].Stop].ID, Arrival: Clock(times.Arrival), Start: Clock(times.Start), Departure: Clock(times.Departure),
	}
	var quantity, pickup int64
	for _, visit := range call {
		quantity, pickup = quantity+visit.Quantity, pickup+visit.Pickup
		if id := p.Orders.Stops[visit.Stop].Order; id != "" {
			described.Orders = append(described.Orders, v1alpha1.OrderPart{ID: id, Quantity: p.Quantity(visit.Quantity), Pickup: p.Quantity(visit.Pickup)})
		}
	}
	described.Quantity, described.Pickup = p.Quantity(quantity), p.Quantity(pickup)
	return described
}

// continued returns the previous trip that a route carries on, which is empty if there is none.
func (p *Plan) continued(route problem.Route) problem.PreviousTrip {
	if route.Continues > 0 && route.Continues <= len(p.previous) {
		return p.previous[route.Continues-1]
	}
	return problem.PreviousTrip{}
}
