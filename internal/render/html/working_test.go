//go:build browser

package html_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/render/html"
	"github.com/atoll-routing/atoll/internal/result"
	"github.com/atoll-routing/atoll/internal/result/resulttest"
)

func working(tb testing.TB) *result.Day { return resulttest.Day(tb, resulttest.Working(tb)) }

func TestShowsARowForEachTruck(t *testing.T) {
	b := openDay(t, working(t), html.Options{}, "")

	b.expect("#date", "Mar 16, 2026")
	b.expect("#warnings li", `column "Colour" is not read`, "</script><img src=x")
	b.expect("#totals > div", "Cost 780.00", "Saving", "Trucks 2 13 h 40 on duty", "Trips 3", "Delivered (pallets) 18 to 3 stores", "Collected 7 at 2 stores",
		"Trucks full 88%", "Waiting 1 h 45 on 2 trips", "Unserved 2")
	b.expect("#rows .row", "truck-01 2 90%", "van-01 1 80%")
	for selector, want := range map[string]int{"#trip-1 .loading": 2, "#trip-1 .pause": 2, "#trip-1 .drive": 2, "#trip-2 .pause": 1} {
		if got := b.count(selector); got != want {
			t.Errorf("there are %d of %s, want %d", got, selector, want)
		}
	}
	b.expect("#fleet tbody tr", "truck 10 1 of 2 2 18", "van 5 1 1 0")
	b.expect("#unserved tbody tr", "005 Santos pickup 2")

	b.click("#trip-1 .chip")
	b.expect("#details .facts", "Shift 06:00–16:30 (10 h 30) Distance 200.0 km Waiting 1 h 45 Breaks 11:30–12:30, 14:00–14:15")
	b.expect("#details tbody tr", "T001 06:30–11:30 Campinas, São Paulo 10 3", "T003 13:00–16:30 Guarulhos 8 of 10")
	b.click("#trip-1 .bars + .bars .loading")
	b.expect("#details h2", "Trip T003")
	b.expect("#details tbody tr", "14:00 45 min Break 15 min 15:00 15:30")
	for query, want := range map[string]string{"VAN-01": "van-01", "po-7732": "Campinas"} {
		b.search(query)
		b.expect("#details h2", want)
	}
}

func TestDockUse(t *testing.T) {
	day := working(t)
	b := openDay(t, day, html.Options{}, "")
	b.expect("#docks .facts", "Depot cajamar Docks 1 Loadings 3 × 30 min Most at once 1 All docks taken 1 h 30")
	b.expect("#docks tbody tr")

	// The van calls at the other order of the truck's door, from 07:45 to 08:15.
	day.Trips[1].Visits[0] = result.Visit{Stop: 1, Parts: []result.Part{{Order: 1}}, Arrival: 27900, Start: 27900, Departure: 29700}
	openDay(t, day, html.Options{}, "").expect("#docks tbody tr", "Campinas 1 2 2 45 min")
}

func TestASheetHoldsATrucksWholeDay(t *testing.T) {
	b := openDay(t, working(t), html.Options{}, "")
	b.search("T003")

	b.expect(".sheet header", "truck-01 working · Monday, March 16, 2026")
	b.expect(".sheet .facts", "Loading 06:00 Back 16:30 Trips 2 Stops 3")
	b.expect(".sheet th.goods", "Deliver (pallets)", "Collect (pallets)")
	b.expect(sheetRows,
		"Trip T001 (1 of 2)", "Load at cajamar 06:00 06:30",
		"1 campinas Campinas Rua Um 10 Side gate 001 · PO-7731, PO-7732 dry 6 001-chilled chilled 2 Navigate +55 (19) 5550-0100",
		"2 3 09:00 10:00 10:30", "Back at cajamar", "Break of 1 h 00, at the depot 11:30 12:30",
		"Trip T003 (2 of 2)", "Load at cajamar", "Break of 15 min, at the next stop", "Wait 45 min", "Back at cajamar")
	links := eval[[]string](b, `[...document.querySelectorAll(".sheet .visit a")].map((a) => a.href)`)
	const maps = "https://www.google.com/maps/dir/?api=1&destination="
	if want := []string{
		maps + "-22.910000%2C-47.060000&travelmode=driving", "tel:+551955500100",
		maps + "-23.570000%2C-46.690000&travelmode=driving", maps + "-23.460000%2C-46.530000&travelmode=driving",
	}; !slices.Equal(links, want) {
		t.Errorf("the links are %q, want %q", links, want)
	}
	b.search("van-01")
	b.expect(".sheet .pause", "Break of 10 min, on the road 07:20 07:30")
}

