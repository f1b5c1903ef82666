package route

import (
	"math"

	"github.com/atoll-routing/atoll/solver/problem"
)

// Traffic changes the speed while it lasts, in the middle of a leg too (Ichoua, Gendreau and Potvin,
// 2003). Summaries take the best speed of the day, and the scheduler the true one.

// traffic divides all time into periods of one speed. It is empty if the roads are always free.
type traffic struct {
	periods []period
	// fastest and slowest are factors on speed. They bracket 1.
	fastest, slowest float64
}

type period struct {
	end   int64
	speed float64
}

func newTraffic(jams []problem.Traffic) traffic {
	t := traffic{fastest: 1, slowest: 1}
	for _, jam := range jams {
		t.periods = append(t.periods, period{int64(jam.Window.Start), 1}, period{int64(jam.Window.End), jam.SpeedFactor})
		t.fastest, t.slowest = max(t.fastest, jam.SpeedFactor), min(t.slowest, jam.SpeedFactor)
	}
	return t
}

func (t *traffic) atBest(seconds problem.Seconds) problem.Seconds {
	if t.fastest > 1 {
		return problem.Seconds(float64(seconds) / t.fastest)
	}
	return seconds
}

func (t *traffic) atWorst(seconds problem.Seconds) int64 {
	return int64(math.Ceil(float64(seconds) / t.slowest))
}

// drive follows a leg, of which some seconds on free roads are left, until it ends or a deadline comes.
// It returns the time then, to the nearest second, and what is still left.
func (t *traffic) drive(now int64, left float64, deadline int64) (int64, float64) {
	for i := 0; ; i++ {
		p := period{math.MaxInt64, 1}
		if i < len(t.periods) {
			if p = t.periods[i]; p.end <= now {
				continue
			}
		}
		until, seconds := min(p.end, deadline), left/p.speed
		if seconds <= float64(until-now) {
			return now + int64(seconds+0.5), 0
		}
		// The conversion forbids a fused multiply-add, so every processor rounds alike.
		if now, left = until, left-float64(float64(until-now)*p.speed); now == deadline {
			return now, left
		}
	}
}
