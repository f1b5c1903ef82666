package screen

import (
	"math"

	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

// node is a stop in its trip, padded to one cache line. A depot has only the times of its shift: all its trips
// write to its legs, so those mean nothing.
type node struct {
	// legs are the one before the stop and the one after.
	legs [2]leg
	// trip may be nowhere. at is the position that the stop had before the present move.
	trip route.TripID
	at   int32
	// ready is the earliest that a trip can leave, and due the latest that it may come.
	ready, due problem.Seconds
	// A visit starts between earliest and latest, and takes service seconds.
	earliest, latest, service problem.Seconds
	_                         int32
}

// The sides of a stop, or of a gap.
const before, after = 0, 1

func opposite(side int32) int32 { return 1 - side }

// leg joins two nodes of a trip, one of which may be its depot.
type leg struct {
	from, to route.NodeID
	metres   problem.Metres
	seconds  problem.Seconds
}

func (n *node) previous() route.NodeID { return n.legs[before].from }

func (n *node) next() route.NodeID { return n.legs[after].to }

func (n *node) neighbour(side int32) route.NodeID {
	if side == before {
		return n.previous()
	}
	return n.next()
}

// leave takes a stop off its trip. Any detour from its old legs is then too long to be looked at.
func (n *node) leave() {
	n.trip, n.legs[before].metres, n.legs[after].metres = nowhere, math.MinInt32, math.MinInt32
}

// join puts a leg into a trip.
func (s *Screen) join(t *trip, l leg) {
	s.nodes[l.from].legs[after], s.nodes[l.to].legs[before] = l, l
	if l.from == t.depot {
		t.first = l.to
	}
	if l.to == t.depot {
		t.last = l.from
	}
}

// connect joins two nodes of a trip, and charges for the leg.
func (s *Screen) connect(t *trip, from, to route.NodeID) {
	var road problem.Leg
	if from != to {
		road = s.m.Leg(from, to)
	}
	s.join(t, leg{from, to, road.Metres, road.Seconds})
	s.edited = append(s.edited, from, to)
	s.open(from, to)
	s.added += t.PerMetre * float64(road.Metres)
}

// bridge is connect, and renews the trip's times.
func (s *Screen) bridge(t *trip, from, to route.NodeID) {
	if s.connect(t, from, to); s.timed {
		s.retime(to, from)
	}
}
