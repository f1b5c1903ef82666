package diff

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/render/text"
)

// Aspect is a way in which a trip can change.
type Aspect string

// The aspects. Order, quantities and pickups are those of the calls that the trip had and still has.
const (
	VehicleType Aspect = "vehicleType"
	Vehicle     Aspect = "vehicle"
	Depot       Aspect = "depot"
	Stops       Aspect = "stops"
	Order       Aspect = "order"
	Quantities  Aspect = "quantities"
	Pickups     Aspect = "pickups"
	Times       Aspect = "times"
	Breaks      Aspect = "breaks"
)

// Change is a trip that both results have, in two forms.
type Change struct {
	Aspects []Aspect       `json:"aspects"`
	Old     v1alpha1.Route `json:"old"`
	New     v1alpha1.Route `json:"new"`

	// details words each aspect.
	details map[Aspect][]string
}

func (c *Change) note(aspect Aspect, detail string) {
	if c.details[aspect] = append(c.details[aspect], detail); len(c.details[aspect]) == 1 {
		c.Aspects = append(c.Aspects, aspect)
	}
}

func (c *Change) noteIf(aspect Aspect, differs bool, subject, before, after string) {
	if differs {
		c.note(aspect, subject+before+" -> "+after)
	}
}

func (c *Change) noteTime(subject string, before, after v1alpha1.ClockTime) {
	if minutes(before) == minutes(after) {
		c.noteIf(Times, before != after, subject, string(before), string(after))
	} else {
		c.noteIf(Times, true, subject, minutes(before), minutes(after))
	}
}

func (n names) change(old, current v1alpha1.Route) Change {
	c := Change{Old: old, New: current, details: map[Aspect][]string{}}
	c.noteIf(VehicleType, old.VehicleType != current.VehicleType, "", vehicleText(&old), vehicleText(&current))
	c.noteIf(Vehicle, old.Vehicle != current.Vehicle, "", vehicleText(&old), vehicleText(&current))
	c.noteIf(Depot, old.Depot != current.Depot, "", old.Depot, current.Depot)
	// The first call at a stop goes with the first, and so on.
	waiting := map[string][]int{}
	for k, visit := range old.Visits {
		waiting[visit.Stop] = append(waiting[visit.Stop], k)
	}
	var kept []int
	var stayed, added []v1alpha1.Visit
	for _, visit := range current.Visits {
		if calls := waiting[visit.Stop]; len(calls) > 0 {
			kept, stayed, waiting[visit.Stop] = append(kept, calls[0]), append(stayed, visit), calls[1:]
		} else {
			added = append(added, visit)
		}
	}
	for k, visit := range old.Visits {
		if slices.Contains(waiting[visit.Stop], k) {
			c.note(Stops, "- "+n.visitText(&visit))
		}
	}
	for _, visit := range added {
		c.note(Stops, "+ "+n.visitText(&visit))
	}
	c.noteIf(Order, !slices.IsSorted(kept), "", sequence(&old), sequence(&current))
	var goods []StopChange
	for i, k := range kept {
		goods = append(goods, n.changes(amountsOf(old.Visits[k]), amountsOf(stayed[i]))...)
	}
	for _, g := range goods {
		c.noteIf(Quantities, g.Old != g.New, g.text()+": ", text.Quantity(g.Old), text.Quantity(g.New))
	}
	for _, g := range goods {
		c.noteIf(Pickups, g.OldPickup != g.NewPickup, g.text()+": ", text.Quantity(g.OldPickup), text.Quantity(g.NewPickup))
	}
	c.noteTime("leaves ", old.Departure, current.Departure)
	for i, k := range kept {
		c.noteTime("at "+n.item(stayed[i].Stop, "").text()+" ", old.Visits[k].Start, stayed[i].Start)
	}
	c.noteTime("ends ", old.Return, current.Return)
	c.noteIf(Breaks, !slices.Equal(old.Breaks, current.Breaks), "", pauses(&old), pauses(&current))
	return c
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
