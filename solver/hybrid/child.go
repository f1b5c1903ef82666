package hybrid

import (
	"context"

	"github.com/atoll-routing/atoll/solver/ring"
	"github.com/atoll-routing/atoll/solver/solution"
)

// child is an individual while it is annealed.
type child struct {
	// phase runs from 0, hot, to 1, cold.
	phase float64
	// founder is true for a child of no parents, which starts hotter.
	founder bool
	// alone is true if this annealing is the whole run, or all that the islands have yet.
	alone bool
	// settling is true for the short, cool annealing of routes carried over from an earlier plan.
	settling     bool
	recombinedAt float64
	mother       []solution.Route
	best         solution.Scored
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
	case c.founder:
		length = b.founder
	}
	if isAll || b.left < (1-c.phase)*length+next {
		c.phase += (1 - c.phase) / max(b.left*(1-finishingMargin)-1, 1)
	} else {
		c.phase += 1 / length
	}
}

// conceive loads the next child into the engine.
func (s *Search) conceive(clock ring.Clock) {
	e, b, c := s.engine, &s.budget, &s.child
	s.poolArrivals()
	settled := c.settling
	if !settled {
		s.births++
	}
	*c = child{best: solution.Scored{Score: noScore}, recombinedAt: harvestFrom}
	switch {
	case s.births == 1 && !settled && len(e.problem.Previous) > 0 && clock.Progress < lateStart:
		c.settling = true
		e.load(s.best.Routes)
		s.thermostat = newThermostat(e)
	case s.births == 1:
		// An island that joins late starts as cool as the others are by now.
		c.founder, c.phase = true, clock.Progress
		if settled {
			c.mother = s.best.Routes
		}
		e.load(s.best.Routes)
		s.thermostat = newThermostat(e)
	case b.left < b.offspring || b.oneAnnealing:
		c.phase = max(1-b.left/b.offspring, 0)
		e.load(s.best.Routes)
	case b.left > 2*b.founder && (s.births <= b.founders || len(s.population.members) < 2 || e.rng.chance(lateFounderRate)):
		c.founder = true
		s.loadFounder()
	default:
		s.loadOffspring()
	}
	// The child's record must be its own work, not its mother.
	s.takeRecord()
	e.record.score, c.best.Score = noScore, noScore
}

func (s *Search) loadFounder() {
	if s.start.Score.Unserved > s.best.Score.Unserved || s.start.Score.Shortage > s.best.Score.Shortage {
		s.start = s.best
	}
	s.engine.load(s.start.Routes)
}

func (s *Search) loadOffspring() {
	e := s.engine
	if len(s.population.members) < 2 {
		s.child.mother = s.best.Routes
		e.load(s.best.Routes)
		return
	}
	mother, father := s.population.parents(&e.rng)
	s.child.mother = mother.Routes
	e.crossover(mother.Routes, father.Routes)
}

// finish takes the annealed child's best routes, gives them back whatever its mother did better,
// recombines them, and offers them to the population.
func (s *Search) finish(ctx context.Context, clock ring.Clock) {
	e, c := s.engine, &s.child
	if s.takeRecord(); c.best.Score == noScore {
		c.best = s.best
	}
	e.fadeTieBreaks(1)
	e.load(c.best.Routes)
	if c.mother != nil {
		e.absorb(c.mother)
	}
	s.recombine(ctx)
	e.promote(ctx)
	e.tidy()
	s.takeRecord()
	s.population.spacing = firstSpacing * (1 - clock.Progress)
	s.population.admit(c.best)
	s.newest = new(c.best.Solution)
}
