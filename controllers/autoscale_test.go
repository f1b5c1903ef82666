package controllers

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"sigs.k8s.io/controller-runtime/pkg/manager"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/solution"
	limits "github.com/atoll-routing/atoll/solver/ring"
)

func TestAutoscaleChoosesTheIslandsOfOneRun(t *testing.T) {
	f := newFixture(t)
	capped := func(config *Config, _ *manager.Options) { config.MaxIslands = 8 }
	operator := f.startOperator(capped)
	plan := day("day", 201)
	plan.Spec.Autoscale = &v1alpha1.Autoscale{}
	f.create(plan)
	set := f.awaitReplicas(3)
	f.awaitEvent(corev1.EventTypeNormal, v1alpha1.ReasonAutoscaled, "Chose 3 of 1 to 8 islands for 201 orders")
	if err := f.tryPatch(`{"autoscale":{"min":17}}`); !apierrors.IsInvalid(err) {
		t.Errorf("a min above the max gives the error %v", err)
	}
	f.patch(`{"islands":7,"autoscale":{"min":4}}`)
	f.awaitReplicas(4)
	f.awaitEvent(corev1.EventTypeNormal, v1alpha1.ReasonAutoscaled, "Chose 4 of 4 to 8")
	if writes := operator.written(); slices.ContainsFunc(writes, func(write string) bool { return strings.HasSuffix(write, "/day") }) {
		t.Errorf("the operator wrote the spec: %v", writes)
	}

	// A new leader goes on from what the last one chose and proved.
	operator.stop()
	plan = f.get("day")
	bound := plan.Status.Result.Cost * 0.9
	plan.Status.Autoscale.Islands, plan.Status.Result.LowerBound = 6, &bound
	f.check(admin.Status().Update(t.Context(), plan))
	f.startOperator(capped)
	f.awaitReplicas(6)

	f.patch(`{"autoscale":null}`)
	if now := f.awaitReplicas(7); now.UID != set.UID {
		t.Error("the StatefulSet was replaced")
	}
	status := f.await("day", "no choice", func(status *v1alpha1.RoutingPlanStatus) bool { return status.Autoscale == nil }).Status
	if status.Run != plan.Status.Run || *status.Result.LowerBound != bound {
		t.Errorf("run %s with the bound %v became run %s with %v", plan.Status.Run, bound, status.Run, *status.Result.LowerBound)
	}
	f.patch(`{"islands":0,"autoscale":{}}`)
	f.awaitPhase("day", v1alpha1.PhaseSuspended, v1alpha1.ReasonSuspended)
}

func TestBoundRisesInTheStatusAndIsReadBack(t *testing.T) {
	published := &solution.Scored{Score: solution.Score{Cost: 90, Penalty: 11, Unserved: 2}}
	p := &pass{memo: &memo{progress: progress{run: &run{published: published}}}}
	proven := limits.Bound{Cost: 100, Unserved: 2}
	p.status.Result = withBound(&v1alpha1.Result{}, proven, published.Score)
	if got := p.savedBound(); got != proven || *p.status.Result.GapPercent != 1 {
		t.Errorf("read back %+v with the gap %v, want %+v and 1", got, *p.status.Result.GapPercent, proven)
	}
	for _, weaker := range []limits.Bound{{}, proven, {Cost: 99, Unserved: 2}, {Cost: 100.5}} {
		if withBound(p.status.Result, weaker, published.Score) != p.status.Result {
			t.Errorf("%+v replaced the result", weaker)
		}
	}
}

func TestRateOfImprovementIsThatOfTheLastSeconds(t *testing.T) {
	plan := day("day", 1)
	plan.Status.Phase, plan.Status.SearchTime.Duration = v1alpha1.PhaseRunning, time.Minute
	plan.Status.Result = &v1alpha1.Result{History: []v1alpha1.CostPoint{{Cost: 2000}, {Seconds: 40, Cost: 1000}, {Seconds: 50, Cost: 970}}}
	registry := prometheus.NewRegistry()
	registry.MustRegister(prometheus.CollectorFunc(func(out chan<- prometheus.Metric) { collectPlan(out, plan) }))
	var rate float64
	for _, family := range must(registry.Gather()) {
		if family.GetName() == "atoll_plan_improvement_ratio_per_second" {
			rate = family.GetMetric()[0].GetGauge().GetValue()
		}
	}
	if rate < 0.00199 || rate > 0.00201 {
		t.Errorf("the rate is %v, want 3%% in 15 s", rate)
	}
}
