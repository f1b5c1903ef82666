//go:build browser

package board_test

import (
	"slices"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/performance"
	"github.com/chromedp/chromedp"

	"github.com/atoll-routing/atoll/internal/board/boardtest"
	"github.com/atoll-routing/atoll/internal/render/browsertest"
)

// drawn resolves to the page's own time in milliseconds, once the next frame has been painted.
const drawn = `new Promise((done) => requestAnimationFrame(() => setTimeout(() => done(performance.now()))))`

// busy returns the milliseconds of CPU that the page's main thread has used, which other programs do not lengthen.
func (b tab) busy() float64 {
	found, err := cdp.Call(b.Context, chromedp.FromContext(b.Context).Target, performance.GetMetrics, struct{}{})
	boardtest.Must(b.T, err)
	return 1000 * found.Metrics[slices.IndexFunc(found.Metrics, func(m *performance.Metric) bool { return m.Name == "ThreadTime" })].Value
}

// BenchmarkPageOn3020Stores opens the day, and types into its search box and into a form of its fleet. It reports medians.
func BenchmarkPageOn3020Stores(b *testing.B) {
	first, _ := workingDay(b, 3020)
	first.close()
	server := open(b, first.dir, withPage)
	samples := map[string][]float64{}
	for b.Loop() {
		page := signIn(b, server)
		_, err := cdp.Call(page.Context, chromedp.FromContext(page.Context).Target, performance.Enable, performance.EnableParams{})
		boardtest.Must(b, err)
		measure := func(name string, act func(), elapsed string) {
			before := page.busy()
			act()
			samples["ms/"+name] = append(samples["ms/"+name], browsertest.Eval[float64](page.Tab, elapsed))
			samples["cpu-ms/"+name] = append(samples["cpu-ms/"+name], page.busy()-before)
		}
		press := func(name, keys string) {
			page.Until(`addEventListener("keydown", (event) => (window.lastKey = event.timeStamp, window.lag = ` + drawn + `.then((now) => now - event.timeStamp)), true) ?? true`)
			for _, key := range keys {
				measure(name, func() { page.Do(chromedp.KeyEvent(string(key))) }, "lag")
			}
		}
		measure("opening", func() {
			page.Do(chromedp.Navigate(server.URL + "/?day=monday"))
			page.Middle("#rows .service")
		}, drawn)
		page.Click("#search")
		press("search-key", "sao paulo 12")
		measure("search", func() {
			page.Do(chromedp.KeyEvent("\x1bcampinas"))
			page.Until(`[...document.querySelectorAll(".call.picked")].some((call) => call.textContent.includes("Campinas"))`)
		}, `lag.then(() => `+drawn+`).then((now) => now - lastKey)`)
		page.Click("#setup", `[name="spec.unit"]`)
		press("form-key", " of goods")
		page.Click("#cancel")
		page.Middle("#rows .service")
	}
	for unit, values := range samples {
		slices.Sort(values)
		b.ReportMetric(values[len(values)/2], unit)
	}
}
