package solution

import (
	"math"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// unreachable is a time that no road leads to. Several can be added without overflow.
const unreachable = math.MaxInt64 / 8

// way is how soon a vehicle type can be at a stop, how long it takes there and back, and how far
// that is in all. From an open end the way back is nothing.
type way struct {
	arrival, out, back, metres int64
}

func driveTime(leg problem.Leg) int64 {
	if !leg.IsRoad() {
		return unreachable
	}
	return int64(leg.Seconds)
}

func (e *explainer) directWay(stop, vehicle int) way {
	depot, place := e.p.Types[vehicle].Depot, e.p.Place(stop)
	out, back := e.p.Travel.Leg(depot, place), problem.Leg{}
	if !e.p.Types[vehicle].OpenEnd {
		back = e.p.Travel.Leg(place, depot)
	}
	return way{
		arrival: e.earliestDeparture(vehicle) + driveTime(out), out: driveTime(out), back: driveTime(back),
		metres: int64(out.Metres) + int64(back.Metres),
	}
}

func (e *explainer) earliestDeparture(vehicle int) int64 {
	leaving, _ := e.p.Shift(vehicle)
	return int64(leaving.Start)
}

// reach holds, by stop, the parts of the best ways through other stops. No trip does better.
type reach struct {
	arrival, out, back, metres []int64
}

// reachLegs bounds the legs that Explain looks at for ways through other stops. A leg on the globe
// takes as long as globeLegs legs of a matrix.
const reachLegs, globeLegs = 30_000_000, 8

// knowsBestWays finds the reach of each type that has shortcuts. That takes quadratic time, so on a
// large plan it may give up and report false.
func (e *explainer) knowsBestWays(types []int) bool {
	if !hasShortcuts(&e.p.Travel) {
		return true
	}
	missing := slices.DeleteFunc(slices.Clone(types), func(vehicle int) bool {
		return e.reaches[vehicle] != nil || e.p.Types[vehicle].MaxStops == 1
	})
	searches := 3 * len(missing)
	for _, vehicle := range missing {
		if e.p.Types[vehicle].MaxMetres > 0 {
			searches += 2
		}
	}
	legs := int64(searches) * int64(len(e.p.Stops)*len(e.p.Stops)/2)
	if e.p.Travel.Globe != nil {
		legs *= globeLegs
	}
	if e.legs+legs > reachLegs {
		return false
	}
	e.legs += legs
	for _, vehicle := range missing {
		e.reaches[vehicle] = e.newReach(vehicle)
	}
	return true
}

// bestWay is a bound on every trip of the type through the stop, once knowsBestWays has said so.
func (e *explainer) bestWay(stop, vehicle int) way {
	r := e.reaches[vehicle]
	if r == nil {
		return e.directWay(stop, vehicle)
	}
	w := way{arrival: r.arrival[stop], out: r.out[stop], back: r.back[stop], metres: r.metres[stop]}
	if w.arrival == unreachable {
		// Roads may lead there, though only through stops that have closed.
		w.arrival = e.earliestDeparture(vehicle) + w.out
	}
	return w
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
	var stops []int
	for stop := range p.Stops {
		if p.Stops[stop].Demand > 0 && e.carries(stop, vehicle) {
			stops = append(stops, stop)
		}
	}
	backward := func(from, to int) problem.Leg { return p.Travel.Leg(to, from) }
	serve := func(s *problem.Stop, arrival int64) int64 { return arrival + int64(s.ServiceFor(s.LeastDelivery())) }
	waitAndServe := func(s *problem.Stop, arrival int64) int64 {
		if start, inTime := serviceStart(s.Windows, arrival); inTime {
			return serve(s, start)
		}
		return unreachable
	}
	r := &reach{
		arrival: soonest(p, stops, t.Depot, e.earliestDeparture(vehicle), p.Travel.Leg, waitAndServe),
		out:     soonest(p, stops, t.Depot, 0, p.Travel.Leg, serve),
		back:    make([]int64, len(p.Stops)),
		metres:  make([]int64, len(p.Stops)),
	}
	if t.MaxMetres > 0 {
		addShortest(r.metres, p, stops, t.Depot, p.Travel.Leg)
	}
	if !t.OpenEnd {
		r.back = soonest(p, stops, t.Depot, 0, backward, serve)
		if t.MaxMetres > 0 {
			addShortest(r.metres, p, stops, t.Depot, backward)
		}
	}
	return r
}

// addShortest adds the shortest distance to each of the stops: the soonest arrival at a metre a second.
func addShortest(metres []int64, p *problem.Problem, stops []int, depot int, leg func(from, to int) problem.Leg) {
	paced := func(from, to int) problem.Leg {
		l := leg(from, to)
		return problem.Leg{Metres: l.Seconds, Seconds: l.Metres}
	}
	for stop, distance := range soonest(p, stops, depot, 0, paced, func(_ *problem.Stop, arrival int64) int64 { return arrival }) {
		metres[stop] += distance
	}
}

// soonest returns the earliest arrival at each of the stops, by Dijkstra's method.
func soonest(p *problem.Problem, stops []int, from int, now int64,
	leg func(from, to int) problem.Leg, leave func(s *problem.Stop, arrival int64) int64,
) []int64 {
	arrivals := make([]int64, len(p.Stops))
	for stop := range arrivals {
		arrivals[stop] = unreachable
	}
	for open := append([]int(nil), stops...); len(open) > 0; {
		next := 0
		for i, stop := range open {
			arrivals[stop] = min(arrivals[stop], now+driveTime(leg(from, p.Place(stop))))
			if arrivals[stop] < arrivals[open[next]] {
				next = i
			}
		}
		stop, last := open[next], len(open)-1
		from, now = p.Place(stop), leave(&p.Stops[stop], arrivals[stop])
		open[next] = open[last]
		open = open[:last]
	}
	return arrivals
}
