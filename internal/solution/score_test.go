package solution_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/problem"
)

func TestOneStepOfAHigherPriorityOutweighsAllBelow(t *testing.T) {
	p := solvertest.Line(9, 1, 9, 4)
	p.Stops[0].Priority, p.Stops[1].Priority, p.Stops[2].Priority = -3, 2, -3
	p.Stops[3].Optional, p.Stops[3].SkipCost, p.Stops[3].Priority = true, 25, 7
	high := feasible(t, p, trip(visit(1, 1)))
	want := solution.Score{Unserved: 18, Cost: 140, Penalty: 25, Shortage: solution.Shortage("").Then(-3, 18)}
	if high.Score != want || high.Skipped != 4 || high.Unserved[3] != 4 {
		t.Errorf("got %+v, want the score %+v and 4 skipped", high, want)
	}
	low := feasible(t, p, trip(visit(0, 9)), trip(visit(2, 8)), trip(visit(3, 4))).Score
	if low.Shortage != solution.Shortage("").Then(2, 1).Then(-3, 1) || low.Penalty != 0 || !high.Score.Better(low) {
		t.Errorf("%+v should lose to %+v", low, high.Score)
	}
}

func TestMovedDeliveries(t *testing.T) {
	p := solvertest.Line(9, 9, 9)
	p.ChangeCost = 7
	p.Previous = []problem.PreviousTrip{
		{Route: problem.Route{Type: problem.NoType, Visits: []problem.Visit{{Stop: 0, Quantity: 3}, {Stop: 1, Quantity: 3}, {Stop: 2, Quantity: 3}}}},
		{Route: problem.Route{Visits: []problem.Visit{{Stop: 2, Quantity: 4}}}},
	}
	// Stop 0 gets more and is kept, 1 gets less, 2 is on another trip, and none continues the second.
	carriesOn := problem.Route{Continues: 1, Visits: []problem.Visit{visit(1, 2), visit(0, 8)}}
	if report := feasible(t, p, trip(visit(2, 4)), carriesOn); report.Moved != 3 || report.Score.Penalty != 21 {
		t.Errorf("got %d moved for %v, want 3 for 21", report.Moved, report.Score.Penalty)
	}
}

func TestALockedTripMayBringPartOfAnOptionalOrder(t *testing.T) {
	p := solvertest.Line(9)
	p.Stops[0].Optional, p.Stops[0].SkipCost = true, 5
	p.Previous = []problem.PreviousTrip{{Locked: true, Route: problem.Route{Visits: []problem.Visit{{Quantity: 4}}}}}
	locked := problem.Route{Continues: 1, Visits: []problem.Visit{visit(0, 4)}}
	if report := feasible(t, p, locked); report.Skipped != 5 || report.Score.Penalty != 5 || report.Moved != 0 {
		t.Errorf("got %+v, want 5 skipped for 5", report)
	}
	feasible(t, p, locked, trip(visit(0, 5)))
	if _, err := solution.Verify(p, solution.Solution{Routes: []problem.Route{locked, trip(visit(0, 1))}}); err == nil {
		t.Error("more than the locked part and less than the whole passes")
	}
}

func TestSharesOfAnOrderFillALimitExactly(t *testing.T) {
	p := solvertest.Line(3, 3)
	p.Measures, p.Types[0].Limits = []string{"t"}, []float64{0.3}
	p.Stops[0].Loads, p.Stops[1].Loads = []float64{0.1}, []float64{0.6}
	if loads := feasible(t, p, trip(visit(0, 3), visit(1, 1))).Trips[0].Loads; len(loads) != 1 || loads[0] < 0.3-1e-9 || loads[0] > 0.3+1e-9 {
		t.Errorf("got the loads %v, want 0.3", loads)
	}
}

func TestAnOpenEndedTripWithAFixedStart(t *testing.T) {
	p := solvertest.Line(4)
	p.Depots[0].Window, p.Travel.Matrix[1][0] = windows(5, 7)[0], solvertest.NoRoad
	p.Stops[0].Windows, p.Stops[0].Service, p.Stops[0].ServicePerStep = windows(8, 9), 20*minute, 10*minute
	truck := &p.Types[0]
	truck.Window, truck.FixedStart, truck.OpenEnd, truck.Tariff.PerHour = &windows(6, 9)[0], true, true, 10
	want := solution.Trip{
		Schedule: problem.Schedule{Departure: 6 * hour, Return: 9 * hour, Visits: []problem.VisitTimes{
			{Arrival: 6*hour + 10*minute, Start: 8 * hour, Departure: 9 * hour},
		}},
		Load: 4, Metres: 10_000, Cost: 140,
	}
	if diff := cmp.Diff(want, feasible(t, p, trip(visit(0, 4))).Trips[0]); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}
