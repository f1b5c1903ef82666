package region

import (
	"math"
	"slices"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

// Division is a feasible solution of a Separable problem, with the region of each route.
type Division struct {
	Routes   []solution.Route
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

	index int
	// own is the inverse of Stops, counted from 1.
	own []int
}

// share is what one region does for a stop.
type share struct {
	quantity, pickup  int64
	visits, allVisits int
	// keeper is the one region that may add visits to a stop which limits them.
	keeper int
}

// Cut returns a region of a division.
func Cut(p *problem.Problem, d Division, index int) *Region {
	part := *p
	part.Stops, part.Previous, part.ChangeCost = nil, nil, 0
	r := &Region{Problem: &part, index: index, own: make([]int, len(p.Stops))}
	shares := sharesOf(p, d, index)
	for stop, s := range shares {
		if s.visits > 0 {
			r.add(stop, s.of(p.Stops[stop], index))
		} else if order := &p.Stops[stop]; s.allVisits == 0 && order.Optional && order.Ordered() > 0 && nearestRegion(p, d, stop) == index {
			r.add(stop, *order)
		}
	}
	if p.NamesVehicles() && !part.NamesVehicles() {
		// A stop with no order keeps the region's routes as fully stated as the others.
		stop := slices.IndexFunc(p.Stops, func(s problem.Stop) bool { return s.ReadyAt > 0 })
		r.add(stop, problem.Stop{ID: p.Stops[stop].ID, ReadyAt: p.Stops[stop].ReadyAt})
	}
	part.Travel, part.Types = r.travel(&p.Travel), shareOfFleet(p, d, index)
	cut := map[*problem.Travel]*problem.Travel{}
	for i := range part.Types {
		if roads := part.Types[i].Travel; roads != nil {
			if cut[roads] == nil {
				cut[roads] = new(r.travel(roads))
			}
			part.Types[i].Travel = cut[roads]
		}
	}
	return r
}

// StopOf returns the region's index for a stop of the whole problem, or -1.
func (r *Region) StopOf(stop int) int { return r.own[stop] - 1 }

func (r *Region) add(stop int, order problem.Stop) {
	r.Stops, r.Problem.Stops = append(r.Stops, stop), append(r.Problem.Stops, order)
	r.own[stop] = len(r.Stops)
}

func sharesOf(p *problem.Problem, d Division, index int) []share {
	shares := make([]share, len(p.Stops))
	turn := func(region int) int { return d.turn(region, 0) }
	for i, route := range d.Routes {
		region := d.RegionOf[i]
		for _, v := range route.Visits {
			s := &shares[v.Stop]
			if s.allVisits++; s.allVisits == 1 || turn(region) < turn(s.keeper) {
				s.keeper = region
			}
			if region == index {
				s.quantity, s.pickup, s.visits = s.quantity+v.Quantity, s.pickup+v.Pickup, s.visits+1
			}
		}
	}
	return shares
}

// turn is a region's place in the queue for one kind of spare.
func (d Division) turn(region, kind int) int {
	return (region + kind + int(d.Seed%uint64(d.Regions))) % d.Regions
}

// of cuts an order down to the share.
func (s share) of(order problem.Stop, index int) problem.Stop {
	if order.Loads != nil && s.quantity != order.Demand {
		order.Loads = slices.Clone(order.Loads)
		for i := range order.Loads {
			order.Loads[i] *= float64(s.quantity) / float64(order.Demand)
		}
	}
	order.Demand, order.Pickup = s.quantity, s.pickup
	if order.MaxVisits > 0 {
		spare := max(order.MaxVisits-s.allVisits, 0)
		if order.MaxVisits = s.visits; s.keeper == index {
			order.MaxVisits += spare
		}
	}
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

// shareOfFleet gives a region the trips and vehicles that it uses, and its share of the spare ones.
func shareOfFleet(p *problem.Problem, d Division, index int) []problem.VehicleType {
	type use struct{ trips, vehicles int }
	all, own := make([]use, len(p.Types)), make([]use, len(p.Types))
	for _, day := range daysOf(d.Routes) {
		first := day.routes[0]
		t := d.Routes[first].Type
		all[t] = use{all[t].trips + len(day.routes), all[t].vehicles + 1}
		if d.RegionOf[first] == index {
			own[t] = use{own[t].trips + len(day.routes), own[t].vehicles + 1}
		}
	}
	types := slices.Clone(p.Types)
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
	return types
}

func (r *Region) travel(whole *problem.Travel) problem.Travel {
	depots := len(r.Problem.Depots)
	places := make([]int, depots, depots+len(r.Stops))
	for i := range places {
		places[i] = i
	}
	for _, stop := range r.Stops {
		places = append(places, depots+stop)
	}
	part := problem.Travel{Globe: whole.Globe, Plane: whole.Plane}
	if whole.Matrix == nil {
		part.Points = pick(whole.Points, places)
		return part
	}
	for _, from := range places {
		part.Matrix = append(part.Matrix, pick(whole.Matrix[from], places))
	}
	return part
}

func pick[T any](all []T, indices []int) []T {
	picked := make([]T, len(indices))
	for i, index := range indices {
		picked[i] = all[index]
	}
	return picked
}

// Routes returns the region's routes in a division, in the terms of its own problem. It reports false if they
// visit a stop that the region does not have.
func (r *Region) Routes(d Division) (routes []solution.Route, ok bool) {
	var numbers numbering
	for i, route := range d.Routes {
		if d.RegionOf[i] != r.index {
			continue
		}
		route.Visits, route.Vehicle, route.Continues = slices.Clone(route.Visits), numbers.of(route), 0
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
func (r *Region) Replace(d Division, routes []solution.Route) Division {
	size := len(d.Routes) + len(routes)
	next := Division{Routes: make([]solution.Route, 0, size), RegionOf: make([]int, 0, size), Regions: d.Regions, Seed: d.Seed}
	var numbers numbering
	add := func(route solution.Route, region int) {
		route.Vehicle = numbers.of(route)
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

func (n *numbering) of(route solution.Route) int {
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
