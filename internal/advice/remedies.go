// Package advice finds the cheapest remedy for an order that a result leaves unserved, and applies it.
//
// It lets the scheduler place the order in a plan with looser rules. What those routes break of the real plan is
// what has to change, and the verifier then judges them under just those changes.
package advice

import (
	"cmp"
	"context"
	"iter"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

// A remedy takes time in proportion to the size of its day, which counts orders and visits.
const (
	mostRemedies = 500
	largestDay   = 20_000
	// mostWork bounds the remedies times that size.
	mostWork = 600_000
)

// Lacks reports whether AddRemedies has anything to look for.
func Lacks(result *v1alpha1.Result) bool { return result != nil && !result.IsComplete() }

// AddRemedies gives a result's unserved orders their remedies, the higher priorities first, within a bounded
// effort. It stops once ctx is done. It edits no list that the result held.
func AddRemedies(ctx context.Context, p *plan.Plan, result *v1alpha1.Result) {
	if !Lacks(result) || ctx.Err() != nil || len(p.Orders.Stops) > largestDay {
		return
	}
	a, err := newAdviser(p, result)
	if err != nil {
		return // Routes that cannot be read back have no remedy that could be applied.
	}
	result.Unserved = slices.Clone(result.Unserved)
	for entry, found := range a.offers() {
		if found != nil {
			result.Unserved[entry].Remedy = &found.Remedy
		}
		if ctx.Err() != nil {
			return
		}
	}
}

// adviser works on a result by itself, whatever that started from, so that a remedy is found again to be applied.
type adviser struct {
	plan   *plan.Plan
	p      *problem.Problem
	result *v1alpha1.Result
	routes []problem.Route
	report solution.Report
	// orders holds the stop of each entry of the result's unserved that may have a remedy.
	orders           map[int]int
	partners, doorOf []int
	// isShort is true for a door where something is left.
	isShort   map[int]bool
	trips     [problem.MaxTypes]int
	workshops map[leeway]*workshop
}

func newAdviser(p *plan.Plan, result *v1alpha1.Result) (*adviser, error) {
	own := *p
	own.Orders, own.Problem = new(*p.Orders), new(*p.Problem)
	if err := own.TakePast(result); err != nil {
		return nil, err
	}
	own.Orders.ChangeCost = 0
	s, err := own.Solution(result.Routes)
	if err != nil {
		return nil, err
	}
	a := &adviser{
		plan: &own, p: own.Orders, result: result, routes: s.Routes, report: solution.Inspect(own.Orders, s), partners: own.Orders.Partners(),
		orders: map[int]int{}, isShort: map[int]bool{}, workshops: map[leeway]*workshop{},
	}
	if len(a.report.Violations) > 0 {
		_, _, message := own.Describe(a.report.Violations[0])
		return nil, outdatedError(message)
	}
	a.doorOf, _ = a.p.Doors()
	for _, route := range a.routes {
		a.trips[route.Type]++
	}
	left := map[[2]string]int{}
	for i := range a.p.Stops {
		if stop := &a.p.Stops[i]; a.report.Unserved[i]+a.report.Uncollected[i] > 0 && !stop.Optional && !stop.CollectsTransfer() {
			left[[2]string{stop.ID, stop.Order}], a.isShort[a.doorOf[i]] = i, true
			if stop.Transfer != "" {
				a.isShort[a.doorOf[a.partners[i]]] = true
			}
		}
	}
	for entry, u := range result.Unserved {
		if stop, found := left[[2]string{u.Stop, u.Order}]; found && u.Reason != v1alpha1.ReasonRefused {
			a.orders[entry] = stop
		}
	}
	return a, nil
}

// queue lists the entries that the effort reaches.
func (a *adviser) queue() (entries []int) {
	for entry := range a.orders {
		entries = append(entries, entry)
	}
	slices.SortFunc(entries, func(x, y int) int {
		return cmp.Or(cmp.Compare(a.p.Stops[a.orders[y]].Priority, a.p.Stops[a.orders[x]].Priority), cmp.Compare(x, y))
	})
	size := len(a.p.Stops) + solution.Solution{Routes: a.routes}.VisitCount()
	if size > largestDay {
		return nil
	}
	return entries[:min(len(entries), mostRemedies, mostWork/max(size, 1))]
}

// offers yields nil for an entry that has none.
func (a *adviser) offers() iter.Seq2[int, *offer] {
	return func(yield func(int, *offer) bool) {
		for _, entry := range a.queue() {
			if !yield(entry, a.cheapest(a.orders[entry])) {
				return
			}
		}
	}
}

// offer is a remedy with its proof.
type offer struct {
	v1alpha1.Remedy
	// changed is the problem under the remedy, in which the routes are feasible.
	changed *problem.Problem
	routes  []problem.Route
	trips   []solution.Trip
}

// cheapest prefers no change to any, and one kind of change to several.
func (a *adviser) cheapest(stop int) *offer {
	n := a.newNeed(stop)
	for _, round := range rounds {
		var drafts []draft
		for _, ladder := range round {
			for _, rung := range ladder {
				found := a.workshop(rung).drafts(n)
				if drafts = append(drafts, found...); len(found) > 0 {
					break
				}
			}
		}
		slices.SortStableFunc(drafts, func(x, y draft) int { return cmp.Compare(plan.TwoDecimals(x.price), plan.TwoDecimals(y.price)) })
		const mostProofs = 4
		for _, d := range drafts[:min(len(drafts), mostProofs)] {
			if found := a.prove(stop, d); found != nil {
				return found
			}
		}
	}
	return nil
}
