package verify

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

// resolve turns routes whose names are known to be right into a solution with no times. It fills in
// the vehicle types that they lack.
func resolve(p *plan.Plan, given []v1alpha1.Route) solution.Solution {
	shareTypes(given)
	s, _ := lookUp(p, given)
	recognise(p.Orders, s.Routes, given)
	for i, route := range s.Routes {
		if kept := lockedTrip(p.Orders, route); kept != nil && given[i].VehicleType == "" {
			given[i].VehicleType, s.Routes[i].Type = p.Orders.Types[kept.Type].Name, kept.Type
		}
	}
	chooseTypes(p.Orders, s.Routes, given)
	for i, route := range s.Routes {
		given[i].VehicleType = p.Orders.Types[route.Type].Name
	}
	// Vehicles are numbered within their types.
	typed, _ := lookUp(p, given)
	for i := range s.Routes {
		route := &s.Routes[i]
		route.Vehicle = typed.Routes[i].Vehicle
		if kept := lockedTrip(p.Orders, *route); kept != nil {
			route.Vehicle = cmp.Or(route.Vehicle, kept.Vehicle)
		}
	}
	return s
}

// lockedTrip returns the locked trip that a route carries on, or nil.
func lockedTrip(p *problem.Problem, route solution.Route) *problem.PreviousTrip {
	if route.Continues > 0 && p.Previous[route.Continues-1].Locked {
		return &p.Previous[route.Continues-1]
	}
	return nil
}

// shareTypes gives all the trips of a vehicle the type that one of them names.
func shareTypes(routes []v1alpha1.Route) {
	types := map[string]string{}
	for _, route := range routes {
		if route.Vehicle != "" {
			types[route.Vehicle] = cmp.Or(types[route.Vehicle], route.VehicleType)
		}
	}
	for i := range routes {
		routes[i].VehicleType = cmp.Or(routes[i].VehicleType, types[routes[i].Vehicle])
	}
}

// lookUp finds the names of the routes, and leaves their times. One with no vehicle type gets any, for now.
func lookUp(p *plan.Plan, routes []v1alpha1.Route) (solution.Solution, plan.Faults) {
	var faults plan.Faults
	named := make([]v1alpha1.Route, len(routes))
	for i, r := range routes {
		fault := func(field, message string) {
			faults = append(faults, plan.Fault{Path: fmt.Sprintf("routes[%d].%s", i, field), Message: message})
		}
		if len(r.Visits) == 0 {
			fault("visits", "must not be empty")
		}
		named[i] = v1alpha1.Route{ID: r.ID, VehicleType: r.VehicleType, Vehicle: r.Vehicle}
		for _, v := range r.Visits {
			named[i].Visits = append(named[i].Visits, v1alpha1.Visit{Stop: v.Stop, Quantity: v.Quantity, Pickup: v.Pickup})
		}
		types := p.Orders.Types
		first := slices.IndexFunc(types, func(t problem.VehicleType) bool { return allows(&r, p.Orders, &t) })
		switch {
		case r.VehicleType == "" && first >= 0:
			named[i].VehicleType = types[first].Name
		case r.VehicleType == "":
			named[i].VehicleType = types[0].Name
			fault("depot", fmt.Sprintf("no vehicle type is based at %.128q", r.Depot))
		case first < 0 && slices.ContainsFunc(types, func(t problem.VehicleType) bool { return t.Name == r.VehicleType }):
			fault("depot", fmt.Sprintf("vehicle type %q is not based at %.128q", r.VehicleType, r.Depot))
		}
	}
	s, err := p.Solution(named)
	unknown, _ := errors.AsType[plan.Faults](err)
	return s, append(faults, unknown...)
}

// allows reports whether the vehicle type has the name and the depot that the route gives, if any.
func allows(r *v1alpha1.Route, p *problem.Problem, t *problem.VehicleType) bool {
	return (r.VehicleType == "" || r.VehicleType == t.Name) && (r.Depot == "" || r.Depot == p.Depots[t.Depot].ID)
}
