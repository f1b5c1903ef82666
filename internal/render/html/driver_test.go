package html_test

import (
	"strings"
	"testing"

	"github.com/atoll-routing/atoll/internal/render/html"
	"github.com/atoll-routing/atoll/internal/result/resulttest"
)

func TestDriverDayHoldsOneVehicleAndNoPrice(t *testing.T) {
	day := resulttest.Day(t, resulttest.Working(t))
	for _, name := range []string{"truck-01", "T003"} {
		own, err := html.DriverDay(day, name)
		if err != nil {
			t.Fatal(err)
		}
		if len(own.Trips) != 2 || own.Stops[own.Trips[1].Visits[0].Stop].ID != "003" {
			t.Errorf("%s has the trips %+v", name, own.Trips)
		}
		page := render(t, own, html.Options{Driver: true})
		for _, private := range []string{"van-01", "Roque", "Santos", `"cost":240`, `"cost":780`, "is not read"} {
			if strings.Contains(page, private) || !strings.Contains(render(t, day, html.Options{}), private) {
				t.Errorf("%s should be in the whole day's page, and not in that of %s", private, name)
			}
		}
	}
	if _, err := html.DriverDay(day, "truck-1"); err == nil || !strings.Contains(err.Error(), `such as "truck-01"`) {
		t.Errorf("got %v, want an error with an example", err)
	}
}

func TestDriverDayHoldsNoOtherOrderOfItsStores(t *testing.T) {
	p := resulttest.Orders(t)
	p.Spec.Stops[0].References = []string{"PO1", "PO3", "GATE-9"}
	own, err := html.DriverDay(resulttest.Day(t, p), "truck-01")
	if err != nil {
		t.Fatal(err)
	}
	page := render(t, own, html.Options{Driver: true})
	for text, want := range map[string]bool{"PO1": true, "RT7": true, "References GATE-9": true, `"PO3"`: false, `"PO5"`: false, `"skipCost"`: false} {
		if strings.Contains(page, text) != want {
			t.Errorf("that the page has %s is %t", text, !want)
		}
	}
}
