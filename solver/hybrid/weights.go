package hybrid

import (
	"math"

	"github.com/atoll-routing/atoll/solver/problem"
)

// weights holds a figure for each measure of the problem, be it kg or m3.
type weights [problem.MaxMeasures]float64

// limitsOf gives a type half the tolerance that the verifier does, which adds up in another order.
func limitsOf(t *problem.VehicleType) (limits *weights, measures int) {
	limits = new(weights)
	for measure := range limits {
		limits[measure] = math.Inf(1)
		if measure < len(t.Limits) && t.Limits[measure] != problem.Unlimited {
			limits[measure], measures = t.Limits[measure]*(1+problem.LoadTolerance/2), measure+1
		}
	}
	return limits, measures
}

// weigh adds up a route when asked. Keeping the sums in every route would slow plans that have none.
func (m *Model) weigh(r *route) (sum weights) {
	if m.measures == 0 {
		return sum
	}
	for _, v := range r.visits[:r.stops()] {
		for measure, weight := range m.terms[v.node].perStep[:m.measures] {
			sum[measure] += weight * float64(v.quantity)
		}
	}
	return sum
}

// roomByWeight returns how many steps of an order fit beside a load, or -1 if the load itself does not.
func (m *Model) roomByWeight(k *kind, load *weights, stop int32) int64 {
	room := float64(problem.MaxQuantity)
	for measure, weight := range m.terms[stop].perStep[:m.measures] {
		spare := k.limits[measure] - load[measure]
		if spare < 0 {
			return -1
		}
		if spare < room*weight {
			room = spare / weight
		}
	}
	return int64(room)
}

func (m *Model) tooHeavy(r *route, k *kind) bool {
	load := m.weigh(r)
	return m.roomByWeight(k, &load, 0) < 0
}
