package sisr

import (
	"testing"

	"github.com/atoll-routing/atoll/solver/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/problem"
)

func TestBlameDecidesTheTurnsUnlessTheFleetIsShort(t *testing.T) {
	const moves = 400
	for trucks, followsBlame := range map[int]bool{problem.Unlimited: true, 1: false} {
		p := solvertest.Line(4, 4, 4, 4, 4, 4)
		p.Types[0].Count = trucks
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
		if first > moves/2 != followsBlame {
			t.Errorf("with %d trucks, the blamed stop went first in %d of %d rebuilds", trucks, first, moves)
		}
	}
}
