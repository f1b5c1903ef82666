package bound

import (
	"fmt"
	"math"
	"testing"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/internal/explain"
	"github.com/atoll-routing/atoll/solver/internal/search"
	"github.com/atoll-routing/atoll/solver/problem"
	"github.com/atoll-routing/atoll/solver/ring"
)

// proven returns the last bound within some calls of goOn.
func proven(p *problem.Problem, calls int) (last ring.Bound) {
	Prove(p, explain.Impossible(p, solution.Solution{}), func() bool { calls--; return calls > 0 }, func(b ring.Bound) { last = b })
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
	for seed := range solvertest.Seeds(100) {
		rng := solvertest.Rand(seed)
		p := solvertest.Enrich(rng, solvertest.Tiny(rng), solvertest.SomeOf(rng, solvertest.AllFeatures))
		if checkBelow(t, seed, p, solvertest.Optimum(p)) > 0.99 {
			tight++
		}
	}
	if tight < 10 {
		t.Errorf("only %d bounds are within 1%% of the optimum", tight)
	}
}

func TestTheBoundNeverPassesTheBestDayUnderAnyRule(t *testing.T) {
	t.Parallel()
	all := solvertest.Fleet | solvertest.Workday | solvertest.AllFeatures
	for _, rule := range append(append(solvertest.WorkdayRules(), solvertest.FleetRules()...), 0) {
		t.Run(fmt.Sprint(rule), func(t *testing.T) {
			t.Parallel()
			for seed := range solvertest.Seeds(2) {
				rng, rules := solvertest.Rand(seed), rule
				if rule == 0 {
					rules = solvertest.SomeOf(rng, all)
				}
				p := solvertest.TinyDay(rng, rules)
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
	if got := proven(p, math.MaxInt); got != (ring.Bound{}) {
		t.Errorf("got %+v", got)
	}
}

func TestTheBoundNeverPassesRoutesForStoresWithOrders(t *testing.T) {
	t.Parallel()
	for seed := range solvertest.Seeds(25) {
		rng := solvertest.Rand(seed)
		rules := solvertest.SomeOf(rng, solvertest.Fleet|solvertest.Workday|solvertest.AllFeatures) & solvertest.SomeOf(rng, ^solvertest.Feature(0))
		p := solvertest.WithOrders(rng, solvertest.Enrich(rng, solvertest.Plan(rng, 4), rules))
		if m := search.NewModel(p, solution.Solution{}); m.HasWork() {
			a := search.NewAnnealer(m, rng)
			a.Load(t.Context(), nil)
			a.Anneal(t.Context(), 0, 1)
			checkBelow(t, seed, p, a.Record().Score)
		}
	}
}
