package main

import (
	"os"
	"strings"
	"testing"
)

const shortDay = `apiVersion: routing.atoll.dev/v1alpha1
kind: RoutingPlan
metadata: {name: short}
spec:
  search: {maxIterations: 1}
  travel: {matrix: {distances: [[0,60,60],[60,0,60],[60,60,0]], durations: [[0,3600,3600],[3600,0,3600],[3600,3600,0]]}}
  depots: [{id: d, window: {start: "08:00"}}]
  vehicleTypes: [{name: truck, capacity: 10, cost: {perKm: 1}}]
  stops: [{id: a, demand: 4, windows: [{end: "08:57"}]}, {id: b, demand: 4}]
`

func TestFromARemedyToTheCostsAndAWhatIf(t *testing.T) {
	t.Chdir(t.TempDir())
	scratchFile(t, "day.yaml", shortDay)
	holds := func(text, want string) {
		t.Helper()
		if !strings.Contains(strings.Join(strings.Fields(text), " "), want) {
			t.Errorf("no %q in:\n%s", want, text)
		}
	}
	read := func(path string) string {
		data, _ := os.ReadFile(path)
		return string(data)
	}
	const remedy = "served if a stays open until 09:00; adds 60.00"
	runCLI(t, "", "remedy", "day.yaml", "a").expect(t, 1, "solve it first")
	holds(runCLI(t, "", "solve", "day.yaml").expect(t, 3).stdout, remedy)
	runCLI(t, "", "solve", "day.yaml", "--output-file", "day.yaml").expect(t, 3)
	holds(runCLI(t, "", "whatif", "day.yaml", "--if", "later: stops[a].windows.end+=5m", "--plot", "day.svg").expect(t, 0).stdout, "later 180.00 +60.00 1 3 +1 180 +60 0 -4")
	holds(read("day.svg"), ">later<")
	runCLI(t, "", "whatif", "day.yaml", "--if", "x: stops[a].demand=-1").expect(t, 1, `short, "x"`, "spec.stops[0].demand")

	holds(runCLI(t, "", "remedy", "day.yaml", "a", "--save", "day.yaml").expect(t, 0).stdout, remedy)
	runCLI(t, "", "verify", "day.yaml", "day.yaml").expect(t, 0)
	holds(runCLI(t, "", "whatif", "day.yaml", "day.yaml").expect(t, 0).stdout, "total as it is 360.00")
	runCLI(t, "", "export", "day.yaml", "-o", "costs.csv", "--costs", "stores").expect(t, 0)
	holds(read("costs.csv"), "a,,4,90.00,22.50,60.00")
}
