package plan

import (
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/solver/problem"
)

// steadyShare is the part of a mean trip's cost that a change is worth on a day with events and no changeCost.
const steadyShare = 0.1

// setChangeCost keeps an event from reshuffling the whole fleet for a small gain.
func (r *recaller) setChangeCost(routes []v1alpha1.Route) {
	if !r.plan.steady || r.judges || len(routes) == 0 {
		return
	}
	var cost float64
	for i := range routes {
		cost += min(max(routes[i].Cost, 0), maxPrice)
	}
	r.plan.Orders.ChangeCost = max(TwoDecimals(steadyShare*cost/float64(len(routes))), 0.01)
}

// timesMatter reports whether anyone counts on the times of the previous trips.
func timesMatter(p *problem.Problem) bool {
	return p.NeedsSchedule() || p.ChangeCost > 0 && (p.Now > 0 || slices.ContainsFunc(p.Stops, func(s problem.Stop) bool { return len(s.Windows) > 0 }))
}
