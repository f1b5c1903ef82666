package plan

import (
	"cmp"
	"slices"

	"k8s.io/apimachinery/pkg/api/equality"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

// WithDay returns a spec with the state of its day, which may be nil, laid over it. Neither can undo
// the other: the locks and the events add up, and the later now counts.
func WithDay(spec v1alpha1.ProblemSpec, day *v1alpha1.DayState) v1alpha1.ProblemSpec {
	if day == nil {
		return spec
	}
	// A time that cannot be read is taken, so that Check reports it.
	then, _ := ParseClock(spec.Now)
	if now, valid := ParseClock(day.Now); day.Now != "" && (!valid || now >= then) {
		spec.Now = day.Now
	}
	spec.LockedRoutes, spec.UnlockedRoutes = WithIDs(spec.LockedRoutes, day.LockedRoutes), WithIDs(spec.UnlockedRoutes, day.UnlockedRoutes)
	spec.Events = WithEvents(spec.Events, day.Events)
	if len(day.Amendments) > 0 {
		spec.Amendments = slices.Concat(spec.Amendments, day.Amendments)
		spec, _, _ = Amended(spec) // Those with faults stay, so that they are reported.
	}
	return spec
}

// WithIDs returns some ids, and those of more that are not among them.
func WithIDs(ids, more []string) []string {
	return withNew(ids, more, func(id string) string { return id })
}

// WithEvents returns some events, and those of more that are not among them.
func WithEvents(events, more []v1alpha1.Event) []v1alpha1.Event {
	return withNew(events, more, EventKey)
}

func withNew[T any](list, more []T, key func(T) string) []T {
	seen, all := map[string]bool{}, slices.Clip(list)
	for i, entry := range slices.Concat(list, more) {
		if i >= len(list) && !seen[key(entry)] {
			all = append(all, entry)
		}
		seen[key(entry)] = true
	}
	return all
}

// SameDay reports whether two states call for the same run. Nil is a day on which nothing has happened.
func SameDay(a, b *v1alpha1.DayState) bool {
	return equality.Semantic.DeepEqual(cmp.Or(a, &v1alpha1.DayState{}), cmp.Or(b, &v1alpha1.DayState{}))
}

// TakeReports adds to a day what its board, which may be nil, has waiting for a re-plan.
func TakeReports(day *v1alpha1.DayState, board *v1alpha1.BoardState) {
	for i := 0; board != nil && i < len(board.Reports); i++ {
		switch report := &board.Reports[i]; {
		case report.Planned:
		case report.Event != nil:
			if day.Events, report.Planned = append(day.Events, *report.Event), true; Seconds(report.Event.At) > Seconds(day.Now) {
				day.Now = report.Event.At
			}
		case report.Amendment != nil:
			day.Amendments, report.Planned = append(day.Amendments, *report.Amendment), true
		}
	}
}
