//go:build browser

package html_test

import (
	"strings"
	"testing"

	"github.com/atoll-routing/atoll/internal/render/html"
	"github.com/atoll-routing/atoll/internal/result/resulttest"
)

func TestAStoreShowsEachOfItsOrders(t *testing.T) {
	b := open(t, resulttest.Orders(t), html.Options{})
	b.expect("#totals .bad", "2 orders at 1 store")
	b.expect("#unserved tbody tr", "001 Campinas PO3 frozen 1 of 1", "001 Campinas PO4 frozen 1 of 1")
	b.expect("#skipped tbody tr", "001 Campinas PO5 dry 3 of 3 5.00")
	b.expect("#splits tbody tr", "001 Campinas PO1 dry 12 4 on T001 8 on T002")
	b.expect("#costs tbody tr", "001 Campinas PO1", "002 São Paulo")

	b.search("PO2")
	b.expect("#details .orders tbody tr",
		"PO1 dry 6,000 kg · Priority 1 12 4 on T001 8 on T002", "PO2 chilled Window 10:00–17:00 · never split", "pickup 6 on T001",
		"1 unserved Window unreachable", "1 unserved Window unreachable", "skip cost 5.00 3 Skipped: too dear")
	b.search("T001")
	b.expect("#details .facts", "Fullest by kg (90%)")
	b.expect("#details tbody tr", "1 001 Campinas PO1 dry 4 of 12", "2 002 São Paulo 2", "3 001 Campinas PO2 chilled 2 RT7 dry pickup 6")
}

func TestPrintedPapersSayHowMuchOfWhichOrder(t *testing.T) {
	b := open(t, resulttest.Orders(t), html.Options{})
	b.search("truck-01")
	pages := b.print("#print")
	wanted := [][]string{
		{
			"PO1 dry 4 · 2,000 kg · Part of an order of 12; also on T002", "Call 1 of 2 here", "Call 2 of 2 here",
			"PO2 chilled 2 · Window 10:00–17:00", "RT7 dry pickup 6 · 7,200 kg", "PO1 dry 8 · 4,000 kg",
		},
		{"Load T001", "1st 3 001 Campinas PO2 chilled 2", "2nd 2 002 São Paulo 2", "3rd 1 001 Campinas PO1 dry 2,000 kg", "chilled 2 dry 4"},
		{"Load T002", "PO1 dry 4,000 kg", "dry 8"},
	}
	if len(pages) != len(wanted) {
		t.Fatalf("got the pages %q", pages)
	}
	for i, page := range pages {
		for _, want := range wanted[i] {
			if !strings.Contains(page, want) {
				t.Errorf("page %d lacks %q: %s", i+1, want, page)
			}
		}
		if strings.Contains(page, "PO3") || i > 0 && strings.Contains(page, "RT7") {
			t.Errorf("page %d has an order that is not loaded: %s", i+1, page)
		}
	}
}
