//go:build browser

package html_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/render/html"
	"github.com/atoll-routing/atoll/internal/result/resulttest"
)

const (
	sheetRows = ".sheet tbody tr:not(.end)"
	listRows  = ".manifest tbody tr:not(.end)"
)

func (b *tab) vanPixels() int       { return b.tripPixels(1) }
func (b *tab) highlightPixels() int { return b.pixels(0xff, 0xd2, 0x3f) }

func TestShowsTheWholeDayOffline(t *testing.T) {
	plan := resulttest.Small(t)
	plan.Status.Result.SavingPercent = new(18.38)
	plan.Status.Result.LowerBound, plan.Status.Result.GapPercent = new(1010.0), new(1.02)
	b := open(t, plan, html.Options{})

	b.expect("#totals > div", "baseline 1,250.00", "below baseline", "≤ 1.02% no routes can cost under 1,010.00", "Trips 3", "27.5 to 4 stores, 1 split", "83%", "Waiting", "Unserved 3 1 order at 1 store")
	b.expect("#rows .row", "T001 truck 100%", "T002 van 70%", "T003 truck 71%")
	b.expect("#fleet tbody tr", "truck 14 2 24 85%", "van 5 1 3.5 70%")
	b.expect("#splits tbody tr", "001 Campinas 20 14 on T001 6 on T003")
	b.expect("#unserved tbody tr", "005 Santos 3 of 3 Window unreachable: closes at 05:10")
	b.expect("#history header", "1,250.00 to")
	for selector, want := range map[string]int{"#history circle": 3, "#rows .service": 5, "#rows .window": 3, "#trip-2 .wait": 1, "#trip-1 .wait": 0} {
		if got := b.count(selector); got != want {
			t.Errorf("there are %d of %s, want %d", got, selector, want)
		}
	}
	if b.pixels(0xc9, 0x30, 0x2c) == 0 {
		t.Error("the map does not mark the unserved store")
	}
	if fetched := b.fetched(); len(fetched) > 0 {
		t.Errorf("the page fetched %q", fetched)
	}
}

func TestShowsAReplannedDay(t *testing.T) {
	b := open(t, resulttest.Replanned(t), html.Options{})

	b.expect("#totals > div", "Cost", "Saving", "Trips 2", "Delivered", "Trucks full 97%", "Waiting", "Unserved 0 no required order is left",
		"Skipped 1 1 order at 1 store, for 40.00", "Deliveries moved 1 for 15.00; 1 trip locked")
	b.expect("#rows .row", "T007 truck 100%", "T002 carrier 90%")
	b.expect("#rows .number.locked", "T007")
	b.expect("#unserved")
	b.expect("#skipped tbody tr", "004 Santos 1 of 1 40.00")
	b.expect("#fleet .terms", "up to 9,000 kg, 40 m3; 1 trip fullest by kg", "works 08:00–16:00; fixed start; at most 200 km; does not come back")
	if got := eval[[]int](b, "page.map.paths.tripPaths.map((path) => path.length)"); !slices.Equal(got, []int{3, 3}) {
		t.Errorf("the trips are drawn through %v points, want the open-ended one with no way back", got)
	}

	b.search("#7")
	b.expect("#details h2", "Trip T007 truck locked")
	b.expect("#details .facts", "Load 6 of 14 (42%) kg 9,000 of 9,000 (100%) m3 10 of 40 (25%) Fullest by kg")
	b.expect("#details tbody tr", "06:32 – 06:32 06:54")
	b.search("t002")
	b.expect(sheetRows, "Leave cajamar", "500 kg", "Guarulhos", "The trip ends here")
	for query, want := range map[string]string{"001": "10 min + 2 min a unit", "002": "500 kg · Priority 2", "004": "skip cost 40.00"} {
		b.search(query)
		b.expect("#details .scrolls", want)
	}
}

func TestSelectingATripHighlightsItEverywhere(t *testing.T) {
	b := open(t, resulttest.Small(t), html.Options{})
	b.click("#trip-3")

	b.expect("#rows .picked", "T003 truck")
	b.expect("#details tbody tr", "001 Campinas 6 of 20", "004 São Roque 4 01:00 +1")
	b.expect("#splits .share.picked", "6 on T003")
	b.expect(".sheet h3", "Trip T003 · truck")
	b.expect(sheetRows, "Leave cajamar", "Part of an order of 20; also on T001", "+1 is the next day", "Window 01:00 +1–02:00 +1", "Back at cajamar")
	dimmed := b.vanPixels()

	b.do(chromedp.KeyEvent(kb.ArrowUp))
	b.expect("#details h2", "Trip T002 van")
	if bold := b.vanPixels(); bold < 10*dimmed+100 {
		t.Errorf("the van's route has %d pixels when selected, and %d when not", bold, dimmed)
	}
	b.click("#details .clear")
	b.expect(".picked, #details")
}

