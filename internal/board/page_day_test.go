//go:build browser

package board_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/atoll-routing/atoll/internal/render/browsertest"
)

func TestPageJudgesADragBeforeItsDrop(t *testing.T) {
	server, north, south := solvedMonday(t)
	b := openMonday(t, server)
	cost := server.Status("monday").Cost

	drop := b.Drag(barsOf(south)+` .service[title^="s2"]`, barsOf(north)+" .service")
	b.Await("#dragged .broken", "Over capacity carries 12; "+markup+" holds 10")
	drop()
	b.Await("#toast", "Nothing was changed")

	b.find("PO1")
	drop = b.Drag(order("PO1"), barsOf(south)+" .service")
	b.Await("#dragged .price", "Cost +")
	b.Do(chromedp.KeyEvent(kb.Escape))
	drop()
	if server.Status("monday").CanUndo {
		t.Fatal("a drag that was refused or cancelled has changed the day")
	}

	drop = b.Drag(order("PO1"), barsOf(south)+" .service")
	b.Await("#dragged .price", "Cost +")
	promised := b.Texts("#dragged .price b")[0]
	drop()
	b.Await("#toast", "Moved")
	b.Await(".trip-card .badge.locked", "locked")
	if paid := fmt.Sprintf("Cost %+.2f", server.Status("monday").Cost-cost); paid != promised {
		t.Errorf("the page showed %q, and the move has %q", promised, paid)
	}

	b.Click("#undo")
	b.Await(".trip-card .badge.locked")
	b.Do(chromedp.KeyEvent("y", chromedp.KeyModifiers(chromedp.ModifierCtrl)))
	b.Await(".trip-card .badge.locked", "locked")

	b.Click("#optimise")
	b.Until(`document.getElementById("undo").disabled && !document.getElementById("optimise").disabled`)
	if kept := tripTo(server, "s1"); !kept.Locked || len(kept.Visits) != 3 {
		t.Errorf("the search has not kept the edit: %+v", kept)
	}
	b.Click(".trip-card:has(.badge.locked) .lock")
	b.Await(".trip-card .badge.locked")
}

func TestPageDragsCallsAndTrips(t *testing.T) {
	server, north, _ := solvedMonday(t)
	b := openMonday(t, server)
	b.find("n1")
	moved := func(from, to, where string) {
		t.Helper()
		drop := b.Drag(from, to)
		b.Await("#dragged .note:has(+ .verdict .price)", where)
		drop()
		b.Await("#toast", "Moved")
	}

	moved(`.call:last-child > [data-source]`, `.call:nth-of-type(1) > [data-source]`, "before")
	if got := tripTo(server, "n1").Visits; got[0].Stop != north.Visits[1].Stop {
		t.Errorf("the calls are %+v, want them the other way round", got)
	}
	moved(barsOf(north)+" .loading", barsOf(north)+" .service", "leaves at")
	if got := tripTo(server, "n1"); got.Departure <= north.Departure || got.Vehicle != north.Vehicle {
		t.Errorf("%s leaves at %s, want later than %s", got.Vehicle, got.Departure, north.Departure)
	}
	moved(order("PO2"), "#tray bdi:last-child", "Leave unserved")
	b.Click("#tab-unserved")
	b.Await(".left-order", "PO2 2")
	moved(order("PO2"), "#tray bdi", "Own trip on any")
	b.Await("#panel", "No order is left out")
	b.Await("#rows .row", "<img>", "<img>", "<img>")
}

func TestPageMovesByKeyboard(t *testing.T) {
	server, north, south := solvedMonday(t)
	b := openMonday(t, server)
	b.Do(chromedp.KeyEvent("/PO1"))
	b.Middle(order("PO1"))
	for range 60 {
		if b.Do(chromedp.KeyEvent(kb.Tab)); browsertest.Eval[bool](b.Tab, `document.activeElement.ariaLabel === "Move Order PO1"`) {
			break
		}
	}
	b.Do(chromedp.KeyEvent(kb.Enter))
	b.Await("dialog h2", "Move Order PO1")
	b.Do(chromedp.KeyEvent("Trip " + south.ID))
	b.Await("dialog .price", "Cost +")
	b.Do(chromedp.KeyEvent(kb.Tab + kb.Tab + "3"))
	b.Await("dialog .verdict", "Must be at most 2")
	b.Do(chromedp.KeyEvent(kb.Backspace + "1"))
	b.Await("dialog .price", "Cost +")
	b.Do(chromedp.KeyEvent(kb.Enter))
	b.Await("dialog")
	if got := tripTo(server, "s1"); got.Load != south.Load+1 {
		t.Errorf("the trip carries %v, want 1 more than %v", got.Load, south.Load)
	}

	// A truck with no work is on no row.
	spare := strings.NewReplacer(north.Vehicle, "", south.Vehicle, "").Replace("A<img>B<img>C<img>")
	b.Click(fmt.Sprintf(`[data-id=%q] > header .move`, north.ID))
	b.Choose("to", spare)
	b.Await("dialog .price", "Cost")
	b.submit()
	if got := tripTo(server, "n1"); got.Vehicle != spare || got.ID != north.ID {
		t.Errorf("%s is on %s, want %s on %s", got.ID, got.Vehicle, north.ID, spare)
	}
}

