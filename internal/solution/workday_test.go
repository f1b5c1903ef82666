package solution_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver"
	"github.com/atoll-routing/atoll/solver/problem"
)

func minutes(from, to problem.Seconds) problem.Window {
	return problem.Window{Start: from * minute, End: to * minute}
}

func TestEachRuleOfTheWorkingDay(t *testing.T) {
	type (
		broken = solution.Violation
		plan   = *problem.Problem
		routes = []problem.Route
	)
	alongside := func(r routes) {
		r[1] = timed(visit(1, 9), 60, 80, 80, 100, 120)
		r[0].Schedule.Breaks, r[1].Vehicle = nil, 2
	}
	for _, test := range []struct {
		change func(p plan, r routes)
		want   broken
	}{
		{func(_ plan, r routes) { r[0].Visits[0].Pickup = 1 }, broken{solution.RulePickup, none, 0, none, 1, 0, 0}},
		{func(p plan, r routes) { p.Stops[0].Pickup, r[0].Visits[0].Pickup = 11, 11 }, broken{solution.RulePickupCapacity, 0, 0, 0, 11, 10, 0}},
		{func(p plan, r routes) {
			p.Stops[0].Pickup, p.Types[0].DeliverFirst, r[1].Schedule = 1, true, nil
			r[1].Visits, r[0].Schedule.Breaks = []problem.Visit{{Pickup: 1}, visit(1, 9)}, nil
		}, broken{solution.RuleDeliverFirst, 1, 0, 0, 0, 0, 0}},
		{func(p plan, _ routes) { p.Stops[1].Category, p.Types[0].Carries = "wet", []string{"dry"} }, broken{solution.RuleCategory, 1, 1, 0, 0, 0, 0}},
		{func(p plan, r routes) {
			p.Stops[0].Category, p.Stops[1].Category, p.Stops[0].Demand, p.KeepApart = "dry", "wet", 7, [][]string{{"wet", "dry"}}
			r[1].Visits, r[1].Schedule, r[0].Schedule.Breaks = []problem.Visit{visit(1, 9), visit(0, 1)}, nil, nil
		}, broken{solution.RuleApart, 1, 0, 0, 1, 0, 0}},
		{func(_ plan, r routes) { r[1].Schedule.Visits, r[0].Schedule.Breaks = nil, nil }, broken{solution.RuleSchedule, 1, none, 0, 0, 1, 0}},
		{func(_ plan, r routes) { r[1].Schedule.Visits[0].Arrival-- }, broken{solution.RuleArrival, 1, 1, 0, 170*minute - 1, 170 * minute, 0}},
		{func(p plan, _ routes) {
			p.Traffic = []problem.Traffic{{Window: minutes(200, 300), SpeedFactor: 0.5}}
		}, broken{solution.RuleReturn, 1, none, 0, 210 * minute, 220 * minute, 0}},
		{func(p plan, _ routes) { p.Stops[1].Windows = windows(3, 4) }, broken{solution.RuleEarlyService, 1, 1, 0, 170 * minute, 3 * hour, 0}},
		{func(p plan, _ routes) { p.Stops[1].Service++ }, broken{solution.RuleService, 1, 1, 0, 20 * minute, 20*minute + 1, 0}},
		{func(p plan, _ routes) { p.Depots[0].Window.Start = hour }, broken{solution.RuleEarlyStart, 0, none, 0, 50 * minute, hour, 0}},
		{func(p plan, _ routes) { p.Types[0].FixedStart = true }, broken{solution.RuleFixedStart, 0, none, 0, 50 * minute, 0, 0}},
		{func(p plan, _ routes) { p.Now = hour }, broken{solution.RuleNow, 0, none, 0, 50 * minute, hour, 0}},
		{func(p plan, _ routes) { p.Stops[0].ReadyAt = hour }, broken{solution.RuleReady, 0, 0, 0, 50 * minute, hour, 0}},
		{func(p plan, r routes) {
			earlier := timed(visit(0, 6), 50, 60, 60, 80, 90).Schedule
			p.Previous, r[0].Continues = []problem.PreviousTrip{{Locked: true, Started: true, Route: problem.Route{Schedule: earlier, Visits: []problem.Visit{{Quantity: 6}}}}}, 1
		}, broken{solution.RuleStarted, 0, none, 0, 1, 0, 0}},
		{func(p plan, r routes) { alongside(r); p.Types[0].Vehicles = 1 }, broken{solution.RuleVehicles, none, none, 0, 2, 1, 0}},
		{func(p plan, _ routes) { p.Types[0].MaxTrips = 1 }, broken{solution.RuleMaxTrips, 1, none, 0, 2, 1, 0}},
		{func(_ plan, r routes) { alongside(r); r[1].Vehicle = 1 }, broken{solution.RuleOverlap, 1, none, 0, 50 * minute, 100 * minute, 0}},
		{func(p plan, _ routes) { p.Types[0].MaxShift = 159 * minute }, broken{solution.RuleMaxShift, 1, none, 0, 160 * minute, 159 * minute, 0}},
		{func(p plan, _ routes) {
			p.Types[0].Breaks = []problem.Break{{Window: minutes(90, 110), Duration: 31 * minute}}
		}, broken{solution.RuleBreakMissed, 0, none, 0, 90 * minute, 110 * minute, 0}},
		{func(p plan, _ routes) {
			p.Types[0].Breaks = []problem.Break{{Window: minutes(90, 110), Duration: minute}, {Window: minutes(95, 120), Duration: minute}}
		}, broken{solution.RuleBreakMissed, 0, none, 0, 95 * minute, 120 * minute, 0}},
		{func(_ plan, r routes) { r[0].Schedule.Breaks[0] = minutes(20, 50) }, broken{solution.RuleBreakOutside, 0, none, 0, 20 * minute, 50 * minute, 0}},
		{func(_ plan, r routes) { r[0].Schedule.Breaks[0] = minutes(111, 141) }, broken{solution.RuleBreakBusy, 0, none, 0, 111 * minute, 141 * minute, 0}},
		{func(p plan, _ routes) {
			p.Types[0].Driving = &problem.Driving{Limit: 40 * minute, Rest: 31 * minute}
		}, broken{solution.RuleDriving, 1, none, 0, hour, 40 * minute, 0}},
		{func(p plan, r routes) {
			alongside(r)
			p.Stops[0].Site, p.Stops[1].Site, p.Stops[0].Docks = "mall", "mall", 1
		}, broken{solution.RuleDocks, 1, 1, 0, 80 * minute, 1, 0}},
		{func(p plan, r routes) { alongside(r); p.Depots[0].Docks = 1 }, broken{solution.RuleDepotDocks, 1, none, 0, 50 * minute, 1, 0}},
	} {
		t.Run(test.want.Rule.Code, func(t *testing.T) {
			p, r := twoTrips()
			test.change(p, r)
			report := solution.Inspect(p, solution.Solution{Routes: r})
			if diff := cmp.Diff([]broken{test.want}, report.Violations); diff != "" {
				t.Errorf("Inspect (-want +got):\n%s", diff)
			}
			if _, err := solution.Verify(p, solution.Solution{Routes: r}); !errors.Is(err, test.want) {
				t.Errorf("Verify returns %v, want %v", err, test.want)
			}
			if words := test.want.Describe(p, func(int64) string { return "" }); strings.Contains(words, "{") {
				t.Errorf("its words are %s", words)
			}
		})
	}
}

