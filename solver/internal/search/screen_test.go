package search

import (
	"math/rand/v2"
	"testing"

	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

func inWholeOrders(p *problem.Problem) *problem.Problem {
	largest := p.Types[len(p.Types)-1].Capacity
	for i := range p.Stops {
		p.Stops[i].MaxVisits, p.Stops[i].Demand = 1, min(p.Stops[i].Demand, largest)
	}
	return p
}

// simpleDay draws a plan whose moves can be screened.
func simpleDay(rng *rand.Rand, stops int) *problem.Problem {
	p := inWholeOrders(solvertest.Day(rng, stops))
	timed, limited, optional := rng.IntN(2) == 0, rng.IntN(2) == 0, rng.IntN(3) == 0
	p.Types[1].Capacity *= 1 + rng.Int64N(8)
	p.Types[1].OpenEnd = rng.IntN(4) == 0
	for i := range p.Types {
		if !timed || !limited {
			p.Types[i].MaxDuration = 0
		}
	}
	for i := range p.Stops {
		stop := &p.Stops[i]
		if !timed {
			stop.Windows = nil
		}
		if stop.Optional = optional && rng.IntN(2) == 0; stop.Optional {
			stop.SkipCost = 40 * rng.Float64()
		}
	}
	return p
}

// followScreenedMoves counts the moves that the screen passes on, and those of them that the state refuses.
func followScreenedMoves(t *testing.T, seed int, p *problem.Problem, moves, checkEvery int) (passed, refused int) {
	t.Helper()
	a, temperature := started(p, seed)
	s := a.s
	if !s.mayScreen() {
		t.Fatalf("seed %d: the moves cannot be screened", seed)
	}
	for move := range moves {
		if move%10 == 0 {
			a.move(a.nextSeed(false), temperature)
		}
		seen, before := s.moves, s.totals
		if a.screenedMove(a.nextSeed(false), 3*temperature); s.moves == seen {
			continue
		}
		if passed++; s.totals == before {
			refused++
		}
		if passed%checkEvery == 0 {
			checkTotals(t, a, seed, move)
		}
	}
	return passed, refused
}

func TestTheScreenPassesOnWhatTheStateKeeps(t *testing.T) {
	for seed := range solvertest.Seeds(40) {
		passed, refused := followScreenedMoves(t, seed, simpleDay(solvertest.Rand(seed), 60), 1000, 1)
		// It does not know how many trips each type has left.
		if passed < 20 || refused > passed/20 {
			t.Errorf("seed %d: the screen passed on %d moves, and the state refused %d", seed, passed, refused)
		}
	}
}

func TestTheStateKeepsTheRulesThatTheScreenDoesNotKnow(t *testing.T) {
	for seed := range solvertest.Seeds(20) {
		rng := solvertest.Rand(seed)
		p := simpleDay(rng, 40)
		p.Types[1].MaxMetres, p.Types[1].MaxStops = 430_000, 7
		p.Types[0].MaxDuration, p.Types[1].MaxDuration = 0, 0
		p.Travel = problem.Travel{Matrix: wildMatrix(rng, &p.Travel, 41)}
		if passed, _ := followScreenedMoves(t, seed, p, 1000, 1); passed == 0 {
			t.Errorf("seed %d: the screen passed nothing on", seed)
		}
	}
}

// wildMatrix stretches each leg by chance, and closes some between stops.
func wildMatrix(rng *rand.Rand, travel *problem.Travel, places int) [][]problem.Leg {
	matrix := make([][]problem.Leg, places)
	for from := range matrix {
		for to := range places {
			leg, stretch := travel.Leg(from, to), 1+rng.Int32N(3)
			if leg = (problem.Leg{Metres: problem.Metres(stretch) * leg.Metres, Seconds: problem.Seconds(stretch) * leg.Seconds}); from*to > 0 && from != to && rng.IntN(5) == 0 {
				leg = solvertest.NoRoad
			}
			matrix[from] = append(matrix[from], leg)
		}
	}
	return matrix
}

func TestTheScreenServesAPlanTooLargeForATableOfLegs(t *testing.T) {
	for seed := range 3 {
		passed, refused := followScreenedMoves(t, seed, simpleDay(solvertest.Rand(seed), route.DenseNodes+100), 2000, 100)
		if passed < 100 || refused > passed/20 {
			t.Errorf("seed %d: the screen passed on %d moves, and the state refused %d", seed, passed, refused)
		}
	}
}
