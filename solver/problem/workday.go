package problem

import "slices"

// Break is owed unless the driver could have had it off duty: by a shift that begins before the window's
// start plus the Duration, and ends after the window's end. It starts inside the window, at any time but
// during a service or a loading.
type Break struct {
	Window   Window
	Duration Seconds
}

// Driving limits the seconds that a vehicle drives, over all its trips, between two breaks that each
// last at least Rest.
type Driving struct {
	Limit, Rest Seconds
}

// Traffic multiplies every speed while it lasts, in the middle of a leg too.
type Traffic struct {
	Window      Window
	SpeedFactor float64
}

// SharesVehicles reports whether the type says anything of its vehicles. If not, each of its trips
// has a vehicle of its own.
func (t *VehicleType) SharesVehicles() bool {
	return t.Vehicles > 0 || t.MaxTrips > 0 || t.MaxShift > 0 || t.Tariff.PerVehicle > 0 || t.Tariff.PerShiftHour > 0 ||
		len(t.Tariff.Overtime) > 0 || len(t.OtherDepots) > 0
}

// CarriesCategory reports whether the type may carry a category. Every type carries goods of none.
func (t *VehicleType) CarriesCategory(category string) bool {
	return category == "" || len(t.Carries) == 0 || slices.Contains(t.Carries, category)
}

// DrivingSeconds returns how long the type takes, free of traffic, for a leg of the given seconds.
func (t *VehicleType) DrivingSeconds(seconds Seconds) Seconds {
	if t.SpeedFactor == 0 || seconds < 0 {
		return seconds
	}
	return nearest[Seconds](float64(seconds) / t.SpeedFactor)
}

// TravelOf returns the roads that a vehicle type drives on.
func (p *Problem) TravelOf(vehicleType int) *Travel {
	if own := p.Types[vehicleType].Travel; own != nil {
		return own
	}
	return &p.Travel
}

// Leg returns a vehicle type's drive between two places, free of traffic.
func (p *Problem) Leg(vehicleType, from, to int) Leg {
	leg := p.TravelOf(vehicleType).Leg(from, to)
	leg.Seconds = p.Types[vehicleType].DrivingSeconds(leg.Seconds)
	return leg
}

// NamesVehicles reports whether a search gives each route a Vehicle. After Now, a fixed start is that of a
// vehicle which joins the day, and no longer the start of the working hours.
func (p *Problem) NamesVehicles() bool {
	return slices.ContainsFunc(p.Types, func(t VehicleType) bool { return t.SharesVehicles() || t.FixedStart && p.Now > 0 }) ||
		slices.ContainsFunc(p.Depots, func(d Depot) bool { return d.Loading > 0 }) ||
		slices.ContainsFunc(p.Stops, func(s Stop) bool { return s.ReadyAt > 0 && s.Transfer == "" })
}

// NeedsSchedule reports whether the times of a trip depend on more than its own stops, so that a
// search gives each route a Schedule.
func (p *Problem) NeedsSchedule() bool {
	return p.NamesVehicles() || len(p.Traffic) > 0 ||
		p.ChangeCost > 0 && slices.ContainsFunc(p.Previous, func(t PreviousTrip) bool { return !t.Locked && t.Schedule != nil }) ||
		slices.ContainsFunc(p.Types, func(t VehicleType) bool {
			return len(t.Breaks) > 0 || t.Driving != nil || t.Duty != nil || t.MaxDriving > 0 || t.ServiceFactor != 0
		}) ||
		slices.ContainsFunc(p.Stops, func(s Stop) bool {
			return s.Docks > 0 || s.Late.UpTo > 0 || s.FinishInWindow || len(s.Bans) > 0 || s.ReadyAt > 0
		}) || p.mayWaitAtADoor()
}
