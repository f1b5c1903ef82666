package plan

import (
	"fmt"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

func TestAStoredResultStillMeansTheSame(t *testing.T) {
	doc := stored(t)
	p, want := compile(t, &doc.Spec), doc.Status.Result
	routes, err := p.Solution(want.Routes)
	if err != nil {
		t.Fatal(err)
	}
	slices.Reverse(routes.Routes)
	got, err := p.Result(routes, solution.Score{Cost: want.BaselineCost, Unserved: 12})
	if err != nil {
		t.Fatal(err)
	}
	want.Revision = 1
	for i := range want.Routes {
		want.Routes[i].ID = TripID(i)
	}
	if diff := cmp.Diff(want, got, cmpopts.IgnoreFields(v1alpha1.Unserved{}, "Message")); diff != "" {
		t.Errorf("(-stored +now):\n%s", diff)
	}
}

func TestInfeasibleRoutesAreNotPublished(t *testing.T) {
	tooMuch := solution.Solution{Routes: []problem.Route{{Visits: []problem.Visit{{Quantity: 2}}}}}
	if result, err := compile(t, minimal(t, "{}")).Result(tooMuch, solution.Score{}); err == nil {
		t.Errorf("got %+v and no error", result)
	}
}

func TestSaving(t *testing.T) {
	for _, test := range []struct {
		best, baseline solution.Score
		want           string
	}{
		{solution.Score{Cost: 2}, solution.Score{Cost: 3}, "33.33"},
		{solution.Score{Cost: 4}, solution.Score{Cost: 2}, "-100"},
		{solution.Score{Cost: 3 + 1e-12}, solution.Score{Cost: 3}, "0"},
		{solution.Score{}, solution.Score{}, "0"},
		{solution.Score{Cost: 4}, solution.Score{Cost: 2, Unserved: 1}, "unset"},
		{solution.Score{Cost: 2, Unserved: 1}, solution.Score{Cost: 4, Unserved: 1}, "unset"},
		{solution.Score{Cost: 2, Penalty: 1}, solution.Score{Cost: 4, Penalty: 1}, "unset"},
	} {
		got := "unset"
		if percent := Saving(test.best, test.baseline); percent != nil {
			got = fmt.Sprint(*percent)
		}
		if got != test.want {
			t.Errorf("%+v against %+v: got %s, want %s", test.best, test.baseline, got, test.want)
		}
	}
}

func TestSolutionNamesWhatThePlanLacks(t *testing.T) {
	_, err := compile(t, minimal(t, "{}")).Solution([]v1alpha1.Route{
		{VehicleType: "vans", Visits: []v1alpha1.Visit{{Stop: "b", Quantity: 0.5}, {Stop: "a"}}},
	})
	want := `routes[0].vehicleType: unknown vehicle type "vans"; did you mean "van"?
routes[0].visits[0].stop: unknown stop "b"
routes[0].visits[0].quantity: must be a multiple of spec.quantityStep, 1, but is 0.5
routes[0].visits[1].quantity: must be above 0, but is 0`
	if diff := cmp.Diff(want, fmt.Sprint(err)); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}
