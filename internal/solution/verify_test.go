package solution_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/problem"
)

const (
	minute = 60
	hour   = 3600
	none   = solution.None
)

func TestEachRule(t *testing.T) {
	type broken = solution.Violation
	for _, test := range []struct {
		change func(p *problem.Problem, r []problem.Route)
		want   broken
	}{
		{func(_ *problem.Problem, r []problem.Route) { r[1].Type = 7 }, broken{solution.RuleKnownType, 1, none, none, 7, 0, 0}},
		{func(_ *problem.Problem, r []problem.Route) { r[1].Visits[0].Stop = -3 }, broken{solution.RuleKnownStop, 1, none, 0, -3, 1, 0}},
		{func(_ *problem.Problem, r []problem.Route) { r[1].Visits = nil }, broken{solution.RuleNotEmpty, 1, none, 0, 0, 0, 0}},
		{func(_ *problem.Problem, r []problem.Route) { r[1] = trip(visit(1, 1), visit(1, 1)) }, broken{solution.RuleVisitOnce, 1, 1, 0, 0, 0, 0}},
		{func(_ *problem.Problem, r []problem.Route) { r[1].Visits[0].Quantity = 0 }, broken{solution.RuleQuantity, 1, 1, 0, 0, 1, 0}},
		{func(p *problem.Problem, _ []problem.Route) { p.Stops[0].Types = []int{1} }, broken{solution.RuleAccepted, 0, 0, 0, 0, 0, 0}},
		{func(p *problem.Problem, _ []problem.Route) {
			p.Types[0].Tariff.Zones, p.Stops[1].Zone = []problem.ZonePrice{{Name: "far"}}, "far"
		}, broken{solution.RuleNoZone, 0, 0, 0, 0, 0, 0}},
		{func(p *problem.Problem, _ []problem.Route) { p.Travel.Matrix[1][2].Seconds = -1 }, broken{solution.RuleRoad, 0, 1, 0, 1, 0, 0}},
		{func(p *problem.Problem, _ []problem.Route) { p.Types[0].Capacity = 9 }, broken{solution.RuleCapacity, 0, none, 0, 10, 9, 0}},
		{func(p *problem.Problem, _ []problem.Route) { p.Types[0].MaxStops = 1 }, broken{solution.RuleMaxStops, 0, none, 0, 2, 1, 0}},
		{func(p *problem.Problem, _ []problem.Route) { p.Stops[0].Windows = windows(0, 0) }, broken{solution.RuleWindow, 0, 0, 0, 10 * minute, 0, 0}},
		{func(p *problem.Problem, _ []problem.Route) {
			p.Stops[0].Service, p.Depots[0].Window.End = 1, 40*minute
		}, broken{solution.RuleDepotWindow, 0, none, 0, 40*minute + 1, 40 * minute, 0}},
		{func(p *problem.Problem, _ []problem.Route) {
			p.Stops[0].Service, p.Types[0].MaxDuration = 1, 40*minute
		}, broken{solution.RuleMaxDuration, 0, none, 0, 40*minute + 1, 40 * minute, 0}},
		{func(p *problem.Problem, _ []problem.Route) { p.Types[0].Count = 1 }, broken{solution.RuleCount, none, none, 0, 2, 1, 0}},
		{func(p *problem.Problem, _ []problem.Route) { p.Stops[1].Demand = 7 }, broken{solution.RuleDemand, none, 1, none, 8, 7, 0}},
		{func(p *problem.Problem, _ []problem.Route) { p.Stops[1].MaxVisits = 1 }, broken{solution.RuleMaxVisits, none, 1, none, 2, 1, 0}},
		{func(p *problem.Problem, _ []problem.Route) {
			p.Measures, p.Types[0].Limits = []string{"m3", "kg"}, []float64{problem.Unlimited, 999}
			p.Stops[0].Loads, p.Stops[1].Loads = []float64{9, 600}, []float64{9, 900}
		}, broken{solution.RuleLimit, 0, none, 0, 1_000_000, 1, 0}},
		{func(p *problem.Problem, r []problem.Route) {
			p.Stops[0].MinDelivery, p.Stops[1].MinDelivery, r[1].Visits[0].Quantity = 7, 5, 5
		}, broken{solution.RuleMinDelivery, 0, 1, 0, 4, 5, 0}},
		{func(p *problem.Problem, _ []problem.Route) { p.Stops[1].Optional = true }, broken{solution.RuleWhole, none, 1, none, 8, 9, 0}},
		{func(p *problem.Problem, _ []problem.Route) {
			p.Types[0].MaxMetres, p.Types[0].Tariff.FreeReturn, p.Travel.Matrix[0][1].Metres = 40_000, true, 10_001
		}, broken{solution.RuleMaxDistance, 0, none, 0, 40_001, 40_000, 0}},
		{func(p *problem.Problem, r []problem.Route) {
			p.Types = append(p.Types, p.Types[0])
			p.Types[1].Window, p.Depots[0].Window.End, r[1].Type = &windows(9, 17)[0], 8*hour, 1
		}, broken{solution.RuleNoHours, 1, none, 1, 9 * hour, 8 * hour, 0}},
		{func(p *problem.Problem, _ []problem.Route) {
			p.Types[0].Window, p.Stops[0].ServicePerStep = &windows(8, 9)[0], 4*minute
		}, broken{solution.RuleShift, 0, none, 0, 9*hour + 4*minute, 9 * hour, 0}},
		{func(_ *problem.Problem, r []problem.Route) { r[1].Continues = 1 }, broken{solution.RuleKnownPrevious, 1, none, 0, 1, 0, 0}},
		{func(p *problem.Problem, r []problem.Route) {
			p.Previous, r[0].Continues, r[1].Continues = make([]problem.PreviousTrip, 1), 1, 1
		}, broken{solution.RuleContinuedOnce, 1, none, 0, 1, 0, 0}},
		{func(p *problem.Problem, r []problem.Route) {
			p.Previous, r[1].Continues = []problem.PreviousTrip{{Locked: true, Route: problem.Route{Visits: []problem.Visit{{Stop: 1, Quantity: 3}}}}}, 1
		}, broken{solution.RuleLocked, 1, none, 0, 1, 0, 0}},
		{func(p *problem.Problem, _ []problem.Route) {
			p.Previous = []problem.PreviousTrip{{Locked: true, Route: problem.Route{Visits: []problem.Visit{{Stop: 1, Quantity: 4}}}}}
		}, broken{solution.RuleLocked, none, none, none, 1, 0, 0}},
	} {
		t.Run(test.want.Rule.Code, func(t *testing.T) {
			p := solvertest.Line(6, 9)
			s := solution.Solution{Routes: []problem.Route{trip(visit(0, 6), visit(1, 4)), trip(visit(1, 4))}}
			if score, err := solution.Verify(p, s); err != nil || score != (solution.Score{Unserved: 1, Cost: 280}) {
				t.Fatalf("before the change: %+v, %v", score, err)
			}
			test.change(p, s.Routes)
			if diff := cmp.Diff([]broken{test.want}, solution.Inspect(p, s).Violations); diff != "" {
				t.Errorf("Inspect (-want +got):\n%s", diff)
			}
			if _, err := solution.Verify(p, s); !errors.Is(err, test.want) {
				t.Errorf("Verify returns %v, want %v", err, test.want)
			}
		})
	}
}

