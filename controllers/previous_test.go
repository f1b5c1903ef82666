package controllers

import (
	"slices"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	appsv1 "k8s.io/api/apps/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/operator/overflow"
)

// roomier lets one truck serve a whole day, so that any fresh plan differs from the old routes.
const roomier = `"vehicleTypes":[{"name":"truck","capacity":100,"cost":{"fixed":100,"perKm":2}}]`

func (f *fixture) read(saved *v1alpha1.SavedRoutes) []v1alpha1.Route {
	return must((&reconciler{apiReader: admin}).readSaved(f.t.Context(), f.namespace, saved)).Routes
}

// awaitConfigMaps waits until the namespace has these and no others beside revisions, each owned by a plan.
func (f *fixture) awaitConfigMaps(want ...string) {
	f.t.Helper()
	f.eventually("the other ConfigMaps to go", func() bool {
		var configMaps corev1.ConfigMapList
		f.list(&configMaps)
		configMaps.Items = slices.DeleteFunc(configMaps.Items, func(configMap corev1.ConfigMap) bool { return configMap.BinaryData[overflow.RevisionKey] != nil })
		return len(configMaps.Items) == len(want) && !slices.ContainsFunc(configMaps.Items, func(configMap corev1.ConfigMap) bool {
			return !slices.Contains(want, configMap.Name) || metav1.GetControllerOf(&configMap).Kind != v1alpha1.Kind
		})
	})
}

// wantLocked checks that a result holds the trip as it was.
func wantLocked(t *testing.T, result *v1alpha1.Result, trip v1alpha1.Route) {
	t.Helper()
	trip.Locked = true
	if !slices.ContainsFunc(result.Routes, func(route v1alpha1.Route) bool { return cmp.Equal(route, trip) }) {
		t.Errorf("the routes %+v lack the locked trip %+v", result.Routes, trip)
	}
}

func TestPreviousRoutesOutliveAMistakeARestartAndTheFirstResult(t *testing.T) {
	f := newFixture(t)
	first := f.startOperator()
	f.create(overdue(day("day", 4)))
	before := f.awaitEnded("day").Status.Result.Routes

	f.patch(`{"deadline":null,"lockedRoutes":["T009"],` + roomier + `}`)
	f.awaitInvalid("day", "T009")
	first.stop()
	f.patch(`{"lockedRoutes":["T002"]}`)
	second := f.startOperator()
	started := f.awaitStarting("day").Status
	wantLocked(t, started.Result, before[1])
	if diff := cmp.Diff(before, f.read(started.Previous.Own)); diff != "" {
		t.Errorf("previous routes (-want +got):\n%s", diff)
	}
	set := f.awaitReplicas(2)

	second.stop()
	f.startOperator()
	f.patch(`{"islands":3}`)
	resumed := f.awaitStarting("day").Status
	if f.awaitReplicas(3).UID != set.UID || !cmp.Equal(started.Previous, resumed.Previous) || !cmp.Equal(started.Result, resumed.Result) {
		t.Errorf("a restart replaced the islands, or changed the status from %+v to %+v", started, resumed)
	}

	f.patch(`{"deadline":"1s"}`)
	ended := f.awaitEnded("day").Status
	wantLocked(t, ended.Result, before[1])
	if ended.Previous != nil {
		t.Errorf("the finished plan still has %+v", ended.Previous)
	}
	f.awaitConfigMaps()
}

func TestTwoQuickEditsStartFromTheSameRoutes(t *testing.T) {
	f := newFixture(t)
	f.startOperator()
	f.create(overdue(day("day", 4)))
	before := f.awaitEnded("day").Status.Result.Routes
	f.patch(`{"deadline":null,` + roomier + `}`)
	f.awaitStarting("day")
	f.patch(`{"search":{"changeCost":1000}}`)
	if diff := cmp.Diff(before, f.awaitStarting("day").Status.Result.Routes); diff != "" {
		t.Errorf("routes (-before +after):\n%s", diff)
	}
}

