package plan

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/solution"
)

// replan returns the result of some routes, whose ids say which previous trips they continue.
func replan(t *testing.T, p *Plan, previous, found []v1alpha1.Route) *v1alpha1.Result {
	t.Helper()
	if err := p.StartFrom(previous); err != nil {
		t.Fatal(err)
	}
	best, err := p.Solution(found)
	if err != nil {
		t.Fatal(err)
	}
	before := fmt.Sprint(best)
	result, err := p.Result(best, solution.Score{})
	if err != nil {
		t.Fatal(err)
	}
	if after := fmt.Sprint(best); after != before {
		t.Errorf("Result changed the solution from %s to %s", before, after)
	}
	return result
}

func TestTripsKeepTheirIDsAndChangeOnlyForGain(t *testing.T) {
	for name, test := range map[string]struct {
		overlay, previous, found, want string
		moved                          int32
	}{
		"fresh":                  {"{}", "", "van b1, van a1", "T001 van a1, T002 van b1", 0},
		"stored with no ids":     {"{}", "van c9, van a9", "van a9, van c9", "T001 van c9, T002 van a9", 0},
		"by what they share":     {"{}", "T003 van a2 b8, T005 van a7", "van a10, van b8", "T003 van b8, T005 van a10", 1},
		"a twin comes first":     {"{}", "T001 van a5", "van a5 b5, van a5", "T001 van a5, T002 van a5 b5", 0},
		"above a trip that left": {"{}", "T001 van a9, T041 van z9", "van a9, van b9", "T001 van a9, T042 van b9", 0},
		"a claim is kept":        {"search: {changeCost: 5}", "T001 van a2, T002 van a8", "T001 van a8", "T001 van a8", 1},
		"an empty claim is not":  {"search: {changeCost: 5}", "T001 van a2, T002 van b8", "T001 van b8", "T002 van b8", 1},
		"lent to another method": {"search: {algorithm: savings}", "T007 truck b5 a5", "van a5 b5", "T007 van a5 b5", 0},
		"the order and the type": {"{}", "T007 truck b5 a5", "van a5 b5", "T007 truck b5 a5", 0},
		"a type that is gone":    {"{}", "T007 bus b5 a5", "van a5 b5", "T007 van b5 a5", 0},
		"a dearer type":          {"vehicleTypes: [{}, {cost: {fixed: 1}}]", "T007 truck b5 a5", "van a5 b5", "T007 van b5 a5", 0},
		"no type to spare": {
			"vehicleTypes: [{}, {count: 1}]", "T007 truck b5 a5", "van a5 b5, truck c9", "T007 van b5 a5, T008 truck c9", 0,
		},
		"types traded back": {
			"vehicleTypes: [{count: 1}, {count: 1}]", "T001 truck a9, T002 van b9", "van a9, truck b9", "T001 truck a9, T002 van b9", 0,
		},
		"an order that is late": {
			`stops: [{windows: [{end: "3:00"}]}, {service: 1h}]`, "T007 van b5 a5", "van a5 b5", "T007 van a5 b5", 0,
		},
	} {
		result := replan(t, threeStops(t, test.overlay), parseRoutes(t, test.previous), parseRoutes(t, test.found))
		if got := formatRoutes(result.Routes); got != test.want || result.MovedDeliveries != test.moved {
			t.Errorf("%s: got %s with %d moved, want %s with %d", name, got, result.MovedDeliveries, test.want, test.moved)
		}
	}
}

func randomRoutes(rng *rand.Rand, ids bool) (routes []v1alpha1.Route) {
	for _, position := range rng.Perm(5)[:1+rng.IntN(4)] {
		route := v1alpha1.Route{VehicleType: []string{"van", "truck"}[len(routes)%2]}
		if ids || rng.IntN(2) == 0 {
			route.ID = TripID(position)
		}
		for _, stop := range rng.Perm(3)[:1+rng.IntN(3)] {
			route.Visits = append(route.Visits, v1alpha1.Visit{Stop: "abc"[stop : stop+1], Quantity: float64(1 + rng.IntN(2))})
		}
		routes = append(routes, route)
	}
	return routes
}

