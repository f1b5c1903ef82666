package search

import (
	"github.com/atoll-routing/atoll/solver/internal/route"
)

// A store with several nodes may limit its calls, or ask each for a least delivery. Neither is known of one order
// alone, so an insertion is only guided by them, and a finished move drops the calls that break them.

const (
	// ownOrders is how many of its door's nodes lead a node's list of neighbours.
	ownOrders = 4
	// wholeCallRate is the share of strings that take whole calls, and reserveRate that of the rebuilds which
	// keep room for them. The others let a store's orders part.
	wholeCallRate, reserveRate = 0.8, 0.7
)

// hasCallLeft reports whether the store of a node may have some more calls than it has.
func (s *state) hasCallLeft(stop route.NodeID, more int32) bool {
	store := s.m.Orders[stop].Store
	if store == nil || s.m.Orders[stop].Stop.MaxVisits == 0 {
		return true
	}
	for _, node := range store.Nodes {
		for id, at := range s.visitsTo(node) {
			if first, _ := s.m.CallAround(&s.trips[id].Trip, at); first == at {
				more++
			}
		}
	}
	return more <= store.MaxCalls
}

// dropAllBadCalls is dropBadCalls for every touched trip. What leaves one trip may take its group off another, and leave that light.
func (s *state) dropAllBadCalls() (dropped bool) {
	for again := s.model.withdraws; again; {
		again = false
		for _, id := range s.journal.touched {
			again = s.dropBadCalls(id) || again
		}
		dropped = dropped || again
	}
	return dropped
}

// dropBadCalls takes off a touched trip the calls that their stores, their groups or its least load do not allow, and
// reports whether it had any.
func (s *state) dropBadCalls(id route.TripID) (dropped bool) {
	t := &s.trips[id]
	for first := 0; s.m.LimitsCalls() && first < t.Len(); {
		end := s.m.CallEnd(t.Visits, first)
		if s.allowsCall(t.Visits[first:end]) {
			first = end
			continue
		}
		s.remove(t, first, end)
		s.finishEdit(id, t.Type)
		first, dropped = 0, true
	}
	dropped = s.dropPartedGroups(id) || dropped
	return s.dropLightTrip(id) || dropped
}

func (s *state) allowsCall(call []route.Visit) bool {
	var delivered int64
	for _, v := range call {
		delivered += v.Quantity
	}
	store := s.m.Orders[call[0].Node].Store
	return store == nil || (delivered == 0 || delivered >= store.Least) && s.hasCallLeft(call[0].Node, 0)
}

// callMissing returns what the orders at a node's door still miss together.
func (s *state) callMissing(stop route.NodeID) (missing int64) {
	for _, node := range s.m.NodesAtDoor(stop) {
		missing += s.orders[node].toDeliver()
	}
	return missing
}
