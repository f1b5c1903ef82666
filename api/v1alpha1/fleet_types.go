package v1alpha1

// VehicleType is a kind of vehicle.
type VehicleType struct {
	// name is unique among the vehicle types.
	// +required
	// +kubebuilder:validation:MaxLength=128
	Name string `json:"name"`

	// capacity is what one trip carries, in the unit of the demands, with up to three decimals.
	// +required
	Capacity float64 `json:"capacity"`

	// count is the number of trips available; 0 is none today. Unset is unlimited.
	// +optional
	Count *int64 `json:"count,omitempty"`

	// depot is the id of the depot where its trips start and end. Unset is the first depot.
	// +optional
	// +kubebuilder:validation:MaxLength=128
	Depot string `json:"depot,omitempty"`

	// depots stands instead of depot for a type that may load and unload at any of several. The first is its home.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=1000
	// +kubebuilder:validation:items:MaxLength=128
	Depots []string `json:"depots,omitempty"`

	// maxDuration limits a trip from departure to return, waiting included. Unset is no limit.
	// +optional
	MaxDuration Duration `json:"maxDuration,omitempty"`

	// maxStops limits the visits of one trip. Unset is no limit.
	// +optional
	MaxStops *int64 `json:"maxStops,omitempty"`

	// limits are the most that one trip carries of the stops' loads, such as {kg: 12000, m3: 45},
	// with up to three decimals. A limit named after a category is a compartment, and counts that
	// category's quantity. A load that is not named here does not limit the type.
	// +optional
	// +kubebuilder:validation:MaxProperties=8
	Limits map[string]float64 `json:"limits,omitempty"`

	// window holds the working hours: the earliest loading and the latest end of a trip. The
	// depot's window applies as well. Unset is any time.
	// +optional
	Window *Window `json:"window,omitempty"`

	// fixedStart makes each vehicle begin as soon as window and the depot's window allow, and wait on
	// the road if it is early. Unset, a trip leaves later when that makes it shorter.
	// +optional
	FixedStart bool `json:"fixedStart,omitempty"`

	// maxDistanceKm limits the kilometres that one trip drives, charged or not. Unset is no limit.
	// +optional
	MaxDistanceKm *float64 `json:"maxDistanceKm,omitempty"`

	// openEnd ends a trip with its last service, so that its distance, duration and price have no
	// leg back. Unset, trips return to the depot.
	// +optional
	OpenEnd bool `json:"openEnd,omitempty"`

	// cost prices a trip. Unset, trips cost nothing.
	// +optional
	Cost *Cost `json:"cost,omitempty"`

	// vehicles is the number of vehicles, each of which may drive several trips; 0 is none today.
	// Unset is those that spec.vehicles lists, or unlimited if it lists none.
	// +optional
	Vehicles *int64 `json:"vehicles,omitempty"`

	// maxTrips limits the trips of one vehicle. Unset is no limit.
	// +optional
	MaxTrips *int64 `json:"maxTrips,omitempty"`

	// maxShift limits a vehicle's day, from its first loading or empty run to its last arrival. Unset is no limit.
	// +optional
	MaxShift Duration `json:"maxShift,omitempty"`

	// breaks are the pauses that a driver takes at set hours, such as lunch. Unset is none.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=8
	Breaks []Break `json:"breaks,omitempty"`

	// driving limits the time at the wheel, between rests or in all. Unset is no limit.
	// +optional
	Driving *Driving `json:"driving,omitempty"`

	// duty limits the time on duty between rests, which is all of a shift but its breaks. Unset is no limit.
	// +optional
	Duty *Duty `json:"duty,omitempty"`

	// serviceFactor multiplies service and servicePerUnit: 0.8 is a fifth quicker. Unset is 1.
	// +optional
	ServiceFactor *float64 `json:"serviceFactor,omitempty"`

	// minLoad is the least that each trip delivers. Unset is no least.
	// +optional
	MinLoad float64 `json:"minLoad,omitempty"`

	// speedFactor multiplies the speeds of travel or of its matrix: 0.9 is a tenth slower. Unset is 1.
	// +optional
	SpeedFactor *float64 `json:"speedFactor,omitempty"`

	// profile gives the type its own roads: the matrix of that name in travel.matrices, or else a
	// routing server's profile. Unset is the roads of travel.
	// +optional
	// +kubebuilder:validation:MaxLength=63
	Profile string `json:"profile,omitempty"`

	// carries lists the categories of goods that the type may carry, beside goods that have none.
	// Unset or empty is every category.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=64
	// +kubebuilder:validation:items:MaxLength=128
	Carries []string `json:"carries,omitempty"`

	// deliverFirst allows no pickup before a trip's last delivery. Unset, they mix as room allows.
	// +optional
	DeliverFirst bool `json:"deliverFirst,omitempty"`
}

