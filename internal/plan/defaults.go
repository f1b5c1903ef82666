package plan

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

// StopsWithDefaults returns a spec's stops with stopDefaults in the fields that they leave unset. The
// spec does not change, and shares its lists with them.
func StopsWithDefaults(spec *v1alpha1.ProblemSpec) []v1alpha1.Stop {
	defaults := spec.StopDefaults
	if defaults == nil {
		return spec.Stops
	}
	stops := slices.Clone(spec.Stops)
	siteHasDocks := map[string]bool{}
	for i := range stops {
		if stops[i].Site != "" && stops[i].Docks != nil {
			siteHasDocks[stops[i].Site] = true
		}
	}
	for i := range stops {
		stop := &stops[i]
		stop.Service = cmp.Or(stop.Service, defaults.Service)
		stop.MinDelivery = cmp.Or(stop.MinDelivery, defaults.MinDelivery)
		stop.MaxVisits = cmp.Or(stop.MaxVisits, defaults.MaxVisits)
		stop.Late, stop.FinishInWindow = cmp.Or(stop.Late, defaults.Late), cmp.Or(stop.FinishInWindow, defaults.FinishInWindow)
		stop.ExtraVisitCost = cmp.Or(stop.ExtraVisitCost, defaults.ExtraVisitCost)
		if len(stop.Windows) == 0 {
			stop.Windows = defaults.Windows
		}
		if len(stop.VehicleTypes) == 0 {
			stop.VehicleTypes = defaults.VehicleTypes
		}
		if !siteHasDocks[stop.Site] {
			stop.Docks = cmp.Or(stop.Docks, defaults.Docks)
		}
	}
	return stops
}

// defaultedStops leaves out defaults that have a fault, which every stop would repeat.
func (c *compiler) defaultedStops() []v1alpha1.Stop {
	if d, faults := c.spec.StopDefaults, len(c.faults); d != nil {
		c.stop("spec.stopDefaults", &v1alpha1.Stop{
			Service: d.Service, Windows: d.Windows, VehicleTypes: d.VehicleTypes, Docks: d.Docks, MinDelivery: d.MinDelivery, MaxVisits: d.MaxVisits,
			Late: d.Late, ExtraVisitCost: d.ExtraVisitCost,
		})
		if len(c.faults) > faults {
			return c.spec.Stops
		}
	}
	return StopsWithDefaults(c.spec)
}
