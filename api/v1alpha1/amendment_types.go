package v1alpha1

// Amendment adds, changes or cancels one order, after the plan's tables have been read.
type Amendment struct {
	// stop is the id of the order's stop. One that the plan lacks is added.
	// +required
	// +kubebuilder:validation:MaxLength=128
	Stop string `json:"stop"`

	// order is the id of the order. A stop that lists none has one, with its own id.
	// +required
	// +kubebuilder:validation:MaxLength=128
	Order string `json:"order"`

	// demand is the order's whole demand from now on. With no demand and no pickup, it is cancelled.
	// +optional
	Demand float64 `json:"demand,omitempty"`

	// pickup is the order's whole pickup from now on.
	// +optional
	Pickup float64 `json:"pickup,omitempty"`

	// loads measure the order in other units. Unset, those that it had change in proportion.
	// +optional
	// +kubebuilder:validation:MaxProperties=8
	Loads map[string]float64 `json:"loads,omitempty"`

	// category names the kind of goods. Unset, it stays as it is.
	// +optional
	// +kubebuilder:validation:MaxLength=128
	Category string `json:"category,omitempty"`

	// name is that of a stop that is added.
	// +optional
	// +kubebuilder:validation:MaxLength=256
	Name string `json:"name,omitempty"`

	// location is that of a stop that is added.
	// +optional
	Location *Location `json:"location,omitempty"`
}
