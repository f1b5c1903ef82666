package savings

import (
	"cmp"
	"context"
	"slices"

	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

// insertionWork bounds the effort that one pass spends on its leftovers.
const insertionWork = passWork / 4

// insertion is a delivery added to a tour: at a position, or to the visit already there.
type insertion struct {
	tour, position int
	topUp          bool
	quantity       int64
	added          float64
}

func (in insertion) beats(other insertion) bool {
	return in.quantity > other.quantity || in.quantity == other.quantity && in.added < other.added
}

// inserter fits demand that got no trip into the room left on other trips.
type inserter struct {
	*builder
	// roomy lists the tours that are not full.
	roomy []int

	suffixes                     []route.Segment
	prefix, front, whole, single route.Segment
	visits                       []problem.Visit
}

func (b *builder) insertLeftovers(ctx context.Context) {
	var waiting []int
	for stop, o := range b.orders {
		if o.quantity > 0 {
			waiting = append(waiting, stop)
		}
	}
	if len(waiting) == 0 {
		return
	}
	slices.SortStableFunc(waiting, func(x, y int) int {
		return cmp.Or(cmp.Compare(b.rank(y), b.rank(x)), cmp.Compare(b.orders[y].quantity, b.orders[x].quantity))
	})
	in, limit := inserter{builder: b}, b.model.Work+insertionWork
	for i := range b.tours {
		if in.room(i) > 0 {
			in.roomy = append(in.roomy, i)
		}
	}
	// A stop that is placed may open the way to one that was tried before it.
	for placed := true; placed; {
		placed = false
		for _, stop := range waiting {
			for b.orders[stop].quantity > 0 && b.model.Work < limit && ctx.Err() == nil && in.place(stop) {
				placed = true
			}
		}
	}
}

func (in *inserter) room(index int) int64 {
	return in.fleet.capacity(in.tours[index].Type) - in.tours[index].load
}

// place makes the largest delivery to the stop that fits anywhere, at the least cost.
func (in *inserter) place(stop int) bool {
	var best insertion
	for _, index := range in.roomy {
		in.model.Work += 2
		if quantity := min(in.orders[stop].quantity, in.room(index)); quantity >= best.quantity {
			if found, ok := in.largest(index, stop, quantity); ok && found.beats(best) {
				best = found
			}
		}
	}
	if best.quantity == 0 {
		return false
	}
	t := &in.tours[best.tour]
	t.Visits = slices.Clone(t.Visits)
	if !best.topUp {
		t.Visits = slices.Insert(t.Visits, best.position, problem.Visit{Stop: stop})
		in.orders[stop].visits--
	}
	t.Visits[best.position].Quantity += best.quantity
	t.load, t.cost = t.load+best.quantity, t.cost+best.added
	in.orders[stop].quantity -= best.quantity
	in.roomy = slices.DeleteFunc(in.roomy, func(index int) bool { return in.room(index) == 0 })
	return true
}

// largest returns the largest delivery, up to a quantity, that a tour can take.
func (in *inserter) largest(index, stop int, most int64) (best insertion, found bool) {
	t, o := &in.tours[index], in.orders[stop]
	if !in.model.Stop(stop).Types.Has(t.Type) {
		return best, false
	}
	in.model.Work += len(t.Visits)
	if at := slices.IndexFunc(t.Visits, func(v problem.Visit) bool { return v.Stop == stop }); at >= 0 {
		return in.topUp(index, at, most)
	}
	if o.visits == 0 || most < o.least || len(t.Visits) == in.p.Types[t.Type].MaxStops {
		return best, false
	}
	in.sumSuffixes(t.Visits)
	if in.model.Varies(stop) {
		most = largestThatFits(o.least, most, func(quantity int64) bool {
			_, fits := in.cheapest(index, stop, quantity)
			return fits
		})
	}
	if most == 0 {
		return best, false
	}
	// Enough is left for another visit. If none can be made, this one is topped up again.
	if most < o.quantity && o.quantity >= 2*o.least && o.visits > 1 {
		most = min(most, o.quantity-o.least)
	}
	return in.cheapest(index, stop, most)
}

// topUp adds as much as it can, up to a quantity, to a visit.
func (in *inserter) topUp(index, at int, most int64) (best insertion, found bool) {
	t := &in.tours[index]
	best = insertion{tour: index, position: at, topUp: true, quantity: most}
	if !in.model.Varies(t.Visits[at].Stop) {
		return best, true
	}
	in.visits = append(in.visits[:0], t.Visits...)
	with := func(quantity int64) offer {
		in.visits[at].Quantity = t.Visits[at].Quantity + quantity
		in.sum(&in.whole, in.visits)
		return in.fleet.quote(&in.whole, t.Type)
	}
	best.quantity = largestThatFits(1, most, func(quantity int64) bool { return with(quantity).ok })
	best.added = with(best.quantity).cost - t.cost
	return best, best.quantity > 0
}

// cheapest finds the best position for a new visit, on the tour whose suffixes are summed.
func (in *inserter) cheapest(index, stop int, quantity int64) (best insertion, found bool) {
	t, single := &in.tours[index], in.model.Visit(&in.single, stop, quantity)
	for position := range len(t.Visits) + 1 {
		cost, ok := in.model.Cost(in.with(t.Visits, position, single), t.Type)
		if ok && (!found || cost-t.cost < best.added) {
			best, found = insertion{tour: index, position: position, quantity: quantity, added: cost - t.cost}, true
		}
	}
	return best, found
}

func (in *inserter) sumSuffixes(visits []problem.Visit) {
	for len(in.suffixes) < len(visits) {
		in.suffixes = append(in.suffixes, route.Segment{})
	}
	last := len(visits) - 1
	in.suffixes[last].Set(in.visit(visits[last].Stop, visits[last].Quantity))
	for i := last - 1; i >= 0; i-- {
		in.model.Join(&in.suffixes[i], in.visit(visits[i].Stop, visits[i].Quantity), &in.suffixes[i+1])
	}
}

// with returns the visits with one more stop at a position. Positions must be asked for in order.
func (in *inserter) with(visits []problem.Visit, position int, single *route.Segment) *route.Segment {
	switch position {
	case 0:
		in.model.Join(&in.whole, single, &in.suffixes[0])
		return &in.whole
	case 1:
		in.prefix.Set(in.visit(visits[0].Stop, visits[0].Quantity))
	default:
		in.model.Append(&in.prefix, visits[position-1].Stop, visits[position-1].Quantity)
	}
	in.model.Join(&in.front, &in.prefix, single)
	if position == len(visits) {
		return &in.front
	}
	in.model.Join(&in.whole, &in.front, &in.suffixes[position])
	return &in.whole
}
