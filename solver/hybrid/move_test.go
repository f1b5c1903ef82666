package hybrid

import (
	"fmt"
	"testing"

	"github.com/atoll-routing/atoll/solver/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/problem"
	"github.com/atoll-routing/atoll/solver/ring"
)

// warmMove anneals until the engine's buffers have grown, and returns a function that makes a move.
func warmMove(tb testing.TB, p *problem.Problem, generations int) (move func()) {
	tb.Helper()
	s := newSearch(p, 1)
	for range generations {
		s.Step(tb.Context(), ring.Clock{Patience: 1})
	}
	e, temperature := s.engine, s.thermostat.offspring
	e.harvesting = true
	return func() { e.move(e.nextSeed(false), temperature) }
}

func TestAMoveDoesNotAllocate(t *testing.T) {
	for name, p := range map[string]*problem.Problem{
		"a plain day":   solvertest.Day(solvertest.Rand(1), 40),
		"every feature": solvertest.Plan(solvertest.Rand(1), 40),
	} {
		move := warmMove(t, p, 10)
		// A buffer may still double now and then, but no kind of move may allocate each time.
		const moves = 200
		batch := func() {
			for range moves {
				move()
			}
		}
		if allocations := testing.AllocsPerRun(20, batch); allocations > 0 {
			t.Errorf("%s: %v allocations in %d moves", name, allocations, moves)
		}
	}
}

func TestTotalsFollowEveryMove(t *testing.T) {
	for seed := range seeds(30) {
		followMoves(t, seed, newSearch(solvertest.Plan(solvertest.Rand(seed), 15), seed))
	}
}

func TestAPlanTooLargeForATableOfLegs(t *testing.T) {
	for _, openEnd := range []bool{false, true} {
		p := solvertest.Day(solvertest.Rand(1), denseNodes+100)
		p.Types[0].OpenEnd = openEnd
		s := newSearch(p, 1)
		if s.engine.legs.dense {
			t.Fatal("the plan has a table of legs")
		}
		best := run(t, s, 3, never)
		solvertest.Check(t, p, best)
		if !best.Score.Better(s.start.Score) {
			t.Errorf("open end %t: %+v is no better than the start", openEnd, best.Score)
		}
	}
}

func BenchmarkMove(b *testing.B) {
	for _, stops := range []int{302, 3020} {
		b.Run(fmt.Sprint(stops, "-stops"), func(b *testing.B) {
			move := warmMove(b, solvertest.Day(solvertest.Rand(1), stops), stops/10)
			b.ReportAllocs()
			for b.Loop() {
				move()
			}
		})
	}
}

func BenchmarkNewModel(b *testing.B) {
	p := solvertest.Day(solvertest.Rand(1), 3020)
	start := newSearch(p, 1).start.Solution
	for b.Loop() {
		NewModel(p, start)
	}
}
