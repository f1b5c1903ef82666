package route

import "github.com/atoll-routing/atoll/solver/internal/random"

// scheduler gives a day its exact times. Breaks, traffic and docks have no summary, so it drives the day
// from a few likely begins and keeps the best: the cheapest, and then the shortest.
type scheduler struct {
	sim simulation
	rng *random.Source

	trial, best attempt
	outcome     outcome
	// holdsBest is true while the day has the times of the best attempt.
	holdsBest bool
	// choicePoints is the most that one attempt has met.
	choicePoints int
	// runs counts the attempts.
	runs int
	// former holds the begins that the trips came with.
	former, base, pushes []int64
}

// Effort is how hard a Fleet looks for the best times.
type Effort int

const (
	// Quick is content with any times that work, unless time has a price.
	Quick Effort = iota
	// Faithful is Quick, but first tries the times that the trips had.
	Faithful
	// Thorough searches the whole range of each trip's begin.
	Thorough
)

// schedule times a chained day around the bookings of the others, and reports whether it could.
func (s *scheduler) schedule(d *day, effort Effort) bool {
	s.sim.day, s.outcome, s.choicePoints = d, outcome{excess: missed}, 0
	s.former = s.former[:0]
	for i := range d.trips {
		s.former = append(s.former, int64(d.trips[i].begin))
	}
	if effort == Faithful {
		s.tryFaithfully()
	}
	if s.outcome.excess > 0 {
		s.search(effort)
	}
	if s.outcome.excess > 0 {
		return false
	}
	if !s.holdsBest {
		s.sim.run(&s.best)
	}
	d.cost, d.duty = s.outcome.cost, s.outcome.duty
	return true
}

func (s *scheduler) tryFaithfully() {
	s.propose(s.formerBegin)
	s.trial.keepsStarts = true
	for s.try(); s.trial.choices+1 < s.choiceSets(); s.try() {
		s.trial.choices++
	}
}

func (s *scheduler) search(effort Effort) {
	d := s.sim.day
	v := &s.sim.m.Types[d.vehicleType]
	priced := v.perSecond > 0 || v.day.perShiftSecond > 0 || effort == Thorough
	content := func() bool {
		return s.outcome.excess == 0 && (!priced || s.outcome.duty <= int64(d.span.Duration) && s.outcome.away <= s.leastAway())
	}
	for _, begin := range [...]func(int) int64{s.optimisticBegin, s.formerBegin, s.earliestBegin} {
		s.propose(begin)
		if s.tighten(s.try()); content() {
			return
		}
	}
	if s.outcome.excess == missed && len(v.day.breaks) == 0 && v.day.rest == 0 {
		// Without breaks, leaving later never arrives earlier.
		return
	}
	for choices := uint(1); choices < s.choiceSets(); choices++ {
		for _, begin := range [...]func(int) int64{s.optimisticBegin, s.earliestBegin} {
			s.propose(begin)
			s.trial.choices = choices
			s.tighten(s.try())
		}
	}
	for _, b := range v.day.breaks {
		if offDutyUntil(b) <= int64(d.span.Latest) && !content() {
			s.tryBegin(0, offDutyUntil(b))
		}
	}
	if trip := s.rng.Below(len(d.trips)); !content() {
		from, to := s.beginRange(trip)
		s.tryBegin(trip, from+int64(s.rng.Unit()*float64(to-from)))
	}
	for trip := 0; effort == Thorough && trip < len(d.trips) && !content(); trip++ {
		if s.explore(trip, false); len(v.day.breaks) > 0 && len(s.sim.m.traffic.periods) > 0 {
			s.explore(trip, true)
		}
	}
}

func (s *scheduler) leastAway() (seconds int64) {
	d := s.sim.day
	for i := range d.trips {
		if t := &d.trips[i]; t.pinned == nil {
			seconds += int64(t.block.Duration - t.loading)
		}
	}
	return seconds
}

func (s *scheduler) choiceSets() uint {
	const mostPoints = 3
	return 1 << min(s.choicePoints, mostPoints)
}

// optimisticBegin is the best one if breaks, traffic and docks do not get in the way.
func (s *scheduler) optimisticBegin(trip int) int64 {
	if trip == 0 {
		return int64(s.sim.day.span.Earliest)
	}
	return int64(s.sim.day.trips[trip].block.Earliest)
}

func (s *scheduler) formerBegin(trip int) int64 {
	if s.former[trip] >= 0 {
		return s.former[trip]
	}
	return s.optimisticBegin(trip)
}

func (s *scheduler) earliestBegin(int) int64 { return 0 }

func (s *scheduler) propose(begin func(trip int) int64) {
	s.trial = attempt{begins: s.trial.begins[:0]}
	for trip := range s.sim.day.trips {
		s.trial.begins = append(s.trial.begins, begin(trip))
	}
}

func (s *scheduler) try() outcome {
	o := s.sim.run(&s.trial)
	s.choicePoints, s.runs = max(s.choicePoints, s.sim.chosen), s.runs+1
	if s.holdsBest = o.better(s.outcome); s.holdsBest {
		s.outcome = o
		s.best.copyFrom(&s.trial)
	}
	return o
}

// tighten follows up the last attempt, and begins its trips later in place of waiting.
func (s *scheduler) tighten(last outcome) {
	const rounds, halvings = 3, 3
	for round := 0; round < rounds && last.excess != missed; round++ {
		s.base, s.pushes = s.base[:0], append(s.pushes[:0], s.sim.slack...)
		var total int64
		for trip, push := range s.pushes {
			s.base, total = append(s.base, int64(s.sim.day.trips[trip].begin)), total+push
		}
		before := last
		for halving := 0; halving < halvings && total>>halving > 0 && !last.better(before); halving++ {
			for trip, push := range s.pushes {
				s.trial.begins[trip] = s.base[trip] + push>>halving
			}
			last = s.try()
		}
		if !last.better(before) {
			return
		}
	}
}

// fromBest proposes the best attempt, or the optimistic one if none has come through.
func (s *scheduler) fromBest() {
	if s.outcome.excess == missed {
		s.propose(s.optimisticBegin)
		return
	}
	s.trial.copyFrom(&s.best)
	s.trial.keepsStarts = false
}

func (s *scheduler) tryBegin(trip int, begin int64) {
	s.fromBest()
	s.trial.begins[trip] = begin
	s.tighten(s.try())
}

// beginRange bounds the begins that are worth trying for a trip.
func (s *scheduler) beginRange(trip int) (from, to int64) {
	const reach = 24 * 3600
	t, likely := &s.sim.day.trips[trip], s.optimisticBegin(trip)
	return max(int64(t.release), likely-reach/2), min(int64(t.onward.Latest), likely+reach)
}

// explore tries a grid of begins for one trip, and then closes in on the best by halving steps.
func (s *scheduler) explore(trip int, early bool) {
	const grid = 1800
	from, to := s.beginRange(trip)
	for begin := from - from%grid; begin < to+grid; begin += grid {
		for choices := range s.choiceSets() {
			s.fromBest()
			s.trial.begins[trip], s.trial.choices, s.trial.early = min(begin, to), choices, early
			s.tighten(s.try())
		}
	}
	for step := int64(1024); step > 0 && s.outcome.excess != missed; step /= 2 {
		for _, change := range [...]int64{step, -step} {
			s.fromBest()
			s.trial.begins[trip] = max(s.trial.begins[trip], from) + change
			s.try()
		}
	}
}
