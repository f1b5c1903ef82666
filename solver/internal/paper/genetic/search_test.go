package genetic

import (
	"context"
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/internal/tuning"
	"github.com/atoll-routing/atoll/solver/internal/island"
	"github.com/atoll-routing/atoll/solver/internal/paper/savings"
	"github.com/atoll-routing/atoll/solver/problem"
)

func from(start tuning.Start) tuning.Genetic {
	params := tuning.DefaultGenetic()
	params.Start, params.Population = start, 30
	return params
}

func evolve(ctx context.Context, p *problem.Problem, params tuning.Genetic, generations int) *Search {
	s := New(p, params, solvertest.Rand(1))
	for range generations {
		if !s.Step(ctx, island.Clock{}) {
			break
		}
	}
	return s
}

// An individual is called punctual exactly if the verifier passes it, and then their scores agree.
func TestIndividualsAgreeWithTheVerifier(t *testing.T) {
	for seed := range 150 {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			p := solvertest.Plan(solvertest.Rand(seed), seed%20)
			params := from([]tuning.Start{tuning.StartRandom, tuning.StartSavings, tuning.StartMetaRaPS}[seed%3])
			params.Selection = []tuning.Selection{tuning.SelectElite, tuning.SelectProportional}[seed%2]
			params.Population, params.Mutation = 5+seed%7, []float64{0, 0.0001, 0.02, 0.1, 1}[seed%5]
			s := evolve(t.Context(), p, params, 1)
			for i := 0; i < 20 && s.Step(t.Context(), island.Clock{}); i++ {
				for _, in := range s.population {
					if in.punctual {
						solvertest.Check(t, p, solution.Scored{Solution: in.solution(), Score: in.score})
					} else if _, err := solution.Verify(p, in.solution()); err == nil {
						t.Fatal("feasible routes draw a penalty for time")
					}
				}
			}
			best, found := s.Best()
			if found {
				solvertest.Check(t, p, best)
			}
			if baseline := savings.Solve(p).Score; params.Start != tuning.StartRandom && (!found || baseline.Better(best.Score)) {
				t.Errorf("a seeded start ends at %+v, behind savings at %+v", best.Score, baseline)
			}
		})
	}
}

// days are one that can be served in full, and others that cannot for each kind of cause.
var days = map[string]func(*problem.Problem){
	"servable": func(*problem.Problem) {},
	"closed stores": func(p *problem.Problem) {
		for i := range 10 {
			p.Stops[i].Windows, p.Stops[i].Demand = []problem.Window{{End: 1}}, 60
		}
	},
	"too few visits": func(p *problem.Problem) {
		for i := range 3 {
			p.Stops[i].MaxVisits, p.Stops[i].Demand = 1, 60
		}
	},
}

func day(change func(*problem.Problem)) *problem.Problem {
	p := solvertest.Day(solvertest.Rand(2), 40)
	change(p)
	return p
}

func TestASeededStartBeatsSavings(t *testing.T) {
	for name, change := range days {
		p := day(change)
		baseline := savings.Solve(p).Score
		if best, _ := evolve(t.Context(), p, from(tuning.StartSavings), 1500).Best(); !best.Score.Better(baseline) {
			t.Errorf("%s: %+v is no better than savings, %+v", name, best.Score, baseline)
		}
	}
}

func TestARandomStartReachesFeasibleRoutes(t *testing.T) {
	for name, change := range days {
		t.Run(name, func(t *testing.T) {
			p := day(change)
			s := evolve(t.Context(), p, from(tuning.StartRandom), 1)
			if s.found {
				t.Fatal("the first generation is feasible, so it is hardly random")
			}
			for i := 1; i < tuning.DefaultGenerations && !s.found; i++ {
				s.Step(t.Context(), island.Clock{})
			}
			best, found := s.Best()
			if want := savings.Solve(p).Score.Unserved; !found || best.Score.Unserved != want {
				t.Fatalf("found is %t, with %+v; want %d unserved", found, best.Score, want)
			}
			solvertest.Check(t, p, best)
		})
	}
}

func TestAShortFleetDoesNotRewardBrokenRules(t *testing.T) {
	p := day(func(p *problem.Problem) {
		p.Types[0].Count, p.Types[1].Count, p.Types[1].Capacity = 0, 3, 1000
	})
	s := evolve(t.Context(), p, from(tuning.StartSavings), 500)
	if fittest := s.population[0]; !fittest.punctual || fittest.score != s.best.Score {
		t.Errorf("the fittest has %+v and punctual %t; the best routes have %+v", fittest.score, fittest.punctual, s.best.Score)
	}
}

func TestTheSameSeedGivesTheSameRoutes(t *testing.T) {
	p := day(days["servable"])
	first, _ := evolve(t.Context(), p, from(tuning.StartMetaRaPS), 100).Best()
	second, _ := evolve(t.Context(), p, from(tuning.StartMetaRaPS), 100).Best()
	if diff := cmp.Diff(first, second); diff != "" {
		t.Error(diff)
	}
}

func TestAMigrantJoinsThePopulation(t *testing.T) {
	p := day(days["servable"])
	migrant, _ := evolve(t.Context(), p, from(tuning.StartSavings), 1500).Best()
	for _, generations := range []int{0, 3} {
		s := evolve(t.Context(), p, from(tuning.StartRandom), generations)
		s.Welcome(migrant)
		s.Step(t.Context(), island.Clock{})
		emigrants := s.Emigrants(1)
		if len(emigrants) != 1 {
			t.Fatalf("after %d generations: got %d emigrants, want 1", generations, len(emigrants))
		}
		if score, err := solution.Verify(p, emigrants[0]); err != nil || migrant.Score.Better(score) {
			t.Errorf("after %d generations: the emigrant has %+v, %v; the migrant had %+v", generations, score, err, migrant.Score)
		}
	}
}

func TestADayWithNothingToDeliverEndsAtOnce(t *testing.T) {
	s := New(solvertest.Line(0, 0), from(tuning.StartRandom), solvertest.Rand(1))
	more := s.Step(t.Context(), island.Clock{})
	if best, found := s.Best(); more || !found || len(best.Routes) > 0 {
		t.Errorf("more is %t and found is %t, with %+v", more, found, best)
	}
}

func TestACancelledStepChangesNothing(t *testing.T) {
	p := day(days["servable"])
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, found := evolve(cancelled, p, from(tuning.StartSavings), 1).Best(); found {
		t.Error("a cancelled start left routes")
	}
	s := evolve(t.Context(), p, from(tuning.StartSavings), 10)
	before := s.Emigrants(tuning.MaxPopulation)
	s.Step(cancelled, island.Clock{})
	if diff := cmp.Diff(before, s.Emigrants(tuning.MaxPopulation)); diff != "" {
		t.Error(diff)
	}
}

func BenchmarkGeneration(b *testing.B) {
	s := evolve(b.Context(), solvertest.Day(solvertest.Rand(1), 300), tuning.DefaultGenetic(), 1)
	b.ReportAllocs()
	for b.Loop() {
		s.Step(b.Context(), island.Clock{})
	}
}
