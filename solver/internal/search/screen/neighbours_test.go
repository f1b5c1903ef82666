package screen

import (
	"testing"

	"github.com/atoll-routing/atoll/internal/solvertest"
)

func TestAStopThatRefusesATypeIsTriedInMoreGaps(t *testing.T) {
	p := solvertest.Day(solvertest.Rand(1), testStops)
	for i := range p.Stops {
		p.Stops[i].MaxVisits, p.Stops[i].Demand, p.Stops[i].Windows = 1, 1, nil
		if i < testStops/4 {
			p.Stops[i].Types = []int{i % 2}
		}
	}
	s := withLoneTrips(t, p, 1)
	bound, free := len(s.near.likely[s.m.NodeOf[0]]), len(s.near.likely[s.m.NodeOf[testStops-1]])
	if free != breadth || bound <= free || s.near.MeanRestriction != 1.25 {
		t.Errorf("a bound stop has %d gaps and a free one %d, at a mean restriction of %v", bound, free, s.near.MeanRestriction)
	}
}
