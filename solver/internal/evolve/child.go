package evolve

import (
	"context"
	"math"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/internal/exhaustive"
	"github.com/atoll-routing/atoll/solver/internal/island"
	"github.com/atoll-routing/atoll/solver/internal/search"
	"github.com/atoll-routing/atoll/solver/problem"
)

// child is an individual while it is annealed.
type child struct {
	// phase runs from 0, hot, to 1, cold.
	phase float64
	// initial is true for a child of no parents, which starts hotter.
	initial bool
	// alone is true if this annealing is the whole run, or all that the islands have yet.
	alone bool
	// settling is true for the short, cool annealing of routes carried over from an earlier plan.
	settling bool
	// breaksTies is true for the moves that look for the best of the routes with the best cost.
	breaksTies   bool
	recombinedAt float64
	// generations is the length of the annealing, as last estimated.
	generations float64
	mother      []problem.Route
	best        solution.Scored
}

// advance cools the child by a generation. The last child is fitted to the time left, less a margin
// for its recombination.
func (c *child) advance(b *budget, isFirst bool) {
	length, next := b.offspring, b.offspring/2
	c.alone = isFirst && b.oneAnnealing
	isAll := c.alone
	switch {
	case c.settling:
		length, c.alone, isAll = b.settling, true, false
	case c.initial:
		length = b.initial
	}
	if isAll {
		length = b.spent + b.left
	}
	c.generations = length
	if left := b.left - b.ties; isAll || left < (1-c.phase)*length+next {
		c.phase += (1 - c.phase) / max(left-finishingMargin*min(length, math.MaxFloat32)-1, 1)
	} else {
		c.phase += 1 / length
	}
}

// conceive loads the next child into the annealer.
func (s *Search) conceive(ctx context.Context, clock island.Clock) {
	a, b, c := s.annealer, &s.budget, &s.child
	if s.births > 0 && !c.settling && (s.tiesUnbroken && s.births > b.initialCount && b.affordsTies() || b.left < 2*b.ties) {
		s.startBreakingTies(ctx)
		return
	}
	settled := c.settling
	if !settled {
		s.births++
	}
	*c = child{best: solution.Scored{Score: search.NoScore}, recombinedAt: poolFrom}
	switch {
	case s.births == 1 && !settled && len(s.model.Routes.Problem.Previous) > 0 && clock.Progress < lateStart:
		c.settling = true
		a.Load(ctx, s.best.Routes)
		s.cooling = newCoolingSchedule(a, s.model)
	case s.births == 1:
		// An island that joins late starts as cool as the others are by now.
		c.initial, c.phase = true, clock.Progress
		if settled {
			c.mother = s.best.Routes
		}
		a.Load(ctx, s.best.Routes)
		s.cooling = newCoolingSchedule(a, s.model)
	case b.left < b.offspring:
		c.phase = max(1-b.left/b.offspring, 0)
		a.Load(ctx, s.best.Routes)
	case b.left > 2*b.initial && (s.births <= b.initialCount || s.hasConverged()):
		c.initial = true
		s.loadInitial(ctx)
	default:
		s.loadOffspring(ctx)
	}
	// The child's record must be its own work, not its mother.
	s.takeRecord()
	a.ForgetRecord()
	c.best.Score = search.NoScore
}

// hasConverged is true if no two members are left to cross. After one birth, the others' children are still on their way.
func (s *Search) hasConverged() bool { return len(s.population.members) < 2 && s.births > 2 }

// IsWarmingUp is true until the first offspring, and throughout a run that is one annealing.
func (s *Search) IsWarmingUp() bool {
	return s.budget.oneAnnealing || s.births <= s.budget.initialCount
}

// isInFirstAnnealing is true of the one annealing that islands can share by dividing the plan.
func (s *Search) isInFirstAnnealing() bool {
	return s.births == 1 && s.child.initial && s.child.phase < 1
}

func (s *Search) loadInitial(ctx context.Context) {
	if s.start.Score.Unserved > s.best.Score.Unserved || s.start.Score.Shortage > s.best.Score.Shortage {
		s.start = s.best
	}
	s.annealer.Load(ctx, s.start.Routes)
}

// loadOffspring starts from a cross of two members, or from a copy of one, which the annealing then mutates.
func (s *Search) loadOffspring(ctx context.Context) {
	a, c := s.annealer, &s.child
	if len(s.population.members) < 2 {
		c.mother = s.best.Routes
		a.Load(ctx, c.mother)
		return
	}
	mother, father := s.population.parents(a.Rand())
	routes := mother.Routes
	if c.mother = routes; a.Rand().Chance(s.model.Params.CrossoverRate) {
		routes = crossover(s.model.Routes, a.Rand(), routes, father.Routes)
	}
	a.Load(ctx, routes)
}

// finish takes the annealed child's best routes, gives them back whatever its mother did better,
// recombines them, and offers them to the population.
func (s *Search) finish(ctx context.Context, clock island.Clock) {
	a, c := s.annealer, &s.child
	if s.takeRecord(); c.best.Score == search.NoScore {
		c.best = s.best
	}
	a.FadeTieBreaks(1)
	a.Load(ctx, c.best.Routes)
	if c.mother != nil && s.model.Params.MotherMerge {
		a.Absorb(c.mother)
	}
	s.recombine(ctx)
	a.Promote(ctx)
	if !s.enumerated && s.model.Params.Exhaustive {
		s.enumerated = true
		a.Absorb(exhaustive.Solve(ctx, s.model.Routes, s.best.Score))
	}
	s.takeRecord()
	s.population.spacing = firstSpacing * (1 - clock.Progress)
	s.population.admit(c.best)
}

// recombine improves the annealer's solution with routes from its pool, if enough effort is earned.
func (s *Search) recombine(ctx context.Context) {
	a := s.annealer
	effort := s.effortFor(float64(a.Moves() - s.recombinedAt))
	if isLast := s.child.phase >= 1 && s.budget.left < s.budget.offspring; isLast || effort >= a.PricingEffort() {
		a.Recombine(ctx, effort, s.rng)
		s.recombinedAt = a.Moves()
	}
}

// effortFor returns what set partitioning may spend. Moves earn that and not the clock, so that a run can be repeated.
func (s *Search) effortFor(moves float64) int {
	return int(s.model.Params.PartitionShare * effortPerMove * moves)
}
