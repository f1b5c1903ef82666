package export_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"io"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"github.com/atoll-routing/atoll/internal/render/export"
	"github.com/atoll-routing/atoll/internal/result"
	"github.com/atoll-routing/atoll/internal/result/resulttest"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func small(t *testing.T) *result.Day { return resulttest.Day(t, resulttest.Small(t)) }

// pick returns some columns of each row below the header, joined by bars.
func pick(rows [][]string, columns ...string) []string {
	var picked []string
	for _, row := range rows[1:] {
		named := map[string]string{}
		for i, value := range row {
			named[rows[0][i]] = value
		}
		values := make([]string, len(columns))
		for i, column := range columns {
			values[i] = named[column]
		}
		picked = append(picked, strings.Join(values, "|"))
	}
	return picked
}

func csvRows(t *testing.T, day *result.Day, options export.CSVOptions, separator rune) [][]string {
	t.Helper()
	var out strings.Builder
	check(t, export.CSV(&out, day, options))
	text, marked := strings.CutPrefix(out.String(), "\ufeff")
	if !marked {
		t.Error("the file has no byte-order mark")
	}
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma = separator
	rows, err := reader.ReadAll()
	check(t, err)
	return rows
}

func TestCSVListsVisitsThenUnserved(t *testing.T) {
	got := pick(csvRows(t, small(t), export.CSVOptions{}, ','), "trip", "sequence", "stop", "quantity", "open", "close", "lat", "unserved", "reason")
	want := []string{
		"1|1|001|14|||-22.91||",
		"2|1|002|1.5|07:00:00|08:00:00|-23.57||",
		"2|2|003|2|11:00:00||-23.46||",
		"3|1|001|6|||-22.91||",
		"3|2|004|4|25:00:00|26:00:00|-23.53||",
		"||005||||-23.96|3|WindowUnreachable",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("the rows differ (-want +got):\n%s", diff)
	}
}