func TestWhichRoutesANewRunInherits(t *testing.T) {
	own, copied := &v1alpha1.SavedRoutes{Run: "own"}, &v1alpha1.SavedRoutes{Run: "copied"}
	result := &v1alpha1.Result{Routes: []v1alpha1.Route{{ID: "T001", Locked: true}, {ID: "T002"}}}
	type status = v1alpha1.RoutingPlanStatus
	draft := status{Result: result, Previous: newPrevious("", own, nil)}
	for name, test := range map[string]struct {
		before          status
		startFrom, lock string
		// want is the run whose routes the new one starts from.
		want string
	}{
		"a first run":                   {},
		"a first run's baseline":        {before: status{Result: result}, want: "last"},
		"a draft":                       {before: draft, want: "own"},
		"a draft and its own lock":      {before: draft, lock: "T001", want: "own"},
		"a draft and a new lock":        {before: draft, lock: "T002", want: "last"},
		"a draft after some search":     {before: status{Result: result, Previous: draft.Previous, SearchTime: metav1.Duration{Duration: time.Second}}, want: "last"},
		"a new startFrom":               {before: status{Result: result}, startFrom: "a"},
		"the same startFrom, finished":  {before: status{Result: result, Previous: newPrevious("a", nil, nil)}, startFrom: "a", want: "last"},
		"the same startFrom, invalid":   {before: status{Previous: newPrevious("a", own, copied)}, startFrom: "a", want: "copied"},
		"another startFrom":             {before: status{Previous: newPrevious("a", own, copied)}, startFrom: "b"},
		"startFrom undone":              {before: status{Previous: newPrevious("a", own, copied)}, want: "own"},
		"startFrom removed from draft":  {before: status{Result: result, Previous: newPrevious("a", nil, copied)}, want: "last"},
		"a mistyped startFrom put back": {before: status{Previous: newPrevious("b", &v1alpha1.SavedRoutes{Run: "own", StartFrom: "a"}, nil)}, startFrom: "a", want: "own"},
	} {
		p := &pass{plan: startingFrom(day("day", 0), test.startFrom)}
		if test.lock != "" {
			p.plan.Spec.LockedRoutes = []string{test.lock}
		}
		test.before.Run = "last"
		var got string
		if start := startingRoutes(p.inherit(&test.before)); start != nil {
			got = start.Run
		}
		if got != test.want {
			t.Errorf("%s: the run starts from %q, want %q", name, got, test.want)
		}
	}
}

func TestUndoneEditGetsIslandsOfItsOwn(t *testing.T) {
	f := newFixture(t)
	f.startOperator()
	f.create(day("day", 3))
	run, first := f.awaitStarting("day").Status.Run, f.awaitReplicas(2)
	f.patch(`{"quantityStep":2}`)
	f.awaitStarting("day")
	f.patch(`{"quantityStep":null}`)
	f.awaitSet("the first run's id under another name", func(set *appsv1.StatefulSet) bool {
		return set.Labels[v1alpha1.RunLabel] == run && set.Name != first.Name
	})
}

func (f *fixture) refuseConfigMaps() {
	f.t.Helper()
	f.deny(`{apiGroups: [""], apiVersions: [v1], resources: [configmaps], operations: [CREATE]}`, "false", "no more ConfigMaps")
	f.eventually("the policy to take effect", func() bool { return admin.Create(f.t.Context(), f.configMap("probe", ""), client.DryRunAll) != nil })
}

func TestRefusedConfigMapsStopNoEditPauseOrDeadline(t *testing.T) {
	f := newFixture(t)
	first := f.startOperator()
	f.create(day("day", 4))
	before := f.awaitStarting("day").Status.Result.Routes
	f.refuseConfigMaps()

	f.patch(`{"lockedRoutes":["T002"],` + roomier + `}`)
	if diff := cmp.Diff(before, f.read(f.awaitStarting("day").Status.Previous.Own)); diff != "" {
		t.Errorf("previous routes (-want +got):\n%s", diff)
	}
	first.stop()
	f.startOperator()
	f.patch(`{"islands":3}`)
	f.awaitStarting("day")
	f.patch(`{"suspend":true}`)
	f.awaitNoRing()
	f.patch(`{"deadline":"1s"}`)
	wantLocked(t, f.awaitEnded("day").Status.Result, before[1])
}

