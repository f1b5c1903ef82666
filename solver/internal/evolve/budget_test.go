package evolve

import (
	"testing"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/internal/island"
	"github.com/atoll-routing/atoll/solver/internal/search"
)

func TestOnlyEnoughWorkInAllMakesAPopulation(t *testing.T) {
	// An initial individual of this day takes 360 generations.
	day, alone := search.NewModel(solvertest.Day(solvertest.Rand(1), 300), solution.Solution{}), crew{islands: 1}
	for name, c := range map[string]struct {
		generations, patience float64
		crew                  crew
		// initialCount is 0 for one annealing.
		initialCount int
	}{
		"short":                     {1000, 1, alone, 0},
		"long":                      {20_000, 1, alone, populationSize},
		"short but impatient":       {1000, 0.1, alone, 5},
		"short, on two islands":     {1000, 1, crew{islands: 2}, 0},
		"short, on four":            {1000, 1, crew{islands: 4}, 1},
		"short, on four that split": {1000, 1, crew{islands: 4, divides: true}, 0},
		"too short for any number":  {500, 1, crew{islands: 100}, 0},
		"long, on four":             {20_000, 1, crew{islands: 4}, 3},
	} {
		var b budget
		for generation := range 10 {
			b = budget{spent: b.spent}
			b.update(island.Clock{Progress: float64(generation) / c.generations, Patience: c.patience}, day, c.crew)
		}
		if b.oneAnnealing != (c.initialCount == 0) || b.initialCount != c.initialCount || b.initial > c.patience*c.generations {
			t.Errorf("%s: got %+v", name, b)
		}
	}
}

func TestBreakingTiesKeepsToItsShareOfTheRun(t *testing.T) {
	const generations = 150
	s := newSearch(solvertest.Day(solvertest.Rand(1), 30), 1)
	run(t, s, generations, func(solution.Scored) bool {
		// It is as if every child set a record.
		s.tiesUnbroken = true
		return false
	})
	// The last stretch may take twice its length.
	if spent := s.budget.spentOnTies; spent == 0 || spent > 3*tieShare*generations {
		t.Errorf("%v of %d generations broke ties", spent, generations)
	}
}

// A run by the clock can end before the last turn that was planned.
func TestTiesAreBrokenEarlyEvenIfNothingBeatsTheStart(t *testing.T) {
	const generations = 100
	s := newSearch(onRoads(3, func(int, int) float64 { return 1 }), 1)
	start := s.best.Score
	best := run(t, s, generations, func(solution.Scored) bool { return s.budget.spent > 0.8*generations })
	if best.Score != start || s.budget.spentOnTies == 0 {
		t.Errorf("from %v to %v, %v generations broke ties", start, best.Score, s.budget.spentOnTies)
	}
}
