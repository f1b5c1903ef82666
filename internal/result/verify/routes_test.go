package verify

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"
	"sigs.k8s.io/yaml"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/importer"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/result"
	"github.com/atoll-routing/atoll/internal/result/resulttest"
)

const (
	driven = resulttest.Driven
	forms  = "routes are a solved plan, YAML or JSON with a list named routes, or a sheet with the columns trip, stop and quantity"
)

type spec = v1alpha1.RoutingPlanSpec

var compile = resulttest.Road

func named(content string) *result.EditedFile {
	return &result.EditedFile{File: importer.File{Name: "mine", Data: []byte(content)}}
}

func audit(t *testing.T, p *plan.Plan, file string) *Audit {
	t.Helper()
	a, _, err := Routes(p, named(file), Options{})
	if err != nil {
		t.Fatal(err)
	}
	return a
}

// trips writes each route as "truck 01:3 02:6".
func trips(a *Audit) []string {
	var all []string
	for _, route := range a.Routes {
		text := route.VehicleType
		for _, visit := range route.Visits {
			text += fmt.Sprintf(" %s:%v", visit.Stop, visit.Quantity)
		}
		all = append(all, text)
	}
	return all
}

func workbook(t *testing.T, rows ...[]any) string {
	t.Helper()
	book := excelize.NewFile()
	if _, err := book.NewSheet("Visits"); err != nil {
		t.Fatal(err)
	}
	for i, row := range rows {
		if err := book.SetSheetRow("Visits", fmt.Sprint("A", i+1), &row); err != nil {
			t.Fatal(err)
		}
	}
	data, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return data.String()
}

func TestEveryFormReadsAlike(t *testing.T) {
	p := compile(t, nil)
	result, err := yaml.Marshal(v1alpha1.RoutingPlan{Status: v1alpha1.RoutingPlanStatus{
		Phase: v1alpha1.PhaseSucceeded, Result: &v1alpha1.Result{Cost: 1, Routes: audit(t, p, driven).Routes},
	}})
	if err != nil {
		t.Fatal(err)
	}
	for name, file := range map[string]string{
		"YAML":                    driven,
		"a mark and CRLF":         "\ufeff" + strings.ReplaceAll(driven, "\n", "\r\n"),
		"no vehicle types":        strings.NewReplacer("vehicleType: truck, ", "", "vehicleType: van, ", "").Replace(driven),
		"stale and spoilt fields": strings.NewReplacer("visits:", "departure: 1050, cost: dear, loads: 3, visits:", "quantity:", `arrival: "99:00", quantity:`).Replace(driven),
		"a solved plan":           string(result),
		"CSV":                     "trip,vehicleType,stop,quantity\n1,truck,01,10\n2,truck,01,3\n2,,02,6\n3,van,03,2.5\n",
		"Portuguese":              "Rotas de hoje\n\nViagem;Loja;Quantidade\nA;1;10\nB;1;3\nC;3;2,500\nB;2;6\n",
		"an export, re-sorted":    "trip,depot,sequence,stop,quantity,unserved\n1,hub,1,01,10,\n2,hub,2,02,6.0E+00,\n2,hub,1,01,3,\n3,hub,1,03,2.5,\n,,,02,,4\n",
		"a planner's headers":     "Route No,Truck type,Store ID,Pallets\n1,Truck,01,10\n2,TRUCK,01,3\n2,,02,6\n2,,hub,\n3,van,03,2.5\nTotal,,,21.5\n",
		"mixed letter case":       "trip,truck,stop,qty,unit\nA,TRUCK-01,01,10,Pallets\nNorth,Truck-01,01,3,pallets\nnorth,truck-01,02,6,\nC,van,03,2.5,\n",
		"trip ids alone":          "tripId,vehicle,stop,qty\nA,truck,01,10\nB,truck,01,3\nB,,02,6\nC,van-1,03,2.5\n",
		"a workbook of numbers":   workbook(t, []any{"Trip", "Stop", "Quantity"}, []any{1, 1, 10}, []any{2, 1, 3}, []any{2, "02", 6}, []any{3, 3, 2.5}),
	} {
		t.Run(name, func(t *testing.T) {
			a := audit(t, p, file)
			if diff := cmp.Diff([]string{"truck 01:10", "truck 01:3 02:6", "van 03:2.5"}, trips(a)); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
			if a.Cost != 370 || a.DistanceKm != 120 || len(a.Violations)+len(a.Unserved) > 0 {
				t.Errorf("got %+v, want 370 for 120 km and nothing wrong", a)
			}
		})
	}
}

