package problem

import "slices"

// Lateness is how long after a window a stop still takes a call, and the penalty for that.
type Lateness struct {
	UpTo    Seconds
	PerHour float64
}

// Ban keeps some vehicle types from serving a stop for a time.
type Ban struct {
	// Types has a bit for each.
	Types  uint64
	Window Window
}

// Position is where a call must come on its trip.
type Position uint8

// The positions of a call.
const (
	Anywhere Position = iota
	First
	Last
)

// NoPartner is the partner of a stop that is no Transfer.
const NoPartner = -1

// Partners returns, for each stop, the other one of its Transfer. It is nil if there are no transfers.
func (p *Problem) Partners() (partners []int) {
	first := map[string]int{}
	for i := range p.Stops {
		transfer := p.Stops[i].Transfer
		if transfer == "" {
			continue
		}
		if partners == nil {
			partners = slices.Repeat([]int{NoPartner}, len(p.Stops))
		}
		if other, known := first[transfer]; known {
			partners[i], partners[other] = other, i
		}
		first[transfer] = i
	}
	return partners
}

// CollectsTransfer reports whether the stop is the first of the two of a Transfer.
func (s *Stop) CollectsTransfer() bool { return s.Transfer != "" && s.Pickup > 0 }

// IsHeldAt reports whether a trip that loads at a depot may deliver the stop's Demand.
func (s *Stop) IsHeldAt(depot int) bool {
	return len(s.Depots) == 0 || slices.Contains(s.Depots, depot)
}

// Allows reports whether a vehicle may handle the stop, as far as its Vehicles go.
func (s *Stop) Allows(vehicle VehicleID) bool {
	return len(s.Vehicles) == 0 || slices.Contains(s.Vehicles, vehicle)
}
