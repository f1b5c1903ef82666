package plan

import (
	"math"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

// Restate returns an earlier result with the names that a spec has for its stops and orders, as a re-plan would
// read it. Goods that are no longer ordered keep theirs. The spec needs no roads.
func Restate(spec *v1alpha1.RoutingPlanSpec, earlier *v1alpha1.Result) *v1alpha1.Result {
	if len(spec.Stops) == 0 {
		return earlier
	}
	compiled, _ := check(spec)
	return compiled.restate(earlier)
}

// Heirs returns a function that finds the first order of the store for a stop, such as 0042-chilled, that only
// earlier routes have.
func (p *Plan) Heirs() func(stop string) (int, bool) { return newReader(p, nil, nil).heirs.storeOf }

func (p *Plan) restate(earlier *v1alpha1.Result) *v1alpha1.Result {
	r, restated := newReader(p, earlier.Routes, earlier.Unserved), *earlier
	restated.Routes, restated.Unserved = slices.Clone(earlier.Routes), nil
	for i, route := range earlier.Routes {
		var calls []v1alpha1.Visit
		for k := range route.Visits {
			visit := r.restate(route.Visits[k])
			if k == 0 || calls[len(calls)-1].Stop != visit.Stop || !r.listsOrders(visit.Stop) || !staysAtTheDoor(&route.Visits[k-1], &route.Visits[k]) {
				calls = append(calls, visit)
				continue
			}
			call := &calls[len(calls)-1]
			call.Departure = visit.Departure
			for _, part := range visit.Orders {
				AddPart(call, part)
			}
		}
		restated.Routes[i].Visits = calls
	}
	for _, left := range earlier.Unserved {
		visit := v1alpha1.Visit{Stop: left.Stop, Quantity: left.Quantity, Pickup: left.Pickup}
		if left.Order != "" {
			visit.Orders = []v1alpha1.OrderPart{{ID: left.Order, Quantity: left.Quantity, Pickup: left.Pickup}}
		}
		visit = r.restate(visit)
		for _, part := range PartsOf(&visit) {
			left.Stop, left.Order, left.Quantity, left.Pickup = visit.Stop, part.ID, part.Quantity, part.Pickup
			restated.Unserved = append(restated.Unserved, left)
		}
	}
	return &restated
}

func (r *reader) listsOrders(stop string) bool {
	first, found := r.stopIDs.index[stop]
	return found && r.plan.Orders.Stops[first].Order != ""
}

// restate names the orders of a visit to a store that lists some, or that was several stops.
func (r *reader) restate(visit v1alpha1.Visit) v1alpha1.Visit {
	stops := r.plan.Orders.Stops
	first, found := r.stopIDs.index[visit.Stop]
	if !found {
		first, found = r.heirs.storeOf(visit.Stop)
	}
	if !found {
		return visit
	}
	if stops[first].Order == "" {
		// The stops that a store was stay on as orders, which lets a trip call there twice.
		if len(visit.Orders) == 0 && slices.ContainsFunc(r.heirs.kindsOf[first], func(kind string) bool { return kind != "" }) {
			visit.Orders = []v1alpha1.OrderPart{{ID: visit.Stop, Quantity: visit.Quantity, Pickup: visit.Pickup}}
		}
		visit.Stop = stops[first].ID
		return visit
	}
	named := visit
	named.Stop, named.Quantity, named.Pickup, named.Orders = stops[first].ID, 0, 0, nil
	for _, part := range visit.Orders {
		if heir, renamed := r.heirs.renamed[part.ID]; renamed {
			part.ID = stops[heir].Order
		}
		AddPart(&named, part)
	}
	if len(visit.Orders) > 0 {
		return named
	}
	for _, part := range r.share(r.goods("", first, visit.Quantity, visit.Pickup, reading{}), &visit, reading{}) {
		AddPart(&named, v1alpha1.OrderPart{ID: stops[part.Stop].Order, Quantity: r.plan.Quantity(part.Quantity), Pickup: r.plan.Quantity(part.Pickup)})
	}
	if gone := (v1alpha1.OrderPart{ID: visit.Stop, Quantity: Sum(visit.Quantity, -named.Quantity), Pickup: Sum(visit.Pickup, -named.Pickup)}); gone.Quantity+gone.Pickup > 0 {
		AddPart(&named, gone)
	}
	return named
}

// PartsOf returns the orders that a visit names, or else its goods as one part with no id.
func PartsOf(visit *v1alpha1.Visit) []v1alpha1.OrderPart {
	if len(visit.Orders) > 0 {
		return visit.Orders
	}
	return []v1alpha1.OrderPart{{Quantity: visit.Quantity, Pickup: visit.Pickup}}
}

// AddPart adds goods to a visit, and to its orders unless they have no id.
func AddPart(visit *v1alpha1.Visit, part v1alpha1.OrderPart) {
	visit.Quantity, visit.Pickup = Sum(visit.Quantity, part.Quantity), Sum(visit.Pickup, part.Pickup)
	if at := slices.IndexFunc(visit.Orders, func(other v1alpha1.OrderPart) bool { return other.ID == part.ID }); at >= 0 {
		sum := &visit.Orders[at]
		sum.Quantity, sum.Pickup = Sum(sum.Quantity, part.Quantity), Sum(sum.Pickup, part.Pickup)
	} else if part.ID != "" {
		visit.Orders = append(visit.Orders, part)
	}
}

// Sum adds two quantities and keeps their three decimals exact.
func Sum(a, b float64) float64 { return math.Round((a+b)*1000) / 1000 }