func TestMistakesAreNamedWhereTheyStand(t *testing.T) {
	for name, test := range map[string]struct{ file, want string }{
		"fields and names": {`routes:
- {vehicleType: truk, visits: [{stop: 01, quantity: 1}, {stop: "9", quantty: 0.2}]}
- {vehicleType: van, depot: port, visits: []}
- {depot: port, visits: [{stop: "02"}, {stop: "03", quantity: -1}]}
`, `routes[0].visits[0].stop: must be a string, but is the number 01; quote it: "01"
routes[0].visits[1].quantty: unknown field; did you mean "quantity"?
routes[1].visits: must not be empty
routes[1].depot: vehicle type "van" is not based at "port"
routes[2].depot: no vehicle type is based at "port"
routes[0].vehicleType: unknown vehicle type "truk"; did you mean "truck"?
routes[0].visits[1].stop: unknown stop "9"
routes[0].visits[1].quantity: must be a multiple of spec.quantityStep, 0.5, but is 0.2
routes[2].visits[0].quantity: must be above 0, but is 0
routes[2].visits[1].quantity: must be above 0, but is -1`},
		"cells": {"trip,vehicle,stop,quantity\n1,truck,01,ten\n1,van,02,\n,van,03,1\n2,truk,,1\n2,,7,0\n",
			`mine, row 4, column A "trip": is empty; every visit needs its trip
mine, row 3, column B "vehicle": is "van", but an earlier row of the same trip has "truck"
mine, row 2, column D "quantity": must be a number, but is "ten"
mine, row 3, column D "quantity": is empty
mine, row 5, column B "vehicle": unknown vehicle type "truk"; did you mean "truck"?
mine, row 5, column C "stop": is empty
mine, row 6, column C "stop": unknown stop "7"
mine, row 6, column D "quantity": must be above 0, but is 0`},
		"two days": {"date,trip,stop,qty\n16/03,1,01,3\n17/03,1,02,3\n", `mine, row 3, column A "date": is "17/03", but an earlier row has "16/03"`},
		"a type and a vehicle that differ": {"trip,truck type,truck,stop,qty\n1,truck,van-01,01,3\n",
			`mine, row 2, column C "truck": is "van-01", but the trip's vehicle type is "truck"`},
		"a formula's error": {"trip,stop,qty\n1,01,#N/A\n", `mine, row 2, column C "qty": holds the spreadsheet error #N/A`},
		"in a solved plan": {`status: {result: {routes: [{visits: [{stop: "9", quantity: 1}]}]}}`,
			`status.result.routes[0].visits[0].stop: unknown stop "9"`},
		"a column short":    {"trip,stop,bins\n1,01,3\n", `mine, row 1: no column is the quantity among the headers "trip", "stop", "bins"; name it with --column quantity=HEADER, or in columns`},
		"another workbook":  {workbook(t, []any{"id", "demand"}), `mine, sheet "Visits", row 1: no column is the trip among the headers "id", "demand"; name it with --column trip=HEADER, or in columns`},
		"an unsolved plan":  {"kind: RoutingPlan\nspec: {}", "is a plan with no status.result, so it has no routes yet"},
		"something else":    {"trips: 3", "has no routes; " + forms},
		"nothing":           {"", "the file is empty; " + forms},
		"two lists":         {"routes: []\nstatus: {result: {}}", "has both routes and status.result; keep one"},
		"routes left aside": {"status: {result: {routeConfigMaps: [a]}}", "its routes are in the ConfigMaps of status.result.routeConfigMaps, not in the file"},
	} {
		t.Run(name, func(t *testing.T) {
			_, _, err := Routes(compile(t, nil), named(test.file), Options{})
			if diff := cmp.Diff(test.want, fmt.Sprint(err)); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
		})
	}
}

func TestAQuantityThatReadsTwoWaysIsRefused(t *testing.T) {
	p := compile(t, func(s *spec) { s.Stops[0].Demand = 2000 })
	_, _, err := Routes(p, named("trip;stop;quantity\n1;01;1.500\n"), Options{})
	if want := `mine, row 2, column C "quantity": "1.500" could be 1.5 or 1500; say which with --decimal point or comma, or in decimal`; fmt.Sprint(err) != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestLeadingZerosAreNotGuessed(t *testing.T) {
	p := compile(t, func(s *spec) { s.Stops[1].ID = "001" })
	if got := trips(audit(t, p, "trip,stop,quantity\n1,001,1\n")); !cmp.Equal(got, []string{"van 001:1"}) {
		t.Errorf("got %q for an exact id", got)
	}
	if _, _, err := Routes(p, named("trip,stop,quantity\n1,1,1\n"), Options{}); !strings.Contains(fmt.Sprint(err), `unknown stop "1"`) {
		t.Errorf("got %v for an id that fits two stops", err)
	}
}

func TestAScarceVehicleGoesToTheTripThatNeedsIt(t *testing.T) {
	p := compile(t, func(s *spec) { s.VehicleTypes[1].Count, s.Stops[2].VehicleTypes = new(int64(1)), []string{"van"} })
	a := audit(t, p, "trip,stop,quantity\n1,01,3\n2,03,2\n")
	if diff := cmp.Diff([]string{"truck 01:3", "van 03:2"}, trips(a)); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestNothingInASheetIsPassedOverInSilence(t *testing.T) {
	for file, want := range map[string]string{
		"trip,stop,qty,Body\n1,01,3,van\n":                     `these columns are not read: D "Body"`,
		"trip,stop,qty,Truck type (not allowed)\n1,01,3,van\n": `column D "Truck type (not allowed)" is not read`,
		"trip,stop,qty,Truck\n1,01,3,ABC-1234\n":               `"ABC-1234" is no vehicle type`,
		"trip,stop,qty\n1,1,3\n":                               `"1" is taken for stop "01"`,
		"trip,stop,qty,Saída\n1,01,3,14:00\n":                  "the times of 1 trip are worked out again",
		"trip,stop,qty,tripId\n1,01,3,A\n1,02,3,A\n1,03,1,B\n": `is "B", but the column trip decides`,
	} {
		_, warnings, err := Routes(compile(t, nil), named(file), Options{})
		if err != nil || len(warnings) != 1 || !strings.Contains(warnings.Error(), want) {
			t.Errorf("%q: got %v and the warnings %q, want %s", file, err, warnings, want)
		}
	}
}

func TestTheTripsOfOneVehicleGetOneType(t *testing.T) {
	a := audit(t, compile(t, nil), "trip,plate,stop,quantity\n1,ABC-1234,03,2\n2,ABC-1234,01,9\n")
	if diff := cmp.Diff([]string{"truck 03:2", "truck 01:9"}, trips(a)); diff != "" || a.Vehicles != 1 || a.Routes[1].Departure != a.Routes[0].Return {
		t.Errorf("got %+v (-want +got):\n%s", a, diff)
	}
}
