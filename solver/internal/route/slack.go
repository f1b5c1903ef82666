package route

// A vehicle's price is saved only with its last trip, so it shows the search no way to a smaller fleet. An annealing therefore
// refunds some of that price for the slack, which is the part of a shift that is left unused. An even refund puts a price on
// every hour. A steep one, on the square of the slack, moves work from short days to long ones until the short ones are empty.

// hasSlack reports whether a vehicle is paid for, and has a shift of some length to fill with trips.
func (r *dayRules) hasSlack() bool { return r.perVehicle > 0 && r.trips > 1 && r.shift.isSet() }

// HasSlack reports whether that holds of the type's vehicles.
func (v *VehicleType) HasSlack() bool { return v.day.hasSlack() }

// RefundSlack sets the shares of its price that a vehicle with nothing to do would get back.
func (all VehicleTypes) RefundSlack(even, steep float64) {
	for t := range all {
		if r := all[t].day; r.hasSlack() {
			shift := float64(r.shift)
			r.evenRefund, r.steepRefund = even*r.perVehicle/shift, steep*r.perVehicle/shift/shift
		}
	}
}

// refund is that for a shift of some seconds.
func (r *dayRules) refund(seconds int64) float64 {
	slack := float64(int64(r.shift) - seconds)
	return slack * (r.evenRefund + r.steepRefund*slack)
}

// standingValue is what the search pays for a vehicle, before its shift grows.
func (r *dayRules) standingValue() float64 { return r.perVehicle - r.refund(0) }

func (f *Fleet) refundFor(d *day) float64 {
	if d == nil {
		return 0
	}
	return f.m.Types[d.vehicleType].day.refund(d.duty)
}

// Value is the Cost, less what the refunds have grown by since the last Commit.
func (f *Fleet) Value() float64 {
	value := f.Cost
	for i := range f.log {
		if c := &f.log[i]; c.earlier == 0 {
			value += f.refundFor(c.before) - f.refundFor(f.vehicles[c.vehicle].day)
		}
	}
	return value
}

// ShareOfDay is about what a trip costs of its vehicle's day, if that is full.
func (m *Model) ShareOfDay(t *Trip) float64 {
	if !m.scheduled {
		return 0
	}
	const usualDelay = 0.1
	r := m.Types[t.Type].day
	seconds := (1 + usualDelay) * float64(t.seconds+m.hoursAt(t.Depot()).loading)
	if r.hasSlack() {
		return (r.perShiftSecond + r.perVehicle/float64(r.shift)) * seconds
	}
	return r.perShiftSecond*seconds + r.perVehicle/float64(r.trips)
}
