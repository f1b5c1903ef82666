package search

import (
	"math"
	"slices"

	"github.com/atoll-routing/atoll/solver/internal/route"
)

// Greedy insertion seldom pays for a new trip. And on a road matrix a stop may be within reach only by way of
// others, as along a one-way lane: inserting one stop at a time can never bring in such a chain.

// newTrip starts one at the seed, for the rebuild to fill. It walks on only from a stop that is short.
func (a *Annealer) newTrip(seed route.NodeID, ceiling float64) bool {
	s, longest := a.s, 1
	if s.model.hasMatrix && s.isShort() && s.orders[seed].missing > 0 && !s.model.isOptional(seed) {
		longest = longestWalk
	}
	a.ruin(seed, cutStrings)
	if path, vehicleType := a.drawWalk(seed, longest); len(path) > 0 {
		takeOver(s, path, vehicleType)
	}
	return a.rebuild(ceiling)
}

// walks draws several trips at random. That seldom pays, but a small plan has moves to spare, and where the
// triangle inequality fails its best trips may each call at the same few stops on the way.
func (a *Annealer) walks(seed route.NodeID, _ float64) bool {
	s := a.s
	a.ruin(seed, cutStrings)
	for i := range s.journal.queue {
		if stop := s.journal.queue[i].stop; s.rng.Chance(withdrawRate) && s.orders[stop].visits <= mostWithdrawn {
			s.withdraw(stop)
		}
	}
	isServed := func(stop route.NodeID) bool { return s.orders[stop].missing == 0 }
	for again := len(s.journal.queue) > 0; again; again = s.rng.Chance(anotherWalkRate) {
		for path, vehicleType := a.drawWalk(seed, longestWalk); len(path) > 0; path = slices.DeleteFunc(path, isServed) {
			if takeOver(s, path, vehicleType); !s.rng.Chance(repeatRate) {
				break
			}
		}
		seed = s.journal.queue[s.rng.Below(len(s.journal.queue))].stop
	}
	return a.rebuild(math.Inf(1))
}

// drawWalk goes backwards and forwards from a stop over short legs, until a depot joins both ends. It returns no
// path if none does.
func (a *Annealer) drawWalk(seed route.NodeID, longest int) (path []route.NodeID, vehicleType int) {
	s := a.s
	types := s.m.Nodes[seed].Types
	if types == 0 || s.orders[seed].visits > mostWithdrawn {
		return nil, route.NoType
	}
	a.path = endsOf(s.m, a.path[:0], seed)
	path, vehicleType = a.path, types.Draw(&s.rng)
	for len(path) < longest && (!canDrive(s, path, vehicleType) || s.rng.Chance(0.3)) {
		depot, last := s.m.Types[vehicleType].Depot, len(path)
		out, back := s.m.LegOn(depot, depot, path[0]).Metres, s.m.LegOn(depot, path[last-1], depot).Metres
		backwards := s.rng.Unit()*(float64(out)+float64(back)) < float64(out)
		next, found := nextStep(s, path, vehicleType, backwards)
		if !found {
			break
		}
		if backwards {
			last = 0
		}
		path = slices.Insert(path, last, next)
	}
	if a.path = path; !canDrive(s, path, vehicleType) {
		return nil, route.NoType
	}
	return path, vehicleType
}

func canDrive(s *state, path []route.NodeID, vehicleType int) bool {
	t := &s.trial
	s.m.Clear(t)
	s.m.SetDepot(t, s.m.Types[vehicleType].Depot)
	for _, stop := range path {
		quantity, pickup := leastGoods(s, stop)
		s.m.Append(t, stop, quantity, pickup)
	}
	s.m.ChooseDepot(t, vehicleType)
	return s.m.Resummarise(t) && s.m.Suits(t, vehicleType) && s.m.Holds(t, vehicleType)
}

// leastGoods returns the smallest visit to a stop.
func leastGoods(s *state, stop route.NodeID) (quantity, pickup int64) {
	if s.m.CollectsTransfer(stop) {
		return 0, s.m.LeastDelivery(s.m.Partner(stop))
	}
	if s.m.OnlyCollects(stop) {
		return 0, 1
	}
	return s.m.LeastDelivery(stop), 0
}

// nextStep draws a stop that is a short leg from one end of a path.
func nextStep(s *state, path []route.NodeID, vehicleType int, backwards bool) (best route.NodeID, found bool) {
	depot, shortest := s.m.Types[vehicleType].Depot, math.Inf(1)
	noise := 4 * s.rng.Unit()
	for stop := s.m.Depots; stop < route.NodeID(len(s.orders)); stop++ {
		leg := s.m.LegOn(depot, path[len(path)-1], stop)
		if backwards {
			leg = s.m.LegOn(depot, stop, path[0])
		}
		if leg.Metres == route.NoRoad || float64(leg.Metres) >= shortest || !s.m.Nodes[stop].Types.Has(vehicleType) || s.orders[stop].visits > mostWithdrawn || slices.Contains(path, stop) || s.m.IsTransfer(stop) {
			continue
		}
		if metres := (float64(leg.Metres) + 1) * (1 + noise*s.rng.Exponential()); metres < shortest {
			best, found, shortest = stop, true, metres
		}
	}
	return best, found
}

// takeOver starts a trip along a path, with the least for each stop. It takes the path's stops off their trips, and
// a vehicle from another trip if there is none to spare.
func takeOver(s *state, path []route.NodeID, vehicleType int) {
	for _, stop := range path {
		quantity, pickup := leastGoods(s, stop)
		if o := &s.orders[stop]; o.toDeliver() < quantity || o.uncollected < pickup || o.visits >= s.m.Orders[stop].MaxDeliveries {
			s.withdraw(stop)
		}
	}
	if !s.newTripTypes().Has(vehicleType) {
		if id, found := findTripOn(s, vehicleType); found {
			s.dissolve(id)
		}
	}
	if !s.newTripTypes().Has(vehicleType) {
		return
	}
	id := s.openTrip(s.m.Types[vehicleType].Depot)
	for _, stop := range path {
		quantity, pickup := leastGoods(s, stop)
		s.append(&s.trips[id], stop, quantity, pickup)
	}
	s.m.ChooseDepot(&s.trips[id].Trip, vehicleType)
	s.finishNewTrip(id, vehicleType)
}
