package evolve

import (
	"context"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/atoll-routing/atoll/internal/migration"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/internal/evolve/region"
	"github.com/atoll-routing/atoll/solver/internal/island"
	"github.com/atoll-routing/atoll/solver/internal/search"
)

// mostCalls is how many rounds in a row may come to nothing before an island goes on alone.
const mostCalls = 2

// Team says how a search takes part in a ring, whose islands divide a large plan and share the breeding of any other.
type Team struct {
	Relay migration.Relay
	// ID is unique in the ring. Island 0 begins the first round.
	ID uint64
	// Counted is true if the run is limited by generations. Waiting then costs none, so islands wait for each other.
	Counted bool
	// Patience is how long a token may be overdue before it counts as lost.
	Patience time.Duration
	// Size counts the islands that are in the ring now. If it is nil, the search breeds as if it were alone.
	Size func() int
}

// Join makes the search one of a team, and must come before its first Step. The function that it returns
// relays tokens until its context is done. Call Leave after the last Step.
func (s *Search) Join(team Team) (relay func(context.Context)) {
	if team.Size != nil {
		s.ringSize = team.Size
	}
	p := s.model.Routes.Problem
	m := &member{
		Team: team, problem: p, dealt: make(chan struct{}, 1), heardAt: time.Now(), deals: team.ID == 0,
		// The search's own draws stay those of an island alone.
		rng: rand.New(rand.NewPCG(s.annealer.Rand().State, team.ID)),
	}
	if s.model.Routes.StopCount() < fewestDividedStops || !region.Separable(p) {
		return func(context.Context) {}
	}
	s.member = m
	return func(ctx context.Context) {
		for {
			select {
			case <-ctx.Done():
				return
			case token := <-team.Relay.Tokens():
				m.receive(token)
			}
		}
	}
}

// Leave tells the team that the search has made its last Step.
func (s *Search) Leave() {
	if s.member != nil {
		s.member.end()
	}
}

// annealRegion is Step for an island that has been dealt a region.
func (s *Search) annealRegion(ctx context.Context, clock island.Clock) {
	c, regions := &s.child, len(s.regional.deal.Returned)
	s.regional.annealer.SlackRefund = s.cooling.slackRefund(c, regions)
	s.regional.anneal(ctx, s.cooling.temperature(c, regions), c.phase)
	s.unspent++
	if c.phase < 1 {
		c.advance(&s.budget, true)
		c.phase = min(c.phase, 1)
	}
	// The regions must be recombined before they are handed in.
	if s.regional.generations == s.regional.deal.Generations && c.phase >= c.recombinedAt+regionRecombineEvery || c.phase >= 1 && c.recombinedAt < 1 {
		s.regional.recombine(ctx, s.annealer, s.effortFor(search.MovesPerGeneration*s.unspent), s.rng)
		c.recombinedAt, s.unspent = c.phase, 0
	}
	s.confer(ctx)
	if s.regional == nil && c.phase >= 1 {
		s.finish(ctx, clock)
	}
}

func (s *Search) work() work {
	b := &s.budget
	w := work{phase: s.child.phase, spent: b.spent, left: b.left}
	// The first generation cannot tell how long the run is. Which orders to leave out is a question for the whole plan.
	w.divides = s.isInFirstAnnealing() && s.child.alone && b.spent > 1 && (s.regional != nil || !s.annealer.IsShort())
	if s.regional != nil {
		w.part, w.routes = s.regional.part, s.regional.routes
		w.due = s.regional.generations >= s.regional.deal.Generations || w.phase >= 1
	} else {
		w.divides = w.divides && regionCount(s.best.Solution, 2) == 2 && (!s.emptying.isActive || w.phase > emptyingWholeUntil)
	}
	return w
}

// confer tells the team of a generation's work, and takes up what the team has decided.
func (s *Search) confer(ctx context.Context) {
	m := s.member
	if m == nil {
		return
	}
	w := s.work()
	routes := func() solution.Solution { return s.annealer.Record().Solution }
	m.report(w, routes)
	n := m.news()
	for m.Counted && (w.due || w.part == nil && w.divides && n.collecting) && n.deal == nil && n.calls <= mostCalls && ctx.Err() == nil {
		select {
		case <-ctx.Done():
		case <-m.dealt:
		case <-time.After(m.Patience / 4):
			m.report(w, routes)
		}
		n = m.news()
	}
	switch {
	case n.deal != nil:
		s.takeUp(ctx, n.deal)
	case s.regional != nil && (n.calls > mostCalls || w.phase >= 1 && w.left < s.budget.ties+2):
		s.resume(ctx, m.wholePlan())
		n = m.news()
	}
	if n.best != nil {
		s.keepIfBest(*n.best)
		if s.births == 1 && s.child.initial && w.part != nil && n.best.Beats(s.child.best) {
			s.child.best = *n.best
		}
	}
}

func (s *Search) takeUp(ctx context.Context, deal *migration.Token) {
	seat, last := slices.Index(deal.Members, s.member.ID), s.regional
	if last != nil {
		s.annealer.TakePool(last.annealer, func(stop int) int { return last.Stops[stop] })
	}
	var next *regionRun
	if regions := len(deal.Returned); regions > 0 && seat >= 0 && s.isInFirstAnnealing() {
		next = newRegionRun(ctx, s.model, deal, seat%regions, s.rng)
	}
	switch {
	case next != nil && last != nil:
		next.annealer.TakeOverloadPrice(last.annealer)
	case next != nil:
		next.annealer.TakeOverloadPrice(s.annealer)
	case last != nil:
		s.resume(ctx, deal.Routes)
	}
	if s.regional = next; next != nil {
		// A newcomer's own count of generations says nothing of how cool the others are.
		s.child.phase = max(s.child.phase, deal.Phase)
	}
	if next != nil || last != nil {
		s.member.report(s.work(), func() solution.Solution { return deal.Routes })
	}
}

// resume goes back to annealing the whole plan.
func (s *Search) resume(ctx context.Context, routes solution.Solution) {
	s.regional = nil
	s.annealer.Load(ctx, routes.Routes)
}
