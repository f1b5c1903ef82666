// Package solvertest makes random problems for property tests, and solves tiny ones by brute force.
package solvertest

import (
	"fmt"
	"math/rand/v2"

	"github.com/atoll-routing/atoll/solver/problem"
)

const (
	minute = 60
	hour   = 3600
)

var zoneNames = []string{"north", "centre", "south"}

// Rand returns the random numbers of a seed.
func Rand(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 0)) }

// Plan returns a valid problem that draws on every part of the model but those of Enrich. Some of
// its demand may be impossible to serve.
func Plan(rng *rand.Rand, stops int) *problem.Problem {
	return generator{rng: rng, maxTypes: 4, maxCapacity: 30, maxDemand: 12, maxLargeDemand: 70}.problem(stops)
}

// Tiny is like Plan, but small enough for Optimum.
func Tiny(rng *rand.Rand) *problem.Problem {
	return generator{rng: rng, maxTypes: 3, maxCapacity: 6, maxDemand: 3, maxLargeDemand: 6}.problem(2 + rng.IntN(4))
}

type generator struct {
	rng                                              *rand.Rand
	maxTypes, maxCapacity, maxDemand, maxLargeDemand int
}

func (g generator) oneIn(n int) bool { return g.rng.IntN(n) == 0 }

func (g generator) between(low, high int) int { return low + g.rng.IntN(high-low+1) }

// sometimes returns a number in a range once in n times, and otherwise 0.
func (g generator) sometimes(n, low, high int) int {
	if g.oneIn(n) {
		return g.between(low, high)
	}
	return 0
}

func (g generator) problem(stops int) *problem.Problem {
	p := &problem.Problem{}
	for i := range 1 + g.sometimes(3, 1, 2) {
		window := problem.Window{End: problem.Never}
		if g.oneIn(2) {
			window = problem.Window{Start: problem.Seconds(g.between(0, 7) * hour), End: problem.Seconds(g.between(17, 36) * hour)}
		}
		p.Depots = append(p.Depots, problem.Depot{ID: fmt.Sprint("depot-", i), Window: window})
	}
	limited := g.oneIn(2)
	for i := range g.between(1, g.maxTypes) {
		t := problem.VehicleType{
			Name: fmt.Sprint("type-", i), Capacity: int64(g.between(2, g.maxCapacity)), Count: problem.Unlimited,
			Depot: g.rng.IntN(len(p.Depots)), MaxDuration: problem.Seconds(g.sometimes(2, 3, 12) * hour),
			MaxStops: g.sometimes(4, 1, 5), Tariff: g.tariff(),
		}
		if limited && !g.oneIn(4) {
			t.Count = g.between(0, 2+stops/3)
		}
		if g.oneIn(50) {
			t.Capacity = 0
		}
		p.Types = append(p.Types, t)
	}
	timed := !g.oneIn(4)
	for i := range stops {
		p.Stops = append(p.Stops, g.stop(i, len(p.Types), timed))
	}
	p.Travel = g.travel(len(p.Depots) + stops)
	return p
}

func (g generator) tariff() problem.Tariff {
	t := problem.Tariff{
		Fixed: float64(g.sometimes(2, 10, 200)), PerKm: float64(g.sometimes(2, 50, 300)) / 100,
		PerHour: float64(g.sometimes(3, 5, 60)), FreeReturn: g.oneIn(4),
	}
	if g.oneIn(3) {
		for _, name := range zoneNames {
			if !g.oneIn(8) {
				// Few prices, so that zones tie.
				t.Zones = append(t.Zones, problem.ZonePrice{
					Name: name, Price: float64(100 * g.between(1, 3)), PerExtraStop: float64(g.between(0, 60)),
				})
			}
		}
	}
	if g.oneIn(3) {
		var band problem.Band
		for range g.between(1, 3) {
			band.UpToMetres += int64(g.between(10, 80) * 1000)
			band.Price += float64(g.between(20, 150))
			t.Bands = append(t.Bands, band)
		}
		t.PerKmBeyondBands = float64(g.sometimes(2, 1, 3))
	}
	return t
}

func (g generator) stop(index, types int, timed bool) problem.Stop {
	s := problem.Stop{
		ID: fmt.Sprint("stop-", index), Demand: int64(g.between(1, g.maxDemand)),
		Service: problem.Seconds(g.between(0, 4) * 10 * minute), Zone: zoneNames[g.rng.IntN(len(zoneNames))],
		MaxVisits: g.sometimes(3, 1, 3),
	}
	switch {
	case g.oneIn(15):
		s.Demand = 0
	case g.oneIn(5):
		s.Demand = int64(g.between(g.maxDemand, g.maxLargeDemand))
	}
	if g.oneIn(4) {
		s.Types = g.rng.Perm(types)[:g.between(1, types)]
	}
	if timed && !g.oneIn(4) {
		opens := g.between(0, 14*hour) + g.sometimes(8, 6*hour, 9*hour)
		for range 1 + g.sometimes(3, 1, 2) {
			closes := opens + g.between(0, 10)*30*minute
			s.Windows = append(s.Windows, problem.Window{Start: problem.Seconds(opens), End: problem.Seconds(closes)})
			opens = closes + g.between(1, 4*hour)
		}
	}
	return s
}

func (g generator) travel(places int) problem.Travel {
	t := problem.Travel{Points: make([]problem.Point, places)}
	if g.oneIn(4) {
		t.Globe = &problem.Globe{DetourFactor: 1.27, Speeds: []problem.Speed{{UpToKm: 10, Kmh: 25}, {Kmh: 60}}}
		for i := range t.Points {
			t.Points[i] = problem.OnGlobe(-23-g.rng.Float64()/2, -46-g.rng.Float64()/2)
		}
		return t
	}
	t.Plane = &problem.Plane{GrainMetres: 100, Truncate: g.oneIn(2), SecondsPerKm: 80}
	for i := range t.Points {
		t.Points[i] = problem.Point{X: 60 * g.rng.Float64(), Y: 60 * g.rng.Float64()}
	}
	if g.oneIn(3) {
		return t
	}
	return problem.Travel{Matrix: g.roughen(&t)}
}

// roughen returns the legs with detours in one direction, and perhaps with roads missing.
func (g generator) roughen(t *problem.Travel) [][]problem.Leg {
	gaps := g.oneIn(2)
	matrix := make([][]problem.Leg, len(t.Points))
	for from := range matrix {
		for to := range matrix {
			leg := t.Leg(from, to)
			leg.Metres *= problem.Metres(1 + g.sometimes(4, 1, 3))
			leg.Seconds *= problem.Seconds(1 + g.sometimes(4, 1, 3))
			if gaps && from != to && g.oneIn(7) {
				leg = []problem.Leg{{Metres: -1, Seconds: -1}, {Metres: -1, Seconds: leg.Seconds}, {Metres: leg.Metres, Seconds: -1}}[g.rng.IntN(3)]
			}
			matrix[from] = append(matrix[from], leg)
		}
	}
	return matrix
}
