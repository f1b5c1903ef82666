package v1alpha1

// The schema of these types checks only their shape: keys, types and sizes. Values are checked by
// the operator, which can name a stop by its id and report every mistake at once, in the words of
// `atoll validate`. Whole numbers are int64 and times are strings, so that whatever the API server
// stores can be decoded.

// ClockTime is "H:MM" or "HH:MM:SS" from the plan's midnight, up to 9999 hours: "28:00" is four in
// the morning of the next day.
// +kubebuilder:validation:MaxLength=32
type ClockTime string

// Duration is a length of time with units, such as "40m", "1h30m" or "90s".
// +kubebuilder:validation:MaxLength=32
type Duration string

// Category names a kind of goods, as the stops give it.
// +kubebuilder:validation:MaxLength=128
type Category string

// OrderID names an order, or a stop that lists none.
// +kubebuilder:validation:MaxLength=128
type OrderID string

// ProblemSpec is one day of deliveries.
type ProblemSpec struct {
	// baseFrom names a file with a RoutingPlan that several plans share. This plan takes from it every
	// field of the day and of search that it leaves unset. A depot or a vehicle type of its own
	// replaces the base's of that name, and any other is added.
	// +optional
	BaseFrom *ConfigMapKey `json:"baseFrom,omitempty"`

	// depots are where trips start and end. Only a plan with baseFrom may have none.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=1000
	Depots []Depot `json:"depots,omitzero"`

	// vehicleTypes are the kinds of vehicle that can be sent out. Only a plan with baseFrom may have none.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=64
	VehicleTypes []VehicleType `json:"vehicleTypes,omitzero"`

	// vehicles lists trucks one by one. A type with listed vehicles has exactly those.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=10000
	Vehicles []Vehicle `json:"vehicles,omitempty"`

	// vehiclesFrom takes the vehicles from a table with a row for each, instead of from vehicles.
	// +optional
	VehiclesFrom *TableSource `json:"vehiclesFrom,omitempty"`

	// places are the yards and homes where vehicles start or end the day.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=10000
	Places []Place `json:"places,omitempty"`

	// stops are the places to deliver to. Unset is a day with no trips.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=20000
	Stops []Stop `json:"stops,omitempty"`

	// stopsFrom takes the stops from a table with a row for each, instead of from stops.
	// +optional
	StopsFrom *TableSource `json:"stopsFrom,omitempty"`

	// ordersFrom takes every demand from a table of stop ids and quantities. The lines of one stop
	// add up, and a stop with no line is not visited. The table replaces the stops' loads too, and
	// may give priority and skipCost. Unset, the stops give their own demands.
	// +optional
	OrdersFrom *TableSource `json:"ordersFrom,omitempty"`

	// travel says how far apart places are. Unset, it is estimated from their locations.
	// +optional
	Travel *Travel `json:"travel,omitempty"`

	// quantityStep is the unit in which orders are split: every delivery is a multiple of it.
	// Unset, it is the coarsest of 1, 0.5, 0.25, 0.1, 0.01 and 0.001 that divides every demand.
	// +optional
	QuantityStep *float64 `json:"quantityStep,omitempty"`

	// lockedRoutes holds the ids of previous trips that must keep their vehicle type, their visits
	// and their quantities, such as those already loaded. A lock lasts for the day.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=100000
	// +kubebuilder:validation:items:MaxLength=128
	LockedRoutes []string `json:"lockedRoutes,omitempty"`

	// unlockedRoutes holds the ids of trips that were locked earlier in the day, and may change again. It wins
	// over lockedRoutes.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=100000
	// +kubebuilder:validation:items:MaxLength=128
	UnlockedRoutes []string `json:"unlockedRoutes,omitempty"`

	// now is the time of a re-plan. What happened before it is a fact, and no other trip starts before it. Unset, it is
	// that of the last event, or of the day's previous routes. "0:00" starts the day over.
	// +optional
	Now ClockTime `json:"now,omitempty"`

	// events are what has happened to the previous routes so far. They add up over the day.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=100000
	Events []Event `json:"events,omitempty"`

	// amendments are late changes to the orders, which apply in order once every table is read.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=10000
	Amendments []Amendment `json:"amendments,omitempty"`

	// date is the day, such as "2026-03-16". It is printed on every sheet, and picks the rows of an
	// order list that holds several days.
	// +optional
	// +kubebuilder:validation:MaxLength=32
	Date string `json:"date,omitempty"`

	// unit names what demands and capacities count, such as pallets, for the driver's sheets.
	// +optional
	// +kubebuilder:validation:MaxLength=128
	Unit string `json:"unit,omitempty"`

	// stopDefaults holds values for the stops that give none of their own.
	// +optional
	StopDefaults *StopDefaults `json:"stopDefaults,omitempty"`

	// keepApart holds lists of categories: no trip carries two categories of one list. The lists
	// name at most 64 categories in all. Unset, any goods may share a trip.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=256
	// +kubebuilder:validation:items:MaxItems=64
	KeepApart [][]Category `json:"keepApart,omitempty"`

	// together holds lists of order ids: the orders of one list ride on one trip. A stop that lists
	// no orders is one order with the stop's id.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=20000
	// +kubebuilder:validation:items:MaxItems=1000
	Together [][]OrderID `json:"together,omitempty"`

	// bans keep vehicle types from serving the stops of an area at certain hours.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=256
	Bans []Ban `json:"bans,omitempty"`
}

