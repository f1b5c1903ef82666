package verify

import (
	"testing"

	"sigs.k8s.io/yaml"

	"github.com/atoll-routing/atoll/internal/plan"
)

// The stated arrival is a second early, which traffic allows. No drive that is worked out again gets there in time.
func TestRetimeKeepsTimesThatHoldIfItFindsNoOthers(t *testing.T) {
	var day spec
	err := yaml.Unmarshal([]byte(`
depots: [{id: dc, window: {start: "8:00", end: "18:00"}}]
vehicleTypes: [{name: truck, capacity: 10, cost: {perKm: 1}}]
stops: [{id: a, demand: 1, windows: [{start: "8:00", end: "8:59:59"}]}]
travel:
  matrix: {distances: [[0, 60], [60, 0]], durations: [[0, 3600], [3600, 0]]}
  traffic: [{window: {start: "12:00", end: "13:00"}, speedFactor: 0.5}]
`), &day)
	if err != nil {
		t.Fatal(err)
	}
	p, err := plan.Compile(&day)
	if err != nil {
		t.Fatal(err)
	}
	const routes = `
routes:
- vehicleType: truck
  departure: "08:00:00"
  return: "09:59:59"
  visits: [{stop: a, quantity: 1, arrival: "08:59:59", start: "08:59:59", departure: "08:59:59"}]
`
	a, warnings, err := Routes(p, named(routes), Options{Retime: true})
	if err != nil || len(a.Violations) > 0 || len(warnings) != 1 {
		t.Errorf("got %v, the warnings %v and %+v", err, warnings, a)
	}
}
