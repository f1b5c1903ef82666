package solution_test

import (
	"math"
	"slices"
	"strconv"
	"testing"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/problem"
)

// home is the yard of commute.
const home = 2

// commute is the day of a listed truck. It leaves home at 0:30, loads from 0:50 at the second of two depots, brings 6
// to a, takes a transfer of 4 from b to c, and is home again at 3:00. Every leg takes 10 km and 20 minutes.
func commute() (*problem.Problem, []problem.Route) {
	p := solvertest.Line(6, 0, 4)
	p.Depots, p.Yards = append(p.Depots, problem.Depot{ID: "north", Loading: 10 * minute}), []string{"home"}
	p.Travel.Matrix = nil
	for from := range 6 {
		row := slices.Repeat([]problem.Leg{{Metres: 10_000, Seconds: 20 * minute}}, 6)
		row[from] = problem.Leg{}
		p.Travel.Matrix = append(p.Travel.Matrix, row)
	}
	p.Stops[0].Service, p.Stops[1].Pickup, p.Stops[1].Transfer, p.Stops[2].Transfer = 40*minute, 4, "TR1", "TR1"
	truck := &p.Types[0]
	truck.OtherDepots, truck.Vehicles, truck.Listed = []int{1}, 2, []problem.Vehicle{{ID: "AAA", Start: home, End: home}, {ID: "BBB"}}
	at := func(arrival, departure problem.Seconds) problem.VisitTimes {
		return problem.VisitTimes{Arrival: arrival * minute, Start: arrival * minute, Departure: departure * minute}
	}
	return p, []problem.Route{{
		Vehicle: 1, Ends: &problem.Ends{Depot: 1, To: home}, Visits: []problem.Visit{visit(0, 6), {Stop: 1, Pickup: 4}, visit(2, 4)},
		Schedule: &problem.Schedule{
			Departure: hour, Return: 3 * hour, Visits: []problem.VisitTimes{at(80, 120), at(140, 140), at(160, 160)},
			EmptyRuns: []problem.EmptyRun{{From: home, To: 1, Departure: 30 * minute, Arrival: 50 * minute}},
		},
	}}
}

