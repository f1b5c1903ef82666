package export_test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/importer"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/render/export"
	"github.com/atoll-routing/atoll/internal/result"
	"github.com/atoll-routing/atoll/internal/result/diff"
	"github.com/atoll-routing/atoll/internal/result/resulttest"
	"github.com/atoll-routing/atoll/internal/result/verify"
	"github.com/atoll-routing/atoll/solver"
	"github.com/atoll-routing/atoll/solver/problem"
)

func TestCSVHasARowForEachOrderOfAVisit(t *testing.T) {
	p := resulttest.Orders(t)
	p.Spec.Stops[0].References = []string{"PO1", "PO2", "gate-7"}
	got := pick(csvRows(t, resulttest.Day(t, p), export.CSVOptions{}, ','),
		"trip", "sequence", "stop", "order", "category", "quantity", "pickup", "loads.kg", "open", "close", "tripCost", "unserved", "skipped", "references")
	want := []string{
		"1|1|001|PO1|dry|4|0|2000|07:00:00|15:00:00|320.00|||gate-7",
		"1|2|002|||2|0|||||||",
		"1|3|001|PO2|chilled|2|0||10:00:00|15:00:00||||gate-7",
		"1|3|001|RT7|dry|0|6|7200|07:00:00|15:00:00||||gate-7",
		"2|1|001|PO1|dry|8|0|4000|07:00:00|15:00:00|160.00|||gate-7",
		"||001|PO3|frozen|||||||1||gate-7",
		"||001|PO4|frozen|||||||1||gate-7",
		"||001|PO5|dry||||||||3|gate-7",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("the rows differ (-want +got):\n%s", diff)
	}
}

func TestGeoJSONListsTheOrdersOfTripsAndStops(t *testing.T) {
	var out strings.Builder
	check(t, export.GeoJSON(&out, resulttest.Day(t, resulttest.Orders(t))))
	for _, want := range []string{
		`"orders":[{"id":"PO1","stop":"001","category":"dry","quantity":4},{"id":"PO2","stop":"001","category":"chilled","quantity":2},` +
			`{"id":"RT7","stop":"001","category":"dry","pickup":6}]`,
		`"id":"001","loads":{"kg":6000},"pickup":6,"name":"Campinas","demand":19,"trips":[1,2],"unserved":2,"reason":"WindowUnreachable"`,
		`"priority":1,"skipped":3,"orders":[{"id":"PO1","category":"dry","demand":12,"loads":{"kg":6000},"priority":1,"tripIds":["T001","T002"]}`,
		`{"id":"PO5","category":"dry","demand":3,"skipCost":5,"unserved":3,"reason":"Skipped","message":"too dear"}`,
	} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("%s is not in %s", want, out.String())
		}
	}
}

func randomOrder(rng *rand.Rand, id string) v1alpha1.Order {
	order := v1alpha1.Order{ID: id, Demand: float64(1 + rng.IntN(7)), Category: []string{"dry", "chilled"}[rng.IntN(2)], Whole: rng.IntN(4) == 0}
	order.Loads = map[string]float64{"kg": order.Demand * float64(100+rng.IntN(3)*400)}
	switch rng.IntN(8) {
	case 0:
		order.Demand, order.Pickup = 0, order.Demand
	case 1:
		order.Windows = []v1alpha1.Window{{Start: "07:00", End: "09:00"}}
	case 2:
		order.Windows = []v1alpha1.Window{{Start: "10:00", End: "15:00"}}
	case 3:
		order.SkipCost = new(float64(rng.IntN(300)))
	}
	return order
}

func randomDay(rng *rand.Rand) *v1alpha1.RoutingPlan {
	truck := v1alpha1.VehicleType{Name: "truck", Capacity: 10, Limits: map[string]float64{"kg": 6000}, Cost: &v1alpha1.Cost{Fixed: 50, PerKm: 1}}
	p := &v1alpha1.RoutingPlan{}
	if rng.IntN(2) == 0 {
		truck.Vehicles = new(int64(3))
		truck.Breaks = []v1alpha1.Break{{Duration: "30m", Window: v1alpha1.Window{Start: "09:00", End: "11:00"}}}
	}
	p.Spec.VehicleTypes, p.Spec.Search = []v1alpha1.VehicleType{truck}, &v1alpha1.Search{MaxIterations: new(int64(1))}
	p.Spec.Depots = []v1alpha1.Depot{{ID: "hub", Location: &v1alpha1.Location{Lat: -23, Lon: -46}, Window: &v1alpha1.Window{Start: "06:00"}}}
	for i := range 4 {
		stop := v1alpha1.Stop{ID: fmt.Sprintf("%03d", i), Service: "15m", Location: &v1alpha1.Location{Lat: -23 + rng.Float64()/2, Lon: -46 + rng.Float64()/2}}
		for k := range rng.IntN(5) {
			stop.Orders = append(stop.Orders, randomOrder(rng, fmt.Sprintf("PO%d%d", i, k)))
		}
		if stop.Orders == nil {
			stop.Demand = float64(1 + rng.IntN(12))
		}
		p.Spec.Stops = append(p.Spec.Stops, stop)
	}
	return p
}

// later returns the plan at a time of its day, when some orders have gone, shrunk or grown.
func later(rng *rand.Rand, p *v1alpha1.RoutingPlan) *v1alpha1.RoutingPlan {
	p = p.DeepCopy()
	p.Spec.Now = plan.Clock(problem.Seconds(6*3600 + 1 + rng.IntN(4*3600)))
	for i := range p.Spec.Stops {
		stop := &p.Spec.Stops[i]
		stop.Demand = max(stop.Demand-float64(rng.IntN(2)), 0)
		stop.Orders = slices.DeleteFunc(stop.Orders, func(v1alpha1.Order) bool { return rng.IntN(4) == 0 })
		for k, order := range stop.Orders {
			if order.Demand > 1 {
				stop.Orders[k].Demand += float64(rng.IntN(3) - 1)
			}
		}
	}
	return p
}

