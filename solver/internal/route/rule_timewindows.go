package route

import (
	"math"

	"github.com/atoll-routing/atoll/solver/problem"
)

// TimeSegment sums up the timing of consecutive visits, so that two can be merged in constant time
// (Vidal, Crainic, Gendreau and Prins, 2013).
type TimeSegment struct {
	// Duration is the least time from the start of the first service to the end of the last.
	Duration problem.Seconds
	// Earliest and Latest bound the starts that achieve it. A later start misses a window.
	Earliest, Latest problem.Seconds
}

// Reaches reports whether b can follow a after a drive. Times stay within problem.Never, so only
// this sum needs more than 32 bits.
func (a TimeSegment) Reaches(drive problem.Seconds, b TimeSegment) bool {
	return int64(a.Earliest)+int64(a.Duration)+int64(drive) <= int64(b.Latest)
}

// Merge joins two segments of which the first reaches the second.
func (a TimeSegment) Merge(drive problem.Seconds, b TimeSegment) TimeSegment {
	offset := a.Duration + drive
	wait := max(b.Earliest-offset-a.Latest, 0)
	return TimeSegment{
		Duration: offset + wait + b.Duration,
		Earliest: max(b.Earliest-offset, a.Earliest) - wait,
		Latest:   min(b.Latest-offset, a.Latest),
	}
}

func windowsOrAnyTime(windows []problem.Window) []problem.Window {
	if len(windows) == 0 {
		return []problem.Window{{End: problem.Never}}
	}
	return windows
}

// service returns the segment of a visit in one of the node's windows.
func (n *Node) service(window int) TimeSegment {
	return TimeSegment{Duration: n.Span.Duration, Earliest: n.windows[window].Start, Latest: n.windows[window].End}
}

// mergeTimes renews the segments that span any of the visits from one position to another, and
// reports whether every window is met.
func (m *Model) mergeTimes(t *Trip, from, to int) bool {
	times, last := t.times, len(t.times)-1
	if from == 0 {
		times[0].before = m.bases[t.Depot()].departure
	}
	sum := times[from].before
	for at := from; at <= last; at++ {
		v := &times[at]
		if !sum.Reaches(v.seconds, v.own) {
			return false
		}
		v.before, sum = sum, sum.Merge(v.seconds, v.own)
	}
	t.seconds = sum.Duration
	times[last].after = times[last].own
	at := min(to, last-1)
	for sum = times[at+1].after; at >= 0; at-- {
		sum = times[at].own.Merge(times[at+1].seconds, sum)
		times[at].after = sum
	}
	return true
}

// span returns the timing of a whole trip.
func (t *Trip) span() TimeSegment {
	first := &t.times[0]
	return first.before.Merge(first.seconds, first.after)
}

// EarliestReturn is that of a summarised trip in a Timed plan.
func (t *Trip) EarliestReturn() problem.Seconds {
	span := t.span()
	return span.Earliest + span.Duration
}

// fitWindow puts the requested stop between two segments. It returns the window that makes the
// whole shortest, and that duration.
func (e *Evaluator) fitWindow(before TimeSegment, previous, next NodeID, after TimeSegment) (best int, shortest problem.Seconds) {
	n, in, out := e.node, e.row.secondsIn[previous], e.row.secondsOut[next]
	shortest = tooLong
	for window := range n.windows {
		service := n.service(window)
		if !before.Reaches(in, service) {
			continue
		}
		served := before.Merge(in, service)
		if !served.Reaches(out, after) {
			break
		}
		seconds := served.Merge(out, after).Duration
		if seconds < shortest || seconds == shortest && e.rng.Chance(0.5) {
			best, shortest = window, seconds
		}
	}
	return best, shortest
}

// A visit of a Trip holds one of its stop's windows, which keeps every check constant in time.

// HasWindowChoice reports whether some stop on the trip has several windows.
func (m *Model) HasWindowChoice(t *Trip) bool {
	if m.severalWindows {
		for at := range t.Len() {
			if len(m.Nodes[t.Visits[at].Node].windows) > 1 {
				return true
			}
		}
	}
	return false
}

// ChooseWindows gives a trip the windows that make it shortest, if any choice works. The best
// departure is the first or the last allowed, or one that meets the edge of a window with no wait before it.
func (m *Model) ChooseWindows(t *Trip) {
	if !m.HasWindowChoice(t) {
		return
	}
	m.timeCalls(t)
	home := m.bases[t.Depot()].departure
	shortest, best := int64(math.MaxInt64), int64(home.Earliest)
	try := func(departure int64) {
		if departure < int64(home.Earliest) || departure > int64(home.Latest) {
			return
		}
		if back, ok := takeFirstWindows(m, t, departure); ok && back-departure < shortest {
			shortest, best = back-departure, departure
		}
	}
	try(best)
	try(int64(home.Latest))
	var offset int64
	for at := range t.Visits {
		offset += int64(t.times[at].seconds)
		for _, window := range m.Nodes[t.Visits[at].Node].windows {
			try(int64(window.Start) - offset)
			try(int64(window.End) - offset)
		}
		offset += int64(t.times[at].own.Duration)
	}
	takeFirstWindows(m, t, best)
}

// takeFirstWindows follows a trip from a departure, putting each visit in the first window still open.
func takeFirstWindows(m *Model, t *Trip, now int64) (back int64, ok bool) {
	for at := range t.Visits {
		if m.mayJoin(t.NodeBefore(at), t.Visits[at].Node) {
			continue
		}
		now += int64(t.times[at].seconds)
		n, window := &m.Nodes[t.Visits[at].Node], 0
		for now > int64(n.windows[window].End) {
			if window++; window == len(n.windows) {
				return 0, false
			}
		}
		own := &t.times[at].own
		own.Earliest, own.Latest = n.windows[window].Start, n.windows[window].End
		now = max(now, int64(own.Earliest)) + int64(own.Duration)
	}
	return now, true
}

// A Segment keeps every choice of windows open instead, as a list of time segments in order: who
// comes between two of them waits for the later one.

// mergeChoices appends to dst the timing of a, then a drive, then b.
func mergeChoices(dst, a []TimeSegment, drive problem.Seconds, b []TimeSegment) []TimeSegment {
	for _, starts := range a {
		for len(b) > 0 && starts.Earliest <= starts.Latest {
			if !starts.Reaches(drive, b[0]) {
				b = b[1:]
				continue
			}
			merged := starts.Merge(drive, b[0])
			if n := len(dst) - 1; n >= 0 && dst[n].Earliest+dst[n].Duration == merged.Earliest+merged.Duration {
				dst = dst[:n] // It begins earlier and ends no sooner.
			}
			dst = append(dst, merged)
			starts.Earliest = merged.Latest + 1
		}
	}
	return dst
}

func shortestChoice(choices []TimeSegment) problem.Seconds {
	duration := choices[0].Duration
	for _, s := range choices[1:] {
		duration = min(duration, s.Duration)
	}
	return duration
}
