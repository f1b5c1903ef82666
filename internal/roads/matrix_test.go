package roads_test

import (
	"fmt"
	"math"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/roads"
	"github.com/atoll-routing/atoll/internal/roads/osrm"
	"github.com/atoll-routing/atoll/internal/roads/osrm/osrmtest"
)

func place(i int) v1alpha1.Location {
	return v1alpha1.Location{Lat: -23 - float64(i*7%31)/8, Lon: -100 + float64(i)/16}
}

func specOf(places int) *v1alpha1.ProblemSpec {
	spec := &v1alpha1.ProblemSpec{Depots: []v1alpha1.Depot{{ID: "hub", Location: new(place(0))}}}
	for i := 1; i < places; i++ {
		spec.Stops = append(spec.Stops, v1alpha1.Stop{ID: fmt.Sprint(i), Location: new(place(i))})
	}
	return spec
}

// connect serves a handler as OSRM, and returns its client. The settings' URL holds %s for the host.
func connect(t *testing.T, handler http.Handler, settings osrm.Server) *roads.Client {
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	if settings.URL == "" {
		settings.URL = "http://%s"
	}
	settings.URL = fmt.Sprintf(settings.URL, server.Listener.Addr())
	client, err := osrm.New(settings)
	if err != nil {
		t.Fatal(err)
	}
	client.Hurry()
	return client
}

func TestTilesMakeUpTheWholeMatrix(t *testing.T) {
	for _, test := range []struct{ places, limit, serversLimit, requests int }{
		{1, 0, 0, 0}, {2, 0, 0, 1}, {100, 0, 0, 1}, {101, 0, 0, 4}, {303, 0, 0, 16}, {5, 2, 2, 8},
		// One refusal for the whole, and one for each half.
		{8, 0, 4, 1 + 2 + 4},
	} {
		server := &osrmtest.Server{TableLimit: test.serversLimit}
		matrix, warnings, err := connect(t, server, osrm.Server{TableLimit: test.limit}).Matrix(t.Context(), specOf(test.places))
		if err != nil || warnings != nil || server.Requests() != test.requests {
			t.Fatalf("%+v: got %d requests, warnings %v and error %v", test, server.Requests(), warnings, err)
		}
		for i := range test.places * test.places {
			from, to := i/test.places, i%test.places
			metres, seconds, _ := osrmtest.Grid(place(from), place(to))
			got := [2]float64{matrix.Distances[from][to], matrix.Durations[from][to]}
			if want := [2]float64{metres / 1000, math.Round(seconds)}; got != want {
				t.Fatalf("%+v: from %d to %d: got %v, want %v", test, from, to, got, want)
			}
		}
	}
}

