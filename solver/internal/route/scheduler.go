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
	// runs counts the attempts, and the labeller's work as so many.
	runs int
	// labels bounds that work on one day, unless it is 0. Quick effort must earn it: credit grows by one with each step driven.
	labels, credit int
	known          knownDays
	// script and listed are scratch.
	script []problem.Window
	listed day
}

const (
	thoroughLabels = 60_000
	// In a plan that is not small, a Quick look that fails is followed by up to rescueLabels, at labelsPerRescue credits each.
	rescueLabels, labelsPerRescue = 600, 16
	mostCredit                    = 200_000
)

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
	s.open(d, s.docks)
	hadTimes := !slices.ContainsFunc(d.trips, func(t dayTrip) bool { return t.begin < 0 })
	switch {
	case len(s.sim.steps) == 0:
		// All its trips have started.
		s.try(attempt{})
	case effort == Thorough:
		if hadTimes {
			s.tryAsStated()
		}
		if s.tryLikelyBegins(true) && !s.isUnbeatable() {
			s.label(cmp.Or(s.labels, thoroughLabels))
		}
	case effort == Faithful && slices.ContainsFunc(d.trips, func(t dayTrip) bool { return t.begin >= 0 }) && s.tryAsStated():
	case effort == Faithful && hadTimes:
		if s.tryLikelyBegins(true) && s.best.excess > 0 {
			s.label(cmp.Or(s.labels, thoroughLabels))
		}
	case s.sim.m.StopCount() <= smallPlan:
		s.recallOrLabel()
	default:
		if s.tryLikelyBegins(false) && s.best.excess == missed && s.credit > 0 {
			s.credit -= labelsPerRescue * s.label(rescueLabels)
		}
	}
	if s.outcome = s.best.outcome; s.outcome.excess > 0 {
		return false
	}
	s.best.writeTo(&s.sim.shift)
	return true
}

// recallOrLabel gives a day of a small plan its best times, if those are known or there is the credit to find them.
func (s *scheduler) recallOrLabel() {
	if known := s.known.find(&s.sim.shift); known != nil {
		s.best.copyFrom(known)
		s.credit = min(s.credit+len(s.sim.steps), mostCredit)
	} else if s.tryLikelyBegins(true) && !s.isUnbeatable() && s.credit > 0 {
		s.credit -= s.label(thoroughLabels)
		s.known.keep(s.best)
	}
}

// try drives the day once, and returns the timetable, which holds until the next try.
func (s *scheduler) try(a attempt) *timetable {
	t := s.trial
	s.sim.run(a, t)
	s.choicePoints, s.runs, s.credit = max(s.choicePoints, s.sim.chosen), s.runs+1, min(s.credit+len(t.times), mostCredit)
	if t.better(&s.best.outcome) {
		s.trial, s.best = s.best, t
	}
	return t
}

// tryAsStated starts nothing before the time that it had, with the breaks that the day had or else with others.
// It reports whether that works.
func (s *scheduler) tryAsStated() bool {
	s.sim.keepStarts()
	s.script = append(s.script[:0], s.sim.day.breaks...)
	slices.SortFunc(s.script, func(a, b problem.Window) int { return cmp.Compare(a.Start, b.Start) })
	s.try(attempt{scripted: true, script: s.script})
	for choices := uint(0); s.best.excess > 0 && choices < s.choiceSets(); choices++ {
		s.try(attempt{choices: choices})
	}
	return s.best.excess == 0
}

// keepStarts makes the from of each step the start that the day states.
func (s *shift) keepStarts() {
	for i := len(s.steps) - 1; i >= 0; i-- {
		switch st := &s.steps[i]; {
		case st.kind == serves:
			st.from = int64(st.calls[0].start)
		case st.kind != departs:
		case st.trip != nil && st.trip.begin < 0:
			st.from = int64(st.trip.block.Earliest)
		case st.trip != nil:
			st.from = int64(st.trip.begin)
		case st.empty.Arrival == 0 && i == 0 && len(s.steps) > 2:
			st.from = s.m.traffic.leaveBy(max(s.steps[2].from, s.steps[2].opens), s.steps[1].drive)
		default:
			st.from = int64(st.empty.Departure)
		}
	}
}

// tryLikelyBegins reports false if the day has no times, or if it is far too long and the look is no careful one. A day
// keeps its begin from move to move, so such a look tries others only now and then, unless it must.
func (s *scheduler) tryLikelyBegins(careful bool) bool {
	const hopelessExcess, lookAroundRate = 1200, 0.15
	sim, d := &s.sim, s.sim.day
	first, likely := &sim.steps[0], int64(d.span.Earliest)
	if former := int64(d.trips[0].begin); former >= 0 {
		likely = min(former-int64(d.trips[0].lead.least), int64(d.span.Latest))
	}
	s.tryBegin(likely, 0)
	looksAround := careful || sim.v.pricesTime() && s.rng.Chance(lookAroundRate)
	content := func() bool { return s.best.excess == 0 && (!looksAround || s.isUnbeatable()) }
	if s.best.excess > hopelessExcess && s.best.excess != missed && !looksAround {
		return false
	}
	if likely > first.opens && (!content() || s.best.penalty > 0) {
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
	s.tighten(s.try(attempt{choices: choices}), choices)
}

func (s *scheduler) tighten(t *timetable, choices uint) {
	const rounds = 2
	for round := 0; round < rounds && t.excess != missed && t.waits && s.sim.postpone(t); round++ {
		before := t.outcome
		if t = s.try(attempt{choices: choices}); !s.sim.pauses || !t.better(&before) {
			return
		}
	}
}

// postpone goes through a timetable from its end, and makes the day begin as late as keeps that end, and each run as
// late as spares it a wait. It reports whether any start has moved.
func (s *shift) postpone(t *timetable) (moved bool) {
	var waited int64
	last := &t.times[len(t.times)-1]
	endBy := last.start + last.seconds
	for i := len(s.steps) - 1; i >= 0; i-- {
		st, at := &s.steps[i], &t.times[i]
		start := at.start
		if endBy > start+at.seconds {
			start = max(start, s.lastStart(st, endBy-at.seconds, at.seconds))
		}
		switch {
		case st.kind == departs && (waited > 0 || i == 0), st.kind == serves && t.times[i+1].seconds > s.steps[i+1].least:
			st.from, moved = start, moved || start > at.start
		case st.kind == arrives:
			waited = 0
		}
		waited += at.start - at.arrival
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

// label lets the labeller improve on the best times, and returns the work that this took.
func (s *scheduler) label(labels int) int {
	spent := s.labeller.improve(&s.sim.shift, s.best, labels)
	s.runs += spent / len(s.sim.steps)
	if s.best.excess == 0 {
		// The labeller does not mind where the driver waits, but the depot is the better place.
		for i := range s.sim.steps {
			s.sim.steps[i].from = 0
		}
		s.tighten(s.best, 0)
	}
	return spent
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
