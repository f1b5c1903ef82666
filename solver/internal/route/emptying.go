package route

// Working counts the vehicles that have a trip.
func (f *Fleet) Working() (vehicles int) {
	for i := range f.rosters {
		vehicles += f.rosters[i].working
	}
	return vehicles
}

// VehicleOf returns a number for that of a seated trip, and whether it has no pinned trip.
func (f *Fleet) VehicleOf(id TripID) (index int, isFree bool) {
	index = int(f.seats[id].vehicle)
	return index, f.vehicles[index].pinned == nil
}

// StandingPrice is what a vehicle of the type costs however little it does, if that is not just the price of its trips.
func (v *VehicleType) StandingPrice() float64 {
	if v.day.trips == 1 {
		return v.day.perVehicle + v.fixed
	}
	return v.day.perVehicle
}
