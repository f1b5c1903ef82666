package hybrid

import "math"

// gap is a place for the requested stop: before the visit at a position, in one of its windows.
type gap struct {
	// at is negative if there is no such place.
	at     int
	window int
	// added is what the detour adds to the route's value.
	added float64
}

// tooLong is the duration of a route that misses a window.
const tooLong = math.MaxInt32

// findGap returns the cheapest place on a route that adds less than a budget to the given shape.
func (e *engine) findGap(r *route, k *kind, trip shape, budget float64, endsOnly bool) gap {
	if k.linear {
		return e.shortestGap(r, k, budget, endsOnly)
	}
	stride := 1
	if endsOnly {
		stride = r.stops()
	}
	if !e.legs.dense {
		e.fillRow(r, endsOnly)
	}
	return e.cheapestGap(r, k, trip, budget, stride)
}

// shortestGap is findGap for a tariff under which the shortest detour is the cheapest.
func (e *engine) shortestGap(r *route, k *kind, budget float64, endsOnly bool) gap {
	if !e.legs.dense {
		e.fillRow(r, endsOnly)
	}
	shortest := min(maxDetour, k.maxMetres-r.metres+1)
	if metres := budget * k.perSlope; metres < maxDetour {
		shortest = min(shortest, int64(metres)+1)
	}
	best := gap{at: -1}
	for at, end := 0, len(r.visits); at < end; at++ {
		var detour int64
		if !endsOnly {
			if at, detour = e.nextShorter(r, at, shortest); at == end {
				break
			}
		} else {
			if at > 0 {
				at = end - 1
			}
			v := &r.visits[at]
			if detour = int64(e.row.metresIn[r.previous(at)]) + int64(e.row.metresOut[v.node]) - int64(v.metres); detour >= shortest {
				continue
			}
		}
		window, seconds := 0, int32(0)
		if e.timed {
			t := &r.times[at]
			window, seconds = e.fitWindow(t.before, r.previous(at), r.visits[at].node, t.after)
		}
		if seconds <= k.maxDuration && !e.blinks() {
			best.at, best.window, shortest = at, window, detour
		}
	}
	best.added = k.slope * float64(shortest)
	return best
}

// nextShorter is the inner loop. It returns the first position from a given one where the detour is
// under a limit and the stop's windows are not plainly missed, or the number of visits if none is.
func (e *engine) nextShorter(r *route, at int, limit int64) (int, int64) {
	in, visits := e.row.metresIn, r.visits
	out := e.row.metresOut[:len(in)]
	arriving := int64(in[r.previous(at)])
	if !e.timed {
		for ; uint(at) < uint(len(visits)); at++ {
			v := &visits[at]
			if detour := arriving + int64(out[v.node]) - int64(v.metres); detour < limit {
				return at, detour
			}
			arriving = int64(in[v.node])
		}
		return len(visits), 0
	}
	times, span := r.times[:len(visits)], e.request.node.span
	earliestEnd := span.earliest + span.duration
	for ; uint(at) < uint(len(visits)); at++ {
		v, t := &visits[at], &times[at]
		detour := arriving + int64(out[v.node]) - int64(v.metres)
		// One branch on the signs is cheaper than three that are hard to predict.
		if (limit-1-detour)|int64((t.after.latest-earliestEnd)|(span.latest-t.before.earliest-t.before.duration)) >= 0 {
			return at, detour
		}
		arriving = int64(in[v.node])
	}
	return len(visits), 0
}

// cheapestGap prices every position in full, for tariffs by band, by hour or with a free return.
func (e *engine) cheapestGap(r *route, k *kind, trip shape, budget float64, stride int) gap {
	best, before := gap{at: -1, added: budget}, k.value(trip)
	for at := 0; at < len(r.visits); at += stride {
		previous, v, with := r.previous(at), &r.visits[at], trip
		in, out := e.row.metresIn[previous], e.row.metresOut[v.node]
		with.metres += int64(in) + int64(out) - int64(v.metres)
		if at == r.stops() {
			with.lastLeg = out
		}
		added := k.value(with) - before
		if max(in, out) == noRoad || added >= best.added || with.metres > k.maxMetres {
			continue
		}
		window := 0
		if e.timed {
			if window, with.seconds = e.fitWindow(r.times[at].before, previous, v.node, r.times[at].after); with.seconds > k.maxDuration {
				continue
			}
			added += k.perSecond * float64(with.seconds-trip.seconds)
		}
		if added < best.added && !e.blinks() {
			best = gap{at: at, window: window, added: added}
		}
	}
	return best
}

// fitWindow puts the requested stop between two segments. It returns the window that makes the
// whole shortest, and that duration.
func (e *engine) fitWindow(before segment, previous, next int32, after segment) (best int, shortest int32) {
	n, in, out := e.request.node, e.row.secondsIn[previous], e.row.secondsOut[next]
	shortest = tooLong
	for window := range n.windows {
		service := n.service(window)
		if !before.reaches(in, service) {
			continue
		}
		served := before.then(in, service)
		if !served.reaches(out, after) {
			break
		}
		seconds := served.then(out, after).duration
		if seconds < shortest || seconds == shortest && e.rng.chance(0.5) {
			best, shortest = window, seconds
		}
	}
	return best, shortest
}

// blinks reports, once in a while, that the best place so far is to be overlooked.
func (e *engine) blinks() bool {
	if e.untilBlink--; e.untilBlink > 0 {
		return false
	}
	e.untilBlink = 1 + int(e.request.stamp*0x9e3779b97f4a7c15>>32*blinkSpan>>32)
	return true
}
