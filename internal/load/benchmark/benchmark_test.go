package benchmark

import (
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

const (
	head        = "NAME : tiny\nTYPE : CVRP\nDIMENSION : 3\nCAPACITY : 10\n"
	coordinates = "EDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 2 2\n3 0 5\n"
	orders      = "DEMAND_SECTION\n1 0\n2 4\n3 7\nDEPOT_SECTION\n1\n-1\nEOF\n"
	cvrp        = head + coordinates + orders
	splitFile   = "2 10\r\n4 17\r\n0 0\r\n2 2\r\n-0 5\r\n\x1a"
)

func fixture(tb testing.TB, name string) string {
	data, err := os.ReadFile("testdata/" + name)
	if err != nil {
		tb.Fatal(err)
	}
	return string(data)
}

func parse(t *testing.T, text string, rounding Rounding) *Instance {
	t.Helper()
	instance, err := Parse([]byte(text), rounding)
	if err != nil {
		t.Fatal(err)
	}
	return instance
}

func TestEachFormat(t *testing.T) {
	always := problem.Window{End: problem.Never}
	perKm := problem.Tariff{PerKm: 1}
	for name, test := range map[string]struct {
		text string
		step int64
		want problem.Problem
	}{
		"DIMACS": {splitFile, 1000, problem.Problem{
			Depots: []problem.Depot{{ID: "0", Window: always}},
			Stops:  []problem.Stop{{ID: "1", Demand: 4}, {ID: "2", Demand: 17}},
			Types:  []problem.VehicleType{{Name: "v0", Capacity: 10, Count: problem.Unlimited, Tariff: perKm}},
			Travel: problem.Travel{Plane: &problem.Plane{GrainMetres: 1000}, Points: []problem.Point{{}, {X: 2, Y: 2}, {Y: 5}}},
		}},
		"Solomon": {fixture(t, "solomon.txt"), 1000, problem.Problem{
			Depots: []problem.Depot{{ID: "0", Window: problem.Window{End: 2000}}},
			Stops:  []problem.Stop{{ID: "1", Demand: 12, Windows: []problem.Window{{Start: 150, End: 400}}, Service: 90, MaxVisits: 1}},
			Types:  []problem.VehicleType{{Name: "v0", Capacity: 20, Count: 2, Tariff: perKm}},
			Travel: problem.Travel{
				Plane:  &problem.Plane{GrainMetres: 100, Truncate: true, SecondsPerKm: 10},
				Points: []problem.Point{{}, {X: 2, Y: 2}},
			},
		}},
		"PyVRP's dialect": {fixture(t, "fleet.vrp"), 100, problem.Problem{
			Depots: []problem.Depot{{ID: "0", Window: problem.Window{End: 100e3}}, {ID: "1", Window: problem.Window{Start: 5e3, End: 90e3}}},
			Stops: []problem.Stop{
				{ID: "2", Demand: 40, Windows: []problem.Window{{Start: 10e3, End: 20e3}}, Service: 2e3, MaxVisits: 1},
				{ID: "3", Demand: 25, Windows: []problem.Window{{End: 60e3}}, Service: 3e3, MaxVisits: 1, Types: []int{0}},
			},
			Types: []problem.VehicleType{
				{Name: "v0", Capacity: 100, Count: 2, MaxDuration: 50e3, Tariff: perKm},
				{Name: "v1", Capacity: 50, Count: 1, MaxDuration: 50e3, Tariff: perKm, Depot: 1},
			},
			Travel: problem.Travel{
				Plane:  &problem.Plane{GrainMetres: 1, SecondsPerKm: 1000},
				Points: []problem.Point{{}, {X: 10}, {X: 1, Y: 1}, {X: -3.5, Y: 4}},
			},
		}},
		"a length limit, and the depot last": {
			head + "DISTANCE : 30\nSERVICE_TIME : 2\n" + coordinates + "DEMAND_SECTION\n3 0\n1 4\n2 7\nDEPOT_SECTION\n3\n-1\n", 1000,
			problem.Problem{
				Depots: []problem.Depot{{ID: "2", Window: always}},
				Stops:  []problem.Stop{{ID: "0", Demand: 4, Service: 2, MaxVisits: 1}, {ID: "1", Demand: 7, Service: 2, MaxVisits: 1}},
				Types:  []problem.VehicleType{{Name: "v0", Capacity: 10, Count: problem.Unlimited, MaxDuration: 30, Tariff: perKm}},
				Travel: problem.Travel{
					Plane:  &problem.Plane{GrainMetres: 1000, SecondsPerKm: 1},
					Points: []problem.Point{{Y: 5}, {}, {X: 2, Y: 2}},
				},
			},
		},
	} {
		t.Run(name, func(t *testing.T) {
			got := parse(t, test.text, Auto)
			if diff := cmp.Diff(&test.want, got.Problem); diff != "" || got.Step != test.step {
				t.Errorf("step %d, want %d; problem (-want +got):\n%s", got.Step, test.step, diff)
			}
		})
	}
}

func TestTheMixedFleetSetStatesCostsInHundredths(t *testing.T) {
	const costs = "VEHICLES : 1\nVEHICLES_FIXED_COST_SECTION\n1 14600\nVEHICLES_UNIT_DISTANCE_COST_SECTION\n1 58\n"
	for kind, want := range map[string]problem.Tariff{"HFVRP": {Fixed: 146, PerKm: 0.58}, "CVRP": {Fixed: 14600, PerKm: 58}} {
		got := parse(t, costs+strings.Replace(cvrp, "CVRP", kind, 1), Auto).Problem.Types[0].Tariff
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", kind, diff)
		}
	}
}

