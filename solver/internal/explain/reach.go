package explain

import (
	"math"
	"slices"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

// unreachable is a time that no road leads to. Several can be added without overflow.
const unreachable = math.MaxInt64 / 8

// way is how soon a vehicle type can leave and be at a stop, the least that it takes there and back, and how
// far that is in all. From an open end the way back is nothing.
type way struct {
	departure, arrival, out, back, metres int64
	// drive is the least time at the wheel, or 0 if that is not known.
	drive int64
	// legBack is the seconds on free roads of a way back that is one leg, and otherwise 0.
	legBack int64
	// spared is the part of the service that a visit before it, at the same site, may save.
	spared int64
}

// quickest returns the least time that a leg takes at any hour.
func (e *explainer) quickest(leg problem.Leg) int64 {
	switch {
	case !leg.IsRoad():
		return unreachable
	case e.fastest == 1:
		return int64(leg.Seconds)
	}
	return int64(float64(leg.Seconds) / e.fastest)
}

func (e *explainer) arrival(now int64, leg problem.Leg) int64 {
	if !leg.IsRoad() || len(e.p.Traffic) == 0 {
		return now + e.quickest(leg)
	}
	return solution.Arrive(e.p.Traffic, now, float64(leg.Seconds))
}

func (e *explainer) directWay(o order, vehicle int) way {
	depot, place := e.p.Types[vehicle].Depot, e.p.Place(o.stop)
	out, back := e.p.Leg(vehicle, depot, place), problem.Leg{}
	if !e.p.Types[vehicle].OpenEnd {
		back = e.p.Leg(vehicle, place, depot)
	}
	departure := e.earliestDeparture(vehicle, 0)
	if o.Transfer == "" {
		departure = e.earliestDeparture(vehicle, o.ReadyAt)
	}
	return way{
		departure: departure, arrival: e.arrival(departure, out), out: e.quickest(out), back: e.quickest(back),
		metres: int64(out.Metres) + int64(back.Metres), legBack: int64(max(back.Seconds, 0)), drive: e.quickest(out) + e.quickest(back),
	}
}

// wayThrough is directWay by way of a transfer's origin, with no time spent there.
func (e *explainer) wayThrough(from, o order, vehicle int) way {
	first, w := e.directWay(from, vehicle), e.directWay(o, vehicle)
	between := e.p.Leg(vehicle, e.p.Place(from.stop), e.p.Place(o.stop))
	w.arrival, w.out = e.arrival(max(first.arrival, int64(from.ReadyAt)), between), min(first.out+e.quickest(between), unreachable)
	if w.metres, w.drive = 0, w.out+w.back; e.sharesDoors {
		w.spared = sparedAt(o.Stop)
	}
	return w
}

// leastService returns the shortest that a type takes for a quantity, if it is spared some of the stop's Service.
func (e *explainer) leastService(s *problem.Stop, vehicle int, quantity, spared int64) int64 {
	factor := e.p.Types[vehicle].ServiceFactor
	if factor == 0 {
		return int64(s.ServiceFor(quantity)) - spared
	}
	return int64(min((float64(int64(s.Service)-spared)+s.ServicePerStep*float64(quantity))*factor+1e-6, problem.Never))
}

// serviceStart returns the first moment from an arrival on at which the type may start a service.
func serviceStart(s *problem.Stop, vehicle int, service, arrival int64) (start int64, inTime bool) {
	return solution.ServiceStart(solution.Starts(s, vehicle, problem.Seconds(service), s.Late.UpTo), arrival)
}

func (e *explainer) earliestDeparture(vehicle int, readyAt problem.Seconds) int64 {
	h := solution.HoursOf(e.p, vehicle)
	return max(h.FirstStart(e.p), int64(readyAt)) + h.Loading
}

// reach holds the best ways through other stops. No trip does better.
type reach struct {
	// stones are the stops that the type may call at, and visits holds by stop the least that it does there.
	stones             []int
	visits             []problem.Visit
	arrival, out, back paths
	metres             []int64
}

// paths holds, by stop, the length of the shortest path between it and the depot, and its neighbour on that path.
type paths struct {
	length []int64
	// via is none for a path of one leg, or where there is none.
	via []int
}

// reachLegs bounds the legs that an explainer looks at for ways through other stops. A leg on the globe
// takes as long as globeLegs legs of a matrix.
const reachLegs, globeLegs = 30_000_000, 8

// searchLegs returns the work of one search for paths, in legs of a matrix.
func (e *explainer) searchLegs(vehicle int) int64 {
	legs := int64(len(e.p.Stops) * len(e.p.Stops) / 2)
	if e.p.TravelOf(vehicle).Globe != nil {
		return legs * globeLegs
	}
	return legs
}

func (e *explainer) affords(legs int64) bool {
	if *e.legs+legs > reachLegs {
		return false
	}
	*e.legs += legs
	return true
}

// knowsBestWays finds the reach of each type that has shortcuts. That takes quadratic time, so on a
// large plan it may give up and report false.
func (e *explainer) knowsBestWays(types []int) bool {
	for rank, view := range e.views {
		if !view.findReaches(slices.DeleteFunc(slices.Clone(types), func(vehicle int) bool { return len(e.p.Types[vehicle].OtherDepots) < rank })) {
			return false
		}
	}
	return true
}

func (e *explainer) findReaches(types []int) bool {
	var missing []int
	var legs int64
	for _, vehicle := range types {
		t := &e.p.Types[vehicle]
		if e.reaches[vehicle] != nil || !hasShortcuts(e.p.TravelOf(vehicle)) || t.MaxStops == 1 && !e.sharesDoors {
			continue
		}
		if missing, legs = append(missing, vehicle), legs+3*e.searchLegs(vehicle); t.MaxMetres > 0 {
			legs += 2 * e.searchLegs(vehicle)
		}
	}
	if !e.affords(legs) {
		return false
	}
	for _, vehicle := range missing {
		e.reaches[vehicle] = e.newReach(vehicle)
	}
	return true
}

// bestWay is a bound on every trip of the type through the stop, once knowsBestWays has said so.
func (e *explainer) bestWay(o order, vehicle int) way {
	w := e.directWay(o, vehicle)
	if r := e.reaches[vehicle]; r != nil {
		w = way{departure: w.departure, out: r.out.length[o.stop], back: r.back.length[o.stop], metres: r.metres[o.stop]}
		// Roads may lead there, though only through stops that have closed.
		if w.arrival = w.departure + w.out; r.arrival.length[o.stop] != unreachable {
			w.arrival = max(w.arrival, r.arrival.length[o.stop])
		}
	}
	if e.sharesDoors {
		w.spared = sparedAt(o.Stop)
	}
	return w
}

func sparedAt(s *problem.Stop) int64 {
	if s.Site == "" && s.Order == "" {
		return 0
	}
	return int64(s.Service)
}

// hasShortcuts reports whether two legs can be quicker than one, rounding aside.
func hasShortcuts(t *problem.Travel) bool {
	for i := 1; t.Globe != nil && i < len(t.Globe.Speeds); i++ {
		if t.Globe.Speeds[i].Kmh < t.Globe.Speeds[i-1].Kmh {
			return true
		}
	}
	return t.Matrix != nil
}

func (e *explainer) newReach(vehicle int) *reach {
	p, t := e.p, &e.p.Types[vehicle]
	r := &reach{visits: make([]problem.Visit, len(p.Stops)), metres: make([]int64, len(p.Stops))}
	for stop := range p.Stops {
		// A pickup is never the larger visit, so it comes last.
		for f := range flows {
			if o := e.order(stop, f); o.Demand > 0 && e.carries(o, vehicle) {
				r.visits[stop] = o.leastVisit()
			}
		}
		if r.visits[stop] != (problem.Visit{}) {
			r.stones = append(r.stones, stop)
		}
	}
	r.arrival, r.back = e.earliestArrivals(r, vehicle, r.stones), e.waysBack(r, vehicle, r.stones)
	r.out = soonest(p, r.stones, t.Depot, 0, func(now int64, from, to int) int64 { return now + e.quickest(p.Leg(vehicle, from, to)) }, e.serve(r, vehicle))
	if t.MaxMetres > 0 {
		roads := p.TravelOf(vehicle)
		r.addShortest(p, t.Depot, roads.Leg)
		if !t.OpenEnd {
			r.addShortest(p, t.Depot, func(from, to int) problem.Leg { return roads.Leg(to, from) })
		}
	}
	return r
}

// serve returns a function that gives the end of the shortest service at a stop.
func (e *explainer) serve(r *reach, vehicle int) func(stop int, start int64) int64 {
	return func(stop int, start int64) int64 {
		s, visit := &e.p.Stops[stop], r.visits[stop]
		return start + e.leastService(s, vehicle, visit.Quantity+visit.Pickup, sparedAt(s))
	}
}

func (e *explainer) earliestArrivals(r *reach, vehicle int, stones []int) paths {
	p, serve := e.p, e.serve(r, vehicle)
	return soonest(p, stones, p.Types[vehicle].Depot, e.earliestDeparture(vehicle, 0),
		func(now int64, from, to int) int64 { return e.arrival(now, p.Leg(vehicle, from, to)) },
		func(stop int, arrival int64) int64 {
			if start, inTime := serviceStart(&p.Stops[stop], vehicle, serve(stop, 0), arrival); inTime {
				return serve(stop, start)
			}
			return unreachable
		})
}

func (e *explainer) waysBack(r *reach, vehicle int, stones []int) paths {
	p := e.p
	if p.Types[vehicle].OpenEnd {
		return newPaths(len(p.Stops), 0)
	}
	return soonest(p, stones, p.Types[vehicle].Depot, 0, func(now int64, from, to int) int64 { return now + e.quickest(p.Leg(vehicle, to, from)) }, e.serve(r, vehicle))
}

// addShortest adds the shortest distance to each stop: the soonest arrival at a metre a second.
func (r *reach) addShortest(p *problem.Problem, depot int, leg func(from, to int) problem.Leg) {
	pace := func(metres int64, from, to int) int64 {
		if l := leg(from, to); l.IsRoad() {
			return metres + int64(l.Metres)
		}
		return unreachable
	}
	for stop, metres := range soonest(p, r.stones, depot, 0, pace, func(_ int, arrival int64) int64 { return arrival }).length {
		r.metres[stop] += metres
	}
}

func newPaths(stops int, length int64) paths {
	return paths{length: slices.Repeat([]int64{length}, stops), via: slices.Repeat([]int{none}, stops)}
}

// soonest returns the earliest arrival at each of the stops, by Dijkstra's method.
func soonest(p *problem.Problem, stops []int, from int, now int64,
	drive func(now int64, from, to int) int64, leave func(stop int, arrival int64) int64,
) paths {
	found, via := newPaths(len(p.Stops), unreachable), none
	for open := slices.Clone(stops); len(open) > 0; {
		next := 0
		for i, stop := range open {
			if arrival := drive(now, from, p.Place(stop)); arrival < found.length[stop] {
				found.length[stop], found.via[stop] = arrival, via
			}
			if found.length[stop] < found.length[open[next]] {
				next = i
			}
		}
		last := len(open) - 1
		via, open[next], open = open[next], open[last], open[:last]
		from, now = p.Place(via), leave(via, found.length[via])
	}
	return found
}
