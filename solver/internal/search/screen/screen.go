// Package screen tries ruin-and-recreate moves on a light copy of a Simple plan's trips, several times
// faster than on the trips themselves. Its trips are linked lists, and a stop goes only into a gap that the move has
// opened or next to a neighbour (Toth and Vigo, 2003). Most moves are refused or change nothing, and the search never
// sees those. It checks what the others lead to by every rule, so this package may know fewer.
package screen

import (
	"slices"

	"github.com/atoll-routing/atoll/solver/internal/hybrid"
	"github.com/atoll-routing/atoll/solver/internal/random"
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/internal/squeaky"
)

// nowhere is the trip of a stop that is on none. No stop allows its type.
const nowhere = 0

// Screen holds the copy. It serves one goroutine.
type Screen struct {
	m      *route.Model
	params *hybrid.Params
	near   *Neighbours
	legs   *route.LegCursor
	wheel  *squeaky.Wheel
	rng    *random.Source

	// saved holds the nodes as they were before the present move.
	nodes, saved []node
	timed        bool
	// metresPerPrice is how far a unit of money takes the cheapest trip.
	metresPerPrice float64
	// trips and slots are parallel. Those of the search's trip id are at id+1.
	trips []trip
	slots []slot
	// changed lists the trips that the last kept move has changed, by the search's ids.
	changed []route.TripID
	// visits is scratch.
	visits []route.Visit

	move
}

type trip struct {
	first, last route.NodeID
	stops       int32
	depot       route.NodeID
	route.Outline
	// order holds the stops as they were before the present move, and room is what they left.
	order []route.NodeID
	room  int64
	// touched is the stamp of the last move that changed the trip.
	touched uint64
}

// slot is the little that an insertion reads of every trip near its stop.
type slot struct {
	// room is negative for an overload.
	room     int64
	perMetre float64
	// types holds the trip's one.
	types route.TypeSet
}

// New returns a screen with no trips. It shares a cursor and a wheel with its owner.
func New(m *route.Model, params *hybrid.Params, near *Neighbours, legs *route.LegCursor, wheel *squeaky.Wheel, rng *random.Source) *Screen {
	nodes := make([]node, len(m.Nodes))
	for i := range nodes {
		span := m.Nodes[i].Span
		nodes[i] = node{earliest: span.Earliest, latest: span.Latest, service: span.Duration, due: span.Latest}
		nodes[i].leave()
	}
	return &Screen{
		m: m, params: params, near: near, legs: legs, wheel: wheel, rng: rng, nodes: nodes, saved: slices.Clone(nodes), timed: m.Timed(),
		trips: []trip{nowhere: {}}, slots: []slot{nowhere: {}},
	}
}

// setType prepares an empty trip.
func (s *Screen) setType(id route.TripID, vehicleType int) {
	t, v := &s.trips[id], &s.m.Types[vehicleType]
	t.depot, t.Outline, t.room = v.Depot, s.m.Outline(vehicleType), v.Capacity
	t.first, t.last = t.depot, t.depot
	s.slots[id] = slot{room: t.room, perMetre: t.PerMetre, types: route.Only(vehicleType)}
	s.nodes[t.depot].ready, s.saved[t.depot].ready = t.Departure.Earliest, t.Departure.Earliest
	s.metresPerPrice = max(s.metresPerPrice, min(1/t.PerMetre, barred))
}

// save notes a trip, whose order is known, as what a move is undone to.
func (s *Screen) save(id route.TripID) {
	t := &s.trips[id]
	for at, stop := range t.order {
		s.nodes[stop].at = int32(at)
		s.saved[stop] = s.nodes[stop]
	}
	t.room = s.slots[id].room
}

func (s *Screen) restoreTrip(id route.TripID) {
	t := &s.trips[id]
	if t.stops, s.slots[id].room = int32(len(t.order)), t.room; t.stops > 0 {
		t.first, t.last = t.order[0], t.order[t.stops-1]
	}
}
