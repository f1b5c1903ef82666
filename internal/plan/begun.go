package plan

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan/underway"
	"github.com/atoll-routing/atoll/internal/words"
	"github.com/atoll-routing/atoll/solver/problem"
)

// A trip that has begun is read and written with all its goods, whether or not today's plan has their orders.

func exactly(quantity float64) int64 {
	value, _ := thousandths(min(max(quantity, 0), problem.MaxQuantity))
	return value
}

func inUnits(thousandths int64) float64 { return float64(thousandths) / 1000 }

// journey reads a route that goes by today's names. It returns nil, and says why, if the plan cannot follow it.
func (r *recaller) journey(path, id string, route *v1alpha1.Route) (*underway.Trip, string) {
	p, times := r.plan.Orders, r.schedule(path, route)
	kind, knowsType := r.typeIDs.index[route.VehicleType]
	depot, knowsDepot := r.depotIDs.index[route.Depot]
	switch {
	case !knowsType:
		return nil, "the plan no longer has its vehicle type, " + quoted(route.VehicleType)
	case !knowsDepot && route.Depot != "":
		return nil, "the plan no longer has its depot, " + quoted(route.Depot)
	case times == nil:
		return nil, "some of its times are missing"
	case !r.readEmptyRuns(path, route, reading{}, times):
		return nil, "the plan no longer has a place of its empty runs"
	case !knowsDepot:
		depot = p.Types[kind].Depot
	}
	to, goesElsewhere := r.terminalIDs.index[route.To]
	if !goesElsewhere {
		to = depot
	}
	t := &underway.Trip{
		ID: id, Vehicle: driverOf(route.Vehicle, id), Type: kind, Number: r.vehicles[vehicleName{route.VehicleType, route.Vehicle}],
		Ends: problem.Ends{Depot: depot, To: problem.Terminal(to)}, Departure: times.Departure, Return: times.Return,
		Breaks: times.Breaks, Runs: times.EmptyRuns, Stranded: r.parts(route.Stranded), LegLeft: min(max(route.LegLeft, 0), 1),
		Left: slices.Contains(route.Reported, v1alpha1.EventLeft), Back: slices.Contains(route.Reported, v1alpha1.EventBack),
		Bill: problem.Bill{Metres: exactly(route.DistanceKm), Cost: max(route.Cost, 0)}, Begun: route.State != "",
	}
	slices.SortStableFunc(t.Breaks, func(a, b problem.Window) int { return cmp.Compare(a.Start, b.Start) })
	for _, measure := range p.Measures {
		t.Loads = append(t.Loads, route.Loads[measure])
	}
	for k := range route.Visits {
		visit := &route.Visits[k]
		late, _ := ParseDuration(visit.Late)
		c := underway.Call{
			Stop: visit.Stop, Store: underway.Gone, Refused: r.parts(visit.Refused), VisitTimes: times.Visits[k],
			Late: problem.Seconds(min(late.Seconds(), problem.Never)), Reported: visit.Reported,
		}
		if first, found := r.stopIDs.index[visit.Stop]; found {
			c.Store = r.liveOrder(first)
		}
		for _, part := range PartsOf(visit) {
			c.Parts = append(c.Parts, r.parts([]v1alpha1.Goods{{Stop: visit.Stop, Order: part.ID, Quantity: part.Quantity, Pickup: part.Pickup}})...)
		}
		t.Calls = append(t.Calls, c)
	}
	t.KeepBack(r.parts(route.BroughtBack))
	return t, ""
}

func (r *recaller) parts(list []v1alpha1.Goods) (parts []underway.Part) {
	for _, goods := range list {
		part := underway.Part{Order: underway.Gone, Stop: goods.Stop, ID: goods.Order, Quantity: exactly(goods.Quantity), Pickup: exactly(goods.Pickup)}
		if first, found := r.stopIDs.index[goods.Stop]; found && r.plan.Orders.Stops[first].Order == "" {
			part.Order = first
		} else if order, known := r.order("", cmp.Or(goods.Order, goods.Stop), first, reading{}); found && known {
			part.Order, part.ID = order, r.plan.Orders.Stops[order].Order
		}
		if part.Quantity+part.Pickup > 0 {
			parts = append(parts, part)
		}
	}
	return parts
}

func goodsIn(parts []underway.Part) (list []v1alpha1.Goods) {
	for _, part := range parts {
		list = append(list, v1alpha1.Goods{Stop: part.Stop, Order: part.ID, Quantity: inUnits(part.Quantity), Pickup: inUnits(part.Pickup)})
	}
	return list
}