func TestALoadingListBeginsWithTheLastStop(t *testing.T) {
	b := openDay(t, working(t), html.Options{}, "")
	b.expect(".manifest h3", "Load T001 · truck-01", "Load T002 · van-01")
	b.expect(listRows, "1st 2 002 São Paulo 2", "2nd 1 campinas Campinas 001 · PO-7731, PO-7732 dry 6", "3rd 1 campinas Campinas 001-chilled chilled 2", "Nothing to load")
	b.expect(".manifest .end .facts", "no category 2 chilled 2 dry 6")
}

func TestALinkOpensOneTruckOnAPhone(t *testing.T) {
	day := working(t)
	const name = "Zé's truck #1/2 100%"
	day.Vehicles[0].Name, day.Trips[0].Vehicle, day.Trips[2].Vehicle = name, name, name
	for _, fragment := range []string{name, "T003"} {
		b := openDay(t, day, html.Options{}, fragment)
		b.do(chromedp.EmulateViewport(360, 740), chromedp.KeyEvent("\x1b"))
		b.expect(".paper h3", name, "Load T001", "Load T003")
		b.expect("#totals, #timeline, #details, #fleet, #warnings, #search, #notice, #whole-day")
		if !eval[bool](b, `document.documentElement.scrollWidth <= 360 &&
			[...document.querySelectorAll(".paper")].every((paper) => paper.scrollWidth <= paper.clientWidth) &&
			[...document.querySelectorAll(".sheet tbody a")].every((a) => a.offsetHeight >= 44)`) {
			t.Error("the page is too wide for a phone, or a link too small for a finger")
		}
	}

	b := openDay(t, day, html.Options{}, "truck-99")
	b.expect("main > *, .bar :is(a, input)", "no work for truck-99")
	if pages := b.print("#print"); len(pages) != 1 || strings.Contains(pages[0], "780") {
		t.Errorf("a mistyped link prints %q", pages)
	}

	b = openDay(t, day, html.Options{}, "")
	b.search("T001")
	b.click("#details .driver-link")
	b.expect("#totals, #notice, .sheet h3", name)
	b.click("#whole-day")
	b.expect("#totals", "Cost")
}

func TestThePageOfOneDriverNeedsNoScript(t *testing.T) {
	for name, day := range map[string]*result.Day{"van-01": working(t), "T002": resulttest.Day(t, resulttest.Small(t))} {
		own, err := html.DriverDay(day, name)
		if err != nil {
			t.Fatal(err)
		}
		b := openDay(t, own, html.Options{Driver: true}, "")
		b.expect("#whole-day, #totals, #print, .paper h3", "Print", name, "Load T002")
		scripted := b.Texts(".paper")

		b.disableScripts()
		b.expect("#whole-day, #totals, #print, #map, noscript, .paper", scripted...)
	}
}

func TestTheDriversTextStaysText(t *testing.T) {
	day := working(t)
	day.Unit, day.Date, day.Vehicles[0].Name, day.Orders[3].Category = resulttest.Awkward, resulttest.Awkward, resulttest.Awkward, resulttest.Awkward
	day.Stops[3].Location, day.Stops[3].Address = nil, "A&api=2 #<b>"
	day.Depots[0].ID = "$& {}"
	b := openDay(t, day, html.Options{}, "")
	b.search("003")

	for _, selector := range []string{"#date", "#details .facts", ".sheet h3", ".sheet .picked .instruction", ".sheet .picked .reach", ".manifest .tag"} {
		b.expect(selector, "</script><img src=x")
	}
	b.expect(".sheet .trip + .depot", "Load at $& {}", "Load at $& {}")
	if got := eval[[]string](b, `[...document.querySelectorAll(".sheet .picked a")].map((a) => new URL(a.href).searchParams.get("destination"))`); !slices.Equal(got, []string{"A&api=2 #<b>"}) {
		t.Errorf("the stop's links lead to %q, want one to its address", got)
	}
	if eval[bool](b, `document.title === "run" || document.images.length > 0`) {
		t.Error("text became markup")
	}
}

