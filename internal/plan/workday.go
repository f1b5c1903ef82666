package plan

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/words"
	"github.com/atoll-routing/atoll/solver/problem"
)

const (
	minSpeedFactor = 0.01
	maxSpeedFactor = 100
	maxTraffic     = 96
)

// setVehicles copies the fields that say how many vehicles share a type's trips.
func (c *compiler) setVehicles(path string, spec *v1alpha1.VehicleType, vehicle *problem.VehicleType) {
	vehicle.Vehicles = c.limit(path+".vehicles", spec.Vehicles, 0, 0)
	if spec.Vehicles != nil && *spec.Vehicles == 0 {
		vehicle.Count = 0 // To the solver, 0 vehicles is no limit.
	}
	vehicle.MaxTrips = c.limit(path+".maxTrips", spec.MaxTrips, 1, 0)
	vehicle.MaxShift = c.seconds(path+".maxShift", spec.MaxShift, 1)
	if spec.OpenEnd && vehicle.MaxTrips > 1 {
		c.fault(path+".maxTrips", "is %d, but with openEnd a vehicle never comes back for a second trip", vehicle.MaxTrips)
	}
}

// setClock copies the fields that say how fast a driver goes and when the driver stops.
func (c *compiler) setClock(path string, spec *v1alpha1.VehicleType, vehicle *problem.VehicleType) {
	if factor := spec.SpeedFactor; factor != nil && c.between(path+".speedFactor", *factor, minSpeedFactor, maxSpeedFactor) {
		vehicle.SpeedFactor = *factor
	}
	if factor := spec.ServiceFactor; factor != nil && c.between(path+".serviceFactor", *factor, minSpeedFactor, maxSpeedFactor) && *factor != 1 {
		vehicle.ServiceFactor = *factor
	}
	if driving := spec.Driving; driving != nil {
		if vehicle.MaxDriving = c.seconds(path+".driving.total", driving.Total, 1); driving.Total == "" || driving.Limit != "" || driving.Rest != "" {
			vehicle.Driving = c.restRule(path+".driving", driving.Limit, driving.Rest)
		}
	}
	if duty := spec.Duty; duty != nil {
		vehicle.Duty = c.restRule(path+".duty", duty.Limit, duty.Rest)
	}
	c.size(path+".breaks", len(spec.Breaks), 0, problem.MaxBreaks)
	for i, pause := range spec.Breaks {
		path := item(path+".breaks", i)
		if pause.Window.End == "" {
			c.fault(path+".window.end", "is missing; it is the latest that the break may start")
		}
		vehicle.Breaks = append(vehicle.Breaks, problem.Break{
			Window:   c.window(path+".window", pause.Window),
			Duration: c.requiredSeconds(path+".duration", pause.Duration),
		})
	}
}

func (c *compiler) restRule(path string, limit, rest v1alpha1.Duration) *problem.Driving {
	return &problem.Driving{Limit: c.requiredSeconds(path+".limit", limit), Rest: c.requiredSeconds(path+".rest", rest)}
}

// checkWorkdays finds the loadings and breaks for which a day has no room, and then sorts the breaks.
func (c *compiler) checkWorkdays(p *problem.Problem) {
	if len(c.faults) > 0 {
		return
	}
	for i, depot := range p.Depots {
		path := item("spec.depots", i)
		if open := depot.Hours().End - depot.Hours().Start; depot.Loading > open {
			c.fault(path+".loading", "takes %s, and the depot is open for only %s", words.Duration(depot.Loading), words.Duration(open))
		}
		if depot.Docks > 0 && depot.Loading == 0 {
			c.warn(path+".docks", "has no effect without loading, the time that a vehicle holds a dock")
		}
	}
	for t := range p.Types {
		path, vehicle := item("spec.vehicleTypes", t), &p.Types[t]
		depot := &p.Depots[vehicle.Depot]
		if vehicle.MaxShift > 0 && vehicle.MaxShift <= depot.Loading && vehicle.OtherDepots == nil {
			c.fault(path+".maxShift", "is %s, and loading at depot %.*q alone takes %s",
				words.Duration(vehicle.MaxShift), maxIDLength, depot.ID, words.Duration(depot.Loading))
		}
		if vehicle.Duty != nil && vehicle.Duty.Limit < depot.Loading && vehicle.OtherDepots == nil {
			c.fault(path+".duty.limit", "is %s, and loading at depot %.*q alone takes %s",
				words.Duration(vehicle.Duty.Limit), maxIDLength, depot.ID, words.Duration(depot.Loading))
		}
		if vehicle.OtherDepots != nil || vehicle.Listed != nil {
			// Its shifts may reach beyond the hours of its home.
			depot = &problem.Depot{}
		}
		for i := range vehicle.Breaks {
			c.checkBreak(item(path+".breaks", i), i, vehicle, depot)
		}
		slices.SortStableFunc(vehicle.Breaks, func(a, b problem.Break) int { return cmp.Compare(a.Window.End, b.Window.End) })
	}
}

