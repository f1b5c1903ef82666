package text

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"k8s.io/utils/ptr"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
)

// Write prints a result's routes, then the orders that it skips or leaves unserved, and last its
// totals, which so stay on the screen. The spec gives names, limits and priorities; it may be empty.
func Write(w io.Writer, result *v1alpha1.Result, spec *v1alpha1.ProblemSpec) error {
	known := newIndex(spec, result.Routes...)
	var parts []string
	if title := title(spec); title != "" {
		parts = append(parts, title)
	}
	if list := slices.Clone(result.Routes); len(list) > 0 {
		for i := range list {
			list[i].ID = cmp.Or(list[i].ID, plan.TripID(i))
		}
		parts = append(parts, routes(byVehicle(list), known), fleet(list))
	}
	if list := skippedOrders(result); len(list) > 0 {
		parts = append(parts, skipped(list, known))
	}
	if list := missing(result); len(list) > 0 {
		parts = append(append(parts, unserved(list, known)), remedies(list, known)...)
	}
	_, err := io.WriteString(w, strings.Join(append(parts, totals(result, spec, known)), "\n"))
	return err
}

func title(spec *v1alpha1.ProblemSpec) (text string) {
	if spec.Date != "" {
		text = "Date: " + Printable(spec.Date) + "\n"
	}
	if spec.Unit != "" {
		text += "Unit: " + Printable(spec.Unit) + "\n"
	}
	return text
}

// UnservedStops counts the stores that have a required order left.
func UnservedStops(result *v1alpha1.Result, spec *v1alpha1.ProblemSpec) int {
	return newIndex(spec).stores(missing(result))
}

// missing returns the required orders that a result leaves unserved.
func missing(result *v1alpha1.Result) []v1alpha1.Unserved {
	return slices.DeleteFunc(slices.Clone(result.Unserved), func(u v1alpha1.Unserved) bool { return u.Reason == v1alpha1.ReasonSkipped })
}

func skippedOrders(result *v1alpha1.Result) []v1alpha1.Unserved {
	return slices.DeleteFunc(slices.Clone(result.Unserved), func(u v1alpha1.Unserved) bool { return u.Reason != v1alpha1.ReasonSkipped })
}

// left writes what is left of an order.
func left(u v1alpha1.Unserved) string {
	switch {
	case u.Pickup == 0:
		return Quantity(u.Quantity)
	case u.Quantity == 0:
		return "pickup " + Quantity(u.Pickup)
	}
	return Quantity(u.Quantity) + ", pickup " + Quantity(u.Pickup)
}

// leftTable lists orders that are left, with a column for their names if any has one. Cells gives the rest of a row.
func leftTable(title string, list []v1alpha1.Unserved, spec index, columns []Column, cells func(v1alpha1.Unserved, v1alpha1.Order) []string) string {
	named := slices.ContainsFunc(list, func(u v1alpha1.Unserved) bool { return spec.orderLabel(u.Stop, u.Order) != "" })
	table := Table{Columns: []Column{{Title: title}}}
	if named {
		table.Columns = append(table.Columns, Column{Title: "ORDER"})
	}
	table.Columns = slices.Concat(table.Columns, []Column{{Title: "QUANTITY", Right: true}}, columns, []Column{{Title: "DETAIL"}})
	for _, u := range list {
		row := []string{spec.label(u.Stop)}
		if named {
			row = append(row, spec.orderLabel(u.Stop, u.Order))
		}
		table.Add(slices.Concat(row, []string{left(u)}, cells(u, spec.orders[cmp.Or(u.Order, u.Stop)]), []string{u.Message})...)
	}
	return table.String()
}

func skipped(list []v1alpha1.Unserved, spec index) string {
	return leftTable("SKIPPED", list, spec, []Column{{Title: "SKIP COST", Right: true}}, func(_ v1alpha1.Unserved, order v1alpha1.Order) []string {
		if order.SkipCost == nil {
			return []string{""}
		}
		return []string{Money(*order.SkipCost)}
	})
}

