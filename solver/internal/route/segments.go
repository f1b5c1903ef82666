package route

import (
	"math/bits"

	"github.com/atoll-routing/atoll/solver/problem"
)

const (
	// maxChoices bounds the timing of a segment, which only a long run of stops with many windows
	// each can reach. Such a run is not made, since checking it takes quadratic time.
	maxChoices = 256
	// joinWork and costWork are the Work of a call, its time segments aside.
	joinWork, costWork = 12, 5
)

// Segments makes, joins and prices the segments of a problem, by the problem's own numbers for its
// stops. It keeps scratch space, so it serves one goroutine.
type Segments struct {
	// Work grows with the time that Join and Cost take, by about one for each time segment that they
	// read. It lets a method bound its effort and still give the same result on every machine.
	Work int

	p     *problem.Problem
	stops []Segment
	types []VehicleType
	// ends is parallel to types, and zoned counts those with a zone tariff.
	ends  []tripEnds
	zoned int

	times, spareTimes []TimeSegment
	spare, appended   Segment
}

// tripEnds holds what a type adds to a segment to make it a trip.
type tripEnds struct {
	// out and back are the legs to and from each stop.
	out, back       []problem.Leg
	leaving, ending []TimeSegment
}

// NewSegments indexes a valid problem.
func NewSegments(p *problem.Problem) *Segments {
	m := &Segments{p: p, stops: make([]Segment, len(p.Stops)), types: newVehicleTypes(p)}
	m.addEnds()
	ranks := newZoneRanks(m.types, len(p.Stops), func(stop int) string { return p.Stops[stop].Zone })
	for i := range p.Stops {
		m.stops[i] = m.newStop(i)
		if ranks != nil {
			m.stops[i].dearest = ranks[i*len(m.types):][:len(m.types)]
		}
	}
	return m
}

func (m *Segments) addEnds() {
	legsOf := map[int]tripEnds{}
	for t := range m.types {
		home := baseOf(m.p, t, m.p.Types[t].Depot, nil)
		ends, known := legsOf[home.depot]
		for stop := 0; !known && stop < len(m.p.Stops); stop++ {
			ends.out = append(ends.out, m.p.Travel.Leg(home.depot, m.p.Place(stop)))
			ends.back = append(ends.back, m.p.Travel.Leg(m.p.Place(stop), home.depot))
		}
		legsOf[home.depot] = ends
		ends.leaving, ends.ending = []TimeSegment{home.departure}, []TimeSegment{{Latest: home.end}}
		if home.openEnd {
			ends.back = make([]problem.Leg, len(ends.back))
		}
		if m.ends = append(m.ends, ends); m.types[t].zones != nil {
			m.zoned++
		}
	}
}

func (m *Segments) newStop(index int) Segment {
	stop := &m.p.Stops[index]
	s := Segment{First: int32(index), Last: int32(index), stops: 1, Types: acceptedTypes(m.p, index)}
	for _, window := range windowsOrAnyTime(stop.Windows) {
		s.times = append(s.times, TimeSegment{Earliest: window.Start, Latest: window.End})
	}
	if len(m.p.Measures) > 0 {
		s.loads = new(Loads)
	}
	s.deliver(stop, stop.LeastDelivery())
	for t := range m.types {
		if v := &m.types[t]; v.Capacity < stop.LeastDelivery() || !s.keepsLoadLimits(v) {
			s.Types &^= Only(t)
		}
	}
	return s
}

func (m *Segments) leg(from, to int32) problem.Leg {
	return m.p.Travel.Leg(m.p.Place(int(from)), m.p.Place(int(to)))
}

// Stop returns the segment of the smallest visit to a stop, which must not be changed.
func (m *Segments) Stop(stop int) *Segment { return &m.stops[stop] }

// Varies reports whether the segment of a visit to the stop depends on its quantity.
func (m *Segments) Varies(stop int) bool {
	return m.p.Stops[stop].ServicePerStep > 0 || len(m.p.Stops[stop].Loads) > 0
}

// Visit returns the segment of one visit, which must not be changed. It may be made in scratch.
func (m *Segments) Visit(scratch *Segment, stop int, quantity int64) *Segment {
	if !m.Varies(stop) {
		return &m.stops[stop]
	}
	m.Work += joinWork
	scratch.Set(&m.stops[stop])
	scratch.deliver(&m.p.Stops[stop], quantity)
	return scratch
}

// Join makes dst, which is neither a nor b, the segment of a and then b.
func (m *Segments) Join(dst, a, b *Segment) {
	dst.First, dst.Last, dst.Types = a.First, b.Last, 0
	if a.Types&b.Types == 0 {
		return
	}
	m.Work += joinWork + len(a.times) + len(b.times) + m.zoned
	leg := m.leg(a.Last, b.First)
	if !leg.IsRoad() {
		return
	}
	if dst.times = mergeChoices(dst.times[:0], a.times, leg.Seconds, b.times); len(dst.times) == 0 || len(dst.times) > maxChoices {
		return
	}
	dst.Types, dst.Metres, dst.stops = a.Types&b.Types, a.Metres+int64(leg.Metres)+b.Metres, a.stops+b.stops
	dst.dearest = append(dst.dearest[:0], a.dearest...)
	raiseZones(dst.dearest, b.dearest)
	if a.loads != nil {
		dst.setLoads(*a.loads)
		dst.loads.add(b.loads)
	}
}

// Append adds a visit to the end of s.
func (m *Segments) Append(s *Segment, stop int, quantity int64) {
	m.Join(&m.spare, s, m.Visit(&m.appended, stop, quantity))
	*s, m.spare = m.spare, *s
}

// Cost returns the price of the segment as a whole trip, if the vehicle type can drive it. The
// quantity on board is for the caller to check.
func (m *Segments) Cost(s *Segment, vehicleType int) (float64, bool) {
	v, ends := &m.types[vehicleType], &m.ends[vehicleType]
	m.Work += costWork + 2*len(s.times) + bits.Len(uint(len(v.bands)))
	out, back := ends.out[s.First], ends.back[s.Last]
	shape := Shape{Metres: int64(out.Metres) + s.Metres + int64(back.Metres), LastLeg: back.Metres, Calls: s.calls(vehicleType)}
	if !s.Types.Has(vehicleType) || !out.IsRoad() || !back.IsRoad() || !v.allows(shape) || !s.keepsLoadLimits(v) {
		return 0, false
	}
	m.spareTimes = mergeChoices(m.spareTimes[:0], ends.leaving, out.Seconds, s.times)
	if m.times = mergeChoices(m.times[:0], m.spareTimes, back.Seconds, ends.ending); len(m.times) == 0 {
		return 0, false
	}
	if shape.Seconds = shortestChoice(m.times); !v.duration.allows(shape.Seconds) {
		return 0, false
	}
	return v.exactPrice(shape), true
}
