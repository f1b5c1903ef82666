package inputs

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"maps"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"sigs.k8s.io/yaml"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
)

const testLimit = 1 << 20

func parseSpec(tb testing.TB, text string) *v1alpha1.RoutingPlanSpec {
	var spec v1alpha1.RoutingPlanSpec
	if err := yaml.UnmarshalStrict([]byte("depots: [{id: hub}]\nvehicleTypes: [{name: van, capacity: 500, cost: {perKm: 1}}]\n"+text), &spec); err != nil {
		tb.Fatal(err)
	}
	return &spec
}

const referring = `
stopsFrom: {configMap: fixed, key: stores.csv}
ordersFrom: {configMap: today, key: orders.csv, decimal: comma, columns: [{field: demand, header: Crates}]}
travel: {matrixFrom: {configMap: fixed, key: roads.json}}`

var goodFiles = map[string]string{
	"stores.csv": "id\na\nb\n",
	"orders.csv": "id;Crates\nb;1.200\n",
	"roads.json": `{"distances": [[0,1,2],[3,0,4],[5,6,0]], "durations": [[0,10,20],[30,0,40],[50,-1,0]]}`,
}

// resolve replaces one of the good files.
func resolve(spec *v1alpha1.RoutingPlanSpec, key, content string) (*v1alpha1.RoutingPlanSpec, plan.Faults, error) {
	files := maps.Clone(goodFiles)
	files[key] = content
	return Resolve(spec, func(ref v1alpha1.ConfigMapKey) []byte { return []byte(files[ref.Key]) }, testLimit)
}

func gzipped(text string) string {
	var data bytes.Buffer
	writer := gzip.NewWriter(&data)
	fmt.Fprint(writer, text)
	writer.Close()
	return data.String()
}

