package solution

import (
	"math"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// checkCargo checks what the vehicle holds along the trip, whose Load and Pickup are known.
func (v *verifier) checkCargo(route *problem.Route, trip *Trip) {
	vehicle := &v.p.Types[route.Type]
	if trip.Load > vehicle.Capacity {
		v.report(RuleCapacity, None, trip.Load, vehicle.Capacity)
	}
	if trip.Pickup > 0 {
		v.checkPickups(route, trip.Load)
	}
	if v.hasTransfers {
		v.checkTransfers(route)
	}
	if v.delivered < vehicle.MinLoad {
		v.report(RuleMinLoad, None, v.delivered, vehicle.MinLoad)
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

func (v *verifier) checkPickups(route *problem.Route, aboard int64) {
	vehicle := &v.p.Types[route.Type]
	toDeliver := v.delivered
	for _, call := range route.Calls() {
		var handled goods
		for _, visit := range call {
			handled = handled.with(visit)
		}
		aboard -= min(handled.quantity, aboard)
		if toDeliver -= min(handled.quantity, toDeliver); handled.pickup == 0 {
			continue
		}
		if aboard = addQuantity(aboard, handled.pickup); aboard > vehicle.Capacity {
			v.report(RulePickupCapacity, call[0].Stop, aboard, vehicle.Capacity)
		}
		if vehicle.DeliverFirst && toDeliver > 0 {
			v.report(RuleDeliverFirst, call[0].Stop, 0, 0)
		}
	}
}

// checkApart reports the first stop that brings a second of the categories onto the trip.
func (v *verifier) checkApart(route *problem.Route, categories []string) {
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

// weigh holds the route's share of each order's loads against the limits of its vehicle type, as it leaves and
// after each call that adds to them.
func (v *verifier) weigh(route *problem.Route, trip *Trip) {
	var loads [problem.MaxMeasures]float64
	for _, visit := range route.Visits {
		if stop := &v.p.Stops[visit.Stop]; stop.Transfer == "" {
			for measure := range stop.Loads {
				loads[measure] += stop.LoadOf(measure, max(visit.Quantity, 0), 0)
			}
		}
	}
	if v.keepTimes {
		trip.Loads = slices.Clone(loads[:len(v.p.Measures)])
	}
	for measure, limit := range v.p.Types[route.Type].Limits {
		if IsOver(loads[measure], limit) {
			v.reportLoad(RuleLimit, None, measure, loads[measure])
		} else if trip.Pickup > 0 {
			v.weighPickups(route, measure, loads[measure])
		}
	}
}

func (v *verifier) weighPickups(route *problem.Route, measure int, aboard float64) {
	for _, call := range route.Calls() {
		for _, visit := range call {
			if stop := &v.p.Stops[visit.Stop]; len(stop.Loads) > 0 {
				aboard += stop.LoadOf(measure, -max(visit.Quantity, 0), max(visit.Pickup, 0))
			}
		}
		if IsOver(aboard, v.p.Types[route.Type].Limits[measure]) {
			v.reportLoad(RulePickupLimit, call[0].Stop, measure, aboard)
			return
		}
	}
}

func (v *verifier) reportLoad(rule *Rule, stop, measure int, load float64) {
	// Rounding up keeps a load that is barely over from reading as the limit.
	v.report(rule, stop, int64(min(math.Ceil(load*1000-1e-6), math.MaxInt64/2)), int64(measure))
}

// IsOver reports whether a load passes one of a vehicle type's Limits.
func IsOver(load, limit float64) bool {
	return limit != problem.Unlimited && load > limit*(1+problem.LoadTolerance)
}