func TestSearchingHighlightsAStoreEverywhere(t *testing.T) {
	b := open(t, resulttest.Small(t), html.Options{})
	if b.highlightPixels() > 0 {
		t.Error("the map highlights a store before any search")
	}

	b.search("CAMPI")
	b.expect("#rows .row", "T001 truck", "T003 truck", "T002 van")
	b.expect("#rows .row.picked", "T001 truck", "T003 truck")
	b.expect("#splits tr.picked", "Campinas")
	b.expect(".sheet tr.picked", "Campinas", "Campinas")
	if b.highlightPixels() == 0 {
		t.Error("the map does not highlight the store")
	}
	b.search("005")
	b.expect("#unserved tr.picked", "Santos")

	for query, want := range map[string]string{"sao": "2 stores on 2 trips", "roque sao": "004 São Roque", "#2": "Trip T002", "#4": "No store matches"} {
		b.search(query)
		b.expect("#details h2", want)
	}
}

func TestMapZoomsPansAndSelects(t *testing.T) {
	b := open(t, resulttest.Small(t), html.Options{})
	apart := func() float64 {
		x1, y1 := b.position(1)
		x2, y2 := b.position(2)
		return math.Hypot(x1-x2, y1-y2)
	}
	before := apart()
	b.click("#zoom-in")
	if after := apart(); after < 1.5*before {
		t.Errorf("zooming in moved two stores from %.0f to %.0f pixels apart", before, after)
	}

	x, y := b.position(1)
	b.do(chromedp.DragAndDropXY(x, y, x-60, y-40))
	if movedX, movedY := b.position(1); math.Hypot(movedX-x+60, movedY-y+40) > 2 {
		t.Errorf("a drag by (-60, -40) moved a store by (%.0f, %.0f)", movedX-x, movedY-y)
	}
	b.expect("#details")
	b.do(chromedp.MouseClickXY(b.position(1)))
	b.expect("#details h2", "002 São Paulo")

	b.click("#details .clear")
	shown := b.vanPixels()
	b.click("#legend label:nth-child(2)")
	if hidden := b.vanPixels(); shown == 0 || hidden > 0 {
		t.Errorf("the van's route has %d pixels, and %d once it is switched off", shown, hidden)
	}
}

func TestNamesStayText(t *testing.T) {
	plan := resulttest.Small(t)
	plan.Name = resulttest.Awkward
	plan.Status.Result.Unserved[0].Message = resulttest.Awkward
	b := open(t, plan, html.Options{})
	b.search("onerror")

	for _, selector := range []string{"h1", "#details h2", "#unserved tbody", ".sheet tr.picked"} {
		b.expect(selector, "</script><img src=x")
	}
	if eval[bool](b, `document.title === "run" || document.images.length > 0`) {
		t.Error("a name became markup")
	}
}

func TestFourHundredTrips(t *testing.T) {
	b := open(t, resulttest.Large(t, 400), html.Options{})
	if rows := len(b.Texts("#rows .row")); rows < 15 || rows > 80 {
		t.Errorf("the timeline has %d rows, want about those in view", rows)
	}
	b.expect(".papers .print", "Print 400 driver sheets", "Print 400 loading lists")

	b.search("#400")
	b.expect("#rows .picked", "T400 truck")
	if !eval[bool](b, `{
		const row = document.getElementById("trip-400").getBoundingClientRect();
		document.getElementById("trip-400").contains(document.elementFromPoint(row.x + 20, row.y + row.height / 2));
	}`) {
		t.Error("the selected trip is out of sight")
	}
}

func TestFitsAPhone(t *testing.T) {
	b := open(t, resulttest.Small(t), html.Options{})
	b.do(chromedp.EmulateViewport(360, 740))
	b.search("#2")
	if width := eval[int](b, "document.documentElement.scrollWidth"); width > 360 {
		t.Errorf("the page is %d pixels wide", width)
	}
}

