// Package result reads and writes results. A route has one shape in every file, v1alpha1.Route: Read
// takes a whole result, ReadStored the routes that a search starts from, and ReadEdited those that a
// person wrote. A Day joins a result to the spec that it solves, for the packages that show it.
package result

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/solver/problem"
)

// Day is a result with its names looked up. Depots, vehicle types, stops and orders are known by their
// index, and times are seconds from the plan's midnight. The report's scripts read it as JSON.
type Day struct {
	Name  string         `json:"name"`
	Phase v1alpha1.Phase `json:"phase"`
	// Date and Unit head the driver's sheets.
	Date string `json:"date,omitempty"`
	Unit string `json:"unit,omitempty"`
	// Now is set if the day had begun when it was planned.
	Now *problem.Seconds `json:"now,omitempty"`
	// Warnings are those of the import and then of the search, each once.
	Warnings []string `json:"warnings,omitempty"`
	// Totals is the result without its lists of trips, orders and vehicles.
	Totals       v1alpha1.Result `json:"totals"`
	Depots       []Depot         `json:"depots"`
	VehicleTypes []VehicleType   `json:"vehicleTypes"`
	Stops        []Stop          `json:"stops"`
	Orders       []Order         `json:"orders"`
	Trips        []Trip          `json:"trips"`
	// Vehicles are those that the trips name, in order of their first departure.
	Vehicles []Vehicle `json:"vehicles,omitempty"`
	// StoodDown holds those whose work a re-plan has taken, and Idle the other listed ones with no trip. A removed
	// trip that named no vehicle is one of the first, under its id.
	StoodDown []Vehicle `json:"stoodDown,omitempty"`
	Idle      []Vehicle `json:"-"`
	// Removed holds the previous trips that are gone.
	Removed []LostTrip `json:"removed,omitempty"`
	// Unserved holds the required orders with goods left, and Skipped the optional ones.
	Unserved []Unserved `json:"unserved"`
	Skipped  []Unserved `json:"skipped"`
	// Measures names, in order, the loads that some trip carries or some vehicle type limits.
	Measures []string `json:"measures"`
	// Spec is the one that the result solves, or nil if that is not known.
	Spec *v1alpha1.ProblemSpec `json:"-"`
}

// Depot is where trips start and end.
type Depot struct {
	ID       string             `json:"id"`
	Location *v1alpha1.Location `json:"location,omitempty"`
	// Loading is in seconds before each departure. Docks is 0 for any number.
	Loading problem.Seconds `json:"loading,omitempty"`
	Docks   int             `json:"docks,omitempty"`
}

// VehicleType is a kind of vehicle.
type VehicleType struct {
	Name string `json:"name"`
	// Capacity is 0 if the spec is not known.
	Capacity float64            `json:"capacity"`
	Limits   map[string]float64 `json:"limits,omitempty"`
	// Window holds the working hours, if the type has its own.
	Window        *Window  `json:"window,omitempty"`
	FixedStart    bool     `json:"fixedStart,omitempty"`
	MaxDistanceKm *float64 `json:"maxDistanceKm,omitempty"`
	// Vehicles is how many the fleet has, or 0 for any number.
	Vehicles int     `json:"vehicles,omitempty"`
	MinLoad  float64 `json:"minLoad,omitempty"`
	// OvertimeAfter is the length of shift from which overtime is paid.
	OvertimeAfter *problem.Seconds `json:"overtimeAfter,omitempty"`
}

