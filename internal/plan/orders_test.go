package plan

import (
	"fmt"
	"strings"
	"testing"

	"sigs.k8s.io/yaml"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/solver"
)

// orderSpec has vans of 10 for 100 a trip, and up to three stops that lie an hour from the depot and from each other.
func orderSpec(t *testing.T, text string) *v1alpha1.RoutingPlanSpec {
	t.Helper()
	var spec v1alpha1.RoutingPlanSpec
	for _, part := range []string{"{depots: [{id: hub}], vehicleTypes: [{name: van, capacity: 10, cost: {fixed: 100}}], search: {maxIterations: 4}}", text} {
		if err := yaml.UnmarshalStrict([]byte(part), &spec); err != nil {
			t.Fatal(err)
		}
	}
	spec.Travel = &v1alpha1.Travel{Matrix: &v1alpha1.Matrix{}}
	for range len(spec.Stops) + 1 {
		spec.Travel.Matrix.Distances = append(spec.Travel.Matrix.Distances, []float64{5, 5, 5, 5}[:len(spec.Stops)+1])
		spec.Travel.Matrix.Durations = append(spec.Travel.Matrix.Durations, []float64{3600, 3600, 3600, 3600}[:len(spec.Stops)+1])
	}
	return &spec
}

func solveOrders(t *testing.T, text string, previous *v1alpha1.Result) *v1alpha1.Result {
	t.Helper()
	p := compile(t, orderSpec(t, text))
	if previous != nil {
		if _, err := p.StartFromResult(previous); err != nil {
			t.Fatal(err)
		}
	}
	result, _, err := p.Solve(t.Context(), solver.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// loadsOf writes each trip as its calls, such as a(x+4 y-2), and then what is left.
func loadsOf(result *v1alpha1.Result) string {
	var trips []string
	for _, route := range result.Routes {
		var calls []string
		for _, visit := range route.Visits {
			var parts []string
			for _, part := range visit.Orders {
				parts = append(parts, fmt.Sprintf("%s%+g", part.ID, part.Quantity-part.Pickup))
			}
			calls = append(calls, visit.Stop+"("+strings.Join(parts, " ")+")")
		}
		trips = append(trips, strings.Join(calls, " "))
	}
	for _, left := range result.Unserved {
		trips = append(trips, fmt.Sprintf("%s %g %s", left.Order, left.Quantity+left.Pickup, left.Reason))
	}
	return strings.Join(trips, ", ")
}

func TestOrdersAreOneLotUnlessARuleTellsThemApart(t *testing.T) {
	const limited, chilled = "vehicleTypes: [{limits: {kg: 100}}], ", "vehicleTypes: [{}, {name: reefer, capacity: 9, carries: [cold]}], "
	for _, test := range []struct {
		rules, second string
		lots          int
	}{
		{"", "demand: 3, category: cold, loads: {kg: 900}", 1},
		{limited, "demand: 3, loads: {kg: 30}", 1},
		{limited, "demand: 3, loads: {kg: 31}", 2},
		{chilled, "demand: 3, category: cold", 2},
		{"keepApart: [[dry, cold]], ", "demand: 3, category: cold", 2},
		{"", "demand: 3, whole: true", 2},
		{"", "demand: 3, skipCost: 1", 2},
		{"", "demand: 3, priority: 1", 2},
		{"", `demand: 3, readyAt: "9:00"`, 2},
		{"", `demand: 3, windows: [{end: "9:00"}]`, 2},
		{"", "pickup: 4", 1},
		{"", "pickup: 5", 2},
		{limited, "pickup: 4, loads: {kg: 90}", 2},
		{"vehicleTypes: [{deliverFirst: true}], ", "pickup: 4", 2},
	} {
		p := compile(t, orderSpec(t, "{"+test.rules+"stops: [{id: a, category: dry, orders: [{id: x1, demand: 4, loads: {kg: 4}}, {id: x2, "+test.second+"}]}]}"))
		if got := len(p.Problem.Stops); got != test.lots {
			t.Errorf("%s%s: got %d lots, want %d", test.rules, test.second, got, test.lots)
		}
	}
}

func TestRoutesSayWhichOrdersTheyCarry(t *testing.T) {
	for name, test := range map[string]struct{ spec, want string }{
		"only one mix of weights fits": {
			"{vehicleTypes: [{limits: {kg: 60}}], stops: [{id: a, orders: [{id: water, demand: 10, loads: {kg: 100}}, {id: paper, demand: 10, loads: {kg: 20}}]}]}",
			"a(water+5 paper+5), a(water+5 paper+5)",
		},
		"returns weigh": {
			"{vehicleTypes: [{limits: {kg: 50}, count: 1}], stops: [{id: a, orders: [{id: crates, pickup: 10, loads: {kg: 100}}]}]}",
			"a(crates-5), crates 5 FleetExhausted",
		},
		"whole orders": {
			"{stops: [{id: a, orders: [{id: x1, demand: 6, whole: true}, {id: x2, pickup: 11, whole: true}]}]}", "a(x1+6), x2 11 WholeOrderTooLarge",
		},
		"one call for goods that are kept apart": {
			"{keepApart: [[dry, cold]], stops: [{id: a, maxVisits: 1, orders: [{id: x1, demand: 2, category: dry}, {id: x2, demand: 3, category: cold}]}]}",
			"a(x2+3), x1 2 MaxVisitsTooLow",
		},
		"one call for more than a van holds": {
			"{stops: [{id: a, maxVisits: 1, orders: [{id: x1, demand: 6, priority: 1}, {id: x2, demand: 6}]}]}", "a(x1+6 x2+4), x2 2 MaxVisitsTooLow",
		},
		"too little for a call at each time": {
			`{stops: [{id: a, minDelivery: 3, orders: [{id: am, demand: 2, windows: [{end: "9:00"}]}, {id: pm, demand: 3, windows: [{start: "14:00"}]}]}]}`,
			"a(pm+3), am 2 MinDeliveryTooHigh",
		},
		"orders make up a least delivery together": {
			"{stops: [{id: a, minDelivery: 5, orders: [{id: x1, demand: 2, whole: true}, {id: x2, demand: 3, whole: true}]}]}", "a(x1+2 x2+3)",
		},
		"two calls of one trip": {
			`{stops: [{id: a, orders: [{id: am, demand: 2, windows: [{end: "9:00"}]}, {id: pm, demand: 3, windows: [{start: "14:00"}]}]}]}`, "a(am+2) a(pm+3)",
		},
		"an order for a time when the stop is closed": {
			`{stops: [{id: a, windows: [{end: "9:00"}], orders: [{id: am, demand: 2}, {id: pm, demand: 3, windows: [{start: "14:00"}]}]}]}`,
			"a(am+2), pm 3 WindowUnreachable",
		},
		"few orders are split": {
			"{stops: [{id: a, orders: [{id: x1, demand: 3}, {id: x2, demand: 4}, {id: x3, demand: 6}, {id: x4, demand: 7}]}]}", "a(x1+3 x4+7), a(x2+4 x3+6)",
		},
	} {
		if got := loadsOf(solveOrders(t, test.spec, nil)); got != test.want {
			t.Errorf("%s\ngot  %s\nwant %s", name, got, test.want)
		}
	}
}

func TestACallStartsInsideTheWindowsOfAllItsOrdersAndPaysOnce(t *testing.T) {
	result := solveOrders(t, `{stops: [{id: a, service: 30m, servicePerUnit: 1m, maxVisits: 1,
		orders: [{id: x1, demand: 2, windows: [{end: "9:00"}]}, {id: x2, demand: 3, windows: [{start: "9:00"}]}]}]}`, nil)
	if visit := result.Routes[0].Visits[0]; visit.Start != "09:00:00" || visit.Departure != "09:35:00" || visit.Quantity != 5 {
		t.Errorf("got %+v", visit)
	}
}

func TestMistakesInOrders(t *testing.T) {
	for stops, want := range map[string]string{
		"{id: a, demand: 1, orders: [{id: x1}]}":                   `spec.stops[0].demand (stop "a"): cannot stand beside orders; move it into one of them`,
		"{id: a, orders: [{id: x1, demand: 1, pickup: 1}]}":        `spec.stops[0].orders[0].pickup (stop "a"): cannot stand beside demand; make it an order of its own`,
		"{id: a, orders: [{id: b, demand: 1}]}, {id: b}":           `spec.stops[1].id (stop "b"): duplicate id "b"; spec.stops[0].orders[0] has it too`,
		"{id: a, orders: [{id: x1, demand: -1}]}":                  `spec.stops[0].orders[0].demand (stop "a"): must not be negative, but is -1`,
		`{id: a, orders: [{id: "", demand: 1}]}`:                   `spec.stops[0].orders[0].id (stop "a"): must not be empty`,
		"{id: a, orders: [{id: x1}]}, {id: b, orders: [{id: x1}]}": `spec.stops[1].orders[0].id (stop "b"): duplicate id "x1"; spec.stops[0].orders[0] has it too`,
	} {
		if _, err := Compile(orderSpec(t, "{stops: ["+stops+"]}")); fmt.Sprint(err) != want {
			t.Errorf("%s\ngot  %v\nwant %s", stops, err, want)
		}
	}
}

func TestAReplanFollowsTheGoodsWhateverTheyWereCalled(t *testing.T) {
	const left = `{id: T001, vehicleType: van, depot: hub, departure: "06:00:00", return: "08:00:00", visits: [%s]}`
	call := func(stop, goods string) string {
		return fmt.Sprintf(`{stop: %s, arrival: "07:00:00", start: "07:00:00", departure: "07:00:00", %s}`, stop, goods)
	}
	for name, test := range map[string]struct{ visits, orders, want string }{
		"by its id": {
			call("a", "quantity: 4, orders: [{id: x2, quantity: 4}]"), "{id: x1, demand: 4}, {id: x2, demand: 4}", "a(x2+4), a(x1+4)",
		},
		"by a longer id": {
			call("a", "quantity: 4, orders: [{id: x2, quantity: 4}]"), "{id: x1, demand: 4}, {id: x2-dry, demand: 4}", "a(x2-dry+4), a(x1+4)",
		},
		"by a shorter id": {
			call("a", "quantity: 4, orders: [{id: x2-a-dry, quantity: 4}]"), "{id: x1, demand: 4}, {id: x2, demand: 4, category: dry}", "a(x2+4), a(x1+4)",
		},
		"not by the id that another category has taken": {
			call("a", "quantity: 4, orders: [{id: x2-a-dry, quantity: 4}]"), "{id: x2, demand: 4, category: chilled}", "a(x2-a-dry+4), a(x2+4)",
		},
		"not by the id that another window has taken": {
			call("a", "quantity: 4, orders: [{id: x2-a-0600-0800, quantity: 4}]"), `{id: x2, demand: 4, windows: [{start: "14:00"}]}`, "a(x2-a-0600-0800+4), a(x2+4)",
		},
		"not as a new category of the store": {
			call("a", "quantity: 4, orders: [{id: a, quantity: 4}]"), "{id: a-chilled, demand: 4, category: chilled}", "a(a+4), a(a-chilled+4)",
		},
		"as a stop for its category, with nothing ordered now": {call("a-chilled", "quantity: 4"), "", "a(a-chilled+4)"},
		"delivered and gone from the sheet": {
			call("a", "quantity: 4, orders: [{id: x2, quantity: 4}]"), "{id: x1, demand: 4}", "a(x2+4), a(x1+4)",
		},
		"as a stop for its category": {
			call("a-chilled", "quantity: 4"), "{id: x1, demand: 4, category: dry}, {id: x2, demand: 4, category: Chilled}", "a(x2+4), a(x1+4)",
		},
		"as two stops of a site": {
			call("a", "quantity: 3") + ", " + call("a-chilled", "quantity: 4"),
			"{id: x1, demand: 4, category: chilled}, {id: x2, demand: 5, category: dry}", "a(x2+3 x1+4), a(x2+2)",
		},
	} {
		var previous v1alpha1.Result
		if err := yaml.UnmarshalStrict(fmt.Appendf(nil, "routes: ["+left+"]", test.visits), &previous); err != nil {
			t.Fatal(err)
		}
		if got := loadsOf(solveOrders(t, `{now: "7:30", stops: [{id: a, orders: [`+test.orders+"]}]}", &previous)); got != test.want {
			t.Errorf("%s\ngot  %s\nwant %s", name, got, test.want)
		}
	}
}

func TestAReplanLeavesAlikeOrdersOnTheirTrips(t *testing.T) {
	const spec = "{stops: [{id: a, orders: [{id: x1, demand: 5}, {id: x2, demand: 5}, {id: x3, demand: 5}, {id: x4, demand: 5}]}]}"
	previous := solveOrders(t, spec, nil)
	previous.Routes[0].Visits[0].Orders[0].ID, previous.Routes[1].Visits[0].Orders[0].ID = "x3", "x1"
	if got := solveOrders(t, spec, previous); loadsOf(got) != "a(x2+5 x3+5), a(x1+5 x4+5)" || got.MovedDeliveries != 0 {
		t.Errorf("got %s, with %d moved", loadsOf(got), got.MovedDeliveries)
	}
}

func TestALockedOrderThatCouldBeSeveralIsRefused(t *testing.T) {
	previous := solveOrders(t, "{stops: [{id: a, orders: [{id: x1, demand: 4}]}]}", nil)
	p := compile(t, orderSpec(t, "{lockedRoutes: [T001], stops: [{id: a, orders: [{id: x1-a-dry, demand: 4}, {id: x1-a-cold, demand: 4}]}]}"))
	if _, err := p.StartFromResult(previous); !strings.Contains(fmt.Sprint(err), `several orders now share the number of its order "x1"`) {
		t.Errorf("got %v", err)
	}
}
