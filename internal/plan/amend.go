package plan

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

// SearchOfDay returns a plan's search as its day, which may be nil, asks for it.
func SearchOfDay(search *v1alpha1.Search, day *v1alpha1.DayState) *v1alpha1.Search {
	if day == nil || day.Search == nil {
		return search
	}
	laid := *cmp.Or(search, &v1alpha1.Search{})
	laid.Seed = new(*cmp.Or(laid.Seed, new(int64(1))) + int64(day.Search.Round))
	laid.TimeLimit, laid.ChangeCost = cmp.Or(day.Search.TimeLimit, laid.TimeLimit), cmp.Or(day.Search.ChangeCost, laid.ChangeCost)
	return &laid
}

// Amended returns a spec with its amendments worked into its stops. It keeps them as they are while a
// table is still to be read, and if they have faults. To cancel what is not ordered is only worth a warning, since
// the plan's own source may have caught up.
func Amended(spec v1alpha1.ProblemSpec) (_ v1alpha1.ProblemSpec, warnings, faults Faults) {
	if len(spec.Amendments) == 0 || spec.BaseFrom != nil || spec.StopsFrom != nil || spec.OrdersFrom != nil {
		return spec, nil, nil
	}
	stops, index := slices.Clone(spec.Stops), make(map[string]int, len(spec.Stops))
	for i := range stops {
		index[stops[i].ID] = i
	}
	for i, a := range spec.Amendments {
		fault := func(field, message string) {
			faults = append(faults, Fault{Path: item("spec.amendments", i) + field, Message: message})
		}
		_, known := index[a.Stop]
		switch {
		case a.Demand < 0 || a.Pickup < 0:
			fault("", "its demand and its pickup must not be negative")
			continue
		case !known && a.Demand+a.Pickup == 0:
		case !known && a.Location == nil:
			fault(".stop", fmt.Sprintf("the plan has no stop %.*q; a new one needs a location", maxIDLength, a.Stop))
			continue
		case !known:
			known, index[a.Stop], stops = true, len(stops), append(stops, v1alpha1.Stop{ID: a.Stop, Name: a.Name, Location: a.Location})
		}
		if !known || !amend(&stops[index[a.Stop]], a) {
			warnings = append(warnings, Fault{
				Path: item("spec.amendments", i) + ".order", Message: fmt.Sprintf("stop %.*q has no order %.*q to cancel", maxIDLength, a.Stop, maxIDLength, a.Order),
			})
		}
	}
	if len(faults) == 0 {
		spec.Stops, spec.Amendments = stops, nil
	}
	return spec, warnings, faults
}

// amend reports false for the cancellation of an order that the stop lacks.
func amend(stop *v1alpha1.Stop, a v1alpha1.Amendment) bool {
	if len(stop.Orders) == 0 && a.Order == stop.ID {
		stop.Loads = amendedLoads(a, stop.Loads, cmp.Or(stop.Demand, stop.Pickup))
		stop.Demand, stop.Pickup, stop.Category = a.Demand, a.Pickup, cmp.Or(a.Category, stop.Category)
		return true
	}
	cancels, listing := a.Demand+a.Pickup == 0, *stop
	listOrders(&listing)
	at := slices.IndexFunc(listing.Orders, func(order v1alpha1.Order) bool { return order.ID == a.Order })
	if cancels && at < 0 {
		return false
	}
	switch *stop = listing; {
	case cancels:
		stop.Orders = slices.Delete(stop.Orders, at, at+1)
		return true
	case at < 0:
		at, stop.Orders = len(stop.Orders), append(stop.Orders, v1alpha1.Order{ID: a.Order})
	}
	order := &stop.Orders[at]
	order.Loads = amendedLoads(a, order.Loads, cmp.Or(order.Demand, order.Pickup))
	order.Demand, order.Pickup, order.Category = a.Demand, a.Pickup, cmp.Or(a.Category, order.Category)
	return true
}

// listOrders gives a stop a list of orders of its own, which holds what it said the short way.
func listOrders(stop *v1alpha1.Stop) {
	stop.Orders = slices.Clone(stop.Orders)
	id, loads := stop.ID, stop.Loads
	if stop.Demand > 0 {
		stop.Orders = append(stop.Orders, v1alpha1.Order{ID: id, Demand: stop.Demand, Loads: loads, SkipCost: stop.SkipCost})
		id, loads = id+"-pickup", nil
	}
	if stop.Pickup > 0 {
		stop.Orders = append(stop.Orders, v1alpha1.Order{ID: id, Pickup: stop.Pickup, Loads: loads, SkipCost: stop.SkipCost})
	}
	stop.Demand, stop.Pickup, stop.Loads, stop.SkipCost = 0, 0, nil, nil
}

// amendedLoads takes the loads that an order had, and the quantity that they measured.
func amendedLoads(a v1alpha1.Amendment, loads map[string]float64, quantity float64) map[string]float64 {
	if a.Loads != nil || len(loads) == 0 || quantity == 0 || a.Demand+a.Pickup == 0 {
		return a.Loads
	}
	scaled := make(map[string]float64, len(loads))
	for name, load := range loads {
		scaled[name] = math.Round(load*cmp.Or(a.Demand, a.Pickup)/quantity*1000) / 1000
	}
	return scaled
}
