package controllers

import (
	"bytes"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"

	appsv1 "k8s.io/api/apps/v1"
	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/manager"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/parts"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/roads"
	"github.com/atoll-routing/atoll/internal/roads/osrm"
	"github.com/atoll-routing/atoll/internal/roads/osrm/osrmtest"
	"github.com/atoll-routing/atoll/solver/problem"
)

// withProfile gives the operator the travel profile "car".
func (f *fixture) withProfile(handler http.Handler) func(*Config, *manager.Options) {
	return f.withNamedProfile("car", handler)
}

func (f *fixture) withNamedProfile(name string, handler http.Handler) func(*Config, *manager.Options) {
	server := httptest.NewServer(handler)
	f.t.Cleanup(server.Close)
	return func(config *Config, _ *manager.Options) {
		if config.Profiles == nil {
			config.Profiles = map[string]*roads.Client{}
		}
		config.Profiles[name] = must(osrm.New(osrm.Server{URL: server.URL}))
	}
}

func byRoad(plan *v1alpha1.RoutingPlan) *v1alpha1.RoutingPlan {
	plan.Spec.Travel = &v1alpha1.Travel{Profile: "car"}
	return plan
}

func TestRoadsAreFetchedOnceAndOffTheReconcileLoop(t *testing.T) {
	f := newFixture(t)
	roads, answer := &osrmtest.Server{}, make(chan struct{})
	f.startOperator(f.withProfile(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		select {
		case <-answer:
			roads.ServeHTTP(w, r)
		case <-r.Context().Done():
		}
	})))
	f.create(byRoad(day("day", 3)))
	f.awaitPhase("day", v1alpha1.PhasePending, v1alpha1.ReasonFetchingRoads)
	// The plan is still reconciled while its server says nothing.
	f.patch(`{"suspend":true}`)
	f.awaitPhase("day", v1alpha1.PhaseSuspended, v1alpha1.ReasonSuspended)

	close(answer)
	f.patch(`{"suspend":false,"islands":3}`)
	status := f.awaitStarting("day").Status
	f.patch(`{"deadline":"1s"}`)
	ended := f.awaitPhase("day", v1alpha1.PhaseSucceeded, v1alpha1.ReasonDeadlineExceeded).Status
	if ended.Run != status.Run || len(ended.Inputs) != 1 || ended.Inputs[0].Profile != "car" || roads.Requests() != 1 {
		t.Errorf("got the inputs %+v after %d requests, want the profile after one", ended.Inputs, roads.Requests())
	}
}

func TestNewOperatorKeepsTheRunsRoadsUnlessTheirCopyIsLost(t *testing.T) {
	f := newFixture(t)
	first := f.startOperator(f.withProfile(&osrmtest.Server{}))
	f.create(byRoad(day("day", 3)))
	run := f.awaitStarting("day").Status.Run
	first.stop()

	f.patch(`{"pod":{"priorityClassName":"high"}}`)
	second := f.startOperator(f.withProfile(http.NotFoundHandler()))
	f.awaitSet("new pods for the same run", func(set *appsv1.StatefulSet) bool {
		return set.Spec.Template.Spec.PriorityClassName == "high" && set.Labels[v1alpha1.RunLabel] == run
	})
	second.stop()

	f.check(admin.DeleteAllOf(t.Context(), &corev1.ConfigMap{}, client.InNamespace(f.namespace)))
	third := f.startOperator(f.withProfile(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		http.Error(w, `{"code":"InvalidService"}`, http.StatusBadRequest)
	})))
	if f.awaitPhase("day", v1alpha1.PhasePending, v1alpha1.ReasonRoadsUnavailable).Status.Result == nil {
		t.Error("the routes are gone")
	}
	third.stop()

	f.startOperator(f.withProfile(&osrmtest.Server{Road: func(_, _ v1alpha1.Location) (float64, float64, bool) { return 5, 5, true }}))
	f.awaitNewRun("day", run)
}

