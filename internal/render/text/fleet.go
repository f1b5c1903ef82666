package text

import (
	"maps"
	"slices"
	"strconv"

	"github.com/atoll-routing/atoll/api/v1alpha1"
)

type typeSum struct {
	vehicles               map[string]bool
	trips                  int
	load, pickup, km, cost float64
}

// fleet sums the routes of each vehicle type.
func fleet(routes []v1alpha1.Route) string {
	sums := map[string]*typeSum{}
	for _, route := range routes {
		s := sums[route.VehicleType]
		if s == nil {
			s = &typeSum{vehicles: map[string]bool{}}
			sums[route.VehicleType] = s
		}
		if route.Vehicle != "" {
			s.vehicles[route.Vehicle] = true
		}
		s.trips++
		s.load += deliveredOf(&route)
		s.pickup += pickupOf(&route)
		s.km += route.DistanceKm + emptyKm(&route)
		s.cost += route.Cost
	}
	named := slices.ContainsFunc(routes, func(route v1alpha1.Route) bool { return route.Vehicle != "" })
	table := Table{Columns: []Column{{Title: "VEHICLE"}}}
	var values []func(*typeSum) string
	add := func(title string, value func(*typeSum) string) {
		table.Columns, values = append(table.Columns, Column{Title: title, Right: true}), append(values, value)
	}
	if named {
		add("USED", func(s *typeSum) string { return strconv.Itoa(len(s.vehicles)) })
	}
	add("TRIPS", func(s *typeSum) string { return strconv.Itoa(s.trips) })
	add("QUANTITY", func(s *typeSum) string { return Quantity(s.load) })
	if slices.ContainsFunc(routes, collects) {
		add("PICKUP", func(s *typeSum) string { return Quantity(s.pickup) })
	}
	add("KM", func(s *typeSum) string { return Km(s.km) })
	add("COST", func(s *typeSum) string { return Money(s.cost) })
	for _, name := range slices.Sorted(maps.Keys(sums)) {
		row := []string{name}
		for _, value := range values {
			row = append(row, value(sums[name]))
		}
		table.Add(row...)
	}
	return table.String()
}
