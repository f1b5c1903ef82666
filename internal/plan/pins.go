package plan

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/internal/words"
	"github.com/atoll-routing/atoll/solver/problem"
)

const (
	togetherPath    = "spec.together"
	maxRideTogether = 1000
)

// joinGroups numbers the orders of each list of spec.together. Lists that share an order are one group.
func (c *compiler) joinGroups(orders []problem.Stop) {
	c.size(togetherPath, len(c.spec.Together), 0, problem.MaxStops)
	if len(c.spec.Together) == 0 || len(c.faults) > 0 || c.spec.OrdersFrom != nil || c.spec.StopsFrom != nil {
		return
	}
	var ids names
	for i := range orders {
		ids.add(cmp.Or(orders[i].Order, orders[i].ID), i)
	}
	// Groups count from 1, and each leads to an earlier one that it has joined, or to itself.
	joined := make([]int, len(c.spec.Together)+1)
	root := func(group int) int {
		for joined[group] != group {
			group, joined[group] = joined[group], joined[joined[group]]
		}
		return group
	}
	for i, list := range c.spec.Together {
		joined[i+1] = i + 1
		c.size(item(togetherPath, i), len(list), 1, maxRideTogether)
		for k, id := range list {
			if order, found := c.lookUp(&ids, item(item(togetherPath, i), k), "order", string(id)); found {
				a, b := root(i+1), root(cmp.Or(orders[order].Together, i+1))
				joined[max(a, b)], orders[order].Together = min(a, b), i+1
			}
		}
	}
	for i := range orders {
		// Of a transfer's two stops, the first has the number.
		orders[i].Together = root(orders[ids.index[cmp.Or(orders[i].Order, orders[i].ID)]].Together)
	}
}

// checkPins finds orders that the plan's own rules keep off every trip.
func (c *compiler) checkPins(p *problem.Problem) {
	if len(c.faults) > 0 {
		return
	}
	partners, groups := p.Partners(), make([][]int, len(c.spec.Together)+1)
	for i := range p.Stops {
		stop := &p.Stops[i]
		if stop.Ordered() == 0 || stop.Closed {
			continue
		}
		if groups[stop.Together] = append(groups[stop.Together], i); stop.Transfer != "" && !stop.CollectsTransfer() {
			c.checkTransfer(p, partners[i], i)
		} else if !stop.CollectsTransfer() && len(stop.Vehicles)+len(stop.Depots) > 0 {
			c.checkPinned(p, i)
		}
	}
	for group, members := range groups[1:] {
		c.checkGroup(p, item(togetherPath, group), members)
	}
}

func (c *compiler) checkPinned(p *problem.Problem, order int) {
	stop, from := &p.Stops[order], c.origins[order]
	path := func(field string, isOwn func() bool) string {
		if from.order >= 0 && isOwn() {
			return from.path() + field
		}
		return item("spec.stops", from.stop) + field
	}
	switch {
	case !carriersOf(p, order).found || mayShareATrip(p, order):
	case len(stop.Vehicles) > 0 && !slices.ContainsFunc(stop.Vehicles, func(v problem.VehicleID) bool { return p.Accepts(order, v.Type) }):
		c.fault(path(".vehicles", func() bool { return len(c.spec.Stops[from.stop].Orders[from.order].Vehicles) > 0 }),
			"names no vehicle of a type that the stop accepts and that may carry the goods")
	default:
		c.fault(path(".depots", func() bool { return len(c.spec.Stops[from.stop].Orders[from.order].Depots) > 0 }),
			"names no depot where a vehicle that may bring the goods loads; see the depots of the vehicle types")
	}
}

