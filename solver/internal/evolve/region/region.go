package region

import (
	"math"
	"slices"

	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

// Division is a feasible solution of a Separable problem, with the region of each route.
type Division struct {
	Routes   []problem.Route
	RegionOf []int
	Regions  int
	// Seed decides who gets what cannot be shared evenly, such as the last spare truck.
	Seed uint64
}

// Region is one region as a problem: what its routes move, and its share of the fleet and of the
// optional orders that no route serves.
type Region struct {
	Problem *problem.Problem
	// Stops holds the index in the whole problem of each of its stops.
	Stops []int
	// Taken lists the times at which its docks belong to other regions.
	Taken []route.TakenDock

	index int
	// own is the inverse of Stops, counted from 1.
	own []int
	// listed holds, for each type, the numbers that its listed vehicles have in the whole problem.
	listed [][]int
	whole  *problem.Problem
}

// share is what one region does for a stop. Its calls are those at the whole store, and kept with the first stop of that.
type share struct {
	quantity, pickup  int64
	visits, allVisits int
	calls, allCalls   int
	// keeper is the one region that may add calls at a store which limits them.
	keeper int
}

// Cut returns a region of a division.
func Cut(p *problem.Problem, d Division, index int) *Region {
	r := &Region{index: index, whole: p, own: make([]int, len(p.Stops))}
	storeOf, partners := p.Stores(), p.Partners()
	shares := sharesOf(p, d, index, storeOf)
	var stops []problem.Stop
	add := func(stop int, order problem.Stop) {
		r.Stops, stops = append(r.Stops, stop), append(stops, order)
		r.own[stop] = len(stops)
	}
	// mayOpen reports whether this is the region that may begin to call for a stop, if none does. Nearness is judged by another.
	mayOpen := func(stop, by int) bool {
		if store := &shares[storeOf[stop]]; p.Stops[stop].MaxVisits > 0 && store.allCalls > 0 {
			return store.keeper == index
		} else if p.Stops[stop].MaxVisits > 0 {
			by = stop
		}
		return nearestRegion(p, d, storeOf[by]) == index
	}
	for stop, s := range shares {
		order, store, other := p.Stops[stop], &shares[storeOf[stop]], stop
		if order.MaxVisits > 0 && store.allCalls > 0 {
			order.MaxVisits = store.callsOf(order.MaxVisits, index)
		}
		if order.Transfer != "" {
			other = partners[stop]
		}
		if by := min(stop, other); s.visits > 0 {
			add(stop, s.of(order))
		} else if s.allVisits == 0 && order.Optional && order.Ordered() > 0 && order.Together == 0 && mayOpen(stop, by) && (other == stop || mayOpen(other, by)) {
			add(stop, order)
		}
	}
	if ready := slices.IndexFunc(p.Stops, isReadyLater); ready >= 0 && !slices.ContainsFunc(stops, isReadyLater) {
		// A stop with no order keeps the region's routes as fully stated as the others.
		add(ready, problem.Stop{ID: p.Stops[ready].ID, ReadyAt: p.Stops[ready].ReadyAt})
	}
	r.Problem = p.With(stops, r.Stops)
	r.Problem.ChangeCost = 0
	shareFleet(r.Problem.Types, d, index)
	r.shareListed(p, d)
	r.shareDocks(p, d)
	return r
}

func isReadyLater(s problem.Stop) bool { return s.ReadyAt > 0 }

// StopOf returns the region's index for a stop of the whole problem, or -1.
func (r *Region) StopOf(stop int) int { return r.own[stop] - 1 }

func sharesOf(p *problem.Problem, d Division, index int, storeOf []int) []share {
	shares := make([]share, len(p.Stops))
	turn := func(region int) int { return d.turn(region, 0) }
	for i, route := range d.Routes {
		region := d.RegionOf[i]
		for _, v := range route.Visits {
			s, store := &shares[v.Stop], &shares[storeOf[v.Stop]]
			if s.allVisits++; region == index {
				s.quantity, s.pickup, s.visits = s.quantity+v.Quantity, s.pickup+v.Pickup, s.visits+1
			}
			if v.Joins {
				continue
			}
			if store.allCalls++; store.allCalls == 1 || turn(region) < turn(store.keeper) {
				store.keeper = region
			}
			if region == index {
				store.calls++
			}
		}
	}
	return shares
}

// callsOf returns a region's part of the calls that a store allows.
func (s *share) callsOf(allowed, index int) int {
	if s.keeper == index {
		return s.calls + max(allowed-s.allCalls, 0)
	}
	return s.calls
}

// turn is a region's place in the queue for one kind of spare.
func (d Division) turn(region, kind int) int {
	return (region + kind + int(d.Seed%uint64(d.Regions))) % d.Regions
}

// of cuts an order down to the share.
func (s *share) of(order problem.Stop) problem.Stop {
	if whole := order; s.quantity+s.pickup != whole.Ordered() {
		order.Loads = slices.Clone(whole.Loads)
		for i := range order.Loads {
			order.Loads[i] = whole.LoadOf(i, s.quantity, s.pickup)
		}
	}
	order.Demand, order.Pickup = s.quantity, s.pickup
	if order.Optional && s.visits < s.allVisits {
		// An optional order comes whole or not at all, and another region brings the rest.
		order.Optional, order.SkipCost = false, 0
	}
	return order
}

// nearestRegion looks at one visit of each route, and at other ones in the next division.
func nearestRegion(p *problem.Problem, d Division, stop int) (region int) {
	least := math.Inf(1)
	for i, route := range d.Routes {
		if gap := metres(p, stop, route.Visits[d.Seed%uint64(len(route.Visits))].Stop); gap < least {
			region, least = d.RegionOf[i], gap
		}
	}
	return region
}

// shareFleet leaves a region's types the trips and vehicles that it uses, and its share of the spare ones.
func shareFleet(types []problem.VehicleType, d Division, index int) {
	type use struct{ trips, vehicles int }
	all, own := make([]use, len(types)), make([]use, len(types))
	for _, day := range daysOf(d.Routes) {
		first := day.routes[0]
		t := d.Routes[first].Type
		all[t] = use{all[t].trips + len(day.routes), all[t].vehicles + 1}
		if d.RegionOf[first] == index {
			own[t] = use{own[t].trips + len(day.routes), own[t].vehicles + 1}
		}
	}
	for i := range types {
		t := &types[i]
		shareOf := func(spare int) int { return (spare + d.Regions - 1 - d.turn(index, i)) / d.Regions }
		if t.Count != problem.Unlimited {
			t.Count = own[i].trips + shareOf(t.Count-all[i].trips)
		}
		if t.Vehicles > 0 {
			if t.Vehicles = own[i].vehicles + shareOf(t.Vehicles-all[i].vehicles); t.Vehicles == 0 {
				t.Vehicles, t.Count = 1, 0
			}
		}
	}
}

// Routes returns the region's routes in a division, in the terms of its own problem. It reports false if they
// have a stop or a vehicle that the region does not.
func (r *Region) Routes(d Division) (routes []problem.Route, ok bool) {
	var numbers numbering
	for i, route := range d.Routes {
		if d.RegionOf[i] != r.index {
			continue
		}
		if r.listsVehicles(route.Type) {
			at, isOwn := slices.BinarySearch(r.listed[route.Type], route.Vehicle)
			if route.Vehicle = at + 1; !isOwn {
				return nil, false
			}
		} else {
			route.Vehicle = numbers.of(route)
		}
		route.Visits, route.Continues = slices.Clone(route.Visits), 0
		for at := range route.Visits {
			v := &route.Visits[at]
			if v.Stop = r.StopOf(v.Stop); v.Stop < 0 {
				return nil, false
			}
		}
		routes = append(routes, route)
	}
	return routes, true
}

// Replace returns a division in which the region has other routes, given in the terms of its own problem.
func (r *Region) Replace(d Division, routes []problem.Route) Division {
	size := len(d.Routes) + len(routes)
	next := Division{Routes: make([]problem.Route, 0, size), RegionOf: make([]int, 0, size), Regions: d.Regions, Seed: d.Seed}
	var numbers numbering
	add := func(route problem.Route, region int) {
		if !r.listsVehicles(route.Type) {
			route.Vehicle = numbers.of(route)
		} else if region == r.index {
			route.Vehicle = r.listed[route.Type][route.Vehicle-1]
		}
		next.Routes, next.RegionOf = append(next.Routes, route), append(next.RegionOf, region)
	}
	for i, route := range d.Routes {
		if d.RegionOf[i] != r.index {
			add(route, d.RegionOf[i])
		}
	}
	clear(numbers.given)
	for _, route := range routes {
		route.Visits = slices.Clone(route.Visits)
		for at := range route.Visits {
			route.Visits[at].Stop = r.Stops[route.Visits[at].Stop]
		}
		add(route, r.index)
	}
	return next
}

// numbering numbers the vehicles of each type anew, from 1.
type numbering struct {
	given map[vehicle]int
	last  [problem.MaxTypes]int
}

func (n *numbering) of(route problem.Route) int {
	if route.Vehicle == 0 {
		return 0
	}
	if n.given == nil {
		n.given = map[vehicle]int{}
	}
	old := vehicle{route.Type, route.Vehicle}
	if n.given[old] == 0 {
		n.last[route.Type]++
		n.given[old] = n.last[route.Type]
	}
	return n.given[old]
}