// Stop is a place.
type Stop struct {
	ID       string             `json:"id"`
	Name     string             `json:"name"`
	Zone     string             `json:"zone,omitempty"`
	Location *v1alpha1.Location `json:"location,omitempty"`
	// Orders holds at least one. Demand and Pickup are their sums.
	Orders []int   `json:"orders"`
	Demand float64 `json:"demand"`
	Pickup float64 `json:"pickup,omitempty"`
	// Windows are sorted and do not overlap.
	Windows     []Window `json:"windows,omitempty"`
	MinDelivery float64  `json:"minDelivery,omitempty"`
	// Service is in seconds for each visit, and ServicePerUnit for each 1 that it brings.
	Service        int32   `json:"service,omitempty"`
	ServicePerUnit float64 `json:"servicePerUnit,omitempty"`
	Site           string  `json:"site,omitempty"`
	// Docks is 0 for any number.
	Docks      int      `json:"docks,omitempty"`
	Address    string   `json:"address,omitempty"`
	Phone      string   `json:"phone,omitempty"`
	Notes      string   `json:"notes,omitempty"`
	References []string `json:"references,omitempty"`
	// LateUpTo is how long after a window service may still start.
	LateUpTo       problem.Seconds `json:"lateUpTo,omitempty"`
	FinishInWindow bool            `json:"finishInWindow,omitempty"`
	Position       string          `json:"position,omitempty"`
	Areas          []string        `json:"areas,omitempty"`
}

// Order is goods to bring to a stop, or to collect there, with what it inherits from that stop.
type Order struct {
	ID   string `json:"id"`
	Stop int    `json:"stop"`
	// Listed is false for the one order of a stop that lists none. That has the stop's id, and may
	// have both a demand and a pickup, or neither.
	Listed bool    `json:"listed,omitempty"`
	Demand float64 `json:"demand"`
	Pickup float64 `json:"pickup,omitempty"`
	// Loads measure the demand, or the pickup if there is no demand.
	Loads    map[string]float64 `json:"loads,omitempty"`
	Category string             `json:"category,omitempty"`
	// Windows apply beside the stop's.
	Windows  []Window        `json:"windows,omitempty"`
	ReadyAt  problem.Seconds `json:"readyAt,omitempty"`
	Priority int32           `json:"priority,omitempty"`
	SkipCost *float64        `json:"skipCost,omitempty"`
	Whole    bool            `json:"whole,omitempty"`
	// From is the stop where a transfer is collected, as the Pickup of a part of this order.
	From     *int     `json:"from,omitempty"`
	Vehicles []string `json:"vehicles,omitempty"`
	Depots   []string `json:"depots,omitempty"`
	// Own is set by ByStore, for an order that was a stop of a site.
	Own *OwnText `json:"own,omitempty"`
}

// OwnText is what one stop of a site says, and its store does not.
type OwnText struct {
	Name       string   `json:"name,omitempty"`
	Address    string   `json:"address,omitempty"`
	Phone      string   `json:"phone,omitempty"`
	Notes      string   `json:"notes,omitempty"`
	References []string `json:"references,omitempty"`
}

// Window is a span in which service may start.
type Window struct {
	Start problem.Seconds `json:"start"`
	// End is nil for a window that never closes.
	End *problem.Seconds `json:"end,omitempty"`
}

// Break is a driver's break or rest.
type Break struct {
	Start problem.Seconds `json:"start"`
	End   problem.Seconds `json:"end"`
}