func unserved(list []v1alpha1.Unserved, spec index) string {
	columns := []Column{{Title: "REASON"}}
	if spec.ranked {
		columns = slices.Insert(columns, 0, Column{Title: "PRIORITY", Right: true})
	}
	return leftTable("UNSERVED", list, spec, columns, func(u v1alpha1.Unserved, order v1alpha1.Order) []string {
		if spec.ranked {
			return []string{strconv.Itoa(int(ptr.Deref(order.Priority, 0))), u.Reason}
		}
		return []string{u.Reason}
	})
}

func totals(result *v1alpha1.Result, spec *v1alpha1.ProblemSpec, known index) string {
	text := fmt.Sprintf("Cost %s for %s and %s km", Money(result.Cost), Count(int(result.Trips), "trip"), Km(result.DistanceKm))
	baseline := "the baseline of " + Money(result.BaselineCost)
	switch saving := result.SavingPercent; {
	case saving == nil && result.BaselineUnservedQuantity == result.UnservedQuantity:
		text += fmt.Sprintf("; %s may deliver other orders, so the two do not compare.\n", baseline)
	case saving == nil:
		text += fmt.Sprintf("; %s leaves %s unserved.\n", baseline, Quantity(result.BaselineUnservedQuantity))
	case result.Trips == 0:
		text += ".\n"
	case *saving < 0:
		text += fmt.Sprintf(": %.2f%% above %s.\n", -*saving, baseline)
	default:
		text += fmt.Sprintf(": %.2f%% below %s.\n", *saving, baseline)
	}
	if result.LowerBound != nil && result.GapPercent != nil {
		text += fmt.Sprintf("Proven within %.2f%% of the cheapest: no routes can cost less than %s.\n", *result.GapPercent, Money(*result.LowerBound))
	}
	if result.Vehicles > 0 {
		text += vehicleTotals(result)
	}
	text += fleetTotals(result, spec) + replanTotals(result)
	if result.MovedDeliveries > 0 || result.ChangeCost > 0 {
		text += fmt.Sprintf("Moved: %d of the previous deliveries.%s\n", result.MovedDeliveries, ChangeCost(result.ChangeCost))
	}
	if list := skippedOrders(result); len(list) > 0 {
		text += fmt.Sprintf("Skipped: %s %s, for a skip cost of %s.\n", Quantity(result.SkippedQuantity), known.ordersAt(list, "optional "), Money(result.SkipCost))
	}
	if list := missing(result); len(list) > 0 {
		text += fmt.Sprintf("Unserved: %s %s.\n", Quantity(result.UnservedQuantity), known.ordersAt(list, ""))
	}
	return text
}

func vehicleTotals(result *v1alpha1.Result) string {
	text := fmt.Sprintf("Vehicles: %d", result.Vehicles)
	if result.VehicleCost > 0 {
		text += fmt.Sprintf(", for %s of that cost", Money(result.VehicleCost))
	}
	var seconds int64
	for i := range result.Routes {
		seconds += int64(plan.Waiting(&result.Routes[i]))
	}
	return text + ". Waiting at stops: " + hours(seconds) + " in all.\n"
}

// Count returns a number with its noun, such as "1 trip" or "2 trips".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}

// Either lists choices, as in "a, b or c".
func Either(choices []string) string {
	last := len(choices) - 1
	return strings.Join(choices[:last], ", ") + " or " + choices[last]
}

// minutes drops the seconds of a time.
func minutes(time v1alpha1.ClockTime) string {
	return string(time[:max(0, strings.LastIndexByte(string(time), ':'))])
}

// Quantity writes a quantity with as many of its three decimals as it needs.
func Quantity(value float64) string {
	return strconv.FormatFloat(math.Round(value*1000)/1000, 'f', -1, 64)
}

// UnlessZero leaves the cell of a zero empty.
func UnlessZero(number string) string {
	if number == "0" {
		return ""
	}
	return number
}

// Km writes a distance with one decimal.
func Km(value float64) string { return strconv.FormatFloat(value, 'f', 1, 64) }

// Money writes a sum with two decimals.
func Money(value float64) string { return strconv.FormatFloat(value, 'f', 2, 64) }

// ChangeCost words that of a re-plan as a sentence to add to another, if there is any.
func ChangeCost(cost float64) string {
	if cost == 0 {
		return ""
	}
	return " Changes of every kind cost " + Money(cost) + "."
}
