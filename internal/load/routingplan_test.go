package load

import (
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/benchmark"
	"github.com/atoll-routing/atoll/internal/load/inputs"
	"github.com/atoll-routing/atoll/internal/plan"
)

const valid = `apiVersion: routing.atoll.dev/v1alpha1
kind: RoutingPlan
metadata: {name: day}
spec:
  depots:
  - {id: hub, location: {lat: 0, lon: 0}}
  vehicleTypes:
  - {name: truck, capacity: 14, depot: hub, cost: {zones: [{name: capital, price: 200}]}}
  stops:
  - {id: "0042", location: {lat: 1, lon: 2}, demand: 3, zone: capital, service: 40m}
  - {id: "0043", location: {lat: 3, lon: 4}, demand: 5, vehicleTypes: [truck], windows: [{end: "17:30"}]}
  islands: 2
`

// edit returns the valid plan with each old text replaced by the new one after it.
func edit(t *testing.T, pairs ...string) []byte {
	text := valid
	for i := 0; i < len(pairs); i += 2 {
		if strings.Count(text, pairs[i]) != 1 {
			t.Fatalf("%q is not in the plan exactly once", pairs[i])
		}
		text = strings.Replace(text, pairs[i], pairs[i+1], 1)
	}
	return []byte(text)
}

func TestEachMistakeIsReportedOnce(t *testing.T) {
	const first, second, truck = ` (stop "0042"): `, ` (stop "0043"): `, ` (vehicle type "truck"): `
	for _, test := range []struct{ name, from, to, want string }{
		{"misspelt key", "demand: 3", "demnd: 3", "spec.stops[0].demnd" + first + `unknown field; did you mean "demand"?`},
		{"misspelt key that is needed", "location: {lat: 1", "locaton: {lat: 1",
			"spec.stops[0].locaton" + first + `unknown field; did you mean "location"?`},
		{"unknown key", "lon: 2", "lon: 2, height: 9", "spec.stops[0].location.height" + first + "unknown field; the fields here are lat, lon"},
		{"duplicate key", "demand: 3", "demand: 3, demand: 4", "spec.stops[0].demand" + first + "duplicate field"},
		{"duplicate id", `"0043"`, `"0042"`, "spec.stops[1].id" + first + `duplicate id "0042"; spec.stops[0] has it too`},
		{"missing id", `id: "0043", `, "", "spec.stops[1].id: is missing"},
		{"unquoted id", `"0042"`, "0042", "spec.stops[0].id" + first + `must be a string, but is the number 0042; quote it: "0042"`},
		{"unknown vehicle type", "[truck]", "[trukc]",
			"spec.stops[1].vehicleTypes[0]" + second + `unknown vehicle type "trukc"; did you mean "truck"?`},
		{"unknown depot", "depot: hub", "depot: north", "spec.vehicleTypes[0].depot" + truck + `unknown depot "north"`},
		{"unknown zone", "zone: capital", "zone: capitl", "spec.stops[0].zone" + first + `unknown zone "capitl"; did you mean "capital"?`},
		{"missing location", "location: {lat: 1, lon: 2}, ", "",
			"spec.stops[0].location" + first + "is missing; give lat and lon, or give spec.travel.matrix"},
		{"missing longitude", ", lon: 2", "", "spec.stops[0].location.lon" + first + "is missing"},
		{"latitude out of range", "lat: 3", "lat: 93", "spec.stops[1].location.lat" + second + "must be between -90 and 90, but is 93"},
		{"negative demand", "demand: 5", "demand: -5", "spec.stops[1].demand" + second + "must not be negative, but is -5"},
		{"capacity as text", "14", "lots", "spec.vehicleTypes[0].capacity" + truck + `must be a number, but is the text "lots"`},
		{"time written back as a number", `"17:30"`, "1050", "spec.stops[1].windows[0].end" + second +
			`must be a string, but is the number 1050; write it as H:MM and quote it, as in "17:30"`},
		{"duration with no unit", "40m", "40",
			"spec.stops[0].service" + first + "must be a string, but is the number 40; give it a unit, as in 90s, 40m or 11h"},
		{"ragged matrix", "islands: 2", "travel: {matrix: {distances: [[0,1,2],[1,0],[2,1,0]], durations: [[0,1,2],[1,0,1],[2,1,0]]}}",
			"spec.travel.matrix.distances[1]" + first + "must have 3 entries, one for each depot and stop, but has 2"},
		{"stall limit too large", "islands: 2", "search: {stallLimit: 3000000000}", "spec.search.stallLimit: cannot be the number 3000000000"},
		{"pod settings", "islands: 2", "pod: {resources: {limits: {cpu: two}}}", `spec.pod.resources.limits.cpu: cannot be the text "two"`},
		{"another version", "v1alpha1", "v2", `apiVersion: must be routing.atoll.dev/v1alpha1, but is "routing.atoll.dev/v2"`},
		{"another kind", "RoutingPlan", "Deployment", `kind must be RoutingPlan, but is "Deployment"`},
	} {
		t.Run(test.name, func(t *testing.T) {
			if _, err := read(edit(t, test.from, test.to), Options{}); err == nil || err.Error() != test.want {
				t.Errorf("got  %v\nwant %s", err, test.want)
			}
		})
	}
}

