package solution

// Rule is something that every solution must keep.
type Rule struct {
	// Code names it in one word, for a program. Rules that a planner would not tell apart share one.
	Code string
	// unit writes a violation's Got and Limit into the words, and detail, if set, what else they need.
	unit   func(wording, int64) string
	words  string
	detail func(wording) string
}

// Equal reports whether two rules are the same one.
func (r *Rule) Equal(other *Rule) bool { return r == other }

func (r *Rule) String() string { return r.Code }

// Tightened lists the rules that a stored result may break, since the release that made it did not have them.
var Tightened = []*Rule{RulePickupLimit, RuleServiceAfterWait, RuleBreakDodged}

// OfOneOrder lists the rules that concern the very order that a violation names, and not its whole call or store.
var OfOneOrder = []*Rule{
	RuleQuantity, RuleCategory, RuleApart, RuleWhole, RuleSplit, RuleDemand, RulePickup, RuleReady, RuleCommonWindow,
	RuleVehiclePin, RuleHeld, RuleTogether, RuleCollected, RuleHandedOver, RuleTransferReady,
}

// What a solution is made of.
var (
	RuleTrips         = &Rule{"TooManyTrips", count, "there are {got} trips; a plan has at most {limit}", nil}
	RuleKnownType     = &Rule{"Invalid", count, "its vehicle type is number {got}; the last is {limit}", nil}
	RuleKnownStop     = &Rule{"Invalid", count, "it visits stop number {got}; the last is {limit}", nil}
	RuleKnownVehicle  = &Rule{"Invalid", count, "its vehicle is number {got}; the last is {limit}", nil}
	RuleKnownPrevious = &Rule{"Invalid", count, "it continues previous trip number {got}; the last is {limit}", nil}
	RuleKnownTerminal = &Rule{"Invalid", count, "it names depot or yard number {got}; the last is {limit}", nil}
	RuleNotEmpty      = &Rule{"Invalid", count, "it has no visits", nil}
	RuleQuantity      = &Rule{"Invalid", steps, "handles {got}; the least is {limit}", nil}
	RuleJoins         = &Rule{"Invalid", count, "is not at the place and the time of the call that it joins", nil}
	RuleSchedule      = &Rule{"Invalid", count, "it has times for {got} visits, and makes {limit}", nil}
)

// What a trip carries. Of a load, Got is in thousandths and Limit is the index of the measure.
var (
	RuleCapacity       = &Rule{"OverCapacity", steps, "carries {got}; {type} holds {limit}", nil}
	RulePickupCapacity = &Rule{"OverCapacity", steps, "carries {got} after the pickup; {type} holds {limit}", nil}
	RuleLimit          = &Rule{"OverLimit", thousandths, "carries {got} {detail}", wording.loadLimit}
	RulePickupLimit    = &Rule{"OverLimit", thousandths, "after the pickup, carries {got} {detail}", wording.loadLimit}
	RuleDeliverFirst   = &Rule{"PickupBeforeDelivery", count, "collects before the trip's last delivery; {type} has deliverFirst", nil}
	RuleMinLoad        = &Rule{"UnderMinLoad", steps, "delivers {got}; the minLoad of {type} is {limit}", nil}
	RuleCollected      = &Rule{"TransferBroken", steps, "delivers {got} of a transfer, and has {limit} of it aboard", nil}
	RuleHandedOver     = &Rule{"TransferBroken", steps, "collects {got} of a transfer that the trip does not deliver afterwards", nil}
	RuleCategory       = &Rule{"CategoryNotCarried", count, "{type} does not carry {category}", nil}
	RuleApart          = &Rule{"CategoriesMixed", count, "keepApart forbids {category} on a trip with {detail}", wording.otherCategory}
)

// What a stop and its orders ask.
var (
	RuleMinDelivery = &Rule{"DeliveryTooSmall", steps, "brings {got}; with its minDelivery, a visit brings at least {limit}", nil}
	RuleWhole       = &Rule{"PartlyDelivered", steps, "receives {got} of {limit}; an order with a skipCost is delivered in full or not at all", nil}
	RuleSplit       = &Rule{"OrderSplit", steps, "the visit handles {got} of {limit}; an order that is whole is never split", nil}
	RuleDemand      = &Rule{"OverDelivered", steps, "receives {got}; its demand is {limit}", nil}
	RulePickup      = &Rule{"OverCollected", steps, "sends back {got}; its pickup is {limit}", nil}
	RuleMaxVisits   = &Rule{"TooManyVisits", count, "has {got} visits; its maxVisits is {limit}", nil}
	RuleVisitOnce   = &Rule{"VisitedTwice", count, "a trip visits a stop at most once", nil}
	RuleAccepted    = &Rule{"VehicleRefused", count, "the stop does not accept {type}", nil}
	RuleZone        = &Rule{"ZoneNotPriced", count, "{type} has no price for zone {zone}", nil}
	RuleNoZone      = &Rule{"ZoneNotPriced", count, "{type} is priced by zone, and the stop has none", nil}
)

