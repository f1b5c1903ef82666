// Package underway settles the trips that have begun, so that a search can take them as facts.
//
// It first replays the day up to now: from the events, and where they are silent at the pace of the previous routes.
// It then plans the rest of each trip that is under way, by today's orders and roads. Nothing here can fail for a
// broken rule. Quantities are in thousandths of the plan's unit, since goods that have left may fit no step of today's.
package underway

import (
	"cmp"
	"math"
	"slices"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

// Day is the previous trips of a re-plan, and what has happened to them.
type Day struct {
	// Problem has a stop for each order, and Step is its unit of quantity.
	Problem *problem.Problem
	Step    int64
	// Then is the now of the previous routes.
	Then  problem.Seconds
	Trips []*Trip
	// Reports are the events of single trips.
	Reports []Report
	// Holds are all those of the day, and Former those that the previous routes knew of.
	Holds, Former []Hold
	// Declined holds the orders that no vehicle under way is to be offered again.
	Declined map[int]bool
	// Fault and Warn take the field of an event, and what is wrong with it.
	Fault, Warn func(path, format string, args ...any)

	vehicles   [][]*Trip
	appraisals func(problem.Route) (solution.Trip, []solution.Violation)
	docks      docks
}

// Settle says which trips have begun, and gives those the calls and the times that they now have.
func (d *Day) Settle() {
	d.lineUp()
	if !d.takeReports() {
		return
	}
	for _, trips := range d.vehicles {
		d.replay(trips)
	}
	d.docks = newDocks(d)
	left := d.cutToOrders()
	for _, t := range d.begun() {
		d.resume(t)
	}
	d.offer(left)
	for _, t := range d.begun() {
		if t.isLastBegun() && !t.stopped {
			d.offerRests(t)
		}
	}
}

// lineUp puts each vehicle's trips in the order that was planned.
func (d *Day) lineUp() {
	index := map[string]int{}
	for _, t := range slices.SortedStableFunc(slices.Values(d.Trips), func(a, b *Trip) int { return cmp.Compare(a.Departure, b.Departure) }) {
		if _, known := index[t.Vehicle]; !known {
			index[t.Vehicle], d.vehicles = len(d.vehicles), append(d.vehicles, nil)
		}
		d.vehicles[index[t.Vehicle]] = append(d.vehicles[index[t.Vehicle]], t)
		t.notePlan(d)
	}
}

func (d *Day) begun() []*Trip {
	return slices.DeleteFunc(slices.Clone(d.Trips), func(t *Trip) bool { return !t.Begun })
}

// price gives a trip that has changed a new bill. Any other keeps its own, with the decimals that a result rounds away.
func (d *Day) price(t *Trip) {
	if t.stopped || slices.ContainsFunc(t.Calls, func(c Call) bool { return c.Store == Gone }) {
		return
	}
	const rounding = 0.0051
	priced, _ := d.appraise(d.route(t))
	if !priced.Unpriced && (t.changed || t.Bill == (problem.Bill{}) || priced.Metres == t.Bill.Metres && math.Abs(priced.Cost-t.Bill.Cost) < rounding) {
		t.Bill = problem.Bill{Metres: priced.Metres, Cost: priced.Cost}
	}
}

// appraise prices a route by itself, and lists what it breaks.
func (d *Day) appraise(route problem.Route) (solution.Trip, []solution.Violation) {
	if d.appraisals == nil {
		d.appraisals = solution.Appraisals(d.Problem)
	}
	return d.appraisals(route)
}
