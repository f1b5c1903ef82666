package kubeclient_test

import (
	"context"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/kubeclient"
	"github.com/atoll-routing/atoll/internal/load"
	"github.com/atoll-routing/atoll/internal/result/resulttest"
)

const date = "2026-03-16"

func wantDay(t *testing.T, c *kubeclient.Client, p *v1alpha1.RoutingPlan, now v1alpha1.ClockTime, locks ...string) *v1alpha1.RoutingDay {
	t.Helper()
	day := &v1alpha1.RoutingDay{}
	check(t, admin.Get(t.Context(), client.ObjectKey{Namespace: c.Namespace(), Name: v1alpha1.DayName(p.Name, date)}, day))
	if day.Spec.Now != now || !cmp.Equal(day.Spec.LockedRoutes, locks) || len(day.OwnerReferences) != 1 || day.OwnerReferences[0].UID != p.UID {
		t.Fatalf("got the day %+v of %+v, want %s and %v", day.Spec, day.OwnerReferences, now, locks)
	}
	return day
}

func TestReplanWritesOnlyTheDay(t *testing.T) {
	c, p := newClient(t), resulttest.Small(t)
	p.Spec.Date = date
	stored := store(t, c, p)
	replan := func(now v1alpha1.ClockTime, lock, unlock string) error {
		return c.Replan(t.Context(), p.Name, kubeclient.Replan{Kept: load.Kept{Now: now, Locks: strings.Fields(lock), Unlocks: strings.Fields(unlock)}})
	}
	check(t, replan("12:00", "T001", ""))
	check(t, replan("", "T002 T001", ""))
	wantDay(t, c, stored, "12:00", "T001", "T002")
	wantError(t, replan("13:00", "T099", ""), `has no trip "T099"`)
	wantError(t, replan("13:00", "", "T099"), `--unlock: plan "small" has no trip "T099"`)
	check(t, replan("", "", "T001"))
	day := wantDay(t, c, stored, "12:00", "T002")

	// Until the operator has seen the day, the morning's routes are not the answer.
	_, _, err := c.Result(t.Context(), p.Name)
	wantError(t, err, "has changed since the operator last saw it")
	ctx, cancel := context.WithTimeout(t.Context(), time.Second)
	defer cancel()
	if _, err := c.Watch(ctx, p.Name, func(*v1alpha1.RoutingPlan) {}); err == nil {
		t.Error("the watch ended with the morning's routes")
	}
	stored.Status.Day = &day.Spec.DayState
	check(t, admin.Status().Update(t.Context(), stored))
	last, err := c.Watch(t.Context(), p.Name, func(*v1alpha1.RoutingPlan) {})
	if check(t, err); last.Generation != 1 || last.Spec.Now != "12:00" {
		t.Errorf("the watch ended with generation %d and now %q", last.Generation, last.Spec.Now)
	}

	var warning string
	check(t, c.Replan(t.Context(), p.Name, kubeclient.Replan{Kept: load.Kept{Now: "11:00"}, Warn: func(text string) { warning = text }}))
	if !strings.Contains(warning, "has come to 12:00:00") {
		t.Errorf("an earlier now gives the warning %q", warning)
	}
}

func TestReplanAddsEventsToTheDay(t *testing.T) {
	c, p := newClient(t), resulttest.Small(t)
	p.Spec.Date = date
	stored := store(t, c, p)
	replan := func(events ...v1alpha1.Event) error {
		return c.Replan(t.Context(), p.Name, kubeclient.Replan{Events: func(v1alpha1.ProblemSpec) ([]v1alpha1.Event, error) { return events, nil }})
	}
	left := v1alpha1.Event{Kind: v1alpha1.EventLeft, Trip: "T001", At: "8:20"}
	corrected, back := left, v1alpha1.Event{Kind: v1alpha1.EventBack, Trip: "T001", At: "13:00"}
	corrected.At = "8:30"
	check(t, replan(left))
	check(t, replan(left, back))
	check(t, replan(corrected))
	wantError(t, replan(v1alpha1.Event{Kind: v1alpha1.EventBack, Trip: "T099", At: "14:00"}), `have no trip "T099"`)
	wantError(t, replan(v1alpha1.Event{Kind: v1alpha1.EventBack, Trip: "T001", At: "8:00"}), "contradicts")
	if day := wantDay(t, c, stored, "13:00"); !cmp.Equal(day.Spec.Events, []v1alpha1.Event{back, corrected}) {
		t.Errorf("the day has the events %+v", day.Spec.Events)
	}
}

func TestSubmitKeepsItsFlagsOutOfADatedSpec(t *testing.T) {
	c, p := newClient(t), resulttest.Small(t)
	p.Spec.Date, p.Spec.Now, p.Spec.LockedRoutes = date, "12:00", []string{"T001", "T002"}
	stored, err := c.SubmitKeeping(t.Context(), p, load.Kept{Now: "12:00", Locks: []string{"T002"}}, false)
	if check(t, err); stored.Spec.Now != "" || !cmp.Equal(stored.Spec.LockedRoutes, []string{"T001"}) {
		t.Errorf("the spec has %q and %v, want only the file's own lock", stored.Spec.Now, stored.Spec.LockedRoutes)
	}
	wantDay(t, c, stored, "12:00", "T002")
}

func TestAPlanFromGitNeedsADateForItsLocks(t *testing.T) {
	c, p := newClient(t), resulttest.Small(t)
	p.Spec.Date = ""
	stored := store(t, c, p)
	kept := load.Kept{Now: "12:00"}
	wantError(t, c.Replan(t.Context(), p.Name, kubeclient.Replan{Kept: kept}), "give it a date")
	check(t, c.Replan(t.Context(), p.Name, kubeclient.Replan{}))
	check(t, admin.Patch(t.Context(), stored, client.RawPatch(types.MergePatchType, []byte(`{"spec":{"islands":3}}`)), client.FieldOwner("argocd-controller")))
	if stored.Spec.Refresh == "" {
		t.Error("a re-plan with no flags asked for nothing")
	}
	submission, _, err := kubeclient.NewSubmission("-", []byte(`{"apiVersion": "routing.atoll.dev/v1alpha1", "kind": "RoutingPlan",
		"metadata": {"name": "`+p.Name+`"}, "spec": {"baseFrom": {"configMap": "fleet", "key": "fleet.yaml"}}}`), kept)
	check(t, err)
	_, err = c.Review(t.Context(), submission, submission.Plans[0])
	wantError(t, err, "is applied from Git and has no spec.date")
}

func TestReplanTakesInTheBoardsReports(t *testing.T) {
	c, p := newClient(t), resulttest.Small(t)
	p.Spec.Date = date
	stored := store(t, c, p)
	replan := func() { check(t, c.Replan(t.Context(), p.Name, kubeclient.Replan{})) }
	replan()
	day, left := wantDay(t, c, stored, ""), v1alpha1.Event{Kind: v1alpha1.EventLeft, Trip: "T001", At: "08:20"}
	day.Spec.Board = &v1alpha1.BoardState{Reports: []v1alpha1.Report{{ID: "tap", Event: &left}}}
	check(t, admin.Update(t.Context(), day))
	replan()
	replan()
	if day = wantDay(t, c, stored, "08:20"); !cmp.Equal(day.Spec.Events, []v1alpha1.Event{left}) || !day.Spec.Board.Reports[0].Planned {
		t.Errorf("got %+v", day.Spec)
	}
}
