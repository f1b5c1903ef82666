package search

import (
	"testing"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/problem"
)

func TestAFullTripGetsRoomForAShortcutDownALongChain(t *testing.T) {
	// Eight full trips each share a stop with the next. The ninth has room, and the tenth serves stop 0.
	p := solvertest.Line(5, 5, 10, 10, 10, 10, 10, 10, 10, 5)
	var routes []solution.Route
	for stop := 1; stop < 9; stop++ {
		routes = append(routes, solution.Route{Visits: []solution.Visit{{Stop: stop, Quantity: 5}, {Stop: stop + 1, Quantity: 5}}})
	}
	p.Stops[9].Demand = 10
	routes = append(routes, solution.Route{Visits: []solution.Visit{{Stop: 9, Quantity: 5}}}, solution.Route{Visits: []solution.Visit{{Stop: 0, Quantity: 5}}})
	// The road from the depot to stop 1 is 7 km longer than the way by stop 0.
	p.Travel.Matrix[0][2] = problem.Leg{Metres: 27_000, Seconds: 1200}
	a := newAnnealer(p)
	a.Load(t.Context(), routes)
	before := a.Record().Score
	a.TakeShortcuts(t.Context())
	best := a.Record()
	if solvertest.Check(t, p, best); best.Score.Cost != before.Cost-7 || best.Score.Unserved != 0 {
		t.Errorf("the score went from %+v to %+v, want 7 less", before, best.Score)
	}
}
