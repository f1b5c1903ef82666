package hybrid

import (
	"slices"
	"testing"

	"github.com/atoll-routing/atoll/solver/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/ring"
	"github.com/atoll-routing/atoll/solver/solution"
)

func TestSurvivorsAreCheapAndUnlikeEachOther(t *testing.T) {
	p := solvertest.Line(1, 1, 1, 1)
	costing := func(cost float64, lists ...[]int) solution.Scored {
		return solution.Scored{Solution: solution.Solution{Routes: solvertest.Trips(p, lists...)}, Score: solution.Score{Cost: cost}}
	}
	group := population{spacing: 0.1}
	survived := []bool{
		group.admit(costing(20, []int{0, 1, 2, 3})),
		group.admit(costing(30, []int{0, 2}, []int{1, 3})),
		group.admit(costing(25, []int{3, 2, 1, 0})),
		group.admit(costing(10, []int{1, 3}, []int{2, 0})),
	}
	if want := []bool{true, true, false, true}; !slices.Equal(survived, want) {
		t.Errorf("survived: %v, want %v", survived, want)
	}
	if m := group.members; len(m) != 2 || m[0].Score.Cost != 10 || m[1].Score.Cost != 20 {
		t.Errorf("got %+v, want those costing 10 and 20", m)
	}
}

func TestCrossoverServesEveryOrder(t *testing.T) {
	p := solvertest.Day(solvertest.Rand(1), 40)
	s := newSearch(p, 1)
	mother, father := s.start, run(t, s, 3, never)
	for range 20 {
		s.annealer.Load(t.Context(), crossover(s.model.Routes, s.annealer.Rand(), mother.Routes, father.Routes))
		child := s.annealer.Record()
		if solvertest.Check(t, p, child); child.Score.Unserved != 0 {
			t.Fatalf("the child leaves %d unserved", child.Score.Unserved)
		}
	}
}

func TestOnlyALongRunHasAPopulation(t *testing.T) {
	day := NewModel(solvertest.Day(solvertest.Rand(1), 300), solution.Solution{})
	for name, c := range map[string]struct {
		generations, patience float64
		oneAnnealing          bool
	}{
		"short":               {1000, 1, true},
		"long":                {20_000, 1, false},
		"short but impatient": {1000, 0.1, false},
	} {
		var b budget
		for generation := range 10 {
			b.update(ring.Clock{Progress: float64(generation) / c.generations, Patience: c.patience}, day.sisr)
		}
		if b.oneAnnealing != c.oneAnnealing || b.initial > c.patience*c.generations/2 {
			t.Errorf("%s: got %+v", name, b)
		}
	}
}

func TestAMigrantBecomesTheBestAndJoinsThePool(t *testing.T) {
	p := solvertest.Day(solvertest.Rand(1), 40)
	migrant, host := run(t, newSearch(p, 1), 10, never), newSearch(p, 2)
	host.Welcome(migrant)
	host.conceive(t.Context(), ring.Clock{})
	if best, _ := host.Best(); migrant.Score.Better(best.Score) || host.annealer.PricingEffort() == 0 {
		t.Errorf("the best is %+v and the pool takes %d to price, after a migrant of %+v", best.Score, host.annealer.PricingEffort(), migrant.Score)
	}
}
