package hybrid

import (
	"context"

	"github.com/atoll-routing/atoll/solver/ring"
	"github.com/atoll-routing/atoll/solver/solution"
)

// DefaultMigration is how often hybrid islands trade solutions unless told otherwise.
func DefaultMigration() ring.Migration { return ring.Migration{Interval: 10, Migrants: 1} }

// Emigrants returns the routes being annealed if the run is one annealing, since a record from an
// earlier, hotter moment would be of no use to a neighbour. Otherwise it returns the newest child.
// The best follow. While the plan is divided the token carries the routes, and only a new best emigrates.
func (s *Search) Emigrants(n int) []solution.Solution {
	if s.shift != nil {
		if s.emigrated == s.best.Score {
			return nil
		}
		s.emigrated = s.best.Score
		return []solution.Solution{s.best.Solution}
	}
	var emigrants []solution.Solution
	if s.child.alone && s.child.phase < 1 {
		emigrants = append(emigrants, s.annealer.Current())
	} else if s.newest != nil {
		emigrants, s.newest = append(emigrants, *s.newest), nil
	}
	emigrants = append(emigrants, s.best.Solution)
	for _, member := range s.population.members {
		if s.best.Score.Better(member.Score) {
			emigrants = append(emigrants, member.Solution)
		}
	}
	return emigrants[:min(n, len(emigrants))]
}

// Welcome merges a migrant into a lone annealing, region by region, or offers it to the population.
func (s *Search) Welcome(migrant solution.Scored) {
	s.keepIfBest(migrant)
	switch c := &s.child; {
	case s.shift != nil:
	case c.alone && c.phase < mergeFrom:
		s.annealer.Study(migrant.Routes)
	case c.alone && c.phase < 1:
		s.annealer.Absorb(migrant.Routes)
	case s.population.admit(migrant) && len(s.arrivals) < populationSize:
		s.arrivals = append(s.arrivals, migrant.Solution)
	}
}

// poolArrivals uses the annealer, so it runs between two children.
func (s *Search) poolArrivals(ctx context.Context) {
	for _, migrant := range s.arrivals {
		s.annealer.Load(ctx, migrant.Routes)
		s.annealer.PoolAll()
	}
	s.arrivals = nil
}
