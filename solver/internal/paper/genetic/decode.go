package genetic

import (
	"cmp"
	"math"
	"slices"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/tuning"
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

// penaltyGrowth is how much dearer each violation makes every other one of its kind.
const penaltyGrowth = 0.1

// decoder turns genes into routes with quantities, and weighs them.
type decoder struct {
	model *route.Segments
	// demandPenalty, overtimePenalty and windowPenalty are the money that a lone violation costs.
	demandPenalty, overtimePenalty, windowPenalty float64
	// usualLoad is the unmet quantity that weighs as much as one more violation.
	usualLoad float64
	// excused is the demand that the best routes known leave, and excusedStops the stops where they
	// leave it. It draws no penalty, or a day that cannot be served in full would reward lateness.
	excused      int64
	excusedStops int32

	// orders and vehicles are what every allocation starts from; waiting and spare are what is
	// left in the one under way.
	orders, waiting []order
	vehicles, spare []vehicle
	shared          []sharedRoute
}

type order struct {
	quantity int64
	visits   int64
	accepts  route.TypeSet
}

type vehicle struct {
	capacity        int64
	trips, maxStops int
}

// sharedRoute is a route of several stops, and where they begin.
type sharedRoute struct {
	index, start int32
}

func newDecoder(p *problem.Problem, model *route.Segments, params tuning.Genetic, baseline solution.Scored) *decoder {
	d := &decoder{model: model, usualLoad: 1}
	for i := range p.Stops {
		visits := cmp.Or(int64(p.Stops[i].MaxVisits), math.MaxInt64)
		d.orders = append(d.orders, order{quantity: p.Stops[i].Demand, visits: visits, accepts: d.model.Stop(i).Types})
	}
	for i := range p.Types {
		// An unlimited count is negative, so counting down never reaches zero.
		t := &p.Types[i]
		d.vehicles = append(d.vehicles, vehicle{capacity: t.Capacity, trips: t.Count, maxStops: cmp.Or(t.MaxStops, math.MaxInt)})
	}
	dearest, delivered := 1.0, int64(0)
	for _, r := range baseline.Routes {
		var stops []int32
		for _, visit := range r.Visits {
			stops, delivered = append(stops, int32(visit.Stop)), delivered+visit.Quantity
		}
		dearest = max(dearest, d.model.Assess(r.Type, stops).Cost)
	}
	if delivered > 0 {
		d.usualLoad = float64(delivered) / float64(len(baseline.Routes))
	}
	d.demandPenalty = dearest * params.DemandPenalty
	d.overtimePenalty = dearest * params.OvertimePenalty
	d.windowPenalty = dearest * params.WindowPenalty
	d.excuse(baseline)
	return d
}

// excuse lifts the penalty from as much demand as the solution leaves.
func (d *decoder) excuse(s solution.Scored) {
	d.waiting = append(d.waiting[:0], d.orders...)
	for _, r := range s.Routes {
		for _, visit := range r.Visits {
			d.waiting[visit.Stop].quantity -= visit.Quantity
		}
	}
	d.excused, d.excusedStops = d.unmet()
}

// unmet returns the quantity that is still waited for, and by how many stops.
func (d *decoder) unmet() (quantity int64, stops int32) {
	for i := range d.waiting {
		if d.waiting[i].quantity > 0 {
			quantity += d.waiting[i].quantity
			stops++
		}
	}
	return quantity, stops
}

func (d *decoder) decode(in *individual) {
	if idle := d.allocate(in); idle {
		repair(in)
	}
	d.evaluate(in)
}

// allocate is the allocation rule. Routes of one stop are loaded first, then the others, each in
// the order of the table. It reports whether some visit is left with nothing to deliver.
func (d *decoder) allocate(in *individual) (idle bool) {
	d.waiting, d.spare, d.shared = append(d.waiting[:0], d.orders...), append(d.spare[:0], d.vehicles...), d.shared[:0]
	in.quantities = slices.Grow(in.quantities[:0], len(in.stops))[:len(in.stops)]
	var start int32
	for i := range in.routes {
		r := &in.routes[i]
		switch {
		case r.length == 1:
			idle = d.load(in, r, start) || idle
		case r.length > 1:
			d.shared = append(d.shared, sharedRoute{index: int32(i), start: start})
		}
		start += r.length
	}
	for _, shared := range d.shared {
		idle = d.load(in, &in.routes[shared.index], shared.start) || idle
	}
	return idle
}

// load gives each stop of a route, in turn, all that it still wants and the vehicle still holds.
// A visit gets nothing if the stop refuses the vehicle, or if it would pass a count, a MaxStops or
// a MaxVisits.
func (d *decoder) load(in *individual, r *tour, start int32) (idle bool) {
	v := &d.spare[r.vehicle]
	room, served := v.capacity, 0
	if v.trips == 0 {
		room = 0
	}
	for at := start; at < start+r.length; at++ {
		o := &d.waiting[in.stops[at]]
		quantity := min(o.quantity, room)
		if quantity == 0 || !o.accepts.Has(int(r.vehicle)) || o.visits == 0 || served == v.maxStops {
			in.quantities[at], idle = 0, true
			continue
		}
		in.quantities[at] = quantity
		o.quantity -= quantity
		o.visits--
		room -= quantity
		served++
	}
	if served > 0 {
		v.trips--
	}
	return idle
}

// repair removes the visits that deliver nothing.
func repair(in *individual) {
	read, kept := 0, 0
	for i := range in.routes {
		r := &in.routes[i]
		for end := read + int(r.length); read < end; read++ {
			if in.quantities[read] == 0 {
				r.length--
				r.assessed = false
				continue
			}
			in.stops[kept], in.quantities[kept] = in.stops[read], in.quantities[read]
			kept++
		}
	}
	in.stops, in.quantities = in.stops[:kept], in.quantities[:kept]
}

// evaluate prices the individual that allocate saw last, and adds its penalties.
func (d *decoder) evaluate(in *individual) {
	var score solution.Score
	var start, missed, overtime, unmet int32
	for i := range in.routes {
		r := &in.routes[i]
		if !r.assessed {
			r.Assessment, r.assessed = route.Assessment{}, true
			if r.length > 0 {
				r.Assessment = d.model.Assess(int(r.vehicle), in.stops[start:start+r.length])
			}
		}
		start, missed, score.Cost = start+r.length, missed+r.Missed, score.Cost+r.Cost
		if r.Overtime {
			overtime++
		}
	}
	score.Unserved, unmet = d.unmet()
	in.score, in.punctual = score, missed == 0 && overtime == 0
	in.utility = score.Cost + each(d.overtimePenalty, overtime)*float64(overtime) + each(d.windowPenalty, missed)*float64(missed)
	if excess := score.Unserved - d.excused; excess > 0 {
		unmet = max(1, unmet-d.excusedStops)
		in.utility += each(d.demandPenalty, unmet) * (float64(unmet) + float64(excess)/d.usualLoad)
	}
}

// each returns the penalty of one violation among several of its kind.
func each(lone float64, violations int32) float64 {
	return lone * (1 + penaltyGrowth*float64(violations-1))
}
