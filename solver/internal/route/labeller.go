package route

import (
	"iter"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// The labeller finds the best times of a day by trying every way to drive it, step by step, and dropping each that
// another beats in every respect or that cannot beat the best so far (Goel, 2010; Kok, Hans and Schutten, 2011).
// Most times follow from the rules. Those that are free, which are the start of a run and that of a break in traffic,
// are tried on a grid. The grid is then made finer around the best times, down to the second.

// The last grid of the whole day has finestGrid seconds, and each after it a third of those before.
const coarseGrid, finestGrid = 900, 300

// label is one way to have come to some point of the day.
type label struct {
	driver
	arrival int64
	// last indexes the events, or is noEvent.
	last int32
}

// event is a break, or the work of a step.
type event struct {
	stepTimes
	before int32
	// extends makes a break part of one that ends as it starts.
	isBreak, extends bool
}

const noEvent = -1

// outlook is what the rest of the day holds for a step, at best.
type outlook struct {
	// latest is its last start that lets every later step be in time.
	latest int64
	// seconds and runSeconds are the work and the driving from its start to the end of the day and of its run.
	seconds, runSeconds int64
	// driving and mostDriving bound what is driven after it.
	driving, mostDriving int64
	// end ends its run, if that is under way, and laterCost is that of the runs after it.
	end       *step
	laterCost float64
}

type labeller struct {
	*shift
	best *timetable
	// outlooks is parallel to the steps, and at indexes the present one.
	outlooks []outlook
	at       int
	// No day ends before soonest, and nothing changes after horizon.
	soonest, horizon int64
	// grid is 0 for none. If there is a focus, only times near one of it are tried.
	grid  int64
	focus []int64
	// sitsOut allows a break for no other reason than that the traffic is slow.
	sitsOut bool
	// left counts down the work.
	left int

	arrived, worked []label
	events          []event
}

// improve makes a timetable the best that it finds within some work, and returns the work done.
func (x *labeller) improve(s *shift, best *timetable, work int) int {
	x.shift, x.best, x.left, x.focus = s, best, work, x.focus[:0]
	if x.soonest = s.soonestEnd(); x.soonest > never {
		return len(s.steps)
	}
	x.lookAhead()
	reserve := work / 3
	x.left -= reserve
	for i, round := range [...]struct {
		grid    int64
		sitsOut bool
	}{{0, false}, {coarseGrid, false}, {coarseGrid, true}, {finestGrid, true}} {
		// Each round takes more work than all those before, and one that is cut short is of no use.
		if i > 0 && x.left < work/3 {
			break
		}
		x.grid, x.sitsOut = round.grid, round.sitsOut
		x.search()
	}
	x.left += reserve
	for x.grid = finestGrid; x.grid > 0 && best.excess != missed; x.grid /= 3 {
		x.focusOnBest()
		x.search()
	}
	return work - x.left
}

func (x *labeller) lookAhead() {
	t := &x.m.traffic
	x.outlooks = slices.Grow(x.outlooks[:0], len(x.steps))[:len(x.steps)]
	x.horizon = max(t.periods[len(t.periods)-1].start, x.soonest)
	for _, b := range x.rules.breaks {
		x.horizon = max(x.horizon, offDutyUntil(b))
	}
	o := outlook{latest: never}
	for i := len(x.steps) - 1; i >= 0; i-- {
		st := &x.steps[i]
		switch st.kind {
		case arrives:
			o.end, o.runSeconds = st, 0
		case departs, passes:
			if o.end != nil && x.timesRuns {
				o.laterCost += x.runPrice(o.end, o.runSeconds)
			}
			o.end = nil
		case serves:
			x.horizon = max(x.horizon, x.lastChange(st))
		}
		if st.docks != nil {
			x.horizon = max(x.horizon, st.docks.lastEnd())
		}
		o.latest, o.seconds, o.runSeconds = min(st.closes, o.latest-st.least), o.seconds+st.least, o.runSeconds+st.least
		x.outlooks[i] = o
		drive := t.least(st.drive)
		// An arrival is rounded to the nearest second.
		o.latest = t.leaveBy(o.latest+int64(one(t.varies())), st.drive)
		o.seconds, o.runSeconds, o.driving, o.mostDriving = o.seconds+drive, o.runSeconds+drive, o.driving+drive, o.mostDriving+t.most(st.drive)
		if st.kind == passes {
			o.mostDriving += st.trip.pinned.driving
		}
	}
}

// lastChange returns the last time at which a window of a call opens or a ban ends.
func (s *shift) lastChange(st *step) (last int64) {
	for i := range st.calls {
		o := &s.m.Orders[st.calls[i].node]
		last = max(last, int64(o.windows[len(o.windows)-1].Start))
		for _, ban := range o.Stop.Bans {
			last = max(last, int64(ban.Window.End))
		}
	}
	return last
}

func (x *labeller) focusOnBest() {
	x.focus = x.focus[:0]
	for i := range x.steps {
		if x.steps[i].kind == departs {
			x.focus = append(x.focus, x.best.times[i].start)
		}
	}
	for _, b := range x.best.breaks {
		x.focus = append(x.focus, int64(b.Start), int64(b.End))
	}
}

// times yields those of the grid that lie after one time and up to another.
func (x *labeller) times(after, to int64) iter.Seq[int64] {
	const nearFocus, mostTimes = 3, 600
	return func(yield func(int64) bool) {
		for _, focus := range x.focus {
			for at := focus - nearFocus*x.grid; at <= focus+nearFocus*x.grid; at += x.grid {
				if after < at && at <= to && !yield(at) {
					return
				}
			}
		}
		if len(x.focus) > 0 || x.grid == 0 || to <= after {
			return
		}
		grid := x.grid * (1 + (to-after)/x.grid/mostTimes)
		for at := after - after%grid + grid; at <= to && yield(at); {
			at += grid
		}
	}
}

func (x *labeller) search() {
	x.events, x.worked = x.events[:0], append(x.worked[:0], label{driver: x.first, last: noEvent})
	for x.at = 0; x.at < len(x.steps) && x.left > 0; x.at++ {
		x.arrived = x.arrived[:0]
		for i := range x.worked {
			x.drive(x.worked[i], float64(x.steps[x.at].drive), 0)
		}
		x.worked = x.worked[:0]
		for i := range x.arrived {
			x.stand(x.arrived[i])
		}
	}
	for i := 0; x.at == len(x.steps) && i < len(x.worked); i++ {
		if o := x.outcomeOf(&x.worked[i].driver); o.better(&x.best.outcome) {
			x.recall(&x.worked[i], o)
		}
	}
}

// recall makes the best timetable that of a label at the end of the day.
func (x *labeller) recall(l *label, o outcome) {
	t := x.best
	t.reset(len(x.steps))
	t.outcome, t.waits = o, true
	at, extended := len(x.steps), false
	for i := l.last; i != noEvent; i = x.events[i].before {
		e := &x.events[i]
		if !e.isBreak {
			at, extended = at-1, false
			t.times[at] = e.stepTimes
			continue
		}
		taken := problem.Window{Start: problem.Seconds(e.start), End: problem.Seconds(e.start + e.seconds)}
		if last := len(t.breaks) - 1; extended && t.breaks[last].Start == taken.End {
			t.breaks[last].Start = taken.Start
		} else {
			t.breaks = append(t.breaks, taken)
		}
		t.times[at].paused, extended = t.times[at].paused+e.seconds, e.extends
	}
	slices.Reverse(t.breaks)
}

// isHopeless reports whether a label cannot beat the best, with some seconds still to drive to the present step.
func (x *labeller) isHopeless(l *label, drive int64) bool {
	st, ahead := &x.steps[x.at], &x.outlooks[x.at]
	if x.left = max(x.left-1, 0); x.left == 0 || l.now+drive > ahead.latest || l.now > x.rules.deadline(l.owed) {
		return true
	}
	if l.began == notBegun {
		return false
	}
	end := l.driver
	if end.cost += ahead.laterCost; ahead.end != nil && x.timesRuns {
		end.now += drive + ahead.runSeconds
		x.endRun(&end, ahead.end)
	}
	end.now, end.driven = max(l.now+drive+ahead.seconds+x.leastPause(l, st.leastAhead.plusDrive(drive), l.now+drive+ahead.seconds), x.soonest), l.driven+drive+ahead.driving
	o := x.outcomeOf(&end)
	// A day that is a little too long may fit on a finer grid. Ties are not worth the work.
	o.away = endless
	return o.excess > 2*max(x.grid, coarseGrid) || !o.better(&x.best.outcome)
}

// leastPause bounds the breaks that a driver has to take, with some fatigue ahead and an earliest end.
func (x *labeller) leastPause(l *label, ahead fatigue, end int64) (seconds int64) {
	r := x.rules
	for owed := l.owed; owed != 0 && max(end, x.soonest) > r.deadline(owed); owed &= owed - 1 {
		seconds += int64(r.breaks[owed.first()].Duration)
	}
	// A pinned trip may bring rests of its own.
	for kind := 0; x.tires && !x.passesPinned && kind < len(ahead); kind++ {
		if all := min(l.tired[kind], r.limits[kind]) + ahead[kind]; all > r.limits[kind] {
			seconds = max(seconds, (all-1)/r.limits[kind]*r.rests[kind])
		}
	}
	return seconds
}

// drive tries every way to cover what is left of the present step's leg. It takes no break of its own choice before some time.
func (x *labeller) drive(l label, left float64, notBefore int64) {
	t, r := &x.m.traffic, x.rules
	if x.isHopeless(&l, t.least(int64(left))) {
		return
	}
	last, through := max(min(l.now+r.wheelLeft(&l.driver), r.deadline(l.owed)), l.now), l
	if left == 0 || t.drive(&through.driver, left, last) == 0 {
		through.arrival, last = through.now, through.now-1
		x.arrived = x.keep(x.arrived, &through, x.at)
	} else {
		x.halt(l, left, last, notBefore)
	}
	for owed := l.owed; owed != 0; owed &= owed - 1 {
		// A break must not make the next one miss its window.
		for _, due := range [...]int64{r.due[owed.first()], r.deadline(owed) - min(r.rests[0], r.rests[1], never)} {
			if l.now <= due && due <= last && due != r.deadline(l.owed) {
				x.halt(l, left, due, notBefore)
			}
		}
	}
	if left > 0 && t.varies() {
		x.haltInTraffic(l, left, max(l.now, notBefore), last)
	}
}

// haltInTraffic tries the breaks that start between two times, and sit out some slow traffic.
func (x *labeller) haltInTraffic(l label, left float64, from, to int64) {
	st, ahead := &x.steps[x.at], &x.outlooks[x.at]
	drive, periods := x.m.traffic.most(int64(left)+1), x.m.traffic.from(from)
	longest := x.rules.restFor(l.tired.plusDrive(1), st.mostAhead.plusDrive(drive))
	spares := longest > 0 || l.driven+drive+ahead.mostDriving > x.rules.mostDriving
	for owed := l.owed; owed != 0; owed &= owed - 1 {
		longest = max(longest, int64(x.rules.breaks[owed.first()].Duration))
	}
	for _, p := range periods {
		if p.start-longest > to || from > to {
			return
		}
		if p.speed == x.m.traffic.fastest || p.end > never {
			continue
		}
		first := max(from, p.start)
		if spares && x.sitsOut && first <= to {
			x.sitOut(l, left, first, p.end)
		}
		if longest == 0 {
			continue
		}
		for _, at := range [...]int64{first, p.end - longest} {
			if from <= at && at <= to {
				x.halt(l, left, at, 0)
			}
		}
		for owed := l.owed; owed != 0; owed &= owed - 1 {
			if opens := int64(x.rules.breaks[owed.first()].Window.Start); first < opens && opens <= min(to, p.end) {
				x.halt(l, left, opens, 0)
			}
		}
		for at := range x.times(max(from, p.start-longest), min(to, p.end-1)) {
			x.halt(l, left, at, 0)
		}
	}
}

// sitOut tries standing on the road from one time until others up to the end of a jam, which spares the driver's hours.
func (x *labeller) sitOut(l label, left float64, from, end int64) {
	if left = x.m.traffic.drive(&l.driver, left, from); left == 0 {
		return
	}
	x.resume(l, end-from, true, left, end)
	for until := range x.times(from, min(end-1, x.outlooks[x.at].latest)) {
		x.resume(l, until-from, true, left, end)
	}
}

// halt drives on until some time, and tries each break there.
func (x *labeller) halt(l label, left float64, at, notBefore int64) {
	if left = x.m.traffic.drive(&l.driver, left, at); left == 0 {
		return
	}
	for start, seconds := range x.breaks(&l, x.steps[x.at].mostAhead.plusDrive(x.m.traffic.most(int64(left)+1))) {
		// Standing on the road is itself a break.
		if start == at {
			x.resume(l, seconds, false, left, notBefore)
		} else {
			x.resume(x.paused(l, start-at, true), seconds, false, left, notBefore)
		}
	}
}

// breaks yields the start and the length of each break that a standing driver has a use for.
func (x *labeller) breaks(l *label, ahead fatigue) iter.Seq2[int64, int64] {
	return func(yield func(start, seconds int64) bool) {
		r := x.rules
		var rests fatigue
		for kind := range rests {
			if l.tired[kind] > 0 && (l.tired[kind]+ahead[kind] > r.limits[kind]) && (kind == 0 || r.rests[1] != rests[0]) {
				if rests[kind] = r.rests[kind]; !yield(l.now, rests[kind]) {
					return
				}
			}
		}
		for owed := l.owed; owed != 0; owed &= owed - 1 {
			b := &r.breaks[owed.first()]
			start, least := max(l.now, int64(b.Window.Start)), int64(b.Duration)
			for i, seconds := range [...]int64{least, rests[0], rests[1]} {
				if (i == 0 || seconds > least && start > l.now) && !yield(start, seconds) {
					return
				}
			}
		}
	}
}

// resume drives on after a break, and forgets that if it leads nowhere.
func (x *labeller) resume(l label, seconds int64, extends bool, left float64, notBefore int64) {
	events := len(x.events)
	if x.drive(x.paused(l, seconds, extends), left, notBefore); len(x.arrived) == 0 || int(x.arrived[len(x.arrived)-1].last) < events {
		x.events = x.events[:events]
	}
}

func (x *labeller) paused(l label, seconds int64, extends bool) label {
	x.note(&l, event{stepTimes: stepTimes{start: l.now, seconds: seconds}, isBreak: true, extends: extends})
	x.rules.pause(&l.driver, seconds)
	return l
}

func (x *labeller) note(l *label, e event) {
	e.before, l.last = l.last, int32(len(x.events))
	x.events = append(x.events, e)
}

// stand tries every way to go from a step's arrival to the end of its work.
func (x *labeller) stand(l label) {
	st := &x.steps[x.at]
	if x.isHopeless(&l, 0) {
		return
	}
	x.startFrom(&l)
	if st.kind == arrives || l.began == notBegun {
		return
	}
	for start, seconds := range x.breaks(&l, st.mostAhead) {
		if waited := l; x.wait(&waited.driver, st, start) {
			x.stand(x.paused(waited, seconds, false))
		}
	}
}

// startFrom tries the first start of the present step's work, and each later one that may gain something.
func (x *labeller) startFrom(l *label) {
	st, latest := &x.steps[x.at], x.outlooks[x.at].latest
	start, seconds := x.workFrom(l, 0)
	switch {
	case start > latest:
	case st.kind == serves:
		if x.steps[x.at+1].spared > 0 && seconds == st.least {
			if later := x.unbroken(x.at, start); later > start {
				x.workFrom(l, later)
			}
		}
		for st.intricate && st.perLateSecond > 0 && start <= latest && x.lateness(st, start, seconds) > 0 {
			start, seconds = x.workFrom(l, x.nextOpening(st, start))
		}
	case st.kind == departs && (l.began == notBegun || x.timesRuns):
		last := max(min(latest, x.horizon), start)
		x.workFrom(l, last)
		for _, b := range x.rules.breaks {
			if l.began == notBegun && offDutyUntil(b) > start {
				x.workFrom(l, offDutyUntil(b))
			}
		}
		for at := range x.times(start, last) {
			x.workFrom(l, at)
		}
	}
}

// nextOpening returns the first time after another at which a window of a call opens.
func (s *shift) nextOpening(st *step, after int64) int64 {
	next := int64(endless)
	for i := range st.calls {
		for _, w := range s.m.Orders[st.calls[i].node].windows {
			if int64(w.Start) > after {
				next = min(next, int64(w.Start))
			}
		}
	}
	return next
}

// workFrom does the present step's work as early as it can from some time, and returns its start and its length.
func (x *labeller) workFrom(before *label, from int64) (start, seconds int64) {
	l, st := *before, &x.steps[x.at]
	x.left--
	if start, seconds = x.earliest(&l.driver, st, from); start <= x.outlooks[x.at].latest && x.work(&l.driver, st, start, seconds) {
		x.note(&l, event{stepTimes: stepTimes{arrival: l.arrival, start: start, seconds: seconds, room: never}})
		if x.at++; x.at == len(x.steps) || !x.isHopeless(&l, x.m.traffic.least(x.steps[x.at].drive)) {
			x.worked = x.keep(x.worked, &l, x.at)
		}
		x.at--
	}
	return start, seconds
}

// keep adds a label to those on their way to a step's work, unless one of them beats it, and drops those that it beats.
func (x *labeller) keep(labels []label, l *label, next int) []label {
	const comparisonsPerLabel = 16
	x.left -= len(labels) / comparisonsPerLabel
	var compared terms
	if next < len(x.steps) {
		compared = terms{run: x.timesRuns, rests: x.tires, driving: x.rules.mostDriving < endless, sameTime: x.steps[next].spared > 0}
	}
	kept := 0
	for i := range labels {
		if compared.beats(&labels[i].driver, &l.driver) {
			return append(labels[:kept], labels[i:]...)
		}
		if !compared.beats(&l.driver, &labels[i].driver) {
			if kept != i {
				labels[kept] = labels[i]
			}
			kept++
		}
	}
	return append(labels[:kept], *l)
}

// terms says what matters of a driver. At a site an earlier arrival may mean a wait, and so a longer call.
type terms struct{ run, rests, driving, sameTime bool }

func (t terms) beats(a, b *driver) bool {
	return a.now <= b.now && a.began >= b.began && a.owed&^b.owed == 0 && a.excess <= b.excess && a.cost+a.penalty <= b.cost+b.penalty &&
		(!t.run || a.departed >= b.departed) && (!t.rests || a.tired[0] <= b.tired[0] && a.tired[1] <= b.tired[1]) &&
		(!t.driving || a.driven <= b.driven) && (!t.sameTime || a.now == b.now)
}
