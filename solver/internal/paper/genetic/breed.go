package genetic

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/tuning"
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

// breeder makes genes: at random, from a solution, or from parents.
type breeder struct {
	params tuning.Genetic
	rng    *rand.Rand
	// routes and positions are the paper's R and T, the size of the table.
	routes, positions int
	// randomLength is how many positions of each route a random individual fills.
	randomLength int
	types        int
	// stops lists the values that a position can take.
	stops []int32
}

// newBreeder sizes the table from the savings solution, so that every island has the same one.
func newBreeder(p *problem.Problem, model *route.Segments, params tuning.Genetic, rng *rand.Rand, baseline solution.Solution) *breeder {
	b := &breeder{params: params, rng: rng, types: len(p.Types), stops: servable(p, model, baseline)}
	trips, longest, visits := len(baseline.Routes), 0, 0
	for _, r := range baseline.Routes {
		longest, visits = max(longest, len(r.Visits)), visits+len(r.Visits)
	}
	spare := trips / 10
	if params.Start == tuning.StartRandom {
		// Random routes are poorly filled, so it takes many more to meet the demand.
		spare = trips
	}
	b.routes, b.positions = min(trips+spare+2, problem.MaxTrips), longest+2
	b.randomLength = min(b.positions, 4*visits/b.routes+1)
	return b
}

// servable lists the stops with demand that the baseline visits or a trip of their own could. A gene
// for any other would all but surely break a rule.
func servable(p *problem.Problem, model *route.Segments, baseline solution.Solution) []int32 {
	reached := make([]bool, len(p.Stops))
	for _, r := range baseline.Routes {
		for _, visit := range r.Visits {
			reached[visit.Stop] = true
		}
	}
	var stops []int32
	for stop := range p.Stops {
		for vehicle := 0; vehicle < len(p.Types) && !reached[stop]; vehicle++ {
			_, reached[stop] = model.Cost(model.Stop(stop), vehicle)
		}
		if reached[stop] && p.Stops[stop].Demand > 0 {
			stops = append(stops, int32(stop))
		}
	}
	return stops
}

func (b *breeder) randomStop() int32 { return b.stops[b.rng.IntN(len(b.stops))] }

func (b *breeder) randomType() uint8 { return uint8(b.rng.IntN(b.types)) }

func (b *breeder) randomize(in *individual) {
	in.routes, in.stops = in.routes[:0], in.stops[:0]
	for range b.routes {
		in.routes = append(in.routes, tour{vehicle: b.randomType(), length: int32(b.randomLength)})
		for range b.randomLength {
			in.stops = append(in.stops, b.randomStop())
		}
	}
}

// encode writes as many of a solution's routes as the table holds.
func (b *breeder) encode(in *individual, s solution.Solution) {
	in.routes, in.stops = in.routes[:0], in.stops[:0]
	for _, r := range s.Routes[:min(len(s.Routes), b.routes)] {
		in.routes = append(in.routes, tour{vehicle: uint8(r.Type), length: int32(len(r.Visits))})
		for _, visit := range r.Visits {
			in.stops = append(in.stops, int32(visit.Stop))
		}
	}
	for len(in.routes) < b.routes {
		in.routes = append(in.routes, tour{vehicle: b.randomType()})
	}
}

// breed makes a child of a population that is sorted fittest first.
func (b *breeder) breed(ctx context.Context, child *individual, population []*individual) {
	if parent := b.pick(population); b.rng.Float64() < b.params.Crossover {
		child.splice(parent, b.pick(population), 1+b.rng.IntN(b.routes-1))
	} else {
		child.splice(parent, parent, 0)
	}
	b.mutateGenes(ctx, child)
	if len(child.stops) > 0 && b.rng.Float64() < b.params.Swap {
		b.swapWithin(child)
	}
	if len(child.stops) > 0 && b.rng.Float64() < b.params.Swap {
		b.swapBetween(child)
	}
}

func (b *breeder) pick(population []*individual) *individual {
	if b.params.Selection == tuning.SelectElite {
		return population[b.rng.IntN(min(b.params.Parents, len(population)))]
	}
	// Fitness is the inverse of the utility. An individual drawn evenly is accepted in proportion
	// to it, which is a roulette wheel without the sums.
	for {
		if in := population[b.rng.IntN(len(population))]; b.rng.Float64()*in.utility <= population[0].utility {
			return in
		}
	}
}

// mutateGenes gives each gene of the table a random value with chance Pm. It draws the gaps
// between those genes, since they are rare.
func (b *breeder) mutateGenes(ctx context.Context, in *individual) {
	if b.params.Mutation == 0 {
		return
	}
	row, rate := b.positions+1, -math.Log1p(-b.params.Mutation)
	gap := func() float64 { return math.Floor(b.rng.ExpFloat64() / rate) }
	for gene := gap(); gene < float64(b.routes*row) && ctx.Err() == nil; gene += 1 + gap() {
		b.mutateGene(in, int(gene)/row, int(gene)%row)
	}
}

// mutateGene changes a route's vehicle, which is gene 0, or one of its positions.
func (b *breeder) mutateGene(in *individual, index, gene int) {
	r := &in.routes[index]
	if gene == 0 {
		r.vehicle, r.assessed = b.randomType(), false
		return
	}
	at := in.start(index) + gene - 1
	if gene <= int(r.length) {
		in.remove(index, at)
	} else {
		at = b.emptyPosition(in, index)
	}
	// The empty value is as likely as any one stop.
	if b.rng.IntN(len(b.stops)+1) > 0 {
		in.insert(index, at, b.randomStop())
	}
}

// emptyPosition returns where a stop goes that fills an empty position. Those are not stored, and
// may lie anywhere in the row.
func (b *breeder) emptyPosition(in *individual, index int) int {
	return in.start(index) + b.rng.IntN(int(in.routes[index].length)+1)
}

// swapWithin swaps a random visit with a random one of the same route.
func (b *breeder) swapWithin(in *individual) {
	at := b.rng.IntN(len(in.stops))
	index, start := in.routeAt(at)
	if other := start + b.rng.IntN(int(in.routes[index].length)); other != at {
		in.stops[at], in.stops[other] = in.stops[other], in.stops[at]
		in.routes[index].assessed = false
	}
}

// swapBetween swaps a random visit with a random position of another route. If that position is
// empty, the visit moves.
func (b *breeder) swapBetween(in *individual) {
	at := b.rng.IntN(len(in.stops))
	from, _ := in.routeAt(at)
	to := (from + 1 + b.rng.IntN(b.routes-1)) % b.routes
	if position := b.rng.IntN(b.positions); position < int(in.routes[to].length) {
		other := in.start(to) + position
		in.stops[at], in.stops[other] = in.stops[other], in.stops[at]
		in.routes[from].assessed, in.routes[to].assessed = false, false
		return
	}
	stop := in.stops[at]
	in.remove(from, at)
	in.insert(to, b.emptyPosition(in, to), stop)
}
