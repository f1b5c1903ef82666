package route

import (
	"math"

	"github.com/atoll-routing/atoll/solver/problem"
)

// Weight, volume and other measures add up along a trip, each under a limit of its own that holds after every visit.

// Loads holds a figure for each measure of the problem.
type Loads [problem.MaxMeasures]float64

// newLoadLimits gives a type half the tolerance that the verifier does, which adds up in another order.
func newLoadLimits(t *problem.VehicleType) *Loads {
	limits := new(Loads)
	for measure := range limits {
		limits[measure] = math.Inf(1)
		if measure < len(t.Limits) && t.Limits[measure] != problem.Unlimited {
			limits[measure] = t.Limits[measure] * (1 + problem.LoadTolerance/2)
		}
	}
	return limits
}

// limitedMeasures counts the measures up to the last that limits some type.
func limitedMeasures(types []VehicleType) (measures int) {
	for i := range types {
		for measure, limit := range types[i].loadLimits {
			if !math.IsInf(limit, 1) {
				measures = max(measures, measure+1)
			}
		}
	}
	return measures
}

// shareOfLoads returns the loads of part of an order.
func shareOfLoads(stop *problem.Stop, quantity int64) (share Loads) {
	for measure := range stop.Loads {
		share[measure] = stop.LoadOf(measure, quantity, quantity)
	}
	return share
}

func (l *Loads) add(other *Loads) {
	for measure, load := range other {
		l[measure] += load
	}
}

func (l *Loads) within(limits *Loads) bool {
	for measure, load := range l {
		if load > limits[measure] {
			return false
		}
	}
	return true
}

// addVisit adds to some loads what a visit delivers and what it collects, each times a factor.
func (m *Model) addVisit(sum *Loads, t *Trip, at int, delivered, collected float64) {
	o := &m.Orders[t.Visits[at].Node]
	steps := delivered * float64(t.Visits[at].Quantity)
	if m.weighsPickups && o.Stop.Demand == 0 {
		steps = collected * float64(t.Pickup(at))
	}
	for measure, load := range o.loadsPerStep[:m.measures] {
		sum[measure] += load * steps
	}
}

// weighEnd adds up what a trip leaves with, or comes back with. Keeping the sums in every trip would slow plans
// that have none.
func (m *Model) weighEnd(t *Trip, back bool) (sum Loads) {
	for at := 0; m.measures > 0 && at < t.Len(); at++ {
		if !m.IsTransfer(t.Visits[at].Node) {
			m.addVisit(&sum, t, at, float64(one(!back)), float64(one(back)))
		}
	}
	return sum
}

// weigh returns the most that a trip carries of each measure.
func (m *Model) weigh(t *Trip) Loads {
	peak := m.weighEnd(t, false)
	for at, aboard := 0, peak; m.weighsPickups && at < t.Len(); at++ {
		m.addVisit(&aboard, t, at, -1, 1)
		for measure, load := range aboard[:m.measures] {
			peak[measure] = max(peak[measure], load)
		}
	}
	return peak
}

// weightRange returns the positions at which an amount of the request passes no limit on the way.
func (e *Evaluator) weightRange(t *Trip, v *VehicleType, amount int64) (first, last int) {
	m, order, aboard := e.m, e.weighedOrder(), e.m.weighEnd(t, e.Collects)
	if first, last = t.Len(), 0; e.Collects {
		for ; first > 0; first-- {
			if m.addVisit(&aboard, t, first-1, 1, -1); m.roomByLoads(v, &aboard, order) < amount {
				break
			}
		}
		return first, t.Len()
	}
	for ; last < t.Len(); last++ {
		if m.addVisit(&aboard, t, last, -1, 1); m.roomByLoads(v, &aboard, order) < amount {
			break
		}
	}
	return 0, last
}

// roomByLoads returns how many steps of an order fit beside what is carried, or -1 if that itself does not.
func (m *Model) roomByLoads(v *VehicleType, carried *Loads, stop NodeID) int64 {
	room := float64(problem.MaxQuantity)
	for measure, load := range m.Orders[stop].loadsPerStep[:m.measures] {
		spare := v.loadLimits[measure] - carried[measure]
		if spare < 0 {
			return -1
		}
		if spare < room*load {
			room = spare / load
		}
	}
	return int64(room)
}

func (m *Model) keepsLoadLimits(t *Trip, v *VehicleType) bool {
	carried := m.weigh(t)
	return carried.within(v.loadLimits)
}

// weighedOrder returns the order whose loads the request adds. A pickup beside a demand has none, like a depot.
func (e *Evaluator) weighedOrder() NodeID {
	if e.Collects && e.m.Orders[e.Stop].Stop.Demand > 0 {
		return 0
	}
	return e.Stop
}
