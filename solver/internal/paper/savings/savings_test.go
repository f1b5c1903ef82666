package savings

import (
	"fmt"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/problem"
)

// describe writes each trip as "truck a:3 b:7".
func describe(p *problem.Problem, s solution.Solution) []string {
	var trips []string
	for _, route := range s.Routes {
		text := p.Types[route.Type].Name
		for _, visit := range route.Visits {
			text += fmt.Sprintf(" %s:%d", p.Stops[visit.Stop].ID, visit.Quantity)
		}
		trips = append(trips, text)
	}
	return trips
}

func addVan(p *problem.Problem) {
	p.Types = append(p.Types, problem.VehicleType{Name: "van", Capacity: 4, Count: problem.Unlimited, Tariff: problem.Tariff{Fixed: 70, PerKm: 1}})
}

func TestSolve(t *testing.T) {
	for name, test := range map[string]struct {
		demands []int64
		change  func(*problem.Problem)
		want    []string
	}{
		"no demand": {[]int64{0}, addVan, nil},
		"full loads first, then the smallest vehicle": {
			[]int64{23}, addVan, []string{"truck a:10", "truck a:10", "van a:3"},
		},
		"a joined trip takes a larger vehicle": {[]int64{3, 3}, addVan, []string{"truck b:3 a:3"}},
		"the largest saving goes first":        {[]int64{5, 5, 5}, addVan, []string{"truck c:5 b:5", "truck a:5"}},
		"no join at a loss": {[]int64{3, 3}, func(p *problem.Problem) {
			addVan(p)
			p.Types[0].Tariff.Fixed = 500
		}, []string{"van a:3", "van b:3"}},
		"a short fleet joins at a loss": {[]int64{3, 3, 3}, func(p *problem.Problem) {
			addVan(p)
			p.Types[0].Tariff.Fixed, p.Types[0].Count, p.Types[1].Count = 500, 1, 1
		}, []string{"van a:3", "truck c:3 b:3"}},
		"a scarce type goes to the stop that takes no other": {[]int64{10, 8}, func(p *problem.Problem) {
			addVan(p)
			p.Types[0].Count, p.Stops[1].Types = 1, []int{0}
		}, []string{"truck b:8", "van a:4", "van a:4", "van a:2"}},
		"leftovers are split over the room left": {[]int64{7, 6, 7}, func(p *problem.Problem) {
			p.Types[0].Count = 2
		}, []string{"truck b:3 a:7", "truck b:3 c:7"}},
		"maxVisits ends the full loads": {[]int64{35}, func(p *problem.Problem) {
			p.Stops[0].MaxVisits = 2
		}, []string{"truck a:10", "truck a:10"}},
		"a one-way ring": {[]int64{1, 1, 1}, func(p *problem.Problem) {
			for from, row := range p.Travel.Matrix {
				for to := range row {
					if to != (from+1)%len(row) {
						row[to] = solvertest.NoRoad
					}
				}
			}
		}, []string{"truck a:1 b:1 c:1"}},
		"a full load is full by weight": {[]int64{9}, func(p *problem.Problem) {
			addVan(p)
			p.Measures, p.Stops[0].Loads, p.Types[0].Limits = []string{"kg"}, []float64{900}, []float64{650}
		}, []string{"truck a:6", "van a:3"}},
		"a full load is what there is time to unload": {[]int64{9}, func(p *problem.Problem) {
			p.Stops[0].ServicePerStep, p.Types[0].MaxDuration = 600, 7*600
		}, []string{"truck a:5", "truck a:4"}},
		"full loads leave enough for the last delivery": {[]int64{35}, func(p *problem.Problem) {
			p.Stops[0].MinDelivery = 8
		}, []string{"truck a:10", "truck a:9", "truck a:8", "truck a:8"}},
		"leftovers leave enough for the last delivery": {[]int64{6, 6, 7}, func(p *problem.Problem) {
			p.Types[0].Count, p.Stops[0].Priority, p.Stops[2].Priority, p.Stops[1].MinDelivery = 2, 1, 1, 3
		}, []string{"truck b:3 a:6", "truck b:3 c:7"}},
		"an open end runs outward": {[]int64{3, 3}, func(p *problem.Problem) {
			p.Types[0].OpenEnd, p.Types[0].MaxMetres = true, 20_000
		}, []string{"truck a:3 b:3"}},
		"an optional order is not left in part": {[]int64{7, 6}, func(p *problem.Problem) {
			p.Types[0].Count, p.Stops[0].Optional = 1, true
		}, []string{"truck b:6"}},
		"an optional order takes no room from another": {[]int64{6, 1, 4, 6}, func(p *problem.Problem) {
			p.Types[0].Count, p.Stops[2].Optional = 1, true
		}, []string{"truck a:3 d:6 b:1"}},
		"a near depot beats a smaller vehicle": {[]int64{0, 0, 0, 0, 3}, func(p *problem.Problem) {
			// The first stop's place becomes a second depot.
			addVan(p)
			p.Depots, p.Stops = append(p.Depots, p.Depots[0]), p.Stops[1:]
			p.Types[0].Depot, p.Types[0].Tariff.Fixed = 1, 80
		}, []string{"truck e:3"}},
	} {
		t.Run(name, func(t *testing.T) {
			p := solvertest.Line(test.demands...)
			test.change(p)
			got := Solve(p)
			solvertest.Check(t, p, got)
			anyOrder := cmpopts.SortSlices(func(a, b string) bool { return a < b })
			if diff := cmp.Diff(test.want, describe(p, got.Solution), anyOrder); diff != "" {
				t.Errorf("trips (-want +got):\n%s", diff)
			}
		})
	}
}

