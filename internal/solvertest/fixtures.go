package solvertest

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

// Line returns a depot and then one stop for each demand, 10 km and 10 minutes apart on a straight
// road. Its one vehicle type holds 10 and costs 100 a trip and 1 a km. Travel is a matrix.
func Line(demands ...int64) *problem.Problem {
	p := &problem.Problem{
		Depots: []problem.Depot{{ID: "depot", Window: problem.Window{End: problem.Never}}},
		Types:  []problem.VehicleType{{Name: "truck", Capacity: 10, Count: problem.Unlimited, Tariff: problem.Tariff{Fixed: 100, PerKm: 1}}},
	}
	for i, demand := range demands {
		p.Stops = append(p.Stops, problem.Stop{ID: string(rune('a' + i)), Demand: demand})
	}
	for from := range len(demands) + 1 {
		row := make([]problem.Leg, len(demands)+1)
		for to := range row {
			apart := max(from-to, to-from)
			row[to] = problem.Leg{Metres: problem.Metres(apart * 10_000), Seconds: problem.Seconds(apart * 10 * minute)}
		}
		p.Travel.Matrix = append(p.Travel.Matrix, row)
	}
	return p
}

// NoRoad is a leg that cannot be driven.
var NoRoad = problem.Leg{Metres: -1, Seconds: -1}

// Day returns a problem of any size that can be served in full: scattered stops with wide windows,
// and two vehicle types with no limit.
func Day(rng *rand.Rand, stops int) *problem.Problem {
	p := &problem.Problem{
		Depots: []problem.Depot{{ID: "depot", Window: problem.Window{End: problem.Never}}},
		Types: []problem.VehicleType{
			{Name: "van", Capacity: 12, Count: problem.Unlimited, MaxDuration: 9 * hour, Tariff: problem.Tariff{Fixed: 70, PerKm: 0.7}},
			{Name: "truck", Capacity: 30, Count: problem.Unlimited, MaxDuration: 9 * hour, Tariff: problem.Tariff{Fixed: 110, PerKm: 1}},
		},
		Travel: problem.Travel{Plane: &problem.Plane{GrainMetres: 1, SecondsPerKm: minute}, Points: []problem.Point{{X: 50, Y: 50}}},
	}
	for i := range stops {
		opens := problem.Seconds((6 + rng.IntN(6)) * hour)
		p.Stops = append(p.Stops, problem.Stop{
			ID: fmt.Sprint("stop-", i), Demand: 1 + int64(8*rng.ExpFloat64()), Service: 20 * minute,
			Windows: []problem.Window{{Start: opens, End: opens + 5*hour}},
		})
		p.Travel.Points = append(p.Travel.Points, problem.Point{X: 100 * rng.Float64(), Y: 100 * rng.Float64()})
	}
	return p
}

// Check fails the test unless the solution is feasible and the verifier agrees with its score, and
// with its effort if it states one.
func Check(tb testing.TB, p *problem.Problem, s solution.Scored) {
	tb.Helper()
	judged, err := solution.Judge(p, s.Solution)
	if err != nil {
		tb.Fatalf("infeasible: %v", err)
	}
	if s.Effort != (solution.Effort{}) && s.Effort != judged.Effort {
		tb.Fatalf("the search claims %+v; the verifier finds %+v", s.Effort, judged.Effort)
	}
	score := judged.Score
	differs := func(found, claimed float64) bool { return math.Abs(found-claimed) > 1e-9*max(1, found) }
	if score.Unserved != s.Score.Unserved || score.Shortage != s.Score.Shortage ||
		differs(score.Cost, s.Score.Cost) || differs(score.Penalty, s.Score.Penalty) {
		tb.Fatalf("the search claims %+v; the verifier finds %+v", s.Score, score)
	}
}
