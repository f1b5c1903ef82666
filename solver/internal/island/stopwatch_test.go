package island

import (
	"math"
	"testing"
	"time"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/ring"
)

func TestStopwatch(t *testing.T) {
	// Each case has run 10 generations of a second, and last improved in the fourth.
	for name, c := range map[string]struct {
		limits  ring.Limits
		expired bool
		clock   Clock
	}{
		"time left":              {ring.Limits{Time: 40 * time.Second}, false, Clock{0.25, 1}},
		"time spent":             {ring.Limits{Time: 10 * time.Second}, true, Clock{1, 1}},
		"iterations left":        {ring.Limits{Iterations: 20}, false, Clock{0.5, 1}},
		"iterations spent":       {ring.Limits{Iterations: 10}, true, Clock{1, 1}},
		"iterations come first":  {ring.Limits{Time: 25 * time.Second, Iterations: 20}, false, Clock{0.5, 1}},
		"time comes first":       {ring.Limits{Time: 20 * time.Second, Iterations: 1000}, false, Clock{0.375, 1}},
		"patient by time":        {ring.Limits{Time: 100 * time.Second, StallTime: 7 * time.Second}, false, Clock{0.1, 0.07}},
		"stalled by time":        {ring.Limits{Time: 100 * time.Second, StallTime: 6 * time.Second}, true, Clock{0.1, 0.06}},
		"patient by generations": {ring.Limits{Iterations: 100, StallIterations: 7}, false, Clock{0.1, 0.07}},
		"stalled by generations": {ring.Limits{Iterations: 100, StallIterations: 6}, true, Clock{0.1, 0.06}},
	} {
		t.Run(name, func(t *testing.T) {
			now := time.Unix(0, 0)
			watch := stopwatch{limits: c.limits, started: now, improvedAt: now}
			for generation := 1; generation <= 10; generation++ {
				now = now.Add(time.Second)
				watch.lap(now, solution.Score{Cost: float64(max(4-generation, 0))}, true)
			}
			if got := watch.expired(now); got != c.expired {
				t.Errorf("expired = %v, want %v", got, c.expired)
			}
			if got := watch.clock(now); math.Abs(got.Progress-c.clock.Progress)+math.Abs(got.Patience-c.clock.Patience) > 1e-9 {
				t.Errorf("clock = %+v, want %+v", got, c.clock)
			}
		})
	}
}

func TestProgressHurriesToAnEarlyEnd(t *testing.T) {
	now := time.Now()
	for end, want := range map[time.Duration]float64{8 * time.Second: 0.5, time.Minute: 0.4, time.Second: 1, -time.Second: 1} {
		watch := stopwatch{limits: ring.Limits{Time: 10 * time.Second}, started: now, endsAt: now.Add(end)}
		if got := watch.progress(4 * time.Second); got != want {
			t.Errorf("ending after %v: got %v, want %v", end, got, want)
		}
	}
}
