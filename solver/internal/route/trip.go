package route

import (
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// Trip runs from a depot to some stops and back. Its last visit is the return, so that every place
// where a stop can be inserted is the leg before some visit.
type Trip struct {
	Summary
	Visits []Visit
	// times is parallel to Visits, in a timed plan.
	times []timing
	// dearest is the highest zone rank on the trip for each type, in a plan with zones.
	dearest []uint16
	// cargo is nil unless the plan has knock-on effects.
	cargo *cargo
}

// Visit is a delivery, or the return to the depot.
type Visit struct {
	Node NodeID
	// Metres is the leg from the previous visit.
	Metres   problem.Metres
	Quantity int64
}

type timing struct {
	// before runs from the depot to the previous visit, after from this visit to the depot.
	before, after TimeSegment
	// own is the service, in the window chosen for it.
	own TimeSegment
	// seconds is the leg from the previous visit.
	seconds problem.Seconds
}

// Len returns the number of visits, without the return.
func (t *Trip) Len() int { return len(t.Visits) - 1 }

// Stops returns the visits without the return.
func (t *Trip) Stops() []Visit { return t.Visits[:len(t.Visits)-1] }

// Depot returns the node where the trip starts and ends.
func (t *Trip) Depot() NodeID { return t.Visits[len(t.Visits)-1].Node }

// NodeBefore returns the node that the trip leaves to make a visit.
func (t *Trip) NodeBefore(at int) NodeID {
	if at == 0 {
		return t.Depot()
	}
	return t.Visits[at-1].Node
}

// SecondsTo returns the drive to a visit, in a Timed plan.
func (t *Trip) SecondsTo(at int) problem.Seconds { return t.times[at].seconds }

// Find returns the position of a node, or -1.
func (t *Trip) Find(node NodeID) int {
	for at := range t.Visits {
		if t.Visits[at].Node == node {
			return at
		}
	}
	return -1
}

// CopyFrom makes t a copy of another trip, in its own memory.
func (t *Trip) CopyFrom(other *Trip) {
	t.Summary = other.Summary
	t.Visits = append(t.Visits[:0], other.Visits...)
	if len(other.times) > 0 {
		t.times = append(t.times[:0], other.times...)
	}
	if len(other.dearest) > 0 {
		t.dearest = append(t.dearest[:0], other.dearest...)
	}
	if other.cargo != nil {
		t.copyCargo(other.cargo)
	}
}

// Restore is CopyFrom for a copy that is no longer needed. It trades buffers, which is quicker.
func (t *Trip) Restore(saved *Trip) {
	t.Summary, t.Visits, saved.Visits = saved.Summary, saved.Visits, t.Visits
	t.times, saved.times = saved.times, t.times
	t.dearest, saved.dearest = saved.dearest, t.dearest
	t.cargo, saved.cargo = saved.cargo, t.cargo
}

// NewTrip returns an empty trip.
func (m *Model) NewTrip() Trip {
	const usualVisits = 4
	t := Trip{Summary: Summary{Type: NoType}, Visits: make([]Visit, 1, usualVisits)}
	if m.timed {
		t.times = make([]timing, 1, usualVisits)
	}
	if m.zoneRanks != nil {
		t.dearest = make([]uint16, len(m.Types))
	}
	if m.knocksOn {
		t.cargo = &cargo{pickups: make([]int64, 1, usualVisits)}
	}
	return t
}

// Clear empties a trip.
func (m *Model) Clear(t *Trip) {
	t.Summary, t.Visits = Summary{Type: NoType}, append(t.Visits[:0], Visit{})
	if m.timed {
		t.times = t.times[:1]
	}
	if m.knocksOn {
		t.cargo.pickups = append(t.cargo.pickups[:0], 0)
	}
}

// The functions below edit a trip's visits. They keep its legs right and leave its summary stale.

// Append adds a last visit, in its stop's first window.
func (m *Model) Append(t *Trip, node NodeID, quantity, pickup int64) {
	if m.place(t, t.Len(), node, quantity, 0); pickup != 0 {
		t.cargo.pickups[t.Len()-1] = pickup
	}
}

func (m *Model) place(t *Trip, at int, node NodeID, quantity int64, window int) {
	t.Visits = append(t.Visits, Visit{})
	copy(t.Visits[at+1:], t.Visits[at:])
	t.Visits[at] = Visit{Node: node, Quantity: quantity}
	if m.knocksOn {
		t.cargo.pickups = slices.Insert(t.cargo.pickups, at, 0)
	}
	if m.timed {
		t.times = append(t.times, timing{})
		copy(t.times[at+1:], t.times[at:])
		t.times[at].own = m.Nodes[node].service(window)
		if m.unloads {
			m.timeCall(t, at, at+1)
		}
	}
	m.link(t, at)
	m.link(t, at+1)
}

// Remove drops the visits from one position up to another.
func (m *Model) Remove(t *Trip, from, to int) {
	t.Visits = t.Visits[:from+copy(t.Visits[from:], t.Visits[to:])]
	if m.timed {
		t.times = t.times[:from+copy(t.times[from:], t.times[to:])]
	}
	if m.knocksOn {
		t.cargo.pickups = slices.Delete(t.cargo.pickups, from, to)
	}
	m.link(t, from)
}

// Reverse turns a trip round.
func (m *Model) Reverse(t *Trip) {
	slices.Reverse(t.Stops())
	slices.Reverse(t.Pickups())
	if m.timed {
		slices.Reverse(t.times[:t.Len()])
	}
	for at := range t.Visits {
		m.link(t, at)
	}
}

// ReplaceTail gives a trip, from a cut on, the visits of a donor from the donor's cut on.
func (m *Model) ReplaceTail(t *Trip, cut int, donor *Trip, donorCut int) {
	depot := t.Depot()
	t.Visits = append(t.Visits[:cut], donor.Visits[donorCut:]...)
	if m.timed {
		t.times = append(t.times[:cut], donor.times[donorCut:]...)
	}
	if m.knocksOn {
		t.cargo.pickups = append(t.cargo.pickups[:cut], donor.cargo.pickups[donorCut:]...)
	}
	m.SetDepot(t, depot)
	m.link(t, cut)
}

// SetDepot makes a trip start and end at a base.
func (m *Model) SetDepot(t *Trip, depot NodeID) {
	last := t.Len()
	t.Visits[last].Node = depot
	if m.timed {
		t.times[last].own = m.Nodes[depot].Span
	}
	m.link(t, 0)
	m.link(t, last)
	for at := 1; m.ownLegs && at < last; at++ {
		m.link(t, at)
	}
}

// link looks up the leg into a visit.
func (m *Model) link(t *Trip, at int) {
	var leg problem.Leg
	if m.ownLegs {
		leg = m.bestLegOn(t.Depot(), t.NodeBefore(at), t.Visits[at].Node)
	} else {
		leg = m.Leg(t.NodeBefore(at), t.Visits[at].Node)
	}
	t.Visits[at].Metres = leg.Metres
	if m.timed {
		t.times[at].seconds = leg.Seconds
	}
}
