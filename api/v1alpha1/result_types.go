package v1alpha1

// ReasonSkipped is the reason under unserved of an optional stop that is left out.
const ReasonSkipped = "Skipped"

// ReasonRefused is the reason under unserved of goods that a stop did not take.
const ReasonRefused = "Refused"

// RouteState says how far a trip has come.
type RouteState string

// The states of a trip that has begun loading.
const (
	RouteUnderway RouteState = "Underway"
	RouteDone     RouteState = "Done"
)

// Result is a set of feasible routes. Money has two decimals; kilometres and quantities have three.
type Result struct {
	// cost is the sum of the costs of the routes and vehicleCost, taken before they are rounded.
	// +required
	Cost float64 `json:"cost"`

	// baselineCost is the cost of the routes made without a search: those of the Clarke-Wright savings
	// method, which the hybrid method repairs if the plan has rules that it does not know.
	// +required
	BaselineCost float64 `json:"baselineCost"`

	// savingPercent is how far cost lies below baselineCost. It is unset when the two leave
	// different demand unserved or skipped, and no saving is shown for routes that leave any.
	// +optional
	SavingPercent *float64 `json:"savingPercent,omitempty"`

	// lowerBound is proven: no routes that serve as much cost less, counting skipCost, changeCost,
	// lateCost and extraVisitCost beside cost. It is unset if none is known.
	// +optional
	LowerBound *float64 `json:"lowerBound,omitempty"`

	// gapPercent is how far cost and those penalties lie above lowerBound.
	// +optional
	GapPercent *float64 `json:"gapPercent,omitempty"`

	// trips is the number of routes.
	// +required
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=2147483647
	Trips int32 `json:"trips"`

	// vehicles is the number of vehicles that the routes name. Unset, they name none.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=2147483647
	Vehicles int32 `json:"vehicles,omitempty"`

	// vehicleCost is the part of cost that comes from perVehicle, perShiftHour, overtime and empty runs. Unset is none.
	// +optional
	VehicleCost float64 `json:"vehicleCost,omitempty"`

	// distanceKm is the length of all routes, the legs back to the depot and the empty runs included.
	// +required
	DistanceKm float64 `json:"distanceKm"`

	// unservedQuantity is the demand and the pickups of required stops that the routes leave. Unset
	// is none.
	// +optional
	UnservedQuantity float64 `json:"unservedQuantity,omitempty"`

	// baselineUnservedQuantity is the required demand that the baseline leaves. Unset is none.
	// +optional
	BaselineUnservedQuantity float64 `json:"baselineUnservedQuantity,omitempty"`

	// skippedQuantity is the demand of the optional stops that are left out. Unset is none.
	// +optional
	SkippedQuantity float64 `json:"skippedQuantity,omitempty"`

	// skipCost is the sum of the skip costs of those stops. It is not part of cost. Unset is none.
	// +optional
	SkipCost float64 `json:"skipCost,omitempty"`

	// lateCost is the price of the visits that are late. It is not part of cost. Unset is none.
	// +optional
	LateCost float64 `json:"lateCost,omitempty"`

	// extraVisitCost is the price of the calls after each stop's first. It is not part of cost. Unset is none.
	// +optional
	ExtraVisitCost float64 `json:"extraVisitCost,omitempty"`

	// movedDeliveries counts the deliveries of the previous routes that their trips no longer bring
	// in full, although the stop still orders them. Unset is none.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=2147483647
	MovedDeliveries int32 `json:"movedDeliveries,omitempty"`

	// changeCost is search.changeCost for each moved delivery, each trip with another vehicle or another order of
	// visits, and each visit that moves by over 15 minutes. It is not part of cost. Unset is none.
	// +optional
	ChangeCost float64 `json:"changeCost,omitempty"`

	// revision is 1 for the first plan of the day, and rises with each re-plan. Unset is 1.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=2147483647
	Revision int32 `json:"revision,omitempty"`

	// date is the spec.date of these routes, so that a re-plan can tell whether they are of its own day.
	// +optional
	// +kubebuilder:validation:MaxLength=10
	Date string `json:"date,omitempty"`

	// now is how far the day had come, so that the next re-plan knows which of these routes had left.
	// +optional
	Now ClockTime `json:"now,omitempty"`

	// holds are the day's Held events so far. The routes carry the other events.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=100000
	Holds []Event `json:"holds,omitempty"`

	// removedTrips are the first 250 of the previous routes that this re-plan does without.
	// +optional
	// +listType=atomic
	RemovedTrips []RemovedTrip `json:"removedTrips,omitempty"`

	// crew names the vehicles that the day's re-plans have called in or left with no work.
	// +optional
	Crew *Crew `json:"crew,omitempty"`

	// lastTripNumber is the highest number that a trip of this day has had, so that no re-plan gives
	// it out again. Unset, it is the highest among the ids of the routes.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=2147483647
	LastTripNumber int32 `json:"lastTripNumber,omitempty"`

	// routes are the trips, in order of departure. They are unset when routeConfigMaps is set.
	// +optional
	// +listType=atomic
	Routes []Route `json:"routes,omitempty"`

	// routeConfigMaps names, in order, the ConfigMaps in the plan's namespace that hold lists too
	// large for the status. Their keys routes.json and unserved.json are JSON arrays to append, in
	// order, to routes and unserved. A key visits.json comes first, and continues the last route.
	// +optional
	// +listType=atomic
	RouteConfigMaps []string `json:"routeConfigMaps,omitempty"`

	// unserved lists the orders that are not served in full, skipped ones included.
	// +optional
	// +listType=atomic
	Unserved []Unserved `json:"unserved,omitempty"`

	// history is the best cost over the time of the search, thinned to at most 100 points. The
	// first routes and the last improvement are always among them.
	// +optional
	// +listType=atomic
	History []CostPoint `json:"history,omitempty"`

	// warnings are the parts of the plan and its sheets that are allowed but probably not meant.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=50
	// +kubebuilder:validation:items:MaxLength=1024
	Warnings []string `json:"warnings,omitempty"`
}

