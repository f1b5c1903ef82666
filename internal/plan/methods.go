package plan

import (
	"fmt"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/internal/methods"
	"github.com/atoll-routing/atoll/solver"
)

// Refusals returns a fault for each field of the spec that a method cannot honour, at its first use.
func (p *Plan) Refusals(method solver.Algorithm) Faults {
	if method != solver.Savings && method != solver.MetaRaPS && method != solver.Genetic {
		return nil
	}
	c := checker{spec: &p.spec.ProblemSpec}
	for _, use := range p.uses() {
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
		c.fault(p.parentOf(use)+"."+use.Field, "the %s method cannot honour %s; use hybrid%s", method, name, remedy)
	}
	return c.faults
}

// uses adds to those of the problem what it learns only from the roads and the previous routes.
func (p *Plan) uses() []methods.Use {
	uses := slices.DeleteFunc(methods.Uses(p.Problem), func(use methods.Use) bool { return use.Field == "profile" || use.Field == "lockedRoutes" })
	for t := range p.spec.VehicleTypes {
		if p.spec.VehicleTypes[t].Profile != "" {
			uses = append(uses, methods.Use{List: methods.Types, Field: "profile", Reach: methods.Broken, First: t})
			break
		}
	}
	if len(p.locked) > 0 {
		uses = append(uses, methods.Use{Field: "lockedRoutes", Reach: methods.Ignored})
	}
	if p.spec.Search != nil && p.spec.Search.StartFrom != "" {
		uses = append(uses, methods.Use{Field: "search.startFrom", Reach: methods.Ignored})
	}
	return uses
}

// parentOf returns the path of the entry that first sets a field.
func (p *Plan) parentOf(use methods.Use) string {
	switch {
	case use.List == "":
		return "spec"
	case use.List != methods.Stops || p.origins == nil:
		return item("spec."+use.List, use.First)
	}
	from := p.origins[p.lots.ordersOf(use.First)[0]]
	switch stop := &p.spec.Stops[from.stop]; {
	case use.Field == "docks" && stop.Docks == nil && stop.Site == "", use.Field == "minDelivery" && stop.MinDelivery == 0:
		return "spec.stopDefaults"
	case use.Field == "whole", use.Field == "skipCost", use.Field == "pickup",
		use.Field == "priority" && stop.Priority == 0, use.Field == "readyAt" && stop.ReadyAt == "":
		return from.path()
	}
	return item("spec.stops", from.stop)
}
