package advice

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/words"
	"github.com/atoll-routing/atoll/solver/problem"
)

// The fields that a remedy may change.
const (
	fieldWindows     = "windows"
	fieldEnd         = "window.end"
	fieldDocks       = "docks"
	fieldMaxShift    = "maxShift"
	fieldMaxDuration = "maxDuration"
	fieldMaxTrips    = "maxTrips"
	fieldCount       = "count"
	fieldVehicles    = "vehicles"
)

// mostClauses bounds what one remedy asks for.
const mostClauses = 4

// proof changes a problem until some routes hold in it.
type proof struct {
	p      *problem.Problem
	routes []problem.Route
	doorOf []int
	steps  []step
}

// step is one change, with its size and its words.
type step struct {
	v1alpha1.RemedyChange
	kind   v1alpha1.RemedyKind
	size   int64
	clause string
}

// prove returns nil unless the verifier passes a draft, under no more than a few changes.
func (a *adviser) prove(stop int, d draft) *offer {
	pr, s := &proof{p: editable(a.p), routes: d.routes, doorOf: a.doorOf}, solution.Solution{Routes: d.routes}
	for i, route := range d.routes {
		if i >= len(a.routes) || route.Schedule != a.routes[i].Schedule || !slices.Equal(route.Visits, a.routes[i].Visits) {
			pr.openLater(route, d.loose)
		}
	}
	// One broken rule may hide another.
	for range mostClauses {
		report := solution.Inspect(pr.p, s)
		if len(report.Violations) == 0 && report.Unserved[stop]+report.Uncollected[stop] == 0 {
			return pr.offer(&report, plan.TwoDecimals(plan.TwoDecimals(report.Score.Cost)-plan.TwoDecimals(a.report.Score.Cost)))
		}
		if len(report.Violations) == 0 || slices.ContainsFunc(report.Violations, func(v solution.Violation) bool { return !pr.allow(v) }) {
			return nil
		}
	}
	return nil
}

func (pr *proof) offer(report *solution.Report, price float64) *offer {
	found := &offer{Remedy: v1alpha1.Remedy{Kind: v1alpha1.RemedyMoreSearch, Cost: price}, changed: pr.p, routes: pr.routes, trips: report.Trips}
	var clauses []string
	for _, s := range pr.steps {
		if found.Changes = append(found.Changes, s.RemedyChange); !slices.Contains(clauses, s.clause) {
			clauses = append(clauses, s.clause)
		}
	}
	switch {
	case len(clauses) > mostClauses:
		return nil
	case len(clauses) == 0:
		found.Message = "served by more search, with no change to the plan"
	default:
		found.Kind, found.Message = pr.steps[0].kind, "served if "+strings.Join(clauses, ", and if ")
	}
	found.Message += fmt.Sprintf("; adds %.2f", price)
	return found
}

// add notes a step, and reports whether it goes further than one before it on the same field.
func (pr *proof) add(s step) bool {
	at := slices.IndexFunc(pr.steps, func(other step) bool {
		other.Value = s.Value
		return other.RemedyChange == s.RemedyChange && (s.Field != fieldWindows || other.size == s.size)
	})
	if at < 0 {
		pr.steps = append(pr.steps, s)
		return true
	}
	if s.size <= pr.steps[at].size {
		return false
	}
	pr.steps[at] = s
	return true
}

func wholeMinutes(seconds int64) problem.Seconds {
	return problem.Seconds(min((seconds+int64(minute)-1)/int64(minute)*int64(minute), problem.Never))
}

// openLater keeps each stop of a route open until its call, as that is timed under the leeway.
func (pr *proof) openLater(route problem.Route, loose *problem.Problem) {
	times := route.Schedule
	if times == nil {
		times = &solution.Inspect(loose, solution.Solution{Routes: []problem.Route{route}}).Trips[0].Schedule
	}
	for first, call := range route.Calls() {
		service := problem.Window{Start: times.Visits[first].Start, End: times.Visits[first].Departure}
		for _, visit := range call {
			stop, due := &pr.p.Stops[visit.Stop], service.Start
			if stop.FinishInWindow {
				due = service.End
			}
			late := solution.Late(stop, service)
			if late <= stop.Late.UpTo || route.Continues > 0 && pr.p.Previous[route.Continues-1].Started {
				continue
			}
			added := problem.Window{Start: due - late, End: wholeMinutes(int64(due - stop.Late.UpTo))}
			stop.Windows = withWindow(stop.Windows, added)
			until := words.ShortClock(added.End)
			pr.add(step{
				v1alpha1.RemedyChange{Stop: stop.ID, Order: stop.Order, Field: fieldWindows, Value: words.ShortClock(added.Start) + "-" + until},
				v1alpha1.RemedyLaterWindow, int64(added.End), fmt.Sprintf("%s stays open until %s", stop.ID, until),
			})
		}
	}
}

