package solver

import (
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

// Sandbox times a few changed trips beside routes that stay as they are.
type Sandbox = route.Sandbox

// NewSandbox takes feasible routes of a valid problem.
func NewSandbox(p *problem.Problem, routes []problem.Route) *Sandbox {
	return route.NewSandbox(route.NewSchedulingModel(p), routes)
}
