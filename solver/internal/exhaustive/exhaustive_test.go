package exhaustive

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

var nothingServed = solution.Score{Unserved: math.MaxInt64}

func solve(t *testing.T, p *problem.Problem, toBeat solution.Score) (solution.Score, int) {
	t.Helper()
	routes := Solve(t.Context(), route.NewModel(p, nil), toBeat)
	score, err := solution.Verify(p, solution.Solution{Routes: routes})
	if err != nil {
		t.Fatal(err)
	}
	return score, len(routes)
}

func TestATinyPlanOnAWildMatrixGetsItsOptimum(t *testing.T) {
	for seed := range solvertest.Seeds(20) {
		rng := solvertest.Rand(seed)
		p := solvertest.Line(2, 3, 1, 2, 3)
		p.Types[0].Count, p.Types[0].Capacity, p.Types[0].Tariff.Fixed = 3, 7, 0
		for i := range p.Stops {
			opens := problem.Seconds(rng.Int32N(3600))
			p.Stops[i].MaxVisits, p.Stops[i].Windows = 1, []problem.Window{{Start: opens, End: opens + 3*3600}}
		}
		for from, row := range p.Travel.Matrix {
			for to := range row {
				if km := 1 + rng.Int32N(60); from != to {
					row[to] = problem.Leg{Metres: problem.Metres(km * 1000), Seconds: problem.Seconds(km * 60)}
				}
			}
		}
		want := solvertest.Optimum(p)
		if got, _ := solve(t, p, nothingServed); want.Better(got) {
			t.Errorf("seed %d: got %+v, want %+v", seed, got, want)
		}
		if _, trips := solve(t, p, solution.Score{Cost: want.Cost - 0.5}); trips > 0 {
			t.Errorf("seed %d: %d trips beat the optimum", seed, trips)
		}
	}
}

// fullFleet is built around trips that each fill a truck, and come to every stop in its window.
func fullFleet(rng *rand.Rand, trucks, stopsPerTrip int) *problem.Problem {
	p := solvertest.Day(rng, 0)
	p.Types = []problem.VehicleType{{Name: "truck", Capacity: 200, Count: trucks, Tariff: problem.Tariff{PerKm: 1}}}
	for range trucks {
		room, now, from := p.Types[0].Capacity, problem.Seconds(8*3600), 0
		for left := stopsPerTrip; left > 0; left-- {
			p.Travel.Points = append(p.Travel.Points, problem.Point{X: 30 + 40*rng.Float64(), Y: 30 + 40*rng.Float64()})
			to, demand := len(p.Stops)+1, room
			if left > 1 {
				demand = 1 + rng.Int64N(2*room/int64(left+1))
			}
			now, room, from = now+p.Travel.Leg(from, to).Seconds, room-demand, to
			p.Stops = append(p.Stops, problem.Stop{ID: fmt.Sprint(to), Demand: demand, MaxVisits: 1, Windows: []problem.Window{{Start: now - 1200, End: now + 1200}}})
		}
	}
	return p
}

func TestAFleetThatIsExactlyFullServesEverything(t *testing.T) {
	for seed := range solvertest.Seeds(3) {
		if got, trips := solve(t, fullFleet(solvertest.Rand(seed), 5, 5), nothingServed); got.Unserved != 0 || trips != 5 {
			t.Errorf("seed %d: %d trips leave %d", seed, trips, got.Unserved)
		}
	}
}

func TestAFleetWithRoomToSpareIsLeftToTheAnnealing(t *testing.T) {
	p := fullFleet(solvertest.Rand(1), 5, 5)
	p.Types[0].Count++
	if _, trips := solve(t, p, nothingServed); trips > 0 {
		t.Errorf("it made %d trips", trips)
	}
}
