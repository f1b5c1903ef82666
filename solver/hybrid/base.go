package hybrid

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// base is a depot as the vehicles of one shift see it. Giving each shift a node of its own keeps
// working hours and open ends out of the moves: the legs into an open base are simply of no length.
type base struct {
	depot int
	// departure bounds the start of a trip, and end its end.
	departure segment
	end       int32
	open      bool
}

func baseOf(p *problem.Problem, vehicleType int) base {
	t := &p.Types[vehicleType]
	departure, end := p.Shift(vehicleType)
	return base{depot: t.Depot, departure: segment{earliest: departure.Start, latest: departure.End}, end: end, open: t.OpenEnd}
}

func (b base) works() bool { return b.departure.earliest <= b.departure.latest }

func (m *Model) addBases() {
	for t := range m.problem.Types {
		if b := baseOf(m.problem, t); !slices.Contains(m.bases, b) {
			m.bases, m.openEnds = append(m.bases, b), m.openEnds || b.open
		}
	}
	if m.bases == nil {
		m.bases = []base{{}}
	}
	slices.SortStableFunc(m.bases, func(a, b base) int { return cmp.Compare(a.depot, b.depot) })
	for _, b := range m.bases {
		m.nodes = append(m.nodes, newNode(b.depot, 0, []problem.Window{{Start: b.departure.earliest, End: b.end}}))
	}
	m.depots = int32(len(m.bases))
}

// road works out the leg between two nodes.
func (m *Model) road(from, to int32) problem.Leg {
	if to < m.depots && m.bases[to].open {
		return problem.Leg{}
	}
	return roadLeg(&m.problem.Travel, m.nodes[from].place, m.nodes[to].place)
}