func TestDaysWithLessToShow(t *testing.T) {
	t.Run("no locations", func(t *testing.T) {
		b := open(t, resulttest.OffTheMap(resulttest.Small(t)), html.Options{})
		b.expect("#map, .no-map", "There is no map")
		b.search("001")
		b.expect("#rows .row.picked", "T001 truck 100%", "T003 truck 71%")
	})
	t.Run("no spec", func(t *testing.T) {
		plan := resulttest.Small(t)
		plan.Spec = v1alpha1.RoutingPlanSpec{}
		b := open(t, plan, html.Options{})
		b.expect("#splits tbody tr", "001 20 14 on T001 6 on T003")
		b.search("#2")
		b.expect("#details .facts", "Load 3.5 Distance")
	})
	t.Run("no trips", func(t *testing.T) {
		b := open(t, resulttest.Large(t, 0), html.Options{})
		b.expect("#timeline", "This plan has no trips")
		b.expect("#totals > div", "Cost 0.00", "Trips 0", "Delivered 0", "nothing was ordered")
		b.expect("#sheets, #loading, #docks, #warnings, #fleet, #splits, #history, #unserved")
	})
	t.Run("unfinished", func(t *testing.T) {
		plan := resulttest.Small(t)
		plan.Status.Phase = v1alpha1.PhaseRunning
		b := open(t, plan, html.Options{})
		b.expect("#phase", "best so far")
		b.expect(".sheet header", "draft", "draft")
	})
}

func TestStreetTiles(t *testing.T) {
	var tile bytes.Buffer
	if err := png.Encode(&tile, image.NewPaletted(image.Rect(0, 0, 256, 256), color.Palette{color.RGBA{R: 200, B: 200, A: 255}})); err != nil {
		t.Fatal(err)
	}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write(tile.Bytes()) }))
	t.Cleanup(server.Close)
	tiles, err := html.NewTiles(server.URL+"/{z}/{x}/{y}.png", "© Synthetic streets")
	if err != nil {
		t.Fatal(err)
	}
	b := open(t, resulttest.Small(t), html.Options{Tiles: tiles})
	for !b.showsStreets() {
		b.do()
	}

	// At zoom 10 the depot, at 23.35 S and 46.88 W, is on this tile.
	if fetched := strings.Join(b.fetched(), " "); !strings.Contains(fetched, server.URL+"/10/378/580.png") {
		t.Errorf("the page fetched %s", fetched)
	}
	b.expect("#map-note", "© Synthetic streets")
	b.click("#legend label:last-child")
	if b.showsStreets() {
		t.Error("the streets stay once they are switched off")
	}
}

// showsStreets looks for purple in a screenshot, since no script can read a canvas with tiles on it.
func (b *tab) showsStreets() bool {
	b.t.Helper()
	shot, err := chromedp.Run(b.ctx, chromedp.Screenshot(chromedp.CSS("#canvas")))
	if err != nil {
		b.t.Fatal(err)
	}
	picture, err := png.Decode(bytes.NewReader(shot))
	if err != nil {
		b.t.Fatal(err)
	}
	red, green, _, _ := picture.At(20, 100).RGBA()
	return red > green+0x4000
}

// BenchmarkSelectTrip measures the page's answer to a click: its scripts, the map and the layout.
func BenchmarkSelectTrip(b *testing.B) {
	for _, trips := range []int{400, 20_000} {
		b.Run(fmt.Sprint(trips), func(b *testing.B) {
			report := open(b, resulttest.Large(b, trips), html.Options{})
			for i := 0; b.Loop(); i++ {
				eval[int](report, fmt.Sprintf(
					`page.scene.selectTrip(%d); page.map.draw(); page.map.canvas.getContext("2d").getImageData(0, 0, 1, 1); document.body.offsetHeight`, i*37%trips))
			}
		})
	}
}

func TestComponentsAreDrawnAgainWithNewData(t *testing.T) {
	b := open(t, resulttest.Small(t), html.Options{})
	show := func(plan *v1alpha1.RoutingPlan) {
		data, err := json.Marshal(html.NewData(resulttest.Day(t, plan), html.Language{}))
		if err != nil {
			t.Fatal(err)
		}
		eval[bool](b, fmt.Sprintf("page.scene.show(%s); true", data))
		b.do()
	}
	b.click("#trip-2")
	show(resulttest.Replanned(t))
	b.expect("#rows .row", "T007 truck", "T002 carrier")
	b.expect("#rows .picked, #details h2", "T002 carrier", "Trip T002 carrier")
	b.expect("#legend label", "truck", "carrier")

	show(resulttest.Large(t, 0))
	b.expect("#timeline, #details, #map, #fleet", "This plan has no trips")
	show(resulttest.Small(t))
	b.expect("#rows .row", "T001 truck", "T002 van", "T003 truck")
	b.expect("#unserved tbody tr", "Santos")
	if b.vanPixels() == 0 {
		t.Error("the map lacks the van")
	}
}
