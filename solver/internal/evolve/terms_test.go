package evolve

import (
	"testing"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/problem"
)

var featureSets = []struct {
	name     string
	features solvertest.Feature
}{
	{"priorities", solvertest.Priorities},
	{"loads", solvertest.Loads},
	{"splits", solvertest.Splits},
	{"shifts", solvertest.Shifts},
	{"all", solvertest.AllFeatures},
}

func TestTinyPlansWithTermsReachTheOptimum(t *testing.T) {
	t.Parallel()
	for _, set := range featureSets {
		t.Run(set.name, func(t *testing.T) {
			t.Parallel()
			for seed := range solvertest.Seeds(100) {
				rng := solvertest.Rand(seed)
				checkOptimal(t, seed, solvertest.Enrich(rng, solvertest.Tiny(rng), set.features))
			}
		})
	}
}

// checkOptimal wants brute force's score, and its fewest visits at that score.
func checkOptimal(t *testing.T, seed int, p *problem.Problem) {
	t.Helper()
	optimum, visits := solvertest.OptimumVisits(p)
	reached := func(best solution.Scored) bool { return !optimum.Better(best.Score) && best.VisitCount() <= visits }
	best := run(t, newSearch(p, seed), 200, reached)
	solvertest.Check(t, p, best)
	if !reached(best) || best.Score.Better(optimum) {
		t.Errorf("seed %d: got %+v in %d visits, but brute force gives %+v in %d", seed, best.Score, best.VisitCount(), optimum, visits)
	}
}
