package plan

import (
	"fmt"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// A day is suspect if its orders fill this many vehicles in all, and this many at the median stop.
const (
	suspectLoads        = 50
	suspectLoadsPerStop = 10
)

// carriers sums up the vehicle types that can be sent to a stop.
type carriers struct {
	// most is the largest delivery that any can bring, and measure what bounds it: see room.
	most    int64
	measure int
	// capacity is the largest pickup that any can collect.
	capacity int64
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
		all.capacity = max(all.capacity, vehicle.Capacity)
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

// checkOrders warns of a day whose orders seem to have been forgotten.
func (c *compiler) checkOrders(p *problem.Problem) {
	if len(c.faults) == 0 && c.hasOrders() && !slices.ContainsFunc(p.Stops, func(stop problem.Stop) bool { return stop.Ordered() > 0 }) {
		c.warn("spec.stops", "no stop has a demand or a pickup, so there is nothing to plan; "+
			"if the orders are in a file of their own, name it with --orders or spec.ordersFrom")
	}
}

// fullLoads counts perfectly packed vehicles, and the part of them that limits fill before capacity.
type fullLoads struct{ all, byLimits float64 }

func (f *fullLoads) add(loads float64, fleet carriers) {
	if f.all += loads; fleet.measure >= 0 {
		f.byLimits += loads
	}
}

// suspects names the pair of fields whose units may differ.
func (f *fullLoads) suspects() string {
	if f.byLimits > f.all/2 {
		return "loads and limits"
	}
	return "demand and capacity"
}

// checkTrips looks for demand in one unit and capacity in another, with each order in the vehicle that
// holds most of it. It refuses a day on which unlimited vehicle types would need more trips than a
// solution may hold, and warns of one that is merely implausible.
func (c *compiler) checkTrips(p *problem.Problem) {
	if len(c.faults) > 0 {
		return
	}
	var ordered, driven fullLoads
	var byStop []float64
	for i := range p.Stops {
		stop, fleet := &p.Stops[i], carriersOf(p, i)
		if stop.Ordered() == 0 || !fleet.found {
			continue
		}
		c.checkSplit(c.origins[i].path(), stop, fleet)
		if fleet.most == 0 {
			continue
		}
		loads := max(float64(stop.Demand)/float64(fleet.most), float64(stop.Pickup)/float64(fleet.capacity))
		if stop.Demand == 0 {
			loads = float64(stop.Pickup) / float64(fleet.most)
		}
		if i == 0 || !stop.IsSameStore(&p.Stops[i-1]) || byStop == nil {
			byStop = append(byStop, 0)
		}
		ordered.add(loads, fleet)
		if byStop[len(byStop)-1] += loads; fleet.unlimited && (stop.MaxVisits == 0 || loads <= float64(stop.MaxVisits)) {
			driven.add(loads, fleet)
		}
	}
	switch {
	case driven.all > problem.MaxTrips+1e-3: // The margin forgives the rounding of the sum.
		c.fault("spec.stops", "the demand fills about %.0f trips, but a plan has at most %d; are %s in the same unit?",
			max(driven.all, problem.MaxTrips+1), problem.MaxTrips, driven.suspects())
	case ordered.all >= suspectLoads && median(byStop) >= suspectLoadsPerStop:
		c.warn("spec.stops", "the demand fills about %.0f trips, or %.0f a stop; are %s in the same unit?",
			ordered.all, ordered.all/float64(len(byStop)), ordered.suspects())
	}
}

// median returns the lower one if there are two.
func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[(len(values)-1)/2] }

// checkSplit warns of an order that cannot be cut into deliveries that are both allowed and fit.
func (c *compiler) checkSplit(path string, stop *problem.Stop, fleet carriers) {
	least := stop.LeastDelivery()
	if fleet.most == 0 {
		c.warn(entry(path+".loads", c.measures[fleet.measure]), "even one step of %s is over the limits of every vehicle type that the stop "+
			"accepts; check the units, or set a finer spec.quantityStep", c.quantity(1))
		return
	}
	if stop.Whole && stop.Ordered() > fleet.most {
		c.warn(path+".whole", "keeps %s on one trip, and a vehicle holds at most %s of it", c.quantity(stop.Ordered()), c.quantity(fleet.most))
	}
	// The orders of a store make up a least delivery together.
	if visits := (stop.Demand + fleet.most - 1) / fleet.most; visits <= stop.Demand/least || stop.Order != "" {
		return
	}
	outcome := fmt.Sprintf("the order of %s cannot be delivered in full", c.quantity(stop.Demand))
	if least > fleet.most {
		outcome = "nothing can be delivered"
	}
	c.warn(path+".minDelivery", "a visit must bring at least %s and a vehicle holds at most %s, so %s",
		c.quantity(least), c.quantity(fleet.most), outcome)
}
