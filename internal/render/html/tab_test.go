//go:build browser

package html_test

import (
	"context"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/render/browsertest"
	"github.com/atoll-routing/atoll/internal/render/html"
	"github.com/atoll-routing/atoll/internal/result"
	"github.com/atoll-routing/atoll/internal/result/resulttest"
)

// browser is one Chromium for all tests.
var browser context.Context

func TestMain(m *testing.M) {
	var stop func()
	browser, stop = browsertest.Start(nil)
	defer stop()
	m.Run()
}

// tab is an open report.
type tab struct {
	*browsertest.Tab
	t   testing.TB
	ctx context.Context

	mu       sync.Mutex
	requests []string
}

func open(tb testing.TB, plan *v1alpha1.RoutingPlan, options html.Options) *tab {
	tb.Helper()
	return openDay(tb, resulttest.Day(tb, plan), options, "")
}

// openDay takes the part of the address after the #.
func openDay(tb testing.TB, day *result.Day, options html.Options, fragment string) *tab {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), "day.html")
	if err := os.WriteFile(path, []byte(render(tb, day, options)), 0o600); err != nil {
		tb.Fatal(err)
	}
	b := &tab{t: tb}
	b.Tab = browsertest.Open(browser, tb, browsertest.Options{Listen: b.note})
	b.ctx = b.Context
	b.do(chromedp.EmulateViewport(1400, 900), chromedp.Navigate((&url.URL{Scheme: "file", Path: filepath.ToSlash(path), Fragment: fragment}).String()))
	return b
}

func (b *tab) note(event any) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if sent, ok := event.(*network.EventRequestWillBeSent); ok && !strings.HasSuffix(sent.Request.URL, "/day.html") && sent.Request.URL != "data:," {
		b.requests = append(b.requests, sent.Request.URL)
	}
}

func (b *tab) fetched() []string {
	b.mu.Lock()
	defer b.mu.Unlock()
	return slices.Clone(b.requests)
}

// do runs the steps, and returns once their effect is drawn.
func (b *tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	b.Do(steps...)
	eval[bool](b, `new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(() => done(true))))`)
}

// disableScripts loads the page again as a preview does. Nothing can wait for a frame after that.
func (b *tab) disableScripts() {
	b.t.Helper()
	if _, err := cdp.Call(b.ctx, chromedp.FromContext(b.ctx).Target, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true}); err != nil {
		b.t.Fatal(err)
	}
	if err := chromedp.Do(b.ctx, chromedp.Reload()); err != nil {
		b.t.Fatal(err)
	}
}

func eval[T any](b *tab, expression string) T {
	b.t.Helper()
	return browsertest.Eval[T](b.Tab, expression)
}

func (b *tab) click(selector string) {
	b.t.Helper()
	b.do(chromedp.Click(chromedp.CSS(selector)))
}

func (b *tab) search(text string) {
	b.t.Helper()
	b.do(chromedp.KeyEvent("\x1b"), chromedp.SendKeys(chromedp.CSS("#search"), text))
}

// expect wants one visible element for each text, with that text in it.
func (b *tab) expect(selector string, want ...string) {
	b.t.Helper()
	if got := b.Texts(selector); !slices.EqualFunc(got, want, strings.Contains) {
		b.t.Errorf("%s shows %q, want %q", selector, got, want)
	}
}

// pixels counts the map's pixels that are near a colour.
func (b *tab) pixels(red, green, blue int) int {
	b.t.Helper()
	return eval[int](b, fmt.Sprintf(`{
		const { width, height } = page.map.canvas;
		const rgba = page.map.canvas.getContext("2d").getImageData(0, 0, width, height).data;
		let near = 0;
		for (let i = 0; i < rgba.length; i += 4) {
			if (rgba[i + 3] > 60 && [%d, %d, %d].every((value, k) => Math.abs(rgba[i + k] - value) < 8)) near++;
		}
		near;
	}`, red, green, blue))
}

// tripPixels counts those in the colour of a trip.
func (b *tab) tripPixels(trip int) int {
	b.t.Helper()
	var red, green, blue int
	if _, err := fmt.Sscanf(eval[string](b, fmt.Sprintf("page.scene.colourOf(%d)", trip)), "#%02x%02x%02x", &red, &green, &blue); err != nil {
		b.t.Fatal(err)
	}
	return b.pixels(red, green, blue)
}

// count counts elements, seen or not.
func (b *tab) count(selector string) int {
	b.t.Helper()
	return eval[int](b, fmt.Sprintf("document.querySelectorAll(%q).length", selector))
}

// position returns where a stop is in the window.
func (b *tab) position(stop int) (x, y float64) {
	b.t.Helper()
	at := eval[[2]float64](b, fmt.Sprintf(`{
		const [box, at] = [page.map.canvas.getBoundingClientRect(), page.map.view.toScreen(page.map.paths.stopPoints[%d])];
		[box.x + at.x, box.y + at.y];
	}`, stop))
	return at[0], at[1]
}
