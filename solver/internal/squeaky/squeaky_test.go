package squeaky

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

func wheelOf(remoteness ...problem.Metres) *Wheel {
	nodes := make([]route.Node, len(remoteness))
	for i, metres := range remoteness {
		nodes[i].Remoteness = metres
	}
	return New(nodes, false)
}

func checkOrder(t *testing.T, w *Wheel, want ...int) {
	t.Helper()
	got := slices.Sorted(slices.Values(want))
	slices.SortStableFunc(got, func(a, b int) int { return cmp.Compare(w.Draw(nil, true).Ranks[a], w.Draw(nil, true).Ranks[b]) })
	if !slices.Equal(got, want) {
		t.Errorf("the stops go in as %v, want %v", got, want)
	}
}

func TestRemoteStopsGoFirstUntilOthersFail(t *testing.T) {
	w := wheelOf(1000, 3000, 2000)
	checkOrder(t, w, 1, 2, 0)
	w.Blame(0, 50)
	w.Blame(2, 1)
	checkOrder(t, w, 0, 2, 1)
}

func TestAStopIsNotBlamedForABudgetThatWasSpent(t *testing.T) {
	w := wheelOf(1000, 2000)
	w.Blame(0, 0)
	w.Blame(1, -30)
	checkOrder(t, w, 1, 0)
}

func TestOldFailuresAreForgiven(t *testing.T) {
	w := wheelOf(1000, 1000)
	for stop, budget := range []float64{10, 1} {
		for range 10 * failuresPerHalving {
			w.Blame(route.NodeID(stop), budget)
		}
	}
	checkOrder(t, w, 1, 0)
}

func TestAWheelStaysLearntWhileItForgives(t *testing.T) {
	w := wheelOf(1000)
	for failures := range 3 * failuresPerHalving {
		if w.HasLearnt() != (failures >= failuresToLearn) {
			t.Fatalf("after %d failures, HasLearnt is %v", failures, w.HasLearnt())
		}
		w.Blame(0, 1)
	}
}

func TestRanksKeepTheirSizeAtTheExtremes(t *testing.T) {
	w := wheelOf(0, route.NoRoad, route.NoRoad)
	for range 200 {
		w.Blame(1, math.Inf(1))
	}
	checkOrder(t, w, 1, 2, 0)
	if ranks := w.Draw(nil, true).Ranks; slices.Min(ranks) < 0 || slices.Max(ranks) >= 1<<RankBits {
		t.Errorf("the ranks %v do not fit %d bits", ranks, RankBits)
	}
}
