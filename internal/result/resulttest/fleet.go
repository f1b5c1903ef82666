package resulttest

import (
	"testing"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/solution"
)

const fleetSpec = `
date: "2026-03-16"
depots: [{id: cajamar, location: {lat: -23.35, lon: -46.88}, loading: 30m}]
places: [{id: home-17, location: {lat: -23.2, lon: -46.6}}]
vehicleTypes:
- {name: truck, capacity: 10, limits: {chilled: 4}, cost: {perKm: 2, overtime: [{after: 8h, perHour: 15}]}}
vehicles:
- {id: ABC1D23, type: truck, driver: Ana Souza, start: home-17}
- {id: DEF4G56, type: truck, driver: Rui}
- {id: GHI7J89, type: truck, driver: Bia}
- {id: JKL0M12, type: truck}
stopDefaults: {service: 30m}
stops:
- {id: "001", name: Campinas, location: {lat: -22.91, lon: -47.06}, demand: 3, category: chilled}
- id: "002"
  name: São Paulo
  location: {lat: -23.57, lon: -46.69}
  windows: [{start: "09:00", end: "09:50"}]
  late: {upTo: 1h, perHour: 60}
  orders: [{id: TR1, demand: 4, from: "001"}]
- {id: "003", name: Guarulhos, location: {lat: -23.46, lon: -46.53}, demand: 12, extraVisitCost: 25}
- {id: "004", name: São Roque, location: {lat: -23.53, lon: -47.13}, demand: 2}
`

const fleetRoutes = `
- vehicleType: truck
  vehicle: ABC1D23
  departure: "07:30:00"
  return: "11:30:00"
  emptyRuns: [{from: home-17, to: cajamar, departure: "06:00:00", arrival: "07:00:00"}]
  visits:
  - {stop: "001", quantity: 3, pickup: 4, orders: [{id: "001", quantity: 3}, {id: TR1, pickup: 4}], arrival: "08:30:00", start: "08:30:00", departure: "09:00:00"}
  - {stop: "002", quantity: 4, orders: [{id: TR1, quantity: 4}], arrival: "10:00:00", start: "10:00:00", departure: "10:30:00"}
- vehicleType: truck
  vehicle: ABC1D23
  to: home-17
  departure: "12:00:00"
  return: "16:00:00"
  visits:
  - {stop: "003", quantity: 6, arrival: "13:00:00", start: "13:00:00", departure: "13:30:00"}
  - {stop: "004", quantity: 2, arrival: "14:30:00", start: "14:30:00", departure: "15:00:00"}
- vehicleType: truck
  vehicle: DEF4G56
  departure: "15:00:00"
  return: "17:30:00"
  visits: [{stop: "003", quantity: 6, arrival: "16:00:00", start: "16:00:00", departure: "16:30:00"}]
`

// Fleet returns a solved day of listed trucks, in which every leg is an hour and 40 km:
//
//	ABC1D23: empty from home; T001 fills most of a compartment, and takes a transfer from 001 to 002, ten minutes late;
//	         T002 to 003 and 004 ends at home, after two hours of overtime
//	DEF4G56: T003, an extra call at 003
func Fleet(tb testing.TB) *v1alpha1.RoutingPlan {
	tb.Helper()
	spec, routes := parse(tb, fleetSpec, fleetRoutes)
	return publishHourApart(tb, "fleet", spec, routes, solution.Score{Cost: 900})
}

// Afternoon returns Fleet as a re-plan at 13:45, and the result before it. T001 is done, and T002 is under way and has
// gained 004. T003 has gone from GHI7J89 to DEF4G56, which is called in, and leaves an hour later. T004 of GHI7J89 is removed.
func Afternoon(tb testing.TB) (p, before *v1alpha1.RoutingPlan) {
	tb.Helper()
	p, before = Fleet(tb), Fleet(tb)
	result, earlier := p.Status.Result, before.Status.Result
	second, third := &earlier.Routes[1], &earlier.Routes[2]
	third.Vehicle, third.Departure, third.Visits[0].Start = "GHI7J89", "14:00:00", "15:00:00"
	last := *third
	last.ID, last.Departure, last.Return, last.Visits = "T004", "18:00:00", "20:30:00", second.Visits[1:]
	last.Visits[0].Start, second.Visits = "19:00:00", second.Visits[:1]
	earlier.Routes, earlier.Trips = append(earlier.Routes, last), 4

	p.Spec.Now, result.Now, result.Revision = "13:45", "13:45:00", 2
	result.Routes[0].State, result.Routes[1].State = v1alpha1.RouteDone, v1alpha1.RouteUnderway
	plan.NoteChanges(result, earlier)
	return p, before
}
