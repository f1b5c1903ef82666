package genetic

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/atoll-routing/atoll/internal/migration"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/tuning"
	"github.com/atoll-routing/atoll/solver/internal/island"
	"github.com/atoll-routing/atoll/solver/internal/paper/savings"
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

const (
	// seedPasses is how many passes of Meta-RaPS make a start. A plan of more than seedStops stops
	// gets fewer in proportion.
	seedPasses, seedStops = 200, 500
	// maxPopulationRoutes and maxPopulationVisits bound memory: a huge plan gets fewer individuals.
	maxPopulationRoutes, maxPopulationVisits = 1_000_000, 1_000_000
)

// Search is one population. It is an island.Search; a ring of them is the paper's parallel algorithm.
type Search struct {
	p      *problem.Problem
	params tuning.Genetic
	rng    *rand.Rand

	breeder *breeder
	decoder *decoder
	// population is sorted fittest first. It is empty until a Step has founded it.
	population []*individual
	// nursery is the memory that the next children are made in.
	nursery []*individual
	// early is the best migrant that came before there was a population.
	early *solution.Scored

	// unservable is the demand that the savings method leaves. Routes that leave more do not count
	// as feasible.
	unservable int64
	best       solution.Scored
	found      bool
}

var _ island.Search = (*Search)(nil)

// New returns a search of a valid problem with valid parameters.
func New(p *problem.Problem, params tuning.Genetic, rng *rand.Rand) *Search {
	return &Search{p: p, params: params, rng: rng}
}

// Step runs one generation. It reports false only if there is nothing to plan.
func (s *Search) Step(ctx context.Context, _ island.Clock) bool {
	if s.population == nil {
		return s.begin(ctx)
	}
	for _, child := range s.nursery {
		if s.breeder.breed(ctx, child, s.population); ctx.Err() != nil {
			return true
		}
		s.decoder.decode(child)
	}
	// The fittest few live on. They go behind the children, so that a child wins a tie and the
	// population can drift across the flat prices of a zone tariff.
	slices.Reverse(s.population)
	for i := range s.nursery {
		s.population[i], s.nursery[i] = s.nursery[i], s.population[i]
	}
	s.rank()
	return true
}

// begin makes the first generation, unless ctx ends first. It reports false if there is nothing to
// plan.
func (s *Search) begin(ctx context.Context) bool {
	seeder := savings.NewMetaRaPS(s.p, s.params.MetaRaPS, s.rng)
	varies := seeder.Step(ctx, island.Clock{})
	baseline, finished := seeder.Best()
	if !finished {
		return true
	}
	s.unservable = baseline.Score.Unserved
	model := route.NewSegments(s.p)
	s.breeder = newBreeder(s.p, model, s.params, s.rng, baseline.Solution)
	if len(s.breeder.stops) == 0 {
		s.offer(baseline)
		return false
	}
	s.decoder = newDecoder(s.p, model, s.params, baseline)
	if s.params.Start == tuning.StartMetaRaPS && varies {
		for pass := seedPasses * seedStops / max(len(s.breeder.stops), seedStops); pass > 1 && ctx.Err() == nil; pass-- {
			seeder.Step(ctx, island.Clock{})
		}
	}
	seed, _ := seeder.Best()
	if s.params.Start != tuning.StartRandom {
		s.offer(seed)
	}
	if s.populate(ctx, seed.Solution) && s.early != nil {
		s.Welcome(*s.early)
	}
	return true
}

func (s *Search) populate(ctx context.Context, seed solution.Solution) bool {
	routes := s.breeder.routes
	size := max(2, min(s.params.Population, maxPopulationRoutes/routes, maxPopulationVisits/(routes*s.breeder.randomLength)))
	population := make([]*individual, size)
	for i := range population {
		if ctx.Err() != nil {
			return false
		}
		population[i] = &individual{}
		if s.params.Start == tuning.StartRandom {
			s.breeder.randomize(population[i])
		} else {
			s.breeder.encode(population[i], seed)
		}
		s.decoder.decode(population[i])
	}
	s.population, s.nursery = population, make([]*individual, size-min(s.params.Parents, size/2))
	for i := range s.nursery {
		s.nursery[i] = &individual{}
	}
	s.rank()
	return true
}

// rank keeps the population's best feasible individual, and sorts it. Once more demand has been
// delivered than before, delivering less draws a penalty.
func (s *Search) rank() {
	for _, in := range s.population {
		if in.punctual && s.wants(in.score) {
			s.offer(solution.Scored{Solution: in.solution(), Score: in.score})
		}
	}
	if s.found && s.best.Score.Unserved < s.decoder.excused {
		s.decoder.excuse(s.best)
		for _, in := range s.population {
			s.decoder.decode(in)
		}
	}
	slices.SortStableFunc(s.population, func(a, b *individual) int { return cmp.Compare(a.utility, b.utility) })
}

func (s *Search) wants(score solution.Score) bool {
	return score.Unserved <= s.unservable && (!s.found || score.Better(s.best.Score))
}

func (s *Search) offer(candidate solution.Scored) {
	if s.wants(candidate.Score) {
		s.best, s.found = candidate, true
	}
}

// Best returns the best routes so far that keep every rule and deliver at least as much as the
// savings method. From a random start there may be none.
func (s *Search) Best() (solution.Scored, bool) { return s.best, s.found }

// Emigrants returns the fittest individuals that the verifier would pass.
func (s *Search) Emigrants(n int) []solution.Solution {
	var emigrants []solution.Solution
	for _, in := range s.population {
		if in.punctual && len(emigrants) < n {
			emigrants = append(emigrants, in.solution())
		}
	}
	return emigrants
}

// Welcome puts the migrant in the place of the least fit individual.
func (s *Search) Welcome(migrant solution.Scored) {
	s.offer(migrant)
	if s.population == nil {
		if s.early == nil || migrant.Score.Better(s.early.Score) {
			s.early = &migrant
		}
		return
	}
	weakest := s.population[len(s.population)-1]
	s.breeder.encode(weakest, migrant.Solution)
	s.decoder.decode(weakest)
	s.rank()
}

// DefaultMigration returns how the parallel algorithm trades individuals.
func DefaultMigration() migration.Policy { return migration.Policy{Interval: 50, Migrants: 2} }
