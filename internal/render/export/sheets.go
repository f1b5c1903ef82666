package export

import (
	"cmp"
	"math"

	"github.com/atoll-routing/atoll/internal/result"
	"github.com/atoll-routing/atoll/solver/problem"
)

func summary(day *result.Day) table {
	var saving cell
	if day.Totals.SavingPercent != nil {
		saving = number(*day.Totals.SavingPercent)
	}
	t := table{
		name: "Summary",
		columns: []string{
			"plan", "phase", "cost", "baselineCost", "savingPercent", "trips", "distanceKm", "unservedQuantity",
			"skippedQuantity", "skipCost", "movedDeliveries", "changeCost",
		},
		rows: [][]cell{{
			words(day.Name), words(string(day.Phase)), money(day.Totals.Cost), money(day.Totals.BaselineCost), saving,
			number(day.Totals.Trips), number(day.Totals.DistanceKm), number(day.Totals.UnservedQuantity),
			number(day.Totals.SkippedQuantity), money(day.Totals.SkipCost), number(day.Totals.MovedDeliveries), money(day.Totals.ChangeCost),
		}},
	}
	addWorkingTotals(&t, day)
	addFleetTotals(&t, day)
	return t
}

func trips(day *result.Day) table {
	t := table{name: "Trips", columns: []string{
		"trip", "vehicleType", "depot", "departure", "return", "stops", "load", "distanceKm", "cost", "capacity", "fillPercent",
	}}
	for i, trip := range day.Trips {
		vehicle := day.VehicleTypes[trip.Type]
		row := []cell{
			number(i + 1), words(vehicle.Name), words(day.Depots[trip.Depot].ID), clock(trip.Departure), clock(trip.Return),
			number(len(trip.Visits)), number(trip.Load), number(trip.DistanceKm), money(trip.Cost),
		}
		if vehicle.Capacity > 0 {
			row = append(row, number(vehicle.Capacity), number(math.Round(1000*trip.Load/vehicle.Capacity)/10))
		}
		t.rows = append(t.rows, row)
	}
	addTripColumns(&t, func(row int) *result.Trip { return &day.Trips[row] })
	t.addColumn("filledBy", addedRank, func(row int) cell { return words(filledBy(day, &day.Trips[row])) })
	for _, name := range day.Measures {
		t.addColumn("loads."+name, loadRank, func(row int) cell { return number(day.Trips[row].Loads[name]) })
		t.addColumn("limits."+name, loadRank, func(row int) cell {
			if limit, limited := day.VehicleTypes[day.Trips[row].Type].Limits[name]; limited {
				return number(limit)
			}
			return cell{}
		})
	}
	addWorkingTripColumns(&t, day)
	addFleetColumns(&t, day, "to", func(row int) int { return row })
	return t
}

func addTripColumns(t *table, trip func(row int) *result.Trip) {
	t.addColumn("tripId", addedRank, func(row int) cell { return words(trip(row).ID) })
	t.addColumn("locked", addedRank, func(row int) cell { return yes(trip(row).Locked) })
	t.addColumn("openEnd", addedRank, func(row int) cell { return yes(trip(row).OpenEnd) })
}

// filledBy names what a trip uses the largest share of, if its vehicle type is known.
func filledBy(day *result.Day, trip *result.Trip) string {
	if day.VehicleTypes[trip.Type].Capacity == 0 {
		return ""
	}
	return cmp.Or(trip.FilledBy, "capacity")
}

// part is a quantity of an order, at the stop where it is handled.
type part struct {
	result.Part
	stop  *result.Stop
	order *result.Order
}

// partsOf gives a call that handles nothing one part of no order.
func partsOf(day *result.Day, stop int, list ...result.Part) (parts []part) {
	for _, p := range list {
		parts = append(parts, part{p, &day.Stops[stop], &day.Orders[p.Order]})
	}
	if len(parts) == 0 {
		return []part{{stop: &day.Stops[stop], order: &result.Order{}}}
	}
	return parts
}

// id is empty for the order of a stop that lists none.
func (p part) id() string {
	if p.order.Listed {
		return p.order.ID
	}
	return ""
}

// addPartColumns takes a part for each row. It leaves the loads of an order that has none empty.
func addPartColumns(t *table, day *result.Day, parts []part) {
	t.addColumn("priority", addedRank, func(row int) cell { return number(parts[row].order.Priority) })
	for _, name := range day.Measures {
		t.addColumn("loads."+name, loadRank, func(row int) cell {
			if _, has := parts[row].order.Load(name); has {
				return number(day.LoadOf(name, parts[row].Part))
			}
			return cell{}
		})
	}
	t.addIfUsed("order", func(row int) cell { return words(parts[row].id()) })
	addTransferColumns(t, day, parts)
}

