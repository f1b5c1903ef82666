package route

import "github.com/atoll-routing/atoll/solver/problem"

// Where a visit takes longer the more it handles, the clock bounds its quantity.

// timedVisit is one visit between the rest of its trip, with the drives in and out.
type timedVisit struct {
	before, own, after TimeSegment
	in, out            int32
	// spared is the service that it saves by sharing a call.
	spared int32
}

// trip returns the whole, whose duration is tooLong if it misses a window.
func (v *timedVisit) trip() TimeSegment {
	if v.before.Reaches(v.in, v.own) {
		if served := v.before.Merge(v.in, v.own); served.Reaches(v.out, v.after) {
			return served.Merge(v.out, v.after)
		}
	}
	return TimeSegment{Duration: tooLong}
}

// visitBetween returns the requested stop at a position of a trip, in all its windows at once.
func (e *Evaluator) visitBetween(t *Trip, at int, in, out int32) timedVisit {
	visit := timedVisit{before: t.times[at].before, own: e.node.Span, after: t.times[at].after, in: in, out: out}
	if e.m.sites {
		e.shareCalls(&visit, t, at)
	}
	return visit
}

// mostInTime returns the largest quantity that the visit has time to handle, up to most, and leaves
// the visit at that length. There must be time for least.
func (v *timedVisit) mostInTime(stop *problem.Stop, least, most int64, limit durationLimit) int64 {
	for try := most; least < most; try = (least + most + 1) / 2 {
		if v.own.Duration = stop.ServiceFor(try) - v.spared; limit.allows(v.trip().Duration) {
			least = try
		} else {
			most = try - 1
		}
	}
	v.own.Duration = stop.ServiceFor(least) - v.spared
	return least
}

// cutToTime lowers the amount of a new visit, which has been priced for the least, to what there is time for.
func (e *Evaluator) cutToTime(in *Insertion, t *Trip, v *VehicleType, least int64) {
	to, from := e.legsAround(t, in.At)
	visit, window := e.visitBetween(t, in.At, to.Seconds, from.Seconds), e.node.windows[in.window]
	visit.own.Earliest, visit.own.Latest = window.Start, window.End
	shortest := visit.trip().Duration
	in.Amount = visit.mostInTime(e.m.Orders[e.Stop].Stop, least+e.WithPickup, in.Amount+e.WithPickup, v.duration) - e.WithPickup
	in.Price += v.valuePerSecond * float64(visit.trip().Duration-shortest)
}

// topUpInTime returns how much of an amount a visit has time to add, and the trip's duration then.
func topUpInTime(m *Model, t *Trip, v *VehicleType, at int, amount int64) (added int64, seconds int32) {
	node, handled, times, next := t.Visits[at].Node, t.Visits[at].Quantity+t.Pickup(at), &t.times[at], &t.times[at+1]
	timed := timedVisit{times.before, times.own, next.after, times.seconds, next.seconds, m.sparedService(t.NodeBefore(at), node)}
	added = timed.mostInTime(m.Orders[node].Stop, handled, handled+amount, v.duration) - handled
	return added, timed.trip().Duration
}

// timeService gives a visit the length that its goods take.
func (m *Model) timeService(t *Trip, at int) {
	v := &t.Visits[at]
	t.times[at].own.Duration = m.Orders[v.Node].Stop.ServiceFor(v.Quantity+t.Pickup(at)) - m.sparedService(t.NodeBefore(at), v.Node)
}

// timeServices does so for every visit, where an edit can change the length of another.
func (m *Model) timeServices(t *Trip) {
	if m.timed && (m.sites || m.unloads && m.collects) {
		for at := range t.Len() {
			m.timeService(t, at)
		}
	}
}

// allowForUnloading makes the evaluations that follow allow for an amount.
func (e *Evaluator) allowForUnloading(amount int64) {
	if e.m.unloads {
		e.resized.Span.Duration = e.m.Orders[e.Stop].Stop.ServiceFor(amount + e.WithPickup)
	}
}

// QuantityTakesTime reports whether a visit to a stop lasts longer the more it handles.
func (m *Model) QuantityTakesTime(stop int32) bool {
	return m.unloads && m.Orders[stop].Stop.ServicePerStep > 0
}
