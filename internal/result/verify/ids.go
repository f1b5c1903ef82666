package verify

import (
	"fmt"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

// recognise ties each route that has no id to a previous trip with the very same visits, locked
// ones first.
func recognise(p *problem.Problem, routes []solution.Route, given []v1alpha1.Route) {
	if len(p.Previous) == 0 {
		return
	}
	claimed := make([]bool, len(p.Previous)+1)
	for _, r := range routes {
		claimed[r.Continues] = true
	}
	alike := map[string][]solution.Route{}
	for _, locked := range []bool{true, false} {
		for i := range p.Previous {
			if !claimed[i+1] && p.Previous[i].Locked == locked {
				previous := solution.Previous(p, i)
				key := fmt.Sprint(previous.Visits)
				alike[key] = append(alike[key], previous)
			}
		}
	}
	for i := range routes {
		if given[i].ID != "" {
			continue
		}
		key := fmt.Sprint(routes[i].Visits)
		at := slices.IndexFunc(alike[key], func(r solution.Route) bool { return given[i].VehicleType == "" || r.Type == routes[i].Type })
		if at >= 0 {
			routes[i].Continues = alike[key][at].Continues
			alike[key] = slices.Delete(alike[key], at, at+1)
		}
	}
}
