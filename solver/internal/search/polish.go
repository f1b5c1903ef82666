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

// chooseDepot moves a trip to another depot if a type there drives it for less.
func chooseDepot(s *state, id route.TripID) {
	t, trial := &s.trips[id].Trip, &s.scratch
	for types := t.Types & s.available &^ s.m.Types[t.Type].Siblings; types != 0; {
		v := &s.m.Types[types.First()]
		here := types & v.Siblings
		types &^= here
		present := t.Value + s.overloadPrice.Penalty(t.Overload)
		if !s.m.MayBeCheaperFrom(t, v.Depot, here, present) {
			continue
		}
		trial.CopyFrom(t)
		if s.m.SetDepot(trial, v.Depot); !s.m.Resummarise(trial) {
			continue
		}
		if vehicleType, value := s.m.CheapestType(trial, here, s.overloadPrice); value < present {
			s.tryAssign(id, trial, vehicleType, present-value)
		}
	}
}
