package controllers

import (
	"context"
	"time"

	"sigs.k8s.io/controller-runtime/pkg/log"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/autoscale"
	"github.com/atoll-routing/atoll/internal/island"
	"github.com/atoll-routing/atoll/internal/operator/fair"
	"github.com/atoll-routing/atoll/internal/operator/tracker"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/solution"
)

// lingerTime is how long a run stays open for pods that seem to be on their way.
const lingerTime = time.Minute

// outline is the little that is kept of a compiled plan while its run is not open.
type outline struct {
	// filesID is that of the files that it was made from, and inputs adds the roads to those.
	filesID string
	inputs  []v1alpha1.Input
	subject v1alpha1.Subject
	shape   shape
	size    autoscale.Size
	// needsIslands is false when the baseline is already the answer.
	needsIslands bool
	baseline     solution.Score
}

// run is a compiled plan in the operator's memory. It is open only while it has islands, or routes
// to publish.
type run struct {
	outline
	compiled *plan.Plan
	ticket   *fair.Ticket
	// best is where the tracker starts. first is best as a result, if the status does not hold it.
	best  *solution.Scored
	first *v1alpha1.Result
	// published is the solution that the stored status holds, if it holds one.
	published *solution.Scored
	// advised says that its remedies have been looked for, which waits for the end of the search.
	advised bool

	tracker *tracker.Tracker
	ringID  string
	// usedAt is when the run was opened or last had an island.
	usedAt time.Time
}

func (r *run) close() {
	if r.tracker != nil {
		r.tracker.Close()
	}
	r.ticket.Release()
}

// track points an open run's tracker at its pods, and reads its progress.
func (r *reconciler) track(ctx context.Context, p *pass, seen *observation) error {
	run := p.memo.run
	if run == nil {
		seen.progress.Elapsed = p.status.SearchTime.Duration
		return nil
	}
	if ring := p.ring(); run.ringID != ring.id() {
		follower, err := tracker.New(tracker.Config{
			Problem:  run.compiled.Problem,
			Settings: run.compiled.Settings,
			Best:     run.best,
			Bound:    p.savedBound(),
			Elapsed:  p.status.SearchTime.Duration,
			Client:   r.islandClient(ring),
			Log:      log.FromContext(ctx),
		})
		if err != nil {
			p.memo.closeRun()
			p.memo.setback = invalidPlanError{err}
			return err
		}
		if run.tracker != nil {
			run.tracker.Close()
		}
		run.tracker, run.ringID, run.usedAt = follower, ring.id(), p.now
	}
	if len(seen.targets) > 0 {
		run.usedAt = p.now
	}
	run.tracker.SetDeadline(deadlineOnSystemClock(seen.deadline, p.now))
	run.tracker.Follow(seen.targets)
	seen.progress = run.tracker.Progress()
	return nil
}

// deadlineOnSystemClock keeps the zero of a plan that has none.
func deadlineOnSystemClock(deadline, now time.Time) time.Time {
	if deadline.IsZero() {
		return deadline
	}
	return time.Now().Add(deadline.Sub(now))
}

func (r *reconciler) islandClient(ring ring) *island.Client {
	return island.NewClient(r.authority.OperatorConfig(ring.identity()), nil)
}

// shelveIfIdle closes a run that has no island and expects none soon, once the stored status holds
// all that it knows.
func (r *reconciler) shelveIfIdle(p *pass, seen *observation) {
	run, stored := p.memo.run, &p.plan.Status
	if run == nil || len(seen.targets) > 0 || seen.ending != nil {
		return
	}
	if p.wrote {
		stored = &p.status
	}
	if stored.Run != p.status.Run || p.hasUnpublished(seen) || stored.SearchTime.Duration != searchTime(seen.progress.Elapsed) {
		return
	}
	if seen.wanted == 0 || seen.obstacle() != nil || p.now.Sub(run.usedAt) > lingerTime || r.queue.IsShort() {
		p.memo.closeRun()
	}
}
