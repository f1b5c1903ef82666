package evolve

import (
	"context"
	"testing"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/internal/evolve/region"
	"github.com/atoll-routing/atoll/solver/internal/search"
	"github.com/atoll-routing/atoll/solver/problem"
)

// searchOfTrucks starts on a day of short trips, whose vehicles are most of the cost.
func searchOfTrucks(stops, mostTrips int) *Search {
	p := solvertest.Day(solvertest.Rand(1), stops)
	p.Types = p.Types[:1]
	p.Types[0].Tariff, p.Types[0].MaxShift, p.Types[0].MaxTrips = problem.Tariff{PerKm: 1, PerVehicle: 2000}, 12*3600, mostTrips
	m := search.NewModel(p, solution.Solution{})
	return New(m, m.FirstRoutes(context.Background(), solution.Solution{}), solvertest.Rand(1))
}

func TestTripsSpreadOverTheFleetAndAreThenPacked(t *testing.T) {
	t.Parallel()
	s, most := searchOfTrucks(60, 0), 0
	best := run(t, s, 10, func(solution.Scored) bool {
		most = max(most, s.annealer.Vehicles())
		return false
	})
	first, last := region.Vehicles(s.start.Routes), region.Vehicles(best.Routes)
	if solvertest.Check(t, s.model.Routes.Problem, best); most < 2*first || last > first || !best.Score.Better(s.start.Score) {
		t.Errorf("%d vehicles for %v become up to %d, and end as %d for %v", first, s.start.Score.Cost, most, last, best.Score.Cost)
	}
}

func TestSlackIsRefundedOnlyWhereThereAreDaysToPackAndTimeToPackThem(t *testing.T) {
	refund := func(s *Search, c child) float64 {
		s.annealer.Load(t.Context(), s.start.Routes)
		return newCoolingSchedule(s.annealer, s.model).slackRefund(&c, 1)
	}
	long, trucks := child{generations: 1000}, searchOfTrucks(60, 0)
	for name, c := range map[string]struct{ got, want float64 }{
		"a long annealing": {refund(trucks, long), 1},
		"a brief one":      {refund(trucks, child{generations: 2}), leastRefund},
		"settling":         {refund(trucks, child{generations: 1000, settling: true}), 0},
		"one trip a day":   {refund(searchOfTrucks(60, 1), long), 0},
		"a small plan":     {refund(searchOfTrucks(20, 0), long), 0},
	} {
		if c.got != c.want {
			t.Errorf("%s: the refund is %v, want %v", name, c.got, c.want)
		}
	}
}
