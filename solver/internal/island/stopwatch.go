package island

import (
	"time"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/ring"
)

// stopwatch measures a search against its limits.
type stopwatch struct {
	limits  ring.Limits
	started time.Time
	// endsAt is zero unless the search will be cut short.
	endsAt      time.Time
	generations int64

	best       *solution.Score
	improvedAt time.Time
	improvedIn int64
}

// lap notes the end of a generation, and the best score so far if one was found.
func (w *stopwatch) lap(now time.Time, best solution.Score, found bool) {
	w.generations++
	if found && (w.best == nil || best.Better(*w.best)) {
		w.best, w.improvedAt, w.improvedIn = &best, now, w.generations
	}
}

func (w *stopwatch) expired(now time.Time) bool {
	return reached(now.Sub(w.started), w.limits.Time) ||
		reached(w.generations, w.limits.Iterations) ||
		reached(now.Sub(w.improvedAt), w.limits.StallTime) ||
		reached(w.generations-w.improvedIn, w.limits.StallIterations)
}

func reached[T ~int64](used, limit T) bool { return limit > 0 && used >= limit }

func (w *stopwatch) progress(elapsed time.Duration) float64 {
	var byTime float64
	if w.limits.Time > 0 {
		byTime = min(float64(elapsed)/float64(w.limits.Time), 1)
	}
	if !w.endsAt.IsZero() {
		byTime = max(byTime, min(float64(elapsed)/float64(max(w.endsAt.Sub(w.started), 1)), 1))
	}
	if w.limits.Iterations == 0 {
		return byTime
	}
	// Time has a say only once it is well ahead, so a run that ends by iterations can be repeated.
	const lead = 0.2
	return max(float64(w.generations)/float64(w.limits.Iterations), (byTime-lead)/(1-lead))
}

func (w *stopwatch) clock(now time.Time) Clock {
	elapsed := now.Sub(w.started)
	clock := Clock{Progress: w.progress(elapsed), Patience: 1}
	if w.limits.GapPercent > 0 {
		// A search that is to stop at good routes must not keep those for its end.
		clock.Patience = 0.2
	}
	if clock.Progress == 0 {
		return clock
	}
	// The pace so far turns either stall limit into a share of the run.
	if w.limits.StallTime > 0 && elapsed > 0 {
		clock.Patience = min(clock.Patience, clock.Progress*float64(w.limits.StallTime)/float64(elapsed))
	}
	if w.limits.StallIterations > 0 && w.generations > 0 {
		clock.Patience = min(clock.Patience, clock.Progress*float64(w.limits.StallIterations)/float64(w.generations))
	}
	return clock
}