func TestTariffs(t *testing.T) {
	bands := []problem.Band{{UpToMetres: 20_000, Price: 50}, {UpToMetres: 30_000, Price: 80}}
	// The trip is 20 km out and 20 km back, and takes an hour.
	for name, test := range map[string]struct {
		tariff problem.Tariff
		want   float64
	}{
		"parts add up":        {problem.Tariff{Fixed: 100, PerKm: 2, PerHour: 30}, 210},
		"free return":         {problem.Tariff{PerKm: 2, PerHour: 30, FreeReturn: true}, 70},
		"a band has its edge": {problem.Tariff{Bands: bands, FreeReturn: true}, 50},
		"past the last band":  {problem.Tariff{Bands: bands, PerKmBeyondBands: 1.5}, 95},
		"dearest zone":        {problem.Tariff{Zones: []problem.ZonePrice{{Name: "x", Price: 300, PerExtraStop: 5}, {Name: "y", Price: 200, PerExtraStop: 40}}}, 305},
		"zones of one price":  {problem.Tariff{Zones: []problem.ZonePrice{{Name: "x", Price: 200, PerExtraStop: 5}, {Name: "y", Price: 200, PerExtraStop: 40}}}, 240},
	} {
		p := solvertest.Line(1, 1)
		p.Types[0].Tariff, p.Stops[0].Zone, p.Stops[1].Zone, p.Stops[0].Service = test.tariff, "x", "y", 20*minute
		score, err := solution.Verify(p, solution.Solution{Routes: []problem.Route{trip(visit(0, 1), visit(1, 1))}})
		if err != nil || score.Cost != test.want {
			t.Errorf("%s: got %v, %v; want %v", name, score.Cost, err, test.want)
		}
	}
}

