package search

import (
	"math"
	"slices"

	"github.com/atoll-routing/atoll/solver/internal/route"
)

// In a scheduled plan every trip has a seat in the day of a vehicle. The state's fleet finds it as part
// of assigning the trip, and a trip for which there is none cannot be driven.

// trySeat gives a summarised trip a vehicle of a type, if it needs one, and reports whether it could.
func (s *state) trySeat(id route.TripID, vehicleType int) bool {
	if s.fleet == nil {
		return true
	}
	ok := s.fleet.Seat(id, &s.trips[id].Trip, vehicleType, s.wishOf(id, vehicleType))
	s.fleetCost = s.fleet.Cost
	return ok
}

// wishOf sends a trip back to the vehicle that it had in the previous plan.
func (s *state) wishOf(id route.TripID, vehicleType int) route.SeatRequest {
	if id < s.model.previous.reserved && s.seat.Vehicle == 0 {
		if before := &s.m.Problem.Previous[id]; before.Type == vehicleType {
			return route.SeatRequest{Vehicle: before.Vehicle}
		}
	}
	return s.seat
}

// seatOrDissolve makes the fleet follow an edit that cannot be taken back.
func (s *state) seatOrDissolve(id route.TripID, vehicleType int) {
	t := &s.trips[id]
	if t.Len() > 0 && s.trySeat(id, vehicleType) {
		return
	}
	s.remove(t, 0, t.Len())
	for _, other := range s.fleet.Unseat(id) {
		evicted := s.touch(other)
		s.remove(evicted, 0, evicted.Len())
		s.price(other, route.NoType)
	}
	s.fleetCost = s.fleet.Cost
}

// tryAssign is assign for a change that gains something on the trip's own price. It is made only if the
// trip's vehicle costs less than that more.
func (s *state) tryAssign(id route.TripID, t *route.Trip, vehicleType int, gain float64) {
	if f := s.fleet; f != nil {
		mark, before := f.Mark(), f.Value()
		if !f.Seat(id, t, vehicleType, s.wishOf(id, vehicleType)) || f.Value()-before >= gain {
			f.Rollback(mark)
			return
		}
		s.fleetCost = f.Cost
	}
	if own := &s.trips[id].Trip; t != own {
		own.CopyFrom(t)
	}
	s.price(id, vehicleType)
}

// chooseVehicle looks for a better one for a trip that could go back to its
// previous one or leave one idle, and at times for any whose ends depend on its day.
func chooseVehicle(s *state, id route.TripID) {
	t := &s.trips[id].Trip
	seat := s.wishOf(id, t.Type)
	if seat.Vehicle > 0 && seat.Vehicle == s.fleet.NumberOf(id) && !s.fleet.IsAlone(id) {
		return
	}
	if seat.Vehicle > 0 || s.fleet.IsAlone(id) || s.m.Types[t.Type].Roams() && s.rng.Chance(reseatRate) {
		s.fleet.Reseat(id, t, seat)
		s.fleetCost = s.fleet.Cost
	}
}

// drawVehicleNoise sets how hopefully one rebuild counts on finding its trips a vehicle.
func (in *inserter) drawVehicleNoise() {
	rng, e := &in.s.rng, in.eval
	e.VehicleShare, e.MayChangeVehicle = 1, in.persistent || rng.Chance(changeVehicleRate)
	if rng.Chance(in.s.params.FreeSeatRate) {
		e.VehicleShare = rng.Unit()
	}
}

// regroup is a move of whole trips: it empties the vehicles of a few, and seats their trips again. It
// reports whether all found one, and that is worth keeping.
func (a *Annealer) regroup(seed route.NodeID, _ float64) bool {
	s, trips := a.s, a.loose[:0]
	near := s.model.near[seed]
	vehicleType := route.NoType
	for vehicles, tries := 2+s.rng.Below(mostRegrouped-1), 4*mostRegrouped; vehicles > 0 && tries > 0; tries-- {
		id := route.TripID(s.rng.Below(len(s.trips)))
		if vehicleType == route.NoType {
			id = s.latestTrip[near[s.rng.Below(len(near))]]
		}
		if own := s.trips[id].Type; own != route.NoType && (own == vehicleType || vehicleType == route.NoType) {
			trips, vehicleType, vehicles = s.fleet.Vacate(trips, id), own, vehicles-1
		}
	}
	a.loose = trips
	for i := range trips {
		other := s.rng.Below(i + 1)
		trips[i], trips[other] = trips[other], trips[i]
	}
	if s.rng.Chance(0.5) {
		// The longest are the hardest to fit in.
		slices.SortStableFunc(trips, func(x, y route.TripID) int {
			return int(min(s.m.Seconds(&s.trips[y].Trip)-s.m.Seconds(&s.trips[x].Trip), math.MaxInt32))
		})
	}
	for _, id := range trips {
		if !s.trySeat(id, vehicleType) {
			return false
		}
	}
	return s.mayChangeDrivers()
}

// swapDays has the vehicle of a trip near a seed trade its day, or the rest of it, with another.
func (a *Annealer) swapDays(seed route.NodeID, _ float64) bool {
	s, near := a.s, a.s.model.near[seed]
	id := s.latestTrip[near[s.rng.Below(len(near))]]
	if s.rng.Chance(0.5) {
		// A trip with a full load is seldom the latest to its stop.
		id = route.TripID(s.rng.Below(len(s.trips)))
	}
	if s.trips[id].Type == route.NoType || !s.fleet.SwapDays(id) {
		return false
	}
	s.fleetCost = s.fleet.Cost
	return s.mayChangeDrivers()
}

// mayChangeDrivers lets drivers keep their trips through a re-plan, unless the move saves something.
func (s *state) mayChangeDrivers() bool {
	return s.model.previous.reserved == 0 || s.fleetCost < s.journal.totals.fleetCost || s.mayFallShort()
}

// askNamed asks the trips of the vehicles that a stop names, wherever they go.
func (in *inserter) askNamed(stop route.NodeID) {
	s := in.s
	in.named = s.fleet.NamedTrips(in.named[:0], stop)
	for _, id := range in.named {
		if s.slots[id].room >= in.eval.LeastRoom && s.slots[id].asked != in.eval.Stamp {
			in.ask(id, false)
		}
	}
}

// cutNamed cuts a string out of a trip of a vehicle that a short stop names, which may be busy far from it.
func (a *Annealer) cutNamed(stop route.NodeID) {
	s := a.s
	if a.loose = s.fleet.NamedTrips(a.loose[:0], stop); len(a.loose) == 0 {
		return
	}
	if id := a.loose[s.rng.Below(len(a.loose))]; s.trips[id].touched != s.moves {
		t := s.touch(id)
		cutString(s, t, t.Visits[s.rng.Below(t.Len())].Node, float64(2*t.Len()))
	}
}
