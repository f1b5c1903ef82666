package granular

import "github.com/atoll-routing/atoll/solver/internal/route"

// The search and the screen hand each other whole trips, by the search's ids.

// indexOf returns that of a trip of the search, which may be new.
func (s *Screen) indexOf(id int32) int32 {
	for int(id)+1 >= len(s.trips) {
		s.trips, s.slots = append(s.trips, trip{}), append(s.slots, slot{})
	}
	return id + 1
}

// Copy takes over a trip as it now is.
func (s *Screen) Copy(id int32, from *route.Trip) {
	id = s.indexOf(id)
	t := &s.trips[id]
	for _, stop := range t.order {
		// Another trip may have taken the stop already.
		if s.tripOf[stop] == id {
			s.tripOf[stop], s.saved[stop].trip = nowhere, nowhere
		}
	}
	t.order, t.stops, t.lateness = t.order[:0], 0, 0
	if from.Len() > 0 {
		s.copyVisits(id, from)
	}
	s.save(id)
}

func (s *Screen) copyVisits(id int32, from *route.Trip) {
	t := &s.trips[id]
	s.setType(id, from.Type)
	previous, load := t.depot, int64(0)
	for at, v := range from.Stops() {
		next := &from.Visits[at+1]
		s.links[v.Node], s.tripOf[v.Node] = link{previous: previous, next: next.Node, in: v.Metres, out: next.Metres}, id
		t.order, previous, load = append(t.order, v.Node), v.Node, load+v.Quantity
	}
	t.first, t.last, t.stops = t.order[0], previous, int32(len(t.order))
	s.slots[id].room -= load
	if s.times != nil {
		s.copyTimes(t, from)
	}
}

// TakeChanged returns the trips that moves have changed since it was last called. The list holds until the next move.
func (s *Screen) TakeChanged() []int32 { return s.changed.Take() }

// Visits lists a trip's visits and its return. The list holds until the next call.
func (s *Screen) Visits(id int32) []route.Visit {
	t := &s.trips[id+1]
	var back int32
	s.visits = s.visits[:0]
	for _, stop := range t.order {
		l := &s.links[stop]
		s.visits, back = append(s.visits, route.Visit{Node: stop, Metres: l.in, Quantity: s.m.Nodes[stop].Demand}), l.out
	}
	s.visits = append(s.visits, route.Visit{Node: t.depot, Metres: back})
	return s.visits
}

// IsEmpty reports whether a trip has no stop.
func (s *Screen) IsEmpty(id int32) bool { return s.trips[s.indexOf(id)].stops == 0 }

// TypeOf returns the vehicle type of a trip.
func (s *Screen) TypeOf(id int32) int { return s.slots[id+1].types.First() }
