package savings

import (
	"sort"

	"github.com/atoll-routing/atoll/solver/internal/route"
)

// order is what a stop still waits for.
type order struct {
	quantity, visits int64
	// least is the smallest quantity that a visit may bring.
	least int64
}

func (o order) isOpen() bool { return o.quantity >= o.least && o.visits > 0 }

// portion returns the next loads of an order that fills a vehicle of the size. They are full,
// unless that would leave a rest too small to deliver.
func (o order) portion(size int64) (quantity, copies int64) {
	trips := (o.quantity-1)/size + 1
	spare := o.quantity - trips*o.least
	switch rest := o.quantity % size; {
	case rest == 0 || rest >= o.least || trips > o.visits || o.quantity/trips < o.least:
		return size, min(o.quantity/size, o.visits)
	case spare >= size-o.least:
		return size, spare / (size - o.least)
	case spare > 0:
		return o.least + spare, 1
	}
	return o.least, trips - 1
}

// largestThatFits returns the largest quantity from least to most that fits, or 0. Whatever is
// less than a quantity that fits must fit too.
func largestThatFits(least, most int64, fits func(quantity int64) bool) int64 {
	switch {
	case least > most:
		return 0
	case fits(most):
		return most
	case least == most || !fits(least):
		return 0
	}
	return least + int64(sort.Search(int(most-least-1), func(i int) bool { return !fits(least + 1 + int64(i)) }))
}

// measureFullLoads returns, by vehicle type, the most that a trip of its own can bring the stop. A
// type that can bring the whole order counts with its capacity.
func (b *builder) measureFullLoads(stop int) []int64 {
	s, sizes := &b.p.Stops[stop], make([]int64, len(b.p.Types))
	for vehicle := range b.p.Types {
		if !b.direct[stop].Has(vehicle) {
			continue
		}
		capacity := b.fleet.capacity(vehicle)
		sizes[vehicle] = largestThatFits(s.LeastDelivery(), min(capacity, s.Demand), func(quantity int64) bool {
			return b.fleet.quote(b.visit(stop, quantity), vehicle).ok
		})
		if sizes[vehicle] == s.Demand {
			sizes[vehicle] = capacity
		}
	}
	return sizes
}

// fullLoad returns what fills a type that can serve the stop on a trip of its own.
func (b *builder) fullLoad(stop, vehicle int) int64 {
	if b.fullLoads[stop] == nil {
		return b.fleet.capacity(vehicle)
	}
	return b.fullLoads[stop][vehicle]
}

// largestLoad returns the largest full load of any available type for the stop, or 0.
func (b *builder) largestLoad(stop int) (size int64) {
	if b.fullLoads[stop] == nil {
		return b.fleet.largest(b.direct[stop])
	}
	for vehicle, full := range b.fullLoads[stop] {
		if b.fleet.available.Has(vehicle) {
			size = max(size, full)
		}
	}
	return size
}

// visit returns the segment of one visit, which lasts until the next call.
func (b *builder) visit(stop int, quantity int64) *route.Segment {
	return b.model.Visit(&b.scratch, stop, quantity)
}
