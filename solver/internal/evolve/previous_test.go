package evolve

import (
	"reflect"
	"testing"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/internal/search"
	"github.com/atoll-routing/atoll/solver/problem"
)

func replan(t *testing.T, p *problem.Problem, seed int) *Search {
	t.Helper()
	m := search.NewModel(p, solution.Solution{})
	start := m.FirstRoutes(t.Context(), solution.Solution{})
	solvertest.Check(t, p, start)
	return New(m, start, solvertest.Rand(seed))
}

func TestAnyEditIsRepairedAndSearched(t *testing.T) {
	t.Parallel()
	for seed := range solvertest.Seeds(40) {
		rng := solvertest.Rand(seed)
		p := solvertest.Enrich(rng, solvertest.Plan(rng, 15), solvertest.Feature(seed)&solvertest.AllFeatures)
		p = solvertest.WithPrevious(p, run(t, newSearch(p, seed), 1, never).Routes, float64(rng.IntN(3)*20))
		solvertest.Disturb(rng, p)
		solvertest.Check(t, p, run(t, replan(t, p, seed), 8, never))
	}
}

func TestAnUneditedPlanStartsFromItsOwnRoutes(t *testing.T) {
	t.Parallel()
	for seed := range solvertest.Seeds(20) {
		p := solvertest.Day(solvertest.Rand(seed), 20)
		solved := run(t, newSearch(p, seed), 2, never)
		start := replan(t, solvertest.WithPrevious(p, solved.Routes, 10), seed).start
		if solved.Score.Better(start.Score) || start.Score.Penalty != 0 || start.VisitCount() != solved.VisitCount() {
			t.Errorf("seed %d: %+v became %+v", seed, solved.Score, start.Score)
		}
	}
}

func TestADeliveryMovesOnlyIfThatSavesMoreThanItsChangeCost(t *testing.T) {
	t.Parallel()
	line := solvertest.Line(3, 4)
	apart := []problem.Route{
		{Visits: []problem.Visit{{Stop: 0, Quantity: 3}}, Continues: 1},
		{Visits: []problem.Visit{{Stop: 1, Quantity: 4}}, Continues: 2},
	}
	saving := solution.Inspect(line, solution.Solution{Routes: apart}).Score.Cost - solvertest.Optimum(line).Cost

	if best := run(t, replan(t, solvertest.WithPrevious(line, apart, saving+1), 1), 6, never); !reflect.DeepEqual(best.Routes, apart) {
		t.Errorf("a change that costs more than it saves gave %+v", best)
	}
	if best := run(t, replan(t, solvertest.WithPrevious(line, apart, saving-1), 1), 6, never); len(best.Routes) != 1 || best.Score.Penalty != saving-1 {
		t.Errorf("a change that saves more than it costs gave %+v", best)
	}
}
