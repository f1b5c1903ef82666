package route

import (
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// Traffic changes the speed while it lasts, in the middle of a leg too (Ichoua, Gendreau and Potvin,
// 2003). Summaries take the best speed of the day, and the scheduler the true one.

// traffic divides all time into periods of one speed.
type traffic struct {
	periods []period
	// fastest and slowest are factors on speed. They bracket 1.
	fastest, slowest float64
}

type period struct {
	start, end int64
	speed      float64
}

func newTraffic(jams []problem.Traffic) traffic {
	t, now := traffic{fastest: 1, slowest: 1}, int64(-endless)
	extend := func(end int64, speed float64) {
		if end > now {
			t.periods, now = append(t.periods, period{now, end, speed}), end
		}
	}
	for _, jam := range jams {
		extend(int64(jam.Window.Start), 1)
		extend(int64(jam.Window.End), jam.SpeedFactor)
		t.fastest, t.slowest = max(t.fastest, jam.SpeedFactor), min(t.slowest, jam.SpeedFactor)
	}
	extend(2*endless, 1)
	return t
}

func (t *traffic) varies() bool { return t.fastest > t.slowest }

func (t *traffic) atBest(seconds problem.Seconds) problem.Seconds {
	return problem.Seconds(t.least(int64(seconds)))
}

// least and most bound the length of a drive.
func (t *traffic) least(seconds int64) int64 {
	if t.fastest > 1 {
		return int64(float64(seconds) / t.fastest)
	}
	return seconds
}

func (t *traffic) most(seconds int64) int64 {
	if t.slowest < 1 && seconds > 0 {
		return int64(float64(seconds)/t.slowest) + 1
	}
	return seconds
}

// drive has a driver follow a leg, of which some seconds on free roads are left, until it ends or a deadline
// comes. It returns what is then still left. The leg ends at the nearest second.
func (t *traffic) drive(d *driver, left float64, deadline int64) float64 {
	now := d.now
	for {
		p := &t.periods[d.period]
		if p.end <= now {
			d.period++
			continue
		}
		until, seconds := min(p.end, deadline), left/p.speed
		if room := float64(until - now); seconds <= room || until == deadline && seconds < room+0.5 {
			now, left = now+int64(seconds+0.5), 0
			break
		}
		// The conversion forbids a fused multiply-add, so every processor rounds alike.
		if now, left = until, left-float64(float64(until-now)*p.speed); now == deadline {
			break
		}
	}
	seconds := now - d.now
	d.now, d.driven = now, d.driven+seconds
	d.tired[atWheel] += seconds
	d.tired[onDuty] += seconds
	return left
}

// from returns the periods that are not over at a time.
func (t *traffic) from(now int64) []period {
	return t.periods[slices.IndexFunc(t.periods, func(p period) bool { return p.end > now }):]
}

// leaveBy returns the last time at which to begin a drive that is to end by another.
func (t *traffic) leaveBy(arrival, drive int64) int64 {
	if drive == 0 {
		return arrival
	}
	left := float64(drive)
	for i := len(t.periods) - 1; ; i-- {
		p := &t.periods[i]
		if p.start >= arrival {
			continue
		}
		if seconds := left / p.speed; seconds <= float64(arrival-p.start) {
			whole := int64(seconds)
			return arrival - whole - int64(one(float64(whole) < seconds))
		}
		arrival, left = p.start, left-float64(float64(arrival-p.start)*p.speed)
	}
}
