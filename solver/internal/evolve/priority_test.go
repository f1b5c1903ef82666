package evolve

import (
	"slices"
	"testing"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/problem"
)

func TestAShortFleetLeavesOutOnlyTheLowestPriority(t *testing.T) {
	t.Parallel()
	p := solvertest.Day(solvertest.Rand(1), 60)
	needed := run(t, newSearch(p, 1), 5, never)
	for vehicle := range p.Types {
		trips := slices.DeleteFunc(slices.Clone(needed.Routes), func(r problem.Route) bool { return r.Type != vehicle })
		p.Types[vehicle].Count = len(trips) * 7 / 10
	}
	for i := range p.Stops {
		p.Stops[i].Priority = max(i%4-1, 0)
	}
	best := run(t, newSearch(p, 1), 10, never)
	solvertest.Check(t, p, best)
	if want := solution.Shortage("").Then(0, best.Score.Unserved); want == "" || best.Score.Shortage != want {
		t.Errorf("got the shortage %q, want some, and all of it at priority 0", best.Score.Shortage)
	}
}
