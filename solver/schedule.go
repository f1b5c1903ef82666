package solver

import (
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/internal/explain"
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

// Schedule gives routes the vehicles and the times that a valid problem needs, and changes no visit. A
// route keeps a vehicle that it names, and its stated times as far as they hold. One that cannot be
// fitted in is left as it is, for the verifier to say why.
func Schedule(p *problem.Problem, s solution.Solution) solution.Solution {
	if route.IsScheduled(p, s) {
		return s
	}
	return route.Schedule(route.NewSchedulingModel(p), s)
}

// ScheduleQuickly is Schedule for a few changed routes, while someone waits. It tries them after the others and
// then before them, so it may leave out one that Schedule would fit in.
func ScheduleQuickly(p *problem.Problem, s solution.Solution) solution.Solution {
	const rounds = 2
	return route.ScheduleWithin(route.NewSchedulingModel(p), s, rounds)
}

// Explain returns what a feasible solution of a valid problem leaves unserved, and why, in order of stops.
func Explain(p *problem.Problem, s solution.Solution) []explain.Shortfall {
	return explain.Shortfalls(p, s)
}
