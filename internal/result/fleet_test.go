package result_test

import (
	"testing"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/result/resulttest"
)

func TestListedTrucksOpenWithoutTheirRoadTable(t *testing.T) {
	replanned, _ := resulttest.Afternoon(t)
	for _, p := range []*v1alpha1.RoutingPlan{resulttest.Fleet(t), replanned} {
		p.Spec.Travel.Matrix, p.Spec.Places[0].Location = &v1alpha1.Matrix{}, nil
		day := resulttest.Day(t, p)
		if start, end, km := day.Shift(day.Vehicles[0].Trips); start != 6*3600 || end != 16*3600 || km != 280 {
			t.Errorf("the first truck works from %d to %d, and drives %v km", start, end, km)
		}
	}
}

func TestATransferIsOneOrderWithoutTheSpecToo(t *testing.T) {
	p := resulttest.Fleet(t)
	p.Spec = v1alpha1.RoutingPlanSpec{}
	day := resulttest.Day(t, p)
	visits := day.Trips[0].Visits
	collected, delivered := visits[0].Parts[1], visits[1].Parts[0]
	if order := day.Orders[delivered.Order]; collected.Order != delivered.Order || *order.From != visits[0].Stop || order.Demand != 4 || order.Pickup != 0 {
		t.Errorf("%+v and %+v are parts of %+v", collected, delivered, order)
	}
}
