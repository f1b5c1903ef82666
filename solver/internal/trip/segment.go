package trip

import (
	"math/bits"

	"github.com/atoll-routing/atoll/solver/problem"
)

const (
	// maxSpans bounds the timing of a segment, which only a long run of stops with many windows
	// each can reach. Such a run is not made, since checking it takes quadratic time.
	maxSpans = 256
	// joinWork and costWork are the Work of a call, its spans aside.
	joinWork, costWork = 12, 5
)

// Segment sums up a run of stops, so that two runs can be joined and priced without walking them.
type Segment struct {
	// First and Last are the stops at its ends.
	First, Last int32
	// Types holds the usable vehicle types that every stop accepts. It is empty if the run cannot
	// be driven, and then the other figures mean nothing.
	Types Types
	// Metres is the distance from First to Last.
	Metres int64
	stops  int
	spans  []span
	// dearest holds a zone number for each type with a zone tariff.
	dearest []int32
	// loads is nil if the problem has no measures. A pointer keeps a segment quick to copy.
	loads *loads
}

type loads [problem.MaxMeasures]float64

// Set makes s a copy of other, in its own memory.
func (s *Segment) Set(other *Segment) {
	spans, dearest, own := s.spans[:0], s.dearest[:0], s.loads
	spans = append(spans, other.spans...)
	dearest = append(dearest, other.dearest...)
	*s = *other
	s.spans, s.dearest, s.loads = spans, dearest, own
	if other.loads != nil {
		s.setLoads(other.loads)
	}
}

func (s *Segment) setLoads(to *loads) {
	if s.loads == nil {
		s.loads = new(loads)
	}
	*s.loads = *to
}

// Join makes dst, which is neither a nor b, the segment of a and then b.
func (m *Model) Join(dst, a, b *Segment) {
	dst.First, dst.Last, dst.Types = a.First, b.Last, 0
	if a.Types&b.Types == 0 {
		return
	}
	m.Work += joinWork + len(a.spans) + len(b.spans) + len(m.zoned)
	leg := m.leg(a.Last, b.First)
	if !leg.IsRoad() {
		return
	}
	if dst.spans = concat(dst.spans[:0], a.spans, leg.Seconds, b.spans); len(dst.spans) == 0 || len(dst.spans) > maxSpans {
		return
	}
	dst.Types, dst.Metres, dst.stops = a.Types&b.Types, a.Metres+int64(leg.Metres)+b.Metres, a.stops+b.stops
	dst.dearest = dst.dearest[:0]
	for slot, vehicle := range m.zoned {
		dst.dearest = append(dst.dearest, m.types[vehicle].dearer(a.dearest[slot], b.dearest[slot]))
	}
	if a.loads != nil {
		dst.setLoads(a.loads)
		for measure, load := range b.loads {
			dst.loads[measure] += load
		}
	}
}

// Append adds a visit to the end of s.
func (m *Model) Append(s *Segment, stop int, quantity int64) {
	m.Join(&m.spare, s, m.Visit(&m.appended, stop, quantity))
	*s, m.spare = m.spare, *s
}

// Cost returns the price of the segment as a whole trip, if the vehicle type can drive it. The
// quantity on board is for the caller to check.
func (m *Model) Cost(s *Segment, vehicle int) (float64, bool) {
	t := &m.types[vehicle]
	m.Work += costWork + 2*len(s.spans) + bits.Len(uint(len(t.Tariff.Bands)))
	out, back := t.out[s.First], t.back[s.Last]
	if !s.Types.Has(vehicle) || t.MaxStops > 0 && s.stops > t.MaxStops || !out.IsRoad() || !back.IsRoad() {
		return 0, false
	}
	if t.isOverloaded(s.loads) || t.MaxMetres > 0 && int64(out.Metres)+s.Metres+int64(back.Metres) > t.MaxMetres {
		return 0, false
	}
	m.spareSpans = concat(m.spareSpans[:0], t.leaving, out.Seconds, s.spans)
	if m.spans = concat(m.spans[:0], m.spareSpans, back.Seconds, t.ending); len(m.spans) == 0 {
		return 0, false
	}
	u := usage{metres: int64(out.Metres) + s.Metres, returnMetres: int64(back.Metres), seconds: shortest(m.spans), stops: s.stops}
	if t.isOvertime(u.seconds) {
		return 0, false
	}
	if t.zones != nil {
		u.zone = s.dearest[t.slot]
	}
	return t.price(u), true
}
