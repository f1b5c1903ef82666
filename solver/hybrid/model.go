package hybrid

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
	"github.com/atoll-routing/atoll/solver/solution"
)

// Model is a problem laid out for the search. It never changes, so islands share one.
//
// Its nodes are the bases and then the stops with demand, numbered so that nodes near each other
// on the road are near each other in memory.
type Model struct {
	problem *problem.Problem
	// depots counts the bases.
	depots int32
	bases  []base
	nodes  []node
	// terms is parallel to nodes.
	terms []terms
	// nodeOf maps a stop of the problem to its node.
	nodeOf []int32
	// near lists the nearest nodes to each, itself first.
	near     [][]int32
	climates []climate
	// shortcuts has a row per base, and is nil if the plan cannot use any.
	shortcuts [][]shortcuts
	kinds     []kind
	// zoneRanks has a row per node: how dear its zone is to each kind. Nil without zone tariffs.
	zoneRanks []uint16
	legs      legTable
	// priorities lists those of the required stops, highest first. A level is an index into it.
	priorities []int
	past       past
	features

	// timed is false when no window, shift or tariff looks at the clock.
	timed bool
	// restricted is true when some stop refuses some kind.
	restricted bool
	// sameLimits is true when all kinds share their MaxDuration, MaxStops and MaxMetres.
	sameLimits bool
	// choosesWindows is true when some stop has several windows.
	choosesWindows bool
	// divisible is true when some order may be split.
	divisible bool
	// demand leaves out what locked trips bring, and servable also what no solution can deliver.
	servable, demand int64
}

// node is a base or a stop.
type node struct {
	// kinds is the set that may visit.
	kinds  uint64
	demand int64
	// span runs from the first window's start to the last one's end.
	span      segment
	maxVisits int32
	// remoteness is the distance from the nearest depot.
	remoteness int32
	place      int32
	windows    []problem.Window
}

// NewModel prepares a valid problem. The start solution shows which stops are in doubt.
func NewModel(p *problem.Problem, start solution.Solution) *Model {
	m := &Model{problem: p, nodeOf: make([]int32, len(p.Stops))}
	m.addBases()
	for _, stop := range orderByLocality(p) {
		m.addStop(stop)
	}
	m.addTerms()
	m.addKinds()
	m.addPast()
	m.forgoImpossible(start)
	m.addSlopes()
	m.addNeighbours()
	m.addClimates()
	m.timed = m.looksAtTheClock()
	m.addFeatures()
	m.legs = newLegTable(m)
	m.addShortcuts()
	return m
}

func newNode(place int, service int32, windows []problem.Window) node {
	if len(windows) == 0 {
		windows = []problem.Window{{End: problem.Never}}
	}
	return node{
		kinds:   ^uint64(0),
		place:   int32(place),
		windows: windows,
		span:    segment{duration: service, earliest: windows[0].Start, latest: windows[len(windows)-1].End},
	}
}

func (m *Model) addStop(index int) {
	p, stop := m.problem, &m.problem.Stops[index]
	n := newNode(p.Place(index), stop.Service, stop.Windows)
	n.demand, n.maxVisits, n.remoteness = stop.Demand, problem.MaxTrips, noRoad
	if stop.MaxVisits > 0 {
		n.maxVisits = int32(min(stop.MaxVisits, problem.MaxTrips))
	}
	n.kinds = 0
	for t := range p.Types {
		if p.Accepts(index, t) && p.Types[t].Count != 0 && p.Types[t].Capacity > 0 && baseOf(p, t).works() {
			n.kinds |= 1 << t
		} else {
			m.restricted = true
		}
	}
	for depot := range p.Depots {
		n.remoteness = min(n.remoteness, roadLeg(&p.Travel, int32(depot), n.place).Metres)
	}
	m.demand += n.demand
	m.choosesWindows = m.choosesWindows || len(n.windows) > 1
	m.divisible = m.divisible || n.maxVisits > 1 && n.demand > 1
	m.nodeOf[index] = int32(len(m.nodes))
	m.nodes = append(m.nodes, n)
}

func (m *Model) addNeighbours() {
	m.near = make([][]int32, len(m.nodes))
	lists := m.problem.Neighbours(neighbourCount)
	for n := m.depots; n < int32(len(m.nodes)); n++ {
		list := lists[m.stopOf(n)]
		m.near[n] = append(make([]int32, 0, len(list)+1), n)
		for _, stop := range list {
			m.near[n] = append(m.near[n], m.nodeOf[stop])
		}
	}
}

func (m *Model) looksAtTheClock() bool {
	return m.choosesWindows || m.mayOutlastTheClock() ||
		slices.ContainsFunc(m.nodes, func(n node) bool { return n.span.latest < problem.Never }) ||
		slices.ContainsFunc(m.kinds, func(k kind) bool { return k.maxDuration < problem.Never || k.perSecond > 0 })
}

// mayOutlastTheClock reports whether a trip could return after problem.Never.
func (m *Model) mayOutlastTheClock() bool {
	var total, opening int64
	travel := &m.problem.Travel
	for i, n := range m.nodes {
		service := m.terms[i].stop.ServiceFor(n.demand)
		// Between two points no leg takes much longer than going by way of the first depot.
		longest := 4 * (int64(roadLeg(travel, 0, n.place).Seconds) + 1)
		if travel.Matrix != nil {
			longest = int64(slices.MaxFunc(travel.Matrix[n.place], func(a, b problem.Leg) int { return cmp.Compare(a.Seconds, b.Seconds) }).Seconds)
		}
		total, opening = total+max(longest, 0)+int64(service), max(opening, int64(n.span.earliest))
	}
	return opening+total >= problem.Never
}

func (m *Model) stopOf(n int32) int { return int(m.nodes[n].place) - len(m.problem.Depots) }

func (m *Model) stopCount() int { return len(m.nodes) - int(m.depots) }