// What pins an order to a vehicle, a depot, a trip or a place on it.
var (
	RuleVehiclePin = &Rule{"VehicleRefused", count, "its vehicles do not include {detail}", wording.vehicle}
	RuleHeld       = &Rule{"WrongDepot", count, "depot {depot} does not hold its goods", nil}
	RuleFirst      = &Rule{"OutOfPosition", count, "with its position, it comes first on a trip", nil}
	RuleLast       = &Rule{"OutOfPosition", count, "with its position, it comes last on a trip", nil}
	RuleTogether   = &Rule{"NotTogether", count, "together keeps it on one trip with {detail}, which another trip handles", wording.otherOrder}
)

// Where trips and empty runs begin and end.
var (
	RuleLoadsAt         = &Rule{"WrongDepot", count, "{type} does not load at depot {depot}", nil}
	RuleEndsAt          = &Rule{"WrongEnd", count, "ends at {depot}, which is neither a depot of {type} nor its vehicle's end", nil}
	RuleReturns         = &Rule{"WrongEnd", count, "takes returns to {depot}, which is no depot", nil}
	RuleDayEnd          = &Rule{"WrongEnd", terminal, "its vehicle ends the day at {got}; its end is {limit}", nil}
	RuleRunAfterOpenEnd = &Rule{"WrongEnd", count, "has an empty run after it; with its openEnd, {type} ends the day at the last stop", nil}
	RuleJoinsUp         = &Rule{"VehicleElsewhere", terminal, "begins at {got}; its vehicle stands at {limit}, and makes no empty run from there", nil}
)

// What bounds one trip, and ties it to an earlier plan.
var (
	RuleMaxDistance   = &Rule{"TripTooFar", thousandths, "drives {got} km; the maxDistanceKm of {type} is {limit}", nil}
	RuleMaxDuration   = &Rule{"TripTooLong", lasting, "takes {got}; the maxDuration of {type} is {limit}", nil}
	RuleMaxStops      = &Rule{"TooManyStops", count, "has {got} stops; the maxStops of {type} is {limit}", nil}
	RuleRoad          = &Rule{"NoRoad", count, "there is no road to {detail}", wording.road}
	RuleContinuedOnce = &Rule{"TripIDRepeated", count, "an earlier trip has the id {detail} too", wording.previousID}
	RuleLocked        = &Rule{"LockedTripChanged", count, "{detail}", wording.lockedTrip}
	RuleStarted       = &Rule{"LockedTripChanged", count, "{detail}", wording.startedTrip}
)

