package explain_test

import (
	"testing"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/internal/explain"
	"github.com/atoll-routing/atoll/solver/problem"
)

func TestCausesOfTheFleet(t *testing.T) {
	type (
		plan  = *problem.Problem
		truck = *problem.VehicleType
		stop  = *problem.Stop
	)
	// addOrigin makes b's order a transfer from a third stop, which lies where a does.
	addOrigin := func(p plan) stop {
		p.Stops[1].Order, p.Stops[1].Transfer = "TR", "TR"
		*p = *p.With(append(p.Stops, problem.Stop{ID: "c", Order: "TR", Transfer: "TR", Pickup: 9}), []int{0, 1, 0})
		return &p.Stops[2]
	}
	// The subject is stop b, 20 minutes out. Vehicle 1 loads for stop a from 0:50, serves it from 1:10 to 1:30, and is back at 1:40.
	for _, test := range []struct {
		change     func(p plan, t truck, b stop)
		reason     explain.Reason
		message    string
		impossible bool
	}{
		{
			func(_ plan, _ truck, b stop) {
				b.Windows, b.Bans = windows(6, 9), []problem.Ban{{Types: 1, Window: windows(5, 21)[0]}}
			},
			explain.Banned, "truck is banned there during 05:00-21:00, and that leaves no time to serve it", true,
		},
		{
			func(_ plan, _ truck, b stop) { b.Windows, b.Late.UpTo = windows(0, 0), 29*minute }, explain.WindowUnreachable,
			"closes at 00:00; the earliest arrival is 00:30, after 10m of loading; it may be late by 29m at most", true,
		},
		{
			func(_ plan, _ truck, b stop) { b.Windows, b.Late.UpTo = windows(0, 0), 30*minute },
			explain.NotPlanned, "a spare trip of truck could serve it; a longer search may plan it", false,
		},
		{
			func(_ plan, _ truck, b stop) { b.Windows, b.FinishInWindow = []problem.Window{minutes(0, 49)}, true }, explain.WindowUnreachable,
			"closes at 00:49; the earliest arrival is 00:30, after 10m of loading; with its finishInWindow, the whole service must lie inside a window", true,
		},
		{
			func(_ plan, t truck, _ stop) { t.MaxDriving, t.MaxStops = 30*minute, 1 },
			explain.ShiftTooShort, "the round trip takes 40m of driving; the driving total of truck is 30m", true,
		},
		{
			func(_ plan, t truck, b stop) { t.Duty, b.Service = &problem.Driving{Limit: hour, Rest: hour}, 2*hour }, explain.BreaksDoNotFit,
			"on a trip of its own: no times were found that leave truck its rest of 1h after 1h on duty; widen the stop's windows, or allow a longer day", false,
		},
		{
			func(_ plan, t truck, b stop) { t.MinLoad, b.Demand = 6, 5 }, explain.MinLoadTooHigh,
			"by itself it does not make up the minLoad of truck, and no way was found to bring it with other orders", false,
		},
		{
			func(p plan, _ truck, b stop) { p.Stops[0].Together, b.Together = 1, 1 }, explain.TogetherDoesNotFit,
			"together keeps it on the trip that its group rides on, and no way was found to add it there", false,
		},
		{
			func(_ plan, t truck, b stop) {
				t.Vehicles, t.Listed, b.Vehicles, b.Windows = 2, make([]problem.Vehicle, 2), []problem.VehicleID{{Number: 1}}, windows(1, 2)
			},
			explain.FleetExhausted, "no trip is left of truck (vehicles 2); no vehicle that may go there in its hours was found free for one more trip", false,
		},
		{
			func(p plan, _ truck, b stop) {
				p.Depots, p.Travel, b.Depots = append(p.Depots, problem.Depot{ID: "north"}), p.Travel.Among([]int{0, 0, 1, 2}), []int{1}
			},
			explain.NoVehicleType, "no vehicle type that can serve it loads at a depot that holds its goods", true,
		},
		{
			func(p plan, t truck, b stop) {
				p.Depots, p.Travel = append(p.Depots, problem.Depot{ID: "north"}), p.Travel.Among([]int{0, 2, 1, 2})
				t.OtherDepots, b.Windows = []int{1}, []problem.Window{minutes(0, 20)}
			},
			explain.NotPlanned, "a spare trip of truck could serve it; a longer search may plan it", false,
		},
		{
			func(p plan, _ truck, _ stop) { addOrigin(p).Windows = windows(0, 0) }, explain.WindowUnreachable,
			"as for its collection at stop c, closes at 00:00; the earliest arrival is 00:20, after 10m of loading", true,
		},
		{
			func(p plan, _ truck, b stop) { b.Windows = windows(1, 2); addOrigin(p).Windows = windows(3, 4) }, explain.WindowUnreachable,
			"on a trip of its own: no times were found that let truck collect it at stop c and deliver it within the windows and its hours", false,
		},
	} {
		p, _ := twoTrips()
		test.change(p, &p.Types[0], &p.Stops[1])
		route := timed(visit(0, 6), 60, 70, 70, 90, 100)
		feasible(t, p, route)
		want := left{Stop: 1, Quantity: p.Stops[1].Demand, Reason: test.reason, Message: test.message, Impossible: test.impossible}
		if got := shortfalls(p, solution.Solution{Routes: []problem.Route{route}}); len(got) != 1 || got[0] != want {
			t.Errorf("got  %+v\nwant %+v", got, want)
		}
	}
}
