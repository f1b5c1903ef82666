package verify

import (
	"fmt"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/render/text"
)

// Text returns the routes, what is wrong with them, and last the totals. The spec gives the
// stops' names and the vehicles' limits.
func (a *Audit) Text(spec *v1alpha1.ProblemSpec) string {
	var parts []string
	if len(a.Routes) > 0 {
		parts = append(parts, text.RoutesOf(a.Routes, spec))
	}
	work := text.Count(a.Trips, "trip")
	if a.Vehicles > 0 {
		work += " by " + text.Count(a.Vehicles, "vehicle")
	}
	totals := fmt.Sprintf("Cost %s for %s and %s km.\n%s\n", text.Money(a.Cost), work, text.Km(a.DistanceKm), strings.Join(a.Verdict("The routes"), "\n"))
	return strings.Join(append(append(parts, a.Findings()...), totals), "\n")
}

// Findings returns tables of the unserved stops, the skipped ones and the broken rules, where there are any.
func (a *Audit) Findings() []string {
	var tables []string
	list := func(title string, stops []Unserved) {
		table := text.Table{Columns: []text.Column{{Title: title}, {Title: "QUANTITY", Right: true}}}
		if slices.ContainsFunc(stops, func(u Unserved) bool { return u.Pickup > 0 }) {
			table.Columns = append(table.Columns, text.Column{Title: "PICKUP", Right: true})
		}
		for _, u := range stops {
			table.Add([]string{goodsName(u.Stop, u.Order), text.Quantity(u.Quantity), text.Quantity(u.Pickup)}[:len(table.Columns)]...)
		}
		if len(stops) > 0 {
			tables = append(tables, table.String())
		}
	}
	list("UNSERVED", a.Unserved)
	list("SKIPPED", a.Skipped)
	if len(a.Violations) > 0 {
		table := text.Table{Columns: []text.Column{{Title: "BROKEN RULE"}, {Title: "TRIP", Right: true}, {Title: "STOP"}, {Title: "DETAIL"}}}
		for _, v := range a.Violations {
			table.Add(v.Reason, v.tripName(), goodsName(v.Stop, v.Order), v.Message)
		}
		tables = append(tables, table.String())
	}
	return tables
}

func goodsName(stop, order string) string {
	if order == "" {
		return stop
	}
	return stop + ", order " + order
}

// countStops counts those of a list in which the orders of a stop stand together.
func countStops(list []Unserved) int {
	return len(slices.CompactFunc(slices.Clone(list), func(a, b Unserved) bool { return a.Stop == b.Stop }))
}

// Verdict sums up the findings in a few sentences, which call the routes by the subject.
func (a *Audit) Verdict(subject string) []string {
	rules, demand := "keep every rule", "deliver all demand"
	if len(a.Violations) > 0 {
		rules = "break " + text.Count(len(a.Violations), "rule")
	}
	if len(a.Skipped) > 0 {
		demand = "deliver all required demand"
	}
	if len(a.Unserved) > 0 {
		demand = fmt.Sprintf("leave %s unserved at %s", text.Quantity(a.UnservedQuantity), text.Count(countStops(a.Unserved), "stop"))
	}
	lines := []string{fmt.Sprintf("%s %s and %s.", subject, rules, demand)}
	if len(a.Skipped) > 0 {
		lines = append(lines, fmt.Sprintf("They skip %s of optional orders at %s, for a skip cost of %s.",
			text.Quantity(a.SkippedQuantity), text.Count(countStops(a.Skipped), "stop"), text.Money(a.SkipCost)))
	}
	if a.MovedDeliveries > 0 || a.ChangeCost > 0 {
		lines = append(lines, fmt.Sprintf("They move %d of the previous deliveries.%s", a.MovedDeliveries, text.ChangeCost(a.ChangeCost)))
	}
	if a.LateCost > 0 {
		lines = append(lines, fmt.Sprintf("Their late visits cost %s besides.", text.Money(a.LateCost)))
	}
	if a.ExtraVisitCost > 0 {
		lines = append(lines, fmt.Sprintf("Their extra visits cost %s besides.", text.Money(a.ExtraVisitCost)))
	}
	if a.Unfitted > 0 && len(a.Violations) > 0 {
		lines = append(lines, fmt.Sprintf("No vehicle and times were found for %s, though another way to share out the trips may exist; "+
			"name their vehicles, or let solve --start-from look for one.", text.Count(a.Unfitted, "trip")))
	}
	if a.mayBeStale() {
		lines = append(lines, "Their times are checked as they are stated; --retime works them out again.")
	}
	if a.CostIncomplete {
		lines = append(lines, "Their cost is too low: a missing road, or a zone with no price, counts as nothing.")
	}
	return lines
}

// mayBeStale reports whether a rule is broken by times that the routes state, and that an edit can outdate.
func (a *Audit) mayBeStale() bool {
	outdated := []string{"TimeMisstated", "TripsOverlap", "BreakMissed", "BreakMisplaced", "DocksFull", "DutyTooLong", "VehicleElsewhere", "WrongEnd"}
	return slices.ContainsFunc(a.Violations, func(v Violation) bool {
		return slices.Contains(outdated, v.Reason) && v.Trip > 0 && a.edited.Routes[v.Trip-1].Departure != ""
	})
}
