package importer

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

// ledger gathers the lines of each store, and adds them up to its orders.
type ledger struct {
	*table
	accounts []*account
	// groups holds the ids of the orders that have each label under together.
	groups map[string][]v1alpha1.OrderID
}

// account is a store with its lines, in the order of their rows.
type account struct {
	stop    v1alpha1.Stop
	entries []entry
	// row is the store's first in the store list, and orderRows holds the first of each order that it lists.
	row       int
	orderRows []int
	// rules are those that its rows in this table give.
	rules storeRules
}

// planned returns the entries of the lines that are not left out.
func (a *account) planned() []entry {
	return slices.DeleteFunc(slices.Clone(a.entries), func(e entry) bool { return e.leftOut })
}

// close returns the stops. One whose lines are all plain lists no orders.
func (b *ledger) close() []v1alpha1.Stop {
	if b.purpose.earlier {
		return b.closeAsSites()
	}
	b.resolveOrigins()
	b.pairTransfers()
	ids := newOrderIDs(b)
	stops := make([]v1alpha1.Stop, len(b.accounts))
	for i, a := range b.accounts {
		entries := a.planned()
		if b.purpose.takesOrders && slices.ContainsFunc(entries, entry.needsOrder) {
			stops[i] = b.listOrders(a, entries, ids)
		} else {
			stops[i] = b.addUp(a.stop, entries)
			stops[i].Category, stops[i].ReadyAt = storeTerms(&a.stop, entries)
		}
		a.rules.apply(&stops[i], b.fleet.defaultLate)
		b.tellDriver(&stops[i], entries)
	}
	return stops
}

// storeTerms returns the category and the ready time of a stop that lists no orders. In a store list,
// they are those that all its rows have.
func storeTerms(stop *v1alpha1.Stop, entries []entry) (category string, readyAt v1alpha1.ClockTime) {
	if len(entries) > 0 && !slices.ContainsFunc(entries, func(e entry) bool { return e.category != entries[0].category }) {
		category = entries[0].category
	}
	if len(entries) > 0 && !slices.ContainsFunc(entries, func(e entry) bool { return e.readyAt != entries[0].readyAt }) {
		readyAt = entries[0].readyAt
	}
	return cmp.Or(stop.Category, category), cmp.Or(stop.ReadyAt, readyAt)
}

// order is the entries of a store that have the same terms.
type order struct {
	id      string
	entries []entry
}

// ordersOf returns the orders by id, so that sorting the sheet gives the same plan.
func (b *ledger) ordersOf(a *account, entries []entry, ids *orderIDs) []order {
	byTerms := map[terms][]entry{}
	for _, e := range entries {
		if e.isLive() {
			byTerms[e.terms] = append(byTerms[e.terms], e)
		}
	}
	var orders []order
	for t, entries := range byTerms {
		orders = append(orders, order{ids.of(a, t), entries})
	}
	slices.SortFunc(orders, func(x, y order) int { return cmp.Compare(x.id, y.id) })
	// A line with no quantity may ride on the pallet of another, and still weighs.
	for _, e := range entries {
		if e.isLive() || e.loads == nil {
			continue
		}
		i := slices.IndexFunc(orders, func(o order) bool { return o.entries[0].terms == e.terms })
		if i < 0 {
			i = max(0, slices.IndexFunc(orders, func(o order) bool { return o.entries[0].collects == e.collects }))
			b.note(e.row, noColumn, "has loads but no quantity, so they count with order %.60q", orders[i].id)
		}
		orders[i].entries = append(orders[i].entries, e)
	}
	return orders
}

