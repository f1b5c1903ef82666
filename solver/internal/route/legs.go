package route

import (
	"math"

	"github.com/atoll-routing/atoll/solver/problem"
)

const (
	// NoRoad is longer than any detour that the search will take.
	NoRoad    = math.MaxInt32
	maxDetour = NoRoad - problem.MaxLeg - 1
	// DenseNodes is the most nodes whose legs are all worked out beforehand.
	DenseNodes = 3500
)

func roadLeg(travel *problem.Travel, from, to int32) problem.Leg {
	if leg := travel.Leg(int(from), int(to)); leg.IsRoad() {
		return leg
	}
	return problem.Leg{Metres: NoRoad, Seconds: problem.MaxLeg}
}

// legRows holds the legs out of and into nodes, a row per node. Where travel is symmetric the two
// directions share their memory. Seconds are left out of untimed plans.
type legRows struct {
	metresOut, metresIn   []problem.Metres
	secondsOut, secondsIn []problem.Seconds
}

func newLegRows(cells int, timed, symmetric bool) legRows {
	var rows legRows
	rows.metresOut, rows.metresIn = bothWays[problem.Metres](cells, symmetric)
	if timed {
		rows.secondsOut, rows.secondsIn = bothWays[problem.Seconds](cells, symmetric)
	}
	return rows
}

func bothWays[Unit any](cells int, symmetric bool) (out, in []Unit) {
	out = make([]Unit, cells)
	if symmetric {
		return out, out
	}
	return out, make([]Unit, cells)
}

// point makes row a view of the cells from start to end.
func (l *legRows) point(row *legRows, start, end int) {
	row.metresOut, row.metresIn = l.metresOut[start:end], l.metresIn[start:end]
	if l.secondsOut != nil {
		row.secondsOut, row.secondsIn = l.secondsOut[start:end], l.secondsIn[start:end]
	}
}

// legTable holds every leg, or none if the plan is too large for that.
type legTable struct {
	legRows
	dense, symmetric bool
}

// fill works out every leg, unless that takes more room than a matrix that the plan has already.
func (table *legTable) fill(m *Model) {
	matrix, size := m.Problem.Travel.Matrix, len(m.Nodes)
	symmetric := !m.openEnds && isSymmetric(matrix)
	if table.symmetric = symmetric; size > max(DenseNodes, len(matrix)+int(m.Depots)) {
		return
	}
	table.legRows, table.dense = newLegRows(size*size, m.timed, symmetric), true
	for a := range size {
		last := size - 1
		if symmetric {
			last = a
		}
		for b := 0; b <= last; b++ {
			leg := m.road(NodeID(a), NodeID(b))
			table.metresOut[a*size+b], table.metresIn[b*size+a] = leg.Metres, leg.Metres
			if m.timed {
				table.secondsOut[a*size+b], table.secondsIn[b*size+a] = leg.Seconds, leg.Seconds
			}
		}
	}
}

func isSymmetric(matrix [][]problem.Leg) bool {
	for a, row := range matrix {
		for b, leg := range row[:a] {
			if leg != matrix[b][a] {
				return false
			}
		}
	}
	return true
}

// road works out the leg between two nodes.
func (m *Model) road(from, to NodeID) problem.Leg {
	return m.roadOn(&m.Problem.Travel, from, to)
}

// HasLegTable reports whether every leg is a quick look-up.
func (m *Model) HasLegTable() bool { return m.legs.dense }

// Leg returns the drive between two nodes. Its seconds are left out if the plan is not Timed.
func (m *Model) Leg(from, to NodeID) problem.Leg {
	if !m.legs.dense {
		return m.road(from, to)
	}
	cell := int(from)*len(m.Nodes) + int(to)
	leg := problem.Leg{Metres: m.legs.metresOut[cell]}
	if m.timed {
		leg.Seconds = m.legs.secondsOut[cell]
	}
	return leg
}

// OnlyLengthMatters reports whether a trip is as good in any order of the same length, either way round.
func (m *Model) OnlyLengthMatters(t *Trip) bool {
	return m.Reversible() && !m.Types[t.Type].freeReturn
}

// Symmetric reports whether every leg is the same both ways.
func (m *Model) Symmetric() bool { return m.legs.symmetric }

// Reversible reports whether a trip keeps its length and every rule if some of it is turned round.
func (m *Model) Reversible() bool { return m.Symmetric() && !m.timed && !m.knocksOn }
