// Package resulttest makes small synthetic results for tests.
package resulttest

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/result"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver"
	"github.com/atoll-routing/atoll/solver/problem"
)

// Awkward is a name that a page, a sheet and a terminal would each obey, were it not kept as text.
const Awkward = "=1+1 </script><img src=x onerror=\"document.title='run'\"> \x1b[31m"

func at(lat, lon float64) *v1alpha1.Location { return &v1alpha1.Location{Lat: lat, Lon: lon} }

// Small returns a solved plan with one of everything:
//
//	trip 1: a full truck to 001
//	trip 2: a van to 002, where it waits for 003
//	trip 3: a truck with the rest of 001, and then 004 after midnight
//
// Stop 005 closes before any vehicle can reach it, and 006 orders nothing.
func Small(tb testing.TB) *v1alpha1.RoutingPlan {
	tb.Helper()
	window := func(start, end v1alpha1.ClockTime) []v1alpha1.Window {
		return []v1alpha1.Window{{Start: start, End: end}}
	}
	spec := v1alpha1.ProblemSpec{
		Depots: []v1alpha1.Depot{{ID: "cajamar", Location: at(-23.35, -46.88), Window: &v1alpha1.Window{Start: "05:00"}}},
		VehicleTypes: []v1alpha1.VehicleType{
			{Name: "truck", Capacity: 14, Cost: &v1alpha1.Cost{Fixed: 100, PerKm: 2}},
			{Name: "van", Capacity: 5, Cost: &v1alpha1.Cost{Fixed: 50, PerKm: 1}},
		},
		Stops: []v1alpha1.Stop{
			{ID: "001", Name: "Campinas", Location: at(-22.91, -47.06), Demand: 20, Service: "40m"},
			{ID: "002", Name: "São Paulo", Location: at(-23.57, -46.69), Demand: 1.5, Service: "20m", Windows: window("07:00", "08:00")},
			{ID: "003", Name: Awkward, Location: at(-23.46, -46.53), Demand: 2, Service: "20m", Windows: window("11:00", "")},
			{ID: "004", Name: "São Roque", Location: at(-23.53, -47.13), Demand: 4, Service: "30m", Windows: window("25:00", "26:00")},
			{ID: "005", Name: "Santos", Location: at(-23.96, -46.33), Demand: 3, Windows: window("04:00", "05:10")},
			{ID: "006", Name: "Itu", Location: at(-23.26, -47.30)},
		},
	}
	// Quantities are in steps of 0.5.
	routes := solution.Solution{Routes: []problem.Route{
		{Type: 0, Visits: []problem.Visit{{Stop: 0, Quantity: 28}}},
		{Type: 1, Visits: []problem.Visit{{Stop: 1, Quantity: 3}, {Stop: 2, Quantity: 4}}},
		{Type: 0, Visits: []problem.Visit{{Stop: 0, Quantity: 12}, {Stop: 3, Quantity: 8}}},
	}}
	p := publish(tb, "small", spec, func(*plan.Plan) (solution.Solution, solution.Score) {
		return routes, solution.Score{Unserved: 6, Cost: 1250}
	})
	p.Status.Result.History = []v1alpha1.CostPoint{{Cost: 1250}, {Seconds: 0.5, Cost: 1200}, {Seconds: 2, Cost: p.Status.Result.Cost}}
	return p
}

// Replanned returns a complete plan that uses priorities, loads, shifts and previous trips:
//
//	T007, locked: a truck that 001 fills by weight
//	T002: a carrier to 002 and 003, which does not come back; 003 was on T003 before
//
// Stop 004 is optional and skipped.
func Replanned(tb testing.TB) *v1alpha1.RoutingPlan {
	tb.Helper()
	type loads = map[string]float64
	spec := v1alpha1.ProblemSpec{
		Depots: []v1alpha1.Depot{{ID: "cajamar", Location: at(-23.35, -46.88), Window: &v1alpha1.Window{Start: "05:00", End: "09:30"}}},
		VehicleTypes: []v1alpha1.VehicleType{
			{Name: "truck", Capacity: 14, Limits: loads{"kg": 9000, "m3": 40}, Cost: &v1alpha1.Cost{Fixed: 100, PerKm: 2}},
			{
				Name: "carrier", Capacity: 5, Limits: loads{"kg": 3000}, Cost: &v1alpha1.Cost{Fixed: 50, PerKm: 1},
				Window: &v1alpha1.Window{Start: "08:00", End: "16:00"}, FixedStart: true, MaxDistanceKm: new(200.0), OpenEnd: true,
			},
		},
		Stops: []v1alpha1.Stop{
			{ID: "001", Name: "Campinas", Location: at(-22.91, -47.06), Demand: 6, Loads: loads{"kg": 9000, "m3": 10}, Service: "10m", ServicePerUnit: "2m"},
			{ID: "002", Name: "São Paulo", Location: at(-23.57, -46.69), Demand: 2.5, Loads: loads{"kg": 500}, Priority: 2, MinDelivery: 2},
			{ID: "003", Name: "Guarulhos", Location: at(-23.46, -46.53), Demand: 2, Service: "20m"},
			{ID: "004", Name: "Santos", Location: at(-23.96, -46.33), Demand: 1, SkipCost: new(40.0)},
		},
		LockedRoutes: []string{"T007"},
	}
	previous := []v1alpha1.Route{
		{ID: "T007", VehicleType: "truck", Visits: []v1alpha1.Visit{{Stop: "001", Quantity: 6}}},
		{ID: "T002", VehicleType: "carrier", Visits: []v1alpha1.Visit{{Stop: "002", Quantity: 2.5}}},
		{ID: "T003", VehicleType: "carrier", Visits: []v1alpha1.Visit{{Stop: "003", Quantity: 2}}},
	}
	return publish(tb, "replanned", spec, func(p *plan.Plan) (solution.Solution, solution.Score) {
		if err := p.StartFrom(previous); err != nil {
			tb.Fatal(err)
		}
		p.Problem.ChangeCost = 15
		return solution.Solution{Routes: []problem.Route{
			{Type: 0, Continues: 1, Visits: []problem.Visit{{Stop: 0, Quantity: 12}}},
			{Type: 1, Continues: 2, Visits: []problem.Visit{{Stop: 1, Quantity: 5}, {Stop: 2, Quantity: 4}}},
		}}, solution.Score{Cost: 700}
	})
}