// IsComplete reports whether the routes deliver all the demand of the required stops. It does not
// need the lists, which may be in ConfigMaps.
func (r *Result) IsComplete() bool { return r.UnservedQuantity == 0 }

// CostPoint is a moment at which the search had better routes than before.
type CostPoint struct {
	// seconds is how long the search had run.
	// +required
	Seconds float64 `json:"seconds"`

	// cost is the cost of those routes. It can rise when they deliver more, or the penalty falls.
	// +required
	Cost float64 `json:"cost"`

	// penalty is the price of what they skip, change, serve late or visit again. Unset is none.
	// +optional
	Penalty float64 `json:"penalty,omitempty"`

	// unservedQuantity is the demand that they left. Unset is none.
	// +optional
	UnservedQuantity float64 `json:"unservedQuantity,omitempty"`
}

// Route is one trip from a depot and, unless its vehicle type has openEnd, back.
type Route struct {
	// id names the trip, and stays with it when the day is planned again. Unset, it is the route's
	// position in the list: T001, T002 and so on.
	// +optional
	ID string `json:"id,omitempty"`

	// locked is true for a trip that lockedRoutes names, or named earlier in the day.
	// +optional
	Locked bool `json:"locked,omitempty"`

	// state is Underway from the start of its loading, and Done once it is back. Unset, it has not begun.
	// +optional
	State RouteState `json:"state,omitempty"`

	// change says how a re-plan has changed the trip. Unset, its driver has nothing new to be told.
	// +optional
	Change *TripChange `json:"change,omitempty"`

	// vehicleType is the name of the type that drives the trip.
	// +required
	VehicleType string `json:"vehicleType"`

	// vehicle is the id of a listed vehicle, or a name such as truck-07. Its trips never overlap, loading included. It is
	// unset in a plan that says nothing of vehicles, loading or readyAt.
	// +optional
	Vehicle string `json:"vehicle,omitempty"`

	// depot is the id of the depot where the trip loads.
	// +required
	Depot string `json:"depot"`

	// to is the id of the depot or place where the trip ends. Unset is its depot.
	// +optional
	To string `json:"to,omitempty"`

	// departure is when the vehicle leaves, loaded. A trip that depends on no other leaves at the
	// earliest time that gives it its shortest duration, or with fixedStart at the start of the shift.
	// +required
	Departure ClockTime `json:"departure"`

	// return is when the vehicle is back at the depot, or with openEnd when its last service ends.
	// +required
	Return ClockTime `json:"return"`

	// load is the quantity that leaves the depot.
	// +required
	Load float64 `json:"load"`

	// loads are the sums of the visits' shares of their stops' loads. One that is unset is 0.
	// +optional
	Loads map[string]float64 `json:"loads,omitempty"`

	// distanceKm is the length of the trip, any leg back to the depot included.
	// +required
	DistanceKm float64 `json:"distanceKm"`

	// cost is the price of the trip under its vehicle type's tariff.
	// +required
	Cost float64 `json:"cost"`

	// visits are the deliveries and pickups, in driving order.
	// +required
	// +listType=atomic
	Visits []Visit `json:"visits"`

	// breaks are the driver's breaks and rests, in order. One between two trips is listed with either.
	// +optional
	// +listType=atomic
	Breaks []Window `json:"breaks,omitempty"`

	// emptyRuns are the vehicle's drives before or after the trip. One between two trips is listed with either.
	// +optional
	// +listType=atomic
	EmptyRuns []EmptyRun `json:"emptyRuns,omitempty"`

	// broughtBack lists the goods that ride back, since they were cancelled or refused.
	// +optional
	// +listType=atomic
	BroughtBack []Goods `json:"broughtBack,omitempty"`

	// stranded lists the goods on a vehicle that is out for the day. Their orders are planned again, and
	// the trip's return is when it stopped.
	// +optional
	// +listType=atomic
	Stranded []Goods `json:"stranded,omitempty"`

	// reported holds Left if an event gave the departure, and Back if one gave the return.
	// +optional
	// +listType=atomic
	Reported []EventKind `json:"reported,omitempty"`

	// legLeft is the share of its present leg that the vehicle has still to drive at the result's now. Unset,
	// it is not on the road.
	// +optional
	LegLeft float64 `json:"legLeft,omitempty"`
}

