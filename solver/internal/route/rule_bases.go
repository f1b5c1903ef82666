package route

import (
	"cmp"
	"math"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// base is a depot as the vehicles of one shift see it. Giving each a node of its own keeps working
// hours and open ends out of the moves: the legs into an open one are simply of no length.
type base struct {
	depot int
	// departure bounds the start of a trip, and end its end.
	departure TimeSegment
	end       problem.Seconds
	openEnd   bool
	// ends is nil if its trips come back to it.
	ends *terminals
	// roads is nil, and speedFactor 0, for those of the problem.
	roads       *problem.Travel
	speedFactor float64
}

func baseOf(p *problem.Problem, vehicleType, depot int, ends *terminals) base {
	t := &p.Types[vehicleType]
	departure, end := p.ShiftAt(vehicleType, depot)
	s := base{depot: depot, departure: TimeSegment{Earliest: departure.Start, Latest: departure.End}, end: end, openEnd: t.OpenEnd, ends: ends, roads: t.Travel}
	if ends != nil && !t.OpenEnd {
		s.end = min(ends.closes, termsOf(p, vehicleType, 0).hours.End)
	}
	if t.SpeedFactor != 1 {
		s.speedFactor = t.SpeedFactor
	}
	return s
}

func (s *base) works() bool { return s.departure.Earliest <= s.departure.Latest }

// addBases makes the first nodes, and gives each type its own.
func addBases(m *Model) {
	p := m.Problem
	ends, own := terminalsByType(p), make([][]base, len(m.Types))
	for t := range m.Types {
		for _, depot := range depotsOf(&p.Types[t]) {
			s := baseOf(p, t, depot, ends[t])
			if own[t] = append(own[t], s); !slices.Contains(m.bases, s) {
				m.bases, m.openEnds = append(m.bases, s), m.openEnds || s.openEnd || s.ends != nil
			}
		}
	}
	if m.bases == nil {
		m.bases = []base{{}}
	}
	slices.SortStableFunc(m.bases, func(a, b base) int { return cmp.Compare(a.depot, b.depot) })
	for t := range m.Types {
		v := &m.Types[t]
		for _, s := range own[t] {
			v.Depots = append(v.Depots, NodeID(slices.Index(m.bases, s)))
		}
		v.Depot = v.Depots[0]
		for other := range m.Types {
			if len(own[t]) == len(own[other]) && !slices.ContainsFunc(own[t], func(s base) bool { return !slices.Contains(own[other], s) }) {
				v.Siblings |= Only(other)
			}
		}
	}
	for _, s := range m.bases {
		m.Nodes = append(m.Nodes, newNode(s.depot, 0, []problem.Window{{Start: s.departure.Earliest, End: s.end}}))
		m.Orders = append(m.Orders, Order{Stop: &problem.Stop{}})
	}
	m.Depots = NodeID(len(m.bases))
}

// depotsOf returns those where a type may load, its home first.
func depotsOf(t *problem.VehicleType) []int { return append([]int{t.Depot}, t.OtherDepots...) }

// BaseAt returns a type's base at a depot of the problem, or at its home if it does not load there.
func (m *Model) BaseAt(vehicleType, depot int) NodeID {
	all := m.Types[vehicleType].Depots
	return all[max(slices.IndexFunc(all, func(n NodeID) bool { return m.bases[n].depot == depot }), 0)]
}

// BaseOf returns where a route of a known type loads.
func (m *Model) BaseOf(r *problem.Route) NodeID { return m.BaseAt(r.Type, m.Problem.EndsOf(r).Depot) }

// RoundTrip returns the ends of a trip from a base and back.
func (m *Model) RoundTrip(depot NodeID) *problem.Ends {
	return &problem.Ends{Depot: m.bases[depot].depot, To: problem.Terminal(m.bases[depot].depot)}
}

// BaseFor returns where an insertion's new trip loads.
func (m *Model) BaseFor(in *Insertion) NodeID { return m.Types[in.Type].Depots[in.depot] }

// ChooseDepot gives a trip the base of a type from which it is shortest, or else its home. It leaves the summary stale.
func (m *Model) ChooseDepot(t *Trip, vehicleType int) {
	v := &m.Types[vehicleType]
	best, shortest := v.Depot, int64(math.MaxInt64)
	for i := 0; len(v.Depots) > 1 && t.Len() > 0 && i < len(v.Depots); i++ {
		if m.SetDepot(t, v.Depots[i]); m.Resummarise(t) && m.Suits(t, vehicleType) && t.Metres < shortest {
			best, shortest = v.Depots[i], t.Metres
		}
	}
	m.SetDepot(t, best)
}

// roadOn works out the leg between two nodes on some roads.
func (m *Model) roadOn(roads *problem.Travel, from, to NodeID) problem.Leg {
	switch {
	case to >= m.Depots:
	case m.bases[to].openEnd:
		return problem.Leg{}
	case m.bases[to].ends != nil:
		return m.bases[to].ends.lastLeg(roads, m.Nodes[from].place)
	}
	return roadLeg(roads, m.Nodes[from].place, m.Nodes[to].place)
}
