package route

import "github.com/atoll-routing/atoll/solver/problem"

// Where a visit takes longer the more it handles, the clock bounds its quantity.

// timedVisit is one visit between the rest of its trip, with the drives in and out.
type timedVisit struct {
	before, own, after TimeSegment
	in, out            problem.Seconds
	// spared is the service that it saves by sharing a call.
	spared problem.Seconds
	// follows is true if that call has begun, so that the visit may outlast its window.
	follows bool
}

func (v *timedVisit) setWindow(w problem.Window) {
	if v.own.Earliest, v.own.Latest = w.Start, w.End; v.follows {
		v.own.Latest = never
	}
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
func (e *Evaluator) visitBetween(t *Trip, at int, in, out problem.Seconds) timedVisit {
	visit := timedVisit{before: t.times[at].before, own: e.node.Span, after: t.times[at].after, in: in, out: out}
	if e.m.sharesDoors {
		e.shareDoor(&visit, t, at)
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
	visit.setWindow(window)
	shortest := visit.trip().Duration
	in.Amount = visit.mostInTime(e.m.Orders[e.Stop].Stop, least+e.WithPickup, in.Amount+e.WithPickup, v.duration) - e.WithPickup
	in.Price += v.valuePerSecond * float64(visit.trip().Duration-shortest)
}

// topUpInTime returns how much of an amount a visit has time to add, and the trip's duration then.
func topUpInTime(m *Model, t *Trip, v *VehicleType, at int, amount int64) (added int64, seconds problem.Seconds) {
	node, handled, times, next := t.Visits[at].Node, t.handled(at), &t.times[at], &t.times[at+1]
	stop := m.Orders[node].Stop
	timed := timedVisit{times.before, times.own, next.after, times.seconds, next.seconds, stop.ServiceFor(handled) - times.own.Duration, false}
	added = timed.mostInTime(stop, handled, handled+amount, v.duration) - handled
	return added, timed.trip().Duration
}

// allowForUnloading makes the evaluations that follow allow for an amount.
func (e *Evaluator) allowForUnloading(amount int64) {
	if e.m.unloads {
		e.resized.Span.Duration = e.m.Orders[e.Stop].Stop.ServiceFor(amount + e.WithPickup)
	}
}

// QuantityTakesTime reports whether a visit to a stop lasts longer the more it handles.
func (m *Model) QuantityTakesTime(stop NodeID) bool {
	return m.unloads && m.Orders[stop].Stop.ServicePerStep > 0
}
