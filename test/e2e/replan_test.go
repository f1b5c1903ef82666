//go:build e2e

package e2e

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
)

func TestReplanKeepsTripsAndLocks(t *testing.T) {
	t.Parallel()
	const stops, limit = 20, 2 * time.Second
	s := newSandbox(t)
	s.create(day("day", stops, 1, limit))
	first := s.awaitSolved("day").Status
	locked := first.Result.Routes[0]
	locked.Locked = true

	grown := day("next", stops+1, 1, limit)
	added, err := json.Marshal(grown.Spec.Stops)
	check(t, err)
	s.patch("day", `{"stops":`+string(added)+`,"lockedRoutes":["`+locked.ID+`"],"search":{"changeCost":1000}}`)
	grown.Spec.Search.StartFrom, grown.Spec.Search.ChangeCost = "day", new(1000.0)
	s.create(grown)

	second := s.awaitReplanned("day", first.Result.Routes)
	for _, version := range s.history("day") {
		if status := version.Status; status.Run == second.Run && status.Result != nil &&
			!slices.ContainsFunc(status.Result.Routes, func(route v1alpha1.Route) bool { return cmp.Equal(route, locked) }) {
			t.Errorf("version %s lacks the locked trip %+v", version.ResourceVersion, locked)
		}
	}
	s.awaitReplanned("next", second.Result.Routes)
	eventually(t, "all ConfigMaps to go but the three revisions", func() bool {
		var configMaps corev1.ConfigMapList
		check(t, cluster.List(t.Context(), &configMaps, client.InNamespace(s.namespace), client.HasLabels{v1alpha1.RunLabel}))
		return len(configMaps.Items) == 3
	})
	got := run(t, "kubectl", "atoll", "revisions", "day", "-n", s.namespace) + run(t, "kubectl", "atoll", "diff", "day@1", "day", "-n", s.namespace)
	if !strings.Contains(got, "day@2") || !strings.Contains(got, grown.Spec.Stops[stops].ID) {
		t.Errorf("the revisions and their difference lack the second one, or its new stop:\n%s", got)
	}
}

func TestAnEventJoinsTheDay(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	morning := withTrucks(day("day", 12, 1, time.Second))
	morning.Spec.Date = time.Now().AddDate(0, 0, 2).Format(time.DateOnly)
	s.create(morning)
	broken := s.awaitSolved("day").Status.Result.Routes[0]
	events, at := filepath.Join(t.TempDir(), "events.csv"), plan.Clock(plan.Seconds(broken.Departure)+60)
	check(t, os.WriteFile(events, fmt.Appendf(nil, "event,vehicle,time\nHeld,%s,%s\n", broken.Vehicle, at), 0o600))
	run(t, "kubectl", "atoll", "replan", "day", "-n", s.namespace, "--events", events, "--watch")

	// The result remembers the breakdown, even if the day's object is lost.
	s.kubectl("delete", "routingday", v1alpha1.DayName("day", morning.Spec.Date))
	var got *v1alpha1.Result
	eventually(t, "a third revision", func() bool {
		got = s.latest("day").Status.Result
		return got != nil && got.Revision == 3
	})
	for _, route := range got.Routes {
		if route.Vehicle == broken.Vehicle && (route.ID != broken.ID || route.Return != at || len(route.Stranded) == 0) {
			t.Errorf("the truck that broke down at %s has the trip %+v", at, route)
		}
	}
	if !got.IsComplete() || got.Now != at || len(got.Holds) != 1 {
		t.Errorf("got %+v, want every order planned again from %s on", got, at)
	}
}

// awaitReplanned waits for a run whose changeCost keeps every previous delivery on its trip.
func (s *sandbox) awaitReplanned(name string, previous []v1alpha1.Route) status {
	s.t.Helper()
	ended := s.awaitEnd(name).Status
	if ended.Phase != v1alpha1.PhaseSucceeded || countIslands(&ended, "Done") == 0 || ended.Result.MovedDeliveries != 0 {
		s.t.Fatalf("plan %s ended as %s with the ring %+v and %+v; want a search that moves nothing", name, ended.Phase, ended.Ring, ended.Result)
	}
	type delivery struct{ trip, stop string }
	brought := map[delivery]float64{}
	for _, route := range ended.Result.Routes {
		for _, visit := range route.Visits {
			brought[delivery{route.ID, visit.Stop}] = visit.Quantity
		}
	}
	for _, route := range previous {
		for _, visit := range route.Visits {
			if got := brought[delivery{route.ID, visit.Stop}]; got != visit.Quantity {
				s.t.Errorf("plan %s: trip %s brings %v to %s, want %v as before", name, route.ID, got, visit.Stop, visit.Quantity)
			}
		}
	}
	return ended
}

func TestDocumentedWaitNeverReturnsTheOldRoutes(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	s.create(day("day", 5, 1, time.Second))
	trips := func() string {
		s.kubectl("wait", "routingplan/day", "--for=condition=Finished", "--timeout="+patience.String())
		return s.kubectl("get", "routingplan/day", "--output=jsonpath={.status.result.trips}")
	}
	before := trips()
	s.kubectl("patch", "routingplan/day", "--type=json", `--patch=[{"op":"replace","path":"/spec/stops/0/demand","value":140}]`)
	if after := trips(); after == before || after == "" {
		t.Errorf("the wait returned with %q trips, after %q before the edit", after, before)
	}
}
