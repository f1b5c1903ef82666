package route

import "github.com/atoll-routing/atoll/solver/problem"

// Each step of overtime adds its price to every hour of a shift beyond its length.

func (r *dayRules) overtimePrice(seconds int64) (price float64) {
	for _, step := range r.overtime {
		price += step.PerHour / 3600 * float64(max(seconds-int64(step.After), 0))
	}
	return price
}

// shiftPrice is what a shift of some seconds costs, beside the vehicle.
func (r *dayRules) shiftPrice(seconds int64) float64 {
	return r.perShiftSecond*float64(seconds) + r.overtimePrice(seconds)
}

// growthValue is what it costs, as the search sees it, that a shift grows from one length to another.
func (r *dayRules) growthValue(from, to problem.Seconds) float64 {
	return r.valuePerShiftSecond*float64(to-from) + r.overtimePrice(int64(to)) - r.overtimePrice(int64(from)) + r.refund(int64(from)) - r.refund(int64(to))
}

// pricesTime reports whether a longer day or run may cost more.
func (v *VehicleType) pricesTime() bool {
	return v.perSecond > 0 || v.day.perShiftSecond > 0 || len(v.day.overtime) > 0
}
