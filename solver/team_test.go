package solver

import (
	"sync/atomic"
	"testing"
	"time"

	"github.com/atoll-routing/atoll/internal/migration"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/ring"
)

// loop is a link from a process to itself, which counts the deals that divide the plan.
type loop struct {
	migration.TokenQueue
	deals atomic.Int32
}

func (*loop) Send([]solution.Solution) {}

func (*loop) Receive() []solution.Solution { return nil }

func (l *loop) Pass(token migration.Token) {
	if token.Dealt && len(token.Returned) > 1 {
		l.deals.Add(1)
	}
	l.TokenQueue.Pass(token)
}

// pods is a link that knows the size of its ring.
type pods struct {
	loop
	count int
}

func (p *pods) Processes() int { return p.count }

func TestIslandsKnowTheSizeOfTheRing(t *testing.T) {
	link := &pods{count: 1}
	alone, linked := (&run{Options: Options{Islands: 3}}).teams(), (&run{Options: Options{Islands: 3, Link: link}}).teams()
	link.count = 5
	if a, b := alone[0].Size(), linked[2].Size(); a != 3 || b != 15 {
		t.Errorf("three islands count %d by themselves, and %d in one of five pods", a, b)
	}
}

func TestIslandsDivideALargePlanAndMakeEveryGeneration(t *testing.T) {
	p, link := solvertest.Day(solvertest.Rand(1), 700), &loop{TokenQueue: migration.NewTokenQueue()}
	const generations = 80
	result, err := Solve(t.Context(), p, Options{Settings: Settings{Limits: ring.Limits{Iterations: generations, Time: time.Hour}}, Islands: 3, Link: link})
	if err != nil {
		t.Fatal(err)
	}
	solvertest.Check(t, p, *result.Best)
	if !result.Best.Score.Better(result.Baseline) || link.deals.Load() == 0 {
		t.Errorf("%d deals led from %+v to %+v", link.deals.Load(), result.Baseline, result.Best.Score)
	}
	for i, island := range result.Islands {
		if island.Generations != generations {
			t.Errorf("island %d made %d generations", i, island.Generations)
		}
	}
}
