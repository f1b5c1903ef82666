// Package granular tries ruin-and-recreate moves on a light copy of a Simple plan's trips, several times
// faster than on the trips themselves. Its trips are linked lists, and a stop goes only next to one of its
// neighbours (Toth and Vigo, 2003). Most moves are refused or change nothing, and the search never sees those.
// It checks what the others lead to by every rule, so this package may know fewer.
package granular

import (
	"github.com/atoll-routing/atoll/solver/internal/dirty"
	"github.com/atoll-routing/atoll/solver/internal/random"
	"github.com/atoll-routing/atoll/solver/internal/route"
)

// nowhere is the trip of a stop that is on none. It has no room at any price.
const nowhere = 0

// Screen holds the copy. It serves one goroutine.
type Screen struct {
	m    *route.Model
	near *Neighbours
	legs *route.LegCursor
	rng  *random.Source

	// links, tripOf, saved and times are by node. times is nil unless the plan is timed.
	links  []link
	tripOf []int32
	saved  []place
	times  []timing
	// trips and slots are parallel. Those of the search's trip id are at id+1.
	trips []trip
	slots []slot
	// changed lists the trips that kept moves have changed, by the search's ids, and late is the sum of their lateness.
	changed dirty.List
	late    int64
	// visits is scratch.
	visits []route.Visit

	move
}

// link is a stop in its trip. Its neighbour at either end is the trip's depot, whose own link means nothing.
type link struct {
	previous, next int32
	// in and out are the metres from the one and to the other.
	in, out int32
}

// place is where a stop was before the present move.
type place struct {
	link     link
	timing   timing
	trip, at int32
}

type trip struct {
	first, last, stops int32
	depot              int32
	route.Outline
	// order holds the stops as they were before the present move, and room is what they left.
	order []int32
	room  int64
	// lateness is in seconds.
	lateness, savedLateness int64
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

// New returns a screen with no trips. It shares a cursor with its owner.
func New(m *route.Model, near *Neighbours, legs *route.LegCursor, rng *random.Source) *Screen {
	nodes := len(m.Nodes)
	s := &Screen{
		m: m, near: near, legs: legs, rng: rng, links: make([]link, nodes), tripOf: make([]int32, nodes), saved: make([]place, nodes),
		trips: []trip{nowhere: {}}, slots: []slot{nowhere: {room: noRoom}},
	}
	if m.Timed() {
		s.times = make([]timing, nodes)
	}
	return s
}

// setType prepares an empty trip.
func (s *Screen) setType(id int32, vehicleType int) {
	t, v := &s.trips[id], &s.m.Types[vehicleType]
	t.depot, t.Outline, t.room = v.Depot, s.m.Outline(vehicleType), v.Capacity
	t.first, t.last = t.depot, t.depot
	if s.slots[id] = (slot{room: t.room, perMetre: t.PerMetre, types: route.Only(vehicleType)}); s.times != nil {
		s.times[t.depot].ready, s.times[t.depot].due = t.Departure.Earliest, s.m.Nodes[t.depot].Span.Latest
	}
}

// save notes a trip, whose order is known, as what a move is undone to.
func (s *Screen) save(id int32) {
	t := &s.trips[id]
	for at, stop := range t.order {
		p := &s.saved[stop]
		if p.link, p.trip, p.at = s.links[stop], id, int32(at); s.times != nil {
			p.timing = s.times[stop]
		}
	}
	s.late += t.lateness - t.savedLateness
	t.room, t.savedLateness = s.slots[id].room, t.lateness
}

func (s *Screen) restoreTrip(id int32) {
	t := &s.trips[id]
	if t.stops, t.lateness, s.slots[id].room = int32(len(t.order)), t.savedLateness, t.room; t.stops > 0 {
		t.first, t.last = t.order[0], t.order[t.stops-1]
	}
}
