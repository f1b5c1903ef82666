package solution

import (
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/atoll-routing/atoll/solver/problem"
)

// Describe words a violation for a planner, with a reason in one word for a program. The caller says which
// trip and stop it concerns. The trips are those of the Report, and quantity writes steps in the plan's unit.
func (v Violation) Describe(p *problem.Problem, trips []Trip, quantity func(steps int64) string) (reason, message string) {
	w := wording{Violation: v, p: p, trips: trips, quantity: quantity}
	if v.Type != None {
		w.vehicle, w.depot = p.Types[v.Type].Name, p.Depots[p.Types[v.Type].Depot].ID
	}
	for _, group := range [...]func() (string, string){w.ofCargo, w.ofOrders, w.ofTrip, w.ofTimes, w.ofVehicle} {
		if reason, message := group(); reason != "" {
			return reason, message
		}
	}
	return "Invalid", v.Error()
}

// wording has a method for each group of rules, which returns nothing for a rule of another.
type wording struct {
	Violation
	p              *problem.Problem
	trips          []Trip
	quantity       func(steps int64) string
	vehicle, depot string
}

func (w wording) ofCargo() (reason, message string) {
	switch w.Rule {
	case RuleCapacity:
		return "OverCapacity", fmt.Sprintf("carries %s; %s holds %s", w.quantity(w.Got), w.vehicle, w.quantity(w.Limit))
	case RulePickupCapacity:
		return "OverCapacity", fmt.Sprintf("carries %s after the pickup; %s holds %s", w.quantity(w.Got), w.vehicle, w.quantity(w.Limit))
	case RuleLimit:
		// Rounding up keeps a load that is barely over from reading as the limit.
		load, limit := math.Ceil(w.trips[w.Route].Loads[w.Got]*1000-1e-6)/1000, w.p.Types[w.Type].Limits[w.Got]
		return "OverLimit", fmt.Sprintf("carries %s %s; the limit of %s is %s", numberText(load), w.p.Measures[w.Got], w.vehicle, numberText(limit))
	case RuleDeliverFirst:
		return "PickupBeforeDelivery", fmt.Sprintf("collects before the trip's last delivery; %s has deliverFirst", w.vehicle)
	case RuleCategory:
		return "CategoryNotCarried", fmt.Sprintf("%s does not carry %s", w.vehicle, w.p.Stops[w.Stop].Category)
	case RuleApart:
		other := &w.p.Stops[w.Got]
		return "CategoriesMixed", fmt.Sprintf("keepApart forbids %s on a trip with %s, for stop %s", w.p.Stops[w.Stop].Category, other.Category, other.ID)
	}
	return "", ""
}

func (w wording) ofOrders() (reason, message string) {
	switch w.Rule {
	case RuleMinDelivery:
		return "DeliveryTooSmall", fmt.Sprintf("brings %s; with its minDelivery, a visit brings at least %s", w.quantity(w.Got), w.quantity(w.Limit))
	case RuleWhole:
		return "PartlyDelivered", fmt.Sprintf("receives %s of %s; an order with a skipCost is delivered in full or not at all",
			w.quantity(w.Got), w.quantity(w.Limit))
	case RuleDemand:
		return "OverDelivered", fmt.Sprintf("receives %s; its demand is %s", w.quantity(w.Got), w.quantity(w.Limit))
	case RulePickup:
		return "OverCollected", fmt.Sprintf("sends back %s; its pickup is %s", w.quantity(w.Got), w.quantity(w.Limit))
	case RuleMaxVisits:
		return "TooManyVisits", fmt.Sprintf("has %d visits; its maxVisits is %d", w.Got, w.Limit)
	case RuleVisitOnce:
		return "VisitedTwice", "a trip visits a stop at most once"
	case RuleAccepted:
		return "VehicleRefused", "the stop does not accept " + w.vehicle
	case RuleZone:
		if zone := w.p.Stops[w.Stop].Zone; zone != "" {
			return "ZoneNotPriced", fmt.Sprintf("%s has no price for zone %s", w.vehicle, zone)
		}
		return "ZoneNotPriced", w.vehicle + " is priced by zone, and the stop has none"
	}
	return "", ""
}