func TestMistakesOfShapeAndOfValueAreReportedTogether(t *testing.T) {
	_, err := read(edit(t, "demand: 3", "demnd: -3", "lat: 3", "lat: 93", "capacity: 14", "capacity: true"), Options{})
	want := `spec.vehicleTypes[0].capacity (vehicle type "truck"): must be a number, but is the boolean true
spec.stops[0].demnd (stop "0042"): unknown field; did you mean "demand"?
spec.stops[0].demand (stop "0042"): must not be negative, but is -3
spec.stops[1].location.lat (stop "0043"): must be between -90 and 90, but is 93`
	if diff := cmp.Diff(want, fmt.Sprint(err)); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestEveryFormOfAPlanMeansTheSame(t *testing.T) {
	want, err := read([]byte(valid), Options{})
	if err != nil {
		t.Fatal(err)
	}
	asJSON, err := json.MarshalIndent(want.Document, "", "\t")
	if err != nil {
		t.Fatal(err)
	}
	for name, text := range map[string]string{
		"JSON":                string(asJSON),
		"JSON with a mark":    "\ufeff" + string(asJSON),
		"CRLF":                strings.ReplaceAll(valid, "\n", "\r\n"),
		"with a later status": valid + "status: {phase: Succeeded, addedLater: 1}\n",
		"from a cluster": string(edit(t, "{name: day}",
			"{name: day, managedFields: [{manager: kubectl, time: '2026-12-20T06:00:00Z', fieldsV1: {'f:spec': {}}}]}")),
	} {
		got, err := read([]byte(text), Options{})
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if diff := cmp.Diff(want, got, cmp.AllowUnexported(Input{}, start{}), cmpopts.IgnoreUnexported(plan.Plan{})); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
}

func TestANameThatAClusterRefusesIsAWarning(t *testing.T) {
	input, err := read(edit(t, "name: day", "name: My Day"), Options{})
	if err != nil || len(input.Plan.Warnings) != 1 || input.Plan.Warnings[0].Path != "metadata.name" {
		t.Errorf("got %+v and error %v", input, err)
	}
}

func TestRoundingIsRefusedForAPlan(t *testing.T) {
	const want = "--round is for benchmark files, and this is a RoutingPlan"
	if _, err := read([]byte(valid), Options{Rounding: benchmark.Exact}); err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

// FuzzRead checks that no file crashes a reader, and that the solver accepts whatever they do.
func FuzzRead(f *testing.F) {
	f.Add([]byte(valid))
	for _, path := range []string{"../plan/testdata/v1alpha1.yaml", "benchmark/testdata/fleet.vrp", "benchmark/testdata/solomon.txt"} {
		data, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		input, err := read(data, Options{})
		if err == nil {
			err = input.Plan.Problem.Validate()
		} else if !strings.Contains(err.Error(), "the solver refuses") {
			return
		}
		if err != nil {
			t.Error(err)
		}
	})
}

func BenchmarkReadMatrixOf1000Stops(b *testing.B) {
	input, err := read([]byte(valid), Options{})
	if err != nil {
		b.Fatal(err)
	}
	spec, matrix := &input.Document.Spec, &v1alpha1.Matrix{}
	for len(spec.Stops) < 1000 {
		spec.Stops = append(spec.Stops, v1alpha1.Stop{ID: fmt.Sprint("s", len(spec.Stops)), Demand: 1})
	}
	for from := range 1001 {
		km, seconds := make([]float64, 1001), make([]float64, 1001)
		for to := range km {
			km[to], seconds[to] = float64(from*to%99991)/1000, float64(from*to%9973)
		}
		matrix.Distances, matrix.Durations = append(matrix.Distances, km), append(matrix.Durations, seconds)
	}
	spec.Travel = &v1alpha1.Travel{Matrix: matrix}
	data, err := json.Marshal(input.Document)
	if err != nil {
		b.Fatal(err)
	}
	b.SetBytes(int64(len(data)))
	for b.Loop() {
		if _, err := read(data, Options{}); err != nil {
			b.Fatal(err)
		}
	}
}

func TestReadPlansLeavesReferencesForTheCluster(t *testing.T) {
	referring := string(edit(t, "name: day", "name: next", "islands: 2", "ordersFrom: {configMap: orders, key: today.csv}"))
	plans, warnings, err := ReadPlans([]byte(valid+"---\n"+referring+"---\n{apiVersion: v1, kind: Namespace, metadata: {name: a}}"), Kept{})
	if err != nil || len(plans) != 2 || plans[1].Spec.OrdersFrom == nil || warnings.Error() != `object "a": is skipped, since its kind is "Namespace"` {
		t.Errorf("got %+v, warnings %v and error %v", plans, warnings, err)
	}
	const want = `plan "next": spec.stops[1].demand (stop "0043"): must not be negative, but is -5`
	if _, _, err := ReadPlans([]byte(valid+"---\n"+strings.Replace(referring, "demand: 5", "demand: -5", 1)), Kept{}); fmt.Sprint(err) != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

// read compiles a file of one day that needs no other file.
func read(data []byte, options Options) (*Input, error) {
	file, err := Parse(data, options)
	if err != nil {
		return nil, err
	}
	if err := file.Drafts[0].Fill(inputs.Files{}); err != nil {
		return nil, err
	}
	return file.Drafts[0].Compile()
}

func TestAutoscaleTakesThePlaceOfIslands(t *testing.T) {
	for autoscale, want := range map[string]int{"{}": 1, "{min: 200, max: 256}": 200} {
		in, err := read(edit(t, "islands: 2", "islands: 2\n  autoscale: "+autoscale), Options{})
		if err != nil {
			t.Fatal(err)
		}
		if in.Islands != want {
			t.Errorf("%s gives %d islands, want %d", autoscale, in.Islands, want)
		}
	}
}
