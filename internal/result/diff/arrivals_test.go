package diff_test

import (
	"strings"
	"testing"

	"github.com/atoll-routing/atoll/internal/result/diff"
	"github.com/atoll-routing/atoll/internal/result/resulttest"
)

func TestTellsStoresOnlyOfCallsToCome(t *testing.T) {
	p, before := resulttest.Afternoon(t)
	// The first call is over, and a quarter of an hour needs no word.
	before.Status.Result.Routes[0].Visits[0].Start, before.Status.Result.Routes[3].Visits[0].Start = "07:00:00", "14:45:00"
	const want = "TELL THE STORE OLD TIME NEW TIME TRIP 003 Guarulhos 15:00 16:00 T003 TOTAL"
	if got := words(diff.Compare(before, p, diff.ByID)); !strings.Contains(got, want) {
		t.Errorf("%s\nis not in\n%s", want, got)
	}
}

func TestComparesEndsEmptyRunsAndTransfers(t *testing.T) {
	before, after := resulttest.Fleet(t), resulttest.Fleet(t)
	routes := after.Status.Result.Routes
	routes[0].EmptyRuns, routes[1].To, routes[0].Visits, routes[2].Visits = nil, "", routes[2].Visits, routes[0].Visits
	after.Status.Result.LateCost = 4
	got := words(diff.Compare(before, after, diff.ByID))
	for _, want := range []string{
		"emptyRuns home-17 to cajamar at 06:00 -> none", "T002 to home-17 -> cajamar", "002 São Paulo, order TR1 4 T001 T003",
		"late cost 10.00 4.00 -6.00 extra visit cost 25.00 25.00", "3 moves",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("%s\nis not in\n%s", want, got)
		}
	}
}
