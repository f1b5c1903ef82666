package solution_test

import (
	"slices"
	"testing"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

// start makes the first routes started trips.
func start(p *problem.Problem, routes []problem.Route, started int) {
	for i := range started {
		p.Previous = append(p.Previous, problem.PreviousTrip{Route: routes[i], Locked: true, Started: true})
		routes[i].Continues = i + 1
	}
}

func TestOnlyATripToComeIsJudged(t *testing.T) {
	for rule, change := range map[*solution.Rule]func(p *problem.Problem, r []problem.Route){
		solution.RuleMaxShift:   func(p *problem.Problem, _ []problem.Route) { p.Types[0].MaxShift = 30 * minute },
		solution.RuleMaxTrips:   func(p *problem.Problem, _ []problem.Route) { p.Types[0].MaxTrips = 1 },
		solution.RuleMaxDriving: func(p *problem.Problem, _ []problem.Route) { p.Types[0].MaxDriving = minute },
		solution.RuleDuty: func(p *problem.Problem, _ []problem.Route) {
			p.Types[0].Duty = &problem.Driving{Limit: minute, Rest: hour}
		},
		solution.RuleTogether: func(p *problem.Problem, _ []problem.Route) { p.Stops[0].Together, p.Stops[1].Together = 1, 1 },
		solution.RuleBreakMissed: func(p *problem.Problem, _ []problem.Route) {
			p.Types[0].Breaks = []problem.Break{{Window: minutes(60, 110), Duration: hour}}
		},
		solution.RuleOverlap: func(_ *problem.Problem, r []problem.Route) {
			r[0].Schedule.Breaks, r[1] = nil, timed(visit(1, 9), 10, 30, 30, 50, 70)
		},
		solution.RuleDepotDocks: func(p *problem.Problem, r []problem.Route) {
			r[0].Schedule.Breaks, r[1] = nil, timed(visit(1, 9), 55, 75, 75, 95, 115)
			p.Depots[0].Docks, r[1].Vehicle = 1, 2
		},
	} {
		for _, started := range []int{1, 2} {
			p, routes := twoTrips()
			change(p, routes)
			start(p, routes, started)
			report := solution.Inspect(p, solution.Solution{Routes: routes})
			found, others := report.Violations, report.Excused
			if started == 2 {
				found, others = others, found
			}
			if len(found) != 1 || len(others) > 0 || found[0].Rule != rule || started == 1 && found[0].Route != 1 {
				t.Errorf("%s with %d started: broken %v, excused %v", rule, started, report.Violations, report.Excused)
			}
		}
	}
}

func TestAStartedTripCostsItsBillAndAHeldVehicleWaits(t *testing.T) {
	p, routes := twoTrips()
	routes[0].Visits, routes[0].Schedule.Visits = nil, nil
	start(p, routes, 1)
	p.Previous[0].Bill = &problem.Bill{Metres: 7, Cost: 3}
	if got := feasible(t, p, routes...).Trips[0]; got.Metres != 7 || got.Cost != 3 {
		t.Errorf("got %+v", got)
	}
	p.Types[0].Holds = []problem.Hold{{Vehicle: 1, Until: 3 * hour}}
	if got, want := described(p, routes), []string{"begins at 02:20:00; its vehicle is held until 03:00:00"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
