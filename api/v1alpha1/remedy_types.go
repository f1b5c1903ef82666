package v1alpha1

// RemedyKind says what a remedy asks of the planner.
type RemedyKind string

// The kinds of remedy.
const (
	RemedyMoreSearch   RemedyKind = "MoreSearch"
	RemedyLaterWindow  RemedyKind = "LaterWindow"
	RemedyOvertime     RemedyKind = "Overtime"
	RemedyAnotherDock  RemedyKind = "AnotherDock"
	RemedyHiredTrip    RemedyKind = "HiredTrip"
	RemedyAnotherTruck RemedyKind = "AnotherTruck"
)

// Remedy is the cheapest way that was found to serve all that is left of one order, beside the result's routes.
// Routes that do so have passed the verifier.
type Remedy struct {
	// kind is that of the first change: LaterWindow, Overtime, AnotherDock, HiredTrip or AnotherTruck. It is
	// MoreSearch if the plan needs no change.
	// +required
	Kind RemedyKind `json:"kind"`

	// cost is what it adds to the result's cost, by the plan's own prices.
	// +required
	Cost float64 `json:"cost"`

	// message is the remedy and its price in a sentence.
	// +required
	Message string `json:"message"`

	// changes are what the spec needs, all together.
	// +optional
	// +listType=atomic
	Changes []RemedyChange `json:"changes,omitempty"`
}

// RemedyChange gives a new value to one field of a stop, a depot, a vehicle type or a vehicle.
type RemedyChange struct {
	// stop is the id of a stop. Its docks are those of its whole site.
	// +optional
	Stop string `json:"stop,omitempty"`

	// order is the id of an order of that stop, whose own windows change too if it has any.
	// +optional
	Order string `json:"order,omitempty"`

	// depot is the id of a depot.
	// +optional
	Depot string `json:"depot,omitempty"`

	// vehicleType is the name of a type.
	// +optional
	VehicleType string `json:"vehicleType,omitempty"`

	// vehicle is the id of a listed vehicle of that type.
	// +optional
	Vehicle string `json:"vehicle,omitempty"`

	// field is windows, window.end, docks, maxShift, maxDuration, maxTrips, count or vehicles.
	// +required
	Field string `json:"field"`

	// value is a time, a duration or a number. For windows it is one more window, such as 10:00-10:08.
	// +required
	Value string `json:"value"`
}
