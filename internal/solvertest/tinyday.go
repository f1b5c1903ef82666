package solvertest

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// The largest problem that BestDay takes.
const (
	dayDepots = 2
	dayStops  = 4
	daySteps  = 6
)

// TinyDay returns a problem with the features that is small enough for BestDay: two to four stops, six steps
// to move, a morning to do it in, and times in whole half hours.
func TinyDay(rng *rand.Rand, features Feature) *problem.Problem {
	g, p := generator{rng: rng}, &problem.Problem{}
	for i := range 1 + g.sometimes(5, 1, 1) {
		p.Depots = append(p.Depots, problem.Depot{ID: fmt.Sprint("depot-", i), Window: problem.Window{Start: 8 * hour, End: g.halfHours(25, 30)}})
	}
	for i := range g.between(1, 2) {
		t := problem.VehicleType{
			Name: fmt.Sprint("type-", i), Capacity: int64(g.between(1, 4)), Count: problem.Unlimited, Depot: g.rng.IntN(len(p.Depots)),
			MaxDuration: problem.Seconds(g.sometimes(4, 5, 10) * grid), MaxStops: g.sometimes(5, 1, 2), Tariff: g.tariff(),
		}
		if g.oneIn(4) {
			t.Count = g.between(1, 3)
		}
		p.Types = append(p.Types, t)
	}
	for i := range g.between(2, dayStops) {
		p.Stops = append(p.Stops, g.gridStop(i, len(p.Types)))
	}
	p.Travel.Matrix = g.gridRoads(len(p.Depots) + len(p.Stops))

	p = Enrich(rng, p, features&^Fleet)
	for i := range p.Stops {
		if s := &p.Stops[i]; s.ServicePerStep > 0 {
			s.ServicePerStep = grid
		}
	}
	for stepsOf(p) > daySteps {
		switch s := &p.Stops[rng.IntN(len(p.Stops))]; {
		case s.Ordered() < 2:
		case s.Demand >= s.Pickup:
			s.Demand--
		default:
			s.Pickup--
		}
	}
	g.addFleet(p, features)
	return p
}

func stepsOf(p *problem.Problem) (steps int64) {
	for i := range p.Stops {
		steps += p.Stops[i].Ordered()
	}
	return steps
}

func (g generator) gridStop(index, types int) problem.Stop {
	s := problem.Stop{
		ID: fmt.Sprint("stop-", index), Demand: int64(g.between(1, 3)), Service: problem.Seconds(g.between(0, 3)+1) / 2 * grid,
		Zone: zoneNames[g.rng.IntN(len(zoneNames))], MaxVisits: g.sometimes(5, 1, 2),
	}
	if g.oneIn(6) {
		s.Types = []int{g.rng.IntN(types)}
	}
	if g.oneIn(3) {
		return s
	}
	opens := g.halfHours(17, 22)
	for range 1 + g.sometimes(4, 1, 1) {
		closes := opens + g.halfHours(0, 4)
		s.Windows, opens = append(s.Windows, problem.Window{Start: opens, End: closes}), closes+g.halfHours(1, 3)
	}
	return s
}

func (g generator) gridRoads(places int) [][]problem.Leg {
	matrix := make([][]problem.Leg, places)
	for from := range matrix {
		matrix[from] = make([]problem.Leg, places)
		for to := range from {
			halves := 1 + g.sometimes(3, 1, 1)
			leg := problem.Leg{Metres: problem.Metres(halves*20_000 + g.between(-9, 9)*1000), Seconds: problem.Seconds(halves * grid)}
			if matrix[from][to], matrix[to][from] = leg, leg; g.oneIn(25) {
				matrix[from][to] = NoRoad
			}
		}
	}
	return matrix
}

// IsExact reports whether BestDay finds the optimum of a problem from TinyDay, and not only a solution that the
// optimum is at least as good as. Without breaks, rests and traffic, each rule on time bounds the difference
// of two moments by a multiple of the grid, so some best schedule lies on it.
func IsExact(p *problem.Problem) bool {
	return len(p.Traffic) == 0 && !slices.ContainsFunc(p.Types, func(t problem.VehicleType) bool {
		return len(t.Breaks) > 0 || t.Driving != nil || t.Duty != nil || t.DrivingSeconds(grid)%grid != 0 || math.Mod(t.ServiceFactor, 1) != 0
	})
}
