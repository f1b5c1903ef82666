package costs_test

import (
	"math"
	"testing"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/render/html"
	"github.com/atoll-routing/atoll/internal/result/costs"
	"github.com/atoll-routing/atoll/internal/result/resulttest"
)

func TestSharesAddUpToTheCent(t *testing.T) {
	afternoon, _ := resulttest.Afternoon(t)
	for name, p := range map[string]*v1alpha1.RoutingPlan{
		"small": resulttest.Small(t), "orders": resulttest.Orders(t), "working": resulttest.Working(t), "fleet": resulttest.Fleet(t),
		"afternoon": afternoon, "large": resulttest.Large(t, 97), "off the map": resulttest.OffTheMap(resulttest.Small(t)),
		"no spec": {Status: resulttest.Working(t).Status},
	} {
		day := resulttest.Day(t, p)
		all := costs.Of(day)
		for _, lines := range [][]costs.Line{all.Stores, all.Orders} {
			var cents float64
			for _, line := range lines {
				cents += math.Round(line.Share * 100)
				if unknown := name == "off the map" || name == "no spec"; (line.Saving == nil) != unknown || !unknown && (*line.Saving < 0 || *line.Saving > day.Totals.Cost+0.02) {
					t.Errorf("%s: %+v", name, line)
				}
			}
			if cents != math.Round(day.Totals.Cost*100) {
				t.Errorf("%s: the shares come to %v, and the day costs %v", name, cents/100, day.Totals.Cost)
			}
		}
		if own, err := html.DriverDay(day, day.Trips[0].ID); err != nil || html.NewData(own, html.Language{}).Costs != nil {
			t.Errorf("%s: a driver sees costs, or %v", name, err)
		}
	}
}

func TestSavingIsTheDetour(t *testing.T) {
	// The far store lies beyond the near one, on one road.
	km := [][]float64{{0, 10, 30}, {10, 0, 20}, {30, 20, 0}}
	p := resulttest.Solve(t, "road", v1alpha1.ProblemSpec{
		Depots:       []v1alpha1.Depot{{ID: "d"}},
		VehicleTypes: []v1alpha1.VehicleType{{Name: "truck", Capacity: 10, Cost: &v1alpha1.Cost{Fixed: 40, PerKm: 1}}},
		Stops:        []v1alpha1.Stop{{ID: "near", Demand: 6}, {ID: "far", Demand: 2}},
		Travel:       &v1alpha1.Travel{Matrix: &v1alpha1.Matrix{Distances: km, Durations: km}},
	})
	stores := costs.Of(resulttest.Day(t, p)).Stores
	if near, far := stores[0], stores[1]; near.Share != 62.5 || *near.Saving != 0 || far.Share != 37.5 || *far.Saving != 40 {
		t.Errorf("near: %v, saves %v; far: %v, saves %v", near.Share, *near.Saving, far.Share, *far.Saving)
	}
}
