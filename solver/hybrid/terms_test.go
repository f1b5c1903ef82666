package hybrid

import (
	"math"
	"testing"

	"github.com/atoll-routing/atoll/solver/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/problem"
	"github.com/atoll-routing/atoll/solver/ring"
	"github.com/atoll-routing/atoll/solver/solution"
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

// followMoves checks every state that a move leaves, and not only a record, against the verifier.
func followMoves(t *testing.T, seed int, s *Search) {
	t.Helper()
	e := s.engine
	if e.servable == 0 {
		return
	}
	s.conceive(ring.Clock{})
	for move := range 300 {
		e.move(e.nextSeed(true), s.thermostat.founder)
		if move%50 == 0 {
			e.promote(t.Context())
			e.tidy()
		}
		want, err := solution.Verify(e.problem, e.current())
		got := e.score(e.shortageText())
		if err != nil || got.Unserved != want.Unserved || got.Shortage != want.Shortage ||
			math.Abs(got.Cost-want.Cost)+math.Abs(got.Penalty-want.Penalty) > 1e-6 {
			t.Fatalf("seed %d, move %d: the engine has %+v and the verifier %+v, %v", seed, move, got, want, err)
		}
	}
}

func TestTotalsFollowEveryMoveUnderTerms(t *testing.T) {
	for _, set := range featureSets {
		t.Run(set.name, func(t *testing.T) {
			for seed := range seeds(20) {
				rng := solvertest.Rand(seed)
				followMoves(t, seed, newSearch(solvertest.Enrich(rng, solvertest.Plan(rng, 15), set.features), seed))
			}
		})
	}
}

func TestTinyPlansWithTermsReachTheOptimum(t *testing.T) {
	for _, set := range featureSets {
		t.Run(set.name, func(t *testing.T) {
			for seed := range seeds(100) {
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
