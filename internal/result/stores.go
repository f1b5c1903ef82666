package result

import (
	"reflect"
	"slices"

	"github.com/atoll-routing/atoll/internal/plan"
)

// ByStore returns the day as people see it. The stops of a site are one store, which has the site's
// name for an id and their orders, and visits in a row there are one call. Orders keep their indices.
func (d *Day) ByStore() *Day {
	joined := *d
	joined.Stops, joined.Orders = []Stop{}, slices.Clone(d.Orders)
	storeOf := make([]int, len(d.Stops))
	for store, stops := range d.doors() {
		joined.Stops = append(joined.Stops, d.store(stops, joined.Orders))
		for _, stop := range stops {
			storeOf[stop] = store
		}
	}
	for i := range joined.Orders {
		order := &joined.Orders[i]
		if order.Stop = storeOf[order.Stop]; order.From != nil {
			order.From = new(storeOf[*order.From])
		}
	}
	joined.Trips = slices.Clone(d.Trips)
	for i := range joined.Trips {
		joined.Trips[i].Visits = d.Trips[i].calls(storeOf)
	}
	joined.Unserved, joined.Skipped = slices.Clone(d.Unserved), slices.Clone(d.Skipped)
	for _, list := range [][]Unserved{joined.Unserved, joined.Skipped} {
		for i := range list {
			list[i].Stop = storeOf[list[i].Stop]
		}
	}
	return &joined
}

// doors groups the stops by site. One that lies far from the first of its site stands alone, so that
// no driver is sent to the wrong place.
func (d *Day) doors() (doors [][]int) {
	sites := map[string]int{}
	for i, stop := range d.Stops {
		door, known := sites[stop.Site]
		if known && plan.OneDoor(stop.Location, d.Stops[doors[door][0]].Location) {
			doors[door] = append(doors[door], i)
			continue
		}
		if !known && stop.Site != "" {
			sites[stop.Site] = len(doors)
		}
		doors = append(doors, []int{i})
	}
	return doors
}

// store joins the stops of one door, and leaves with their orders what they do not share.
func (d *Day) store(stops []int, orders []Order) Stop {
	store := d.Stops[stops[0]]
	if len(stops) == 1 {
		store.References = d.OtherReferences(&store)
		return store
	}
	store.ID, store.Orders, store.Demand, store.Pickup, store.References = store.Site, nil, 0, 0, nil
	if slices.ContainsFunc(stops, func(i int) bool { return !reflect.DeepEqual(d.Stops[i].Windows, store.Windows) }) {
		store.Windows = nil
	}
	for _, i := range stops {
		stop := &d.Stops[i]
		store.Orders, store.Demand, store.Pickup = append(store.Orders, stop.Orders...), Sum(store.Demand, stop.Demand), Sum(store.Pickup, stop.Pickup)
		if stop.Docks > 0 && (store.Docks == 0 || stop.Docks < store.Docks) {
			store.Docks = stop.Docks
		}
		own := &OwnText{
			Name: beyond(&store.Name, stop.Name), Address: beyond(&store.Address, stop.Address),
			Phone: beyond(&store.Phone, stop.Phone), Notes: beyond(&store.Notes, stop.Notes), References: d.OtherReferences(stop),
		}
		for _, k := range stop.Orders {
			if orders[k].Listed, orders[k].Own = true, own; store.Windows == nil {
				orders[k].Windows = Overlap(stop.Windows, orders[k].Windows)
			}
		}
	}
	return store
}

// OtherReferences leaves out the numbers that the ids of a stop's listed orders begin with. Each
// belongs with its own order, which may be on another truck.
func (d *Day) OtherReferences(stop *Stop) []string {
	numbers := map[string]bool{}
	for _, i := range stop.Orders {
		order := &d.Orders[i]
		for at, letter := range order.ID + "-" {
			if order.Listed && (letter == '-' || letter == '~') {
				numbers[order.ID[:at]] = true
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(stop.References), func(number string) bool { return numbers[number] })
}

// beyond returns a stop's text if its store has another. A store with none takes it.
func beyond(store *string, text string) string {
	if *store == "" {
		*store = text
	}
	if text == *store {
		return ""
	}
	return text
}

// Overlap returns the times that two lists of windows share. An empty list is any time.
func Overlap(a, b []Window) (both []Window) {
	if len(a) == 0 || len(b) == 0 {
		return slices.Concat(a, b)
	}
	for _, w := range a {
		for _, other := range b {
			shared := Window{Start: max(w.Start, other.Start), End: w.End}
			if w.End == nil || other.End != nil && *other.End < *w.End {
				shared.End = other.End
			}
			if shared.End == nil || shared.Start <= *shared.End {
				both = append(both, shared)
			}
		}
	}
	return both
}

// calls joins each visit to the one before, if that is to another stop of its store and nothing comes between them.
func (t *Trip) calls(storeOf []int) []Visit {
	calls := make([]Visit, 0, len(t.Visits))
	for i, visit := range t.Visits {
		store := storeOf[visit.Stop]
		if last := len(calls) - 1; last >= 0 && calls[last].Stop == store && t.Visits[i-1].Stop != visit.Stop && calls[last].Departure == visit.Start {
			call := &calls[last]
			call.Parts, call.Departure = append(call.Parts, visit.Parts...), visit.Departure
			call.Quantity, call.Pickup = Sum(call.Quantity, visit.Quantity), Sum(call.Pickup, visit.Pickup)
			call.Late = max(call.Late, visit.Late)
			continue
		}
		visit.Stop, visit.Parts = store, slices.Clone(visit.Parts)
		calls = append(calls, visit)
	}
	return calls
}
