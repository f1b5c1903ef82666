package hybrid

import "math"

// move ruins the routes near a stop and rebuilds them. It keeps the result if that serves more, or
// serves as much for an energy that the temperature allows.
func (e *engine) move(seed int32, temperature float64) {
	e.begin()
	// The ceiling is drawn first, so that a hopeless rebuild can be given up early.
	ceiling := e.energy() + temperature*e.rng.exponential()
	if !e.rebuild(seed, ceiling) {
		e.undo()
		return
	}
	e.tryShortcuts()
	e.conclude()
	if added := e.addedShortage(1); added > 0 || added == 0 && e.energy() > ceiling {
		e.undo()
		return
	}
	e.commit()
	e.keepIfBest()
	e.harvest()
}

// conclude makes the rebuilt routes ready to be judged.
func (e *engine) conclude() {
	if e.hasTerms {
		e.withdrawPartOrders()
		e.tally()
	}
	e.polish()
}

func (e *engine) rebuild(seed int32, ceiling float64) bool {
	e.ruin(seed)
	if e.hasTerms {
		e.drawWhim()
		e.makeWay(seed)
	}
	for _, id := range e.journal.touched {
		e.settle(id, e.routes[id].kind)
	}
	touched, mixed := len(e.journal.touched), len(e.kinds) > 1
	if mixed && e.rng.chance(shrinkRate) {
		for _, id := range e.journal.touched {
			if e.routes[id].kind != noKind {
				e.retype(id)
			}
		}
	}
	switch draw := e.rng.unit(); {
	case e.stopCount() <= smallPlan && draw > 1-scatterRate:
		e.scatter()
		ceiling = math.Inf(1)
	case draw < crossTailsRate:
		if touched > 1 && !e.crossTails() {
			return false
		}
	case draw < crossTailsRate+openTripRate:
		for e.openTrip(); e.mayFallShort() && e.rng.chance(0.5); {
			e.openTrip()
		}
	case draw < crossTailsRate+openTripRate+swapKindRate:
		if touched > 0 && mixed {
			e.swapKind()
		}
	}
	if e.queueWasShort() {
		return e.recreate(math.Inf(1), math.MaxInt64)
	}
	if e.rng.chance(fullRebuildRate) {
		// An insertion can lower the cost, where the triangle inequality fails.
		ceiling = math.Inf(1)
	} else if mixed {
		ceiling += e.shrinkGain()
	}
	return e.recreate(ceiling, 0)
}

// queueWasShort reports whether the move could serve more than before, which is worth any price.
func (e *engine) queueWasShort() bool {
	if e.mayFallShort() {
		for i := range e.journal.queue {
			if q := &e.journal.queue[i]; q.before.missing > 0 && !e.isOptional(q.stop) {
				return true
			}
		}
	}
	return false
}

// shrinkGain is the most that the touched routes could save by moving to cheaper kinds.
func (e *engine) shrinkGain() (gain float64) {
	for _, id := range e.journal.touched {
		if r := &e.routes[id]; r.kind != noKind {
			_, lowest := e.cheapestKind(r, e.kinds[r.kind].siblings&e.available)
			gain += max(r.value+e.penalty(r.overload)-lowest, 0)
		}
	}
	return gain
}
