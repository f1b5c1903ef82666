package html

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/result"
)

// DriverDay returns what one driver needs of a day: the trips of the vehicle of that name, or of the
// one that drives the trip of that id, with their stops and orders. It holds no price and no
// other store or order. A vehicle whose work is gone gets a day with no trips.
func DriverDay(day *result.Day, name string) (*result.Day, error) {
	day = day.ByStore()
	vehicle, err := vehicleNamed(day, name)
	if err != nil {
		return nil, err
	}
	own := driverDay{whole: day, stops: map[int]int{}, orders: map[int]int{}, Day: &result.Day{
		Name: day.Name, Phase: day.Phase, Date: day.Date, Unit: day.Unit, Measures: day.Measures, Now: day.Now,
		Totals: v1alpha1.Result{Revision: day.Totals.Revision},
		Depots: []result.Depot{}, VehicleTypes: []result.VehicleType{}, Stops: []result.Stop{}, Orders: []result.Order{}, Trips: []result.Trip{},
		Unserved: []result.Unserved{}, Skipped: []result.Unserved{},
	}}
	if len(vehicle.Trips) == 0 {
		own.StoodDown = []result.Vehicle{vehicle}
		return own.Day, nil
	}
	own.VehicleTypes = append(own.VehicleTypes, day.VehicleTypes[day.Trips[vehicle.Trips[0]].Type])
	vehicle.Trips = slices.Clone(vehicle.Trips)
	for i, index := range vehicle.Trips {
		own.Trips, vehicle.Trips[i] = append(own.Trips, own.trip(day.Trips[index])), i
	}
	if vehicle.Name != "" {
		own.Vehicles = []result.Vehicle{vehicle}
	}
	return own.Day, nil
}

// driverDay takes from the whole day what its trips refer to.
type driverDay struct {
	*result.Day
	whole *result.Day
	// stops and orders hold the new index of each one that is taken.
	stops, orders map[int]int
}

func (d *driverDay) trip(trip result.Trip) result.Trip {
	depot := d.whole.Depots[trip.Depot]
	if !slices.Contains(d.Depots, depot) {
		d.Depots = append(d.Depots, depot)
	}
	trip.Type, trip.Depot, trip.Cost, trip.Visits = 0, slices.Index(d.Depots, depot), 0, slices.Clone(trip.Visits)
	for k := range trip.Visits {
		visit := &trip.Visits[k]
		visit.Stop, visit.Parts = d.stop(visit.Stop), slices.Clone(visit.Parts)
		for p, part := range visit.Parts {
			visit.Parts[p].Order = d.order(part.Order)
		}
	}
	return trip
}

func (d *driverDay) stop(index int) int {
	if _, known := d.stops[index]; !known {
		stop := d.whole.Stops[index]
		stop.Orders, stop.Demand, stop.Pickup, stop.Site = []int{}, 0, 0, ""
		d.stops[index], d.Stops = len(d.Stops), append(d.Stops, stop)
	}
	return d.stops[index]
}

func (d *driverDay) order(index int) int {
	if _, known := d.orders[index]; !known {
		order := d.whole.Orders[index]
		order.Stop, order.SkipCost, order.Priority, order.Vehicles = d.stop(order.Stop), nil, 0, nil
		if order.From != nil {
			order.From = new(d.stop(*order.From))
		}
		d.orders[index], d.Orders = len(d.Orders), append(d.Orders, order)
		d.Stops[order.Stop].Orders = append(d.Stops[order.Stop].Orders, d.orders[index])
	}
	return d.orders[index]
}

// vehicleNamed returns one with no name for a trip that names none.
func vehicleNamed(day *result.Day, name string) (result.Vehicle, error) {
	vehicles := slices.Concat(day.Vehicles, day.StoodDown)
	for _, goesBy := range []func(result.Vehicle) bool{
		func(v result.Vehicle) bool { return v.Name == name },
		func(v result.Vehicle) bool {
			return slices.ContainsFunc(v.Trips, func(trip int) bool { return day.Trips[trip].ID == name })
		},
		func(v result.Vehicle) bool {
			return slices.ContainsFunc(v.Lost, func(trip result.LostTrip) bool { return trip.ID == name })
		},
	} {
		if i := slices.IndexFunc(vehicles, goesBy); i >= 0 {
			return vehicles[i], nil
		}
	}
	if trip := slices.IndexFunc(day.Trips, func(trip result.Trip) bool { return trip.ID == name }); trip >= 0 {
		return result.Vehicle{Trips: []int{trip}}, nil
	}
	if i := slices.IndexFunc(day.Idle, func(v result.Vehicle) bool { return v.Name == name }); i >= 0 {
		return day.Idle[i], nil
	}
	if len(day.Trips) == 0 {
		return result.Vehicle{}, errors.New("names nothing, since the result has no trips")
	}
	return result.Vehicle{}, fmt.Errorf("must name a vehicle or a trip of the result, such as %q, but is %.128q", cmp.Or(day.Trips[0].Vehicle, day.Trips[0].ID), name)
}
