package main

import (
	"net/http/httptest"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/roads/osrm/osrmtest"
)

func TestTheStarterImportsAndSolves(t *testing.T) {
	t.Chdir(t.TempDir())
	runCLI(t, "", "init", ".").expect(t, 0, "atoll solve fleet.yaml --stops stores.csv --orders orders.csv")
	imported := runCLI(t, "", "import", "--base", "fleet.yaml", "--stops", "stores.csv", "--orders", "orders.csv", "--name", "2026-12-21")
	if want := "Imported 5 stops, 4 with a delivery; the demand adds up to 46.\n"; imported.stderr != want {
		t.Errorf("got %q, want %q", imported.stderr, want)
	}
	quick := []string{"--algorithm", "savings", "-o", "json"}
	got := runCLI(t, imported.stdout, append([]string{"solve", "-"}, quick...)...).expect(t, 0).plan(t)
	direct := runCLI(t, "", append([]string{"solve", "fleet.yaml", "--stops", "stores.csv", "--orders", "orders.csv"}, quick...)...).expect(t, 0).plan(t)
	if stop := got.Spec.Stops[0]; got.Name != "2026-12-21" || stop.ID != "001" || stop.Demand != 23 || got.Status.Result.Cost != direct.Status.Result.Cost {
		t.Errorf("got %+v, and %+v without import", got, direct)
	}
}

func TestInitOverwritesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	scratchFile(t, "stores.csv", "mine")
	runCLI(t, "", "init", ".").expect(t, 1, "stores.csv exists, so nothing is written")
	entries, _ := os.ReadDir(".")
	if content, _ := os.ReadFile("stores.csv"); string(content) != "mine" || len(entries) != 1 {
		t.Errorf("the folder holds %v, and the file %q", entries, content)
	}
}

func TestThePrintedStarterIsAWholePlan(t *testing.T) {
	want := cliResult{stdout: "standard input is valid: 1 depot, 2 vehicle types, 3 stops.\n"}
	if got := runCLI(t, runCLI(t, "", "init").stdout, "validate", "-"); got != want {
		t.Errorf("got %+v", got)
	}
}

const referringDay = `apiVersion: routing.atoll.dev/v1alpha1
kind: RoutingPlan
metadata: {name: monday}
spec:
  search: {algorithm: savings}
  depots: [{id: hub, location: {lat: 10, lon: 20}}]
  vehicleTypes: [{name: van, capacity: 10, cost: {perKm: 1}}]
  stopsFrom: {configMap: stores, key: stores.csv}
  ordersFrom: {configMap: monday, key: orders.csv}
`

func TestAPlanFindsItsConfigMapsWithoutACluster(t *testing.T) {
	t.Chdir(t.TempDir())
	demand := func(stdin string, args ...string) float64 {
		t.Helper()
		spec := runCLI(t, stdin, append([]string{"solve", "-o", "json"}, args...)...).expect(t, 0).plan(t).Spec
		if spec.StopsFrom != nil || spec.OrdersFrom != nil {
			t.Errorf("the result still has references: %+v", spec)
		}
		return spec.Stops[0].Demand
	}
	runCLI(t, referringDay, "solve", "-").expect(t, 1, `ConfigMap "stores" is not in this file, and there is no stores.csv; name the file with --stops`)
	runCLI(t, referringDay, "validate", "-").expect(t, 0, "warning: spec.ordersFrom: is not checked")

	scratchFile(t, "plans/day.yaml", referringDay)
	scratchFile(t, "plans/stores.csv", "id,lat,lon\na,11,20\n")
	scratchFile(t, "plans/orders.csv", "id,demand\na,1\n")
	scratchFile(t, "other.csv", "Loja;Engradados\na;3\n")
	if got := demand("", "plans/day.yaml"); got != 1 {
		t.Errorf("from the files beside the plan: got %v", got)
	}
	if got := demand("", "plans/day.yaml", "--orders", "other.csv", "--column", "demand=engradados"); got != 3 {
		t.Errorf("from the flag: got %v", got)
	}
	// The binary data is "id,demand\na,2\n".
	stream := referringDay + `---
{apiVersion: v1, kind: ConfigMap, metadata: {name: stores}, data: {stores.csv: "id,lat,lon\na,11,20\n"}}
---
{apiVersion: v1, kind: ConfigMap, metadata: {name: monday}, binaryData: {orders.csv: aWQsZGVtYW5kCmEsMgo=}}`
	if got := demand(stream, "-"); got != 2 {
		t.Errorf("from the ConfigMaps in the file: got %v", got)
	}

	scratchFile(t, "plans/week.yaml", referringDay+"---\n"+strings.ReplaceAll(referringDay, "monday", "tuesday"))
	runCLI(t, "", "solve", "plans/week.yaml", "--plan", "tuesday").expect(t, 1, "there is no plans/tuesday/orders.csv")
	scratchFile(t, "plans/tuesday/orders.csv", "id,demand\na,4\n")
	if got := demand("", "plans/week.yaml", "--plan", "tuesday"); got != 4 {
		t.Errorf("from the ConfigMap's folder: got %v", got)
	}

	kept := runCLI(t, "", "import", "--base", "plans/day.yaml", "--stops", "plans/stores.csv", "-o", "json").expect(t, 0).plan(t).Spec
	if kept.StopsFrom != nil || len(kept.Stops) != 1 || kept.OrdersFrom == nil {
		t.Errorf("import should replace only what its flags name, but gave %+v", kept)
	}
}

