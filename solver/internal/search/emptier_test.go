package search

import (
	"testing"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/problem"
)

func TestTheEmptierComesDownToAKnownFleet(t *testing.T) {
	const known = 6
	byTheDay := func(p *problem.Problem) *problem.Problem {
		p.Types[0].Tariff.PerVehicle, p.Types[0].Tariff.Fixed = p.Types[0].Tariff.Fixed, 0
		return p
	}
	for name, p := range map[string]*problem.Problem{
		"deliveries":            tightDay(known, false),
		"transfers":             tightDay(known, true),
		"deliveries by the day": byTheDay(tightDay(known, false)),
		"transfers by the day":  byTheDay(tightDay(known, true)),
	} {
		a, temperature := started(p, 1)
		if a.Vehicles() <= known || a.WorthOfEmptying() == 0 {
			t.Fatalf("%s: the first routes have %d vehicles, and one less is worth %v", name, a.Vehicles(), a.WorthOfEmptying())
		}
		e, routes := NewEmptier(a.s.model, solvertest.Rand(1)), a.Current()
		for vehicles := a.Vehicles(); vehicles > known; vehicles = e.a.Vehicles() {
			if !e.Start(t.Context(), routes.Routes) || !e.Work(t.Context(), new(20_000), temperature, a.Cost()) || e.a.Vehicles() >= vehicles {
				t.Fatalf("%s: it stays at %d vehicles", name, vehicles)
			}
			routes = e.Routes()
			if score, err := solution.Verify(p, routes); err != nil || score.Unserved > 0 {
				t.Fatalf("%s: %+v, %v", name, score, err)
			}
		}
	}
}

func TestNoVehicleIsEmptiedThatIsFreeOrFull(t *testing.T) {
	free, full := tightDay(3, false), tightDay(3, false)
	free.Types[0].Tariff.Fixed, full.Types[0].Capacity = 0, 4
	for _, p := range []*problem.Problem{free, full} {
		if a, _ := started(p, 1); a.WorthOfEmptying() != 0 {
			t.Errorf("one less of %+v is worth %v", p.Types[0], a.WorthOfEmptying())
		}
	}
}

func TestTheEmptierKeepsEveryRule(t *testing.T) {
	emptied := 0
	for seed := range solvertest.Seeds(20) {
		rng := solvertest.Rand(seed)
		p, _ := solvertest.Known(rng, 3, solvertest.SomeOf(rng, solvertest.AroundKnown))
		for i := range p.Types {
			p.Types[i].Tariff.PerVehicle += 100
		}
		a, temperature := started(p, seed)
		e := NewEmptier(a.s.model, rng)
		if !e.Start(t.Context(), a.Current().Routes) {
			continue
		}
		emptied++
		for move := range 10 {
			e.Work(t.Context(), new(20), temperature, 0)
			checkTotals(t, e.a, seed, move)
		}
	}
	if emptied < 5 {
		t.Errorf("only %d plans had a vehicle to empty", emptied)
	}
}