func TestPublishingNeverMakesRoutesWorse(t *testing.T) {
	p := threeStops(t, `{search: {changeCost: 50}, vehicleTypes: [{count: 2}, {count: 2}], stops: [{}, {location: {lat: 1}}, {location: {lat: -1}}]}`)
	score := func(routes []v1alpha1.Route) solution.Score {
		read, err := p.Solution(routes)
		if err != nil {
			t.Fatal(err)
		}
		score, err := solution.Verify(p.Problem, read)
		if err != nil {
			t.Fatal(err)
		}
		return score
	}
	for seed := range uint64(500) {
		rng := rand.New(rand.NewPCG(seed, 0))
		found := randomRoutes(rng, false)
		result := replan(t, p, randomRoutes(rng, true), found)
		if before, after := score(found), score(result.Routes); before.Better(after) || after.Penalty != result.ChangeCost {
			t.Fatalf("seed %d: found %+v, and published %+v with a change cost of %v", seed, before, after, result.ChangeCost)
		}
	}
}

func TestEveryTripOfALargeOrderKeepsAnID(t *testing.T) {
	const trips = 2000
	p := compile(t, minimal(t, "stops: [{demand: 20000}]"))
	result := replan(t, p, slices.Repeat(parseRoutes(t, "van a10"), trips), slices.Repeat(parseRoutes(t, "van a9"), trips))
	if got, want := result.Routes[trips-1].ID, TripID(trips-1); got != want {
		t.Errorf("the last trip is %s, want %s", got, want)
	}
}

func TestResultCountsLoadsLocksSkipsAndChanges(t *testing.T) {
	p := threeStops(t, `{lockedRoutes: [T001], search: {changeCost: 7.5}, stops: [{loads: {kg: 100.001}}, {}, {skipCost: 40}]}`)
	result := replan(t, p, parseRoutes(t, "van a3, van a7 b3, van b6"), parseRoutes(t, "T001 van a3, van a7, van b10"))
	type summary struct {
		Locked                           []bool
		Loads                            []map[string]float64
		Skipped, SkipCost, Changes, Left float64
		Reasons                          []string
	}
	got := summary{Skipped: result.SkippedQuantity, SkipCost: result.SkipCost, Changes: result.ChangeCost, Left: result.UnservedQuantity}
	for _, route := range result.Routes {
		got.Locked, got.Loads = append(got.Locked, route.Locked), append(got.Loads, route.Loads)
	}
	for _, u := range result.Unserved {
		got.Reasons = append(got.Reasons, u.Reason)
	}
	want := summary{
		Locked: []bool{true, false, false}, Loads: []map[string]float64{{"kg": 30}, {"kg": 70.001}, nil},
		Skipped: 10, SkipCost: 40, Changes: 7.5, Reasons: []string{v1alpha1.ReasonSkipped},
	}
	if diff := cmp.Diff(want, got); diff != "" || !result.IsComplete() {
		t.Errorf("complete: %t; (-want +got):\n%s", result.IsComplete(), diff)
	}
}

func TestASavingNeedsTheSameOrdersDelivered(t *testing.T) {
	for _, test := range []struct {
		overlay  string
		baseline solution.Score
		compares bool
	}{
		{"stops: [{}, {}, {skipCost: 40}]", solution.Score{Penalty: 40}, true},
		{"stops: [{}, {}, {skipCost: 40}]", solution.Score{}, false},
		{"stops: [{}, {}, {skipCost: 0}]", solution.Score{}, false},
		{"stops: [{}, {}, {priority: 1}]", solution.Score{Unserved: 10, Shortage: solution.Shortage("").Then(1, 10)}, true},
		{"stops: [{}, {}, {priority: 1}]", solution.Score{Unserved: 10, Shortage: solution.Shortage("").Then(0, 10)}, false},
	} {
		p := threeStops(t, test.overlay+"\nsearch: {changeCost: 5}")
		if err := p.StartFrom(parseRoutes(t, "van a5 b5")); err != nil {
			t.Fatal(err)
		}
		best, err := p.Solution(parseRoutes(t, "van a10, van b10"))
		if err != nil {
			t.Fatal(err)
		}
		if result, err := p.Result(best, test.baseline); err != nil || (result.SavingPercent != nil) != test.compares {
			t.Errorf("%s against %+v: got %+v and error %v", test.overlay, test.baseline, result, err)
		}
	}
}
