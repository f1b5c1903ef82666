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
