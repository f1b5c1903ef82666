package search

import (
	"context"
	"fmt"
	"math"
	"testing"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/internal/paper/savings"
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

// newAnnealer returns one that has no trips yet.
func newAnnealer(p *problem.Problem) *Annealer {
	return NewAnnealer(NewModel(p, solution.Solution{}), solvertest.Rand(1))
}

// started returns an annealer at a plan's first routes, and a temperature that keeps some moves.
func started(p *problem.Problem, seed int) (a *Annealer, temperature float64) {
	var fallback solution.Solution
	if len(p.Previous) == 0 {
		fallback = savings.Solve(p).Solution
	}
	m := NewModel(p, fallback)
	a = NewAnnealer(m, solvertest.Rand(seed))
	a.Load(context.Background(), m.FirstRoutes(context.Background(), fallback).Routes)
	return a, 0.3 * a.CostScale()
}

// warmMove anneals until the buffers have grown, and returns a function that makes a move.
func warmMove(tb testing.TB, p *problem.Problem, generations int) (move func()) {
	tb.Helper()
	a, temperature := started(p, 1)
	a.Pooling = true
	for range generations {
		a.Anneal(tb.Context(), temperature, 1)
	}
	return func() { a.takeTurn(temperature, false) }
}

func TestAMoveDoesNotAllocate(t *testing.T) {
	for name, p := range map[string]*problem.Problem{
		"a plain day":   solvertest.Day(solvertest.Rand(1), 40),
		"whole orders":  inWholeOrders(solvertest.Day(solvertest.Rand(1), 40)),
		"every feature": solvertest.Plan(solvertest.Rand(1), 40),
		"transfers":     tightDay(4, true),
		"a working day": solvertest.Enrich(solvertest.Rand(1), solvertest.Day(solvertest.Rand(1), 30), solvertest.Workday),
		"listed trucks": solvertest.Enrich(solvertest.Rand(1), solvertest.Day(solvertest.Rand(1), 30), solvertest.Plates|solvertest.Depots|solvertest.Pins),
	} {
		move := warmMove(t, p, 4)
		// A buffer may still double now and then, but no kind of move may allocate each time.
		const moves = 200
		batch := func() {
			for range moves {
				move()
			}
		}
		allocations := math.Inf(1)
		for tries := 0; tries < 20 && allocations > 0; tries++ {
			allocations = testing.AllocsPerRun(1, batch)
		}
		if allocations > 0 {
			t.Errorf("%s: %v allocations in %d moves", name, allocations, moves)
		}
	}
}

// followMoves checks every state that a move leaves, and not only a record, against the verifier.
func followMoves(t *testing.T, seed int, p *problem.Problem) *Annealer {
	t.Helper()
	a, temperature := started(p, seed)
	for move := 0; move < 300 && a.s.model.HasWork(); move++ {
		a.move(a.nextSeed(true), temperature)
		if move%50 == 0 {
			a.Promote(t.Context())
		}
		checkTotals(t, a, seed, move)
	}
	return a
}

func checkTotals(t *testing.T, a *Annealer, seed, move int) {
	t.Helper()
	want, err := solution.Verify(a.s.m.Problem, a.Current())
	got := a.s.score(a.s.shortageText())
	if err != nil || got.Unserved != want.Unserved || got.Shortage != want.Shortage ||
		math.Abs(got.Cost-want.Cost)+math.Abs(got.Penalty-want.Penalty) > 1e-6 {
		t.Fatalf("seed %d, move %d: the search has %+v and the verifier %+v, %v", seed, move, got, want, err)
	}
}

func TestTotalsFollowEveryMove(t *testing.T) {
	for _, features := range []solvertest.Feature{0, solvertest.Priorities, solvertest.Loads, solvertest.Splits, solvertest.Shifts, solvertest.AllFeatures} {
		for seed := range solvertest.Seeds(20) {
			rng := solvertest.Rand(seed)
			followMoves(t, seed, solvertest.Enrich(rng, solvertest.Plan(rng, 15), features))
		}
	}
}

func TestTotalsFollowEveryMoveOfAReplan(t *testing.T) {
	for seed := range solvertest.Seeds(40) {
		rng := solvertest.Rand(seed)
		p := solvertest.Enrich(rng, solvertest.Plan(rng, 15), solvertest.Feature(seed)&solvertest.AllFeatures)
		first, _ := started(p, seed)
		p = solvertest.WithPrevious(p, first.Record().Routes, float64(rng.IntN(3)*20))
		solvertest.Disturb(rng, p)
		followMoves(t, seed, p)
	}
}

func TestAPlanTooLargeForATableOfLegs(t *testing.T) {
	for _, openEnd := range []bool{false, true} {
		p := solvertest.Day(solvertest.Rand(1), route.DenseNodes+100)
		p.Types[0].OpenEnd = openEnd
		a, _ := started(p, 1)
		if a.s.m.HasLegTable() {
			t.Fatal("the plan has a table of legs")
		}
		start := a.Record()
		a.Anneal(t.Context(), 0, 1)
		best := a.Record()
		if solvertest.Check(t, p, best); !best.Score.Better(start.Score) {
			t.Errorf("open end %t: %+v is no better than the start", openEnd, best.Score)
		}
	}
}

func BenchmarkMove(b *testing.B) {
	run := func(name string, p *problem.Problem) {
		b.Run(fmt.Sprint(len(p.Stops), name), func(b *testing.B) {
			move := warmMove(b, p, len(p.Stops)/10)
			b.ReportAllocs()
			for b.Loop() {
				move()
			}
		})
	}
	for _, stops := range []int{302, 3020} {
		run("-stops", solvertest.Day(solvertest.Rand(1), stops))
		run("-whole-orders", inWholeOrders(solvertest.Day(solvertest.Rand(1), stops)))
	}
}

func BenchmarkNewModel(b *testing.B) {
	p := solvertest.Day(solvertest.Rand(1), 3020)
	start := savings.Solve(p).Solution
	for b.Loop() {
		NewModel(p, start)
	}
}

func TestTotalsFollowEveryMoveOfAWorkingDay(t *testing.T) {
	for seed := range solvertest.Seeds(60) {
		rng := solvertest.Rand(seed)
		p := solvertest.Enrich(rng, solvertest.Plan(rng, 15), solvertest.SomeOf(rng, solvertest.Workday|solvertest.AllFeatures))
		followMoves(t, seed, p)
	}
}

func TestAMoveTouchesFewOfAHugeOrdersTrips(t *testing.T) {
	p := solvertest.Line(20_000)
	a, temperature := started(p, 1)
	for range 200 {
		if a.move(a.nextSeed(false), temperature); len(a.s.journal.touched) > 2*mostWithdrawn {
			t.Fatalf("a move touched %d of %d trips", len(a.s.journal.touched), a.s.tripCount)
		}
	}
}

func TestALoadThatIsCutShortLeavesFeasibleRoutes(t *testing.T) {
	p := solvertest.Day(solvertest.Rand(1), 40)
	stopped, stop := context.WithCancel(t.Context())
	stop()
	first := NewModel(p, solution.Solution{}).FirstRoutes(stopped, savings.Solve(p).Solution)
	if solvertest.Check(t, p, first); len(first.Routes) > 0 || first.Score.Unserved == 0 {
		t.Errorf("it went on to %d trips and %+v", len(first.Routes), first.Score)
	}
}

func TestTotalsFollowEveryMoveAmongStores(t *testing.T) {
	for seed := range solvertest.Seeds(120) {
		rng := solvertest.Rand(seed)
		features := solvertest.SomeOf(rng, solvertest.AllFeatures)
		if seed%2 == 0 {
			features |= solvertest.SomeOf(rng, solvertest.Workday)
		}
		p := solvertest.WithOrders(rng, solvertest.Enrich(rng, solvertest.Plan(rng, 8), features))
		if err := p.Validate(); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		p = solvertest.WithPrevious(p, followMoves(t, seed, p).Record().Routes, float64(rng.IntN(3)*20))
		if solvertest.MidDay(rng, p, problem.Seconds(rng.IntN(12))*3600); !p.NeedsSchedule() {
			p.Now = 0
			solvertest.Disturb(rng, p)
		}
		if _, err := solution.Verify(p, route.Schedule(route.NewSchedulingModel(p), solution.Solution{Routes: LockedRoutes(p)})); err == nil && p.Validate() == nil {
			followMoves(t, seed, p)
		}
	}
}
