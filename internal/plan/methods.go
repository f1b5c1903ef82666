package plan

import (
	"fmt"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/methods"
	"github.com/atoll-routing/atoll/solver"
)

// Refusals returns a fault for each field of the spec that a method cannot honour, at its first use.
func (p *Plan) Refusals(method solver.Algorithm) Faults { return p.refusals[method] }

// noteRefusals asks for all methods at once, since a plan that kept its spec would hold each matrix three times over.
func (p *Plan) noteRefusals(spec *v1alpha1.RoutingPlanSpec) {
	uses := p.uses(spec)
	p.refusals = map[solver.Algorithm]Faults{}
	for _, method := range []solver.Algorithm{solver.Savings, solver.MetaRaPS, solver.Genetic} {
		p.refusals[method] = p.refuse(uses, method, spec)
	}
}

func (p *Plan) refuse(uses []methods.Use, method solver.Algorithm, spec *v1alpha1.RoutingPlanSpec) Faults {
	c := checker{spec: &spec.ProblemSpec}
	for _, use := range uses {
		if !use.IsRefusedBy(method == solver.Genetic) {
			continue
		}
		name, remedy := use.Field[strings.LastIndex(use.Field, ".")+1:], ", or remove the field"
		if use.Count > 1 {
			remedy += fmt.Sprintf(" here and in %d more", use.Count-1)
		}
		if name == "orders" {
			name, remedy = "orders of one stop that a rule tells apart", ""
		}
		c.fault(p.parentOf(use, spec)+"."+use.Field, "the %s method cannot honour %s; use hybrid%s", method, name, remedy)
	}
	return c.faults
}

// uses adds to those of the problem what it learns only from the roads and the previous routes.
func (p *Plan) uses(spec *v1alpha1.RoutingPlanSpec) []methods.Use {
	uses := slices.DeleteFunc(methods.Uses(p.Problem), func(use methods.Use) bool { return use.Field == "profile" || use.Field == "lockedRoutes" })
	for t := range spec.VehicleTypes {
		if spec.VehicleTypes[t].Profile != "" {
			uses = append(uses, methods.Use{List: methods.Types, Field: "profile", Reach: methods.Broken, First: t})
			break
		}
	}
	if len(p.locked) > 0 {
		uses = append(uses, methods.Use{Field: "lockedRoutes", Reach: methods.Ignored})
	}
	if spec.Search != nil && spec.Search.StartFrom != "" {
		uses = append(uses, methods.Use{Field: "search.startFrom", Reach: methods.Ignored})
	}
	return uses
}

// parentOf returns the path of the entry that first sets a field.
func (p *Plan) parentOf(use methods.Use, spec *v1alpha1.RoutingPlanSpec) string {
	switch {
	case use.List == "":
		return "spec"
	case use.List != methods.Stops || p.origins == nil:
		return item("spec."+use.List, use.First)
	}
	from := p.origins[p.lots.ordersOf(use.First)[0]]
	switch stop := &spec.Stops[from.stop]; {
	case use.Field == "docks" && stop.Docks == nil && stop.Site == "", use.Field == "minDelivery" && stop.MinDelivery == 0,
		use.Field == "late" && stop.Late == nil, use.Field == "finishInWindow" && stop.FinishInWindow == nil,
		use.Field == "extraVisitCost" && stop.ExtraVisitCost == nil:
		return "spec.stopDefaults"
	case use.Field == "whole", use.Field == "skipCost", use.Field == "pickup", use.Field == "from",
		use.Field == "vehicles" && len(stop.Vehicles) == 0, use.Field == "depots" && len(stop.Depots) == 0,
		use.Field == "priority" && stop.Priority == 0, use.Field == "readyAt" && stop.ReadyAt == "":
		return from.path()
	}
	return item("spec.stops", from.at)
}
