package inputs_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"sigs.k8s.io/yaml"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/importer"
	"github.com/atoll-routing/atoll/internal/load/inputs"
)

func TestAPlanTakesWhatItLacksFromItsBase(t *testing.T) {
	parse := func(text string) *v1alpha1.RoutingPlanSpec {
		spec := &v1alpha1.RoutingPlanSpec{}
		if err := yaml.UnmarshalStrict([]byte(text), spec); err != nil {
			t.Fatal(err)
		}
		return spec
	}
	const base = `spec:
  depots: [{id: north}, {id: south}]
  vehicleTypes: [{name: truck, capacity: 14, count: 3}, {name: van, capacity: 5}]
  keepApart: [[dry, chilled]]
  unit: pallets
  search: {timeLimit: 10s, seed: 4}`
	own := parse(`{baseFrom: {configMap: c, key: k}, unit: cases, search: {seed: 5}, vehicleTypes: [{name: bike, capacity: 1}, {name: truck, capacity: 20}]}`)
	want := parse(`{depots: [{id: north}, {id: south}], keepApart: [[dry, chilled]], unit: cases, search: {timeLimit: 10s, seed: 5},
  vehicleTypes: [{name: truck, capacity: 20}, {name: van, capacity: 5}, {name: bike, capacity: 1}]}`)
	before := own.DeepCopy()
	got, faults := inputs.WithBase(own, &importer.File{Data: []byte(base)}, 1<<20)
	if diff := cmp.Diff(want, got); diff != "" || len(faults) > 0 || !cmp.Equal(before, own) {
		t.Errorf("got the faults %v, left the plan as %+v, and merged (-want +got):\n%s", faults, own, diff)
	}

	const fleet = `spec: {places: [{id: yard}], vehicles: [{id: T1, type: truck}, {id: T2, type: truck}, {id: V1, type: van}], bans: [{area: a, window: {}}], together: [[P1, P2]]}`
	for day, want := range map[string]string{
		`{places: [{id: home}], vehicles: [{id: T2, type: truck, start: home}], vehicleTypes: [{name: van, vehicles: 0}], bans: [{area: b}, {area: a}], together: [[P3, P4]]}`: `{
			places: [{id: yard}, {id: home}], vehicles: [{id: T1, type: truck}, {id: T2, type: truck, start: home}], vehicleTypes: [{name: van, vehicles: 0}],
			bans: [{area: a}, {area: b}], together: [[P1, P2], [P3, P4]]}`,
		`{vehiclesFrom: {key: k}}`: `{vehiclesFrom: {key: k}, places: [{id: yard}], bans: [{area: a}], together: [[P1, P2]]}`,
	} {
		got, _ := inputs.WithBase(parse(day), &importer.File{Data: []byte(fleet)}, 1<<20)
		if diff := cmp.Diff(parse(strings.ReplaceAll(want, "\t", " ")), got, cmpopts.EquateEmpty()); diff != "" {
			t.Errorf("%s (-want +got):\n%s", day, diff)
		}
	}

	for text, want := range map[string]string{
		base + "\n  date: \"2026-03-16\"":                 "fleet.yaml, spec.date: cannot stand in a base",
		base + "\n  baseFrom: {configMap: c, key: k}":     "spec.baseFrom: cannot stand in a base",
		base + "\n---\n" + base:                           "holds 2 objects",
		strings.Replace(base, "keepApart", "kepApart", 1): "fleet.yaml, spec.kepApart",
	} {
		if _, faults := inputs.WithBase(own, &importer.File{Name: "fleet.yaml", Data: []byte(text)}, 1<<20); len(faults) == 0 || !strings.Contains(faults.Error(), want) {
			t.Errorf("got %v, want %q", faults, want)
		}
	}
}
