package granular

import (
	"math"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// mostCandidates bounds the stops that one is tried next to. It is a power of two.
const mostCandidates = 128

// gap is a place for a stop, between two nodes of a trip.
type gap struct {
	trip, from, to int32
}

// offer is the price of the gap on one side of a candidate. Its lowest bits hold the candidate's index, and then the side.
// Offers compare as their prices do, but for negative ones among themselves, so the lowest is found without a branch.
type offer int64

const (
	before, after = 0, 1
	indexBits     = 2*mostCandidates - 1
	withdrawn     = offer(0x7ff << 52)
)

func newOffer(price float64, index int, side int64) offer {
	return offer(math.Float64bits(price))&^indexBits | offer(2*index) | offer(side)
}

func (o offer) price() float64 { return math.Float64frombits(uint64(o)) }

func (o offer) index() int { return int(o&indexBits) / 2 }

// insert puts a stop where it adds least, if that is under a budget.
func (s *Screen) insert(stop int32, budget float64) bool {
	if budget <= 0 {
		return false
	}
	s.legs.Aim(stop)
	quantity := s.m.Nodes[stop].Demand
	best := choice{price: budget}
	s.tryEmptyTrips(stop, quantity, &best)
	var offers []offer
	var lowest offer
	if s.times == nil {
		offers, lowest = s.makeOffers(s.findCandidates(stop, quantity, best.price), quantity)
	} else {
		offers, lowest = s.makeTimelyOffers(stop, quantity, best.price)
	}
	for ; lowest.price() < best.price; lowest = slices.Min(offers) {
		if s.try(stop, choice{s.gapOf(lowest), lowest.price(), s.lateness[lowest.index()]}, &best) {
			break
		}
		offers[lowest.index()] = withdrawn
	}
	if best.trip != nowhere {
		s.place(stop, quantity, best)
	}
	return best.trip != nowhere
}

// choice is a gap with its price, which includes that of the lateness that it adds.
type choice struct {
	gap
	price    float64
	lateness int64
}

// try checks a choice against the rules that its price left out, and overlooks one now and then. It keeps the choice
// if that is still the best, and reports whether it has also kept its price.
func (s *Screen) try(stop int32, c choice, best *choice) bool {
	if s.untilBlink--; s.untilBlink <= 0 {
		s.untilBlink = 1 + s.rng.Below(blinkSpan)
		return false
	}
	t := &s.trips[c.trip]
	if t.stops >= t.MostStops || s.m.Nodes[stop].Types&s.slots[c.trip].types == 0 {
		return false
	}
	var more int64
	if s.times != nil && (t.MostSeconds < problem.Never || t.stops == 0 || t.lateness > 0) {
		more = s.latenessWith(stop, c.gap) - t.lateness - c.lateness
		c.price, c.lateness = c.price+s.latePrice*float64(more), c.lateness+more
	}
	if c.price < best.price {
		*best = c
	}
	return more <= 0
}

// findCandidates lists the stops to try one next to, on trips whose overload the budget could pay for. Beside its
// neighbours, those are the ends of legs that may be long and pass it: its old ones, the cuts, and those of the depots.
// The test of room is hard to predict, so it is done without branching.
func (s *Screen) findCandidates(stop int32, quantity int64, budget float64) []int32 {
	least := int64(noRoom + 1)
	if affordable := budget / s.overloadPrice; affordable < float64(quantity) {
		least = quantity - int64(affordable)
	}
	found, count, slots, tripOf := &s.candidates, 0, s.slots, s.tripOf
	consider := func(other int32) {
		found[count&(mostCandidates-1)] = other
		count += int(uint64(least-1-slots[tripOf[other]].room) >> 63)
	}
	for _, neighbour := range s.near.insertion[stop][before] {
		consider(neighbour)
	}
	for i := range s.cuts {
		// Depots have the lowest nodes.
		consider(max(s.cuts[i].from, s.cuts[i].to))
	}
	consider(s.saved[stop].link.previous)
	consider(s.saved[stop].link.next)
	for _, id := range s.touched[:min(len(s.touched), mostEnds)] {
		consider(s.trips[id].first)
		consider(s.trips[id].last)
	}
	s.fillLegs(found[:count])
	return found[:count]
}

// fillLegs works out the legs to some stops and to those beside them, if the plan has no table.
func (s *Screen) fillLegs(candidates []int32) {
	if s.m.HasLegTable() {
		return
	}
	_, out := s.legs.Metres()
	for _, c := range candidates {
		if l := &s.links[c]; min(out[c], out[l.previous], out[l.next]) == 0 {
			for _, node := range [...]int32{c, l.previous, l.next} {
				if out[node] == 0 {
					s.legs.Fill(node)
				}
			}
		}
	}
}

// makeOffers makes an offer for the better side of each candidate, and also returns the lowest.
func (s *Screen) makeOffers(candidates []int32, quantity int64) ([]offer, offer) {
	in, out := s.legs.Metres()
	in, links, offers, lowest := in[:len(out)], s.links[:len(out)], s.offers[:len(candidates)], withdrawn
	for i, c := range candidates {
		l := &links[c]
		detour := min(2*(int64(in[l.previous])+int64(out[c])-int64(l.in))+before, 2*(int64(in[c])+int64(out[l.next])-int64(l.out))+after)
		offers[i] = newOffer(s.slots[s.tripOf[c]].price(detour>>1, quantity, s.overloadPrice), i, detour&1)
		lowest = min(lowest, offers[i])
	}
	return offers, lowest
}

// price is what a detour and a quantity add to a trip.
func (t *slot) price(metres, quantity int64, overloadPrice float64) float64 {
	return overloadPrice*float64(quantity-min(max(t.room, 0), quantity)) + t.perMetre*float64(metres)
}

func (s *Screen) gapOf(o offer) gap {
	c := s.candidates[o.index()]
	l := &s.links[c]
	nodes := [...]int32{l.previous, c, l.next}
	return gap{s.tripOf[c], nodes[o&1], nodes[o&1+1]}
}

// tryEmptyTrips tries those that the ruin has emptied.
func (s *Screen) tryEmptyTrips(stop int32, quantity int64, best *choice) {
	for _, id := range s.touched {
		if t := &s.trips[id]; t.stops == 0 {
			in, out := s.legs.Metres()
			if price := s.slots[id].price(int64(in[t.depot])+int64(out[t.depot]), quantity, s.overloadPrice); price < best.price {
				s.try(stop, choice{gap: gap{id, t.depot, t.depot}, price: price}, best)
			}
		}
	}
}

func (s *Screen) place(stop int32, quantity int64, c choice) {
	g := c.gap
	in, out := s.legs.Metres()
	t, metres := s.touch(g.trip), int64(in[g.from])+int64(out[g.to])-s.metresOf(g)
	s.join(t, g.from, stop, in[g.from])
	s.join(t, stop, g.to, out[g.to])
	if s.edited = append(s.edited, g.from, g.to); s.times != nil {
		in, out := s.legs.Seconds()
		s.times[stop] = timing{ready: unknown, due: unknown, in: in[g.from], out: out[g.to]}
		s.times[g.from].out, s.times[g.to].in = in[g.from], out[g.to]
		s.retime(stop, stop)
		s.setLateness(t, t.lateness+c.lateness)
	}
	s.tripOf[stop], t.stops = g.trip, t.stops+1
	s.added += t.PerMetre * float64(metres)
	s.load(g.trip, quantity)
}
