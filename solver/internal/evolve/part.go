package evolve

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/atoll-routing/atoll/internal/migration"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/internal/evolve/region"
	"github.com/atoll-routing/atoll/solver/internal/search"
	"github.com/atoll-routing/atoll/solver/problem"
)

// regionCount is the number of regions for some islands. If it is less, several take the same region.
func regionCount(s solution.Solution, islands int) int {
	return min(islands, region.Vehicles(s.Routes)/fewestVehicles, s.VisitCount()/fewestVisits)
}

// dealLength returns the generations that a deal lasts, in a run of some generations whose token takes
// some for a lap.
func dealLength(visits int, lap, run float64) int {
	// The larger a region, the longer each stop takes to lay out, and the fewer lie at a border and wait for the next deal.
	size := float64(visits) / largeRegion
	moves := dealMoves * float64(visits) * (1 + size*size)
	return int(math.Ceil(min(max(moves/search.MovesPerGeneration, run/mostDeals, lapsPerDeal*lap), max(run/fewestDeals, 1), math.MaxInt32)))
}

// part is the region that an island was dealt. It never changes.
type part struct {
	*region.Region
	deal  *migration.Token
	index int
	model *search.Model
}

// cross returns some routes of the part, with whatever another island has done better in a division.
func (p *part) cross(d region.Division, routes []problem.Route, rng *rand.Rand) []problem.Route {
	theirs, ok := p.Routes(d)
	if !ok {
		return routes
	}
	a := search.NewAnnealer(p.model, rng)
	a.Load(context.Background(), theirs)
	a.Absorb(routes)
	return a.Record().Routes
}

// regionRun is the annealing of a part.
type regionRun struct {
	*part
	annealer *search.Annealer
	// routes are the last feasible ones.
	routes      []problem.Route
	generations int
}

// newRegionRun returns nil if the region has nothing to anneal.
func newRegionRun(ctx context.Context, whole *search.Model, deal *migration.Token, index int, rng *rand.Rand) *regionRun {
	d := divisionOf(deal)
	r := region.Cut(whole.Routes.Problem, d, index)
	routes, _ := r.Routes(d)
	if len(routes) == 0 {
		return nil
	}
	model := whole.Part(r.Problem, r.Stops, r.Taken, solution.Solution{Routes: routes})
	s := &regionRun{part: &part{Region: r, deal: deal, index: index, model: model}, annealer: search.NewAnnealer(model, rng), routes: routes}
	s.annealer.Load(ctx, routes)
	return s
}

// anneal makes a generation of moves. It keeps the best routes of that generation, not the best ever: the
// annealing must go on from where it is, or every deal would quench it.
func (s *regionRun) anneal(ctx context.Context, temperature, phase float64) {
	a := s.annealer
	if phase < keepRecordFrom {
		a.ForgetRecord()
	}
	a.Pooling = phase >= poolFrom
	a.Anneal(ctx, temperature, phase)
	s.generations++
	s.takeRecord()
}

func (s *regionRun) takeRecord() {
	if s.annealer.RecordBeats(solution.Scored{Score: search.NoScore}) {
		s.routes = s.annealer.Record().Routes
	}
}

// recombine improves the routes by set partitioning, over all that the island has seen in this region.
func (s *regionRun) recombine(ctx context.Context, whole *search.Annealer, effort int, rng *rand.Rand) {
	a := s.annealer
	a.TakePool(whole, s.StopOf)
	// The ring takes the region as it is, even from an island that is leaving, so it must be loaded whole.
	a.Load(context.WithoutCancel(ctx), s.routes)
	a.Recombine(ctx, effort, rng)
	s.takeRecord()
}
