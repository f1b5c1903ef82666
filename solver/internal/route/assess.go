package route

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
func (m *Segments) Assess(vehicleType int, stops []int32) Assessment {
	v, ends := &m.types[vehicleType], &m.ends[vehicleType]
	var a Assessment
	shape := Shape{Calls: Calls{Stops: int32(len(stops))}}
	m.times = append(m.times[:0], ends.leaving...)
	for i, stop := range stops {
		leg, next := ends.out[stop], &m.stops[stop]
		if i > 0 {
			leg = m.leg(stops[i-1], stop)
		}
		shape.Metres += int64(m.advance(leg, next.times, &a))
		shape.Zone = max(shape.Zone, next.calls(vehicleType).Zone)
	}
	shape.LastLeg = m.advance(ends.back[stops[len(stops)-1]], ends.ending, &a)
	shape.Metres, shape.Seconds = shape.Metres+int64(shape.LastLeg), shortestChoice(m.times)
	a.Cost, a.Overtime = v.exactPrice(shape), v.duration.isSet() && !v.duration.allows(shape.Seconds)
	return a
}

// advance extends m.times by a leg and a visit, and returns the metres driven.
func (m *Segments) advance(leg problem.Leg, visit []TimeSegment, a *Assessment) problem.Metres {
	if !leg.IsRoad() {
		a.Missed++
		leg = problem.Leg{}
	}
	next := mergeChoices(m.spareTimes[:0], m.times, leg.Seconds, visit)
	if len(next) == 0 {
		a.Missed++
		soonest := m.times[0]
		duration := min(int64(soonest.Duration)+int64(leg.Seconds)+int64(visit[0].Duration), tooLong)
		next = append(next, TimeSegment{Earliest: soonest.Earliest, Latest: soonest.Earliest, Duration: problem.Seconds(duration)})
	}
	m.times, m.spareTimes = next, m.times
	return leg.Metres
}
