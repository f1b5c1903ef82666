package roads_test

import (
	"encoding/json"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/twpayne/go-polyline"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/roads"
	"github.com/atoll-routing/atoll/internal/roads/osrm"
	"github.com/atoll-routing/atoll/internal/roads/valhalla"
)

// archipelago refuses requests by the rules of Valhalla. Each whole degree of latitude is an island,
// and there is no map south of the equator. A road is as long as the great circle.
type archipelago struct {
	maxPairs  int
	maxMetres float64
	// gated places are reached by routes, and left out of tables.
	gated    []v1alpha1.Location
	requests atomic.Int64
}

func joined(a, b v1alpha1.Location) bool { return a.Lat >= 0 && b.Lat >= 0 && int(a.Lat) == int(b.Lat) }

func (a *archipelago) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	a.requests.Add(1)
	var query struct{ Sources, Targets, Locations []v1alpha1.Location }
	if err := json.NewDecoder(r.Body).Decode(&query); err != nil {
		panic(err)
	}
	type cell struct{ Time, Distance *float64 }
	var longest float64
	rows := make([][]cell, len(query.Sources))
	for i, from := range query.Sources {
		for _, to := range query.Targets {
			metres := roads.StraightMetres(from, to)
			leg := cell{new(metres), new(metres / 1000)}
			if slices.Contains(a.gated, from) || slices.Contains(a.gated, to) {
				leg = cell{}
			}
			rows[i], longest = append(rows[i], leg), max(longest, metres)
		}
	}
	all := slices.Concat(query.Sources, query.Targets, query.Locations)
	switch {
	case len(query.Sources)*len(query.Targets) > a.maxPairs:
		http.Error(w, `{"error_code": 150}`, http.StatusBadRequest)
	case longest > a.maxMetres:
		http.Error(w, fmt.Sprintf(`{"error_code": 154, "error": "Too far: %.0f meters"}`, a.maxMetres), http.StatusBadRequest)
	case slices.ContainsFunc(all, func(at v1alpha1.Location) bool { return !joined(all[0], at) }):
		http.Error(w, `{"error_code": 170}`, http.StatusBadRequest)
	case query.Locations != nil:
		metres, line := roads.StraightMetres(all[0], all[1]), polyline.Codec{Dim: 2, Scale: 1e6}.EncodeCoord(nil, []float64{all[0].Lat, all[0].Lon})
		fmt.Fprintf(w, `{"trip": {"summary": {"time": %v, "length": %v}, "legs": [{"shape": %q}]}}`, metres, metres/1000, line)
	default:
		table, _ := json.Marshal(rows)
		fmt.Fprintf(w, `{"sources_to_targets": %s}`, table)
	}
}

func specAt(places []v1alpha1.Location) *v1alpha1.ProblemSpec {
	spec := &v1alpha1.ProblemSpec{Depots: []v1alpha1.Depot{{Location: &places[0]}}}
	for _, at := range places[1:] {
		spec.Stops = append(spec.Stops, v1alpha1.Stop{Location: &at})
	}
	return spec
}

func (a *archipelago) connect(tb testing.TB, settings valhalla.Server) *roads.Client {
	server := httptest.NewServer(a)
	tb.Cleanup(server.Close)
	settings.URL = server.URL
	client, err := valhalla.New(settings)
	if err != nil {
		tb.Fatal(err)
	}
	return client
}

func (a *archipelago) matrix(t *testing.T, places []v1alpha1.Location, limit int) *v1alpha1.Matrix {
	return matrixOf(t, a.connect(t, valhalla.Server{TableLimit: limit}), specAt(places))
}

func matrixOf(tb testing.TB, client *roads.Client, spec *v1alpha1.ProblemSpec) *v1alpha1.Matrix {
	tb.Helper()
	matrix, _, err := client.Matrix(tb.Context(), spec)
	if err != nil {
		tb.Fatal(err)
	}
	return matrix
}

