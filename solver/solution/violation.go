package solution

import "fmt"

// Rule names something that every solution must keep.
type Rule string

// The rules. Where one has a measure, its comment says what a Violation's Got and Limit hold.
const (
	// RuleTrips: the trips of the solution, and problem.MaxTrips.
	RuleTrips Rule = "too many trips"
	// RuleKnownType: the route's type index.
	RuleKnownType Rule = "unknown vehicle type"
	// RuleKnownStop: the visit's stop index.
	RuleKnownStop Rule = "unknown stop"
	RuleNotEmpty  Rule = "no visits"
	RuleVisitOnce Rule = "stop visited twice"
	// RuleQuantity: the quantity, and the least allowed.
	RuleQuantity Rule = "quantity not positive"
	// RuleAccepted is broken by a stop that does not take the vehicle type.
	RuleAccepted Rule = "vehicle type not accepted"
	// RuleZone is broken by a stop whose zone the type's tariff does not list.
	RuleZone Rule = "zone not in the tariff"
	// RuleRoad is broken by the leg to Stop, or back to the depot. Got is the place it leaves.
	RuleRoad Rule = "no road"
	// RuleCapacity: the load, and the capacity.
	RuleCapacity Rule = "over capacity"
	// RuleMaxStops: the visits of the trip, and their limit.
	RuleMaxStops Rule = "too many stops"
	// RuleWindow: the earliest arrival, and the end of the stop's last window.
	RuleWindow Rule = "window missed"
	// RuleDepotWindow: the earliest return, and the end of the depot's window.
	RuleDepotWindow Rule = "back after the depot closes"
	// RuleMaxDuration: the shortest duration, and its limit.
	RuleMaxDuration Rule = "trip too long"
	// RuleCount: the trips of the type, and its count.
	RuleCount Rule = "more trips than vehicles"
	// RuleDemand: the quantity that the stop receives, and its demand.
	RuleDemand Rule = "more delivered than ordered"
	// RuleMaxVisits: the visits to the stop, and their limit.
	RuleMaxVisits Rule = "too many visits"
	// RuleLimit: Got is the index of the measure. The trip's Loads and the type's Limits have the figures.
	RuleLimit Rule = "over a load limit"
	// RuleMinDelivery: the quantity, and the least allowed.
	RuleMinDelivery Rule = "delivery too small"
	// RuleWhole: the quantity that an optional stop receives, and its demand.
	RuleWhole Rule = "optional order delivered in part"
	// RuleMaxDistance: the metres of the trip, and their limit.
	RuleMaxDistance Rule = "trip too far"
	// RuleNoHours: the later start and the earlier end of the type's hours and its depot's.
	RuleNoHours Rule = "depot closed throughout the working hours"
	// RuleShift: the earliest end of the trip, and the end of the type's working hours.
	RuleShift Rule = "ends after the working hours"
	// RuleKnownPrevious: the route's Continues, and the number of previous trips.
	RuleKnownPrevious Rule = "unknown previous trip"
	// RuleContinuedOnce: Got is the route's Continues.
	RuleContinuedOnce Rule = "previous trip continued twice"
	// RuleLocked: Got is the number, from 1, of the locked trip. Route is None if no route continues it.
	RuleLocked Rule = "locked trip not kept"
)

// None is the Route, Stop or Type of a Violation that concerns none.
const None = -1

// Violation is one broken rule. Unserved demand breaks none.
type Violation struct { //nolint:errname // It is a finding first; Verify returns one as its error.
	Rule Rule
	// Route, Stop and Type are valid indices, or None.
	Route, Stop, Type int
	// Got and Limit are in the problem's units.
	Got, Limit int64
}

// Error words the violation by index.
func (v Violation) Error() string {
	var where string
	if v.Route != None {
		where = fmt.Sprintf("route %d: ", v.Route)
	} else if v.Type != None {
		where = fmt.Sprintf("vehicle type %d: ", v.Type)
	}
	if v.Stop != None {
		where += fmt.Sprintf("stop %d: ", v.Stop)
	}
	switch {
	case v.Rule == RuleLimit:
		return fmt.Sprintf("%s%s (measure %d)", where, v.Rule, v.Got)
	case v.Rule == RuleContinuedOnce || v.Rule == RuleLocked:
		return fmt.Sprintf("%s%s (previous trip %d)", where, v.Rule, v.Got)
	case v.Limit == 0 && (v.Got == 0 || v.Rule == RuleRoad):
		return where + string(v.Rule)
	}
	return fmt.Sprintf("%s%s (got %d, limit %d)", where, v.Rule, v.Got, v.Limit)
}