func TestOrdersAtOneDoorAreAskedForOnce(t *testing.T) {
	server, spec := &osrmtest.Server{TableLimit: 2}, specOf(4)
	spec.Stops[1].Location, spec.Stops[2].Location = new(place(0)), new(place(1))
	matrix, _, err := connect(t, server, osrm.Server{TableLimit: 2}).Matrix(t.Context(), spec)
	if err != nil || server.Requests() != 1 {
		t.Fatalf("got %v after %d requests", err, server.Requests())
	}
	there, back := []float64{0, 102.5, 0, 102.5}, []float64{111.25, 0, 111.25, 0}
	if diff := cmp.Diff([][]float64{there, back, there, back}, matrix.Distances); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestNullIsNoRoadButANegativeDistanceIsNot(t *testing.T) {
	server := &osrmtest.Server{
		Road: func(from, _ v1alpha1.Location) (float64, float64, bool) { return -1000, 12.4, from == place(0) },
	}
	matrix, warnings, err := connect(t, server, osrm.Server{}).Matrix(t.Context(), specOf(2))
	if err != nil {
		t.Fatal(err)
	}
	want := &v1alpha1.Matrix{Distances: [][]float64{{0, 97.504}, {-1, 0}}, Durations: [][]float64{{0, 12}, {-1, 0}}}
	if diff := cmp.Diff(want, matrix); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
	wantWarnings := `spec.stops[0].location (stop "1"): has no road back to a depot on OSRM's map
spec.travel: OSRM gave a negative distance for 1 of the legs; the straight line is used for those`
	if diff := cmp.Diff(wantWarnings, warnings.Error()); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestOnlyTheStopThatIsOffTheMapIsLeftOut(t *testing.T) {
	const want = `spec.stops[1].location (stop "2"): is 2.3 km from the nearest road on OSRM's map, and is measured from there; is it right, and on that map?
spec.stops[6].location (stop "7"): has no road near it on OSRM's map%s; is it right, and on that map?`
	snaps := map[v1alpha1.Location]float64{place(0): 499, place(2): 2345, place(7): 215_000}
	for radius, detail := range map[float64]string{0: ": the nearest is 215.0 km away, and max-snap-km is 5", 3000: ""} {
		server := &osrmtest.Server{Radius: radius, Snap: func(at v1alpha1.Location) float64 { return snaps[at] }}
		client := connect(t, server, osrm.Server{TableLimit: 5})
		matrix, warnings, err := client.Matrix(t.Context(), specOf(12))
		if err != nil || warnings.Error() != fmt.Sprintf(want, detail) {
			t.Fatalf("radius %v: got %v and the warnings\n%v", radius, err, warnings)
		}
		for i := range 12 * 12 {
			from, to := i/12, i%12
			if got := matrix.Distances[from][to]; got == -1 != (from != to && (from == 7 || to == 7)) {
				t.Errorf("radius %v: from %d to %d: got %v km", radius, from, to, got)
			}
		}
		offMap := specOf(3)
		offMap.Depots[0].Location = new(place(7))
		if _, _, err := client.Matrix(t.Context(), offMap); err == nil || !strings.Contains(err.Error(), `(depot "hub"): has no road near it`) {
			t.Errorf("radius %v: a depot off the map gives %v", radius, err)
		}
	}
	server := &osrmtest.Server{Snap: func(at v1alpha1.Location) float64 { return snaps[at] }}
	if matrix, _, err := connect(t, server, osrm.Server{Options: roads.Options{MaxSnapKm: 216}}).Matrix(t.Context(), specOf(8)); err != nil || matrix.Distances[0][7] < 0 {
		t.Errorf("max-snap-km does not let the stop in: %v", err)
	}
}

func TestThePlaceThatIsCutOffIsBlamed(t *testing.T) {
	for want, closed := range map[string]func(from, to v1alpha1.Location) bool{
		`spec.stops[1].location (stop "2"): has no road from a depot on OSRM's map`:    func(_, to v1alpha1.Location) bool { return to == place(2) },
		`spec.stops[1].location (stop "2"): has no road back to a depot on OSRM's map`: func(from, _ v1alpha1.Location) bool { return from == place(2) },
		`spec.depots[0].location (depot "hub"): has no road to any stop and back on OSRM's map`: func(from, _ v1alpha1.Location) bool {
			return from == place(0)
		},
	} {
		server := &osrmtest.Server{Road: func(from, to v1alpha1.Location) (float64, float64, bool) { return 1, 1, !closed(from, to) }}
		if _, warnings, err := connect(t, server, osrm.Server{}).Matrix(t.Context(), specOf(4)); err != nil || warnings.Error() != want {
			t.Errorf("got %v and %v, want %s", warnings, err, want)
		}
	}
}

func TestWhatIsRefusedBeforeAnyRequest(t *testing.T) {
	server, unlocated := &osrmtest.Server{}, specOf(2)
	unlocated.Stops[0].Location = nil
	for want, spec := range map[string]*v1alpha1.ProblemSpec{
		"the plan has 5001 depots, stops and places, but the limit for OSRM is 5000": specOf(5001),
		`spec.stops[0].location (stop "1"): is missing, and OSRM needs it`:           unlocated,
	} {
		if _, _, err := connect(t, server, osrm.Server{}).Matrix(t.Context(), spec); fmt.Sprint(err) != want || server.Requests() > 0 {
			t.Errorf("got %v after %d requests, want %s", err, server.Requests(), want)
		}
	}
	for _, settings := range []osrm.Server{
		{URL: "localhost:5000"}, {URL: "http://me:secret@"}, {URL: "http://localhost", Profile: "../route"}, {URL: "http://localhost", TableLimit: 1},
	} {
		if _, err := osrm.New(settings); err == nil || strings.Contains(err.Error(), "secret") {
			t.Errorf("%+v: got %v", settings, err)
		}
	}
}

func TestAShapeRunsThroughEveryPlaceAndBridgesALegWithNoRoad(t *testing.T) {
	server := &osrmtest.Server{Road: func(from, _ v1alpha1.Location) (float64, float64, bool) { return 1000, 60, from != place(30) }}
	places, want := []v1alpha1.Location{place(0), place(0)}, []v1alpha1.Location{place(0)}
	for i := 1; i < 45; i++ {
		if i != 31 {
			want = append(want, v1alpha1.Location{Lat: place(i - 1).Lat, Lon: place(i).Lon})
		}
		places, want = append(places, place(i)), append(want, place(i))
	}
	shape, err := connect(t, server, osrm.Server{}).Shape(t.Context(), places)
	if diff := cmp.Diff(roads.Shape{Line: want, Metres: 43_000 + roads.StraightMetres(place(30), place(31)), Gaps: 1}, shape); err != nil || diff != "" {
		t.Errorf("%v (-want +got):\n%s", err, diff)
	}
}

func TestPlacesComeAfterTheStops(t *testing.T) {
	client, spec := connect(t, &osrmtest.Server{}, osrm.Server{}), specOf(2)
	spec.Places = []v1alpha1.Place{{ID: "yard", Location: new(place(2))}}
	got, _, err := client.Matrix(t.Context(), spec)
	want, _, _ := client.Matrix(t.Context(), specOf(3))
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Errorf("got the error %v, and (-want +got):\n%s", err, diff)
	}
	spec.Places[0].Location = nil
	if _, _, err := client.Matrix(t.Context(), spec); err == nil || !strings.Contains(err.Error(), "spec.places[0].location") {
		t.Errorf("got %v", err)
	}
}
