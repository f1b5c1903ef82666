package plan

import (
	"cmp"
	"math"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

// reader reads a list of routes in the terms of a plan's Orders.
type reader struct {
	compiler
	plan *Plan
	// stopIDs holds the first order of each stop, and orderIDs the listed orders.
	stopIDs, orderIDs names
	// unclaimed is what the routes leave of each order, where they name their orders.
	unclaimed stock
	heirs     *heirs
	partners  []int
}

func newReader(p *Plan, routes []v1alpha1.Route, unserved []v1alpha1.Unserved) *reader {
	r := &reader{compiler: compiler{checker: checker{spec: &v1alpha1.ProblemSpec{}}, step: p.Step}, plan: p, partners: p.Orders.Partners()}
	for i := range p.Orders.Depots {
		r.depotIDs.add(p.Orders.Depots[i].ID, i)
	}
	for t := range len(p.Orders.Depots) + len(p.Orders.Yards) {
		r.terminalIDs.add(p.Orders.TerminalID(problem.Terminal(t)), t)
	}
	for i := range p.Orders.Types {
		r.typeIDs.add(p.Orders.Types[i].Name, i)
	}
	for i := range p.Orders.Stops {
		stop := &p.Orders.Stops[i]
		if r.stopIDs.add(stop.ID, i); stop.Order != "" && !stop.CollectsTransfer() {
			r.orderIDs.add(stop.Order, i)
		}
	}
	r.findHeirs(routes, unserved)
	return r
}

// Solution reads routes back by their ids, vehicles, stops, orders and quantities, in the terms of Orders. It reads
// their times too where those do not follow from the stops, unless a route states none. It does not verify them. The
// error is a Faults of the names, quantities and times that the plan cannot express.
func (p *Plan) Solution(routes []v1alpha1.Route) (solution.Solution, error) {
	return p.Read(routes, p.Orders.NeedsSchedule())
}

// Read is Solution with a choice of whether the times that the routes state count.
func (p *Plan) Read(routes []v1alpha1.Route, timed bool) (solution.Solution, error) {
	continues := map[string]int{}
	for i, trip := range p.Orders.Previous {
		continues[trip.ID] = i + 1
	}
	r, vehicles := newReader(p, routes, nil), p.vehicles.with(routes)
	var s solution.Solution
	for i := range routes {
		route, path := &routes[i], item("routes", i)
		kept := p.continued(problem.Route{Continues: continues[route.ID]})
		vehicleType, _ := r.lookUp(&r.typeIDs, path+".vehicleType", "vehicle type", route.VehicleType)
		read, isAsItStands := problem.Route{}, false
		if kept.Started {
			read, isAsItStands = r.asItStands(path, route, &kept)
		}
		if !isAsItStands {
			read = r.route(path, route, reading{exact: true, timed: timed || kept.Started})
		}
		read.Type, read.Continues, read.Vehicle = vehicleType, continues[route.ID], vehicles[vehicleName{route.VehicleType, route.Vehicle}]
		s.Routes = append(s.Routes, read)
	}
	if len(r.faults) > 0 {
		return solution.Solution{}, r.faults
	}
	return s, nil
}

// SameGoods reports whether two visits handle the same at one stop, however they list their orders.
func SameGoods(a, b v1alpha1.Visit) bool {
	sorted := func(parts []v1alpha1.OrderPart) []v1alpha1.OrderPart {
		return slices.SortedFunc(slices.Values(parts), func(a, b v1alpha1.OrderPart) int { return cmp.Compare(a.ID, b.ID) })
	}
	return a.Stop == b.Stop && a.Quantity == b.Quantity && a.Pickup == b.Pickup && slices.Equal(sorted(a.Orders), sorted(b.Orders))
}

// withCallsOf gives a route the goods of another that makes the same calls.
func withCallsOf(other, route *problem.Route) problem.Route {
	var calls [][]problem.Visit
	for _, call := range other.Calls() {
		calls = append(calls, call)
	}
	return rewriteCalls(route, func(int, []problem.Visit) (call []problem.Visit) {
		if len(calls) > 0 {
			call, calls = calls[0], calls[1:]
		}
		return call
	})
}

// reading says how to read a route.
type reading struct {
	// exact makes a fault of what the plan cannot express. Otherwise that is left out, or rounded down.
	exact bool
	timed bool
	// lose, if set, is told of the goods of an order that the plan does not have.
	lose func(visit *v1alpha1.Visit, order string)
}

// route reads the visits and the times of a route. A visit with several orders becomes one for each.
func (r *reader) route(path string, route *v1alpha1.Route, how reading) problem.Route {
	read := problem.Route{Ends: r.ends(path, route, how)}
	if how.timed {
		read.Schedule = r.schedule(path, route)
	}
	if read.Schedule != nil && !r.readEmptyRuns(path, route, how, read.Schedule) {
		read.Schedule = nil
	}
	var times []problem.VisitTimes
	for k := range route.Visits {
		visit := &route.Visits[k]
		visits := r.call(item(path+".visits", k), visit, how)
		if visits == nil {
			read.Schedule = nil
		}
		joins := len(visits) > 0 && len(read.Visits) > 0 && staysAtTheDoor(&route.Visits[k-1], visit) &&
			r.plan.Orders.Stops[visits[0].Stop].IsSameStore(&r.plan.Orders.Stops[read.Visits[len(read.Visits)-1].Stop])
		for i, v := range visits {
			if v.Joins = joins || i > 0; read.Schedule != nil {
				times = append(times, read.Schedule.Visits[k])
			}
			read.Visits = append(read.Visits, v)
		}
	}
	if read.Schedule != nil {
		read.Schedule.Visits = times
	}
	if r.plan.lots == nil {
		return read
	}
	return rewriteCalls(&read, func(_ int, call []problem.Visit) []problem.Visit { return addUp(slices.Clone(call)) })
}

// staysAtTheDoor reports whether visits to two stops of a site are one call, once those are one store.
func staysAtTheDoor(before, visit *v1alpha1.Visit) bool {
	return visit.Stop != before.Stop && Seconds(visit.Start) == Seconds(before.Departure)
}

// call returns the visits that stand for one of a route.
func (r *reader) call(path string, visit *v1alpha1.Visit, how reading) (visits []problem.Visit) {
	first, found := r.stopIDs.index[visit.Stop]
	if !found {
		first, found = r.heirs.storeOf(visit.Stop)
		found = found && (!how.exact || len(r.ordersMeant(first, visit.Stop)) > 0)
	}
	if !found && how.exact {
		r.lookUp(&r.stopIDs, path+".stop", "stop", visit.Stop)
	}
	if !r.checkGoods(path, visit.Quantity, visit.Pickup) {
		return nil
	}
	total := r.goods(path, first, visit.Quantity, visit.Pickup, how)
	switch {
	case !found:
		return nil
	case r.plan.Orders.Stops[first].Order == "":
		return []problem.Visit{total}
	case len(visit.Orders) == 0:
		visits = r.share(total, visit, how)
	}
	var sum v1alpha1.OrderPart
	for k, part := range visit.Orders {
		path := item(path+".orders", k)
		sum.Quantity, sum.Pickup = sum.Quantity+part.Quantity, sum.Pickup+part.Pickup
		if order, known := r.order(path+".id", part.ID, first, how); known && r.checkGoods(path, part.Quantity, part.Pickup) {
			visits = append(visits, r.goods(path, order, part.Quantity, part.Pickup, how))
		} else if how.lose != nil {
			how.lose(visit, part.ID)
		}
	}
	if len(visit.Orders) > 0 && max(math.Abs(sum.Quantity-visit.Quantity), math.Abs(sum.Pickup-visit.Pickup)) > 0.0005 {
		r.fault(path+".orders", "do not add up to the visit's quantity and pickup")
	}
	return visits
}

// order finds one of a stop by its id.
func (r *reader) order(path, id string, first int, how reading) (int, bool) {
	order, known := r.orderIDs.index[id]
	if heir, renamed := r.heirs.renamed[id]; renamed && !known {
		order, known = heir, true
	}
	stops := r.plan.Orders.Stops
	switch {
	case known && stops[order].IsSameStore(&stops[first]):
		return order, true
	case known && stops[order].Transfer != "" && stops[r.partners[order]].IsSameStore(&stops[first]):
		return r.partners[order], true
	case !how.exact:
	case known:
		r.fault(path, "order %.*q is for stop %q, not %q", maxIDLength, id, stops[order].ID, stops[first].ID)
	default:
		r.lookUp(&r.orderIDs, path, "order", id)
	}
	return 0, false
}

// ordersAt lists those of the store that begins with one.
func (r *reader) ordersAt(first int) (orders []int) {
	stops := r.plan.Orders.Stops
	for i := first; i < len(stops) && stops[i].IsSameStore(&stops[first]); i++ {
		orders = append(orders, i)
	}
	return orders
}

// liveOrder returns one of a store's that the search knows, if it has any, for a call to count against.
func (r *reader) liveOrder(first int) int {
	return first + max(slices.IndexFunc(r.ordersAt(first), func(order int) bool { return r.plan.Orders.Stops[order].Ordered() > 0 }), 0)
}

func (r *reader) goods(path string, order int, quantity, pickup float64, how reading) problem.Visit {
	steps := r.steps
	if !how.exact {
		// Rounding down keeps the trip within its vehicle, and the search finds room for the rest.
		steps = func(path string, quantity float64) int64 {
			return min(r.decimal(path, quantity)/r.step, problem.MaxQuantity)
		}
	}
	return problem.Visit{Stop: order, Quantity: steps(path+".quantity", quantity), Pickup: steps(path+".pickup", pickup)}
}

// checkGoods reports whether a visit brings or collects something, and nothing negative.
func (c *checker) checkGoods(path string, quantity, pickup float64) bool {
	if pickup == 0 {
		return c.positive(path+".quantity", quantity, problem.MaxQuantity)
	}
	return c.notNegative(path+".quantity", quantity, problem.MaxQuantity) && c.positive(path+".pickup", pickup, problem.MaxQuantity)
}

// schedule reads the times of a route, or returns nil if it lacks any of them.
func (c *checker) schedule(path string, route *v1alpha1.Route) *problem.Schedule {
	untimed := func(v v1alpha1.Visit) bool { return v.Arrival == "" || v.Start == "" || v.Departure == "" }
	if route.Departure == "" || route.Return == "" || slices.ContainsFunc(route.Visits, untimed) {
		return nil
	}
	stated := &problem.Schedule{Departure: c.moment(path+".departure", route.Departure), Return: c.moment(path+".return", route.Return)}
	for k, visit := range route.Visits {
		path := item(path+".visits", k)
		stated.Visits = append(stated.Visits, problem.VisitTimes{
			Arrival:   c.moment(path+".arrival", visit.Arrival),
			Start:     c.moment(path+".start", visit.Start),
			Departure: c.moment(path+".departure", visit.Departure),
		})
	}
	for k, pause := range route.Breaks {
		path := item(path+".breaks", k)
		window := problem.Window{Start: c.moment(path+".start", pause.Start), End: c.moment(path+".end", pause.End)}
		if window.End < window.Start {
			c.fault(path+".end", "%q is before the start, %q", pause.End, pause.Start)
		}
		stated.Breaks = append(stated.Breaks, window)
	}
	return stated
}
