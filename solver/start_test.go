package solver_test

import (
	"testing"

	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver"
	"github.com/atoll-routing/atoll/solver/ring"
)

func TestFirstRoutesPassTheVerifierUnderEveryRule(t *testing.T) {
	t.Parallel()
	for seed := range solvertest.Seeds(10) {
		// Seed 668 parts a group, and taking that off its trips leaves one under its least load.
		rng := solvertest.Rand(660 + seed)
		p := solvertest.Enrich(rng, solvertest.Plan(rng, 8), solvertest.SomeOf(rng, ^solvertest.Feature(0)))
		if _, err := solver.Solve(t.Context(), p, solver.Options{Settings: solver.Settings{Limits: ring.Limits{Iterations: 1}}}); err != nil {
			t.Errorf("seed %d: %v", 660+seed, err)
		}
	}
}
