package explain_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver"
	"github.com/atoll-routing/atoll/solver/internal/explain"
	"github.com/atoll-routing/atoll/solver/problem"
	"github.com/atoll-routing/atoll/solver/ring"
)

// rulesOf lists, for each cause that no search can overcome, the rules that it stands for. A later
// cause claims that the rules of all earlier ones can be kept.
var rulesOf = []struct {
	reasons []explain.Reason
	rules   []*solution.Rule
}{
	{
		[]explain.Reason{explain.NoVehicleType, explain.MinDeliveryTooHigh},
		[]*solution.Rule{solution.RuleAccepted, solution.RuleZone, solution.RuleCapacity, solution.RuleLimit},
	},
	{[]explain.Reason{explain.NoRoad}, []*solution.Rule{solution.RuleRoad}},
	{
		[]explain.Reason{explain.WindowUnreachable, explain.ShiftTooShort, explain.TooFar},
		[]*solution.Rule{
			solution.RuleWindow, solution.RuleDepotWindow, solution.RuleMaxDuration,
			solution.RuleNoHours, solution.RuleShift, solution.RuleMaxDistance,
		},
	},
}

func leastVisit(p *problem.Problem, stop int) problem.Visit {
	return visit(stop, p.Stops[stop].LeastDelivery())
}

// anyTripKeeps tries every trip through the stop, of every type, against some of the rules.
func anyTripKeeps(p *problem.Problem, stop int, rules []*solution.Rule) bool {
	var extend func(route problem.Route, passes bool) bool
	extend = func(route problem.Route, passes bool) bool {
		if passes && !slices.ContainsFunc(solution.Inspect(p, solution.Solution{Routes: []problem.Route{route}}).Violations,
			func(v solution.Violation) bool { return slices.Contains(rules, v.Rule) }) {
			return true
		}
		for next := range p.Stops {
			longer := problem.Route{Type: route.Type, Visits: append(slices.Clip(route.Visits), leastVisit(p, next))}
			if p.Stops[next].Demand > 0 && !slices.Contains(route.Visits, leastVisit(p, next)) && extend(longer, passes || next == stop) {
				return true
			}
		}
		return false
	}
	for vehicle := range p.Types {
		if extend(problem.Route{Type: vehicle}, false) {
			return true
		}
	}
	return false
}

func TestEveryCauseIsTrue(t *testing.T) {
	seen := map[explain.Reason]int{}
	for seed := range 4000 {
		rng := solvertest.Rand(seed)
		p := solvertest.Plan(rng, 1+seed%4)
		if seed >= 1500 {
			p = solvertest.Enrich(rng, p, solvertest.Feature(rng.UintN(uint(solvertest.AllFeatures)))+1)
		}
		if seed%3 == 0 {
			p.Types[0].MaxDuration = hour
		}
		s := firstRoutes(t, p)
		for _, shortfall := range shortfalls(p, s) {
			seen[shortfall.Reason]++
			if !isTrue(t, p, s, shortfall) {
				t.Errorf("seed %d: %+v is not the cause", seed, shortfall)
			}
		}
	}
	for _, reason := range []explain.Reason{
		explain.NoVehicleType, explain.NoRoad, explain.WindowUnreachable,
		explain.ShiftTooShort, explain.MaxVisitsTooLow, explain.FleetExhausted,
		explain.MinDeliveryTooHigh, explain.TooFar, explain.Skipped,
	} {
		if seen[reason] == 0 {
			t.Errorf("no plan tried %s", reason)
		}
	}
}