func (w wording) ofTrip() (reason, message string) {
	switch w.Rule {
	case RuleMaxDistance:
		return "TripTooFar", fmt.Sprintf("drives %s km; the maxDistanceKm of %s is %s", kmText(w.Got), w.vehicle, kmText(w.Limit))
	case RuleMaxDuration:
		return "TripTooLong", fmt.Sprintf("takes %s; the maxDuration of %s is %s", asDuration(w.Got), w.vehicle, asDuration(w.Limit))
	case RuleMaxStops:
		return "TooManyStops", fmt.Sprintf("has %d stops; the maxStops of %s is %d", w.Got, w.vehicle, w.Limit)
	case RuleRoad:
		to := "it"
		if w.Stop == None {
			to = "depot " + w.depot
		}
		return "NoRoad", fmt.Sprintf("there is no road to %s from %s", to, placeText(w.p, int(w.Got)))
	case RuleTrips:
		return "TooManyTrips", fmt.Sprintf("there are %d trips; a plan has at most %d", w.Got, w.Limit)
	case RuleContinuedOnce:
		return "TripIDRepeated", "an earlier trip has the id " + w.p.Previous[w.Got-1].ID + " too"
	case RuleLocked:
		return "LockedTripChanged", w.lockedTrip(&w.p.Previous[w.Got-1])
	case RuleStarted:
		started := &w.p.Previous[w.Got-1]
		return "LockedTripChanged", fmt.Sprintf("%s has begun, so it keeps its times: it leaves at %s and ends at %s",
			started.ID, asClock(int64(started.Schedule.Departure)), asClock(int64(started.Schedule.Return)))
	}
	return "", ""
}

func (w wording) lockedTrip(locked *problem.PreviousTrip) string {
	visits := make([]string, len(locked.Deliveries))
	for i, d := range locked.Deliveries {
		switch id := w.p.Stops[d.Stop].ID; {
		case d.Pickup == 0:
			visits[i] = w.quantity(d.Quantity) + " to " + id
		case d.Quantity == 0:
			visits[i] = w.quantity(d.Pickup) + " from " + id
		default:
			visits[i] = w.quantity(d.Quantity) + " to and " + w.quantity(d.Pickup) + " from " + id
		}
	}
	vehicle := w.p.Types[locked.Type].Name
	if locked.Vehicle > 0 {
		vehicle += fmt.Sprintf(" number %d", locked.Vehicle)
	}
	message := fmt.Sprintf("%s is locked as %s with %s", locked.ID, vehicle, strings.Join(visits, ", then "))
	if w.Route == None {
		message += "; the routes lack it"
	}
	return message
}

