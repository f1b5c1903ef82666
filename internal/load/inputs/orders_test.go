package inputs

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// Stop a has two orders on the plan's day, and still one row of the matrix.
func TestOrdersInAConfigMapGiveDayTimesAndOrders(t *testing.T) {
	const orders = "id;Crates;Date;open;close;PO\na;9;2026-03-16;;;6\na;1;2026-03-17;540;600;7\na;2;2026-03-17;720;840;8\n"
	want := parseSpec(t, `
date: "2026-03-17"
unit: crates
stops:
- id: a
  orders:
  - {id: "7", demand: 1, windows: [{start: "09:00", end: "10:00"}]}
  - {id: "8", demand: 2, windows: [{start: "12:00", end: "14:00"}]}
  references: ["7", "8"]
- {id: b}
travel:
  matrix:
    distances: [[0,1,2],[3,0,4],[5,6,0]]
    durations: [[0,10,20],[30,0,40],[50,-1,0]]`)
	told := strings.Replace(referring, "decimal: comma", "times: minutes", 1) + "\ndate: '2026-03-17'"
	for name, spec := range map[string]string{
		"a matrix file":        told,
		"a matrix in the spec": strings.Replace(told, "matrixFrom: {configMap: fixed, key: roads.json}", "matrix: "+goodFiles["roads.json"], 1),
	} {
		got, warnings, err := resolve(parseSpec(t, spec), "orders.csv", orders)
		if diff := cmp.Diff(want, got); err != nil || diff != "" || !strings.Contains(warnings.Error(), "for other days") {
			t.Errorf("%s: error %v, warnings %v (-want +got):\n%s", name, err, warnings, diff)
		}
	}
	if _, _, err := resolve(parseSpec(t, referring), "orders.csv", orders); err == nil || !strings.Contains(err.Error(), "spec.date") {
		t.Errorf("with no date: got %v", err)
	}
}
