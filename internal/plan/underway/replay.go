package underway

import (
	"fmt"
	"slices"

	"github.com/atoll-routing/atoll/internal/words"
	"github.com/atoll-routing/atoll/solver/problem"
)

// replay follows one vehicle up to now. Where no event says otherwise, its driver has kept to the plan as far as possible.
func (d *Day) replay(trips []*Trip) {
	var free problem.Seconds
	// between holds what was to follow the last trip that has begun.
	var between problem.Schedule
	var before *Trip
	for i, t := range trips {
		bound, own := nextReported(trips[i+1:]), len(t.Breaks)
		t.Breaks, t.Runs = slices.Concat(between.Breaks, t.Breaks), slices.Concat(between.EmptyRuns, t.Runs)
		trial := t.clone()
		between = trial.cutAfter(t.Return)
		d.leave(trial, free)
		if t.Begun = len(t.reports()) > 0 || free < problem.Never && trial.Begin() < min(d.Problem.Now, bound) && !d.isKeptIn(trial); !t.Begun {
			if between = (problem.Schedule{}); bound == problem.Never {
				// Its later trips wait for it.
				free = problem.Never
			}
			continue
		}
		if taken := len(t.Breaks) - own; taken > 0 && !before.changed && !trial.changed && len(trial.Breaks)+len(between.Breaks) == len(t.Breaks) {
			// The breaks between the two stay listed as they were.
			before.Breaks, trial.Breaks = slices.Concat(before.Breaks, trial.Breaks[:taken]), trial.Breaks[taken:]
		}
		planned := t.Return
		*t = *trial
		t.Begun = true
		d.follow(t, free, bound)
		if free, before = t.Return, t; t.Return == planned {
			free, between = t.driveOn(between, d.Problem.Now, i+1 == len(trips))
		}
	}
}

// cutAfter takes from a trip the breaks and the empty runs that begin from some time on.
func (t *Trip) cutAfter(end problem.Seconds) (after problem.Schedule) {
	breaks, runs := t.breaksUpTo(end), t.runsUpTo(max(end, t.Departure))
	after = problem.Schedule{Breaks: t.Breaks[len(breaks):], EmptyRuns: t.Runs[len(runs):]}
	t.Breaks, t.Runs = breaks, runs
	return after
}

// driveOn gives a trip back the empty runs after it that have begun, or else end the day. It returns when the vehicle is
// free, and what is left to its next trip, since the rest of the day may turn out otherwise.
func (t *Trip) driveOn(after problem.Schedule, now problem.Seconds, isLast bool) (free problem.Seconds, left problem.Schedule) {
	t.Breaks, t.Runs, free = slices.Concat(t.Breaks, after.Breaks), slices.Concat(t.Runs, after.EmptyRuns), t.Return
	for _, run := range after.EmptyRuns {
		if run.Departure < now || isLast {
			free = run.Arrival
		}
	}
	return free, t.cutAfter(free)
}

// nextReported returns the time by which the vehicle must have been free for the first of some trips that has an event.
func nextReported(trips []*Trip) problem.Seconds {
	for _, t := range trips {
		if at, hasAny := t.firstReported(); hasAny {
			return at - t.loading
		}
	}
	return problem.Never
}

func (t *Trip) breaksUpTo(end problem.Seconds) []problem.Window {
	return slices.DeleteFunc(slices.Clone(t.Breaks), func(b problem.Window) bool { return b.Start >= end })
}

func (t *Trip) runsUpTo(end problem.Seconds) []problem.EmptyRun {
	return slices.DeleteFunc(slices.Clone(t.Runs), func(run problem.EmptyRun) bool { return run.Departure >= end })
}

// leave sets the departure of a trip whose vehicle is free from some time.
func (d *Day) leave(t *Trip, free problem.Seconds) {
	begin := max(t.Begin(), min(free, problem.Never))
	for _, hold := range d.holdsOf(t) {
		if hold.Start <= begin+t.Departure-t.Begin() && begin < hold.End {
			begin = hold.End
		}
	}
	departure := problem.Seconds(min(int64(t.Departure)+int64(begin-t.Begin()), problem.Never))
	if t.left != nil {
		departure, t.Left = t.left.At, true
	} else if first, _ := t.firstReported(); departure > first {
		departure = t.Departure
	}
	t.Breaks = slices.DeleteFunc(t.Breaks, func(b problem.Window) bool { return b.Start < free })
	if departure != t.Departure || t.wayTo(0).from == unplanned {
		t.leaveAt(departure, free)
		d.redrive(t, place{clock: departure, share: 1}, asPlanned)
	}
}

