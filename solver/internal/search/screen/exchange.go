package screen

import (
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

// The search and the screen hand each other whole trips, by the search's ids.

// indexOf returns that of a trip of the search, which may be new.
func (s *Screen) indexOf(id route.TripID) route.TripID {
	for int(id)+1 >= len(s.trips) {
		s.trips, s.slots = append(s.trips, trip{}), append(s.slots, slot{})
	}
	return id + 1
}

// Copy takes over a trip as it now is.
func (s *Screen) Copy(id route.TripID, from *route.Trip) {
	id = s.indexOf(id)
	t := &s.trips[id]
	for _, stop := range t.order {
		// Another trip may have taken the stop already.
		if s.nodes[stop].trip == id {
			s.nodes[stop].leave()
			s.saved[stop].leave()
		}
	}
	t.order, t.stops = t.order[:0], 0
	if from.Len() > 0 {
		s.copyVisits(id, from)
	}
	s.save(id)
}

func (s *Screen) copyVisits(id route.TripID, from *route.Trip) {
	t := &s.trips[id]
	s.setType(id, from.Type)
	for at, v := range from.Visits {
		l := leg{from: from.NodeBefore(at), to: v.Node, metres: v.Metres}
		if s.timed {
			l.seconds = from.SecondsTo(at)
		}
		s.join(t, l)
	}
	for _, v := range from.Stops() {
		n := &s.nodes[v.Node]
		n.trip, n.ready, n.due = id, unknown, unknown
		t.order, t.stops, s.slots[id].room = append(t.order, v.Node), t.stops+1, s.slots[id].room-v.Quantity
	}
	if s.timed {
		s.edited = s.edited[:0]
		s.retime(t.first, t.last)
	}
}

// Changed returns the trips of the last move that was kept.
func (s *Screen) Changed() []route.TripID { return s.changed }

// Visits lists a trip's visits and its return. The list holds until the next call.
func (s *Screen) Visits(id route.TripID) []route.Visit {
	t := &s.trips[id+1]
	var back problem.Metres
	s.visits = s.visits[:0]
	for _, stop := range t.order {
		legs := &s.nodes[stop].legs
		s.visits, back = append(s.visits, route.Visit{Node: stop, Metres: legs[before].metres, Quantity: s.m.Nodes[stop].Demand}), legs[after].metres
	}
	s.visits = append(s.visits, route.Visit{Node: t.depot, Metres: back})
	return s.visits
}

// TypeOf returns the vehicle type of a trip.
func (s *Screen) TypeOf(id route.TripID) int { return s.slots[id+1].types.First() }
