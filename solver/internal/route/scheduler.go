package route

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/solver/internal/random"
	"github.com/atoll-routing/atoll/solver/problem"
)

// scheduler gives a day its exact times: the cheapest, and then the shortest. It drives the day from a few likely
// begins, which is quick, and asks the labeller where that is not enough.
type scheduler struct {
	sim      simulation
	labeller labeller
	docks    calendars
	rng      *random.Source

	// trial and best point into tables.
	trial, best *timetable
	tables      [2]timetable
	outcome     outcome
	// choicePoints is the most that one attempt has met.
	choicePoints int
	// runs counts the attempts, and the labeller's work as so many. credit is what Quick effort may still spend on that.
	runs, credit int
	// script and listed are scratch.
	script []problem.Window
	listed day
}

// Effort is how hard a Fleet looks for the best times.
type Effort int

const (
	// Quick is content with any times that work, unless time has a price. It may miss some that exist.
	Quick Effort = iota
	// Faithful is Quick, but first tries the times that the trips had, and misses none if they had any.
	Faithful
	// Thorough finds the best times.
	Thorough
)

func (s *scheduler) open(d *day, docks calendars) {
	s.sim.layOut(d, docks)
	s.trial, s.best, s.choicePoints = &s.tables[0], &s.tables[1], 0
	s.best.excess = missed
}

// schedule times a chained day around the bookings of the others, and reports whether it could.
func (s *scheduler) schedule(d *day, effort Effort) bool {
	if s.open(d, s.docks); len(s.sim.steps) == 0 {
		// All its trips have started.
		s.best.reset(0)
		s.best.outcome = s.sim.outcomeOf(&s.sim.first)
		s.best.writeTo(&s.sim.shift)
		return true
	}
	hadTimes := !slices.ContainsFunc(d.trips, func(t dayTrip) bool { return t.begin < 0 })
	if effort == Faithful || effort == Thorough && hadTimes {
		s.tryAsStated()
	}
	if s.best.excess > 0 || effort == Thorough {
		if !s.tryLikelyBegins(effort) {
			return false
		}
	}
	switch {
	case effort == Thorough && !s.isUnbeatable(), effort == Faithful && hadTimes && s.best.excess > 0:
		s.label(thoroughLabels)
	case s.best.excess == missed && s.credit > 0:
		s.credit -= s.label(quickLabels)
	}
	if s.outcome = s.best.outcome; s.outcome.excess > 0 {
		return false
	}
	s.best.writeTo(&s.sim.shift)
	return true
}

// try drives the day once, and returns the timetable, which holds until the next try.
func (s *scheduler) try(a attempt) *timetable {
	t := s.trial
	s.sim.run(a, t)
	s.choicePoints, s.runs, s.credit = max(s.choicePoints, s.sim.chosen), s.runs+1, min(s.credit+1, mostCredit)
	if t.better(&s.best.outcome) {
		s.trial, s.best = s.best, t
	}
	return t
}

// tryAsStated starts nothing before the time that it had, with the breaks that the day had or else with others.
func (s *scheduler) tryAsStated() {
	s.sim.keepStarts()
	s.script = append(s.script[:0], s.sim.day.breaks...)
	slices.SortFunc(s.script, func(a, b problem.Window) int { return cmp.Compare(a.Start, b.Start) })
	if s.try(attempt{scripted: true, script: s.script}).excess == 0 {
		return
	}
	for choices := uint(0); s.best.excess > 0 && choices < s.choiceSets(); choices++ {
		s.try(attempt{choices: choices})
	}
}

// keepStarts makes the from of each step the start that the day states.
func (s *shift) keepStarts() {
	for i := len(s.steps) - 1; i >= 0; i-- {
		switch st := &s.steps[i]; {
		case st.kind == serves:
			st.from = int64(st.calls[0].start)
		case st.kind != departs:
		case st.trip != nil:
			st.from = int64(st.trip.begin)
		case st.empty.Arrival == 0 && i == 0 && len(s.steps) > 2:
			st.from = s.m.traffic.leaveBy(s.steps[2].from, s.steps[1].drive)
		default:
			st.from = int64(st.empty.Departure)
		}
	}
}

// tryLikelyBegins reports false if it has shown that the day has no times at all.
func (s *scheduler) tryLikelyBegins(effort Effort) bool {
	sim, d := &s.sim, s.sim.day
	priced := effort == Thorough || sim.v.pricesTime()
	content := func() bool {
		return s.best.excess == 0 && (!priced && s.best.penalty == 0 || s.isUnbeatable())
	}
	first := &sim.steps[0]
	likely := int64(d.span.Earliest)
	if former := int64(d.trips[0].begin); former >= 0 {
		likely = min(former-int64(d.trips[0].lead.least), int64(d.span.Latest))
	}
	if s.tryBegin(likely, 0); content() {
		return true
	}
	if likely > first.opens {
		s.tryBegin(first.opens, 0)
	}
	if s.best.excess == missed && !sim.mayEndInTime() {
		return false
	}
	for choices := uint(1); choices < s.choiceSets() && !content(); choices++ {
		s.tryBegin(s.bestBegin(), choices)
	}
	for _, b := range sim.rules.breaks {
		if offDutyUntil(b) <= int64(d.span.Latest) && offDutyUntil(b) > first.opens && !content() {
			s.tryBegin(offDutyUntil(b), 0)
		}
	}
	if !content() && s.best.excess != missed {
		const reach = 12 * 3600
		from, to := max(first.opens, likely-reach), min(int64(d.span.Latest), likely+reach)
		s.tryBegin(from+int64(s.rng.Unit()*float64(to-from)), 0)
	}
	return true
}

