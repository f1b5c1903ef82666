package search

import (
	"testing"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

func TestTotalsFollowEveryMoveOfListedVehiclesAndOfTheirReplan(t *testing.T) {
	t.Parallel()
	for seed := range solvertest.Seeds(40) {
		rng := solvertest.Rand(seed)
		features := solvertest.Plates | solvertest.SomeOf(rng, solvertest.Fleet|solvertest.Workday|solvertest.AllFeatures)
		p := solvertest.Enrich(rng, solvertest.Plan(rng, 10), features)
		p = solvertest.WithPrevious(p, followMoves(t, seed, p).Record().Routes, float64(rng.IntN(2)*20))
		solvertest.MidDay(rng, p, problem.Seconds(rng.IntN(12))*3600)
		if own := &p.Types[0]; own.Vehicles > 0 && seed%2 == 0 {
			own.Holds = []problem.Hold{{Vehicle: 1 + rng.IntN(own.Vehicles), Until: p.Now + 2*3600}}
		}
		if _, err := solution.Verify(p, route.Schedule(route.NewSchedulingModel(p), solution.Solution{Routes: LockedRoutes(p)})); err == nil {
			followMoves(t, seed, p)
		} else if p.Types[0].Holds == nil {
			t.Errorf("seed %d: the locked trips no longer hold: %v", seed, err)
		}
	}
}
