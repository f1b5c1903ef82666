package explain_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/internal/explain"
	"github.com/atoll-routing/atoll/solver/problem"
)

func TestCausesOfTheWorkingDay(t *testing.T) {
	type (
		plan  = *problem.Problem
		truck = *problem.VehicleType
		stop  = *problem.Stop
	)
	const longer = "; a longer search may plan it"
	// The subject is stop b, 20 minutes out. Vehicle 1 loads for stop a from 0:50, serves it from 1:10 to 1:30, and is back at 1:40.
	for name, test := range map[string]struct {
		change     func(p plan, t truck, b stop)
		reason     explain.Reason
		message    string
		impossible bool
	}{
		"a vehicle to spare": {func(_ plan, t truck, _ stop) { t.Vehicles = 2 }, explain.NotPlanned, "a spare trip of truck could serve it" + longer, false},
		"time for a second trip": {
			func(_ plan, t truck, _ stop) {
				t.Vehicles, t.Driving = 1, &problem.Driving{Limit: 30 * minute, Rest: hour}
				t.Breaks = []problem.Break{{Window: minutes(120, 130), Duration: 15 * minute}}
			},
			explain.NotPlanned, "a vehicle of truck has the time for one more trip there" + longer, false,
		},
		"the vehicle is busy": {
			func(_ plan, t truck, b stop) { t.Vehicles, b.Windows = 1, windows(1, 2) }, explain.FleetExhausted,
			"no trip is left of truck (vehicles 1); every vehicle is in use, and none was found free for one more trip there, so raise vehicles", false,
		},
		"the shift is used up": {
			func(_ plan, t truck, _ stop) { t.Vehicles, t.MaxTrips, t.MaxShift = 1, 3, 119*minute }, explain.FleetExhausted,
			"no trip is left of truck (vehicles 1, maxTrips 3, maxShift 1h59m); " +
				"every vehicle is in use, and none was found free for one more trip there, so raise vehicles", false,
		},
		"the site's dock is taken": {
			func(p plan, _ truck, b stop) {
				p.Stops[0].Site, b.Site, b.Docks, b.Windows = "mall", "mall", 1, []problem.Window{minutes(51, 89)}
			},
			explain.DocksFull, "site mall (docks 1) has no dock free when truck could be served; add docks or widen its windows", false,
		},
		"the dock comes free just in time": {
			func(p plan, _ truck, b stop) {
				p.Stops[0].Site, b.Site, b.Docks, b.Windows = "mall", "mall", 1, []problem.Window{minutes(51, 90)}
			},
			explain.NotPlanned, "a spare trip of truck could serve it" + longer, false,
		},
		"the depot's dock is taken": {
			func(p plan, t truck, b stop) {
				p.Depots[0].Docks, t.Vehicles, b.ReadyAt, b.Windows = 1, 1, 45*minute, []problem.Window{minutes(0, 89)}
			},
			explain.DocksFull, "depot depot (docks 1) has no dock free when truck would have to load; add docks or shorten its loading; " +
				"also, no vehicle of that type is spare", false,
		},
		"ready too late": {
			func(_ plan, _ truck, b stop) { b.ReadyAt, b.Windows = 2*hour, windows(1, 2) },
			explain.NotReady, "its readyAt of 02:00 is too late: closes at 02:00; the earliest arrival is 02:30, after 10m of loading", true,
		},
		"ready too late, but its pickup is not": {
			func(p plan, _ truck, b stop) { p.Depots[0].Window.End, b.ReadyAt, b.Pickup = 5*hour, 6*hour, 1 },
			explain.NotReady, "its readyAt of 06:00 is too late: the earliest departure is 06:10; truck must leave by 05:00; " +
				"as for its pickup, a spare trip of truck could serve it" + longer, false,
		},
		"category not carried": {
			func(_ plan, t truck, b stop) { t.Carries, b.Category = []string{"dry"}, "chilled" },
			explain.NoVehicleType, "no vehicle type that can serve it carries chilled; add that to the carries of truck", true,
		},
		"maxShift": {
			func(_ plan, t truck, _ stop) { t.MaxShift = hour },
			explain.ShiftTooShort, "the round trip with its loading takes 1h10m; the maxShift of truck is 1h", true,
		},
		"the service spans the break's window": {
			func(_ plan, t truck, b stop) {
				t.Breaks, b.Windows = []problem.Break{{Window: minutes(185, 195), Duration: minute}}, windows(3, 3)
			},
			explain.BreaksDoNotFit, "on a trip of its own: no times were found that leave truck its breaks; " +
				"widen their windows or the stop's, or allow a longer day", false,
		},
		"no time to rest": {
			func(_ plan, t truck, _ stop) {
				t.MaxDuration, t.Driving = hour, &problem.Driving{Limit: 30 * minute, Rest: 45 * minute}
			},
			explain.BreaksDoNotFit, "on a trip of its own: no times were found that leave truck its rest of 45m after 30m of driving; " +
				"widen the stop's windows, or allow a longer day", false,
		},
		"late in the traffic": {
			func(p plan, _ truck, b stop) {
				p.Traffic, b.Windows = []problem.Traffic{{Window: minutes(0, 30), SpeedFactor: 0.5}}, []problem.Window{minutes(0, 35)}
			},
			explain.WindowUnreachable, "closes at 00:35; the earliest arrival is 00:40, after 10m of loading; that allows for the traffic", true,
		},
		"too long in the traffic": {
			func(p plan, t truck, b stop) {
				p.Traffic, t.MaxDuration, b.Windows = []problem.Traffic{{Window: minutes(120, 600), SpeedFactor: 0.5}}, hour, windows(3, 4)
			},
			explain.ShiftTooShort, "on a trip of its own: in the traffic, no departure was found that lets truck meet the stop's windows " +
				"within its hours and its maxDuration of 1h", false,
		},
		"closed by now": {
			func(p plan, _ truck, b stop) { p.Now, b.Windows = 50*minute, windows(0, 1) },
			explain.WindowUnreachable, "closes at 01:00; the earliest arrival is 01:20, after 10m of loading; it is now 00:50", true,
		},
		"a pickup that takes too many visits": {
			func(_ plan, t truck, b stop) { t.Count, b.Demand, b.Pickup, b.MaxVisits = 1, 0, 15, 1 }, explain.FleetExhausted,
			"no trip is left of truck (count 1); also, the order takes 2 visits by truck, the largest vehicle that can serve it; maxVisits is 1", false,
		},
	} {
		t.Run(name, func(t *testing.T) {
			p, _ := twoTrips()
			test.change(p, &p.Types[0], &p.Stops[1])
			route := timed(visit(0, 6), 60, 70, 70, 90, 100)
			feasible(t, p, route)
			want := []left{{
				Stop: 1, Quantity: p.Stops[1].Demand, Pickup: p.Stops[1].Pickup, Reason: test.reason, Message: test.message, Impossible: test.impossible,
			}}
			if diff := cmp.Diff(want, shortfalls(p, solution.Solution{Routes: []problem.Route{route}})); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
		})
	}
}

