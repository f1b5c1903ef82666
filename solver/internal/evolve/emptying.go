package evolve

import (
	"context"
	"math"

	"github.com/atoll-routing/atoll/solver/internal/island"
	"github.com/atoll-routing/atoll/solver/internal/search"
	"github.com/atoll-routing/atoll/solver/problem"
)

// emptying is an island's effort to do with fewer vehicles, beside its annealing.
type emptying struct {
	emptier *search.Emptier
	// earned is in generations.
	earned float64
	// fewestAbsent is the closest that the present try has come, and stalled counts its generations since.
	fewestAbsent int
	stalled      float64
	// isActive is true while the try has hope.
	isActive bool
}

// emptyVehicle spends a generation on that if one is due, and reports whether it did. The annealing goes on from what it finds.
func (s *Search) emptyVehicle(ctx context.Context, clock island.Clock) bool {
	e, a := &s.emptying, s.annealer
	if e.earned += s.model.Params.EmptyingShare; e.earned < 1 {
		return false
	}
	e.earned--
	worth := a.WorthOfEmptying()
	if worth == 0 || clock.Progress > emptyingUntil || s.child.settling || s.cooling.refund > 0 {
		return false
	}
	if e.emptier == nil {
		e.emptier = search.NewEmptier(s.model, s.rng)
	}
	if a.Vehicles() <= e.emptier.Vehicles() {
		e.start(ctx, a.Current().Routes)
	}
	if !e.isActive {
		return false
	}
	// Routes that have just lost a vehicle are rough, so they may cost a little more than those that they replace.
	if routes := e.work(ctx, s.cooling.temperature(&s.child, 1), a.Cost()+worth); routes != nil {
		s.takeRecord()
		s.start.Routes = routes
		a.Load(ctx, routes)
	}
	if e.stalled++; e.emptier.Absent() < e.fewestAbsent {
		e.fewestAbsent, e.stalled = e.emptier.Absent(), 0
	}
	e.isActive = e.isActive && e.stalled*float64(max(e.fewestAbsent, 2)) <= emptyingPatience*(s.budget.spent+s.budget.left)
	return true
}

func (e *emptying) start(ctx context.Context, routes []problem.Route) {
	e.isActive, e.fewestAbsent, e.stalled = e.emptier.Start(ctx, routes), math.MaxInt, 0
}

// work makes a generation of moves, and returns the routes with the fewest vehicles that it finds under a cost, if any.
func (e *emptying) work(ctx context.Context, temperature, dearest float64) (found []problem.Route) {
	for left := search.MovesPerGeneration; e.isActive && e.emptier.Work(ctx, &left, temperature, dearest); {
		found = e.emptier.Routes().Routes
		e.start(ctx, found)
		// Starting anew takes about a move for each trip.
		left -= len(found)
	}
	return found
}
