package controllers

import (
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/operator/overflow"
	"github.com/atoll-routing/atoll/internal/result"
)

func (f *fixture) revision(plan *v1alpha1.RoutingPlan, number int32) *v1alpha1.RoutingPlan {
	f.t.Helper()
	i := slices.IndexFunc(plan.Status.Revisions, func(revision v1alpha1.Revision) bool { return revision.Number == number })
	if i < 0 {
		f.t.Fatalf("no revision %d among %+v", number, plan.Status.Revisions)
	}
	return must(overflow.JoinRevision(&plan.Status.Revisions[i], func(name string) (*corev1.ConfigMap, error) {
		configMap := &corev1.ConfigMap{}
		return configMap, admin.Get(f.t.Context(), client.ObjectKey{Namespace: f.namespace, Name: name}, configMap)
	}))
}

func TestRevisionsOutliveTheirFilesAndAFailedEdit(t *testing.T) {
	f := newFixture(t)
	f.startOperator()
	f.createFiles(oneOrder)
	f.create(instant(dayFromFiles()))
	first := f.awaitSolved("day").Status
	f.rename("ordersFrom", "more", twoOrders)
	second := f.awaitNewRun("day", first.Run).Status
	f.check(admin.Delete(t.Context(), f.configMap("stores", "")))
	f.rename("stopsFrom", "closed", withoutStoreB)
	failed := f.awaitInvalid("day", `"b"`)

	for i, want := range []v1alpha1.RoutingPlanStatus{first, second} {
		kept := f.revision(failed, int32(i+1))
		if _, err := result.New(kept); err != nil || len(kept.Spec.Stops) != 2 || !cmp.Equal(want.Result, kept.Status.Result) {
			t.Errorf("revision %d is %+v, and opens with the error %v", want.Revision, kept, err)
		}
	}
}

func TestRevisionsAreBoundedInNumberAndSize(t *testing.T) {
	for _, test := range []struct{ count, parts, want int }{{30, 1, maxRevisions}, {30, 5, 6}, {3, 50, 2}} {
		revisions := slices.Repeat([]v1alpha1.Revision{{ConfigMaps: make([]string, test.parts)}}, test.count)
		revisions[test.count-1].Number = 1
		if kept := trimRevisions(revisions); len(kept) != test.want || kept[len(kept)-1].Number != 1 {
			t.Errorf("of %d revisions in %d parts each, %d are kept; want the last %d", test.count, test.parts, len(kept), test.want)
		}
	}
}
