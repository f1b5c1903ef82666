package solvertest

import (
	"testing"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

func TestProblemsAreValid(t *testing.T) {
	for seed := range 200 {
		rng := Rand(seed)
		for _, p := range []*problem.Problem{Plan(rng, seed%30), Tiny(rng), Day(rng, seed%30), Enrich(rng, Plan(rng, seed%30), AllFeatures)} {
			if err := p.Validate(); err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
		}
	}
}

func TestOptimum(t *testing.T) {
	for name, test := range map[string]struct {
		change func(*problem.Problem)
		want   solution.Score
	}{
		"splits the middle stop": {func(*problem.Problem) {}, solution.Score{Cost: 140 + 160}},
		"never splits": {func(p *problem.Problem) {
			for i := range p.Stops {
				p.Stops[i].MaxVisits = 1
			}
		}, solution.Score{Cost: 120 + 140 + 160}},
		"fills its one truck nearby": {func(p *problem.Problem) { p.Types[0].Count = 1 }, solution.Score{Unserved: 10, Cost: 140}},
		"drives further for a priority": {func(p *problem.Problem) {
			p.Types[0].Count, p.Stops[2].Priority = 1, 1
		}, solution.Score{Unserved: 10, Cost: 160, Shortage: solution.Shortage("").Then(0, 10)}},
		"skips what costs more than it earns": {func(p *problem.Problem) {
			p.Stops[2].Optional, p.Stops[2].SkipCost = true, 39
		}, solution.Score{Cost: 120 + 140, Penalty: 39}},
		"fills by weight": {func(p *problem.Problem) {
			p.Measures, p.Types[0].Limits, p.Stops[2].Loads = []string{"kg"}, []float64{400}, []float64{700}
		}, solution.Score{Cost: 160 + 160}},
		"makes no small delivery": {func(p *problem.Problem) {
			p.Stops[0].MinDelivery, p.Stops[1].MinDelivery, p.Stops[2].MinDelivery = 4, 4, 4
		}, solution.Score{Cost: 120 + 140 + 160}},
		"does not come back": {func(p *problem.Problem) { p.Types[0].OpenEnd = true }, solution.Score{Cost: 120 + 130}},
	} {
		t.Run(name, func(t *testing.T) {
			p := Line(7, 6, 7)
			test.change(p)
			if got := Optimum(p); got != test.want {
				t.Errorf("got %+v, want %+v", got, test.want)
			}
		})
	}
}

func TestOptimumVisitsSplitsNoOrderForNothing(t *testing.T) {
	p := Line(5, 5, 5, 5)
	p.Types[0].Tariff.PerKm = 0
	if score, visits := OptimumVisits(p); score.Cost != 200 || visits != 4 {
		t.Errorf("got %+v with %d visits, want 200 with 4", score, visits)
	}
}

func TestEachFeatureOftenChangesTheOptimum(t *testing.T) {
	const seeds = 200
	for _, feature := range []Feature{Priorities, Loads, Splits, Shifts} {
		changed := 0
		for seed := range seeds {
			rng := Rand(seed)
			if p := Tiny(rng); Optimum(p) != Optimum(Enrich(rng, p, feature)) {
				changed++
			}
		}
		if t.Logf("feature %d changes %d of %d", feature, changed, seeds); changed < seeds/4 {
			t.Fail()
		}
	}
}
