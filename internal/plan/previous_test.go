package plan

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"sigs.k8s.io/yaml"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

// threeStops is minimal with stops a, b and c in one place, and a truck that is as cheap as the van.
func threeStops(t *testing.T, overlay string) *Plan {
	t.Helper()
	spec := minimal(t, `
vehicleTypes: [{}, {name: truck, capacity: 10, cost: {perKm: 1}}]
stops: [{demand: 10}, {id: b, location: {lat: 0, lon: 1}, demand: 10}, {id: c, location: {lat: 0, lon: 1}, demand: 10}]`)
	if err := yaml.UnmarshalStrict([]byte(overlay), spec); err != nil {
		t.Fatal(err)
	}
	return compile(t, spec)
}

// parseRoutes reads routes such as "T001 van a4 b6, truck c10". The id may be left out.
func parseRoutes(t *testing.T, text string) (routes []v1alpha1.Route) {
	t.Helper()
	for trip := range strings.SplitSeq(text, ",") {
		words := strings.Fields(trip)
		if len(words) == 0 {
			continue
		}
		var route v1alpha1.Route
		if strings.HasPrefix(words[0], "T") {
			route.ID, words = words[0], words[1:]
		}
		route.VehicleType, route.Depot = words[0], "hub"
		for _, word := range words[1:] {
			quantity, err := strconv.ParseFloat(word[1:], 64)
			if err != nil {
				t.Fatal(err)
			}
			route.Visits = append(route.Visits, v1alpha1.Visit{Stop: word[:1], Quantity: quantity})
		}
		routes = append(routes, route)
	}
	return routes
}

func formatRoutes(routes []v1alpha1.Route) string {
	var trips []string
	for _, route := range routes {
		text := route.ID + " " + route.VehicleType
		for _, visit := range route.Visits {
			text += fmt.Sprintf(" %s%v", visit.Stop, visit.Quantity)
		}
		trips = append(trips, text)
	}
	return strings.Join(trips, ", ")
}

func TestPreviousRoutesAreCutToTodaysOrders(t *testing.T) {
	for _, test := range []struct{ overlay, previous, want string }{
		{"{}", "van a4 z6, van z1, bus c10", "T001 0 [{0 4 0}]; T003 -1 [{2 10 0}]; "},
		{"{}", "van a6, van a5, van a4", "T001 0 [{0 6 0}]; T003 0 [{0 4 0}]; "},
		{"{}", "van a9, van a4, van a1", "T001 0 [{0 9 0}]; T003 0 [{0 1 0}]; "},
		{"{}", "van a8, van a5", "T001 0 [{0 8 0}]; T002 0 [{0 2 0}]; "},
		{"{}", "van a10, van a10", "T001 0 [{0 10 0}]; "},
		{"lockedRoutes: [T002]", "van a8, van a5", "T001 0 [{0 5 0}]; T002 0 [{0 5 0}]; "},
		{"{}", "van a2.5 b0.5, van a7.5", "T001 0 [{0 2 0}]; T002 0 [{0 7 0}]; "},
		{"{quantityStep: 0.5, lockedRoutes: [T001]}", "van a2.5", "T001 0 [{0 5 0}]; "},
		{"search: {algorithm: savings}", "van a10", ""},
	} {
		p := threeStops(t, test.overlay)
		if err := p.StartFrom(parseRoutes(t, test.previous)); err != nil {
			t.Fatalf("%s: %v", test.previous, err)
		}
		var got string
		for _, trip := range p.Problem.Previous {
			got += strings.ReplaceAll(fmt.Sprintf("%s %d %v; ", trip.ID, trip.Type, trip.Visits), " false", "")
		}
		if got != test.want {
			t.Errorf("%s with %s\ngot  %s\nwant %s", test.previous, test.overlay, got, test.want)
		}
	}
}

func TestALockThatCannotHoldSaysWhy(t *testing.T) {
	const lock = "lockedRoutes: [T001]\n"
	for _, test := range []struct{ overlay, previous, want string }{
		{"", "bus a1", `the plan no longer has its vehicle type, "bus"`},
		{"", "van z1", `the plan no longer has its stop "z"`},
		{"", "van", "it has no visits"},
		{"", "van a2.5", `it brings 2.5 to stop "a", which is no multiple of today's step of 1; set spec.quantityStep to 0.5`},
		{"", "van a6 b6", `carries 12; van holds 10`},
		{"stops: [{demand: 3}]", "van a4", `stop "a": receives 4; its demand is 3`},
		{"stops: [{minDelivery: 5}]", "van a4", `stop "a": brings 4; with its minDelivery, a visit brings at least 5`},
		{"stops: [{vehicleTypes: [truck]}]", "van a4", `stop "a": the stop does not accept van`},
		{`stops: [{windows: [{end: "1:00"}]}]`, "van a4", `stop "a": closes at 01:00:00; the earliest arrival is 02:41:32`},
		{"vehicleTypes: [{count: 0}]", "van a4", `van makes 1 trip; its count is 0`},
		{"vehicleTypes: [{maxDistanceKm: 200}]", "van a4", `drives 282.436 km; the maxDistanceKm of van is 200`},
		{"vehicleTypes: [{limits: {kg: 30}}]\nstops: [{loads: {kg: 100}}]", "van a4", `carries 40 kg; the limit of van is 30`},
		{"depots: [{}, {id: east, location: {lat: 0, lon: 2}}]\nvehicleTypes: [{depot: east}]", "van a4",
			`it leaves from depot "hub", and vehicle type "van" is now based at "east"`},
	} {
		p := threeStops(t, lock+test.overlay)
		err := p.StartFrom(parseRoutes(t, test.previous))
		if want := `spec.lockedRoutes[0]: trip "T001" cannot be kept: ` + test.want; fmt.Sprint(err) != want || p.Problem.Previous != nil {
			t.Errorf("got  %v, with previous trips %v\nwant %s", err, p.Problem.Previous, want)
		}
	}
}

func TestFaultsOfPreviousRoutes(t *testing.T) {
	for _, test := range []struct{ overlay, previous, want string }{
		{"search: {changeCost: 5}", "", "<nil>"},
		{"lockedRoutes: [T001]", "",
			"spec.lockedRoutes: there are no previous routes to lock; solve the plan without it first, or set spec.search.startFrom"},
		{`lockedRoutes: ["1"]`, "van a1", `spec.lockedRoutes[0]: the previous routes have no trip "1"; did you mean "T001"?`},
		{"lockedRoutes: [T001, T002]", "van a1", `spec.lockedRoutes[1]: the previous routes have no trip "T002"; their ids look like "T001"`},
		{"{}", "T1 van a1, T1 van b1", `previous routes[1].id: duplicate id "T1"; previous routes[0] has it too`},
		{"lockedRoutes: [T001]", "van a1 a2", `previous routes[0].visits[1].stop: trip "T001" visits stop "a" twice`},
		{"{}", "van a-1", "previous routes[0].visits[0].quantity: must be above 0, but is -1"},
	} {
		if err := threeStops(t, test.overlay).StartFrom(parseRoutes(t, test.previous)); fmt.Sprint(err) != test.want {
			t.Errorf("got  %v\nwant %s", err, test.want)
		}
	}
}
