package resulttest

import (
	"errors"
	"testing"

	"sigs.k8s.io/yaml"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/solution"
)

const workingSpec = `
date: "2026-03-16"
unit: pallets
depots: [{id: cajamar, location: {lat: -23.35, lon: -46.88}, window: {start: "06:00"}, loading: 30m, docks: 1}]
vehicleTypes:
- name: truck
  capacity: 10
  vehicles: 2
  cost: {perKm: 2, perVehicle: 300}
  breaks: [{window: {start: "11:00", end: "13:00"}, duration: 1h}, {window: {start: "14:00", end: "14:30"}, duration: 15m}]
- {name: van, capacity: 5, vehicles: 1, cost: {perKm: 1}, breaks: [{window: {start: "07:00", end: "07:30"}, duration: 10m}]}
stopDefaults: {service: 30m}
stops:
- id: "001"
  name: Campinas
  location: {lat: -22.91, lon: -47.06}
  demand: 6
  site: campinas
  docks: 1
  category: dry
  address: Rua Um 10
  phone: +55 (19) 5550-0100
  notes: Side gate
  references: [PO-7731, PO-7732]
- {id: 001-chilled, name: Campinas, location: {lat: -22.91, lon: -47.06}, demand: 2, site: campinas, category: chilled}
- {id: "002", name: São Paulo, location: {lat: -23.57, lon: -46.69}, demand: 2, pickup: 3, windows: [{start: "10:00", end: "11:00"}]}
- {id: "003", name: Guarulhos, location: {lat: -23.46, lon: -46.53}, demand: 8, readyAt: "12:00", windows: [{start: "15:00"}]}
- {id: "004", name: São Roque, location: {lat: -23.53, lon: -47.13}, pickup: 4}
- {id: "005", name: Santos, location: {lat: -23.96, lon: -46.33}, pickup: 2, windows: [{end: "06:10"}]}
`

const workingRoutes = `
- vehicleType: truck
  vehicle: truck-01
  departure: "06:30:00"
  return: "11:30:00"
  breaks: [{start: "11:30:00", end: "12:30:00"}]
  visits:
  - {stop: "001", quantity: 6, arrival: "07:30:00", start: "07:30:00", departure: "08:00:00"}
  - {stop: 001-chilled, quantity: 2, arrival: "08:00:00", start: "08:00:00", departure: "08:00:00"}
  - {stop: "002", quantity: 2, pickup: 3, arrival: "09:00:00", start: "10:00:00", departure: "10:30:00"}
- vehicleType: van
  vehicle: van-01
  departure: "07:00:00"
  return: "09:40:00"
  breaks: [{start: "07:20:00", end: "07:30:00"}]
  visits: [{stop: "004", pickup: 4, arrival: "08:10:00", start: "08:10:00", departure: "08:40:00"}]
- vehicleType: truck
  vehicle: truck-01
  departure: "13:00:00"
  return: "16:30:00"
  breaks: [{start: "14:00:00", end: "14:15:00"}]
  visits: [{stop: "003", quantity: 8, arrival: "14:00:00", start: "15:00:00", departure: "15:30:00"}]
`

// Working returns a solved working day in which every leg is an hour and 40 km:
//
//	truck-01: T001 to two orders at one door and to 002, which has returns; lunch at the depot;
//	          T003 to 003, with a break while it waits
//	van-01:   T002 only collects at 004, with a break on the way
//
// Nobody can reach the returns of 005 in time. All the driver's text of 003 is Awkward.
func Working(tb testing.TB) *v1alpha1.RoutingPlan {
	tb.Helper()
	spec, routes := parse(tb, workingSpec, workingRoutes)
	awkward := &spec.Stops[3]
	awkward.Address, awkward.Phone, awkward.Notes, awkward.References = Awkward, Awkward, Awkward, []string{Awkward}
	p := publishHourApart(tb, "working", spec, routes, solution.Score{Unserved: 2, Cost: 900})
	p.Status.Result.Unserved = []v1alpha1.Unserved{{Stop: "005", Pickup: 2, Reason: "WindowUnreachable", Message: "closes at 06:10"}}
	p.Annotations = map[string]string{v1alpha1.ImportWarningsAnnotation: "stores.csv: column \"Colour\" is not read\n" + Awkward}
	return p
}

func parse(tb testing.TB, specText, routesText string) (spec v1alpha1.ProblemSpec, routes []v1alpha1.Route) {
	tb.Helper()
	if err := errors.Join(yaml.UnmarshalStrict([]byte(specText), &spec), yaml.UnmarshalStrict([]byte(routesText), &routes)); err != nil {
		tb.Fatal(err)
	}
	return spec, routes
}

func publishHourApart(tb testing.TB, name string, spec v1alpha1.ProblemSpec, routes []v1alpha1.Route, baseline solution.Score) *v1alpha1.RoutingPlan {
	tb.Helper()
	spec.Travel = &v1alpha1.Travel{Matrix: hourApart(spec)}
	return publish(tb, name, spec, func(p *plan.Plan) (solution.Solution, solution.Score) {
		read, err := p.Solution(routes)
		if err != nil {
			tb.Fatal(err)
		}
		return read, baseline
	})
}

func hourApart(spec v1alpha1.ProblemSpec) *v1alpha1.Matrix {
	places := []v1alpha1.Location{*spec.Depots[0].Location}
	for _, stop := range spec.Stops {
		places = append(places, *stop.Location)
	}
	for _, place := range spec.Places {
		places = append(places, *place.Location)
	}
	var matrix v1alpha1.Matrix
	for _, from := range places {
		km, seconds := make([]float64, len(places)), make([]float64, len(places))
		for i, to := range places {
			if from != to {
				km[i], seconds[i] = 40, 3600
			}
		}
		matrix.Distances, matrix.Durations = append(matrix.Distances, km), append(matrix.Durations, seconds)
	}
	return &matrix
}
