//go:build e2e && node

package e2e

import (
	"fmt"
	"net/http"
	"net/url"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/atoll-routing/atoll/internal/board/boardtest"
	"github.com/atoll-routing/atoll/internal/render/browsertest"
)

// useThePage has two teams sign in with a browser. The stranger's namespace is north's, and holds a published monday.
func useThePage(t *testing.T, stranger *boardtest.Client, provider *boardtest.Provider) {
	address, err := url.Parse(stranger.URL)
	check(t, err)
	// The provider has a certificate of its own making.
	browser, stop := browsertest.Start([]string{address.Hostname(), nodeAddress}, chromedp.IgnoreCertErrors)
	t.Cleanup(stop)
	b := browsertest.Open(browser, t, browsertest.Options{Refusable: true})
	monday := chromedp.Navigate(fmt.Sprintf("%s/?day=monday&namespace=%s", stranger.URL, stranger.Namespace))
	signIn := func(email, group string) {
		t.Helper()
		b.Await("main h2", "You are not signed in")
		provider.Expect(boardtest.Claims{"email": email, "email_verified": true, "groups": []string{group}})
		b.Click("main .primary")
		b.Await(".bar .note", email)
	}

	b.Do(chromedp.EmulateViewport(1366, 768), monday)
	signIn("bruno@example.com", "south")
	b.Await("main h2", "Plan your first day")
	b.Do(monday)
	b.Await("main h2", "This cannot be opened")
	b.Click("main .primary", "#sign-out")

	signIn("ana@example.com", "north")
	b.Click("#days li > a", "#search")
	b.Do(chromedp.KeyEvent("PO2"))
	drop := b.Drag(`[data-source*=PO2]`, "#tray bdi:last-child")
	b.Await("#dragged .verdict", "Unserved +2")
	drop()
	b.Await("#published", "Unpublished changes")
	b.Click("#publish", "dialog .primary")
	b.Await("#panel .about", "ana@example.com")

	b.Middle(".entry a")
	b.Do(chromedp.Navigate(browsertest.Eval[string](b, `document.querySelector(".entry a").href`)))
	b.Click(".visit .done")
	b.Until(`document.querySelector(".tapped small")?.textContent === "sent"`)
	provider.SignIn(stranger, "ana@example.com", "north").Do("GET plans/monday/events", "").Expect(http.StatusOK, `"kind":"Served"`)
}
