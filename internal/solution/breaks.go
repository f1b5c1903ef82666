package solution

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// activity is a stretch of a driver's day. Waiting is none.
type activity struct {
	span
	kind  activityKind
	route int
}

type activityKind int

const (
	// handling is a loading or a service.
	handling activityKind = iota
	driving
	resting
)

func (d *workday) noteActivities(route int, trip *Trip) {
	now := int64(trip.Departure)
	handle := func(s span) {
		if s.seconds() > 0 {
			d.activities = append(d.activities, activity{s, handling, route})
		}
	}
	driveUntil := func(arrival problem.Seconds) {
		for _, s := range without(span{now, int64(arrival)}, trip.Breaks) {
			d.activities = append(d.activities, activity{s, driving, route})
		}
	}
	handle(span{now - int64(trip.Loading), now})
	for _, times := range trip.Visits {
		driveUntil(times.Arrival)
		now = int64(times.Departure)
		handle(span{int64(times.Start), now})
	}
	driveUntil(trip.Return)
	for _, b := range trip.Breaks {
		d.activities = append(d.activities, activity{spanOf(b), resting, route})
	}
}

// checkBreaks checks the breaks that a vehicle takes, those that it owes, and its driving between them.
func (v *verifier) checkBreaks(day *workday, shift span) {
	t := &v.p.Types[day.Type]
	slices.SortStableFunc(day.activities, func(a, b activity) int { return cmp.Compare(a.from, b.from) })
	var taken []span
	busyUntil := shift.from
	for i, a := range day.activities {
		if a.kind == resting {
			v.route, taken = a.route, append(taken, a.span)
			switch {
			case a.seconds() <= 0 || a.from < shift.from || a.to > shift.to:
				v.report(RuleBreakOutside, None, a.from, a.to)
			case a.from < busyUntil || i+1 < len(day.activities) && day.activities[i+1].from < a.to:
				v.report(RuleBreakBusy, None, a.from, a.to)
			}
		}
		busyUntil = max(busyUntil, a.to)
	}
	for _, missed := range missedBreaks(t.Breaks, taken, shift) {
		window := spanOf(missed.Window)
		// The trip that shows it is the first that is not back before the window.
		v.route = day.trips[slices.IndexFunc(day.trips, func(trip duty) bool { return trip.to >= window.from })].route
		switch {
		case day.startedUntil > window.to:
		case shift.from > window.from:
			v.report(RuleBreakDodged, None, window.from, window.to)
		default:
			v.report(RuleBreakMissed, None, window.from, window.to)
		}
	}
	if t.Driving != nil {
		v.checkDriving(day.activities, *t.Driving)
	}
}

func isOwed(b problem.Break, shift span) bool {
	return shift.from < int64(b.Window.Start)+int64(b.Duration) && shift.to > int64(b.Window.End)
}

// missedBreaks gives each break that is owed, in order, the earliest of those taken that fits it and serves no
// other. It returns the ones that get none.
func missedBreaks(rules []problem.Break, taken []span, shift span) (missed []problem.Break) {
	for _, rule := range rules {
		if !isOwed(rule, shift) {
			continue
		}
		window := spanOf(rule.Window)
		i := slices.IndexFunc(taken, func(b span) bool {
			return window.from <= b.from && b.from <= window.to && b.seconds() >= int64(rule.Duration)
		})
		if i < 0 {
			missed = append(missed, rule)
		} else {
			taken = slices.Delete(taken, i, i+1)
		}
	}
	return missed
}

// checkDriving reports each stretch between two rests that holds too much driving.
func (v *verifier) checkDriving(activities []activity, rule problem.Driving) {
	var driven int64
	limit := int64(rule.Limit)
	endStretch := func() {
		if driven > limit {
			v.report(RuleDriving, None, driven, limit)
		}
		driven = 0
	}
	for _, a := range activities {
		switch {
		case a.kind == driving:
			if driven <= limit {
				v.route = a.route
			}
			driven += a.seconds()
		case a.kind == resting && a.seconds() >= int64(rule.Rest):
			endStretch()
		}
	}
	endStretch()
}
