package hybrid

import (
	"testing"

	"github.com/atoll-routing/atoll/solver/internal/sisr"
	"github.com/atoll-routing/atoll/solver/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/savings"
)

func TestOptionalStopsAreNotAnnealedHotterThanTheyAreWorth(t *testing.T) {
	const skipCost = 30
	hottest := func(optional bool) float64 {
		p := solvertest.Day(solvertest.Rand(1), 60)
		p.Types[1].Capacity, p.Types[1].MaxDuration = 1000, 0
		start := savings.Solve(p).Solution
		for i := 0; optional && i < len(p.Stops); i++ {
			p.Stops[i].Optional, p.Stops[i].SkipCost = true, skipCost
		}
		a := sisr.NewAnnealer(sisr.NewModel(p, start), solvertest.Rand(1))
		a.Load(t.Context(), start.Routes)
		return newCoolingSchedule(a).initial
	}
	if required, optional := hottest(false), hottest(true); required < skipCost/2 || optional > skipCost/2 {
		t.Errorf("the first temperature is %v for required stops and %v for optional ones", required, optional)
	}
}
