package plan

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-routing/atoll/solver"
	"github.com/atoll-routing/atoll/solver/problem"
)

const (
	twoDepots = "depots: [{}, {id: far, location: {lat: 0, lon: 0.5}}]\n"
	storeB    = "id: b, location: {lat: 0, lon: 0.9}"
	realFleet = twoDepots + `
places: [{id: home, location: {lat: 0, lon: 0.1}}]
vehicles: [{id: ABC, type: van, driver: D-1, window: {start: "10:00", end: "19:00"}, start: home}, {id: DEF, type: van, end: hub}]
vehicleTypes:
- depots: [far, hub]
  duty: {limit: 6h, rest: 1h}
  driving: {total: 9h}
  serviceFactor: 0.8
  minLoad: 1.2
  limits: {chilled: 4}
  cost: {overtime: [{after: 8h, perHour: 15}], perUnit: 12, minimum: 300}
bans: [{area: centre, vehicleTypes: [van], window: {start: "5:00", end: "9:00"}}]
together: [[a, move]]
stopDefaults: {extraVisitCost: 25, finishInWindow: true}
stops:
- {areas: [centre], late: {upTo: 1h, perHour: 60}, position: first, vehicles: [DEF], depots: [hub]}
- {` + storeB + `, finishInWindow: false, extraVisitCost: 0, orders: [{id: move, demand: 2.5, from: a, category: chilled, readyAt: "7:00"}]}`
)

func TestCompileTheRealFleet(t *testing.T) {
	p := compile(t, minimal(t, realFleet))
	van := problem.VehicleType{
		Name: "van", Capacity: 20, Count: problem.Unlimited, Depot: 1, OtherDepots: []int{0}, Limits: []float64{4}, Vehicles: 2,
		Listed: []problem.Vehicle{{ID: "ABC", Window: &problem.Window{Start: 10 * hour, End: 19 * hour}, Start: 2, End: 2}, {ID: "DEF", Start: 1}},
		Duty:   &problem.Driving{Limit: 6 * hour, Rest: hour}, MaxDriving: 9 * hour, ServiceFactor: 0.8, MinLoad: 3,
		Tariff: problem.Tariff{PerKm: 1, PerStep: 6, Minimum: 300, Overtime: []problem.Overtime{{After: 8 * hour, PerHour: 15}}},
	}
	store := problem.Stop{
		ID: "a", Late: problem.Lateness{UpTo: hour, PerHour: 60}, FinishInWindow: true, ExtraVisitCost: 25, Position: problem.First,
		Bans: []problem.Ban{{Types: 1, Window: problem.Window{Start: 5 * hour, End: 9 * hour}}}, Together: 1,
	}
	own, collection := store, store
	own.Order, own.Demand, own.Vehicles, own.Depots = "a", 2, []problem.VehicleID{{Number: 2}}, []int{0}
	collection.Order, collection.Transfer, collection.Pickup, collection.ReadyAt = "move", "move", 5, 7*hour
	collection.Category, collection.Loads = "chilled", []float64{2.5}
	delivery := problem.Stop{ID: "b", Order: "move", Transfer: "move", Demand: 5, Category: "chilled", Loads: []float64{2.5}, Together: 1}
	want := []any{[]problem.VehicleType{van}, []problem.Stop{own, collection, delivery}, []string{"home"}, problem.OnGlobe(0, 1), problem.OnGlobe(0, 0.1)}
	points := p.Orders.Travel.Points
	got := []any{p.Orders.Types, p.Orders.Stops, p.Orders.Yards, points[p.Orders.Place(1)], points[p.Orders.PlaceOf(2)]}
	if diff := cmp.Diff(want, got); diff != "" || len(p.Warnings) > 0 {
		t.Errorf("warnings %q; (-want +got):\n%s", p.Warnings, diff)
	}
}

func TestOnlyHybridPlansTheRealFleet(t *testing.T) {
	const want = "bans depots depots duty extraVisitCost finishInWindow from late minLoad minimum overtime perUnit position " +
		"readyAt serviceFactor together total vehicles vehicles"
	var fields []string
	for _, fault := range refusals(minimal(t, realFleet), solver.Savings) {
		fields = append(fields, fault.Path[strings.LastIndex(fault.Path, ".")+1:])
	}
	if slices.Sort(fields); strings.Join(fields, " ") != want {
		t.Errorf("savings refuses %v, want %s", fields, want)
	}
}

func TestADriversNameStartsNoNewRun(t *testing.T) {
	named, unnamed := minimal(t, "vehicles: [{id: A, type: van, driver: D-1}]"), minimal(t, "vehicles: [{id: A, type: van}]")
	if diff := cmp.Diff(unnamed.ProblemSpec, WithoutText(named.ProblemSpec)); diff != "" || named.Vehicles[0].Driver == "" {
		t.Errorf("left the spec with %+v; (-want +got):\n%s", named.Vehicles[0], diff)
	}
}

