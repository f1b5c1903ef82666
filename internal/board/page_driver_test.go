//go:build browser

package board_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/atoll-routing/atoll/internal/board"
	"github.com/atoll-routing/atoll/internal/board/boardtest"
	"github.com/atoll-routing/atoll/internal/render/browsertest"
)

// signal stands between a phone and the board.
type signal struct {
	*httptest.Server
	isGone, losesAnswers atomic.Bool
	lostAnswers          atomic.Int32
}

func newSignal(t *testing.T, server *running) *signal {
	target, err := url.Parse(server.URL)
	boardtest.Must(t, err)
	s, proxy := &signal{}, httputil.NewSingleHostReverseProxy(target)
	proxy.ErrorHandler = func(http.ResponseWriter, *http.Request, error) {}
	s.Server = httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch {
		case s.isGone.Load():
		case s.losesAnswers.Load() && r.Method == http.MethodPost:
			proxy.ServeHTTP(httptest.NewRecorder(), r)
			s.lostAnswers.Add(1)
		default:
			proxy.ServeHTTP(w, r)
			return
		}
		panic(http.ErrAbortHandler)
	}))
	t.Cleanup(s.Close)
	return s
}

func TestDriversPageFollowsWhatIsPublished(t *testing.T) {
	server, north, south := solvedMonday(t)
	desk := openMonday(t, server)
	desk.Click("#publish")
	desk.submit()
	desk.Click(fmt.Sprintf(".entry:nth-of-type(%d) .share", 1+max(strings.Compare(north.Vehicle, south.Vehicle), 0)))
	desk.Await("dialog h2", north.Vehicle)
	phone := openTab(t, browsertest.Eval[string](desk.Tab, `document.querySelector("[name=link]").value`), 390, 800)
	phone.Await(".visit[data-store=n1]", "North "+markup)
	phone.Until(`!/777|Cost|\bs[12]\b/.test(document.body.textContent) && document.querySelectorAll(".visit").length === 2`)

	server.Post("monday", "edits", fmt.Sprintf(`{"kind":"move","from":{"trip":%q,"order":"s1"},"to":{"trip":%q}}`, south.ID, north.ID)).Expect(http.StatusOK)
	phone.Do(chromedp.Reload())
	phone.Await(".visit .done", "Done", "Done")
	server.Post("monday", "publish", "").Expect(http.StatusOK)
	phone.Await("#alerts", "Your plan was updated")
	phone.Await(".visit .done", "Done", "Done", "Done")
	phone.Click("#alerts button")
	phone.Await("#alerts p")

	desk.Click("dialog .cancel", "#revoke")
	desk.submit()
	phone.Await("#alerts, main", "This link has expired")
	phone.Until(`!JSON.stringify(localStorage).includes("North")`)
}

func TestDriversTapsCountOnceThroughAnOutage(t *testing.T) {
	server, north, _ := solvedMonday(t)
	server.Post("monday", "publish", "").Expect(http.StatusOK)
	signal := newSignal(t, server)
	phone := openTab(t, signal.URL+"/driver/#"+server.Driver("monday", north.Vehicle).Token, 390, 800)
	phone.Until(`navigator.serviceWorker.ready.then(() => true)`)
	phone.Await(".visit .done", "Done", "Done")

	signal.losesAnswers.Store(true)
	x, y := phone.Middle("[data-store=n1] .done")
	phone.Do(chromedp.MouseClickXY(x, y), chromedp.MouseClickXY(x, y))
	phone.Await(".tapped", "not sent yet")

	signal.isGone.Store(true)
	signal.CloseClientConnections()
	phone.Do(chromedp.Reload())
	phone.Await("#alerts", "No signal")
	phone.Await(".visit[data-store=n1]", "North "+markup)
	phone.Click("[data-store=n2] .refused", "[data-store=n2] .confirm")
	phone.Await(".tapped small", "not sent yet", "not sent yet")

	signal.losesAnswers.Store(false)
	signal.isGone.Store(false)
	phone.Until(`[...document.querySelectorAll(".tapped small")].map((note) => note.textContent).join() === "sent,sent"`)
	phone.Await("#alerts p")
	reports := boardtest.Read[board.ReportList](server.Do("GET plans/monday/events", "")).Items
	if len(reports) != 2 || reports[0].Event.Stop != "n1" || reports[0].Event.Quantity != nil || *reports[1].Event.Quantity != 0 || signal.lostAnswers.Load() == 0 {
		t.Errorf("after %d lost answers the day has %s, want n1 done and n2 refused", signal.lostAnswers.Load(), asJSON(t, reports))
	}

	desk := openMonday(t, server)
	desk.Click("#tab-events")
	desk.Await(".entry", "n2 has refused trip "+north.ID, "has served North "+markup)

	// A link ends on the phone too, signal or none.
	signal.isGone.Store(true)
	phone.Until(`Object.keys(localStorage).every((key) => (localStorage[key] = localStorage[key].replace(/"expires":"\d+/, '"expires":"2001')))`)
	phone.Do(chromedp.Reload())
	phone.Await("#alerts, main", "This link has expired")
}
