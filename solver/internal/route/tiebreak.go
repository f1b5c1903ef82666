package route

import (
	"math"

	"github.com/atoll-routing/atoll/solver/problem"
)

// Tie-breaks are small prices that the search adds to a tariff, so that it can tell equally priced trips apart.

// tieBreakShare of a flat tariff is spread over the distance. An hour's wait counts as waitShare of a trip.
const tieBreakShare, waitShare = 0.02, 0.015

func (t *Tariff) tieBreaks(metres int64, seconds problem.Seconds) float64 {
	return t.tieBreak*float64(metres) + t.timeTieBreak*float64(seconds)
}

// addTieBreaks gives each tariff with no price per km a tie-break, in proportion to what its round
// trips to single stops cost per metre.
func addTieBreaks(m *Model) {
	for t := range m.Types {
		v := &m.Types[t]
		if v.perMetre != 0 {
			continue
		}
		var money, metres, trips float64
		for n := m.Depots; n < NodeID(len(m.Nodes)); n++ {
			if stop := &m.Nodes[n]; stop.Types.Has(t) && stop.Remoteness < NoRoad {
				trip := Shape{Metres: 2 * int64(stop.Remoteness), LastLeg: stop.Remoteness, Calls: Calls{Stops: 1, Zone: m.zoneRank(n, t)}}
				money, metres, trips = money+v.price(trip), metres+float64(trip.Metres), trips+1
			}
		}
		v.fullTieBreak = tieBreakShare * money / max(metres, 1)
		if m.timed && v.perSecond == 0 && !m.scheduled {
			v.perWait, m.pricesWaits = waitShare*money/max(trips, 1)/3600, true
		}
	}
	m.Types.ScaleTieBreaks(1)
}

// ScaleTieBreaks sets those on distance to a share of their full size, and puts none on time. The values
// of trips are then stale.
func (all VehicleTypes) ScaleTieBreaks(share float64) {
	for t := range all {
		all[t].setTieBreaks(share*all[t].fullTieBreak, 0)
	}
}

// PreferLessDuty puts a price on every second, and a far smaller one on distance. The values of trips
// are then stale.
func (m *Model) PreferLessDuty(perSecond float64) {
	const secondsPerMetre = 1e-4
	for t := range m.Types {
		if m.timed {
			m.Types[t].setTieBreaks(perSecond*secondsPerMetre, perSecond)
		} else {
			// Such a plan keeps no times, but they go with the distance.
			m.Types[t].setTieBreaks(perSecond/10, 0)
		}
	}
}

func (v *VehicleType) setTieBreaks(perMetre, perSecond float64) {
	v.tieBreak, v.timeTieBreak = perMetre, perSecond
	v.slope = math.Max(v.perMetre+perMetre, 1e-30)
	v.perSlope = 1 / v.slope
	v.valuePerSecond, v.day.valuePerShiftSecond = v.perSecond+perSecond, v.day.perShiftSecond+perSecond
	v.linear = v.proportional && v.valuePerSecond == 0
	v.plain = v.linear && v.zones == nil
}

// waitValue returns the tie-break on a trip's waiting. It does not fade, since few trips wait at all, and
// it is no part of the trip's Shape, since most plans have none.
func waitValue(m *Model, t *Trip) float64 {
	waiting := t.seconds
	for at := range t.times {
		waiting -= t.times[at].seconds + t.times[at].own.Duration
	}
	return m.Types[t.Type].perWait * float64(waiting)
}

// addedWait returns how much longer a trip waits if the requested stop, at a position, gives it a duration.
func (e *Evaluator) addedWait(t *Trip, at int, seconds problem.Seconds) problem.Seconds {
	detour := e.row.secondsIn[t.NodeBefore(at)] + e.row.secondsOut[t.Visits[at].Node] - t.times[at].seconds
	return seconds - t.seconds - detour - e.node.Span.Duration
}

// HasTies reports whether many solutions of one cost may differ in their time on duty.
func (m *Model) HasTies() bool {
	for t := range m.Types {
		if m.Types[t].perMetre == 0 {
			return true
		}
	}
	return m.timed
}
