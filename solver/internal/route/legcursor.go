package route

import "github.com/atoll-routing/atoll/solver/problem"

// A LegCursor keeps the legs of cachedRows stops of a plan with no table, or of fewer if those fill cachedLegs.
const cachedRows, cachedLegs = 512, 512 * problem.MaxStops

// LegCursor looks up the legs of one stop at a time. A plan may be too large for a table, but the search
// dwells on one region, so a few rows, filled as they are read, serve most look-ups.
type LegCursor struct {
	model *Model
	stop  NodeID
	row   legRows

	// cache has a row for each of the owners, and the one at oldest goes next. rowOf counts from 1.
	cache  legRows
	owners []NodeID
	oldest int
	rowOf  []int16
}

func newLegCursor(m *Model) LegCursor {
	c := LegCursor{model: m}
	if !m.legs.dense {
		rows := min(cachedRows, cachedLegs/len(m.Nodes))
		c.cache = newLegRows(rows*len(m.Nodes), m.timed, m.legs.symmetric)
		c.owners, c.rowOf = make([]NodeID, rows), make([]int16, len(m.Nodes))
	}
	return c
}

// Aim turns to a stop.
func (c *LegCursor) Aim(stop NodeID) {
	m, size := c.model, len(c.model.Nodes)
	if c.stop = stop; m.legs.dense {
		m.legs.point(&c.row, int(stop)*size, int(stop+1)*size)
		return
	}
	if row := int(c.rowOf[stop]); row > 0 {
		c.cache.point(&c.row, (row-1)*size, row*size)
		return
	}
	row := c.oldest
	c.rowOf[c.owners[row]], c.rowOf[stop] = 0, int16(row+1)
	c.owners[row], c.oldest = stop, (row+1)%len(c.owners)
	c.cache.point(&c.row, row*size, (row+1)*size)
	clear(c.row.metresOut)
	for depot := range m.Depots {
		c.Fill(depot)
	}
}

// Metres returns the legs into the stop and out of it, by node. Where the one out is zero, neither may be
// known until Fill is called. Those of the depots are known.
func (c *LegCursor) Metres() (in, out []problem.Metres) { return c.row.metresIn, c.row.metresOut }

// Seconds is Metres for the times of a Timed plan.
func (c *LegCursor) Seconds() (in, out []problem.Seconds) { return c.row.secondsIn, c.row.secondsOut }

// Fill works out the legs between the stop and another node.
func (c *LegCursor) Fill(other NodeID) {
	m := c.model
	if m.legs.dense {
		return
	}
	leg := m.Leg(c.stop, other)
	c.row.metresOut[other] = leg.Metres
	if m.timed {
		c.row.secondsOut[other] = leg.Seconds
	}
	if m.legs.symmetric {
		return
	}
	if other < m.Depots || m.Problem.Travel.Matrix != nil {
		leg = m.Leg(other, c.stop)
	}
	c.row.metresIn[other] = leg.Metres
	if m.timed {
		c.row.secondsIn[other] = leg.Seconds
	}
}

// fillRow works out the legs to the visits of a trip, or to its ends.
func (c *LegCursor) fillRow(t *Trip, endsOnly bool) {
	row, stride := c.row.metresOut, 1
	if endsOnly {
		stride = max(t.Len()-1, 1)
	}
	for at := 0; at < t.Len(); at += stride {
		if other := t.Visits[at].Node; row[other] == 0 {
			c.Fill(other)
		}
	}
}
