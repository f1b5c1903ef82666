package verify

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/result"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

// Result publishes routes that keep every rule, as a search would.
func (a *Audit) Result(ctx context.Context) (*v1alpha1.Result, error) {
	_, baseline, err := a.plan.FirstRoutes(ctx)
	if err != nil {
		return nil, err
	}
	routes := slices.Clone(a.Routes)
	if len(a.plan.Orders.Previous) == 0 {
		adoptLabels(routes, a.edited.Labels)
	}
	return a.plan.GivenResult(a.Solution, routes, int(a.edited.LastTripNumber), baseline)
}

// adoptLabels gives the trips of a sheet that has no ids their labels as ids: North stays, and 7 is T007.
func adoptLabels(routes []v1alpha1.Route, labels []string) {
	if slices.ContainsFunc(routes, func(route v1alpha1.Route) bool { return route.ID != "" }) {
		return
	}
	taken := map[string]bool{}
	for i, id := range labels {
		if number, err := strconv.ParseFloat(id, 64); err == nil && number >= 1 && number <= 1e8 && number == math.Trunc(number) {
			id = plan.TripID(int(number) - 1)
		}
		if !taken[id] && len(id) <= maxLabelLength {
			routes[i].ID, taken[id] = id, true
		}
	}
}

// maxLabelLength keeps an id short enough for lockedRoutes.
const maxLabelLength = 63

// Previous reads routes that a person wrote or changed, as the result that a search starts from. They may
// break any rule, and name stops that the plan no longer has. A sheet has no place for a now, for holds and refusals, or for the
// ids of trips that are gone, so those come from the plan's own result, unless that is nil.
func Previous(p *plan.Plan, file result.EditedFile, own *v1alpha1.Result) (previous *v1alpha1.Result, warnings plan.Faults, err error) {
	file.Earlier = true
	edited, err := result.ReadEdited(p, &file)
	if err != nil {
		return nil, nil, err
	}
	if faults := edited.Faults(nil); len(faults) > 0 {
		return nil, edited.Warnings, faults
	}
	previous = new(*cmp.Or(own, &v1alpha1.Result{Date: p.Date()}))
	previous.Now, previous.Unserved = cmp.Or(edited.Now, previous.Now), nil
	previous.LastTripNumber = max(edited.LastTripNumber, plan.LastTripNumber(previous))
	routes, now := edited.Routes, max(p.Orders.Now, plan.Seconds(previous.Now))
	if stale := complete(p, routes, edited.Labels != nil, now); now > 0 && stale != nil {
		edited.Warnings = append(edited.Warnings, plan.Fault{Path: file.Name, Message: fmt.Sprintf(
			"the times of %s do not fit together and are worked out again, since they have not begun; to hold one back, give it a Left event", inBrief(stale))})
	}
	adoptLabels(routes, edited.Labels)
	routes = plan.WithPast(routes, previous.Routes)
	previous.Trips, previous.Routes = int32(len(routes)), routes
	last := int(plan.LastTripNumber(previous))
	for i := range routes {
		if routes[i].ID == "" {
			routes[i].ID, last = plan.TripID(last), last+1
		}
	}
	return previous, edited.Warnings, nil
}

// complete fills in the type, the depot and the times of each route that today's plan can express. It names those whose
// times did not hold.
func complete(today *plan.Plan, routes []v1alpha1.Route, isSheet bool, now problem.Seconds) (retimed []string) {
	// It is for the re-plan to say what has begun.
	p := new(*today)
	p.Orders = new(*today.Orders)
	p.Orders.Now = 0
	_, faults := lookUp(p, routes, true)
	outdated := map[int]bool{}
	for _, fault := range faults {
		var position int
		if _, err := fmt.Sscanf(fault.Path, "routes[%d]", &position); err == nil {
			outdated[position] = true
		}
	}
	var positions []int
	var known []v1alpha1.Route
	for i, route := range routes {
		if !outdated[i] {
			positions, known = append(positions, i), append(known, route)
		}
	}
	s, _ := resolve(p, known, true)
	timings := readTimes(p.Orders, s.Routes, known, isSheet, now)
	for i, route := range p.GivenRoutes(s, solution.Inspect(p.Orders, s).Trips, known) {
		switch timings[i] {
		case untimed:
			dropTimes(&route)
		case stale:
			retimed = append(retimed, cmp.Or(route.ID, strconv.Itoa(positions[i]+1)))
		case departing, stated:
		}
		if known[i].State != "" {
			continue
		}
		for k, visit := range known[i].Visits {
			if len(route.Visits) == len(known[i].Visits) && route.Visits[k].Orders == nil {
				// A trip may have left with orders that its stop no longer lists.
				route.Visits[k].Orders = visit.Orders
			}
		}
		routes[positions[i]] = route
	}
	return retimed
}