// checkBreak faults a break that contradicts its own vehicle type. One that the depot's hours rule
// out gets a warning, since a short day must not need a fleet of its own.
func (c *compiler) checkBreak(path string, index int, vehicle *problem.VehicleType, depot *problem.Depot) {
	pause, hours := vehicle.Breaks[index], problem.Window{End: problem.Never}
	if vehicle.Window != nil {
		hours = *vehicle.Window
	}
	closes := depot.Hours().End
	if vehicle.OpenEnd {
		closes = problem.Never
	}
	longest := cmp.Or(vehicle.MaxShift, problem.Never)
	first, last := max(hours.Start, depot.Hours().Start), min(hours.End, closes)
	offDuty := pause.Window.Start + pause.Duration
	clash := slices.IndexFunc(vehicle.Breaks[:index], func(other problem.Break) bool {
		return other.Window.Start+other.Duration > pause.Window.End && pause.Window.Start+pause.Duration > other.Window.End
	})
	switch {
	case pause.Duration >= longest:
		c.fault(path+".duration", "fits no shift: it takes %s, and maxShift is %s", words.Duration(pause.Duration), words.Duration(longest))
	case pause.Window.End < hours.Start || max(pause.Window.Start, hours.Start)+pause.Duration > hours.End:
		c.fault(path, `fits no shift: the type works %s, which has no room for %s starting %s; 02:00 of the next day is "26:00"`,
			period(hours), words.Duration(pause.Duration), period(pause.Window))
	case clash >= 0:
		c.fault(path, "cannot be taken beside breaks[%d]: whichever comes first ends too late for the other", clash)
	case first >= offDuty || last <= pause.Window.End || longest <= pause.Window.End-offDuty+1:
		c.warn(path+".window", "is never owed, since no shift can begin before %s and end after %s", Clock(offDuty), Clock(pause.Window.End))
	case pause.Window.Start+pause.Duration > last:
		c.warn(path, "cannot end before the depot closes at %s, so no shift can span its window", Clock(last))
	}
}

// traffic returns the hours of traffic in order.
func (c *compiler) traffic() []problem.Traffic {
	const list = "spec.travel.traffic"
	if c.spec.Travel == nil {
		return nil
	}
	given := c.spec.Travel.Traffic
	if c.size(list, len(given), 0, maxTraffic); len(given) > maxTraffic {
		return nil
	}
	var all []problem.Traffic
	for i, traffic := range given {
		path, faults := item(list, i), len(c.faults)
		window := c.window(path+".window", traffic.Window)
		other := slices.IndexFunc(all, func(t problem.Traffic) bool { return t.Window.Start < window.End && window.Start < t.Window.End })
		switch {
		case len(c.faults) > faults:
			window = problem.Window{}
		case window.Start == window.End:
			c.fault(path+".window", "ends as it starts; leave out both ends for the whole day")
		case other >= 0:
			c.fault(path+".window", "overlaps traffic[%d], which lasts %s; each hour has one speedFactor", other, period(all[other].Window))
		}
		c.between(path+".speedFactor", traffic.SpeedFactor, minSpeedFactor, maxSpeedFactor)
		all = append(all, problem.Traffic{Window: window, SpeedFactor: traffic.SpeedFactor})
	}
	slices.SortFunc(all, func(a, b problem.Traffic) int { return cmp.Compare(a.Window.Start, b.Window.Start) })
	return all
}

// checkReadiness warns of goods that are ready too late for their stop.
func (c *compiler) checkReadiness(p *problem.Problem) {
	if len(c.faults) > 0 {
		return
	}
	for i := range p.Stops {
		stop := &p.Stops[i]
		if last := len(stop.Windows) - 1; stop.Demand > 0 && last >= 0 && stop.ReadyAt-stop.Late.UpTo > stop.Windows[last].End {
			c.warn(c.origins[i].path()+".readyAt", `is after the stop's last window, which ends at %s; 08:00 of the next day is "32:00"`,
				Clock(stop.Windows[last].End))
		}
	}
}
