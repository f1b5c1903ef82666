package route

import "github.com/atoll-routing/atoll/solver/problem"

// An empty run takes a vehicle to a trip's depot, or on from its end. It is part of the shift, and pays
// by the kilometre and the hour.

// emptyRun is none if its ends are the same.
type emptyRun struct {
	problem.EmptyRun
	metres problem.Metres
	// drive is its length on free roads, and least at the best speed of the day.
	drive, least problem.Seconds
}

// newEmptyRun reports whether there is a road.
func (m *Model) newEmptyRun(vehicleType int, from, to problem.Terminal) (emptyRun, bool) {
	if from == to {
		return emptyRun{}, true
	}
	p := m.Problem
	leg := m.legBetween(vehicleType, p.PlaceOf(from), p.PlaceOf(to))
	run := emptyRun{EmptyRun: problem.EmptyRun{From: from, To: to}, metres: leg.Metres, drive: leg.Seconds, least: m.traffic.atBest(leg.Seconds)}
	return run, leg.IsRoad()
}

func (r *emptyRun) exists() bool { return r.From != r.To }

// price is that of the run if it takes some seconds.
func (r *emptyRun) price(v *VehicleType, seconds problem.Seconds) float64 {
	return v.perMetre*float64(r.metres) + v.perSecond*float64(seconds)
}

// withLead returns a trip's block with the empty run before it.
func (t *dayTrip) withLead() TimeSegment {
	lead := t.lead.least
	return TimeSegment{Duration: lead + t.block.Duration, Earliest: t.block.Earliest - lead, Latest: t.block.Latest - lead}
}
