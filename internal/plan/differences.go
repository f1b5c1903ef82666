package plan

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

// Difference is one way in which two forms of a trip differ.
type Difference struct {
	Aspect v1alpha1.Aspect
	// Old and New are the call that it concerns, if any. One is nil for a call that was added or dropped.
	Old, New *v1alpha1.Visit
	// Was and Is are what that call handles of an order, for its quantities and pickups.
	Was, Is v1alpha1.OrderPart
	// OfReturn tells the times of the trip's end from those of its departure.
	OfReturn bool
}

// Differences lists all that sets two forms of a trip apart, aspect by aspect.
func Differences(old, current *v1alpha1.Route) (all []Difference) {
	note := func(differs bool, d Difference) {
		if differs {
			all = append(all, d)
		}
	}
	note(old.VehicleType != current.VehicleType, Difference{Aspect: v1alpha1.AspectVehicleType})
	note(old.Vehicle != current.Vehicle, Difference{Aspect: v1alpha1.AspectVehicle})
	note(old.Depot != current.Depot, Difference{Aspect: v1alpha1.AspectDepot})
	note(old.To != current.To, Difference{Aspect: v1alpha1.AspectTo})
	// The first call at a stop goes with the first, and so on.
	waiting := map[string][]int{}
	for k, visit := range old.Visits {
		waiting[visit.Stop] = append(waiting[visit.Stop], k)
	}
	var kept []int
	var stayed, added, goods []Difference
	for i, visit := range current.Visits {
		if calls := waiting[visit.Stop]; len(calls) > 0 {
			kept, waiting[visit.Stop] = append(kept, calls[0]), calls[1:]
			stayed = append(stayed, Difference{Aspect: v1alpha1.AspectTimes, Old: &old.Visits[calls[0]], New: &current.Visits[i]})
			goods = append(goods, sideBySide(&old.Visits[calls[0]], &current.Visits[i])...)
		} else {
			added = append(added, Difference{Aspect: v1alpha1.AspectStops, New: &current.Visits[i]})
		}
	}
	for k, visit := range old.Visits {
		note(slices.Contains(waiting[visit.Stop], k), Difference{Aspect: v1alpha1.AspectStops, Old: &old.Visits[k]})
	}
	all = append(all, added...)
	note(!slices.IsSorted(kept), Difference{Aspect: v1alpha1.AspectOrder})
	for _, d := range goods {
		d.Aspect = v1alpha1.AspectQuantities
		note(d.Was.Quantity != d.Is.Quantity, d)
	}
	for _, d := range goods {
		d.Aspect = v1alpha1.AspectPickups
		note(d.Was.Pickup != d.Is.Pickup, d)
	}
	note(old.Departure != current.Departure, Difference{Aspect: v1alpha1.AspectTimes})
	for _, d := range stayed {
		note(d.Old.Start != d.New.Start, d)
	}
	note(old.Return != current.Return, Difference{Aspect: v1alpha1.AspectTimes, OfReturn: true})
	note(!slices.Equal(old.Breaks, current.Breaks), Difference{Aspect: v1alpha1.AspectBreaks})
	note(!slices.Equal(old.EmptyRuns, current.EmptyRuns), Difference{Aspect: v1alpha1.AspectEmptyRuns})
	return all
}

// sideBySide sets two forms of a call side by side: order by order, or by their totals unless both name orders.
func sideBySide(old, current *v1alpha1.Visit) (goods []Difference) {
	was, is := old.Orders, current.Orders
	if len(was) == 0 || len(is) == 0 {
		was, is = []v1alpha1.OrderPart{{Quantity: old.Quantity, Pickup: old.Pickup}}, []v1alpha1.OrderPart{{Quantity: current.Quantity, Pickup: current.Pickup}}
	}
	parts := map[string][2]v1alpha1.OrderPart{}
	for side, list := range [][]v1alpha1.OrderPart{was, is} {
		for _, part := range list {
			both := parts[part.ID]
			both[side], both[1-side].ID = part, part.ID
			parts[part.ID] = both
		}
	}
	for _, both := range parts {
		goods = append(goods, Difference{Old: old, New: current, Was: both[0], Is: both[1]})
	}
	slices.SortFunc(goods, func(a, b Difference) int { return cmp.Compare(a.Is.ID, b.Is.ID) })
	return goods
}
