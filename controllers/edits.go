package controllers

import (
	"context"
	"fmt"
	"slices"

	"k8s.io/apimachinery/pkg/api/meta"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
)

var (
	upToDate     = cause{reason: v1alpha1.ReasonUpToDate}
	filesChanged = cause{v1alpha1.ReasonFilesChanged, "A ConfigMap has changed since the plan was solved, and the routes are for what it held before. " + howToAsk}
	changedLate  = cause{v1alpha1.ReasonDayOver, "The plan has changed since its day was over, and the routes are for what it said before. " + howToAsk}
)

const howToAsk = "To solve it again, run kubectl atoll replan or change spec.refresh."

// followEdits keeps the stored status, or starts a new run if the plan has something else to solve.
func (r *reconciler) followEdits(ctx context.Context, p *pass) {
	if readiness(&p.status).reason == v1alpha1.ReasonUndecodable {
		p.status.Phase, p.status.Conditions = "", nil
	}
	if p.status.Run == "" {
		p.startRun(nil)
	}
	found := r.followFiles(ctx, p)
	// Each leader checks for itself, since an older release may have overlooked fields of this spec.
	key := fmt.Sprint(p.plan.Generation, found.id, len(found.missing), p.status.Run, p.status.Fingerprint, isFinal(p.status.Phase))
	if key != p.memo.followed || p.isEdited() {
		before := p.status
		before.Conditions = slices.Clone(before.Conditions)
		if r.followEdit(ctx, p, found); sameStatus(before, p.status) {
			p.memo.followed = key
		}
	}
	if !isFinal(p.status.Phase) {
		p.adopt(found.inputs)
	}
}

// isEdited reports whether the status has yet to take note of the spec or the day.
func (p *pass) isEdited() bool {
	return p.status.ObservedGeneration != p.plan.Generation || !plan.SameDay(p.day, p.status.Day)
}

func (r *reconciler) followEdit(ctx context.Context, p *pass, found *files) {
	known, finished := p.subject(), isFinal(p.status.Phase)
	asked := finished && p.isAsked()
	sameSpec := p.isStatusOfSpec()
	// A file that has gone is no change, until someone asks for what it holds now.
	unchanged := sameSpec && startsWith(p.status.Inputs, found.inputs) && (!asked || len(found.missing) == 0)
	if finished && known == nil && !unchanged {
		r.guessSubject(ctx, p)
	}
	switch {
	case p.isGivenTime():
		r.replaceRun(ctx, p)
	case unchanged:
		r.keepRun(ctx, p)
	case known != nil && known.Digest != "" && known.Digest == r.read(ctx, p).subject.Digest:
		roads := slices.DeleteFunc(slices.Clone(p.status.Inputs), func(input v1alpha1.Input) bool { return input.Profile == "" })
		p.status.Inputs, p.status.Subject = slices.Concat(found.inputs, roads), known
		r.acceptEdit(ctx, p)
	case !finished && sameSpec:
		p.adopt(found.inputs)
		p.observeEdit()
	case !finished, asked:
		r.replaceRun(ctx, p)
	case p.isHistory():
		p.hold(changedLate)
	case sameSpec && readiness(&p.status).reason != v1alpha1.ReasonInvalidPlan:
		// Its ConfigMaps may hold the next day's orders by now.
		p.hold(filesChanged)
	default:
		r.replaceRun(ctx, p)
	}
}

// isAsked reports whether someone has asked for this very day to be solved with its present inputs.
func (p *pass) isAsked() bool {
	if p.day != nil && !plan.SameDay(p.day, p.status.Day) {
		return true
	}
	if known := p.subject(); known != nil {
		return known.Request != requestDigest(&p.plan.Spec)
	}
	return p.plan.Spec.Refresh != ""
}

// isGivenTime reports whether an edit has moved the deadline that ended a run before any search.
func (p *pass) isGivenTime() bool {
	return isFinal(p.status.Phase) && p.plan.Generation > p.status.ObservedGeneration && p.status.SearchTime.Duration == 0 &&
		endOf(&p.status).reason == v1alpha1.ReasonDeadlineExceeded && !hasPassed(p.deadline(), p.now)
}

// isHistory reports whether a finished plan has routes for a day that is over, and is still about that day.
func (p *pass) isHistory() bool {
	if p.status.Result == nil && startingRoutes(p.status.Previous) == nil {
		return false
	}
	known := p.subject()
	if !p.isOver() || known.Date != p.plan.Spec.Date {
		return false
	}
	// A plan that was made after its day is a study of it, and one with no date moves on to the next.
	followsOwnEdits := known.Date == "" || known.DayEnd.Before(&p.plan.CreationTimestamp) && known.DayEnd.Before(p.status.StartTime)
	return !followsOwnEdits || known.Own == ownDigest(&p.plan.Spec, p.memo.files)
}

// keepRun is for a status that was written for this very spec and these files.
func (r *reconciler) keepRun(ctx context.Context, p *pass) {
	finished, readable := isFinal(p.status.Phase), len(p.memo.files.missing) == 0
	switch {
	// A restored status with no fingerprint can be trusted only until its plan's first edit.
	case p.isEdited(), p.status.Fingerprint == "" && (!finished || p.status.Run != runID(p.plan, p.status.Inputs)),
		readable && meta.IsStatusConditionTrue(p.status.Conditions, v1alpha1.ConditionInputsChanged):
		r.acceptEdit(ctx, p)
	case finished && p.status.Subject == nil:
		p.inferSubject(r.read(ctx, p))
	}
}

// acceptEdit makes the run that of a spec which has the same to solve. Its revision gets the new text.
func (r *reconciler) acceptEdit(ctx context.Context, p *pass) {
	p.status.Fingerprint = fingerprint(p.plan, p.status.Inputs)
	if isFinal(p.status.Phase) {
		// A later release may read the same files in another way, which the routes would not fit.
		if known := p.subject(); known == nil || known.Digest == r.read(ctx, p).subject.Digest {
			hasRevision := p.status.Revision > 0
			if known != nil && known.Date != p.plan.Spec.Date {
				// The next day has the same routes, and a revision of its own.
				p.status.Revision = 0
			}
			r.conclude(ctx, p, hasRevision)
		} else {
			p.status.Subject = new(*known)
			p.status.Subject.Request = requestDigest(&p.plan.Spec)
		}
		p.setCondition(v1alpha1.ConditionInputsChanged, false, upToDate)
	}
	p.observeEdit()
}

// hold keeps the routes of a finished plan that now has something else to solve, and says so.
func (p *pass) hold(why cause) {
	p.status.Subject = p.subject()
	p.setCondition(v1alpha1.ConditionInputsChanged, true, why)
	p.observeEdit()
}

func (p *pass) observeEdit() {
	if isFinal(p.status.Phase) {
		p.setCondition(v1alpha1.ConditionFinished, true, endOf(&p.status))
	}
	p.status.Day = p.day
	p.observeGeneration()
}

// replaceRun first keeps a finished result that has no revision yet. Its spec is gone by now.
func (r *reconciler) replaceRun(ctx context.Context, p *pass) {
	if p.status.CompletionTime != nil && p.status.Result != nil && p.status.Revision == 0 {
		r.keepRevision(ctx, p, v1alpha1.RoutingPlanSpec{})
	}
	p.startRun(nil)
}
