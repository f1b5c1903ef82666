package controllers

import (
	"context"
	"errors"
	"time"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"sigs.k8s.io/controller-runtime/pkg/client"
)

// retire looks after a plan whose final status is stored, which is the first moment that its
// islands can go. Once they have, it writes nothing until its inputs change or its day is over.
func (r *reconciler) retire(ctx context.Context, p *pass) error {
	r.release(p)
	p.markDayOver()
	err := r.writeStatus(ctx, p)
	if sameStatus(p.plan.Status, p.status) {
		// Otherwise the new status may name ConfigMaps that the stored one does not.
		err = r.pruneConfigMaps(ctx, p.plan)
	}
	return errors.Join(err, r.pruneRings(ctx, p.plan), r.expire(ctx, p))
}

// expire deletes a plan whose time to live has passed, unless it has changed meanwhile.
func (r *reconciler) expire(ctx context.Context, p *pass) error {
	ttl, finished := p.plan.Spec.TTLSecondsAfterFinished, p.status.CompletionTime
	if ttl == nil || finished == nil {
		return nil
	}
	if left := finished.Add(time.Duration(*ttl) * time.Second).Sub(p.now); left > 0 {
		p.returnWithin(left)
		return nil
	}
	return ignoreStale(r.client.Delete(ctx, &storedPlan{RoutingPlan: *p.plan}, client.Preconditions{ResourceVersion: &p.plan.ResourceVersion}))
}

// ignoreStale drops the error of a write that went by an outdated cache. The watch that updates
// the cache also brings another pass.
func ignoreStale(err error) error {
	if apierrors.IsConflict(err) {
		return nil
	}
	return client.IgnoreNotFound(err)
}
