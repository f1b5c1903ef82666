package solver_test

import (
	"math"
	"slices"
	"testing"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver"
	"github.com/atoll-routing/atoll/solver/problem"
)

const minutes, hours = 60, 3600

func TestTheRulesOfTheClockSteerTheSearch(t *testing.T) {
	type (
		truck = *problem.VehicleType
		stops = []problem.Stop
	)
	// Two stops, 10 and 20 minutes out, take an hour each. One trip costs 140, and two 260.
	bothAtSeven := func(s stops) {
		for i := range s {
			s[i].Windows = []problem.Window{{Start: 7 * hours, End: 7*hours + 40*minutes}}
		}
	}
	late := func(perHour float64) func(truck, stops) {
		return func(_ truck, s stops) {
			bothAtSeven(s)
			s[0].Late, s[1].Late = problem.Lateness{UpTo: hours, PerHour: perHour}, problem.Lateness{UpTo: hours, PerHour: perHour}
		}
	}
	for name, test := range map[string]struct {
		change        func(truck, stops)
		cost, penalty float64
	}{
		"late":          {late(60), 140, 30},
		"late too dear": {late(600), 260, 0},
		"a quick crew":  {func(v truck, s stops) { bothAtSeven(s); v.ServiceFactor = 0.5 }, 140, 0},
		"a quick crew that must finish": {func(v truck, s stops) {
			bothAtSeven(s)
			v.ServiceFactor, s[0].FinishInWindow, s[1].FinishInWindow = 0.5, true, true
		}, 260, 0},
		"a ban is waited out": {func(v truck, s stops) {
			v.Tariff.PerHour, s[0].Windows = 6, solvertest.Windows(7, 7)
			s[1].Bans = []problem.Ban{{Types: 1, Window: problem.Window{End: 9 * hours}}}
		}, 140 + 21, 0},
		"a rest by duty": {func(v truck, _ stops) {
			v.Tariff.PerHour, v.Duty = 6, &problem.Driving{Limit: 2 * hours, Rest: hours}
		}, 140 + 22, 0},
		"overtime":          {func(v truck, _ stops) { v.Tariff.Overtime = []problem.Overtime{{After: 2 * hours, PerHour: 30}} }, 140 + 20, 0},
		"overtime too dear": {func(v truck, _ stops) { v.Tariff.Overtime = []problem.Overtime{{After: 2 * hours, PerHour: 300}} }, 260, 0},
		"driving in all": {func(v truck, s stops) {
			v.MaxDriving, v.Tariff.PerVehicle, s[0].Demand = 50*minutes, 500, 10
		}, 260 + 1000, 0},
	} {
		p := solvertest.Line(5, 5)
		p.Stops[0].Service, p.Stops[1].Service = hours, hours
		test.change(&p.Types[0], p.Stops)
		if got := solveBriefly(t, p, 1).Score; got.Unserved > 0 || math.Abs(got.Cost-test.cost)+math.Abs(got.Penalty-test.penalty) > 1e-6 {
			t.Errorf("%s: got %+v, want a cost of %v and a penalty of %v", name, got, test.cost, test.penalty)
		}
	}
}

func TestALockedTripMovesInTimeOnlyToMakeRoom(t *testing.T) {
	for name, share := range map[string]func(*problem.Problem){
		"one truck": func(p *problem.Problem) { p.Types[0].Vehicles = 1 },
		"one dock":  func(p *problem.Problem) { p.Depots[0].Docks = 1 },
	} {
		for closes, moves := range map[problem.Seconds]bool{9 * hours: true, 12 * hours: false} {
			p := solvertest.Line(10, 0)
			p.Depots[0].Window, p.Depots[0].Loading = solvertest.Windows(8, 18)[0], 30*minutes
			share(p)
			morning := solveBriefly(t, p, 1).Routes
			p = solvertest.WithPrevious(p, morning, 0)
			p.Previous[0].Locked, p.Stops[1].Demand, p.Stops[1].Windows = true, 10, []problem.Window{{End: closes}}
			got := solveBriefly(t, p, 1)
			locked := got.Routes[slices.IndexFunc(got.Routes, func(r problem.Route) bool { return r.Continues == 1 })]
			if got.Score.Unserved > 0 || (locked.Schedule.Departure != morning[0].Schedule.Departure) != moves {
				t.Errorf("%s, for a stop that closes at %d: got %+v and %+v", name, closes, got.Score, locked.Schedule)
			}
		}
	}
}

func TestEveryListedBreakIsNeeded(t *testing.T) {
	breaks := 0
	for seed := range solvertest.Seeds(6) {
		rng := solvertest.Rand(seed)
		p := solvertest.Day(rng, 6+4*seed%24)
		for i := range p.Types {
			v := &p.Types[i]
			v.MaxShift, v.Driving = 14*hours, &problem.Driving{Limit: 3 * hours, Rest: 20 * minutes}
			if v.Tariff.PerVehicle = 200; seed%2 == 0 {
				v.Duty = &problem.Driving{Limit: 4 * hours, Rest: 40 * minutes}
			}
		}
		best := solveBriefly(t, p, seed)
		for _, r := range best.Routes {
			listed := r.Schedule.Breaks
			for i := range listed {
				r.Schedule.Breaks = slices.Delete(slices.Clone(listed), i, i+1)
				if _, err := solution.Verify(p, best.Solution); err == nil {
					t.Errorf("seed %d: the routes hold without the break %v of %+v", seed, listed[i], r.Schedule)
				}
				breaks++
			}
			r.Schedule.Breaks = listed
		}
	}
	if breaks < 10 {
		t.Errorf("only %d breaks were listed", breaks)
	}
}

func TestAVehicleWaitsAtTheDepotRatherThanAtAStop(t *testing.T) {
	p := solvertest.Line(10, 10)
	p.Types[0].Vehicles, p.Stops[0].Windows, p.Stops[1].Windows = 1, solvertest.Windows(8, 8), solvertest.Windows(12, 13)
	routes := solver.Schedule(p, solution.Solution{Routes: solvertest.Trips(p, []int{0}, []int{1})}).Routes
	for _, r := range slices.Concat(routes, solveBriefly(t, p, 1).Routes) {
		if times := r.Schedule.Visits[0]; times.Arrival != times.Start {
			t.Errorf("got %+v", r.Schedule)
		}
	}
}

func TestARePlanOfAnyDayKeepsItsLocks(t *testing.T) {
	const clock = solvertest.Labour | solvertest.Overtime | solvertest.ServiceFactors | solvertest.Bans | solvertest.Lateness | solvertest.Finish
	for seed := range solvertest.Seeds(6) {
		rng := solvertest.Rand(seed)
		p := solvertest.Enrich(rng, solvertest.Plan(rng, 10+seed%2*16), solvertest.Trucks|solvertest.Docks|solvertest.SomeOf(rng, solvertest.Workday|clock|solvertest.Prices))
		morning := solveBriefly(t, p, seed)
		p = solvertest.WithPrevious(p, morning.Routes, float64(rng.IntN(2)*20))
		for i := range p.Previous {
			p.Previous[i].Locked = rng.IntN(2) == 0
		}
		if noon := solveBriefly(t, p, seed); morning.Score.Shortage == "" && noon.Score.Unserved > morning.Score.Unserved {
			t.Errorf("seed %d: %+v became %+v, though nothing changed", seed, morning.Score, noon.Score)
		}
	}
}