// StopDefaults holds the fields of a stop that can be set once for all stops.
type StopDefaults struct {
	// service is the length of each visit. A stop that takes no time says "0s".
	// +optional
	Service Duration `json:"service,omitempty"`

	// windows are the times at which service may start. A stop that is always open says [{}].
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=32
	Windows []Window `json:"windows,omitempty"`

	// vehicleTypes names the types that a stop accepts.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=64
	// +kubebuilder:validation:items:MaxLength=128
	VehicleTypes []string `json:"vehicleTypes,omitempty"`

	// docks limits the vehicles that are served at once, at a stop or a site that gives no number.
	// +optional
	Docks *int64 `json:"docks,omitempty"`

	// minDelivery is the least that one visit brings.
	// +optional
	MinDelivery float64 `json:"minDelivery,omitempty"`

	// maxVisits limits the calls at a stop.
	// +optional
	MaxVisits *int64 `json:"maxVisits,omitempty"`

	// late lets service start after a window, at a price. A stop that allows none says {}.
	// +optional
	Late *Late `json:"late,omitempty"`

	// finishInWindow makes a window's end the latest end of service.
	// +optional
	FinishInWindow *bool `json:"finishInWindow,omitempty"`

	// extraVisitCost is the price of each call at a stop after the first.
	// +optional
	ExtraVisitCost *float64 `json:"extraVisitCost,omitempty"`
}

// Late says how long after a window a stop still takes a vehicle.
type Late struct {
	// upTo is the most that a visit may be late. Unset is not at all.
	// +optional
	UpTo Duration `json:"upTo,omitempty"`

	// perHour is the price of being late. It steers the search and is not part of the result's cost.
	// +optional
	PerHour float64 `json:"perHour,omitempty"`
}

// Depot is where trips start and end.
type Depot struct {
	// id is unique among the depots.
	// +required
	// +kubebuilder:validation:MaxLength=128
	ID string `json:"id"`

	// location is needed unless travel has a matrix.
	// +optional
	Location *Location `json:"location,omitempty"`

	// window holds the earliest loading and the latest return. Unset is from 00:00, with no end.
	// +optional
	Window *Window `json:"window,omitempty"`

	// loading is the time that a vehicle spends at a dock just before each departure, inside the
	// depot's window and its own. Unset is no time at all.
	// +optional
	Loading Duration `json:"loading,omitempty"`

	// docks limits the vehicles that load at once. Unset is any number.
	// +optional
	Docks *int64 `json:"docks,omitempty"`
}

