package plan

import (
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

// WithDay returns a spec with the state of its day, which may be nil, laid over it. Neither can undo
// the other: the locks add up, and the later now counts.
func WithDay(spec v1alpha1.ProblemSpec, day *v1alpha1.DayState) v1alpha1.ProblemSpec {
	if day == nil {
		return spec
	}
	// A time that cannot be read is taken, so that Check reports it.
	then, _ := ParseClock(spec.Now)
	if now, valid := ParseClock(day.Now); day.Now != "" && (!valid || now >= then) {
		spec.Now = day.Now
	}
	spec.LockedRoutes = slices.Clip(spec.LockedRoutes)
	for _, id := range day.LockedRoutes {
		if !slices.Contains(spec.LockedRoutes, id) {
			spec.LockedRoutes = append(spec.LockedRoutes, id)
		}
	}
	if len(day.Amendments) > 0 {
		spec.Amendments = slices.Concat(spec.Amendments, day.Amendments)
		spec, _ = Amended(spec) // Those with faults stay, so that they are reported.
	}
	return spec
}
