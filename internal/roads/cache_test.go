package roads_test

import (
	"errors"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/roads"
	"github.com/atoll-routing/atoll/internal/roads/osrm"
	"github.com/atoll-routing/atoll/internal/roads/osrm/osrmtest"
	"github.com/atoll-routing/atoll/internal/roads/valhalla"
)

func cached(tb testing.TB) roads.Options {
	return roads.Options{Cache: roads.Cache{Dir: tb.TempDir(), MaxAge: time.Hour}}
}

func cacheFiles(options roads.Options) []string {
	files, _ := filepath.Glob(filepath.Join(options.Cache.Dir, "*"))
	return files
}

func TestAnySetOfPlacesGetsTheServersLegsForNoMoreRequests(t *testing.T) {
	server, random := &osrmtest.Server{}, rand.New(rand.NewPCG(1, 0))
	client := connect(t, server, osrm.Server{TableLimit: 10, Options: cached(t)})
	plain := connect(t, &osrmtest.Server{}, osrm.Server{})
	for day := range 12 {
		var places []v1alpha1.Location
		for _, i := range random.Perm(60)[:30] {
			places = append(places, place(i))
		}
		before := server.Requests()
		got := matrixOf(t, client, specAt(places))
		// Three strips, and one more where the new places begin.
		if diff := cmp.Diff(matrixOf(t, plain, specAt(places)), got); diff != "" || server.Requests()-before > 4*4 {
			t.Fatalf("day %d took %d requests (-want +got):\n%s", day, server.Requests()-before, diff)
		}
		random.Shuffle(len(places), func(i, k int) { places[i], places[k] = places[k], places[i] })
		matrixOf(t, client.Offline(), specAt(places[:20]))
	}
}

func TestANewStopCostsOnlyItsOwnLegs(t *testing.T) {
	var legs atomic.Int64
	server := &osrmtest.Server{Road: func(from, to v1alpha1.Location) (float64, float64, bool) {
		legs.Add(1)
		return osrmtest.Grid(from, to)
	}}
	client, spec := connect(t, server, osrm.Server{TableLimit: 10, Options: cached(t)}), specOf(40)
	matrixOf(t, client, spec)
	spec.Stops[17].Location = new(place(99))
	if _, _, err := client.Offline().Matrix(t.Context(), spec); !errors.Is(err, roads.ErrNotCached) {
		t.Errorf("got %v without the server", err)
	}
	legs.Store(0)
	if matrixOf(t, client, spec); legs.Load() != 2*39 {
		t.Errorf("the server was asked for %d legs", legs.Load())
	}
}

func TestGapsAndStopsOffTheMapAreKeptToo(t *testing.T) {
	server, places := gatedTown()
	places = append(places[:60], v1alpha1.Location{Lat: -0.5}, v1alpha1.Location{Lat: 1.5})
	client := server.connect(t, valhalla.Server{Options: cached(t)})
	want, wantWarnings, err := client.Matrix(t.Context(), specAt(places))
	got, warnings, offlineErr := client.Offline().Matrix(t.Context(), specAt(places))
	if err := errors.Join(err, offlineErr); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(want, got) + cmp.Diff(wantWarnings[:2], warnings[:2]); diff != "" || !strings.Contains(warnings[2].Message, "road cache") {
		t.Errorf("got the warnings %v, and (-want +got):\n%s", warnings, diff)
	}
}

func TestProfilesShareNoLegs(t *testing.T) {
	roadMap := &archipelago{maxPairs: 100, maxMetres: 400_000}
	server, options := httptest.NewServer(roadMap), cached(t)
	defer server.Close()
	for _, text := range []string{"a=URL", "b=URL", "a=URL/other", "a=URL,costing=auto", "a=URL,height=3"} {
		settings, _ := valhalla.Server{Options: options}.With(roads.ParseSetting(strings.Replace(text, "URL", server.URL, 1)))
		before := roadMap.requests.Load()
		for range 2 {
			client, _ := valhalla.New(settings)
			matrixOf(t, client, specAt([]v1alpha1.Location{{Lat: 0.1}, {Lat: 0.2}}))
		}
		if got := roadMap.requests.Load() - before; got != 1 {
			t.Errorf("%s: two clients made %d requests, want 1", text, got)
		}
	}
}

func TestOldOrDamagedLegsAreFetchedAgain(t *testing.T) {
	for name, spoil := range map[string]func(path string, content []byte) error{
		"old": func(path string, _ []byte) error {
			return os.Chtimes(path, time.Time{}, time.Now().Add(-61*time.Minute))
		},
		"cut": func(path string, content []byte) error { return os.Truncate(path, int64(len(content)/2)) },
		"changed": func(path string, content []byte) error {
			content[len(content)-40]++
			return os.WriteFile(path, content, 0o600)
		},
	} {
		server, options := &osrmtest.Server{}, cached(t)
		client := connect(t, server, osrm.Server{Options: options})
		want, path := matrixOf(t, client, specOf(9)), cacheFiles(options)[0]
		if content, err := os.ReadFile(path); errors.Join(err, spoil(path, content)) != nil {
			t.Fatal("cannot spoil", path)
		}
		if diff := cmp.Diff(want, matrixOf(t, client, specOf(9))); diff != "" || server.Requests() != 2 || len(cacheFiles(options)) != 1 {
			t.Errorf("%s: got %d requests and the files %v (-want +got):\n%s", name, server.Requests(), cacheFiles(options), diff)
		}
	}
}

func TestTheCacheKeepsToItsSizeAndItsOwnFiles(t *testing.T) {
	options := cached(t)
	options.Cache.MaxMiB = 1
	other := writeFile(t, filepath.Join(options.Cache.Dir, "notes.txt"), strings.Repeat("x", 2<<20))
	var client *roads.Client
	// Each has a server of its own, and about half a megabyte of legs.
	for range 4 {
		client = connect(t, &osrmtest.Server{}, osrm.Server{Options: options})
		matrixOf(t, client, specOf(250))
	}
	var size int64
	for _, path := range cacheFiles(options) {
		if info, _ := os.Stat(path); path != other {
			size += info.Size()
		}
	}
	if _, err := os.Stat(other); err != nil || size > 1<<20 {
		t.Errorf("the cache takes %d bytes, and the other file gives %v", size, err)
	}
	matrixOf(t, client.Offline(), specOf(250))
}

func TestAFetchGoesOnWhereItBrokeOff(t *testing.T) {
	server := &osrmtest.Server{}
	var down atomic.Bool
	down.Store(true)
	client := connect(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if down.Load() && server.Requests() >= 50 {
			w.WriteHeader(http.StatusBadGateway)
			return
		}
		server.ServeHTTP(w, r)
	}), osrm.Server{TableLimit: 4, Options: cached(t)})
	if _, _, err := client.Matrix(t.Context(), specOf(40)); !errors.Is(err, roads.ErrUnavailable) {
		t.Fatalf("got %v", err)
	}
	down.Store(false)
	// The whole matrix is 100 tiles.
	if matrixOf(t, client, specOf(40)); server.Requests() > 130 {
		t.Errorf("got %d answers in all", server.Requests())
	}
}

func TestNothingIsKeptOfTheWrongMap(t *testing.T) {
	options := cached(t)
	client := connect(t, &osrmtest.Server{Snap: func(v1alpha1.Location) float64 { return 9e6 }}, osrm.Server{Options: options})
	if _, _, err := client.Matrix(t.Context(), specOf(3)); err == nil || len(cacheFiles(options)) > 0 {
		t.Errorf("got %v and the files %v", err, cacheFiles(options))
	}
}
