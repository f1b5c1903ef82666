package resulttest

import (
	"testing"

	"sigs.k8s.io/yaml"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

const ordersPlan = `
apiVersion: routing.atoll.dev/v1alpha1
kind: RoutingPlan
metadata: {name: orders}
spec:
  date: "2026-03-16"
  unit: pallets
  depots: [{id: cajamar, location: {lat: -23.35, lon: -46.88}, window: {start: "06:00"}}]
  vehicleTypes: [{name: truck, capacity: 10, vehicles: 1, maxTrips: 2, limits: {kg: 8000}, cost: {perKm: 2}}]
  stopDefaults: {service: 30m}
  stops:
  - id: "001"
    name: Campinas
    location: {lat: -22.91, lon: -47.06}
    category: dry
    windows: [{start: "07:00", end: "15:00"}]
    orders:
    - {id: PO1, demand: 12, loads: {kg: 6000}, priority: 1}
    - {id: PO2, demand: 2, category: chilled, whole: true, windows: [{start: "10:00", end: "17:00"}]}
    - {id: RT7, pickup: 6, loads: {kg: 7200}}
    - {id: PO3, demand: 1, category: frozen, windows: [{start: "07:00", end: "07:05"}], readyAt: "08:00"}
    - {id: PO4, demand: 1, category: frozen, windows: [{start: "07:00", end: "07:30"}], readyAt: "08:00"}
    - {id: PO5, demand: 3, skipCost: 5}
  - {id: "002", name: São Paulo, location: {lat: -23.57, lon: -46.69}, demand: 2}
status:
  phase: Incomplete
  result:
    cost: 480
    baselineCost: 480
    savingPercent: 0
    trips: 2
    vehicles: 1
    distanceKm: 240
    unservedQuantity: 2
    baselineUnservedQuantity: 2
    skippedQuantity: 3
    skipCost: 5
    routes:
    - id: T001
      vehicleType: truck
      vehicle: truck-01
      depot: cajamar
      departure: "06:00:00"
      return: "11:30:00"
      load: 8
      loads: {kg: 2000}
      distanceKm: 160
      cost: 320
      visits:
      - {stop: "001", quantity: 4, orders: [{id: PO1, quantity: 4}], arrival: "07:00:00", start: "07:00:00", departure: "07:30:00"}
      - {stop: "002", quantity: 2, arrival: "08:30:00", start: "08:30:00", departure: "09:00:00"}
      - stop: "001"
        quantity: 2
        pickup: 6
        orders: [{id: PO2, quantity: 2}, {id: RT7, pickup: 6}]
        arrival: "10:00:00"
        start: "10:00:00"
        departure: "10:30:00"
    - id: T002
      vehicleType: truck
      vehicle: truck-01
      depot: cajamar
      departure: "11:30:00"
      return: "14:00:00"
      load: 8
      loads: {kg: 4000}
      distanceKm: 80
      cost: 160
      visits:
      - {stop: "001", quantity: 8, orders: [{id: PO1, quantity: 8}], arrival: "12:30:00", start: "12:30:00", departure: "13:00:00"}
    unserved:
    - {stop: "001", order: PO3, quantity: 1, reason: WindowUnreachable, message: closes at 07:05}
    - {stop: "001", order: PO4, quantity: 1, reason: WindowUnreachable, message: closes at 07:30}
    - {stop: "001", order: PO5, quantity: 3, reason: Skipped, message: too dear}
`

// Orders returns a solved day of one truck and a store that lists orders. Every leg is an hour and 40 km.
//
//	T001: some of PO1 to 001; then 002, which lists none; then 001 again with PO2, to collect RT7, which is heavy
//	T002: the rest of PO1
//
// PO3 and PO4 are unserved, and PO5 is skipped.
func Orders(tb testing.TB) *v1alpha1.RoutingPlan {
	tb.Helper()
	var p v1alpha1.RoutingPlan
	if err := yaml.UnmarshalStrict([]byte(ordersPlan), &p); err != nil {
		tb.Fatal(err)
	}
	p.Spec.Travel = &v1alpha1.Travel{Matrix: hourApart(p.Spec.ProblemSpec)}
	return &p
}
