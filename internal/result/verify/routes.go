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

// resolve turns routes into a solution, with the times that they state if those count. It fills in the vehicle
// types and depots that they lack, and gives one with no id that of the previous trip that it carries on.
func resolve(p *plan.Plan, given []v1alpha1.Route, timed bool) (solution.Solution, plan.Faults) {
	shareTypes(p.Orders, given)
	s, faults := lookUp(p, given, timed)
	if len(faults) > 0 {
		return s, faults
	}
	for i := range s.Routes {
		route := &s.Routes[i]
		if given[i].VehicleType == "" {
			route.Type = problem.NoType
		}
		if given[i].ID != "" {
			route.Continues = cmp.Or(route.Continues, solution.None)
		}
	}
	plan.Match(s.Routes, p.Orders.Previous)
	for i, route := range s.Routes {
		if route.Continues > 0 {
			given[i].ID = p.Orders.Previous[route.Continues-1].ID
		}
		if kept := lockedTrip(p.Orders, route); kept != nil && route.Type == problem.NoType {
			s.Routes[i].Type = kept.Type
		}
	}
	chooseTypes(p.Orders, s.Routes, given)
	for i, route := range s.Routes {
		vehicle := slices.IndexFunc(p.Orders.Types, func(t problem.VehicleType) bool { return t.Name == given[i].VehicleType })
		depot := depotFor(p.Orders, vehicle, route.Visits, given[i].Depot)
		if kept := lockedTrip(p.Orders, route); kept != nil {
			depot = p.Orders.EndsOf(&kept.Route).Depot
		}
		if p.Orders.Types[vehicle].OtherDepots != nil {
			given[i].Depot = cmp.Or(given[i].Depot, p.Orders.Depots[depot].ID)
		}
	}
	// Vehicles are numbered within their types.
	s, faults = lookUp(p, given, timed)
	for i, route := range s.Routes {
		if kept := lockedTrip(p.Orders, route); kept != nil {
			s.Routes[i].Vehicle = cmp.Or(route.Vehicle, kept.Vehicle)
		}
	}
	return s, faults
}

// lockedTrip returns the locked trip that a route carries on, or nil.
func lockedTrip(p *problem.Problem, route problem.Route) *problem.PreviousTrip {
	if route.Continues > 0 && p.Previous[route.Continues-1].Locked {
		return &p.Previous[route.Continues-1]
	}
	return nil
}

// shareTypes gives all the trips of a vehicle the type that the plan lists it under, or that one of them names.
func shareTypes(p *problem.Problem, routes []v1alpha1.Route) {
	types := map[string]string{}
	for i := range p.Types {
		for _, vehicle := range p.Types[i].Listed {
			types[vehicle.ID] = p.Types[i].Name
		}
	}
	for _, route := range routes {
		if route.Vehicle != "" {
			types[route.Vehicle] = cmp.Or(types[route.Vehicle], route.VehicleType)
		}
	}
	for i := range routes {
		routes[i].VehicleType = cmp.Or(routes[i].VehicleType, types[routes[i].Vehicle])
	}
}

// lookUp finds the names of the routes. One with no vehicle type gets any, for now.
func lookUp(p *plan.Plan, routes []v1alpha1.Route, timed bool) (solution.Solution, plan.Faults) {
	var faults plan.Faults
	named := slices.Clone(routes)
	for i, r := range routes {
		fault := func(field, message string) {
			faults = append(faults, plan.Fault{Path: fmt.Sprintf("routes[%d].%s", i, field), Message: message})
		}
		if len(r.Visits) == 0 && r.State == "" {
			fault("visits", "must not be empty")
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
	s, err := p.Read(named, timed)
	unknown, _ := errors.AsType[plan.Faults](err)
	return s, append(faults, unknown...)
}

// allows reports whether the vehicle type has the name and the depot that the route gives, if any.
func allows(r *v1alpha1.Route, p *problem.Problem, t *problem.VehicleType) bool {
	return (r.VehicleType == "" || r.VehicleType == t.Name) && (r.Depot == "" || t.LoadsAt(slices.IndexFunc(p.Depots, func(d problem.Depot) bool { return d.ID == r.Depot })))
}
