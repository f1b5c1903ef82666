package html_test

import (
	"encoding/json"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-routing/atoll/internal/render/html"
	"github.com/atoll-routing/atoll/internal/result"
	"github.com/atoll-routing/atoll/internal/result/resulttest"
)

func render(tb testing.TB, day *result.Day, options html.Options) string {
	tb.Helper()
	var page strings.Builder
	if err := html.Write(&page, day, options); err != nil {
		tb.Fatal(err)
	}
	return page.String()
}

func TestPageHoldsTheDayAsData(t *testing.T) {
	day := resulttest.Day(t, resulttest.Small(t))
	day.Name = resulttest.Awkward
	page := render(t, day, html.Options{})

	if strings.Contains(page, "<img") {
		t.Error("a name became markup")
	}
	var got struct{ Day *result.Day }
	data := regexp.MustCompile(`<script id="day-data"[^>]*>(.*?)</script>`).FindStringSubmatch(page)[1]
	if err := json.Unmarshal([]byte(data), &got); err != nil {
		t.Fatal(err)
	}
	day.Spec = nil
	if diff := cmp.Diff(day, got.Day); diff != "" {
		t.Errorf("the page's data differs (-want +got):\n%s", diff)
	}
}

func TestNewTilesRefuses(t *testing.T) {
	for address, want := range map[string]string{
		"tiles.example.com/{z}/{x}/{y}.png":                 "must be an address",
		"ftp://tiles.example.com/{z}/{x}/{y}.png":           "must be an address",
		"https://{s}.example.com/{z}/{x}/{y}.png":           "on one host",
		"https://example.com;script-src/{z}/{x}/{y}.png":    "on one host",
		"https://me:word@tiles.example.com/{z}/{x}/{y}.png": "password",
		"https://tiles.example.com/{z}/{x}.png":             "lacks {y}",
	} {
		if _, err := html.NewTiles(address, ""); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("NewTiles(%q) = %v, want an error with %q", address, err, want)
		}
	}
}

func BenchmarkWrite(b *testing.B) {
	for _, trips := range []int{2000, 20_000} {
		b.Run(strconv.Itoa(trips), func(b *testing.B) {
			day := resulttest.Day(b, resulttest.Large(b, trips))
			for b.Loop() {
				b.ReportMetric(float64(len(render(b, day, html.Options{})))/1e6, "MB")
			}
		})
	}
}
