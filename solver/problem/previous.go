package problem

// NoType is the Type of a previous trip whose vehicle type the problem no longer has.
const NoType = -1

// PreviousTrip is a trip of an earlier plan. Unless it is locked it need not be feasible any more.
type PreviousTrip struct {
	ID   string
	Type int
	// Deliveries are in driving order, and name a stop at most once.
	Deliveries []Delivery
	// Locked makes every solution hold the trip as it is.
	Locked bool
}

// Delivery is a quantity above zero for a stop.
type Delivery struct {
	Stop     int
	Quantity int64
}
