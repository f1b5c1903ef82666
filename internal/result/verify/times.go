package verify

import (
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

// timing says how far a route's times are its author's.
type timing int

const (
	// untimed routes say nothing of when they leave.
	untimed timing = iota
	// stale times do not fit the visits, as after a row is moved. The departure is only a wish.
	stale
	// departing routes give a departure, from which their other times follow.
	departing
	// stated times are checked as they stand.
	stated
)

// readTimes gives each route that states no schedule, or a stale one, the one that follows from its
// departure. Only in a sheet may times be stale, and not those of a trip that began before a moment.
func readTimes(p *problem.Problem, routes []problem.Route, given []v1alpha1.Route, isSheet bool, began problem.Seconds) []timing {
	timings := make([]timing, len(routes))
	for i := range routes {
		switch _, leaves := plan.ParseClock(given[i].Departure); {
		case routes[i].Schedule != nil:
			timings[i] = stated
		case leaves && given[i].Return != "" && slices.ContainsFunc(given[i].Visits, isTimed):
			// A visit was added to a trip that had all its times.
			timings[i] = stale
		case leaves:
			timings[i] = departing
		}
	}
	if isSheet {
		report := solution.Inspect(p, solution.Solution{Routes: routes})
		for _, v := range report.Violations {
			isMisstated := v.Rule == solution.RuleArrival || v.Rule == solution.RuleService
			if isMisstated && timings[v.Route] == stated && report.Trips[v.Route].Departure-report.Trips[v.Route].Loading >= began {
				timings[v.Route] = stale
			}
		}
	}
	for i, t := range timings {
		if t == stale || t == departing {
			routes[i].Schedule = leavingAt(p, routes[i], plan.Seconds(given[i].Departure))
		}
	}
	return timings
}

func isTimed(v v1alpha1.Visit) bool { return v.Arrival != "" && v.Departure != "" }

// leavingAt has the verifier time a route, as the one trip of a day that begins with its departure.
func leavingAt(p *problem.Problem, route problem.Route, departure problem.Seconds) *problem.Schedule {
	visits, stops, places := slices.Clone(route.Visits), make([]problem.Stop, len(route.Visits)), make([]int, len(route.Visits))
	for i, visit := range route.Visits {
		visits[i].Stop, stops[i], places[i] = i, p.Stops[visit.Stop], visit.Stop
		// A trip that leaves before its goods are ready breaks a rule, and must not be held back for them.
		if stops[i].Transfer == "" {
			stops[i].ReadyAt = 0
		}
	}
	day := p.With(stops, places)
	vehicle := &day.Types[route.Type]
	vehicle.Window, vehicle.FixedStart = &problem.Window{Start: departure, End: problem.Never}, true
	day.Depots, day.Now = make([]problem.Depot, len(p.Depots)), 0
	return &solution.Inspect(day, solution.Solution{Routes: []problem.Route{{Type: route.Type, Ends: route.Ends, Visits: visits}}}).Trips[0].Schedule
}

// timesCount is false for a plan whose trips do not depend on each other, unless some may have left.
func timesCount(p *problem.Problem) bool { return p.NeedsSchedule() || p.Now > 0 }

// schedule gives the routes their times and vehicles. In a plan whose trips do not depend on each other,
// the times follow from the visits, but for those of the trips that have left.
func schedule(p *problem.Problem, routes []problem.Route, given []v1alpha1.Route, isSheet bool, options Options) (unfitted int) {
	if !timesCount(p) {
		return 0
	}
	timings, needsSchedule := readTimes(p, routes, given, isSheet, -problem.Never), p.NeedsSchedule()
	for i := range routes {
		if kept := lockedTrip(p, routes[i]); kept != nil && kept.Started {
			if routes[i].Schedule != nil {
				timings[i] = stated
			}
		} else if !needsSchedule {
			routes[i].Schedule = nil
		}
	}
	if !needsSchedule {
		return 0
	}
	return fitLoose(p, routes, timings, options)
}

// near allows for a spreadsheet that shows no seconds.
func near(a, b problem.Seconds) bool { return max(a-b, b-a) < 60 }

// retimed reports whether a route came to other times than it was given.
func retimed(given, found *v1alpha1.Route) bool {
	differs := func(stated, found v1alpha1.ClockTime) bool {
		seconds, ok := plan.ParseClock(stated)
		return ok && !near(seconds, plan.Seconds(found))
	}
	sameVisit := func(a, b v1alpha1.Visit) bool {
		return !differs(a.Arrival, b.Arrival) && !differs(a.Start, b.Start) && !differs(a.Departure, b.Departure)
	}
	return len(given.Breaks) > 0 && len(found.Breaks) == 0 || differs(given.Departure, found.Departure) ||
		differs(given.Return, found.Return) || len(given.Visits) == len(found.Visits) && !slices.EqualFunc(given.Visits, found.Visits, sameVisit)
}

func dropTimes(route *v1alpha1.Route) {
	route.Departure, route.Return, route.Breaks, route.EmptyRuns = "", "", nil, nil
	for i := range route.Visits {
		visit := &route.Visits[i]
		visit.Arrival, visit.Start, visit.Departure, visit.Late = "", "", "", ""
	}
}
