package problem

// Tariff prices a trip as the sum of every part that is set. No part is negative.
type Tariff struct {
	Fixed   float64
	PerKm   float64
	PerHour float64
	// Zones charge the price of the trip's dearest zone, plus that zone's PerExtraStop for each
	// stop after the first. Of equal prices, the higher PerExtraStop is dearer.
	Zones []ZonePrice
	// Bands, in rising order of length, charge the first one that covers the trip.
	Bands []Band
	// PerKmBeyondBands is added to the last band's price for the distance past it.
	PerKmBeyondBands float64
	// FreeReturn leaves the leg back to the depot out of PerKm and Bands.
	FreeReturn bool
	// PerStep is paid for each step that is delivered.
	PerStep float64
	// Minimum is the least that the parts above come to.
	Minimum float64
	// PerVehicle is paid once for each vehicle that drives, and PerShiftHour and Overtime by its shift. An empty
	// run pays PerKm and PerHour. None of these is part of a trip's price.
	PerVehicle, PerShiftHour float64
	Overtime                 []Overtime
}

// Overtime is a price for the part of a shift that lies past a length.
type Overtime struct {
	After   Seconds
	PerHour float64
}

// ZonePrice is what a vehicle type charges for one zone.
type ZonePrice struct {
	Name         string
	Price        float64
	PerExtraStop float64
}

// Band is a flat price for trips up to a length.
type Band struct {
	UpToMetres int64
	Price      float64
}

// Zone returns the price of the named zone, if the tariff lists it.
func (t *Tariff) Zone(name string) (ZonePrice, bool) {
	for _, zone := range t.Zones {
		if zone.Name == name {
			return zone, true
		}
	}
	return ZonePrice{}, false
}
