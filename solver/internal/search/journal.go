package search

import "github.com/atoll-routing/atoll/solver/internal/route"

// journal holds what the present move has changed, as it was before.
type journal struct {
	totals totals
	// touched lists the changed trips; saved and rooms are parallel to it.
	touched []route.TripID
	saved   []route.Trip
	rooms   []int64
	// queue lists the changed orders. Those with demand missing wait there to be inserted.
	queue []queued
	// recounts are those of the last updatePenalties.
	recounts []recount
}

type queued struct {
	stop   route.NodeID
	before order
	// rank is the order's place in the queue, lowest first.
	rank int64
}

// recent returns the touched trips, or the last of them in a move that changes very many.
func (j *journal) recent() []route.TripID { return j.touched[max(len(j.touched)-recentTrips, 0):] }

func (s *state) begin() {
	s.moves++
	j := &s.journal
	j.totals, j.touched, j.rooms, j.queue = s.totals, j.touched[:0], j.rooms[:0], j.queue[:0]
}

// touch returns a trip that the move may change.
func (s *state) touch(id route.TripID) *trip {
	t, j := &s.trips[id], &s.journal
	if t.touched != s.moves {
		t.touched = s.moves
		if len(j.saved) == len(j.touched) {
			j.saved = append(j.saved, route.Trip{})
		}
		j.saved[len(j.touched)].CopyFrom(&t.Trip)
		j.touched, j.rooms = append(j.touched, id), append(j.rooms, s.slots[id].room)
	}
	return t
}

func (s *state) queue(stop route.NodeID) {
	if o := &s.orders[stop]; o.queued != s.moves {
		o.queued = s.moves
		s.journal.queue = append(s.journal.queue, queued{stop: stop, before: *o})
	}
}

func (s *state) undo() {
	j := &s.journal
	for i, id := range j.touched {
		t, saved := &s.trips[id], &j.saved[i]
		if t.Type != saved.Type {
			s.countTrips(t.Type, -1)
			s.countTrips(saved.Type, 1)
		}
		t.Restore(saved)
		s.slots[id].room = j.rooms[i]
		if t.Type == route.NoType {
			s.release(id)
		}
	}
	for i := range j.queue {
		s.orders[j.queue[i].stop] = j.queue[i].before
	}
	if s.totals = j.totals; s.fleet != nil {
		s.fleet.Rollback(0)
	}
}

func (s *state) commit() {
	j := &s.journal
	if s.model.hasOrderRules {
		s.updatePenalties()
		s.updateShortageByLevel()
	}
	for _, r := range j.recounts {
		s.trips[r.trip].untouched = r.calls
	}
	if s.fleet != nil {
		s.fleet.Commit()
	}
	for i, id := range j.touched {
		t := &s.trips[id]
		if t.Type == route.NoType {
			s.release(id)
		}
		s.noteChange(id)
		s.reindex(id, j.saved[i].Stops(), t.Stops())
	}
	for i := range j.queue {
		if q := &j.queue[i]; s.orders[q.stop].missing > 0 {
			s.shortage.add(q.stop)
		}
	}
}

// reindex renews tripsOf for the part of a trip that differs.
func (s *state) reindex(id route.TripID, old, visits []route.Visit) {
	for len(old) > 0 && len(visits) > 0 && old[0].Node == visits[0].Node {
		old, visits = old[1:], visits[1:]
	}
	for len(old) > 0 && len(visits) > 0 && old[len(old)-1].Node == visits[len(visits)-1].Node {
		old, visits = old[:len(old)-1], visits[:len(visits)-1]
	}
	for _, v := range old {
		list := s.tripsOf[v.Node]
		at, last := len(list)-1, len(list)-1
		for list[at] != id {
			at--
		}
		list[at] = list[last]
		s.tripsOf[v.Node] = list[:last]
	}
	for _, v := range visits {
		s.tripsOf[v.Node], s.latestTrip[v.Node] = append(s.tripsOf[v.Node], id), id
	}
}
