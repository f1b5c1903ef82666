package plan

import (
	"fmt"

	"github.com/atoll-routing/atoll/solver/problem"
)

// carriers sums up the vehicle types that can be sent to a stop.
type carriers struct {
	// most is the largest delivery that any can bring, and measure what bounds it: see room.
	most    int64
	measure int
	// found is false if there is no such type. unlimited is true if one of them has trips to spare.
	found, unlimited bool
}

func carriersOf(p *problem.Problem, stop int) carriers {
	var all carriers
	for t := range p.Types {
		vehicle := &p.Types[t]
		if vehicle.Count == 0 || vehicle.Capacity == 0 || !p.Accepts(stop, t) {
			continue
		}
		steps, measure := room(&p.Stops[stop], vehicle)
		if !all.found || steps > all.most {
			all.most, all.measure, all.found = steps, measure, true
		}
		if steps >= p.Stops[stop].LeastDelivery() && (vehicle.Count == problem.Unlimited || vehicle.Count > problem.MaxTrips) {
			all.unlimited = true
		}
	}
	return all
}

// checkTrips refuses a day that needs more trips than a solution may hold, which is most often
// demand in one unit and capacity in another. It counts only the stops that an unlimited vehicle
// type can serve, each in the vehicle that holds most of it, and packs the vehicles perfectly.
func (c *compiler) checkTrips(p *problem.Problem) {
	if len(c.faults) > 0 {
		return
	}
	var trips, tripsByLimits float64
	for i := range p.Stops {
		stop, fleet := &p.Stops[i], carriersOf(p, i)
		if stop.Demand == 0 || !fleet.found {
			continue
		}
		c.checkSplit(item("spec.stops", i), stop, fleet)
		if !fleet.unlimited {
			continue
		}
		loads := float64(stop.Demand) / float64(fleet.most)
		if stop.MaxVisits > 0 && loads > float64(stop.MaxVisits) {
			continue
		}
		if trips += loads; fleet.measure >= 0 {
			tripsByLimits += loads
		}
	}
	// The margin forgives the rounding of the sum.
	if trips > problem.MaxTrips+1e-3 {
		suspects := "demand and capacity"
		if tripsByLimits > trips/2 {
			suspects = "loads and limits"
		}
		c.fault("spec.stops", "the demand fills about %.0f trips, but a plan has at most %d; are %s in the same unit?",
			max(trips, problem.MaxTrips+1), problem.MaxTrips, suspects)
	}
}

// checkSplit warns of an order that cannot be cut into deliveries that are both allowed and fit.
func (c *compiler) checkSplit(path string, stop *problem.Stop, fleet carriers) {
	least := stop.LeastDelivery()
	if fleet.most == 0 {
		c.warn(entry(path+".loads", c.measures[fleet.measure]), "even one step of %s is over the limits of every vehicle type that the stop "+
			"accepts; check the units, or set a finer spec.quantityStep", c.quantity(1))
		return
	}
	if visits := (stop.Demand + fleet.most - 1) / fleet.most; visits <= stop.Demand/least {
		return
	}
	outcome := fmt.Sprintf("the order of %s cannot be delivered in full", c.quantity(stop.Demand))
	if least > fleet.most {
		outcome = "nothing can be delivered"
	}
	c.warn(path+".minDelivery", "a visit must bring at least %s and a vehicle holds at most %s, so %s",
		c.quantity(least), c.quantity(fleet.most), outcome)
}
