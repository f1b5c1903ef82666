package plan

import (
	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/solver/problem"
)

// What those who show a result need to know of a valid spec.

// Windows returns a list of windows in seconds, sorted and joined.
func Windows(list []v1alpha1.Window) []problem.Window {
	c := checker{spec: &v1alpha1.ProblemSpec{}}
	return c.windows("", list)
}

// OneDoor reports whether two stops of a site are near enough to be so.
func OneDoor(a, b *v1alpha1.Location) bool {
	return a == nil || b == nil || kmBetween(*a, *b) <= maxSiteKm
}
