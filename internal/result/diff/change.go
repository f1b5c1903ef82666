package diff

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/render/text"
)

// Change is a trip that both results have, in two forms.
type Change struct {
	Aspects []v1alpha1.Aspect `json:"aspects"`
	Old     v1alpha1.Route    `json:"old"`
	New     v1alpha1.Route    `json:"new"`

	// details words each aspect.
	details map[v1alpha1.Aspect][]string
}

func (n names) change(old, current v1alpha1.Route) Change {
	c := Change{Old: old, New: current, details: map[v1alpha1.Aspect][]string{}}
	for _, d := range plan.Differences(&old, &current) {
		if c.details[d.Aspect] = append(c.details[d.Aspect], n.detail(&old, &current, d)); len(c.details[d.Aspect]) == 1 {
			c.Aspects = append(c.Aspects, d.Aspect)
		}
	}
	return c
}

// ofTrip writes each aspect that a trip has as a whole.
var ofTrip = map[v1alpha1.Aspect]func(*v1alpha1.Route) string{
	v1alpha1.AspectVehicleType: vehicleText,
	v1alpha1.AspectVehicle:     vehicleText,
	v1alpha1.AspectDepot:       func(route *v1alpha1.Route) string { return route.Depot },
	v1alpha1.AspectTo:          func(route *v1alpha1.Route) string { return cmp.Or(route.To, route.Depot) },
	v1alpha1.AspectOrder:       sequence,
	v1alpha1.AspectBreaks:      pauses,
	v1alpha1.AspectEmptyRuns:   emptyRuns,
}

func (n names) detail(old, current *v1alpha1.Route, d plan.Difference) string {
	switch write := ofTrip[d.Aspect]; {
	case write != nil:
		return write(old) + " -> " + write(current)
	case d.Aspect == v1alpha1.AspectStops && d.New == nil:
		return "- " + n.visitText(d.Old)
	case d.Aspect == v1alpha1.AspectStops:
		return "+ " + n.visitText(d.New)
	case d.Aspect == v1alpha1.AspectQuantities:
		return n.item(d.New.Stop, d.Is.ID).text() + ": " + text.Quantity(d.Was.Quantity) + " -> " + text.Quantity(d.Is.Quantity)
	case d.Aspect == v1alpha1.AspectPickups:
		return n.item(d.New.Stop, d.Is.ID).text() + ": " + text.Quantity(d.Was.Pickup) + " -> " + text.Quantity(d.Is.Pickup)
	case d.New != nil && d.New.Late != "":
		return "at " + n.item(d.New.Stop, "").text() + " " + moved(d.Old.Start, d.New.Start) + ", " + string(d.New.Late) + " late"
	case d.New != nil:
		return "at " + n.item(d.New.Stop, "").text() + " " + moved(d.Old.Start, d.New.Start)
	case d.OfReturn:
		return "ends " + moved(old.Return, current.Return)
	default:
		return "leaves " + moved(old.Departure, current.Departure)
	}
}

// moved shows the seconds only if nothing else differs.
func moved(before, after v1alpha1.ClockTime) string {
	if minutes(before) == minutes(after) {
		return string(before + " -> " + after)
	}
	return minutes(before) + " -> " + minutes(after)
}

func emptyRuns(route *v1alpha1.Route) string {
	var runs []string
	for _, run := range route.EmptyRuns {
		runs = append(runs, fmt.Sprintf("%s to %s at %s", run.From, run.To, minutes(run.Departure)))
	}
	return cmp.Or(strings.Join(runs, ", "), "none")
}

func sequence(route *v1alpha1.Route) string {
	stops := make([]string, len(route.Visits))
	for i, visit := range route.Visits {
		stops[i] = visit.Stop
	}
	return strings.Join(stops, ", ")
}

func (n names) visitText(visit *v1alpha1.Visit) string {
	words := []string{fmt.Sprintf("%s: %s at %s", n.item(visit.Stop, "").text(), goodsText(visit.Quantity, visit.Pickup), minutes(visit.Start))}
	for _, part := range visit.Orders {
		words = append(words, goodsText(part.Quantity, part.Pickup)+" of "+part.ID)
	}
	return strings.Join(words, ", ")
}

// vehicleText is the trip's vehicle, with its type unless the name shows that.
func vehicleText(route *v1alpha1.Route) string {
	if strings.HasPrefix(route.Vehicle, route.VehicleType) {
		return route.Vehicle
	}
	return strings.TrimSuffix(route.VehicleType+" "+route.Vehicle, " ")
}

func pauses(route *v1alpha1.Route) string {
	var spans []string
	for _, pause := range route.Breaks {
		spans = append(spans, minutes(pause.Start)+"-"+minutes(pause.End))
	}
	return cmp.Or(strings.Join(spans, ", "), "none")
}

func minutes(time v1alpha1.ClockTime) string { return string(time[:len(time)-len(":00")]) }
