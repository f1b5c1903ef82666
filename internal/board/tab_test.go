//go:build browser

package board_test

import (
	"context"
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/board"
	"github.com/atoll-routing/atoll/internal/board/boardtest"
	"github.com/atoll-routing/atoll/internal/board/page"
	"github.com/atoll-routing/atoll/internal/render/browsertest"
)

// markup is in every text that the pages show. As an element it would break their security policy too.
const markup = `<img src=x onerror=alert(1)>&amp;`

// browser is one Chromium for all tests. Each board has a port, and so a storage, of its own.
var browser context.Context

func TestMain(m *testing.M) {
	var stop func()
	browser, stop = browsertest.Start(nil)
	defer stop()
	m.Run()
}

func withPage(options *board.Options) { options.Page = page.Handler() }

type tab struct{ *browsertest.Tab }

func openTab(tb testing.TB, address string, width, height int64) tab {
	tb.Helper()
	b := tab{browsertest.Open(browser, tb, browsertest.Options{Refusable: true})}
	b.Do(chromedp.EmulateViewport(width, height), chromedp.Navigate(address))
	tb.Cleanup(func() {
		if !tb.Failed() {
			b.Until(`document.querySelector("img") === null && document.documentElement.scrollWidth <= innerWidth`)
		}
	})
	return b
}

// signIn opens the address that atoll serve prints.
func signIn(tb testing.TB, server *running) tab {
	tb.Helper()
	return openTab(tb, server.URL+"/login?token="+token, 1366, 768)
}

func openMonday(tb testing.TB, server *running) tab {
	tb.Helper()
	b := signIn(tb, server)
	b.Click(`#days li > a`)
	b.Middle("#rows .row")
	return b
}

// markedDay is boardtest.Day with a listed truck for each trip and one to spare, and markup in all its texts.
var markedDay = strings.NewReplacer(
	"name: <b>North</b>", fmt.Sprintf("name: %q, address: %[1]q, notes: %[1]q, phone: %[1]q", "North "+markup),
	"{id: PO1,", fmt.Sprintf("{id: PO1, category: %q,", markup),
	"id: main", fmt.Sprintf("id: %q", markup),
	"{name: truck, capacity: 10, vehicles: 3,", fmt.Sprintf("{name: %q, capacity: 10,", markup),
	"  stopDefaults:", fmt.Sprintf("  unit: pal<img>\n  vehicles: [{id: A%[1]s, type: %[2]q, driver: %[2]q}, {id: B%[1]s, type: %[2]q}, {id: C%[1]s, type: %[2]q}]\n  stopDefaults:", "<img>", markup),
).Replace(boardtest.Day)

// solvedMonday returns a board on which markedDay is solved, and its two trips.
func solvedMonday(t *testing.T) (server *running, north, south v1alpha1.Route) {
	server = open(t, t.TempDir(), withPage)
	server.Do("PUT plans/monday", markedDay).Expect(http.StatusAccepted)
	routes := server.Finished("monday").Status.Result
	return server, boardtest.TripTo(routes, "n1"), boardtest.TripTo(routes, "s1")
}

// find types into the search box, and waits for a trip of what it finds.
func (b tab) find(text string) {
	b.T.Helper()
	b.Click("#search")
	b.Do(chromedp.KeyEvent("\x1b"), chromedp.KeyEvent(text))
	b.Middle("#panel :is(.trip-card, .left-order)")
}

// submit sends the open dialog, and waits for it to close.
func (b tab) submit() {
	b.T.Helper()
	b.Click("dialog .primary")
	b.Await("dialog")
}

// order selects an order's line in the panel.
func order(id string) string { return fmt.Sprintf(`[data-source*='"order":"%s"']`, id) }

// barsOf selects a trip on the timeline.
func barsOf(trip v1alpha1.Route) string {
	return fmt.Sprintf(`#rows .bars:has(.drive[title^="Trip %s"])`, trip.ID)
}

func tripTo(server *running, stop string) v1alpha1.Route {
	server.T.Helper()
	return boardtest.TripTo(server.Finished("monday").Status.Result, stop)
}
