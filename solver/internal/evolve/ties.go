package evolve

import (
	"context"

	"github.com/atoll-routing/atoll/internal/solution"
)

// startBreakingTies takes up the best routes, to find among those of their cost the ones with the fewest
// visits, the least time on duty and the least distance.
func (s *Search) startBreakingTies(ctx context.Context) {
	s.takeRecord()
	s.judgeBest(s.best.Solution)
	s.child = child{breaksTies: true, best: s.best}
	s.annealer.Load(ctx, s.best.Routes)
	s.annealer.Retime(ctx)
}

func (s *Search) breakTies(ctx context.Context) {
	c := &s.child
	s.budget.spentOnTies++
	c.phase += 1 / min(s.budget.ties, max(s.budget.left, 1))
	// The last generations take no step back.
	s.annealer.BreakTies(ctx, tieTolerance*max(1-1.25*c.phase, 0))
	s.judgeBest(s.annealer.Current())
	s.tiesUnbroken = false
}

// judgeBest keeps routes that are no worse than the best, along with their effort.
func (s *Search) judgeBest(routes solution.Solution) {
	if judged, err := solution.Judge(s.model.Routes.Problem, routes); err == nil && !s.best.Beats(judged) {
		s.best = judged
	}
}
