package route

import "github.com/atoll-routing/atoll/solver/problem"

// The scheduler sees a day as a list of steps. Each is a drive, then a stand, then some work, and any of
// the three may take no time. A run is a trip or an empty run: the steps from a departure to an arrival.

type stepKind uint8

const (
	serves stepKind = iota
	// departs is a loading, or the start of an empty run.
	departs
	arrives
	// passes is the whole of a pinned trip.
	passes
)

type step struct {
	kind stepKind
	// intricate is true if more than opens and closes bounds its start, beside its docks.
	intricate bool
	// drive is on free roads. least is the work, and spared what a wait adds to that.
	drive, least, spared int64
	// opens and closes bound the start of the work, which pays perLateSecond from due on.
	opens, closes, due int64
	perLateSecond      float64
	// from is the earliest start that the present attempt allows.
	from int64
	// docks is nil if one is always free.
	docks *calendar
	// calls are the visits of its call. A step that serves none has a trip or an empty run.
	calls []call
	trip  *dayTrip
	empty *emptyRun
	// leastAhead and mostAhead bound the fatigue that its work and the rest of the day add.
	leastAhead, mostAhead fatigue
}

// shift is a day laid out for scheduling.
type shift struct {
	m     *Model
	day   *day
	v     *VehicleType
	rules *breakRules
	steps []step
	// first is the driver before the first step. The shift has not begun unless a trip has started.
	first driver
	// tires is true if the day may need a rest, and pauses if it may need any break.
	tires, pauses bool
	// timesRuns is true if the length of a run has a price or a limit.
	timesRuns    bool
	passesPinned bool
	// waitsTire counts every wait as duty. Otherwise a wait is taken to be listed as a break where that is needed.
	waitsTire bool
}

const notBegun = -1

// layOut makes the steps of a chained day.
func (s *shift) layOut(d *day, docks calendars) {
	v := &s.m.Types[d.vehicleType]
	*s = shift{m: s.m, day: d, v: v, rules: &v.day.breakRules, steps: s.steps[:0], timesRuns: v.perSecond > 0 || v.duration.isSet()}
	s.first = driver{began: notBegun, cost: v.day.perVehicle}
	for i := range d.trips {
		switch t := &d.trips[i]; {
		case t.pinned == nil:
			s.addEmptyRun(&t.lead)
			s.addTrip(t, docks)
		case t.pinned.started && len(s.steps) == 0:
			s.recall(t.pinned)
		default:
			s.addEmptyRun(&t.lead)
			s.add(passes, 0, t.pinned.to-t.pinned.from, t.pinned.from, t.pinned.from).trip = t
			s.passesPinned = true
		}
	}
	s.addEmptyRun(&d.tail)
	if s.first.began == notBegun {
		starts, st := d.starts(v.day), &s.steps[0]
		st.opens, st.closes = max(st.opens, int64(starts.Earliest)), min(st.closes, int64(starts.Latest))
	}
	if s.rules.tires {
		s.lookAhead()
	}
	s.pauses = s.tires || len(s.rules.breaks) > 0
}

func (s *shift) add(kind stepKind, drive, least, opens, closes int64) *step {
	s.steps = append(s.steps, step{})
	st := &s.steps[len(s.steps)-1]
	st.kind, st.drive, st.least, st.opens, st.closes, st.due = kind, drive, least, opens, closes, never
	return st
}

func (s *shift) addEmptyRun(run *emptyRun) {
	if !run.exists() {
		return
	}
	hours := s.day.hours
	s.add(departs, 0, 0, int64(max(hours.Start, s.m.Problem.Now)), int64(hours.End)).empty = run
	s.addArrival(run.drive, hours.End, nil, run)
}

func (s *shift) addTrip(t *dayTrip, docks calendars) {
	d := s.day
	loading := s.add(departs, 0, int64(t.loading), int64(max(t.release, d.hours.Start)), int64(t.leavesBy-t.loading))
	if loading.trip, loading.docks = t, docks.at(t.door); t.locked != nil && d.holdsLocked {
		loading.opens, loading.closes = int64(t.lockedBegin()), int64(t.lockedBegin())
	}
	for first, end := t.from, t.from+1; end < t.to; end++ {
		if !d.calls[end].joins {
			s.addCall(d.calls[first:end], docks)
			first = end
		}
	}
	s.addArrival(d.calls[t.to-1].drive, min(t.endsBy, d.hours.End), t, nil)
}

func (s *shift) addCall(calls []call, docks calendars) {
	c, hours := &calls[0], &s.m.callHours[calls[0].node]
	st := s.add(serves, int64(c.drive), int64(c.least), int64(hours.opens), int64(hours.closes))
	st.calls, st.spared, st.docks = calls, int64(c.spared), docks.at(hours.door)
	st.due, st.perLateSecond, st.intricate = int64(hours.due), hours.perLateSecond, hours.intricate
	for i := 1; i < len(calls); i++ {
		other := &s.m.callHours[calls[i].node]
		st.opens, st.closes, st.due = max(st.opens, int64(other.opens)), min(st.closes, int64(other.closes)), min(st.due, int64(other.due))
		st.intricate = st.intricate || other.intricate
	}
}

