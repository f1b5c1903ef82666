package evolve

import (
	"reflect"
	"slices"
	"testing"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/internal/island"
)

func TestAMigrantBecomesTheBestAndJoinsThePopulation(t *testing.T) {
	p := solvertest.Day(solvertest.Rand(1), 40)
	migrant, host := run(t, newSearch(p, 1), 10, never), newSearch(p, 2)
	host.Welcome(migrant)
	if best, _ := host.Best(); migrant.Score.Better(best.Score) || len(host.population.members) != 1 {
		t.Errorf("the best is %+v among %d members, after a migrant of %+v", best.Score, len(host.population.members), migrant.Score)
	}
}

func TestIslandsTooBriefToBreedAloneShareOnePopulation(t *testing.T) {
	t.Parallel()
	// An initial individual takes 26 generations.
	const islands, generations = 3, 70
	p := solvertest.Day(solvertest.Rand(1), 80)
	var searches []*Search
	for i := range islands {
		searches = append(searches, newSearch(p, i))
		searches[i].Join(Team{ID: uint64(i), Size: func() int { return islands }})
	}
	var firstborn []solution.Scored
	spread := 0
	for generation := range generations {
		for _, s := range searches {
			s.Step(t.Context(), island.Clock{Progress: float64(generation) / generations, Patience: 1})
			if s.births == 1 && s.child.phase >= 1 {
				firstborn = append(firstborn, s.child.best)
			}
		}
		for i, s := range searches {
			migrant, err := solution.Judge(p, s.Emigrants(1)[0])
			if err != nil {
				t.Fatal(err)
			}
			next := searches[(i+1)%islands]
			if next.Welcome(migrant); next.isInFirstAnnealing() && len(next.population.members) > 0 {
				t.Fatalf("generation %d: unfinished routes have joined a population", generation)
			}
		}
		held := 0
		for _, member := range searches[0].population.members {
			if slices.ContainsFunc(firstborn, func(first solution.Scored) bool { return reflect.DeepEqual(first.Routes, member.Routes) }) {
				held++
			}
		}
		spread = max(spread, held)
	}
	// One that is too like a cheaper one is not held.
	if first := searches[0]; spread < 2 || first.births < 3 {
		t.Errorf("an island held %d of the %d first individuals, and had %d children", spread, islands, first.births)
	}
}
