package controllers

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"k8s.io/apimachinery/pkg/api/equality"
	apierrors "k8s.io/apimachinery/pkg/api/errors"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/advice"
	"github.com/atoll-routing/atoll/internal/operator/tracker"
	"github.com/atoll-routing/atoll/internal/solution"
)

const (
	// statusInterval is the least time between two status writes of one plan.
	statusInterval = 2 * time.Second
	// etcd keeps every version of an object for minutes, so a large plan's progress is written less often.
	progressBytesPerSecond = 128 << 10
	// refusalPause is the least time before routes that were refused are offered again.
	refusalPause = 10 * time.Second
)

func timeToWrite(bytes int) time.Duration {
	return time.Duration(bytes/progressBytesPerSecond) * time.Second
}

// statusIsDue throttles the status, and arranges the next pass if it has to wait.
func (p *pass) statusIsDue(seen *observation) bool {
	stored, interval := &p.plan.Status, statusInterval
	if run := p.memo.run; run != nil && run.first != nil && p.memo.resultRefusal == nil {
		p.writeAtOnce = true
	}
	if p.writeAtOnce {
		return true
	}
	if work := p.memo.work; work != nil && seen.ending == nil {
		// Most work is over in a moment, and not worth a status of its own.
		if quiet := work.since.Add(statusInterval).Sub(p.now); quiet > 0 {
			p.returnWithin(quiet)
			return false
		}
	}
	onlyProgress := stored.Phase == v1alpha1.PhaseRunning && stored.ObservedGeneration == p.plan.Generation &&
		stored.Islands == seen.running() && seen.ending == nil
	if onlyProgress {
		interval = max(interval, timeToWrite(p.memo.storedBytes))
	}
	return p.hasWaited(interval)
}

func (p *pass) hasWaited(interval time.Duration) bool {
	wait := p.memo.wroteAt.Add(interval).Sub(p.now)
	if wait > 0 {
		p.returnWithin(wait)
	}
	return wait <= 0
}

// publish stores the run's best routes and its progress.
func (r *reconciler) publish(ctx context.Context, p *pass, seen *observation) error {
	m, run := p.memo, p.memo.run
	var shown *solution.Scored
	if p.resultIsDue(seen) {
		result, best, err := p.improvedResult(seen.progress)
		if err == nil && seen.ending != nil {
			advice.AddRemedies(ctx, run.compiled, result)
		}
		if err == nil {
			err = r.makeRoom(ctx, p, result)
		}
		if m.resultRefusal = err; err == nil {
			p.status.Result, shown = result, best
		} else if retry := p.now.Add(refusalPause); retry.After(m.nextResultAt) {
			m.nextResultAt = retry
		}
	}
	if run != nil && p.status.Result != nil {
		if held := cmp.Or(shown, run.published); held != nil {
			p.status.Result = withBound(p.status.Result, seen.progress.Bound, held.Score)
		}
	}
	seen.refusal = cmp.Or(m.resultRefusal, seen.refusal)
	if p.describe(seen); isFinal(p.status.Phase) {
		r.conclude(ctx, p, true)
		p.markDayOver()
	}
	err := r.writeStatus(ctx, p)
	switch {
	case shown == nil:
	case !p.wrote:
		m.nextResultAt = time.Time{}
	default:
		if run.published == nil && len(run.compiled.Warnings) > 0 {
			r.warn(p.plan, cause{reasonOddInput, run.compiled.Warnings.Error()})
		}
		run.published, run.first, run.advised = shown, nil, seen.ending != nil
	}
	return err
}

func (p *pass) hasUnpublished(seen *observation) bool {
	run, best := p.memo.run, seen.progress.Best
	return run != nil && best != nil && (p.status.Result == nil || run.published == nil || best.Beats(*run.published) ||
		seen.ending != nil && !run.advised && advice.Lacks(p.status.Result))
}

// resultIsDue spaces out the results that go to ConfigMaps, but never the last.
func (p *pass) resultIsDue(seen *observation) bool {
	last := seen.ending != nil || len(seen.targets) == 0
	return p.hasUnpublished(seen) && (last && p.memo.resultRefusal == nil || !p.now.Before(p.memo.nextResultAt))
}

// improvedResult returns the best as a result with its history, and the solution that it holds.
func (p *pass) improvedResult(progress tracker.Progress) (result *v1alpha1.Result, best *solution.Scored, err error) {
	run := p.memo.run
	if best = progress.Best; run.first != nil && best == run.best {
		result = new(*run.first)
	} else if result, best, err = run.result(best, startingRoutes(p.status.Previous) != nil); err != nil {
		return nil, nil, err
	}
	if p.status.Result != nil && run.published != nil {
		result.History = p.status.Result.History
	}
	result.History = run.compiled.Record(result.History, progress.Elapsed, best.Score)
	return result, best, nil
}

// result also returns the solution that the result holds.
func (r *run) result(best *solution.Scored, replans bool) (*v1alpha1.Result, *solution.Scored, error) {
	result, err := r.compiled.Result(best.Solution, r.baseline)
	if err != nil {
		return nil, nil, fmt.Errorf("building the result: %w", err)
	}
	if replans {
		// The result undoes needless changes, which can make it better than the best.
		if shown, err := verified(r.compiled, result.Routes); err == nil && shown.Beats(*best) {
			best = shown
		}
	}
	return result, best, nil
}

// writeStatus is the only write to a plan. Events, and the removal of what the old status named,
// follow only once it has succeeded.
func (r *reconciler) writeStatus(ctx context.Context, p *pass) error {
	if sameStatus(p.plan.Status, p.status) || !p.writeAtOnce && !p.hasWaited(statusInterval) {
		return nil
	}
	updated := &storedPlan{RoutingPlan: v1alpha1.RoutingPlan{ObjectMeta: p.plan.ObjectMeta, Spec: p.plan.Spec, Status: p.status}}
	err := r.client.Status().Update(ctx, updated)
	if apierrors.IsConflict(err) || apierrors.IsNotFound(err) {
		// The watch brings the newer plan, or its deletion.
		return nil
	}
	p.memo.wroteAt = r.config.Clock.Now()
	if err != nil {
		r.warn(p.plan, *refused(err.Error()))
		return fmt.Errorf("writing the status: %w", err)
	}
	p.wrote = true
	if updated.ResourceVersion != p.plan.ResourceVersion {
		p.memo.replacedVersion = p.plan.ResourceVersion
	}
	r.announce(ctx, &p.plan.Status, &updated.RoutingPlan)
	return r.pruneConfigMaps(ctx, &updated.RoutingPlan)
}

// sameStatus compares the results by address, since a pass replaces one and never edits it.
func sameStatus(a, b v1alpha1.RoutingPlanStatus) bool {
	sameResult := a.Result == b.Result
	a.Result, b.Result = nil, nil
	return sameResult && equality.Semantic.DeepEqual(a, b)
}
