package evolve

import (
	"slices"

	"github.com/atoll-routing/atoll/internal/migration"
	"github.com/atoll-routing/atoll/internal/solution"
)

// DefaultMigration is how often hybrid islands trade solutions unless told otherwise.
func DefaultMigration() migration.Policy { return migration.Policy{Interval: 10, Migrants: 1} }

// Emigrants returns members of the population, or the best until there are any. If the run is one annealing, the
// routes being annealed come first, since a record from an earlier, hotter moment would be of no use to a neighbour.
// While the plan is divided the token carries the routes, and only a new best emigrates.
func (s *Search) Emigrants(n int) []solution.Solution {
	emigrants := []solution.Solution{s.best.Solution}
	switch {
	case s.regional != nil:
		if s.emigrated == s.best.Score {
			return nil
		}
		s.emigrated = s.best.Score
	case s.child.alone && s.child.phase < 1:
		emigrants = slices.Insert(emigrants, 0, s.annealer.Current())
	case len(s.population.members) > 0:
		emigrants = s.population.emigrants(n)
	}
	return emigrants[:min(n, len(emigrants))]
}

// Welcome offers a migrant to the population. During the first annealing a migrant is likely to be unfinished too, and
// would make a poor parent. It is then only merged part by part, near the end of a lone annealing.
func (s *Search) Welcome(migrant solution.Scored) {
	s.keepIfBest(migrant)
	switch isAlone := s.child.alone && s.child.phase < 1; {
	case s.regional != nil:
	case isAlone && s.child.phase >= mergeFrom:
		s.annealer.Absorb(migrant.Routes)
	case !isAlone && !s.isInFirstAnnealing():
		s.population.admit(migrant)
	}
}