// tinyDay returns a problem that is often too tight to serve, and has no optional stops.
func tinyDay(seed int) *problem.Problem {
	rng := solvertest.Rand(seed)
	p := solvertest.TinyDay(rng, solvertest.SomeOf(rng, solvertest.Workday|solvertest.AllFeatures&^solvertest.Priorities))
	if seed%8 == 5 {
		p = solvertest.TinyDay(rng, solvertest.SomeOf(rng, solvertest.SomeOf(rng, solvertest.Fleet|solvertest.Workday|solvertest.Shifts)))
	}
	if seed%4 == 0 {
		p.Now = problem.Seconds(17+rng.IntN(6)) * 30 * minute
	}
	for from, row := range p.Travel.Matrix {
		for to := range row {
			if seed%3 == 0 && from != to && rng.IntN(4) == 0 {
				row[to] = solvertest.NoRoad
			}
		}
	}
	return p
}

// isEverVisited asks the brute force to serve the stop before all others.
func isEverVisited(p *problem.Problem, stop int) bool {
	p = solvertest.Enrich(nil, p, 0)
	p.Stops[stop].Priority = 1
	return slices.ContainsFunc(solvertest.BestDay(p).Routes, func(r problem.Route) bool {
		return slices.ContainsFunc(r.Visits, func(v problem.Visit) bool { return v.Stop == stop })
	})
}

