// Package bound proves how little a plan can cost. It drops the rules that it cannot price, and then looks for
// prices on the orders such that no trip earns more than it costs. What the orders fetch at such prices is a lower
// bound, however they were found. Column generation finds good ones.
package bound

import (
	"math"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
	"github.com/atoll-routing/atoll/solver/ring"
)

const (
	// Trips are priced only if there are at most mostDoors, a vehicle holds at most mostSteps, and one pass over every
	// leg, load and tariff takes at most mostWork.
	mostDoors, mostSteps, mostWork = 1200, 256, 2e8
	// A proof is tried once in roundsPerProof, if no trip was seen to gain more than worthProving of its cost.
	roundsPerProof, mostRounds, worthProving = 8, 600, 0.01
	// A proof is quicker the more it concedes that a trip may gain. The first concedes firstMargin of its cost.
	firstMargin = 0.002
	// Cuts are looked for once the bound is within nearlySettled of what the trips so far allow.
	nearlySettled = 0.01
	// closeEnough is the share by which a bound may lie below the best that its method could prove.
	closeEnough = 3e-4
	// safety covers the rounding of sums.
	safety = 1 - 1e-9
)

// Prove reports rising bounds for a valid problem, less some stops that no trip can serve, until it can do no better. It
// often calls goOn, and gives up once that reports false. It has nothing to say of a day that has begun, whose past is not judged.
func Prove(p *problem.Problem, impossible []int, goOn func() bool, report func(ring.Bound)) {
	if slices.ContainsFunc(p.Previous, func(t problem.PreviousTrip) bool { return t.Started }) {
		return
	}
	r := relax(p, impossible)
	stepPrices := r.radialPrices(goOn)
	if stepPrices == nil {
		return
	}
	var best float64
	prove := func(cost float64) {
		if cost > best {
			best = cost
			report(ring.Bound{Cost: safety * cost, Unserved: r.unserved})
		}
	}
	m := newMaster(r, stepPrices)
	if prove(m.worth(1)); best == 0 || !r.isPriceable() || !r.layRoads(goOn) {
		return
	}
	pricer, margin := newPricer(r, m, goOn), firstMargin
	for round := 1; round <= mostRounds && goOn(); round++ {
		if round%roundsPerProof != 0 {
			pricer.search(quick)
		} else if seen := pricer.search(wide); seen <= worthProving {
			excess, isProven := pricer.prove(max(seen, margin))
			if margin = max(margin/1.5, closeEnough/3); isProven {
				prove(m.worth(1 / (1 + excess)))
			} else {
				margin *= 4
			}
			if left := 1 - best/m.ceiling(); left < nearlySettled && !m.separate(r) && left < closeEnough {
				return
			}
		}
		m.improve(round, goOn)
	}
}

func (r *relaxation) isPriceable() bool {
	var work float64
	for i := range r.kinds {
		k := &r.kinds[i]
		if work += math.Pow(float64(len(r.doors)), 2) * float64(k.capacity) * float64(len(k.zones)); k.capacity > mostSteps {
			return false
		}
	}
	return len(r.doors) <= mostDoors && work <= mostWork
}
