package route

import (
	"math"
	"testing"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/problem"
)

// sum joins the visits half to half, so that both sides of a join can have several time segments.
func sum(m *Segments, visits []problem.Visit) *Segment {
	if len(visits) == 1 {
		return m.Visit(&Segment{}, visits[0].Stop, visits[0].Quantity)
	}
	var s Segment
	m.Join(&s, sum(m, visits[:len(visits)/2]), sum(m, visits[len(visits)/2:]))
	return &s
}

func TestSegmentsAgreeWithTheVerifier(t *testing.T) {
	feasible := 0
	for seed := range 300 {
		rng := solvertest.Rand(seed)
		p := solvertest.Plan(rng, 8)
		p.Types[0].Capacity, p.Types[0].Count = 100, problem.Unlimited
		for i := range p.Stops {
			p.Stops[i].Demand++
		}
		m := NewSegments(p)
		for range 40 {
			var route problem.Route
			var stops []int32
			for _, stop := range rng.Perm(len(p.Stops))[:1+rng.IntN(5)] {
				route.Visits, stops = append(route.Visits, problem.Visit{Stop: stop, Quantity: 1}), append(stops, int32(stop))
			}
			report := solution.Inspect(p, solution.Solution{Routes: []problem.Route{route}})
			cost, ok := m.Cost(sum(m, route.Visits), 0)
			if ok != (len(report.Violations) == 0) || ok && math.Abs(cost-report.Score.Cost) > 1e-9 {
				t.Fatalf("seed %d: Cost gives %v, %t; the verifier %+v", seed, cost, ok, report)
			}
			if ok {
				feasible++
			}
			got, want := m.Assess(0, stops), assessment(report)
			if got.Missed != want.Missed || got.Overtime != want.Overtime || !report.Trips[0].Unpriced && math.Abs(got.Cost-want.Cost) > 1e-9 {
				t.Fatalf("seed %d: Assess gives %+v, want %+v", seed, got, want)
			}
		}
	}
	if feasible < 1000 {
		t.Errorf("only %d trips were feasible", feasible)
	}
}

func TestCostAgreesWithTheVerifierOnLoadsAndShifts(t *testing.T) {
	feasible := 0
	for seed := range 600 {
		rng := solvertest.Rand(seed)
		p := solvertest.Enrich(rng, solvertest.Plan(rng, 8), solvertest.Loads|solvertest.Splits|solvertest.Shifts)
		p.Types[0].Capacity, p.Types[0].Count = 1000, problem.Unlimited
		for i := range p.Stops {
			p.Stops[i].Demand++
		}
		m := NewSegments(p)
		for range 40 {
			var route problem.Route
			for _, stop := range rng.Perm(len(p.Stops))[:1+rng.IntN(3)] {
				least := p.Stops[stop].LeastDelivery()
				route.Visits = append(route.Visits, problem.Visit{Stop: stop, Quantity: least + rng.Int64N(p.Stops[stop].Demand-least+1)})
			}
			score, err := solution.Verify(p, solution.Solution{Routes: []problem.Route{route}})
			cost, ok := m.Cost(sum(m, route.Visits), 0)
			if ok != (err == nil) || math.Abs(cost-score.Cost) > 1e-9 {
				t.Fatalf("seed %d: Cost gives %v, %t; the verifier %v, %v", seed, cost, ok, score.Cost, err)
			}
			if ok {
				feasible++
			}
		}
	}
	if feasible < 1000 {
		t.Errorf("only %d trips were feasible", feasible)
	}
}

func assessment(report solution.Report) Assessment {
	a := Assessment{Cost: report.Score.Cost}
	for _, v := range report.Violations {
		if v.Rule == solution.RuleWindow || v.Rule == solution.RuleDepotWindow || v.Rule == solution.RuleRoad {
			a.Missed++
		}
		a.Overtime = a.Overtime || v.Rule == solution.RuleMaxDuration
	}
	return a
}
