package granular

import (
	"math"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// mostCandidates bounds the stops that one is tried next to. It is a power of two.
const mostCandidates = 64

// gap is a place for a stop, between two nodes of a trip.
type gap struct {
	trip, from, to int32
}

// offer is the price of a gap, with the gap's index in its lowest bits. Offers compare as their prices do,
// but for negative ones among themselves, so the lowest is found without a branch.
type offer int64

const (
	indexBits = 2*mostCandidates - 1
	withdrawn = offer(math.MaxInt64)
)

func newOffer(price float64, index int) offer {
	return offer(math.Float64bits(price))&^indexBits | offer(index)
}

// insert puts a stop where it adds least, if that is under a budget.
func (s *Screen) insert(stop int32, budget float64) bool {
	if budget <= 0 {
		return false
	}
	s.legs.Aim(stop)
	quantity := s.m.Nodes[stop].Demand
	candidates := s.findCandidates(stop, quantity, budget)
	if !s.m.HasLegTable() {
		s.fillLegs(candidates)
	}
	best, budget := s.cheapestEmptyTrip(stop, quantity, budget)
	offers, limit := s.offers[:2*len(candidates)], newOffer(budget, 0)
	for lowest := s.makeOffers(candidates, quantity); lowest < limit; lowest = slices.Min(offers) {
		if s.times != nil {
			if lowest = s.lowestInTime(stop, offers, limit); lowest == limit {
				break
			}
		}
		if g := s.gapOf(lowest); s.accepts(stop, g) {
			best = g
			break
		}
		offers[lowest&indexBits] = withdrawn
	}
	if best.trip != nowhere {
		s.place(stop, quantity, best)
	}
	return best.trip != nowhere
}

// findCandidates lists the stops to try one next to, on trips whose overload the budget could pay for. Beside its
// neighbours, those are the ends of legs that may be long and pass it: its old ones, the cuts, and those of the depots.
// The test of room is hard to predict, so it is done without branching.
func (s *Screen) findCandidates(stop int32, quantity int64, budget float64) []int32 {
	least := int64(noRoom + 1)
	if affordable := budget / s.price; affordable < float64(quantity) {
		least = quantity - int64(affordable)
	}
	found, count, slots, tripOf := &s.candidates, 0, s.slots, s.tripOf
	consider := func(other int32) {
		found[count&(mostCandidates-1)] = other
		count += int(uint64(least-1-slots[tripOf[other]].room) >> 63)
	}
	for _, neighbour := range s.near.insertion[stop] {
		consider(neighbour)
	}
	for i := range s.cuts {
		// Depots have the lowest nodes.
		consider(max(s.cuts[i].from, s.cuts[i].to))
	}
	consider(s.copied[stop].link.previous)
	consider(s.copied[stop].link.next)
	for _, id := range s.touched[:min(len(s.touched), mostEnds)] {
		consider(s.trips[id].first)
		consider(s.trips[id].last)
	}
	return found[:count]
}

func (s *Screen) fillLegs(candidates []int32) {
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

// makeOffers makes an offer for the gaps before and after each candidate, and returns the lowest.
func (s *Screen) makeOffers(candidates []int32, quantity int64) offer {
	in, out := s.legs.Metres()
	in, lowest := in[:len(out)], withdrawn
	for i, c := range candidates {
		l, slot := &s.links[c], &s.slots[s.tripOf[c]]
		penalty := s.price * float64(quantity-min(max(slot.room, 0), quantity))
		before := newOffer(penalty+slot.perMetre*float64(int64(in[l.previous])+int64(out[c])-int64(l.in)), 2*i)
		after := newOffer(penalty+slot.perMetre*float64(int64(in[c])+int64(out[l.next])-int64(l.out)), 2*i+1)
		s.offers[2*i&indexBits], s.offers[(2*i+1)&indexBits], lowest = before, after, min(lowest, before, after)
	}
	return lowest
}

func (s *Screen) gapOf(o offer) gap {
	c := s.candidates[o&indexBits/2]
	l := &s.links[c]
	nodes := [...]int32{l.previous, c, l.next}
	return gap{s.tripOf[c], nodes[o&1], nodes[o&1+1]}
}

// cheapestEmptyTrip returns the best of those that the ruin has emptied, and the budget that is left to beat it.
func (s *Screen) cheapestEmptyTrip(stop int32, quantity int64, budget float64) (best gap, _ float64) {
	for _, id := range s.touched {
		if t := &s.trips[id]; t.stops == 0 {
			in, out := s.legs.Metres()
			price := s.price*float64(max(quantity-s.slots[id].room, 0)) + t.PerMetre*(float64(in[t.depot])+float64(out[t.depot]))
			if g := (gap{id, t.depot, t.depot}); price < budget && s.accepts(stop, g) {
				best, budget = g, price
			}
		}
	}
	return best, budget
}

// accepts checks the rules beside capacity, and overlooks a gap now and then.
func (s *Screen) accepts(stop int32, g gap) bool {
	if s.untilBlink--; s.untilBlink <= 0 {
		s.untilBlink = 1 + s.rng.Below(blinkSpan)
		return false
	}
	t := &s.trips[g.trip]
	return t.stops < t.MostStops && s.m.Nodes[stop].Types.Has(t.vehicleType) &&
		(s.times == nil || t.MostSeconds >= problem.Never && t.stops > 0 || s.keepsDuration(stop, g))
}

func (s *Screen) place(stop int32, quantity int64, g gap) {
	in, out := s.legs.Metres()
	t, metres := s.touch(g.trip), int64(in[g.from])+int64(out[g.to])-s.metresOf(g)
	s.join(t, g.from, stop, in[g.from])
	s.join(t, stop, g.to, out[g.to])
	if s.edited = append(s.edited, g.from, g.to); s.times != nil {
		in, out := s.legs.Seconds()
		s.times[stop] = timing{ready: unknown, due: unknown, in: in[g.from], out: out[g.to]}
		s.times[g.from].out, s.times[g.to].in = in[g.from], out[g.to]
		s.retime(stop, stop)
	}
	s.tripOf[stop], t.stops = g.trip, t.stops+1
	s.added += t.PerMetre * float64(metres)
	s.load(g.trip, quantity)
}
