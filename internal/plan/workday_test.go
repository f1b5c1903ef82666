package plan

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-routing/atoll/solver"
	"github.com/atoll-routing/atoll/solver/problem"
)

const (
	hour        = 3600
	aboutStop   = ` (stop "a"): `
	aboutVan    = ` (vehicle type "van"): `
	twoByTwo    = "distances: [[0, 1], [2, 0]], durations: [[0, 60], [120, 0]]"
	everyRuleOn = `
now: "5:00"
date: "2026-03-16"
keepApart: [[chilled, bleach, chilled]]
depots: [{loading: 30m, docks: 2}]
vehicleTypes:
- vehicles: 3
  maxTrips: 2
  maxShift: 14h
  cost: {perVehicle: 300, perShiftHour: 25}
  breaks: [{window: {start: "18:00", end: "19:00"}, duration: 15m}, {window: {start: "11:00", end: "14:00"}, duration: 1h}]
  driving: {limit: 4h30m, rest: 45m}
  speedFactor: 0.9
  profile: small
  carries: [chilled]
  deliverFirst: true
stops: [{pickup: 1.5, site: mall, docks: 1, category: chilled, readyAt: "9:00", address: Rua Um 10}]
travel:
  matrices: [{name: small, ` + twoByTwo + `}]
  traffic: [{window: {start: "10:00", end: "11:00"}, speedFactor: 0.9}, {window: {start: "7:00", end: "10:00"}, speedFactor: 0.7}]`
)

func TestCompileTheWorkingDay(t *testing.T) {
	roads := problem.Travel{Matrix: [][]problem.Leg{{{}, {Metres: 1000, Seconds: 60}}, {{Metres: 2000, Seconds: 120}, {}}}}
	want := &problem.Problem{
		Now: 5 * hour, KeepApart: [][]string{{"chilled", "bleach"}}, Travel: roads,
		Depots: []problem.Depot{{ID: "hub", Window: problem.Window{End: problem.Never}, Loading: 1800, Docks: 2}},
		Types: []problem.VehicleType{{
			Name: "van", Capacity: 20, Count: problem.Unlimited, Tariff: problem.Tariff{PerKm: 1, PerVehicle: 300, PerShiftHour: 25},
			Vehicles: 3, MaxTrips: 2, MaxShift: 14 * hour, Driving: &problem.Driving{Limit: 16_200, Rest: 2700},
			Breaks: []problem.Break{
				{Window: problem.Window{Start: 11 * hour, End: 14 * hour}, Duration: hour},
				{Window: problem.Window{Start: 18 * hour, End: 19 * hour}, Duration: 900},
			},
			SpeedFactor: 0.9, Travel: &roads, Carries: []string{"chilled"}, DeliverFirst: true,
		}},
		Stops: []problem.Stop{{ID: "a", Demand: 2, Pickup: 3, Site: "mall", Docks: 1, Category: "chilled", ReadyAt: 9 * hour}},
		Traffic: []problem.Traffic{
			{Window: problem.Window{Start: 7 * hour, End: 10 * hour}, SpeedFactor: 0.7},
			{Window: problem.Window{Start: 10 * hour, End: 11 * hour}, SpeedFactor: 0.9},
		},
	}
	p := compile(t, minimal(t, everyRuleOn))
	if diff := cmp.Diff(want, p.Problem); diff != "" || len(p.Warnings) > 0 {
		t.Errorf("warnings %q; (-want +got):\n%s", p.Warnings, diff)
	}
}

func TestNoVehiclesIsNoTrips(t *testing.T) {
	if got := compile(t, minimal(t, "vehicleTypes: [{vehicles: 0, count: 4}]")).Problem.Types[0].Count; got != 0 {
		t.Errorf("got count %d, want 0", got)
	}
}

func TestADepotThatClosesAtMidnightIsNotAlwaysOpen(t *testing.T) {
	if got := compile(t, minimal(t, `depots: [{window: {end: "0:00"}}]`)).Problem.Depots[0].Hours(); got != (problem.Window{}) {
		t.Errorf("got hours %v", got)
	}
}