// visits has a row for each order that a visit handles. A trip's distance and cost stand on its first row
// alone, so that every column of amounts can be summed.
func visits(day *result.Day) table {
	t := table{name: "Visits", columns: []string{
		"trip", "vehicleType", "depot", "sequence", "stop", "name", "quantity", "arrival", "start", "departure",
		"open", "close", "lat", "lon", "tripDeparture", "tripReturn", "tripDistanceKm", "tripCost",
	}}
	var tripOf []int
	var parts []part
	var late []problem.Seconds
	for i, trip := range day.Trips {
		for k, visit := range trip.Visits {
			for n, p := range partsOf(day, visit.Stop, visit.Parts...) {
				opens, closes := window(p, visit.Start)
				lat, lon := position(p.stop)
				row := []cell{
					number(i + 1), words(day.VehicleTypes[trip.Type].Name), words(day.Depots[trip.Depot].ID), number(k + 1),
					words(p.stop.ID), words(p.stop.Name), number(p.Quantity), clock(visit.Arrival), clock(visit.Start), clock(visit.Departure),
					opens, closes, lat, lon, clock(trip.Departure), clock(trip.Return),
				}
				if k+n == 0 {
					row = append(row, number(trip.DistanceKm), money(trip.Cost))
				}
				t.rows, tripOf, parts = append(t.rows, row), append(tripOf, i), append(parts, p)
				late = append(late, visit.Late)
			}
		}
	}
	addTripColumns(&t, func(row int) *result.Trip { return &day.Trips[tripOf[row]] })
	addPartColumns(&t, day, parts)
	addWorkingVisitColumns(&t, day, tripOf, parts)
	addDriverColumns(&t, day, parts)
	addFleetColumns(&t, day, "tripTo", func(row int) int { return tripOf[row] })
	t.addIfUsed("late", func(row int) cell {
		if late[row] == 0 {
			return cell{}
		}
		return clock(late[row])
	})
	return t
}

func unserved(day *result.Day) table { return leftOut(day, "Unserved", "unserved", day.Unserved) }

func skipped(day *result.Day) table {
	t := leftOut(day, "Skipped", "skipped", day.Skipped)
	t.addColumn("skipCost", addedRank, func(row int) cell {
		if cost := day.Orders[day.Skipped[row].Order].SkipCost; cost != nil {
			return money(*cost)
		}
		return cell{}
	})
	return t
}

func leftOut(day *result.Day, name, quantity string, list []result.Unserved) table {
	t := table{name: name, columns: []string{"stop", "name", quantity, "reason", "message", "lat", "lon"}}
	var parts []part
	for _, u := range list {
		stop := &day.Stops[u.Stop]
		lat, lon := position(stop)
		t.rows = append(t.rows, []cell{words(stop.ID), words(stop.Name), number(u.Quantity), words(u.Reason), words(u.Message), lat, lon})
		parts = append(parts, partsOf(day, u.Stop, u.Part)...)
	}
	addPartColumns(&t, day, parts)
	t.addIfUsed("remedy", func(row int) cell { return words(list[row].Remedy) })
	t.addIfUsed("remedyCost", func(row int) cell {
		if list[row].Remedy == "" {
			return cell{}
		}
		return money(list[row].RemedyCost)
	})
	t.addIfUsed(quantity+"Pickup", func(row int) cell { return number(parts[row].Pickup) })
	addDriverColumns(&t, day, parts)
	return t
}

// window returns the one in which the stop is open for the part's order. A transfer's own are for its delivery.
func window(p part, start problem.Seconds) (opens, closes cell) {
	both := result.Stop{Windows: result.Overlap(p.stop.Windows, p.order.Windows)}
	if p.order.From != nil && p.Pickup > 0 {
		both.Windows = p.stop.Windows
	}
	w, found := both.WindowAt(start)
	if found {
		opens = clock(w.Start)
	}
	if w.End != nil {
		closes = clock(*w.End)
	}
	return opens, closes
}

func position(stop *result.Stop) (lat, lon cell) {
	if stop.Location == nil {
		return cell{}, cell{}
	}
	return number(stop.Location.Lat), number(stop.Location.Lon)
}