func TestRounding(t *testing.T) {
	explicit := head + "EDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_FORMAT : LOWER_ROW\nEDGE_WEIGHT_SECTION\n2.8284 1 1\n" + orders
	for name, want := range map[string][2]problem.Metres{
		"auto": {3000, 2828}, "nearest": {3000, 3000}, "trunc": {2000, 2000}, "dimacs": {2800, 2800}, "exact": {2828, 2828},
	} {
		var rounding Rounding
		if err := rounding.Set(name); err != nil {
			t.Fatal(err)
		}
		for i, text := range []string{cvrp, explicit} {
			if got := parse(t, text, rounding).Problem.Travel.Leg(0, 1).Metres; got != want[i] {
				t.Errorf("%s, file %d: got %d m, want %d", name, i, got, want[i])
			}
		}
	}
}

func TestMatrixLayouts(t *testing.T) {
	const lower, upper = "1 2 4 3 5 6", "1 2 3\n4 5\n6"
	const lowerDiagonal, upperDiagonal = "0 1 0 2 4\n0 3 5 6 0", "9e9 1 2 3 9e9 4 5 9e9 6 9e9"
	for layout, numbers := range map[string]string{
		"LOWER_ROW": lower, "UPPER_COL": lower, "UPPER_ROW": upper, "LOWER_COL": upper,
		"LOWER_DIAG_ROW": lowerDiagonal, "UPPER_DIAG_COL": lowerDiagonal,
		"UPPER_DIAG_ROW": upperDiagonal, "LOWER_DIAG_COL": upperDiagonal,
		"FULL_MATRIX": "0 1 2 3\n1 0 4 5\n2 4 0 6\n7 5 6 0",
	} {
		want := [4][4]problem.Metres{{0, 1, 2, 3}, {1, 0, 4, 5}, {2, 4, 0, 6}, {3, 5, 6, 0}}
		if layout == "FULL_MATRIX" {
			want[3][0] = 7
		}
		text := "DIMENSION: 4\nCAPACITY: 9\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: " + layout +
			"\nEDGE_WEIGHT_SECTION\n" + numbers + "\nDEMAND_SECTION\n1 0\n2 1\n3 1\n4 1\n"
		var got [4][4]problem.Metres
		for from, row := range parse(t, text, Auto).Problem.Travel.Matrix {
			for to, leg := range row {
				got[from][to] = leg.Metres / 1000
			}
		}
		if got != want {
			t.Errorf("%s: got %v, want %v", layout, got, want)
		}
	}
}

