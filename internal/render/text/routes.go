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
	return routes(list, newIndex(spec, list...)) + "\n" + fleet(list)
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
	label, breaks, runs := t.spec.vehicleLabel(route), route.Breaks, route.EmptyRuns
	// The trip's id and vehicle stand on its first drive.
	head := func() []string {
		defer func() { id, label = "", "" }()
		return []string{id, label}
	}
	// asidesBefore adds the breaks and the empty runs that begin before a time, in order.
	asidesBefore := func(time problem.Seconds) {
		for {
			pause, run := time, time
			if len(breaks) > 0 {
				pause = min(time, plan.Seconds(breaks[0].Start))
			}
			if len(runs) > 0 {
				run = plan.Seconds(runs[0].Departure)
			}
			switch {
			case run < pause:
				t.addEmptyRun(head(), runs[0])
				runs = runs[1:]
			case pause < time:
				t.Add("", "", "  (break)", "", minutes(breaks[0].Start), minutes(breaks[0].End))
				breaks = breaks[1:]
			default:
				return
			}
		}
	}
	departure := plan.Seconds(route.Departure)
	asidesBefore(departure)
	if loading := t.spec.loading[route.Depot]; loading > 0 && loading <= departure {
		t.Add(append(head(), "load at "+route.Depot, "", minutes(plan.Clock(departure-loading)), minutes(route.Departure))...)
	} else {
		t.Add(append(head(), "from "+route.Depot, "", "", minutes(route.Departure))...)
	}
	for _, visit := range t.spec.calls(route.Visits) {
		asidesBefore(plan.Seconds(visit.Start))
		t.addCall(&visit)
	}
	asidesBefore(plan.Seconds(route.Return))
	t.addSums(route)
	t.addGoods("brings back", route.BroughtBack)
	t.addGoods("stranded", route.Stranded)
	asidesBefore(math.MaxInt32)
}

func (t *routeTable) addEmptyRun(head []string, run v1alpha1.EmptyRun) {
	row := make([]string, len(t.Columns))
	copy(row, append(head, "empty from "+run.From, "", "", minutes(run.Departure)))
	t.Add(row...)
	row = make([]string, len(t.Columns))
	row[2], row[3], row[len(row)-2] = "  to "+run.To, minutes(run.Arrival), Km(run.DistanceKm)
	t.Add(row...)
}

func (t *routeTable) addCall(visit *call) {
	label := "  " + t.spec.label(visit.Stop)
	if late := plan.SecondsOf(visit.Late); late > 0 {
		label += " (" + lateness(late) + " late)"
	}
	t.Add(append([]string{"", "", label, minutes(visit.Arrival), minutes(visit.Start), minutes(visit.Departure)}, t.goods(visit.Quantity, visit.Pickup)...)...)
	for _, part := range visit.Orders {
		t.Add(append([]string{"", "", "    " + part.ID, "", "", ""}, t.goods(part.Quantity, part.Pickup)...)...)
	}
}

// addGoods keeps its quantities out of the column of what is delivered.
func (t *routeTable) addGoods(title string, list []v1alpha1.Goods) {
	for _, goods := range list {
		if goods.Quantity > 0 {
			t.Add("", "", "  "+title+": "+strings.TrimSuffix(Quantity(goods.Quantity)+" for "+t.spec.label(goods.Stop)+", "+goods.Order, ", "))
		}
	}
}

func (t *routeTable) addSums(route *v1alpha1.Route) {
	vehicle, end := t.spec.types[route.VehicleType], "back"
	switch {
	case len(route.Stranded) > 0:
		end = "out for the day"
	case vehicle.OpenEnd:
		end = "ends"
	case route.To != "":
		end = "ends at " + route.To
	}
	sums := append([]string{"", "", end, minutes(route.Return), "", ""}, t.goods(deliveredOf(route), pickupOf(route))...)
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

func (x index) vehicleLabel(route *v1alpha1.Route) string {
	label := cmp.Or(route.Vehicle, route.VehicleType)
	note := func(applies bool, text string) {
		if applies {
			label += " (" + text + ")"
		}
	}
	driver, kind := x.drivers[route.Vehicle], ""
	if !strings.HasPrefix(label, route.VehicleType) {
		kind = route.VehicleType
	}
	note(kind+driver != "", strings.Join(slices.DeleteFunc([]string{kind, driver}, func(text string) bool { return text == "" }), ", "))
	note(route.State == v1alpha1.RouteDone, "done")
	note(route.State == v1alpha1.RouteUnderway, "under way")
	note(route.State == "" && route.Locked, "locked")
	note(route.Change != nil && route.Change.New, "new")
	note(route.Change != nil && !route.Change.New, "changed")
	return label
}

func deliveredOf(route *v1alpha1.Route) (quantity float64) {
	for _, visit := range route.Visits {
		quantity += visit.Quantity
	}
	return quantity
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
