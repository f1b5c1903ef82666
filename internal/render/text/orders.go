package text

import (
	"cmp"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/solver/problem"
)

// index holds a spec's stops, orders and vehicle types by name.
type index struct {
	stops  map[string]v1alpha1.Stop
	orders map[string]v1alpha1.Order
	types  map[string]v1alpha1.VehicleType
	// sites holds the number of stops of each.
	sites map[string]int
	// loading holds the seconds that loading takes at each depot.
	loading   map[string]problem.Seconds
	drivers   map[string]string
	transfers map[string]plan.Ends
	// ranked is true if any order has a priority.
	ranked bool
}

func newIndex(spec *v1alpha1.ProblemSpec, routes ...v1alpha1.Route) index {
	x := index{
		stops: map[string]v1alpha1.Stop{}, orders: map[string]v1alpha1.Order{}, types: map[string]v1alpha1.VehicleType{},
		sites: map[string]int{}, loading: map[string]problem.Seconds{}, drivers: plan.Drivers(spec), transfers: plan.TransfersOf(spec, routes),
	}
	for _, depot := range spec.Depots {
		x.loading[depot.ID] = plan.SecondsOf(depot.Loading)
	}
	for _, stop := range spec.Stops {
		if x.stops[stop.ID] = stop; stop.Site != "" {
			x.sites[stop.Site]++
		}
		for _, order := range plan.OrdersOf(&stop) {
			x.orders[order.ID], x.ranked = order, x.ranked || *order.Priority != 0
		}
	}
	for _, vehicle := range spec.VehicleTypes {
		x.types[vehicle.Name] = vehicle
	}
	return x
}

// store is a stop's id, or the site that it shares with others.
func (x index) store(stop string) string {
	if site := x.stops[stop].Site; x.sites[site] > 1 {
		return site
	}
	return stop
}

func (x index) label(stop string) string {
	return strings.TrimSuffix(x.store(stop)+" "+x.stops[stop].Name, " ")
}

// orderLabel takes an empty id for the order of a stop that lists none. Only its site gives that a label.
func (x index) orderLabel(stop, id string) string {
	if id == "" && x.sites[x.stops[stop].Site] < 2 {
		return ""
	}
	id = cmp.Or(id, stop)
	label := id
	if category := x.orders[id].Category; category != "" {
		label += " (" + category + ")"
	}
	switch ends, isTransfer := x.transfers[id]; {
	case !isTransfer:
		return label
	case ends.From == stop:
		return label + " for " + x.label(ends.To)
	default:
		return label + " from " + x.label(ends.From)
	}
}

// call is a visit, or several in a row to one store. The ids of its orders are their labels.
type call = v1alpha1.Visit

func (x index) calls(visits []v1alpha1.Visit) (calls []call) {
	for i, visit := range visits {
		if last := len(calls) - 1; last < 0 || visits[i-1].Stop == visit.Stop || x.label(calls[last].Stop) != x.label(visit.Stop) || calls[last].Departure != visit.Start {
			calls = append(calls, call{Stop: visit.Stop, Arrival: visit.Arrival, Start: visit.Start})
		}
		c, parts := &calls[len(calls)-1], visit.Orders
		c.Quantity, c.Pickup, c.Departure = c.Quantity+visit.Quantity, c.Pickup+visit.Pickup, visit.Departure
		c.Late = cmp.Or(c.Late, visit.Late)
		if len(parts) == 0 {
			parts = []v1alpha1.OrderPart{{Quantity: visit.Quantity, Pickup: visit.Pickup}}
		}
		for _, part := range parts {
			if part.ID = x.orderLabel(visit.Stop, part.ID); part.ID != "" {
				c.Orders = append(c.Orders, part)
			}
		}
	}
	return calls
}

func (x index) stores(list []v1alpha1.Unserved) int {
	stores := map[string]bool{}
	for _, u := range list {
		stores[x.store(u.Stop)] = true
	}
	return len(stores)
}

// ordersAt counts orders that are left, as in "at 2 stops" or "in 3 orders at 2 stops". The adjective may be empty.
func (x index) ordersAt(list []v1alpha1.Unserved, adjective string) string {
	if stores := x.stores(list); stores < len(list) || list[0].Order != "" {
		return "in " + Count(len(list), adjective+"order") + " at " + Count(stores, "stop")
	}
	return "at " + Count(len(list), adjective+"stop")
}
