package hybrid

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/atoll-routing/atoll/solver/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/problem"
	"github.com/atoll-routing/atoll/solver/solution"
)

func withPast(p *problem.Problem, routes []solution.Route, changeCost float64) *problem.Problem {
	edited := *p
	edited.Stops, edited.Types, edited.ChangeCost = slices.Clone(p.Stops), slices.Clone(p.Types), changeCost
	for _, route := range routes {
		trip := problem.PreviousTrip{Type: route.Type}
		for _, v := range route.Visits {
			trip.Deliveries = append(trip.Deliveries, problem.Delivery(v))
		}
		edited.Previous = append(edited.Previous, trip)
	}
	return &edited
}

// disturb edits orders, windows and the fleet, and then locks some of the trips that still work.
func disturb(rng *rand.Rand, p *problem.Problem) {
	for range 4 {
		stop, vehicle := &p.Stops[rng.IntN(len(p.Stops))], &p.Types[rng.IntN(len(p.Types))]
		switch rng.IntN(5) {
		case 0:
			stop.Windows = []problem.Window{{Start: 8 * 3600, End: 9 * 3600}}
		case 1:
			vehicle.Capacity, vehicle.Count = vehicle.Capacity*2/3, rng.IntN(5)
		case 2:
			if len(p.Previous) > 0 {
				p.Previous[rng.IntN(len(p.Previous))].Type = problem.NoType
			}
		default:
			stop.Demand = rng.Int64N(2*stop.Demand + 2)
		}
	}
	for i := range p.Previous {
		trip := &p.Previous[i]
		trip.Locked = trip.Type != problem.NoType && rng.IntN(4) == 0
		if _, err := solution.Verify(p, solution.Locked(p)); err != nil {
			trip.Locked = false
		}
	}
}

func replan(t *testing.T, p *problem.Problem, seed int) *Search {
	t.Helper()
	m := NewModel(p, solution.Solution{})
	start := m.FirstRoutes(solution.Solution{})
	solvertest.Check(t, p, start)
	return New(m, start, solvertest.Rand(seed))
}

func TestAnyEditIsRepairedAndSearched(t *testing.T) {
	for seed := range seeds(40) {
		rng := solvertest.Rand(seed)
		p := solvertest.Enrich(rng, solvertest.Plan(rng, 15), solvertest.Feature(seed)&solvertest.AllFeatures)
		p = withPast(p, run(t, newSearch(p, seed), 1, never).Routes, float64(rng.IntN(3)*20))
		disturb(rng, p)
		followMoves(t, seed, replan(t, p, seed))
		solvertest.Check(t, p, run(t, replan(t, p, seed), 8, never))
	}
}

func TestAnUneditedPlanStartsFromItsOwnRoutes(t *testing.T) {
	for seed := range seeds(20) {
		p := solvertest.Day(solvertest.Rand(seed), 20)
		solved := run(t, newSearch(p, seed), 2, never)
		start := replan(t, withPast(p, solved.Routes, 10), seed).start
		if solved.Score.Better(start.Score) || start.Score.Penalty != 0 || start.VisitCount() != solved.VisitCount() {
			t.Errorf("seed %d: %+v became %+v", seed, solved.Score, start.Score)
		}
	}
}

func TestADeliveryMovesOnlyIfThatSavesMoreThanItsChangeCost(t *testing.T) {
	line := solvertest.Line(3, 4)
	apart := []solution.Route{
		{Visits: []solution.Visit{{Stop: 0, Quantity: 3}}, Continues: 1},
		{Visits: []solution.Visit{{Stop: 1, Quantity: 4}}, Continues: 2},
	}
	saving := solution.Inspect(line, solution.Solution{Routes: apart}).Score.Cost - solvertest.Optimum(line).Cost

	if best := run(t, replan(t, withPast(line, apart, saving+1), 1), 6, never); !reflect.DeepEqual(best.Routes, apart) {
		t.Errorf("a change that costs more than it saves gave %+v", best)
	}
	if best := run(t, replan(t, withPast(line, apart, saving-1), 1), 6, never); len(best.Routes) != 1 || best.Score.Penalty != saving-1 {
		t.Errorf("a change that saves more than it costs gave %+v", best)
	}
}
