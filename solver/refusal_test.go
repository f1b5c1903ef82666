package solver_test

import (
	"strings"
	"testing"

	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver"
	"github.com/atoll-routing/atoll/solver/problem"
	"github.com/atoll-routing/atoll/solver/ring"
)

func TestOnlyHybridTakesTheWorkingDay(t *testing.T) {
	noon := problem.Window{Start: 11 * 3600, End: 14 * 3600}
	for name, set := range map[string]func(*problem.Problem){
		"Depot.Loading":            func(p *problem.Problem) { p.Depots[0].Loading = 1 },
		"Depot.Docks":              func(p *problem.Problem) { p.Depots[0].Docks = 1 },
		"Stop.Pickup":              func(p *problem.Problem) { p.Stops[1].Pickup = 1 },
		"Stop.Site":                func(p *problem.Problem) { p.Stops[1].Site = "mall" },
		"Stop.Docks":               func(p *problem.Problem) { p.Stops[1].Docks = 1 },
		"Stop.ReadyAt":             func(p *problem.Problem) { p.Stops[1].ReadyAt = 1 },
		"VehicleType.Vehicles":     func(p *problem.Problem) { p.Types[0].Vehicles = 1 },
		"VehicleType.MaxTrips":     func(p *problem.Problem) { p.Types[0].MaxTrips = 1 },
		"VehicleType.MaxShift":     func(p *problem.Problem) { p.Types[0].MaxShift = 1 },
		"VehicleType.Breaks":       func(p *problem.Problem) { p.Types[0].Breaks = []problem.Break{{Window: noon, Duration: 1}} },
		"VehicleType.Driving":      func(p *problem.Problem) { p.Types[0].Driving = &problem.Driving{Limit: 1, Rest: 1} },
		"VehicleType.SpeedFactor":  func(p *problem.Problem) { p.Types[0].SpeedFactor = 0.9 },
		"VehicleType.Travel":       func(p *problem.Problem) { p.Types[0].Travel = &p.Travel },
		"VehicleType.Carries":      func(p *problem.Problem) { p.Types[0].Carries = []string{"dry"} },
		"VehicleType.DeliverFirst": func(p *problem.Problem) { p.Types[0].DeliverFirst = true },
		"Tariff.PerVehicle":        func(p *problem.Problem) { p.Types[0].Tariff.PerVehicle = 1 },
		"Tariff.PerShiftHour":      func(p *problem.Problem) { p.Types[0].Tariff.PerShiftHour = 1 },
		"KeepApart":                func(p *problem.Problem) { p.KeepApart = [][]string{{"dry", "wet"}} },
		"Traffic":                  func(p *problem.Problem) { p.Traffic = []problem.Traffic{{Window: noon, SpeedFactor: 0.5}} },
		"Now":                      func(p *problem.Problem) { p.Now = 1 },
	} {
		for _, method := range []solver.Algorithm{solver.Savings, solver.MetaRaPS, solver.Genetic} {
			p := solvertest.Line(1, 1)
			set(p)
			var options solver.Options
			options.Algorithm, options.Limits = method, ring.Limits{Iterations: 1}
			if _, err := solver.Solve(t.Context(), p, options); err == nil || !strings.Contains(err.Error(), "cannot honour "+name+";") {
				t.Errorf("%s with %s: got %v", method, name, err)
			}
		}
	}
}
