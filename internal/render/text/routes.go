package text

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/solver/problem"
)

// RoutesOf returns a table of the routes in their order, and one of their sums by vehicle type. A
// route with no id is shown by its position.
func RoutesOf(list []v1alpha1.Route, spec *v1alpha1.ProblemSpec) string {
	return routes(list, newIndex(spec)) + "\n" + fleet(list)
}

// byVehicle puts the trips of each vehicle together, where its first one stands.
func byVehicle(routes []v1alpha1.Route) []v1alpha1.Route {
	var days [][]v1alpha1.Route
	dayOf := map[string]int{}
	for _, route := range routes {
		if _, known := dayOf[route.Vehicle]; !known || route.Vehicle == "" {
			dayOf[route.Vehicle], days = len(days), append(days, nil)
		}
		days[dayOf[route.Vehicle]] = append(days[dayOf[route.Vehicle]], route)
	}
	return slices.Concat(days...)
}

// routeTable lists routes, a row for each thing that the driver does.
type routeTable struct {
	Table
	spec     index
	measures []string
	collects bool
}

func routes(routes []v1alpha1.Route, spec index) string {
	t := routeTable{spec: spec, measures: measuresOf(routes), collects: slices.ContainsFunc(routes, collects)}
	t.Columns = []Column{
		{Title: "TRIP", Right: true}, {Title: "VEHICLE"}, {Title: "STOP"},
		{Title: "ARRIVE", Right: true}, {Title: "START", Right: true}, {Title: "LEAVE", Right: true}, {Title: "QUANTITY", Right: true},
	}
	if t.collects {
		t.Columns = append(t.Columns, Column{Title: "PICKUP", Right: true})
	}
	for _, name := range t.measures {
		t.Columns = append(t.Columns, Column{Title: Printable(name), Right: true})
	}
	t.Columns = append(t.Columns, Column{Title: "KM", Right: true}, Column{Title: "COST", Right: true})
	for i, route := range routes {
		t.addRoute(cmp.Or(route.ID, strconv.Itoa(i+1)), &route)
	}
	return t.String()
}

func (t *routeTable) addRoute(id string, route *v1alpha1.Route) {
	breaks := route.Breaks
	breaksBefore := func(time problem.Seconds) {
		for ; len(breaks) > 0 && plan.Seconds(breaks[0].Start) < time; breaks = breaks[1:] {
			t.Add("", "", "  (break)", "", minutes(breaks[0].Start), minutes(breaks[0].End))
		}
	}
	departure := plan.Seconds(route.Departure)
	breaksBefore(departure)
	if loading := t.spec.loading[route.Depot]; loading > 0 && loading <= departure {
		t.Add(id, vehicleLabel(route), "load at "+route.Depot, "", minutes(plan.Clock(departure-loading)), minutes(route.Departure))
	} else {
		t.Add(id, vehicleLabel(route), "from "+route.Depot, "", "", minutes(route.Departure))
	}
	for _, visit := range t.spec.calls(route.Visits) {
		breaksBefore(plan.Seconds(visit.Start))
		t.Add(append([]string{"", "", "  " + t.spec.label(visit.Stop), minutes(visit.Arrival), minutes(visit.Start), minutes(visit.Departure)},
			t.goods(visit.Quantity, visit.Pickup)...)...)
		for _, part := range visit.Orders {
			t.Add(append([]string{"", "", "    " + part.ID, "", "", ""}, t.goods(part.Quantity, part.Pickup)...)...)
		}
	}
	breaksBefore(plan.Seconds(route.Return))
	t.addSums(route)
	breaksBefore(math.MaxInt32)
}

func (t *routeTable) addSums(route *v1alpha1.Route) {
	vehicle, end := t.spec.types[route.VehicleType], "back"
	if vehicle.OpenEnd {
		end = "ends"
	}
	sums := append([]string{"", "", end, minutes(route.Return), "", ""}, t.goods(route.Load, pickupOf(route))...)
	for _, name := range t.measures {
		load := Quantity(route.Loads[name])
		if limit, limited := vehicle.Limits[name]; limited {
			load += "/" + Quantity(limit)
		}
		sums = append(sums, load)
	}
	t.Add(append(sums, Km(route.DistanceKm), Money(route.Cost))...)
}

func (t *routeTable) goods(quantity, pickup float64) []string {
	if !t.collects {
		return []string{Quantity(quantity)}
	}
	return []string{UnlessZero(Quantity(quantity)), UnlessZero(Quantity(pickup))}
}

func vehicleLabel(route *v1alpha1.Route) string {
	label := cmp.Or(route.Vehicle, route.VehicleType)
	if !strings.HasPrefix(label, route.VehicleType) {
		label += " (" + route.VehicleType + ")"
	}
	if route.Locked {
		label += " (locked)"
	}
	return label
}

func pickupOf(route *v1alpha1.Route) (pickup float64) {
	for _, visit := range route.Visits {
		pickup += visit.Pickup
	}
	return pickup
}

func collects(route v1alpha1.Route) bool { return pickupOf(&route) > 0 }

// measuresOf returns the names of the loads that any route carries.
func measuresOf(routes []v1alpha1.Route) []string {
	all := map[string]float64{}
	for _, route := range routes {
		maps.Copy(all, route.Loads)
	}
	return slices.Sorted(maps.Keys(all))
}
