package inputs_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/importer"
	"github.com/atoll-routing/atoll/internal/load/inputs"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/solver/problem"
)

// twoMatrixDay has legs of every size, with more decimals than the solver keeps.
func twoMatrixDay() *v1alpha1.RoutingPlanSpec {
	const places = 9
	random := rand.New(rand.NewPCG(1, 2))
	table := func(high float64) (rows [][]float64) {
		for range places {
			row := make([]float64, places)
			for i := range row {
				row[i] = []float64{-1, 0, high, high * random.Float64(), 3 * random.Float64()}[random.IntN(5)]
			}
			rows = append(rows, row)
		}
		return rows
	}
	matrix := func() v1alpha1.Matrix {
		return v1alpha1.Matrix{Distances: table(problem.MaxLeg / 1000), Durations: table(problem.MaxLeg)}
	}
	spec := &v1alpha1.RoutingPlanSpec{}
	spec.Depots = []v1alpha1.Depot{{ID: "hub"}}
	spec.VehicleTypes = []v1alpha1.VehicleType{{Name: "truck", Capacity: 9}, {Name: "van", Capacity: 2, Profile: "van"}}
	for id := range strings.SplitSeq("abcdefgh", "") {
		spec.Stops = append(spec.Stops, v1alpha1.Stop{ID: id, Demand: 1.5, Phone: "555"})
	}
	spec.Travel = &v1alpha1.Travel{Matrix: new(matrix()), Matrices: []v1alpha1.NamedMatrix{{Name: "van", Matrix: matrix()}}}
	return spec
}

func packed(t *testing.T, whole *v1alpha1.RoutingPlanSpec) (*v1alpha1.RoutingPlanSpec, inputs.Files) {
	stops, err := inputs.PackStops(whole.Stops)
	if err != nil {
		t.Fatal(err)
	}
	matrices, err := inputs.PackMatrices(whole.Travel)
	if err != nil {
		t.Fatal(err)
	}
	bare := new(*whole)
	bare.Stops, bare.Travel = nil, nil
	return bare, inputs.Files{Stops: &importer.File{Name: "stops.json.gz", Data: stops}, Matrix: &importer.File{Name: "roads", Data: matrices}}
}

func TestAPackedPlanIsTheSameProblem(t *testing.T) {
	whole := twoMatrixDay()
	bare, files := packed(t, whole)
	filled, _, err := inputs.Fill(bare, files, inputs.MaxClusterBytes)
	if err != nil {
		t.Fatal(err)
	}
	roadsOf := func(spec *v1alpha1.RoutingPlanSpec) [2][][]problem.Leg {
		compiled, err := plan.Compile(spec)
		if err != nil {
			t.Fatal(err)
		}
		return [2][][]problem.Leg{compiled.Problem.Travel.Matrix, compiled.Problem.Types[1].Travel.Matrix}
	}
	if diff := cmp.Diff(whole.Stops, filled.Stops) + cmp.Diff(roadsOf(whole), roadsOf(filled)); diff != "" || bare.Travel != nil {
		t.Errorf("the given spec now has the travel %v, and (-want +got):\n%s", bare.Travel, diff)
	}
}

func TestADamagedPackedFileIsNamed(t *testing.T) {
	for want, damage := range map[string]func(inputs.Files){
		"roads: the packed matrices are damaged: unexpected EOF": func(f inputs.Files) { f.Matrix.Data = f.Matrix.Data[:200] },
		"roads: the packed matrices are damaged: gzip: invalid":  func(f inputs.Files) { f.Matrix.Data[len(f.Matrix.Data)-6]++ },
		"stops.json.gz: the gzip file is damaged":                func(f inputs.Files) { f.Stops.Data = f.Stops.Data[:30] },
		"stops.json.gz, stops[0].demand":                         func(f inputs.Files) { f.Stops.Data = []byte(`{"stops":[{"id":"a","demand":"x"}]}`) },
		"roads: ":                                                func(f inputs.Files) { f.Matrix.Data = []byte(`{"atollMatrices":[""],"places":9999999999}` + "\nx") },
	} {
		bare, files := packed(t, twoMatrixDay())
		damage(files)
		if _, _, err := inputs.Fill(bare, files, inputs.MaxClusterBytes); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