// Trip is a route.
type Trip struct {
	ID     string `json:"id"`
	Locked bool   `json:"locked,omitempty"`
	// OpenEnd is set for a trip that ends with its last service.
	OpenEnd    bool               `json:"openEnd,omitempty"`
	Type       int                `json:"type"`
	Depot      int                `json:"depot"`
	Departure  problem.Seconds    `json:"departure"`
	Return     problem.Seconds    `json:"return"`
	Load       float64            `json:"load"`
	DistanceKm float64            `json:"distanceKm"`
	Cost       float64            `json:"cost"`
	Visits     []Visit            `json:"visits"`
	Loads      map[string]float64 `json:"loads,omitempty"`
	// Fill is the largest share that the trip ever uses of its capacity or of a limit, with what it
	// collects. FilledBy names that limit, and is empty for the capacity.
	Fill     float64 `json:"fill"`
	FilledBy string  `json:"filledBy,omitempty"`
	// Vehicle is empty for a trip that has a vehicle of its own.
	Vehicle string `json:"vehicle,omitempty"`
	// Loading is when loading begins: the departure, if it takes no time.
	Loading problem.Seconds `json:"loading"`
	Breaks  []Break         `json:"breaks,omitempty"`
	// Waiting is the seconds spent at stops before service, other than on a break.
	Waiting problem.Seconds `json:"waiting,omitempty"`
	Pickup  float64         `json:"pickup,omitempty"`
	// To is where it ends, unless that is its depot.
	To        *Place              `json:"to,omitempty"`
	EmptyRuns []EmptyRun          `json:"emptyRuns,omitempty"`
	State     v1alpha1.RouteState `json:"state,omitempty"`
	// Left is set once it is past its loading.
	Left   bool    `json:"left,omitempty"`
	Change *Change `json:"change,omitempty"`
	// Stranded is on a vehicle that is out for the day, which ends the trip where it stands.
	BroughtBack []Goods `json:"broughtBack,omitempty"`
	Stranded    []Goods `json:"stranded,omitempty"`
	// Shape is the way along the roads. It is nil unless a routing server was asked for it.
	Shape []v1alpha1.Location `json:"-"`
}

// Visit is one call at a stop. A trip may make two at the same one.
type Visit struct {
	Stop int `json:"stop"`
	// Parts is empty only for a call whose goods were all refused or cancelled. Quantity and Pickup are their sums.
	Parts     []Part          `json:"parts"`
	Quantity  float64         `json:"quantity"`
	Pickup    float64         `json:"pickup,omitempty"`
	Arrival   problem.Seconds `json:"arrival"`
	Start     problem.Seconds `json:"start"`
	Departure problem.Seconds `json:"departure"`
	Late      problem.Seconds `json:"late,omitempty"`
}

// Part is some of an order.
type Part struct {
	Order    int     `json:"order"`
	Quantity float64 `json:"quantity"`
	Pickup   float64 `json:"pickup,omitempty"`
}

// Unserved is the part of an order that no trip delivers or collects.
type Unserved struct {
	Stop int `json:"stop"`
	Part
	Reason  string `json:"reason"`
	Message string `json:"message"`
	// Remedy is the cheapest change that serves it, in a sentence, and RemedyCost what that adds.
	Remedy     string  `json:"remedy,omitempty"`
	RemedyCost float64 `json:"remedyCost,omitempty"`
}

// WindowAt returns the last window that has opened by a time: the one that a visit then is in, or is late for.
func (s *Stop) WindowAt(time problem.Seconds) (Window, bool) {
	for _, w := range slices.Backward(s.Windows) {
		if w.Start <= time {
			return w, true
		}
	}
	return Window{}, false
}

// Load returns all of one of an order's loads. A compartment counts the quantity of its category.
func (o *Order) Load(measure string) (load float64, has bool) {
	if load, has = o.Loads[measure]; has || measure != o.Category {
		return load, has
	}
	return cmp.Or(o.Demand, o.Pickup), true
}

// LoadOf returns the share of one of its order's loads that goes with a part. It is brought if the
// order has a demand, and collected otherwise.
func (d *Day) LoadOf(measure string, part Part) float64 { return Sum(d.exactLoad(measure, part), 0) }

func (d *Day) exactLoad(measure string, part Part) float64 {
	order := &d.Orders[part.Order]
	switch load, _ := order.Load(measure); {
	case order.From != nil && order.Demand > 0:
		return load * (part.Quantity + part.Pickup) / order.Demand
	case order.Demand > 0:
		return load * part.Quantity / order.Demand
	case order.Pickup > 0:
		return load * part.Pickup / order.Pickup
	}
	return 0
}

// WaitAt returns the seconds from a visit's arrival to its start, less any break.
func (t *Trip) WaitAt(visit *Visit) problem.Seconds {
	wait := visit.Start - visit.Arrival
	for _, pause := range t.Breaks {
		wait -= max(min(pause.End, visit.Start)-max(pause.Start, visit.Arrival), 0)
	}
	return wait
}
