package solution_test

import (
	"slices"
	"testing"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/problem"
)

// returnTime drives every stop in order, waiting second by second.
func returnTime(p *problem.Problem, now problem.Seconds) (problem.Seconds, bool) {
	closes := p.Depots[0].Window.End
	isOpen := func(w problem.Window) bool { return w.Start <= now && now <= w.End }
	for i, stop := range p.Stops {
		now += p.Travel.Leg(i, i+1).Seconds
		for now <= closes && len(stop.Windows) > 0 && !slices.ContainsFunc(stop.Windows, isOpen) {
			now++
		}
		now += stop.Service
	}
	now += p.Travel.Leg(len(p.Stops), 0).Seconds
	return now, now <= closes
}

func TestATripLeavesAtTheEarliestTimeOfShortestDuration(t *testing.T) {
	for seed := range 3000 {
		rng := solvertest.Rand(seed)
		p := solvertest.Line(slices.Repeat([]int64{1}, 1+rng.IntN(4))...)
		p.Depots[0].Window = problem.Window{Start: problem.Seconds(rng.IntN(10)), End: 40 + problem.Seconds(rng.IntN(40))}
		var route problem.Route
		for i := range p.Stops {
			route.Visits = append(route.Visits, visit(i, 1))
			p.Stops[i].Service = problem.Seconds(rng.IntN(3))
			p.Travel.Matrix[i][i+1].Seconds, p.Travel.Matrix[i+1][0].Seconds = problem.Seconds(rng.IntN(4)), problem.Seconds(rng.IntN(4))
			var window problem.Window
			for range rng.IntN(6) {
				window.Start = window.End + 1 + problem.Seconds(rng.IntN(15))
				window.End = window.Start + problem.Seconds(rng.IntN(8))
				p.Stops[i].Windows = append(p.Stops[i].Windows, window)
			}
		}
		var want *problem.Schedule
		for leave := p.Depots[0].Window.Start; leave <= p.Depots[0].Window.End; leave++ {
			if back, ok := returnTime(p, leave); ok && (want == nil || back-leave < want.Return-want.Departure) {
				want = &problem.Schedule{Departure: leave, Return: back}
			}
		}
		report := solution.Inspect(p, solution.Solution{Routes: []problem.Route{route}})
		got := report.Trips[0]
		if (want == nil) != (len(report.Violations) > 0) || want != nil && (got.Departure != want.Departure || got.Return != want.Return) {
			t.Fatalf("seed %d: got %+v with %v, want %+v", seed, got, report.Violations, want)
		}
		if last := got.Visits[len(got.Visits)-1]; last.Departure+p.Travel.Leg(len(p.Stops), 0).Seconds != got.Return {
			t.Fatalf("seed %d: the visits of %+v do not lead to its return", seed, got)
		}
	}
}