// Stop is a place with orders to deliver, returns to collect, or both.
type Stop struct {
	// id is unique among the stops. Quote it in YAML, which reads 010 as the number 8.
	// +required
	// +kubebuilder:validation:MaxLength=128
	ID string `json:"id"`

	// name is shown to people beside the id.
	// +optional
	// +kubebuilder:validation:MaxLength=256
	Name string `json:"name,omitempty"`

	// location is needed unless travel has a matrix.
	// +optional
	Location *Location `json:"location,omitempty"`

	// orders are what the stop wants brought or collected, each with its own id. They stand instead
	// of demand, pickup, loads and skipCost, which are the short way to say one order.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=1000
	Orders []Order `json:"orders,omitempty"`

	// demand has up to three decimals and may exceed every capacity. A stop with no demand, pickup
	// or orders is not visited.
	// +optional
	Demand float64 `json:"demand,omitempty"`

	// windows are the times at which service may start. Unset is any time.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=32
	Windows []Window `json:"windows,omitempty"`

	// service is the length of each visit. Unset is no time at all.
	// +optional
	Service Duration `json:"service,omitempty"`

	// vehicleTypes names the types that the stop accepts. Unset or empty is all of them.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=64
	// +kubebuilder:validation:items:MaxLength=128
	VehicleTypes []string `json:"vehicleTypes,omitempty"`

	// zone is the stop's tariff zone. Unset, only vehicle types with no zone tariff can serve it.
	// +optional
	// +kubebuilder:validation:MaxLength=128
	Zone string `json:"zone,omitempty"`

	// maxVisits limits the calls at the stop, whatever it orders: with 1, all comes at once. Unset is
	// any number.
	// +optional
	MaxVisits *int64 `json:"maxVisits,omitempty"`

	// priority ranks the orders when not all can be served: a higher one is served in full before
	// any lower one, whatever that costs. It has no effect beside skipCost. Unset is 0.
	// +optional
	// +kubebuilder:validation:Minimum=-1000
	// +kubebuilder:validation:Maximum=1000
	Priority int32 `json:"priority,omitempty"`

	// skipCost makes the stop optional: its order is delivered in full, or left out if that would
	// cost more than this. Every required stop comes first. Unset, the stop is required.
	// +optional
	SkipCost *float64 `json:"skipCost,omitempty"`

	// loads measure the whole demand in other units, such as {kg: 9000, m3: 40}, with up to three
	// decimals. At a stop with no demand they measure the pickup. A split order shares them in
	// proportion. A plan has at most 8 such names, and one that is unset is 0.
	// +optional
	// +kubebuilder:validation:MaxProperties=8
	Loads map[string]float64 `json:"loads,omitempty"`

	// minDelivery is the least that one visit brings, unless the whole order is less. It is rounded
	// up to a multiple of quantityStep. Unset is one step.
	// +optional
	MinDelivery float64 `json:"minDelivery,omitempty"`

	// servicePerUnit is added to service for each 1 that a visit brings or collects. Unset is no time.
	// +optional
	ServicePerUnit Duration `json:"servicePerUnit,omitempty"`

	// pickup goes back to the depot, in the unit of demand, and may be split like it. At a visit the
	// vehicle unloads, then loads, and capacity holds after every visit. Unset is none.
	// +optional
	Pickup float64 `json:"pickup,omitempty"`

	// site names the door that the stop shares with others. Consecutive visits to one site count as
	// one stop for tariffs and maxStops. They pay service once, unless the vehicle waits between
	// them other than for a break. Unset, the stop stands alone.
	// +optional
	// +kubebuilder:validation:MaxLength=128
	Site string `json:"site,omitempty"`

	// docks limits the vehicles that are served at once, at the stop or its whole site. Unset is any
	// number.
	// +optional
	Docks *int64 `json:"docks,omitempty"`

	// category names the kind of goods, for carries and keepApart. Unset, they go with anything.
	// +optional
	// +kubebuilder:validation:MaxLength=128
	Category string `json:"category,omitempty"`

	// readyAt is the earliest that a trip which delivers to the stop may begin loading. Unset is 00:00.
	// +optional
	ReadyAt ClockTime `json:"readyAt,omitempty"`

	// late lets service start after a window, at a price. Unset, it may not.
	// +optional
	Late *Late `json:"late,omitempty"`

	// finishInWindow makes a window's end the latest end of service. Unset, it is the latest start.
	// +optional
	FinishInWindow *bool `json:"finishInWindow,omitempty"`

	// extraVisitCost is the price of each call after the first. It steers the search and is not part
	// of the result's cost. Unset is none.
	// +optional
	ExtraVisitCost *float64 `json:"extraVisitCost,omitempty"`

	// areas names those that the stop lies in, for bans.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=32
	// +kubebuilder:validation:items:MaxLength=128
	Areas []string `json:"areas,omitempty"`

	// position is first or last: the stop's place on each trip that calls there. Unset is anywhere.
	// +optional
	// +kubebuilder:validation:MaxLength=32
	Position string `json:"position,omitempty"`

	// vehicles names the only vehicles that may handle the stop's orders. Unset or empty is any.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=1000
	// +kubebuilder:validation:items:MaxLength=128
	Vehicles []string `json:"vehicles,omitempty"`

	// depots names the only depots that hold the stop's goods. Unset or empty is all of them.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=1000
	// +kubebuilder:validation:items:MaxLength=128
	Depots []string `json:"depots,omitempty"`

	// address is text for the driver. Like phone, notes and references, it has no effect on the
	// routes, and a change to it starts no new run.
	// +optional
	// +kubebuilder:validation:MaxLength=512
	Address string `json:"address,omitempty"`

	// phone is the number that the driver calls.
	// +optional
	// +kubebuilder:validation:MaxLength=128
	Phone string `json:"phone,omitempty"`

	// notes are instructions for the driver.
	// +optional
	// +kubebuilder:validation:MaxLength=2048
	Notes string `json:"notes,omitempty"`

	// references are the numbers of the stop's orders or invoices.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=1000
	// +kubebuilder:validation:items:MaxLength=128
	References []string `json:"references,omitempty"`
}

