package advice_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"sigs.k8s.io/yaml"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/advice"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/result"
	"github.com/atoll-routing/atoll/solver"
)

func parse(t *testing.T, text string) *v1alpha1.RoutingPlanSpec {
	t.Helper()
	var spec v1alpha1.RoutingPlanSpec
	if err := yaml.UnmarshalStrict([]byte(text), &spec); err != nil {
		t.Fatal(err)
	}
	return &spec
}

func solve(t *testing.T, spec *v1alpha1.RoutingPlanSpec, previous *v1alpha1.Result) *v1alpha1.Result {
	t.Helper()
	spec.Search = &v1alpha1.Search{MaxIterations: new(int64(1)), TimeLimit: "10m"}
	p, err := plan.Compile(spec)
	if err == nil && previous != nil {
		_, err = p.StartFromResult(previous)
	}
	if err != nil {
		t.Fatal(err)
	}
	found, _, err := p.Solve(t.Context(), solver.Options{})
	if err != nil {
		t.Fatal(err)
	}
	advice.AddRemedies(t.Context(), p, found)
	return found
}

// applyAll applies each remedy by itself, and counts them by kind.
func applyAll(t *testing.T, spec *v1alpha1.RoutingPlanSpec, found *v1alpha1.Result) map[v1alpha1.RemedyKind]int {
	t.Helper()
	kinds := map[v1alpha1.RemedyKind]int{}
	before, _ := json.Marshal([]any{spec, found})
	for _, u := range found.Unserved {
		if u.Remedy == nil {
			continue
		}
		kinds[u.Remedy.Kind]++
		id := cmp.Or(u.Order, u.Stop)
		applied, err := advice.Apply(t.Context(), plan.Compile, spec, found, id)
		if err != nil {
			t.Fatalf("%s, %s: %v", id, u.Remedy.Message, err)
		}
		got := applied.Result
		if slices.ContainsFunc(got.Unserved, func(left v1alpha1.Unserved) bool { return cmp.Or(left.Order, left.Stop) == id }) ||
			got.UnservedQuantity != found.UnservedQuantity-u.Quantity-u.Pickup || got.Cost > found.Cost+u.Remedy.Cost+0.001 {
			t.Errorf("%s, %s: cost %v to %v, unserved %v to %v", id, u.Remedy.Message, found.Cost, got.Cost, found.UnservedQuantity, got.UnservedQuantity)
		}
		// That verifies the routes against the changed spec.
		if _, err := result.New(&v1alpha1.RoutingPlan{Spec: *applied.Spec, Status: v1alpha1.RoutingPlanStatus{Result: got}}); err != nil {
			t.Errorf("%s, %s: %v", id, u.Remedy.Message, err)
		}
	}
	if after, _ := json.Marshal([]any{spec, found}); string(after) != string(before) {
		t.Error("Apply changed its arguments")
	}
	return kinds
}

// road has a stop a, and a stop b, each 60 km and an hour from the depot and from the other.
const road = `
travel: {matrix: {distances: [[0,60,60],[60,0,60],[60,60,0]], durations: [[0,3600,3600],[3600,0,3600],[3600,3600,0]]}}
depots: [{id: d, window: {start: "08:00", end: "%s"}}]
vehicleTypes: [{name: truck, capacity: 10, cost: {perKm: 1}, %s}]
stops: [{id: a, %s}, {id: b, demand: 10, priority: 1}]
%s`

func TestEachKindOfRemedy(t *testing.T) {
	for _, c := range []struct {
		closes, truck, stop, more string
		kind                      v1alpha1.RemedyKind
		want                      string
	}{
		{"20:00", "", `demand: 4, windows: [{end: "08:57"}]`, "", v1alpha1.RemedyLaterWindow, "served if a stays open until 09:00; adds 120.00"},
		{"20:00", "", `demand: 4`, `stopDefaults: {windows: [{end: "08:30"}], late: {upTo: 10m}}`, v1alpha1.RemedyLaterWindow, "served if a stays open until 08:50; adds 120.00"},
		{"20:00", "", `orders: [{id: PO1, demand: 4, windows: [{end: "08:30"}]}]`, "", v1alpha1.RemedyLaterWindow, "served if a stays open until 09:00; adds 120.00"},
		{"20:00", "vehicles: 1, maxShift: 3h40m", "demand: 4", "", v1alpha1.RemedyOvertime, "served if a shift of truck may last 4h; adds 120.00"},
		{"20:00", "maxDuration: 2h", "demand: 4, service: 10m", "", v1alpha1.RemedyOvertime, "served if a trip of truck may take 2h10m; adds 120.00"},
		{"20:00", `window: {end: "10:00"}`, "demand: 4, service: 10m", "", v1alpha1.RemedyOvertime, "served if truck may work until 10:10; adds 120.00"},
		{"20:00", `vehicles: 1, window: {end: "11:45"}`, "demand: 4", "", v1alpha1.RemedyOvertime, "served if truck may work until 12:00; adds 120.00"},
		{"10:00", "", "demand: 4, service: 10m", "", v1alpha1.RemedyOvertime, "served if d stays open until 10:10; adds 120.00"},
		{"20:00", "", "demand: 4", `vehicles: [{id: V1, type: truck, window: {end: "11:45"}}]`, v1alpha1.RemedyOvertime, "served if V1 may work until 12:00; adds 120.00"},
		{"20:00", "count: 1", "demand: 24", "", v1alpha1.RemedyHiredTrip, "served if the trips of truck are raised to 4; adds 360.00"},
		{"20:00", "vehicles: 1, driving: {total: 2h}", "demand: 4", "", v1alpha1.RemedyAnotherTruck, "served if the vehicles of truck are raised to 2; adds 120.00"},
		{"20:00", "driving: {total: 2h}", "demand: 4", "vehicles: [{id: V1, type: truck}]", v1alpha1.RemedyAnotherTruck, "served if the vehicles of truck are raised to 2; adds 120.00"},
		{"16:00", "", `demand: 14, service: 5h, docks: 1, windows: [{end: "09:00"}]`, "", v1alpha1.RemedyAnotherDock, "served if a serves 2 trucks at once; adds 120.00"},
		{"20:00", "count: 1", `demand: 4, windows: [{end: "08:30"}]`, "", v1alpha1.RemedyLaterWindow, "served if a stays open until 09:00, and if the trips of truck are raised to 2; adds 120.00"},
	} {
		t.Run(c.want, func(t *testing.T) {
			spec := parse(t, fmt.Sprintf(road, c.closes, c.truck, c.stop, c.more))
			found := solve(t, spec, nil)
			if len(found.Unserved) == 0 || found.Unserved[0].Remedy == nil {
				t.Fatalf("no remedy: %+v", found.Unserved)
			}
			if got := found.Unserved[0].Remedy; got.Kind != c.kind || got.Message != c.want {
				t.Errorf("got %+v", got)
			}
			applyAll(t, spec, found)
		})
	}
}