func (s *shift) addArrival(drive, by problem.Seconds, t *dayTrip, run *emptyRun) {
	st := s.add(arrives, int64(drive), 0, 0, int64(by))
	if st.trip, st.empty = t, run; !s.timesRuns {
		s.first.cost += s.runPrice(st, 0)
	}
}

// runPrice is what the run that a step ends adds to the day's cost, if it takes some seconds.
func (s *shift) runPrice(st *step, seconds int64) float64 {
	if st.empty != nil {
		return st.empty.price(s.v, problem.Seconds(seconds))
	}
	shape := st.trip.shape
	shape.Seconds = problem.Seconds(min(seconds, never))
	return s.m.fullPrice(s.v, shape, st.trip.delivered) - st.trip.priced
}

// lookAhead adds up the fatigue that each step has before it.
func (s *shift) lookAhead() {
	var least, most fatigue
	for i := len(s.steps) - 1; i >= 0; i-- {
		st := &s.steps[i]
		if st.kind == passes {
			least, most = least.plus(st.trip.pinned.head), most.plus(st.trip.pinned.head)
		} else if least[onDuty], most[onDuty] = least[onDuty]+st.least, most[onDuty]+st.least; st.spared > 0 {
			// There is no telling how long it waits at the site.
			most[onDuty] += never
		}
		st.leastAhead, st.mostAhead = least, most
		least, most = least.plusDrive(s.m.traffic.least(st.drive)), most.plusDrive(s.m.traffic.most(st.drive))
		if st.kind == passes && s.rules.passesLimit(st.trip.pinned.tail.plus(most)) {
			s.tires = true
		}
	}
	s.tires = s.tires || s.rules.passesLimit(s.first.tired.plus(most))
}

// firstStart returns the first time, from a given one, at which a step could work for some seconds. It is past
// the step's closes if there is none.
func (s *shift) firstStart(st *step, from, seconds int64) int64 {
	if from = max(from, st.opens); st.intricate {
		return s.firstIntricateStart(st, from, seconds, true)
	}
	return st.docks.firstFree(from, seconds)
}

// lastStart returns the last time, up to a given one, at which it could do so and be on time. It is before the
// step's opens if there is none.
func (s *shift) lastStart(st *step, to, seconds int64) int64 {
	if to = min(to, st.closes); st.intricate {
		return s.lastIntricateStart(st, to, seconds)
	}
	return st.docks.lastFree(min(to, st.due), seconds)
}

// earliest returns when a driver could start a step's work, from a given time, and how long it then takes.
func (s *shift) earliest(d *driver, st *step, from int64) (start, seconds int64) {
	start, seconds = s.firstStart(st, max(d.now, from), st.least), st.least
	if st.spared > 0 && (d.waited || start > d.now) {
		seconds += st.spared
		start = s.firstStart(st, start, seconds)
	}
	return start, seconds
}

// begin starts the shift. It owes the breaks that the driver could not have had before, but for those that pinned trips take.
func (s *shift) begin(d *driver, now int64) {
	d.now, d.began = now, now
	for i, b := range s.rules.breaks {
		if now < offDutyUntil(b) {
			d.owed |= 1 << i &^ s.day.provided()
		}
	}
}

// wait has a driver stand until some time, and reports whether the limit on duty allows that.
func (s *shift) wait(d *driver, st *step, until int64) bool {
	seconds := until - d.now
	if seconds <= 0 {
		return true
	}
	// At a site a break would spare the service, so a wait is never listed as one.
	if d.now, d.waited = until, true; st.spared == 0 && !s.waitsTire {
		return true
	}
	d.tired[onDuty] += seconds
	return d.tired[onDuty] <= s.rules.limits[onDuty]
}

// work has a driver do a step's work from a start that the step allows, and reports whether the driver's rules allow it.
func (s *shift) work(d *driver, st *step, start, seconds int64) bool {
	if d.began == notBegun {
		s.begin(d, start)
	} else if !s.wait(d, st, start) {
		return false
	}
	d.now, d.waited = start+seconds, false
	switch st.kind {
	case serves:
		if start+seconds > st.due && st.perLateSecond > 0 {
			d.penalty += st.perLateSecond * float64(s.lateness(st, start, seconds))
		}
	case departs:
		d.departed = d.now
	case arrives:
		s.endRun(d, st)
	case passes:
		return s.pass(d, st.trip.pinned) && d.now <= s.rules.deadline(d.owed)
	}
	d.tired[onDuty] += seconds
	return (seconds == 0 || d.tired[onDuty] <= s.rules.limits[onDuty]) && d.now <= s.rules.deadline(d.owed)
}

func (s *shift) endRun(d *driver, st *step) {
	seconds := d.now - d.departed
	if d.departed = 0; s.timesRuns {
		d.cost += s.runPrice(st, seconds)
	}
	if st.trip != nil {
		d.away, d.excess = d.away+seconds, d.excess+max(seconds-int64(s.v.duration), 0)
	}
}

// outcomeOf returns that of a driver who has done every step.
func (s *shift) outcomeOf(d *driver) outcome {
	duty := d.now - d.began
	return outcome{
		excess: d.excess + max(duty-int64(s.v.day.shift), 0) + max(d.driven-s.rules.mostDriving, 0),
		cost:   d.cost + d.penalty + s.v.day.shiftPrice(duty), penalty: d.penalty, duty: duty, away: d.away,
	}
}
