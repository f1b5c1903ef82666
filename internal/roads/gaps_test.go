package roads_test

import (
	"math/rand/v2"
	"testing"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/roads"
	"github.com/atoll-routing/atoll/internal/roads/valhalla"
)

// BenchmarkWideMatrixFromTheCache has 2,000 places along 1,100 km, so that about four legs in ten are gaps.
func BenchmarkWideMatrixFromTheCache(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 0))
	var places []v1alpha1.Location
	for range 2000 {
		places = append(places, v1alpha1.Location{Lat: random.Float64(), Lon: 10 * random.Float64()})
	}
	server := &archipelago{maxPairs: 2500, maxMetres: 400_000}
	client := server.connect(b, valhalla.Server{Options: cached(b)})
	var got, want float64
	for from, row := range matrixOf(b, client, specAt(places)).Distances {
		for to, km := range row {
			got, want = got+km, want+roads.StraightMetres(places[from], places[to])/1000
		}
	}
	for b.Loop() {
		matrixOf(b, client.Offline(), specAt(places))
	}
	b.ReportMetric(float64(server.requests.Load()), "requests")
	b.ReportMetric(100*(got/want-1), "%too-long")
}
