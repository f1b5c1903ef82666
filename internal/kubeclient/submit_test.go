package kubeclient_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"

	"k8s.io/client-go/rest"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/kubeclient"
	"github.com/atoll-routing/atoll/internal/result/resulttest"
)

func wantError(t *testing.T, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Errorf("got %v, want an error with %q", err, text)
	}
}

// sized returns a plan of about that many KiB.
func sized(t *testing.T, kib int) *v1alpha1.RoutingPlan {
	p := resulttest.Small(t)
	for i := range kib * 4 {
		p.Spec.Stops = append(p.Spec.Stops, v1alpha1.Stop{ID: fmt.Sprint("far-", i), Name: strings.Repeat("x", 190), Location: p.Spec.Stops[0].Location})
	}
	return p
}

func TestSubmitTakesPlansTooLargeForClientSideApply(t *testing.T) {
	c := newClient(t)
	stored, err := c.Submit(t.Context(), sized(t, 600), false)
	check(t, err)
	if len(stored.Spec.Stops) != 2406 || stored.Status.Result != nil {
		t.Errorf("the cluster holds %d stops and the result %v, want 2406 and none", len(stored.Spec.Stops), stored.Status.Result)
	}
}

func TestSubmitOverwritesOthersOnlyByForce(t *testing.T) {
	c, p := newClient(t), resulttest.Small(t)
	p.Spec.Islands = new(int32(3))
	scaled := store(t, c, p)
	scaled.Spec.Islands = new(int32(8))
	check(t, admin.Update(t.Context(), scaled, client.FieldOwner("autoscaler")))

	_, err := c.Submit(t.Context(), p, false)
	wantError(t, err, "--force-conflicts")
	stored, err := c.Submit(t.Context(), p, true)
	check(t, err)
	if *stored.Spec.Islands != 3 {
		t.Errorf("the plan has %d islands, want 3", *stored.Spec.Islands)
	}
}

func TestSubmitReplacesAClientSideApply(t *testing.T) {
	c, p := newClient(t), resulttest.Small(t)
	p.Namespace, p.Spec.Search = c.Namespace(), &v1alpha1.Search{MaxIterations: new(int64(5))}
	check(t, admin.Create(t.Context(), p.DeepCopy(), client.FieldOwner("kubectl-client-side-apply")))

	p.Spec.Search = &v1alpha1.Search{Algorithm: v1alpha1.AlgorithmSavings}
	stored, err := c.Submit(t.Context(), p, false)
	check(t, err)
	if search := stored.Spec.Search; search.Algorithm != v1alpha1.AlgorithmSavings || search.MaxIterations != nil {
		t.Errorf("the search is %+v, want the new algorithm and no maxIterations", search)
	}
}

func TestSubmitTakesASavedPlanAndAGeneratedName(t *testing.T) {
	saved := store(t, newClient(t), resulttest.Small(t))
	c := newClient(t)
	_, err := c.Submit(t.Context(), saved, false)
	check(t, err)
	saved.Name, saved.GenerateName = "", "what-if-"
	generated, err := c.Submit(t.Context(), saved, false)
	check(t, err)

	names, err := c.Plans(t.Context())
	check(t, err)
	if want := []string{"small", generated.Name}; !slices.Equal(names, want) {
		t.Errorf("the namespace holds %q, want %q", names, want)
	}
}

func TestSaysWhatIsMissing(t *testing.T) {
	_, _, err := newClient(t).Result(t.Context(), "monday")
	wantError(t, err, `has no plan "monday"`)

	// An API server answers like this for a group that it does not serve.
	bare := httptest.NewServer(http.NotFoundHandler())
	defer bare.Close()
	c, err := kubeclient.New(&rest.Config{Host: bare.URL}, "default")
	check(t, err)
	_, err = c.Submit(t.Context(), resulttest.Small(t), false)
	wantError(t, err, "install Atoll's operator")
}
