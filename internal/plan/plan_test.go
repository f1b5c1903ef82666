package plan

import (
	"fmt"
	"os"
	"runtime"
	"strings"
	"testing"
	"time"
	"weak"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"sigs.k8s.io/yaml"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/migration"
	"github.com/atoll-routing/atoll/internal/tuning"
	"github.com/atoll-routing/atoll/solver"
	"github.com/atoll-routing/atoll/solver/problem"
	"github.com/atoll-routing/atoll/solver/ring"
)

// stored returns the plan that uses every field but the matrix.
func stored(t *testing.T) *v1alpha1.RoutingPlan {
	t.Helper()
	data, err := os.ReadFile("testdata/v1alpha1.yaml")
	if err != nil {
		t.Fatal(err)
	}
	var doc v1alpha1.RoutingPlan
	if err := yaml.UnmarshalStrict(data, &doc); err != nil {
		t.Fatal(err)
	}
	return &doc
}

// minimal returns a spec of one depot, one vehicle type and one stop, overlaid with some YAML. The
// fields of a list's first entry are merged with the ones there.
func minimal(t *testing.T, overlay string) *v1alpha1.RoutingPlanSpec {
	t.Helper()
	var spec v1alpha1.RoutingPlanSpec
	for _, text := range []string{`
depots: [{id: hub, location: {lat: 0, lon: 0}}]
vehicleTypes: [{name: van, capacity: 10, cost: {perKm: 1}}]
stops: [{id: a, location: {lat: 0, lon: 1}, demand: 1}]`, overlay} {
		if err := yaml.UnmarshalStrict([]byte(text), &spec); err != nil {
			t.Fatal(err)
		}
	}
	return &spec
}

func compile(t *testing.T, spec *v1alpha1.RoutingPlanSpec) *Plan {
	t.Helper()
	before := spec.DeepCopy()
	p, err := Compile(spec)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(before, spec); diff != "" {
		t.Errorf("Compile changed the spec:\n%s", diff)
	}
	return p
}

// The operator budgets for a plan's own legs alone.
func TestAPlanLetsGoOfTheMatrixOfItsSpec(t *testing.T) {
	spec := minimal(t, "travel: {matrix: {distances: [[0, 1], [1, 0]], durations: [[0, 60], [60, 0]]}}")
	matrix := weak.Make(spec.Travel.Matrix)
	compiled := compile(t, spec)
	if runtime.GC(); matrix.Value() != nil {
		t.Error("the compiled plan holds the spec's matrix")
	}
	runtime.KeepAlive(compiled)
}

