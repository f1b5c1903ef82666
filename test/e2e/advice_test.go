//go:build e2e

package e2e

import (
	"encoding/json"
	"strings"
	"testing"
	"time"

	"github.com/atoll-routing/atoll/internal/whatif"
)

func TestAShortDayHasRemediesAndWhatIfs(t *testing.T) {
	t.Parallel()
	s, short := newSandbox(t), day("short", 10, 1, time.Second)
	short.Spec.VehicleTypes[0].Count = new(int64(2))
	s.create(short)
	for _, left := range s.awaitEnd("short").Status.Result.Unserved {
		if left.Remedy == nil {
			t.Errorf("no remedy for %+v", left)
		}
	}
	var table whatif.Table
	out := run(t, "kubectl", "atoll", "--namespace", s.namespace, "whatif", "short", "--sweep", "truck=10..10", "--seeds", "1", "-o", "json")
	_, fields, _ := strings.Cut(out, "{")
	check(t, json.NewDecoder(strings.NewReader("{"+fields)).Decode(&table))
	if rows := table.Rows; len(rows) != 2 || rows[0].Trucks.Mean != 2 || rows[0].Unserved.Mean == 0 || rows[1].Unserved.Mean != 0 {
		t.Errorf("got %+v", rows)
	}
	if plans := s.kubectl("get", "routingplans", "-o", "name"); strings.Contains(plans, "whatif") {
		t.Errorf("variants are left behind:\n%s", plans)
	}
}
