package main

import (
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/roads/osrm/osrmtest"
)

// twoRoadsDay needs one trip of each vehicle type.
const twoRoadsDay = `apiVersion: routing.atoll.dev/v1alpha1
kind: RoutingPlan
metadata: {name: day}
spec:
  search: {timeLimit: 1s}
  depots: [{id: hub, location: {lat: 10, lon: 20}}]
  vehicleTypes: [{name: big, capacity: 1, cost: {perKm: 1}}, {name: small, capacity: 1, cost: {perKm: 1}, profile: van}]
  stops:
  - {id: a, location: {lat: 10.01, lon: 20.02}, demand: 1, vehicleTypes: [big]}
  - {id: b, location: {lat: 10.03, lon: 20.04}, demand: 1, vehicleTypes: [small]}
`

// ownRoadCache keeps a test from the legs of an earlier server that had the same port.
func ownRoadCache(t *testing.T) {
	t.Setenv("HOME", t.TempDir())
	t.Setenv("XDG_CACHE_HOME", "")
}

// serveRoads returns the URL of a server on whose map every leg has one length.
func serveRoads(t *testing.T, km float64) string {
	server := httptest.NewServer(&osrmtest.Server{Road: func(_, _ v1alpha1.Location) (float64, float64, bool) { return km * 1000, 600, true }})
	t.Cleanup(server.Close)
	ownRoadCache(t)
	return server.URL
}

func TestEachProfileGetsItsRoads(t *testing.T) {
	three, five := serveRoads(t, 3), serveRoads(t, 5)
	const table = "[[0, 7, 7], [7, 0, 7], [7, 7, 0]]"
	const seven = "matrices: [{name: van, distances: " + table + ", durations: " + table + "}]"
	t.Chdir(t.TempDir())
	scratchFile(t, "matrix.json", `{"distances": `+table+`, "durations": `+table+`}`)
	for _, test := range []struct {
		travel, flags string
		big, small    float64
		warning       string
	}{
		{"", "--osrm " + three + " --osrm van=" + five, 6, 10, ""},
		{"", "--osrm " + three, 6, 6, "the same roads whatever the profile"},
		{"", "--matrix matrix.json --osrm van=" + five, 14, 10, ""},
		{"profile: hgv", "--osrm hgv=" + three + " --osrm van=" + five, 6, 10, ""},
		{seven, "--osrm " + three, 6, 14, ""},
		{seven, "--matrix matrix.json", 14, 14, ""},
		{seven, "--osrm " + three + " --osrm van=" + five, 6, 10, "spec.travel.matrices[0]: is replaced"},
		{seven, "--osrm " + three + " --osrm vna=" + five, 6, 14, `profile "vna": has a server, but no vehicle type`},
	} {
		day := twoRoadsDay + "  travel:\n    traffic: [{window: {start: \"0:00\", end: \"9:00\"}, speedFactor: 1}]\n    " + test.travel + "\n"
		got := runCLI(t, day, strings.Fields("import --base - -o json "+test.flags)...).expect(t, 0, test.warning)
		spec := got.plan(t).Spec
		roundTrip := func(vehicleType int) float64 {
			for _, m := range spec.Travel.Matrices {
				if m.Name == spec.VehicleTypes[vehicleType].Profile {
					return m.Distances[0][1] + m.Distances[1][0]
				}
			}
			return spec.Travel.Matrix.Distances[0][1] + spec.Travel.Matrix.Distances[1][0]
		}
		if diff := cmp.Diff([]float64{test.big, test.small}, []float64{roundTrip(0), roundTrip(1)}); diff != "" || len(spec.Travel.Traffic) != 1 {
			t.Errorf("%+v: got the traffic %v, and (-want +got):\n%s", test, spec.Travel.Traffic, diff)
		}
		if test.warning == "" && strings.Contains(got.stderr, "warning") {
			t.Errorf("%+v: got %s", test, got.stderr)
		}
	}
}

