package search

import (
	"math"

	"github.com/atoll-routing/atoll/solver/internal/route"
)

// noise is how one rebuild strays from the greedy choice. The zero value does not.
type noise struct {
	// Each rate is a chance per order: that it is not sent back to its previous trips, and that an optional
	// one is served or skipped whatever it costs.
	strayRate, serveRate, skipRate float64
}

func drawNoise(s *state) noise {
	sometimes := func(rate float64) float64 {
		if s.rng.Chance(rate) {
			return s.rng.Unit()
		}
		return 0
	}
	return noise{strayRate: s.rng.Unit(), serveRate: 2 * sometimes(s.params.ServeRate), skipRate: sometimes(s.params.SkipRate)}
}

// zealUntil is the phase at which skip costs are back at their worth.
const zealUntil = 0.5

// setZeal overrates skip costs early in an annealing. A trip that has dwindled away stop by stop does not come back,
// whereas one too many can still dwindle later.
func (s *state) setZeal(phase float64) {
	if s.model.selectsOrders {
		s.zeal = s.params.Zeal * max(1-phase/zealUntil, 0)
	}
}

// serveOrSkip completes an optional order if that is worth its skip cost, and otherwise withdraws it.
// It returns the cost of the skip, if any.
func (in *inserter) serveOrSkip(stop route.NodeID, ceiling float64) float64 {
	s := in.s
	o, skipCost := &s.orders[stop], (1+s.zeal)*s.m.Orders[stop].Stop.SkipCost
	if o.missing == 0 {
		return 0
	}
	switch {
	case s.rng.Chance(in.noise.skipRate):
		ceiling = math.Inf(-1)
	case !s.rng.Chance(in.noise.serveRate):
		ceiling = min(ceiling, s.penalisedCost()+skipCost)
		fallthrough
	default:
		in.fill(stop, ceiling)
		s.reclaim(stop)
	}
	if o.missing == 0 && s.penalisedCost() <= ceiling {
		return 0
	}
	s.withdraw(stop)
	return skipCost
}
