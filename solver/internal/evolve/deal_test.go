package evolve

import (
	"context"
	"slices"
	"testing"

	"github.com/atoll-routing/atoll/internal/migration"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/internal/evolve/region"
	"github.com/atoll-routing/atoll/solver/internal/search"
)

// dealerOfTrucks has a token with short trips on vehicles that drive several. With a tight fleet, no vehicle is spare.
func dealerOfTrucks(tight bool) (*member, migration.Token) {
	p := solvertest.Day(solvertest.Rand(1), fewestDividedStops)
	p.Types = p.Types[:1]
	p.Types[0].Tariff.PerVehicle, p.Types[0].MaxShift = 500, 12*3600
	for i := range p.Stops {
		p.Stops[i].Windows = nil
	}
	start := search.NewModel(p, solution.Solution{}).FirstRoutes(context.Background(), solution.Solution{})
	if tight {
		p.Types[0].Vehicles = region.Vehicles(start.Routes)
	}
	m := &member{problem: p, rng: solvertest.Rand(1), work: work{divides: true, phase: 0.1, left: 100}}
	return m, migration.Token{Routes: start.Solution, Members: []uint64{0, 1, 2}}
}

func TestShortTripsAreUntangledOnceForEachSizeOfRing(t *testing.T) {
	m, token := dealerOfTrucks(false)
	vehicles := region.Vehicles(token.Routes.Routes)
	m.divide(&token)
	first := slices.Clone(token.RegionOf)
	if region.Vehicles(token.Routes.Routes) <= vehicles {
		t.Fatalf("the %d days were not untangled", vehicles)
	}
	if m.divide(&token); !slices.Equal(token.RegionOf, first) {
		t.Error("the next deal has other regions")
	}
	token.Members = token.Members[:2]
	if m.divide(&token); len(token.Returned) != 2 || slices.Max(token.RegionOf) != 1 {
		t.Errorf("two islands are dealt %d regions", len(token.Returned))
	}
}

func TestAFleetWithNoSpareVehicleIsDealtInWholeDays(t *testing.T) {
	m, token := dealerOfTrucks(true)
	m.divide(&token)
	if _, err := solution.Verify(m.problem, token.Routes); err != nil || m.untangled || len(token.Returned) != 3 {
		t.Errorf("%d regions, untangled is %v: %v", len(token.Returned), m.untangled, err)
	}
}

func TestLargeRegionsAreSeldomDealtAgain(t *testing.T) {
	const run = 1000
	if deals := run / dealLength(2500, 1, run); deals != fewestDeals {
		t.Errorf("regions of 2,500 visits are dealt %d times, want %d", deals, fewestDeals)
	}
	if deals := run / dealLength(fewestVisits, 0, run); deals != mostDeals {
		t.Errorf("the smallest regions are dealt %d times, want %d", deals, mostDeals)
	}
}
