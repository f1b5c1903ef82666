package controllers

import (
	"cmp"
	"context"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/log"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

const (
	eventAction = "Solve"
	// reasonOddInput is for what a plan may hold but probably does not mean.
	reasonOddInput = "OddInput"
	// maxNoteBytes is the limit of an event's note.
	maxNoteBytes = 1024
)

// announce tells of what a status write has changed: the phase, the inputs, or the islands and their trouble.
func (r *reconciler) announce(ctx context.Context, before *v1alpha1.RoutingPlanStatus, plan *v1alpha1.RoutingPlan) {
	after := &plan.Status
	newRun := after.Run != before.Run
	trouble := reportedTrouble(after)
	if newRun || after.Phase != before.Phase {
		why := readiness(after)
		log.FromContext(ctx).Info("The plan has a new phase", "phase", after.Phase, "reason", why.reason, "run", after.Run)
		switch {
		case why == trouble:
		case meta.IsStatusConditionTrue(after.Conditions, v1alpha1.ConditionStalled):
			r.warn(plan, why)
		default:
			r.record(plan, corev1.EventTypeNormal, why)
		}
		r.metrics.observeEnd(after)
	}
	if changed := meta.FindStatusCondition(after.Conditions, v1alpha1.ConditionInputsChanged); changed != nil &&
		changed.Status == metav1.ConditionTrue && !meta.IsStatusConditionTrue(before.Conditions, changed.Type) {
		r.warn(plan, causeOf(changed))
	}
	if chosen := after.Autoscale; chosen != nil && (newRun || before.Autoscale == nil || *chosen != *before.Autoscale) {
		r.record(plan, corev1.EventTypeNormal, cause{v1alpha1.ReasonAutoscaled, chosen.Message})
	}
	if trouble.reason != "" && (newRun || trouble.reason != reportedTrouble(before).reason) {
		r.warn(plan, trouble)
	}
}

// reportedTrouble is empty while the islands are well, or only wait for their turn.
func reportedTrouble(status *v1alpha1.RoutingPlanStatus) cause {
	why := causeOf(meta.FindStatusCondition(status.Conditions, v1alpha1.ConditionIslandsReady))
	switch why.reason {
	case v1alpha1.ReasonSearching, v1alpha1.ReasonStarting, v1alpha1.ReasonFetchingRoads, v1alpha1.ReasonPreparing, v1alpha1.ReasonQueued:
		return cause{}
	default:
		return why
	}
}

// endOf says what ended a run, which Ready does not if demand is left unserved.
func endOf(status *v1alpha1.RoutingPlanStatus) cause {
	return cmp.Or(causeOf(meta.FindStatusCondition(status.Conditions, v1alpha1.ConditionFinished)), readiness(status))
}

func readiness(status *v1alpha1.RoutingPlanStatus) cause {
	return causeOf(meta.FindStatusCondition(status.Conditions, v1alpha1.ConditionReady))
}

func causeOf(condition *metav1.Condition) cause {
	if condition == nil {
		return cause{}
	}
	return cause{condition.Reason, condition.Message}
}

func (r *reconciler) warn(plan *v1alpha1.RoutingPlan, why cause) {
	r.record(plan, corev1.EventTypeWarning, why)
}

func (r *reconciler) record(plan *v1alpha1.RoutingPlan, eventType string, why cause) {
	r.recorder.Eventf(&storedPlan{RoutingPlan: *plan}, nil, eventType, why.reason, eventAction, "%s", truncate(why.message, maxNoteBytes))
}
