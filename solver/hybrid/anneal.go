package hybrid

import (
	"context"
	"math"
)

// anneal makes one generation of moves at a temperature.
func (e *engine) anneal(ctx context.Context, temperature float64, pressing bool) {
	const batch = 50
	if !pressing {
		clear(e.shortage.urgency)
	}
	for range movesPerGeneration / batch {
		feasible := 0
		for i := range batch {
			if i%8 == 0 && ctx.Err() != nil {
				return
			}
			seed := e.nextSeed(pressing)
			price, local := e.overloadPrice, e.climates[seed]
			e.overloadPrice *= local.roomValue
			e.move(seed, temperature*local.warmth)
			e.overloadPrice = price
			if e.overload == 0 {
				feasible++
			}
		}
		e.steerOverloadPrice(float64(feasible)/batch, temperature)
	}
	e.resum()
}

// nextSeed drifts through the nodes in their order, so that one region's data stays in the cache.
func (e *engine) nextSeed(pressing bool) int32 {
	if e.isShort() && (pressing && e.rng.chance(0.5) || e.rng.chance(0.05)) {
		stop := e.shortStop()
		if pressing {
			e.raiseUrgency(stop)
		}
		return stop
	}
	drift := e.firstSeed + int(e.moves/movesPerSeed%uint64(e.stopCount()))
	return e.depots + int32((drift+e.rng.below(regionSize))%e.stopCount())
}

// steerOverloadPrice lets orders overload a truck at a price, which opens paths between tightly
// packed solutions. The price is steered so that a share of the solutions are feasible. Where
// orders can be split and trucks swapped for larger ones, there are paths enough.
func (e *engine) steerOverloadPrice(feasibleShare, temperature float64) {
	if e.divisible && len(e.kinds) > 1 || e.sized || e.isShort() {
		return
	}
	if math.IsInf(e.overloadPrice, 1) {
		e.overloadPrice = 20 * (e.cost + temperature) / float64(e.demand)
	}
	// A large plan answers slowly, and a quick hand would make the price swing.
	gain := overloadGain * min(1, 500/float64(e.stopCount()))
	e.overloadPrice *= math.Exp(gain * (feasibleTarget - feasibleShare))
	e.overloadPrice = min(max(e.overloadPrice, 1e-9), 1e15)
}

// fadeTieBreaks lowers the price that the search puts on distance under flat tariffs as it cools. In
// full it would outweigh small differences in what the trips really cost.
func (e *engine) fadeTieBreaks(phase float64) {
	for t := range e.kinds {
		e.kinds[t].setTieBreak(max(1-phase, lastTieBreak))
	}
	for id := range e.routes {
		if r := &e.routes[id]; r.kind != noKind {
			r.value = r.cost + e.kinds[r.kind].tieBreak*float64(r.metres)
		}
	}
	e.resum()
}

// resum clears the rounding errors that the running totals collect.
func (e *engine) resum() {
	e.cost, e.value = 0, 0
	for id := range e.routes {
		e.cost, e.value = e.cost+e.routes[id].cost, e.value+e.routes[id].value
	}
	e.forfeit = e.exactForfeit()
}
