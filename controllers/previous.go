package controllers

import (
	"context"
	"fmt"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/operator/overflow"
	"github.com/atoll-routing/atoll/internal/plan"
)

// Previous routes live in immutable ConfigMaps. The write that drops a result from the status is
// the one that names them in status.previous, so there is no moment at which they could be lost.

const (
	// reasonRoutesLost is for previous routes whose ConfigMaps someone has deleted.
	reasonRoutesLost = "PreviousRoutesLost"
	// maxPackedBytes bounds a copy of another plan's routes in the status.
	maxPackedBytes = 96 << 10
)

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
	// Routes that cannot be read were not written by a board, and count for nothing.
	if given, _ := overflow.Given(p.board, before.Run); given != nil {
		edited := *before
		edited.Result = given
		return newPrevious(startFrom, p.stage(&edited, before.Run, given.Routes), nil)
	}
	if result := before.Result; result != nil && !isDraft(before, &p.plan.Spec) {
		own := p.stage(before, before.Run, result.Routes)
		own.ConfigMaps = slices.Clone(result.RouteConfigMaps)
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
// lock, a later now or an event rules that out: it means the trips as the status shows them.
func isDraft(status *v1alpha1.RoutingPlanStatus, next *v1alpha1.RoutingPlanSpec) bool {
	if startingRoutes(status.Previous) == nil || isFinal(status.Phase) || status.SearchTime.Duration > 0 ||
		startFromOf(status) != startFromIn(next) || len(next.Events) > 0 || plan.Seconds(next.Now) > plan.Seconds(status.Result.Now) {
		return false
	}
	// Routes in ConfigMaps show no locks here, so all of theirs count as new.
	locked := map[string]bool{}
	for i := range status.Result.Routes {
		locked[status.Result.Routes[i].ID] = status.Result.Routes[i].Locked
	}
	return !slices.ContainsFunc(next.LockedRoutes, func(id string) bool { return !locked[id] })
}

// stagedRoutes are routes that savePrevious has yet to put into their record.
type stagedRoutes struct {
	record *v1alpha1.SavedRoutes
	ring   ring
	routes []v1alpha1.Route
}

// stage returns the record of a status's result, whose ConfigMaps will be named after the given run.
func (p *pass) stage(source *v1alpha1.RoutingPlanStatus, run string, routes []v1alpha1.Route) *v1alpha1.SavedRoutes {
	record := &v1alpha1.SavedRoutes{
		Run: source.Run, StartFrom: startFromOf(source), Now: source.Result.Now, LastTripNumber: source.Result.LastTripNumber, Crew: source.Result.Crew,
		Date: source.Result.Date, Revision: source.Result.Revision, Holds: source.Result.Holds,
	}
	p.staged = append(p.staged, stagedRoutes{record, ring{plan: p.plan, run: run}, routes})
	return record
}

// savePrevious stores the staged routes in ConfigMaps, or in the status if the cluster refuses those.
// A plan's own always fit there, since they came from there. A large copy of another's has to wait.
func (r *reconciler) savePrevious(ctx context.Context, p *pass) (lack error) {
	for _, staged := range p.staged {
		previous := p.status.Previous
		if previous == nil || staged.record != previous.Own && staged.record != previous.Copied {
			continue
		}
		names, refusal := r.createConfigMaps(ctx, buildConfigMaps(staged.ring, staged.routes, nil))
		if refusal == nil {
			staged.record.ConfigMaps = append(names, staged.record.ConfigMaps...)
			continue
		}
		if staged.record.Packed = overflow.Pack(staged.routes); staged.record == previous.Copied && len(staged.record.Packed) > maxPackedBytes {
			p.status.Previous, lack = newPrevious(previous.StartFrom, previous.Own, nil), waitingError{*refused(refusal.Error())}
		}
	}
	p.staged = nil
	return lack
}

// readSaved returns previous routes as a result, which is empty if there are none.
func (r *reconciler) readSaved(ctx context.Context, namespace string, saved *v1alpha1.SavedRoutes) (*v1alpha1.Result, error) {
	if saved == nil {
		return &v1alpha1.Result{}, nil
	}
	result, err := overflow.Saved(saved)
	if err != nil {
		return nil, err
	}
	return r.wholeResult(ctx, namespace, result)
}

// replacePrevious is for a run whose previous routes were in a ConfigMap that someone has deleted.
// It takes the next best: the run's own result, a new copy from the plan in startFrom, or nothing.
func (r *reconciler) replacePrevious(ctx context.Context, p *pass, lost string) error {
	start, own := startingRoutes(p.status.Previous), p.status.Previous.Own
	r.warn(p.plan, cause{reasonRoutesLost, fmt.Sprintf("The run cannot start from the result of run %s: the ConfigMap %q is gone.", start.Run, lost)})
	if own == start {
		own = nil
	}
	p.status.Previous = newPrevious(startFromOf(&p.status), own, nil)
	p.status.Previous, p.status.Result = p.inherit(&p.status), nil
	p.writeAtOnce = true
	return r.savePrevious(ctx, p)
}
