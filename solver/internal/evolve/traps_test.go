package evolve

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/internal/search"
	"github.com/atoll-routing/atoll/solver/problem"
)

// onRoads returns a plan of single steps at 1 a kilometre, with a minute to the kilometre. Place 0 is the depot.
func onRoads(stops int, km func(from, to int) float64) *problem.Problem {
	p := &problem.Problem{
		Depots: []problem.Depot{{ID: "depot"}},
		Types:  []problem.VehicleType{{Name: "van", Capacity: 1000, Count: problem.Unlimited, Tariff: problem.Tariff{PerKm: 1}}},
	}
	for from := range stops + 1 {
		if from > 0 {
			p.Stops = append(p.Stops, problem.Stop{ID: fmt.Sprint(from), Demand: 1})
		}
		row := slices.Repeat([]problem.Leg{solvertest.NoRoad}, stops+1)
		for to := range row {
			if length := km(from, to); from == to {
				row[to] = problem.Leg{}
			} else if length >= 0 {
				row[to] = problem.Leg{Metres: problem.Metres(math.Round(length * 1000)), Seconds: problem.Seconds(math.Round(length * 60))}
			}
		}
		p.Travel.Matrix = append(p.Travel.Matrix, row)
	}
	return p
}

// twoVillages has 40 stops 10 m apart from 100 km on, and as many from 1 km on.
func twoVillages() *problem.Problem {
	at := func(place int) float64 {
		switch {
		case place == 0:
			return 0
		case place <= 40:
			return 100 + float64(place-1)/100
		}
		return 1 + float64(place-41)/100
	}
	return onRoads(80, func(from, to int) float64 { return math.Abs(at(from) - at(to)) })
}

const nearVillageKm = 2 * 1.39

func wantScore(t *testing.T, p *problem.Problem, start []problem.Route, want solution.Score) {
	t.Helper()
	first, err := solution.Judge(p, solution.Solution{Routes: start})
	if err != nil {
		t.Fatal(err)
	}
	reached := func(best solution.Scored) bool { return !want.Better(best.Score) }
	best := run(t, New(search.NewModel(p, first.Solution), first, solvertest.Rand(1)), 60, reached)
	if solvertest.Check(t, p, best); !reached(best) {
		t.Errorf("got %+v, want %+v", best.Score, want)
	}
}

func stopsFrom(first, end int) (stops []int) {
	for stop := first; stop < end; stop++ {
		stops = append(stops, stop)
	}
	return stops
}

func TestAFarGroupOfOptionalStopsIsServedOnlyIfItPays(t *testing.T) {
	t.Parallel()
	p := twoVillages()
	for i := range 40 {
		p.Stops[i].Optional, p.Stops[i].SkipCost = true, 1
	}
	wantScore(t, p, solvertest.Trips(p, stopsFrom(0, 80)), solution.Score{Cost: nearVillageKm, Penalty: 40})
	for i := range 40 {
		p.Stops[i].SkipCost = 6
	}
	wantScore(t, p, solvertest.Trips(p, stopsFrom(40, 80)), solution.Score{Cost: 2 * 100.39})
}

func TestAShortFleetServesTheNearStops(t *testing.T) {
	t.Parallel()
	p := twoVillages()
	p.Types[0].Capacity, p.Types[0].Count = 40, 1
	wantScore(t, p, solvertest.Trips(p, stopsFrom(0, 40)), solution.Score{Unserved: 40, Cost: nearVillageKm})
}

func TestStopsAlongAOneWayLaneJoinATripTogether(t *testing.T) {
	t.Parallel()
	const town, lane = 30, 7
	p := onRoads(town+lane, func(from, to int) float64 {
		if from <= town && to <= town || from >= town && to == from+1 || from == town+lane && to == 1 {
			return 1
		}
		return -1
	})
	p.Types[0].Count = 1
	wantScore(t, p, solvertest.Trips(p, stopsFrom(0, town)), solution.Score{Cost: town + lane + 1})
}

func TestOneLongTourIsUntangled(t *testing.T) {
	t.Parallel()
	const side = 14
	cells := solvertest.Rand(1).Perm(side * side)
	p := onRoads(len(cells)-1, func(from, to int) float64 {
		return math.Hypot(float64(cells[from]/side-cells[to]/side), float64(cells[from]%side-cells[to]%side))
	})
	p.Types[0].Count = 1
	wantScore(t, p, solvertest.Trips(p, stopsFrom(0, len(p.Stops))), solution.Score{Cost: side * side})
}

func TestOfEquallyPricedTripsThoseWithoutAWaitWin(t *testing.T) {
	t.Parallel()
	p := onRoads(4, func(from, to int) float64 { return 10 + float64((from+1)/2^(to+1)/2) })
	p.Types[0].Capacity, p.Types[0].Tariff = 2, problem.Tariff{Fixed: 100}
	for i := range p.Stops {
		opens := problem.Seconds(8+12*(i%2)) * 3600
		p.Stops[i].Windows = []problem.Window{{Start: opens, End: opens + 3600}}
	}
	best := run(t, newSearch(p, 1), 6, never)
	for _, r := range best.Routes {
		if len(r.Visits) != 2 || r.Visits[0].Stop%2 != r.Visits[1].Stop%2 {
			t.Errorf("a trip mixes the morning and the evening, or is half empty: %+v", best.Routes)
		}
	}
}
