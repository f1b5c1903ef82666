package html

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/atoll-routing/atoll/internal/result"
)

// DriverDay returns what one driver needs of a day: the trips of the vehicle of that name, or of the
// one that drives the trip of that id, with their stops and orders. It holds no price and no
// other store or order.
func DriverDay(day *result.Day, name string) (*result.Day, error) {
	day = day.ByStore()
	trips, err := tripsOf(day, name)
	if err != nil {
		return nil, err
	}
	own := &result.Day{
		Name: day.Name, Phase: day.Phase, Date: day.Date, Unit: day.Unit, Measures: day.Measures,
		Unserved: []result.Unserved{}, Skipped: []result.Unserved{},
	}
	first := &day.Trips[trips[0]]
	own.Depots, own.VehicleTypes = []result.Depot{day.Depots[first.Depot]}, []result.VehicleType{day.VehicleTypes[first.Type]}
	vehicle := result.Vehicle{Name: first.Vehicle}
	stops, orders := map[int]int{}, map[int]int{}
	for i, index := range trips {
		trip := day.Trips[index]
		trip.Type, trip.Depot, trip.Cost, trip.Visits = 0, 0, 0, slices.Clone(trip.Visits)
		for k, visit := range trip.Visits {
			if _, known := stops[visit.Stop]; !known {
				stop := day.Stops[visit.Stop]
				stop.Orders, stop.Demand, stop.Pickup, stop.Site = nil, 0, 0, ""
				stops[visit.Stop], own.Stops = len(own.Stops), append(own.Stops, stop)
			}
			store, parts := stops[visit.Stop], slices.Clone(visit.Parts)
			for p, part := range parts {
				if _, known := orders[part.Order]; !known {
					order := day.Orders[part.Order]
					order.Stop, order.SkipCost, order.Priority = store, nil, 0
					orders[part.Order], own.Orders = len(own.Orders), append(own.Orders, order)
					own.Stops[store].Orders = append(own.Stops[store].Orders, orders[part.Order])
				}
				parts[p].Order = orders[part.Order]
			}
			trip.Visits[k].Stop, trip.Visits[k].Parts = store, parts
		}
		own.Trips, vehicle.Trips = append(own.Trips, trip), append(vehicle.Trips, i)
	}
	if vehicle.Name != "" {
		own.Vehicles = []result.Vehicle{vehicle}
	}
	return own, nil
}

func tripsOf(day *result.Day, name string) ([]int, error) {
	for _, vehicle := range day.Vehicles {
		if vehicle.Name == name || slices.ContainsFunc(vehicle.Trips, func(trip int) bool { return day.Trips[trip].ID == name }) {
			return vehicle.Trips, nil
		}
	}
	if trip := slices.IndexFunc(day.Trips, func(trip result.Trip) bool { return trip.ID == name }); trip >= 0 {
		return []int{trip}, nil
	}
	if len(day.Trips) == 0 {
		return nil, errors.New("names nothing, since the result has no trips")
	}
	return nil, fmt.Errorf("must name a vehicle or a trip of the result, such as %q, but is %.128q", cmp.Or(day.Trips[0].Vehicle, day.Trips[0].ID), name)
}