func TestARefusalCostsOnlyTheLegsThatCauseIt(t *testing.T) {
	for seed := range uint64(30) {
		random := rand.New(rand.NewPCG(seed, 0))
		server := &archipelago{maxPairs: 1 + random.IntN(60), maxMetres: float64(100_000 + random.IntN(400_000))}
		places := []v1alpha1.Location{{Lat: 0.5, Lon: 2}}
		for range 12 {
			places = append(places, v1alpha1.Location{Lat: 2.5*random.Float64() - 0.3, Lon: 4 * random.Float64()})
		}
		server.gated = places[seed%13:][:1]
		matrix := server.matrix(t, places, 2+random.IntN(12))
		for i := range len(places) * len(places) {
			from, to := i/len(places), i%len(places)
			want, got := roads.StraightMetres(places[from], places[to])/1000, matrix.Distances[from][to]
			if from != to && !joined(places[from], places[to]) {
				want = -1
			}
			// No route is asked between stops that no trip reaches.
			if got != want && (got != -1 || joined(places[0], places[from])) {
				t.Fatalf("seed %d: from %v to %v: got %v km, want %v", seed, places[from], places[to], got, want)
			}
		}
	}
}

func TestAFewBadPlacesCostFewRequests(t *testing.T) {
	var places []v1alpha1.Location
	for i := range 200 {
		places = append(places, v1alpha1.Location{Lat: 0.5, Lon: 20 + float64(i)/1000})
	}
	// One is on another island, one is off the map, and one is an address that was not found.
	places[30].Lat, places[90].Lat, places[170] = 1.5, -0.5, v1alpha1.Location{}
	server := &archipelago{maxPairs: 2500, maxMetres: 400_000}
	// Halving alone would take over 2,000. The last place has a road, so it takes 82 routes as well.
	if server.matrix(t, places, 0); server.requests.Load() > 100+82 {
		t.Errorf("got %d requests for 16 tiles", server.requests.Load())
	}
}

// gatedTown has a depot and stops within about 20 km. Each tenth stop is gated, and so are all in one corner.
func gatedTown() (*archipelago, []v1alpha1.Location) {
	random := rand.New(rand.NewPCG(1, 0))
	server, places := &archipelago{maxPairs: 2500, maxMetres: 400_000}, []v1alpha1.Location{{Lat: 0.7, Lon: 0.2}}
	for i := range 200 {
		at := v1alpha1.Location{Lat: 0.5 + random.Float64()/5, Lon: random.Float64() / 5}
		if places = append(places, at); i%10 == 0 || at.Lat < 0.6 && at.Lon < 0.1 {
			server.gated = append(server.gated, at)
		}
	}
	return server, places
}

func TestManyGapsCostFewRoutesAndStayNearTheTruth(t *testing.T) {
	server, places := gatedTown()
	matrix := server.matrix(t, places, 0)
	if requests := int(server.requests.Load()); requests > 42*len(places) {
		t.Errorf("got %d requests for %d places", requests, len(places))
	}
	var excess float64
	for from, row := range matrix.Distances {
		for to, got := range row {
			want := roads.StraightMetres(places[from], places[to]) / 1000
			if excess += got - want; got < want-0.01 || got > 1.2*want || (from == 0 || to == 0 || want < 1) && got != want {
				t.Fatalf("from %d to %d: got %v km, want %v", from, to, got, want)
			}
		}
	}
	if mean := excess / float64(len(places)*len(places)); mean > 0.05 {
		t.Errorf("a leg is %v km too long on average", mean)
	}
}

// FuzzAnswer checks that an answer that passes leaves only lengths, or the mark for no road.
func FuzzAnswer(f *testing.F) {
	f.Add(`{"code": "Ok", "distances": [[0, null], [-3.5, 0]], "durations": [[0, null], [7, 0]], "sources": [{"distance": 900}]}`)
	f.Add(`{"sources_to_targets": [[{}, {"time": null}], [{"time": -7, "distance": 2}, {}]], "sources": [null, {"lat": 1, "lon": 2}]}`)
	f.Add(`{"error_code": 154, "error": "1 meters", "trip": {"legs": [{"shape": "??"}]}}`)
	var answer atomic.Value
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, answer.Load().(string)) }))
	defer server.Close()
	first, _ := osrm.New(osrm.Server{URL: server.URL})
	second, _ := valhalla.New(valhalla.Server{URL: server.URL})
	f.Fuzz(func(t *testing.T, body string) {
		answer.Store(body)
		for _, client := range []*roads.Client{first, second} {
			_, _ = client.Shape(t.Context(), []v1alpha1.Location{place(0), place(1)})
			m, _, err := client.Matrix(t.Context(), specOf(2))
			if err != nil {
				continue
			}
			if km, seconds := m.Distances[1][0], m.Durations[1][0]; min(km, seconds) < 0 && (km != -1 || seconds != -1) {
				t.Errorf("got %v km and %v s", km, seconds)
			}
		}
	})
}
