package granular

import (
	"math/bits"

	"github.com/atoll-routing/atoll/solver/problem"
)

// visitWindow bounds the start of a visit, which takes service seconds.
type visitWindow struct {
	earliest, latest, service int64
}

// lateness is how late a visit is, or makes the next, between a node that is left at ready and one that is due. It is
// negative for a visit that has time to spare.
func (w visitWindow) lateness(ready, in, out, due int32) int64 {
	return max(int64(ready)+int64(in), w.earliest) - min(int64(due)-int64(out)-w.service, w.latest)
}

// makeTimelyOffers is makeOffers for a timed plan. Windows rule out most gaps, so a quick pass drops those first.
func (s *Screen) makeTimelyOffers(stop int32, quantity int64, budget float64) ([]offer, offer) {
	node := &s.m.Nodes[stop]
	window := visitWindow{int64(node.Span.Earliest), int64(node.Span.Latest), int64(node.Span.Duration)}
	tolerance := int64(min(budget/s.latePrice, problem.Never))
	lenient := visitWindow{window.earliest, window.latest + tolerance, window.service - tolerance}
	metresIn, metresOut := s.legs.Metres()
	secondsIn, secondsOut := s.legs.Seconds()
	count, lowest := 0, withdrawn
	for side := range int64(2) {
		list := s.listCandidates(stop, side)
		for late := s.lateGaps(list, side, lenient); late != ^uint64(0); late |= late + 1 {
			c := list[len(list)-1-bits.TrailingZeros64(^late)]
			l, slot := &s.links[c], &s.slots[s.tripOf[c]]
			if slot.types&node.Types == 0 {
				continue
			}
			from, to, metres := c, l.next, l.out
			if side == before {
				from, to, metres = l.previous, c, l.in
			}
			lateness := max(window.lateness(s.times[from].ready, secondsIn[from], secondsOut[to], s.times[to].due), 0)
			price := slot.price(int64(metresIn[from])+int64(metresOut[to])-int64(metres), quantity, s.overloadPrice) + s.latePrice*float64(lateness)
			s.candidates[count], s.lateness[count], s.offers[count] = c, lateness, newOffer(price, count, side)
			count, lowest = count+1, min(lowest, s.offers[count])
		}
	}
	return s.offers[:count], lowest
}

// lateGaps returns a bit for each of some stops, the lowest for the last. It is clear if a visit fits on one side of the stop.
func (s *Screen) lateGaps(stops []int32, side int64, w visitWindow) uint64 {
	in, out := s.legs.Seconds()
	in, times, links, late := in[:len(out)], s.times[:len(out)], s.links[:len(out)], ^uint64(0)
	if side == before {
		for _, to := range stops {
			from := links[to].previous
			late = 2*late + uint64(-w.lateness(times[from].ready, in[from], out[to], times[to].due))>>63
		}
		return late
	}
	for _, from := range stops {
		to := links[from].next
		late = 2*late + uint64(-w.lateness(times[from].ready, in[from], out[to], times[to].due))>>63
	}
	return late
}

// listCandidates lists the stops to try one on one side of.
func (s *Screen) listCandidates(stop int32, side int64) []int32 {
	old := &s.saved[stop].link
	list := append(s.listed[:0], s.near.insertion[stop][side]...)
	list = append(append(list, [...]int32{before: old.next, after: old.previous}[side]), s.looseEnds[side]...)
	s.fillLegs(list)
	return list
}

// findLooseEnds lists the stops beside legs that may be long and pass a removed stop: the cuts, and those of the depots.
func (s *Screen) findLooseEnds() {
	next, previous := s.looseEnds[before][:0], s.looseEnds[after][:0]
	for i := range s.cuts {
		if c := &s.cuts[i]; min(c.from, c.to) >= s.m.Depots {
			next, previous = append(next, c.to), append(previous, c.from)
		}
	}
	for _, id := range s.touched {
		if t := &s.trips[id]; t.stops > 0 {
			next, previous = append(next, t.first), append(previous, t.last)
		}
	}
	s.looseEnds[before], s.looseEnds[after] = next, previous
}