// leaveAt moves the departure, and keeps of what came before it as much as still fits.
func (t *Trip) leaveAt(departure, free problem.Seconds) {
	t.Runs = t.runsUpTo(t.Departure)
	if shift := departure - t.Departure; shift < 0 || t.Begin() < free {
		for i := range t.Runs {
			t.Runs[i].Departure, t.Runs[i].Arrival = max(t.Runs[i].Departure+shift, 0), max(t.Runs[i].Arrival+shift, 0)
		}
	}
	t.Breaks = slices.DeleteFunc(t.Breaks, func(b problem.Window) bool { return b.End > min(departure, t.Departure)-t.loading })
	t.Departure = departure
}

// isKeptIn reports whether a trip has not left, since its vehicle is held. Its goods are then free for another.
func (d *Day) isKeptIn(t *Trip) bool {
	return slices.ContainsFunc(d.holdsOf(t), func(hold problem.Window) bool { return hold.Start <= t.Departure && hold.End > d.Problem.Now })
}

func (d *Day) holdsOf(t *Trip) []problem.Window { return windowsOf(d.Holds, t.Vehicle) }

func windowsOf(holds []Hold, vehicle string) (windows []problem.Window) {
	for _, hold := range holds {
		if hold.Vehicle == vehicle {
			windows = append(windows, hold.Window)
		}
	}
	return windows
}

// follow takes a trip that has begun through its holds and its events.
func (d *Day) follow(t *Trip, free, bound problem.Seconds) {
	d.applyHolds(t)
	for k := 0; k < len(t.Calls); k++ {
		if t.Calls[k].report == nil {
			continue
		}
		k = d.bringForward(t, k)
		c := &t.Calls[k]
		d.handOver(c)
		if c.Reported = true; c.Departure != c.report.At || t.wayTo(k+1).from != c.Stop {
			d.endAt(t, k, c.report.At, free)
			d.redrive(t, place{next: k + 1, clock: c.Departure, share: 1}, asPlanned)
		}
	}
	d.stopIfOut(t)
	if t.back != nil {
		if k := t.next(t.back.At); k < len(t.Calls) && t.back.Path != "" {
			d.Warn(t.back.Path, "%s, before it was due at stop %q, which counts as served; if it was not, give it a Served event with quantity 0",
				t.back, t.Calls[k].Stop)
		}
		t.Back, bound = true, t.back.At
	}
	if t.Return > bound || t.Back && t.Return != bound {
		d.endAt(t, len(t.Calls), max(bound, t.lastReported()), free)
	}
}

func (t *Trip) lastReported() (at problem.Seconds) {
	for _, r := range t.reports() {
		at = r.At
	}
	return at
}

// applyHolds makes the trip stand for each hold that the previous routes did not know as it is.
func (d *Day) applyHolds(t *Trip) {
	holds, former := d.holdsOf(t), windowsOf(d.Former, t.Vehicle)
	for _, hold := range holds {
		i := slices.IndexFunc(former, func(other problem.Window) bool { return other.Start == hold.Start })
		if i >= 0 && former[i] == hold || hold.Start <= t.Departure {
			continue
		}
		wasOut := i >= 0 && former[i].End == problem.Never && !t.Back && t.Return == max(hold.Start, t.leg(len(t.Calls)).Start)
		if hold.Start >= t.Return && !wasOut {
			continue
		}
		if i >= 0 {
			t.Breaks = slices.DeleteFunc(t.Breaks, func(b problem.Window) bool { return b.Start >= hold.Start })
			for k := range t.Breaks {
				t.Breaks[k].End = min(t.Breaks[k].End, hold.Start)
			}
		}
		from := d.placeAt(t, hold.Start, true)
		if wasOut {
			// Where it stood is no longer known, so it sets off from its last stop.
			t.Spare, t.Stranded, t.wayBack.from = with(t.Spare, t.Stranded...), nil, unplanned
			from = place{next: len(t.Calls), clock: t.Return, share: 1}
		} else if i >= 0 && from.onRoad {
			way := t.wayTo(from.next)
			from.share = 1 - float64(length(t.drives(within(t.leg(from.next), 0, hold.Start))))/float64(max(way.seconds, 1))
		}
		d.redrive(t, from, asPlanned)
	}
}

