package problem_test

import (
	"math"
	"strings"
	"testing"

	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/problem"
)

func TestValidateNamesTheField(t *testing.T) {
	onPoints := func(t problem.Travel) func(*problem.Problem) {
		return func(p *problem.Problem) { p.Travel = t }
	}
	after := func(deliveries ...problem.Visit) func(*problem.Problem) {
		return func(p *problem.Problem) {
			p.Previous = []problem.PreviousTrip{{Route: problem.Route{Visits: deliveries}}}
		}
	}
	points := make([]problem.Point, 3)
	for want, change := range map[string]func(*problem.Problem){
		"Depots is empty":         func(p *problem.Problem) { p.Depots = nil },
		"Depots[0].Window":        func(p *problem.Problem) { p.Depots[0].Window.Start = -1 },
		"Types has 65":            func(p *problem.Problem) { p.Types = make([]problem.VehicleType, 65) },
		"Types[0].Capacity":       func(p *problem.Problem) { p.Types[0].Capacity = math.MaxInt64 },
		"Types[0].Count":          func(p *problem.Problem) { p.Types[0].Count = -2 },
		"Types[0].Depot":          func(p *problem.Problem) { p.Types[0].Depot = 1 },
		"Types[0].Tariff has":     func(p *problem.Problem) { p.Types[0].Tariff.PerKm = math.NaN() },
		"Tariff.Zones[1]":         func(p *problem.Problem) { p.Types[0].Tariff.Zones = make([]problem.ZonePrice, 2) },
		"Tariff.Bands[1]":         func(p *problem.Problem) { p.Types[0].Tariff.Bands = []problem.Band{{UpToMetres: 9}, {UpToMetres: 3}} },
		"Stops[1].Demand":         func(p *problem.Problem) { p.Stops[1].Demand = -1 },
		"Stops[1].Service":        func(p *problem.Problem) { p.Stops[1].Service = -1 },
		"Stops[1].Types":          func(p *problem.Problem) { p.Stops[1].Types = []int{1} },
		"Stops[1].Windows[1]":     func(p *problem.Problem) { p.Stops[1].Windows = []problem.Window{{End: 5}, {Start: 5, End: 9}} },
		"Measures has 9":          func(p *problem.Problem) { p.Measures = make([]string, 9) },
		"ChangeCost":              func(p *problem.Problem) { p.ChangeCost = -1 },
		"Stops[1].Priority":       func(p *problem.Problem) { p.Stops[1].Priority = -1001 },
		"Stops[1].SkipCost":       func(p *problem.Problem) { p.Stops[1].SkipCost = math.Inf(1) },
		"Stops[1].MinDelivery":    func(p *problem.Problem) { p.Stops[1].MinDelivery = -1 },
		"Stops[1].ServicePerStep": func(p *problem.Problem) { p.Stops[1].ServicePerStep = math.NaN() },
		"Stops[1].Loads has 1":    func(p *problem.Problem) { p.Stops[1].Loads = []float64{1} },
		"Stops[1].Loads[0]":       func(p *problem.Problem) { p.Measures, p.Stops[1].Loads = []string{"kg"}, []float64{-1} },
		"Types[0].Limits has 1":   func(p *problem.Problem) { p.Types[0].Limits = []float64{1} },
		"Types[0].Limits[0]":      func(p *problem.Problem) { p.Measures, p.Types[0].Limits = []string{"kg"}, []float64{-2} },
		"Types[0].MaxMetres":      func(p *problem.Problem) { p.Types[0].MaxMetres = -1 },
		"Types[0].Window":         func(p *problem.Problem) { p.Types[0].Window = &problem.Window{Start: 2, End: 1} },
		"Previous[0].Type":        func(p *problem.Problem) { p.Previous = []problem.PreviousTrip{{Route: problem.Route{Type: 1}}} },
		"Previous[0] is locked":   func(p *problem.Problem) { p.Previous = []problem.PreviousTrip{{Locked: true}} },
		"Visits[0].Stop":          after(problem.Visit{Stop: 2, Quantity: 1}),
		"Visits[0].Quantity":      after(problem.Visit{Stop: 1}),
		"Visits[1] repeats":       after(problem.Visit{Quantity: 1}, problem.Visit{Quantity: 1}),
		"Travel.Matrix has 2":     func(p *problem.Problem) { p.Travel.Matrix = p.Travel.Matrix[:2] },
		"Travel.Matrix[1] has 0":  func(p *problem.Problem) { p.Travel.Matrix[1] = nil },
		"Travel.Matrix[1][2]":     func(p *problem.Problem) { p.Travel.Matrix[1][2].Metres = math.MaxInt32 },
		"exactly one of":          onPoints(problem.Travel{Points: points}),
		"Travel.Points has 0":     onPoints(problem.Travel{Plane: &problem.Plane{GrainMetres: 1}}),
		"Travel.Points[0]":        onPoints(problem.Travel{Plane: &problem.Plane{GrainMetres: 1}, Points: []problem.Point{{X: math.NaN()}, {}, {}}}),
		"Travel.Plane.Grain":      onPoints(problem.Travel{Plane: &problem.Plane{}, Points: points}),
		"Travel.Globe.Speeds[0].": onPoints(problem.Travel{Globe: &problem.Globe{DetourFactor: 1, Speeds: []problem.Speed{{}}}, Points: points}),
	} {
		p := solvertest.Line(1, 1)
		if err := p.Validate(); err != nil {
			t.Fatal(err)
		}
		change(p)
		if err := p.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want it to mention %q", err, want)
		}
	}
}
