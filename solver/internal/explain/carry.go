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

// mayMove reports whether the type has a vehicle that the order allows, and can load it or collect it.
func (e *explainer) mayMove(o order, vehicle int) bool {
	if from, isTransfer := e.origin(o); isTransfer && (!e.accepts(from.stop, vehicle) || e.p.Types[vehicle].DeliverFirst) {
		return false
	}
	return o.hasVehicleOf(vehicle) && len(e.viewsOf(o, vehicle)) > 0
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
func (e *explainer) fullLoad(o order, vehicle int) (most int64) {
	from, isTransfer := e.origin(o)
	if isTransfer && e.transferFault(o, vehicle) != nil {
		return 0
	}
	for _, view := range e.viewsOf(o, vehicle) {
		// A transfer comes by way of its origin, which the direct way to its stop does not bound.
		way := view.directWay(o, vehicle)
		if isTransfer {
			out := view.directWay(from, vehicle)
			out.back, out.legBack, out.metres, out.drive = 0, 0, 0, 0
			if view.obstacle(from, vehicle, out, o.LeastDelivery()).kind != unhindered {
				continue
			}
			way = view.wayThrough(from, o, vehicle)
		}
		most = max(most, e.mostOf(o, vehicle, func(quantity int64) bool { return view.obstacle(o, vehicle, way, quantity).kind == unhindered }))
	}
	return most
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
	from, isTransfer := e.origin(o)
	movers := slices.DeleteFunc(slices.Clone(accepted), func(vehicle int) bool { return !e.mayMove(o, vehicle) })
	switch {
	case len(movers) > 0:
		c := e.tooSmall(o, movers)
		if c.reason == NoVehicleType {
			c.message += "; a smaller quantityStep would split the order more finely"
		}
		return c
	case len(accepted) > 0 && !slices.ContainsFunc(accepted, o.hasVehicleOf):
		return because(NoVehicleType, "none of the vehicles that it names is of a type that can serve it")
	case len(accepted) > 0 && isTransfer:
		return because(NoVehicleType, "no vehicle type that can serve it can also collect it at stop %s before a delivery", from.ID)
	case len(accepted) > 0:
		return because(NoVehicleType, "no vehicle type that can serve it loads at a depot that holds its goods")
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
