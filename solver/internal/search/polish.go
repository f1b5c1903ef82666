package search

import "github.com/atoll-routing/atoll/solver/internal/route"

// conclude makes the rebuilt trips ready to be judged.
func conclude(s *state) {
	if s.model.hasOrderRules {
		s.withdrawPartOrders()
		s.updatePenalties()
	}
	for _, id := range s.journal.touched {
		if s.trips[id].Type != route.NoType {
			polish(s, id)
		}
	}
}

// polish gives a trip its best windows and its cheapest type, at any depot, and its best vehicle.
func polish(s *state, id route.TripID) {
	if t := &s.trips[id].Trip; s.m.HasWindowChoice(t) {
		s.m.Resummarise(t)
		s.assign(id, t.Type)
	}
	if len(s.m.Types) > 1 {
		chooseType(s, id)
	}
	if s.m.Depots > 1 {
		chooseDepot(s, id)
	}
	if s.fleet != nil {
		chooseVehicle(s, id)
	}
}

func chooseType(s *state, id route.TripID) {
	t := &s.trips[id].Trip
	vehicleType, value := s.m.CheapestType(t, s.m.Types[t.Type].Siblings&s.available, s.overloadPrice)
	if gain := t.Value + s.overloadPrice.Penalty(t.Overload) - value; gain > 0 && vehicleType != t.Type {
		s.tryAssign(id, t, vehicleType, gain)
	}
}

// chooseDepot moves a trip to another depot if it can be driven from there for less.
func chooseDepot(s *state, id route.TripID) {
	t := &s.trips[id].Trip
	if own := &s.m.Types[t.Type]; len(own.Depots) > 1 {
		for _, depot := range own.Depots {
			if depot != t.Depot() {
				tryDepot(s, id, depot, route.Only(t.Type), s.fleet.RoamingSaving(id, depot))
			}
		}
	}
	for types := t.Types & s.available &^ s.m.Types[t.Type].Siblings; types != 0; {
		v := &s.m.Types[types.First()]
		here := types & v.Siblings
		types &^= here
		for _, depot := range v.Depots {
			tryDepot(s, id, depot, here, 0)
		}
	}
}

// tryDepot moves a trip to a base, on the best of some types, if that pays. Its day is expected to save something there.
func tryDepot(s *state, id route.TripID, depot route.NodeID, types route.TypeSet, saving float64) {
	t, trial := &s.trips[id].Trip, &s.scratch
	present := t.Value + s.overloadPrice.Penalty(t.Overload)
	if !s.m.MayBeCheaperFrom(t, depot, types, present+saving) {
		return
	}
	trial.CopyFrom(t)
	if s.m.SetDepot(trial, depot); !s.m.Resummarise(trial) {
		return
	}
	if vehicleType, value := s.m.CheapestType(trial, types, s.overloadPrice); value < present+saving {
		s.tryAssign(id, trial, vehicleType, present-value)
	}
}
