package savings

import (
	"context"
	"math/rand/v2"

	"github.com/atoll-routing/atoll/internal/migration"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/tuning"
	"github.com/atoll-routing/atoll/solver/internal/island"
	"github.com/atoll-routing/atoll/solver/problem"
)

// MetaRaPS repeats the savings method with chance, and keeps the best pass. It is an island.Search.
type MetaRaPS struct {
	p      *problem.Problem
	params tuning.MetaRaPS
	rng    *rand.Rand

	builder  *builder
	improver *improver
	best     solution.Scored
	found    bool
}

var _ island.Search = (*MetaRaPS)(nil)

// NewMetaRaPS returns a search of a valid problem with valid parameters.
func NewMetaRaPS(p *problem.Problem, params tuning.MetaRaPS, rng *rand.Rand) *MetaRaPS {
	return &MetaRaPS{p: p, params: params, rng: rng}
}

// Step runs one pass. The first leaves nothing to chance, so it gives the result of Solve. Step
// reports false if the parameters make every pass the same.
func (m *MetaRaPS) Step(ctx context.Context, _ island.Clock) bool {
	if m.builder == nil {
		b := newBuilder(m.p)
		baseline, finished := b.baseline(ctx)
		if !finished {
			return true
		}
		m.Welcome(baseline)
		m.builder, b.params, b.rng = b, m.params, m.rng
		return m.params.PH < 1 || m.params.Priority < 1 || m.params.Improvement > 0
	}
	if !m.builder.pass(ctx) {
		return true
	}
	if m.rng.Float64() < m.params.Improvement {
		if m.improver == nil {
			m.improver = newImprover(m.builder)
		}
		m.improver.improve(ctx)
	}
	if m.builder.score().Better(m.best.Score) {
		m.best = m.builder.solution()
	}
	return true
}

// Best returns the best pass or migrant so far.
func (m *MetaRaPS) Best() (solution.Scored, bool) { return m.best, m.found }

// Emigrants returns the best solution, which is the only one kept.
func (m *MetaRaPS) Emigrants(n int) []solution.Solution {
	if !m.found || n < 1 {
		return nil
	}
	return []solution.Solution{m.best.Solution}
}

// Welcome keeps the migrant if it is the best so far.
func (m *MetaRaPS) Welcome(migrant solution.Scored) {
	if !m.found || migrant.Score.Better(m.best.Score) {
		m.best, m.found = migrant, true
	}
}

// DefaultMigration returns how Meta-RaPS trades solutions. Its passes are independent, so the ring
// only spreads the best.
func DefaultMigration() migration.Policy { return migration.Policy{Interval: 100, Migrants: 1} }
