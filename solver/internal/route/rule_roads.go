package route

import "github.com/atoll-routing/atoll/solver/problem"

// A vehicle type may have a speed or roads of its own. It then has a base of its own too, so the
// depot of a trip tells how long its legs are.

// LegOn returns a leg of the trips from a base, on free roads.
func (m *Model) LegOn(depot, from, to NodeID) problem.Leg {
	home := &m.bases[depot]
	var leg problem.Leg
	if home.roads == nil {
		leg = m.Leg(from, to)
	} else {
		leg = m.roadOn(home.roads, from, to)
	}
	leg.Seconds = home.atOwnSpeed(leg.Seconds)
	return leg
}

func (s *base) atOwnSpeed(seconds problem.Seconds) problem.Seconds {
	if s.speedFactor == 0 {
		return seconds
	}
	return (&problem.VehicleType{SpeedFactor: s.speedFactor}).DrivingSeconds(seconds)
}

// bestLegOn is LegOn at the best speed of the day.
func (m *Model) bestLegOn(depot, from, to NodeID) problem.Leg {
	leg := m.LegOn(depot, from, to)
	leg.Seconds = m.traffic.atBest(leg.Seconds)
	return leg
}

// legsAround returns the legs to and from the requested stop, at a position of a trip.
func (e *Evaluator) legsAround(t *Trip, at int) (in, out problem.Leg) {
	before, next := t.NodeBefore(at), t.Visits[at].Node
	if e.m.ownLegs {
		return e.m.bestLegOn(t.Depot(), before, e.Stop), e.m.bestLegOn(t.Depot(), e.Stop, next)
	}
	in.Metres, out.Metres = e.row.metresIn[before], e.row.metresOut[next]
	if e.m.timed {
		in.Seconds, out.Seconds = e.row.secondsIn[before], e.row.secondsOut[next]
	}
	return in, out
}
