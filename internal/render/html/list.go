package html

import (
	"cmp"
	"maps"
	"slices"

	"github.com/atoll-routing/atoll/internal/result"
)

// loadingList is a trip's goods, for the dock. What is delivered last goes in first.
type loadingList struct {
	banner
	Quantity string
	Items    []item
	// Categories sum the items up, if any has a category.
	Categories []fact
}

// item is a part to load.
type item struct {
	partLine
	Place  string
	Number int
	Stop   *result.Stop
}

func (p *papers) loadingList(index int) *loadingList {
	trip := &p.day.Trips[index]
	title := dotted(p.t("Load {}", trip.ID), cmp.Or(trip.Vehicle, p.day.VehicleTypes[trip.Type].Name))
	list := &loadingList{banner: p.banner(title, trip.Loading, trip.Departure), Quantity: p.withUnit(p.t("Quantity"))}
	list.Columns, list.Marks, list.Facts = 6, p.marks(trip), []fact{{p.t("Depot"), p.day.Depots[trip.Depot].ID}}
	if trip.Loading < trip.Departure {
		list.Facts = append(list.Facts, fact{p.t("Loading"), clock(trip.Loading)})
	}
	list.Facts = slices.Concat(list.Facts, []fact{{p.t("Leave"), clock(trip.Departure)}}, p.loadFacts(trip))
	categories := map[string]float64{}
	for position, visit := range slices.Backward(trip.Visits) {
		for _, part := range visit.Parts {
			if part.Quantity == 0 || p.day.Orders[part.Order].From != nil {
				continue
			}
			line := p.loadedLine(index, part)
			list.Items = append(list.Items, item{line, p.ordinal(len(list.Items) + 1), position + 1, &p.day.Stops[visit.Stop]})
			categories[line.Category] = result.Sum(categories[line.Category], part.Quantity)
		}
	}
	if _, plain := categories[""]; !plain || len(categories) > 1 {
		for _, name := range slices.Sorted(maps.Keys(categories)) {
			list.Categories = append(list.Categories, fact{cmp.Or(name, p.t("no category")), p.quantity(categories[name])})
		}
	}
	return list
}

func (p *papers) loadedLine(trip int, part result.Part) partLine {
	part.Pickup = 0
	line := p.partLine(trip, part)
	line.Rest = dotted(p.loads(p.day, part), p.sharing(trip, part), p.ready(&p.day.Orders[part.Order]))
	return line
}

func (p *papers) ready(order *result.Order) string {
	if order.ReadyAt == 0 {
		return ""
	}
	return p.t("Ready at {}", clock(order.ReadyAt))
}
