//go:build browser

package html_test

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/atoll-routing/atoll/internal/render/html"
	"github.com/atoll-routing/atoll/internal/result"
	"github.com/atoll-routing/atoll/internal/result/resulttest"
)

func afternoon(tb testing.TB) *result.Day {
	tb.Helper()
	p, _ := resulttest.Afternoon(tb)
	return resulttest.Day(tb, p)
}

func TestShowsListedTrucks(t *testing.T) {
	b := open(t, resulttest.Fleet(t), html.Options{})
	b.expect("#totals > div", "Cost", "Saving", "Trucks 2 13 h 00 on duty", "Trips 3 360 km", "Delivered 21 to 4 stores, 1 split", "Collected 4", "Trucks full",
		"Waiting", "Overtime 2 h 00 on 1 truck", "Late calls 1 by up to 10 min, for 10.00", "Extra calls 25.00", "Unserved 0")
	for _, bar := range []string{".empty-run", ".late", ".overtime"} {
		if got := b.count("#trip-1 " + bar); got != 1 {
			t.Errorf("the truck's row has %d of %s", got, bar)
		}
	}
	b.expect("#map-note", "yard or home ┄ empty run")
	b.expect("#changes, #revision")

	b.search("souza")
	b.expect("#details .facts", "Driver Ana Souza Shift 06:00–16:00 (10 h 00) Overtime 2 h 00 Distance 280.0 km Waiting – Empty runs home-17 → cajamar 06:00–07:00")
	b.expect(".sheet header", "ABC1D23 · truck · Ana Souza fleet · Monday, March 16, 2026 · Revision 1")
	b.expect(sheetRows, "Trip T001 (1 of 2) Load: 3 of 10 · Pickup: 4 · chilled: 3 of 4", "Leave home-17 empty 06:00", "Arrive at cajamar · 40.0 km Navigate 07:00",
		"Load at cajamar", "TR1 collect 4 for 002 São Paulo", "10 min late TR1 deliver 4 from 001 Campinas", "Back at cajamar",
		"Trip T002", "Load at cajamar", "Guarulhos", "São Roque", "End at home-17 Navigate 16:00")
	b.search("T001")
	b.expect(listRows, "Campinas chilled 3")
	b.expect("#details .facts", "Fullest by chilled (75%)")
	b.expect("#details tbody tr", "TR1 collect 4 for 002 São Paulo", "10:00 10 min late")
	b.search("TR1")
	b.expect("#details .orders tbody tr", "TR1 collected at 001 Campinas 4 4 on T001")
}

func TestShowsWhatAReplanHasChanged(t *testing.T) {
	b := openDay(t, afternoon(t), html.Options{}, "")
	b.expect("#revision", "Revision 2 · Planned again at 13:45")
	b.expect("#changes .facts", "Not called in this morning DEF4G56 No work left GHI7J89")
	b.expect("#changes tbody tr", "T002 ABC1D23 changed adds 004 São Roque", "T003 DEF4G56 changed taken over from GHI7J89; leaves at 15:00 instead of 14:00",
		"T004 GHI7J89 removed was to leave at 18:00")
	b.expect("#key", "done under way changed")
	b.expect(".papers .print", "Print 3 driver sheets", "Print 1 loading list")

	b.search("ABC1D23")
	b.expect("#details tbody tr", "T001 done", "T002 under way changed")
	b.expect(".sheet thead", "Revision 2, of 13:45 Driver's page Leave 06:00 Back 16:00 Trips 2 Stops left 1 of 4")
	b.expect(".sheet .changes, "+sheetRows, "What changed Trip T002: adds 004 São Roque", "Trip T002 (2 of 2) under way changed", "2 004 São Roque", "End at home-17",
		"Already done Trip T001: 08:30 001 Campinas · 10:00 002 São Paulo · 11:30 Back at cajamar Trip T002: 13:00 003 Guarulhos")
}

func TestAStaleLinkOpensNoOtherTruckAndNoCost(t *testing.T) {
	b := openDay(t, afternoon(t), html.Options{}, "GHI7J89")
	b.do(chromedp.EmulateViewport(360, 740))
	for fragment, want := range map[string]string{
		"GHI7J89": "no trip for you. Ask the dispatcher before you drive. What changed Trip T004: removed; it was to leave at 18:00 Trip T003: goes to another truck",
		"T003":    "trip T003 may have gone to another truck",
		"T004":    "trip T004 may have gone to another truck",
		"JKL0M12": "no work for JKL0M12",
		"abc1d2":  "no work for abc1d2",
		"%E0":     "no work for %E0",
	} {
		eval[string](b, `location.hash = "`+fragment+`"`)
		b.do(chromedp.KeyEvent("\x1b"))
		b.expect("main > *, #whole-day", want)
		b.expect("#revision, .sheet header", "Revision 2")
	}
}

func TestADriversOwnPageAfterAReplan(t *testing.T) {
	day := afternoon(t)
	day.Trips[1].BroughtBack = []result.Goods{{Stop: resulttest.Awkward, Order: "PO5", Quantity: 2}}
	day.Trips[1].Visits[1].Parts, day.Trips[1].Visits[1].Quantity = []result.Part{}, 0
	day.Trips[2].Visits, day.Trips[2].Stranded = []result.Visit{}, []result.Goods{{Stop: "003 Guarulhos", Quantity: 6}}
	whole := openDay(t, day, html.Options{}, "")
	for query, want := range map[string]string{"T002": "Brought back 2 meant for", "T003": "Stranded 6 meant for 003 Guarulhos"} {
		whole.search(query)
		whole.expect("#details .facts", want)
	}
	for name, want := range map[string]string{
		"ABC1D23": "Término em home-17, trazendo de volta 2 com destino a", "DEF4G56": "Parado pelo resto do dia, com 6",
		"GHI7J89": "Viagem T003: passa a outro veículo", "T004": "GHI7J89 · Bia", "JKL0M12": "não tem viagem para você",
	} {
		own, err := html.DriverDay(day, name)
		if err != nil {
			t.Fatal(err)
		}
		b := openDay(t, own, html.Options{Driver: true, Language: portuguese(t)}, "")
		b.expect(".sheet", want)
		b.expect(".sheet header", "segunda-feira, 16 de março de 2026 · Revisão 2, das 13:45")
		if shown := strings.Join(b.Texts("body"), " "); strings.Contains(shown, "Custo") || b.count("img") > 0 {
			t.Errorf("the page of %s shows %s", name, shown)
		}
	}
}
