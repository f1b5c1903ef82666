package savings

import (
	"cmp"
	"context"
	"iter"
	"math"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

const (
	// pairsPerList is about how many pairs one savings list prices, for a fleet of few types.
	// Where there are more, it takes each stop's nearest neighbours.
	pairsPerList                 = 200_000
	minNeighbours, maxNeighbours = 8, 100
	// pairWork is the effort of listing and sorting a pair, its pricing aside.
	pairWork = 60
	// maxSweeps bounds the lists of one merge. A later list links chains whose ends were too far
	// apart for an earlier one.
	maxSweeps = 3
	// checkEvery is how many pairs pass between looks at the context.
	checkEvery = 256
)

// saving is the money saved by linking two stops, as it stood when the list was made.
type saving struct {
	amount float64
	metres int64
	i, j   int32
}

// merge joins chains in the order of their savings.
func (b *builder) merge(ctx context.Context, first bool) {
	// Each type is priced in turn, so a fleet of many gets shorter lists.
	budget := pairsPerList / (1 + len(b.p.Types)/8)
	for sweep := range maxSweeps {
		ends := b.chains.ends()
		pairs := len(ends) * (len(ends) - 1) / 2
		var list []saving
		switch {
		case first && sweep == 0:
			list = b.openingList(ctx, ends, budget)
		case sweep == 0 && b.model.Work >= b.patience/2 && b.opening != nil:
			list = b.opening.list
		case b.model.Work < b.patience:
			list = b.list(ctx, b.pairs(ends, budget))
		}
		if joined := b.joinAll(ctx, list); joined == 0 || pairs <= budget {
			return
		}
	}
}

func (b *builder) openingList(ctx context.Context, ends []int32, budget int) []saving {
	if b.opening == nil {
		list := b.list(ctx, b.pairs(ends, budget))
		if ctx.Err() != nil {
			return nil
		}
		b.opening = &opening{list: list, work: b.model.Work}
	}
	b.model.Work = b.opening.work
	return b.opening.list
}

// pairs yields each pair of the stops once or, if those are more than the budget, the near ones.
func (b *builder) pairs(stops []int32, budget int) iter.Seq2[int32, int32] {
	if len(stops)*(len(stops)-1)/2 > budget {
		k := min(max(budget/len(stops), minNeighbours), maxNeighbours)
		b.model.Work += neighbourWork(b.p, len(stops), k)
		return nearPairs(b.p, stops, k)
	}
	return func(yield func(int32, int32) bool) {
		for n, i := range stops {
			for _, j := range stops[:n] {
				if !yield(i, j) {
					return
				}
			}
		}
	}
}

// neighbourWork estimates the effort of finding the k nearest for each of n stops.
func neighbourWork(p *problem.Problem, n, k int) int {
	if p.Travel.Matrix != nil {
		return min(n*n, passWork/4)
	}
	return 2 * n * int(math.Sqrt(float64(n*k)))
}

// nearPairs yields every stop's nearest neighbour first, so that a list cut short leaves none out.
func nearPairs(p *problem.Problem, stops []int32, k int) iter.Seq2[int32, int32] {
	only := *p
	only.Stops = make([]problem.Stop, len(p.Stops))
	for _, stop := range stops {
		only.Stops[stop].Demand = 1
	}
	near := only.Neighbours(k)
	return func(yield func(int32, int32) bool) {
		for rank := range len(near[stops[0]]) {
			for _, i := range stops {
				j := near[i][rank]
				// The pair may have come from the other side: at a better rank, or at this one.
				seen := slices.Contains(near[j][:rank], i) || near[j][rank] == i && j < i
				if !seen && !yield(max(i, j), min(i, j)) {
					return
				}
			}
		}
	}
}

// list returns the links worth making, largest saving first.
func (b *builder) list(ctx context.Context, pairs iter.Seq2[int32, int32]) []saving {
	var list []saving
	// Half of the effort that is left is kept for making them.
	seen, limit := 0, (b.model.Work+b.patience)/2
	for i, j := range pairs {
		if seen++; seen%checkEvery == 0 && ctx.Err() != nil {
			return nil
		}
		if b.model.Work += pairWork; b.model.Work >= limit {
			break
		}
		if amount, worth := b.weigh(i, j); worth {
			list = append(list, saving{amount: amount, metres: b.chains.trial.forward.Metres, i: i, j: j})
		}
	}
	slices.SortFunc(list, func(x, y saving) int {
		if x.amount != y.amount {
			return cmp.Compare(y.amount, x.amount)
		}
		return cmp.Or(cmp.Compare(x.metres, y.metres), cmp.Compare(x.i, y.i), cmp.Compare(x.j, y.j))
	})
	return list
}

// weigh tries a link, and returns what it saves and whether to make it.
func (b *builder) weigh(i, j int32) (amount float64, worth bool) {
	if !b.chains.areEnds(i, j) || !b.chains.try(i, j) {
		return 0, false
	}
	x, y, joined := b.chains.endingAt[i], b.chains.endingAt[j], &b.chains.trial
	switch {
	case !joined.ok:
		// Two chains that no vehicle can drive lose nothing, and may be parts of a longer way round.
		return 0, !x.ok && !y.ok
	case !x.ok || !y.ok:
		// Serving a stop that cannot be served alone comes before any money.
		return math.MaxFloat64, true
	}
	amount = x.cost + y.cost - joined.cost
	return amount, amount > 0 || b.packing
}

func (b *builder) joinAll(ctx context.Context, list []saving) (joined int) {
	seen := 0
	for s := range b.turns(list) {
		if seen++; seen%checkEvery == 0 && ctx.Err() != nil {
			return 0
		}
		if b.model.Work++; b.model.Work >= b.patience {
			break
		}
		if _, worth := b.weigh(s.i, s.j); worth && (b.rng == nil || b.rng.Float64() < b.params.PH) {
			b.chains.keep(s.i, s.j)
			joined++
		}
	}
	return joined
}

// turns yields the savings in order or, by Moraga's rule, now and then one that is nearly as large
// as the largest left.
func (b *builder) turns(list []saving) iter.Seq[saving] {
	if b.rng == nil || b.params.Priority == 1 {
		return slices.Values(list)
	}
	return func(yield func(saving) bool) {
		done := make([]bool, len(list))
		var restricted []int
		for head, admitted := 0, 0; head < len(list); {
			if done[head] || !b.chains.areEnds(list[head].i, list[head].j) {
				done[head] = true
				head++
				continue
			}
			least := list[head].amount - b.params.Restriction*math.Abs(list[head].amount)
			for ; admitted < len(list) && list[admitted].amount >= least; admitted++ {
				restricted = append(restricted, admitted)
			}
			next := head
			if b.rng.Float64() >= b.params.Priority {
				next, restricted = b.draw(list, restricted, done)
			}
			done[next] = true
			if !yield(list[next]) {
				return
			}
		}
	}
}

// draw takes a saving that can still be made out of the restricted list, which holds at least one.
func (b *builder) draw(list []saving, restricted []int, done []bool) (drawn int, rest []int) {
	for {
		at, last := b.rng.IntN(len(restricted)), len(restricted)-1
		drawn, restricted[at] = restricted[at], restricted[last]
		restricted = restricted[:last]
		if !done[drawn] && b.chains.areEnds(list[drawn].i, list[drawn].j) {
			return drawn, restricted
		}
	}
}
