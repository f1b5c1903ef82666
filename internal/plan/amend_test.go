package plan

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

func TestAmendmentsChangeOnlyTheirOwnOrders(t *testing.T) {
	kg := func(load float64) map[string]float64 { return map[string]float64{"kg": load} }
	here := &v1alpha1.Location{Lat: 1}
	spec := v1alpha1.ProblemSpec{
		Stops: []v1alpha1.Stop{
			{ID: "a", Demand: 4, Loads: kg(100)},
			{ID: "b", Demand: 2, Pickup: 1, Loads: kg(50), SkipCost: new(9.0)},
			{ID: "c", Orders: []v1alpha1.Order{{ID: "PO1", Demand: 1}, {ID: "PO2", Demand: 3, Loads: kg(30), Category: "dry", Whole: true}}},
		},
		Amendments: []v1alpha1.Amendment{
			{Stop: "a", Order: "a", Demand: 6}, {Stop: "b", Order: "PO3", Demand: 1, Category: "cold"},
			{Stop: "c", Order: "PO1"}, {Stop: "c", Order: "PO2", Demand: 1}, {Stop: "d", Order: "PO4", Pickup: 2, Name: "New", Location: here},
			{Stop: "a", Order: "PO9"}, {Stop: "gone", Order: "PO8"},
		},
	}
	before := spec.DeepCopy()
	got, warnings, faults := Amended(spec)
	want := v1alpha1.ProblemSpec{Stops: []v1alpha1.Stop{
		{ID: "a", Demand: 6, Loads: kg(150)},
		{ID: "b", Orders: []v1alpha1.Order{
			{ID: "b", Demand: 2, Loads: kg(50), SkipCost: new(9.0)}, {ID: "b-pickup", Pickup: 1, SkipCost: new(9.0)}, {ID: "PO3", Demand: 1, Category: "cold"},
		}},
		{ID: "c", Orders: []v1alpha1.Order{{ID: "PO2", Demand: 1, Loads: kg(10), Category: "dry", Whole: true}}},
		{ID: "d", Name: "New", Location: here, Orders: []v1alpha1.Order{{ID: "PO4", Pickup: 2}}},
	}}
	if diff := cmp.Diff(want, got) + cmp.Diff(*before, spec); diff != "" || len(faults) > 0 || len(warnings) != 2 {
		t.Errorf("%v %v (-want +got):\n%s", faults, warnings, diff)
	}

	spec.Amendments = []v1alpha1.Amendment{{Stop: "x", Order: "PO5", Demand: 1}, {Stop: "c", Order: "PO1", Demand: 1, Pickup: -1}}
	if got, _, faults = Amended(spec); len(faults) != 2 || !cmp.Equal(got, spec) {
		t.Errorf("got %v and %+v", faults, got)
	}
	spec.OrdersFrom = &v1alpha1.TableSource{}
	if got, _, faults = Amended(spec); len(faults) > 0 || !cmp.Equal(got, spec) {
		t.Errorf("before the orders are read: got %v and %+v", faults, got)
	}
}