func TestVehicleTypeGetsTheRoadsOfItsOwnProfile(t *testing.T) {
	f := newFixture(t)
	f.startOperator(f.withProfile(&osrmtest.Server{Road: func(_, _ v1alpha1.Location) (float64, float64, bool) { return 1000, 60, true }}))
	plan := overdue(day("day", 3))
	plan.Spec.VehicleTypes[0].Profile = "car"
	f.create(plan)
	if status := f.awaitEnded("day").Status; status.Result.DistanceKm != 6 || len(status.Inputs) != 1 {
		t.Errorf("got %v km and the inputs %+v, want 6 legs of 1 km from the profile", status.Result.DistanceKm, status.Inputs)
	}
}

func TestRoadsComeBackExactly(t *testing.T) {
	legs := [][]problem.Leg{{{}, {Metres: -1, Seconds: -1}}, {{Metres: problem.MaxLeg - 1, Seconds: 7}, {}}}
	var copied bytes.Buffer
	writeLegs(&copied, legs)
	spec := withMatrices(&byRoad(day("day", 1)).Spec, map[string]*v1alpha1.Matrix{"car": asMatrix(decodeLegs(copied.Bytes(), 2))})
	if got := must(plan.Compile(spec)).Problem.Travel.Matrix; digestLegs(got) != parts.Digest(copied.Bytes()) {
		t.Errorf("the legs %v came back as %v", legs, got)
	}
}

func TestPlanWaitsForItsProfileAndItsServer(t *testing.T) {
	f := newFixture(t)
	first := f.startOperator()
	f.create(byRoad(instant(day("day", 3))))
	f.awaitMessage("day", `Waiting for an administrator to add the travel profile "car". The operator has [].`)
	f.awaitEvent(corev1.EventTypeWarning, v1alpha1.ReasonRoadsUnavailable, `"car"`)
	first.stop()

	var up atomic.Bool
	f.startOperator(f.withProfile(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !up.Load() {
			http.Error(w, "down", http.StatusServiceUnavailable)
			return
		}
		new(osrmtest.Server).ServeHTTP(w, r)
	})))
	f.await("day", "word of the server", func(status *v1alpha1.RoutingPlanStatus) bool {
		return strings.HasPrefix(readiness(status).message, `Waiting for the server of the travel profile "car"`)
	})
	up.Store(true)
	f.awaitSolved("day")
}

func TestServersRefusalFailsThePlan(t *testing.T) {
	f := newFixture(t)
	f.startOperator(f.withProfile(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		http.Error(w, `{"code": "InvalidValue"}`, http.StatusBadRequest)
	})))
	f.create(byRoad(day("day", 5)))
	wantText(t, readiness(&f.awaitPhase("day", v1alpha1.PhaseFailed, v1alpha1.ReasonInvalidPlan).Status).message, "InvalidValue")
}

func TestEditsAndOtherPlansNeedNoServer(t *testing.T) {
	f := newFixture(t)
	var down atomic.Bool
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if down.Load() {
			<-r.Context().Done()
			return
		}
		new(osrmtest.Server).ServeHTTP(w, r)
	}))
	t.Cleanup(server.Close)
	options := roads.Options{Cache: roads.Cache{Dir: t.TempDir(), MaxAge: roads.DefaultCacheAge}}
	f.startOperator(func(config *Config, _ *manager.Options) {
		config.Profiles = map[string]*roads.Client{"car": must(osrm.New(osrm.Server{URL: server.URL, Options: options}))}
	})
	f.create(byRoad(instant(day("day", 3))))
	first := f.awaitSolved("day").Status

	// The plan with a new stop hangs in the server's lane.
	down.Store(true)
	f.create(byRoad(instant(day("more", 4))))
	f.awaitPhase("more", v1alpha1.PhasePending, v1alpha1.ReasonFetchingRoads)
	f.create(byRoad(instant(day("fewer", 2))))
	f.patch(`{"vehicleTypes":[{"name":"truck","capacity":20}]}`)
	if edited := f.awaitNewRun("day", first.Run).Status; edited.Inputs[0] != first.Inputs[0] {
		t.Errorf("the roads %+v became %+v", first.Inputs, edited.Inputs)
	}
	f.awaitSolved("fewer")
}
