package search

import (
	"testing"

	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/problem"
)

func TestThePriceOfOverloadNeverPaysForDissolvingATrip(t *testing.T) {
	a, _ := started(solvertest.Line(10, 10, 10), 1)
	for range 10_000 {
		a.steerOverloadPrice(1, 0)
	}
	if penalty := a.s.overloadPrice.Penalty(30); penalty < a.s.cost*(1-1e-9) {
		t.Errorf("overloading all the demand costs %v, and the trips %v", penalty, a.s.cost)
	}
}

func TestAnOverloadThatPaysAtTheSteeredPriceIsPressedOut(t *testing.T) {
	// The one step too many needs a second truck, which costs a thousand steps' worth.
	p := solvertest.Line(500, 501)
	p.Types[0].Capacity = 1000
	a := newAnnealer(inWholeOrders(p))
	a.Load(t.Context(), []problem.Route{{Visits: []problem.Visit{{Stop: 0, Quantity: 500}, {Stop: 1, Quantity: 501}}}})
	if a.s.overloadPrice = 0.2; a.s.overload != 1 {
		t.Fatalf("the overload is %d", a.s.overload)
	}
	for range 20 {
		a.Anneal(t.Context(), 0, 1)
	}
	if best := a.Record(); len(best.Routes) != 2 || best.Score.Unserved != 0 {
		t.Errorf("the record is %+v", best)
	}
}
