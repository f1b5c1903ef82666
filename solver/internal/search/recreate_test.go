package search

import (
	"testing"

	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/problem"
)

func TestBlameDecidesTheTurnsUnlessTheyMustVary(t *testing.T) {
	const moves = 400
	for _, c := range []struct {
		name         string
		trucks       int
		tariff       problem.Tariff
		followsBlame bool
	}{
		{"a price per km", problem.Unlimited, problem.Tariff{Fixed: 100, PerKm: 1}, true},
		{"a price per hour", problem.Unlimited, problem.Tariff{Fixed: 100, PerHour: 30}, true},
		{"a flat tariff", problem.Unlimited, problem.Tariff{Fixed: 100}, false},
		{"a short fleet", 1, problem.Tariff{Fixed: 100, PerKm: 1}, false},
	} {
		p := solvertest.Line(4, 4, 4, 4, 4, 4)
		p.Types[0].Count, p.Types[0].Tariff = c.trucks, c.tariff
		a, _ := started(p, 1)
		s, blamed, first := a.s, a.s.m.NodeOf[2], 0
		for range moves {
			s.wheel.Blame(blamed, 1000)
			s.begin()
			for _, stop := range s.m.NodeOf {
				s.queue(stop)
			}
			if sortQueue(s); s.journal.queue[0].stop == blamed {
				first++
			}
			s.undo()
		}
		if first > moves/2 != c.followsBlame {
			t.Errorf("with %s, the blamed stop went first in %d of %d rebuilds", c.name, first, moves)
		}
	}
}
