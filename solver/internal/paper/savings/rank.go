package savings

import (
	"slices"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

// rank is a stop's claim on a short fleet. The method does not search for the best use of such a
// fleet: it only serves the higher ranks first where it has a choice.
func (b *builder) rank(stop int) int {
	if s := &b.p.Stops[stop]; !s.Optional {
		return s.Priority
	}
	return -problem.MaxPriority - 1
}

func (b *builder) highestRank(visits []problem.Visit) int {
	highest := b.rank(visits[0].Stop)
	for _, visit := range visits[1:] {
		highest = max(highest, b.rank(visit.Stop))
	}
	return highest
}

// withdrawParts takes back the optional orders that are delivered in part. A trip that cannot be
// driven without such a stop goes too, which may leave parts of further orders.
func (b *builder) withdrawParts() {
	isPart := func(visit problem.Visit) bool {
		return b.p.Stops[visit.Stop].Optional && b.orders[visit.Stop].quantity > 0
	}
	var segment route.Segment
	for again := true; again; {
		again = false
		for i := range b.tours {
			t := &b.tours[i]
			if !slices.ContainsFunc(t.Visits, isPart) {
				continue
			}
			b.withdraw(t, isPart)
			if len(t.Visits) == 0 {
				continue
			}
			b.sum(&segment, t.Visits)
			o := b.fleet.quote(&segment, t.Type)
			if t.cost = o.cost; !o.ok {
				b.withdraw(t, func(problem.Visit) bool { return true })
				again = true
			}
		}
	}
	b.tours = slices.DeleteFunc(b.tours, func(t tour) bool { return len(t.Visits) == 0 })
}

// withdraw returns the chosen visits to their orders and, if none is left, the vehicle to the fleet.
func (b *builder) withdraw(t *tour, chosen func(problem.Visit) bool) {
	var kept []problem.Visit
	for _, visit := range t.Visits {
		if !chosen(visit) {
			kept = append(kept, visit)
			continue
		}
		t.load -= visit.Quantity
		b.orders[visit.Stop].quantity += visit.Quantity
		b.orders[visit.Stop].visits++
	}
	if t.Visits = kept; len(kept) == 0 {
		b.fleet.add(t.Type, 1)
	}
}

// servesMore reports whether a score leaves less of the required demand, whatever it costs.
func servesMore(a, b solution.Score) bool {
	return solution.Score{Unserved: a.Unserved, Shortage: a.Shortage}.Better(solution.Score{Unserved: b.Unserved, Shortage: b.Shortage})
}