// Break is owed by a shift that begins by its window's start and ends after its window's end. It may
// be taken on the road, while waiting or between trips, but never during service or loading.
type Break struct {
	// window is when the break may start. It needs an end.
	// +required
	Window Window `json:"window"`

	// duration is the length of the break.
	// +required
	Duration Duration `json:"duration"`
}

// Driving limits the time at the wheel, which adds up over all the trips of a vehicle.
type Driving struct {
	// limit is the most that a vehicle drives between two rests. It needs rest. Unset is no limit.
	// +optional
	Limit Duration `json:"limit,omitempty"`

	// rest is the shortest break that sets the driving time back to zero. Lunch counts too.
	// +optional
	Rest Duration `json:"rest,omitempty"`

	// total is the most that a vehicle drives in the day. Unset is no limit.
	// +optional
	Total Duration `json:"total,omitempty"`
}

// Duty limits the time that a driver works or waits without a rest.
type Duty struct {
	// limit is the most of a shift, breaks aside, between two rests.
	// +required
	Limit Duration `json:"limit"`

	// rest is the shortest break that sets the time on duty back to zero. Lunch counts too.
	// +required
	Rest Duration `json:"rest"`
}

// Cost prices trips and vehicles as the sum of every part that is set.
type Cost struct {
	// fixed is paid for each trip.
	// +optional
	Fixed float64 `json:"fixed,omitempty"`

	// perKm is paid for each kilometre driven.
	// +optional
	PerKm float64 `json:"perKm,omitempty"`

	// perHour is paid from departure to return, waiting included.
	// +optional
	PerHour float64 `json:"perHour,omitempty"`

	// zones charge the price of the trip's dearest zone, plus that zone's perExtraStop for each
	// stop after the first. If set, the vehicle type cannot serve a zone that is not listed.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=1000
	Zones []ZonePrice `json:"zones,omitempty"`

	// bands, in rising order of length, charge the price of the first that covers the trip.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=1000
	Bands []Band `json:"bands,omitempty"`

	// perKmBeyondBands is added to the last band's price for each kilometre past that band.
	// +optional
	PerKmBeyondBands float64 `json:"perKmBeyondBands,omitempty"`

	// freeReturn leaves the leg back to the depot out of perKm and bands.
	// +optional
	FreeReturn bool `json:"freeReturn,omitempty"`

	// perVehicle is paid once for each vehicle used. It is in the result's cost, not in a route's.
	// +optional
	PerVehicle float64 `json:"perVehicle,omitempty"`

	// perShiftHour is paid from a vehicle's first loading or empty run to its last arrival. It is in
	// the result's cost, not in a route's.
	// +optional
	PerShiftHour float64 `json:"perShiftHour,omitempty"`

	// overtime holds steps, each of which adds to the price of a long shift. It is in the result's
	// cost, not in a route's.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=16
	Overtime []Overtime `json:"overtime,omitempty"`

	// perUnit is paid for each 1 that a trip delivers.
	// +optional
	PerUnit float64 `json:"perUnit,omitempty"`

	// minimum is the least that a trip costs.
	// +optional
	Minimum float64 `json:"minimum,omitempty"`
}

// Overtime is a price for the part of a shift that lies past a length.
type Overtime struct {
	// after is the length of shift from which the step is paid.
	// +required
	After Duration `json:"after"`

	// perHour is paid beside perShiftHour and the steps before.
	// +required
	PerHour float64 `json:"perHour"`
}

// ZonePrice is what a vehicle type charges for one zone.
type ZonePrice struct {
	// name is the zone, as the stops name it.
	// +required
	// +kubebuilder:validation:MaxLength=128
	Name string `json:"name"`

	// price is paid by a trip whose dearest zone this is.
	// +required
	Price float64 `json:"price"`

	// perExtraStop is paid for each stop after the first. Of two zones with the same price, the
	// one with the higher perExtraStop is the dearer.
	// +optional
	PerExtraStop float64 `json:"perExtraStop,omitempty"`
}

// Band is a flat price for trips up to a length.
type Band struct {
	// upToKm is the longest trip that the band covers.
	// +required
	UpToKm float64 `json:"upToKm"`

	// price is paid by a trip in this band.
	// +required
	Price float64 `json:"price"`
}
