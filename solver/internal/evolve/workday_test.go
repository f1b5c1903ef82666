package evolve

import (
	"fmt"
	"testing"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/problem"
)

// checkBestDay wants routes as good as brute force's by the whole objective, and no better where that is exact.
func checkBestDay(t *testing.T, seed int, p *problem.Problem) {
	t.Helper()
	want := solvertest.BestDay(p)
	judge := func(found solution.Scored) solution.Scored {
		solvertest.Check(t, p, found)
		judged, _ := solution.Judge(p, found.Solution)
		return judged
	}
	var best solution.Scored
	for _, generations := range []int{4, 60} {
		if best = judge(run(t, replan(t, p, seed), generations, never)); !want.Beats(best) {
			break
		}
	}
	if want.Beats(best) || solvertest.IsExact(p) && best.Score.Better(want.Score) {
		t.Errorf("seed %d: got %+v in %d visits and %+v, but brute force gives %+v in %d and %+v",
			seed, best.Score, best.VisitCount(), best.Effort, want.Score, want.VisitCount(), want.Effort)
	}
}

func TestTinyDaysReachTheOptimumUnderEachRule(t *testing.T) {
	t.Parallel()
	for _, rule := range solvertest.WorkdayRules() {
		t.Run(fmt.Sprint(rule), func(t *testing.T) {
			t.Parallel()
			for seed := range solvertest.Seeds(25) {
				checkBestDay(t, seed, solvertest.TinyDay(solvertest.Rand(seed), rule))
			}
		})
	}
}

func TestTinyDaysReachTheOptimumUnderRulesCombined(t *testing.T) {
	t.Parallel()
	for seed := range solvertest.Seeds(60) {
		rng := solvertest.Rand(seed)
		checkBestDay(t, seed, solvertest.TinyDay(rng, solvertest.SomeOf(rng, solvertest.Workday|solvertest.AllFeatures)))
	}
}
