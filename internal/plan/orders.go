package plan

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/solver/problem"
)

// The orders that a stop and a plan may list.
const (
	maxOrdersOfStop = 1000
	maxOrders       = 200_000
)

// origin is where the spec has an order. Its order is negative for a stop that lists none. It is handled at the
// stop at, which is another only for the collection of a transfer.
type origin struct{ stop, order, at int }

func (o origin) path() string {
	if o.order < 0 {
		return item("spec.stops", o.stop)
	}
	return item(item("spec.stops", o.stop)+".orders", o.order)
}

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
		order.Priority = cmp.Or(order.Priority, &stop.Priority)
		if len(order.Vehicles) == 0 {
			order.Vehicles = stop.Vehicles
		}
		if len(order.Depots) == 0 && order.From == "" {
			order.Depots = stop.Depots
		}
	}
	return orders
}

// store has a stop of the problem for each order of one of the spec. It notes where each id is first used.
func (c *compiler) store(position int, stop *v1alpha1.Stop, firstWith map[string]origin) store {
	path, from := item("spec.stops", position), origin{position, -1, position}
	s := store{terms: c.stop(path, stop)}
	c.checkListing(path, stop)
	var demand int64
	for k, order := range OrdersOf(stop) {
		if len(stop.Orders) > 0 {
			from.order = k
		}
		if other, taken := firstWith[order.ID]; !taken {
			firstWith[order.ID] = from
		} else if from.order >= 0 || other.order >= 0 {
			c.fault(from.path()+".id", "duplicate id %.*q; %s has it too", maxIDLength, order.ID, other.path())
		}
		s.orders, s.origins = append(s.orders, c.order(from, &order, s.terms)), append(s.origins, from)
		demand += s.orders[k].Demand
	}
	for k := range stop.Orders {
		// All that a store orders will do.
		s.orders[k].MinDelivery = min(s.terms.MinDelivery, demand)
	}
	return s
}

func (c *compiler) checkListing(path string, stop *v1alpha1.Stop) {
	if c.size(path+".orders", len(stop.Orders), 0, maxOrdersOfStop); len(stop.Orders) == 0 {
		return
	}
	for field, isSet := range [...]bool{stop.Demand != 0, stop.Pickup != 0, len(stop.Loads) > 0, stop.SkipCost != nil} {
		if isSet {
			c.fault(path+"."+[...]string{"demand", "pickup", "loads", "skipCost"}[field], "cannot stand beside orders; move it into one of them")
		}
	}
}

// order adds the goods of an order to the terms of its place.
func (c *compiler) order(from origin, spec *v1alpha1.Order, order problem.Stop) problem.Stop {
	path := from.path()
	order.Demand, order.Pickup = c.steps(path+".demand", spec.Demand), c.steps(path+".pickup", spec.Pickup)
	if order.Ordered() > problem.MaxQuantity {
		c.fault(path+".pickup", "and demand must add up to at most %s", c.quantity(problem.MaxQuantity))
	}
	order.Loads = c.amounts(path+".loads", spec.Loads, 0)
	if order.Ordered() == 0 && c.hasOrders() && slices.ContainsFunc(order.Loads, func(load float64) bool { return load > 0 }) {
		c.warn(path+".loads", "are not delivered, since the stop has no demand")
	}
	if from.order >= 0 {
		c.setOwnTerms(path, spec, &c.spec.Stops[from.stop].Orders[from.order], &order)
	}
	c.fillCompartment(spec, &order)
	if order.Demand == 0 {
		order.Depots = nil
	}
	if spec.SkipCost != nil {
		if order.Priority != 0 {
			c.warn(path+".priority", "has no effect beside skipCost: every required stop comes before every optional one")
		}
		order.Optional, order.SkipCost, order.Priority = true, c.price(path+".skipCost", *spec.SkipCost), 0
	}
	return order
}

// setOwnTerms copies what a listed order says in place of its stop, or beside it.
func (c *compiler) setOwnTerms(path string, spec, own *v1alpha1.Order, order *problem.Stop) {
	c.checkName(path+".id", spec.ID)
	c.length(path+".category", own.Category, maxIDLength)
	order.Order, order.Category, order.Whole = spec.ID, spec.Category, spec.Whole && order.Ordered() > 1
	if order.Demand > 0 && order.Pickup > 0 {
		c.fault(path+".pickup", "cannot stand beside demand; make it an order of its own")
	}
	if order.ReadyAt = c.clock(path+".readyAt", own.ReadyAt, order.ReadyAt); order.Demand == 0 {
		order.ReadyAt = 0
	}
	if own.Priority != nil && c.between(path+".priority", float64(*own.Priority), -problem.MaxPriority, problem.MaxPriority) {
		order.Priority = int(*own.Priority)
	}
	if len(own.Vehicles) > 0 {
		order.Vehicles = c.pinned(path+".vehicles", own.Vehicles)
	}
	if len(own.Depots) > 0 {
		order.Depots = c.depotsNamed(path+".depots", own.Depots)
	}
	if len(own.Windows) == 0 {
		return
	}
	if both := problem.Overlap(nil, order.Windows, c.windows(path+".windows", own.Windows)); both != nil {
		order.Windows = both
	} else {
		order.Closed = true
		c.warn(path+".windows", "lie outside the windows of the stop, so the order cannot be served")
	}
}