func TestCSVWithDecimalCommas(t *testing.T) {
	got := pick(csvRows(t, small(t), export.CSVOptions{DecimalComma: true}, ';'), "name", "quantity", "lon")[1]
	if want := "São Paulo|1,5|-46,69"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestCSVHoldsNoFormula(t *testing.T) {
	day := small(t)
	for name, want := range map[string]string{
		"=1+1": "'=1+1", "+1": "'+1", "-1+1": "'-1+1", "@SUM(A1)": "'@SUM(A1)", "  =1+1": "  '=1+1",
		"\t=1+1": `\t=1+1`, "a\r\n=1+1": `a\r\n=1+1`, "a;=1+1": "a;'=1+1", `a,"=1+1`: `a,"'=1+1`,
		"Centro - Loja 2, -1": "Centro - Loja 2, -1",
	} {
		day.Stops[0].Name = name
		if got := pick(csvRows(t, day, export.CSVOptions{}, ','), "name")[0]; got != want {
			t.Errorf("the name %q is written as %q, want %q", name, got, want)
		}
	}
}

func TestXLSX(t *testing.T) {
	day := small(t)
	day.Stops[0].Name = "Loja_x0041_ & <b>"
	var out bytes.Buffer
	check(t, export.XLSX(&out, day))
	book, err := excelize.OpenReader(&out)
	check(t, err)
	defer book.Close()
	sheet := func(name string, columns ...string) []string {
		rows, err := book.GetRows(name)
		check(t, err)
		return pick(rows, columns...)
	}

	got := [][]string{
		book.GetSheetList(),
		sheet("Summary", "plan", "phase", "baselineCost", "trips"),
		sheet("Trips", "trip", "vehicleType", "load", "fillPercent"),
		sheet("Visits", "stop", "name", "open"),
		sheet("Unserved", "stop", "unserved", "reason"),
	}
	want := [][]string{
		{"Summary", "Trips", "Visits", "Unserved", "Store costs", "Order costs"},
		{"small|Incomplete|1,250.00|3"},
		{"1|truck|14|100", "2|van|3.5|70", "3|truck|10|71.4"},
		{
			"001|Loja_x0041_ & <b>|", "002|São Paulo|7:00", "003|" + strings.ReplaceAll(resulttest.Awkward, "\x1b", `\x1b`) + "|11:00",
			"001|Loja_x0041_ & <b>|", "004|São Roque|25:00",
		},
		{"005|3|WindowUnreachable"},
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("the workbook differs (-want +got):\n%s", diff)
	}
	if formula, err := book.GetCellFormula("Visits", "F4"); formula != "" || err != nil {
		t.Errorf("a name became the formula %q (%v)", formula, err)
	}
}

func TestGeoJSON(t *testing.T) {
	day := small(t)
	day.Stops[3].Location = nil
	var out bytes.Buffer
	check(t, export.GeoJSON(&out, day))
	var collection struct {
		Type     string
		Features []struct{ Geometry, Properties json.RawMessage }
	}
	check(t, json.Unmarshal(out.Bytes(), &collection))
	features := collection.Features
	if collection.Type != "FeatureCollection" || len(features) != 3+1+6 {
		t.Fatalf("got a %s of %d features, want one for each trip, depot and stop", collection.Type, len(features))
	}
	for want, got := range map[string]json.RawMessage{
		`{"type":"LineString","coordinates":[[-46.88,-23.35],[-47.06,-22.91],[-46.88,-23.35]]}`: features[0].Geometry,
		`{"type":"Point","coordinates":[-47.06,-22.91]}`:                                        features[4].Geometry,
		`{"kind":"stop","id":"001","name":"Campinas","demand":20,"trips":[1,3],"unserved":0,`:   features[4].Properties,

		`{"kind":"trip","trip":2,"vehicleType":"van"`: features[1].Properties,
		`"unserved":3,"reason":"WindowUnreachable"`:   features[8].Properties,
		`null`: features[2].Geometry,
	} {
		if !strings.Contains(string(got), want) {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestDayWithNoLocations(t *testing.T) {
	day := resulttest.Day(t, resulttest.OffTheMap(resulttest.Small(t)))
	if err := export.GeoJSON(io.Discard, day); err == nil || !strings.Contains(err.Error(), "needs locations") {
		t.Errorf("got %v, want an error about locations", err)
	}
	if got := pick(csvRows(t, day, export.CSVOptions{}, ','), "stop", "lat", "lon")[0]; got != "001||" {
		t.Errorf("the first row is %q, want no position", got)
	}
}

func TestDayWithNoTrips(t *testing.T) {
	day := resulttest.Day(t, resulttest.Large(t, 0))
	if rows := csvRows(t, day, export.CSVOptions{}, ','); len(rows) != 1 {
		t.Errorf("got %d rows, want the header alone", len(rows))
	}
	check(t, export.XLSX(io.Discard, day))
	check(t, export.GeoJSON(io.Discard, day))
}

func TestCSVAddsColumnsAtTheEnd(t *testing.T) {
	rows := csvRows(t, resulttest.Day(t, resulttest.Replanned(t)), export.CSVOptions{}, ',')
	got := append(pick(rows, "trip", "tripId", "locked", "openEnd", "stop", "priority", "loads.kg", "unserved", "skipped", "skipCost"), strings.Join(rows[0], ","))
	want := []string{
		"1|T007|yes||001|0|9000|||", "2|T002||yes|002|2|500|||", "2|T002||yes|003|0||||", "||||004|0|||1|40.00",
		"trip,vehicleType,depot,sequence,stop,name,quantity,arrival,start,departure,open,close,lat,lon,tripDeparture,tripReturn," +
			"tripDistanceKm,tripCost,unserved,reason,message,skipped,tripId,locked,openEnd,priority,skipCost,loads.kg,loads.m3,revision,change",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("the rows differ (-want +got):\n%s", diff)
	}
}

func TestXLSXOfAReplannedDay(t *testing.T) {
	var out bytes.Buffer
	check(t, export.XLSX(&out, resulttest.Day(t, resulttest.Replanned(t))))
	book, err := excelize.OpenReader(&out)
	check(t, err)
	var got []string
	for _, columns := range [][]string{
		{"Summary", "phase", "unservedQuantity", "skippedQuantity", "skipCost", "movedDeliveries", "changeCost"},
		{"Trips", "tripId", "filledBy", "loads.kg", "limits.kg", "limits.m3"},
		{"Unserved", "stop"},
		{"Skipped", "stop", "skipped", "skipCost"},
	} {
		rows, err := book.GetRows(columns[0])
		check(t, err)
		got = append(got, pick(rows, columns[1:]...)...)
	}
	if diff := cmp.Diff([]string{"Succeeded|0|1|40.00|1|15.00", "T007|kg|9000|9000|40", "T002|capacity|500|3000|", "004|1|40.00"}, got); diff != "" {
		t.Errorf("the workbook differs (-want +got):\n%s", diff)
	}
}

func TestGeoJSONOfAReplannedDay(t *testing.T) {
	var out strings.Builder
	check(t, export.GeoJSON(&out, resulttest.Day(t, resulttest.Replanned(t))))
	for _, want := range []string{
		`[[-46.88,-23.35],[-46.69,-23.57],[-46.53,-23.46]]`, `"tripId":"T002","openEnd":true`, `"loads":{"kg":9000,"m3":10},"trip":1`,
		`"tripId":"T007","locked":true,"limits":{"kg":9000,"m3":40},"filledBy":"kg"`, `"unserved":0,"reason":"Skipped"`, `"skipCost":40,"skipped":1`,
	} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("%s is not in %s", want, out.String())
		}
	}
}
