package solution

import (
	"math"
	"sort"

	"github.com/atoll-routing/atoll/solver/problem"
)

// trafficFrom drops the traffic that is over at a time.
func trafficFrom(traffic []problem.Traffic, now int64) []problem.Traffic {
	return traffic[sort.Search(len(traffic), func(i int) bool { return int64(traffic[i].Window.End) > now }):]
}

// Arrive returns, to the nearest second, when a drive ends that takes the given seconds on free roads.
func Arrive(traffic []problem.Traffic, now int64, seconds float64) int64 {
	for _, t := range trafficFrom(traffic, now) {
		jam := spanOf(t.Window)
		if free := float64(max(jam.from-now, 0)); seconds > free {
			now, seconds = max(now, jam.from), seconds-free
		} else {
			break
		}
		// The conversion forbids a fused multiply-add, so every processor rounds alike.
		reach := float64(float64(jam.to-now) * t.SpeedFactor)
		if seconds <= reach {
			seconds /= t.SpeedFactor
			break
		}
		now, seconds = jam.to, seconds-reach
	}
	return now + int64(math.Floor(seconds+0.5))
}

// covered returns how many seconds of a leg on free roads a vehicle covers while it drives for a span.
func covered(traffic []problem.Traffic, drive span) float64 {
	seconds := float64(drive.seconds())
	for _, t := range trafficFrom(traffic, drive.from) {
		if int64(t.Window.Start) >= drive.to {
			break
		}
		seconds += float64(float64(drive.overlap(spanOf(t.Window))) * (t.SpeedFactor - 1))
	}
	return seconds
}

// Fastest returns the largest factor on speed at any time of day.
func Fastest(traffic []problem.Traffic) float64 {
	factor := 1.0
	for _, t := range traffic {
		factor = max(factor, t.SpeedFactor)
	}
	return factor
}

// turningVisits bounds the visits of a trip at which quickestDeparture looks for a turn.
const turningVisits = 64

// quickestDeparture returns the departure that makes the trip shortest, or the earliest if none is in time.
// The duration is linear in the departure, but for where some moment of the trip meets the edge of a window
// or of the traffic. Leaving later brings no moment forward, so bisection finds each of those turns.
func (v *verifier) quickestDeparture(times []problem.VisitTimes, leaving span, end int64) int64 {
	var departure, back int64
	leave := func(at int64) (inTime bool) {
		departure = at
		back, inTime = v.drive(at, times)
		return inTime && back <= end
	}
	// lastThat takes a test that holds of the first departure.
	lastThat := func(holds func(at int64) bool) int64 {
		return leaving.from + int64(sort.Search(int(leaving.seconds()), func(i int) bool { return !holds(leaving.from + int64(i) + 1) }))
	}
	if !leave(leaving.from) {
		return leaving.from
	}
	best := span{departure, back}
	try := func(at int64) {
		if leave(at); back-at < best.seconds() || back-at == best.seconds() && at < best.from {
			best = span{at, back}
		}
	}
	leaving.to = lastThat(leave)
	try(leaving.to)
	var jams []problem.Window
	for _, t := range v.p.Traffic {
		jams = append(jams, t.Window)
	}
	tryEdges := func(moment func() int64, windows []problem.Window) {
		at := func(departure int64) int64 { leave(departure); return moment() }
		first, last := at(leaving.from), at(leaving.to)
		for _, w := range windows {
			for _, edge := range [...]int64{int64(w.Start), int64(w.End)} {
				if first <= edge && edge < last {
					try(lastThat(func(departure int64) bool { return at(departure) <= edge }))
				}
			}
		}
	}
	tryEdges(func() int64 { return departure }, jams)
	tryEdges(func() int64 { return back }, jams)
	for i := 0; i < len(times); i += 1 + len(times)/turningVisits {
		arrival := func() int64 { return int64(times[i].Arrival) }
		tryEdges(arrival, v.stays[i].windows)
		tryEdges(arrival, jams)
		tryEdges(func() int64 { return int64(times[i].Departure) }, jams)
	}
	return best.from
}
