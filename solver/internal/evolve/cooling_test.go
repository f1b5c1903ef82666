package evolve

import (
	"math"
	"testing"

	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/internal/hybrid"
	"github.com/atoll-routing/atoll/solver/internal/paper/savings"
	"github.com/atoll-routing/atoll/solver/internal/search"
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
		m := search.NewModel(p, start)
		a := search.NewAnnealer(m, solvertest.Rand(1))
		a.Load(t.Context(), start.Routes)
		return newCoolingSchedule(a, m).initial
	}
	if required, optional := hottest(false), hottest(true); required < skipCost/2 || optional > skipCost/2 {
		t.Errorf("the first temperature is %v for required stops and %v for optional ones", required, optional)
	}
}

func TestALongAnnealingStaysWarmButEndsAsCold(t *testing.T) {
	schedule := coolingSchedule{initial: 100, last: 1, brisk: 50, warmest: 1 + hybrid.Defaults().ExtraWarmth}
	at := func(phase, generations float64, regions int) float64 {
		return schedule.temperature(&child{initial: true, phase: phase, generations: generations}, regions)
	}
	if short, long := at(quenchFrom, 50, 1), at(quenchFrom, 100, 1); long <= short || at(quenchFrom, 50, 2) != long {
		t.Errorf("the quench starts at %v, at %v in twice the time, and at %v in two regions", short, long, at(quenchFrom, 50, 2))
	}
	if short, endless := at(1, 50, 1), at(1, math.Inf(1), 1); math.Abs(short-endless) > 1e-9 {
		t.Errorf("a short annealing ends at %v, and an endless one at %v", short, endless)
	}
}
