package verify

import (
	"slices"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver"
	"github.com/atoll-routing/atoll/solver/problem"
)

// vehicleID is a type's index and a number within it.
type vehicleID [2]int

func vehicleOf(route problem.Route) vehicleID { return vehicleID{route.Type, route.Vehicle} }

// fitLoose has the solver fit vehicles, times and breaks to the routes of a working day that leave those
// open. What a route does state stays, so that the rules that it breaks are found. It counts the
// routes that are left with no vehicle or no times.
func fitLoose(p *problem.Problem, routes []problem.Route, timings []timing, options Options) (unfitted int) {
	firm := firmTimes(p, routes, timings)
	needsVehicle := func(route problem.Route) bool { return route.Vehicle == 0 && p.NamesVehicles() }
	if !slices.Contains(firm, false) && !slices.ContainsFunc(routes, needsVehicle) {
		return 0
	}
	fit := solver.Schedule
	if options.Quickly {
		fit = solver.ScheduleQuickly
	}
	fitted := fit(p, solution.Solution{Routes: slices.Clone(routes)}).Routes
	// A vehicle's trips fit together or not at all.
	unfit := map[vehicleID]bool{}
	for i, route := range routes {
		if route.Vehicle != 0 && (fitted[i].Schedule == nil || fitted[i].Vehicle != route.Vehicle) {
			unfit[vehicleOf(route)] = true
		}
	}
	// A trip that is timed anew may take a dock from one that was in order, which then has to give way.
	var stating []problem.Route
	for i, route := range routes {
		if firm[i] {
			stating = append(stating, route)
		}
	}
	giveWay := len(solution.Inspect(p, solution.Solution{Routes: stating}).Violations) == 0
	for i := range routes {
		switch route := &routes[i]; {
		case fitted[i].Schedule == nil || unfit[vehicleOf(*route)]:
		case !firm[i] || giveWay && route.Vehicle != 0:
			*route = fitted[i]
		case fitted[i].Schedule.Departure == route.Schedule.Departure:
			route.Vehicle = fitted[i].Vehicle
		}
	}
	for _, route := range routes {
		if route.Schedule == nil || needsVehicle(route) {
			unfitted++
		}
	}
	if p.NamesVehicles() {
		numberTheRest(routes)
	}
	return unfitted
}

// firmTimes tells the routes whose times are not to be moved. A bare departure, or times with no vehicle,
// may move unless they break a rule by themselves. The trips of a vehicle that has a loose one are all
// loose, since each pushes the next.
func firmTimes(p *problem.Problem, routes []problem.Route, timings []timing) []bool {
	firm := make([]bool, len(routes))
	for i, t := range timings {
		firm[i] = t == stated && (routes[i].Vehicle != 0 || !p.NamesVehicles())
	}
	for _, v := range solution.Inspect(p, solution.Solution{Routes: routes}).Violations {
		if v.Route != solution.None && timings[v.Route] >= departing && !isFittedAway(v) {
			firm[v.Route] = true
		}
	}
	loose := map[vehicleID]bool{}
	for i, route := range routes {
		if !firm[i] && route.Vehicle != 0 {
			loose[vehicleOf(route)] = true
		}
	}
	for i, route := range routes {
		if kept := lockedTrip(p, route); timings[i] == stated && loose[vehicleOf(route)] && (kept == nil || !kept.Started) {
			firm[i] = false
		}
	}
	return firm
}

// isFittedAway reports whether a violation may only say that a trip's vehicle, breaks, waits and empty runs are not planned yet.
func isFittedAway(v solution.Violation) bool {
	return isOfThePath(v) || slices.Contains([]*solution.Rule{
		solution.RuleBreakMissed, solution.RuleBreakOutside, solution.RuleDriving, solution.RuleDuty, solution.RuleDocks, solution.RuleListed,
	}, v.Rule)
}

// isOfThePath reports whether a violation says that a vehicle's trips do not lead from its start to its end.
func isOfThePath(v solution.Violation) bool {
	return v.Rule == solution.RuleJoinsUp || v.Rule == solution.RuleDayEnd || v.Rule == solution.RuleEndsAt
}

// withoutNoise leaves out that a trip for which no times were found lacks its empty runs, if more is wrong than that.
func withoutNoise(violations []solution.Violation, routes []problem.Route) []solution.Violation {
	telling := slices.DeleteFunc(slices.Clone(violations), func(v solution.Violation) bool { return isOfThePath(v) && routes[v.Route].Schedule == nil })
	if len(telling) == 0 {
		return violations
	}
	return telling
}

// numberTheRest gives a vehicle of its own to each route that has none.
func numberTheRest(routes []problem.Route) {
	last := map[int]int{}
	for _, route := range routes {
		last[route.Type] = max(last[route.Type], route.Vehicle)
	}
	for i := range routes {
		if route := &routes[i]; route.Vehicle == 0 {
			last[route.Type]++
			route.Vehicle = last[route.Type]
		}
	}
}
