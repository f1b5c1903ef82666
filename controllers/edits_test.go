package controllers

import (
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/meta"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

const (
	storesWithText = "id,name,lat,lon,phone\na,Itu,-23.4,-46.7,555-0001\nb,Salto,-23.3,-46.9,555-0002\n"
	withoutStoreB  = "id,lat,lon\na,-23.4,-46.7\n"
	longAgo        = "2020-03-16"
)

var mendedText = strings.NewReplacer("555-0001", "555-9999", "Itu", "Itu Centro").Replace(storesWithText)

func dated(plan *v1alpha1.RoutingPlan, date string) *v1alpha1.RoutingPlan {
	plan.Spec.Date = date
	return plan
}

func tomorrow() string { return time.Now().AddDate(0, 0, 1).Format(time.DateOnly) }

// rename gives the plan a file under a new name, as kustomize does.
func (f *fixture) rename(field, name, text string) {
	f.t.Helper()
	f.create(f.configMap(name, text))
	f.patch(`{"` + field + `":{"configMap":"` + name + `","key":"file"}}`)
}

func (f *fixture) awaitCondition(conditionType, reason string) *v1alpha1.RoutingPlan {
	f.t.Helper()
	return f.await("day", conditionType+" with the reason "+reason, func(status *v1alpha1.RoutingPlanStatus) bool {
		return causeOf(meta.FindStatusCondition(status.Conditions, conditionType)).reason == reason
	})
}

func wantSameRun(t *testing.T, before, after *v1alpha1.RoutingPlan) {
	t.Helper()
	if a, b := &before.Status, &after.Status; a.Run != b.Run || a.Phase != b.Phase || !a.StartTime.Equal(b.StartTime) || !cmp.Equal(a.Result, b.Result) {
		t.Fatalf("run %s, %s, became run %s, %s: %+v", a.Run, a.Phase, b.Run, b.Phase, b.Conditions)
	}
}

func TestTextInASheetStartsNoRunAndReachesTheRevision(t *testing.T) {
	f := newFixture(t)
	f.startOperator()
	f.create(f.configMap("stores", storesWithText))
	f.create(f.configMap("orders", twoOrders))
	f.create(dated(dayFromFiles(), tomorrow()))
	running, set := f.awaitStarting("day"), f.awaitReplicas(2)
	f.rename("stopsFrom", "stores-2", mendedText)
	f.patch(`{"islands":3}`)
	if wantSameRun(t, running, f.awaitStarting("day")); f.awaitReplicas(3).UID != set.UID {
		t.Error("the islands were replaced")
	}

	f.patch(`{"deadline":"0.001s"}`)
	finished := f.awaitEnded("day")
	f.check(admin.Update(t.Context(), f.configMap("stores-2", strings.Replace(mendedText, "555-0002", "555-7777", 1))))
	after := f.await("day", "the new digest", func(status *v1alpha1.RoutingPlanStatus) bool { return status.Inputs[0] != finished.Status.Inputs[0] })
	wantSameRun(t, finished, after)
	if stops := f.revision(after, 1).Spec.Stops; len(after.Status.Revisions) != 1 || stops[0].Name != "Itu Centro" || stops[1].Phone != "555-7777" {
		t.Errorf("got the revisions %+v with the stops %+v", after.Status.Revisions, stops)
	}
	f.awaitCondition(v1alpha1.ConditionInputsChanged, v1alpha1.ReasonUpToDate)
}

func TestAStopsNameStartsNoRun(t *testing.T) {
	f := newFixture(t)
	f.startOperator()
	f.create(instant(day("day", 1)))
	before := f.awaitSolved("day")
	f.patch(`{"stops":[{"id":"s0","name":"Itu","demand":6,"location":{"lat":-23.4,"lon":-46.8}}]}`)
	wantSameRun(t, before, f.awaitSolved("day"))
}

func TestADayThatIsOverIsSolvedAgainOnlyOnRequest(t *testing.T) {
	for name, date := range map[string]string{"dated": tomorrow(), "undated": ""} {
		t.Run(name, func(t *testing.T) {
			f := newFixture(t)
			var clock skippingClock
			f.startOperator(clock.inject)
			f.createFiles(twoOrders)
			f.create(dated(instant(dayFromFiles()), date))
			before := f.awaitSolved("day")
			clock.skip(4 * 24 * time.Hour)

			f.rename("stopsFrom", "closed", withoutStoreB)
			wantSameRun(t, before, f.awaitCondition(v1alpha1.ConditionInputsChanged, v1alpha1.ReasonDayOver))
			f.awaitCondition(v1alpha1.ConditionDayOver, v1alpha1.ReasonDayOver)
			f.patch(`{"stopsFrom":{"configMap":"stores"}}`)
			wantSameRun(t, before, f.awaitCondition(v1alpha1.ConditionInputsChanged, v1alpha1.ReasonUpToDate))

			// A fleet that is patched into every file is no request, but only a date tells that from the next day.
			if f.patch(`{` + roomier + `}`); date != "" {
				wantSameRun(t, before, f.awaitCondition(v1alpha1.ConditionInputsChanged, v1alpha1.ReasonDayOver))
				f.patch(`{"refresh":"please"}`)
			}
			if trips := f.awaitNewRun("day", before.Status.Run).Status.Result.Trips; trips != 1 {
				t.Errorf("got %d trips, want 1 of the larger truck", trips)
			}
		})
	}
}

func TestAPlanMovesOnToItsNextDay(t *testing.T) {
	for name, dates := range map[string][2]string{"dated": {longAgo, "2020-03-17"}, "undated": {}} {
		t.Run(name, func(t *testing.T) {
			f := newFixture(t)
			var clock skippingClock
			f.startOperator(clock.inject)
			f.createFiles(oneOrder)
			f.create(dated(instant(dayFromFiles()), dates[0]))
			before := f.awaitSolved("day")
			clock.skip(4 * 24 * time.Hour)
			f.create(f.configMap("next", twoOrders))
			f.patch(`{"date":"` + dates[1] + `","ordersFrom":{"configMap":"next"}}`)
			if trips := f.awaitNewRun("day", before.Status.Run).Status.Result.Trips; trips != 2 {
				t.Errorf("got %d trips, want 2", trips)
			}
		})
	}
}

func TestAStudyOfAPastDayFollowsOnlyItsOwnEdits(t *testing.T) {
	f := newFixture(t)
	f.startOperator()
	f.createFiles(twoOrders)
	f.create(dated(instant(dayFromFiles()), longAgo))
	before := f.awaitSolved("day")
	f.patch(`{` + roomier + `}`)
	second := f.awaitNewRun("day", before.Status.Run)
	f.rename("stopsFrom", "closed", withoutStoreB)
	wantSameRun(t, second, f.awaitCondition(v1alpha1.ConditionInputsChanged, v1alpha1.ReasonDayOver))
}

func TestCorrectedOrdersShowInAConditionUntilARefresh(t *testing.T) {
	f := newFixture(t)
	f.startOperator()
	f.createFiles(oneOrder)
	f.create(instant(dayFromFiles()))
	before := f.awaitSolved("day")
	f.patch(`{"refresh":"1"}`)
	wantSameRun(t, before, f.awaitSolved("day"))

	f.check(admin.Update(t.Context(), f.configMap("orders", twoOrders)))
	wantSameRun(t, before, f.awaitCondition(v1alpha1.ConditionInputsChanged, v1alpha1.ReasonFilesChanged))
	f.awaitEvent(corev1.EventTypeWarning, v1alpha1.ReasonFilesChanged, "spec.refresh")
	f.patch(`{"refresh":"2"}`)
	if trips := f.awaitCondition(v1alpha1.ConditionInputsChanged, v1alpha1.ReasonUpToDate).Status.Result.Trips; trips != 2 {
		t.Errorf("got %d trips, want 2", trips)
	}

	f.check(admin.Delete(t.Context(), f.configMap("orders", "")))
	f.patch(`{"refresh":"3"}`)
	f.awaitPhase("day", v1alpha1.PhasePending, v1alpha1.ReasonInputMissing)
}

// forgetSubject stores a finished plan as a release without subjects and revisions wrote it.
func (f *fixture) forgetSubject() *v1alpha1.RoutingPlan {
	plan := f.get("day")
	plan.Status.Subject, plan.Status.Revision, plan.Status.Revisions = nil, 0, nil
	for _, conditionType := range []string{v1alpha1.ConditionSearched, v1alpha1.ConditionInputsChanged, v1alpha1.ConditionDayOver} {
		meta.RemoveStatusCondition(&plan.Status.Conditions, conditionType)
	}
	f.check(admin.Status().Update(f.t.Context(), plan))
	return plan
}

func TestAnEarlierReleasesDayOutlivesNewText(t *testing.T) {
	f := newFixture(t)
	old := f.startOperator()
	f.create(f.configMap("stores", storesWithText))
	f.create(f.configMap("orders", twoOrders))
	f.create(instant(dayFromFiles()))
	revision := f.awaitSolved("day").Status.Revisions[0]
	old.stop()
	before := f.forgetSubject()

	f.startOperator()
	// The new operator has seen the plan once it removes what the status does not name.
	f.eventually("the revision to go", func() bool {
		return must((&reconciler{apiReader: admin}).configMapVersion(t.Context(), f.namespace, revision.ConfigMaps[0])) == ""
	})
	if f.get("day").ResourceVersion != before.ResourceVersion {
		t.Error("the finished plan was written")
	}
	f.rename("stopsFrom", "stores-2", mendedText)
	wantSameRun(t, before, f.awaitSolved("day"))

	f.rename("ordersFrom", "orders-2", oneOrder)
	if got := f.revision(f.awaitNewRun("day", before.Status.Run), 1).Status.Result; !cmp.Equal(got, before.Status.Result) {
		t.Errorf("the first revision is %+v, want the earlier release's result", got)
	}
}

func TestAnEarlierReleasesPastDayOutlivesAnEditDuringTheUpgrade(t *testing.T) {
	f := newFixture(t)
	old := f.startOperator()
	f.createFiles(twoOrders)
	f.create(dated(instant(dayFromFiles()), longAgo))
	f.awaitSolved("day")
	old.stop()
	before := f.forgetSubject()
	f.rename("stopsFrom", "closed", withoutStoreB)
	f.startOperator()
	wantSameRun(t, before, f.awaitCondition(v1alpha1.ConditionInputsChanged, v1alpha1.ReasonDayOver))
}

func TestSearchedTellsFirstRoutesFromOthers(t *testing.T) {
	f := newFixture(t)
	f.startOperator()
	f.create(overdue(day("day", 3)))
	if conditions := f.awaitCondition(v1alpha1.ConditionSearched, v1alpha1.ReasonDeadlineExceeded).Status.Conditions; !meta.IsStatusConditionFalse(conditions, v1alpha1.ConditionSearched) {
		t.Errorf("got %+v, want Searched false", conditions)
	}
	f.patch(`{"deadline":null,"search":{"algorithm":"savings"}}`)
	if conditions := f.awaitSolved("day").Status.Conditions; !meta.IsStatusConditionTrue(conditions, v1alpha1.ConditionSearched) {
		t.Errorf("got %+v, want Searched true", conditions)
	}
}

func TestPlansShareABase(t *testing.T) {
	const base = `{"spec": {"depots": [{"id": "depot", "location": {"lat": -23.5, "lon": -46.8}}], "search": {"algorithm": "savings"},
		"vehicleTypes": [{"name": "truck", "capacity": 10, "cost": {"fixed": 100}}]}}`
	f := newFixture(t)
	f.startOperator()
	plan := day("day", 4)
	plan.Spec.Depots, plan.Spec.VehicleTypes = nil, nil
	plan.Namespace = f.namespace
	wantText(t, admin.Create(t.Context(), plan.DeepCopy()).Error(), "unless baseFrom gives them")
	plan.Spec.BaseFrom = &v1alpha1.ConfigMapKey{ConfigMap: "fleet", Key: "file"}
	f.create(plan)
	f.awaitPhase("day", v1alpha1.PhasePending, v1alpha1.ReasonInputMissing)
	f.create(f.configMap("fleet", strings.Replace(base, "capacity", "capacty", 1)))
	f.awaitInvalid("day", "fleet/file, spec.vehicleTypes[0]")
	f.check(admin.Update(t.Context(), f.configMap("fleet", base)))
	first := f.awaitSolved("day")
	f.patch(`{` + roomier + `}`)
	if whatIf := f.awaitNewRun("day", first.Status.Run); first.Status.Result.Trips != 4 || whatIf.Status.Result.Trips != 1 {
		t.Errorf("got %d trips and then %d, want 4 and then 1", first.Status.Result.Trips, whatIf.Status.Result.Trips)
	}
}
