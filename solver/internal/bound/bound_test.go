package bound

import (
	"fmt"
	"math"
	"testing"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/internal/explain"
	"github.com/atoll-routing/atoll/solver/problem"
)

// proven returns the last bound within some calls of goOn.
func proven(p *problem.Problem, calls int) (last Bound) {
	Prove(p, explain.Impossible(p, solution.Solution{}), func() bool { calls--; return calls > 0 }, func(b Bound) { last = b })
	return last
}

// checkBelow returns the bound as a share of the optimum, or 0 if it says nothing of that.
func checkBelow(t *testing.T, seed int, p *problem.Problem, optimum solution.Score) float64 {
	t.Helper()
	b, total := proven(p, 3000), optimum.Cost+optimum.Penalty
	if optimum.Unserved > b.Unserved || b.Cost == 0 {
		return 0
	}
	if b.Cost > total {
		t.Errorf("seed %d: the bound %v is above the optimum %v", seed, b.Cost, total)
	}
	return b.Cost / total
}

func TestTheBoundNeverPassesTheOptimumOfAPlainPlan(t *testing.T) {
	t.Parallel()
	var tight int
	for seed := range solvertest.Seeds(150) {
		rng := solvertest.Rand(seed)
		p := solvertest.Enrich(rng, solvertest.Tiny(rng), solvertest.SomeOf(rng, solvertest.AllFeatures))
		if checkBelow(t, seed, p, solvertest.Optimum(p)) > 0.99 {
			tight++
		}
	}
	if tight < 15 {
		t.Errorf("only %d bounds are within 1%% of the optimum", tight)
	}
}

func TestTheBoundNeverPassesTheBestDayUnderAnyRule(t *testing.T) {
	t.Parallel()
	all := solvertest.Fleet | solvertest.Workday | solvertest.AllFeatures
	for _, rule := range append(append(solvertest.WorkdayRules(), solvertest.FleetRules()...), 0) {
		t.Run(fmt.Sprint(rule), func(t *testing.T) {
			t.Parallel()
			for seed := range solvertest.Seeds(4) {
				rng, rules := solvertest.Rand(seed), rule
				if rule == 0 {
					rules = solvertest.SomeOf(rng, all)
				}
				p := solvertest.TinyDay(rng, rules)
				if seed%2 == 1 {
					p = solvertest.WithOrders(rng, p)
				}
				checkBelow(t, seed, p, solvertest.BestDay(p).Score)
			}
		})
	}
}

func TestTheBoundCountsWholeTrucks(t *testing.T) {
	for name, demands := range map[string][]int64{"at one stop": {11}, "at several": {4, 4, 3}} {
		p := solvertest.Line(demands...)
		p.Types = []problem.VehicleType{{Capacity: 10, Count: problem.Unlimited, Tariff: problem.Tariff{Fixed: 100}}}
		if got := proven(p, math.MaxInt).Cost; got < 199 || got > 200 {
			t.Errorf("%s: got %v for two trips of 100", name, got)
		}
	}
}

func TestADayThatHasBegunHasNoBound(t *testing.T) {
	p := solvertest.Line(4)
	p.Previous = []problem.PreviousTrip{{Started: true}}
	if got := proven(p, math.MaxInt); got != (Bound{}) {
		t.Errorf("got %+v", got)
	}
}