// Order is goods to bring to a stop, or to collect there. It has a demand or a pickup.
type Order struct {
	// id is unique among all the orders of the plan, and the stops that list none.
	// +required
	// +kubebuilder:validation:MaxLength=128
	ID string `json:"id"`

	// demand is brought from the depot. It has up to three decimals and may exceed every capacity.
	// +optional
	Demand float64 `json:"demand,omitempty"`

	// pickup goes back to the depot, in the unit of demand.
	// +optional
	Pickup float64 `json:"pickup,omitempty"`

	// loads measure the whole order in other units, such as {kg: 9000, m3: 40}. A split order shares
	// them in proportion.
	// +optional
	// +kubebuilder:validation:MaxProperties=8
	Loads map[string]float64 `json:"loads,omitempty"`

	// category names the kind of goods, for carries and keepApart. Unset, it is the stop's.
	// +optional
	// +kubebuilder:validation:MaxLength=128
	Category string `json:"category,omitempty"`

	// windows apply beside the stop's: a visit that handles the order starts inside both. Unset is
	// whenever the stop is open.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=32
	Windows []Window `json:"windows,omitempty"`

	// readyAt is the earliest that a trip which delivers the order may begin loading. Unset, it is
	// the stop's.
	// +optional
	ReadyAt ClockTime `json:"readyAt,omitempty"`

	// priority ranks the order when not all can be served. Unset, it is the stop's.
	// +optional
	// +kubebuilder:validation:Minimum=-1000
	// +kubebuilder:validation:Maximum=1000
	Priority *int32 `json:"priority,omitempty"`

	// skipCost makes the order optional: it is served in full, or left out if that would cost more
	// than this. Unset, the order is required.
	// +optional
	SkipCost *float64 `json:"skipCost,omitempty"`

	// whole keeps the order on one trip. Unset, it may be split.
	// +optional
	Whole bool `json:"whole,omitempty"`

	// from makes the order a transfer: its demand is collected at the stop with this id, on the trip
	// that delivers it. Its windows are for the delivery, and its readyAt for the collection.
	// +optional
	// +kubebuilder:validation:MaxLength=128
	From string `json:"from,omitempty"`

	// vehicles names the only vehicles that may handle the order. Unset or empty, they are the stop's.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=1000
	// +kubebuilder:validation:items:MaxLength=128
	Vehicles []string `json:"vehicles,omitempty"`

	// depots names the only depots that hold the order. Unset or empty, they are the stop's.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=1000
	// +kubebuilder:validation:items:MaxLength=128
	Depots []string `json:"depots,omitempty"`
}

// Location is a position on the Earth.
type Location struct {
	// lat is the latitude in degrees, from -90 to 90.
	// +required
	Lat float64 `json:"lat"`

	// lon is the longitude in degrees, from -180 to 180.
	// +required
	Lon float64 `json:"lon"`
}

// Window is a span of time that includes both its ends.
type Window struct {
	// start is when the window opens. Unset is 00:00.
	// +optional
	Start ClockTime `json:"start,omitempty"`

	// end is when the window closes; an end before the start is on the next day. Unset is never.
	// +optional
	End ClockTime `json:"end,omitempty"`
}
