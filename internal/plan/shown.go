package plan

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/solver/problem"
)

// What those who show a result need to know of a valid spec.

// OrdersOf returns a stop's orders with what they inherit from it, and never an unset priority. A stop
// that lists none has one, with its own id.
func OrdersOf(stop *v1alpha1.Stop) []v1alpha1.Order {
	orders := slices.Clone(stop.Orders)
	if len(orders) == 0 {
		orders = []v1alpha1.Order{{ID: stop.ID, Demand: stop.Demand, Pickup: stop.Pickup, Loads: stop.Loads, SkipCost: stop.SkipCost}}
	}
	for i := range orders {
		order := &orders[i]
		order.Category, order.ReadyAt = cmp.Or(order.Category, stop.Category), cmp.Or(order.ReadyAt, stop.ReadyAt)
		order.Priority = cmp.Or(order.Priority, new(stop.Priority))
	}
	return orders
}

// Windows returns a list of windows in seconds, sorted and joined.
func Windows(list []v1alpha1.Window) []problem.Window {
	c := checker{spec: &v1alpha1.ProblemSpec{}}
	return c.windows("", list)
}

// OneDoor reports whether two stops of a site are near enough to be so.
func OneDoor(a, b *v1alpha1.Location) bool {
	return a == nil || b == nil || kmBetween(*a, *b) <= maxSiteKm
}
