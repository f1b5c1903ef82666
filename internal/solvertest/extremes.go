package solvertest

import (
	"fmt"
	"iter"

	"github.com/atoll-routing/atoll/solver/problem"
)

// Extremes yields, by name, the largest problems of each shape that makes for the most work. They
// are for benchmarks.
func Extremes() iter.Seq2[string, func() *problem.Problem] {
	type change = func(*problem.Problem)
	shapes := []struct {
		name    string
		stops   int
		changes []change
	}{
		{"open fleet", problem.MaxStops, nil},
		{"short fleet", problem.MaxStops, []change{counts(1500)}},
		{"one trip", problem.MaxStops, []change{oneTrip}},
		{"most trips", problem.MaxStops, []change{hugeOrders}},
		{"many depots", problem.MaxStops, []change{manyTypes, counts(50), ownDepots, onGlobe}},
		{"long tariffs", problem.MaxStops, []change{hugeOrders, manyTypes, counts(1500), longTariffs}},
		{"many windows", problem.MaxStops, []change{counts(1500), manyWindows}},
		{"one trip of many windows", problem.MaxStops, []change{oneTrip, manyWindows, noService}},
		{"out of reach", problem.MaxStops, []change{manyTypes, ownDepots, onGlobe, longTariffs, shortShifts}},
		{"missing roads", 3000, []change{manyTypes, counts(10), ownDepots, missingRoads}},
	}
	return func(yield func(string, func() *problem.Problem) bool) {
		for _, shape := range shapes {
			build := func() *problem.Problem {
				p := Day(Rand(1), shape.stops)
				for _, change := range shape.changes {
					change(p)
				}
				return p
			}
			if !yield(shape.name, build) {
				return
			}
		}
	}
}

func counts(count int) func(*problem.Problem) {
	return func(p *problem.Problem) {
		for i := range p.Types {
			p.Types[i].Count = count
		}
	}
}

func oneTrip(p *problem.Problem) {
	p.Types[1].Capacity, p.Types[1].MaxDuration = problem.MaxQuantity, 0
	for i := range p.Stops {
		p.Stops[i].Windows = nil
	}
}

func hugeOrders(p *problem.Problem) {
	for i := range p.Stops {
		p.Stops[i].Demand += 400
	}
}

func manyTypes(p *problem.Problem) {
	for len(p.Types) < problem.MaxTypes {
		t := p.Types[1]
		t.Name, t.Capacity = fmt.Sprint("type-", len(p.Types)), t.Capacity+int64(len(p.Types))
		p.Types = append(p.Types, t)
	}
}

func ownDepots(p *problem.Problem) {
	var points []problem.Point
	for i := 1; i < len(p.Types); i++ {
		p.Types[i].Depot = i
		p.Depots = append(p.Depots, problem.Depot{ID: fmt.Sprint("depot-", i), Window: p.Depots[0].Window})
		points = append(points, p.Travel.Points[i])
	}
	p.Travel.Points = append(points, p.Travel.Points...)
}

func onGlobe(p *problem.Problem) {
	p.Travel.Plane = nil
	p.Travel.Globe = &problem.Globe{DetourFactor: 1.27, Speeds: []problem.Speed{{UpToKm: 10, Kmh: 25}, {UpToKm: 50, Kmh: 45}, {Kmh: 65}}}
	for i, point := range p.Travel.Points {
		p.Travel.Points[i] = problem.OnGlobe(-23-point.Y/111, -46-point.X/111)
	}
}

func longTariffs(p *problem.Problem) {
	const entries = 1000
	var zones []problem.ZonePrice
	var bands []problem.Band
	for i := range entries {
		zones = append(zones, problem.ZonePrice{Name: fmt.Sprintf("zone-%04d", i), Price: float64(i % 100), PerExtraStop: 1})
		bands = append(bands, problem.Band{UpToMetres: int64(i+1) * 100, Price: float64(i) / 10})
	}
	for i := range p.Types {
		p.Types[i].Tariff.Zones, p.Types[i].Tariff.Bands = zones, bands
	}
	for i := range p.Stops {
		p.Stops[i].Zone = zones[i%entries].Name
	}
}

func manyWindows(p *problem.Problem) {
	for i := range p.Stops {
		p.Stops[i].Windows = nil
		for k := range problem.Seconds(32) {
			opens := k*30*hour + problem.Seconds(i*7919%(30*hour))
			p.Stops[i].Windows = append(p.Stops[i].Windows, problem.Window{Start: opens, End: opens + 30*hour - 2})
		}
	}
}

func noService(p *problem.Problem) {
	p.Travel.Plane.SecondsPerKm = 1
	for i := range p.Stops {
		p.Stops[i].Service = 0
	}
}

func shortShifts(p *problem.Problem) {
	for i := range p.Types {
		p.Types[i].MaxDuration = minute
	}
}

func missingRoads(p *problem.Problem) {
	rng, matrix := Rand(2), make([][]problem.Leg, len(p.Travel.Points))
	for from := range matrix {
		matrix[from] = make([]problem.Leg, len(matrix))
		for to := range matrix {
			// Every tenth stop has no road from any depot, and every hundredth none at all.
			if matrix[from][to] = p.Travel.Leg(from, to); rng.IntN(3) == 0 || from < len(p.Depots) && to%10 == 0 || to%100 == 99 {
				matrix[from][to] = NoRoad
			}
		}
	}
	p.Travel = problem.Travel{Matrix: matrix}
}
