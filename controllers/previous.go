package controllers

import (
	"context"
	"errors"
	"fmt"
	"slices"

	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
)

// Previous routes live in immutable ConfigMaps. The write that drops a result from the status is
// the one that names them in status.previous, so there is no moment at which they could be lost.

// reasonRoutesLost is for previous routes whose ConfigMaps someone has deleted.
const reasonRoutesLost = "PreviousRoutesLost"

// newPrevious returns nil if there is nothing to record.
func newPrevious(startFrom string, own, copied *v1alpha1.SavedRoutes) *v1alpha1.Previous {
	if startFrom == "" && own == nil && copied == nil {
		return nil
	}
	return &v1alpha1.Previous{StartFrom: startFrom, Own: own, Copied: copied}
}

// startingRoutes returns nil for a run that starts afresh, or that waits for another plan.
func startingRoutes(previous *v1alpha1.Previous) *v1alpha1.SavedRoutes {
	switch {
	case previous == nil:
		return nil
	case previous.Own != nil && (previous.StartFrom == "" || previous.StartFrom == previous.Own.StartFrom):
		return previous.Own
	default:
		return previous.Copied
	}
}

func previousConfigMaps(previous *v1alpha1.Previous) (names []string) {
	if previous == nil {
		return nil
	}
	for _, saved := range []*v1alpha1.SavedRoutes{previous.Own, previous.Copied} {
		if saved != nil {
			names = append(names, saved.ConfigMaps...)
		}
	}
	return names
}

// inherit returns the routes that a new run takes over from the status of the one before.
func (p *pass) inherit(before *v1alpha1.RoutingPlanStatus) *v1alpha1.Previous {
	startFrom := startFromIn(&p.plan.Spec)
	if result := before.Result; result != nil && !isDraft(before, &p.plan.Spec) {
		own := &v1alpha1.SavedRoutes{Run: before.Run, StartFrom: startFromOf(before)}
		own.ConfigMaps = slices.Concat(p.stage(before.Run, result.Routes), result.RouteConfigMaps)
		return newPrevious(startFrom, own, nil)
	}
	switch {
	case before.Previous == nil:
		return newPrevious(startFrom, nil, nil)
	case before.Previous.StartFrom == startFrom:
		return before.Previous
	default:
		return newPrevious(startFrom, before.Previous.Own, nil)
	}
}

// isDraft reports whether a result is only the repair of earlier routes that no island has worked
// on yet. The next run starts from those routes again, so that two quick edits act as one. A new
// lock rules that out: it means the trip as the status shows it.
func isDraft(status *v1alpha1.RoutingPlanStatus, next *v1alpha1.RoutingPlanSpec) bool {
	if startingRoutes(status.Previous) == nil || isFinal(status.Phase) || status.SearchTime.Duration > 0 ||
		startFromOf(status) != startFromIn(next) {
		return false
	}
	// Routes in ConfigMaps show no locks here, so all of theirs count as new.
	locked := map[string]bool{}
	for i := range status.Result.Routes {
		locked[status.Result.Routes[i].ID] = status.Result.Routes[i].Locked
	}
	return !slices.ContainsFunc(next.LockedRoutes, func(id string) bool { return !locked[id] })
}

// stage returns the names of the ConfigMaps in which savePrevious will store the routes.
func (p *pass) stage(run string, routes []v1alpha1.Route) (names []string) {
	for _, configMap := range buildConfigMaps(ring{plan: p.plan, run: run}, routes, nil) {
		names = append(names, configMap.Name)
		if !slices.ContainsFunc(p.unsaved, func(staged *corev1.ConfigMap) bool { return staged.Name == configMap.Name }) {
			p.unsaved = append(p.unsaved, configMap)
		}
	}
	return names
}

// savePrevious creates the staged ConfigMaps. Those that it could not create stay staged.
func (r *reconciler) savePrevious(ctx context.Context, p *pass) error {
	for ; len(p.unsaved) > 0; p.unsaved = p.unsaved[1:] {
		if err := r.client.Create(ctx, p.unsaved[0]); client.IgnoreAlreadyExists(err) != nil {
			return fmt.Errorf("storing the previous routes in a ConfigMap: %w", err)
		}
	}
	return nil
}

// holdBack keeps the stored status, with the only copy of its routes, and says why no run starts.
func (r *reconciler) holdBack(ctx context.Context, p *pass, refusal error) error {
	why := *refused(refusal.Error())
	p.returnWithin(idleInterval)
	if p.plan.Status.Result == nil {
		// There is no result to lose, so only the copy of another plan's has to wait.
		p.status.Previous = p.inherit(&p.plan.Status)
		return r.wait(ctx, p, why)
	}
	p.status = p.plan.Status
	p.status.Conditions = slices.Clone(p.status.Conditions)
	p.setCondition(v1alpha1.ConditionIslandsReady, false, why)
	return r.writeStatus(ctx, p)
}

// withPrevious returns a copy of the plan that starts from the run's previous routes.
func (r *reconciler) withPrevious(ctx context.Context, p *pass, compiled *plan.Plan) (*plan.Plan, error) {
	routes, err := r.previousRoutes(ctx, p)
	if err != nil {
		return nil, err
	}
	started := *compiled
	started.Problem = new(*compiled.Problem)
	if err := started.StartFrom(routes); err != nil {
		return nil, invalidPlanError{err}
	}
	return &started, nil
}

// previousRoutes reads what the run starts from. If that was deleted, it takes the next best: the
// run's own result, a new copy from the plan in startFrom, or nothing.
func (r *reconciler) previousRoutes(ctx context.Context, p *pass) ([]v1alpha1.Route, error) {
	for {
		start := startingRoutes(p.status.Previous)
		if start == nil {
			return nil, nil
		}
		if err := r.savePrevious(ctx, p); err != nil {
			return nil, err
		}
		routes, err := r.readRoutes(ctx, p.plan.Namespace, start.ConfigMaps)
		if !errors.Is(err, errRoutesLost) {
			return routes, err
		}
		r.warn(p.plan, cause{reasonRoutesLost, fmt.Sprintf("The run cannot start from the result of run %s: %v.", start.Run, err)})
		own := p.status.Previous.Own
		if own == start {
			own = nil
		}
		p.status.Previous = newPrevious(startFromOf(&p.status), own, nil)
		p.status.Previous, p.status.Result = p.inherit(&p.status), nil
		if err := r.copyStartFrom(ctx, p); err != nil {
			return nil, err
		}
	}
}
