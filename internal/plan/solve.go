package plan

import (
	"context"
	"errors"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver"
	"github.com/atoll-routing/atoll/solver/problem"
	"github.com/atoll-routing/atoll/solver/ring"
)

// Solve searches in this process, under the plan's settings, until a limit is reached or ctx is
// done. It returns the best routes with their history, and the last state of the search.
func (p *Plan) Solve(ctx context.Context, options solver.Options) (*v1alpha1.Result, solver.Result, error) {
	var history []v1alpha1.CostPoint
	onProgress := options.OnProgress
	options.Settings, options.OnProgress = p.Settings, func(state solver.Result) {
		if state.Best != nil {
			history = p.Record(history, state.Elapsed, state.Best.Score)
		}
		if onProgress != nil {
			onProgress(state)
		}
	}
	found, err := solver.Solve(ctx, p.Problem, options)
	if err != nil {
		return nil, found, err
	}
	result, err := p.Result(found.Best.Solution, found.Baseline)
	if err != nil {
		return nil, found, err
	}
	SetBound(result, found.Bound, found.Best.Score)
	result.History = p.Record(history, found.Elapsed, found.Best.Score)
	return result, found, nil
}

// FirstRoutes returns the routes that Solve starts from. They are nil for the genetic method from a
// random start, which is judged by the routes that it finds itself.
func (p *Plan) FirstRoutes(ctx context.Context) (first *solution.Scored, baseline solution.Score, err error) {
	// A search that is stopped beforehand returns its start.
	stopped, stop := context.WithCancel(ctx)
	stop()
	// With no time limit, they are the same on any machine.
	settings := p.Settings
	settings.Limits = ring.Limits{Iterations: 1}
	found, err := solver.Solve(stopped, p.Problem, solver.Options{Settings: settings})
	switch {
	case !errors.Is(err, solver.ErrNoRoutes):
		return found.Best, found.Baseline, err
	case slices.ContainsFunc(p.Problem.Stops, func(stop problem.Stop) bool { return stop.Ordered() > 0 }):
		return nil, found.Baseline, nil
	default:
		return &solution.Scored{Score: found.Baseline}, found.Baseline, nil
	}
}

// MayRepair reports whether FirstRoutes may have to mend the baseline, which ignores previous trips
// and priorities. That takes about the memory of an island.
func (p *Plan) MayRepair() bool {
	return len(p.Problem.Previous) > 0 || slices.ContainsFunc(p.Problem.Stops, func(stop problem.Stop) bool { return stop.Priority != 0 })
}