func TestAPinMayNameACountedVehicle(t *testing.T) {
	p := compile(t, minimal(t, "{vehicleTypes: [{vehicles: 3}], stops: [{vehicles: [van-02]}]}")).Problem
	if got := p.Stops[0].Vehicles; len(got) != 1 || p.Types[0].Vehicle(got[0].Number).ID != "van-02" || len(p.Types[0].Listed) != 3 {
		t.Errorf("pinned to %v of %v", got, p.Types[0].Listed)
	}
}

func TestListsThatShareAnOrderAreOneGroup(t *testing.T) {
	p := compile(t, minimal(t, `{together: [[w, x], ["y", z], [z, x]], stops: [{demand: 0, orders: [
{id: v, demand: 1}, {id: w, demand: 1}, {id: x, demand: 1}, {id: "y", demand: 1}, {id: z, demand: 1}]}]}`))
	if got := p.Problem.Stops; len(got) != 2 || got[0].Together != 0 || got[1].Together != 1 || got[1].Demand != 4 {
		t.Errorf("got the lots %+v", got)
	}
}

func TestContradictionsOfTheRealFleet(t *testing.T) {
	const (
		truck = "vehicleTypes: [{}, {name: truck, capacity: 20, cost: {}}]\n"
		both  = "vehicles: [{id: A, type: van}, {id: B, type: van}]\n"
	)
	for _, test := range [][2]string{
		{"vehicles: [{id: A, type: vann}]", `spec.vehicles[0].type (vehicle "A"): unknown vehicle type "vann"; did you mean "van"?`},
		{"vehicles: [{id: A, type: van}, {id: A, type: van}]", `spec.vehicles[1].id (vehicle "A"): duplicate id "A"`},
		{"vehicles: [{id: A, type: van, start: a}]", `spec.vehicles[0].start (vehicle "A"): unknown depot or place "a"`},
		{both + "vehicleTypes: [{vehicles: 1}]", "spec.vehicleTypes[0].vehicles" + aboutVan + "is 1, but spec.vehicles lists 2"},
		{both + "vehiclesFrom: {configMap: c, key: k}", "spec.vehiclesFrom: cannot be given together with vehicles"},
		{`{vehicles: [{id: A, type: van, window: {start: "14:00"}}], vehicleTypes: [{window: {end: "12:00"}}]}`, `spec.vehicles[0].window (vehicle "A"): lies outside`},
		{"places: [{id: hub, location: {}}]", `spec.places[0].id (place "hub"): duplicate id "hub"; spec.depots[0] has it too`},
		{"places: [{id: home}]", `spec.places[0].location (place "home"): is missing`},
		{"{places: [{id: home}], travel: {matrix: {" + twoByTwo + "}}}", "spec.travel.matrix.distances: must have 3 rows, one for each depot, stop and place"},
		{twoDepots + "vehicleTypes: [{depot: hub, depots: [far, hub]}]", "spec.vehicleTypes[0].depot" + aboutVan + `is "hub", but the first of depots`},
		{"vehicleTypes: [{minLoad: 11}]", "spec.vehicleTypes[0].minLoad" + aboutVan + "is 11, and the capacity is only 10"},
		{"vehicleTypes: [{driving: {total: 9h, limit: 4h}}]", "spec.vehicleTypes[0].driving.rest" + aboutVan + "is missing"},
		{"{depots: [{loading: 2h}], vehicleTypes: [{duty: {limit: 1h, rest: 1h}}]}", "spec.vehicleTypes[0].duty.limit" + aboutVan + "is 1h, and loading"},
		{"{bans: [{area: center, window: {}}], stops: [{areas: [centre]}]}", `spec.bans[0].area: bans nothing, since no stop lists "center" under areas; did you mean "centre"?`},
		{"stopDefaults: {late: {perHour: 5}}", "spec.stopDefaults.late.upTo: is missing"},
		{`stops: [{finishInWindow: true, service: 2h, windows: [{start: "8:00", end: "9:00"}]}]`, "spec.stops[0].finishInWindow" + aboutStop + "no window has room"},
		{"stops: [{position: second}]", "spec.stops[0].position" + aboutStop + "must be first or last"},
		{"stops: [{vehicles: [van-01]}]", "spec.stops[0].vehicles[0]" + aboutStop + `unknown vehicle "van-01"`},
		{truck + both + "stops: [{vehicleTypes: [truck], vehicles: [A]}]", "spec.stops[0].vehicles" + aboutStop + "names no vehicle of a type that the stop accepts"},
		{twoDepots + "stops: [{demand: 0, orders: [{id: x, demand: 1, depots: [far]}]}]", "spec.stops[0].orders[0].depots" + aboutStop + "names no depot where"},
		{"stops: [{demand: 0, orders: [{id: x, demand: 1, from: a}]}]", "spec.stops[0].orders[0].from" + aboutStop + "is the order's own stop"},
		{"stops: [{demand: 0, orders: [{id: x, demand: 1, from: hub}]}]", "spec.stops[0].orders[0].from" + aboutStop + "names a depot"},
		{"stops: [{}, {" + storeB + ", orders: [{id: x, pickup: 1, from: a}]}]", `spec.stops[1].orders[0].pickup (stop "b"): cannot stand beside from`},
		{"stops: [{position: last}, {" + storeB + ", orders: [{id: x, demand: 1, from: a}]}]", `spec.stops[1].orders[0].from (stop "b"): stop "a" comes last`},
		{truck + "stops: [{vehicleTypes: [van]}, {" + storeB + ", vehicleTypes: [truck], orders: [{id: x, demand: 1, from: a}]}]", `spec.stops[1].orders[0].from (stop "b"): no vehicle`},
		{"together: [[a, c]]", `spec.together[0][1]: unknown order "c"`},
		{both + "together: [[a, b]]\nstops: [{vehicles: [A]}, {" + storeB + ", demand: 1, vehicles: [B]}]", "spec.together[0]: no one vehicle may take all"},
		{"together: [[a, b]]\nstops: [{position: first}, {" + storeB + ", demand: 1, position: first}]", `spec.together[0]: stops "a" and "b" have the same position`},
		{"together: [[a, b]]\nkeepApart: [[p, q]]\nstops: [{category: p}, {" + storeB + ", demand: 1, category: q}]", `spec.together[0]: has goods of "p" and of "q"`},
		{"together: [[a, b]]\nstops: [{}, {" + storeB + ", demand: 10}]", "spec.together[0]: keeps 11 on one trip, and a vehicle holds at most 10"},
	} {
		warnings, faults := Check(minimal(t, test[0]))
		if all := slices.Concat(faults, warnings); len(all) == 0 || !strings.HasPrefix(all[0].String(), test[1]) {
			t.Errorf("%s\ngot  %v\nwant %s", test[0], all, test[1])
		}
	}
}

