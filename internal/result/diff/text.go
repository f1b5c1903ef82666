package diff

import (
	"fmt"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/render/text"
)

// Text returns the trips, then the stops, and last the totals, which so stay on the screen.
func (d *Diff) Text() string {
	parts := []string{
		d.tripsText(), d.movesText(), d.arrivalsText(),
		stopsText("ORDER CHANGED", d.Orders), stopsText("UNSERVED", d.Unserved), stopsText("SKIPPED", d.Skipped),
		d.totalsText(), d.summary(),
	}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), "\n")
}

func (d *Diff) tripsText() string {
	if len(d.Changed)+len(d.Added)+len(d.Removed) == 0 {
		return ""
	}
	table := text.Table{Columns: []text.Column{{Title: "TRIP"}, {Title: "CHANGE"}, {Title: "DETAIL"}}}
	for _, change := range d.Changed {
		name := change.New.ID
		if change.Old.ID != name {
			name += " (was " + change.Old.ID + ")"
		}
		for _, aspect := range change.Aspects {
			title, details := string(aspect), change.details[aspect]
			if aspect == v1alpha1.AspectVehicleType {
				title = string(v1alpha1.AspectVehicle)
			} else if aspect == v1alpha1.AspectVehicle && change.Aspects[0] == v1alpha1.AspectVehicleType {
				// One line tells of both.
				continue
			}
			for _, detail := range details {
				table.Add(name, title, detail)
				name, title = "", ""
			}
		}
	}
	whole := func(what, sign string, trips []v1alpha1.Route) {
		for _, trip := range trips {
			ends := strings.TrimSuffix(trip.Depot+" to "+trip.To, " to ")
			table.Add(trip.ID, what, fmt.Sprintf("%s from %s, %s-%s", vehicleText(&trip), ends, minutes(trip.Departure), minutes(trip.Return)))
			for _, visit := range trip.Visits {
				table.Add("", "", sign+d.names.visitText(&visit))
			}
		}
	}
	whole("added", "+ ", d.Added)
	whole("removed", "- ", d.Removed)
	return table.String()
}

func goodsText(quantity, pickup float64) string {
	switch {
	case pickup == 0:
		return text.Quantity(quantity)
	case quantity == 0:
		return "pickup " + text.Quantity(pickup)
	}
	return text.Quantity(quantity) + " and pickup " + text.Quantity(pickup)
}

func (d *Diff) movesText() string {
	if len(d.Moves) == 0 {
		return ""
	}
	table := text.Table{Columns: []text.Column{{Title: "MOVED"}, {Title: "QUANTITY", Right: true}, {Title: "FROM"}, {Title: "TO"}}}
	if d.MatchedBy == ByContent {
		table.Columns[2].Title, table.Columns[3].Title = "FROM OLD", "TO NEW"
	}
	for _, move := range d.Moves {
		table.Add(move.text(), goodsText(move.Quantity, move.Pickup), move.From, move.To)
	}
	return table.String()
}

func stopsText(title string, changes []StopChange) string {
	if len(changes) == 0 {
		return ""
	}
	table := text.Table{Columns: []text.Column{{Title: title}, {Title: "OLD", Right: true}, {Title: "NEW", Right: true}, {}}}
	for _, change := range changes {
		table.Add(change.text(), goodsText(change.Old, change.OldPickup), goodsText(change.New, change.NewPickup), change.Message)
	}
	return table.String()
}

func (d *Diff) totalsText() string {
	table := text.Table{Columns: []text.Column{{Title: "TOTAL"}, {Title: "OLD", Right: true}, {Title: "NEW", Right: true}, {Title: "CHANGE", Right: true}}}
	row := func(title string, format func(float64) string, old, current float64) {
		var change string
		switch size := format(max(current-old, old-current)); {
		case size == format(0):
		case current > old:
			change = "+" + size
		default:
			change = "-" + size
		}
		table.Add(title, format(old), format(current), change)
	}
	row("cost", text.Money, d.Old.Cost, d.New.Cost)
	row("trips", text.Quantity, float64(d.Old.Trips), float64(d.New.Trips))
	if d.Old.Vehicles+d.New.Vehicles > 0 {
		row("vehicles", text.Quantity, float64(d.Old.Vehicles), float64(d.New.Vehicles))
	}
	row("visits", text.Quantity, float64(d.Old.Visits), float64(d.New.Visits))
	row("km", text.Km, d.Old.DistanceKm, d.New.DistanceKm)
	row("delivered", text.Quantity, d.Old.DeliveredQuantity, d.New.DeliveredQuantity)
	if d.Old.CollectedQuantity+d.New.CollectedQuantity > 0 {
		row("collected", text.Quantity, d.Old.CollectedQuantity, d.New.CollectedQuantity)
	}
	row("unserved", text.Quantity, d.Old.UnservedQuantity, d.New.UnservedQuantity)
	if d.Old.SkippedQuantity+d.New.SkippedQuantity > 0 {
		row("skipped", text.Quantity, d.Old.SkippedQuantity, d.New.SkippedQuantity)
		row("skip cost", text.Money, d.Old.SkipCost, d.New.SkipCost)
	}
	if d.Old.LateCost+d.New.LateCost > 0 {
		row("late cost", text.Money, d.Old.LateCost, d.New.LateCost)
	}
	if d.Old.ExtraVisitCost+d.New.ExtraVisitCost > 0 {
		row("extra visit cost", text.Money, d.Old.ExtraVisitCost, d.New.ExtraVisitCost)
	}
	return table.String()
}

func (d *Diff) summary() string {
	line := fmt.Sprintf("%d of %s unchanged", d.Unchanged, text.Count(d.Old.Trips, "trip"))
	if d.UnchangedPercent != nil {
		line += fmt.Sprintf(" (%v%%)", *d.UnchangedPercent)
	}
	line += fmt.Sprintf("; %d changed", len(d.Changed))
	var retimed int
	for _, change := range d.Changed {
		if !slices.ContainsFunc(change.Aspects, func(a v1alpha1.Aspect) bool { return a != v1alpha1.AspectTimes && a != v1alpha1.AspectBreaks }) {
			retimed++
		}
	}
	if retimed > 0 {
		line += fmt.Sprintf(" (%d only in times)", retimed)
	}
	line += fmt.Sprintf(", %d added, %d removed; %s between trips.\n", len(d.Added), len(d.Removed), text.Count(len(d.Moves), "move"))
	if d.MatchedBy == ByContent {
		line += "Trips are paired by what they deliver, not by their ids"
		if len(d.Renamed) > 0 {
			line += fmt.Sprintf("; -o yaml lists the other id of %s", text.Count(len(d.Renamed), "unchanged trip"))
		}
		line += ".\n"
	}
	return line
}
