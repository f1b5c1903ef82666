package board

import (
	"cmp"
	"context"
	"encoding/json"
	"math"
	"reflect"
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/load/importer"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/result"
	"github.com/atoll-routing/atoll/internal/result/verify"
	"github.com/atoll-routing/atoll/internal/solution"
)

// judge times and prices hand edits of one run's routes, as atoll verify would.
type judge struct {
	plan *plan.Plan
	// of is the solved plan whose routes are edited.
	of *v1alpha1.RoutingPlan
}

func (s *Server) judge(ctx context.Context, day *Day, v *view) (*judge, error) {
	if j, known := s.judges.Get(day.Key); known && j.of == v.stored {
		return j, nil
	}
	compiled, err := s.Store.Compile(ctx, day)
	if err != nil {
		return nil, err
	}
	// A lock of the board's own binds the search, and not the dispatcher.
	past := *v.stored.Status.Result
	past.Routes = slices.Clone(past.Routes)
	for i := range past.Routes {
		past.Routes[i].Locked = isLockedByPlan(&v.stored.Spec, past.Routes[i].ID)
	}
	if err := compiled.TakePast(&past); err != nil {
		return nil, err
	}
	j := &judge{plan: compiled, of: v.stored}
	s.judges.Add(day.Key, j)
	return j, nil
}

func isLockedByPlan(spec *v1alpha1.RoutingPlanSpec, trip string) bool {
	return slices.Contains(spec.LockedRoutes, trip) && !slices.Contains(spec.UnlockedRoutes, trip)
}

func (j *judge) audit(routes []v1alpha1.Route) (*verify.Audit, error) {
	data, err := json.Marshal(map[string][]v1alpha1.Route{"routes": append([]v1alpha1.Route{}, routes...)})
	if err != nil {
		return nil, err
	}
	audit, _, err := verify.Routes(j.plan, &result.EditedFile{File: importer.File{Name: "the edit", Data: data}}, verify.Options{Quickly: true})
	return audit, err
}

// try returns the audit of the first way to make a move that keeps every rule, or else that of the likeliest.
func (j *judge) try(m *move, departure v1alpha1.ClockTime) (likeliest *verify.Audit, err error) {
	for _, visits := range j.bestPlaces(m) {
		var tried []v1alpha1.Route
		for _, wholeDays := range []bool{false, true} {
			routes := m.routesWith(visits, departure, wholeDays)
			if reflect.DeepEqual(routes, tried) {
				continue
			}
			audit, err := j.audit(routes)
			if err != nil || len(audit.Violations) == 0 {
				return audit, err
			}
			if tried = routes; likeliest == nil {
				likeliest = audit
			}
			if slices.ContainsFunc(audit.Violations, isOfGoods) {
				return likeliest, nil
			}
		}
	}
	return likeliest, nil
}

// isOfGoods reports whether a rule stays broken wherever on its trip a call goes, and whenever that leaves.
func isOfGoods(v verify.Violation) bool {
	return slices.ContainsFunc([]*solution.Rule{
		solution.RuleCapacity, solution.RuleLimit, solution.RuleCategory, solution.RuleApart, solution.RuleAccepted, solution.RuleZone,
		solution.RuleSplit, solution.RuleWhole, solution.RuleMinDelivery, solution.RuleMaxStops, solution.RuleMaxTrips, solution.RuleLocked,
	}, func(rule *solution.Rule) bool { return rule.Code == v.Reason })
}

// isOfFitting reports whether a violation may only say that a trip which breaks another rule got no times.
func isOfFitting(v verify.Violation) bool {
	return slices.ContainsFunc([]*solution.Rule{solution.RuleBreakMissed, solution.RuleBreakOutside, solution.RuleDriving, solution.RuleDuty, solution.RuleDocks},
		func(rule *solution.Rule) bool { return rule.Code == v.Reason })
}

// bestPlaces returns the target's visits with the goods in the few places that suit that trip alone best.
func (j *judge) bestPlaces(m *move) (best [][]v1alpha1.Visit) {
	const most = 2
	if m.target < 0 {
		return [][]v1alpha1.Visit{nil}
	}
	type trial struct {
		visits []v1alpha1.Visit
		broken int
		cost   float64
		metres int64
	}
	trials := make([]trial, len(m.places))
	for i, place := range m.places {
		trials[i].visits = m.visitsWith(place)
		target := &m.routes[m.target]
		alone := untimed(v1alpha1.Route{VehicleType: target.VehicleType, Depot: target.Depot, Visits: trials[i].visits})
		// A name that is unknown is for the audit to report.
		if s, err := j.plan.Read([]v1alpha1.Route{alone}, false); err == nil && len(m.places) > 1 {
			report := solution.Inspect(j.plan.Orders, s)
			trials[i].cost, trials[i].metres = report.Score.Cost, report.Trips[0].Metres
			trials[i].broken = len(slices.DeleteFunc(report.Violations, func(v solution.Violation) bool { return isOfFitting(verify.Violation{Reason: v.Rule.Code}) }))
		}
	}
	slices.SortStableFunc(trials, func(a, b trial) int {
		return cmp.Or(cmp.Compare(a.broken, b.broken), cmp.Compare(len(a.visits), len(b.visits)), cmp.Compare(a.cost, b.cost), cmp.Compare(a.metres, b.metres))
	})
	for _, t := range trials[:min(len(trials), most)] {
		if t.broken == trials[0].broken {
			best = append(best, t.visits)
		}
	}
	return best
}

// result makes the next result of routes that keep every rule.
func (j *judge) result(audit *verify.Audit, last *v1alpha1.Result) (*v1alpha1.Result, error) {
	baseline := solution.Score{Cost: last.BaselineCost, Unserved: int64(math.Round(last.BaselineUnservedQuantity*1000)) / j.plan.Step}
	next, err := j.plan.GivenResult(audit.Solution, audit.Routes, int(plan.LastTripNumber(last)), baseline)
	if err != nil {
		return nil, err
	}
	// These tell of the search, which an edit does not repeat.
	next.Revision, next.History, next.Warnings, next.MovedDeliveries, next.ChangeCost = last.Revision, last.History, last.Warnings, last.MovedDeliveries, last.ChangeCost
	if last.SavingPercent == nil {
		next.SavingPercent = nil
	}
	return next, nil
}