func (w wording) ofTimes() (reason, message string) {
	got, limit := asClock(w.Got), asClock(w.Limit)
	switch w.Rule {
	case RuleNoHours:
		return "OutsideWorkingHours", fmt.Sprintf("depot %s is closed throughout the working hours of %s", w.depot, w.vehicle)
	case RuleShift:
		return "OutsideWorkingHours", fmt.Sprintf("%s stops work at %s; the trip ends at %s at the earliest", w.vehicle, limit, got)
	case RuleEarlyStart:
		return "OutsideWorkingHours", fmt.Sprintf("begins at %s; %s starts work at depot %s at %s", got, w.vehicle, w.depot, limit)
	case RuleLateStart:
		return "OutsideWorkingHours", fmt.Sprintf("leaves at %s; %s must leave depot %s by %s", got, w.vehicle, w.depot, limit)
	case RuleFixedStart:
		return "OutsideWorkingHours", fmt.Sprintf("begins at %s; with its fixedStart, %s begins at %s", got, w.vehicle, limit)
	case RuleNow:
		return "BeginsInThePast", fmt.Sprintf("begins at %s; it is now %s", got, limit)
	case RuleReady:
		return "NotReady", fmt.Sprintf("is loaded from %s; its readyAt is %s", got, limit)
	case RuleWindow:
		return "WindowMissed", fmt.Sprintf("closes at %s; the earliest arrival is %s", limit, got)
	case RuleDepotWindow:
		return "LateReturn", fmt.Sprintf("depot %s closes at %s; the earliest return is %s", w.depot, limit, got)
	case RuleEarlyService:
		return "ServiceTooEarly", fmt.Sprintf("is served from %s; the arrival and its windows allow %s", got, limit)
	case RuleService:
		return "TimeMisstated", fmt.Sprintf("is served for %s; the service takes %s", asDuration(w.Got), asDuration(w.Limit))
	case RuleArrival:
		if w.Stop == None {
			return "TimeMisstated", fmt.Sprintf("ends at %s; its other times give %s", got, limit)
		}
		return "TimeMisstated", fmt.Sprintf("is reached at %s; the drive there ends at %s", got, limit)
	case RuleDocks:
		return "DocksFull", fmt.Sprintf("is served from %s, when no dock is free; it has %d", got, w.Limit)
	case RuleDepotDocks:
		return "DocksFull", fmt.Sprintf("is loaded from %s, when no dock is free; depot %s has %d", got, w.depot, w.Limit)
	}
	return "", ""
}

func (w wording) ofVehicle() (reason, message string) {
	got, limit := asClock(w.Got), asClock(w.Limit)
	switch w.Rule {
	case RuleCount:
		return "FleetExceeded", fmt.Sprintf("%s makes %s; its count is %d", w.vehicle, countText(w.Got, "trip"), w.Limit)
	case RuleVehicles:
		return "FleetExceeded", fmt.Sprintf("the trips take %d vehicles of %s; it has %d", w.Got, w.vehicle, w.Limit)
	case RuleMaxTrips:
		if w.p.Types[w.Type].OpenEnd {
			return "TooManyTrips", fmt.Sprintf("its vehicle makes %d trips; with its openEnd, a vehicle of %s makes one", w.Got, w.vehicle)
		}
		return "TooManyTrips", fmt.Sprintf("its vehicle makes %d trips; the maxTrips of %s is %d", w.Got, w.vehicle, w.Limit)
	case RuleOverlap:
		return "TripsOverlap", fmt.Sprintf("begins at %s; its vehicle is on another trip until %s", got, limit)
	case RuleMaxShift:
		return "ShiftTooLong", fmt.Sprintf("its vehicle works for %s; the maxShift of %s is %s", asDuration(w.Got), w.vehicle, asDuration(w.Limit))
	case RuleBreakMissed:
		return "BreakMissed", fmt.Sprintf("its driver takes no full break that starts from %s to %s", got, limit)
	case RuleBreakOutside:
		return "BreakMisplaced", fmt.Sprintf("the break from %s to %s is not within its vehicle's shift", got, limit)
	case RuleBreakBusy:
		return "BreakMisplaced", fmt.Sprintf("the break from %s to %s overlaps a service, a loading, a drive or another break", got, limit)
	case RuleDriving:
		return "DrivingTooLong", fmt.Sprintf("its vehicle drives for %s without a rest; the driving limit of %s is %s",
			asDuration(w.Got), w.vehicle, asDuration(w.Limit))
	}
	return "", ""
}

// asDuration and asClock write times as a result does.
func asDuration(seconds int64) time.Duration { return time.Duration(clamp(seconds)) * time.Second }

func asClock(seconds int64) string {
	if seconds < 0 {
		return "-" + asClock(-seconds)
	}
	return fmt.Sprintf("%02d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
}