func TestADayThatJustKeepsEveryLimit(t *testing.T) {
	p, r := twoTrips()
	truck := &p.Types[0]
	truck.Vehicles, truck.MaxTrips, truck.MaxShift, truck.Driving = 1, 2, 160*minute, &problem.Driving{Limit: 40 * minute, Rest: 30 * minute}
	truck.Breaks = []problem.Break{{Window: minutes(20, 60), Duration: 30 * minute}, {Window: minutes(50, 100), Duration: 30 * minute}, {Window: minutes(200, 210), Duration: hour}}
	p.Now, p.Stops[1].ReadyAt, p.Depots[0].Docks = 50*minute, 140*minute, 1
	got, err := solution.Judge(p, solution.Solution{Routes: r})
	if want := (solution.Effort{DutySeconds: 160 * minute, Metres: 60_000}); err != nil || got.Score.Cost != 260+50+16 || got.Effort != want {
		t.Errorf("got %+v with %+v, %v", got.Score, got.Effort, err)
	}
}

// A drive is never more than two seconds of the plan's own roads off, unless no whole second is nearer.
func TestHowFarADriveInTrafficMayBeOff(t *testing.T) {
	for _, test := range []struct {
		vehicle, traffic float64
		allowed          problem.Seconds
	}{{1, 0.5, 4}, {1, 2, 1}, {1, 3, 0}, {2, 0.5, 2}, {0.5, 1, 4}, {2, 2, 0}, {100, 2, 0}} {
		p := solvertest.Line(1)
		p.Types[0].SpeedFactor, p.Traffic = test.vehicle, []problem.Traffic{{Window: minutes(0, 600), SpeedFactor: test.traffic}}
		leg := problem.Seconds(10 * minute / test.vehicle / test.traffic)
		for off := range problem.Seconds(6) {
			route := trip(visit(0, 1))
			route.Schedule = &problem.Schedule{Return: 2*leg + off, Visits: []problem.VisitTimes{{Arrival: leg, Start: leg, Departure: leg}}}
			if _, err := solution.Verify(p, solution.Solution{Routes: []problem.Route{route}}); (err == nil) != (off <= test.allowed) {
				t.Errorf("%+v, %d s off: %v", test, off, err)
			}
		}
	}
}

