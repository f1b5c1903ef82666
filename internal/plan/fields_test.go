package plan

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/solver"
	"github.com/atoll-routing/atoll/solver/problem"
)

const beyondThePaper = `
quantityStep: 0.5
lockedRoutes: [T001]
search: {startFrom: monday, changeCost: 25}
vehicleTypes:
- {limits: {kg: 900.5, cold: 0}, window: {start: "22:00", end: "06:00"}, fixedStart: true, maxDistanceKm: 1.001, openEnd: true}
stops:
- {demand: 4, priority: -2, loads: {kg: 300, m3: 1.25}, minDelivery: 1.2, servicePerUnit: 500ms}
- {id: b, location: {lat: 1, lon: 0}, skipCost: 0}`

func TestCompilePrioritiesLoadsAndShifts(t *testing.T) {
	p := compile(t, minimal(t, beyondThePaper)).Problem
	want := &problem.Problem{
		Depots: p.Depots, Travel: p.Travel, Measures: []string{"cold", "kg", "m3"}, ChangeCost: 25,
		Types: []problem.VehicleType{{
			Name: "van", Capacity: 20, Count: problem.Unlimited, Tariff: problem.Tariff{PerKm: 1},
			Limits: []float64{0, 900.5, problem.Unlimited}, Window: &problem.Window{Start: 22 * 3600, End: 30 * 3600},
			FixedStart: true, MaxMetres: 1001, OpenEnd: true,
		}},
		Stops: []problem.Stop{
			{ID: "a", Demand: 8, Priority: -2, Loads: []float64{0, 300, 1.25}, MinDelivery: 3, ServicePerStep: 0.25},
			{ID: "b", Optional: true},
		},
	}
	if diff := cmp.Diff(want, p); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestAMethodRefusesWhatItCannotHonour(t *testing.T) {
	const hybridOnly = "changeCost lockedRoutes priority skipCost startFrom"
	for method, want := range map[solver.Algorithm]string{
		solver.Hybrid: "", solver.Savings: hybridOnly, solver.MetaRaPS: hybridOnly,
		solver.Genetic: "changeCost fixedStart limits lockedRoutes maxDistanceKm minDelivery openEnd priority " +
			"servicePerUnit skipCost startFrom window",
	} {
		var fields []string
		for _, fault := range refusals(minimal(t, beyondThePaper), method) {
			fields = append(fields, fault.Path[strings.LastIndex(fault.Path, ".")+1:])
		}
		if slices.Sort(fields); strings.Join(fields, " ") != want {
			t.Errorf("%s refuses %v, want %s", method, fields, want)
		}
	}
}

func TestFaultsOfPrioritiesLoadsAndShifts(t *testing.T) {
	const stop, van = ` (stop "a"): `, ` (vehicle type "van"): `
	for _, test := range [][2]string{
		{"stops: [{priority: 1001}]", "spec.stops[0].priority" + stop + "must be between -1000 and 1000, but is 1001"},
		{"stops: [{skipCost: -1}]", "spec.stops[0].skipCost" + stop + "must not be negative, but is -1"},
		{"stops: [{loads: {kg: 0.0001}}]", "spec.stops[0].loads.kg" + stop + "must have at most three decimals, but is 0.0001"},
		{`stops: [{loads: {"\e[2J": -1}}]`, `spec.stops[0].loads["\x1b[2J"]` + stop + "must not be negative, but is -1"},
		{`stops: [{loads: {" ": 1}}]`, `spec.stops[0].loads[" "]` + stop + "needs a name, such as kg"},
		{"{stops: [{loads: {a: 1}}], vehicleTypes: [{limits: {b: 1, c: 1, d: 1, e: 1, f: 1, g: 1, h: 1, i: 1}}]}", "spec.stops[0].loads.a" + stop +
			`is one name too many: a plan has at most 8 in its loads and limits, and this has 9, with ["b" "c" "d" "e" "f" "g" "h" "i"]`},
		{"stops: [{minDelivery: -1}]", "spec.stops[0].minDelivery" + stop + "must not be negative, but is -1"},
		{"stops: [{servicePerUnit: 2min}]", "spec.stops[0].servicePerUnit" + stop + `must be a duration such as 40m or 1h30m, but is "2min"`},
		{"vehicleTypes: [{limits: {kg: -1}}]", "spec.vehicleTypes[0].limits.kg" + van + "must not be negative, but is -1"},
		{"vehicleTypes: [{maxDistanceKm: 0}]", "spec.vehicleTypes[0].maxDistanceKm" + van + "must be between 0.001 and 1000000000, but is 0"},
		{"search: {changeCost: -1}", "spec.search.changeCost: must not be negative, but is -1"},
		{`lockedRoutes: [""]`, "spec.lockedRoutes[0]: must not be empty"},
		{"{search: {algorithm: savings}, stops: [{priority: 1}, {id: b, location: {lat: 1}, priority: 2}]}",
			"spec.stops[0].priority" + stop + "the savings method cannot honour priority; use hybrid, or remove the field here and in 1 more"},
		{"{stops: [{demand: 200000, loads: {kg: 200000}}], vehicleTypes: [{limits: {kg: 1.9}}]}",
			"spec.stops: the demand fills about 200000 trips, but a plan has at most 100000; are loads and limits in the same unit?"},
		{"stops: [{demand: 2000000}]",
			"spec.stops: the demand fills about 200000 trips, but a plan has at most 100000; are demand and capacity in the same unit?"},
	} {
		if _, err := Compile(minimal(t, test[0])); fmt.Sprint(err) != test[1] {
			t.Errorf("%s\ngot  %v\nwant %s", test[0], err, test[1])
		}
	}
}

func TestWarningsOfPrioritiesLoadsAndShifts(t *testing.T) {
	const stop, van = ` (stop "a"): `, ` (vehicle type "van"): `
	for _, test := range [][2]string{
		{"stops: [{priority: 1, skipCost: 5}]",
			"spec.stops[0].priority" + stop + "has no effect beside skipCost: every required stop comes before every optional one"},
		{"{stops: [{loads: {KG: 1}}], vehicleTypes: [{limits: {kg: 5}}]}",
			"spec.stops[0].loads.KG" + stop + `limits nothing, since no vehicle type has it in its limits; did you mean "kg"?` + "\n" +
				"spec.vehicleTypes[0].limits.kg" + van + `limits nothing, since no stop has it in its loads; did you mean "KG"?`},
		{"{stops: [], vehicleTypes: [{limits: {kg: 5}}]}", ""},
		{"{stops: [{demand: 0, loads: {kg: 1}}, {id: b, demand: 1, location: {lat: 0, lon: 0}}], vehicleTypes: [{limits: {kg: 5}}]}",
			"spec.stops[0].loads" + stop + "are not delivered, since the stop has no demand"},
		{"{stops: [{demand: 3, loads: {kg: 0.3}}], vehicleTypes: [{limits: {kg: 0.1}}]}", ""},
		{"{stops: [{loads: {kg: 6}}], vehicleTypes: [{limits: {kg: 5}}]}", "spec.stops[0].loads.kg" + stop +
			"even one step of 1 is over the limits of every vehicle type that the stop accepts; check the units, or set a finer spec.quantityStep"},
		{"stops: [{demand: 9, minDelivery: 20}]", ""},
		{"stops: [{demand: 16, minDelivery: 8}]", ""},
		{"stops: [{demand: 15, minDelivery: 8}]", "spec.stops[0].minDelivery" + stop +
			"a visit must bring at least 8 and a vehicle holds at most 10, so the order of 15 cannot be delivered in full"},
		{"stops: [{demand: 30, minDelivery: 11}]", "spec.stops[0].minDelivery" + stop +
			"a visit must bring at least 11 and a vehicle holds at most 10, so nothing can be delivered"},
		{"vehicleTypes: [{fixedStart: true}]",
			"spec.vehicleTypes[0].fixedStart" + van + "makes every trip leave at 00:00, since neither window nor the depot's window has a start"},
		{`vehicleTypes: [{fixedStart: true, window: {start: "0:00"}}]`, ""},
		{`{depots: [{window: {start: "22:00", end: "06:00"}}], vehicleTypes: [{window: {start: "02:00", end: "05:00"}}]}`,
			"spec.vehicleTypes[0].window" + van + `lies outside the window of depot "hub", so these trips can never leave; 02:00 of the next day is "26:00"`},
		{`{stops: [{windows: [{start: "15:00"}]}], vehicleTypes: [{fixedStart: true, maxDuration: 8h, window: {start: "06:00"}}]}`,
			"spec.vehicleTypes[0].fixedStart" + van + "no stop that accepts this type is open while it works, from 06:00:00 to 14:00:00"},
		{"vehicleTypes: [{openEnd: true, cost: {freeReturn: true}}]",
			"spec.vehicleTypes[0].cost.freeReturn" + van + "has no effect with openEnd, which has no leg back"},
	} {
		if got := compile(t, minimal(t, test[0])).Warnings.Error(); got != test[1] {
			t.Errorf("%s\ngot  %s\nwant %s", test[0], got, test[1])
		}
	}
}

func refusals(spec *v1alpha1.RoutingPlanSpec, method solver.Algorithm) Faults {
	compiled, _ := check(spec)
	return compiled.Refusals(method)
}
