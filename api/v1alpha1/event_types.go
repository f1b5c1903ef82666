package v1alpha1

// EventKind says what has happened.
// +kubebuilder:validation:MaxLength=32
type EventKind string

// The kinds of event.
const (
	// EventLeft is a trip's departure from its depot.
	EventLeft EventKind = "Left"
	// EventServed is a trip's departure from a stop.
	EventServed EventKind = "Served"
	// EventBack is a trip's return.
	EventBack EventKind = "Back"
	// EventHeld makes a vehicle stand where it is.
	EventHeld EventKind = "Held"
)

// Event is something that has happened during the day. It is a fact, and is never judged.
type Event struct {
	// kind is Left (the depot), Served (and left a stop), Back (at the depot) or Held (where it is).
	// +required
	Kind EventKind `json:"kind"`

	// trip is the id of the trip that left, served or came back.
	// +optional
	// +kubebuilder:validation:MaxLength=128
	Trip string `json:"trip,omitempty"`

	// stop is the id of the stop that was served.
	// +optional
	// +kubebuilder:validation:MaxLength=128
	Stop string `json:"stop,omitempty"`

	// vehicle names the vehicle that is held.
	// +optional
	// +kubebuilder:validation:MaxLength=256
	Vehicle string `json:"vehicle,omitempty"`

	// at is when it happened.
	// +required
	At ClockTime `json:"at"`

	// until is when a held vehicle can go on. Unset, it is out for the rest of the day.
	// +optional
	Until ClockTime `json:"until,omitempty"`

	// quantity is what the stop took, if that was less than planned; 0 is a refusal of all. Unset is all.
	// +optional
	Quantity *float64 `json:"quantity,omitempty"`

	// orders says what was handled of each order that fell short of the plan, in place of quantity.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=1000
	Orders []OrderPart `json:"orders,omitempty"`
}
