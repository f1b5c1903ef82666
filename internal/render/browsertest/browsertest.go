// Package browsertest drives pages in Chromium, as a person would.
package browsertest

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	cdplog "github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

const (
	// patience is for a machine under load: a healthy test takes a second.
	patience = 3 * time.Minute
	// longestWait is the same for one thing to show.
	longestWait = 40 * time.Second
)

// Start returns a Chromium that resolves no name, and so reaches only 127.0.0.1 and some other addresses.
func Start(addresses []string, more ...chromedp.ExecAllocatorOption) (browser context.Context, stop func()) {
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.DisableGPU, chromedp.WSURLReadTimeout(patience),
		chromedp.Flag("disable-quic", true),
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("accept-lang", "en"),
		chromedp.Flag("host-resolver-rules", strings.Join(append([]string{"MAP * ~NOTFOUND", "127.0.0.1"}, addresses...), ", EXCLUDE ")),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0))
	allocator, stopAllocator := chromedp.NewExecAllocator(context.Background(), append(options, more...)...)
	browser, stopBrowser := chromedp.NewContext(allocator)
	if err := chromedp.Do(browser); err != nil {
		panic(fmt.Errorf("these tests need Chromium or Chrome on the PATH: %w", err))
	}
	return browser, func() {
		stopBrowser()
		stopAllocator()
	}
}

// Tab is an open page. It fails its test if the page throws or breaks its own security policy.
type Tab struct {
	T       testing.TB
	Context context.Context
}

// Options change a Tab.
type Options struct {
	// Refusable lets the page's requests fail.
	Refusable bool
	// Listen, if set, gets every event of the browser's protocol.
	Listen func(event any)
}

// Open returns an empty tab, which closes with its test.
func Open(browser context.Context, tb testing.TB, options Options) *Tab {
	var mu sync.Mutex
	var problems []string
	ctx, closeTab := chromedp.NewContext(browser, chromedp.WithListener(func(event any) {
		mu.Lock()
		defer mu.Unlock()
		switch event := event.(type) {
		case *runtime.EventExceptionThrown:
			problems = append(problems, event.ExceptionDetails.Exception.Description)
		case *cdplog.EventEntryAdded:
			if event.Entry.Level == "error" && (!options.Refusable || event.Entry.Source != "network") {
				problems = append(problems, event.Entry.Text)
			}
		}
		if options.Listen != nil {
			options.Listen(event)
		}
	}))
	ctx, cancel := context.WithTimeout(ctx, patience)
	tb.Cleanup(func() {
		closeTab()
		cancel()
		mu.Lock()
		defer mu.Unlock()
		for _, problem := range problems {
			tb.Error("the page reports:", problem)
		}
	})
	return &Tab{T: tb, Context: ctx}
}

// Do runs some steps.
func (b *Tab) Do(steps ...chromedp.Action[chromedp.Void]) {
	b.T.Helper()
	if err := chromedp.Do(b.Context, steps...); err != nil {
		b.T.Fatal(err)
	}
}

// Eval returns the value of an expression, or of its promise.
func Eval[T any](b *Tab, expression string) T {
	b.T.Helper()
	value, err := chromedp.Run(b.Context, chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
	if err != nil {
		b.T.Fatalf("%s: %v", expression, err)
	}
	return value
}

// poll evaluates an expression until its value will do. It fails meanwhile whenever the page is being replaced.
func poll[T any](b *Tab, expression string, willDo func(T) bool) (value T, ok bool) {
	for end := time.Now().Add(longestWait); time.Now().Before(end); time.Sleep(20 * time.Millisecond) {
		var err error
		if value, err = chromedp.Run(b.Context, chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise)); err == nil && willDo(value) {
			return value, true
		}
	}
	return value, false
}

// Until waits for an expression to be true.
func (b *Tab) Until(expression string) {
	b.T.Helper()
	if _, ok := poll(b, expression, func(holds bool) bool { return holds }); !ok {
		b.T.Fatalf("waited in vain for %s; the page shows %.2000q", expression, b.Texts("body"))
	}
}

func visible(selector string) string {
	return fmt.Sprintf(`[...document.querySelectorAll(%q)].filter((e) => e.checkVisibility())`, selector)
}

func textsOf(selector string) string {
	return visible(selector) + `.map((e) => e.innerText.replace(/\s+/g, " ").trim())`
}

// Texts returns what a reader sees of each element, on one line.
func (b *Tab) Texts(selector string) []string {
	b.T.Helper()
	return Eval[[]string](b, textsOf(selector))
}

// Await waits for one visible element for each text, with that text in it.
func (b *Tab) Await(selector string, want ...string) {
	b.T.Helper()
	if got, ok := poll(b, textsOf(selector), func(got []string) bool { return slices.EqualFunc(got, want, strings.Contains) }); !ok {
		b.T.Fatalf("%s shows %q, want %q; the page shows %.2000q", selector, got, want, b.Texts("body"))
	}
}

// Middle waits for the first such element to be usable, and returns where it is once it is in view.
func (b *Tab) Middle(selector string) (x, y float64) {
	b.T.Helper()
	at, ok := poll(b, visible(selector)+`.slice(0, 1).filter((e) => !e.disabled).flatMap((e) => {
		const middle = ({ x, y, width, height } = e.getBoundingClientRect()) => [x + width / 2, y + height / 2];
		if (!e.parentElement.contains(document.elementFromPoint(...middle()))) e.scrollIntoView({ block: "center", inline: "center" });
		return middle();
	})`, func(at []float64) bool { return len(at) > 0 })
	if !ok {
		b.T.Fatalf("there is no %s to use; the page shows %.2000q", selector, b.Texts("body"))
	}
	return at[0], at[1]
}

// Click clicks each element in turn.
func (b *Tab) Click(selectors ...string) {
	b.T.Helper()
	for _, selector := range selectors {
		b.Do(chromedp.MouseClickXY(b.Middle(selector)))
	}
}
