package search

import (
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

// A move may take either end of a transfer off a trip, or part the two. Whatever is then left of it goes too.

// paired stands in s.collected for goods that the trip delivers.
const paired = -1

// dropUnpaired takes off a touched trip each collection and delivery that lacks its like, and leaves the edit unfinished.
func (s *state) dropUnpaired(t *trip) {
	m := s.m
	if !m.HasTransfers() {
		return
	}
	for at, v := range t.Stops() {
		if !m.IsTransfer(v.Node) {
			continue
		} else if v.Quantity == 0 {
			s.collected[v.Node] = t.Pickup(at)
		} else if from := m.Partner(v.Node); s.collected[from] == v.Quantity {
			s.collected[from] = paired
		}
	}
	for at := t.Len() - 1; at >= 0; at-- {
		v := t.Visits[at]
		if !m.IsTransfer(v.Node) {
			continue
		}
		isPaired := s.collected[m.Partner(v.Node)] == paired
		if v.Quantity == 0 {
			isPaired, s.collected[v.Node] = s.collected[v.Node] == paired, 0
		}
		if !isPaired {
			s.remove(t, at, at+1)
			t.cut -= int(bit(at < t.cut))
		}
	}
}

// endsOf appends to a path the two ends of a transfer in their order, or any other stop alone.
func endsOf(m *route.Model, path []route.NodeID, stop route.NodeID) []route.NodeID {
	switch {
	case !m.IsTransfer(stop):
		return append(path, stop)
	case m.CollectsTransfer(stop):
		return append(path, stop, m.Partner(stop))
	}
	return append(path, m.Partner(stop), stop)
}

// stillToCollect is stillWanted for the collection of a transfer.
func (s *state) stillToCollect(v problem.Visit) problem.Visit {
	delivery := s.m.StopOf(s.m.Partner(s.m.NodeOf[v.Stop]))
	v.Quantity, v.Pickup = 0, s.stillWanted(problem.Visit{Stop: delivery, Quantity: v.Pickup}).Quantity
	return v
}

// deliverable returns the most that a last visit of a trip could bring a stop.
func deliverable(m *route.Model, t *route.Trip, vehicleType int, stop route.NodeID) int64 {
	if !m.IsTransfer(stop) {
		return m.RoomFor(t, vehicleType, stop)
	}
	if at := t.Find(m.Partner(stop)); at >= 0 {
		return t.Pickup(at)
	}
	return 0
}

// nearestBreak returns the position of a trip, nearest to a given one, where no transfer is aboard.
func (s *state) nearestBreak(t *trip, to int) (nearest int) {
	var aboard int64
	for at, v := range t.Stops() {
		if s.m.IsTransfer(v.Node) {
			aboard += t.Pickup(at) - v.Quantity
		}
		if aboard == 0 && at+1-to < max(to-nearest, nearest-to) {
			nearest = at + 1
		}
	}
	return nearest
}
