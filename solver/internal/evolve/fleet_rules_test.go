package evolve

import (
	"testing"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/problem"
)

// forEachFleetRule tries random plans with each rule of the real fleet alone, and with some of all the features.
func forEachFleetRule(t *testing.T, seeds int, all solvertest.Feature, check func(t *testing.T, seed int, features solvertest.Feature)) {
	t.Helper()
	for _, rule := range solvertest.FleetRules() {
		t.Run(rule.String(), func(t *testing.T) {
			t.Parallel()
			for seed := 1; seed <= solvertest.Seeds(seeds); seed++ {
				check(t, seed, rule)
			}
		})
	}
	t.Run("Combined", func(t *testing.T) {
		t.Parallel()
		for seed := 1; seed <= solvertest.Seeds(seeds); seed++ {
			if seed%2 == 0 {
				check(t, seed, all)
			} else {
				check(t, seed, solvertest.SomeOf(solvertest.Rand(-seed), all))
			}
		}
	})
}

// The search does not find the optimum of every such plan: with more seeds it misses one in some hundreds.
func TestTinyDaysOfTheFleetReachTheOptimum(t *testing.T) {
	t.Parallel()
	forEachFleetRule(t, 4, solvertest.Fleet|solvertest.Workday|solvertest.AllFeatures, func(t *testing.T, seed int, features solvertest.Feature) {
		t.Helper()
		p := solvertest.TinyDay(solvertest.Rand(seed), features)
		want := solvertest.BestDay(p).Score
		got := searchUntil(t, p, seed, func(found solution.Score) bool { return !want.Better(found) })
		if want.Better(got) || solvertest.IsExact(p) && got.Better(want) {
			t.Errorf("seed %d, %v: got %+v, but brute force gives %+v", seed, features, got, want)
		}
	})
}

func TestPlansAroundAKnownScheduleAreServedInFull(t *testing.T) {
	t.Parallel()
	forEachFleetRule(t, 4, solvertest.AroundKnown, func(t *testing.T, seed int, features solvertest.Feature) {
		t.Helper()
		p, _ := solvertest.Known(solvertest.Rand(seed), 2+seed%4, features)
		if got := searchUntil(t, p, seed, func(found solution.Score) bool { return found.Unserved == 0 }); got.Unserved > 0 {
			t.Errorf("seed %d, %v: %d unserved", seed, features, got.Unserved)
		}
	})
}

// searchUntil returns the verified score of a short search, or of a longer one if that is not good enough.
func searchUntil(t *testing.T, p *problem.Problem, seed int, isEnough func(solution.Score) bool) (score solution.Score) {
	t.Helper()
	for _, generations := range []int{1, 4, 60} {
		found := run(t, replan(t, p, seed), generations, never)
		if solvertest.Check(t, p, found); isEnough(found.Score) {
			return found.Score
		}
		score = found.Score
	}
	return score
}
