package result_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/result"
	"github.com/atoll-routing/atoll/internal/result/resulttest"
)

func TestByStoreJoinsTheStopsOfASite(t *testing.T) {
	day := resulttest.Day(t, resulttest.Working(t))
	chilled := &day.Stops[1]
	chilled.Phone, chilled.Windows = "555-0199", []result.Window{{Start: 3600}}
	stores := day.ByStore()

	if store := stores.Stops[0]; len(stores.Stops) != 5 || store.ID != "campinas" || store.Demand != 8 || store.Docks != 1 || store.Windows != nil {
		t.Errorf("of %d stores, the first is %+v", len(stores.Stops), store)
	}
	order := result.Order{ID: "001-chilled", Listed: true, Demand: 2, Category: "chilled", Windows: chilled.Windows, Own: &result.OwnText{Phone: "555-0199"}}
	if diff := cmp.Diff(order, stores.Orders[1]); diff != "" {
		t.Errorf("the chilled order differs (-want +got):\n%s", diff)
	}
	call := result.Visit{Parts: []result.Part{{Quantity: 6}, {Order: 1, Quantity: 2}}, Quantity: 8, Arrival: 27000, Start: 27000, Departure: 28800}
	if diff := cmp.Diff(call, stores.Trips[0].Visits[0]); diff != "" {
		t.Errorf("the call differs (-want +got):\n%s", diff)
	}
	if got := stores.Stops[stores.Unserved[0].Stop].Name; got != "Santos" || len(day.Trips[0].Visits) != 3 || day.Orders[1].Stop != 1 {
		t.Errorf("the unserved store is %q, or the day itself has changed", got)
	}
}

func TestByStoreKeepsApartWhatADriverMustTellApart(t *testing.T) {
	for name, edit := range map[string]func(*result.Day){
		"a wait":         func(day *result.Day) { day.Trips[0].Visits[1].Start++ },
		"a distant stop": func(day *result.Day) { day.Stops[1].Location = &v1alpha1.Location{Lat: -22, Lon: -47} },
	} {
		day := resulttest.Day(t, resulttest.Working(t))
		if edit(day); len(day.ByStore().Trips[0].Visits) != 3 {
			t.Errorf("%s is part of the call before it", name)
		}
	}
}

func TestRoutesAloneHaveOrders(t *testing.T) {
	day, err := result.Routes(resulttest.Orders(t))
	if err != nil {
		t.Fatal(err)
	}
	want := []result.Order{
		{ID: "PO1", Listed: true, Demand: 12}, {ID: "002", Stop: 1, Demand: 2}, {ID: "PO2", Listed: true, Demand: 2}, {ID: "RT7", Listed: true, Pickup: 6},
		{ID: "PO3", Listed: true, Demand: 1}, {ID: "PO4", Listed: true, Demand: 1}, {ID: "PO5", Listed: true, Demand: 3},
	}
	if diff := cmp.Diff(want, day.Orders); diff != "" || day.Stops[0].Demand != 19 {
		t.Errorf("the store orders %v, and the orders differ (-want +got):\n%s", day.Stops[0].Demand, diff)
	}
}
