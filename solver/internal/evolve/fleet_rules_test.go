package evolve

import (
	"testing"

	"github.com/atoll-routing/atoll/internal/solvertest"
)

// forEachFleetRule tries random plans with each rule of the real fleet alone, and with some of all the features.
func forEachFleetRule(t *testing.T, seeds int, all solvertest.Feature, check func(t *testing.T, seed int, features solvertest.Feature)) {
	t.Helper()
	for _, rule := range solvertest.FleetRules() {
		t.Run(rule.String(), func(t *testing.T) {
			t.Parallel()
			for seed := range solvertest.Seeds(seeds) {
				check(t, seed, rule)
			}
		})
	}
	t.Run("Combined", func(t *testing.T) {
		t.Parallel()
		for seed := range solvertest.Seeds(4 * seeds) {
			if seed%4 == 0 {
				check(t, seed, all)
			} else {
				check(t, seed, solvertest.SomeOf(solvertest.Rand(-seed), all))
			}
		}
	})
}

func TestTinyDaysOfTheFleetReachTheOptimum(t *testing.T) {
	t.Parallel()
	forEachFleetRule(t, 8, solvertest.Fleet|solvertest.Workday|solvertest.AllFeatures, func(t *testing.T, seed int, features solvertest.Feature) {
		t.Helper()
		checkBestDay(t, seed, solvertest.TinyDay(solvertest.Rand(seed), features))
	})
}

func TestPlansAroundAKnownScheduleAreServedInFull(t *testing.T) {
	t.Parallel()
	forEachFleetRule(t, 4, solvertest.AroundKnown, func(t *testing.T, seed int, features solvertest.Feature) {
		t.Helper()
		p, _ := solvertest.Known(solvertest.Rand(seed), 2+seed%4, features)
		var unserved int64
		for _, generations := range []int{1, 30} {
			found := run(t, replan(t, p, seed), generations, never)
			if solvertest.Check(t, p, found); found.Score.Unserved == 0 {
				return
			}
			unserved = found.Score.Unserved
		}
		t.Errorf("seed %d, %v: %d unserved", seed, features, unserved)
	})
}
