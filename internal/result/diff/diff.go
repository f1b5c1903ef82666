// Package diff tells what changed between two results.
package diff

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/solver/problem"
)

// Diff is what atoll diff prints as JSON or YAML.
type Diff struct {
	Old Totals `json:"old"`
	New Totals `json:"new"`
	// MatchedBy is ByID or ByContent.
	MatchedBy Match `json:"matchedBy"`
	// Unchanged counts the trips with the same vehicle, ends, visits, goods, times, breaks and empty runs.
	Unchanged int `json:"unchanged"`
	// UnchangedPercent is their share of the old trips, rounded down. It is unset if there were none.
	UnchangedPercent *float64         `json:"unchangedPercent,omitempty"`
	Changed          []Change         `json:"changed"`
	Added            []v1alpha1.Route `json:"added"`
	Removed          []v1alpha1.Route `json:"removed"`
	// Renamed holds the unchanged trips whose ids differ.
	Renamed  []Rename  `json:"renamed"`
	Moves    []Move    `json:"moves"`
	Arrivals []Arrival `json:"arrivals"`
	// Orders, Unserved and Skipped hold the orders of which that quantity differs.
	Orders   []StopChange `json:"orders"`
	Unserved []StopChange `json:"unserved"`
	Skipped  []StopChange `json:"skipped"`

	names     names
	transfers map[string]plan.Ends
}

// Totals are the figures of one result.
type Totals struct {
	Name              string  `json:"name,omitempty"`
	Cost              float64 `json:"cost"`
	Trips             int     `json:"trips"`
	Visits            int     `json:"visits"`
	DistanceKm        float64 `json:"distanceKm"`
	DeliveredQuantity float64 `json:"deliveredQuantity"`
	UnservedQuantity  float64 `json:"unservedQuantity"`
	SkippedQuantity   float64 `json:"skippedQuantity"`
	SkipCost          float64 `json:"skipCost"`
	Vehicles          int     `json:"vehicles,omitempty"`
	CollectedQuantity float64 `json:"collectedQuantity,omitempty"`
	LateCost          float64 `json:"lateCost,omitempty"`
	ExtraVisitCost    float64 `json:"extraVisitCost,omitempty"`
}

// Rename gives a trip's id in each result.
type Rename struct {
	Old string `json:"old"`
	New string `json:"new"`
}

// Compare pairs the trips of two plans' results, which result.Routes must accept, and lists all that differs.
func Compare(before, after *v1alpha1.RoutingPlan, match Match) *Diff {
	old, current := plan.Restate(&after.Spec, before.Status.Result).DeepCopy(), after.Status.Result.DeepCopy()
	alike(old, current)
	d := &Diff{
		Old: totals(before.Name, old), New: totals(after.Name, current), names: names{},
		Changed: []Change{}, Added: []v1alpha1.Route{}, Removed: []v1alpha1.Route{}, Renamed: []Rename{},
	}
	for _, stop := range slices.Concat(before.Spec.Stops, after.Spec.Stops) {
		d.names[stop.ID] = cmp.Or(stop.Name, d.names[stop.ID])
	}
	var paired []problem.Route
	paired, d.MatchedBy = pair(old.Routes, current.Routes, match)
	d.transfers = plan.TransfersOf(&after.Spec.ProblemSpec, slices.Concat(old.Routes, current.Routes))
	d.compareOrders(old, current)
	d.Arrivals = d.names.arrivals(old, current)
	goesOn := make([]bool, len(old.Routes))
	for i, trip := range current.Routes {
		partner := paired[i].Continues - 1
		if partner < 0 {
			d.Added = append(d.Added, trip)
			continue
		}
		goesOn[partner] = true
		if change := d.names.change(old.Routes[partner], trip); len(change.Aspects) > 0 {
			d.Changed = append(d.Changed, change)
		} else if d.Unchanged++; change.Old.ID != trip.ID {
			d.Renamed = append(d.Renamed, Rename{Old: change.Old.ID, New: trip.ID})
		}
	}
	for i, trip := range old.Routes {
		if !goesOn[i] {
			d.Removed = append(d.Removed, trip)
		}
	}
	slices.SortFunc(d.Changed, func(a, b Change) int { return byID(a.New, b.New) })
	slices.SortFunc(d.Added, byID)
	slices.SortFunc(d.Removed, byID)
	if d.Moves = d.moves(); len(old.Routes) > 0 {
		d.UnchangedPercent = new(float64(1000*d.Unchanged/len(old.Routes)) / 10)
	}
	return d
}

// alike gives every route an id, and leaves only the totals of a stop whose orders one result does not name.
func alike(results ...*v1alpha1.Result) {
	unlisted := map[string]bool{}
	for _, result := range results {
		for _, item := range ordered(result) {
			unlisted[item.Stop] = unlisted[item.Stop] || item.Order == "" && item.Quantity+item.Pickup > 0
		}
	}
	for _, result := range results {
		for i := range result.Routes {
			route := &result.Routes[i]
			route.ID = cmp.Or(route.ID, plan.TripID(i))
			for k, visit := range route.Visits {
				if unlisted[visit.Stop] {
					route.Visits[k].Orders = nil
				}
			}
		}
		for i, left := range result.Unserved {
			if unlisted[left.Stop] {
				result.Unserved[i].Order = ""
			}
		}
	}
}

// byID puts T999 before T1000.
func byID(a, b v1alpha1.Route) int {
	return cmp.Or(cmp.Compare(len(a.ID), len(b.ID)), cmp.Compare(a.ID, b.ID))
}

func totals(name string, result *v1alpha1.Result) Totals {
	t := Totals{
		Name: name, Cost: result.Cost, Trips: len(result.Routes), DistanceKm: result.DistanceKm, Vehicles: int(result.Vehicles),
		UnservedQuantity: result.UnservedQuantity, SkippedQuantity: result.SkippedQuantity, SkipCost: result.SkipCost,
		LateCost: result.LateCost, ExtraVisitCost: result.ExtraVisitCost,
	}
	for _, route := range result.Routes {
		for _, visit := range route.Visits {
			t.Visits++
			t.DeliveredQuantity, t.CollectedQuantity = plan.Sum(t.DeliveredQuantity, visit.Quantity), plan.Sum(t.CollectedQuantity, visit.Pickup)
		}
	}
	return t
}
