package explain

import (
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// Bounds are those of a trip from a type's home and back, within its hours. For other types they are taken in
// views of the problem, which no trip outdoes: each makes one of a type's depots its home, and spares it the way back.

// roams reports whether a trip of the type may end elsewhere than it began.
func roams(t *problem.VehicleType) bool {
	return len(t.OtherDepots) > 0 || slices.ContainsFunc(t.Listed, func(v problem.Vehicle) bool { return int(v.End) != t.Depot })
}

// hasCrew reports whether it matters which of a type's vehicles drives.
func hasCrew(t *problem.VehicleType) bool { return len(t.Listed)+len(t.Holds) > 0 }

func depotsOf(t *problem.VehicleType) []int { return append([]int{t.Depot}, t.OtherDepots...) }

// addViews makes one for each rank among the depots of a type.
func (e *explainer) addViews() {
	ranks, differ := 1, false
	for i := range e.p.Types {
		t := &e.p.Types[i]
		ranks, differ = max(ranks, 1+len(t.OtherDepots)), differ || roams(t) || len(t.Listed) > 0
	}
	if !differ {
		e.views = []*explainer{e}
		return
	}
	for rank := range ranks {
		view, p := *e, *e.p
		view.p, p.Types = &p, slices.Clone(p.Types)
		for i := range p.Types {
			t := &p.Types[i]
			t.OpenEnd, t.Window, t.Depot = t.OpenEnd || roams(t), widestHours(t), depotsOf(t)[min(rank, len(t.OtherDepots))]
		}
		e.views = append(e.views, &view)
	}
}

// widestHours returns those of a type, cut to when any of its listed vehicles works.
func widestHours(t *problem.VehicleType) *problem.Window {
	if len(t.Listed) == 0 || slices.ContainsFunc(t.Listed, func(v problem.Vehicle) bool { return v.Window == nil }) {
		return t.Window
	}
	hours := *t.Listed[0].Window
	for _, v := range t.Listed {
		hours = problem.Window{Start: min(hours.Start, v.Window.Start), End: max(hours.End, v.Window.End)}
	}
	if t.Window != nil {
		hours = problem.Window{Start: max(hours.Start, t.Window.Start), End: min(hours.End, t.Window.End)}
	}
	return &hours
}

// viewsOf returns those in which the type loads at a depot that holds the order.
func (e *explainer) viewsOf(o order, vehicle int) (views []*explainer) {
	for _, view := range e.views[:1+len(e.p.Types[vehicle].OtherDepots)] {
		if o.IsHeldAt(view.p.Types[vehicle].Depot) {
			views = append(views, view)
		}
	}
	return views
}

// hasVehicleOf reports whether the order allows some vehicle of a type.
func (o order) hasVehicleOf(vehicle int) bool {
	return len(o.Vehicles) == 0 || slices.ContainsFunc(o.Vehicles, func(id problem.VehicleID) bool { return id.Type == vehicle })
}

// hasRoadBack reports whether a road leads from a stop to where a trip of the type may end.
func (e *explainer) hasRoadBack(stop, vehicle int) bool {
	t := &e.p.Types[vehicle]
	leadsTo := func(place int) bool { return e.p.Leg(vehicle, e.p.Place(stop), place).IsRoad() }
	return t.OpenEnd || slices.ContainsFunc(depotsOf(t), leadsTo) ||
		slices.ContainsFunc(t.Listed, func(v problem.Vehicle) bool { return leadsTo(e.p.PlaceOf(v.End)) })
}
