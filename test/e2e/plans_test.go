//go:build e2e

package e2e

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/meta"
	"k8s.io/apimachinery/pkg/api/resource"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/solution"
)

// endless is the time limit of a run that the test ends itself, so that it cannot end too soon.
const endless = time.Hour

// day is a synthetic plan whose islands take little of the node.
func day(name string, stops int, islands int32, limit time.Duration) *v1alpha1.RoutingPlan {
	p := &v1alpha1.RoutingPlan{ObjectMeta: metav1.ObjectMeta{Name: name}}
	p.SetGroupVersionKind(v1alpha1.GroupVersion.WithKind(v1alpha1.Kind))
	p.Spec.Islands, p.Spec.Pod = &islands, cpuLimit("50m")
	p.Spec.Search = &v1alpha1.Search{TimeLimit: v1alpha1.Duration(limit.String()), Migration: &v1alpha1.Migration{Interval: new(int64(5))}}
	p.Spec.Depots = []v1alpha1.Depot{{ID: "depot", Location: &v1alpha1.Location{Lat: -23.5, Lon: -46.5}}}
	p.Spec.VehicleTypes = []v1alpha1.VehicleType{{Name: "truck", Capacity: 14, Cost: &v1alpha1.Cost{Fixed: 100, PerKm: 2}}}
	rng := rand.New(rand.NewPCG(1, 0))
	for i := range stops {
		location := &v1alpha1.Location{Lat: -23 - rng.Float64(), Lon: -46 - rng.Float64()}
		p.Spec.Stops = append(p.Spec.Stops, v1alpha1.Stop{ID: fmt.Sprint("s", i), Location: location, Demand: float64(1 + rng.IntN(12))})
	}
	return p
}

func cpuLimit(limit string) *v1alpha1.PodSettings {
	return &v1alpha1.PodSettings{Resources: v1alpha1.Resources{
		Requests: v1alpha1.ResourceAmounts{CPU: new(resource.MustParse("10m"))},
		Limits:   v1alpha1.ResourceAmounts{CPU: new(resource.MustParse(limit))},
	}}
}

// start creates the plan "day", and returns its pods once they all search.
func (s *sandbox) start(islands int32, limit time.Duration) []corev1.Pod {
	s.t.Helper()
	s.create(day("day", 100, islands, limit))
	s.awaitSearching("day", int(islands))
	return s.pods("day")
}

type status = v1alpha1.RoutingPlanStatus

// await returns the plan once its status is up to date and holds. It gives up if the run ends first.
func (s *sandbox) await(name, what string, holds func(*status) bool) (plan *v1alpha1.RoutingPlan) {
	s.t.Helper()
	eventually(s.t, what, func() bool {
		s.t.Helper()
		if plan = s.latest(name); plan == nil || plan.Status.ObservedGeneration != plan.Generation {
			return false
		}
		held := holds(&plan.Status)
		if !held && hasEnded(&plan.Status) {
			s.t.Fatalf("plan %s ended while the test waited for %s", name, what)
		}
		return held
	})
	return plan
}

func hasEnded(status *status) bool { return status.CompletionTime != nil }

func countIslands(status *status, state string) (count int) {
	for _, island := range status.Ring {
		if island.State == state && island.Generations > 0 {
			count++
		}
	}
	return count
}

func (s *sandbox) awaitSearching(name string, islands int) *v1alpha1.RoutingPlan {
	s.t.Helper()
	return s.await(name, fmt.Sprint(islands, " islands to search"), func(status *status) bool {
		return len(status.Ring) == islands && countIslands(status, "Searching") == islands
	})
}

// awaitRing waits until each island has had migrants from its predecessor, sent to its DNS name.
func (s *sandbox) awaitRing(name string, islands int) *v1alpha1.RoutingPlan {
	s.t.Helper()
	return s.await(name, fmt.Sprint("a closed ring of ", islands), func(status *status) bool { return isClosed(status.Ring, islands) })
}

func isClosed(ring []v1alpha1.IslandStatus, islands int) bool {
	for i, from := range ring {
		to := ring[(i+1)%len(ring)]
		service := to.Pod[:strings.LastIndex(to.Pod, "-")]
		if from.SentTo != to.Pod+"."+service || to.ReceivedFrom != from.Pod || to.MigrantsReceived == 0 {
			return false
		}
	}
	return len(ring) == islands
}

// awaitTrouble waits for the plan "day" to show a cause in both IslandsReady and an event.
func (s *sandbox) awaitTrouble(reason, text string) *v1alpha1.RoutingPlan {
	s.t.Helper()
	const name = "day"
	plan := s.await(name, "the condition "+reason, func(status *status) bool {
		condition := meta.FindStatusCondition(status.Conditions, v1alpha1.ConditionIslandsReady)
		return condition != nil && condition.Reason == reason && strings.Contains(condition.Message, text)
	})
	eventually(s.t, "the event "+reason, func() bool {
		var events corev1.EventList
		check(s.t, cluster.List(s.t.Context(), &events, client.InNamespace(s.namespace), client.MatchingFields{"involvedObject.name": name, "reason": reason}))
		return slices.ContainsFunc(events.Items, func(event corev1.Event) bool { return event.Type == corev1.EventTypeWarning })
	})
	return plan
}

func (s *sandbox) awaitEnd(name string) *v1alpha1.RoutingPlan {
	s.t.Helper()
	return s.await(name, "the end of the run", hasEnded)
}

// awaitSolved waits for a run to reach its own limit, and verifies its result.
func (s *sandbox) awaitSolved(name string) *v1alpha1.RoutingPlan {
	s.t.Helper()
	return s.verify(s.awaitEnd(name), v1alpha1.ReasonSolved)
}

// stop ends a run by its deadline, and verifies its result.
func (s *sandbox) stop(name string) *v1alpha1.RoutingPlan {
	s.t.Helper()
	s.patch(name, `{"deadline":"1s"}`)
	return s.verify(s.awaitEnd(name), v1alpha1.ReasonDeadlineExceeded)
}

func (s *sandbox) verify(ended *v1alpha1.RoutingPlan, reasons ...string) *v1alpha1.RoutingPlan {
	s.t.Helper()
	ready := meta.FindStatusCondition(ended.Status.Conditions, v1alpha1.ConditionReady)
	if ended.Status.Phase != v1alpha1.PhaseSucceeded || !slices.Contains(reasons, ready.Reason) {
		s.t.Fatalf("plan %s ended as %s: %+v; want Succeeded for one of %v", ended.Name, ended.Status.Phase, ready, reasons)
	}
	compiled, err := plan.Compile(&ended.Spec)
	check(s.t, err)
	result := ended.Status.Result
	routes, err := compiled.Solution(s.routes(result))
	check(s.t, err)
	score, err := solution.Verify(compiled.Problem, routes)
	check(s.t, err)
	if score.Unserved != 0 || math.Abs(score.Cost-result.Cost) > 0.006 || result.Cost > result.BaselineCost {
		s.t.Fatalf("the routes score %+v; the status has the cost %v and the baseline %v", score, result.Cost, result.BaselineCost)
	}
	return ended
}

func (s *sandbox) routes(result *v1alpha1.Result) []v1alpha1.Route {
	s.t.Helper()
	routes := result.Routes
	for _, name := range result.RouteConfigMaps {
		var configMap corev1.ConfigMap
		var part []v1alpha1.Route
		check(s.t, cluster.Get(s.t.Context(), s.key(name), &configMap))
		check(s.t, json.Unmarshal([]byte(configMap.Data["routes.json"]), &part))
		routes = slices.Concat(routes, part)
	}
	return routes
}
