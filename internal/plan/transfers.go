package plan

import (
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/solver/problem"
)

// store is a stop of the spec in the solver's terms: what holds for every call there, and its orders with their origins.
type store struct {
	terms   problem.Stop
	orders  []problem.Stop
	origins []origin
}

// addCollections gives the stop where each transfer begins an order that collects it.
func (c *compiler) addCollections(stores []store, stopIDs *names) {
	for to := range stores {
		for k := range c.spec.Stops[to].Orders {
			spec := &c.spec.Stops[to].Orders[k]
			if spec.From == "" {
				continue
			}
			source := stores[to].origins[k]
			from, found := c.sourceOf(source.path(), spec, stopIDs)
			if found && from == to {
				c.fault(source.path()+".from", "is the order's own stop; a transfer is collected at another")
			} else if delivery := &stores[to].orders[k]; found && delivery.Demand > 0 {
				source.at = from
				stores[from].addCollection(delivery, source)
			}
		}
	}
}

func (c *compiler) sourceOf(path string, order *v1alpha1.Order, stopIDs *names) (stop int, found bool) {
	if order.Pickup > 0 {
		c.fault(path+".pickup", "cannot stand beside from; a transfer gives its quantity as demand")
	}
	if len(order.Depots) > 0 {
		c.fault(path+".depots", "cannot stand beside from; a transfer is collected at a stop, and is at no depot")
	}
	_, isStop := stopIDs.index[order.From]
	if _, isDepot := c.depotIDs.index[order.From]; isDepot && !isStop {
		c.fault(path+".from", "names a depot; for goods that only that one holds, say depots: [%.*q]", maxIDLength, order.From)
		return 0, false
	}
	return c.lookUp(stopIDs, path+".from", "stop", order.From)
}

// addCollection makes a transfer of a delivery elsewhere.
func (s *store) addCollection(delivery *problem.Stop, source origin) {
	if own := &s.orders[0]; own.Order == "" {
		// A call here may now handle several things, so it names each.
		own.Order, own.MinDelivery = own.ID, min(own.MinDelivery, own.Demand)
	}
	collection := s.terms
	collection.Order, collection.Transfer, collection.Pickup, collection.ReadyAt = delivery.Order, delivery.Order, delivery.Demand, delivery.ReadyAt
	collection.Loads, collection.Category, collection.Whole = slices.Clone(delivery.Loads), delivery.Category, delivery.Whole
	collection.Optional, collection.Priority, collection.Vehicles = delivery.Optional, delivery.Priority, delivery.Vehicles
	collection.MinDelivery, collection.Depots = s.orders[0].MinDelivery, nil
	delivery.Transfer, delivery.ReadyAt, delivery.Depots = delivery.Order, 0, nil
	s.orders, s.origins = append(s.orders, collection), append(s.origins, source)
}
