package solver_test

import (
	"reflect"
	"slices"
	"testing"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver"
	"github.com/atoll-routing/atoll/solver/problem"
	"github.com/atoll-routing/atoll/solver/ring"
)

func solveBriefly(t *testing.T, p *problem.Problem, seed int) solution.Scored {
	t.Helper()
	result, err := solver.Solve(t.Context(), p, solver.Options{Settings: solver.Settings{Seed: int64(seed), Limits: ring.Limits{Iterations: 2}}})
	if err != nil {
		t.Fatalf("seed %d: %v", seed, err)
	}
	solvertest.Check(t, p, *result.Best)
	return *result.Best
}

func randomWorkingDay(seed int) *problem.Problem {
	rng := solvertest.Rand(seed)
	return solvertest.Enrich(rng, solvertest.Plan(rng, 12), solvertest.Trucks|solvertest.SomeOf(rng, solvertest.Workday|solvertest.AllFeatures))
}

func TestAWorkingDayGoesOnAroundItsStartedAndLockedTrips(t *testing.T) {
	for seed := range solvertest.Seeds(20) {
		p, rng := randomWorkingDay(seed), solvertest.Rand(seed)
		morning := solveBriefly(t, p, seed)
		p = solvertest.WithPrevious(p, morning.Routes, float64(rng.IntN(2)*20))
		solvertest.MidDay(rng, p, problem.Seconds(8+rng.IntN(6))*3600)
		// The verifier holds the result to the started trips' times, the locks and the clock.
		if noon := solveBriefly(t, p, seed); noon.Score.Unserved > morning.Score.Unserved && !slices.ContainsFunc(p.Stops, isOptional) {
			t.Errorf("seed %d: %+v became %+v, though nothing changed", seed, morning.Score, noon.Score)
		}
	}
}

func isOptional(s problem.Stop) bool { return s.Optional || s.Priority != 0 }

func TestScheduleFindsTimesForRoutesThatHadSome(t *testing.T) {
	failed, plans := 0, solvertest.Seeds(20)
	for seed := range plans {
		p := randomWorkingDay(seed)
		solved := solveBriefly(t, p, seed).Solution
		if kept := solver.Schedule(p, solved); !reflect.DeepEqual(kept, solved) {
			t.Errorf("seed %d: times that hold were changed", seed)
		}
		bare := slices.Clone(solved.Routes)
		for i := range bare {
			bare[i].Schedule = nil
		}
		timed := solver.Schedule(p, solution.Solution{Routes: bare})
		for i, r := range timed.Routes {
			if was := solved.Routes[i]; r.Vehicle != was.Vehicle || !slices.Equal(r.Visits, was.Visits) {
				t.Fatalf("seed %d: %+v became %+v", seed, was, r)
			}
		}
		if _, err := solution.Verify(p, timed); err != nil {
			failed++
			t.Logf("seed %d: %v", seed, err)
		}
	}
	// Sharing docks is a hard problem of its own, which Schedule does not search in full.
	if failed > plans/20 {
		t.Errorf("%d of %d plans got no times", failed, plans)
	}
}
