package evolve

import (
	"slices"
	"testing"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
)

func TestSurvivorsAreCheapAndUnlikeEachOther(t *testing.T) {
	p := solvertest.Line(1, 1, 1, 1)
	costing := func(cost float64, lists ...[]int) solution.Scored {
		return solution.Scored{Solution: solution.Solution{Routes: solvertest.Trips(p, lists...)}, Score: solution.Score{Cost: cost}}
	}
	group := population{spacing: 0.1}
	group.admit(costing(20, []int{0, 1, 2, 3}))
	group.admit(costing(30, []int{0, 2}, []int{1, 3}))
	group.admit(costing(25, []int{3, 2, 1, 0}))
	group.admit(costing(10, []int{1, 3}, []int{2, 0}))
	if m := group.members; len(m) != 2 || m[0].Score.Cost != 10 || m[1].Score.Cost != 20 {
		t.Errorf("got %+v, want those costing 10 and 20", m)
	}
}

func TestCrossoverServesEveryOrder(t *testing.T) {
	p := solvertest.Day(solvertest.Rand(1), 40)
	s := newSearch(p, 1)
	mother, father := s.start, run(t, s, 3, never)
	for range 20 {
		s.annealer.Load(t.Context(), crossover(s.model.Routes, s.annealer.Rand(), mother.Routes, father.Routes))
		child := s.annealer.Record()
		if solvertest.Check(t, p, child); child.Score.Unserved != 0 {
			t.Fatalf("the child leaves %d unserved", child.Score.Unserved)
		}
	}
}

func TestNewMembersEmigrateFirstAndThenAllInTurn(t *testing.T) {
	p := solvertest.Line(1, 1, 1, 1)
	var group population
	admit := func(stop int, cost float64) {
		group.admit(solution.Scored{Solution: solution.Solution{Routes: solvertest.Trips(p, []int{stop})}, Score: solution.Score{Cost: cost}})
	}
	var left []int
	send := func(n int) {
		for _, emigrant := range group.emigrants(n) {
			left = append(left, emigrant.Routes[0].Visits[0].Stop)
		}
	}
	admit(1, 20)
	admit(0, 10)
	send(1)
	send(1)
	admit(2, 30)
	send(1)
	send(5)
	if want := []int{0, 1, 2, 0, 1, 2}; !slices.Equal(left, want) {
		t.Errorf("they left in the order %v, want %v", left, want)
	}
}
