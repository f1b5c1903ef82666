package search

import (
	"slices"

	"github.com/atoll-routing/atoll/solver/internal/random"
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

// difference is a set of the state's trips and a set of another solution's that share stops with
// each other and with no other difference, so that one can replace the other.
type difference struct {
	own   []route.TripID
	other []problem.Route
}

// Absorb is a partition crossover: it takes from other routes each part that is better than its own. The routes need
// not be a whole solution.
func (a *Annealer) Absorb(routes []problem.Route) {
	s := a.s
	for _, d := range differences(s, routes) {
		if len(d.other) == 0 {
			continue
		}
		s.begin()
		before := s.penalisedCost()
		replace(s, d)
		if added := s.addedShortage(0); added < 0 || added == 0 && s.penalisedCost() < before {
			a.keep()
		} else {
			s.undo()
		}
	}
}

func replace(s *state, d difference) {
	for _, id := range d.own {
		s.dissolve(id)
	}
	for _, r := range d.other {
		adopt(s, r)
	}
	if s.model.hasOrderRules {
		s.withdrawPartOrders()
		s.updatePenalties()
	}
}

func differences(s *state, routes []problem.Route) []difference {
	shared, nodeOf := make([]bool, len(s.trips)), s.m.NodeOf
	groups, twins := newGroups(len(s.orders)), newTwins(s)
	var others []problem.Route
	for _, r := range routes {
		if s.model.isLocked(r) {
			continue
		}
		if id := twins.take(s, r); id >= 0 {
			shared[id] = true
			continue
		}
		others = append(others, r)
		for _, v := range r.Visits {
			groups.join(nodeOf[v.Stop], nodeOf[r.Visits[0].Stop])
		}
	}
	for id := range s.trips {
		if t := &s.trips[id]; !shared[id] {
			for _, v := range t.Stops() {
				groups.join(v.Node, t.Visits[0].Node)
			}
		}
	}
	var found []difference
	numbers := make([]int32, len(s.orders))
	of := func(node route.NodeID) *difference {
		root := groups.root(node)
		if numbers[root] == 0 {
			found = append(found, difference{})
			numbers[root] = int32(len(found))
		}
		return &found[numbers[root]-1]
	}
	for _, r := range others {
		d := of(nodeOf[r.Visits[0].Stop])
		d.other = append(d.other, r)
	}
	for id := range s.trips {
		if t := &s.trips[id]; !shared[id] && t.Type != route.NoType {
			d := of(t.Visits[0].Node)
			d.own = append(d.own, route.TripID(id))
		}
	}
	return found
}

// twins finds the trips that are the same as some routes. It lists them by a hash, as one stop may have thousands.
type twins map[uint64][]route.TripID

func hashVisit(hash uint64, node route.NodeID, quantity int64) uint64 {
	return (&random.Source{State: hash ^ uint64(node)<<48 ^ uint64(quantity)}).Next()
}

func newTwins(s *state) twins {
	all := make(twins, s.tripCount)
	for id := range s.trips {
		hash := uint64(s.trips[id].Type)
		for _, v := range s.trips[id].Stops() {
			hash = hashVisit(hash, v.Node, v.Quantity)
		}
		all[hash] = append(all[hash], route.TripID(id))
	}
	return all
}

// take returns a trip that is the same as a route and not yet taken, or -1.
func (all twins) take(s *state, r problem.Route) route.TripID {
	hash := uint64(r.Type)
	for _, v := range r.Visits {
		hash = hashVisit(hash, s.m.NodeOf[v.Stop], v.Quantity)
	}
	same := func(a route.Visit, b problem.Visit) bool {
		return a.Node == s.m.NodeOf[b.Stop] && a.Quantity == b.Quantity
	}
	ids := all[hash]
	for i, id := range ids {
		t := &s.trips[id]
		if t.Type == r.Type && s.model.previous.continues(id) == r.Continues && slices.EqualFunc(t.Stops(), r.Visits, same) && samePickups(t, r) {
			ids[i], all[hash] = ids[0], ids[1:]
			return id
		}
	}
	return -1
}

func samePickups(t *trip, r problem.Route) bool {
	for at, pickup := range t.Pickups() {
		if r.Visits[at].Pickup != pickup {
			return false
		}
	}
	return true
}