// resumed compiles a plan that starts from its own result, if it has one.
func resumed(t *testing.T, p *v1alpha1.RoutingPlan) *plan.Plan {
	t.Helper()
	compiled, err := plan.Compile(&p.Spec)
	check(t, err)
	if p.Status.Result != nil {
		_, err = compiled.StartFromResult(p.Status.Result)
		check(t, err)
	}
	return compiled
}

func solve(t *testing.T, p *v1alpha1.RoutingPlan) {
	t.Helper()
	found, _, err := resumed(t, p).Solve(t.Context(), solver.Options{Islands: 1})
	check(t, err)
	p.Status.Result = found
}

func sheetOf(t *testing.T, rows [][]string) result.EditedFile {
	t.Helper()
	var sheet bytes.Buffer
	check(t, csv.NewWriter(&sheet).WriteAll(rows))
	return result.EditedFile{File: importer.File{Name: "routes.csv", Data: sheet.Bytes()}}
}

// replanFrom solves a plan again from a sheet, and opens the result.
func replanFrom(t *testing.T, p *v1alpha1.RoutingPlan, file result.EditedFile) *v1alpha1.RoutingPlan {
	t.Helper()
	again := p.DeepCopy()
	fresh, err := plan.Compile(&p.Spec)
	check(t, err)
	again.Status.Result, _, err = verify.Previous(fresh, file, nil)
	check(t, err)
	solve(t, again)
	resulttest.Day(t, again)
	return again
}

func TestWhateverIsSolvedOpensAndReadsBackInAnyOrder(t *testing.T) {
	for seed := range uint64(12) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			rng := rand.New(rand.NewPCG(seed, 0))
			p := randomDay(rng)
			for range 2 {
				solve(t, p)
				expectReadBack(t, rng, p)
				p = later(rng, p)
			}
		})
	}
}

func expectReadBack(t *testing.T, rng *rand.Rand, p *v1alpha1.RoutingPlan) {
	t.Helper()
	rows := csvRows(t, resulttest.Day(t, p), export.CSVOptions{}, ',')
	rng.Shuffle(len(rows)-1, func(i, k int) { rows[i+1], rows[k+1] = rows[k+1], rows[i+1] })
	file := sheetOf(t, rows)
	audit, _, err := verify.Routes(resumed(t, p), &file, verify.Options{})
	check(t, err)
	byID := cmpopts.SortSlices(func(a, b v1alpha1.Route) bool { return a.ID < b.ID })
	if d := cmp.Diff(p.Status.Result.Routes, audit.Routes, byID, cmpopts.IgnoreFields(v1alpha1.Route{}, "Change")); d != "" || len(audit.Violations) > 0 {
		t.Fatalf("got the violations %v, and (-exported +read):\n%s", audit.Violations, d)
	}
	saved := p.DeepCopy()
	saved.Status.Result, err = audit.Result(t.Context())
	check(t, err)
	resulttest.Day(t, saved)
	if d := diff.Compare(p, saved, diff.Auto); d.Unchanged != len(audit.Routes) || len(d.Orders) > 0 {
		t.Fatalf("the saved routes differ:\n%s", d.Text())
	}
	for _, change := range diff.Compare(p, replanFrom(t, p, file), diff.ByID).Changed {
		if plan.Seconds(change.Old.Departure) < plan.Seconds(p.Spec.Now) {
			t.Errorf("a re-plan from the sheet changes the %v of %s, which has left", change.Aspects, change.Old.ID)
		}
	}
}

// spoil edits some rows of an export as a planner might, or might not mean to.
func spoil(rng *rand.Rand, rows [][]string) [][]string {
	for range 1 + rng.IntN(3) {
		row, other := rows[1+rng.IntN(len(rows)-1)], rows[1+rng.IntN(len(rows)-1)]
		column := max(slices.Index(rows[0], []string{"trip", "trip", "trip", "sequence", "quantity", "order", "start", "tripId"}[rng.IntN(8)]), 0)
		switch rng.IntN(5) {
		case 0:
			row[column] = ""
		case 1:
			row[0] = "99"
		case 2:
			rows = append(rows, slices.Clone(row))
		default:
			row[column] = other[column]
		}
	}
	return rows
}

func TestAnEditedExportIsJudgedOrRefusedInPlainWords(t *testing.T) {
	for seed := range uint64(10) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			rng := rand.New(rand.NewPCG(seed, 1))
			p := randomDay(rng)
			if solve(t, p); seed%2 == 1 {
				p = later(rng, p)
				solve(t, p)
			}
			for range 5 {
				file := sheetOf(t, spoil(rng, csvRows(t, resulttest.Day(t, p), export.CSVOptions{}, ',')))
				audit, _, err := verify.Routes(resumed(t, p), &file, verify.Options{Retime: rng.IntN(3) == 0})
				if err != nil {
					if !strings.Contains(err.Error(), ", row ") {
						t.Fatalf("the error names no row: %v", err)
					}
					continue
				}
				if slices.ContainsFunc(audit.Violations, func(v verify.Violation) bool { return v.Reason == "Invalid" }) {
					t.Fatalf("got %+v for:\n%s", audit.Violations, file.Data)
				}
				if saved := p.DeepCopy(); len(audit.Violations) == 0 {
					saved.Status.Result, err = audit.Result(t.Context())
					check(t, err)
					resulttest.Day(t, saved)
				}
				if p.Spec.Now == "" {
					replanFrom(t, p, file)
				}
			}
		})
	}
}