func TestBadFiles(t *testing.T) {
	fleet, solomon := fixture(t, "fleet.vrp"), fixture(t, "solomon.txt")
	for _, test := range []struct{ text, from, to, want string }{
		{cvrp, "DEPOT_SECTION", "GROUP_SECTION", `line 14: "GROUP_SECTION" is not supported`},
		{cvrp, "NAME", "SCALE", `line 1: "SCALE" is not supported`},
		{cvrp, "CVRP", "OVRP", `line 2: TYPE "OVRP" is not supported`},
		{cvrp, "EUC_2D", "XRAY1", `line 5: EDGE_WEIGHT_TYPE "XRAY1" is not supported`},
		{cvrp, "EUC_2D", "EXPLICIT", "EDGE_WEIGHT_FORMAT is missing"},
		{cvrp, "EUC_2D", "EXPLICIT\nEDGE_WEIGHT_FORMAT: LOWER_ROW", "EDGE_WEIGHT_SECTION has 0 numbers, but a LOWER_ROW of 3 nodes has 3"},
		{cvrp, "DIMENSION : 3\n", "", "DIMENSION is missing"},
		{cvrp, "CAPACITY : 10\n", "", "CAPACITY is missing"},
		{cvrp, "NAME", "CAPACITY", "line 4: CAPACITY is given twice"},
		{cvrp, "3 0 5\n", "", "NODE_COORD_SECTION has 2 rows, but needs 3"},
		{cvrp, "3 0 5", "2 0 5", "line 9: row 2 of NODE_COORD_SECTION is given twice"},
		{cvrp, "3 0 5", "3 0,5 5", `line 9: "0,5" is not a number`},
		{cvrp, "3 0 5", "3 0 5e6", "the nodes spread over 5000000 units, but at most 1000000 are supported"},
		{cvrp, "3 7", "3 7 1", "line 13: a row of DEMAND_SECTION has 2 numbers, but this has 3"},
		{cvrp, "3 7", "3 -7", "node 3: the demand must be from 0 to 400000000 with at most three decimals, but is -7"},
		{cvrp, "EOF", "EOF\n4 1", "line 18: text follows EOF"},
		{fleet, "VEHICLES: 3\n", "", "VEHICLES is missing, and CAPACITY_SECTION needs it"},
		{fleet, "2 2\n3 1\n", "2 3\n3 1\n", "VEHICLES_DEPOT_SECTION puts vehicle 2 at node 3, which is not a depot"},
		{fleet, "1 3 4\n2 3\n3 4 3", "1 3\n2 3\n3 3", "node 4: VEHICLES_ALLOWED_CLIENTS_SECTION allows no vehicle there"},
		{fleet, "3 10 20", "3 20 10", "node 3: the time window from 20 to 10 is not valid"},
		{solomon, "40          9", "40", "line 11: a customer has 7 numbers, but this has 6"},
		{solomon, "   2          20\n", "", "line 9: expected the number of vehicles and their capacity, but found 7 numbers"},
		{splitFile, "-0 5", "", "a DIMACS split-delivery file of 2 customers has 10 numbers, but this has 8"},
	} {
		_, err := Parse([]byte(strings.Replace(test.text, test.from, test.to, 1)), Auto)
		if err == nil || err.Error() != test.want {
			t.Errorf("got  %v\nwant %s", err, test.want)
		}
	}
}

func TestWriteSolution(t *testing.T) {
	route := func(kind int, visits ...problem.Visit) problem.Route {
		return problem.Route{Type: kind, Visits: visits}
	}
	type visit = problem.Visit
	for _, test := range []struct {
		text   string
		routes []problem.Route
		want   string
	}{
		{cvrp, []problem.Route{route(0, visit{Stop: 1, Quantity: 7})}, "Route #1: 2\nUnserved 4\nCost 10\n"},
		{splitFile, []problem.Route{route(0, visit{Stop: 1, Quantity: 10}), route(0, visit{Quantity: 3}, visit{Stop: 1, Quantity: 7})},
			"Route #1: 2\nRoute #2: 1 2\nQuantities #1: 10\nQuantities #2: 3 7\nUnserved 1\nCost 22\n"},
		{fixture(t, "fleet.vrp"), []problem.Route{route(1, visit{Quantity: 40}), route(0, visit{Stop: 1, Quantity: 25})},
			"Route #1: 3\nRoute #2: 2\nRoute #3:\nCost 28.74\n"},
	} {
		expect(t, "solution", written(t, test.text, test.routes...), test.want)
	}
}

// written returns the .sol file of some routes for a benchmark file.
func written(t *testing.T, text string, routes ...problem.Route) string {
	t.Helper()
	instance := parse(t, text, Auto)
	best := solution.Scored{Solution: solution.Solution{Routes: routes}}
	var err error
	if best.Score, err = solution.Verify(instance.Problem, best.Solution); err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	if err := instance.WriteSolution(&out, best); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// FuzzParse checks that no file crashes the reader, and that the solver accepts whatever it does.
func FuzzParse(f *testing.F) {
	explicit := head + "EDGE_WEIGHT_FORMAT : UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2.5 3\n" + orders
	for i, text := range []string{cvrp, explicit, splitFile, fixture(f, "fleet.vrp"), fixture(f, "solomon.txt"), salesman, prizes, backhauls, reloads} {
		f.Add(text, uint8(i))
	}
	f.Fuzz(func(t *testing.T, text string, rounding uint8) {
		if instance, err := Parse([]byte(text), Rounding(rounding)%(Exact+1)); err == nil {
			if err := instance.Problem.Validate(); err != nil {
				t.Error(err)
			}
		}
	})
}
