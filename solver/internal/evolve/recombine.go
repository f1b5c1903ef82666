package evolve

import "context"

// allowance is the effort that set partitioning may spend. It is earned by moves, not by the clock,
// so that a run can be repeated.
type allowance struct {
	// share grows while recombining pays, and shrinks while it does not.
	share float64
	// spentAt is the annealer's count of moves when the allowance was last spent.
	spentAt uint64
}

// recombine improves the annealer's solution with routes from its pool, if enough effort is earned.
func (s *Search) recombine(ctx context.Context) {
	a, earned := s.annealer, &s.recombining
	effort := int(earned.share * effortPerMove * float64(a.Moves()-earned.spentAt))
	pricing := a.PricingEffort()
	if isLast := s.child.phase >= 1 && s.budget.left < s.budget.offspring; effort < pricing && !isLast {
		return
	}
	if a.Recombine(ctx, max(effort-pricing/2, effort/2), s.rng) {
		earned.share = min(earned.share*1.3, recombineShare*2)
	} else {
		earned.share = max(earned.share*0.6, recombineShare/4)
	}
	earned.spentAt = a.Moves()
}