func TestCompileEveryField(t *testing.T) {
	metaRaPS := tuning.MetaRaPS{PH: 0.8, Priority: 0.7, Restriction: 0.1, Improvement: 0.2}
	want := &Plan{
		Step: 500,
		Problem: &problem.Problem{
			Depots: []problem.Depot{
				{ID: "west", Window: problem.Window{Start: 4 * hour, End: 28 * hour}},
				{ID: "north", Window: problem.Window{End: problem.Never}},
			},
			Types: []problem.VehicleType{
				{Name: "truck", Capacity: 28, Count: 3, MaxDuration: 11 * hour, MaxStops: 5, Tariff: problem.Tariff{
					Fixed: 80, PerKm: 1.9, PerHour: 30, Zones: []problem.ZonePrice{{Name: "capital", Price: 210, PerExtraStop: 35}},
				}},
				{Name: "van", Capacity: 9, Count: 1, Depot: 1, Tariff: problem.Tariff{
					Bands: []problem.Band{{UpToMetres: 10_000, Price: 200}}, PerKmBeyondBands: 1.5, FreeReturn: true,
				}},
			},
			Stops: []problem.Stop{
				{
					ID: "0042", Demand: 35, Windows: []problem.Window{{Start: 7 * hour, End: 14 * hour}},
					Service: 2400, Types: []int{0}, Zone: "capital", MaxVisits: 4,
				},
				{ID: "0043", Demand: 10, Zone: "capital", Windows: []problem.Window{
					{Start: 8 * hour, End: 9*hour + 1830}, {Start: 22 * hour, End: 26 * hour},
				}},
				{ID: "0044", Demand: 8},
				{ID: "0107", Demand: 12, Windows: []problem.Window{{End: hour}}},
			},
			Travel: problem.Travel{
				Globe: &problem.Globe{DetourFactor: 1.3, Speeds: []problem.Speed{{UpToKm: 10, Kmh: 20}, {Kmh: 60}}},
				Points: []problem.Point{
					problem.OnGlobe(-23.5, -46.8), problem.OnGlobe(-23, -47), problem.OnGlobe(-23.55, -46.63),
					problem.OnGlobe(-23.6, -46.7), problem.OnGlobe(-22.9, -47.06), problem.OnGlobe(-22, -47.9),
				},
			},
		},
		Settings: solver.Settings{
			Algorithm: solver.Hybrid, Seed: 7,
			Limits:    ring.Limits{Time: 30 * time.Second, Iterations: 20, StallTime: 10 * time.Second},
			Migration: migration.Policy{Interval: 5, Migrants: 2},
			MetaRaPS:  &metaRaPS,
			Genetic: &tuning.Genetic{
				Start: tuning.StartMetaRaPS, MetaRaPS: metaRaPS, Population: 20, Selection: tuning.SelectProportional, Parents: 4,
				Crossover: 0.6, Mutation: 0.001, Swap: 0.3, DemandPenalty: 3, OvertimePenalty: 4, WindowPenalty: 5,
			},
		},
	}
	want.Orders = want.Problem
	if diff := cmp.Diff(want, compile(t, &stored(t).Spec), cmpopts.IgnoreUnexported(Plan{})); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestDefaults(t *testing.T) {
	p := compile(t, minimal(t, "{}"))
	if diff := cmp.Diff(solver.Settings{Algorithm: solver.Hybrid, Seed: 1, Limits: ring.Limits{Time: time.Minute}}, p.Settings); diff != "" {
		t.Errorf("settings (-want +got):\n%s", diff)
	}
	// One degree of the equator is 111.195 km; times 1.27, at 25, 45 and 65 km/h.
	if got, want := p.Problem.Travel.Leg(0, 1), (problem.Leg{Metres: 141_218, Seconds: 9692}); got != want {
		t.Errorf("got leg %+v, want %+v", got, want)
	}
	if got := p.Problem.Types[0].Count; got != problem.Unlimited {
		t.Errorf("got count %d, want unlimited", got)
	}
}

func TestZeroIsNotUnset(t *testing.T) {
	p := compile(t, minimal(t, "{vehicleTypes: [{count: 0}], search: {seed: 0, genetic: {crossover: 0, population: 2}}}"))
	if p.Problem.Types[0].Count != 0 || p.Settings.Seed != 0 || p.Settings.Genetic.Crossover != 0 {
		t.Errorf("got %+v, %+v and %+v", p.Problem.Types[0], p.Settings, p.Settings.Genetic)
	}
	if g := p.Settings.Genetic; g.Parents > g.Population {
		t.Errorf("the default parents do not fit a small population: %+v", g)
	}
}

func TestTheDefaultStepDividesEveryDemand(t *testing.T) {
	for demand, want := range map[string][3]int64{
		"3": {1000, 3, 10}, "2.5": {500, 5, 20}, "0.75": {250, 3, 40}, "0.30000000000000004": {100, 3, 100},
		"4.35": {10, 435, 1000}, "1.001": {1, 1001, 10_000}, "400000000000": {1000, problem.MaxQuantity, 10},
	} {
		p := compile(t, minimal(t, "stops: [{maxVisits: 1, demand: "+demand+"}]"))
		if got := [3]int64{p.Step, p.Problem.Stops[0].Demand, p.Problem.Types[0].Capacity}; got != want {
			t.Errorf("%s: got step, demand and capacity %v, want %v", demand, got, want)
		}
	}
}

func TestWindowsAreSortedAndJoined(t *testing.T) {
	p := compile(t, minimal(t, `stops: [{windows: [
		{start: "999:00"}, {start: "2:00", end: "3:00"}, {start: "1:00", end: "2:00"}, {start: "1:10", end: "1:20"}]}]`))
	want := []problem.Window{{Start: 3600, End: 10_800}, {Start: 999 * 3600, End: problem.Never}}
	if diff := cmp.Diff(want, p.Problem.Stops[0].Windows); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestAMatrixNeedsNoLocations(t *testing.T) {
	p := compile(t, minimal(t, `{stops: [{location: null}], travel: {matrix: {distances: [[-1, 1.0006], [7, 0]], durations: [[5, 59.5], [-1, 0]]}}}`))
	want := problem.Travel{Matrix: [][]problem.Leg{{{}, {Metres: 1001, Seconds: 60}}, {{Metres: -1, Seconds: -1}, {}}}}
	if diff := cmp.Diff(want, p.Problem.Travel); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestFaults(t *testing.T) {
	const stop, van = ` (stop "a"): `, ` (vehicle type "van"): `
	const square = "[[0, 1], [1, 0]]"
	for _, test := range [][2]string{
		{"{depots: [], stops: []}", "spec.depots: must not be empty"},
		{"vehicleTypes: []", "spec.vehicleTypes: must not be empty"},
		{"depots: [{}, {id: hub, location: {}}]", `spec.depots[1].id (depot "hub"): duplicate id "hub"; spec.depots[0] has it too`},
		{"depots: [{location: {lon: -181}}]", `spec.depots[0].location.lon (depot "hub"): must be between -180 and 180, but is -181`},
		{`stops: [{id: ""}]`, "spec.stops[0].id: must not be empty"},
		{`stops: [{id: "\e[2J", demand: -1}]`, `spec.stops[0].demand (stop "\x1b[2J"): must not be negative, but is -1`},
		{"stops: [{name: " + strings.Repeat("é", 257) + "}]", "spec.stops[0].name" + stop + "must have at most 256 characters, but has 257"},
		{"stops: [{demand: 1.0005}]", "spec.stops[0].demand" + stop + "must have at most three decimals, but is 1.0005"},
		{"stops: [{demand: 1e-12}]", "spec.stops[0].demand" + stop + "must have at most three decimals, but is 1e-12"},
		{"stops: [{demand: 1e300}]", "spec.stops[0].demand" + stop + "must be at most 400000000000, but is 1e+300"},
		{"quantityStep: 0.4", "spec.stops[0].demand" + stop + "must be a multiple of spec.quantityStep, 0.4, but is 1"},
		{"quantityStep: 0", "spec.quantityStep: must be above 0, but is 0"},
		{"stops: [{maxVisits: 0}]", "spec.stops[0].maxVisits" + stop + "must be at least 1, but is 0"},
		{"stops: [{service: -5m}]", "spec.stops[0].service" + stop + `must be a duration such as 40m or 1h30m, but is "-5m"`},
		{"stops: [{service: 300000h}]", "spec.stops[0].service" + stop + `must be at most 277777h, but is "300000h"`},
		{`stops: [{windows: [{start: "7:60"}]}]`,
			"spec.stops[0].windows[0].start" + stop + `must be a time such as "7:30" or "07:30:00", up to 9999 hours, but is "7:60"`},
		{`stops: [{windows: [{start: "50:00", end: "1:00"}]}]`,
			"spec.stops[0].windows[0].end" + stop + `"1:00" is before the start, "50:00", even on the next day`},
		{"vehicleTypes: [{capacity: 0}]", "spec.vehicleTypes[0].capacity" + van + "must be above 0, but is 0"},
		{"vehicleTypes: [{count: -1}]", "spec.vehicleTypes[0].count" + van + "must be at least 0, but is -1"},
		{"vehicleTypes: [{maxDuration: 0s}]", "spec.vehicleTypes[0].maxDuration" + van + `must be at least 1s, but is "0s"`},
		{"vehicleTypes: [{cost: {perHour: -2}}]", "spec.vehicleTypes[0].cost.perHour" + van + "must not be negative, but is -2"},
		{"vehicleTypes: [{cost: {zones: [{name: z}, {name: z}]}}]",
			"spec.vehicleTypes[0].cost.zones[1].name" + van + `duplicate name "z"; spec.vehicleTypes[0].cost.zones[0] has it too`},
		{"vehicleTypes: [{cost: {bands: [{upToKm: 50}, {upToKm: 20}]}}]",
			"spec.vehicleTypes[0].cost.bands[1].upToKm" + van + "must be above the one before, 50, but is 20"},
		{"travel: {detourFactor: 0.27}", "spec.travel.detourFactor: must be between 1 and 100, but is 0.27"},
		{"travel: {speeds: [{kmh: 0}]}", "spec.travel.speeds[0].kmh: must be above 0, but is 0"},
		{"travel: {speeds: [{kmh: 9}, {kmh: 9}]}", "spec.travel.speeds[0].upToKm: is missing; only the last bracket has no end"},
		{"travel: {speeds: [{kmh: 9, upToKm: 5}]}", "spec.travel.speeds[0].upToKm: must be unset in the last bracket, which covers any distance"},
		{"travel: {matrix: {distances: [[0]], durations: " + square + "}}",
			"spec.travel.matrix.distances: must have 2 rows, one for each depot and stop, but has 1"},
		{"travel: {matrix: {durations: [[0, 1], [-2, 2e9]], distances: " + square + "}}",
			"spec.travel.matrix.durations[1][0]" + stop + "must be between 0 and 1000000000, or -1 for no road, but is -2 (and 1 more in this row)"},
		{"search: {algorithm: tabu}", `spec.search.algorithm: must be hybrid, genetic, meta-raps or savings, but is "tabu"`},
		{"search: {timeLimit: 0s}", `spec.search.timeLimit: must be a duration above zero, such as 90s or 1h30m, but is "0s"`},
		{"search: {stallLimit: 0}", "spec.search.stallLimit: must be at least 1, but is 0"},
		{"search: {stallLimit: 5%}", `spec.search.stallLimit: must be a duration above zero, such as 90s or 1h30m, but is "5%"`},
		{"search: {migration: {migrants: 101}}", "spec.search.migration.migrants: must be between 1 and 100, but is 101"},
		{"search: {metaRaPS: {ph: 90}}", "spec.search.metaRaPS.ph: must be between 0 and 1, but is 90"},
		{"search: {genetic: {population: 4, parents: 5}}", "spec.search.genetic.parents: must be between 1 and 4, but is 5"},
		{"autoscale: {min: 17}", "spec.autoscale.min: must be between 1 and 16, but is 17"},
		{"autoscale: {max: 0}", "spec.autoscale.max: must be between 1 and 256, but is 0"},
		{"islands: -1", "spec.islands: must be between 0 and 256, but is -1"},
		{"deadline: noon", `spec.deadline: must be a duration such as 10m or 1h30m, or a moment such as 2026-12-21T04:00:00Z, but is "noon"`},
	} {
		if _, err := Compile(minimal(t, test[0])); fmt.Sprint(err) != test[1] {
			t.Errorf("%s\ngot  %v\nwant %s", test[0], err, test[1])
		}
	}
}

func TestWarnings(t *testing.T) {
	for overlay, want := range map[string]string{
		"stops: [{zone: north}]": "",
		"{stops: [{zone: nort}], vehicleTypes: [{}, {name: b, capacity: 1, cost: {zones: [{name: north}]}}]}": `spec.stops[0].zone (stop "a"): ` +
			`no tariff lists zone "nort", so only vehicle types without zones can serve it; did you mean "north"?`,
		"vehicleTypes: [{cost: null}]": `spec.vehicleTypes[0].cost (vehicle type "van"): ` +
			"is not set, so these trips cost nothing, however many or long",
		"vehicleTypes: [{capacity: 0.5}]": `spec.vehicleTypes[0].capacity (vehicle type "van"): ` +
			"holds less than one step of 1, so it can carry nothing; set a finer spec.quantityStep",
	} {
		if got := compile(t, minimal(t, overlay)).Warnings.Error(); got != want {
			t.Errorf("%s\ngot  %s\nwant %s", overlay, got, want)
		}
	}
}
