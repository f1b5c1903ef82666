// Package methods says which fields of a plan each search method honours. Hybrid honours all.
package methods

import (
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// Reach is how far the methods of the paper come with a field. The genetic one honours none that is listed.
type Reach int

const (
	// Honoured is by the savings and Meta-RaPS methods.
	Honoured Reach = iota
	// Ignored is not, but their routes are feasible all the same.
	Ignored
	// Broken leaves their routes to be repaired.
	Broken
)

// The lists that a field may belong to.
const (
	Depots = "depots"
	Types  = "vehicleTypes"
	Stops  = "stops"
)

// Use is a field that a problem sets.
type Use struct {
	// List is empty for a field of the whole plan. Field is its path within an entry, as a RoutingPlan spells it.
	List, Field string
	Reach       Reach
	// First is the first entry that sets it, and Count the number that do.
	First, Count int
}

// IsRefusedBy reports whether a method of the paper cannot honour the field.
func (u Use) IsRefusedBy(isGenetic bool) bool { return isGenetic || u.Reach != Honoured }

type field[T any] struct {
	name  string
	reach Reach
	isSet func(*T) bool
}

var (
	ofDepots = []field[problem.Depot]{
		{"loading", Broken, func(d *problem.Depot) bool { return d.Loading > 0 }},
		{"docks", Broken, func(d *problem.Depot) bool { return d.Docks > 0 }},
	}
	ofTypes = []field[problem.VehicleType]{
		{"limits", Honoured, func(t *problem.VehicleType) bool { return len(t.Limits) > 0 }},
		{"window", Honoured, func(t *problem.VehicleType) bool { return t.Window != nil }},
		{"fixedStart", Honoured, func(t *problem.VehicleType) bool { return t.FixedStart }},
		{"maxDistanceKm", Honoured, func(t *problem.VehicleType) bool { return t.MaxMetres > 0 }},
		{"openEnd", Honoured, func(t *problem.VehicleType) bool { return t.OpenEnd }},
		{"vehicles", Broken, func(t *problem.VehicleType) bool { return t.Vehicles > 0 && t.Listed == nil }},
		{"maxTrips", Broken, func(t *problem.VehicleType) bool { return t.MaxTrips > 0 }},
		{"maxShift", Broken, func(t *problem.VehicleType) bool { return t.MaxShift > 0 }},
		{"cost.perVehicle", Broken, func(t *problem.VehicleType) bool { return t.Tariff.PerVehicle > 0 }},
		{"cost.perShiftHour", Broken, func(t *problem.VehicleType) bool { return t.Tariff.PerShiftHour > 0 }},
		{"breaks", Broken, func(t *problem.VehicleType) bool { return len(t.Breaks) > 0 }},
		{"driving", Broken, func(t *problem.VehicleType) bool { return t.Driving != nil }},
		{"speedFactor", Broken, func(t *problem.VehicleType) bool { return t.SpeedFactor != 0 && t.SpeedFactor != 1 }},
		{"profile", Broken, func(t *problem.VehicleType) bool { return t.Travel != nil }},
		{"carries", Broken, func(t *problem.VehicleType) bool { return len(t.Carries) > 0 }},
		{"deliverFirst", Broken, func(t *problem.VehicleType) bool { return t.DeliverFirst }},
		{"depots", Broken, func(t *problem.VehicleType) bool { return len(t.OtherDepots) > 0 }},
		{"duty", Broken, func(t *problem.VehicleType) bool { return t.Duty != nil }},
		{"driving.total", Broken, func(t *problem.VehicleType) bool { return t.MaxDriving > 0 }},
		{"serviceFactor", Broken, func(t *problem.VehicleType) bool { return t.ServiceFactor != 0 }},
		{"minLoad", Broken, func(t *problem.VehicleType) bool { return t.MinLoad > 1 }},
		{"cost.overtime", Broken, func(t *problem.VehicleType) bool { return len(t.Tariff.Overtime) > 0 }},
		{"cost.perUnit", Ignored, func(t *problem.VehicleType) bool { return t.Tariff.PerStep > 0 }},
		{"cost.minimum", Ignored, func(t *problem.VehicleType) bool { return t.Tariff.Minimum > 0 }},
	}
	ofStops = []field[problem.Stop]{
		{"priority", Ignored, func(s *problem.Stop) bool { return s.Priority != 0 }},
		{"skipCost", Ignored, func(s *problem.Stop) bool { return s.Optional }},
		{"whole", Honoured, func(s *problem.Stop) bool { return s.Whole }},
		{"minDelivery", Honoured, func(s *problem.Stop) bool { return s.MinDelivery > 1 }},
		{"servicePerUnit", Honoured, func(s *problem.Stop) bool { return s.ServicePerStep > 0 }},
		{"pickup", Broken, func(s *problem.Stop) bool { return s.Pickup > 0 && s.Transfer == "" }},
		{"site", Broken, func(s *problem.Stop) bool { return s.Site != "" }},
		{"docks", Broken, func(s *problem.Stop) bool { return s.Docks > 0 }},
		{"readyAt", Broken, func(s *problem.Stop) bool { return s.ReadyAt > 0 }},
		{"late", Broken, func(s *problem.Stop) bool { return s.Late.UpTo > 0 }},
		{"finishInWindow", Broken, func(s *problem.Stop) bool { return s.FinishInWindow }},
		{"extraVisitCost", Ignored, func(s *problem.Stop) bool { return s.ExtraVisitCost > 0 }},
		{"position", Broken, func(s *problem.Stop) bool { return s.Position != problem.Anywhere }},
		{"vehicles", Broken, func(s *problem.Stop) bool { return len(s.Vehicles) > 0 }},
		{"depots", Broken, func(s *problem.Stop) bool { return len(s.Depots) > 0 }},
		{"from", Broken, func(s *problem.Stop) bool { return s.Transfer != "" && !s.CollectsTransfer() }},
	}
	ofPlans = []field[problem.Problem]{
		{"keepApart", Broken, func(p *problem.Problem) bool { return len(p.KeepApart) > 0 }},
		{"vehicles", Broken, func(p *problem.Problem) bool {
			return slices.ContainsFunc(p.Types, func(t problem.VehicleType) bool { return t.Listed != nil })
		}},
		{"bans", Broken, func(p *problem.Problem) bool {
			return slices.ContainsFunc(p.Stops, func(s problem.Stop) bool { return len(s.Bans) > 0 })
		}},
		{"together", Broken, func(p *problem.Problem) bool {
			return slices.ContainsFunc(p.Stops, func(s problem.Stop) bool { return s.Together != 0 })
		}},
		{"travel.traffic", Broken, func(p *problem.Problem) bool { return len(p.Traffic) > 0 }},
		{"lockedRoutes", Ignored, func(p *problem.Problem) bool {
			return slices.ContainsFunc(p.Previous, func(t problem.PreviousTrip) bool { return t.Locked })
		}},
		{"now", Broken, func(p *problem.Problem) bool { return p.Now > 0 }},
		{"search.changeCost", Ignored, func(p *problem.Problem) bool { return p.ChangeCost > 0 }},
	}
)

// Uses lists the fields that a problem sets, of those that not every method honours.
func Uses(p *problem.Problem) []Use {
	ordering := map[string]bool{}
	// These methods would give each of a store's stops a call of its own.
	further := field[problem.Stop]{"orders", Broken, func(s *problem.Stop) bool {
		if s.Order == "" || s.Ordered() == 0 || s.Transfer != "" {
			return false
		}
		isFurther := ordering[s.ID]
		ordering[s.ID] = true
		return isFurther
	}}
	return slices.Concat(usesIn(Depots, p.Depots, ofDepots), usesIn(Types, p.Types, ofTypes),
		usesIn(Stops, p.Stops, append(slices.Clip(ofStops), further)), usesIn("", []problem.Problem{*p}, ofPlans))
}

func usesIn[T any](list string, entries []T, fields []field[T]) (uses []Use) {
	for _, f := range fields {
		use := Use{List: list, Field: f.name, Reach: f.reach}
		for i := range entries {
			if !f.isSet(&entries[i]) {
				continue
			}
			if use.Count++; use.Count == 1 {
				use.First = i
			}
		}
		if use.Count > 0 {
			uses = append(uses, use)
		}
	}
	return uses
}
