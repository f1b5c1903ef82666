package island

import (
	"context"
	"testing"

	"github.com/atoll-routing/atoll/internal/migration"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/problem"
	"github.com/atoll-routing/atoll/solver/ring"
)

// fixedSearch always offers the same routes.
type fixedSearch struct {
	best     solution.Solution
	welcomed []solution.Score
}

func (*fixedSearch) Step(context.Context, Clock) bool { return true }

func (s *fixedSearch) Best() (solution.Scored, bool) { return solution.Scored{Solution: s.best}, true }

func (s *fixedSearch) Emigrants(int) []solution.Solution { return []solution.Solution{s.best} }

func (s *fixedSearch) Welcome(migrant solution.Scored) {
	s.welcomed = append(s.welcomed, migrant.Score)
}

func delivering(quantity int64) solution.Solution {
	return solution.Solution{Routes: []problem.Route{{Visits: []problem.Visit{{Stop: 0, Quantity: quantity}}}}}
}

func TestAnIslandVerifiesWhatItTakesInAndPublishes(t *testing.T) {
	links, search := migration.Local(2, nil), &fixedSearch{best: delivering(5)}
	links[1].Send([]solution.Solution{delivering(3), delivering(99)})
	island := &Island{
		Problem: solvertest.Line(5), Search: search, Transport: links[0],
		Limits: ring.Limits{Iterations: 10}, Migration: migration.Policy{Interval: 3, Migrants: 1},
	}
	if err := island.Run(t.Context()); err != nil {
		t.Fatal(err)
	}
	stats := island.Stats()
	if stats.Generations != 10 || stats.Sent != 3 || stats.Received != 1 || stats.Rejected != 1 {
		t.Errorf("got %+v, want 10 generations, 3 sent, 1 received and 1 rejected", stats)
	}
	if want := (solution.Score{Unserved: 2, Cost: 120}); len(search.welcomed) != 1 || search.welcomed[0] != want {
		t.Errorf("welcomed %+v, want only %+v", search.welcomed, want)
	}
	if want := (solution.Score{Cost: 120}); stats.Best.Score != want {
		t.Errorf("published %+v, want the verifier's %+v", stats.Best.Score, want)
	}
}

func TestInfeasibleRoutesAreNeverPublished(t *testing.T) {
	island := &Island{Problem: solvertest.Line(5), Search: &fixedSearch{best: delivering(99)}, Limits: ring.Limits{Iterations: 1}}
	if err := island.Run(t.Context()); err == nil || island.Stats().Best != nil {
		t.Errorf("got error %v and best %+v, want an error and no best", err, island.Stats().Best)
	}
}