func TestExtraVisitsDoNotHideTheSaving(t *testing.T) {
	if got := solveOrders(t, "{stopDefaults: {extraVisitCost: 5}, stops: [{id: a, demand: 12}]}", nil); got.SavingPercent == nil || got.ExtraVisitCost != 5 {
		t.Errorf("got the saving %v beside extra visits for %v", got.SavingPercent, got.ExtraVisitCost)
	}
}

func TestPricesAndPinsShapeTheTrips(t *testing.T) {
	const haulier = "vehicleTypes: [{}, {name: haulier, capacity: 10, "
	for _, test := range []struct {
		name, spec string
		trips      int
		cost       float64
	}{
		{"a compartment", "{vehicleTypes: [{limits: {cold: 4}}], stops: [{id: a, demand: 6, category: cold}, {id: b, demand: 6}]}", 2, 200},
		{"by the unit", "{" + haulier + "cost: {perUnit: 20}}], stops: [{id: a, demand: 12}]}", 2, 140},
		{"a minimum", "{" + haulier + "cost: {perUnit: 20, minimum: 70}}], stops: [{id: a, demand: 12}]}", 2, 170},
		{"a load that is too light", "{" + haulier + "minLoad: 8, cost: {fixed: 1}}], stops: [{id: a, demand: 4}, {id: b, demand: 3}]}", 1, 100},
		{"loads that add up", "{" + haulier + "minLoad: 8, cost: {fixed: 1}}], stops: [{id: a, demand: 4}, {id: b, demand: 3}, {id: c, demand: 2}]}", 1, 1},
		{"a split for the least load", "{vehicleTypes: [{minLoad: 5}], stops: [{id: a, demand: 8}, {id: b, demand: 3}]}", 2, 200},
		{"a cheap extra visit", "{stopDefaults: {extraVisitCost: 99}, stops: [{id: a, demand: 6}, {id: b, demand: 7}, {id: c, demand: 7}]}", 2, 200},
		{"a dear extra visit", "{stopDefaults: {extraVisitCost: 101}, stops: [{id: a, demand: 6}, {id: b, demand: 7}, {id: c, demand: 7}]}", 3, 300},
		{"two that come first", "stops: [{id: a, demand: 1, position: first}, {id: b, demand: 1, position: first}, {id: c, demand: 1, position: last}]", 2, 200},
		{"a group", "{together: [[a, b]], stops: [{id: a, demand: 4}, {id: b, demand: 4}, {id: c, demand: 12, maxVisits: 2, minDelivery: 3}]}", 3, 300},
	} {
		if got := solveOrders(t, test.spec, nil); len(got.Routes) != test.trips || got.Cost != test.cost || !got.IsComplete() {
			t.Errorf("%s: got %s for %v, want %d trips for %v", test.name, loadsOf(got), got.Cost, test.trips, test.cost)
		}
	}
}
