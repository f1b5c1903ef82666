// Package evolve is the default method: a genetic algorithm whose every individual is improved by
// simulated annealing over ruin-and-recreate moves, and by set partitioning over the routes seen
// so far. A run too short for a population is one annealing.
package evolve

import (
	"context"
	"math/rand/v2"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/internal/island"
	"github.com/atoll-routing/atoll/solver/internal/search"
)

// Search is one island's search. It implements island.Search.
type Search struct {
	model       *search.Model
	annealer    *search.Annealer
	rng         *rand.Rand
	start, best solution.Scored
	population  population
	// child is the individual being annealed, and births the number begun so far.
	child  child
	births int
	// tiesUnbroken is true until the ties of the present best are broken. A clock can skip the last turn for that.
	tiesUnbroken bool
	// enumerated is true once the exhaustive search has had its one try.
	enumerated bool

	emptying emptying
	budget   budget
	cooling  coolingSchedule
	// recombinedAt is the annealer's count of moves at the last recombination.
	recombinedAt uint64

	// ringSize counts the islands, this one included.
	ringSize func() int
	// member is nil unless the islands may divide the plan, and regional unless they do so now.
	member   *member
	regional *regionRun
	// unspent counts the generations since a region was last recombined.
	unspent float64
	// emigrated is the score of the last best that left while they did.
	emigrated solution.Score
}

// New starts a search from a feasible solution.
func New(m *search.Model, start solution.Scored, rng *rand.Rand) *Search {
	return &Search{
		model: m, annealer: search.NewAnnealer(m, rng), rng: rng, start: start, best: start,
		child: child{phase: 1}, tiesUnbroken: true, ringSize: func() int { return 1 },
	}
}

// Step makes one generation of moves.
func (s *Search) Step(ctx context.Context, clock island.Clock) bool {
	a, c := s.annealer, &s.child
	if !s.model.HasWork() {
		return false
	}
	s.budget.update(clock, s.model, crew{islands: s.ringSize(), divides: s.member != nil})
	if s.regional != nil {
		s.annealRegion(ctx, clock)
		return true
	}
	defer s.confer(ctx)
	if c.phase >= 1 {
		s.conceive(ctx, clock)
	}
	if c.breaksTies {
		s.breakTies(ctx)
		return true
	}
	if s.emptyVehicle(ctx, clock) {
		return true
	}
	a.Pooling, a.SlackRefund = c.phase >= poolFrom || !c.initial, s.cooling.slackRefund(c, 1)
	a.Anneal(ctx, s.cooling.temperature(c, 1), c.phase)
	c.advance(&s.budget, s.births == 1)
	switch {
	case c.phase >= 1:
		s.finish(ctx, clock)
	case c.alone && c.phase >= c.recombinedAt+recombineEvery && c.phase < 1-recombineEvery/2:
		c.recombinedAt = c.phase
		s.recombine(ctx)
	}
	return true
}

// Best returns the best solution so far, which is never worse than the start.
func (s *Search) Best() (solution.Scored, bool) {
	if s.births > 0 && s.annealer.RecordBeats(s.best) {
		s.takeRecord()
	}
	return s.best, true
}

func (s *Search) takeRecord() {
	if s.annealer.RecordBeats(s.child.best) {
		s.child.best = s.annealer.Record()
		s.keepIfBest(s.child.best)
	}
}

func (s *Search) keepIfBest(found solution.Scored) {
	if found.Beats(s.best) {
		s.best, s.tiesUnbroken = found, true
	}
}
