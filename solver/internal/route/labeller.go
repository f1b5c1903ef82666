package route

import (
	"iter"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// The labeller finds the best times of a day by trying every way to drive it, step by step, and dropping each that
// another beats in every respect or that cannot beat the best so far (as in Goel's truck driver scheduling).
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
