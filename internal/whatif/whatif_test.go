package whatif_test

import (
	"context"
	"encoding/json"
	"encoding/xml"
	"strings"
	"sync"
	"testing"

	"sigs.k8s.io/yaml"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/whatif"
)

// day has two full loads, each 60 km and an hour from the depot.
func day(t *testing.T) *v1alpha1.RoutingPlanSpec {
	t.Helper()
	var spec v1alpha1.RoutingPlanSpec
	if err := yaml.UnmarshalStrict([]byte(`
travel: {matrix: {distances: [[0,60,60],[60,0,60],[60,60,0]], durations: [[0,3600,3600],[3600,0,3600],[3600,3600,0]]}}
depots: [{id: d, loading: 30m}]
vehicleTypes: [{name: truck, capacity: 5, maxShift: 3h, cost: {perKm: 1, perVehicle: 100}}]
vehicles: [{id: V1, type: truck}, {id: V2, type: truck}]
stopDefaults: {windows: [{start: "08:00", end: "17:00"}]}
stops: [{id: a.1, demand: 5}, {id: b, demand: 5, service: 10m}]
search: {maxIterations: 1}
islands: 1`), &spec); err != nil {
		t.Fatal(err)
	}
	return &spec
}

func variant(t *testing.T, text string) whatif.Variant {
	t.Helper()
	v, err := whatif.ParseVariant(text)
	if err != nil {
		t.Fatal(err)
	}
	return v
}

func TestChanges(t *testing.T) {
	spec := day(t)
	before, _ := json.Marshal(spec)
	for text, want := range map[string]string{
		"stops.windows.end+=90m":                        `"end":"18:30"}]},{"id":"b"`,
		`x: stops[a.1].windows=[{end: "9:00"}]`:         `"demand":5,"windows":[{"end":"9:00"}]`,
		"stops[*].demand*=1.1":                          `"demand":6,"windows":[{"start":"08:00","end":"17:00"}]},{"id":"b","demand":5`,
		"stops[b].service*=1.5":                         `"service":"15m"`,
		"stops[a.1]=null":                               `"stops":[{"id":"b"`,
		"vehicleTypes[truck].vehicles-=1":               `"vehicles":[{"id":"V1","type":"truck"}]`,
		"vehicleTypes.vehicles=3":                       `{"id":"truck-03","type":"truck"}`,
		"vehicleTypes.cost.perKm*=1.25; unit=pallets":   `"perKm":1.25`,
		"vehicleTypes+={name: van, capacity: 2}":        `{"name":"van","capacity":2}`,
		"depots[d].window.end=20:00":                    `"window":{"end":"20:00"}`,
		"vehicleTypes[lorry].capacity=3":                "no such field",
		"vehicleTypes.capasity=3":                       `unknown field "capasity"`,
		"vehicleTypes.vehicles-=3":                      "whole number of vehicles",
		"stops.windows.end+=1":                          "a duration such as 30m",
		"stops[b].location={lat: 1, lon: 2}":            "has a matrix",
		"vehicleTypes[truck].maxShift=12h; stops.id*=2": "cannot take *=",
	} {
		changed, err := variant(t, text).Of(spec.ProblemSpec)
		got, _ := json.Marshal(changed)
		if err != nil {
			got = []byte(err.Error())
		}
		if !strings.Contains(string(got), want) {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
	if after, _ := json.Marshal(spec); string(after) != string(before) {
		t.Errorf("the day itself has changed: %s", after)
	}
}

func TestASweepOfAWeek(t *testing.T) {
	variants, err := whatif.ParseSweep("truck=0..1")
	if err != nil {
		t.Fatal(err)
	}
	study := whatif.Study{
		Days:     []whatif.Day{{Name: "mon", Spec: day(t)}, {Name: "tue", Spec: day(t)}},
		Variants: append(variants, variant(t, "<long> shifts: vehicleTypes.maxShift=8h")), Seeds: 2, Compile: plan.Compile,
	}
	table, err := study.Run(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	got := strings.Join(strings.Fields(table.Text()), " ")
	for _, want := range []string{
		"mon as it is 440.00 2 5.2 240 0", "total as it is 880.00 4 10.3 480 0", "total 0 of truck 0.00 -880.00 0 -4 0 -10.3 0 -480 20 +20",
		"total <long> shifts 680.00 -200.00 2 -2 10.3 480 0", "different quantities unserved",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in:\n%s", want, table.Text())
		}
	}
	var plot struct {
		Texts []string `xml:"text"`
	}
	if err := xml.Unmarshal([]byte(table.SVG()), &plot); err != nil || plot.Texts[3] != "<long> shifts" {
		t.Errorf("the plot has %q, %v", plot.Texts, err)
	}
}

func TestVariantsShareTheirStartAndNoiseIsMarked(t *testing.T) {
	var mu sync.Mutex
	starts := map[*v1alpha1.Result]int{}
	study := whatif.Study{
		Days: []whatif.Day{{Name: "mon", Spec: day(t)}}, Variants: []whatif.Variant{variant(t, "near: unit=a"), variant(t, "far: unit=b")}, Seeds: 3, AtOnce: 4,
		Solve: func(_ context.Context, job whatif.Job) (*v1alpha1.Result, error) {
			mu.Lock()
			defer mu.Unlock()
			starts[job.Start]++
			return &v1alpha1.Result{Cost: 100 + map[string]float64{"a": 1, "b": 3}[job.Spec.Unit] + float64(*job.Spec.Search.Seed)}, nil
		},
	}
	table, err := study.Run(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	if got := table.Text(); !strings.Contains(got, "+1.00~") || !strings.Contains(got, "+3.00 ") || len(starts) != 2 || starts[nil] != 1 {
		t.Errorf("starts: %v\n%s", starts, got)
	}
}