func TestRefsAreDistinct(t *testing.T) {
	got := Refs(&parseSpec(t, strings.ReplaceAll(referring, "today, key: orders", "fixed, key: stores")).ProblemSpec)
	want := []v1alpha1.ConfigMapKey{{ConfigMap: "fixed", Key: "stores.csv"}, {ConfigMap: "fixed", Key: "roads.json"}}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestResolveGivesThePlanAsIfWrittenOut(t *testing.T) {
	want := parseSpec(t, "unit: crates\nstops: [{id: a}, {id: b, demand: 1200}]\ntravel: {matrix: "+goodFiles["roads.json"]+"}")
	for name, roads := range map[string]string{
		"plain":   goodFiles["roads.json"],
		"gzipped": gzipped(goodFiles["roads.json"]),
		"by ids": `{"ids": ["b", "closed", "hub", "a"], "distances": [[0,9,5,6],[9,0,9,9],[2,9,0,1],[4,9,3,0]],
			"durations": [[0,9,50,-1],[9,0,9,9],[20,9,0,10],[40,9,30,0]]}`,
	} {
		spec := parseSpec(t, referring)
		got, warnings, err := resolve(spec, "roads.json", roads)
		if diff := cmp.Diff(want, got); err != nil || warnings != nil || diff != "" {
			t.Errorf("%s: error %v, warnings %v (-want +got):\n%s", name, err, warnings, diff)
		}
		if diff := cmp.Diff(parseSpec(t, referring), spec); diff != "" {
			t.Errorf("%s: the spec changed:\n%s", name, diff)
		}
	}
}

func TestOrdersReplaceTheDemandsOfListedStopsInACopy(t *testing.T) {
	spec := parseSpec(t, strings.Replace(referring, "stopsFrom: {configMap: fixed, key: stores.csv}", "stops: [{id: a, demand: 7}, {id: b}]", 1))
	got, _, err := resolve(spec, "", "")
	if err != nil || got.Stops[0].Demand != 0 || got.Stops[1].Demand != 1200 || spec.Stops[0].Demand != 7 {
		t.Errorf("got %+v from %+v, and error %v", got, spec, err)
	}
}

func TestABadFileIsOneFault(t *testing.T) {
	const square = `"distances": [[0,1],[1,0]], "durations": [[0,1],[1,0]]}`
	roads := func(from, to string) string { return strings.Replace(goodFiles["roads.json"], from, to, 1) }
	for _, test := range []struct{ key, content, want string }{
		{"stores.csv", "", "fixed/stores.csv: is empty; it needs at least a header"},
		{"orders.csv", gzipped(strings.Repeat(" ", testLimit+1)), "today/orders.csv: the file is larger than the limit of 1 MiB, which counts after decompression"},
		{"orders.csv", gzipped("id;Crates")[:15], "today/orders.csv: the gzip file is damaged: unexpected EOF"},
		{"roads.json", roads("[3,0,4]", "[3,0]"), `fixed/roads.json, distances[1] (stop "a"): must have 3 entries, one for each depot and stop, but has 2`},
		{"roads.json", roads("-1", "null"), "fixed/roads.json, durations[2][1]: must be a number, but is empty"},
		{"roads.json", roads("{", `{"code": "Ok", `), "fixed/roads.json, code: unknown field; the fields here are ids, distances, durations"},
		{"roads.json", `{"ids": ["hub", "a"], ` + square, `fixed/roads.json, ids: must list "b" once for each depot, stop or place of that id, but lists it 0 times`},
		{"roads.json", `{"ids": [` + strings.Repeat("[],", maxMatrixValues) + `[]]}`,
			"fixed/roads.json: line 1: the limit is 100000 values, not counting lists of only numbers"},
	} {
		if _, _, err := resolve(parseSpec(t, referring), test.key, test.content); fmt.Sprint(err) != test.want {
			t.Errorf("got  %v\nwant %s", err, test.want)
		}
	}
}

func TestAReferenceDoesNotOverrideTheSpecInSilence(t *testing.T) {
	const want = "spec.stopsFrom: cannot be given together with stops"
	if _, _, err := resolve(parseSpec(t, referring+"\nstops: [{id: a}]"), "", ""); fmt.Sprint(err) != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

// FuzzMatrix checks that a matrix file that passes can be solved with.
func FuzzMatrix(f *testing.F) {
	f.Add(goodFiles["roads.json"])
	f.Add(`{"ids": ["b", "a", "hub"], ` + goodFiles["roads.json"][1:])
	spec := parseSpec(f, referring)
	f.Fuzz(func(t *testing.T, roads string) {
		if resolved, _, err := resolve(spec, "roads.json", roads); err == nil {
			if _, err := plan.Compile(resolved); err != nil {
				t.Error(err)
			}
		}
	})
}

func TestHomesFromASheetOfTrucksComeLastInAMatrix(t *testing.T) {
	spec := parseSpec(t, referring+"\nvehiclesFrom: {configMap: today, key: trucks.csv}\nplaces: [{id: yard}]")
	before := spec.DeepCopy()
	table := "[[0,1,2,3,4],[5,0,6,7,8],[9,10,0,11,12],[13,14,15,0,16],[17,18,19,20,0]]"
	for ids, want := range map[string]float64{"": 4, `"ids": ["home-T1", "yard", "b", "a", "hub"],`: 17} {
		files := maps.Clone(goodFiles)
		files["trucks.csv"] = "Plate,Lat,Lon,Status\nT1,1,2,Workshop\nT2,,,\n"
		files["roads.json"] = fmt.Sprintf(`{%s "distances": %s, "durations": %[2]s}`, ids, table)
		got, _, err := Resolve(spec, func(ref v1alpha1.ConfigMapKey) []byte { return []byte(files[ref.Key]) }, testLimit)
		if err != nil {
			t.Fatal(err)
		}
		if km := got.Travel.Matrix.Distances[0][4]; km != want || len(got.Vehicles) != 1 || got.VehiclesFrom != nil || !cmp.Equal(spec, before) {
			t.Errorf("with %s: got %v km to the home and the vehicles %v, and left the spec as %+v", ids, km, got.Vehicles, spec)
		}
	}
}