func isTrue(t *testing.T, p *problem.Problem, s solution.Solution, shortfall left) bool {
	t.Helper()
	stop := shortfall.Stop
	if p.Stops[stop].Optional != (shortfall.Reason == explain.Skipped) {
		return false
	}
	// A trip that is tried may bring part of any order.
	p = solvertest.Enrich(nil, p, 0)
	for i := range p.Stops {
		p.Stops[i].Optional = false
	}
	if shortfall.Reason == explain.Skipped {
		return !shortfall.Impossible || !anyTripKeeps(p, stop, slices.Concat(rulesOf[0].rules, rulesOf[1].rules, rulesOf[2].rules, []*solution.Rule{solution.RuleMaxStops}))
	}
	if strings.HasPrefix(shortfall.Message, "on a trip of its own") {
		return !shortfall.Impossible && !anotherTripFits(p, solution.Solution{}, stop)
	}
	rules := []*solution.Rule{solution.RuleMaxStops}
	isRest := shortfall.Reason == explain.MinDeliveryTooHigh && shortfall.Quantity < p.Stops[stop].Demand
	for i, cause := range rulesOf {
		if slices.Contains(cause.reasons, shortfall.Reason) && !isRest {
			// Where roads lead there only through other stops, it is enough that the time would not do.
			first := i == 0 || anyTripKeeps(p, stop, rules) || i > 1 && !hasDirectRoads(p, stop)
			return shortfall.Impossible && first && !anyTripKeeps(p, stop, append(rules, cause.rules...))
		}
		rules = append(rules, cause.rules...)
	}
	if shortfall.Impossible {
		return false
	}
	// What is left can be reached, so only limits on numbers stand in the way.
	freed := *p
	freed.Stops, freed.Types = slices.Clone(p.Stops), slices.Clone(p.Types)
	for i := range freed.Types {
		freed.Types[i].Count = problem.Unlimited
	}
	leftByAnyFleet := func() int64 { return solution.Inspect(&freed, firstRoutes(t, &freed)).Unserved[stop] }
	switch shortfall.Reason {
	case explain.MaxVisitsTooLow, explain.MinDeliveryTooHigh:
		return anyTripKeeps(p, stop, rules) && leftByAnyFleet() >= shortfall.Quantity
	case explain.FleetExhausted:
		freed.Stops[stop].MaxVisits = 0
		return !anotherTripFits(p, s, stop) && anyTripKeeps(&freed, stop, rules)
	default:
		return shortfall.Reason == explain.NotPlanned && anyTripKeeps(p, stop, rules)
	}
}

func carries(p *problem.Problem, stop, vehicle int) bool {
	alone := problem.Route{Type: vehicle, Visits: []problem.Visit{leastVisit(p, stop)}}
	return !slices.ContainsFunc(solution.Inspect(p, solution.Solution{Routes: []problem.Route{alone}}).Violations,
		func(v solution.Violation) bool { return slices.Contains(rulesOf[0].rules, v.Rule) })
}

func hasDirectRoads(p *problem.Problem, stop int) bool {
	for vehicle, t := range p.Types {
		if carries(p, stop, vehicle) && p.Travel.Leg(t.Depot, p.Place(stop)).IsRoad() && (t.OpenEnd || p.Travel.Leg(p.Place(stop), t.Depot).IsRoad()) {
			return true
		}
	}
	return false
}

func anotherTripFits(p *problem.Problem, s solution.Solution, stop int) bool {
	for vehicle := range p.Types {
		alone := problem.Route{Type: vehicle, Visits: []problem.Visit{leastVisit(p, stop)}}
		if _, err := solution.Verify(p, solution.Solution{Routes: append(slices.Clip(s.Routes), alone)}); err == nil {
			return true
		}
	}
	return false
}

func BenchmarkExtremes(b *testing.B) {
	for name, build := range solvertest.Extremes() {
		b.Run(name, func(b *testing.B) {
			p := build()
			s := firstRoutes(b, p)
			b.Run("Verify", func(b *testing.B) {
				for b.Loop() {
					if _, err := solution.Verify(p, s); err != nil {
						b.Fatal(err)
					}
				}
			})
			b.Run("Explain", func(b *testing.B) {
				for b.Loop() {
					shortfalls(p, s)
				}
			})
		})
	}
}

// firstRoutes are those of a search that is stopped beforehand.
func firstRoutes(tb testing.TB, p *problem.Problem) solution.Solution {
	tb.Helper()
	stopped, stop := context.WithCancel(tb.Context())
	stop()
	found, err := solver.Solve(stopped, p, solver.Options{Settings: solver.Settings{Limits: ring.Limits{Iterations: 1}}})
	if err != nil {
		tb.Fatal(err)
	}
	return found.Best.Solution
}
