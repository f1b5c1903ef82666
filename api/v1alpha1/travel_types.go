package v1alpha1

// Travel gives the distance and the driving time between places. Each leg is rounded to whole
// metres and whole seconds.
type Travel struct {
	// detourFactor turns a great-circle distance into a road distance. Unset is 1.27.
	// +optional
	DetourFactor *float64 `json:"detourFactor,omitempty"`

	// speeds work like tax brackets, so that a longer leg never takes less time. Unset is 25 km/h
	// for the first 10 km, 45 km/h up to 50 km, and 65 km/h from there on.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=32
	Speeds []Speed `json:"speeds,omitempty"`

	// matrix, if set, is used instead of locations, detourFactor and speeds.
	// +optional
	Matrix *Matrix `json:"matrix,omitempty"`

	// matrixFrom takes the matrix from a JSON file with the same fields, instead of from
	// matrix. If the file also lists the ids of its rows, they may be in any order.
	// +optional
	MatrixFrom *ConfigMapKey `json:"matrixFrom,omitempty"`

	// profile takes the matrix from a routing server, by the name that the cluster's administrator
	// gave it. Every depot and stop needs a location.
	// +optional
	// +kubebuilder:validation:MaxLength=63
	Profile string `json:"profile,omitempty"`

	// matrices hold the roads of the vehicle types that name one in their profile.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=64
	Matrices []NamedMatrix `json:"matrices,omitempty"`

	// traffic lists the hours in which every vehicle is slower or faster. They must not overlap.
	// Unset, speeds are the same all day.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=96
	Traffic []Traffic `json:"traffic,omitempty"`
}

// NamedMatrix is the roads of one profile.
type NamedMatrix struct {
	// name is unique among the matrices.
	// +required
	// +kubebuilder:validation:MaxLength=63
	Name string `json:"name"`

	Matrix `json:",inline"`
}

// Traffic changes the speed while it lasts, in the middle of a leg too, so that leaving later never
// means arriving earlier.
type Traffic struct {
	// window is when it lasts.
	// +required
	Window Window `json:"window"`

	// speedFactor multiplies every speed: 0.7 is three tenths slower.
	// +required
	SpeedFactor float64 `json:"speedFactor"`
}

// Speed applies to the part of a leg that lies in one bracket of distance.
type Speed struct {
	// upToKm is where the bracket ends. It is unset in the last bracket, and only there.
	// +optional
	UpToKm *float64 `json:"upToKm,omitempty"`

	// kmh is the speed in kilometres per hour.
	// +required
	Kmh float64 `json:"kmh"`
}

// Matrix has a row for each origin and a column for each destination: depots first, then stops.
// It may be asymmetric and may break the triangle inequality.
type Matrix struct {
	// distances are in kilometres; -1 means that there is no road.
	// +required
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=21000
	// +kubebuilder:validation:items:MaxItems=21000
	Distances [][]float64 `json:"distances"`

	// durations are in seconds; -1 means that there is no road.
	// +required
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=21000
	// +kubebuilder:validation:items:MaxItems=21000
	Durations [][]float64 `json:"durations"`
}
