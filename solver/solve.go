// Package solver plans a day of deliveries: it runs a ring of islands in this process and returns
// the best routes that pass the verifier. It does no I/O and knows nothing of Kubernetes.
package solver

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/atoll-routing/atoll/internal/migration"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/internal/evolve"
	"github.com/atoll-routing/atoll/solver/internal/island"
	"github.com/atoll-routing/atoll/solver/internal/search"
	"github.com/atoll-routing/atoll/solver/problem"
	"github.com/atoll-routing/atoll/solver/ring"
)

const progressInterval = 100 * time.Millisecond

// ErrNoRoutes is returned when a method ends without any feasible solution.
var ErrNoRoutes = errors.New("the search ended with no feasible routes")

// Solve searches until a limit is reached or ctx is done, and returns the best found by then.
func Solve(ctx context.Context, p *problem.Problem, options Options) (Result, error) {
	r := &run{Options: options, problem: p, started: time.Now().Add(-options.Elapsed)}
	if err := errors.Join(p.Validate(), r.complete()); err != nil {
		return Result{}, err
	}
	if err := r.Algorithm.refusal(p); err != nil {
		return Result{}, err
	}
	if err := r.findStart(ctx); err != nil {
		return Result{}, err
	}
	r.report()
	err := r.search(ctx)
	result := r.result()
	if err == nil && result.Best == nil {
		err = ErrNoRoutes
	}
	return result, err
}

// run is one call of Solve.
type run struct {
	Options
	problem  *problem.Problem
	started  time.Time
	baseline solution.Score
	// start is nil if the method must find its own first routes.
	start   *solution.Scored
	islands []*island.Island
	// model is made when first needed.
	model      *search.Model
	bound      atomic.Pointer[ring.Bound]
	finishesAt atomic.Pointer[time.Time]
}

func (r *run) search(ctx context.Context) error {
	if r.Algorithm == Savings || ctx.Err() != nil || r.Limits.Time > 0 && time.Since(r.started) >= r.Limits.Time {
		return nil
	}
	ctx, cancel := r.untilFinished(ctx)
	defer cancel()
	newSearch := r.method(ctx)
	group, ctx := errgroup.WithContext(ctx)
	// The relays and the proof end with the group's context, which is once every island has.
	var relays sync.WaitGroup
	defer relays.Wait()
	relays.Go(func() { r.prove(ctx) })
	teams := r.teams()
	for index, transport := range migration.Local(r.Islands, r.Link) {
		runner := &island.Island{
			Problem: r.problem, Search: newSearch(index), Transport: transport,
			Limits: r.Limits, Migration: r.Migration, Started: r.started, EndsAt: r.endsAt,
		}
		r.islands = append(r.islands, runner)
		leave := func() {}
		if search, ok := runner.Search.(*evolve.Search); ok && teams != nil {
			relay := search.Join(teams[index])
			relays.Go(func() { relay(ctx) })
			leave = search.Leave
		}
		group.Go(func() error {
			defer leave()
			return runner.Run(ctx)
		})
	}
	done := make(chan error, 1)
	go func() { done <- group.Wait() }()
	ticker := time.NewTicker(progressInterval)
	defer ticker.Stop()
	for {
		select {
		case err := <-done:
			return err
		case <-ticker.C:
			r.report()
			if now := r.result(); now.Best != nil && r.Limits.IsCloseEnough(now.Bound, now.Best.Score.Cost+now.Best.Score.Penalty, now.Best.Score.Unserved) {
				cancel()
			}
		}
	}
}

func (r *run) report() {
	if r.OnProgress != nil {
		r.OnProgress(r.result())
	}
}

func (r *run) result() Result {
	result := Result{Best: r.start, Baseline: r.baseline, Elapsed: time.Since(r.started), Islands: make([]island.Stats, r.Islands)}
	if proven := r.bound.Load(); proven != nil {
		result.Bound = *proven
	}
	for i, runner := range r.islands {
		result.Islands[i] = runner.Stats()
		result.Best = better(result.Best, result.Islands[i].Best)
	}
	return result
}

func better(a, b *solution.Scored) *solution.Scored {
	if a == nil || b != nil && b.Beats(*a) {
		return b
	}
	return a
}
