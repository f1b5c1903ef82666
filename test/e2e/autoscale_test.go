//go:build e2e

package e2e

import (
	"strings"
	"testing"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

func TestAutoscaleAndTheBoundFreeThePods(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	plan := day("day", 201, 1, endless)
	plan.Spec.Autoscale = &v1alpha1.Autoscale{}
	// Full trucks leave nothing to gain, which the first bound proves.
	for i := range plan.Spec.Stops {
		plan.Spec.Stops[i].Demand = plan.Spec.VehicleTypes[0].Capacity
	}
	s.create(plan)
	s.await("day", "one island", func(status *status) bool {
		return status.Autoscale != nil && status.Autoscale.Islands == 1 && status.Islands == 1 && len(status.Ring) == 1
	})
	eventually(t, "an event for each choice", func() bool {
		events := s.kubectl("get", "events", "--field-selector", "reason="+v1alpha1.ReasonAutoscaled)
		return strings.Contains(events, "Chose 3 of 1 to 16") && strings.Contains(events, "from 3 to 1 islands, since the routes are proven")
	})

	s.patch("day", `{"search":{"gapPercent":1}}`)
	result := s.verify(s.awaitEnd("day"), v1alpha1.ReasonCloseEnough).Status.Result
	if result.GapPercent == nil || *result.GapPercent > 1 || *result.LowerBound > result.Cost {
		t.Errorf("the cost %v has the bound %v and the gap %v", result.Cost, result.LowerBound, result.GapPercent)
	}
	s.awaitNoRing()
}
