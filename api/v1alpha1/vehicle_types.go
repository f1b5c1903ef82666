package v1alpha1

// Vehicle is one truck of a type, with what sets it apart from the others.
type Vehicle struct {
	// id, such as a number plate, is unique among the vehicles.
	// +required
	// +kubebuilder:validation:MaxLength=128
	ID string `json:"id"`

	// type is the name of its vehicle type.
	// +required
	// +kubebuilder:validation:MaxLength=128
	Type string `json:"type"`

	// driver is shown on its sheets. It has no effect on the routes, and a change to it starts no new run.
	// +optional
	// +kubebuilder:validation:MaxLength=256
	Driver string `json:"driver,omitempty"`

	// window holds its working hours, which apply beside those of its type. Unset is any time.
	// +optional
	Window *Window `json:"window,omitempty"`

	// start is the id of the depot or place where its day begins. Unset is its type's home depot.
	// +optional
	// +kubebuilder:validation:MaxLength=128
	Start string `json:"start,omitempty"`

	// end is the id of the depot or place where its day ends. Unset is its start.
	// +optional
	// +kubebuilder:validation:MaxLength=128
	End string `json:"end,omitempty"`
}

// Place is a yard or a home, where vehicles start or end the day. Nothing is loaded or unloaded there.
type Place struct {
	// id is unique among the places and the depots.
	// +required
	// +kubebuilder:validation:MaxLength=128
	ID string `json:"id"`

	// location is needed unless travel has a matrix, in which the places come after the stops.
	// +optional
	Location *Location `json:"location,omitempty"`
}

// Ban keeps some vehicle types from serving the stops of an area at certain hours.
type Ban struct {
	// area is a name that stops list under areas.
	// +required
	// +kubebuilder:validation:MaxLength=128
	Area string `json:"area"`

	// vehicleTypes names the types that are banned. Unset or empty is all of them.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=64
	// +kubebuilder:validation:items:MaxLength=128
	VehicleTypes []string `json:"vehicleTypes,omitempty"`

	// window is the time that no service may overlap. One may end as it starts, or start as it ends.
	// +required
	Window Window `json:"window"`
}
