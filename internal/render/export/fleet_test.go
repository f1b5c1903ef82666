package export_test

import (
	"bytes"
	"encoding/json"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"github.com/atoll-routing/atoll/internal/render/export"
	"github.com/atoll-routing/atoll/internal/result"
	"github.com/atoll-routing/atoll/internal/result/resulttest"
)

func afternoon(t *testing.T) *result.Day {
	p, _ := resulttest.Afternoon(t)
	return resulttest.Day(t, p)
}

func TestCSVOfListedTrucks(t *testing.T) {
	day := afternoon(t)
	day.Trips[1].Visits[1].Parts, day.Trips[1].BroughtBack = nil, []result.Goods{{Stop: "004", Quantity: 2}}
	rows := csvRows(t, day, export.CSVOptions{}, ',')
	got := append(pick(rows, "stop", "order", "quantity", "pickup", "transferFrom", "transferTo", "loads.chilled", "close", "late"),
		pick(rows, "tripId", "driver", "tripTo", "emptyRuns", "state", "change", "broughtBack", "revision")...)
	want := []string{
		"001||3|0|||3||", "001|TR1|0|4|001|002|||", "002|TR1|4|0|001|002||09:50:00|00:10:00", "003||6|0|||||", "004||0|0|||||", "003||6|0|||||",
		"T001|Ana Souza||home-17 > cajamar 06:00:00-07:00:00|Done|||2", "T001|Ana Souza|||Done|||2", "T001|Ana Souza|||Done|||2",
		"T002|Ana Souza|home-17||Underway|stops|2 for 004|2", "T002|Ana Souza|home-17||Underway|stops||2", "T003|Rui||||vehicle times||2",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestWorkbookOfListedTrucks(t *testing.T) {
	var out bytes.Buffer
	check(t, export.XLSX(&out, afternoon(t)))
	book, err := excelize.OpenReader(&out)
	check(t, err)
	var got []string
	for _, sheet := range [][]string{
		{"Summary", "lateCost", "extraVisitCost", "now"}, {"Trips", "tripId", "to"}, {"Removed", "tripId", "vehicle"},
		{"Vehicles", "vehicle", "driver", "shiftStart", "distanceKm", "overtime", "calledIn"},
	} {
		rows, err := book.GetRows(sheet[0])
		check(t, err)
		got = append(got, pick(rows, sheet[1:]...)...)
	}
	want := []string{
		"10.00|25.00|13:45:00", "T001|", "T002|home-17", "T003|", "T004|GHI7J89", "ABC1D23|Ana Souza|6:00|280|2:00|", "DEF4G56|Rui|14:30|80|0:00|yes",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestGeoJSONOfListedTrucks(t *testing.T) {
	var out, compact bytes.Buffer
	check(t, export.GeoJSON(&out, afternoon(t)))
	check(t, json.Compact(&compact, out.Bytes()))
	for _, want := range []string{
		`[[-46.6,-23.2],[-46.88,-23.35]]},"properties":{"kind":"emptyRun","tripId":"T001","vehicle":"ABC1D23","from":"home-17","to":"cajamar"`,
		`[-46.6,-23.2]},"properties":{"kind":"place","id":"home-17"}`,
		`[-47.13,-23.53],[-46.6,-23.2]]},"properties":{"kind":"trip"`,
		`"driver":"Ana Souza","state":"Done","lateStops":["002"]`,
		`{"id":"TR1","stop":"001","pickup":4,"transferFrom":"001","transferTo":"002"}`,
	} {
		if !strings.Contains(compact.String(), want) {
			t.Errorf("%s is not in\n%s", want, &compact)
		}
	}
}
