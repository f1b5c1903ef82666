package controllers

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"golang.org/x/time/rate"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/client-go/tools/events"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/operator/fair"
	"github.com/atoll-routing/atoll/internal/operator/pki"
)

// idleInterval is how often a plan that waits for its first pod is looked at again.
const idleInterval = 5 * time.Second

type reconciler struct {
	config    Config
	client    client.Client
	apiReader client.Reader
	recorder  events.EventRecorder
	authority *pki.Authority
	metrics   *planMetrics
	nudges    *rate.Limiter
	queue     *fair.Queue
	admission admission
	workers   workerShares
	memos     memos
	// readingTurn lets one pass at a time read a plan's tables.
	readingTurn sync.Mutex
	// requeue asks for a pass. It is set before the first one.
	requeue func(reconcile.Request)
}

// pass is one reconcile of one plan.
type pass struct {
	// plan has day laid over its spec. It shares the rest with the cache, and must not be changed.
	plan *v1alpha1.RoutingPlan
	day  *v1alpha1.DayState
	// board is nil unless the day has one.
	board *v1alpha1.BoardState
	// reading is nil until the pass has needed one.
	reading *reading
	// status is what the plan's should become.
	status v1alpha1.RoutingPlanStatus
	memo   *memo
	now    time.Time
	// staged holds previous routes that the status may name only once they are saved.
	staged []stagedRoutes
	// writeAtOnce lifts the throttle on the status, and wrote is set once it is stored.
	writeAtOnce, wrote bool
	// again is the time until the next pass; 0 leaves it to the watches.
	again time.Duration
}

func (p *pass) returnWithin(wait time.Duration) {
	if wait = max(wait, time.Millisecond); p.again == 0 || wait < p.again {
		p.again = wait
	}
}

// Reconcile takes a plan one step toward its routes. It waits for no island and no heavy work.
func (r *reconciler) Reconcile(ctx context.Context, request reconcile.Request) (reconcile.Result, error) {
	if !r.workers.take(request.Namespace) {
		return reconcile.Result{RequeueAfter: busyInterval}, nil
	}
	defer r.workers.give(request.Namespace)
	stored := &storedPlan{}
	err := r.client.Get(ctx, request.NamespacedName, stored, client.UnsafeDisableDeepCopy)
	if apierrors.IsNotFound(err) || stored.DeletionTimestamp != nil {
		// The garbage collector removes the children.
		r.memos.forget(request.NamespacedName)
		r.admission.leave(request.NamespacedName)
		return reconcile.Result{}, nil
	}
	if err != nil {
		return reconcile.Result{}, err
	}
	plan := &stored.RoutingPlan
	p := &pass{plan: plan, status: plan.Status, memo: r.memos.of(plan), now: r.config.Clock.Now()}
	if plan.ResourceVersion == p.memo.replacedVersion {
		// The cache has yet to see the last status write, which will bring the plan back here.
		return reconcile.Result{}, nil
	}
	p.status.Conditions = slices.Clone(p.status.Conditions)

	if stored.flaw != nil {
		err = r.setAside(ctx, p, stored)
	} else if err = r.layDay(ctx, p); err == nil {
		if r.followEdits(ctx, p); isFinal(p.status.Phase) {
			err = r.retire(ctx, p)
		} else {
			err = r.advance(ctx, p)
		}
	}
	if err != nil {
		return reconcile.Result{}, err
	}
	return reconcile.Result{RequeueAfter: p.again}, nil
}

// advance moves a run that has not finished. Neither a missing input nor a refused write stops it:
// the run goes on with what it has, so it can always be paused or ended, and the status says why.
func (r *reconciler) advance(ctx context.Context, p *pass) error {
	lack := r.settleInputs(ctx, p)
	if invalid, ok := errors.AsType[invalidPlanError](cmp.Or(p.memo.invalid(), lack)); ok {
		p.finish(v1alpha1.PhaseFailed, cause{v1alpha1.ReasonInvalidPlan, invalid.Error()})
		r.conclude(ctx, p, false)
		p.markDayOver()
		return r.writeStatus(ctx, p)
	}
	seen, err := r.observe(ctx, p)
	if err != nil {
		return err
	}
	r.prepare(ctx, p, seen, lack)
	if err := r.track(ctx, p, seen); err != nil {
		return err
	}
	r.autoscale(p, seen)
	r.decideEnd(p, seen)
	if !seen.collecting && (seen.ending == nil || seen.wanted == 0) {
		seen.refusal = r.syncChildren(ctx, p, seen)
	}
	if p.statusIsDue(seen) {
		if err := r.publish(ctx, p, seen); err != nil {
			return err
		}
	}
	r.shelveIfIdle(p, seen)
	p.scheduleNext(seen)
	return nil
}

func (p *pass) scheduleNext(seen *observation) {
	if seen.deadline.After(p.now) && seen.ending == nil {
		p.returnWithin(seen.deadline.Sub(p.now))
	}
	switch {
	case seen.collecting:
		p.returnWithin(collectInterval)
	case len(seen.targets) > 0 || seen.withheld != nil:
		p.returnWithin(statusInterval)
	case seen.wanted > 0 || seen.refusal != nil || p.memo.run != nil:
		p.returnWithin(idleInterval)
	}
}

// release gives back what a plan holds of the operator's.
func (r *reconciler) release(p *pass) {
	p.memo.close()
	r.admission.leave(client.ObjectKeyFromObject(p.plan))
}
