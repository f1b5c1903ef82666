package importer

import (
	"encoding/json"
	"strings"
	"testing"

	"sigs.k8s.io/yaml"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/document"
	"github.com/atoll-routing/atoll/internal/plan"
)

// importCase is an import and what must come of it. In its tables a bar ends a row, @1 and @2 are
// two places, and @ is their header.
type importCase struct {
	// stops is twoStores if it is empty. Spec holds fields for the base, in YAML.
	stops, orders, spec string
	columns             []string
	times               string
	// reading is the index of one of Readings.
	reading int
	// want is the stops as showStops writes them.
	want string
	// warning and fault are parts of the findings. If one is empty, there must be no such finding.
	warning, fault string
}

const twoStores = "id,@|A,@1|B,@2"

var tableSigns = strings.NewReplacer("|", "\n", "@1", "-23.45,-46.7", "@2", "-23.55,-46.55", "@", "lat,lon")

func (c importCase) run(t *testing.T) (*v1alpha1.RoutingPlanSpec, outcome) {
	t.Helper()
	spec := fleet()
	for i := range spec.VehicleTypes {
		spec.VehicleTypes[i].Cost = &v1alpha1.Cost{PerKm: 1}
	}
	if err := yaml.UnmarshalStrict([]byte(c.spec), spec); err != nil {
		t.Fatal(err)
	}
	format := v1alpha1.TableFormat{Times: c.times}
	for _, text := range c.columns {
		column, err := ParseColumn(text)
		if err != nil {
			t.Fatal(err)
		}
		format.Columns = append(format.Columns, column)
	}
	if c.stops == "" {
		c.stops = twoStores
	}
	stops, orders := &File{Name: "stores", Data: []byte(tableSigns.Replace(c.stops)), Format: format}, (*File)(nil)
	if c.orders != "" {
		orders = &File{Name: "orders", Data: []byte(tableSigns.Replace(c.orders)), Format: format}
	}
	r := Readings[c.reading](&spec.ProblemSpec, stops, orders, document.MaxBytes)
	warnings, faults := plan.Check(spec)
	return spec, outcome{spec.Stops, append(r.Warnings, r.Locate(warnings)...).Error(), append(r.Faults, r.Locate(faults)...).Error()}
}

// showStops writes stops as JSON without quotation marks and locations.
func showStops(t *testing.T, stops []v1alpha1.Stop) string {
	t.Helper()
	var shown []string
	for _, stop := range stops {
		stop.Location = nil
		data, err := json.Marshal(stop)
		if err != nil {
			t.Fatal(err)
		}
		shown = append(shown, strings.NewReplacer(`{"id":`, "", `"start":`, "", `,"end":`, "-", `"end":`, "-", `"`, "", "{", "", "}", "").Replace(string(data)))
	}
	return strings.Join(shown, " | ")
}

func checkCases(t *testing.T, cases map[string]importCase) {
	t.Helper()
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			_, got := c.run(t)
			if !holdsPart(got.faults, c.fault) || !holdsPart(got.warnings, c.warning) {
				t.Fatalf("got the faults %q and the warnings %q\nwant %q and %q", got.faults, got.warnings, c.fault, c.warning)
			}
			if shown := showStops(t, got.stops); c.fault == "" && shown != c.want {
				t.Errorf("got  %s\nwant %s", shown, c.want)
			}
		})
	}
}

func holdsPart(findings, part string) bool {
	return strings.Contains(findings, part) && (part != "" || findings == "")
}
