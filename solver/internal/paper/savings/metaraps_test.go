package savings

import (
	"context"
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/internal/tuning"
	"github.com/atoll-routing/atoll/solver/internal/island"
	"github.com/atoll-routing/atoll/solver/problem"
)

var variants = map[string]tuning.MetaRaPS{
	"paper":       tuning.DefaultMetaRaPS(),
	"priority":    {PH: 1, Priority: 0.5, Restriction: 0.05},
	"improvement": {PH: 1, Priority: 1, Improvement: 1},
	"everything":  {PH: 0.8, Priority: 0, Restriction: 0.2, Improvement: 1},
}

func run(ctx context.Context, p *problem.Problem, params tuning.MetaRaPS, passes int) *MetaRaPS {
	m := NewMetaRaPS(p, params, solvertest.Rand(1))
	for range passes {
		m.Step(ctx, island.Clock{})
	}
	return m
}

func TestEveryPassAtPH1IsTheSavingsMethod(t *testing.T) {
	params := tuning.DefaultMetaRaPS()
	params.PH = 1
	for seed := range 100 {
		p := solvertest.Plan(solvertest.Rand(seed), 25)
		if NewMetaRaPS(p, params, solvertest.Rand(1)).Step(t.Context(), island.Clock{}) {
			t.Fatal("Step offers more passes, though all are the same")
		}
		if diff := cmp.Diff(Solve(p), run(t.Context(), p, params, 3).builder.solution()); diff != "" {
			t.Fatalf("seed %d (-savings +pass):\n%s", seed, diff)
		}
	}
}

func TestEveryPassIsFeasible(t *testing.T) {
	for name, params := range variants {
		for seed := range 120 {
			t.Run(fmt.Sprint(name, seed), func(t *testing.T) {
				p := solvertest.Plan(solvertest.Rand(seed), seed%30)
				if seed%2 == 1 {
					p = solvertest.Enrich(solvertest.Rand(seed), p, solvertest.AllFeatures)
				}
				m := run(t.Context(), p, params, 1)
				for range 4 {
					m.Step(t.Context(), island.Clock{})
					solvertest.Check(t, p, m.builder.solution())
					solvertest.Check(t, p, m.best)
				}
			})
		}
	}
}

func TestMetaRaPSBeatsSavings(t *testing.T) {
	p := solvertest.Day(solvertest.Rand(2), 60)
	baseline := Solve(p).Score
	for name, params := range variants {
		if best, _ := run(t.Context(), p, params, 60).Best(); !best.Score.Better(baseline) {
			t.Errorf("%s: %+v is no better than savings, %+v", name, best.Score, baseline)
		}
	}
}

func TestACancelledPassIsDroppedAndTheNextIsWhole(t *testing.T) {
	p := solvertest.Day(solvertest.Rand(1), 60)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	m := run(cancelled, p, tuning.DefaultMetaRaPS(), 1)
	if _, found := m.Best(); found || len(m.Emigrants(1)) > 0 {
		t.Fatal("a cancelled pass left a solution")
	}
	m.Step(t.Context(), island.Clock{})
	if best, _ := m.Best(); !cmp.Equal(best, Solve(p)) {
		t.Error("the first whole pass is not the savings method")
	}
}

func TestWelcomeKeepsTheBetter(t *testing.T) {
	p := solvertest.Day(solvertest.Rand(2), 60)
	better, _ := run(t.Context(), p, tuning.DefaultMetaRaPS(), 60).Best()
	m := run(t.Context(), p, tuning.DefaultMetaRaPS(), 1)
	m.Welcome(better)
	m.Welcome(Solve(p))
	if diff := cmp.Diff([]solution.Solution{better.Solution}, m.Emigrants(3)); diff != "" {
		t.Error(diff)
	}
}
