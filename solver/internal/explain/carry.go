package explain

import (
	"cmp"
	"fmt"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/words"
)

// overLimit returns the first measure in which a quantity of the stop's order is too much for the
// vehicle type, or none.
func (e *explainer) overLimit(o order, vehicle int, quantity int64) int {
	s, limits := o.Stop, e.p.Types[vehicle].Limits
	for measure := range min(len(s.Loads), len(limits)) {
		if solution.IsOver(s.LoadOf(measure, quantity, 0), limits[measure]) {
			return measure
		}
	}
	return none
}

func (e *explainer) hasRoomFor(o order, vehicle int, quantity int64) bool {
	return quantity <= e.p.Types[vehicle].Capacity && e.overLimit(o, vehicle, quantity) == none
}

// carries reports whether the type may call at the stop, and holds its smallest delivery.
func (e *explainer) carries(o order, vehicle int) bool {
	return e.accepts(o.stop, vehicle) && e.hasRoomFor(o, vehicle, o.LeastDelivery())
}

// accepts is Problem.Accepts, in a time that does not grow with the tariff.
func (e *explainer) accepts(stop, vehicle int) bool {
	return e.admits(stop, vehicle) && e.p.Types[vehicle].CarriesCategory(e.p.Stops[stop].Category)
}

// admits reports whether the stop takes the type, and the type's tariff reaches it.
func (e *explainer) admits(stop, vehicle int) bool {
	s, zones := &e.p.Stops[stop], e.zones[vehicle]
	return !s.Closed && (zones[s.Zone] || len(zones) == 0) && (len(s.Types) == 0 || slices.Contains(s.Types, vehicle))
}

// fullLoad returns the most that a trip of its own brings the stop, or 0.
func (e *explainer) fullLoad(o order, vehicle int) int64 {
	direct := e.directWay(o, vehicle)
	return e.mostOf(o, vehicle, func(quantity int64) bool { return e.obstacle(o, vehicle, direct, quantity).kind == unhindered })
}

// mostOf returns the largest delivery that the type holds and has the time for, or 0.
func (e *explainer) mostOf(o order, vehicle int, hasTime func(quantity int64) bool) int64 {
	fits := func(quantity int64) bool { return e.hasRoomFor(o, vehicle, quantity) && hasTime(quantity) }
	least, most := o.LeastDelivery(), e.p.Types[vehicle].Capacity
	switch {
	case !fits(least):
		return 0
	case fits(most):
		return most
	}
	return least + int64(sort.Search(int(most-least), func(i int) bool { return !fits(least + 1 + int64(i)) }))
}

// noVehicleType explains a stop that no type carries.
func (e *explainer) noVehicleType(o order) cause {
	s := o.Stop
	var accepted []int
	var admitted []string
	for vehicle := range e.p.Types {
		if e.accepts(o.stop, vehicle) {
			accepted = append(accepted, vehicle)
		} else if e.admits(o.stop, vehicle) {
			admitted = append(admitted, e.p.Types[vehicle].Name)
		}
	}
	switch {
	case len(accepted) > 0:
		c := e.tooSmall(o, accepted)
		if c.reason == NoVehicleType {
			c.message += "; a smaller quantityStep would split the order more finely"
		}
		return c
	case len(admitted) > 0:
		return because(NoVehicleType, "no vehicle type that can serve it carries %s; add that to the carries of %s", s.Category, listText(admitted))
	case len(e.p.Types) == 0:
		return because(NoVehicleType, "the plan has no vehicle types")
	case s.Zone == "":
		return because(NoVehicleType, "it has no zone, and every vehicle type that it accepts is priced by zone")
	}
	return because(NoVehicleType, "no vehicle type that it accepts has a price for zone %s", s.Zone)
}

// tooSmall explains why none of the types holds the stop's smallest delivery.
func (e *explainer) tooSmall(o order, types []int) cause {
	s := o.Stop
	reason, what, quantity := NoVehicleType, "even one quantity step", int64(1)
	if slices.ContainsFunc(types, func(vehicle int) bool { return e.hasRoomFor(o, vehicle, 1) }) {
		if reason, what, quantity = MinDeliveryTooHigh, "the least that minDelivery allows", s.LeastDelivery(); s.Whole {
			reason, what = WholeOrderTooLarge, "all of an order that is whole"
		}
	}
	c := because(reason, "no vehicle type that can serve it holds %s", what)
	types = slices.DeleteFunc(types, func(vehicle int) bool { return e.p.Types[vehicle].Capacity < quantity })
	if len(types) == 0 {
		return c
	}
	heldShare := func(vehicle int) float64 {
		measure := e.overLimit(o, vehicle, quantity)
		return e.p.Types[vehicle].Limits[measure] / s.LoadOf(measure, quantity, 0)
	}
	nearest := slices.MaxFunc(types, func(a, b int) int { return cmp.Compare(heldShare(a), heldShare(b)) })
	t, measure := &e.p.Types[nearest], e.overLimit(o, nearest, quantity)
	return because(reason, "%s: that takes %s %s, and the limit of %s is %s", c.message,
		loadText(s.LoadOf(measure, quantity, 0), t.Limits[measure]), e.p.Measures[measure], t.Name, words.Number(t.Limits[measure]))
}

// loadText rounds a load to three decimals, unless that would hide that it is over the limit.
func loadText(load, limit float64) string {
	if rounded, _ := strconv.ParseFloat(strconv.FormatFloat(load, 'f', 3, 64), 64); rounded > limit {
		load = rounded
	}
	return words.Number(load)
}

func listText(items []string) string {
	const shown = 4
	if len(items) > shown+1 {
		items = append(items[:shown:shown], fmt.Sprintf("%d other types", len(items)-shown))
	}
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " or " + items[last]
}
