package controllers

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	corev1 "k8s.io/api/core/v1"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

func startingFrom(plan *v1alpha1.RoutingPlan, name string) *v1alpha1.RoutingPlan {
	plan.Spec.Search = &v1alpha1.Search{StartFrom: name}
	return plan
}

func TestPlanWaitsForTheOneItStartsFrom(t *testing.T) {
	f := newFixture(t)
	f.startOperator()
	follower := startingFrom(day("follower", 4), "day")
	follower.Spec.LockedRoutes = []string{"T002"}
	f.create(follower)
	const waiting = `Waiting for the plan "day" in search.startFrom, which `
	f.awaitMessage("follower", waiting+"does not exist in this namespace.")
	f.awaitEvent(corev1.EventTypeWarning, v1alpha1.ReasonWaitingForPlan, `"day"`)
	source := day("day", 4)
	source.Spec.Stops[0].Demand = -1
	f.create(source)
	f.awaitMessage("follower", waiting+"has failed with no routes.")
	f.patch(`{"stops":` + string(mustJSON(follower.Spec.Stops)) + `}`)
	f.awaitMessage("follower", waiting+"has not finished.")

	f.patch(`{"deadline":"1s"}`)
	routes := f.awaitEnded("day").Status.Result.Routes
	wantLocked(t, f.awaitStarting("follower").Status.Result, routes[1])
}

func TestCopyOutlivesThePlanItCameFrom(t *testing.T) {
	f := newFixture(t)
	first := f.startOperator()
	f.create(instant(day("source", 4)))
	follower := startingFrom(day("day", 4), "source")
	follower.Spec.LockedRoutes = []string{"T009"}
	f.create(follower)
	routes := f.awaitSolved("source").Status.Result.Routes
	f.awaitInvalid("day", "T009")
	f.check(f.tryPatchPlan("source", `{`+roomier+`}`))
	changed := f.awaitSolved("source")

	f.patch(`{"lockedRoutes":["T002"],` + roomier + `}`)
	started := f.awaitStarting("day").Status
	wantLocked(t, started.Result, routes[1])
	if diff := cmp.Diff(routes, f.read(started.Previous.Copied)); diff != "" {
		t.Errorf("copied routes (-want +got):\n%s", diff)
	}
	first.stop()
	f.check(admin.Delete(t.Context(), changed))
	f.patch(`{"deadline":"1s"}`)
	f.startOperator()
	wantLocked(t, f.awaitEnded("day").Status.Result, routes[1])

	// From here on it has routes of its own.
	f.patch(`{"search":{"seed":2},"deadline":"2020-01-01T00:00:00Z"}`)
	wantLocked(t, f.awaitEnded("day").Status.Result, routes[1])
	f.awaitConfigMaps()
}

func TestCycleIsNamedAndCanBeBroken(t *testing.T) {
	f := newFixture(t)
	f.startOperator()
	for name, next := range map[string]string{"day": "b", "b": "c", "c": "day", "outside": "day"} {
		f.create(startingFrom(day(name, 2), next))
	}
	for name, cycle := range map[string]string{"day": "day -> b -> c -> day", "b": "b -> c -> day -> b", "c": "c -> day -> b -> c"} {
		wantText(t, readiness(&f.awaitPhase(name, v1alpha1.PhasePending, v1alpha1.ReasonStartFromCycle).Status).message, cycle)
	}
	f.awaitPhase("outside", v1alpha1.PhasePending, v1alpha1.ReasonWaitingForPlan)

	f.patch(`{"search":{"startFrom":null,"algorithm":"savings"}}`)
	f.awaitStarting("c")
	f.awaitStarting("outside")
	f.awaitPhase("b", v1alpha1.PhasePending, v1alpha1.ReasonWaitingForPlan)
}

func TestStartFromThatCanNeverComeIsInvalid(t *testing.T) {
	f := newFixture(t)
	f.startOperator()
	f.create(startingFrom(day("day", 2), "day"))
	f.create(startingFrom(day("file", 2), "results/day.json"))
	recreated := day("recreated", 2)
	recreated.Spec.LockedRoutes = []string{"T001"}
	f.create(recreated)
	f.awaitInvalid("day", "spec.search.startFrom: names this plan itself")
	f.awaitInvalid("file", "not a file")
	f.awaitInvalid("recreated", "spec.lockedRoutes")
}
