package screen

import (
	"math"

	"github.com/atoll-routing/atoll/solver/internal/route"
)

// A trip that passes the seed at another time of day, or on a truck that suits neither's stops, could trade
// nothing with the seed's. Cutting it would only put its stops back, so most ruins pass it over.

// partners is what a ruin asks of the stops that it cuts at.
type partners struct {
	// The stop must be able to start at some time from earliest to latest.
	earliest, latest int64
	// Its trip must be of a type that the seed allows, or it must allow the seed's.
	allowed, driven route.TypeSet
}

func (s *Screen) drawPartners(seed route.NodeID) partners {
	k, n := partners{earliest: math.MinInt64, latest: math.MaxInt64, allowed: route.AllTypes}, &s.saved[seed]
	if n.trip == nowhere {
		return k
	}
	if s.rng.Chance(s.params.PartnerRate) {
		k.allowed, k.driven = s.m.Nodes[seed].Types, s.slots[n.trip].types
	}
	if s.timed && s.rng.Chance(s.params.PartnerRate) {
		// The seed's visit and its legs are the time that its trip would have for another stop.
		spare := int64(n.service) + int64(n.legs[before].seconds) + int64(n.legs[after].seconds)
		k.earliest, k.latest = int64(n.ready-n.service)-spare, int64(n.due)+spare
	}
	return k
}

func (s *Screen) isPartner(k *partners, stop route.NodeID) bool {
	n := &s.saved[stop]
	return int64(n.due) >= k.earliest && int64(n.ready-n.service) <= k.latest &&
		(s.slots[n.trip].types&k.allowed != 0 || s.m.Nodes[stop].Types&k.driven != 0)
}
