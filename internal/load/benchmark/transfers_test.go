package benchmark

import (
	"strings"
	"testing"

	"github.com/atoll-routing/atoll/solver/problem"
)

// These files are synthetic.
const (
	pairedNodes = "0 0 0 0 0 200 0 0 0\n1 3 4 -6 10 90 5 2 0\n2 1 1 6 0 50 5 0 1\n"
	liLim       = "25\t20\t1\n" + pairedNodes
	sartori     = "NAME: town-n2-1\nLOCATION: Town\nTYPE: PDPTW\nSIZE: 3\nROUTE-TIME: 200\nCAPACITY: 20\nNODES\n" + pairedNodes +
		"EDGES\n0 7 2\n8 0 3\n2 4 0\nEOF\n"
)

func TestPairedNodesAreTransfers(t *testing.T) {
	for _, test := range []struct {
		text  string
		unit  problem.Seconds
		count int
		fixed float64
		leg   problem.Leg
	}{
		{liLim, 1000, 25, 500, problem.Leg{Metres: 3606, Seconds: 3606}},
		{sartori, 1, problem.Unlimited, 100, problem.Leg{Metres: 4000, Seconds: 4}},
	} {
		p, unit := parse(t, test.text, Auto).Problem, test.unit
		expect(t, "stops", p.Stops, []problem.Stop{
			{ID: "1", Order: "o1", Transfer: "o1", Whole: true, MaxVisits: 1, Demand: 6, Service: 5 * unit, Windows: []problem.Window{{Start: 10 * unit, End: 90 * unit}}},
			{ID: "2", Order: "o1", Transfer: "o1", Whole: true, MaxVisits: 1, Pickup: 6, Service: 5 * unit, Windows: []problem.Window{{End: 50 * unit}}},
		})
		expect(t, "types", p.Types, []problem.VehicleType{{Name: "v0", Capacity: 20, Count: test.count, Tariff: problem.Tariff{PerKm: 1, Fixed: test.fixed}}})
		expect(t, "the leg from the pickup", p.Travel.Leg(2, 1), test.leg)
	}
}

func TestBrokenPairsAreRefused(t *testing.T) {
	for _, test := range [][4]string{
		{liLim, "-6", "-5", "line 4: node 2 is paired with node 1"},
		{liLim, "5 2 0", "5 3 0", "line 3: a node has a positive demand"},
		{liLim, "5 2 0", "5 0 2", "line 3: a node has a positive demand"},
		{liLim, "5 0 1", "5 0", "line 4: a node has 9 numbers"},
		{liLim, "20\t1", "20\t2", "a speed of 1"},
		{sartori, "2 4 0\n", "", "3 NODES and 6 EDGES"},
		{sartori, "EDGES", "", "expected NODES and then EDGES"},
		{sartori, "CAPACITY: 20\n", "", "the capacity must be above 0"},
		{sartori, "LOCATION", "STACKS", `line 2: the key "STACKS" is not supported`},
	} {
		if _, err := Parse([]byte(strings.Replace(test[0], test[1], test[2], 1)), Auto); err == nil || !strings.Contains(err.Error(), test[3]) {
			t.Errorf("with %q for %q: got %v, want %q", test[2], test[1], err, test[3])
		}
	}
}
