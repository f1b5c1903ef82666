package plan

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

// lots groups the orders of a store that no rule tells apart. Each is one stop to the search, so that listing
// orders costs it nothing. They are nil if no stop lists any.
type lots struct {
	// orders lists those of each lot, and lotOf is its inverse.
	orders [][]int
	lotOf  []int
}

// kind is all that a rule can see of an order, beside its size.
type kind struct {
	store, windows, vehicles string
	together                 int
	// apart is its category if keepApart names that, and carriers has a bit for each type that carries it.
	apart    string
	carriers uint64
	priority int
	closed   bool
	// Those below may differ between a delivery and a pickup of one lot.
	collects bool
	readyAt  problem.Seconds
	depots   string
	// perStep holds its loads in the measures that can bind.
	perStep [problem.MaxMeasures]float64
}

// newLots returns the lots of a problem's orders, and a stop for each.
func newLots(p *problem.Problem) (*lots, []problem.Stop) {
	l, binds := &lots{lotOf: make([]int, len(p.Stops))}, bindingMeasures(p)
	var stops []problem.Stop
	lotOf, deliveryOf, pickups := map[kind]int{}, map[kind]int{}, map[kind]int64{}
	kinds := make([]kind, len(p.Stops))
	for i := range p.Stops {
		if order := &p.Stops[i]; order.Order != "" && order.Transfer == "" {
			kinds[i] = kindOf(p, order, binds)
			pickups[kinds[i]] += order.Pickup
		}
	}
	deliversFirst := slices.ContainsFunc(p.Types, func(t problem.VehicleType) bool { return t.DeliverFirst })
	for _, i := range deliveriesFirst(p.Stops) {
		order, k := &p.Stops[i], kinds[i]
		standsAlone := order.Order == "" || order.Whole || order.Optional || order.Transfer != ""
		lot, known := lotOf[k]
		if !known && k.collects && k.perStep == (kind{}).perStep && !deliversFirst {
			// Returns that fit the room which a delivery leaves never gain by a second call.
			lot, known = deliveryOf[k.ofEitherWay()]
			known = known && stops[lot].Demand >= pickups[k]
		}
		if known && !standsAlone && stops[lot].Ordered()+order.Ordered() <= problem.MaxQuantity {
			l.orders[lot], l.lotOf[i] = append(l.orders[lot], i), lot
			addOrder(&stops[lot], order)
			continue
		}
		if l.lotOf[i] = len(stops); !standsAlone {
			lotOf[k] = len(stops)
			if !k.collects {
				deliveryOf[k.ofEitherWay()] = len(stops)
			}
		}
		l.orders, stops = append(l.orders, []int{i}), append(stops, *order)
		stops[len(stops)-1].Loads = slices.Clone(order.Loads)
	}
	return l, stops
}

// deliveriesFirst returns the positions of the orders, with each store's pickups after its deliveries.
func deliveriesFirst(orders []problem.Stop) []int {
	positions, first := make([]int, len(orders)), 0
	for i := range orders {
		if positions[i] = i; i+1 == len(orders) || !orders[i].IsSameStore(&orders[i+1]) {
			slices.SortStableFunc(positions[first:i+1], func(a, b int) int { return cmp.Compare(min(orders[a].Pickup, 1), min(orders[b].Pickup, 1)) })
			first = i + 1
		}
	}
	return positions
}

func kindOf(p *problem.Problem, order *problem.Stop, binds []bool) kind {
	k := kind{
		store: order.ID, windows: fmt.Sprint(order.Windows), priority: order.Priority, closed: order.Closed,
		collects: order.Pickup > 0, readyAt: order.ReadyAt, together: order.Together, vehicles: fmt.Sprint(order.Vehicles), depots: fmt.Sprint(order.Depots),
	}
	for t := range p.Types {
		if p.Types[t].CarriesCategory(order.Category) {
			k.carriers |= 1 << t
		}
	}
	if slices.ContainsFunc(p.KeepApart, func(list []string) bool { return slices.Contains(list, order.Category) }) {
		k.apart = order.Category
	}
	for measure := range order.Loads {
		if binds[measure] {
			k.perStep[measure] = order.LoadOf(measure, 1, 1)
		}
	}
	return k
}

