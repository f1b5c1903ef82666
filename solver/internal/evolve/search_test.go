package evolve

import (
	"testing"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/internal/island"
	"github.com/atoll-routing/atoll/solver/internal/paper/savings"
	"github.com/atoll-routing/atoll/solver/internal/search"
	"github.com/atoll-routing/atoll/solver/problem"
)

func newSearch(p *problem.Problem, seed int) *Search {
	start := savings.Solve(p)
	return New(search.NewModel(p, start.Solution), start, solvertest.Rand(seed))
}

// run steps a search until done reports true or the generations are spent, and returns its best.
func run(tb testing.TB, s *Search, generations int, done func(solution.Scored) bool) solution.Scored {
	tb.Helper()
	best, _ := s.Best()
	for generation := 0; generation < generations && !done(best); generation++ {
		s.Step(tb.Context(), island.Clock{Progress: float64(generation) / float64(generations), Patience: 1})
		best, _ = s.Best()
	}
	return best
}

func never(solution.Scored) bool { return false }

func TestOwnCostEqualsTheVerifiers(t *testing.T) {
	t.Parallel()
	for seed := range 25 {
		rng := solvertest.Rand(seed)
		p := solvertest.Plan(rng, 3+rng.IntN(25))
		s := newSearch(p, seed)
		best := run(t, s, 14, func(best solution.Scored) bool {
			solvertest.Check(t, p, best)
			if _, err := solution.Verify(p, s.annealer.Current()); err != nil {
				t.Fatalf("seed %d: the routes being annealed: %v", seed, err)
			}
			return false
		})
		solvertest.Check(t, p, best)
		if s.start.Score.Better(best.Score) {
			t.Errorf("seed %d: %+v is worse than the start, %+v", seed, best.Score, s.start.Score)
		}
	}
}

func TestTinyPlansReachTheOptimum(t *testing.T) {
	t.Parallel()
	for seed := range solvertest.Seeds(300) {
		checkOptimal(t, seed, solvertest.Tiny(solvertest.Rand(seed)))
	}
}
