package route

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// While it searches, the scheduler rests a driver in any wait that has room, and counts no wait as duty. The breaks
// that a result lists are those that its times need: no rest to spare, and the waits that must not count as duty.

// withListedBreaks returns a copy of a scheduled day with those breaks, in memory that the next call reuses.
func (s *scheduler) withListedBreaks(scheduled *day) *day {
	d, sim := &s.listed, &s.sim
	rules := &sim.m.Types[scheduled.vehicleType].day.breakRules
	hasDuty := rules.limits[onDuty] < endless
	if len(scheduled.breaks) == 0 && !hasDuty {
		return scheduled
	}
	d.copyFrom(scheduled)
	s.open(d, nil)
	sim.keepStarts()
	if sim.run(attempt{scripted: true, script: d.breaks}, s.best); s.best.excess == missed {
		return scheduled
	}
	spare := slices.Clone(d.breaks)
	if hasDuty {
		waits := sim.waitsOf(s.best)
		slices.SortStableFunc(waits, func(a, b problem.Window) int { return cmp.Compare(a.End-a.Start, b.End-b.Start) })
		spare = append(waits, spare...)
		d.breaks = slices.SortedFunc(slices.Values(spare), func(a, b problem.Window) int { return cmp.Compare(a.Start, b.Start) })
	}
	sim.waitsTire = true
	for _, b := range spare {
		s.relist(slices.DeleteFunc(slices.Clone(d.breaks), func(other problem.Window) bool { return other == b }))
	}
	for i := len(d.breaks) - 1; i > 0; i-- {
		if first, second := d.breaks[i-1], d.breaks[i]; first.End == second.Start {
			s.relist(slices.Replace(slices.Clone(d.breaks), i-1, i+1, problem.Window{Start: first.Start, End: second.End}))
		}
	}
	return d
}

// relist gives the day other breaks, if all its work can keep its times.
func (s *scheduler) relist(breaks []problem.Window) {
	if s.sim.run(attempt{scripted: true, script: breaks}, s.trial); s.trial.excess <= s.best.excess && s.trial.startsLike(s.best) && len(s.trial.breaks) == len(breaks) {
		s.trial.writeTo(&s.sim.shift)
	}
}

func (t *timetable) startsLike(other *timetable) bool {
	return slices.EqualFunc(t.times, other.times, func(a, b stepTimes) bool { return a.start == b.start && a.seconds == b.seconds })
}

// waitsOf returns the times at which a driver stands and has no break, other than between two calls at a site.
func (s *shift) waitsOf(t *timetable) (waits []problem.Window) {
	for i, at := range t.times {
		if s.steps[i].spared > 0 || i == 0 && s.first.began == notBegun {
			continue
		}
		from, start := problem.Seconds(at.arrival), problem.Seconds(at.start)
		for _, b := range append(slices.Clip(t.breaks), problem.Window{Start: start, End: never}) {
			if until := min(b.Start, start); from < until {
				waits = append(waits, problem.Window{Start: from, End: until})
			}
			from = max(from, b.End)
		}
	}
	return waits
}
