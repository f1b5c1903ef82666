package savings

import (
	"slices"

	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

// settle ends a pass that cannot afford to draft again, in time linear in the visits. A draft whose
// type has run out takes another; failing that, its stops are shared among smaller vehicles.
func (b *builder) settle(drafts []draft) {
	_, scarce := b.scarcest(drafts)
	b.short = b.short || scarce
	b.sortByNeed(drafts, scarce)
	var segment route.Segment
	var rest []int
	listed := make([]bool, len(b.orders))
	list := func(stop int) {
		if !listed[stop] {
			rest, listed[stop] = append(rest, stop), true
		}
	}
	for _, d := range drafts {
		for ; d.copies > 0 && b.isWanted(d.tour) && b.rehire(&d.tour, &segment); d.copies-- {
			b.dispatch(d.tour)
		}
		for i := 0; i < len(d.Visits) && d.copies > 0; i++ {
			b.sendFullLoads(d.Visits[i].Stop, &segment)
			list(d.Visits[i].Stop)
		}
	}
	// Last come the stops that were in no draft.
	for stop := range b.orders {
		list(stop)
	}
	for len(rest) > 0 && len(b.tours) < problem.MaxTrips {
		if !b.orders[rest[0]].isOpen() || !b.fillTrip(rest, &segment) {
			rest = rest[1:]
		}
	}
}

// isWanted reports whether there may be one more trip, and its stops still wait for what it brings.
func (b *builder) isWanted(t tour) bool {
	return len(b.tours) < problem.MaxTrips && !slices.ContainsFunc(t.Visits, func(visit problem.Visit) bool {
		o := b.orders[visit.Stop]
		return o.visits == 0 || o.quantity < visit.Quantity
	})
}

func (b *builder) sendFullLoads(stop int, segment *route.Segment) {
	for o := &b.orders[stop]; o.isOpen() && len(b.tours) < problem.MaxTrips; {
		if o.quantity < b.largestLoad(stop) || !b.fillTrip([]int{stop}, segment) {
			return
		}
	}
}

// rehire reports whether the tour has a vehicle, after giving it another if its type has run out.
func (b *builder) rehire(t *tour, segment *route.Segment) bool {
	if b.fleet.available.Has(t.Type) {
		return true
	}
	b.sum(segment, t.Visits)
	o := b.fleet.smallest(segment, t.load)
	if o.ok {
		t.Type, t.cost = o.vehicle, o.cost
	}
	return o.ok
}

// sum makes the segment that of the visits.
func (b *builder) sum(segment *route.Segment, visits []problem.Visit) {
	segment.Set(b.visit(visits[0].Stop, visits[0].Quantity))
	for _, visit := range visits[1:] {
		b.model.Append(segment, visit.Stop, visit.Quantity)
	}
}

// fillTrip loads the largest vehicle that can serve the first stop for as many of the stops in turn
// as it can reach. It reports false if no vehicle is left for that stop.
func (b *builder) fillTrip(stops []int, segment *route.Segment) bool {
	first := stops[0]
	size, load := b.largestLoad(first), b.orders[first].quantity
	if size == 0 {
		return false
	}
	if load > size {
		load, _ = b.orders[first].portion(size)
	}
	segment.Set(b.visit(first, load))
	o := b.fleet.smallest(segment, size)
	t := tour{Route: problem.Route{Type: o.vehicle, Visits: []problem.Visit{{Stop: first, Quantity: load}}}, load: load, cost: o.cost}
	for _, stop := range stops[1:] {
		quantity := min(b.fleet.capacity(t.Type)-t.load, b.orders[stop].quantity)
		if quantity < b.orders[stop].least || !b.orders[stop].isOpen() {
			break
		}
		b.model.Append(segment, stop, quantity)
		if o = b.fleet.quote(segment, t.Type); !o.ok {
			break
		}
		t.Visits, t.load, t.cost = append(t.Visits, problem.Visit{Stop: stop, Quantity: quantity}), t.load+quantity, o.cost
	}
	b.dispatch(t)
	return true
}
