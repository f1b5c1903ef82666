package savings

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/tuning"
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

// passWork is the effort after which a pass joins no more trips, and settles for those that it has.
// It is counted as route.Segments.Work, so that the time is bounded on any problem and the result does
// not depend on the machine. Only plans of thousands of stops come near it.
const passWork = 100_000_000

// Solve plans a valid problem by the savings method. The routes are feasible and always the same.
// It serves optional stops too, whatever they cost, and takes no notice of previous trips, so its
// routes lack any that are locked.
func Solve(p *problem.Problem) solution.Scored {
	best, _ := newBuilder(p).baseline(context.Background())
	return best
}

// builder makes solutions one after another in the same memory.
type builder struct {
	p     *problem.Problem
	model *route.Segments
	fleet fleet
	// direct holds, for each stop, the types that can serve it on a trip of its own.
	direct []route.TypeSet
	// fullLoads holds, by vehicle type, what fills a trip to a stop. It is nil where capacities do.
	fullLoads [][]int64
	scratch   route.Segment
	// ranked says that some stop is optional or has a priority.
	ranked bool

	// requiredOnly leaves the optional stops out, so that a short fleet goes to the others.
	requiredOnly bool
	// packing joins trips even at a loss, to make a short fleet go further.
	packing bool
	// patience is the effort that a pass may spend: passWork, unless a test wants it to run out.
	patience int
	// opening is the savings list that every pass starts from, once it is known.
	opening *opening
	// params and rng steer a pass of Meta-RaPS. With no rng every saving is taken in turn.
	params tuning.MetaRaPS
	rng    *rand.Rand

	// The pass under way.
	orders []order
	tours  []tour
	chains chains
	// short says that some vehicle type has run out.
	short bool
}

type opening struct {
	list []saving
	// work is the effort of a pass up to the end of the list. Each pass is charged it alike.
	work int
}

// tour is a priced route. Tours share their visits, so a change makes a new list.
type tour struct {
	problem.Route
	load int64
	cost float64
}

func newBuilder(p *problem.Problem) *builder {
	model := route.NewSegments(p)
	b := &builder{
		p: p, model: model, fleet: newFleet(p, model), patience: passWork,
		direct: make([]route.TypeSet, len(p.Stops)), fullLoads: make([][]int64, len(p.Stops)), orders: make([]order, len(p.Stops)),
	}
	b.chains = newChains(model, &b.fleet, len(p.Stops))
	for stop := range p.Stops {
		for vehicle := range p.Types {
			if _, ok := model.Cost(model.Stop(stop), vehicle); ok {
				b.direct[stop] |= route.Only(vehicle)
			}
		}
		if model.Varies(stop) && p.Stops[stop].Demand > 0 {
			b.fullLoads[stop] = b.measureFullLoads(stop)
		}
		b.ranked = b.ranked || b.rank(stop) != 0
	}
	return b
}

// baseline runs the savings method, and again without the optional stops if they may have taken
// the place of others. It reports false if ctx ended it.
func (b *builder) baseline(ctx context.Context) (solution.Scored, bool) {
	all, finished := b.plainOrPacked(ctx)
	if !finished || all.Score.Unserved == 0 || !slices.ContainsFunc(b.p.Stops, func(s problem.Stop) bool { return s.Optional }) {
		return all, finished
	}
	packing, opening := b.packing, b.opening
	b.requiredOnly = true
	if required, finished := b.plainOrPacked(ctx); !finished || servesMore(required.Score, all.Score) {
		return required, finished
	}
	b.requiredOnly, b.packing, b.opening = false, packing, opening
	return all, true
}

// plainOrPacked runs a pass. If the fleet falls short and effort is left it tries packing too, and
// keeps to the better way from then on. It reports false if ctx ended it.
func (b *builder) plainOrPacked(ctx context.Context) (solution.Scored, bool) {
	b.packing, b.opening = false, nil
	if !b.pass(ctx) {
		return solution.Scored{}, false
	}
	plain, opening := b.solution(), b.opening
	if plain.Score.Unserved == 0 || !b.short || b.model.Work >= b.patience/2 {
		return plain, true
	}
	b.packing, b.opening = true, nil
	if !b.pass(ctx) {
		return solution.Scored{}, false
	}
	if b.score().Better(plain.Score) {
		return b.solution(), true
	}
	b.packing, b.opening = false, opening
	return plain, true
}

// pass builds one solution in b.tours, and reports false if ctx ended it.
//
// It drafts trips as if the types that are left had no limit. If one is asked for too often, it
// goes to the drafts that need it most, and the rest is drafted again without it.
func (b *builder) pass(ctx context.Context) bool {
	b.tours, b.model.Work, b.short = b.tours[:0], 0, false
	b.fleet.reset()
	for i := range b.p.Stops {
		s := &b.p.Stops[i]
		b.orders[i] = order{quantity: s.Demand, visits: cmp.Or(int64(s.MaxVisits), math.MaxInt64), least: s.LeastDelivery()}
		if s.Optional && b.requiredOnly {
			b.orders[i].quantity = 0
		}
	}
	for first, again := true, true; again && ctx.Err() == nil; first = false {
		began := b.model.Work
		drafts := b.draftFullLoads()
		b.merge(ctx, first)
		drafts = b.draftChains(drafts)
		// A round that ran out of effort half way would leave worse drafts than these.
		if round := b.model.Work - began; b.model.Work+round >= b.patience {
			b.settle(drafts)
			break
		}
		again = b.assign(drafts)
	}
	b.insertLeftovers(ctx)
	if b.ranked {
		b.withdrawParts()
	}
	return ctx.Err() == nil
}

func (b *builder) score() solution.Score {
	if b.ranked || b.p.ChangeCost > 0 {
		// The method does not weigh shortages and penalties, so it leaves them to the verifier.
		return solution.Inspect(b.p, b.routes()).Score
	}
	var score solution.Score
	for i := range b.tours {
		score.Cost += b.tours[i].cost
	}
	for _, o := range b.orders {
		score.Unserved += o.quantity
	}
	return score
}

func (b *builder) solution() solution.Scored {
	return solution.Scored{Solution: b.routes(), Score: b.score()}
}

func (b *builder) routes() solution.Solution {
	routes := make([]problem.Route, len(b.tours))
	for i := range b.tours {
		routes[i] = b.tours[i].Route
	}
	return solution.Solution{Routes: routes}
}
