package screen

import (
	"math"
	"slices"

	"github.com/atoll-routing/atoll/solver/internal/route"
)

// Nine stops in ten go back into a gap that their own move has opened. So each is tried in all of those, but beside
// only a few of its neighbours.

// candidate is the gap on one side of a stop, whichever node is there by now.
type candidate uint32

// mostCandidates bounds those of one insertion. Each removed stop may add two, so a move may remove about a hundred.
const mostCandidates = 1 << indexBits

func beside(stop, side route.NodeID) candidate { return candidate(2*stop + side) }

func (c candidate) stop() route.NodeID { return route.NodeID(c >> 1) }

func (c candidate) side() route.NodeID { return route.NodeID(c & 1) }

// leg returns the one that now spans the gap.
func (c candidate) leg(nodes []node) *leg { return &nodes[c>>1].legs[c&1] }

// open lists a gap that the move has made.
func (s *Screen) open(from, to route.NodeID) {
	c := beside(from, after)
	if from < s.m.Depots {
		c = beside(to, before)
	}
	if c.stop() >= s.m.Depots && !slices.Contains(s.opened, c) {
		s.opened = append(s.opened, c)
	}
}

// openEnds adds the first and last legs of the touched trips, which may be long and pass the removed stops.
func (s *Screen) openEnds() {
	for _, id := range s.touched {
		if t := &s.trips[id]; t.stops > 0 {
			s.opened = append(s.opened, beside(t.first, before), beside(t.last, after))
		}
	}
}

// listCandidates lists the opened gaps, and then those beside a stop's neighbours.
func (s *Screen) listCandidates(stop route.NodeID) {
	// The two lists share their storage, so the opened gaps are never copied.
	opened := len(s.opened)
	s.opened = append(s.opened, s.near.likely[stop]...)
	s.candidates, s.opened = s.opened, s.opened[:opened]
	if !s.m.HasLegTable() {
		s.fillLegs()
	}
}

// fillLegs works out those from the aimed stop to the ends of the candidates.
func (s *Screen) fillLegs() {
	_, out := s.legs.Metres()
	for _, c := range s.candidates {
		if l := c.leg(s.nodes); min(out[l.from], out[l.to]) == 0 {
			s.legs.Fill(l.from)
			s.legs.Fill(l.to)
		}
	}
}

// detour is the metres that a stop adds in a candidate, with the candidate's index in the lowest bits. So the
// shortest is found without a branch.
type detour int64

const (
	indexBits = 8
	withdrawn = detour(math.MaxInt64)
)

func (d detour) metres() int64 { return int64(d >> indexBits) }

func (d detour) index() uint8 { return uint8(d) }

// measureDetours does so for the aimed stop, and returns the shortest.
func (s *Screen) measureDetours() detour {
	in, out := s.legs.Metres()
	in, nodes, detours, shortest := in[:len(out)], s.nodes[:len(out)], s.detours[:len(s.candidates)], withdrawn
	for i, c := range s.candidates {
		l := c.leg(nodes)
		d := (detour(in[l.from])+detour(out[l.to])-detour(l.metres))*mostCandidates + detour(i)
		detours[i], shortest = d, min(shortest, d)
	}
	return shortest
}
