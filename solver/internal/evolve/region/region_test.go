package region_test

import (
	"math"
	"slices"
	"testing"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/internal/evolve/region"
	"github.com/atoll-routing/atoll/solver/internal/paper/savings"
	"github.com/atoll-routing/atoll/solver/internal/search"
	"github.com/atoll-routing/atoll/solver/problem"
)

func TestRegionsPlannedApartAddUp(t *testing.T) {
	divided := 0
	for seed := range solvertest.Seeds(60) {
		rng := solvertest.Rand(seed)
		features := solvertest.SomeOf(rng, solvertest.AllFeatures|solvertest.Workday|solvertest.Transfers)
		if seed%3 == 0 {
			features |= solvertest.Docks
		}
		if seed%2 == 0 {
			features |= solvertest.Plates | solvertest.SomeOf(rng, solvertest.Fleet)
		}
		p := solvertest.Enrich(rng, solvertest.Plan(rng, 15+rng.IntN(25)), features)
		whole := search.NewModel(p, solution.Solution{})
		start := whole.FirstRoutes(t.Context(), solution.Solution{})
		regions := min(2+rng.IntN(3), region.Vehicles(start.Routes))
		if regions < 2 {
			continue
		}
		divided++
		dealt := region.Division{Routes: start.Routes, RegionOf: region.Divide(p, start.Routes, regions, rng), Regions: regions, Seed: rng.Uint64()}
		collected, cost := dealt, 0.0
		for index := range regions {
			r := region.Cut(p, dealt, index)
			routes, _ := r.Routes(dealt)
			if _, err := solution.Verify(r.Problem, solution.Solution{Routes: routes}); err != nil || len(routes) == 0 {
				t.Fatalf("seed %d: region %d has %d routes: %v", seed, index, len(routes), err)
			}
			a := search.NewAnnealer(whole.Part(r.Problem, r.Stops, r.Taken, solution.Solution{Routes: routes}), rng)
			a.Load(t.Context(), routes)
			a.Anneal(t.Context(), a.CostScale(), 1)
			collected, cost = r.Replace(collected, a.Record().Routes), cost+a.Record().Score.Cost
		}
		score, err := solution.Verify(p, solution.Solution{Routes: collected.Routes})
		if err != nil || math.Abs(score.Cost-cost) > 1e-6*max(cost, 1) {
			t.Errorf("seed %d: the regions cost %v, and together %v: %v", seed, cost, score.Cost, err)
		}
	}
	if divided < 20 {
		t.Errorf("only %d plans had routes to divide", divided)
	}
}

func TestRegionsAreEvenAndChange(t *testing.T) {
	rng := solvertest.Rand(1)
	p := solvertest.Day(rng, 400)
	start := savings.Solve(p)
	const regions = 7
	regionOf := region.Divide(p, start.Routes, regions, rng)
	visits := make([]int, regions)
	for i, route := range start.Routes {
		visits[regionOf[i]] += len(route.Visits)
	}
	if slices.Max(visits) > slices.Min(visits)*5/4 {
		t.Errorf("the regions have %v visits", visits)
	}
	if slices.Equal(regionOf, region.Divide(p, start.Routes, regions, rng)) {
		t.Error("the next division is the same")
	}
}

func TestRegionsKeepTheirHomes(t *testing.T) {
	routes := solvertest.Trips(solvertest.Line(1, 1, 1, 1, 1), []int{0, 1}, []int{2}, []int{3, 4})
	var homes region.Homes
	homes.Settle(region.Division{Routes: routes, RegionOf: []int{0, 0, 1}, Regions: 2}, 5)
	next := region.Division{Routes: routes, RegionOf: []int{1, 0, 0}, Regions: 2}
	if homes.Settle(next, 5); !slices.Equal(next.RegionOf, []int{0, 1, 1}) {
		t.Errorf("got the regions %v, want [0 1 1]", next.RegionOf)
	}
}

func TestAPastIsNotSeparable(t *testing.T) {
	p := solvertest.Line(3, 4)
	routes := savings.Solve(p).Routes
	if !region.Separable(p) || !region.Separable(solvertest.WithPrevious(p, routes, 0)) {
		t.Error("a plain plan is not separable")
	}
	locked := solvertest.WithPrevious(solvertest.Line(3, 4), routes, 0)
	locked.Previous[0].Locked = true
	if region.Separable(locked) || region.Separable(solvertest.WithPrevious(p, routes, 5)) {
		t.Error("a plan with locks or a change cost is separable")
	}
}

// withTrucks returns a day whose vehicles drive several trips, and its first routes.
func withTrucks(t *testing.T, stops int) (*problem.Problem, []problem.Route) {
	t.Helper()
	p := solvertest.Day(solvertest.Rand(1), stops)
	for i := range p.Stops {
		p.Stops[i].Windows, p.Stops[i].Demand = nil, 3*p.Stops[i].Demand
	}
	trips := savings.Solve(p).Solution
	for i := range p.Types {
		p.Types[i].Tariff.PerVehicle, p.Types[i].MaxShift = 500, 12*3600
	}
	return p, search.NewModel(p, trips).FirstRoutes(t.Context(), trips).Routes
}

func TestUntangledRegionsShareFewOrdersAndNoVehicle(t *testing.T) {
	const regions = 4
	p, routes := withTrucks(t, 300)
	d := region.Untangle(p, routes, regions, solvertest.Rand(1))
	if _, err := solution.Verify(p, solution.Solution{Routes: d.Routes}); err != nil || !region.IsTangled(routes) {
		t.Fatalf("%d trips have %d vehicles: %v", len(routes), region.Vehicles(routes), err)
	}
	homes := map[[2]int]int{}
	for i, route := range d.Routes {
		vehicle := [2]int{route.Type, route.Vehicle}
		if home, known := homes[vehicle]; known && home != d.RegionOf[i] {
			t.Fatalf("vehicle %v drives in the regions %d and %d", vehicle, home, d.RegionOf[i])
		}
		homes[vehicle] = d.RegionOf[i]
	}
	shared := func(regionOf []int) (orders int) {
		last := map[int]int{}
		for i, route := range routes {
			for _, v := range route.Visits {
				if other, known := last[v.Stop]; known && other != regionOf[i] {
					orders++
				}
				last[v.Stop] = regionOf[i]
			}
		}
		return orders
	}
	if untangled, byDay := shared(d.RegionOf), shared(region.Divide(p, routes, regions, solvertest.Rand(1))); 2*untangled > byDay {
		t.Errorf("untangled regions share %d orders, and those of whole days %d", untangled, byDay)
	}
}
