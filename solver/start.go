package solver

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/atoll-routing/atoll/internal/methods"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/internal/apportion"
	"github.com/atoll-routing/atoll/solver/internal/paper/savings"
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/internal/search"
	"github.com/atoll-routing/atoll/solver/problem"
)

// leastStartTime is given to the first routes under any time limit, as a plan needs them whole more than it needs them soon.
const leastStartTime = 3 * time.Second

// findStart sets the baseline, and the routes that the islands start from.
func (r *run) findStart(ctx context.Context) error {
	baseline, err := findBaseline(context.WithoutCancel(ctx), r.problem)
	if err != nil {
		return fmt.Errorf("the savings routes fail the verifier: %w", err)
	}
	// A run that is stopped returns its first routes, so only the time limit cuts them short.
	if ctx = context.WithoutCancel(ctx); r.Limits.Time > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, max(r.Limits.Time-time.Since(r.started), leastStartTime))
		defer cancel()
	}
	r.baseline = baseline.Score
	switch {
	case r.Algorithm == Hybrid && (len(r.problem.Previous) > 0 || baseline.Score.Shortage != ""):
		if r.start, err = r.repairedStart(ctx, baseline.Solution); err != nil {
			return err
		}
	case !r.startsAtRandom():
		r.start = baseline
	}
	if r.Start != nil {
		saved, err := verified(r.problem, *r.Start)
		if err != nil {
			return fmt.Errorf("the routes to start from fail the verifier: %w", err)
		}
		r.start = better(r.start, saved)
	}
	return nil
}

// findBaseline returns the savings routes, with no regard to a previous plan. That method does not know
// the working day, so where a plan has one the hybrid method repairs them. No clock bounds that, or
// the baseline would depend on the machine.
func findBaseline(ctx context.Context, p *problem.Problem) (*solution.Scored, error) {
	afresh := *p
	if afresh.Previous = nil; hasStarted(p) {
		// The routes that it is compared with hold the whole day too.
		afresh.Now = 0
	}
	routes := savings.Solve(&afresh).Solution
	if slices.ContainsFunc(methods.Uses(&afresh), func(u methods.Use) bool { return u.Reach == methods.Broken }) {
		routes = search.NewModel(&afresh, solution.Solution{}).FirstRoutes(ctx, routes).Solution
	}
	return verified(&afresh, routes)
}

// apportionStart takes the savings routes of a fleet whose scarce types are shared out, if those are better.
func (r *run) apportionStart(ctx context.Context) {
	if shared := apportion.Stops(r.problem); shared != nil {
		if start, err := verified(r.problem, r.model.FirstRoutes(ctx, savings.Solve(shared).Solution).Solution); err == nil {
			r.start = better(r.start, start)
		}
	}
}

// repairedStart makes first routes for a problem whose past or whose priorities the baseline ignores.
func (r *run) repairedStart(ctx context.Context, baseline solution.Solution) (*solution.Scored, error) {
	if err := checkLocked(r.problem); err != nil {
		return nil, fmt.Errorf("the locked trips are not feasible: %w", err)
	}
	r.model = search.NewModel(r.problem, baseline)
	start, err := verified(r.problem, r.model.FirstRoutes(ctx, baseline).Solution)
	if err != nil {
		return nil, fmt.Errorf("the repaired routes fail the verifier: %w", err)
	}
	if hasStarted(r.problem) {
		// The baseline could not show which stops it is now too late for.
		r.model = nil
	}
	for _, routes := range append(previousRoutes(r.problem), baseline) {
		if other, err := verified(r.problem, routes); err == nil && (!hasStarted(r.problem) || route.IsScheduled(r.problem, routes)) {
			start = better(start, other)
		}
	}
	return start, nil
}

// previousRoutes returns a scheduled plan's previous trips as they were, if all state times. They may still hold where the
// repair, which times them afresh, loses one.
func previousRoutes(p *problem.Problem) []solution.Solution {
	if !p.NeedsSchedule() || slices.ContainsFunc(p.Previous, func(t problem.PreviousTrip) bool { return t.Schedule == nil }) {
		return nil
	}
	var previous solution.Solution
	for i := range p.Previous {
		trip := solution.Previous(p, i)
		trip.Schedule = p.Previous[i].Schedule
		previous.Routes = append(previous.Routes, trip)
	}
	return []solution.Solution{previous}
}

func hasStarted(p *problem.Problem) bool {
	return slices.ContainsFunc(p.Previous, func(t problem.PreviousTrip) bool { return t.Started })
}

func checkLocked(p *problem.Problem) error {
	locked := Schedule(p, solution.Solution{Routes: search.LockedRoutes(p)})
	if _, err := solution.Verify(p, locked); err != nil || !p.NeedsSchedule() {
		return err
	}
	for _, r := range locked.Routes {
		if r.Schedule == nil {
			return fmt.Errorf("no times were found for trip %s", p.Previous[r.Continues-1].ID)
		}
	}
	return nil
}

func verified(p *problem.Problem, routes solution.Solution) (*solution.Scored, error) {
	judged, err := solution.Judge(p, routes)
	return &judged, err
}
