package benchmark

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-routing/atoll/solver/problem"
)

func typed(kind, sections string) string {
	return strings.Replace(head, "CVRP", kind, 1) + coordinates + sections + orders
}

var (
	salesman  = "TYPE : TSP (synthetic)\nDIMENSION : 3\n" + coordinates
	prizes    = typed("PCVRPTW", "PRIZE_SECTION\n1 0\n2 0\n3 6.5\n")
	backhauls = strings.Replace(typed("VRPB", "BACKHAUL_SECTION\n1 0\n2 0\n3 2.5\n"), "3 7", "3 0", 1)
	reloads   = typed("MTVRPTWR", "VEHICLES : 3\nVEHICLES_FIXED_COST : 5\nVEHICLES_MAX_DURATION : 90\n"+
		"RELEASE_TIME_SECTION\n1 0\n2 12.5\n3 0\nVEHICLES_RELOAD_DEPOT_SECTION\n1\n2 1\n3 1\n")
)

func expect[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

func TestASalesmanVisitsEveryNodeOnOneTour(t *testing.T) {
	p := parse(t, salesman, Auto).Problem
	expect(t, "stops", p.Stops, []problem.Stop{{ID: "1", Demand: 1, MaxVisits: 1}, {ID: "2", Demand: 1, MaxVisits: 1}})
	expect(t, "types", p.Types, []problem.VehicleType{{Name: "v0", Capacity: maxQuantity, Count: 1, Tariff: problem.Tariff{PerKm: 1}}})
}

func TestMetrics(t *testing.T) {
	for _, test := range []struct {
		metric, from, to string
		km               problem.Metres
	}{
		{"CEIL_2D", "0 0", "1 1", 2},
		{"CEIL_2D", "0 0", "3 4", 5},
		{"ATT", "0 0", "30 10", 10},
		{"ATT", "0 0", "30 11", 11},
		{"GEO", "0 0", "0.30 0", 56}, // Half a degree of 111.3 km.
		{"GEO", "-0.30 10", "0.30 10", 112},
		{"GEO", "60 0", "60 1", 56},
	} {
		text := "TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: " + test.metric + "\nNODE_COORD_SECTION\n1 " + test.from + "\n2 " + test.to
		expect(t, text, parse(t, text, Auto).Problem.Travel.Leg(0, 1).Metres, test.km*1000)
	}
}

func TestAPrizeMakesACustomerOptional(t *testing.T) {
	expect(t, "stops", parse(t, prizes, Auto).Problem.Stops,
		[]problem.Stop{{ID: "1", Demand: 4, MaxVisits: 1}, {ID: "2", Demand: 7, MaxVisits: 1, Optional: true, SkipCost: 6.5}})
}

func TestOnlyVRPBPutsBackhaulsAfterADelivery(t *testing.T) {
	for text, strict := range map[string]bool{backhauls: true, strings.NewReplacer("VRPB", "VRPSPD", "DEMAND", "LINEHAUL").Replace(backhauls): false} {
		p := parse(t, text, Auto).Problem
		expect(t, "stops", p.Stops, []problem.Stop{{ID: "1", Demand: 40, MaxVisits: 1}, {ID: "2", Pickup: 25, MaxVisits: 1}})
		expect(t, "deliverFirst", p.Types[0].DeliverFirst, strict)
		expect(t, "a road to the backhaul", p.Travel.Leg(0, 2).IsRoad(), !strict)
		expect(t, "the way back", p.Travel.Leg(2, 0).Metres, 5000)
	}
}

func TestTheLimitsOfAVehicleThatReloadsAreThoseOfItsDay(t *testing.T) {
	p := parse(t, reloads, Auto).Problem
	expect(t, "readyAt", p.Stops[0].ReadyAt, 125)
	expect(t, "types", p.Types, []problem.VehicleType{
		{Name: "v0", Capacity: 10, Count: 1, MaxDuration: 900, Tariff: problem.Tariff{Fixed: 5, PerKm: 1}},
		{Name: "v1", Capacity: 10, Count: problem.Unlimited, Vehicles: 2, MaxShift: 900, Tariff: problem.Tariff{PerVehicle: 5, PerKm: 1}},
	})
	expect(t, "maxTrips", parse(t, "VEHICLES_MAX_RELOADS : 2\n"+reloads, Auto).Problem.Types[1].MaxTrips, 3)
	expect(t, "types with no reloads", len(parse(t, "VEHICLES_MAX_RELOADS : 0\n"+reloads, Auto).Problem.Types), 1)
}

func TestALimitOnDistance(t *testing.T) {
	expect(t, "metres", parse(t, "VEHICLES_MAX_DISTANCE : 12.5\n"+cvrp, Auto).Problem.Types[0].MaxMetres, 12500)
}

func TestCoarseRoundingIsNoticedUnlessChosen(t *testing.T) {
	fine := strings.Replace(cvrp, "2 2 2", "2 0.4 0.3", 1)
	expect(t, "fine coordinates", parse(t, fine, Auto).Coarse, true)
	expect(t, "a chosen rounding", parse(t, fine, Nearest).Coarse, false)
	expect(t, "whole coordinates", parse(t, cvrp, Auto).Coarse, false)
	expect(t, "a wide map", parse(t, strings.Replace(fine, "3 0 5", "3 0 500", 1), Auto).Coarse, false)
}

func TestATableCopiedFromAWebPage(t *testing.T) {
	text := fixture(t, "solomon.txt")
	expect(t, "problem", parse(t, strings.ReplaceAll(text, " ", "\u00a0"), Auto).Problem, parse(t, text, Auto).Problem)
}

func TestBadVariants(t *testing.T) {
	for _, test := range []struct{ text, from, to, want string }{
		{cvrp, "CVRP", "VRPB", "line 2: TYPE VRPB needs a BACKHAUL_SECTION"},
		{cvrp, "NAME : tiny", "VEHICLES_MAX_RELOADS : 1", "VEHICLES_RELOAD_DEPOT_SECTION is missing, and VEHICLES_MAX_RELOADS needs it"},
		{cvrp, "DEPOT_SECTION", "LINEHAUL_SECTION\nDEPOT_SECTION", "DEMAND_SECTION and LINEHAUL_SECTION are both given"},
		{salesman, "3 0 5", "3 0 5\nFIXED_EDGES_SECTION\n1 2", `line 8: "FIXED_EDGES_SECTION" is not supported`},
		{prizes, "3 6.5", "3 -1", "node 3: the prize must be from 0 to 1000000000, but is -1"},
		{prizes, "PRIZE_SECTION\n1 0", "PRIZE_SECTION\n1 4", "node 1: a backhaul, a prize or a release time at a depot is not supported"},
		{backhauls, "3 2.5", "3 -2", "node 3: the backhaul must be from 0 to 400000000 with at most three decimals, but is -2"},
		{backhauls, "1 0\n2 0\n3 2.5", "3 -1", "BACKHAUL_SECTION has 1 rows, but needs 3"},
		{reloads, "3 1\n", "3 1 2\n", "VEHICLES_RELOAD_DEPOT_SECTION reloads vehicle 3 at node 2, but only its own depot, 1, is supported"},
		{reloads, "NAME : tiny", "VEHICLES_MAX_RELOADS : 1.5", "VEHICLES_MAX_RELOADS must be a whole number from 0, but is 1.5 for vehicle 1"},
		{reloads, "NAME : tiny", "VEHICLES_MAX_DISTANCE : 50", "vehicle 2: a limit on the distance of several trips together is not supported"},
	} {
		_, err := Parse([]byte(strings.Replace(test.text, test.from, test.to, 1)), Auto)
		if err == nil || err.Error() != test.want {
			t.Errorf("got  %v\nwant %s", err, test.want)
		}
	}
}

func TestASolutionJoinsTripsAndCountsLostPrizes(t *testing.T) {
	first, second := []problem.Visit{{Quantity: 4}}, []problem.Visit{{Stop: 1, Quantity: 7}}
	expect(t, "prizes", written(t, prizes, problem.Route{Visits: first}), "Route #1: 1\nCost 12.1\n")
	expect(t, "reloads", written(t, reloads, problem.Route{Type: 1, Vehicle: 2, Visits: second}, problem.Route{Type: 1, Vehicle: 2, Visits: first}),
		"Route #1:\nRoute #2: 2 0 1\nRoute #3:\nCost 20.6\n")
}
