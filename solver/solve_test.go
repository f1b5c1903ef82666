package solver_test

import (
	"context"
	"errors"
	"reflect"
	"testing"
	"time"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver"
	"github.com/atoll-routing/atoll/solver/problem"
	"github.com/atoll-routing/atoll/solver/ring"
)

var algorithms = []solver.Algorithm{solver.Hybrid, solver.Genetic, solver.MetaRaPS, solver.Savings}

func options(algorithm solver.Algorithm, generations int64) solver.Options {
	return solver.Options{Settings: solver.Settings{Algorithm: algorithm, Seed: 1, Limits: ring.Limits{Iterations: generations}}}
}

func solve(t *testing.T, p *problem.Problem, o solver.Options) solver.Result {
	t.Helper()
	result, err := solver.Solve(t.Context(), p, o)
	if err != nil {
		t.Fatalf("%s: %v", o.Algorithm, err)
	}
	solvertest.Check(t, p, *result.Best)
	return result
}

func TestARingIsNeverWorseThanTheBaseline(t *testing.T) {
	for _, algorithm := range algorithms {
		for seed := range 4 {
			o := options(algorithm, 6)
			o.Islands, o.Migration.Interval = 3, 1
			result := solve(t, solvertest.Plan(solvertest.Rand(seed), 25), o)
			if result.Baseline.Better(result.Best.Score) {
				t.Errorf("%s, seed %d: %+v is worse than the baseline, %+v", algorithm, seed, result.Best.Score, result.Baseline)
			}
			for i, island := range result.Islands {
				if island.Rejected > 0 {
					t.Errorf("%s, seed %d: island %d rejected %d migrants", algorithm, seed, i, island.Rejected)
				}
			}
		}
	}
}

func TestOneIslandRepeatsItself(t *testing.T) {
	p := solvertest.Day(solvertest.Rand(1), 20)
	for _, algorithm := range algorithms {
		o := options(algorithm, 20)
		o.Limits.Time = time.Hour
		if first, second := solve(t, p, o), solve(t, p, o); !reflect.DeepEqual(first.Best, second.Best) {
			t.Errorf("%s: two runs differ: %+v and %+v", algorithm, first.Best.Score, second.Best.Score)
		}
	}
}

func TestCancellingReturnsTheBestSoFar(t *testing.T) {
	p := solvertest.Day(solvertest.Rand(1), 50)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	o := options(solver.Hybrid, 1<<40)
	o.OnProgress = func(r solver.Result) {
		if r.Best.Score.Better(r.Baseline) {
			cancel()
		}
	}
	result, err := solver.Solve(ctx, p, o)
	if err != nil || !result.Best.Score.Better(result.Baseline) {
		t.Errorf("got %+v and error %v, want better than %+v", result.Best.Score, err, result.Baseline)
	}
}

func TestAStallLimitEndsTheRun(t *testing.T) {
	o := options(solver.Hybrid, 1<<40)
	o.Limits.StallIterations = 5
	if got := solve(t, solvertest.Line(3, 4), o).Islands[0].Generations; got != 6 {
		t.Errorf("ran %d generations, want the first and 5 more", got)
	}
}

func TestAStartIsKeptWhenNoTimeIsLeft(t *testing.T) {
	p := solvertest.Day(solvertest.Rand(1), 30)
	saved := solve(t, p, options(solver.Hybrid, 5)).Best
	o := options(solver.Hybrid, 0)
	o.Start, o.Limits.Time, o.Elapsed = &saved.Solution, time.Minute, time.Minute
	if result := solve(t, p, o); result.Best.Score != saved.Score || result.Islands[0].Generations != 0 {
		t.Errorf("got %+v after %d generations, want %+v after none", result.Best.Score, result.Islands[0].Generations, saved.Score)
	}
}

func TestADayWithNoDemandHasNoTrips(t *testing.T) {
	for _, algorithm := range algorithms {
		if best := solve(t, solvertest.Line(0, 0), options(algorithm, 3)).Best; len(best.Routes) != 0 || best.Score != (solution.Score{}) {
			t.Errorf("%s: got %+v", algorithm, best)
		}
	}
}

func TestBadOptionsAreRefused(t *testing.T) {
	overloaded := solution.Solution{Routes: []problem.Route{{Visits: []problem.Visit{{Quantity: 99}}}}}
	for name, change := range map[string]func(*solver.Options){
		"unknown algorithm": func(o *solver.Options) { o.Algorithm = "tabu" },
		"no limit":          func(o *solver.Options) { o.Limits = ring.Limits{} },
		"negative islands":  func(o *solver.Options) { o.Islands = -1 },
		"infeasible start":  func(o *solver.Options) { o.Start = &overloaded },
	} {
		o := options(solver.Hybrid, 1)
		change(&o)
		if _, err := solver.Solve(t.Context(), solvertest.Line(3), o); err == nil || errors.Is(err, solver.ErrNoRoutes) {
			t.Errorf("%s: got error %v", name, err)
		}
	}
}

func TestAMethodRefusesWhatItCannotHonour(t *testing.T) {
	p := solvertest.Line(3, 4)
	p.Stops[0].Priority, p.Types[0].OpenEnd = 1, true
	for algorithm, want := range map[solver.Algorithm]string{
		solver.Savings:  "the savings method cannot honour stops.priority; hybrid can",
		solver.MetaRaPS: "the meta-raps method cannot honour stops.priority; hybrid can",
		solver.Genetic:  "the genetic method cannot honour vehicleTypes.openEnd, stops.priority; hybrid can",
	} {
		if _, err := solver.Solve(t.Context(), p, options(algorithm, 1)); err == nil || err.Error() != want {
			t.Errorf("got error %v, want %s", err, want)
		}
	}
}

func TestARingKeepsEveryTerm(t *testing.T) {
	for seed := range 6 {
		rng := solvertest.Rand(seed)
		o := options(solver.Hybrid, 6)
		o.Islands, o.Migration.Interval = 3, 1
		for i, island := range solve(t, solvertest.Enrich(rng, solvertest.Plan(rng, 20), solvertest.AllFeatures), o).Islands {
			if island.Rejected > 0 {
				t.Errorf("seed %d: island %d rejected %d migrants", seed, i, island.Rejected)
			}
		}
	}
}

func TestALockedTripIsKeptOrRefused(t *testing.T) {
	p := solvertest.Line(3, 4)
	p.Previous = []problem.PreviousTrip{{Route: problem.Route{Visits: []problem.Visit{{Stop: 1, Quantity: 2}}}, Locked: true}}
	if best := solve(t, p, options(solver.Hybrid, 3)).Best; len(best.Routes) != 2 || !reflect.DeepEqual(best.Routes[0], solution.Previous(p, 0)) {
		t.Errorf("got %+v, want the locked trip and one more", best)
	}
	p.Stops[1].Demand = 1
	if _, err := solver.Solve(t.Context(), p, options(solver.Hybrid, 3)); !errors.As(err, new(solution.Violation)) {
		t.Errorf("a locked trip that brings more than is ordered gave the error %v", err)
	}
}
