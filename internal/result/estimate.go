package result

import (
	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
)

// Estimate compiles the day's spec, on the great circle if its road table is not at hand. It returns nil if the day
// has no spec, or neither that table nor locations.
func (d *Day) Estimate() *plan.Plan {
	if d.Spec == nil {
		return nil
	}
	spec, travelKnown := checkable(*d.Spec)
	if spec.Now, spec.Events = "", nil; !travelKnown {
		spec.Depots, spec.Stops, spec.Places = d.Spec.Depots, d.Spec.Stops, d.Spec.Places
	}
	compiled, _ := plan.Compile(&v1alpha1.RoutingPlanSpec{ProblemSpec: spec})
	return compiled
}
