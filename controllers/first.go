package controllers

import (
	"context"
	"fmt"

	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/solver"
	"github.com/atoll-routing/atoll/solver/genetic"
	"github.com/atoll-routing/atoll/solver/savings"
	"github.com/atoll-routing/atoll/solver/solution"
)

// maxRepairs bounds the memory of repairs, each of which takes about that of an island.
const maxRepairs = 2

// firstRoutes returns what a run can publish before any island has searched, which may be nil.
func (r *reconciler) firstRoutes(ctx context.Context, compiled *plan.Plan) (first *solution.Scored, baseline solution.Score, err error) {
	if len(compiled.Problem.Previous) > 0 {
		return r.repair(ctx, compiled)
	}
	routes := savings.Solve(compiled.Problem)
	switch {
	case routes.Score.Shortage != "":
		return r.repair(ctx, compiled)
	case !startsFromBaseline(compiled):
		return nil, routes.Score, nil
	default:
		return &routes, routes.Score, nil
	}
}

// repair makes first routes that respect what the baseline ignores: previous trips and priorities.
func (r *reconciler) repair(ctx context.Context, compiled *plan.Plan) (first *solution.Scored, baseline solution.Score, err error) {
	if err := r.repairs.Acquire(ctx, 1); err != nil {
		return nil, baseline, err
	}
	defer r.repairs.Release(1)
	// A search that is stopped beforehand returns its start.
	stopped, stop := context.WithCancel(ctx)
	stop()
	result, err := solver.Solve(stopped, compiled.Problem, solver.Options{Settings: compiled.Settings})
	if err != nil {
		return nil, baseline, invalidPlanError{fmt.Errorf("the solver refuses the plan: %w", err)}
	}
	return result.Best, result.Baseline, nil
}

// startsFromBaseline is false for the genetic method from a random start, which is judged by the
// routes that it finds itself.
func startsFromBaseline(compiled *plan.Plan) bool {
	params := genetic.DefaultParams()
	if compiled.Settings.Genetic != nil {
		params = *compiled.Settings.Genetic
	}
	return compiled.Settings.Algorithm != solver.Genetic || params.Start != genetic.StartRandom || !needsIslands(compiled)
}
