package search

import (
	"math"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/internal/route"
)

// randomTrip starts one between ruin and rebuild, or several if the plan is short.
func (a *Annealer) randomTrip(seed int32, ceiling float64) bool {
	s := a.s
	a.ruin(seed, cutStrings)
	for again := true; again; again = s.mayFallShort() && s.rng.Chance(0.5) {
		startRandomTrip(s)
	}
	return a.rebuild(ceiling)
}

// startRandomTrip starts a trip on a random type with a few random queued stops, for the rebuild to
// fill. Greedy insertion seldom pays for a new trip, and cannot start one whose stops are reachable
// only through each other. It returns the trip that it tried, if any.
func startRandomTrip(s *state) (id int32, tried bool) {
	queue := s.journal.queue
	if len(queue) == 0 {
		return 0, false
	}
	stop := queue[s.rng.Below(len(queue))].stop
	types := s.m.Nodes[stop].Types & s.newTripTypes()
	if types == 0 {
		return 0, false
	}
	vehicleType := types.Draw(&s.rng)
	id = s.openTrip(s.m.Types[vehicleType].Depot)
	t := &s.trips[id]
	for range 2 * longestOpening {
		if mayAppend(s, t, stop, vehicleType) && appendRandomVisit(s, t, stop, vehicleType) {
			if s.m.Resummarise(&t.Trip) && s.rng.Chance(0.5) || t.Len() == longestOpening {
				break
			}
		}
		stop = queue[s.rng.Below(len(queue))].stop
	}
	s.finishEdit(id, vehicleType)
	return id, true
}

// appendRandomVisit adds what fits of an order, and reports whether that was any.
func appendRandomVisit(s *state, t *trip, stop int32, vehicleType int) bool {
	v := solution.Visit{Stop: s.m.StopOf(stop), Quantity: s.m.RoomFor(&t.Trip, vehicleType, stop), Pickup: s.m.Types.PickupRoom(&t.Trip, vehicleType)}
	if v = s.stillWanted(v); v.Quantity+v.Pickup == 0 {
		return false
	}
	if s.m.Nodes[stop].MaxVisits > 1 && s.rng.Chance(0.5) {
		// The rebuild tops the visit up as it sees fit.
		if v.Quantity = min(v.Quantity, s.m.LeastDelivery(stop)); v.Quantity > 0 {
			v.Pickup = 0
		}
	}
	s.append(t, stop, v.Quantity, v.Pickup)
	return true
}

func mayAppend(s *state, t *trip, stop int32, vehicleType int) bool {
	n := &s.m.Nodes[stop]
	return s.orders[stop].visits < n.MaxVisits && n.Types.Has(vehicleType) && t.Find(stop) < 0 && s.m.HasRoadTo(&t.Trip, stop)
}

// scatter draws several trips at random. That seldom pays, but a small plan has moves to spare, and
// where the triangle inequality fails its best trips may each call at the same few stops on the way.
func (a *Annealer) scatter(seed int32, _ float64) bool {
	s := a.s
	a.ruin(seed, cutStrings)
	for i := range s.journal.queue {
		if stop := s.journal.queue[i].stop; s.rng.Chance(0.7) && s.orders[stop].visits <= mostWithdrawn {
			s.withdraw(stop)
		}
	}
	for again := true; again; again = s.rng.Chance(0.75) {
		if id, tried := startRandomTrip(s); tried && s.rng.Chance(repeatRate) {
			for more := true; more; {
				more = repeatTrip(s, id) && s.rng.Chance(0.8)
			}
		}
	}
	return a.rebuild(math.Inf(1))
}

// repeatTrip drives a trip again, to those of its stops that need as much again. It reports whether
// that made a trip.
func repeatTrip(s *state, original int32) bool {
	vehicleType := s.trips[original].Type
	if vehicleType == route.NoType || !s.newTripTypes().Has(vehicleType) {
		return false
	}
	id := s.openTrip(s.m.Types[vehicleType].Depot)
	t := &s.trips[id]
	for at, v := range s.trips[original].Stops() {
		again := solution.Visit{Stop: s.m.StopOf(v.Node), Quantity: v.Quantity, Pickup: s.trips[original].Pickup(at)}
		if s.stillWanted(again) == again && mayAppend(s, t, v.Node, vehicleType) {
			s.append(t, v.Node, again.Quantity, again.Pickup)
		}
	}
	s.finishNewTrip(id, vehicleType)
	return t.Type != route.NoType
}
