package plan

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/runes"
	"golang.org/x/text/transform"
	"golang.org/x/text/unicode/norm"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/words"
	"github.com/atoll-routing/atoll/solver/problem"
)

// heirs finds today's orders for goods that earlier routes call by another name. Those routes may give a stop's
// goods as a total, and a stored result may have a stop such as 0042-chilled for each kind of a store's goods.
type heirs struct {
	orders  []problem.Stop
	stopIDs *names
	// These add up what the routes and their unserved list hold of each stop that names no orders, and of each order.
	stopTotals, orderTotals map[string]float64
	renamed                 map[string]int
	// isAmbiguous holds the ids that several orders could have had.
	isAmbiguous map[string]bool
	// kindsOf holds, by a store's first order, what the ids of such stops add to its own.
	kindsOf map[int][]string
}

func (r *reader) findHeirs(routes []v1alpha1.Route, unserved []v1alpha1.Unserved) {
	h := &heirs{
		orders: r.plan.Orders.Stops, stopTotals: map[string]float64{}, orderTotals: map[string]float64{},
		renamed: map[string]int{}, isAmbiguous: map[string]bool{}, kindsOf: map[int][]string{},
	}
	r.heirs, r.unclaimed, h.stopIDs = h, newStock(r.plan.Orders), &r.stopIDs
	var parts []v1alpha1.OrderPart
	var stops []string
	note := func(stop string, part v1alpha1.OrderPart) {
		if part.ID != "" {
			parts, stops, h.orderTotals[part.ID] = append(parts, part), append(stops, stop), h.orderTotals[part.ID]+part.Quantity-part.Pickup
			return
		}
		if store, found := h.storeOf(stop); found {
			if kind := kindIn(stop, h.orders[store].ID); !slices.Contains(h.kindsOf[store], kind) {
				h.kindsOf[store] = append(h.kindsOf[store], kind)
			}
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
// number, so one that is gone passes to the one new order of its stop that it could stand for.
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
	candidates := slices.DeleteFunc(r.ordersAt(first), func(order int) bool { return !r.mayBecome(id, &r.plan.Orders.Stops[order]) })
	if h.isAmbiguous[id] = len(candidates) > 1; len(candidates) != 1 {
		return 0, false
	}
	h.renamed[id], h.orderTotals[r.plan.Orders.Stops[candidates[0]].Order] = candidates[0], 0
	return candidates[0], true
}

// ownTerms matches what a sheet adds to an id beside the store and the category.
var ownTerms = regexp.MustCompile(`-(\d{4})-(\d{4})|-ready-(\d{4})|-whole|-pickup|~.*`)

// mayBecome reports whether the order of an id that is gone could be one of today's.
func (r *reader) mayBecome(id string, today *problem.Stop) bool {
	_, isOld := r.heirs.orderTotals[today.Order]
	if isOld || math.Abs(r.plan.Quantity(today.Demand-today.Pickup)-r.heirs.orderTotals[id]) >= 0.0005 {
		return false
	}
	if added, isLonger := strings.CutPrefix(today.Order, id+"-"); isLonger {
		// A line with no number has its category in its id from the start.
		return !strings.HasPrefix(id, today.ID) || ownTerms.ReplaceAllString("-"+added, "") == ""
	}
	dropped, isShorter := strings.CutPrefix(id, today.Order+"-")
	if !isShorter {
		return false
	}
	dropped = "-" + strings.TrimPrefix(strings.TrimPrefix(dropped, today.ID), "-")
	for _, term := range ownTerms.FindAllStringSubmatch(dropped, -1) {
		opens := func(w problem.Window) bool { return digitsOf(w.Start) == term[1] || digitsOf(w.End) == term[2] }
		if term[1] != "" && !slices.ContainsFunc(today.Windows, opens) || term[3] != "" && digitsOf(today.ReadyAt) != term[3] {
			return false
		}
	}
	category := letters(ownTerms.ReplaceAllString(dropped, ""))
	return category == letters(today.Category) || category == "" && strings.HasPrefix(today.Order, today.ID)
}

func digitsOf(seconds problem.Seconds) string {
	return strings.ReplaceAll(words.ShortClock(seconds), ":", "")
}

// storeOf returns the first order of the store whose id begins that of a stop which is gone.
func (h *heirs) storeOf(stop string) (int, bool) {
	if _, isThere := h.stopIDs.index[stop]; isThere {
		return 0, false
	}
	for end := strings.LastIndex(stop, "-"); end > 0; end = strings.LastIndex(stop[:end], "-") {
		// A store whose orders are all delivered lists none.
		first, found := h.stopIDs.index[stop[:end]]
		if found && (h.orders[first].Order != "" || h.orders[first].Ordered() == 0 && kindIn(stop, stop[:end]) != "") {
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
	case how.exact:
		total.Stop = append(orders, first)[0]
		visits = append(visits, total)
	case how.lose != nil:
		how.lose(visit, "")
	}
	return visits
}