func TestPagesOfTwoPeopleFollowEachOther(t *testing.T) {
	server, _, south := solvedMonday(t)
	ana, bruno := openMonday(t, server), openMonday(t, server)
	for _, b := range []tab{ana, bruno} {
		b.find("PO1")
		b.Click(order("PO1") + " .move")
	}
	bruno.Choose("to", "Leave unserved")
	bruno.Await("dialog .verdict", "Unserved +2")
	ana.Choose("to", "Trip "+south.ID)
	ana.submit()

	bruno.Await("#toast", "Someone else has changed the day")
	bruno.Await(".trip-card .badge.locked", "locked")
	bruno.Click("dialog .primary")
	bruno.Await("dialog form > .trouble", "Someone else has just changed the day")
	if left := server.Status("monday").UnservedQuantity; left != 0 {
		t.Errorf("the second move has left %v unserved", left)
	}

	// Nobody publishes routes that they have not reviewed.
	bruno.Click("dialog .cancel", "#publish")
	ana.Click("#undo")
	bruno.Await(".trip-card .badge.locked")
	bruno.Click("dialog .primary")
	bruno.Await("dialog form > .trouble", "Someone else has just changed the day")

	server.Do("DELETE plans/monday", "").Expect(http.StatusNoContent)
	ana.Await("#strip", "no longer being updated. There is no such day")
}

func TestPageTakesADayThroughItsEvents(t *testing.T) {
	server, north, south := solvedMonday(t)
	b := openMonday(t, server)
	b.Click("#publish")
	b.submit()
	b.Await("#published", "Published")

	b.Click("#tab-events", "#delay")
	b.Choose("vehicle", south.Vehicle)
	b.Fill("at", "6:20", "until", "6:50")
	b.submit()
	b.Click("#breakdown")
	b.Choose("vehicle", north.Vehicle)
	b.Fill("at", "6:20")
	b.submit()
	b.Click("#new-order")
	b.Fill("stop", "new<img>", "order", markup, "demand", "1", "category", markup, "name", markup, "location.lat", "0,21", "location.lon", "0")
	b.submit()
	b.Click("#progress")
	b.Choose("trip", south.ID)
	b.Fill("at", "6:15")
	b.submit()
	b.Await(".entry", "has left", "Order "+markup+" for "+markup+": 1", north.Vehicle+" is out for the day", south.Vehicle+" is held until 06:50")
	b.Click(".entry button")
	b.Await("#strip", "Not yet in the routes: 3 events")

	b.Click("#strip .replan")
	b.Fill("now", "6:30")
	b.submit()
	b.Await("#published", "Unpublished changes")
	b.Await(".entry .note", "in the routes", "in the routes", "in the routes")
	b.Click("#publish")
	b.Await("dialog .change:has(.new)", tripTo(server, "new<img>").Vehicle)
	b.Until(`document.querySelector("dialog").innerText.includes("Stores to tell")`)
	b.submit()
	b.Await("#published", "Published")
	if status := server.Status("monday"); status.Published.Revision < 2 || status.UnservedQuantity != 0 || status.Now != "06:30" {
		t.Errorf("the day is %+v", status)
	}
	b.Click("#tab-summary")
	b.Await("#fleet tbody tr:first-child", markup)
}

func TestPagePrintsSheetsAndLists(t *testing.T) {
	server, north, _ := solvedMonday(t)
	b := openMonday(t, server)
	// The browser's own dialog stands between these two events.
	b.Until(`Boolean(window.print = () => {
		dispatchEvent(new Event("beforeprint"));
		window.printed = [...document.querySelectorAll("#" + document.body.dataset.only + " .paper")].map((paper) => paper.textContent);
		dispatchEvent(new Event("afterprint"));
	})`)
	b.Click("#open-print")
	b.submit()
	b.Until(fmt.Sprintf(`printed.length === 2 && printed.join().includes(%q)`, "North "+markup))

	b.find("n1")
	b.Click("#open-print")
	b.Choose("papers", "Loading lists")
	b.Choose("scope", "The selection")
	b.Until(`fetch(document.querySelector(".files a[href*=csv]").href).then((file) => file.text()).then((text) => text.includes("PO1"))`)
	b.submit()
	b.Until(fmt.Sprintf(`printed.length === 1 && printed[0].includes(%q)`, north.ID))
}
