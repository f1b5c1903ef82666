package kubeclient_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/kubeclient"
	"github.com/atoll-routing/atoll/internal/operator/overflow"
	"github.com/atoll-routing/atoll/internal/result"
	"github.com/atoll-routing/atoll/internal/result/resulttest"
)

// keep stores a plan as its first revision, as the operator would.
func keep(t *testing.T, c *kubeclient.Client, p *v1alpha1.RoutingPlan) []v1alpha1.Revision {
	t.Helper()
	check(t, admin.Create(t.Context(), &corev1.ConfigMap{
		ObjectMeta: metav1.ObjectMeta{Namespace: c.Namespace(), Name: "kept"},
		BinaryData: map[string][]byte{overflow.RevisionKey: overflow.Pack(result.Solved(p, p.Status.Result))},
	}))
	return []v1alpha1.Revision{{Number: 1, Run: "morning", CompletionTime: metav1.Now(), ConfigMaps: []string{"kept"}}}
}

func TestTheLastGoodRoutesStayReadable(t *testing.T) {
	want := resulttest.Small(t)
	changed := metav1.Condition{
		Type: v1alpha1.ConditionInputsChanged, Status: metav1.ConditionTrue, Reason: "DayOver", Message: "Over.", LastTransitionTime: metav1.Now(),
	}
	for name, test := range map[string]struct {
		status   v1alpha1.RoutingPlanStatus
		warning  string
		hasStops bool
	}{
		"a failed edit": {v1alpha1.RoutingPlanStatus{Phase: v1alpha1.PhaseFailed}, "those of revision 1", true},
		"a failed edit in mid-run": {v1alpha1.RoutingPlanStatus{Phase: v1alpha1.PhaseFailed, Previous: &v1alpha1.Previous{
			Own: &v1alpha1.SavedRoutes{Run: "noon", Packed: overflow.Pack(want.Status.Result.Routes)},
		}}, "the trips that it last had", false},
		"an edit of a past day": {v1alpha1.RoutingPlanStatus{
			Phase: want.Status.Phase, Result: want.Status.Result, Revision: 1, Conditions: []metav1.Condition{changed},
		}, "Over.", true},
		"the same with no revision": {v1alpha1.RoutingPlanStatus{
			Phase: want.Status.Phase, Result: want.Status.Result, Conditions: []metav1.Condition{changed},
		}, "no longer fits", false},
	} {
		c, p := newClient(t), resulttest.Small(t)
		p.Spec.Stops, p.Status = p.Spec.Stops[1:], test.status
		p.Status.Revisions = keep(t, c, want)
		store(t, c, p)
		got, warning, err := c.Result(t.Context(), p.Name)
		check(t, err)
		resulttest.Day(t, got)
		if !cmp.Equal(want.Status.Result.Routes, got.Status.Result.Routes) || !strings.Contains(warning, test.warning) ||
			cmp.Equal(want.Spec.Stops, got.Spec.Stops) != test.hasStops {
			t.Errorf("after %s: got the warning %q and %+v", name, warning, got)
		}
		_, err = c.Revision(t.Context(), p.Name, 2)
		wantError(t, err, "keeps no revision 2")
	}
}

func TestYesterdaysRoutesDoNotStandInForTodays(t *testing.T) {
	c, p := newClient(t), resulttest.Small(t)
	revisions := keep(t, c, p)
	revisions[0].Date, p.Spec.Date = "2026-03-16", "2026-03-17"
	p.Status = v1alpha1.RoutingPlanStatus{Phase: v1alpha1.PhaseFailed, Revisions: revisions}
	store(t, c, p)
	_, _, err := c.Result(t.Context(), p.Name)
	wantError(t, err, "Its last routes are "+p.Name+"@1")
}