func TestRoadsComeFromOSRM(t *testing.T) {
	t.Chdir(t.TempDir())
	scratchFile(t, "stores.csv", "id,lat,lon\na,11,20\n")
	scratchFile(t, "orders.csv", "id,demand\na,1\n")
	ownRoadCache(t)
	roads := &osrmtest.Server{}
	server := httptest.NewServer(roads)
	defer server.Close()
	day := referringDay + "  travel: {profile: truck}\n"

	runCLI(t, day, "solve", "-").expect(t, 1, "name one with --osrm URL")
	runCLI(t, strings.Replace(day, "capacity: 10", "capacity: 0", 1), "solve", "-", "--osrm", server.URL).expect(t, 1, "capacity")
	fetched := runCLI(t, day, "solve", "-", "--osrm", server.URL, "-o", "json").expect(t, 0)
	imported := runCLI(t, day, "import", "--base", "-", "--orders", "orders.csv", "--osrm", server.URL).expect(t, 0)
	for _, got := range []cliResult{fetched, runCLI(t, imported.stdout, "solve", "-", "-o", "json").expect(t, 0)} {
		if km := got.plan(t).Status.Result.DistanceKm; km != 120+110 {
			t.Errorf("got %v km", km)
		}
	}
	if roads.Requests() != 1 {
		t.Errorf("got %d requests, want one for both valid plans", roads.Requests())
	}
}

func TestImportAndSolveTakeTheDateAndTheNotationOfTimes(t *testing.T) {
	t.Chdir(t.TempDir())
	runCLI(t, "", "init", ".").expect(t, 0)
	scratchFile(t, "week.csv", "id,qty,Date,open,close\n004,9,2026-03-16,540,720\n004,2,2026-03-17,540,720\n")
	for _, command := range [][]string{{"import", "--base", "fleet.yaml"}, {"solve", "fleet.yaml", "--algorithm", "savings"}} {
		run := func(flags ...string) cliResult {
			return runCLI(t, "", slices.Concat(command, []string{"--stops", "stores.csv", "--orders", "week.csv", "-o", "json"}, flags)...)
		}
		run().expect(t, 1, "choose one with --date")
		run("--date", "17/03/2026").expect(t, 1, "must be a date such as")
		run("--date", "2026-03-17").expect(t, 1, "say which with --times")
		spec := run("--date", "2026-03-17", "--times", "minutes").expect(t, 0).plan(t).Spec
		if stop := spec.Stops[3]; spec.Date != "2026-03-17" || stop.Orders[0].Demand != 2 || stop.Orders[0].Windows[0].End != "12:00" {
			t.Errorf("%s: got %+v on %q", command[0], stop, spec.Date)
		}
	}
}

func TestAnImportedPlanKeepsItsOwnWarnings(t *testing.T) {
	t.Chdir(t.TempDir())
	runCLI(t, "", "init", ".").expect(t, 0)
	scratchFile(t, "odd.csv", "id,qty,Colour,Status\n001,2,red,Open\n002,1,blue,Cancelled\n")
	imported := runCLI(t, "", "import", "--base", "fleet.yaml", "--stops", "stores.csv", "--orders", "odd.csv").expect(t, 0).stdout
	solved := runCLI(t, imported, "solve", "-", "--algorithm", "savings", "-o", "json").expect(t, 0).plan(t)
	kept := strings.Split(solved.Annotations[v1alpha1.ImportWarningsAnnotation], "\n")
	if len(kept) != 2 || !strings.Contains(kept[0], "Colour") || !strings.Contains(kept[1], "Cancelled") {
		t.Errorf("got %q", kept)
	}
	again := runCLI(t, imported, "import", "--base", "-", "--orders", "orders.csv", "-o", "json").expect(t, 0).plan(t)
	if len(again.Annotations) > 0 {
		t.Errorf("a clean import kept %v", again.Annotations)
	}
}

func TestImportTakesTrucksAndEvents(t *testing.T) {
	t.Chdir(t.TempDir())
	scratchFile(t, "day.yaml", strings.Replace(referringDay, "savings", "hybrid", 1)+"  vehiclesFrom: {configMap: monday, key: trucks.csv}\n")
	scratchFile(t, "stores.csv", "id,lat,lon\n007,10.1,20\n")
	scratchFile(t, "orders.csv", "id,qty\n007,2\n")
	scratchFile(t, "trucks.csv", "Plate,Driver\nT1,Ana\n")
	scratchFile(t, "spare.csv", "Call sign,Driver\nT2,Rui\n")
	scratchFile(t, "log.csv", "Event,Trip,Store,Clock\nServed,T001,7,9:00\n")
	args := []string{"import", "--base", "day.yaml", "--stops", "stores.csv", "-o", "json"}
	if got := runCLI(t, "", args...).expect(t, 0).plan(t).Spec; len(got.Vehicles) != 1 || got.Vehicles[0].Driver != "Ana" {
		t.Errorf("got the vehicles %+v", got.Vehicles)
	}
	args = append(args, "--vehicles", "spare.csv", "--events", "log.csv", "--column", "events.at=Clock")
	runCLI(t, "", args...).expect(t, 1, "--column vehicles.id=HEADER")
	got := runCLI(t, "", append(args, "--column", "vehicles.id=Call sign")...).expect(t, 0).plan(t).Spec
	if len(got.Vehicles) != 1 || got.Vehicles[0].ID != "T2" || len(got.Events) != 1 || got.Events[0].Stop != "007" {
		t.Errorf("got the vehicles %+v and the events %+v", got.Vehicles, got.Events)
	}
}
