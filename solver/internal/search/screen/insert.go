package screen

import (
	"math"

	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

// gap is a place for a stop, between two nodes of a trip.
type gap struct {
	trip     route.TripID
	from, to route.NodeID
}

func (g gap) end(side int32) route.NodeID {
	if side == before {
		return g.from
	}
	return g.to
}

// choice is a gap with its price.
type choice struct {
	gap
	// index is that of its candidate, or noCandidate in an empty trip.
	index int32
	price float64
}

const noCandidate = math.MaxInt32

// insert puts a stop where it adds least, if that is under a budget.
func (s *Screen) insert(stop route.NodeID, budget float64) bool {
	if budget <= 0 {
		return false
	}
	s.legs.Aim(stop)
	best := choice{price: budget}
	s.tryEmptyTrips(stop, &best)
	s.listCandidates(stop)
	for shortest := s.measureDetours(); ; {
		cheapest := choice{price: best.price}
		if s.findCheapest(stop, shortest, &cheapest); cheapest.trip == nowhere {
			break
		}
		if s.allows(stop, cheapest.gap) {
			best = cheapest
			break
		}
		s.detours[cheapest.index] = withdrawn
	}
	if best.trip != nowhere {
		s.place(stop, &best)
	}
	return best.trip != nowhere
}

// findCheapest improves on a choice. The shortest detour is often the cheapest, and its price shows that at once.
func (s *Screen) findCheapest(stop route.NodeID, shortest detour, best *choice) {
	limit := s.reach(best.price)
	if shortest >= limit {
		return
	}
	if s.detours[shortest.index()] != withdrawn && s.quote(stop, shortest, best) {
		if limit = s.reach(best.price); shortest >= limit {
			return
		}
	}
	for _, d := range s.detours[:len(s.candidates)] {
		if d < limit && d != shortest && s.quote(stop, d, best) {
			limit = s.reach(best.price)
		}
	}
}

// reach is the shortest detour that costs a price on any trip.
func (s *Screen) reach(price float64) detour {
	return detour(min(price*s.metresPerPrice, math.MaxInt32)) * mostCandidates
}

// quote prices a detour, and reports whether that improved on a choice.
func (s *Screen) quote(stop route.NodeID, d detour, best *choice) bool {
	c, order := s.candidates[d.index()], &s.m.Nodes[stop]
	n := &s.nodes[c.stop()]
	l, t := &n.legs[c.side()], &s.slots[n.trip]
	if s.timed {
		if in, out := s.legs.Seconds(); !s.nodes[stop].fitsBetween(s.nodes[l.from].ready, in[l.from], out[l.to], s.nodes[l.to].due) {
			return false
		}
	}
	price := t.price(d.metres(), order.Demand, s.overloadPrice)
	if price >= best.price || t.types&order.Types == 0 {
		return false
	}
	*best = choice{gap{n.trip, l.from, l.to}, int32(d.index()), price}
	return true
}

// price is what a detour and a quantity add to a trip.
func (t *slot) price(metres, quantity int64, overloadPrice float64) float64 {
	return overloadPrice*float64(quantity-min(max(t.room, 0), quantity)) + t.perMetre*float64(metres)
}

// allows checks a gap against the rules that its quote left out, and overlooks one now and then.
func (s *Screen) allows(stop route.NodeID, g gap) bool {
	if s.untilBlink--; s.untilBlink <= 0 {
		s.untilBlink = 1 + s.rng.Below(blinkSpan)
		return false
	}
	t := &s.trips[g.trip]
	return t.stops < t.MostStops && (!s.timed || t.MostSeconds >= problem.Never && t.stops > 0 || s.isInTimeWith(stop, g))
}

// tryEmptyTrips tries those that the ruin has emptied.
func (s *Screen) tryEmptyTrips(stop route.NodeID, best *choice) {
	for _, id := range s.emptied {
		if t, order := &s.trips[id], &s.m.Nodes[stop]; t.stops == 0 && order.Types&s.slots[id].types != 0 {
			in, out := s.legs.Metres()
			if price := s.slots[id].price(int64(in[t.depot])+int64(out[t.depot]), order.Demand, s.overloadPrice); price < best.price && s.allows(stop, gap{id, t.depot, t.depot}) {
				*best = choice{gap{id, t.depot, t.depot}, noCandidate, price}
			}
		}
	}
}

func (s *Screen) place(stop route.NodeID, c *choice) {
	metresIn, metresOut := s.legs.Metres()
	in, out := leg{from: c.from, to: stop, metres: metresIn[c.from]}, leg{from: stop, to: c.to, metres: metresOut[c.to]}
	if s.timed {
		secondsIn, secondsOut := s.legs.Seconds()
		in.seconds, out.seconds = secondsIn[c.from], secondsOut[c.to]
	}
	t, n := s.touch(c.trip), &s.nodes[stop]
	s.added += t.PerMetre * float64(int64(in.metres)+int64(out.metres)-s.metresOf(c.gap))
	s.join(t, in)
	s.join(t, out)
	n.trip, t.stops, s.edited = c.trip, t.stops+1, append(s.edited, c.from, c.to)
	if s.timed {
		n.ready, n.due = unknown, unknown
		s.retime(stop, stop)
	}
	s.load(c.trip, s.m.Nodes[stop].Demand)
	if int(c.index) < len(s.opened) {
		// That candidate now stands for one of the two new gaps.
		s.opened = append(s.opened, beside(stop, s.opened[c.index].side()))
	} else {
		s.opened = append(s.opened, beside(stop, before), beside(stop, after))
	}
}
