package search

import (
	"math"
	"testing"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/problem"
)

func wantCost(t *testing.T, a *Annealer, cost float64) {
	t.Helper()
	got := a.Record()
	solvertest.Check(t, a.s.m.Problem, got)
	if want := (solution.Score{Cost: cost}); got.Score != want {
		t.Errorf("got %+v, want %+v", got.Score, want)
	}
}

func TestAbsorbTakesTheBetterOfEachPart(t *testing.T) {
	p := solvertest.Line(5, 5, 5, 5)
	a := newAnnealer(p)
	a.Load(t.Context(), solvertest.Trips(p, []int{0, 1}, []int{2}, []int{3}))
	a.Absorb(solvertest.Trips(p, []int{0}, []int{1}, []int{2, 3}))
	wantCost(t, a, 140+180)
}

func TestAbsorbLeavesAPartThatServesLess(t *testing.T) {
	p := solvertest.Line(5, 5)
	a := newAnnealer(p)
	a.Load(t.Context(), solvertest.Trips(p, []int{0, 1}))
	a.Absorb(solvertest.Trips(p, []int{0}))
	wantCost(t, a, 140)
}

func TestRecombiningJoinsRoutesThatNoSolutionHadTogether(t *testing.T) {
	p := solvertest.Line(5, 5, 5, 5)
	a := newAnnealer(p)
	for _, routes := range [][]problem.Route{
		solvertest.Trips(p, []int{0, 1}, []int{2}, []int{3}),
		solvertest.Trips(p, []int{0}, []int{1}, []int{2, 3}),
		solvertest.Trips(p, []int{0, 2}, []int{1, 3}),
	} {
		a.Load(t.Context(), routes)
		a.pool.addAll(a.s)
	}
	a.Recombine(t.Context(), 1_000_000, solvertest.Rand(1))
	wantCost(t, a, 140+180)
}

func TestRecombiningKeepsWithinTheFleet(t *testing.T) {
	p := solvertest.Line(5, 5, 5, 5)
	own := p.Types[0]
	own.Name, own.Count, own.Tariff.Fixed = "own", 1, 98
	p.Types = append(p.Types, own)
	a := newAnnealer(p)
	// The pool sees both good trips on the one cheap truck.
	for _, routes := range [][]problem.Route{
		solvertest.Trips(p, []int{0, 1}, []int{2, 3}),
		solvertest.Trips(p, []int{2, 3}, []int{0, 1}),
		solvertest.Trips(p, []int{0, 2}, []int{1, 3}),
	} {
		routes[0].Type = 1
		a.Load(t.Context(), routes)
		a.pool.addAll(a.s)
	}
	a.Recombine(t.Context(), 1_000_000, solvertest.Rand(1))
	wantCost(t, a, 140+180-2)
}

func TestAFullTripGainsRoomThroughASharedOrder(t *testing.T) {
	p := solvertest.Line(6, 8, 4, 2)
	p.Types[0].Count, p.Stops[3].MaxVisits = 2, 1
	a := newAnnealer(p)
	a.Load(t.Context(), []problem.Route{
		{Visits: []problem.Visit{{Stop: 0, Quantity: 6}, {Stop: 1, Quantity: 2}, {Stop: 3, Quantity: 2}}},
		{Visits: []problem.Visit{{Stop: 1, Quantity: 6}, {Stop: 2, Quantity: 4}}},
	})
	s, stop := a.s, a.s.m.NodeOf[3]
	s.begin()
	s.removeVisit(s.tripsOf[stop][0], 2)
	// The first position ever looked at is overlooked, so the order gets two tries.
	placed := a.in.insert(stop, math.Inf(1))
	if !placed && !a.in.insert(stop, math.Inf(1)) {
		t.Fatal("the order found no place")
	}
	a.keep()
	wantCost(t, a, 140+180)
}
