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
	handle(span{now - int64(trip.Loading), now})
	for _, times := range trip.Visits {
		d.noteDrive(route, span{now, int64(times.Arrival)}, trip.Breaks)
		now = int64(times.Departure)
		handle(span{int64(times.Start), now})
	}
	d.noteDrive(route, span{now, int64(trip.Return)}, trip.Breaks)
	for _, b := range trip.Breaks {
		d.activities = append(d.activities, activity{spanOf(b), resting, route})
	}
	d.breaks = append(d.breaks, trip.Breaks...)
}

func (d *workday) noteDrive(route int, road span, breaks []problem.Window) {
	for _, s := range without(road, breaks) {
		d.activities = append(d.activities, activity{s, driving, route})
	}
}

// checkBreaks checks the breaks that a vehicle takes, those that it owes, and its work between them.
func (v *verifier) checkBreaks(day *workday, shift span) {
	t := &v.p.Types[day.Type]
	slices.SortStableFunc(day.activities, func(a, b activity) int { return cmp.Compare(a.from, b.from) })
	var taken []span
	busy := activity{span: span{to: shift.from}}
	for i, a := range day.activities {
		if a.kind == resting {
			v.route, taken = a.route, append(taken, a.span)
			switch {
			case a.seconds() <= 0 || a.from < shift.from || a.to > shift.to:
				v.report(RuleBreakOutside, None, a.from, a.to)
			case a.from < busy.to:
				v.blame(a.route, busy.route)
				v.report(RuleBreakBusy, None, a.from, a.to)
			case i+1 < len(day.activities) && day.activities[i+1].from < a.to:
				v.blame(a.route, day.activities[i+1].route)
				v.report(RuleBreakBusy, None, a.from, a.to)
			}
		}
		if a.to > busy.to {
			busy = a
		}
	}
	for _, missed := range missedBreaks(t.Breaks, taken, shift) {
		window := spanOf(missed.Window)
		if v.route = day.routeAt(window.from); day.startedUntil <= window.to {
			v.blame(v.route, v.lastToCome(day))
		}
		switch {
		case day.startedUntil > window.to && !v.past[v.route]:
		case shift.from > window.from:
			v.report(RuleBreakDodged, None, window.from, window.to)
		default:
			v.report(RuleBreakMissed, None, window.from, window.to)
		}
	}
	if t.Driving != nil {
		v.checkDriving(day.activities, RuleDriving, *t.Driving)
	}
	if t.MaxDriving > 0 {
		v.checkDriving(slices.DeleteFunc(slices.Clone(day.activities), func(a activity) bool { return a.kind == resting }),
			RuleMaxDriving, problem.Driving{Limit: t.MaxDriving})
	}
	if t.Duty != nil {
		v.checkDuty(day, shift, *t.Duty)
	}
}

// routeAt returns the first of the day's routes that is not over before a time within the shift.
func (d *workday) routeAt(now int64) int {
	return d.runs[max(0, slices.IndexFunc(d.runs, func(run duty) bool { return run.to >= now }))].route
}

// routeBefore returns the last of the day's routes to have begun before a time.
func (d *workday) routeBefore(now int64) int {
	begun, _ := slices.BinarySearchFunc(d.runs, now, func(run duty, now int64) int { return cmp.Compare(run.from, now) })
	return d.runs[max(0, begun-1)].route
}

// checkDuty reports each stretch between two rests that holds too much time outside breaks.
func (v *verifier) checkDuty(day *workday, shift span, rule problem.Driving) {
	var worked, due int64
	now, limit := shift.from, int64(rule.Limit)
	lastRest := problem.Window{Start: clamp(shift.to), End: clamp(shift.to + int64(rule.Rest))}
	for _, b := range append(sortedByStart(day.breaks), lastRest) {
		pause := spanOf(b)
		if worked <= limit {
			due = now + limit - worked
		}
		worked, now = worked+max(0, min(pause.from, shift.to)-now), max(now, pause.to)
		if pause.seconds() < int64(rule.Rest) {
			continue
		}
		if worked > limit {
			if v.route = day.routeAt(due + 1); v.past[v.route] || due < int64(v.p.Now) {
				v.route = day.routeBefore(pause.from)
			}
			v.report(RuleDuty, None, worked, limit)
		}
		worked = 0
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
func (v *verifier) checkDriving(activities []activity, broken *Rule, rule problem.Driving) {
	var driven int64
	limit := int64(rule.Limit)
	endStretch := func() {
		if driven > limit {
			v.report(broken, None, driven, limit)
		}
		driven = 0
	}
	for _, a := range activities {
		switch {
		case a.kind == driving:
			if driven <= limit || v.past[v.route] {
				v.route = a.route
			}
			driven += a.seconds()
		case a.kind == resting && a.seconds() >= int64(rule.Rest):
			endStretch()
		}
	}
	endStretch()
}