func (c *compiler) checkTransfer(p *problem.Problem, collection, delivery int) {
	path, from, to := c.origins[delivery].path()+".from", &p.Stops[collection], &p.Stops[delivery]
	switch {
	case from.Position == problem.Last:
		c.fault(path, "stop %q comes last on its trips, so nothing that is collected there can be delivered", from.ID)
	case to.Position == problem.First:
		c.fault(path, "stop %q comes first on its trips, so nothing can be collected before it", to.ID)
	case carriersOf(p, delivery).found && !mayShareATrip(p, collection, delivery):
		c.fault(path, "no vehicle that may carry the order may call both at stop %q and at stop %q", from.ID, to.ID)
	}
}

func (c *compiler) checkGroup(p *problem.Problem, path string, members []int) {
	var load, most int64
	placed, categories := map[problem.Position]string{}, map[string]bool{}
	for _, i := range members {
		stop := &p.Stops[i]
		if other := placed[stop.Position]; other != "" && other != stop.ID && stop.Position != problem.Anywhere {
			c.fault(path, "stops %q and %q have the same position, so no trip can call at both", other, stop.ID)
			return
		}
		fleet := carriersOf(p, i)
		if !fleet.found {
			return
		}
		if stop.Transfer == "" {
			load += stop.Demand
		}
		placed[stop.Position], categories[stop.Category], most = stop.ID, true, max(most, fleet.capacity)
	}
	for i, list := range p.KeepApart {
		if both := slices.DeleteFunc(slices.Clone(list), func(name string) bool { return !categories[name] }); len(both) > 1 {
			c.fault(path, "has goods of %q and of %q, which %s keeps apart", both[0], both[1], item("spec.keepApart", i))
			return
		}
	}
	if len(members) > 0 && !mayShareATrip(p, members...) {
		c.fault(path, "no one vehicle may take all these orders, from one depot to all their stops")
	} else if load > most {
		c.warn(path, "keeps %s on one trip, and a vehicle holds at most %s", c.quantity(load), c.quantity(most))
	}
}

// mayShareATrip reports whether some vehicle, loading at some depot, is allowed to handle all of some orders.
func mayShareATrip(p *problem.Problem, orders ...int) bool {
	all := func(holds func(order int) bool) bool {
		return !slices.ContainsFunc(orders, func(order int) bool { return !holds(order) })
	}
	// One order's pins hold every vehicle that all allow.
	var pinned []problem.VehicleID
	for _, order := range orders {
		if own := p.Stops[order].Vehicles; len(own) > 0 {
			pinned = own
		}
	}
	for t := range p.Types {
		holdsAll := func(depot int) bool { return all(func(order int) bool { return p.Stops[order].IsHeldAt(depot) }) }
		isAllowed := func(v problem.VehicleID) bool {
			return v.Type == t && all(func(order int) bool { return p.Stops[order].Allows(v) })
		}
		if all(func(order int) bool { return p.Accepts(order, t) }) && (pinned == nil || slices.ContainsFunc(pinned, isAllowed)) &&
			(holdsAll(p.Types[t].Depot) || slices.ContainsFunc(p.Types[t].OtherDepots, holdsAll)) {
			return true
		}
	}
	return false
}

// checkFinishes warns of a stop whose every window is too short for a service that must end inside it.
func (c *compiler) checkFinishes(p *problem.Problem) {
	quickest := maxSpeedFactor * 1.0
	for t := range p.Types {
		quickest = min(quickest, cmp.Or(p.Types[t].ServiceFactor, 1))
	}
	for i := 0; i < len(p.Stops) && len(c.faults) == 0; i++ {
		stop := &p.Stops[i]
		service := problem.Seconds(min(float64(stop.Service)*quickest, problem.Never))
		fits := func(w problem.Window) bool { return w.End-w.Start >= service-stop.Late.UpTo }
		if stop.FinishInWindow && stop.Ordered() > 0 && len(stop.Windows) > 0 && !slices.ContainsFunc(stop.Windows, fits) {
			c.warn(item("spec.stops", c.origins[i].at)+".finishInWindow", "no window has room for a service of %s, so the order cannot be served", words.Duration(service))
		}
	}
}
