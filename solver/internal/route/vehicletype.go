package route

import "github.com/atoll-routing/atoll/solver/problem"

// NoType is the vehicle type of an empty trip.
const NoType = -1

// VehicleType is a problem's vehicle type with its limits and tariff in the units of the search.
type VehicleType struct {
	Capacity int64
	// Count is the number of trips that it may make.
	Count int32
	// Depot is the node of its home base, the first of its Depots. Siblings is the set of types with the same bases.
	Depot    NodeID
	Depots   []NodeID
	Siblings TypeSet
	tripLimits
	loadLimits *Loads
	Tariff
	deliverFirst bool
	day          *dayRules
}

// VehicleTypes are those of a problem, in its order.
type VehicleTypes []VehicleType

// tripLimits holds the rules that a trip's Shape alone decides.
type tripLimits struct {
	duration durationLimit
	stops    stopsLimit
	distance distanceLimit
}

func (l *tripLimits) allows(s Shape) bool {
	return l.stops.allows(s.Stops) && l.duration.allows(s.Seconds) && l.distance.allows(s.Metres)
}

// Shape is all that the price of a trip depends on. Go keeps a struct in registers only if it has
// four fields at most, which is why two are grouped.
type Shape struct {
	Metres  int64
	LastLeg problem.Metres
	Seconds problem.Seconds
	Calls
}

// Calls counts the stops of a trip, and ranks the dearest of their zones.
type Calls struct {
	Stops int32
	Zone  uint16
}

func newVehicleTypes(p *problem.Problem) []VehicleType {
	types := make([]VehicleType, len(p.Types))
	for i := range types {
		t := &p.Types[i]
		types[i] = VehicleType{
			Capacity: t.Capacity, Count: problem.MaxTrips,
			tripLimits: tripLimits{duration: newDurationLimit(t), stops: newStopsLimit(t), distance: newDistanceLimit(t)},
			loadLimits: newLoadLimits(t), Tariff: newTariff(&t.Tariff), day: new(newDayRules(p, i)),
		}
		if t.Count != problem.Unlimited {
			types[i].Count = int32(min(t.Count, problem.MaxTrips))
		}
	}
	return types
}
