package route

import (
	"math"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// Where a trip ends depends on its day: at the next trip's depot, at its vehicle's home, or at a depot from which the
// vehicle runs on empty. Its summary takes a last leg that rules none of these out, and the day pays the difference.

// terminals are the places where the trips of the types with one set of depots may end.
type terminals struct {
	// depots and homes hold place numbers.
	depots, homes []int32
	// closes is the last time at which any is open.
	closes problem.Seconds
	// limitsMetres is true if some type limits the length of a trip.
	limitsMetres bool
}

// terminalsByType gives types with the same depots the same terminals, so that a trip can change between them. Those
// whose vehicles all keep to one depot get none.
func terminalsByType(p *problem.Problem) []*terminals {
	byType := make([]*terminals, len(p.Types))
	sorted := func(t int) []int { return slices.Sorted(slices.Values(depotsOf(&p.Types[t]))) }
	for first := range p.Types {
		var group []int
		for t := range p.Types {
			if slices.Equal(sorted(t), sorted(first)) {
				group = append(group, t)
			}
		}
		if byType[first] = byType[group[0]]; group[0] == first {
			byType[first] = newTerminals(p, group)
		}
	}
	return byType
}

func newTerminals(p *problem.Problem, types []int) *terminals {
	all := &terminals{}
	for _, depot := range depotsOf(&p.Types[types[0]]) {
		all.depots, all.closes = append(all.depots, int32(depot)), max(all.closes, closingOf(p, problem.Terminal(depot)))
	}
	roams := len(all.depots) > 1
	for _, index := range types {
		t := &p.Types[index]
		all.limitsMetres = all.limitsMetres || t.MaxMetres > 0
		for _, v := range t.Listed {
			if roams = roams || int(v.Start) != t.Depot || int(v.End) != t.Depot; !t.LoadsAt(int(v.End)) {
				all.homes, all.closes = append(all.homes, int32(p.PlaceOf(v.End))), max(all.closes, closingOf(p, v.End))
			}
		}
	}
	if !roams {
		return nil
	}
	slices.Sort(all.homes)
	all.homes = slices.Compact(all.homes)
	return all
}

// closingOf returns the last time at which a trip may end somewhere.
func closingOf(p *problem.Problem, at problem.Terminal) problem.Seconds {
	if p.IsDepot(at) {
		return p.Depots[at].Hours().End
	}
	return never
}

// lastLeg returns a summary's leg from a place. It takes no longer than any real one. Its length is that to the nearest
// depot, which keeps the price of a summary close to the truth, unless that could rule out a trip that ends at a home.
func (all *terminals) lastLeg(roads *problem.Travel, from int32) problem.Leg {
	// Of more homes than this, one is taken to be next door.
	const fewHomes = 16
	nearest := func(places []int32) problem.Leg {
		least := problem.Leg{Metres: NoRoad, Seconds: problem.MaxLeg}
		for _, place := range places {
			leg := roadLeg(roads, from, place)
			least = problem.Leg{Metres: min(least.Metres, leg.Metres), Seconds: min(least.Seconds, leg.Seconds)}
		}
		return least
	}
	leg, home := nearest(all.depots), problem.Leg{}
	if len(all.homes) <= fewHomes {
		home = nearest(all.homes)
	}
	if leg.Seconds = min(leg.Seconds, home.Seconds); all.limitsMetres || leg.Metres == NoRoad {
		leg.Metres = min(leg.Metres, home.Metres)
	}
	return leg
}

// sketch is what a day needs of a trip's summary to choose its end.
type sketch struct {
	// base and last are its nodes at either end, and lastSeconds the summary's leg on from the last.
	base, last  NodeID
	lastSeconds problem.Seconds
	block       TimeSegment
	shape       Shape
	// origin is where the vehicle must stand before it. end is where it ends, if that is given.
	origin, end int32
	endIs       endState
	hasReturns  bool
}

// endState says how far a trip's end is given. It is 0 if the day is free to choose.
type endState uint8

const (
	// statedEnd must be kept, and drivenEnd is that of a pinned trip, which is priced already.
	statedEnd endState = iota + 1
	drivenEnd
)

// way takes a vehicle from a trip's last stop to where it is needed next.
type way struct {
	ending
	leg problem.Leg
	run emptyRun
}

// ending is what a day keeps of a way.
type ending struct {
	to int32
	// later is how long after its summary the trip ends, and cost what the leg and the run add to the summary's price.
	later problem.Seconds
	cost  float64
}

func (w *way) seconds() problem.Seconds { return w.later + w.run.least }

// aim is what to choose a way by.
type aim int

const (
	cheapest aim = iota
	// quickest is for a day that is short of time.
	quickest
	// byDepot, plus an index of a type's Depots, ends each trip there if it can. That is for a trip which is short of time.
	byDepot
)

// wayOn returns the best way from a trip to a terminal, for a vehicle whose day ends at another.
func (m *Model) wayOn(vehicleType int, t *sketch, next, home problem.Terminal, by aim) (best way, found bool) {
	p, v := m.Problem, &m.Types[vehicleType]
	switch stated := &p.Types[vehicleType]; {
	case stated.OpenEnd:
		return way{ending: ending{to: t.origin}}, true
	case t.endIs == drivenEnd:
		run, hasRoad := m.newEmptyRun(vehicleType, problem.Terminal(t.end), next)
		return way{ending: ending{to: t.end, cost: run.price(v, run.least)}, run: run}, hasRoad
	case t.endIs == statedEnd:
		return m.wayBy(vehicleType, t, problem.Terminal(t.end), next, home)
	}
	if by >= byDepot {
		if best, found = m.wayBy(vehicleType, t, problem.Terminal(m.bases[v.Depots[by-byDepot]].depot), next, home); found {
			return best, true
		}
	}
	best, found = m.wayBy(vehicleType, t, next, next, home)
	// A detour can pay only where the roads or the tariff are uneven.
	if found && v.bands == nil && p.TravelOf(vehicleType).Matrix == nil {
		return best, true
	}
	for _, depot := range v.Depots {
		if via := problem.Terminal(m.bases[depot].depot); via != next {
			if w, ok := m.wayBy(vehicleType, t, via, next, home); ok && (!found || w.beats(&best, v.day, by)) {
				best, found = w, true
			}
		}
	}
	return best, found
}

func (w *way) beats(other *way, r *dayRules, by aim) bool {
	longer := w.seconds() - other.seconds()
	if dearer := w.cost - other.cost + r.valuePerShiftSecond*float64(longer); by != quickest && math.Abs(dearer) > rounding {
		return dearer < 0
	}
	return longer < 0 || longer == 0 && w.leg.Metres+w.run.metres < other.leg.Metres+other.run.metres
}

// wayBy returns the way that ends a trip at one terminal and runs on to another, if the trip may end there.
func (m *Model) wayBy(vehicleType int, t *sketch, to, next, home problem.Terminal) (w way, ok bool) {
	p, v := m.Problem, &m.Types[vehicleType]
	if to != home && !p.Types[vehicleType].LoadsAt(int(to)) || t.hasReturns && !p.IsDepot(to) {
		return w, false
	}
	w.to, w.leg = int32(to), m.legBetween(vehicleType, int(m.Nodes[t.last].place), p.PlaceOf(to))
	if w.run, ok = m.newEmptyRun(vehicleType, to, next); !ok || !w.leg.IsRoad() {
		return w, false
	}
	w.later = m.traffic.atBest(w.leg.Seconds) - t.lastSeconds
	shape := t.shapeBy(&w)
	w.cost = v.price(shape) - v.price(t.shape) + w.run.price(v, w.run.least)
	return w, v.allows(shape) && t.block.Reaches(w.later, TimeSegment{Latest: closingOf(p, to)})
}

func (t *sketch) shapeBy(w *way) Shape {
	shape := t.shape
	shape.Metres += int64(w.leg.Metres) - int64(shape.LastLeg)
	shape.LastLeg, shape.Seconds = w.leg.Metres, shape.Seconds+w.later
	return shape
}

// blockBy returns the trip's block if it takes a way that wayBy has allowed.
func (m *Model) blockBy(vehicleType int, t *sketch, e ending) TimeSegment {
	if m.Problem.Types[vehicleType].OpenEnd {
		return t.block
	}
	return t.block.Merge(e.later, TimeSegment{Latest: closingOf(m.Problem, problem.Terminal(e.to))})
}

// legCache remembers legs to and from terminals, which have no table as there may be thousands. Each has one place in it.
type legCache [1 << 13]struct {
	key uint64
	leg problem.Leg
}

// legBetween returns a type's drive between two places.
func (m *Model) legBetween(vehicleType, from, to int) problem.Leg {
	if m.terminalLegs == nil {
		return m.Problem.Leg(vehicleType, from, to)
	}
	key := uint64(vehicleType+1)<<48 | uint64(from)<<24 | uint64(to)
	known := &m.terminalLegs[key*0x9e3779b97f4a7c15>>32%uint64(len(m.terminalLegs))]
	if known.key != key {
		known.key, known.leg = key, m.Problem.Leg(vehicleType, from, to)
	}
	return known.leg
}
