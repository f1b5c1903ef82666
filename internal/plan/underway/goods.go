package underway

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// stock holds what no call has been given yet of each order.
type stock []Part

func (d *Day) newStock() stock {
	s := make(stock, len(d.Problem.Stops))
	for i := range s {
		order := &d.Problem.Stops[i]
		s[i] = Part{Order: i, Stop: order.ID, ID: order.Order, Quantity: order.Demand * d.Step, Pickup: order.Pickup * d.Step}
	}
	return s
}

// take gives out what it has of some goods, and returns that.
func (s stock) take(part Part) Part {
	left := &Part{}
	if part.Order != Gone {
		left = &s[part.Order]
	}
	part.Quantity, part.Pickup = min(part.Quantity, left.Quantity), min(part.Pickup, left.Pickup)
	left.Quantity, left.Pickup = left.Quantity-part.Quantity, left.Pickup-part.Pickup
	return part
}

func (s stock) takeAll(parts []Part) {
	for _, part := range parts {
		s.take(part)
	}
}

// settled returns what a call's refusals take off the orders. A transfer that was not handed over is still to be fetched.
func (d *Day) settled(c *Call) []Part {
	return slices.DeleteFunc(slices.Clone(c.Refused), func(part Part) bool {
		return part.Order == Gone || d.Problem.Stops[part.Order].CollectsTransfer()
	})
}

// cutToOrders leaves the calls that have not begun only what is still ordered, the earliest first. It returns what is
// left of the orders.
func (d *Day) cutToOrders() stock {
	type due struct {
		trip *Trip
		call *Call
	}
	var ahead []due
	left, transfers := d.newStock(), map[*Trip]map[string]bool{}
	for _, t := range d.begun() {
		transfers[t] = t.transfers()
		t.cutToCollected(transfers[t], false)
		next := t.next(d.Problem.Now)
		for k := range t.Calls {
			if c := &t.Calls[k]; k < next {
				left.takeAll(slices.Concat(c.Parts, d.settled(c)))
			} else {
				ahead = append(ahead, due{t, c})
			}
		}
	}
	slices.SortStableFunc(ahead, func(a, b due) int { return cmp.Compare(a.call.Start, b.call.Start) })
	for _, a := range ahead {
		var kept []Part
		for _, part := range a.call.Parts {
			taken := left.take(part)
			kept, a.trip.changed = with(kept, taken), a.trip.changed || taken != part
			if part.Quantity, part.Pickup = part.Quantity-taken.Quantity, 0; part.Quantity > 0 {
				a.trip.Spare = with(a.trip.Spare, part)
			}
		}
		if a.call.Parts = kept; len(kept) == 0 {
			a.call.Late = 0
		}
	}
	for _, t := range d.begun() {
		t.cutToCollected(transfers[t], true)
	}
	return left
}

// transfers returns the ids of the orders that the trip was to collect at one stop for another.
func (t *Trip) transfers() map[string]bool {
	from, transfers := map[string]string{}, map[string]bool{}
	for _, c := range t.Calls {
		for _, part := range slices.Concat(c.Parts, c.Refused) {
			if origin, collected := from[part.ID]; part.ID != "" && part.Pickup > 0 {
				from[part.ID] = c.Stop
			} else if collected && origin != c.Stop {
				transfers[part.ID] = true
			}
		}
	}
	for _, part := range slices.Concat(t.Spare, t.Stranded) {
		if origin, collected := from[part.ID]; collected && origin != part.Stop {
			transfers[part.ID] = true
		}
	}
	return transfers
}

// cutToCollected lets a trip deliver of each transfer, and if asked bring back, no more than it collects.
func (t *Trip) cutToCollected(transfers map[string]bool, spare bool) {
	aboard := map[string]int64{}
	cut := func(parts []Part) (kept []Part) {
		for _, part := range parts {
			if transfers[part.ID] {
				t.changed = t.changed || part.Quantity > aboard[part.ID]
				part.Quantity = min(part.Quantity, aboard[part.ID])
				aboard[part.ID] += part.Pickup - part.Quantity
			}
			kept = with(kept, part)
		}
		return kept
	}
	for k := range t.Calls {
		t.Calls[k].Parts = cut(t.Calls[k].Parts)
		for _, part := range t.Calls[k].Refused {
			aboard[part.ID] -= part.Quantity
		}
	}
	if spare {
		t.Spare = cut(t.Spare)
	}
}

// Facts returns the trips that have begun as routes of the problem, and what their stops have refused. The routes hold
// what counts against today's orders, which includes those refusals, so that no search sends them again. Uneven is told
// of goods that are no whole number of steps.
func (d *Day) Facts(uneven func(t *Trip, part Part)) (routes map[*Trip]problem.Route, refused []Part) {
	left, counted := d.newStock(), map[*Call][]Part{}
	for _, t := range d.begun() {
		for k := range t.Calls {
			for _, part := range t.Calls[k].Parts {
				if part.Order != Gone && d.Problem.Stops[part.Order].CollectsTransfer() {
					part.Pickup = min(part.Pickup, t.hands(part.ID))
				}
				counted[&t.Calls[k]] = with(counted[&t.Calls[k]], left.take(part))
			}
		}
	}
	routes = map[*Trip]problem.Route{}
	for _, t := range d.begun() {
		d.price(t)
		routes[t] = d.routeWith(t, func(k int) (visits []problem.Visit) {
			parts := counted[&t.Calls[k]]
			for _, part := range d.settled(&t.Calls[k]) {
				part = left.take(part)
				parts, refused = with(parts, part), with(refused, part)
			}
			for _, part := range slices.SortedStableFunc(slices.Values(parts), func(a, b Part) int { return cmp.Compare(a.Order, b.Order) }) {
				if part.Quantity%d.Step != 0 || part.Pickup%d.Step != 0 {
					uneven(t, part)
				}
				visits = append(visits, problem.Visit{Stop: part.Order, Quantity: part.Quantity / d.Step, Pickup: part.Pickup / d.Step})
			}
			return visits
		})
	}
	return routes, refused
}

// hands returns how much of an order the trip brings to its stop, whether or not that takes it.
func (t *Trip) hands(id string) (quantity int64) {
	for _, c := range t.Calls {
		for _, part := range slices.Concat(c.Parts, c.Refused) {
			if part.ID == id {
				quantity += part.Quantity
			}
		}
	}
	return quantity
}
