package evolve

import (
	"slices"

	"github.com/atoll-routing/atoll/internal/migration"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/internal/evolve/region"
)

// divide turns a token that has collected every region into a deal.
func (m *member) divide(t *migration.Token) {
	// The islands before this one in the list have left.
	t.Members = t.Members[slices.Index(t.Members, m.ID):]
	t.Dealt, t.Deal, t.Phase = true, m.rng.Uint64(), min(m.work.phase, 1)
	regions := regionCount(t.Routes, len(t.Members))
	switch {
	case !m.work.divides || regions < 2:
		t.RegionOf, t.Returned = nil, nil
		return
	case m.keepsRegions(t, regions):
		t.Returned = make([]bool, len(t.Returned))
	default:
		t.Returned = make([]bool, regions)
		m.drawRegions(t)
	}
	lap := 0.0
	if m.calls > 0 && m.work.part != nil {
		lap = m.work.spent - m.calledIn
	}
	t.Generations = dealLength(t.Routes.VisitCount()/len(t.Returned), lap, m.work.spent+m.work.left)
}

// keepsRegions is true for untangled ones that still suit the ring. Untangling them again would undo the packing of the
// vehicles' days, which pays only while it is warm, and for trips long enough to gain from other borders.
func (m *member) keepsRegions(t *migration.Token, wanted int) bool {
	suit := len(t.Returned) == wanted || len(t.Returned) > 0 && len(t.Members) == m.ringSize
	return m.untangled && suit && (t.Phase >= untangleUntil || t.Routes.VisitCount() < shortTrip*len(t.Routes.Routes))
}

func (m *member) drawRegions(t *migration.Token) {
	regions := len(t.Returned)
	if m.untangled = false; t.Phase < untangleUntil && region.IsTangled(t.Routes.Routes) {
		if d := region.Untangle(m.problem, t.Routes.Routes, regions, m.rng); m.verify(solution.Solution{Routes: d.Routes}) {
			t.Routes.Routes, t.RegionOf, m.untangled = d.Routes, d.RegionOf, true
		}
	}
	if !m.untangled {
		t.RegionOf = region.Divide(m.problem, t.Routes.Routes, regions, m.rng)
	}
	m.homes.Settle(divisionOf(t), len(m.problem.Stops))
}
