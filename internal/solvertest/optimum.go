package solvertest

import (
	"slices"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

// The largest problem that Optimum takes.
const (
	optimumStops = 8
	optimumTypes = 4
)

// Optimum returns the best score of a problem the size of Tiny's, with no regard to previous trips.
// It tries every order of every set of stops on every vehicle type, and every way to share the
// demand among those trips. Of the working day it knows Sites and Categories; BestDay knows it all.
func Optimum(p *problem.Problem) solution.Score {
	score, _ := OptimumVisits(p)
	return score
}

// OptimumVisits is Optimum with the fewest visits of any solution that scores as well.
func OptimumVisits(p *problem.Problem) (solution.Score, int) {
	if len(p.Stops) > optimumStops || len(p.Types) > optimumTypes {
		panic("solvertest: the problem is too large for brute force")
	}
	if p.NeedsSchedule() || slices.ContainsFunc(p.Stops, func(s problem.Stop) bool { return s.Pickup > 0 }) {
		panic("solvertest: a problem with pickups or a schedule needs BestDay")
	}
	b := bruteForce{p: p, trips: listTrips(p), best: map[state]outcome{}}
	var start state
	for vehicle := range p.Types {
		start.trips[vehicle] = p.Types[vehicle].Count
	}
	for i, stop := range p.Stops {
		start.demand[i], start.visits[i] = stop.Demand, stop.MaxVisits
		if start.visits[i] == 0 {
			start.visits[i] = problem.Unlimited
		}
		b.priorities = append(b.priorities, stop.Priority)
	}
	slices.Sort(b.priorities)
	slices.Reverse(b.priorities)
	b.priorities = slices.Compact(b.priorities)

	best := b.solve(start)
	score := solution.Score{Cost: best.cost, Penalty: best.penalty}
	for level, priority := range b.priorities {
		score.Unserved += best.unserved[level]
		if !slices.Equal(b.priorities, []int{0}) {
			score.Shortage = score.Shortage.Then(priority, best.unserved[level])
		}
	}
	return score, best.visits
}

type bruteForce struct {
	p *problem.Problem
	// priorities are those in use, in falling order.
	priorities []int
	trips      [optimumStops][]pricedTrip
	best       map[state]outcome
}

// state is what is left to deliver, and to deliver it with.
type state struct {
	demand [optimumStops]int64
	visits [optimumStops]int
	trips  [optimumTypes]int
}

// outcome is a score in parts that add up.
type outcome struct {
	// stranded says that an optional order stays delivered in part, which no solution may do.
	stranded bool
	// unserved is parallel to the priorities.
	unserved      [optimumStops]int64
	cost, penalty float64
	visits        int
}

func (o outcome) beats(other outcome) bool {
	if o.stranded || other.stranded {
		return !o.stranded
	}
	if order := slices.Compare(o.unserved[:], other.unserved[:]); order != 0 {
		return order < 0
	}
	mine, theirs := solution.Score{Cost: o.cost, Penalty: o.penalty}, solution.Score{Cost: other.cost, Penalty: other.penalty}
	return mine.Better(theirs) || !theirs.Better(mine) && o.visits < other.visits
}

// solve either gives up on the first waiting stop or sends it one more trip.
func (b *bruteForce) solve(s state) outcome {
	first := slices.IndexFunc(s.demand[:], func(demand int64) bool { return demand > 0 })
	if first < 0 {
		return outcome{}
	}
	if known, ok := b.best[s]; ok {
		return known
	}
	best := b.giveUp(s, first)
	for i := range b.trips[first] {
		trip := &b.trips[first][i]
		if rest, visits, ok := s.after(trip); ok {
			o := b.solve(rest)
			if o.cost, o.visits = o.cost+trip.cost, o.visits+visits; o.beats(best) {
				best = o
			}
		}
	}
	b.best[s] = best
	return best
}

func (b *bruteForce) giveUp(s state, stop int) outcome {
	order, left := &b.p.Stops[stop], s.demand[stop]
	if order.Optional && left < order.Demand {
		return outcome{stranded: true}
	}
	s.demand[stop], s.visits[stop] = 0, 0
	o := b.solve(s)
	if order.Optional {
		o.penalty += order.SkipCost
	} else {
		o.unserved[slices.Index(b.priorities, order.Priority)] += left
	}
	return o
}

// after returns what a trip leaves, and its visits. It reports false if the trip cannot be made.
func (s state) after(trip *pricedTrip) (rest state, visits int, ok bool) {
	if s.trips[trip.vehicle] == 0 {
		return s, 0, false
	}
	s.trips[trip.vehicle] = lessOne(s.trips[trip.vehicle])
	for stop, quantity := range trip.quantities {
		if quantity == 0 {
			continue
		}
		if quantity > s.demand[stop] || s.visits[stop] == 0 {
			return s, 0, false
		}
		visits++
		s.demand[stop], s.visits[stop] = s.demand[stop]-quantity, lessOne(s.visits[stop])
		if s.demand[stop] == 0 {
			s.visits[stop] = 0
		}
	}
	return s, visits, true
}

func lessOne(count int) int {
	if count == problem.Unlimited {
		return count
	}
	return count - 1
}
