// Package trip times and prices candidate trips for the savings and genetic methods. It shares no
// code with the verifier, which checks its answers.
package trip

import "github.com/atoll-routing/atoll/solver/problem"

// Types is a set of vehicle types, one bit each.
type Types uint64

// Has reports whether the set holds the vehicle type.
func (t Types) Has(vehicle int) bool { return t>>vehicle&1 != 0 }

// Only returns the set of one vehicle type.
func Only(vehicle int) Types { return 1 << vehicle }

// Model is a problem indexed for quick pricing. It keeps scratch space, so it serves one goroutine.
type Model struct {
	// Work grows with the time that Join and Cost take, by about one for each span that they read.
	// It lets a method bound its effort and still give the same result on every machine.
	Work int

	p      *problem.Problem
	stops  []Segment
	varies []bool
	types  []vehicleType
	// zoned lists the types that have a zone tariff.
	zoned []int

	spans, spareSpans []span
	spare, appended   Segment
}

type vehicleType struct {
	*problem.VehicleType
	depot
	// leaving and ending hold when a trip may start, and when it may end.
	leaving, ending []span
	// zones is indexed by zone number; slot is this type's place in Segment.dearest.
	zones []zonePrice
	slot  int
}

// depot holds its legs to and from each stop.
type depot struct {
	out, back []problem.Leg
}

// NewModel indexes a valid problem.
func NewModel(p *problem.Problem) *Model {
	m := &Model{p: p, stops: make([]Segment, len(p.Stops)), varies: make([]bool, len(p.Stops)), types: make([]vehicleType, len(p.Types))}
	zones := map[string]int32{}
	for i := range p.Stops {
		if _, known := zones[p.Stops[i].Zone]; !known {
			zones[p.Stops[i].Zone] = int32(len(zones))
		}
	}
	depots := map[int]*depot{}
	for i := range p.Types {
		t := &p.Types[i]
		if depots[t.Depot] == nil {
			depots[t.Depot] = newDepot(p, t.Depot)
		}
		m.types[i] = vehicleType{VehicleType: t, depot: *depots[t.Depot], zones: indexZones(&t.Tariff, zones), slot: len(m.zoned)}
		m.types[i].setShift(p.Shift(i))
		if len(t.Tariff.Zones) > 0 {
			m.zoned = append(m.zoned, i)
		}
	}
	for i := range p.Stops {
		m.stops[i] = m.newStop(i, zones[p.Stops[i].Zone])
		m.varies[i] = p.Stops[i].ServicePerStep > 0 || len(p.Stops[i].Loads) > 0
	}
	return m
}

func (t *vehicleType) setShift(departure problem.Window, end int32) {
	t.leaving, t.ending = []span{{first: int64(departure.Start), last: int64(departure.End)}}, []span{{last: int64(end)}}
	if t.OpenEnd {
		t.back = make([]problem.Leg, len(t.back))
	}
}

// canServe reports whether the type has trips and hours, and the room and a price for a visit.
func (t *vehicleType) canServe(visit *Segment, quantity int64, zone int32) bool {
	return t.Count != 0 && t.leaving[0].first <= t.leaving[0].last && t.Capacity >= quantity && !t.isOverloaded(visit.loads) &&
		(t.zones == nil || t.zones[zone].listed)
}

func newDepot(p *problem.Problem, index int) *depot {
	d := &depot{out: make([]problem.Leg, len(p.Stops)), back: make([]problem.Leg, len(p.Stops))}
	for stop := range p.Stops {
		d.out[stop], d.back[stop] = p.Travel.Leg(index, p.Place(stop)), p.Travel.Leg(p.Place(stop), index)
	}
	return d
}

func (m *Model) newStop(index int, zone int32) Segment {
	stop := &m.p.Stops[index]
	s := Segment{First: int32(index), Last: int32(index), stops: 1, dearest: make([]int32, len(m.zoned))}
	for slot := range s.dearest {
		s.dearest[slot] = zone
	}
	for _, vehicle := range stop.Types {
		s.Types |= Only(vehicle)
	}
	if len(stop.Types) == 0 {
		s.Types = 1<<len(m.types) - 1
	}
	windows := stop.Windows
	if len(windows) == 0 {
		windows = []problem.Window{{End: problem.Never}}
	}
	for _, window := range windows {
		s.spans = append(s.spans, span{first: int64(window.Start), last: int64(window.End)})
	}
	if len(m.p.Measures) > 0 {
		s.loads = new(loads)
	}
	s.deliver(stop, stop.LeastDelivery())
	for vehicle := range m.types {
		if !m.types[vehicle].canServe(&s, stop.LeastDelivery(), zone) {
			s.Types &^= Only(vehicle)
		}
	}
	return s
}

func (m *Model) leg(from, to int32) problem.Leg {
	return m.p.Travel.Leg(m.p.Place(int(from)), m.p.Place(int(to)))
}