func TestMoreSearchIsTheRemedyWhereThereIsRoom(t *testing.T) {
	found := solve(t, parse(t, fmt.Sprintf(road, "20:00", "count: 1", "demand: 4", "")), nil)
	spec := parse(t, fmt.Sprintf(road, "20:00", "count: 2", "demand: 4", ""))
	if _, err := advice.Apply(t.Context(), plan.Compile, spec, found, "a"); err == nil || !strings.Contains(err.Error(), "the plan has changed") {
		t.Errorf("an outdated remedy gives %v", err)
	}
	found.Unserved[0].Remedy = nil
	applied, err := advice.Apply(t.Context(), plan.Compile, spec, found, "a")
	if err != nil || applied.Remedy.Kind != v1alpha1.RemedyMoreSearch || !applied.Result.IsComplete() {
		t.Errorf("got %+v, %v", applied, err)
	}
}

func TestNoRemedyIsMadeUp(t *testing.T) {
	spec := parse(t, fmt.Sprintf(road, "20:00", "", "orders: [{id: PO1, demand: 11, whole: true}]", ""))
	found := solve(t, spec, nil)
	if _, err := advice.Apply(t.Context(), plan.Compile, spec, found, "PO1"); err == nil || found.Unserved[0].Remedy != nil {
		t.Errorf("got %+v, %v", found.Unserved[0].Remedy, err)
	}
}

// shortDay is a synthetic city day with too few trucks.
func shortDay(t *testing.T, seed uint64, stores int) *v1alpha1.RoutingPlanSpec {
	spec := parse(t, `
depots: [{id: d, location: {lat: -23.5, lon: -46.7}, window: {start: "05:00", end: "20:00"}, loading: 30m, docks: 2}]
places: [{id: home, location: {lat: -23.45, lon: -46.65}}]
vehicles: [{id: V1, type: van, start: home, window: {start: "06:00", end: "15:00"}}]
stopDefaults: {service: 25m, docks: 1}
vehicleTypes:
- {name: truck, capacity: 14, vehicles: 1, maxShift: 9h, carries: [dry], breaks: [{window: {start: "11:00", end: "14:00"}, duration: 1h}], cost: {perKm: 2, perVehicle: 300, perShiftHour: 30}}
- {name: van, capacity: 6, maxTrips: 3, cost: {perKm: 1, perVehicle: 200, perShiftHour: 30}}`)
	rng := rand.New(rand.NewPCG(seed, 0))
	for i := range stores {
		id, opens := fmt.Sprintf("%02d", i), 6+rng.IntN(8)
		stop := v1alpha1.Stop{
			ID: id, Location: &v1alpha1.Location{Lat: -23.7 + 0.4*rng.Float64(), Lon: -46.9 + 0.4*rng.Float64()},
			Windows: []v1alpha1.Window{{Start: v1alpha1.ClockTime(fmt.Sprint(opens, ":00")), End: v1alpha1.ClockTime(fmt.Sprint(opens+2, ":00"))}},
			Orders:  []v1alpha1.Order{{ID: "dry" + id, Demand: float64(1 + rng.IntN(9)), Category: "dry"}},
		}
		stop.Orders = append(stop.Orders, [][]v1alpha1.Order{
			nil, {{ID: "cold" + id, Demand: 2, Category: "chilled"}}, {{ID: "back" + id, Pickup: 3}}, {{ID: "move" + id, Demand: 2, From: "00"}},
		}[min(i, rng.IntN(4))]...)
		spec.Stops = append(spec.Stops, stop)
	}
	return spec
}

func TestEveryRemedyOfAShortDayHolds(t *testing.T) {
	for seed := range uint64(2) {
		spec := shortDay(t, seed, 12)
		morning := solve(t, spec, nil)
		offered := 0
		for _, count := range applyAll(t, spec, morning) {
			offered += count
		}
		if offered < 4 || offered < len(morning.Unserved)*9/10 {
			t.Errorf("seed %d: %d of %d orders have a remedy", seed, offered, len(morning.Unserved))
		}
		spec.Now, spec.Events = "09:30", []v1alpha1.Event{{Kind: v1alpha1.EventHeld, Vehicle: "V1", At: "09:00", Until: "10:00"}}
		if kinds := applyAll(t, spec, solve(t, spec, morning)); len(kinds) == 0 {
			t.Errorf("seed %d: the re-plan has no remedy", seed)
		}
	}
}