// stopIfOut ends a trip where its vehicle is out for the day. The call that it was making is finished.
func (d *Day) stopIfOut(t *Trip) {
	for _, hold := range d.holdsOf(t) {
		if hold.End < problem.Never || hold.Start < t.Departure || hold.Start > t.Return {
			continue
		}
		k := t.next(hold.Start)
		for _, c := range t.Calls[k:] {
			for _, part := range c.Parts {
				if part.Pickup = 0; !t.collectsFrom(k, part) {
					t.Stranded = with(t.Stranded, part)
				}
			}
		}
		if t.stopped = true; hold.Start < t.Return && !slices.Contains(windowsOf(d.Former, t.Vehicle), hold) {
			d.cutBill(t, hold.Start)
		}
		if t.Calls = t.Calls[:k]; !t.Back {
			t.Runs, t.Return = t.runsUpTo(t.Departure), max(hold.Start, t.leg(k).Start)
			t.Breaks = t.breaksUpTo(t.Return)
			for i := range t.Breaks {
				t.Breaks[i].End = min(t.Breaks[i].End, t.Return)
			}
		}
	}
}

// cutBill takes off what a trip is paid by the kilometre and the hour for the part that it does not drive.
func (d *Day) cutBill(t *Trip, at problem.Seconds) {
	from, tariff := d.placeAt(t, at, true), &d.Problem.Types[t.Type].Tariff
	var metres float64
	for k := from.next; k <= len(t.Calls); k, from.share = k+1, 1 {
		if seconds, known := d.road(t, k); known && seconds > 0 {
			metres += from.share * float64(d.Problem.Leg(t.Type, d.placeOf(t, k-1), d.placeOf(t, k)).Metres)
		}
	}
	t.Bill.Cost = max(t.Bill.Cost-tariff.PerKm*metres/1000-tariff.PerHour*float64(t.Return-at)/3600, tariff.Minimum)
	t.Bill.Metres = max(t.Bill.Metres-int64(metres), 0)
}

// collectsFrom reports whether some goods are a transfer that a call from a position on was to collect.
func (t *Trip) collectsFrom(k int, goods Part) bool {
	return goods.ID != "" && slices.ContainsFunc(t.Calls[k:], func(c Call) bool {
		return c.Stop != goods.Stop && slices.ContainsFunc(c.Parts, func(part Part) bool { return part.ID == goods.ID && part.Pickup > 0 })
	})
}

// bringForward puts a reported call in the place of an earlier one with no event, if its time is nearer to that one's. The
// driver has then gone there first. It returns the position of the call.
func (d *Day) bringForward(t *Trip, k int) int {
	at, to := t.Calls[k].report.At, k
	for to > 0 && t.back == nil && !t.Calls[k].Reported && t.Calls[to-1].report == nil && at-t.Calls[to-1].Departure < t.Calls[to].Departure-at {
		to--
	}
	t.Calls = moved(t.Calls, k, to)
	if to < k || t.Calls[k].way.from != t.stopBefore(k) {
		d.redrive(t, place{next: to, clock: t.leg(to).Start, share: 1}, asPlanned)
	}
	if to < k {
		d.Warn(t.Calls[to].report.Path, "%s, about when it was due at stop %q, so that one counts as coming later", t.Calls[to].report, t.Calls[to+1].Stop)
	}
	return to
}

func moved(calls []Call, from, to int) []Call {
	c := calls[from]
	return slices.Insert(slices.Delete(calls, from, from+1), to, c)
}

// endAt sets the departure from a call, or else the return. If that is early, what led up to it is squeezed.
func (d *Day) endAt(t *Trip, k int, at, free problem.Seconds) {
	end, earliest := &t.Return, t.Return
	if k < len(t.Calls) {
		end, earliest = &t.Calls[k].Departure, t.Calls[k].Start
	}
	t.changed, t.LegLeft, t.Runs = true, 0, t.runsUpTo(t.Departure)
	if t.Breaks = t.breaksUpTo(earliest); at >= earliest {
		*end = at
		return
	}
	first := min(k, len(t.Calls))
	for first > 0 && t.Calls[first-1].Departure > at {
		first--
	}
	was := problem.Window{Start: t.leg(first).Start, End: *end}
	if was.Start > at {
		t.leaveAt(min(max(at-(was.End-was.Start), free+t.loading), at), free)
	}
	from := t.leg(first).Start
	t.Breaks = t.breaksUpTo(from)
	squeeze := func(time *problem.Seconds) {
		*time = from + problem.Seconds(int64(*time-was.Start)*int64(at-from)/int64(max(was.End-was.Start, 1)))
	}
	for i := first; i <= k && i < len(t.Calls); i++ {
		c := &t.Calls[i]
		squeeze(&c.Arrival)
		squeeze(&c.Start)
		squeeze(&c.Departure)
		c.Late = d.lateness(c)
	}
	*end = at
}

// Lateness words how late the calls of a trip are that have not begun.
func (t *Trip) Lateness(now problem.Seconds) (calls []string) {
	for _, c := range t.Calls[t.next(now):] {
		if c.Late > 0 {
			calls = append(calls, fmt.Sprintf("it is %s late at stop %q", words.Duration(c.Late), c.Stop))
		}
	}
	return calls
}
