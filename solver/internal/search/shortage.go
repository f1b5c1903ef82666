package search

import (
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/internal/route"
)

// shortage tracks the stops with demand missing. While the search still hopes to serve more, a stop
// that stays short grows urgent, so that it may push out others that are easier to place elsewhere.
type shortage struct {
	// stops may still list some that have since been served.
	stops  []route.NodeID
	listed []bool
	// urgency adds to the weight, otherwise 1, of each missing unit.
	urgency []float64
	// byLevel is the demand missing at each priority, and added is scratch for a move's change in it.
	byLevel []int64
	added   []float64
}

func newShortage(nodes, levels int) shortage {
	return shortage{
		listed: make([]bool, nodes), urgency: make([]float64, nodes),
		byLevel: make([]int64, levels), added: make([]float64, levels+1),
	}
}

func (s *shortage) add(stop route.NodeID) {
	if !s.listed[stop] {
		s.listed[stop] = true
		s.stops = append(s.stops, stop)
	}
}

func (s *shortage) forget() {
	s.stops = s.stops[:0]
	clear(s.listed)
	clear(s.urgency)
}

// isShort reports whether required demand is missing that some type would be allowed to bring.
func (s *state) isShort() bool { return s.missing-s.skipped > s.model.demand-s.model.servable }

// shortStop returns a stop with demand missing, when isShort.
func (s *state) shortStop() route.NodeID {
	short := &s.shortage
	for {
		at, last := s.rng.Below(len(short.stops)), len(short.stops)-1
		stop := short.stops[at]
		if s.orders[stop].missing > 0 && s.m.Nodes[stop].Types != 0 && !s.model.isOptional(stop) {
			return stop
		}
		short.listed[stop], short.stops[at], short.stops = false, short.stops[last], short.stops[:last]
	}
}

// raiseUrgency leaves a plan alone that is far short. It would only swap the stops that are cheap to serve for dear ones.
func (s *state) raiseUrgency(stop route.NodeID) {
	if short := s.missing - s.skipped - (s.model.demand - s.model.servable); float64(short) <= urgentShare*float64(s.model.servable) {
		s.shortage.urgency[stop] += s.params.Urgency * s.model.meanDemand() / float64(s.m.Nodes[stop].Demand)
	}
}

// addedShortage weighs what the move has left missing against what was missing before, at the highest
// priority where the two differ. Urgency counts at the given share.
func (s *state) addedShortage(urgency float64) (weight float64) {
	queue, added := s.journal.queue, s.shortage.added
	changed := false
	for i := range queue {
		q := &queue[i]
		if change := s.orders[q.stop].missing - q.before.missing; change != 0 {
			added[s.model.levels[q.stop]] += float64(change) * (1 + urgency*s.shortage.urgency[q.stop])
			changed = true
		}
	}
	highest := len(s.model.priorities)
	for i := 0; changed && i < len(queue); i++ {
		level := s.model.levels[queue[i].stop]
		if level < highest && added[level] != 0 {
			highest, weight = level, added[level]
		}
		added[level] = 0
	}
	return weight
}

// mayFallShort reports whether the plan was short when the move began.
func (s *state) mayFallShort() bool {
	before := &s.journal.totals
	return before.missing-before.skipped > s.model.demand-s.model.servable
}

// shortageText is byLevel as a score holds it.
func (s *state) shortageText() (text solution.Shortage) {
	for level := 0; s.model.ranked && level < len(s.model.priorities); level++ {
		text = text.Then(s.model.priorities[level], s.shortage.byLevel[level])
	}
	return text
}

// updateShortageByLevel is for a move that is kept.
func (s *state) updateShortageByLevel() {
	for i := range s.journal.queue {
		if q := &s.journal.queue[i]; !s.model.isOptional(q.stop) {
			s.shortage.byLevel[s.model.levels[q.stop]] += s.orders[q.stop].missing - q.before.missing
		}
	}
}

// queueWasShort reports whether the move could serve more than before, which is worth any price.
func (s *state) queueWasShort() bool {
	if s.mayFallShort() {
		for i := range s.journal.queue {
			if q := &s.journal.queue[i]; q.before.missing > 0 && !s.model.isOptional(q.stop) {
				return true
			}
		}
	}
	return false
}