func TestReadsInPortuguese(t *testing.T) {
	day := working(t)
	day.Warnings, day.Unserved[0].Message = []string{`a.csv, row 2: repeats the header, so it is left out`}, "closes at 06:10; the earliest arrival is 07:30"
	b := openDay(t, day, html.Options{Language: portuguese(t)}, "")
	b.expect("#warnings li", "a.csv, linha 2: repete o cabeçalho")
	b.expect("#phase, #print", "Incompleto", "Imprimir")
	b.expect("#totals > :first-child", "Custo 780,00 referência 900,00")
	b.expect("#unserved tbody tr", "coleta 2 Janela inalcançável: fecha às 06:10; a chegada")
	b.search("viagem 2")
	b.expect(".sheet header", "segunda-feira, 16 de março de 2026")
	b.expect(".sheet .pause", "Pausa de 10 min, no trajeto")
	if lang := eval[string](b, "document.documentElement.lang"); lang != "pt-BR" {
		t.Errorf("the page's language is %q", lang)
	}
}

func TestNeighbouringTripsDifferInColour(t *testing.T) {
	b := open(t, resulttest.Large(t, 300), html.Options{})
	if alike := eval[int](b, `page.map.paths.visitPoints.filter(([at], i, all) => {
		const gaps = all.map(([other], k) => (k === i ? Infinity : Math.hypot(at.x - other.x, at.y - other.y)));
		return page.scene.colourOf(gaps.indexOf(Math.min(...gaps))) === page.scene.colourOf(i);
	}).length`); alike > 0 {
		t.Errorf("%d trips have the colour of their nearest neighbour", alike)
	}

	day := resulttest.Day(t, resulttest.Large(t, 300))
	for first := 0; first < len(day.Trips); first += 3 {
		vehicle := result.Vehicle{Name: fmt.Sprint("truck-", first), Trips: []int{first, first + 1, first + 2}}
		day.Vehicles = append(day.Vehicles, vehicle)
		for _, trip := range vehicle.Trips {
			day.Trips[trip].Vehicle = vehicle.Name
		}
	}
	if !eval[bool](openDay(t, day, html.Options{}, ""), "page.scene.day.trucks.every((truck) => new Set(truck.trips.map(page.scene.colourOf)).size === 3)") {
		t.Error("two trips of a truck have the same colour")
	}

	b = open(t, resulttest.Small(t), html.Options{})
	const colours = "new Set(page.scene.day.trips.map((_, trip) => page.scene.colourOf(trip))).size"
	byTrip := eval[int](b, colours)
	b.do(chromedp.SendKeys(chromedp.CSS("#legend select"), "Colour by v"))
	if byType := eval[int](b, colours); byTrip != 3 || byType != 2 {
		t.Errorf("three trips of two types have %d colours by trip and %d by type", byTrip, byType)
	}
}

func TestMapOpensOnTheMainCluster(t *testing.T) {
	day := resulttest.Day(t, resulttest.Small(t))
	openDay(t, day, html.Options{}, "").expect(".far")

	day.Stops[4].Location = &v1alpha1.Location{Lat: 23.96, Lon: 46.33}
	b := openDay(t, day, html.Options{}, "")
	const inView = "page.map.paths.stopPoints.filter((point) => page.map.view.shows(page.map.view.toScreen(point))).length"
	before := eval[int](b, inView)
	b.expect(".far", "Show 1 place far off")
	b.click(".far")
	if after := eval[int](b, inView); before != 5 || after != 6 {
		t.Errorf("%d stores are in view, and then %d; want 5 and 6", before, after)
	}
}

func TestTripsFollowTheirRoads(t *testing.T) {
	day := working(t)
	depot, stop, bend := *day.Depots[0].Location, *day.Stops[4].Location, v1alpha1.Location{Lat: -23.1, Lon: -47.3}
	day.Trips[1].Shape = []v1alpha1.Location{depot, bend, stop, depot}
	b := openDay(t, day, html.Options{}, "")
	b.expect("#map-note", "Straight lines for 2 trips Roads © OpenStreetMap contributors")

	at := eval[[2]float64](b, `{
		const [box, at] = [page.map.canvas.getBoundingClientRect(), page.map.view.toScreen(page.map.paths.project({ lat: -23.1, lon: -47.3 }))];
		[box.x + at.x, box.y + at.y];
	}`)
	b.do(chromedp.MouseClickXY(at[0], at[1]))
	b.expect("#details h2", "Trip T002")
}
