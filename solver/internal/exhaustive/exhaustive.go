// Package exhaustive lists the trips of a small plan and picks an exact cover from them. It serves two kinds of plan
// whose best routes annealing finds only by luck: a tiny one on a wild matrix, and one whose fleet is exactly
// full, so that few trips are both feasible and full enough.
package exhaustive

import (
	"context"
	"math"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

const (
	// Every trip is listed for a plan of up to tinyPlan stops. For one of up to mostStops, the full ones are listed if
	// the fleet has no more than mostSlack of the demand to spare.
	tinyPlan, mostStops, mostSlack = 14, 64, 0.02
	// The search gives up after so many trips tried, and so many trips compared. Each takes about half a second.
	listingEffort, coveringEffort = 5_000_000, 200_000_000
)

// stopSet has a bit for each stop's node, from the first after the depots.
type stopSet uint64

// column is a trip that wastes no more room than the fleet has to spare.
type column struct {
	stops       stopSet
	vehicleType int
	waste       int64
	cost        float64
	visits      []problem.Visit
}

// Solve returns routes that bring each order whole, or nil if it finds none that beat a score. It leaves optional orders out.
func Solve(ctx context.Context, m *route.Model, toBeat solution.Score) []problem.Route {
	if m.StopCount() > mostStops || m.ChecksInsertions() {
		return nil
	}
	var demand int64
	l := lister{m: m, trip: m.NewTrip(), effort: listingEffort, thorough: m.StopCount() <= tinyPlan && !m.Divisible}
	c := cover{spare: make([]int32, len(m.Types)), effort: coveringEffort, bound: math.Inf(1), firstWillDo: !l.thorough}
	for t := range m.Types {
		c.spare[t] = min(m.Types[t].Count, mostStops)
		l.slack += int64(c.spare[t]) * m.Types[t].Capacity
	}
	for i, n := range m.Nodes[m.Depots:] {
		if n.Demand > 0 && !m.Orders[int(m.Depots)+i].Stop.Optional {
			l.required, l.slack, demand = l.required|1<<i, l.slack-n.Demand, demand+n.Demand
		}
	}
	if toBeat.Unserved == 0 {
		c.bound = toBeat.Cost
	}
	isFull := toBeat.Unserved > 0 && float64(l.slack) <= mostSlack*float64(demand)
	if l.slack < 0 || !l.thorough && !isFull {
		return nil
	}
	if columns, complete := l.list(ctx); complete {
		c.extend(ctx, columns, l.required, l.slack, 0)
	}
	var routes []problem.Route
	for _, trip := range c.best {
		routes = append(routes, problem.Route{Type: trip.vehicleType, Visits: trip.visits})
	}
	return routes
}
