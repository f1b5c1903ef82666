package main

import (
	"strings"
	"testing"
)

// lineDay has the depot, a and b on a line, an hour apart, and c half an hour the other way.
const lineDay = `
apiVersion: routing.atoll.dev/v1alpha1
kind: RoutingPlan
metadata: {name: day}
spec:
  search: {maxIterations: 1}
  depots: [{id: hub, location: {lat: 0, lon: 0}, window: {start: "6:00", end: "22:00"}}]
  vehicleTypes: [{name: van, capacity: 10, vehicles: 2, cost: {perKm: 1, perHour: 1, perVehicle: 300}}]
  stops:
  - {id: a, demand: 5, location: {lat: 0, lon: 0.5}, service: 30m, windows: [{start: "7:00", end: "7:00"}]}
  - {id: b, demand: 5, location: {lat: 0, lon: 1}, service: 30m, windows: [{start: "8:00", end: "15:00"}]}
  - {id: c, demand: 10, location: {lat: 0, lon: -0.25}, windows: [{start: "12:00", end: "12:00"}]}
  travel:
    matrix:
      distances: [[0, 60, 120, 30], [60, 0, 60, 90], [120, 60, 0, 150], [30, 90, 150, 0]]
      durations: [[0, 3600, 7200, 1800], [3600, 0, 3600, 5400], [7200, 3600, 0, 9000], [1800, 5400, 9000, 0]]
`

func TestATimeEditedInAnExportIsAnEvent(t *testing.T) {
	t.Chdir(t.TempDir())
	scratchFile(t, "day.yaml", lineDay)
	runCLI(t, "", "solve", "day.yaml", "--output-file", "morning.json").expect(t, 0)
	runCLI(t, "", "export", "morning.json", "-o", "routes.csv").expect(t, 0)
	for name, test := range map[string]struct{ was, is, want string }{
		"nothing":       {"", "", "06:00:00 07:00:00 08:30:00 11:00:00 van-01"},
		"the departure": {"06:00:00", "06:20:00", "06:20:00 07:20:00 08:50:00 11:20:00 van-01"},
		"an arrival":    {"08:30:00,08:30:00", "09:30:00,08:30:00", "06:00:00 07:00:00 09:30:00 12:00:00 van-02"},
		"an unloading":  {"07:30:00", "08:30:00", "06:00:00 07:00:00 09:30:00 12:00:00 van-02"},
		"the return":    {"11:00:00", "12:30:00", "06:00:00 07:00:00 08:30:00 12:30:00 van-02"},
	} {
		scratchFile(t, "edited.csv", strings.ReplaceAll(contentOf(t, "routes.csv"), test.was, test.is))
		routes := runCLI(t, "", "solve", "day.yaml", "--start-from", "edited.csv", "--now", "10:00", "-o", "json").expect(t, 0).plan(t).Status.Result.Routes
		trip := routes[0]
		if got := string(trip.Departure+" "+trip.Visits[0].Start+" "+trip.Visits[1].Start+" "+trip.Return) + " " + routes[1].Vehicle; got != test.want {
			t.Errorf("%s: got %s, want %s", name, got, test.want)
		}
	}
}

func TestVerifyAcceptsWhatAReplanWrites(t *testing.T) {
	t.Chdir(t.TempDir())
	scratchFile(t, "day.yaml", lineDay)
	runCLI(t, "", "solve", "day.yaml", "--output-file", "morning.json").expect(t, 0)
	for name, test := range map[string]struct {
		was, is, more string
		status        int
	}{
		"a late start":                 {more: `events: [{kind: Left, trip: T001, at: "6:20"}]`},
		"a refusal of all":             {more: `events: [{kind: Served, trip: T001, stop: a, at: "7:30", quantity: 0}]`, status: 3},
		"a breakdown on the first leg": {more: `events: [{kind: Held, vehicle: van-01, at: "6:30"}]`, status: 3},
		"a lock":                       {more: `lockedRoutes: [T002]`},
		"an optional order that grew":  {was: "id: a, demand: 5", is: "id: a, skipCost: 500, demand: 6", more: `now: "11:05"`},
		"a served stop that is gone":   {was: "id: a, demand: 5", is: "id: z, demand: 0", more: `now: "8:00"`},
	} {
		t.Run(name, func(t *testing.T) {
			scratchFile(t, "noon.yaml", strings.Replace(lineDay, test.was, test.is, 1)+"  "+test.more)
			runCLI(t, "", "solve", "noon.yaml", "--start-from", "morning.json", "--output-file", "noon.json", "--force").expect(t, test.status)
			expectOpens(t, "noon.json")
			runCLI(t, "", "export", "noon.json", "-o", "noon.csv", "--force").expect(t, 0)
			for _, args := range [][]string{{"noon.json"}, {"noon.json", "--start-from", "morning.json"}, {"noon.json", "--start-from", "noon.json"}, {"noon.csv", "--start-from", "noon.json"}} {
				runCLI(t, "", append([]string{"verify", "noon.yaml"}, args...)...).expect(t, test.status)
			}
			if test.was == "" {
				runCLI(t, "", "verify", "day.yaml", "noon.json").expect(t, test.status)
			}
		})
	}
}
