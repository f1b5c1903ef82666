package search

import (
	"testing"

	"github.com/atoll-routing/atoll/internal/solvertest"
)

func TestTotalsFollowMovesThatDeferTimesAndRefundSlack(t *testing.T) {
	deferred := 0
	for seed := range solvertest.Seeds(12) {
		rng := solvertest.Rand(seed)
		p := solvertest.Enrich(rng, solvertest.Day(rng, smallPlan+2), solvertest.SomeOf(rng, solvertest.Workday))
		p.Types[0].Tariff.PerVehicle, p.Types[0].MaxShift = 300, 14*3600
		a, temperature := started(p, seed)
		a.SlackRefund = 1
		for move := range 150 {
			a.FadeTieBreaks(float64(move) / 150)
			a.move(a.nextSeed(true), temperature)
			if checkTotals(t, a, seed, move); !a.s.mayFallShort() {
				deferred++
			}
		}
	}
	if deferred < 500 {
		t.Errorf("only %d moves could defer their times", deferred)
	}
}
