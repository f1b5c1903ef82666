package solution

import (
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// checkPins checks that the route's vehicle and depot may handle an order. Until a route has a vehicle, any of
// its type will do.
func (v *verifier) checkPins(route *problem.Route, visit problem.Visit) {
	stop := &v.p.Stops[visit.Stop]
	if len(stop.Vehicles) > 0 && !slices.ContainsFunc(stop.Vehicles, func(id problem.VehicleID) bool {
		return id.Type == route.Type && (id.Number == route.Vehicle || route.Vehicle == 0)
	}) {
		v.report(RuleVehiclePin, visit.Stop, int64(route.Vehicle), 0)
	}
	if visit.Quantity > 0 && stop.Transfer == "" && !stop.IsHeldAt(v.ends.Depot) {
		v.report(RuleHeld, visit.Stop, 0, 0)
	}
}

func (v *verifier) checkPosition(stop int, isFirst, isLast bool) {
	switch position := v.p.Stops[stop].Position; {
	case position == problem.First && !isFirst:
		v.report(RuleFirst, stop, 0, 0)
	case position == problem.Last && !isLast:
		v.report(RuleLast, stop, 0, 0)
	}
}

// rider is the first order of a Together that a route handles.
type rider struct {
	route, stop int
}

// checkTogether reports the orders that the route takes away from their group.
func (v *verifier) checkTogether(route *problem.Route) {
	for _, visit := range route.Visits {
		stop := &v.p.Stops[visit.Stop]
		if stop.Together == 0 || stop.CollectsTransfer() || visit.Quantity == 0 && visit.Pickup == 0 {
			continue
		}
		if v.riders == nil {
			v.riders = map[int]rider{}
		}
		if first, known := v.riders[stop.Together]; !known {
			v.riders[stop.Together] = rider{v.route, visit.Stop}
		} else if v.started && !v.past[first.route] {
			v.note(Violation{Rule: RuleTogether, Route: first.route, Stop: first.stop, Type: None, Got: int64(visit.Stop)})
		} else if first.route != v.route {
			v.report(RuleTogether, visit.Stop, int64(first.stop), 0)
		}
	}
}
