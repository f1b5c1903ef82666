package bound

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// noRoad is longer than any trip, and two of it still fit a leg.
const noRoad = problem.MaxLeg + 1

// slack is what a drive may be off by under traffic or a speed factor, with its rounding.
const slack = 3

// remembered is how many doors a trip is kept from returning to while it stays near them (ng-routes: Baldacci, Mingozzi and Roberti, 2011).
const remembered = 7

// leg is never longer than a real one. Its metres are those that are paid for.
type leg struct{ metres, seconds int32 }

func (l leg) shorter(other leg) leg {
	return leg{min(l.metres, other.metres), min(l.seconds, other.seconds)}
}

func (r *rates) of(l leg) float64 {
	if l.metres >= noRoad {
		return math.Inf(1)
	}
	return r.perMetre*float64(l.metres) + r.perSecond*float64(l.seconds)
}

// legsOf returns the legs of a type between doors. The number after the last door stands for wherever a trip may start or end.
func (r *relaxation) legsOf(vehicleType int) func(from, to int) leg {
	p, t, fastest := r.p, &r.p.Types[vehicleType], 1.0
	for _, traffic := range p.Traffic {
		fastest = max(fastest, traffic.SpeedFactor)
	}
	starts, ends := r.terminals(t)
	return func(from, to int) leg {
		origins, destinations, best := starts, ends, leg{noRoad, noRoad}
		if from < len(r.doors) {
			origins = r.doors[from].places
		}
		if to < len(r.doors) {
			destinations = r.doors[to].places
		} else if t.OpenEnd {
			return leg{}
		}
		for _, a := range origins {
			for _, b := range destinations {
				if road := p.Leg(vehicleType, a, b); road.IsRoad() {
					best = best.shorter(leg{int32(road.Metres), int32(road.Seconds)})
				}
			}
		}
		if best.metres < noRoad && (len(p.Traffic) > 0 || t.SpeedFactor != 0) {
			best.seconds = int32(max(float64(best.seconds-slack)/fastest-slack, 0))
		}
		if best.metres < noRoad && to == len(r.doors) && t.Tariff.FreeReturn {
			best.metres = 0
		}
		return best
	}
}

func (r *relaxation) terminals(t *problem.VehicleType) (starts, ends []int) {
	starts, ends = loadsAt(t), loadsAt(t)
	for _, vehicle := range t.Listed {
		ends = append(ends, r.p.PlaceOf(vehicle.End))
	}
	slices.Sort(ends)
	return starts, slices.Compact(ends)
}

// radialPrices prices a step at each door as its share of the cheapest trip there, fully loaded. No trip earns more than it
// costs at those, so they give a first bound for a plan of any size. They are nil if goOn has reported false.
func (r *relaxation) radialPrices(goOn func() bool) []float64 {
	prices := slices.Repeat([]float64{math.Inf(1)}, len(r.doors))
	for i := range r.kinds {
		k := &r.kinds[i]
		legs := r.legsOf(k.index)
		out := cheapestWays(len(r.doors), func(from, to int) float64 { return k.of(legs(from, to)) }, goOn)
		back := cheapestWays(len(r.doors), func(from, to int) float64 { return k.of(legs(to, from)) }, goOn)
		if !goOn() {
			return nil
		}
		for at := range r.doors {
			k.direct = append(k.direct, k.fixed+out[at]+back[at]+k.perSecond*float64(k.serviceAt(&r.doors[at], 0)))
			if k.most[at] > 0 {
				prices[at] = min(prices[at], (k.direct[at]+k.zones[k.rank[at]].Price)/float64(k.capacity)+k.perStep)
			}
		}
	}
	return prices
}

// cheapestWays is Dijkstra's method, from the node numbered doors to all the others.
func cheapestWays(doors int, price func(from, to int) float64, goOn func() bool) []float64 {
	costs, open := slices.Repeat([]float64{math.Inf(1)}, doors), make([]int, doors)
	for i := range open {
		open[i] = i
	}
	for from, cost := doors, 0.0; len(open) > 0 && goOn(); {
		nearest := 0
		for i, to := range open {
			if costs[to] = min(costs[to], cost+price(from, to)); costs[to] < costs[open[nearest]] {
				nearest = i
			}
		}
		from, cost = open[nearest], costs[open[nearest]]
		open[nearest], open = open[len(open)-1], open[:len(open)-1]
	}
	return costs
}

// roads are those of some types, with the ways by the doors that may be passed.
type roads struct {
	// out and back are parallel to the doors. So is onward, which lists the legs that windows allow, shortest first.
	out, back []leg
	onward    [][]arc
	// near holds the doors that each one remembers.
	near [][remembered]int32
}

type arc struct {
	to int32
	leg
}

// layRoads gives each kind its own, unless goOn reports false.
func (r *relaxation) layRoads(goOn func() bool) bool {
	shared := map[string]*roads{}
	for i := range r.kinds {
		t := &r.p.Types[r.kinds[i].index]
		starts, ends := r.terminals(t)
		key := fmt.Sprintf("%p %v", t.Travel, []any{t.SpeedFactor, t.ServiceFactor, t.OpenEnd, t.Tariff.FreeReturn, starts, ends})
		if shared[key] == nil {
			shared[key] = r.newRoads(&r.kinds[i], r.shortestLegs(r.kinds[i].index, goOn))
		}
		r.kinds[i].roads = shared[key]
	}
	return goOn()
}

// shortestLegs is Floyd's method over the doors that may be passed.
func (r *relaxation) shortestLegs(vehicleType int, goOn func() bool) [][]leg {
	legs, table := r.legsOf(vehicleType), make([][]leg, len(r.doors)+1)
	for from := range table {
		table[from] = make([]leg, len(table))
		for to := 0; to < len(table) && (to > 0 || goOn()); to++ {
			table[from][to] = legs(from, to)
		}
	}
	for via := range r.doors {
		if !r.doors[via].mayBePassed || !goOn() {
			continue
		}
		for _, row := range table {
			first := row[via]
			for to, second := range table[via] {
				row[to] = row[to].shorter(leg{first.metres + second.metres, first.seconds + second.seconds})
			}
		}
	}
	return table
}

func (r *relaxation) newRoads(k *kind, table [][]leg) *roads {
	n := len(r.doors)
	laid := &roads{out: slices.Clone(table[n][:n]), onward: make([][]arc, n), near: make([][remembered]int32, n)}
	for from := range r.doors {
		var arcs []arc
		for to, l := range table[from][:n] {
			if to != from && r.doors[to].demand > 0 && l.metres < noRoad {
				arcs = append(arcs, arc{int32(to), l})
			}
		}
		slices.SortFunc(arcs, func(a, b arc) int { return cmp.Compare(a.metres, b.metres) })
		for i := range laid.near[from] {
			if laid.near[from][i] = -1; i < len(arcs) {
				laid.near[from][i] = arcs[i].to
			}
		}
		leaves := r.doors[from].opens + k.serviceAt(&r.doors[from], 0)
		laid.onward[from] = slices.Clone(slices.DeleteFunc(arcs, func(a arc) bool { return leaves+int64(a.seconds) > r.doors[a.to].closes }))
		laid.back = append(laid.back, table[from][n])
	}
	return laid
}
