package route

import (
	"iter"
	"slices"
)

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
	for i, p := range periods {
		if p.start-longest > to || from > to {
			return
		}
		// A break gains from the traffic only if the leg can then go on at a higher speed.
		eases := slices.ContainsFunc(periods[i:], func(q period) bool { return q.speed > p.speed && q.start < l.now+drive+2*longest })
		first := max(from, p.start)
		if spares && x.sitsOut && first <= to && (eases || p.speed < 1) {
			x.sitOut(l, left, first, p.end)
		}
		if longest == 0 || !eases {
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
