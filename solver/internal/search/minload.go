package search

import (
	"math"

	"github.com/atoll-routing/atoll/solver/internal/route"
)

const (
	// lightStartRate is the share of rebuilds that may start a trip below its least load, and hungerRate that of
	// those which then prefer such a trip.
	lightStartRate, hungerRate = 0.6, 0.7
	// lenders is how many of a stop's neighbours are asked for the load that its trip lacks.
	lenders = 12
)

func (in *inserter) drawLoadNoise() {
	rng, e := &in.s.rng, in.eval
	if e.AvoidsLight, e.Hunger = !in.persistent && !rng.Chance(lightStartRate), 0; in.persistent || rng.Chance(hungerRate) {
		e.Hunger = 1
	}
}

// mendLightTrips fills the light trips of a rebuild from their neighbours, or else gives them to a type that asks
// less. It finds other trips for the orders of those that stay light.
func (in *inserter) mendLightTrips() {
	s, mended := in.s, false
	in.eval.AvoidsLight = true
	for _, id := range s.journal.touched {
		if !s.isLight(id) {
			continue
		}
		if mended = true; s.rng.Chance(0.5) {
			in.borrowLoad(id)
		}
		if t := &s.trips[id].Trip; s.isLight(id) {
			if other, _ := s.m.CheapestType(t, s.m.Types[t.Type].Siblings&s.available, s.overloadPrice); other != route.NoType {
				s.assign(id, other)
			}
		}
		in.borrowLoad(id)
		s.dropLightTrip(id)
	}
	for i := 0; mended && i < len(s.journal.queue); i++ {
		if stop := s.journal.queue[i].stop; !s.model.isOptional(stop) {
			in.fill(stop, math.Inf(1))
			s.reclaim(stop)
		}
	}
}

func (s *state) isLight(id route.TripID) bool {
	t := &s.trips[id].Trip
	return s.m.Lacks(t, t.Type) > 0
}

// borrowLoad moves deliveries to a light trip from those nearby that can spare them.
func (in *inserter) borrowLoad(id route.TripID) {
	s := in.s
	if !s.isLight(id) {
		return
	}
	near := s.model.near[s.trips[id].Visits[s.rng.Below(s.trips[id].Len())].Node]
	for _, stop := range near[:min(len(near), lenders)] {
		for lender, at := range s.visitsTo(stop) {
			if !s.isLight(id) {
				return
			}
			if lender != id && s.m.Orders[stop].Group == nil && in.lend(lender, at, s.m.Lacks(&s.trips[id].Trip, s.trips[id].Type)) {
				in.deliverBy(id, stop)
				break
			}
		}
	}
}

// lend takes a whole delivery off a trip, or else what is wanted of it, and reports whether the trip could spare either.
func (in *inserter) lend(id route.TripID, at int, wanted int64) bool {
	s, t := in.s, &in.s.trips[id].Trip
	visit, spare := t.Visits[at], t.Delivered()-s.m.Problem.Types[t.Type].MinLoad
	order := s.m.Orders[visit.Node]
	wanted = min(max(wanted, s.m.LeastDelivery(visit.Node)), spare)
	switch {
	case visit.Quantity == 0 || order.Stop.Transfer != "":
		return false
	case (visit.Quantity <= spare || t.Len() == 1) && s.rng.Chance(0.5):
		s.removeVisit(id, at)
	case wanted > 0 && wanted < visit.Quantity && wanted <= s.m.MayGiveUp(t, at) && s.m.Nodes[visit.Node].MaxVisits > 1:
		s.takeBack(id, at, wanted)
	case visit.Quantity <= spare:
		s.removeVisit(id, at)
	default:
		return false
	}
	return true
}

// deliverBy puts what a stop misses on one trip, if that can take it.
func (in *inserter) deliverBy(id route.TripID, stop route.NodeID) {
	if in.s.trips[id].Type == route.NoType {
		return
	}
	in.request(stop, in.s.orders[stop].toDeliver())
	in.eval.Open(math.MaxFloat32)
	if in.ask(id, false); in.cheapest() != nil {
		in.accept(in.cheapest())
	}
	in.eval.ForgetRefusals()
	in.s.reclaim(stop)
}

// dropLightTrip dissolves a touched trip if it is light, and reports whether it was.
func (s *state) dropLightTrip(id route.TripID) bool {
	isLight := s.isLight(id)
	if isLight {
		s.dissolve(id)
	}
	return isLight
}
