package load

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
)

// Kept says which previous trips stay as they are, beside those that the spec keeps. It is for one
// plan, since each has its own T001 and its own noon.
type Kept struct {
	// Locks are added to lockedRoutes.
	Locks []string
	// Unlocks are added to unlockedRoutes, and leave lockedRoutes.
	Unlocks []string
	// Now, unless it is empty, replaces the spec's.
	Now v1alpha1.ClockTime
}

// flag names a flag that was given, or is empty.
func (k Kept) flag() string {
	switch {
	case len(k.Locks) > 0:
		return "--lock"
	case len(k.Unlocks) > 0:
		return "--unlock"
	case k.Now != "":
		return "--now"
	}
	return ""
}

func (k Kept) apply(spec *v1alpha1.RoutingPlanSpec) {
	spec.Now = cmp.Or(k.Now, spec.Now)
	spec.LockedRoutes, spec.UnlockedRoutes = k.Lock(spec.LockedRoutes, spec.UnlockedRoutes)
}

// IsSet reports whether any flag was given.
func (k Kept) IsSet() bool { return k.flag() != "" }

// Lock moves the trips that are named to one of two lists, and out of the other.
func (k Kept) Lock(locked, unlocked []string) (_, _ []string) {
	without := func(ids, others []string) []string {
		return slices.DeleteFunc(slices.Clone(ids), func(id string) bool { return slices.Contains(others, id) })
	}
	return without(plan.WithIDs(locked, k.Locks), k.Unlocks), plan.WithIDs(without(unlocked, k.Locks), k.Unlocks)
}