// Large returns a solved plan of that many trips, each a full truck to a store of its own.
func Large(tb testing.TB, trips int) *v1alpha1.RoutingPlan {
	tb.Helper()
	rng := rand.New(rand.NewPCG(1, 1))
	spec := v1alpha1.ProblemSpec{
		Depots:       []v1alpha1.Depot{{ID: "cajamar", Location: at(-23.35, -46.88)}},
		VehicleTypes: []v1alpha1.VehicleType{{Name: "truck", Capacity: 14, Cost: &v1alpha1.Cost{PerKm: 2}}},
	}
	for i := 1; i <= trips; i++ {
		spec.Stops = append(spec.Stops, v1alpha1.Stop{
			ID: fmt.Sprintf("%05d", i), Name: fmt.Sprintf("Store %d", i), Demand: 14, Service: "30m",
			Location: at(-24+rng.Float64(), -47.5+rng.Float64()),
			Windows:  []v1alpha1.Window{{Start: plan.Clock(problem.Seconds(6*3600 + rng.IntN(8)*3600)), End: "18:00"}},
		})
	}
	return Solve(tb, "large", spec)
}

// Solve returns a plan with the routes of the savings method.
func Solve(tb testing.TB, name string, spec v1alpha1.ProblemSpec) *v1alpha1.RoutingPlan {
	tb.Helper()
	return publish(tb, name, spec, func(p *plan.Plan) (solution.Solution, solution.Score) {
		found, err := solver.Solve(tb.Context(), p.Problem, solver.Options{Settings: solver.Settings{Algorithm: solver.Savings}})
		if err != nil {
			tb.Fatal(err)
		}
		return found.Best.Solution, found.Baseline
	})
}

// Day is result.New for a plan that it must accept.
func Day(tb testing.TB, p *v1alpha1.RoutingPlan) *result.Day {
	tb.Helper()
	day, err := result.New(p)
	if err != nil {
		tb.Fatal(err)
	}
	return day
}

// OffTheMap takes away a plan's locations, and leaves a matrix out as atoll solve does.
func OffTheMap(p *v1alpha1.RoutingPlan) *v1alpha1.RoutingPlan {
	p.Spec.Travel = &v1alpha1.Travel{Matrix: &v1alpha1.Matrix{Distances: [][]float64{}, Durations: [][]float64{}}}
	for i := range p.Spec.Depots {
		p.Spec.Depots[i].Location = nil
	}
	for i := range p.Spec.Stops {
		p.Spec.Stops[i].Location = nil
	}
	return p
}

func publish(tb testing.TB, name string, spec v1alpha1.ProblemSpec, solve func(*plan.Plan) (best solution.Solution, baseline solution.Score)) *v1alpha1.RoutingPlan {
	tb.Helper()
	p := &v1alpha1.RoutingPlan{Spec: v1alpha1.RoutingPlanSpec{ProblemSpec: spec}}
	p.SetGroupVersionKind(v1alpha1.GroupVersion.WithKind(v1alpha1.Kind))
	p.Name = name
	compiled, err := plan.Compile(&p.Spec)
	if err != nil {
		tb.Fatal(err)
	}
	if p.Status.Result, err = compiled.Result(solve(compiled)); err != nil {
		tb.Fatal(err)
	}
	p.Status.Phase = v1alpha1.PhaseSucceeded
	if !p.Status.Result.IsComplete() {
		p.Status.Phase = v1alpha1.PhaseIncomplete
	}
	return p
}
