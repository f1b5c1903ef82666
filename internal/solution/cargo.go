package solution

import (
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// checkCargo checks what the vehicle holds along the trip, whose Load and Pickup are known.
func (v *verifier) checkCargo(route *Route, trip *Trip) {
	vehicle := &v.p.Types[route.Type]
	if trip.Load > vehicle.Capacity {
		v.report(RuleCapacity, None, trip.Load, vehicle.Capacity)
	}
	if trip.Pickup > 0 {
		v.checkPickups(route, trip.Load)
	}
	if len(vehicle.Carries) > 0 {
		for _, visit := range route.Visits {
			if !vehicle.CarriesCategory(v.p.Stops[visit.Stop].Category) {
				v.report(RuleCategory, visit.Stop, 0, 0)
			}
		}
	}
	for _, categories := range v.p.KeepApart {
		v.checkApart(route, categories)
	}
}

func (v *verifier) checkPickups(route *Route, toDeliver int64) {
	vehicle := &v.p.Types[route.Type]
	var collected int64
	for _, visit := range route.Visits {
		toDeliver -= min(max(visit.Quantity, 0), toDeliver)
		if visit.Pickup <= 0 {
			continue
		}
		collected = addQuantity(collected, visit.Pickup)
		if aboard := addQuantity(toDeliver, collected); aboard > vehicle.Capacity {
			v.report(RulePickupCapacity, visit.Stop, aboard, vehicle.Capacity)
		}
		if vehicle.DeliverFirst && toDeliver > 0 {
			v.report(RuleDeliverFirst, visit.Stop, 0, 0)
		}
	}
}

// checkApart reports the first stop that brings a second of the categories onto the trip.
func (v *verifier) checkApart(route *Route, categories []string) {
	first := None
	for _, visit := range route.Visits {
		switch category := v.p.Stops[visit.Stop].Category; {
		case !slices.Contains(categories, category):
		case first == None:
			first = visit.Stop
		case category != v.p.Stops[first].Category:
			v.report(RuleApart, visit.Stop, int64(first), 0)
			return
		}
	}
}

// weigh holds the route's share of each order's loads against the limits of its vehicle type.
func (v *verifier) weigh(route *Route, trip *Trip) {
	var loads [problem.MaxMeasures]float64
	for _, visit := range route.Visits {
		if stop := &v.p.Stops[visit.Stop]; stop.Demand > 0 && visit.Quantity > 0 {
			for measure := range stop.Loads {
				loads[measure] += share(stop, measure, visit.Quantity)
			}
		}
	}
	for measure, limit := range v.p.Types[route.Type].Limits {
		if isOver(loads[measure], limit) {
			v.report(RuleLimit, None, int64(measure), 0)
		}
	}
	if v.keepTimes {
		trip.Loads = slices.Clone(loads[:len(v.p.Measures)])
	}
}

// share returns the part of an order's load that goes with a quantity.
func share(s *problem.Stop, measure int, quantity int64) float64 {
	return s.Loads[measure] * float64(quantity) / float64(s.Demand)
}

func isOver(load, limit float64) bool {
	return limit != problem.Unlimited && load > limit*(1+problem.LoadTolerance)
}