func TestTimeOfDayAndTripNumbersPassToTheNextRun(t *testing.T) {
	p := &pass{plan: day("day", 0)}
	before := &v1alpha1.RoutingPlanStatus{Result: &v1alpha1.Result{Now: "12:00:00", LastTripNumber: 9}}
	got := must(new(reconciler).readSaved(t.Context(), "", p.inherit(before).Own))
	if !cmp.Equal(got, before.Result) {
		t.Errorf("the next run starts from %+v", got)
	}
}

func TestRunWhosePreviousRoutesAreDeletedKeepsItsLocks(t *testing.T) {
	f := newFixture(t)
	first := f.startOperator()
	f.create(overdue(day("day", 4)))
	before := f.awaitEnded("day").Status.Result.Routes
	f.patch(`{"deadline":null,"lockedRoutes":["T002"],` + roomier + `}`)
	own := f.awaitStarting("day").Status.Previous.Own
	first.stop()
	f.check(admin.Delete(t.Context(), f.configMap(own.ConfigMaps[0], "")))

	f.startOperator()
	f.awaitEvent(corev1.EventTypeWarning, reasonRoutesLost, own.ConfigMaps[0])
	f.patch(`{"deadline":"1s"}`)
	wantLocked(t, f.awaitEnded("day").Status.Result, before[1])
}

// forgetIDs stores a plan's result as a release without trip ids wrote it.
func (f *fixture) forgetIDs(plan *v1alpha1.RoutingPlan) *v1alpha1.RoutingPlan {
	for i := range plan.Status.Result.Routes {
		plan.Status.Result.Routes[i].ID = ""
	}
	f.check(admin.Status().Update(f.t.Context(), plan))
	return plan
}

func TestUpgradeLeavesResultsWithoutIDsAlone(t *testing.T) {
	f := newFixture(t)
	old := f.startOperator()
	f.create(overdue(day("day", 4)))
	f.create(day("running", 4))
	second := f.awaitEnded("day").Status.Result.Routes[1]
	f.awaitStarting("running")
	set := f.awaitReplicas(2)
	old.stop()
	finished, running := f.forgetIDs(f.get("day")), f.forgetIDs(f.get("running"))

	f.startOperator()
	f.check(f.tryPatchPlan("running", `{"islands":3}`))
	resumed := f.awaitStarting("running").Status
	if f.awaitReplicas(3).UID != set.UID || resumed.Previous != nil || !cmp.Equal(resumed.Result, running.Status.Result) {
		t.Errorf("the run has new islands, or its status changed to %+v", resumed)
	}
	if f.get("day").ResourceVersion != finished.ResourceVersion {
		t.Error("the finished plan was written")
	}
	f.patch(`{"lockedRoutes":["T002"],` + roomier + `}`)
	wantLocked(t, f.awaitEnded("day").Status.Result, second)
}

// The CRD is upgraded first, so an older operator may take a spec with a new field for the same.
func TestFieldThatAnOlderOperatorOverlookedStartsARun(t *testing.T) {
	f := newFixture(t)
	old := f.startOperator()
	f.create(overdue(day("day", 4)))
	second := f.awaitEnded("day").Status.Result.Routes[1]
	old.stop()
	f.patch(`{"lockedRoutes":["T002"]}`)
	overlooked := f.get("day")
	overlooked.Status.ObservedGeneration = overlooked.Generation
	f.check(admin.Status().Update(t.Context(), overlooked))

	f.startOperator()
	after := f.awaitNewRun("day", overlooked.Status.Run)
	wantLocked(t, after.Status.Result, second)
}
