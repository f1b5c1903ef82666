package route

import "github.com/atoll-routing/atoll/solver/problem"

// Position is a place for the requested stop: before a visit, in one of the stop's windows.
type Position struct {
	// At is negative if there is no such place.
	At     int
	window int
	// added is what the detour adds to the trip's value.
	added float64
}

// bestPosition returns the cheapest place on a trip that adds less than a budget to the given shape.
func (e *Evaluator) bestPosition(t *Trip, v *VehicleType, shape Shape, budget float64, endsOnly bool) Position {
	if v.linear {
		return e.shortestPosition(t, v, budget, endsOnly)
	}
	return e.cheapestPosition(t, v, shape, budget, endsOnly)
}

// shortestPosition is bestPosition for a tariff under which the shortest detour is the cheapest.
func (e *Evaluator) shortestPosition(t *Trip, v *VehicleType, budget float64, endsOnly bool) Position {
	if !e.m.legs.dense {
		e.fillRow(t, endsOnly)
	}
	shortest := min(v.detourFor(budget), v.distance.longestDetour(t)+1)
	best, duration := Position{At: -1}, problem.Seconds(0)
	for at, end := 0, len(t.Visits); at < end; at++ {
		var detour int64
		if !endsOnly {
			if at, detour = e.nextShorter(t, at, end, shortest); at == end {
				break
			}
		} else {
			if at > 0 {
				at = end - 1
			}
			next := &t.Visits[at]
			if detour = int64(e.row.metresIn[t.NodeBefore(at)]) + int64(e.row.metresOut[next.Node]) - int64(next.Metres); detour >= shortest {
				continue
			}
		}
		window, seconds := 0, problem.Seconds(0)
		if len(t.times) > 0 {
			times := &t.times[at]
			window, seconds = e.fitWindow(times.before, t.NodeBefore(at), t.Visits[at].Node, times.after)
		}
		if v.duration.allows(seconds) && !e.Blinks() {
			best.At, best.window, shortest, duration = at, window, detour, seconds
		}
	}
	if best.added = v.slope * float64(shortest); v.perWait > 0 && best.At >= 0 {
		best.added += v.perWait * float64(e.addedWait(t, best.At, duration))
	}
	return best
}

// nextShorter is the inner loop. It returns the first position from one up to another where the detour is
// under a limit and the stop's windows are not plainly missed, or the end if none is.
func (e *Evaluator) nextShorter(t *Trip, at, end int, limit int64) (int, int64) {
	in, visits := e.row.metresIn, t.Visits[:end]
	out := e.row.metresOut[:len(in)]
	arriving := int64(in[t.NodeBefore(at)])
	if len(t.times) == 0 {
		for ; uint(at) < uint(len(visits)); at++ {
			v := &visits[at]
			if detour := arriving + int64(out[v.Node]) - int64(v.Metres); detour < limit {
				return at, detour
			}
			arriving = int64(in[v.Node])
		}
		return len(visits), 0
	}
	times, span := t.times[:len(visits)], e.node.Span
	earliestEnd := span.Earliest + span.Duration
	for ; uint(at) < uint(len(visits)); at++ {
		v, around := &visits[at], &times[at]
		detour := arriving + int64(out[v.Node]) - int64(v.Metres)
		// One branch on the signs is cheaper than three that are hard to predict.
		if (limit-1-detour)|int64((around.after.Latest-earliestEnd)|(span.Latest-around.before.Earliest-around.before.Duration)) >= 0 {
			return at, detour
		}
		arriving = int64(in[v.Node])
	}
	return len(visits), 0
}

// cheapestPosition prices every position in full, for tariffs by band, by hour or with a free return.
func (e *Evaluator) cheapestPosition(t *Trip, v *VehicleType, shape Shape, budget float64, endsOnly bool) Position {
	if !e.m.legs.dense {
		e.fillRow(t, endsOnly)
	}
	stride := 1
	if endsOnly {
		stride = t.Len()
	}
	best, before := Position{At: -1, added: budget}, v.value(shape)
	for at := 0; at < len(t.Visits); at += stride {
		previous, next, with := t.NodeBefore(at), &t.Visits[at], shape
		in, out := e.row.metresIn[previous], e.row.metresOut[next.Node]
		with.Metres += int64(in) + int64(out) - int64(next.Metres)
		if at == t.Len() {
			with.LastLeg = out
		}
		added := v.value(with) - before
		if max(in, out) == NoRoad || added >= best.added || !v.allows(with) {
			continue
		}
		window := 0
		if e.m.timed {
			if window, with.Seconds = e.fitWindow(t.times[at].before, previous, next.Node, t.times[at].after); !v.duration.allows(with.Seconds) {
				continue
			}
			added += v.valuePerSecond * float64(with.Seconds-shape.Seconds)
		}
		if added < best.added && !e.Blinks() {
			best = Position{At: at, window: window, added: added}
		}
	}
	return best
}
