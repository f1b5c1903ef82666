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
		"depots.loading":                 func(p *problem.Problem) { p.Depots[0].Loading = 1 },
		"depots.docks":                   func(p *problem.Problem) { p.Depots[0].Docks = 1 },
		"stops.pickup":                   func(p *problem.Problem) { p.Stops[1].Pickup = 1 },
		"stops.site":                     func(p *problem.Problem) { p.Stops[1].Site = "mall" },
		"stops.docks":                    func(p *problem.Problem) { p.Stops[1].Docks = 1 },
		"stops.readyAt":                  func(p *problem.Problem) { p.Stops[1].ReadyAt = 1 },
		"vehicleTypes.vehicles":          func(p *problem.Problem) { p.Types[0].Vehicles = 1 },
		"vehicleTypes.maxTrips":          func(p *problem.Problem) { p.Types[0].MaxTrips = 1 },
		"vehicleTypes.maxShift":          func(p *problem.Problem) { p.Types[0].MaxShift = 1 },
		"vehicleTypes.breaks":            func(p *problem.Problem) { p.Types[0].Breaks = []problem.Break{{Window: noon, Duration: 1}} },
		"vehicleTypes.driving":           func(p *problem.Problem) { p.Types[0].Driving = &problem.Driving{Limit: 1, Rest: 1} },
		"vehicleTypes.speedFactor":       func(p *problem.Problem) { p.Types[0].SpeedFactor = 0.9 },
		"vehicleTypes.profile":           func(p *problem.Problem) { p.Types[0].Travel = &p.Travel },
		"vehicleTypes.carries":           func(p *problem.Problem) { p.Types[0].Carries = []string{"dry"} },
		"vehicleTypes.deliverFirst":      func(p *problem.Problem) { p.Types[0].DeliverFirst = true },
		"vehicleTypes.cost.perVehicle":   func(p *problem.Problem) { p.Types[0].Tariff.PerVehicle = 1 },
		"vehicleTypes.cost.perShiftHour": func(p *problem.Problem) { p.Types[0].Tariff.PerShiftHour = 1 },
		"keepApart":                      func(p *problem.Problem) { p.KeepApart = [][]string{{"dry", "wet"}} },
		"travel.traffic":                 func(p *problem.Problem) { p.Traffic = []problem.Traffic{{Window: noon, SpeedFactor: 0.5}} },
		"stops.orders": func(p *problem.Problem) {
			p.Stops[0].Order, p.Stops[1].Order, p.Stops[1].ID = "x", "y", p.Stops[0].ID
			p.Travel.Rows = []int32{0, 1, 1}
		},
		"now": func(p *problem.Problem) { p.Now = 1 },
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
