package route

import (
	"cmp"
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
	// roads is nil, and speedFactor 0, for those of the problem.
	roads       *problem.Travel
	speedFactor float64
}

func baseOf(p *problem.Problem, vehicleType int) base {
	t := &p.Types[vehicleType]
	departure, end := p.Shift(vehicleType)
	s := base{depot: t.Depot, departure: TimeSegment{Earliest: departure.Start, Latest: departure.End}, end: end, openEnd: t.OpenEnd, roads: t.Travel}
	if t.SpeedFactor != 1 {
		s.speedFactor = t.SpeedFactor
	}
	return s
}

func (s *base) works() bool { return s.departure.Earliest <= s.departure.Latest }

// addBases makes the first nodes, and gives each type its own.
func addBases(m *Model) {
	for t := range m.Types {
		if s := baseOf(m.Problem, t); !slices.Contains(m.bases, s) {
			m.bases, m.openEnds = append(m.bases, s), m.openEnds || s.openEnd
		}
	}
	if m.bases == nil {
		m.bases = []base{{}}
	}
	slices.SortStableFunc(m.bases, func(a, b base) int { return cmp.Compare(a.depot, b.depot) })
	siblings := make([]TypeSet, len(m.bases))
	for t := range m.Types {
		m.Types[t].Depot = NodeID(slices.Index(m.bases, baseOf(m.Problem, t)))
		siblings[m.Types[t].Depot] |= Only(t)
	}
	for t := range m.Types {
		m.Types[t].Siblings = siblings[m.Types[t].Depot]
	}
	for _, s := range m.bases {
		m.Nodes = append(m.Nodes, newNode(s.depot, 0, []problem.Window{{Start: s.departure.Earliest, End: s.end}}))
		m.Orders = append(m.Orders, Order{Stop: &problem.Stop{}})
	}
	m.Depots = NodeID(len(m.bases))
}

// endsOpenAt reports whether a node is a depot that trips do not drive back to.
func (m *Model) endsOpenAt(node NodeID) bool { return node < m.Depots && m.bases[node].openEnd }
