package solver

import (
	"context"
	"time"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/internal/hybrid"
	"github.com/atoll-routing/atoll/solver/internal/island"
	"github.com/atoll-routing/atoll/solver/internal/search"
	"github.com/atoll-routing/atoll/solver/problem"
)

// SolveWith is Solve by the hybrid method with other parameters. If it is given a clock, one island searches until
// that has run for the time limit.
func SolveWith(ctx context.Context, p *problem.Problem, options Options, params *hybrid.Params, clock func() time.Duration) (solution.Score, error) {
	r := &run{Options: options, problem: p, started: time.Now()}
	if err := r.complete(); err != nil {
		return solution.Score{}, err
	}
	if err := r.findStart(ctx); err != nil {
		return solution.Score{}, err
	}
	r.model = search.NewModel(p, r.start.Solution)
	if r.model.Params = params; clock == nil {
		err := r.search(ctx)
		return r.result().Best.Score, err
	}
	method, began := r.method(ctx)(0), clock()
	for progress := 0.0; progress < 1 && method.Step(ctx, island.Clock{Progress: progress, Patience: 1}); {
		progress = float64(clock()-began) / float64(r.Limits.Time)
	}
	best, _ := method.Best()
	return solution.Verify(p, best.Solution)
}
