package hybrid

import (
	"context"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/internal/sisr"
	"github.com/atoll-routing/atoll/solver/problem"
)

// Model is a problem laid out for the search. It never changes, so islands share one.
type Model struct {
	sisr *sisr.Model
}

// NewModel prepares a valid problem. The start solution shows which stops are in doubt.
func NewModel(p *problem.Problem, start solution.Solution) *Model {
	return &Model{sisr: sisr.NewModel(p, start)}
}

// FirstRoutes returns feasible routes that respect the problem's previous plan and its priorities. They
// are the previous trips, repaired, or the fallback if there are none. Locked trips must be feasible.
func (m *Model) FirstRoutes(fallback solution.Solution) solution.Scored {
	return m.FirstRoutesContext(context.Background(), fallback)
}

// FirstRoutesContext is FirstRoutes, but leaves unserved what it has not placed when ctx is done.
func (m *Model) FirstRoutesContext(ctx context.Context, fallback solution.Solution) solution.Scored {
	return m.sisr.FirstRoutes(ctx, fallback)
}
