//go:build browser

package html_test

import (
	"bytes"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/atoll-routing/atoll/internal/render/html"
	"github.com/atoll-routing/atoll/internal/result"
	"github.com/atoll-routing/atoll/internal/result/resulttest"
	"github.com/atoll-routing/atoll/solver/problem"
)

// print presses a button, and returns the words of each page of the PDF.
func (b *tab) print(button string) (pages []string) {
	b.t.Helper()
	eval[bool](b, "window.print = () => {}; true")
	b.click(button)
	pdf, err := chromedp.Run(b.ctx, chromedp.PrintToPDF())
	if err != nil {
		b.t.Fatal(err)
	}
	reader := exec.CommandContext(b.ctx, "pdftotext", "-raw", "-", "-")
	reader.Stdin = bytes.NewReader(pdf)
	text, err := reader.Output()
	if err != nil {
		b.t.Fatalf("these tests need pdftotext, of poppler-utils: %v", err)
	}
	for page := range strings.SplitSeq(strings.TrimSuffix(string(text), "\f"), "\f") {
		pages = append(pages, strings.Join(strings.Fields(page), " "))
	}
	return pages
}

func TestEachPaperHasItsOwnPagesAndNoPrice(t *testing.T) {
	b := openDay(t, working(t), html.Options{}, "")
	const truck, van = "truck-01 working", "van-01 working"
	for _, c := range []struct {
		search, button string
		pages          []string
	}{
		{"", "#sheets .print", []string{truck, van}},
		{"", "#loading .print", []string{"Load T001", "Load T002", "Load T003"}},
		{"truck-01", "#print", []string{truck, "Load T001", "Load T003"}},
		{"truck-01", "#sheets .print", []string{truck}},
		{"T003", "#loading .print", []string{"Load T003"}},
		{"Campinas", "#print", []string{truck, "Load T001"}},
	} {
		b.search(c.search)
		pages := b.print(c.button)
		if !slices.EqualFunc(pages, c.pages, strings.Contains) {
			t.Errorf("%s with %q prints %q, want %q", c.button, c.search, pages, c.pages)
		}
		for _, page := range pages {
			if strings.Contains(page, "Cost") || strings.Contains(page, "780") || !strings.Contains(page, "Page 1") {
				t.Errorf("%s with %q prints a price, or no first page: %s", c.button, c.search, page)
			}
		}
	}

	b.search("")
	pages := b.print("#print")
	summary := len(pages) - 5
	if summary < 1 || !strings.Contains(pages[0], "780.00") || !strings.Contains(pages[summary], truck) || strings.Contains(pages[summary], "Cost") {
		t.Errorf("the whole day prints %q, want a summary apart from five papers", pages)
	}
}

// nightShifts has a truck for each number of calls up to so many, so that some sheet ends at every height of a page.
func nightShifts(tb testing.TB, trucks int) *result.Day {
	tb.Helper()
	day := resulttest.Day(tb, resulttest.Large(tb, trucks))
	day.Date = "2026-03-16"
	for i := range day.Trips {
		trip := &day.Trips[i]
		day.Stops[i].Name = longName
		trip.Vehicle, trip.Visits = fmt.Sprintf("%s-%02d", longTruck, i+1), nil
		trip.Loading, trip.Departure, trip.Return = 23*3600, 23*3600, 30*3600
		for stop := range i + 1 {
			at := trip.Departure + 600*problem.Seconds(stop+1)
			trip.Visits = append(trip.Visits, result.Visit{Stop: stop, Parts: []result.Part{{Order: stop, Quantity: 1}}, Quantity: 1, Arrival: at, Start: at, Departure: at})
		}
		day.Vehicles = append(day.Vehicles, result.Vehicle{Name: trip.Vehicle, Trips: []int{i}})
	}
	return day
}

func TestEveryPageOfANightSheetSaysWhoseItIs(t *testing.T) {
	const trucks = 20
	b := openDay(t, nightShifts(t, trucks), html.Options{Language: portuguese(t)}, "")
	truck, number, longest := 1, 0, 0
	for _, page := range b.print("#sheets .print") {
		number++
		for _, want := range []string{
			fmt.Sprintf("%s-%02d", longTruck, truck), "segunda-feira, 16 de março de 2026", "+1 é terça-feira, 17 de março de 2026",
			fmt.Sprint("Página ", number), "Supermercado",
		} {
			if !strings.Contains(page, want) {
				t.Fatalf("a page lacks %q: %s", want, page)
			}
		}
		if strings.Contains(page, "Assinatura") {
			truck, number, longest = truck+1, 0, max(longest, number)
		}
	}
	if truck != trucks+1 || longest < 3 {
		t.Errorf("%d sheets end with a signature, and the longest has %d pages", truck-1, longest)
	}
}
