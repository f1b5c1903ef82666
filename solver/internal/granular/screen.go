// Package granular tries ruin-and-recreate moves on a light copy of a Simple plan's trips, several times
// faster than on the trips themselves. Its trips are linked lists, and a stop goes only next to one of its
// neighbours (Toth and Vigo, 2003). Most moves are refused or change nothing, and the search never sees those.
// It judges the others by every rule, so this package may know fewer.
package granular

import (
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
	// reversible is true if a trip is as good either way round.
	reversible bool

	// links, tripOf, copied and times are by node. times is nil unless the plan is timed.
	links  []link
	tripOf []int32
	copied []place
	times  []timing
	// trips and slots are parallel. Those of the search's trip id are at id+1.
	trips []trip
	slots []slot

	move
}

// link is a stop in its trip. Its neighbour at either end is the trip's depot, whose own link means nothing.
type link struct {
	previous, next int32
	// in and out are the metres from the one and to the other.
	in, out int32
}

// place is where a stop was when its trip was copied.
type place struct {
	link     link
	timing   timing
	trip, at int32
}

type trip struct {
	first, last, stops int32
	depot              int32
	route.Outline
	vehicleType int
	// order holds the stops as they were copied, and room is what they left.
	order []int32
	room  int64
	// touched is the stamp of the last move that changed the trip.
	touched uint64
}

// slot is the little that an insertion reads of every trip near its stop.
type slot struct {
	// room is negative for an overload.
	room     int64
	perMetre float64
}

// New returns a screen with no trips. It shares a cursor with its owner.
func New(m *route.Model, near *Neighbours, legs *route.LegCursor, rng *random.Source) *Screen {
	nodes := len(m.Nodes)
	s := &Screen{
		m: m, near: near, legs: legs, rng: rng, reversible: m.Reversible(), links: make([]link, nodes), tripOf: make([]int32, nodes), copied: make([]place, nodes),
		trips: []trip{nowhere: {}}, slots: []slot{nowhere: {room: noRoom}},
	}
	if m.Timed() {
		s.times = make([]timing, nodes)
	}
	return s
}

// Copy takes over a trip as it now is.
func (s *Screen) Copy(id int32, from *route.Trip) {
	for id++; int(id) >= len(s.trips); {
		s.trips, s.slots = append(s.trips, trip{}), append(s.slots, slot{})
	}
	t := &s.trips[id]
	for _, stop := range t.order {
		// Another trip may have taken the stop already.
		if s.tripOf[stop] == id {
			s.tripOf[stop], s.copied[stop].trip = nowhere, nowhere
		}
	}
	if t.order = t.order[:0]; from.Len() == 0 {
		return
	}
	t.depot, t.vehicleType, t.Outline = from.Depot(), from.Type, s.m.Outline(from.Type)
	previous, load := t.depot, int64(0)
	for at, v := range from.Stops() {
		next, p := &from.Visits[at+1], &s.copied[v.Node]
		l := link{previous: previous, next: next.Node, in: v.Metres, out: next.Metres}
		load += v.Quantity
		s.links[v.Node], s.tripOf[v.Node] = l, id
		p.link, p.trip, p.at = l, id, int32(at)
		t.order, previous = append(t.order, v.Node), v.Node
	}
	t.room, s.slots[id].perMetre = s.m.Types[from.Type].Capacity-load, t.PerMetre
	if s.restoreTrip(id); s.times != nil {
		s.copyTimes(t, from)
	}
}

func (s *Screen) restoreTrip(id int32) {
	t := &s.trips[id]
	t.first, t.last, t.stops = t.order[0], t.order[len(t.order)-1], int32(len(t.order))
	s.slots[id].room = t.room
}

// appendVisits lists a trip's visits and its return.
func (s *Screen) appendVisits(visits []route.Visit, t *trip) []route.Visit {
	var back int32
	for stop, left := t.first, t.stops; left > 0; left-- {
		l := &s.links[stop]
		visits = append(visits, route.Visit{Node: stop, Metres: l.in, Quantity: s.m.Nodes[stop].Demand})
		stop, back = l.next, l.out
	}
	return append(visits, route.Visit{Node: t.depot, Metres: back})
}
