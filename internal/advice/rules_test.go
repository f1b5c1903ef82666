package advice_test

import (
	"testing"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/advice"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/solvertest"
)

func TestRemediesAreFoundUnderRandomRules(t *testing.T) {
	kinds, left := map[v1alpha1.RemedyKind]int{}, 0
	for seed := range solvertest.Seeds(80) {
		rng := solvertest.Rand(seed)
		p, err := plan.Adopt(solvertest.Enrich(rng, solvertest.Plan(rng, 8), solvertest.SomeOf(rng, ^solvertest.Feature(0))), 1000, &v1alpha1.RoutingPlanSpec{})
		if err != nil {
			t.Fatal(err)
		}
		first, baseline, err := p.FirstRoutes(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		found, err := p.Result(first.Solution, baseline)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		advice.AddRemedies(t.Context(), p, found)
		for _, u := range found.Unserved {
			if left++; u.Remedy != nil {
				kinds[u.Remedy.Kind]++
			}
		}
	}
	if len(kinds) < 4 {
		t.Errorf("%d orders are left, with the remedies %v", left, kinds)
	}
}
