package route

import (
	"math"

	"github.com/atoll-routing/atoll/solver/problem"
)

// A simulation drives a day once, each step as early as the attempt allows. It takes a break as late as it can,
// unless a wait has room for it. Where a wait has room for only part of one, or one break could do for two,
// there is a choice, and the scheduler may try it the other way.

const never = problem.Never

// outcome is what a way to drive a day comes to.
type outcome struct {
	// excess is the time over the limits on trips, shift and driving, or missed if any other rule is broken.
	excess int64
	// cost includes penalty, which is that for lateness.
	cost, penalty float64
	// away adds up the trips, without their loading.
	duty, away int64
}

const missed = math.MaxInt64

func (o *outcome) better(other *outcome) bool {
	switch {
	case o.excess != other.excess:
		return o.excess < other.excess
	case math.Abs(o.cost-other.cost) > rounding:
		return o.cost < other.cost
	case o.duty != other.duty:
		return o.duty < other.duty
	}
	return o.away < other.away
}

// timetable is one way to drive a day.
type timetable struct {
	outcome
	// times is parallel to the steps.
	times  []stepTimes
	breaks []problem.Window
	// waits is true if the driver waits somewhere after the shift has begun.
	waits bool
}

type stepTimes struct {
	arrival, start, seconds int64
	// paused adds up the breaks since the step before that the day has need of, which could be up to room later.
	paused, room int64
}

func (t *timetable) reset(steps int) {
	if cap(t.times) < steps {
		t.times = make([]stepTimes, 2*steps)
	}
	t.outcome, t.times, t.breaks, t.waits = outcome{excess: missed}, t.times[:steps], t.breaks[:0], false
}

// attempt says how to drive a day, beside the from of each step.
type attempt struct {
	// choices has a bit for each choice that is to go the unusual way.
	choices uint
	// scripted takes the breaks of a script and no others.
	scripted bool
	script   []problem.Window
}

type simulation struct {
	shift
	attempt
	d driver
	// chosen counts the choices met.
	chosen int
	// out is being written, and at is its present step.
	out *timetable
	at  *stepTimes
}

func (s *simulation) run(a attempt, out *timetable) {
	out.reset(len(s.steps))
	s.attempt, s.d, s.chosen, s.out = a, s.first, 0, out
	d := &s.d
	for i := range s.steps {
		st, at := &s.steps[i], &out.times[i]
		s.at, at.paused, at.room = at, 0, never
		if st.drive > 0 {
			if !s.pauses && !a.scripted {
				s.m.traffic.drive(d, float64(st.drive), endless)
			} else if !s.driveWithBreaks(st) {
				return
			}
		}
		at.arrival = d.now
		start, seconds := s.startOf(i)
		if start > st.closes {
			return
		}
		out.waits = out.waits || start > d.now && d.began != notBegun
		if at.start, at.seconds = start, seconds; !s.work(d, st, start, seconds) {
			return
		}
	}
	out.outcome = s.outcomeOf(d)
}

// startOf takes the breaks that go before a step's work, and returns when that starts and how long it takes.
func (s *simulation) startOf(i int) (start, seconds int64) {
	d, st := &s.d, &s.steps[i]
	if st.kind == arrives {
		return d.now, 0
	}
	for s.scripted && len(s.script) > 0 && int64(s.script[0].Start) < max(d.now, st.from) {
		if d.began == notBegun {
			s.script = s.script[1:]
		} else if !s.wait(d, st, int64(s.script[0].Start)) || !s.followScript() {
			return endless, 0
		}
	}
	for {
		if start, seconds = s.earliest(d, st, st.from); s.scripted || start > st.closes {
			return start, seconds
		}
		if s.m.sitesWait && st.kind == serves && st.spared == 0 {
			start = s.startUnbroken(i, start)
		}
		if st.intricate && st.perLateSecond > 0 && s.lateness(st, start, seconds) > 0 {
			if next := s.firstIntricateStart(st, start, seconds+st.spared, false); next <= st.closes && st.spared == 0 && s.choose(false) {
				start = next
			}
		}
		if !s.pauses || d.began == notBegun {
			return start, seconds
		}
		if took, ok := s.pauseBefore(st, start, seconds); !ok {
			return endless, 0
		} else if !took {
			return start, seconds
		}
	}
}

// startUnbroken returns the first start of a call, from a given one, that spares the next calls at its site a wait.
// If there is none it returns the given one.
func (s *simulation) startUnbroken(i int, start int64) int64 {
	if later := s.unbroken(i, start); later > start && later <= s.steps[i].closes && s.choose(true) {
		return later
	}
	return start
}

// unbroken returns such a start, or one past the step's closes.
func (s *shift) unbroken(i int, start int64) int64 {
	head := &s.steps[i]
	d := driver{now: start + head.least}
	for next := i + 1; s.steps[next].spared > 0 && start <= head.closes; next++ {
		st := &s.steps[next]
		s.m.traffic.drive(&d, float64(st.drive), endless)
		if begins := s.firstStart(st, d.now, st.least); begins > st.closes {
			return endless
		} else if begins > d.now {
			start = s.firstStart(head, start+begins-d.now, head.least)
			d, next = driver{now: start + head.least}, i
		} else {
			d.now += st.least
		}
	}
	return start
}

