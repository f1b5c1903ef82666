package solvertest

import (
	"slices"
	"testing"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

// Visit returns a delivery.
func Visit(stop int, quantity int64) problem.Visit {
	return problem.Visit{Stop: stop, Quantity: quantity}
}

// Trip returns a route on the first vehicle type.
func Trip(visits ...problem.Visit) problem.Route { return problem.Route{Visits: visits} }

// Windows takes pairs of hours.
func Windows(hours ...problem.Seconds) []problem.Window {
	var list []problem.Window
	for pair := range slices.Chunk(hours, 2) {
		list = append(list, problem.Window{Start: pair[0] * hour, End: pair[1] * hour})
	}
	return list
}

// Feasible inspects routes that Verify must accept with the same score.
func Feasible(t *testing.T, p *problem.Problem, routes ...problem.Route) solution.Report {
	t.Helper()
	s := solution.Solution{Routes: routes}
	report := solution.Inspect(p, s)
	if score, err := solution.Verify(p, s); err != nil || score != report.Score {
		t.Fatalf("Verify gives %+v, %v; Inspect gives %+v", score, err, report)
	}
	return report
}

// Timed returns a trip of vehicle 1 to one stop. Its times are in minutes.
func Timed(v problem.Visit, departure, arrival, start, end, back problem.Seconds, breaks ...problem.Window) problem.Route {
	return problem.Route{Vehicle: 1, Visits: []problem.Visit{v}, Schedule: &problem.Schedule{
		Departure: departure * minute, Return: back * minute, Breaks: breaks,
		Visits: []problem.VisitTimes{{Arrival: arrival * minute, Start: start * minute, Departure: end * minute}},
	}}
}

// TwoTrips is one truck's day. It loads from 50 and from 140 minutes on, and has a break in between.
func TwoTrips() (*problem.Problem, []problem.Route) {
	p := Line(6, 9)
	p.Depots[0].Loading, p.Stops[0].Service, p.Stops[1].Service = 10*minute, 20*minute, 20*minute
	p.Types[0].Tariff.PerVehicle, p.Types[0].Tariff.PerShiftHour = 50, 6
	return p, []problem.Route{Timed(Visit(0, 6), 60, 70, 70, 90, 100, problem.Window{Start: 100 * minute, End: 130 * minute}), Timed(Visit(1, 9), 150, 170, 170, 190, 210)}
}
