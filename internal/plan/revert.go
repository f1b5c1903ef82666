package plan

import (
	"slices"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver"
	"github.com/atoll-routing/atoll/solver/problem"
)

// asBefore returns the previous trips of a problem, at the times that they had as far as those still hold.
func asBefore(p *problem.Problem) []problem.Route {
	var routes []problem.Route
	for i := range p.Previous {
		if route := solution.Previous(p, i); route.Type != problem.NoType {
			if p.NeedsSchedule() {
				route.Schedule = p.Previous[i].Schedule
			}
			routes = append(routes, route)
		}
	}
	upset := upsetVehicles(p, routes)
	if len(upset) == 0 || !p.NeedsSchedule() {
		return routes
	}
	pushed, isAbsorbed := solver.Schedule(p, solution.Solution{Routes: routes}).Routes, true
	for i, route := range routes {
		if upset[vehicleOf(route)] && !p.Previous[route.Continues-1].Locked {
			routes[i].Schedule = nil
		} else if route.Schedule != nil && !slices.Equal(route.Schedule.Visits, pushed[i].Schedule.Visits) {
			isAbsorbed = false
		}
	}
	if isAbsorbed && len(upsetVehicles(p, pushed)) == 0 {
		return pushed
	}
	// With all its times free, a late vehicle may get by without troubling another.
	if freed := solver.Schedule(p, solution.Solution{Routes: routes}).Routes; len(upsetVehicles(p, freed)) == 0 {
		return freed
	}
	return pushed
}

// upsetVehicles returns those whose routes break a rule, or lack times.
func upsetVehicles(p *problem.Problem, routes []problem.Route) map[problem.VehicleID]bool {
	upset := map[problem.VehicleID]bool{}
	for _, v := range solution.Inspect(p, solution.Solution{Routes: routes}).Violations {
		if v.Route != solution.None {
			upset[vehicleOf(routes[v.Route])] = true
		}
	}
	for _, route := range routes {
		if route.Schedule == nil && p.NeedsSchedule() {
			upset[vehicleOf(route)] = true
		}
	}
	return upset
}

// groups joins the routes of two solutions that cannot be swapped for each other apart: those of one vehicle, those of one
// previous trip, and those that share an order in another way than before. The second solution's routes come after the first's.
type groups []int

func (g groups) of(route int) int {
	for g[route] != route {
		g[route] = g[g[route]]
		route = g[route]
	}
	return route
}

func newGroups(routes, before []problem.Route) groups {
	type key struct {
		vehicle         problem.VehicleID
		continues, stop int
	}
	all, first := slices.Concat(routes, before), map[key]int{}
	g, shares := make(groups, len(all)), map[key]problem.Visit{}
	for i, route := range all {
		g[i] = i
		for _, v := range route.Visits {
			if i >= len(routes) {
				v.Quantity, v.Pickup = -v.Quantity, -v.Pickup
			}
			share := key{continues: route.Continues, stop: v.Stop}
			shares[share] = problem.Visit{Quantity: shares[share].Quantity + v.Quantity, Pickup: shares[share].Pickup + v.Pickup}
		}
	}
	for i, route := range all {
		keys := []key{{continues: route.Continues}}
		if route.Vehicle > 0 {
			keys = append(keys, key{vehicle: vehicleOf(route)})
		}
		for _, v := range route.Visits {
			if shares[key{continues: route.Continues, stop: v.Stop}] != (problem.Visit{}) {
				keys = append(keys, key{stop: v.Stop + 1})
			}
		}
		for _, k := range keys {
			if other, known := first[k]; known && k != (key{}) {
				g[g.of(i)] = g.of(other)
			}
			first[k] = i
		}
	}
	return g
}

// balance is what a group of routes has gained on its previous trips.
type balance struct {
	money float64
	// served holds the steps by stop.
	served map[int]int64
	// isNeeded is true if the previous trips no longer hold.
	isNeeded bool
}

// weigh adds up what each group has gained.
func (g groups) weigh(p *problem.Problem, routes, before []problem.Route) map[int]*balance {
	balances := map[int]*balance{}
	for i := range g {
		balances[g.of(i)] = &balance{served: map[int]int64{}}
	}
	add := func(routes []problem.Route, offset int, sign float64) {
		report := solution.Inspect(p, solution.Solution{Routes: routes})
		for i, route := range routes {
			b, trip := balances[g.of(offset+i)], &report.Trips[i]
			b.money -= sign * (trip.Cost - p.ChangeCost*float64(trip.Untouched))
			for k, v := range route.Visits {
				if b.served[v.Stop] += int64(sign) * (v.Quantity + v.Pickup); trip.Late != nil {
					b.money -= sign * p.Stops[v.Stop].Late.PerHour * float64(trip.Late[k]) / 3600
				}
			}
			b.isNeeded = b.isNeeded || p.NeedsSchedule() && route.Schedule == nil && sign < 0
		}
		for _, day := range report.Days {
			balances[g.of(offset+day.Routes[0])].money -= sign * day.Cost
		}
		for _, v := range report.Violations {
			if v.Route != solution.None {
				balances[g.of(offset+v.Route)].isNeeded = true
			}
		}
	}
	add(routes, 0, 1)
	add(before, len(routes), -1)
	return balances
}

// revert gives their previous trips back to the groups of vehicles that gain nothing by a change. If it is to be steady,
// no gain in money counts.
func revert(p *problem.Problem, routes, before []problem.Route, steady bool) []problem.Route {
	const cent, rounds = 0.005, 8
	found, _ := solution.Verify(p, solution.Solution{Routes: routes})
	g := newGroups(routes, before)
	balances, goesBack := g.weigh(p, routes, before), map[int]bool{}
	for group, b := range balances {
		goesBack[group] = !b.isNeeded && (steady || b.money < cent)
		for _, steps := range b.served {
			goesBack[group] = goesBack[group] && steps == 0
		}
	}
	// Previous trips may need a dock or a vehicle that a group which stays has taken.
	for range rounds {
		var mixed []problem.Route
		var origins []int
		for i, route := range slices.Concat(routes, before) {
			if goesBack[g.of(i)] == (i >= len(routes)) {
				mixed, origins = append(mixed, route), append(origins, g.of(i))
			}
		}
		report := solution.Inspect(p, solution.Solution{Routes: mixed})
		if report.Violations == nil {
			if found.Penalty += cent * float64(len(balances)); steady || !found.Better(report.Score) {
				return mixed
			}
			break
		}
		for _, v := range report.Violations {
			for i := range mixed {
				goesBack[origins[i]] = goesBack[origins[i]] && !takesPart(p, v, i, mixed, report.Trips)
			}
		}
	}
	return routes
}

// takesPart reports whether a route may have a share in a violation.
func takesPart(p *problem.Problem, v solution.Violation, route int, routes []problem.Route, trips []solution.Trip) bool {
	r, trip := &routes[route], &trips[route]
	switch {
	case route == v.Route:
		return true
	case v.Rule == solution.RuleDepotDocks:
		return int64(trip.Departure-trip.Loading) <= v.Got && v.Got < int64(trip.Departure)
	case v.Stop == solution.None:
		return v.Route == solution.None && r.Type == v.Type
	}
	stop := &p.Stops[v.Stop]
	return slices.ContainsFunc(r.Visits, func(visit problem.Visit) bool {
		other := &p.Stops[visit.Stop]
		return other.ID == stop.ID || other.Site != "" && other.Site == stop.Site
	})
}