func (s *simulation) choose(usual bool) bool {
	s.chosen++
	return usual != (s.choices>>(s.chosen-1)&1 == 1)
}

// pause takes a break now, and reports whether the day can go on.
func (s *simulation) pause(seconds int64, needed bool) bool {
	d := &s.d
	if d.now+seconds > never {
		return false
	}
	s.out.breaks = append(s.out.breaks, problem.Window{Start: problem.Seconds(d.now), End: problem.Seconds(d.now + seconds)})
	if s.rules.pause(d, seconds); needed {
		s.at.paused += seconds
	}
	return true
}

func (s *simulation) followScript() bool {
	next := s.script[0]
	s.script = s.script[1:]
	return int64(next.End) <= s.d.now || s.pause(int64(next.End)-s.d.now, true)
}

// takeOwed takes the first break that is owed, for at least some seconds. It is drawn out to a rest if there is time
// for that before a given moment, or if that spares one later.
func (s *simulation) takeOwed(seconds, freeUntil int64, leastAhead, mostAhead fatigue) bool {
	d, r := &s.d, s.rules
	first := d.owed.first()
	seconds = max(seconds, int64(r.breaks[first].Duration))
	if rest := r.restFor(d.tired, mostAhead); rest > seconds && (d.now+rest <= freeUntil || s.choose(r.timelyRest(d.tired, leastAhead) > seconds)) {
		seconds = rest
	}
	s.at.room = min(s.at.room, r.due[first]-d.now)
	return d.now <= r.deadline(d.owed) && s.pause(seconds, true)
}

// pauseBefore takes one break ahead of some work if it must, or if the wait for the work has room.
func (s *simulation) pauseBefore(st *step, start, seconds int64) (took, ok bool) {
	d, r := &s.d, s.rules
	adds := fatigue{onDuty: seconds}
	if st.kind == passes {
		adds = st.trip.pinned.head
	} else if st.spared > 0 {
		adds[onDuty] += start - d.now
	}
	needed := r.restFor(d.tired, adds)
	if d.owed != 0 {
		b, due := &r.breaks[d.owed.first()], r.due[d.owed.first()]
		from := max(d.now, int64(b.Window.Start))
		if due < start+seconds || from+int64(b.Duration) <= start || (from < start || needed > 0 && from == d.now) && s.choose(s.endsAfter(due)) {
			return true, s.wait(d, st, from) && s.takeOwed(needed, start, st.leastAhead, st.mostAhead)
		}
	}
	wait := start - d.now
	if needed == 0 && wait == 0 && (st.kind != departs || !s.timesRuns) {
		return false, true
	}
	rest := r.restFor(d.tired, st.mostAhead)
	if rest == 0 {
		return false, true
	}
	switch timely := r.timelyRest(d.tired, st.leastAhead); {
	case wait >= rest:
		return true, s.pause(rest, timely > 0 || needed > 0)
	case needed > 0:
		return true, s.pause(max(needed, timely), true)
	case (timely > 0 || wait > 0) && s.choose(timely > 0 && (wait > 0 || s.v.perSecond > 0)):
		if timely > 0 {
			rest = timely
		}
		return true, s.pause(rest, true)
	}
	return false, true
}

// endsAfter reports whether the day is sure to last beyond some time.
func (s *simulation) endsAfter(at int64) bool {
	return max(int64(s.day.span.Earliest), s.d.began)+int64(s.day.span.Duration) > at
}

// driveWithBreaks covers a step's leg, and stops on the road for the breaks that fall due.
func (s *simulation) driveWithBreaks(st *step) bool {
	d, r := &s.d, s.rules
	for left := float64(st.drive); ; {
		tired, due := d.now+r.wheelLeft(d), int64(endless)
		if s.scripted && len(s.script) > 0 {
			due = int64(s.script[0].Start)
		} else if !s.scripted && d.owed != 0 {
			due = r.due[d.owed.first()]
		}
		if left = s.m.traffic.drive(d, left, max(min(tired, due), d.now)); left == 0 {
			return true
		}
		if s.scripted {
			if d.now < due || !s.followScript() {
				return false
			}
		} else if !s.halt(st, int64(left)+1, due) {
			return false
		}
	}
}

// halt takes a break on the road, with some seconds of the leg left and a time at which the next owed one is due.
func (s *simulation) halt(st *step, left, due int64) bool {
	d, r := &s.d, s.rules
	leastAhead, mostAhead := st.leastAhead.plusDrive(s.m.traffic.least(left)), st.mostAhead.plusDrive(s.m.traffic.most(left))
	needed := r.restFor(d.tired, fatigue{1, 1})
	if d.now >= due || d.owed != 0 && d.now >= int64(r.breaks[d.owed.first()].Window.Start) && (d.now+needed > due || s.choose(s.endsAfter(due))) {
		return s.takeOwed(needed, 0, leastAhead, mostAhead)
	}
	return needed > 0 && s.pause(max(needed, r.timelyRest(d.tired, leastAhead)), true)
}