// allow changes the problem so that a violation is none, if a planner could.
func (pr *proof) allow(v solution.Violation) bool {
	if v.Type == solution.None {
		return false
	}
	t, time := &pr.p.Types[v.Type], wholeMinutes(v.Got)
	ofType := func(kind v1alpha1.RemedyKind, field, value, clause string) bool {
		return pr.add(step{v1alpha1.RemedyChange{VehicleType: t.Name, Field: field, Value: value}, kind, v.Got, fmt.Sprintf(clause, t.Name, value)})
	}
	clock, length, number := words.ShortClock(time), words.Duration(time), strconv.FormatInt(v.Got, 10)
	switch v.Rule {
	case solution.RuleMaxShift:
		if ofType(v1alpha1.RemedyOvertime, fieldMaxShift, length, "a shift of %s may last %s") {
			t.MaxShift = time
		}
	case solution.RuleMaxDuration:
		if ofType(v1alpha1.RemedyOvertime, fieldMaxDuration, length, "a trip of %s may take %s") {
			t.MaxDuration = time
		}
	case solution.RuleMaxTrips:
		if ofType(v1alpha1.RemedyOvertime, fieldMaxTrips, number, "a vehicle of %s may make %s trips") {
			t.MaxTrips = int(v.Got)
		}
	case solution.RuleCount:
		if ofType(v1alpha1.RemedyHiredTrip, fieldCount, number, "the trips of %s are raised to %s") {
			t.Count = int(v.Got)
		}
	case solution.RuleVehicles, solution.RuleListed:
		if int(v.Got) > t.Vehicles && ofType(v1alpha1.RemedyAnotherTruck, fieldVehicles, number, "the vehicles of %s are raised to %s") {
			setVehicles(t, int(v.Got))
		}
	case solution.RuleShift, solution.RuleVehicleEnd:
		if t.Window != nil && int64(t.Window.End) < v.Got && ofType(v1alpha1.RemedyOvertime, fieldEnd, clock, "%s may work until %s") {
			t.Window = &problem.Window{Start: t.Window.Start, End: time}
		}
		pr.keepVehicle(t, pr.routes[v.Route].Vehicle, v.Got)
	case solution.RuleDepotWindow:
		pr.keepDepotOpen(v.At, v.Got)
	case solution.RuleDocks, solution.RuleDepotDocks:
		pr.addDock(v)
	default:
		return false
	}
	return true
}

func (pr *proof) keepVehicle(t *problem.VehicleType, number int, until int64) {
	vehicle, end := t.Vehicle(number), wholeMinutes(until)
	change := v1alpha1.RemedyChange{VehicleType: t.Name, Vehicle: vehicle.ID, Field: fieldEnd, Value: words.ShortClock(end)}
	if vehicle.Window != nil && int64(vehicle.Window.End) < until &&
		pr.add(step{change, v1alpha1.RemedyOvertime, until, fmt.Sprintf("%s may work until %s", vehicle.ID, change.Value)}) {
		t.Listed[number-1].Window = &problem.Window{Start: vehicle.Window.Start, End: end}
	}
}

func (pr *proof) keepDepotOpen(at problem.Terminal, until int64) {
	if !pr.p.IsDepot(at) || int64(pr.p.Depots[at].Hours().End) >= until {
		return
	}
	depot, end := &pr.p.Depots[at], wholeMinutes(until)
	change := v1alpha1.RemedyChange{Depot: depot.ID, Field: fieldEnd, Value: words.ShortClock(end)}
	if pr.add(step{change, v1alpha1.RemedyOvertime, until, fmt.Sprintf("%s stays open until %s", depot.ID, change.Value)}) {
		depot.Window.End = end
	}
}

func (pr *proof) addDock(v solution.Violation) {
	docks := int(v.Limit + 1)
	change := v1alpha1.RemedyChange{Field: fieldDocks, Value: strconv.Itoa(docks)}
	if v.Stop == solution.None {
		change.Depot, pr.p.Depots[v.At].Docks = pr.p.Depots[v.At].ID, docks
	} else {
		change.Stop = pr.p.Stops[slices.Index(pr.doorOf, pr.doorOf[v.Stop])].ID
		for i, door := range pr.doorOf {
			if door == pr.doorOf[v.Stop] {
				pr.p.Stops[i].Docks = docks
			}
		}
	}
	pr.add(step{change, v1alpha1.RemedyAnotherDock, int64(docks), fmt.Sprintf("%s serves %d trucks at once", cmp.Or(change.Stop, change.Depot), docks)})
}
