package trip

import "github.com/atoll-routing/atoll/solver/problem"

// Assessment is the cost of a trip that may break the rules of time.
type Assessment struct {
	Cost float64
	// Missed counts the windows, the depot's included, that the trip comes too late for or has no
	// road to.
	Missed   int32
	Overtime bool
}

// Assess prices a trip of at least one stop. A stop that it reaches late is served on arrival.
// Each visit is the smallest. The load, the distance, the number of stops and the types that they
// accept are for the caller to check.
func (m *Model) Assess(vehicle int, stops []int32) Assessment {
	t := &m.types[vehicle]
	var a Assessment
	u := usage{stops: len(stops)}
	m.spans = append(m.spans[:0], t.leaving...)
	for i, stop := range stops {
		leg, next := t.out[stop], &m.stops[stop]
		if i > 0 {
			leg = m.leg(stops[i-1], stop)
		}
		u.metres += m.advance(leg, next.spans, &a)
		if t.zones != nil {
			if i == 0 {
				u.zone = next.dearest[t.slot]
			}
			u.zone = t.dearer(u.zone, next.dearest[t.slot])
		}
	}
	u.returnMetres = m.advance(t.back[stops[len(stops)-1]], t.ending, &a)
	u.seconds = shortest(m.spans)
	a.Cost, a.Overtime = t.price(u), t.isOvertime(u.seconds)
	return a
}

// advance extends m.spans by a leg and a visit, and returns the metres driven.
func (m *Model) advance(leg problem.Leg, visit []span, a *Assessment) int64 {
	if !leg.IsRoad() {
		a.Missed++
		leg = problem.Leg{}
	}
	next := concat(m.spareSpans[:0], m.spans, leg.Seconds, visit)
	if len(next) == 0 {
		a.Missed++
		soonest := m.spans[0]
		next = append(next, span{first: soonest.first, last: soonest.first, duration: soonest.duration + int64(leg.Seconds) + visit[0].duration})
	}
	m.spans, m.spareSpans = next, m.spans
	return int64(leg.Metres)
}
