package export

import (
	"fmt"
	"strings"

	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/render/text"
	"github.com/atoll-routing/atoll/internal/result"
)

// Listed vehicles, and the day as it goes. A plan that has no use for one of these columns lacks it.

func addFleetTotals(t *table, day *result.Day) {
	t.addIfUsed("lateCost", func(int) cell { return money(day.Totals.LateCost) })
	t.addIfUsed("extraVisitCost", func(int) cell { return money(day.Totals.ExtraVisitCost) })
	t.addIfUsed("now", func(int) cell { return words(string(day.Totals.Now)) })
}

// addFleetColumns takes the trip of each row. What must not be counted twice stands on a trip's first row.
func addFleetColumns(t *table, day *result.Day, toColumn string, tripOf func(row int) int) {
	add := func(name string, once bool, value func(*result.Trip) string) {
		t.addIfUsed(name, func(row int) cell {
			if once && row > 0 && tripOf(row-1) == tripOf(row) {
				return cell{}
			}
			return words(value(&day.Trips[tripOf(row)]))
		})
	}
	drivers := driversOf(day)
	add("driver", false, func(trip *result.Trip) string { return drivers[trip.Vehicle] })
	add(toColumn, false, toOf)
	add("emptyRuns", true, emptyRuns)
	add("state", false, func(trip *result.Trip) string { return string(trip.State) })
	add("change", false, changeOf)
	add("broughtBack", true, func(trip *result.Trip) string { return goods(trip.BroughtBack) })
	add("stranded", true, func(trip *result.Trip) string { return goods(trip.Stranded) })
}

func driversOf(day *result.Day) map[string]string {
	drivers := map[string]string{}
	for _, vehicle := range day.Vehicles {
		drivers[vehicle.Name] = vehicle.Driver
	}
	return drivers
}

func toOf(trip *result.Trip) string {
	if trip.To == nil {
		return ""
	}
	return trip.To.ID
}

// emptyRuns writes "home-17 > osasco 10:00:00-10:25:00", which the reader of edited routes takes back.
func emptyRuns(trip *result.Trip) string {
	texts := make([]string, len(trip.EmptyRuns))
	for i, run := range trip.EmptyRuns {
		texts[i] = fmt.Sprintf("%s > %s %s-%s", run.From.ID, run.To.ID, plan.Clock(run.Start), plan.Clock(run.End))
	}
	return strings.Join(texts, " | ")
}

// changeOf is "new", or the aspects that differ from the previous routes.
func changeOf(trip *result.Trip) string {
	if trip.Change == nil {
		return ""
	}
	if trip.Change.New {
		return "new"
	}
	names := make([]string, len(trip.Change.Aspects))
	for i, aspect := range trip.Change.Aspects {
		names[i] = string(aspect)
	}
	return strings.Join(names, " ")
}

func goods(list []result.Goods) string {
	texts := make([]string, len(list))
	for i, goods := range list {
		if texts[i] = text.Quantity(goods.Quantity) + " for " + goods.Stop; goods.Order != "" {
			texts[i] += " (" + goods.Order + ")"
		}
	}
	return strings.Join(texts, " | ")
}

// transferEnds returns the ids of the stops where an order is collected and delivered, if it is a transfer.
func transferEnds(day *result.Day, order *result.Order) (from, to string) {
	if order.From == nil {
		return "", ""
	}
	return day.Stops[*order.From].ID, day.Stops[order.Stop].ID
}

func addTransferColumns(t *table, day *result.Day, parts []part) {
	t.addIfUsed("transferFrom", func(row int) cell {
		from, _ := transferEnds(day, parts[row].order)
		return words(from)
	})
	t.addIfUsed("transferTo", func(row int) cell {
		_, to := transferEnds(day, parts[row].order)
		return words(to)
	})
}

func removed(day *result.Day) table {
	t := table{name: "Removed", columns: []string{"tripId", "vehicle", "departure"}}
	for _, trip := range day.Removed {
		t.rows = append(t.rows, []cell{words(trip.ID), words(trip.Vehicle), clock(trip.Departure)})
	}
	return t
}

// fleetFeatures has a straight line for each empty run, and a point for each yard or home that is used.
func fleetFeatures(day *result.Day) (runs, places []feature) {
	seen := map[string]bool{}
	for _, depot := range day.Depots {
		seen[depot.ID] = true
	}
	addPlace := func(place *result.Place) {
		if place != nil && !seen[place.ID] {
			seen[place.ID], places = true, append(places, feature{"Feature", point(place.Location), properties{Kind: "place", ID: place.ID}})
		}
	}
	for _, trip := range day.Trips {
		addPlace(trip.To)
		for _, run := range trip.EmptyRuns {
			addPlace(&run.From)
			addPlace(&run.To)
			runs = append(runs, feature{"Feature", line(run.From.Location, run.To.Location), runProperties{
				Kind: "emptyRun", TripID: trip.ID, Vehicle: trip.Vehicle, From: run.From.ID, To: run.To.ID,
				Departure: string(plan.Clock(run.Start)), Arrival: string(plan.Clock(run.End)), DistanceKm: run.DistanceKm,
			}})
		}
	}
	return runs, places
}

type runProperties struct {
	Kind       string  `json:"kind"`
	TripID     string  `json:"tripId"`
	Vehicle    string  `json:"vehicle,omitempty"`
	From       string  `json:"from"`
	To         string  `json:"to"`
	Departure  string  `json:"departure"`
	Arrival    string  `json:"arrival"`
	DistanceKm float64 `json:"distanceKm"`
}
