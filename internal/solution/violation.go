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
	// RuleQuantity: the quantity, or a negative pickup, and the least allowed.
	RuleQuantity Rule = "quantity not positive"
	// RuleAccepted is broken by a stop that does not take the vehicle type.
	RuleAccepted Rule = "vehicle type not accepted"
	// RuleZone is broken by a stop whose zone the type's tariff does not list.
	RuleZone Rule = "zone not in the tariff"
	// RuleRoad is broken by the leg to Stop, or back to the depot. Got is the place it leaves.
	RuleRoad Rule = "no road"
	// RuleCapacity: the load, and the capacity.
	RuleCapacity Rule = "over capacity"
	// RuleMaxStops: the calls of the trip, and their limit.
	RuleMaxStops Rule = "too many stops"
	// RuleWindow: the earliest arrival or the stated start, and the end of the stop's last window.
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
	// RuleWhole: the quantity moved at an optional stop, and all that it has ordered.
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

// The rules of the working day. One that concerns a vehicle has the Route where it shows, or else the
// vehicle's last.
const (
	// RulePickup: the quantity that is collected from the stop, and its pickup.
	RulePickup Rule = "more collected than offered"
	// RulePickupCapacity: the load after the visit, and the capacity.
	RulePickupCapacity Rule = "over capacity after a pickup"
	// RuleDeliverFirst is broken by a stop whose pickup comes before the trip's last delivery.
	RuleDeliverFirst Rule = "pickup before a delivery"
	// RuleCategory is broken by a stop whose category the type does not carry.
	RuleCategory Rule = "category not carried"
	// RuleApart: Got is the earlier stop of the trip whose category must be kept apart from Stop's.
	RuleApart Rule = "categories not kept apart"

	// RuleSchedule: the visits that the Schedule times, and those of the route.
	RuleSchedule Rule = "schedule does not match the visits"
	// RuleArrival: the stated arrival at Stop, or the stated return, and the time that the drive gives.
	RuleArrival Rule = "arrival misstated"
	// RuleEarlyService: the stated start of service, and the arrival or the opening that it comes before.
	RuleEarlyService Rule = "service starts too early"
	// RuleService: the stated length of the service, and the right one.
	RuleService Rule = "service misstated"
	// RuleEarlyStart: the start of loading, and that of the working hours.
	RuleEarlyStart Rule = "begins before the working hours"
	// RuleLateStart: the departure of a trip with an open end, and the latest that its hours allow.
	RuleLateStart Rule = "leaves after the working hours"
	// RuleFixedStart: the start of loading, and the fixed start.
	RuleFixedStart Rule = "begins after the fixed start"
	// RuleNow: the start of loading, and the problem's Now.
	RuleNow Rule = "begins in the past"
	// RuleReady: the start of loading, and the stop's ReadyAt.
	RuleReady Rule = "loaded before the order is ready"
	// RuleStarted: Got is the number, from 1, of the started trip.
	RuleStarted Rule = "times of a started trip not kept"

	// RuleKnownVehicle: the route's Vehicle, and problem.MaxTrips.
	RuleKnownVehicle Rule = "unknown vehicle"
	// RuleVehicles: the vehicles of the type that drive, and their limit.
	RuleVehicles Rule = "too many vehicles"
	// RuleMaxTrips: the trips of the vehicle, and their limit, which is 1 for an open end.
	RuleMaxTrips Rule = "too many trips for one vehicle"
	// RuleOverlap: the start of loading, and the vehicle's return from its trip before.
	RuleOverlap Rule = "vehicle still on another trip"
	// RuleMaxShift: the length of the vehicle's day, and its limit.
	RuleMaxShift Rule = "shift too long"

	// RuleBreakMissed: the start and the end of the window of the break that is owed.
	RuleBreakMissed Rule = "break missed"
	// RuleBreakOutside: the start and the end of a break that is empty or not within the vehicle's day.
	RuleBreakOutside Rule = "break outside the shift"
	// RuleBreakBusy: the start and the end of a break that overlaps other work or another break.
	RuleBreakBusy Rule = "not free during a break"
	// RuleDriving: the seconds driven without a rest, and their limit.
	RuleDriving Rule = "driving too long without a rest"

	// RuleDocks: the start of a service at Stop that finds every dock taken, and the number of docks.
	RuleDocks Rule = "no dock free at the stop"
	// RuleDepotDocks: the start of a loading that finds every dock taken, and the number of docks.
	RuleDepotDocks Rule = "no dock free at the depot"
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
	case v.Rule == RuleContinuedOnce || v.Rule == RuleLocked || v.Rule == RuleStarted:
		return fmt.Sprintf("%s%s (previous trip %d)", where, v.Rule, v.Got)
	case v.Rule == RuleApart:
		return fmt.Sprintf("%s%s (from stop %d)", where, v.Rule, v.Got)
	case v.Rule == RuleBreakMissed || v.Rule == RuleBreakOutside || v.Rule == RuleBreakBusy:
		return fmt.Sprintf("%s%s (from %d to %d)", where, v.Rule, v.Got, v.Limit)
	case v.Rule == RuleDocks || v.Rule == RuleDepotDocks:
		return fmt.Sprintf("%s%s (at %d, limit %d)", where, v.Rule, v.Got, v.Limit)
	case v.Limit == 0 && (v.Got == 0 || v.Rule == RuleRoad):
		return where + string(v.Rule)
	}
	return fmt.Sprintf("%s%s (got %d, limit %d)", where, v.Rule, v.Got, v.Limit)
}
