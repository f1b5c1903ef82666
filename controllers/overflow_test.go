package controllers

import (
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

func TestLargeResultGoesToConfigMaps(t *testing.T) {
	f := newFixture(t)
	f.startOperator()
	large := instant(day("day", 1))
	large.Spec.Stops[0].Demand = 60_000
	f.create(large)
	result := f.awaitSolved("day").Status.Result
	routes := must((&reconciler{apiReader: admin}).storedRoutes(t.Context(), f.namespace, result))
	if len(result.Routes) != 0 || len(result.RouteConfigMaps) != 2 || len(routes) != 6000 {
		t.Errorf("got %d routes in the status and %d in %v; want 6000 in two ConfigMaps", len(result.Routes), len(routes), result.RouteConfigMaps)
	}

	follower := startingFrom(day("follower", 0), "day")
	follower.Spec.LockedRoutes = []string{"T0"}
	f.create(follower)
	copied := f.awaitInvalid("follower", "T0").Status.Previous.Copied
	f.patch(`{"quantityStep":-1}`)
	if own := f.awaitInvalid("day", "quantityStep").Status.Previous.Own; !slices.Equal(own.ConfigMaps, result.RouteConfigMaps) {
		t.Errorf("the previous routes are in %v, want them left in %v", own.ConfigMaps, result.RouteConfigMaps)
	}

	f.patch(`{"quantityStep":null,"stops":null}`)
	f.awaitSolved("day")
	f.awaitConfigMaps(copied.ConfigMaps...)
	if !reflect.DeepEqual(f.read(copied), routes) {
		t.Error("the follower's copy differs from the routes")
	}
}

func TestRefusedResultGoesToTheStatusOrStillLetsThePlanPause(t *testing.T) {
	f := newFixture(t)
	f.refuseConfigMaps()
	f.startOperator()
	fitting, large := instant(day("fitting", 1)), day("day", 1)
	fitting.Spec.Stops[0].Demand, large.Spec.Stops[0].Demand = 30_000, 80_000
	f.create(fitting)
	f.create(large)
	if routes := f.awaitSolved("fitting").Status.Result.Routes; len(mustJSON(routes)) <= maxInlineBytes {
		t.Errorf("the status holds %d routes, want all 3000", len(routes))
	}
	f.awaitPhase("day", v1alpha1.PhasePending, v1alpha1.ReasonWriteRefused)
	f.awaitReplicas(2)
	f.patch(`{"suspend":true}`)
	f.awaitNoRing()
}

// The baseline sends one truck to each order of 6. Splitting an order fills three trucks in place of five.
func TestNewOperatorGoesOnFromTheSavedRoutesAndClock(t *testing.T) {
	f := newFixture(t)
	first := f.startOperator()
	f.create(day("day", 5))
	f.awaitStarting("day")
	first.stop()

	plan := f.get("day")
	trip := func(visits ...v1alpha1.Visit) v1alpha1.Route {
		return v1alpha1.Route{VehicleType: "truck", Visits: visits}
	}
	visit := func(stop string, quantity float64) v1alpha1.Visit {
		return v1alpha1.Visit{Stop: stop, Quantity: quantity}
	}
	plan.Status.Result.Routes = []v1alpha1.Route{
		trip(visit("s0", 6), visit("s1", 4)),
		trip(visit("s1", 2), visit("s2", 6), visit("s3", 2)),
		trip(visit("s3", 4), visit("s4", 6)),
	}
	plan.Status.SearchTime.Duration = time.Minute
	f.check(admin.Status().Update(t.Context(), plan))
	// A new operator may list from the API server's cache, so this waits until that has the edit.
	cached := &client.GetOptions{Raw: &metav1.GetOptions{ResourceVersion: plan.ResourceVersion}}
	f.check(admin.Get(t.Context(), client.ObjectKeyFromObject(plan), &v1alpha1.RoutingPlan{}, cached))

	f.startOperator()
	if diff := cmp.Diff(plan.Status.Result.Routes, f.awaitSolved("day").Status.Result.Routes); diff != "" {
		t.Errorf("routes (-saved +final):\n%s", diff)
	}
}

func TestSavedRoutesThatFailTheVerifierAreReplaced(t *testing.T) {
	f := newFixture(t)
	first := f.startOperator()
	f.create(day("day", 2))
	f.awaitStarting("day")
	first.stop()
	plan := f.get("day")
	plan.Status.Result.Routes[0].Visits[0].Quantity = 99
	f.check(admin.Status().Update(t.Context(), plan))

	f.startOperator()
	f.await("day", "feasible routes", func(status *v1alpha1.RoutingPlanStatus) bool { return status.Result.Routes[0].Visits[0].Quantity <= 6 })
}
