package sisr

import (
	"testing"

	"github.com/atoll-routing/atoll/solver/internal/solvertest"
)

// lateAnnealer is lenient, at a price that makes its screen late at once.
func lateAnnealer(t *testing.T, seed int) (a *Annealer, temperature float64) {
	t.Helper()
	p := inWholeOrders(solvertest.Day(solvertest.Rand(seed), 60))
	p.Types[1].Capacity = 200
	a, temperature = started(p, seed)
	a.lateness = lateness{lenient: true, low: 1e-9}
	for range 100 {
		a.takeTurn(temperature, false)
	}
	if !a.s.screen.IsLate() {
		t.Fatalf("seed %d: no trip is late", seed)
	}
	return a, temperature
}

func TestNoRecordIsEverLate(t *testing.T) {
	for seed := range solvertest.Seeds(3) {
		a, temperature := lateAnnealer(t, seed)
		for range 3 {
			a.Anneal(t.Context(), temperature, 0)
			solvertest.Check(t, a.s.m.Problem, a.Record())
		}
	}
}

func TestLatenessThatOutlastsItsCycleIsGivenUpAndGrowsDearer(t *testing.T) {
	a, temperature := lateAnnealer(t, 1)
	low := a.lateness.low
	if a.Anneal(t.Context(), temperature, 1); a.s.screen.IsLate() || a.lateness.low <= low {
		t.Errorf("late is %v, and the price went from %v to %v", a.s.screen.IsLate(), low, a.lateness.low)
	}
}

func TestLoadingVoidsWhatTheScreenHasNotHandedOver(t *testing.T) {
	a, temperature := lateAnnealer(t, 1)
	a.Load(t.Context(), a.Record().Routes)
	a.lateness = lateness{}
	if a.takeTurn(temperature, false); a.s.screen.IsLate() {
		t.Error("a trip is still late")
	}
	solvertest.Check(t, a.s.m.Problem, a.Record())
}

func TestCyclesGrowRareWhereLatenessMustBeDear(t *testing.T) {
	a, _ := lateAnnealer(t, 1)
	pause := func(share float64) int {
		a.lateness.low = share * dearLatePrice * a.s.pricePerSecond()
		a.lateness.endCycle(a.s, usualDoublings)
		return -a.lateness.moves
	}
	if cheap, dear := pause(0.5), pause(10); cheap != strictMoves || dear < 50*cheap {
		t.Errorf("the pause is %d moves at a low price, and %d at a high one", cheap, dear)
	}
}
