package route

// A type may ask each trip to deliver a least load. That is known only of a finished trip, so insertions are
// just drawn toward it, and the search mends or drops a trip that is left light.

// AsksMinLoads reports whether any type does.
func (f *features) AsksMinLoads() bool { return f.minLoads }

// Lacks returns how much more a trip would have to deliver on a type.
func (m *Model) Lacks(t *Trip, vehicleType int) int64 {
	if !m.minLoads || t.Len() == 0 {
		return 0
	}
	return max(m.Problem.Types[vehicleType].MinLoad-t.Delivered(), 0)
}

// leavesLight reports whether an insertion would make a trip light that is not, which the request may forbid.
func (e *Evaluator) leavesLight(t *Trip, vehicleType int, amount int64) bool {
	if e.Collects {
		amount = 0
	}
	return t.Delivered()+amount < e.m.Problem.Types[vehicleType].MinLoad && (t.Len() == 0 || vehicleType != t.Type)
}

// hunger is the discount that draws a delivery to a light trip.
func (e *Evaluator) hunger(t *Trip, vehicleType int) float64 {
	if lacks := e.m.Lacks(t, vehicleType); lacks > 0 && !e.Collects && vehicleType == t.Type {
		return e.Hunger * t.Value * float64(min(e.Quantity, lacks)) / float64(lacks)
	}
	return 0
}
