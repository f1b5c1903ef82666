package solvertest

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// grid is the half hour of which the working day's random times are multiples.
const grid = 30 * minute

var categoryNames = []string{"dry", "chilled", "chemicals"}

// WorkdayRules returns each feature of the working day, for a test to try one at a time.
func WorkdayRules() []Feature {
	return []Feature{Trucks, Docks, Sites, Breaks, Traffic, Pickups, Categories}
}

// SomeOf returns each of the features with an even chance.
func SomeOf(rng *rand.Rand, features Feature) Feature { return Feature(rng.Uint()) & features }

func (g generator) addWorkday(p *problem.Problem, features Feature) {
	adders := []func(*problem.Problem){g.addTrucks, g.addDocks, g.addSites, g.addBreaks, g.addTraffic, g.addPickups, g.addCategories}
	for i, rule := range WorkdayRules() {
		if features&rule != 0 {
			adders[i](p)
		}
	}
}

// halfHours returns a time on the grid.
func (g generator) halfHours(low, high int) problem.Seconds {
	return problem.Seconds(g.between(low, high) * grid)
}

func (g generator) addTrucks(p *problem.Problem) {
	for i := range p.Depots {
		p.Depots[i].Loading = problem.Seconds(g.sometimes(2, 1, 1) * grid)
	}
	for i := range p.Types {
		t := &p.Types[i]
		if g.oneIn(8) {
			continue
		}
		if !g.oneIn(3) {
			t.Vehicles = g.between(1, 1+len(p.Stops)/4)
		}
		t.MaxTrips, t.MaxShift = g.sometimes(3, 1, 3), problem.Seconds(g.sometimes(3, 6, 20)*grid)
		t.Tariff.PerVehicle, t.Tariff.PerShiftHour = float64(g.sometimes(2, 50, 400)), float64(g.sometimes(2, 5, 40))
	}
	for i := range p.Stops {
		p.Stops[i].ReadyAt = problem.Seconds(g.sometimes(4, 14, 23) * grid)
	}
}

func (g generator) addDocks(p *problem.Problem) {
	for i := range p.Depots {
		if g.oneIn(2) {
			p.Depots[i].Loading, p.Depots[i].Docks = g.halfHours(1, 2), g.between(1, 1+len(p.Stops)/8)
		}
	}
	for i := range p.Stops {
		if s := &p.Stops[i]; !g.oneIn(3) {
			s.Docks, s.Service = 1+g.sometimes(5, 1, 1), max(s.Service, g.halfHours(1, 2))
		}
	}
}

// addSites moves some stops to the door of another. A few keep their place, since a site needs no one position.
func (g generator) addSites(p *problem.Problem) {
	travel := &p.Travel
	travel.Points, travel.Matrix = slices.Clone(travel.Points), cloneMatrix(travel.Matrix)
	for i := 1; i < len(p.Stops); i++ {
		if g.oneIn(2) {
			continue
		}
		other := g.between(max(i-3, 0), i-1)
		if p.Stops[other].Site == "" {
			p.Stops[other].Site = fmt.Sprint("site-", other)
		}
		if p.Stops[i].Site = p.Stops[other].Site; !g.oneIn(6) {
			movePlace(travel, p.Place(i), p.Place(other))
		}
	}
}

func cloneMatrix(matrix [][]problem.Leg) [][]problem.Leg {
	matrix = slices.Clone(matrix)
	for from, row := range matrix {
		matrix[from] = slices.Clone(row)
	}
	return matrix
}

func movePlace(t *problem.Travel, place, to int) {
	if t.Matrix == nil {
		t.Points[place] = t.Points[to]
		return
	}
	copy(t.Matrix[place], t.Matrix[to])
	for _, row := range t.Matrix {
		row[place] = row[to]
	}
}

func (g generator) addBreaks(p *problem.Problem) {
	for i := range p.Types {
		t := &p.Types[i]
		t.Breaks = nil
		closes := g.halfHours(18, 22)
		for range g.between(0, 1) + g.between(0, 1) {
			window := problem.Window{Start: closes - g.halfHours(0, 3), End: closes}
			t.Breaks = append(t.Breaks, problem.Break{Window: window, Duration: g.halfHours(1, 2)})
			closes += g.halfHours(1, 4)
		}
		if len(t.Breaks) == 0 || g.oneIn(3) {
			t.Driving = &problem.Driving{Limit: g.halfHours(2, 5), Rest: g.halfHours(1, 2)}
		}
	}
}

func (g generator) addTraffic(p *problem.Problem) {
	factors := []float64{0.5, 0.5, 0.7, 0.8, 1.25, 2}
	p.Traffic = nil
	end := g.halfHours(12, 18)
	for range g.between(0, 3) {
		start := end + g.halfHours(0, 2)
		end = start + g.halfHours(1, 6)
		p.Traffic = append(p.Traffic, problem.Traffic{Window: problem.Window{Start: start, End: end}, SpeedFactor: factors[g.rng.IntN(len(factors))]})
	}
	for i := range p.Types {
		if g.oneIn(3) {
			p.Types[i].SpeedFactor = factors[g.rng.IntN(len(factors))]
		}
		if g.oneIn(4) {
			p.Types[i].Travel = g.otherRoads(&p.Travel)
		}
	}
}

// otherRoads returns roads that are longer in places, or slower throughout.
func (g generator) otherRoads(t *problem.Travel) *problem.Travel {
	switch {
	case t.Globe != nil:
		return &problem.Travel{Points: t.Points, Globe: &problem.Globe{DetourFactor: 1.5, Speeds: []problem.Speed{{Kmh: 40}}}}
	case t.Plane != nil:
		return &problem.Travel{Points: t.Points, Plane: &problem.Plane{GrainMetres: 1000, SecondsPerKm: 100}}
	}
	matrix := cloneMatrix(t.Matrix)
	for from, row := range matrix {
		for to := range row {
			if from != to && g.oneIn(12) {
				row[to] = NoRoad
			} else if g.oneIn(3) {
				row[to] = problem.Leg{Metres: 2 * row[to].Metres, Seconds: 2 * row[to].Seconds}
			}
		}
	}
	return &problem.Travel{Matrix: matrix}
}

func (g generator) addPickups(p *problem.Problem) {
	for i := range p.Stops {
		if s := &p.Stops[i]; g.oneIn(2) {
			if s.Pickup = int64(g.between(1, int(s.Demand)+1)); g.oneIn(3) {
				s.Demand = 0
			}
		}
	}
	for i := range p.Types {
		p.Types[i].DeliverFirst = g.oneIn(3)
	}
}

func (g generator) addCategories(p *problem.Problem) {
	some := func(least int) (names []string) {
		for _, i := range g.rng.Perm(len(categoryNames))[:g.between(least, len(categoryNames))] {
			names = append(names, categoryNames[i])
		}
		return names
	}
	for i := range p.Stops {
		if !g.oneIn(5) {
			p.Stops[i].Category = categoryNames[g.rng.IntN(len(categoryNames))]
		}
	}
	for i := range p.Types {
		if g.oneIn(2) {
			p.Types[i].Carries = some(1)
		}
	}
	p.KeepApart = nil
	for range g.between(0, 2) {
		p.KeepApart = append(p.KeepApart, some(2))
	}
}
