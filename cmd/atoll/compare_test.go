package main

import (
	"context"
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/atoll-routing/atoll/internal/compare"
)

func comparedMethods(t *testing.T, r cliResult) (methods []compare.Method, rows []compare.Row) {
	t.Helper()
	var c compare.Comparison
	if err := json.Unmarshal([]byte(r.stdout), &c); err != nil {
		t.Fatalf("%v in:\n%.500s", err, r.stdout)
	}
	for _, row := range c.Methods {
		methods = append(methods, row.Method)
	}
	return methods, c.Methods
}

func TestCompareRunsEveryMethodBesideTheCurrentRoutes(t *testing.T) {
	got := runCLI(t, "", "compare", sampleDay, "--current", sampleRoutes, "--max-iterations", "20", "--time-limit", "1h", "-o", "json")
	methods, rows := comparedMethods(t, got.expect(t, 0, "Running hybrid (6 of 6)"))
	if want := append([]compare.Method{compare.Current}, compare.Methods()...); !slices.Equal(methods, want) {
		t.Fatalf("got %v, want %v", methods, want)
	}
	current, hybrid := rows[0].Result, rows[len(rows)-1].Result
	if current.Cost != 2455.02 || hybrid.Cost >= current.Cost || *hybrid.SavingOverCurrentPercent <= 0 {
		t.Errorf("the current routes come to %+v, and hybrid to %+v", current, hybrid)
	}
	for _, row := range rows {
		if row.Result != nil && row.Result.Cost < hybrid.Cost {
			t.Errorf("%s is cheaper than hybrid", row.Method)
		}
	}
}

func TestCompareRunsTheChosenMethods(t *testing.T) {
	got := runCLI(t, "", "compare", sampleDay, "--methods", "meta-raps, savings", "--max-iterations", "2", "-o", "json").expect(t, 0)
	if methods, _ := comparedMethods(t, got); !slices.Equal(methods, []compare.Method{compare.Savings, compare.MetaRaPS}) {
		t.Errorf("got %v", methods)
	}
	runCLI(t, "", "compare", sampleDay, "--methods", "genetic").expect(t, 1, `"genetic" must be savings, meta-raps, genetic-random`)
}

func TestCompareReadsTheRoutesBeforeItSearches(t *testing.T) {
	got := runCLI(t, "trip,stop,quantity\n1,nowhere,1\n", "compare", sampleDay, "--current", "-").expect(t, 1, `unknown stop "nowhere"`)
	if strings.Contains(got.stderr, "Running") {
		t.Error(got.stderr)
	}
}

func TestAnInterruptedComparisonPrintsItsRows(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	got := runCLIWith(ctx, strings.NewReader(""), "compare", sampleDay).expect(t, 0)
	if !strings.Contains(got.stdout, "2455.02") || !strings.Contains(got.stdout, "savings was interrupted.") || strings.Contains(got.stdout, "hybrid") {
		t.Error(got.stdout)
	}
}

func TestCompareStartsAfreshAndShowsRefusals(t *testing.T) {
	const day = `
apiVersion: routing.atoll.dev/v1alpha1
kind: RoutingPlan
metadata: {name: day}
spec:
  search: {startFrom: absent, changeCost: 5, maxIterations: 2, timeLimit: 1h}
  lockedRoutes: [T001]
  depots: [{id: hub, location: {lat: 0, lon: 0}}]
  vehicleTypes: [{name: truck, capacity: 10, limits: {kg: 600}, cost: {fixed: 100}}]
  stops: [{id: a, demand: 10, loads: {kg: 1000}, location: {lat: 0, lon: 0.1}}]
`
	got := runCLI(t, day, "compare", "-", "--methods", "savings,genetic-seeded,hybrid").expect(t, 0)
	for _, want := range []string{
		"Every method starts afresh, without the plan's startFrom, changeCost, lockedRoutes.\n",
		"genetic-seeded refuses the plan: it cannot honour vehicleTypes[].limits.\n",
	} {
		if !strings.Contains(got.stdout, want) {
			t.Errorf("the output lacks %q:\n%s", want, got.stdout)
		}
	}
	if strings.Count(got.stdout, "200.00") != 2 || strings.Contains(got.stdout, "no feasible") {
		t.Errorf("savings and hybrid should each take two trips, and no method fail:\n%s", got.stdout)
	}
}

func TestCompareOnAWorkingDayNamesTheFieldsThatAMethodLacks(t *testing.T) {
	t.Chdir(t.TempDir())
	scratchFile(t, "today.csv", "trip,stop,qty\n1,a,4\n2,b,5\n")
	day := strings.Replace(roadDay, "capacity: 10,", "capacity: 10, vehicles: 1,", 1)
	got := runCLI(t, day, "compare", "-", "--current", "today.csv").expect(t, 0).stdout
	for _, want := range []string{
		"savings refuses the plan: it cannot honour vehicleTypes[].vehicles.", "The current routes keep every rule",
		"current 250.00 -150.00% - 1 2", "hybrid 100.00 0.00% 60.00% 1 1",
	} {
		if !strings.Contains(strings.Join(strings.Fields(got), " "), want) {
			t.Errorf("the output lacks %q:\n%s", want, got)
		}
	}
}

// Both orders of stop a are one to the search, and those of b are two.
const dayOfOrders = `{apiVersion: routing.atoll.dev/v1alpha1, kind: RoutingPlan, metadata: {name: orders}, spec: {
  depots: [{id: hub, location: {lat: 0, lon: 0}}], vehicleTypes: [{name: van, capacity: 10, cost: {fixed: 100}}], search: {maxIterations: 1},
  stops: [
    {id: a, location: {lat: 0, lon: 0.1}, orders: [{id: a1, demand: 4}, {id: a2, demand: 6}]},
    {id: b, location: {lat: 0, lon: 0.2}, orders: [{id: b1, demand: 4, whole: true}, {id: b2, demand: 5}]}]}}`

func TestCurrentRoutesByOrderCompareWithAMethods(t *testing.T) {
	path := filepath.Join(t.TempDir(), "today.csv")
	if err := os.WriteFile(path, []byte("trip,stop,order,quantity\n1,a,a1,4\n2,a,a2,6\n3,b,b1,4\n4,b,b2,5\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	got := strings.Join(strings.Fields(runCLI(t, dayOfOrders, "compare", "-", "--current", path, "--methods", "hybrid").expect(t, 0).stdout), " ")
	if !strings.Contains(got, "current 400.00 -100.00% - 4") || !strings.Contains(got, "hybrid 200.00 0.00% 50.00% 2") {
		t.Errorf("got %s", got)
	}
}

func TestASolFileNumbersStoresAndAddsUpACall(t *testing.T) {
	got := runCLI(t, dayOfOrders, "solve", "-", "-o", "sol").expect(t, 0).stdout
	if !regexp.MustCompile(`^Route #1: (1\nRoute #2: 2\nQuantities #1: 10\nQuantities #2: 9|2\nRoute #2: 1\nQuantities #1: 9\nQuantities #2: 10)\nCost 200\n$`).MatchString(got) {
		t.Errorf("got %s", got)
	}
}
