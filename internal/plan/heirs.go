package plan

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/runes"
	"golang.org/x/text/transform"
	"golang.org/x/text/unicode/norm"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

// heirs finds today's orders for goods that earlier routes call by another name. Those routes may give a stop's
// goods as a total, and a stored result may have a stop such as 0042-chilled for each kind of a store's goods.
type heirs struct {
	// stores holds the first order of each stop that lists some.
	stores  map[string]int
	stopIDs *names
	// These add up what the routes and their unserved list hold of each stop that names no orders, and of each order.
	stopTotals, orderTotals map[string]float64
	renamed                 map[string]int
	// kindsOf holds, by a store's first order, what the ids of such stops add to its own.
	kindsOf map[int][]string
}

func (r *reader) findHeirs(routes []v1alpha1.Route, unserved []v1alpha1.Unserved) {
	h := &heirs{stopTotals: map[string]float64{}, orderTotals: map[string]float64{}, renamed: map[string]int{}, kindsOf: map[int][]string{}}
	r.heirs, r.unclaimed, h.stopIDs = h, newStock(r.plan.Orders), &r.stopIDs
	h.stores = maps.Clone(r.stopIDs.index)
	maps.DeleteFunc(h.stores, func(_ string, first int) bool { return r.plan.Orders.Stops[first].Order == "" })
	var parts []v1alpha1.OrderPart
	var stops []string
	note := func(stop string, part v1alpha1.OrderPart) {
		if part.ID != "" {
			parts, stops, h.orderTotals[part.ID] = append(parts, part), append(stops, stop), h.orderTotals[part.ID]+part.Quantity-part.Pickup
			return
		}
		if store, found := h.storeOf(stop); found && !slices.Contains(h.kindsOf[store], kindIn(stop, r.plan.Orders.Stops[store].ID)) {
			h.kindsOf[store] = append(h.kindsOf[store], kindIn(stop, r.plan.Orders.Stops[store].ID))
		}
		h.stopTotals[stop] += part.Quantity
	}
	for i := range routes {
		for _, visit := range routes[i].Visits {
			if len(visit.Orders) == 0 {
				note(visit.Stop, v1alpha1.OrderPart{Quantity: visit.Quantity})
			}
			for _, part := range visit.Orders {
				note(visit.Stop, part)
			}
		}
	}
	carried := len(parts)
	for _, left := range unserved {
		note(left.Stop, v1alpha1.OrderPart{ID: left.Order, Quantity: left.Quantity, Pickup: left.Pickup})
	}
	for i, part := range parts[:carried] {
		if order, found := r.heirOf(part.ID, stops[i]); found {
			steps := func(quantity float64) int64 { return max(int64(min(quantity, problem.MaxQuantity)*1000+0.5)/r.step, 0) }
			r.unclaimed.take(problem.Visit{Stop: order, Quantity: steps(part.Quantity), Pickup: steps(part.Pickup)})
		}
	}
}

// heirOf returns the order of an id. A sheet lengthens an id or shortens it when another line comes to share its
// number, so one that is gone passes to a new one of the same stop and size that begins like it.
func (r *reader) heirOf(id, stop string) (int, bool) {
	h := r.heirs
	if order, known := r.orderIDs.index[id]; known {
		return order, true
	}
	if order, known := h.renamed[id]; known {
		return order, true
	}
	first, known := r.stopIDs.index[stop]
	if !known {
		return 0, false
	}
	for _, order := range r.ordersAt(first) {
		today := &r.plan.Orders.Stops[order]
		_, isOld := h.orderTotals[today.Order]
		sameSize := math.Abs(r.plan.Quantity(today.Demand-today.Pickup)-h.orderTotals[id]) < 0.0005
		if !isOld && sameSize && (strings.HasPrefix(today.Order, id+"-") || strings.HasPrefix(id, today.Order+"-")) {
			h.renamed[id], h.orderTotals[today.Order] = order, 0
			return order, true
		}
	}
	return 0, false
}

// storeOf returns the first order of the store whose id begins that of a stop which is gone.
func (h *heirs) storeOf(stop string) (int, bool) {
	if h == nil {
		return 0, false
	}
	if _, isThere := h.stopIDs.index[stop]; isThere {
		return 0, false
	}
	for end := strings.LastIndex(stop, "-"); end > 0; end = strings.LastIndex(stop[:end], "-") {
		if first, found := h.stores[stop[:end]]; found {
			return first, true
		}
	}
	return 0, false
}

// kindIn returns the category that the id of a stop adds to that of its store, without any number that sets it apart.
func kindIn(stop, store string) string {
	return letters(strings.TrimRight(strings.TrimPrefix(stop, store), "0123456789"))
}

func letters(text string) string {
	plain, _, _ := transform.String(transform.Chain(norm.NFD, runes.Remove(runes.Predicate(func(r rune) bool {
		return !unicode.IsLetter(r)
	}))), text)
	return strings.ToLower(plain)
}

// ordersMeant lists the orders of a store that the id of a stop may stand for.
func (r *reader) ordersMeant(first int, stop string) []int {
	stops := r.plan.Orders.Stops
	kind, kinds := kindIn(stop, stops[first].ID), r.heirs.kindsOf[first]
	return slices.DeleteFunc(r.ordersAt(first), func(order int) bool {
		category := letters(stops[order].Category)
		return kind != category && (kind != "" || slices.Contains(kinds, category))
	})
}

// share divides the total of a visit that names no orders among the likeliest of its store. An exact reading gives what
// exceeds them to the likeliest, for the verifier to find.
func (r *reader) share(total problem.Visit, visit *v1alpha1.Visit, how reading) []problem.Visit {
	stops, first := r.plan.Orders.Stops, total.Stop
	orders := r.ordersMeant(first, visit.Stop)
	began := int64(Seconds(visit.Start))
	unlikeliness := func(order int) (rank int) {
		if start, open := solution.ServiceStart(stops[order].Windows, began); !open || start > began {
			rank += 2
		}
		if r.plan.Quantity(stops[order].Demand) != r.heirs.stopTotals[visit.Stop] {
			rank++
		}
		return rank
	}
	slices.SortStableFunc(orders, func(a, b int) int {
		return cmp.Or(cmp.Compare(unlikeliness(a), unlikeliness(b)), cmp.Compare(stops[a].Order, stops[b].Order))
	})
	var visits []problem.Visit
	for _, order := range orders {
		visits = r.unclaimed.fill(visits, &total, r.unclaimed[order])
	}
	switch {
	case total.Quantity+total.Pickup == 0:
	case how.exact && !how.past:
		total.Stop = append(orders, first)[0]
		visits = append(visits, total)
	case how.lose != nil:
		how.lose(visit, "")
	}
	return visits
}
