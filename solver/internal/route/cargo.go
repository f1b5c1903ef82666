package route

import (
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// In some plans a visit has knock-on effects beyond its own two legs: on the load before and after it, the
// service of the next stop, or its vehicle's other trips. Such a plan keeps more about each trip, sums a
// trip up afresh after every edit, and prices each position in full.

// cargo is what a trip of a plan with knock-on effects keeps beside its Summary.
type cargo struct {
	// pickups is parallel to the trip's Visits.
	pickups []int64
	// given holds the visits of a route whose calls are to stay as they are.
	given []problem.Visit
	// pools is scratch.
	pools allowedPools
	cargoSummary
}

type cargoSummary struct {
	loadProfile
	categories categorySet
	fixedCalls
	// stays counts the visits that stay at the door of the one before.
	stays   int32
	release problem.Seconds
}

// ChecksInsertions reports whether an insertion that an Evaluator finds may still fail, and must be checked.
func (f *features) ChecksInsertions() bool { return f.knocksOn }

func (t *Trip) copyCargo(other *cargo) {
	if t.cargo == nil {
		t.cargo = &cargo{}
	}
	t.cargo.cargoSummary, t.cargo.pickups = other.cargoSummary, append(t.cargo.pickups[:0], other.pickups...)
}

// summariseCargo reports whether the trip's goods may travel together.
func summariseCargo(m *Model, t *Trip) bool {
	c := t.cargo
	if m.collects {
		c.loadProfile = m.profileOf(t)
		t.Load -= c.transferred
	}
	c.stays, c.release = countStays(m, t), releaseOf(m, t)
	m.timeCalls(t)
	var mixes, inPosition bool
	c.categories, mixes = categoriesOf(m, t)
	c.fixedCalls, inPosition = fixedCallsOf(m, t)
	return !mixes && inPosition && (!m.pins && !m.stocks || narrowByPins(m, t))
}

// checkedPosition returns the cheapest place for an amount that adds less than a budget to a shape.
func (e *Evaluator) checkedPosition(t *Trip, on *placement, amount int64, budget float64) Position {
	m, v := e.m, on.v
	sharesRoads := m.bases[v.Depot].roads == nil
	if !m.legs.dense && sharesRoads {
		e.fillRow(t, on.EndsOnly)
	}
	// Where a detour costs at least its metres, the inner loop can pass over the long ones.
	skims := v.proportional && sharesRoads && !m.sharesDoors && !on.EndsOnly
	first, last := e.cargoRange(t, v, amount)
	if first, last = m.keepPositions(t, e.Stop, first, last); skims && !m.timed {
		return e.shortestBetween(t, on, first, last, budget)
	}
	best, before := Position{At: -1, added: budget}, v.value(on.shape)
	// The summary does not show what a new last stop adds to a trip that ends elsewhere.
	skimmed := last - int(one(last == t.Len() && e.endsAway(on.ID)))
	for at := first; at <= last; at++ {
		if skims {
			if at, _ = e.nextShorter(t, at, skimmed+1, v.detourFor(best.added)); at > last {
				break
			}
		} else if on.EndsOnly && at > 0 && at < t.Len() {
			continue
		}
		if m.stores && !e.allowsCallAt(t, at) {
			continue
		}
		in, out := e.legsAround(t, at)
		with := on.shape
		with.Metres += int64(in.Metres) + int64(out.Metres) - int64(t.Visits[at].Metres)
		with.Stops += e.addedStops(t, at)
		if at == t.Len() {
			with.LastLeg = out.Metres
		}
		where := Position{At: at, added: v.value(with) - before}
		if max(in.Metres, out.Metres) == NoRoad || where.added >= best.added && at <= skimmed || !v.allows(with) {
			continue
		}
		if m.timed && !e.addTime(&where, t, on, e.visitBetween(t, at, in.Seconds, out.Seconds)) {
			continue
		}
		if where.added < best.added && !e.wasRefused(on, at) && !e.Blinks() {
			best = where
		}
	}
	return best
}

// shortestBetween is checkedPosition where only the detour matters.
func (e *Evaluator) shortestBetween(t *Trip, on *placement, first, last int, budget float64) Position {
	best, shortest := Position{At: -1}, min(on.v.detourFor(budget), on.v.distance.longestDetour(t)+1)
	for at := first; at <= last; at++ {
		var detour int64
		if at, detour = e.nextShorter(t, at, last+1, shortest); at <= last && !e.wasRefused(on, at) && !e.Blinks() {
			best.At, shortest = at, detour
		}
	}
	best.added = on.v.slope * float64(shortest)
	return best
}

// addTime gives a position its best window and the price of its time, and reports whether it has one.
func (e *Evaluator) addTime(where *Position, t *Trip, on *placement, visit timedVisit) bool {
	whole := TimeSegment{Duration: tooLong}
	for window, w := range e.node.windows {
		visit.setWindow(w)
		if e.m.bansOrFinishes {
			e.narrowToTerms(&visit, on.vehicleType)
		}
		if span := visit.trip(); span.Duration < whole.Duration {
			whole, where.window = span, window
		}
	}
	if !on.v.duration.allows(whole.Duration) {
		return false
	}
	where.added += on.v.valuePerSecond * float64(whole.Duration-on.shape.Seconds)
	if e.m.pricesLateness {
		where.added += e.addedLatePrice(t, on, where.At, &visit)
	}
	if on.endsTrip = where.At == t.Len(); e.Fleet != nil {
		where.added += e.seatPrice(on, whole, max(t.cargo.release, e.release()))
	}
	return true
}

// refusal is an insertion that failed its check.
type refusal struct {
	trip        TripID
	collectAt   int32
	vehicleType int
	at          int
	depot       uint16
}

// Refuse keeps an insertion from being found again, until ForgetRefusals.
func (e *Evaluator) Refuse(in *Insertion) {
	e.refusals = append(e.refusals, refusal{trip: in.Trip, collectAt: in.collectAt, vehicleType: in.Type, at: in.At, depot: in.depot})
}

// Refusals counts the insertions refused.
func (e *Evaluator) Refusals() int { return len(e.refusals) }

// ForgetRefusals is for the start of another order.
func (e *Evaluator) ForgetRefusals() { e.refusals = e.refusals[:0] }

func (e *Evaluator) wasRefused(on *placement, at int) bool {
	return slices.Contains(e.refusals, refusal{trip: on.ID, vehicleType: on.vehicleType, at: at, depot: on.depot})
}
