package search

import (
	"github.com/atoll-routing/atoll/solver/internal/route"
)

// totals add up the trips.
type totals struct {
	cost, value float64
	// fleetCost is what vehicles and exact times add to both.
	fleetCost float64
	overload  int64
	// missing includes skipped, which is what optional orders miss.
	missing, skipped int64
	// penalties is the skip costs and change costs. Like skipped, it is renewed only by updatePenalties.
	penalties float64
	// zeal is the share by which annealing overrates them: see setZeal.
	zeal       float64
	tripCount  int32
	visitCount int32
	// available is the set of types with a trip to spare.
	available route.TypeSet
}

// penalisedCost is what annealing lowers.
func (s *state) penalisedCost() float64 {
	cost := s.value + s.overloadPrice.Penalty(s.overload) + (1+s.zeal)*s.penalties
	if s.fleet != nil {
		return cost + s.fleet.Value()
	}
	return cost
}

// money is what the objective counts.
func (t *totals) money() float64 { return t.cost + t.fleetCost + t.penalties }

// newTripTypes is the set of types that can make one more trip.
func (s *state) newTripTypes() route.TypeSet {
	if int(s.tripCount) >= s.mostTrips {
		return 0
	}
	return s.available
}

// assign puts a touched, summarised trip on a type. If no vehicle can drive it, it is dissolved.
func (s *state) assign(id route.TripID, vehicleType int) {
	if s.fleet != nil {
		s.seatOrDissolve(id, vehicleType)
	}
	s.price(id, vehicleType)
}

// price is the last step of assigning a trip, and brings the totals up to date.
func (s *state) price(id route.TripID, vehicleType int) {
	t := &s.trips[id].Trip
	oldType, cost, value, overload, visits := t.Type, t.Cost, t.Value+t.WaitValue, t.Overload, t.AssignedVisits
	s.m.Assign(t, vehicleType)
	s.cost, s.value, s.overload = s.cost+(t.Cost-cost), s.value+(t.Value+t.WaitValue-value), s.overload+t.Overload-overload
	s.visitCount += t.AssignedVisits - visits
	s.slots[id].room = closed
	if t.Type != route.NoType {
		s.slots[id].room = s.m.Room(t, t.Type)
	}
	if t.Type != oldType {
		s.countTrips(oldType, -1)
		s.countTrips(t.Type, 1)
	}
}

func (s *state) countTrips(vehicleType int, trips int32) {
	if vehicleType == route.NoType {
		return
	}
	s.tripCount += trips
	s.available &^= route.Only(vehicleType)
	if s.spare[vehicleType] -= trips; s.spare[vehicleType] > 0 {
		s.available |= route.Only(vehicleType)
	}
}

// resum clears the rounding errors that the running totals collect.
func (s *state) resum() {
	s.cost, s.value = 0, 0
	for id := range s.trips {
		s.cost, s.value = s.cost+s.trips[id].Cost, s.value+s.trips[id].Value+s.trips[id].WaitValue
	}
	if s.penalties = s.exactPenalties(); s.fleet != nil {
		s.fleet.Resum()
		s.fleetCost = s.fleet.Cost
	}
}

// revalue follows a change of the tie-breaks.
func (s *state) revalue() {
	for id := range s.trips {
		s.m.Types.Revalue(&s.trips[id].Trip)
	}
	s.resum()
}

func (t *totals) visitsPerTrip() float64 {
	return float64(max(t.visitCount, 1)) / float64(max(t.tripCount, 1))
}