// setPast gives the route of a trip that has begun its calls, its goods and its state.
func (p *Plan) setPast(route *v1alpha1.Route, t *underway.Trip) {
	route.State, route.LegLeft, route.Visits, route.Load = v1alpha1.RouteUnderway, t.LegLeft, []v1alpha1.Visit{}, inUnits(t.Load())
	if t.Return <= p.Orders.Now {
		route.State = v1alpha1.RouteDone
	}
	route.BroughtBack, route.Stranded = goodsIn(t.BroughtBack()), goodsIn(t.Stranded)
	if loads := p.earlierLoads[t.ID]; loads != nil {
		route.Loads = loads
	}
	if t.Left {
		route.Reported = append(route.Reported, v1alpha1.EventLeft)
	}
	if t.Back {
		route.Reported = append(route.Reported, v1alpha1.EventBack)
	}
	for _, c := range t.Calls {
		visit := v1alpha1.Visit{
			Stop: c.Stop, Arrival: Clock(c.Arrival), Start: Clock(c.Start), Departure: Clock(c.Departure), Reported: c.Reported, Refused: goodsIn(c.Refused),
		}
		if c.Late > 0 {
			visit.Late = v1alpha1.Duration(words.Duration(c.Late))
		}
		for _, part := range c.Parts {
			AddPart(&visit, v1alpha1.OrderPart{ID: part.ID, Quantity: inUnits(part.Quantity), Pickup: inUnits(part.Pickup)})
		}
		route.Visits = append(route.Visits, visit)
	}
}

// asItStands reads a route that says of a begun trip what the plan knows, and reports false for any other. A sheet may
// lack its seconds, its breaks and its calls with no goods.
func (r *reader) asItStands(path string, route *v1alpha1.Route, kept *problem.PreviousTrip) (problem.Route, bool) {
	p, stated := r.plan, r.schedule(path, route)
	var known v1alpha1.Route
	p.setPast(&known, p.begun[kept.ID])
	same := func(a, b v1alpha1.Visit) bool {
		return SameGoods(a, b) && near(a.Arrival, b.Arrival) && near(a.Start, b.Start) && near(a.Departure, b.Departure)
	}
	read, had := kept.Route, kept.Schedule
	if !slices.EqualFunc(withGoods(route.Visits), withGoods(known.Visits), same) || !near(route.Departure, Clock(had.Departure)) || !near(route.Return, Clock(had.Return)) {
		return read, false
	}
	if stated != nil && stated.Departure == had.Departure && stated.Return == had.Return && r.readEmptyRuns(path, route, reading{exact: true}, stated) {
		if stated.Visits, read.Schedule = had.Visits, stated; stated.Breaks == nil && route.State == "" {
			stated.Breaks = p.begun[kept.ID].Breaks
		}
	}
	return read, true
}

func withGoods(visits []v1alpha1.Visit) []v1alpha1.Visit {
	return slices.DeleteFunc(slices.Clone(visits), func(v v1alpha1.Visit) bool { return v.Quantity == 0 && v.Pickup == 0 })
}

// WithPast returns the routes of a sheet with what a result knows of those that have begun. A time that differs stays the sheet's.
func WithPast(routes, own []v1alpha1.Route) []v1alpha1.Route {
	overlay := func(known *v1alpha1.ClockTime, stated v1alpha1.ClockTime) {
		if !near(stated, *known) {
			*known = stated
		}
	}
	for _, known := range own {
		i := slices.IndexFunc(routes, func(route v1alpha1.Route) bool { return known.State != "" && route.ID == known.ID })
		if known = *known.DeepCopy(); i < 0 && known.State != "" {
			routes = append(routes, known)
		} else if i >= 0 && slices.EqualFunc(withGoods(routes[i].Visits), withGoods(known.Visits), SameGoods) {
			stated := withGoods(routes[i].Visits)
			for k := range known.Visits {
				if visit := &known.Visits[k]; visit.Quantity+visit.Pickup > 0 {
					overlay(&visit.Arrival, stated[0].Arrival)
					overlay(&visit.Start, stated[0].Start)
					overlay(&visit.Departure, stated[0].Departure)
					stated = stated[1:]
				}
			}
			overlay(&known.Departure, routes[i].Departure)
			overlay(&known.Return, routes[i].Return)
			routes[i] = known
		}
	}
	return routes
}

// near allows for a spreadsheet that shows no seconds, or no time.
func near(stated, known v1alpha1.ClockTime) bool {
	return stated == "" || max(Seconds(stated)-Seconds(known), Seconds(known)-Seconds(stated)) < 60
}

// IsOnBegunTrip reports whether a trip that has begun calls at a stop, which the plan then need not have.
func (p *Plan) IsOnBegunTrip(stop string) bool {
	for _, t := range p.begun {
		if slices.ContainsFunc(t.Calls, func(c underway.Call) bool { return c.Stop == stop }) {
			return true
		}
	}
	return false
}
