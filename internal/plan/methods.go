package plan

import (
	"fmt"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/solver"
)

// restricted is a field that not every method honours. Hybrid honours all, and genetic none.
type restricted[T any] struct {
	name string
	// bySavings is true if the savings and meta-raps methods honour it.
	bySavings bool
	isSet     func(*T) bool
}

var (
	restrictedInStops = []restricted[v1alpha1.Stop]{
		{"priority", false, func(s *v1alpha1.Stop) bool { return s.Priority != 0 }},
		{"skipCost", false, func(s *v1alpha1.Stop) bool { return s.SkipCost != nil }},
		{"loads", true, func(s *v1alpha1.Stop) bool { return len(s.Loads) > 0 }},
		{"minDelivery", true, func(s *v1alpha1.Stop) bool { return s.MinDelivery != 0 }},
		{"servicePerUnit", true, func(s *v1alpha1.Stop) bool { return s.ServicePerUnit != "" }},
	}
	restrictedInTypes = []restricted[v1alpha1.VehicleType]{
		{"limits", true, func(t *v1alpha1.VehicleType) bool { return len(t.Limits) > 0 }},
		{"window", true, func(t *v1alpha1.VehicleType) bool { return t.Window != nil }},
		{"fixedStart", true, func(t *v1alpha1.VehicleType) bool { return t.FixedStart }},
		{"maxDistanceKm", true, func(t *v1alpha1.VehicleType) bool { return t.MaxDistanceKm != nil }},
		{"openEnd", true, func(t *v1alpha1.VehicleType) bool { return t.OpenEnd }},
	}
)

// Refusals returns a fault for each field of the spec that a method cannot honour, at its first use.
func Refusals(spec *v1alpha1.RoutingPlanSpec, method solver.Algorithm) Faults {
	if method != solver.Savings && method != solver.MetaRaPS && method != solver.Genetic {
		return nil
	}
	r := refuser{checker: checker{spec: &spec.ProblemSpec}, method: method}
	refuseIn(&r, "spec.vehicleTypes", spec.VehicleTypes, restrictedInTypes)
	refuseIn(&r, "spec.stops", spec.Stops, restrictedInStops)
	if len(spec.LockedRoutes) > 0 {
		r.refuse("spec", "lockedRoutes", 1)
	}
	if spec.Search != nil && spec.Search.StartFrom != "" {
		r.refuse("spec.search", "startFrom", 1)
	}
	if spec.Search != nil && spec.Search.ChangeCost != nil {
		r.refuse("spec.search", "changeCost", 1)
	}
	return r.faults
}

type refuser struct {
	checker
	method solver.Algorithm
}

func (r *refuser) refuse(parent, field string, uses int) {
	var more string
	if uses > 1 {
		more = fmt.Sprintf(" here and in %d more", uses-1)
	}
	r.fault(parent+"."+field, "the %s method cannot honour %s; use hybrid, or remove the field%s", r.method, field, more)
}

func refuseIn[T any](r *refuser, list string, entries []T, fields []restricted[T]) {
	for _, field := range fields {
		if field.bySavings && r.method != solver.Genetic {
			continue
		}
		var first, uses int
		for i := len(entries) - 1; i >= 0; i-- {
			if field.isSet(&entries[i]) {
				first, uses = i, uses+1
			}
		}
		if uses > 0 {
			r.refuse(item(list, first), field.name, uses)
		}
	}
}
