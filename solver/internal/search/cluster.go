package search

import (
	"github.com/atoll-routing/atoll/solver/internal/evolve/partition"
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

// walk is the state of the search for one cluster.
type walk struct {
	// stamp marks the stops and trips of this walk, and first is that of the first walk since the
	// solution changed.
	stamp, first uint64
	seen         []uint64
	trips        []route.TripID
	stops        []route.NodeID
	// limited lists the type of each trip that has a count.
	limited []uint8
}

// addChanged pools the clusters of the trips that the last move changed.
func (p *pool) addChanged(s *state) {
	if len(p.deliveries) >= p.limit {
		return
	}
	p.walk.first = p.walk.stamp + 1
	for i, id := range s.journal.touched {
		if t, saved := &s.trips[id], &s.journal.saved[i]; t.Type != route.NoType && (t.Metres != saved.Metres || t.Type != saved.Type) {
			p.addClusterOf(s, id)
		}
	}
}

// addAll pools every cluster of the solution, and returns those that the pool holds.
func (p *pool) addAll(s *state) (held []int32) {
	p.walk.first = p.walk.stamp + 1
	for id := range s.trips {
		if s.trips[id].Type == route.NoType {
			continue
		}
		if at, ok := p.addClusterOf(s, route.TripID(id)); ok {
			held = append(held, at)
		}
	}
	return held
}

// addClusterOf pools a trip's cluster, and returns its index. It fails if the cluster is too large, is
// overloaded, leaves an order short, or was walked already.
func (p *pool) addClusterOf(s *state, id route.TripID) (at int32, ok bool) {
	w := &p.walk
	if s.trips[id].clustered >= w.first {
		return 0, false
	}
	w.stamp++
	w.trips, w.stops, w.limited = w.trips[:0], w.stops[:0], w.limited[:0]
	w.reach(s, id)
	var cost float64
	var visits int32
	for i := 0; i < len(w.trips); i++ { //nolint:intrange // The walk adds trips as it goes.
		t := &s.trips[w.trips[i]]
		if cost, visits = cost+t.Cost+s.m.ShareOfDay(&t.Trip)+s.m.CallFees(&t.Trip), visits+t.AssignedVisits; visits > largestCluster || t.Overload > 0 {
			return 0, false
		}
		if s.m.Problem.Types[t.Type].Count != problem.Unlimited {
			w.limited = append(w.limited, uint8(t.Type))
		}
		for _, v := range t.Stops() {
			if w.seen[v.Node] == w.stamp {
				continue
			}
			if o := &s.orders[v.Node]; o.missing > 0 || o.visits > largestCluster {
				return 0, false
			}
			w.seen[v.Node], w.stops = w.stamp, append(w.stops, v.Node)
			for _, other := range s.tripsOf[v.Node] {
				w.reach(s, other)
			}
		}
	}
	if previous := &s.model.previous; previous.reserved > 0 {
		cost += previous.changeCost * float64(s.changeCount(w.stops, w.trips))
	}
	return p.addToPool(partition.Column{Cost: cost, Rows: w.stops, Uses: w.limited}, s.trips, w.trips), true
}

func (w *walk) reach(s *state, id route.TripID) {
	if t := &s.trips[id]; t.clustered != w.stamp {
		t.clustered, w.trips = w.stamp, append(w.trips, id)
	}
}
