package controllers

import (
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	appsv1 "k8s.io/api/apps/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/apimachinery/pkg/types"
	kstatus "sigs.k8s.io/cli-utils/pkg/kstatus/status"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/yaml"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

func asUnstructured(plan *v1alpha1.RoutingPlan) *unstructured.Unstructured {
	object := &unstructured.Unstructured{Object: must(runtime.DefaultUnstructuredConverter.ToUnstructured(plan))}
	object.SetGroupVersionKind(v1alpha1.GroupVersion.WithKind(v1alpha1.Kind))
	return object
}

func (f *fixture) applyServerSide(plan *v1alpha1.RoutingPlan) {
	f.t.Helper()
	plan.Namespace = f.namespace
	f.check(admin.Apply(f.t.Context(), client.ApplyConfigurationFromUnstructured(asUnstructured(plan)), client.FieldOwner("git")))
}

func TestFinishedPlanCausesNoWrites(t *testing.T) {
	f := newFixture(t)
	first := f.startOperator()
	f.applyServerSide(instant(day("day", 3)))
	finished := f.awaitSolved("day")
	first.stop()
	for _, write := range first.written() {
		if strings.Contains(write, "/routingplans/") && !strings.HasSuffix(write, "/status") {
			t.Errorf("the operator wrote more than the status: %s", write)
		}
	}

	second := f.startOperator()
	f.applyServerSide(instant(day("day", 3)))
	// Once this plan is solved, the new operator has been through the first one too.
	f.create(instant(day("later", 3)))
	f.awaitSolved("later")
	time.Sleep(2 * statusInterval)
	if unexplained := slices.DeleteFunc(second.written(), isAbout("later")); len(unexplained) != 1 || !strings.HasSuffix(unexplained[0], "/configmaps") {
		t.Errorf("want no write but the later plan's status, event and revision, got %v", unexplained)
	}
	if version := f.get("day").ResourceVersion; version != finished.ResourceVersion {
		t.Errorf("the plan went from version %s to %s", finished.ResourceVersion, version)
	}
}

func TestScalingAFinishedPlanSolvesNothingAgain(t *testing.T) {
	f := newFixture(t)
	f.startOperator()
	plan := day("day", 3)
	plan.Spec.Deadline = "1s"
	f.create(plan)
	before := f.awaitPhase("day", v1alpha1.PhaseSucceeded, v1alpha1.ReasonDeadlineExceeded).Status
	f.awaitNoRing()

	f.patch(`{"islands":5,"deadline":"0.5s"}`)
	after := f.awaitPhase("day", v1alpha1.PhaseSucceeded, v1alpha1.ReasonDeadlineExceeded).Status
	before.ObservedGeneration, before.Conditions = after.ObservedGeneration, after.Conditions
	if diff := cmp.Diff(before, after); diff != "" {
		t.Errorf("status (-before +after):\n%s", diff)
	}
	f.awaitNoRing()
}

func TestChangedInputsStartANewRun(t *testing.T) {
	f := newFixture(t)
	f.startOperator()
	f.applyServerSide(day("day", 3))
	before := f.awaitStarting("day").Status

	f.applyServerSide(day("day", 5))
	after := f.await("day", "routes for the new spec", func(status *v1alpha1.RoutingPlanStatus) bool { return status.Result != nil }).Status
	var load float64
	for _, route := range after.Result.Routes {
		load += route.Load
	}
	if after.Run == before.Run || load != 30 {
		t.Errorf("the first result of the new spec has the run %s and delivers %v, want a new run and 30", after.Run, load)
	}
	f.awaitSet("only the new run's StatefulSet", func(set *appsv1.StatefulSet) bool { return set.Labels[v1alpha1.RunLabel] == after.Run })

	f.patch(`{"quantityStep":-1}`)
	if result := f.awaitPhase("day", v1alpha1.PhaseFailed, v1alpha1.ReasonInvalidPlan).Status.Result; result != nil {
		t.Errorf("an invalid spec shows the result %+v", result)
	}
	f.awaitNoRing()
}

func wantKstatus(t *testing.T, plan *v1alpha1.RoutingPlan, want kstatus.Status) {
	t.Helper()
	if got := must(kstatus.Compute(asUnstructured(plan))); got.Status != want {
		t.Errorf("kstatus reads the phase %q as %s (%s), want %s", plan.Status.Phase, got.Status, got.Message, want)
	}
}

func TestKstatusReadsEveryPhase(t *testing.T) {
	f := newFixture(t)
	f.create(day("day", 3))
	wantKstatus(t, f.get("day"), kstatus.InProgressStatus)

	operator := f.startOperator()
	plan := f.awaitStarting("day")
	wantKstatus(t, plan, kstatus.InProgressStatus)
	running := &pass{plan: plan, status: plan.Status}
	running.setPhase(v1alpha1.PhaseRunning, cause{reason: v1alpha1.ReasonSearching})
	plan.Status = running.status
	wantKstatus(t, plan, kstatus.InProgressStatus)

	f.patch(`{"suspend":true}`)
	wantKstatus(t, f.awaitPhase("day", v1alpha1.PhaseSuspended, v1alpha1.ReasonSuspended), kstatus.InProgressStatus)
	f.patch(`{"suspend":false,"search":{"algorithm":"savings"},"vehicleTypes":[{"name":"truck","capacity":10,"count":1,"cost":{"fixed":1}}]}`)
	wantKstatus(t, f.awaitPhase("day", v1alpha1.PhaseIncomplete, v1alpha1.ReasonUnservedDemand), kstatus.FailedStatus)
	f.patch(`{"quantityStep":-1}`)
	wantKstatus(t, f.awaitPhase("day", v1alpha1.PhaseFailed, v1alpha1.ReasonInvalidPlan), kstatus.FailedStatus)
	f.patch(`{"quantityStep":null,"stops":null}`)
	wantKstatus(t, f.awaitSolved("day"), kstatus.CurrentStatus)

	operator.stop()
	f.patch(`{"search":{"seed":2}}`)
	wantKstatus(t, f.get("day"), kstatus.InProgressStatus)
}

func TestOnlyAPlanWithATimeToLiveIsDeleted(t *testing.T) {
	f := newFixture(t)
	f.startOperator()
	brief, unfinished := instant(day("brief", 3)), day("unfinished", 3)
	brief.Spec.TTLSecondsAfterFinished, unfinished.Spec.TTLSecondsAfterFinished = new(int32(2)), new(int32(0))
	f.create(instant(day("kept", 3)))
	f.create(unfinished)
	f.create(brief)
	f.eventually("the plan to be deleted", func() bool {
		return apierrors.IsNotFound(admin.Get(t.Context(), client.ObjectKeyFromObject(brief), brief))
	})
	f.awaitSolved("kept")
	f.awaitStarting("unfinished")
}

func TestFinishedConditionFollowsTheGeneration(t *testing.T) {
	f := newFixture(t)
	operator := f.startOperator()
	// This is what kubectl wait --for=condition=Finished tests.
	waitReturns := func() bool {
		plan := f.get("day")
		finished := meta.FindStatusCondition(plan.Status.Conditions, v1alpha1.ConditionFinished)
		return finished != nil && finished.Status == metav1.ConditionTrue && finished.ObservedGeneration >= plan.Generation
	}
	f.create(instant(day("day", 3)))
	f.eventually("the first end", waitReturns)
	operator.stop()
	if f.patch(`{"quantityStep":-1}`); waitReturns() {
		t.Error("the wait returns with the old routes")
	}
	f.startOperator()
	f.eventually("the second end, a failure", waitReturns)
	f.patch(`{"quantityStep":null,"search":null,"suspend":true}`)
	if f.awaitPhase("day", v1alpha1.PhaseSuspended, v1alpha1.ReasonSuspended); waitReturns() {
		t.Error("the wait returns for a paused run")
	}
}

// restore creates a plan again and gives it its old status, as a backup tool does.
func (f *fixture) restore(backup *v1alpha1.RoutingPlan) {
	f.t.Helper()
	restored := &v1alpha1.RoutingPlan{ObjectMeta: metav1.ObjectMeta{Name: backup.Name}, Spec: backup.Spec}
	f.create(restored)
	patch := `[{"op":"add","path":"/status","value":` + string(mustJSON(backup.Status)) + `}]`
	f.check(admin.Status().Patch(f.t.Context(), restored, client.RawPatch(types.JSONPatchType, []byte(patch))))
}

func TestRestoredPlanKeepsItsRoutesUntilItIsEdited(t *testing.T) {
	f := newFixture(t)
	f.startOperator()
	f.create(day("day", 3))
	f.patch(`{"deadline":"1s"}`)
	var released v1alpha1.RoutingPlan
	f.check(yaml.Unmarshal(must(os.ReadFile("testdata/finished-0.1.0.json")), &released))
	released.Name, released.Status.StartTime = "released", new(metav1.NewTime(time.Now().Add(-time.Hour)))

	team := newNamespace(t)
	backups := []*v1alpha1.RoutingPlan{f.awaitEnded("day"), &released}
	for _, backup := range backups {
		backup.Status.ObservedGeneration = 5
		team.restore(backup)
	}
	team.startOperator()
	for _, backup := range backups {
		after := team.await(backup.Name, "a fingerprint", func(status *v1alpha1.RoutingPlanStatus) bool { return status.Fingerprint != "" }).Status
		if !cmp.Equal(backup.Status.Result, after.Result) || !backup.Status.CompletionTime.Equal(after.CompletionTime) {
			t.Errorf("plan %s was solved again", backup.Name)
		}
	}
	team.awaitNoRing()
	team.patch(`{` + roomier + `}`)
	team.await("day", "routes for the edit", func(status *v1alpha1.RoutingPlanStatus) bool { return status.Result != nil && status.Previous == nil })
}

func TestTextForTheDriverStartsNoRun(t *testing.T) {
	plain, worded := day("day", 1), day("day", 1)
	worded.Spec.Stops[0].Phone, worded.Spec.Date = "555", "2026-12-21"
	if runID(plain, nil) != runID(worded, nil) {
		t.Error("a phone number changes the run")
	}
}