// EmptyRun is a drive with no goods, between two depots or places.
type EmptyRun struct {
	// from is the id of the depot or place that it leaves.
	// +required
	From string `json:"from"`

	// to is the id of the one that it reaches.
	// +required
	To string `json:"to"`

	// departure is when it leaves.
	// +required
	Departure ClockTime `json:"departure"`

	// arrival is when it arrives.
	// +required
	Arrival ClockTime `json:"arrival"`

	// distanceKm is its length.
	// +optional
	DistanceKm float64 `json:"distanceKm,omitempty"`
}

// Goods is some of one order.
type Goods struct {
	// stop is the id of the stop that it was meant for.
	// +required
	Stop string `json:"stop"`

	// order is the id of the order. It is unset at a stop that lists no orders.
	// +optional
	Order string `json:"order,omitempty"`

	// quantity is how much.
	// +required
	Quantity float64 `json:"quantity"`

	// pickup is how much of a pickup the stop did not hand over. Unset is none.
	// +optional
	Pickup float64 `json:"pickup,omitempty"`
}

// Visit is one call at a stop: a delivery, a pickup, or both. On a trip that has begun it may be neither.
type Visit struct {
	// stop is the id of the stop.
	// +required
	Stop string `json:"stop"`

	// quantity is the part of the stop's demand that this trip delivers.
	// +required
	Quantity float64 `json:"quantity"`

	// pickup is the part of the stop's pickup that this trip collects. Unset is none.
	// +optional
	Pickup float64 `json:"pickup,omitempty"`

	// orders says how much of which order makes up quantity and pickup. It is unset at a stop that
	// lists no orders.
	// +optional
	// +listType=atomic
	Orders []OrderPart `json:"orders,omitempty"`

	// arrival is when the vehicle reaches the stop.
	// +required
	Arrival ClockTime `json:"arrival"`

	// start is when service starts, after any wait for a window.
	// +required
	Start ClockTime `json:"start"`

	// departure is when service ends.
	// +required
	Departure ClockTime `json:"departure"`

	// late is how long after its window the visit comes. Unset, it is on time.
	// +optional
	Late Duration `json:"late,omitempty"`

	// reported is true if an event gave its departure.
	// +optional
	Reported bool `json:"reported,omitempty"`

	// refused lists what the stop did not take or hand over. It is not part of quantity and pickup.
	// +optional
	// +listType=atomic
	Refused []Goods `json:"refused,omitempty"`
}

// OrderPart is what one visit handles of one order.
type OrderPart struct {
	// id is the id of the order.
	// +required
	// +kubebuilder:validation:MaxLength=128
	ID string `json:"id"`

	// quantity is the part of the order's demand that is delivered. Unset is none.
	// +optional
	Quantity float64 `json:"quantity,omitempty"`

	// pickup is the part of the order's pickup, or of a transfer's demand, that is collected. Unset is none.
	// +optional
	Pickup float64 `json:"pickup,omitempty"`
}

// Unserved is demand that no route delivers, or a pickup that none collects.
type Unserved struct {
	// stop is the id of the stop.
	// +required
	Stop string `json:"stop"`

	// order is the id of the order. It is unset at a stop that lists no orders.
	// +optional
	Order string `json:"order,omitempty"`

	// quantity is the part of the demand that is left.
	// +required
	Quantity float64 `json:"quantity"`

	// pickup is the part of the pickup that is left. Unset is none.
	// +optional
	Pickup float64 `json:"pickup,omitempty"`

	// reason is the cause in one CamelCase word, such as WindowUnreachable, or Skipped for an optional
	// stop. Later releases may add reasons.
	// +required
	Reason string `json:"reason"`

	// message is the cause in a sentence.
	// +required
	Message string `json:"message"`

	// remedy is the cheapest change that was found to serve it. Only the result of a search that has ended has remedies.
	// +optional
	Remedy *Remedy `json:"remedy,omitempty"`
}
