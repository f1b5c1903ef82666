package underway

import (
	"math"
	"slices"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

// driver goes on from the middle of a day. Unlike the search's it cannot fail: a break that is overdue is taken at once.
type driver struct {
	kind    *problem.VehicleType
	traffic []problem.Traffic
	now     problem.Seconds
	// driven and onDuty count from the last rest of each rule.
	driven, onDuty problem.Seconds
	owed           []meal
	holds, breaks  []problem.Window
}

// meal is a break that is owed, and the time by which the driver means to begin it.
type meal struct {
	problem.Break
	by problem.Seconds
}

// habit says when a driver takes the breaks that are owed.
type habit int

const (
	whenTold habit = iota
	soon
	atTheLastMoment
)

// driverAt returns the driver of a trip, as things stand at some place on it.
func (d *Day) driverAt(t *Trip, from place, h habit) *driver {
	v := &driver{kind: &d.Problem.Types[t.Type], now: from.clock, breaks: t.breaksUpTo(from.clock)}
	v.holds = slices.DeleteFunc(d.holdsOf(t), func(hold problem.Window) bool { return hold.End == problem.Never })
	var past Trip
	var roads []problem.Window
	began := t.Begin()
	for _, trip := range append(slices.Clone(t.fellows[:t.position()]), t) {
		legs := len(trip.Calls)
		if trip == t {
			legs = from.next
		} else if !trip.Begun {
			continue
		}
		began, past.Breaks = min(began, trip.Begin()), append(past.Breaks, trip.breaksUpTo(v.now)...)
		for k := range legs + 1 {
			roads = append(roads, trip.leg(k))
		}
		for _, run := range trip.Runs {
			roads = append(roads, problem.Window{Start: run.Departure, End: run.Arrival})
		}
	}
	rested := func(rule *problem.Driving) (at problem.Seconds) {
		for _, b := range past.Breaks {
			if rule != nil && b.End-b.Start >= rule.Rest {
				at = b.End
			}
		}
		return max(at, began)
	}
	for _, road := range roads {
		v.driven += length(past.drives(within(road, rested(v.kind.Driving), v.now)))
	}
	v.onDuty = length(past.drives(problem.Window{Start: rested(v.kind.Duty), End: v.now}))
	v.owe(began, past.Breaks, t.toldBreaks, h)
	return v
}

// owe notes the breaks that a shift has not had. One whose window has closed is still taken if it had been planned.
func (v *driver) owe(began problem.Seconds, taken, told []problem.Window, h habit) {
	for _, b := range v.kind.Breaks {
		serves := func(w problem.Window) bool { return w.Start >= b.Window.Start && w.End-w.Start >= b.Duration }
		if i := slices.IndexFunc(taken, serves); i >= 0 {
			taken = slices.Delete(taken, i, i+1)
			continue
		}
		planned, by := slices.IndexFunc(told, serves), b.Window.End
		if began >= b.Window.Start+b.Duration || v.now > b.Window.End && planned < 0 {
			continue
		}
		if h == soon {
			by = b.Window.Start
		} else if h == whenTold && planned >= 0 {
			by = min(by, told[planned].Start)
		}
		v.owed = append(v.owed, meal{b, by})
	}
}

func (v *driver) wait(until problem.Seconds) {
	v.onDuty, v.now = v.onDuty+max(until-v.now, 0), max(v.now, until)
}

// pause stands from now on. It is drawn out to a meal that is due, and joins a break that has just ended.
func (v *driver) pause(until problem.Seconds) {
	taken := problem.Window{Start: v.now, End: until}
	if last := len(v.breaks) - 1; last >= 0 && v.breaks[last].End == v.now && (len(v.owed) == 0 || v.now < v.owed[0].Window.Start) {
		taken.Start, v.breaks = v.breaks[last].Start, v.breaks[:last]
	}
	if len(v.owed) > 0 && v.now >= v.owed[0].Window.Start {
		taken.End, v.owed = max(until, v.now+v.owed[0].Duration), v.owed[1:]
	}
	v.breaks, v.now = append(v.breaks, taken), taken.End
	if rule := v.kind.Driving; rule != nil && taken.End-taken.Start >= rule.Rest {
		v.driven = 0
	}
	if rule := v.kind.Duty; rule != nil && taken.End-taken.Start >= rule.Rest {
		v.onDuty = 0
	}
}

// nextPause returns when the driver must next stop, and until when.
func (v *driver) nextPause(drives bool) problem.Window {
	next := problem.Window{Start: problem.Never, End: problem.Never}
	consider := func(at, seconds problem.Seconds) {
		if at = max(at, v.now); at < next.Start {
			next = problem.Window{Start: at, End: at + seconds}
		}
	}
	for _, hold := range v.holds {
		if hold.End > v.now {
			consider(hold.Start, hold.End-max(hold.Start, v.now))
		}
	}
	if len(v.owed) > 0 {
		consider(v.owed[0].by, v.owed[0].Duration)
	}
	if rule := v.kind.Driving; rule != nil && drives {
		consider(v.now+rule.Limit-v.driven, rule.Rest)
	}
	if rule := v.kind.Duty; rule != nil {
		consider(v.now+rule.Limit-v.onDuty, rule.Rest)
	}
	return next
}

// drive covers some seconds of free road.
func (v *driver) drive(seconds float64) {
	for seconds >= 0.5 && v.now < problem.Never {
		arrival, stop := solution.Arrive(v.traffic, int64(v.now), seconds), v.nextPause(true)
		until := problem.Seconds(min(arrival, int64(stop.Start)))
		seconds -= solution.Covered(v.traffic, problem.Window{Start: v.now, End: until})
		v.driven += until - v.now
		if v.wait(until); arrival <= int64(stop.Start) {
			return
		}
		v.pause(stop.End)
	}
}

// pauseBefore takes one break ahead of a service if it must, or if the wait has room. It reports whether it did.
func (v *driver) pauseBefore(service problem.Window) bool {
	if len(v.owed) > 0 {
		b := v.owed[0]
		if from := max(v.now, b.Window.Start); from+b.Duration <= service.Start || b.by <= service.Start || b.Window.End < service.End {
			v.wait(from)
			v.pause(max(from+b.Duration, min(from+v.longestRest(), service.Start)))
			return true
		}
	}
	if rest := v.longestRest(); rest > 0 && v.now+rest <= service.Start && (v.kind.Driving != nil && v.driven > 0 || v.kind.Duty != nil && v.onDuty > 0) {
		v.pause(v.now + rest)
		return true
	}
	for _, hold := range v.holds {
		if hold.Start <= service.Start && hold.End > v.now {
			v.wait(hold.Start)
			v.pause(hold.End)
			return true
		}
	}
	if rule := v.kind.Duty; rule != nil && v.onDuty > 0 && int64(v.onDuty)+int64(service.End-v.now) > int64(rule.Limit) {
		v.pause(max(v.now+rule.Rest, service.Start))
		return true
	}
	return false
}

func (v *driver) longestRest() (rest problem.Seconds) {
	for _, rule := range [...]*problem.Driving{v.kind.Driving, v.kind.Duty} {
		if rule != nil {
			rest = max(rest, rule.Rest)
		}
	}
	return rest
}

func covered(p *problem.Problem, drives []problem.Window) (seconds float64) {
	for _, w := range drives {
		seconds += solution.Covered(p.Traffic, w)
	}
	return seconds
}

// agrees reports whether some driving covers a stretch of free road, but for rounding.
func agrees(p *problem.Problem, drives []problem.Window, seconds float64) bool {
	rounding := 0.5
	if len(p.Traffic) > 0 {
		rounding = 2 * solution.Fastest(p.Traffic)
	}
	return math.Abs(covered(p, drives)-seconds) <= rounding+seconds*1e-6
}