func TestAResultIsSolvedAgainAndDrawnWithTheSameServers(t *testing.T) {
	t.Chdir(t.TempDir())
	servers := " --osrm " + serveRoads(t, 3) + " --osrm van=" + serveRoads(t, 5)
	solved := runCLI(t, twoRoadsDay+"  travel: {profile: hgv}\n", strings.Fields("solve - -o json"+servers)...).expect(t, 0).stdout
	runCLI(t, solved, "solve", "-").expect(t, 1, "is left out of what solve prints")
	runCLI(t, solved, strings.Fields("solve -"+servers)...).expect(t, 0)

	runCLI(t, solved, "report", "-", "-o", "day.html").expect(t, 0, "drawn in straight lines")
	runCLI(t, solved, "export", "-", "-o", "day.csv", "--osrm", serveRoads(t, 3)).expect(t, 1, "are for .geojson files")
	runCLI(t, solved, "report", "-", "-o", "day.html", "--osrm", serveRoads(t, 30)).expect(t, 0, "are 120.0 km along these roads")
	runCLI(t, solved, strings.Fields("export - -o day.geojson"+servers)...).expect(t, 0)
	const want = "[[20,10],[20.02,10],[20.02,10.01],[20,10.01],[20,10]]"
	if got, err := os.ReadFile("day.geojson"); err != nil || !strings.Contains(string(got), want) {
		t.Errorf("got %s and %v, want the line %s", got, err, want)
	}
}

func TestASecondRunNeedsNoServer(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		r.URL.RawQuery = strings.TrimSuffix(r.URL.RawQuery, "&exclude=toll,ferry")
		new(osrmtest.Server).ServeHTTP(w, r)
	}))
	command := strings.Fields("import --base - --road-cache " + t.TempDir() + " --osrm " + server.URL + "?exclude=toll,ferry,table-limit=2")
	first := runCLI(t, twoRoadsDay, command...).expect(t, 0).stdout
	server.Close()
	if second := runCLI(t, twoRoadsDay, command...).expect(t, 0).stdout; second != first {
		t.Errorf("got\n%s\nafter\n%s", second, first)
	}
	runCLI(t, twoRoadsDay, append(command, "--road-cache-age=0")...).expect(t, 1, "is unavailable")
}

func TestBadServerFlagsAreNamedBeforeAnyRequest(t *testing.T) {
	roads := &osrmtest.Server{}
	server := httptest.NewServer(roads)
	defer server.Close()
	for flags, want := range map[string]string{
		"":                                    `no roads for the profile "van"`,
		"--valhalla URL":                      `"van" is not a costing`,
		"--valhalla van=URL,costing=lorry":    "must be one of truck, auto",
		"--valhalla van=URL,height=410":       "height must be a number from 0 to 10 metres",
		"--valhalla van=URL,weight=NaN":       "weight must be a number",
		"--valhalla van=URL,axle_count=2.5":   "axle_count must be a whole number",
		"--valhalla van=URL,hazmat=si":        "true or false",
		"--valhalla van=URL,height=4,2":       `unknown option "2"`,
		"--osrm URL,max-snap-km=0":            "max-snap-km must be a number above 0",
		"--osrm URL,snap=9":                   `unknown option "snap"`,
		"--valhalla van=URL,ca=absent.pem":    "reading the CA",
		"--valhalla van=localhost":            "must start with http://",
		"--valhalla URL --valhalla URL":       "two servers for the common roads",
		"--valhalla URL --osrm URL":           "cannot both give the common roads",
		"--valhalla URL --matrix matrix.json": "cannot both give the common roads",
		"--valhalla van=URL --osrm van=URL":   `two servers for the profile "van"`,
	} {
		flags = strings.ReplaceAll(flags, "URL", strings.Replace(server.URL, "//", "//me:secret@", 1))
		if got := runCLI(t, twoRoadsDay, strings.Fields("solve - "+flags)...).expect(t, 1, want); strings.Contains(got.stderr, "secret") || roads.Requests() > 0 {
			t.Errorf("%s: got %s after %d requests", flags, got.stderr, roads.Requests())
		}
	}
}
