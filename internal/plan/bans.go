package plan

import (
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan/spelling"
	"github.com/atoll-routing/atoll/solver/problem"
)

const (
	maxBans  = 256
	maxAreas = 32
)

// bansByArea checks spec.bans, and warns of one that misses its stops by a slip.
func (c *compiler) bansByArea() map[string][]problem.Ban {
	const list = "spec.bans"
	if c.size(list, len(c.spec.Bans), 0, maxBans); len(c.spec.Bans) == 0 || len(c.spec.Bans) > maxBans {
		return nil
	}
	var areas names
	for i := range c.spec.Stops {
		for _, area := range c.spec.Stops[i].Areas {
			areas.add(area, i)
		}
	}
	byArea := map[string][]problem.Ban{}
	for i, spec := range c.spec.Bans {
		path, faults := item(list, i), len(c.faults)
		ban := problem.Ban{Window: c.window(path+".window", spec.Window)}
		if len(c.faults) == faults && ban.Window.Start == ban.Window.End {
			c.fault(path+".window", "ends as it starts; leave out both ends for the whole day")
		}
		for _, t := range c.acceptedTypes(path+".vehicleTypes", spec.VehicleTypes) {
			ban.Types |= 1 << t
		}
		if len(spec.VehicleTypes) == 0 {
			ban.Types = ^uint64(0)
		}
		if _, isUsed := areas.index[spec.Area]; c.checkName(path+".area", spec.Area) && !isUsed && len(c.spec.Stops) > 0 {
			c.warn(path+".area", "bans nothing, since no stop lists %.*q under areas%s", maxIDLength, spec.Area, spelling.Hint(spec.Area, areas.list))
		}
		byArea[spec.Area] = append(byArea[spec.Area], ban)
	}
	return byArea
}

// setStoreTerms copies when a stop may be served beside its windows, where on a trip, and at what penalties.
func (c *compiler) setStoreTerms(path string, spec *v1alpha1.Stop, stop *problem.Stop) {
	c.size(path+".areas", len(spec.Areas), 0, maxAreas)
	for i, area := range spec.Areas {
		if c.checkName(item(path+".areas", i), area); !slices.Contains(spec.Areas[:i], area) {
			stop.Bans = append(stop.Bans, c.bans[area]...)
		}
	}
	if late := spec.Late; late != nil {
		stop.Late = problem.Lateness{UpTo: c.seconds(path+".late.upTo", late.UpTo, 0), PerHour: c.price(path+".late.perHour", late.PerHour)}
		if late.UpTo == "" && late.PerHour > 0 {
			c.fault(path+".late.upTo", "is missing; it is the most that a visit may be late")
		}
	}
	stop.FinishInWindow = spec.FinishInWindow != nil && *spec.FinishInWindow
	if spec.ExtraVisitCost != nil {
		stop.ExtraVisitCost = c.price(path+".extraVisitCost", *spec.ExtraVisitCost)
	}
	if spec.Position != "" {
		c.oneOf(path+".position", spec.Position, "first", "last")
		stop.Position = map[string]problem.Position{"first": problem.First, "last": problem.Last}[spec.Position]
	}
}
