package route

// A tariff may charge for each step delivered, and have a minimum. Neither follows from a trip's Shape, so they
// are a surcharge on its price.

func (t *Tariff) pricesLoad() bool { return t.stated.PerStep > 0 || t.stated.Minimum > 0 }

// surcharge is what a load and the minimum add to the price of a shape.
func (t *Tariff) surcharge(price float64, load int64) float64 {
	return max(t.stated.PerStep*float64(load), t.stated.Minimum-price)
}

// surchargeAs is the surcharge of a trip as it stands, on a type at its depot.
func (m *Model) surchargeAs(t *Trip, vehicleType int) float64 {
	if v := &m.Types[vehicleType]; m.pricesLoads && t.Len() > 0 {
		return v.surcharge(v.price(t.shapeAs(vehicleType)), t.Delivered())
	}
	return 0
}

// addedSurcharge estimates that of a trip once an insertion is made.
func (e *Evaluator) addedSurcharge(t *Trip, on *placement, in *Insertion) float64 {
	load := t.Delivered()
	if !e.Collects {
		load += in.Amount
	}
	return on.v.surcharge(on.v.price(on.shape)+in.added, load)
}

// fullPrice is that of a trip with a shape and a load, its surcharge included.
func (m *Model) fullPrice(v *VehicleType, shape Shape, load int64) float64 {
	price := v.price(shape)
	if m.pricesLoads {
		price += v.surcharge(price, load)
	}
	return price
}
