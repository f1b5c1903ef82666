package controllers

import (
	"math/rand/v2"
	"testing"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/inputs"
	"github.com/atoll-routing/atoll/internal/load/parts"
)

func TestMatrixInPartsIsAwaitedCheckedAndSolved(t *testing.T) {
	const places = 700
	// The depot is 1 km from every stop, and no two orders fit a truck.
	random, matrix := rand.New(rand.NewPCG(1, 2)), v1alpha1.Matrix{}
	for from := range places {
		row := make([]float64, places)
		for to := range row {
			if row[to] = 1; from > 0 && to > 0 {
				row[to] += 500 * random.Float64()
			}
		}
		matrix.Distances, matrix.Durations = append(matrix.Distances, row), append(matrix.Durations, row)
	}
	index, rest := parts.Split("roads", must(inputs.PackMatrices(&v1alpha1.Travel{Matrices: []v1alpha1.NamedMatrix{{Name: "van", Matrix: matrix}}})))
	binary := func(name, key string, data []byte) *corev1.ConfigMap {
		return &corev1.ConfigMap{ObjectMeta: metav1.ObjectMeta{Name: name}, BinaryData: map[string][]byte{key: data}}
	}
	f := newFixture(t)
	f.startOperator()
	f.create(binary("roads", "file", index))
	for _, part := range rest[1:] {
		f.create(binary(part.ConfigMap, parts.Key, part.Data))
	}
	submit := func(name string) {
		plan := day(name, places-1)
		plan.Spec.VehicleTypes[0].Profile = "van"
		plan.Spec.Travel = &v1alpha1.Travel{MatrixFrom: &v1alpha1.ConfigMapKey{ConfigMap: "roads", Key: "file"}}
		f.create(plan)
	}
	submit("early")
	f.awaitMessage("early", `Waiting for the ConfigMap "roads-1" in the plan's namespace.`)

	first := binary("roads-1", parts.Key, []byte("another file's"))
	f.create(first)
	submit("damaged")
	f.awaitInvalid("damaged", "do not match its index")

	first.BinaryData[parts.Key] = rest[0].Data
	f.check(admin.Update(t.Context(), first))
	submit("day")
	if status := f.awaitStarting("day").Status; status.Result.DistanceKm != 2*(places-1) || len(status.Inputs) != 1 {
		t.Errorf("got %v km and the inputs %+v, want 2 km a stop from one file", status.Result.DistanceKm, status.Inputs)
	}
}
