package solver_test

import (
	"testing"
	"time"

	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver"
	"github.com/atoll-routing/atoll/solver/ring"
)

func TestASearchEndsOnceItIsProvenCloseEnough(t *testing.T) {
	limits := ring.Limits{Time: time.Hour, GapPercent: 1}
	got, err := solver.Solve(t.Context(), solvertest.Line(10, 20), solver.Options{Settings: solver.Settings{Limits: limits}})
	if err != nil || !limits.IsCloseEnough(got.Bound, got.Best.Score.Cost, 0) || got.Bound.Cost > got.Best.Score.Cost {
		t.Errorf("got %+v beside %+v, and error %v", got.Bound, got.Best, err)
	}
}

func TestASearchThatIsAskedToFinishDoes(t *testing.T) {
	finish := make(chan struct{})
	close(finish)
	options := solver.Options{Settings: solver.Settings{Limits: ring.Limits{Time: time.Hour}}, Finish: finish}
	if got, err := solver.Solve(t.Context(), solvertest.Day(solvertest.Rand(1), 30), options); err != nil || got.Best.Score.Unserved > 0 {
		t.Errorf("got %+v and error %v", got.Best, err)
	}
}