func TestALateOverloadedTripIsStillTimedAndPriced(t *testing.T) {
	p := solvertest.Line(8, 8)
	p.Types[0].Tariff.PerHour, p.Stops[0].Windows, p.Stops[1].Windows = 30, windows(8, 9), windows(6, 7)
	report := solution.Inspect(p, solution.Solution{Routes: []problem.Route{trip(visit(0, 8), visit(1, 8))}})
	const eight, tenPast = 8 * hour, 8*hour + 10*minute
	want := solution.Trip{
		Schedule: problem.Schedule{Departure: eight - 10*minute, Return: eight + 30*minute, Visits: []problem.VisitTimes{
			{Arrival: eight, Start: eight, Departure: eight},
			{Arrival: tenPast, Start: tenPast, Departure: tenPast},
		}},
		Load: 16, Metres: 40_000, Cost: 160,
	}
	if diff := cmp.Diff(want, report.Trips[0]); diff != "" || len(report.Violations) != 2 {
		t.Errorf("violations %v; trip (-want +got):\n%s", report.Violations, diff)
	}
}

func TestHugeFiguresDoNotWrapAround(t *testing.T) {
	p := solvertest.Line(1, 1, 1, 1, 1)
	var route problem.Route
	for stop := range p.Stops {
		p.Stops[stop].Service = problem.Never
		route.Visits = append(route.Visits, visit(stop, math.MaxInt64))
	}
	report := solution.Inspect(p, solution.Solution{Routes: []problem.Route{route}})
	got := report.Trips[0]
	if got.Load != math.MaxInt64 || got.Return != math.MaxInt32 || report.Violations[0].Rule != solution.RuleCapacity ||
		report.Violations[1].Rule != solution.RuleDepotWindow {
		t.Errorf("got %+v with %v", got, report.Violations)
	}
}

func TestTooManyTrips(t *testing.T) {
	routes := slices.Repeat([]problem.Route{trip(visit(0, 1))}, problem.MaxTrips+1)
	_, err := solution.Verify(solvertest.Line(problem.MaxQuantity), solution.Solution{Routes: routes})
	if want := "TooManyTrips (got 100001, limit 100000)"; err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestVerifyAndInspectAgreeOnAnyRoutes(t *testing.T) {
	for seed := range 2000 {
		rng := solvertest.Rand(seed)
		p := solvertest.Plan(rng, 6)
		if seed%2 == 1 {
			p = solvertest.Enrich(rng, p, solvertest.AllFeatures)
			p.ChangeCost, p.Previous = 3, []problem.PreviousTrip{{Locked: seed%4 == 1, Route: problem.Route{Visits: []problem.Visit{{Stop: 2, Quantity: 2}}}}}
		}
		s := solution.Solution{Routes: make([]problem.Route, rng.IntN(3))}
		for i := range s.Routes {
			s.Routes[i].Type, s.Routes[i].Continues = rng.IntN(5)-1, seed%2*(rng.IntN(4)-1)
			for range rng.IntN(4) {
				s.Routes[i].Visits = append(s.Routes[i].Visits, visit(rng.IntN(8)-1, rng.Int64N(5)-1))
			}
		}
		report := solution.Inspect(p, s)
		score, err := solution.Verify(p, s)
		if (err == nil) != (len(report.Violations) == 0) || err == nil && score != report.Score {
			t.Fatalf("seed %d: Verify gives %+v, %v; Inspect gives %+v", seed, score, err, report)
		}
	}
}

func BenchmarkVerifyOneLongTrip(b *testing.B) {
	p := solvertest.Day(solvertest.Rand(1), problem.MaxStops)
	p.Types[0].Capacity, p.Types[0].MaxDuration = problem.MaxQuantity, 0
	var route problem.Route
	for stop := range p.Stops {
		p.Stops[stop].Windows[0].End = problem.Never
		route.Visits = append(route.Visits, visit(stop, 1))
	}
	for b.Loop() {
		if _, err := solution.Verify(p, solution.Solution{Routes: []problem.Route{route}}); err != nil {
			b.Fatal(err)
		}
	}
}

var (
	visit    = solvertest.Visit
	trip     = solvertest.Trip
	windows  = solvertest.Windows
	feasible = solvertest.Feasible
	timed    = solvertest.Timed
	twoTrips = solvertest.TwoTrips
)
