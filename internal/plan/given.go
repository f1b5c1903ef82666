package plan

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/words"
)

// Describe words a violation of Orders, and names the stop and the listed order that it concerns, if any.
func (p *Plan) Describe(v solution.Violation) (stop, order, message string) {
	if v.Stop != solution.None {
		if stop = p.Orders.Stops[v.Stop].ID; slices.Contains(solution.OfOneOrder, v.Rule) {
			order = p.Orders.Stops[v.Stop].Order
		}
	}
	return stop, order, v.Describe(p.Orders, func(steps int64) string { return words.Number(p.Quantity(steps)) })
}

// GivenRoutes is Route for each route of a solution that Solution has read. They keep their order, and
// the ids, locks and names of vehicles that they were given.
func (p *Plan) GivenRoutes(s solution.Solution, trips []solution.Trip, given []v1alpha1.Route) []v1alpha1.Route {
	names, routes := p.vehicles.with(given).byNumber(p.Orders.Types), make([]v1alpha1.Route, len(given))
	for i, route := range s.Routes {
		described := p.Route(route, trips[i])
		described.ID, described.Locked = cmp.Or(given[i].ID, described.ID), given[i].Locked || described.Locked
		described.Vehicle = cmp.Or(names[route.Type][route.Vehicle], described.Vehicle)
		routes[i] = described
	}
	return routes
}

// GivenResult is Result for routes that a person made, as GivenRoutes describes them. It changes none of
// them. A route with no id gets one that no trip has had, up to the number lastTrip.
func (p *Plan) GivenResult(s solution.Solution, routes []v1alpha1.Route, lastTrip int, baseline solution.Score) (*v1alpha1.Result, error) {
	named := *p
	named.lastTrip = max(p.lastTrip, lastTrip)
	taken := map[string]bool{}
	for _, route := range routes {
		if taken[route.ID] {
			return nil, fmt.Errorf("two trips have the id %.*q", maxIDLength, route.ID)
		}
		taken[route.ID], named.lastTrip = route.ID != "", max(named.lastTrip, highestTripNumber(route.ID))
	}
	report := solution.Inspect(p.Orders, s)
	return named.describe(p.Orders, s, report, baseline, routes)
}

// LastTripNumber returns the highest number that a trip of a result, or of one before it, has had.
func LastTripNumber(result *v1alpha1.Result) int32 {
	last := result.LastTripNumber
	for i := range result.Routes {
		last = max(last, int32(highestTripNumber(result.Routes[i].ID)))
	}
	return last
}