func TestSolveLeavesNothingThatASpareVehicleCouldTake(t *testing.T) {
	for seed := range 500 {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			p := solvertest.Plan(solvertest.Rand(seed), seed%40)
			checkNoSpareTrip(t, p, Solve(p))
			p = solvertest.Enrich(solvertest.Rand(seed), p, solvertest.Feature(seed)%solvertest.AllFeatures+1)
			checkNoSpareTrip(t, p, Solve(p))
		})
	}
}

func TestAPassThatRunsOutOfWorkStillUsesTheFleet(t *testing.T) {
	for seed := range 500 {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			p := solvertest.Plan(solvertest.Rand(seed), seed%40)
			for _, p := range []*problem.Problem{p, solvertest.Enrich(solvertest.Rand(seed), p, solvertest.AllFeatures)} {
				b := newBuilder(p)
				b.patience = seed * seed
				got, _ := b.baseline(t.Context())
				checkNoSpareTrip(t, p, got)
			}
		})
	}
}

func checkNoSpareTrip(t *testing.T, p *problem.Problem, got solution.Scored) {
	t.Helper()
	solvertest.Check(t, p, got)
	if slices.ContainsFunc(p.Stops, func(s problem.Stop) bool { return s.Optional }) {
		return // An optional order that is taken back frees its vehicles.
	}
	for stop := range p.Stops {
		for vehicle := range p.Types {
			extra := problem.Route{Type: vehicle, Visits: []problem.Visit{{Stop: stop, Quantity: p.Stops[stop].LeastDelivery()}}}
			more := solution.Solution{Routes: append([]problem.Route{extra}, got.Routes...)}
			if _, err := solution.Verify(p, more); err == nil {
				t.Fatalf("type %d could still serve stop %d", vehicle, stop)
			}
		}
	}
}

func TestSolveServesEverythingFromManySmallDepots(t *testing.T) {
	p := solvertest.Day(solvertest.Rand(1), 200)
	fleet := p.Types
	p.Types = nil
	for depot := range 2 * fewDepots {
		if depot > 0 {
			// A stop's place becomes a depot.
			p.Depots, p.Stops = append(p.Depots, p.Depots[0]), p.Stops[1:]
		}
		for _, vehicle := range fleet {
			vehicle.Depot, vehicle.Count = depot, 7
			p.Types = append(p.Types, vehicle)
		}
	}
	got := Solve(p)
	solvertest.Check(t, p, got)
	if got.Score.Unserved != 0 {
		t.Errorf("%d is unserved", got.Score.Unserved)
	}
}

func TestSolveNeverBeatsBruteForce(t *testing.T) {
	for seed := range 400 {
		rng := solvertest.Rand(seed)
		p := solvertest.Enrich(rng, solvertest.Tiny(rng), solvertest.Feature(seed)&solvertest.AllFeatures)
		if got, optimum := Solve(p).Score, solvertest.Optimum(p); got.Better(optimum) {
			t.Errorf("seed %d: %+v beats the optimum %+v", seed, got, optimum)
		}
	}
}

func TestSolveLinksFarClustersOnALargePlan(t *testing.T) {
	p := solvertest.Day(solvertest.Rand(1), 1500)
	p.Types = []problem.VehicleType{{Capacity: problem.MaxQuantity, Count: problem.Unlimited, Tariff: problem.Tariff{Fixed: 1000}}}
	for i := range p.Stops {
		p.Stops[i].Windows = nil
		p.Travel.Points[p.Place(i)].X += float64(1000 * (i % 5))
	}
	got := Solve(p)
	solvertest.Check(t, p, got)
	if len(got.Routes) != 1 || got.Score.Unserved != 0 {
		t.Errorf("got %d trips and %+v, want everything on one", len(got.Routes), got.Score)
	}
}

func TestSolveStopsAtMaxTrips(t *testing.T) {
	p := solvertest.Line(problem.MaxQuantity, problem.MaxQuantity)
	addVan(p)
	got := Solve(p)
	solvertest.Check(t, p, got)
	if len(got.Routes) != problem.MaxTrips {
		t.Errorf("got %d trips, want %d", len(got.Routes), problem.MaxTrips)
	}
}

func BenchmarkSolve(b *testing.B) {
	for name, build := range solvertest.Extremes() {
		b.Run(name, func(b *testing.B) {
			p := build()
			b.ReportAllocs()
			for b.Loop() {
				Solve(p)
			}
		})
	}
}