// The clock.
var (
	RuleNoHours          = &Rule{"OutsideWorkingHours", clock, "depot {depot} is closed throughout the working hours of {type}", nil}
	RuleShift            = &Rule{"OutsideWorkingHours", clock, "{type} stops work at {limit}; the trip ends at {got} at the earliest", nil}
	RuleEarlyStart       = &Rule{"OutsideWorkingHours", clock, "begins at {got}; {type} starts work at depot {depot} at {limit}", nil}
	RuleLateStart        = &Rule{"OutsideWorkingHours", clock, "leaves at {got}; {type} must leave depot {depot} by {limit}", nil}
	RuleFixedStart       = &Rule{"OutsideWorkingHours", clock, "begins at {got}; with its fixedStart, {type} begins at {limit}", nil}
	RuleNow              = &Rule{"BeginsInThePast", clock, "begins at {got}; it is now {limit}", nil}
	RuleReady            = &Rule{"NotReady", clock, "is loaded from {got}; its readyAt is {limit}", nil}
	RuleWindow           = &Rule{"WindowMissed", clock, "closes at {limit}; the earliest arrival is {got}", nil}
	RuleCommonWindow     = &Rule{"WindowMissed", clock, "no time lies in the windows of the stop and of each order of the visit", nil}
	RuleAfterWindow      = &Rule{"WindowMissed", clock, "is served from {got}; its window ends at {limit}", nil}
	RuleFinish           = &Rule{"WindowMissed", clock, "is served until {got}; with its finishInWindow, service ends by {limit}", nil}
	RuleTooLate          = &Rule{"WindowMissed", lasting, "is {got} late; its late.upTo is {limit}", nil}
	RuleBan              = &Rule{"Banned", clock, "is served during the ban on {type} from {got} to {limit}", nil}
	RuleTransferReady    = &Rule{"NotReady", clock, "is collected from {got}; its readyAt is {limit}", nil}
	RuleVehicleStart     = &Rule{"OutsideWorkingHours", clock, "begins at {got}; its vehicle starts work at {limit}", nil}
	RuleVehicleEnd       = &Rule{"OutsideWorkingHours", clock, "ends at {got}; its vehicle stops work at {limit}", nil}
	RuleEmptyRun         = &Rule{"TimeMisstated", clock, "its empty run reaches {depot} at {got}; the drive there ends at {limit}", nil}
	RuleDepotWindow      = &Rule{"LateReturn", clock, "depot {depot} closes at {limit}; the earliest return is {got}", nil}
	RuleEarlyService     = &Rule{"ServiceTooEarly", clock, "is served from {got}; the arrival and its windows allow {limit}", nil}
	RuleService          = &Rule{"TimeMisstated", lasting, "is served for {got}; the service takes {limit}", nil}
	RuleServiceAfterWait = &Rule{"TimeMisstated", lasting, "is served for {got}; after a wait it is a new call, whose service takes {limit}", nil}
	RuleArrival          = &Rule{"TimeMisstated", clock, "is reached at {got}; the drive there ends at {limit}", nil}
	RuleReturn           = &Rule{"TimeMisstated", clock, "ends at {got}; its other times give {limit}", nil}
	RuleDocks            = &Rule{"DocksFull", clock, "is served from {got}, when no dock is free; it has {docks}", nil}
	RuleDepotDocks       = &Rule{"DocksFull", clock, "is loaded from {got}, when no dock is free; depot {depot} has {docks}", nil}
)

// The fleet, and each vehicle's day.
var (
	RuleCount        = &Rule{"FleetExceeded", count, "{type} makes {detail}; its count is {limit}", wording.tripCount}
	RuleVehicles     = &Rule{"FleetExceeded", count, "the trips take {got} vehicles of {type}; it has {limit}", nil}
	RuleListed       = &Rule{"FleetExceeded", count, "it has none of the listed vehicles of {type}", nil}
	RuleMaxTrips     = &Rule{"TooManyTrips", count, "its vehicle makes {got} trips; the maxTrips of {type} is {limit}", nil}
	RuleOpenEnd      = &Rule{"TooManyTrips", count, "its vehicle makes {got} trips; with its openEnd, a vehicle of {type} makes one", nil}
	RuleOverlap      = &Rule{"TripsOverlap", clock, "begins at {got}; its vehicle is on another trip until {limit}", nil}
	RuleVehicleHeld  = &Rule{"VehicleHeld", clock, "begins at {got}; its vehicle is held until {limit}", nil}
	RuleVehicleOut   = &Rule{"VehicleHeld", clock, "begins at {got}; its vehicle is held for the rest of the day", nil}
	RuleMaxShift     = &Rule{"ShiftTooLong", lasting, "its vehicle works for {got}; the maxShift of {type} is {limit}", nil}
	RuleBreakMissed  = &Rule{"BreakMissed", clock, "its driver takes no full break that starts from {got} to {limit}", nil}
	RuleBreakDodged  = &Rule{"BreakMissed", clock, "its driver takes no full break that starts from {got} to {limit}, and begins too early to have had it", nil}
	RuleBreakOutside = &Rule{"BreakMisplaced", clock, "the break from {got} to {limit} is not within its vehicle's shift", nil}
	RuleBreakBusy    = &Rule{"BreakMisplaced", clock, "the break from {got} to {limit} overlaps a service, a loading, a drive or another break", nil}
	RuleDriving      = &Rule{"DrivingTooLong", lasting, "its vehicle drives for {got} without a rest; the driving limit of {type} is {limit}", nil}
	RuleMaxDriving   = &Rule{"DrivingTooLong", lasting, "its vehicle drives for {got} in all; the driving total of {type} is {limit}", nil}
	RuleDuty         = &Rule{"DutyTooLong", lasting, "its driver is on duty for {got} without a rest; the duty limit of {type} is {limit}", nil}
)
