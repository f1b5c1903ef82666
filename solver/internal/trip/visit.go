package trip

import "github.com/atoll-routing/atoll/solver/problem"

// loadSlack leaves half of the tolerance to the verifier, which adds loads in another order.
const loadSlack = 1 + problem.LoadTolerance/2

// Stop returns the segment of the smallest visit to a stop, which must not be changed.
func (m *Model) Stop(stop int) *Segment { return &m.stops[stop] }

// Varies reports whether the segment of a visit to the stop depends on its quantity.
func (m *Model) Varies(stop int) bool { return m.varies[stop] }

// Visit returns the segment of one visit, which must not be changed. It may be made in scratch.
func (m *Model) Visit(scratch *Segment, stop int, quantity int64) *Segment {
	if !m.varies[stop] {
		return &m.stops[stop]
	}
	m.Work += joinWork
	scratch.Set(&m.stops[stop])
	scratch.deliver(&m.p.Stops[stop], quantity)
	return scratch
}

// deliver gives the segment of one stop the service and the loads of a quantity.
func (s *Segment) deliver(stop *problem.Stop, quantity int64) {
	for i := range s.spans {
		s.spans[i].duration = int64(stop.ServiceFor(quantity))
	}
	for measure, whole := range stop.Loads {
		s.loads[measure] = whole * float64(quantity) / float64(max(stop.Demand, 1))
	}
}

func (t *vehicleType) isOverloaded(carried *loads) bool {
	for measure, limit := range t.Limits {
		if limit != problem.Unlimited && carried[measure] > limit*loadSlack {
			return true
		}
	}
	return false
}
