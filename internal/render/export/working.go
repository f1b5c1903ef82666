package export

import (
	"strings"

	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/result"
)

// The working day and the driver's text. A plan that has no use for one of these columns lacks it.

func addWorkingTotals(t *table, day *result.Day) {
	var waiting, pickup float64
	for _, trip := range day.Trips {
		waiting, pickup = waiting+float64(trip.Waiting), result.Sum(pickup, trip.Pickup)
	}
	t.addIfUsed("vehicles", func(int) cell { return number(day.Totals.Vehicles) })
	t.addIfUsed("vehicleCost", func(int) cell { return money(day.Totals.VehicleCost) })
	t.addIfUsed("pickup", func(int) cell { return number(pickup) })
	t.addIfUsed("waiting", func(int) cell { return cell{kind: timeCell, value: waiting} })
	addLabelColumns(t, day)
}

func addLabelColumns(t *table, day *result.Day) {
	t.addIfUsed("date", func(int) cell { return words(day.Date) })
	t.addIfUsed("unit", func(int) cell { return words(day.Unit) })
	if revision := number(day.Revision()); day.Revision() > 1 {
		t.addIfUsed("revision", func(int) cell { return revision })
	}
}

func addWorkingTripColumns(t *table, day *result.Day) {
	t.addIfUsed("vehicle", func(row int) cell { return words(day.Trips[row].Vehicle) })
	t.addIfUsed("loading", func(row int) cell { return loading(&day.Trips[row]) })
	t.addIfUsed("breaks", func(row int) cell { return breaks(day.Trips[row].Breaks) })
	t.addIfUsed("pickup", func(row int) cell { return number(day.Trips[row].Pickup) })
	t.addIfUsed("waiting", func(row int) cell { return clock(day.Trips[row].Waiting) })
}

func addWorkingVisitColumns(t *table, day *result.Day, tripOf []int, parts []part) {
	t.addIfUsed("vehicle", func(row int) cell { return words(day.Trips[tripOf[row]].Vehicle) })
	t.addIfUsed("tripLoading", func(row int) cell { return loading(&day.Trips[tripOf[row]]) })
	t.addIfUsed("breaks", func(row int) cell {
		if row > 0 && tripOf[row-1] == tripOf[row] {
			return cell{}
		}
		return breaks(day.Trips[tripOf[row]].Breaks)
	})
	t.addIfUsed("pickup", func(row int) cell { return number(parts[row].Pickup) })
}

func addDriverColumns(t *table, day *result.Day, parts []part) {
	addLabelColumns(t, day)
	t.addIfUsed("site", func(row int) cell { return words(parts[row].stop.Site) })
	t.addIfUsed("category", func(row int) cell { return words(parts[row].order.Category) })
	t.addIfUsed("address", func(row int) cell { return oneLine(parts[row].stop.Address) })
	t.addIfUsed("phone", func(row int) cell { return oneLine(parts[row].stop.Phone) })
	t.addIfUsed("notes", func(row int) cell { return oneLine(parts[row].stop.Notes) })
	references := map[*result.Stop]cell{}
	t.addIfUsed("references", func(row int) cell {
		stop := parts[row].stop
		if _, known := references[stop]; !known {
			references[stop] = words(strings.Join(day.OtherReferences(stop), ", "))
		}
		return references[stop]
	})
}

func oneLine(text string) cell { return words(strings.Join(strings.Fields(text), " ")) }

func loading(trip *result.Trip) cell {
	if trip.Loading == trip.Departure {
		return cell{}
	}
	return clock(trip.Loading)
}

// breaks writes "11:30:00-12:30:00 16:00:00-16:45:00", which the reader of edited routes takes back.
func breaks(list []result.Break) cell {
	spans := make([]string, len(list))
	for i, pause := range list {
		spans[i] = string(plan.Clock(pause.Start) + "-" + plan.Clock(pause.End))
	}
	return words(strings.Join(spans, " "))
}

// vehicles has a row for each vehicle's day.
func vehicles(day *result.Day) table {
	t := table{name: "Vehicles", columns: []string{
		"vehicle", "vehicleType", "trips", "tripIds", "shiftStart", "shiftEnd", "load", "pickup", "distanceKm", "waiting", "breaks",
	}}
	for _, vehicle := range day.Vehicles {
		var total result.Trip
		var ids []string
		for _, i := range vehicle.Trips {
			trip := &day.Trips[i]
			ids, total.Breaks = append(ids, trip.ID), append(total.Breaks, trip.Breaks...)
			total.Load, total.Pickup = result.Sum(total.Load, trip.Load), result.Sum(total.Pickup, trip.Pickup)
			total.Waiting += trip.Waiting
		}
		first := &day.Trips[vehicle.Trips[0]]
		start, end, km := day.Shift(vehicle.Trips)
		t.rows = append(t.rows, []cell{
			words(vehicle.Name), words(day.VehicleTypes[first.Type].Name), number(len(ids)), words(strings.Join(ids, " ")),
			clock(start), clock(end), number(total.Load), number(total.Pickup), number(km),
			clock(total.Waiting), breaks(total.Breaks),
		})
	}
	t.addIfUsed("driver", func(row int) cell { return words(day.Vehicles[row].Driver) })
	t.addIfUsed("overtime", func(row int) cell { return clock(day.Vehicles[row].Overtime) })
	t.addIfUsed("calledIn", func(row int) cell { return yes(day.Vehicles[row].CalledIn) })
	return t
}
