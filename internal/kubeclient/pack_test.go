package kubeclient_test

import (
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/kubeclient"
	"github.com/atoll-routing/atoll/internal/result/resulttest"
)

// withLargeMatrix returns a plan whose matrix needs two parts.
func withLargeMatrix(t *testing.T, name string, seed uint64) *v1alpha1.RoutingPlan {
	const places = 600
	random := rand.New(rand.NewPCG(seed, 0))
	table := func() (rows [][]float64) {
		for range places {
			row := make([]float64, places)
			for i := range row {
				row[i] = float64(random.IntN(9000))
			}
			rows = append(rows, row)
		}
		return rows
	}
	p := resulttest.Small(t)
	p.Name, p.Spec.Travel = name, &v1alpha1.Travel{Matrix: &v1alpha1.Matrix{Distances: table(), Durations: table()}}
	return p
}

func configMapsOf(t *testing.T, c *kubeclient.Client) map[string]corev1.ConfigMap {
	var list corev1.ConfigMapList
	check(t, admin.List(t.Context(), &list, client.InNamespace(c.Namespace())))
	byName := map[string]corev1.ConfigMap{}
	for _, item := range list.Items {
		byName[item.Name] = item
	}
	return byName
}

func TestPackedStopsComeBackWithTheResult(t *testing.T) {
	c, p := newClient(t), sized(t, 3500)
	stored, err := c.Submit(t.Context(), p, false)
	check(t, err)
	from := stored.Spec.StopsFrom
	digest := sha256.Sum256(configMapsOf(t, c)[from.ConfigMap].BinaryData[from.Key])
	p.Status.Inputs = []v1alpha1.Input{{ConfigMap: from.ConfigMap, Key: from.Key, SHA256: fmt.Sprintf("%x", digest)}}
	store(t, c, p)
	got, warning, err := c.Result(t.Context(), p.Name)
	check(t, err)
	if diff := cmp.Diff(p.Spec.Stops, got.Spec.Stops); diff != "" || warning != "" {
		t.Errorf("the warning is %q and the stops differ (-want +got):\n%.2000s", warning, diff)
	}
}

func TestPlansShareAndOwnTheirMatrices(t *testing.T) {
	c := newClient(t)
	monday := store(t, c, withLargeMatrix(t, "monday", 1))
	before := configMapsOf(t, c)
	tuesday := store(t, c, withLargeMatrix(t, "tuesday", 1))
	after := configMapsOf(t, c)
	head := after[tuesday.Spec.Travel.MatrixFrom.ConfigMap]
	owns := func(owner metav1.Object, owned corev1.ConfigMap) bool {
		return slices.ContainsFunc(owned.OwnerReferences, func(ref metav1.OwnerReference) bool { return ref.UID == owner.GetUID() })
	}
	if len(after) != 3 || !owns(monday, head) || !owns(tuesday, head) || len(tuesday.Spec.Stops) == 0 {
		t.Fatalf("got %d ConfigMaps, the owners %v and %d stops in the plan", len(after), head.OwnerReferences, len(tuesday.Spec.Stops))
	}
	for name, part := range after {
		if name != head.Name && (!owns(&head, part) || part.ResourceVersion != before[name].ResourceVersion) {
			t.Errorf("part %s has the owners %v, or was written again", name, part.OwnerReferences)
		}
	}
}

func TestSubmitRemovesOnlyTheMatricesThatNoPlanNeeds(t *testing.T) {
	c := newClient(t)
	submit := func(name string, seed uint64, endedDaysAgo int) string {
		p := withLargeMatrix(t, name, seed)
		if p.Status.CompletionTime = nil; endedDaysAgo > 0 {
			p.Status.CompletionTime = new(metav1.NewTime(time.Now().AddDate(0, 0, -endedDaysAgo)))
		}
		return store(t, c, p).Spec.Travel.MatrixFrom.ConfigMap
	}
	wanted := map[string]bool{
		submit("old", 1, 8): false, submit("recent", 2, 6): true, submit("running", 3, 0): true,
		submit("edited", 4, 0): false, submit("edited", 5, 0): true,
	}
	stored := configMapsOf(t, c)
	for name, want := range wanted {
		if _, got := stored[name]; got != want {
			t.Errorf("%s is there: %v, want %v", name, got, want)
		}
	}
}

func TestWhatPackingCannotMendIsRefused(t *testing.T) {
	c := newClient(t)
	_, err := c.Submit(t.Context(), sized(t, 17<<10), false)
	wantError(t, err, "the limit on a cluster is 16 MiB")
	// One is refused by etcd, one on the way to it, and one by the API server.
	for _, kib := range []int{1700, 2400, 3500} {
		p := resulttest.Small(t)
		p.Spec.LockedRoutes = slices.Repeat([]string{strings.Repeat("x", 125)}, kib*8)
		_, err = c.Submit(t.Context(), p, false)
		wantError(t, err, "larger than the cluster stores")
	}
}

func TestPackedVehiclesComeBackWithTheResult(t *testing.T) {
	c, p := newClient(t), resulttest.Small(t)
	p.Spec.VehicleTypes = append(p.Spec.VehicleTypes, v1alpha1.VehicleType{Name: "spare", Capacity: 1})
	p.Spec.Places = []v1alpha1.Place{{ID: "yard", Location: &v1alpha1.Location{}}}
	for i := range 5000 {
		p.Spec.Vehicles = append(p.Spec.Vehicles, v1alpha1.Vehicle{ID: fmt.Sprint("T", i), Type: "spare", Driver: strings.Repeat("d", 250), Start: "yard"})
	}
	stored, err := c.Submit(t.Context(), p, false)
	check(t, err)
	for _, from := range []*v1alpha1.TableSource{stored.Spec.StopsFrom, stored.Spec.VehiclesFrom} {
		digest := sha256.Sum256(configMapsOf(t, c)[from.ConfigMap].BinaryData[from.Key])
		p.Status.Inputs = append(p.Status.Inputs, v1alpha1.Input{ConfigMap: from.ConfigMap, Key: from.Key, SHA256: fmt.Sprintf("%x", digest)})
	}
	store(t, c, p)
	got, warning, err := c.Result(t.Context(), p.Name)
	check(t, err)
	if !slices.Equal(p.Spec.Vehicles, got.Spec.Vehicles) || !cmp.Equal(p.Spec.Places, got.Spec.Places) || warning != "" {
		t.Errorf("got the warning %q, %d vehicles and the places %v", warning, len(got.Spec.Vehicles), got.Spec.Places)
	}
}
