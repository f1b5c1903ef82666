//go:build valhalla

package roads

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

const (
	truck  = `{name: truck, capacity: 100, cost: {perKm: 1}}`
	noRoad = -1
)

func inBlocks(km float64) int {
	if km == noRoad {
		return noRoad
	}
	return int(math.Round(km / blockKm))
}

// fetchBlocks returns the distances between some places, in blocks.
func fetchBlocks(t *testing.T, server string, places ...point) (blocks [][]int) {
	t.Helper()
	imported, _ := atoll(t, 0, day(truck, places...), "import", "--base", "-", "--valhalla", server, "-o", "json")
	for _, row := range decode[v1alpha1.RoutingPlan](t, imported).Spec.Travel.Matrix.Distances {
		blocks = append(blocks, nil)
		for _, km := range row {
			blocks[len(blocks)-1] = append(blocks[len(blocks)-1], inBlocks(km))
		}
	}
	return blocks
}

func same[T any](t *testing.T, want, got T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

// fetchLines returns the line of each trip of a result, as longitudes and latitudes.
func fetchLines(t *testing.T, result string, servers ...string) (lines [][][2]float64, messages string) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "day.geojson")
	_, messages = atoll(t, 0, result, append([]string{"export", "-", "-o", path}, servers...)...)
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	type geometry struct {
		Type        string
		Coordinates json.RawMessage
	}
	for _, feature := range decode[struct{ Features []struct{ Geometry geometry } }](t, string(text)).Features {
		if feature.Geometry.Type == "LineString" {
			lines = append(lines, decode[[][2]float64](t, string(feature.Geometry.Coordinates)))
		}
	}
	return lines, messages
}

// blocksAlong measures a line, and fails if it leaves the streets.
func blocksAlong(t *testing.T, line [][2]float64) int {
	t.Helper()
	var degrees float64
	for i, to := range line[1:] {
		east, north := math.Abs(to[0]-line[i][0]), math.Abs(to[1]-line[i][1])
		if min(east, north) > 1e-5 {
			t.Errorf("the line cuts across a block from %v to %v", line[i], to)
		}
		degrees += east + north
	}
	return int(math.Round(degrees / blockDegrees))
}

func TestStreets(t *testing.T) {
	t.Parallel()
	url := serve(t)
	// Valhalla lets any vehicle onto the street on which a leg starts or ends, so these are not at the bridge.
	west, east := town.at(lowBridge, westBank-1), town.at(lowBridge, westBank+2)
	const overTheBridge, roundTheRiver = 3, 2*(highBridge-lowBridge) + 3

	t.Run("a one-way street", func(t *testing.T) {
		got := fetchBlocks(t, url, town.at(0, 1), town.at(0, 3))
		same(t, [][]int{{0, 2}, {4, 0}}, got)
	})
	t.Run("a low bridge", func(t *testing.T) {
		for options, want := range map[string]int{"": roundTheRiver, ",height=3.1": roundTheRiver, ",height=2.9": overTheBridge, ",costing=auto": overTheBridge} {
			got := fetchBlocks(t, url+options, west, east)
			same(t, [][]int{{0, want}, {want, 0}}, got)
		}
	})
	t.Run("more places than one request takes", func(t *testing.T) {
		var places []point
		for i := range 60 {
			places = append(places, town.at(1+i/6, i%6))
		}
		got := fetchBlocks(t, url, places...)
		for i := range 60 * 60 {
			from, to := i/60, i%60
			// Valhalla's search is not exact, and may go round a block.
			if least := max(from/6-to/6, to/6-from/6) + max(from%6-to%6, to%6-from%6); got[from][to] != least && got[from][to] != least+2 {
				t.Errorf("from %d to %d: got %d blocks, want %d", from, to, got[from][to], least)
			}
		}
	})
	t.Run("places that cannot be reached", func(t *testing.T) {
		places := []point{town.at(2, 2), nearIsland, town.at(4, 2), farIsland, openSea, {}, town.at(16, 2)}
		solved, messages := atoll(t, 3, day(truck, places...), "solve", "-", "--valhalla", url, "-o", "json")
		result := decode[v1alpha1.RoutingPlan](t, solved).Status.Result
		var unserved []string
		for _, u := range result.Unserved {
			unserved = append(unserved, u.Stop)
		}
		same(t, []string{"s1", "s3", "s4", "s5"}, unserved)
		same(t, 18, inBlocks(result.DistanceKm))
		wantText(t, messages, `"s1"): has no road from a depot`, `"s3"): has no road from a depot`, `"s4"): has no road near it`,
			`"s5"): has no road from a depot`, `"s6"): is 1.1 km from the nearest road`)
	})
	t.Run("an estate that is for access only", func(t *testing.T) {
		got := fetchBlocks(t, url, town.at(gateRow, 2), estate.at(gateRow, 2), town.at(gateRow, 4))
		same(t, [][]int{{0, 20, 2}, {20, 0, 22}, {2, 22, 0}}, got)
	})
	t.Run("a depot off the map", func(t *testing.T) {
		_, messages := atoll(t, 1, day(truck, openSea, west), "solve", "-", "--valhalla", url)
		wantText(t, messages, `(depot "dc"): has no road near it on Valhalla's map`)
	})
	t.Run("each vehicle type on its own roads", func(t *testing.T) {
		// There are two orders, and a van for only one.
		fleet := `{name: big, capacity: 1, cost: {perKm: 1}}, {name: small, capacity: 1, count: 1, profile: van, cost: {perKm: 1}}`
		servers := []string{"--valhalla", url, "--valhalla", "van=" + url + ",height=2.5"}
		solved, _ := atoll(t, 0, day(fleet, west, east, east), append([]string{"solve", "-", "-o", "json"}, servers...)...)
		lines, _ := fetchLines(t, solved, servers...)
		planned, drawn := map[string]int{}, map[string]int{}
		for i, route := range decode[v1alpha1.RoutingPlan](t, solved).Status.Result.Routes {
			planned[route.VehicleType], drawn[route.VehicleType] = inBlocks(route.DistanceKm), blocksAlong(t, lines[i])
		}
		same(t, map[string]int{"big": 2 * roundTheRiver, "small": 2 * overTheBridge}, planned)
		same(t, planned, drawn)
	})
	t.Run("a plan that was not made on these roads", func(t *testing.T) {
		solved, _ := atoll(t, 0, day(truck, west, east), "solve", "-", "-o", "json")
		_, messages := fetchLines(t, solved, "--valhalla", url)
		wantText(t, messages, "are 8.5 km along these roads, and 1.7 km in the plan")
	})
}

func TestAServerWithLowLimits(t *testing.T) {
	t.Parallel()
	url := serve(t, "--service-limits-truck-max-matrix-location-pairs=4", "--service-limits-truck-max-matrix-distance=1000",
		"--service-limits-truck-max-locations=3")
	// The limit on distance is four and a half blocks.
	places := []point{town.at(1, 2), town.at(2, 2), town.at(5, 2), town.at(8, 2)}
	got := fetchBlocks(t, url, places...)
	same(t, [][]int{{0, 1, 4, 7}, {1, 0, 3, 6}, {4, 3, 0, 3}, {7, 6, 3, 0}}, got)

	solved, _ := atoll(t, 0, day(truck, places...), "solve", "-", "--valhalla", url, "-o", "json")
	lines, _ := fetchLines(t, solved, "--valhalla", url)
	if len(lines) != 1 || blocksAlong(t, lines[0]) != 14 || !slices.Contains(lines[0], [2]float64{10.104, 0.114}) {
		t.Errorf("got the lines %v, want one along the street to the last stop and back", lines)
	}
}
