package compare

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/importer"
	"github.com/atoll-routing/atoll/internal/result"
	"github.com/atoll-routing/atoll/internal/result/resulttest"
	"github.com/atoll-routing/atoll/internal/result/verify"
	"github.com/atoll-routing/atoll/internal/tuning"
	"github.com/atoll-routing/atoll/solver"
)

type spec = v1alpha1.RoutingPlanSpec

func TestEachMethodRunsAsInThePaper(t *testing.T) {
	params := tuning.DefaultGenetic()
	params.Population = 7
	for start, seeded := range map[tuning.Start]tuning.Start{
		tuning.StartRandom: tuning.DefaultGenetic().Start, tuning.StartSavings: tuning.StartSavings, tuning.StartMetaRaPS: tuning.StartMetaRaPS,
	} {
		params.Start = start
		var got []string
		for _, method := range Methods() {
			o := method.Options(solver.Settings{Algorithm: solver.Savings, Genetic: &params}, 1)
			text := fmt.Sprint(o.Algorithm, " on ", o.Islands)
			if o.Algorithm == solver.Genetic {
				text += fmt.Sprint(" from ", o.Genetic.Start, ", ", o.Genetic.Population, " for ", o.Limits.Iterations)
			}
			got = append(got, text)
		}
		want := []string{
			"savings on 1", "meta-raps on 1", "genetic on 1 from random, 7 for 10000",
			"genetic on 1 from " + string(seeded) + ", 7 for 10000", "genetic on 2 from " + string(seeded) + ", 7 for 10000", "hybrid on 1",
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("a plan that starts from %s (-want +got):\n%s", start, diff)
		}
	}
}

// run returns the text of a comparison, with the times taken out.
func run(ctx context.Context, t *testing.T, change func(*spec), current string, methods ...Method) string {
	t.Helper()
	p := resulttest.Road(t, func(s *spec) {
		if s.Search = (&v1alpha1.Search{TimeLimit: "1h", MaxIterations: new(int64(20))}); change != nil {
			change(s)
		}
	})
	var a *verify.Audit
	if current != "" {
		var err error
		if a, _, err = verify.Routes(p, &result.EditedFile{File: importer.File{Data: []byte(current)}}, verify.Options{}); err != nil {
			t.Fatal(err)
		}
	}
	c, err := New(t.Context(), p, a)
	if err != nil {
		t.Fatal(err)
	}
	for _, method := range methods {
		if err := c.Run(ctx, method, method.Options(p.Settings, 2)); err != nil {
			t.Fatal(err)
		}
		c.Methods[len(c.Methods)-1].Run.Seconds = 0
	}
	return "\n" + c.Text()
}

func TestComparisonWithTheCurrentRoutes(t *testing.T) {
	// Savings joins the two far stops, for 120 + 160 + 70. Nothing is cheaper.
	want := `
METHOD       COST  SAVING  OVER CURRENT  TRIPS  truck  van  ISLANDS  ITERATIONS   TIME
current    370.00  -5.71%             -      3      2    1        -           -      -
savings    350.00   0.00%         5.41%      3      2    1        1           -  0.00s
meta-raps  350.00   0.00%         5.41%      3      2    1        1          20  0.00s

The current routes keep every rule and deliver all demand.
`
	if diff := cmp.Diff(want, run(t.Context(), t, nil, resulttest.Driven, Savings, MetaRaPS)); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestCostsOfDifferentDeliveriesDoNotCompare(t *testing.T) {
	want := `
UNSERVED  QUANTITY
02               6
03             2.5

BROKEN RULE   TRIP  STOP  DETAIL
OverCapacity     1        carries 13; truck holds 10

METHOD     COST  SAVING  UNSERVED  TRIPS  truck  van  ISLANDS   TIME
current  120.00       -       8.5      1      1    -        -      -
savings  350.00   0.00%         -      3      2    1        1  0.00s

The current routes break 1 rule and leave 8.5 unserved at 2 stops.
A saving is shown only between routes that deliver the same quantity.
`
	if diff := cmp.Diff(want, run(t.Context(), t, nil, "trip,vehicle,stop,quantity\n1,truck,01,13\n", Savings)); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestACostThatLeavesOutARoadDoesNotCompare(t *testing.T) {
	got := run(t.Context(), t, func(s *spec) { s.Travel.Matrix.Distances[1][2] = -1 }, resulttest.Driven, Savings)
	if strings.Contains(got, "OVER CURRENT") || !strings.Contains(got, "Their cost is too low") {
		t.Error(got)
	}
}

func TestAMethodWithNoRoutesSaysSo(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	want := `
METHOD          ISLANDS   TIME
genetic-random        1  0.00s

genetic-random was interrupted.
genetic-random found no feasible routes.
`
	if diff := cmp.Diff(want, run(cancelled, t, nil, "", GeneticRandom)); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestAnOrderThatIsFreeToSkipIsNoSaving(t *testing.T) {
	want := `
METHOD    COST  SKIPPED  SKIP COST  TRIPS  truck  ISLANDS  ITERATIONS   TIME
hybrid  260.00      2.5       0.00      2      2        2          20  0.00s

A saving is shown only between routes that deliver the same quantity at each priority, and skip as much for the same skip cost.
`
	if diff := cmp.Diff(want, run(t.Context(), t, func(s *spec) { s.Stops[2].SkipCost = new(0.0) }, "", Hybrid)); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}