func (k kind) ofEitherWay() kind {
	k.collects, k.readyAt, k.depots, k.perStep = false, 0, "", [problem.MaxMeasures]float64{}
	return k
}

// bindingMeasures reports of each whether a vehicle full of the densest order would pass its limit.
func bindingMeasures(p *problem.Problem) []bool {
	binds := make([]bool, len(p.Measures))
	for measure := range binds {
		var densest float64
		for i := range p.Stops {
			if order := &p.Stops[i]; len(order.Loads) > 0 && order.Ordered() > 0 {
				densest = max(densest, order.LoadOf(measure, 1, 1))
			}
		}
		binds[measure] = slices.ContainsFunc(p.Types, func(t problem.VehicleType) bool {
			return len(t.Limits) > 0 && t.Limits[measure] != problem.Unlimited && densest*float64(t.Capacity) > t.Limits[measure]
		})
	}
	return binds
}

func addOrder(lot, order *problem.Stop) {
	if lot.Ordered() == 0 {
		clear(lot.Loads)
	}
	lot.Demand, lot.Pickup = lot.Demand+order.Demand, lot.Pickup+order.Pickup
	if len(order.Loads) == 0 || order.Ordered() == 0 || order.Pickup > 0 && lot.Demand > 0 {
		return
	}
	if lot.Loads == nil {
		lot.Loads = make([]float64, len(order.Loads))
	}
	for measure, load := range order.Loads {
		lot.Loads[measure] += load
	}
}

// ordersOf lists those of a lot.
func (l *lots) ordersOf(lot int) []int {
	if l == nil {
		return []int{lot}
	}
	return l.orders[lot]
}

// Merged returns routes that are given by order in the terms of the plan's Problem.
func (p *Plan) Merged(s solution.Solution) solution.Solution {
	if p.lots == nil {
		return s
	}
	routes := make([]problem.Route, len(s.Routes))
	for i := range routes {
		routes[i] = p.lots.merge(&s.Routes[i])
	}
	return solution.Solution{Routes: routes}
}

func (l *lots) merge(route *problem.Route) problem.Route {
	return rewriteCalls(route, func(_ int, call []problem.Visit) []problem.Visit {
		visits := slices.Clone(call)
		for i := range visits {
			visits[i].Stop = l.lotOf[visits[i].Stop]
		}
		return addUp(visits)
	})
}

// addUp leaves one visit for each stop, in their order.
func addUp(visits []problem.Visit) []problem.Visit {
	slices.SortFunc(visits, func(a, b problem.Visit) int { return cmp.Compare(a.Stop, b.Stop) })
	sums := visits[:0]
	for _, v := range visits {
		if last := len(sums) - 1; last >= 0 && sums[last].Stop == v.Stop {
			sums[last].Quantity, sums[last].Pickup = sums[last].Quantity+v.Quantity, sums[last].Pickup+v.Pickup
		} else {
			sums = append(sums, v)
		}
	}
	return sums
}

// rewriteCalls returns a route with other visits in each call, which it is given with the position of the first.
// The times stay, unless a call is left with none.
func rewriteCalls(route *problem.Route, rewrite func(first int, call []problem.Visit) []problem.Visit) problem.Route {
	rewritten := *route
	var times []problem.VisitTimes
	rewritten.Visits = nil
	for first, call := range route.Calls() {
		visits := rewrite(first, call)
		if len(visits) == 0 {
			rewritten.Schedule = nil
		}
		for i, visit := range visits {
			visit.Joins = i > 0
			if rewritten.Visits = append(rewritten.Visits, visit); rewritten.Schedule == nil {
				continue
			}
			at := route.Schedule.Visits[first]
			if at.Departure = route.Schedule.Visits[first+len(call)-1].Departure; visit.Joins {
				at.Arrival, at.Start = at.Departure, at.Departure
			}
			times = append(times, at)
		}
	}
	if rewritten.Schedule != nil {
		rewritten.Schedule = new(*route.Schedule)
		rewritten.Schedule.Visits = times
	}
	return rewritten
}
