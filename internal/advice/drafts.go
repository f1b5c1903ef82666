package advice

import (
	"cmp"
	"slices"
	"sort"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver"
	"github.com/atoll-routing/atoll/solver/problem"
)

// An order is tried at the nearPlaces of least detour on trips that have room, and the cheapest timedPlaces of those are scheduled.
const nearPlaces, timedPlaces = 24, 3

// need is what is left of an order.
type need struct {
	problem.Visit
	// origin is where a transfer is collected, or problem.NoPartner.
	origin int
	places []place
}

// place is a trip that has taken all of a need.
type place struct {
	route  int
	visits []problem.Visit
}

// visits handle a part of a need.
func (n *need) visits(part problem.Visit) []problem.Visit {
	if n.origin == problem.NoPartner {
		return []problem.Visit{part}
	}
	return []problem.Visit{{Stop: n.origin, Pickup: part.Quantity}, part}
}

func (a *adviser) newNeed(stop int) *need {
	n := &need{Visit: problem.Visit{Stop: stop, Quantity: a.report.Unserved[stop], Pickup: a.report.Uncollected[stop]}, origin: problem.NoPartner}
	if a.partners != nil {
		n.origin = a.partners[stop]
	}
	type gap struct {
		route, at int
		detour    problem.Metres
	}
	var gaps []gap
	for i := range a.routes {
		route := &a.routes[i]
		hasRoom := n.origin != problem.NoPartner || a.report.Trips[i].Load+n.Quantity <= a.p.Types[route.Type].Capacity
		// The only previous trips are those that are locked or have begun.
		if route.Continues > 0 || !hasRoom || !a.p.Accepts(stop, route.Type) {
			continue
		}
		if at := slices.IndexFunc(route.Visits, func(v problem.Visit) bool { return v.Stop == stop }); at >= 0 && n.origin == problem.NoPartner {
			visits := slices.Clone(route.Visits)
			visits[at].Quantity, visits[at].Pickup = visits[at].Quantity+n.Quantity, visits[at].Pickup+n.Pickup
			n.places = append(n.places, place{i, visits})
			continue
		}
		for at := range len(route.Visits) + 1 {
			if at == len(route.Visits) || !route.Visits[at].Joins {
				gaps = append(gaps, gap{i, at, a.detour(route, at, stop)})
			}
		}
	}
	slices.SortStableFunc(gaps, func(x, y gap) int { return cmp.Compare(x.detour, y.detour) })
	for _, g := range gaps[:min(len(gaps), nearPlaces)] {
		visits, added := a.routes[g.route].Visits, n.visits(n.Visit)
		added[0].Joins = g.at > 0 && a.p.Stops[added[0].Stop].IsSameStore(&a.p.Stops[visits[g.at-1].Stop])
		n.places = append(n.places, place{g.route, slices.Concat(visits[:g.at], added, visits[g.at:])})
	}
	return n
}

func (a *adviser) detour(route *problem.Route, at, stop int) problem.Metres {
	ends := a.p.EndsOf(route)
	from, via, to := ends.Depot, a.p.Place(stop), a.p.PlaceOf(ends.To)
	if at > 0 {
		from = a.p.Place(route.Visits[at-1].Stop)
	}
	if at < len(route.Visits) {
		to = a.p.Place(route.Visits[at].Stop)
	}
	roads := a.p.TravelOf(route.Type)
	return roads.Leg(from, via).Metres - roads.Leg(from, to).Metres + roads.Leg(via, to).Metres
}

// workshop holds the routes under some leeway. It is nil where that changes nothing.
type workshop struct {
	*adviser
	loose    *problem.Problem
	appraise func(problem.Route) (solution.Trip, []solution.Violation)
	sandbox  *solver.Sandbox
}

func (a *adviser) workshop(l leeway) *workshop {
	if _, known := a.workshops[l]; !known {
		a.workshops[l] = nil
		if loose := a.loosen(l); loose != nil {
			a.workshops[l] = &workshop{adviser: a, loose: loose, appraise: solution.Appraisals(loose), sandbox: solver.NewSandbox(loose, a.routes)}
		}
	}
	return a.workshops[l]
}

// draft is all the routes of a day that serves a need under some leeway, with about what that adds.
type draft struct {
	loose  *problem.Problem
	routes []problem.Route
	price  float64
}

// drafts puts a need on a trip that has room, and on trips of its own by each type.
func (w *workshop) drafts(n *need) (found []draft) {
	if w == nil {
		return nil
	}
	keep := func(price float64, fits bool) {
		if !fits {
			w.sandbox.Reset()
			return
		}
		routes, vehicleCost := w.sandbox.Take()
		found = append(found, draft{w.loose, routes, price + vehicleCost})
	}
	type priced struct {
		place
		price float64
	}
	var open []priced
	for _, at := range n.places {
		route := w.routes[at.route]
		route.Visits, route.Schedule = at.visits, nil
		if trip, broken := w.appraise(route); len(broken) == 0 {
			open = append(open, priced{at, trip.Cost - w.report.Trips[at.route].Cost})
		}
	}
	slices.SortStableFunc(open, func(x, y priced) int { return cmp.Compare(x.price, y.price) })
	for _, at := range open[:min(len(open), timedPlaces)] {
		keep(at.price, w.sandbox.Replace(at.route, at.visits))
	}
	for t := range w.loose.Types {
		if w.loose.Accepts(n.Stop, t) {
			keep(w.ownTrips(n, t))
		}
	}
	return found
}

// ownTrips brings a need in as few trips of a type as it takes, each about as full as the others.
func (w *workshop) ownTrips(n *need, vehicleType int) (price float64, fits bool) {
	t, route := &w.loose.Types[vehicleType], problem.Route{Type: vehicleType}
	if t.OtherDepots != nil {
		route.Ends = w.nearestDepot(n.Stop, vehicleType)
	}
	part := func(k, of int64) problem.Route {
		route.Visits = n.visits(problem.Visit{Stop: n.Stop, Quantity: (n.Quantity + of - 1 - k) / of, Pickup: (n.Pickup + of - 1 - k) / of})
		return route
	}
	most := min(mostTrips, max(n.Quantity, n.Pickup))
	if t.Count != problem.Unlimited {
		most = min(most, int64(t.Count-w.trips[vehicleType]))
	}
	trips := int64(1 + sort.Search(int(max(most, 0)), func(i int) bool {
		_, broken := w.appraise(part(0, int64(i+1)))
		// Smaller parts are no cure for one that is too small.
		return !slices.ContainsFunc(broken, func(v solution.Violation) bool {
			return v.Rule != solution.RuleMinDelivery && v.Rule != solution.RuleMinLoad && v.Rule != solution.RuleSplit
		})
	}))
	for k := range trips {
		trip, broken := w.appraise(part(k, trips))
		if price += trip.Cost; trips > most || len(broken) > 0 || !w.sandbox.Add(route) {
			return 0, false
		}
	}
	return price, true
}

// nearestDepot chooses among those of a type that hold a stop's goods.
func (w *workshop) nearestDepot(stop, vehicleType int) *problem.Ends {
	t := &w.p.Types[vehicleType]
	distance := func(depot int) int64 {
		if leg := w.p.Leg(vehicleType, depot, w.p.Place(stop)); leg.IsRoad() && w.p.Stops[stop].IsHeldAt(depot) {
			return int64(leg.Metres)
		}
		return 1 << 62
	}
	depot := slices.MinFunc(append([]int{t.Depot}, t.OtherDepots...), func(x, y int) int { return cmp.Compare(distance(x), distance(y)) })
	return &problem.Ends{Depot: depot, To: problem.Terminal(depot)}
}
