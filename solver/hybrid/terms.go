package hybrid

import (
	"cmp"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// terms is what an order asks beyond its quantity. It is kept apart from node, which every move reads.
type terms struct {
	stop *problem.Stop
	// wanted is the demand that no locked trip brings, and least the smallest delivery.
	wanted, least int64
	// level ranks the order, from 0 for the highest priority. Optional orders share the last level.
	level int
	// perStep is what one step of the order weighs.
	perStep weights
	// homes are the order's deliveries on previous trips, if moving one has a price.
	homes []home
}

// features says which terms a plan uses, so that it pays for no others.
type features struct {
	// measures counts the measures that limit some kind.
	measures int
	// unloads is true when the length of a visit matters and depends on its quantity.
	unloads bool
	// sized is true when more than a truck's capacity bounds the size of a delivery.
	sized bool
	// ranked is true when some stop has a priority, and choosy when some has one or is optional.
	ranked, choosy bool
	// hasTerms is true when the plan is sized or choosy, or prices changes.
	hasTerms bool
	openEnds bool
}

func (m *Model) addTerms() {
	p := m.problem
	for i := range p.Stops {
		stop := &p.Stops[i]
		m.ranked = m.ranked || stop.Priority != 0
		if !stop.Optional {
			m.priorities = append(m.priorities, stop.Priority)
		}
	}
	falling := func(a, b int) int { return cmp.Compare(b, a) }
	slices.SortFunc(m.priorities, falling)
	m.priorities = slices.Clip(slices.Compact(m.priorities))

	m.terms = make([]terms, len(m.nodes))
	for n := range m.depots {
		m.terms[n].stop = &problem.Stop{}
	}
	for n := m.depots; n < int32(len(m.nodes)); n++ {
		stop, t := &p.Stops[m.stopOf(n)], &m.terms[n]
		*t = terms{stop: stop, least: stop.LeastDelivery(), level: len(m.priorities)}
		if !stop.Optional {
			t.level, _ = slices.BinarySearchFunc(m.priorities, stop.Priority, falling)
		}
		for measure, load := range stop.Loads {
			t.perStep[measure] = load / float64(stop.Demand)
		}
	}
}

func (m *Model) addFeatures() {
	m.choosy, m.sized = m.ranked, m.measures > 0
	for i := range m.terms {
		t := &m.terms[i]
		m.unloads = m.unloads || m.timed && t.stop.ServicePerStep > 0
		m.sized = m.sized || m.unloads || t.least > 1
		m.choosy = m.choosy || t.stop.Optional
	}
	m.hasTerms = m.sized || m.choosy || m.past.reserved > 0
}

func (m *Model) isOptional(stop int32) bool { return m.terms[stop].level == len(m.priorities) }