// listOrders gives a stop its orders. Those with no skip cost of their own share the stop's.
func (b *ledger) listOrders(a *account, entries []entry, ids *orderIDs) v1alpha1.Stop {
	stop, orders := a.stop, b.ordersOf(a, entries, ids)
	stop.Demand, stop.Pickup, stop.Loads, stop.SkipCost, stop.Orders = 0, 0, nil, nil, nil
	var total float64
	for _, e := range entries {
		total += e.quantity
	}
	for _, o := range orders {
		first, sum := o.entries[0], b.addUp(v1alpha1.Stop{ID: stop.ID, Priority: stop.Priority}, o.entries)
		listed := v1alpha1.Order{
			ID: o.id, Demand: sum.Demand, Pickup: sum.Pickup, Loads: sum.Loads, SkipCost: sum.SkipCost,
			Category: first.category, Windows: first.windows, ReadyAt: first.readyAt, Whole: first.whole,
			From: first.from, Vehicles: first.plates.names(), Depots: first.depots.names(),
		}
		b.join(first.group, o.id)
		if sum.Priority != stop.Priority {
			listed.Priority = &sum.Priority
		}
		if !slices.ContainsFunc(o.entries, func(e entry) bool { return e.skipCost != nil }) {
			listed.SkipCost = share(a.stop.SkipCost, sum.Demand+sum.Pickup, total)
		}
		if first.whole && first.number == "" && len(o.entries) > 1 {
			b.note(o.entries[1].row, noColumn, "adds up with row %d to one order that is never split; to keep each whole on its own, give them order numbers", first.row)
		}
		stop.Orders, a.orderRows = append(stop.Orders, listed), append(a.orderRows, first.row)
	}
	if !b.isStoreList() {
		b.fitHours(&stop, a.orderRows)
		attributeNotes(orders)
	}
	return stop
}

// addUp gives a stop the sums of some entries. They are served or skipped together, so they are as
// urgent as the most urgent, and optional only if all are.
func (b *ledger) addUp(stop v1alpha1.Stop, entries []entry) v1alpha1.Stop {
	var demand, pickup, skipCost float64
	var row, optionalRow, requiredRow int
	var priorities []int32
	loads := map[string]float64{}
	for _, e := range entries {
		if e.collects {
			pickup += e.quantity
		} else {
			demand += e.quantity
		}
		for name, load := range e.loads {
			loads[name] += load
		}
		if !e.isLive() {
			continue
		}
		row, priorities = cmp.Or(row, e.row), append(priorities, *cmp.Or(e.priority, &stop.Priority))
		if e.skipCost != nil {
			skipCost, optionalRow = skipCost+*e.skipCost, max(e.row, b.header.Number)
		} else if e.row > 0 {
			requiredRow = e.row
		}
	}
	stop.Demand, stop.Pickup, stop.Loads, stop.Orders = b.round(row, fieldDemand, demand), b.round(row, fieldPickup, pickup), nil, nil
	for _, name := range slices.Sorted(maps.Keys(loads)) {
		stop.Loads, loads[name] = loads, b.roundLoad(row, name, loads[name])
	}
	if len(priorities) > 0 {
		stop.Priority = slices.Max(priorities)
	}
	switch {
	case optionalRow == 0:
	case requiredRow == 0:
		stop.SkipCost = new(dropNoise(skipCost))
	default:
		stop.SkipCost = nil
		b.note(requiredRow, b.column(fieldSkipCost), "is empty, so the order of stop %.40q must be served, although row %d gives it a skipCost", stop.ID, optionalRow)
	}
	return stop
}

// round keeps three decimals of a sum, as a plan does, and never loses an order to that.
func (b *ledger) round(row int, f field, sum float64) float64 {
	rounded := thousandths(sum)
	if math.Abs(sum-rounded) > 1e-9+sum*1e-12 {
		rounded = max(rounded, 0.001)
		b.note(row, b.column(f), "the order's %s of %s is rounded to %s, since a plan keeps three decimals", f, decimal(math.Round(sum*1e9)/1e9), decimal(rounded))
	}
	return rounded
}

// roundLoad is for a load such as a volume, which has more decimals if it is worked out from a box's sides.
func (b *ledger) roundLoad(row int, name string, sum float64) float64 {
	if math.Abs(sum-thousandths(sum)) > 1e-6+sum*1e-12 {
		b.note(max(row, b.header.Number), b.column(loadField(name)), "is rounded to three decimals for each order")
	}
	return thousandths(sum)
}
