package hybrid

import "github.com/atoll-routing/atoll/solver/solution"

// shortage tracks the stops with demand missing. While the search still hopes to serve more, a stop
// that stays short grows urgent, so that it may push out others that are easier to place elsewhere.
type shortage struct {
	// stops may still list some that have since been served.
	stops  []int32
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

func (s *shortage) add(stop int32) {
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

// isShort reports whether required demand is missing that some kind would be allowed to bring.
func (e *engine) isShort() bool { return e.missing-e.skipped > e.demand-e.servable }

// shortStop returns a stop with demand missing, when isShort.
func (e *engine) shortStop() int32 {
	s := &e.shortage
	for {
		at, last := e.rng.below(len(s.stops)), len(s.stops)-1
		stop := s.stops[at]
		if e.orders[stop].missing > 0 && e.nodes[stop].kinds != 0 && !e.isOptional(stop) {
			return stop
		}
		s.listed[stop], s.stops[at], s.stops = false, s.stops[last], s.stops[:last]
	}
}

func (e *engine) raiseUrgency(stop int32) {
	meanDemand := float64(e.demand) / float64(e.stopCount())
	e.shortage.urgency[stop] += urgencyStep * meanDemand / float64(e.nodes[stop].demand)
}

// addedShortage weighs what the move has left missing against what was missing before, at the highest
// priority where the two differ. Urgency counts at the given share.
func (e *engine) addedShortage(urgency float64) (weight float64) {
	queue, added := e.journal.queue, e.shortage.added
	changed := false
	for i := range queue {
		q := &queue[i]
		if change := e.orders[q.stop].missing - q.before.missing; change != 0 {
			added[e.terms[q.stop].level] += float64(change) * (1 + urgency*e.shortage.urgency[q.stop])
			changed = true
		}
	}
	highest := len(e.priorities)
	for i := 0; changed && i < len(queue); i++ {
		level := e.terms[queue[i].stop].level
		if level < highest && added[level] != 0 {
			highest, weight = level, added[level]
		}
		added[level] = 0
	}
	return weight
}

// mayFallShort reports whether the plan was short when the move began.
func (e *engine) mayFallShort() bool {
	before := &e.journal.totals
	return before.missing-before.skipped > e.demand-e.servable
}

// shortageText is byLevel as a score holds it.
func (e *engine) shortageText() (text solution.Shortage) {
	for level := 0; e.ranked && level < len(e.priorities); level++ {
		text = text.Then(e.priorities[level], e.shortage.byLevel[level])
	}
	return text
}
