//go:build browser

package html_test

import (
	"fmt"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/atoll-routing/atoll/internal/render/html"
	"github.com/atoll-routing/atoll/internal/result"
	"github.com/atoll-routing/atoll/internal/result/resulttest"
)

const (
	longName  = "Supermercado Nossa Senhora da Conceição Aparecida d’Água Ltda - Filial Jundiaí"
	longTruck = "Caminhão toco baú refrigerado terceirizado"
)

func TestSearchFindsWhatPeopleType(t *testing.T) {
	day := working(t)
	day.Stops[2].Name, day.Stops[4].Name, day.Stops[4].Phone = "Olho d’Água", "Sam's Club", "(11) 3333-4444 / 11988887777.0"
	b := openDay(t, day, html.Options{}, "")
	for want, queries := range map[string][]string{
		"truck-01": {"truck 01", "Truck 1", "truck01"},
		"Olho":     {"d'agua", "dagua", "d agua"},
		"Sam's":    {"sam’s", "sams club", "98888-7777", "+55 11 98888 7777", "011 3333 4444"},
		"Campinas": {"001", "001-chilled", "chilled", "5550-0100", "+551955500100"},
	} {
		for _, query := range queries {
			eval[bool](b, fmt.Sprintf(`Object.assign(document.getElementById("search"), { value: %q }).dispatchEvent(new Event("input"))`, query))
			b.expect("#details h2", want)
		}
	}
}

func TestTheStopsOfASiteAreOneStore(t *testing.T) {
	day := working(t)
	for _, order := range []int{0, 1} {
		day.Unserved = append(day.Unserved, result.Unserved{Stop: order, Part: result.Part{Order: order, Quantity: 1}, Reason: "FleetExhausted"})
	}
	b := openDay(t, day, html.Options{}, "")
	b.expect("#unserved header, #totals .bad", "3 orders at 2 stores", "3 orders at 2 stores")
	b.search("001")
	b.expect("#details .orders tbody tr", "PO-7732 dry 6 6 on T001 1 unserved Fleet exhausted", "001-chilled chilled 2 2 on T001 1 unserved")
	b.search("")
	b.do(chromedp.MouseClickXY(b.position(0)))
	b.expect("#details .orders tbody tr", "dry", "chilled")
}

func TestTripsOfNamedTrucksSortByFill(t *testing.T) {
	day := working(t)
	day.Trips[2].Fill = 0.3
	b := openDay(t, day, html.Options{}, "")
	b.do(chromedp.SendKeys(chromedp.CSS("#lanes"), "A row for each tri"), chromedp.SendKeys(chromedp.CSS("#order"), "Emptiest"))
	b.expect("#rows .row", "T003 truck-01 30%", "T002 van-01 80%", "T001 truck-01 100%")
	b.click("#trip-3 .chip")
	b.expect("#details h2, #rows .row.picked", "T003", "Trip T003")
}

func TestLongNamesStayReadable(t *testing.T) {
	b := openDay(t, nightShifts(t, 3), html.Options{Language: portuguese(t)}, "")
	for _, size := range [][2]int64{{1366, 768}, {360, 740}} {
		b.do(chromedp.EmulateViewport(size[0], size[1]))
		b.search("T003")
		b.expect("#rows .chip .end", "-01", "-02", "-03")
		for complaint, test := range map[string]string{
			"a truck's number is cut off": `[...document.querySelectorAll("#rows .end")].some((end) =>
				end.scrollWidth > end.clientWidth || end.getBoundingClientRect().right > end.parentElement.getBoundingClientRect().right + 1)`,
			"the stores' column is too narrow": `document.querySelector("#details td.name").offsetWidth < 130`,
			"the page is too wide":             `document.documentElement.scrollWidth > innerWidth`,
			"the table scrolls sideways":       `document.querySelector("#details table").offsetWidth > document.getElementById("details").clientWidth`,
		} {
			if eval[bool](b, test) {
				t.Errorf("at %v %s", size, complaint)
			}
		}
	}
}

func TestAClickInAListKeepsThePlace(t *testing.T) {
	day := resulttest.Day(t, resulttest.Large(t, 80))
	for i := range day.Stops {
		day.Unserved = append(day.Unserved, result.Unserved{Stop: i, Part: result.Part{Order: i, Quantity: 1}, Reason: "FleetExhausted"})
	}
	b := openDay(t, day, html.Options{}, "")
	place := func(selector string) float64 {
		return eval[float64](b, fmt.Sprintf(`document.querySelector(%q).getBoundingClientRect().top`, selector))
	}
	// visit clicks a row that is far down its list, does what brings the list back, and looks for the row.
	visit := func(row string, then func()) {
		t.Helper()
		eval[bool](b, fmt.Sprintf(`document.querySelector(%q).scrollIntoView({ block: "center" }); true`, row))
		b.do()
		before, text := place(row), b.Texts(row)
		b.click(row)
		then()
		if b.expect(row, text...); place(row) < before-2 || place(row) > before+2 {
			t.Errorf("%s has moved from %.0f to %.0f", row, before, place(row))
		}
	}
	visit("#unserved tbody tr:nth-child(60) button", func() { b.expect("#unserved tr.picked", "00060") })
	b.search("store")
	visit("#details tbody tr:nth-child(50) button", func() {
		b.expect("#details h2", "00050")
		b.click("#details .back")
	})
	b.do(chromedp.KeyEvent("\x1b"))
	eval[int](b, `document.getElementById("scroller").scrollTop = 1000`)
	b.do()
	visit("#trip-45 .number", func() { b.click("#details .clear") })

	b.do(chromedp.EmulateViewport(360, 740))
	visit("#unserved tbody tr:nth-child(70) button", func() {})
}