// BenchmarkLargestWorkingDay has 10,000 stops and 100,000 trips, with every rule and something left at every stop.
func BenchmarkLargestWorkingDay(b *testing.B) {
	const stops, tripsEach, turn = 10_000, 4, 6 * 60
	for name, vehicles := range map[string]int{"busy vehicles": (problem.MaxTrips - 4) / tripsEach, "one vehicle": 1} {
		p := solvertest.Day(solvertest.Rand(1), stops)
		p.Travel.Plane.SecondsPerKm, p.Types = 0, p.Types[:1]
		p.Depots[0].Loading, p.Depots[0].Docks, p.Traffic = 10*minute, vehicles, []problem.Traffic{{Window: minutes(400, 600), SpeedFactor: 0.7}}
		truck := &p.Types[0]
		truck.Vehicles, truck.Driving = vehicles, &problem.Driving{Limit: 4 * hour, Rest: hour}
		truck.Breaks = []problem.Break{{Window: minutes(20, 60), Duration: hour}}
		for i := range p.Stops {
			s := &p.Stops[i]
			s.Demand, s.Pickup, s.Docks, s.Service, s.Windows = 200, 200, 10, 10*minute, nil
		}
		var s solution.Solution
		for i := range problem.MaxTrips - 4 {
			at := problem.Seconds(i/vehicles*min(turn, 80*vehicles) + 10)
			route := timed(problem.Visit{Stop: i % stops, Quantity: 12, Pickup: 12}, at, at, at, at+10, at+10)
			if route.Vehicle = 1 + i%vehicles; i < vehicles {
				route.Schedule.Breaks = []problem.Window{minutes(20, 80)}
			}
			s.Routes = append(s.Routes, route)
		}
		b.Run(name+"/Verify", func(b *testing.B) {
			for b.Loop() {
				if _, err := solution.Verify(p, s); err != nil {
					b.Fatal(err)
				}
			}
		})
		b.Run(name+"/Explain", func(b *testing.B) {
			for b.Loop() {
				solver.Explain(p, s)
			}
		})
	}
}