func TestNoSolutionVisitsAnImpossibleStop(t *testing.T) {
	impossible := 0
	for seed := range causeSeeds {
		p := tinyDay(seed)
		for _, shortfall := range shortfalls(p, solution.Solution{}) {
			if !shortfall.Impossible {
				continue
			}
			if impossible++; isEverVisited(p, shortfall.Stop) {
				t.Errorf("seed %d: a solution visits %+v", seed, shortfall)
			}
		}
	}
	if impossible < causeSeeds/4 {
		t.Errorf("only %d stops were impossible", impossible)
	}
}

const causeSeeds = 400

// An order that the brute force can serve on its own is never blamed on a rule.
func TestNoRuleIsBlamedForAnOrderThatCanBeServed(t *testing.T) {
	for seed := range 2 * causeSeeds {
		p := tinyDay(seed)
		stop := seed % len(p.Stops)
		if p.Stops[stop].CollectsTransfer() {
			stop = p.Partners()[stop]
		}
		transfer := p.Stops[stop].Transfer
		for i := range p.Stops {
			if s := &p.Stops[i]; transfer != "" && s.Transfer == transfer {
				s.Demand, s.Pickup = min(s.Demand, 1), min(s.Pickup, 1)
			} else if i != stop {
				s.Demand, s.Pickup, s.Transfer = 0, 0, ""
			} else if s.Demand > 0 {
				s.Demand, s.Pickup = s.LeastDelivery(), 0
			}
		}
		shortfall := shortfalls(p, solution.Solution{})[0]
		served, open := isEverVisited(p, stop), shortfall.Reason == explain.NotPlanned
		if served && !open || open && !served && solvertest.IsExact(p) {
			t.Errorf("seed %d: served is %t, but Explain says %+v", seed, served, shortfall)
		}
	}
}

// What the best day leaves has a cause, and the remedy that it names opens a way.
func TestTheRemedyOfACauseWorks(t *testing.T) {
	seen := map[explain.Reason]int{}
	for seed := range causeSeeds {
		p := tinyDay(seed)
		best := solvertest.BestDay(p).Solution
		for i, shortfall := range shortfalls(p, best) {
			seen[shortfall.Reason]++
			// A trip in place of a smaller visit, or through other stops, may need what those have.
			isHedged := p.Stops[shortfall.Stop].MaxVisits > 0 || p.Stops[shortfall.Stop].MinDelivery > 1 || strings.Contains(shortfall.Message, "other stops")
			if shortfall.Reason == explain.NotPlanned && solvertest.IsExact(p) && !isHedged {
				t.Errorf("seed %d: the optimum leaves %+v", seed, shortfall)
			}
			if eased := ease(p, shortfall.Reason); eased != nil && !isHedged {
				if after := shortfalls(eased, best)[i]; after.Reason != explain.NotPlanned {
					t.Errorf("seed %d: the remedy for %+v leaves %+v", seed, shortfall, after)
				}
			}
		}
	}
	for _, reason := range []explain.Reason{explain.FleetExhausted, explain.DocksFull, explain.NotReady, explain.BreaksDoNotFit} {
		if seen[reason] == 0 {
			t.Errorf("no plan tried %s", reason)
		}
	}
}

// ease returns the problem without the limits that a reason names, or nil.
func ease(p *problem.Problem, reason explain.Reason) *problem.Problem {
	if reason != explain.FleetExhausted && reason != explain.DocksFull {
		return nil
	}
	p = solvertest.Enrich(nil, p, 0)
	for i := range p.Types {
		t := &p.Types[i]
		if t.Count, t.Vehicles = problem.Unlimited, 10*t.Vehicles; t.Listed != nil {
			t.Listed = slices.Repeat(t.Listed, 10)
		}
	}
	for i := range p.Stops {
		s := &p.Stops[i]
		for _, id := range s.Vehicles {
			s.Vehicles = append(slices.Clip(s.Vehicles), problem.VehicleID{Type: id.Type, Number: id.Number + 9*p.Types[id.Type].Vehicles/10})
		}
	}
	if reason == explain.DocksFull {
		for i := range p.Depots {
			p.Depots[i].Docks *= 10
		}
		for i := range p.Stops {
			p.Stops[i].Docks *= 10
		}
	}
	return p
}
