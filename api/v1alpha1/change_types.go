package v1alpha1

// MaxListedChanges bounds each list of a result that tells of a re-plan, so that the status stays small.
const MaxListedChanges = 250

// Aspect is a way in which a trip can change.
type Aspect string

// The aspects. Order, quantities and pickups are those of the calls that the trip had and still has.
const (
	AspectVehicleType Aspect = "vehicleType"
	AspectVehicle     Aspect = "vehicle"
	AspectDepot       Aspect = "depot"
	AspectTo          Aspect = "to"
	AspectStops       Aspect = "stops"
	AspectOrder       Aspect = "order"
	AspectQuantities  Aspect = "quantities"
	AspectPickups     Aspect = "pickups"
	AspectTimes       Aspect = "times"
	AspectBreaks      Aspect = "breaks"
	AspectEmptyRuns   Aspect = "emptyRuns"
)

// TripChange says how what is left of a trip differs from the previous routes. Times count by the minute.
type TripChange struct {
	// new is true for a trip that the previous routes lack.
	// +optional
	New bool `json:"new,omitempty"`

	// aspects are any of vehicleType, vehicle, depot, to, stops, order, quantities, pickups, times, breaks and emptyRuns.
	// +optional
	// +listType=atomic
	Aspects []Aspect `json:"aspects,omitempty"`

	// vehicle is the one that had the trip, if another has it now.
	// +optional
	Vehicle string `json:"vehicle,omitempty"`

	// departure is when the trip was to leave, if that has changed.
	// +optional
	Departure ClockTime `json:"departure,omitempty"`

	// added names the stops of the calls that it has gained.
	// +optional
	// +listType=atomic
	Added []string `json:"added,omitempty"`

	// dropped names the stops of the calls that it has lost.
	// +optional
	// +listType=atomic
	Dropped []string `json:"dropped,omitempty"`

	// altered names the stops at which it now handles other goods.
	// +optional
	// +listType=atomic
	Altered []string `json:"altered,omitempty"`
}

// RemovedTrip is a previous trip that a re-plan does without.
type RemovedTrip struct {
	// id is the id that it had.
	// +required
	ID string `json:"id"`

	// vehicle is the one that had it.
	// +optional
	Vehicle string `json:"vehicle,omitempty"`

	// departure is when it was to leave.
	// +optional
	Departure ClockTime `json:"departure,omitempty"`
}

// Crew says how the vehicles at work differ from those of the day's earlier plans. Each list holds up to 250.
type Crew struct {
	// calledIn names those that a re-plan has given work, and the first plan of the day had not.
	// +optional
	// +listType=atomic
	CalledIn []string `json:"calledIn,omitempty"`

	// stoodDown names those that had a trip in an earlier plan, and have none now.
	// +optional
	// +listType=atomic
	StoodDown []string `json:"stoodDown,omitempty"`
}