func (s *scheduler) bestBegin() int64 {
	if s.best.excess == missed {
		return 0
	}
	return s.best.times[0].start
}

// isUnbeatable reports whether the best times are as good as the day's summary.
func (s *scheduler) isUnbeatable() bool {
	d, least := s.sim.day, int64(0)
	if s.best.excess > 0 || s.best.penalty > 0 || s.best.duty > int64(d.span.Duration) {
		return false
	}
	for i := range d.trips {
		if t := &d.trips[i]; t.pinned == nil {
			least += int64(t.block.Duration - t.loading)
		}
	}
	return s.best.away <= least
}

func (s *scheduler) choiceSets() uint {
	const mostPoints = 2
	return 1 << min(s.choicePoints, mostPoints)
}

// tryBegin drives the day from a begin, and then again with later starts in place of its waits.
func (s *scheduler) tryBegin(begin int64, choices uint) {
	for i := range s.sim.steps {
		s.sim.steps[i].from = 0
	}
	s.sim.steps[0].from = begin
	s.tighten(s.try(attempt{choices: choices}), choices, s.sim.timesRuns)
}

func (s *scheduler) tighten(t *timetable, choices uint, everyRun bool) {
	const rounds = 2
	for round := 0; round < rounds && t.excess != missed && t.waits && s.sim.postpone(t, everyRun); round++ {
		before := t.outcome
		if t = s.try(attempt{choices: choices}); !s.sim.pauses || !t.better(&before) {
			return
		}
	}
}

// postpone goes through a timetable from its end, and makes the day, or every run, begin as late as keeps that end. It
// reports whether any start has moved.
func (s *shift) postpone(t *timetable, everyRun bool) (moved bool) {
	last := &t.times[len(t.times)-1]
	endBy := last.start + last.seconds
	for i := len(s.steps) - 1; i >= 0; i-- {
		st, at := &s.steps[i], &t.times[i]
		start := at.start
		if endBy > start+at.seconds {
			start = max(start, s.lastStart(st, endBy-at.seconds, at.seconds))
		}
		if st.kind == departs && (i == 0 || everyRun) || st.kind == serves && s.steps[i+1].spared > 0 && t.times[i+1].seconds > s.steps[i+1].least {
			st.from, moved = start, moved || start > at.start
		}
		if i > 0 {
			left := t.times[i-1].start + t.times[i-1].seconds
			if endBy = left; start > at.arrival {
				endBy = min(s.m.traffic.leaveBy(start-at.paused, st.drive), left+at.room)
			}
		}
	}
	return moved
}

// mayEndInTime reports whether the day could be driven with no break and no service that a wait adds. Without those,
// leaving later never means arriving earlier.
func (s *shift) mayEndInTime() bool { return s.soonestEnd() <= never }

func (s *shift) soonestEnd() int64 {
	d := s.first
	for i := range s.steps {
		st := &s.steps[i]
		if st.drive > 0 {
			s.m.traffic.drive(&d, float64(st.drive), endless)
		}
		if d.now = s.firstStart(st, d.now, st.least); d.now > st.closes {
			return endless
		}
		d.now += st.least
	}
	return d.now
}

// label lets the labeller improve on the best times, and returns the credit that this took.
func (s *scheduler) label(labels int) int {
	spent := s.labeller.improve(&s.sim.shift, s.best, labels)
	s.runs += spent / len(s.sim.steps)
	if s.best.excess == 0 {
		// The labeller does not mind where the driver waits, but the depot is the better place.
		for i := range s.sim.steps {
			s.sim.steps[i].from = 0
		}
		s.tighten(s.best, 0, true)
	}
	return creditPerLabel * spent / len(s.sim.steps)
}

// writeTo gives a day its times.
func (t *timetable) writeTo(s *shift) {
	d := s.day
	d.cost, d.penalty, d.duty, d.breaks = t.cost, t.penalty, t.duty, append(d.breaks[:0], t.breaks...)
	for i := range s.steps {
		st, at := &s.steps[i], &t.times[i]
		start, end := problem.Seconds(at.start), problem.Seconds(at.start+at.seconds)
		switch {
		case st.kind == serves:
			st.calls[0].arrival, st.calls[0].start, st.calls[0].service = problem.Seconds(at.arrival), start, end-start
			for k := 1; k < len(st.calls); k++ {
				st.calls[k].arrival, st.calls[k].start, st.calls[k].service = end, end, 0
			}
		case st.empty != nil && st.kind == departs:
			st.empty.Departure = start
		case st.empty != nil:
			st.empty.Arrival = start
		case st.kind == departs:
			st.trip.begin = start
		case st.kind == arrives:
			d.calls[st.trip.to-1].arrival = start
		}
	}
}
