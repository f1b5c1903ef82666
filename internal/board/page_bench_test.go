//go:build browser

package board_test

import (
	"slices"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/atoll-routing/atoll/internal/render/browsertest"
)

// drawn resolves to the page's own time in milliseconds, once the next frame has been painted.
const drawn = `new Promise((done) => requestAnimationFrame(() => setTimeout(() => done(performance.now()))))`

func reportTimes(b *testing.B, name string, times []float64) {
	slices.Sort(times)
	b.ReportMetric(times[len(times)/2], "ms/"+name)
	b.ReportMetric(times[len(times)-1], "ms/worst-"+name)
}

// BenchmarkPageOn3020Stores opens the day, and types into its search box and into a form of its fleet.
func BenchmarkPageOn3020Stores(b *testing.B) {
	first, _ := workingDay(b, 3020)
	first.close()
	server := open(b, first.dir, withPage)
	page := signIn(b, server)
	var opening, searching, typing []float64
	press := func(keys string) (times []float64) {
		page.Until(`addEventListener("keydown", (event) => (window.lag = ` + drawn + `.then((now) => now - event.timeStamp)), true) ?? true`)
		for _, key := range keys {
			page.Do(chromedp.KeyEvent(string(key)))
			times = append(times, browsertest.Eval[float64](page.Tab, "lag"))
		}
		return times
	}
	for b.Loop() {
		page.Do(chromedp.Navigate(server.URL + "/?day=monday"))
		page.Middle("#rows .service")
		opening = append(opening, browsertest.Eval[float64](page.Tab, drawn))
		page.Click("#search")
		searching = append(searching, press("sao paulo 12")...)
		page.Click("#setup", `[name="spec.unit"]`)
		typing = append(typing, press(" of goods")...)
		page.Click("#cancel")
		page.Middle("#rows .service")
	}
	reportTimes(b, "opening", opening)
	reportTimes(b, "search-key", searching)
	reportTimes(b, "form-key", typing)
}