func TestEachRuleOfTheFleet(t *testing.T) {
	type (
		plan  = *problem.Problem
		route = *problem.Route
	)
	for want, change := range map[string]func(p plan, r route){
		"it names depot or yard number 3; the last is 2":                                 func(_ plan, r route) { r.Ends.To = 3 },
		"truck does not load at depot north":                                             func(p plan, _ route) { p.Types[0].OtherDepots = nil },
		"depot north does not hold its goods":                                            func(p plan, _ route) { p.Stops[0].Depots, p.Stops[2].Depots = []int{0}, []int{0} },
		"its vehicles do not include AAA":                                                func(p plan, _ route) { p.Stops[0].Vehicles = []problem.VehicleID{{Number: 2}} },
		"with its position, it comes first on a trip":                                    func(p plan, _ route) { p.Stops[0].Position, p.Stops[1].Position = problem.First, problem.First },
		"with its position, it comes last on a trip":                                     func(p plan, _ route) { p.Stops[1].Position, p.Stops[2].Position = problem.Last, problem.Last },
		"takes returns to home, which is no depot":                                       func(p plan, r route) { p.Stops[0].Pickup, r.Visits[0].Pickup = 1, 1 },
		"its vehicle ends the day at depot; its end is home":                             func(_ plan, r route) { r.Ends.To = 0 },
		"begins at north; its vehicle stands at home, and makes no empty run from there": func(_ plan, r route) { r.Schedule.EmptyRuns = nil },
		"ends at home, which is neither a depot of truck nor its vehicle's end": func(p plan, r route) {
			p.Types[0].Listed[0].End = 0
			r.Schedule.EmptyRuns = append(r.Schedule.EmptyRuns, problem.EmptyRun{From: home, Departure: 3 * hour, Arrival: 200 * minute})
		},
		"its empty run reaches north at 00:50:00; the drive there ends at 00:49:59":    func(_ plan, r route) { r.Schedule.EmptyRuns[0].Departure-- },
		"there is no road to depot north from home":                                    func(p plan, _ route) { p.Travel.Matrix[5][1] = solvertest.NoRoad },
		"begins at 00:30:00; it is now 00:40:00":                                       func(p plan, _ route) { p.Now = 40 * minute },
		"begins at 00:30:00; its vehicle starts work at 00:40:00":                      func(p plan, _ route) { p.Types[0].Listed[0].Window = new(minutes(40, 180)) },
		"ends at 03:00:00; its vehicle stops work at 02:59:00":                         func(p plan, _ route) { p.Types[0].Listed[0].Window = new(minutes(30, 179)) },
		"leaves at 01:00:00; truck must leave depot north by 00:59:00":                 func(p plan, _ route) { p.Depots[1].Window = minutes(0, 59) },
		"its vehicle works for 2h30m0s; the maxShift of truck is 2h29m0s":              func(p plan, _ route) { p.Types[0].MaxShift = 149 * minute },
		"its vehicle drives for 1h40m0s in all; the driving total of truck is 1h30m0s": func(p plan, _ route) { p.Types[0].MaxDriving = 90 * minute },
		"its driver is on duty for 2h30m0s without a rest; the duty limit of truck is 2h0m0s": func(p plan, r route) {
			p.Types[0].Duty = &problem.Driving{Limit: 2 * hour, Rest: 11 * minute}
			r.Schedule.EmptyRuns[0].Departure, r.Schedule.Breaks = 20*minute, []problem.Window{minutes(25, 35)}
		},
		"is served for 40m0s; the service takes 20m0s": func(p plan, _ route) { p.Types[0].ServiceFactor = 0.5 },
		"is 20m0s late; its late.upTo is 19m0s":        func(p plan, _ route) { p.Stops[0].Windows, p.Stops[0].Late.UpTo = windows(0, 1, 2, 3), 19*minute },
		"is served until 02:00:00; with its finishInWindow, service ends by 01:59:00": func(p plan, _ route) {
			p.Stops[0].Windows, p.Stops[0].FinishInWindow = []problem.Window{minutes(0, 119)}, true
		},
		"is served during the ban on truck from 01:59:00 to 05:00:00": func(p plan, _ route) {
			p.Stops[0].Bans = []problem.Ban{{Types: 1, Window: minutes(0, 80)}, {Types: 2, Window: minutes(0, 300)}, {Types: 1, Window: minutes(119, 300)}}
		},
		"delivers 10; the minLoad of truck is 11":                            func(p plan, _ route) { p.Types[0].MinLoad = 11 },
		"delivers 4 of a transfer, and has 3 of it aboard":                   func(_ plan, r route) { r.Visits[1].Pickup = 3 },
		"collects 1 of a transfer that the trip does not deliver afterwards": func(_ plan, r route) { r.Visits[2].Quantity = 3 },
		"is collected from 02:20:00; its readyAt is 03:00:00":                func(p plan, _ route) { p.Stops[1].ReadyAt, p.Stops[2].ReadyAt = 3*hour, 3*hour },
		"carries 4 after the pickup; truck holds 3":                          func(p plan, r route) { p.Types[0].Capacity, r.Visits[0].Quantity = 3, 3 },
		"after the pickup, carries 900 kg; the limit of truck is 800": func(p plan, _ route) {
			p.Measures, p.Types[0].Limits, p.Stops[1].Loads, p.Stops[2].Loads = []string{"kg"}, []float64{800}, []float64{900}, []float64{900}
		},
	} {
		p, routes := commute()
		change(p, &routes[0])
		if got := described(p, routes); !slices.Equal(got, []string{want}) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func described(p *problem.Problem, routes []problem.Route) (words []string) {
	for _, v := range solution.Inspect(p, solution.Solution{Routes: routes}).Violations {
		words = append(words, v.Describe(p, func(steps int64) string { return strconv.FormatInt(steps, 10) }))
	}
	return words
}

func TestRulesBetweenTwoTrips(t *testing.T) {
	p, routes := twoTrips()
	p.Stops[0].Together, p.Stops[1].Together = 1, 1
	p.Types[0].Vehicles, p.Types[0].Listed, routes[1].Vehicle, routes[0].Schedule.Breaks = 2, make([]problem.Vehicle, 2), 3, nil
	want := []string{"together keeps it on one trip with a, which another trip handles", "it has none of the listed vehicles of truck"}
	if got := described(p, routes); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestThePricesOfTheFleet(t *testing.T) {
	p, routes := commute()
	p.Types[0].Tariff = problem.Tariff{PerKm: 1, PerHour: 6, PerStep: 3, Overtime: []problem.Overtime{{After: hour, PerHour: 10}, {After: 2 * hour, PerHour: 20}}}
	p.Stops[0].Windows, p.Stops[0].Late, p.Stops[0].FinishInWindow = windows(0, 1), problem.Lateness{UpTo: hour, PerHour: 7}, true
	p.Stops[1].Pickup, p.Stops[2].Demand = 9, 9
	report := feasible(t, p, routes...)
	const trip, day = 40 + 12 + 30, 10 + 2 + 15 + 10
	got := report.Trips[0]
	if math.Abs(report.Score.Cost-trip-day) > 1e-9 || report.Score.Penalty != 7 || report.LateCost != 7 || report.Score.Unserved != 5 ||
		got.Load != 6 || !slices.Equal(got.Late, []problem.Seconds{hour, 0, 0}) || report.Effort != (solution.Effort{DutySeconds: 150 * minute, Metres: 50_000}) {
		t.Errorf("got %+v", report)
	}

	p = solvertest.Line(15)
	p.Types[0].Tariff.Minimum, p.Stops[0].ExtraVisitCost = 200, 25
	if report := feasible(t, p, solvertest.Trip(visit(0, 10)), solvertest.Trip(visit(0, 5))); report.Score != (solution.Score{Cost: 400, Penalty: 25}) {
		t.Errorf("got %+v", report.Score)
	}
}

func TestATripWithoutTimesWaitsOutABanAndIsLateOnlyIfItMust(t *testing.T) {
	p := solvertest.Line(1, 1)
	p.Stops[0].Service, p.Stops[0].Bans = 30*minute, []problem.Ban{{Types: 1, Window: minutes(20, 120)}}
	p.Stops[1].Windows, p.Stops[1].Late = []problem.Window{minutes(0, 150)}, problem.Lateness{UpTo: hour, PerHour: 60}
	report := feasible(t, p, trip(visit(0, 1), visit(1, 1)))
	if got := report.Trips[0]; got.Visits[0].Start != 2*hour || report.LateCost != 10 {
		t.Errorf("got %+v", report)
	}
}