func TestStopDefaultsFillOnlyWhatIsUnset(t *testing.T) {
	got := compile(t, minimal(t, `
stopDefaults: {service: 10m, windows: [{start: "8:00", end: "9:00"}], vehicleTypes: [van], docks: 1, minDelivery: 2, maxVisits: 3}
vehicleTypes: [{}, {name: truck, capacity: 20}]
stops:
- {}
- {id: b, location: {}, site: mall, service: 0s, windows: [{}], vehicleTypes: [truck], docks: 4, minDelivery: 1, maxVisits: 1}
- {id: c, location: {}, site: mall}`)).Problem.Stops
	morning := []problem.Window{{Start: 8 * hour, End: 9 * hour}}
	want := []problem.Stop{
		{ID: "a", Demand: 1, Service: 600, Windows: morning, Types: []int{0}, Docks: 1, MinDelivery: 2, MaxVisits: 3},
		{ID: "b", Site: "mall", Windows: []problem.Window{{End: problem.Never}}, Types: []int{1}, Docks: 4, MinDelivery: 1, MaxVisits: 1},
		{ID: "c", Site: "mall", Service: 600, Windows: morning, Types: []int{0}, Docks: 4, MinDelivery: 2, MaxVisits: 3},
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestTheDriversTextIsNoPartOfTheProblem(t *testing.T) {
	spec := minimal(t, `{date: "2026-03-16", unit: pallets, stops: [{address: Rua Um, phone: "555", notes: Gate, references: [PO-1]}]}`)
	if diff := cmp.Diff(minimal(t, "{}").ProblemSpec, WithoutText(spec.ProblemSpec)); diff != "" || spec.Stops[0].Phone == "" {
		t.Errorf("left the spec with %+v; (-want +got):\n%s", spec.Stops[0], diff)
	}
	if WithoutText(minimal(t, `{date: "2026-03-16", ordersFrom: {configMap: c, key: k}}`).ProblemSpec).Date == "" {
		t.Error("dropped a date that picks the orders")
	}
}

func TestOnlyHybridPlansTheWorkingDay(t *testing.T) {
	const want = "breaks carries deliverFirst docks docks driving keepApart loading maxShift maxTrips now perShiftHour " +
		"perVehicle pickup profile readyAt site speedFactor traffic vehicles"
	for _, method := range []solver.Algorithm{solver.Savings, solver.MetaRaPS, solver.Genetic} {
		var fields []string
		for _, fault := range refusals(minimal(t, everyRuleOn), method) {
			fields = append(fields, fault.Path[strings.LastIndex(fault.Path, ".")+1:])
		}
		if slices.Sort(fields); strings.Join(fields, " ") != want {
			t.Errorf("%s refuses %v, want %s", method, fields, want)
		}
	}
}

func TestContradictionsOfTheWorkingDay(t *testing.T) {
	const lunch = `{window: {start: "11:00", end: "14:00"}, duration: 1h}`
	for _, test := range [][2]string{
		{"vehicleTypes: [{openEnd: true, maxTrips: 2}]",
			"spec.vehicleTypes[0].maxTrips" + aboutVan + "is 2, but with openEnd a vehicle never comes back for a second trip"},
		{"vehicleTypes: [{maxShift: 45m, breaks: [" + lunch + "]}]",
			"spec.vehicleTypes[0].breaks[0].duration" + aboutVan + "fits no shift: it takes 1h, and maxShift is 45m"},
		{`vehicleTypes: [{window: {start: "22:00", end: "6:00"}, breaks: [` + lunch + "]}]", "spec.vehicleTypes[0].breaks[0]" + aboutVan +
			"fits no shift: the type works from 22:00:00 to 30:00:00, which has no room for 1h starting from 11:00:00 to 14:00:00; " +
			`02:00 of the next day is "26:00"`},
		{`vehicleTypes: [{breaks: [{window: {start: "12:00", end: "12:10"}, duration: 1h}, {window: {start: "12:00", end: "12:30"}, duration: 15m}]}]`,
			"spec.vehicleTypes[0].breaks[1]" + aboutVan + "cannot be taken beside breaks[0]: whichever comes first ends too late for the other"},
		{`vehicleTypes: [{breaks: [{window: {start: "11:00"}, duration: 1h}]}]`,
			"spec.vehicleTypes[0].breaks[0].window.end" + aboutVan + "is missing; it is the latest that the break may start"},
		{"vehicleTypes: [{driving: {limit: 4h}}]", "spec.vehicleTypes[0].driving.rest" + aboutVan + "is missing; give a duration such as 45m"},
		{"vehicleTypes: [{speedFactor: 0}]", "spec.vehicleTypes[0].speedFactor" + aboutVan + "must be between 0.01 and 100, but is 0"},
		{"{depots: [{loading: 1h30m}], vehicleTypes: [{maxShift: 1h}]}",
			"spec.vehicleTypes[0].maxShift" + aboutVan + `is 1h, and loading at depot "hub" alone takes 1h30m`},
		{`depots: [{loading: 10h, window: {start: "6:00", end: "8:00"}}]`,
			`spec.depots[0].loading (depot "hub"): takes 10h, and the depot is open for only 2h`},
		{"{vehicleTypes: [{carries: [chilled]}], stops: [{category: chiled}, {id: b, location: {}, demand: 1, category: chiled}]}",
			"spec.stops[0].category" + aboutStop + `no vehicle type carries "chiled"; did you mean "chilled"?`},
		{"{vehicleTypes: [{carries: [dry]}, {name: reefer, capacity: 1}], stops: [{category: chilled, vehicleTypes: [van]}]}",
			"spec.stops[0].category" + aboutStop + `none of the vehicle types that the stop accepts carries "chilled"`},
		{"keepApart: [[chilled]]", "spec.keepApart[0]: must name at least two categories, as in keepApart: [[chilled, chemicals]]"},
		{`travel: {traffic: [{window: {start: "7:00", end: "10:00"}, speedFactor: 0.7}, {window: {start: "9:00"}, speedFactor: 0.5}]}`,
			"spec.travel.traffic[1].window: overlaps traffic[0], which lasts from 07:00:00 to 10:00:00; each hour has one speedFactor"},
		{"{stopDefaults: {docks: 0}, stops: [{}, {id: b, location: {}}]}", "spec.stopDefaults.docks: must be at least 1, but is 0"},
		{"vehicleTypes: [{profile: small}]", "spec.vehicleTypes[0].profile" + aboutVan +
			`spec.travel.matrices has no matrix named "small", and no routing server has given one`},
		{"travel: {matrices: [{name: m, distances: [[0, 1], [-2, 0]], durations: [[0, 1], [1, 0]]}]}",
			"spec.travel.matrices[0].distances[1][0]" + aboutStop + "must be between 0 and 1000000, or -1 for no road, but is -2"},
		{"date: 16/03/2026", `spec.date: must be a date such as "2026-03-16", but is "16/03/2026"`},
		{`now: "10000:00"`, `spec.now: must be a time such as "7:30" or "07:30:00", up to 9999 hours, but is "10000:00"`},
	} {
		if _, err := Compile(minimal(t, test[0])); fmt.Sprint(err) != test[1] {
			t.Errorf("%s\ngot  %v\nwant %s", test[0], err, test[1])
		}
	}
}

func TestWarningsOfThePlannersDay(t *testing.T) {
	const inBrazil = "stops: [{location: {lat: -23.5, lon: -46.7}}, {id: b, location: {lat: -23.5, lon: -46.7}}]"
	for _, test := range [][2]string{
		{"depots: [{docks: 2}]", `spec.depots[0].docks (depot "hub"): has no effect without loading, the time that a vehicle holds a dock`},
		{`{depots: [{window: {end: "12:00"}}], vehicleTypes: [{breaks: [{window: {start: "11:00", end: "14:00"}, duration: 1h}]}]}`,
			"spec.vehicleTypes[0].breaks[0].window" + aboutVan + "is never owed, since no shift can begin before 12:00:00 and end after 14:00:00"},
		{`{now: "15:00", vehicleTypes: [{window: {start: "6:00", end: "12:00"}}]}`, ""},
		{`stops: [{readyAt: "15:00", windows: [{end: "12:00"}]}]`,
			"spec.stops[0].readyAt" + aboutStop + `is after the stop's last window, which ends at 12:00:00; 08:00 of the next day is "32:00"`},
		{"{keepApart: [[chiled, bleach]], stops: [{category: chilled}]}", `spec.keepApart[0]: no stop has the category "chiled"; did you mean "chilled"?`},
		{"stops: [{site: s, docks: 2}, {id: b, location: {lon: 1}, site: s, docks: 1}]",
			`spec.stops[1].docks (stop "b"): is 1, and another stop of site "s" has 2; the smaller number holds for the site`},
		{"stops: [{site: s}, {id: b, location: {lon: 1.1}, site: s}]",
			`spec.stops[1].site (stop "b"): is shared with stop "a", which is 11.1 km away; a site is one door`},
		{"stops: [{demand: 0}]", "spec.stops: no stop has a demand or a pickup, so there is nothing to plan; " +
			"if the orders are in a file of their own, name it with --orders or spec.ordersFrom"},
		{"{stops: [{demand: 2400}], vehicleTypes: [{count: 5}]}",
			"spec.stops: the demand fills about 240 trips, or 240 a stop; are demand and capacity in the same unit?"},
		{"stops: [{demand: 400}]", ""},
		{"{depots: [{location: {lat: 23.5, lon: -46.7}}], " + inBrazil + "}", `spec.depots[0].location (depot "hub"): is about 5226 km from most stops, ` +
			"and 0 km with the other sign of lat; is that the mistake, here or in the stops?"},
		{"{depots: [{location: {lat: -46.7, lon: -23.5}}], " + inBrazil + "}", `spec.depots[0].location (depot "hub"): is about 3307 km from most stops, ` +
			"and 0 km with lat and lon swapped; is that the mistake, here or in the stops?"},
	} {
		if got := compile(t, minimal(t, test[0])).Warnings.Error(); got != test[1] {
			t.Errorf("%s\ngot  %s\nwant %s", test[0], got, test[1])
		}
	}
}
