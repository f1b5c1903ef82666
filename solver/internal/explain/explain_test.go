package explain_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/internal/explain"
	"github.com/atoll-routing/atoll/solver/problem"
)

func TestExplain(t *testing.T) {
	van := problem.VehicleType{Name: "van", Capacity: 4, Count: problem.Unlimited}
	servesA := trip(visit(0, 10))
	const finer = "; a smaller quantityStep would split the order more finely"
	// The subject is stop b, 20 minutes out, which orders 15. Stop a is half way, and orders 10.
	for name, test := range map[string]struct {
		change  func(p *problem.Problem, b *problem.Stop)
		routes  []problem.Route
		reason  explain.Reason
		message string
	}{
		"closes early": {
			change: func(p *problem.Problem, b *problem.Stop) {
				p.Depots[0].Window.Start, b.Windows = 6*hour+5, windows(1, 2, 5, 6)
			},
			reason: explain.WindowUnreachable, message: "closes at 06:00; the earliest arrival is 06:20:05",
		},
		"opens late": {
			change: func(p *problem.Problem, b *problem.Stop) {
				p.Depots[0].Window.End, b.Windows = 18*hour, windows(20, 26)
			},
			reason: explain.WindowUnreachable, message: "after service in its window the earliest return is 20:20; depot depot closes at 18:00",
		},
		"a closed window is not the fleet's fault": {
			change: func(p *problem.Problem, b *problem.Stop) { p.Types[0].Count, b.Windows = 1, windows(0, 0) },
			reason: explain.WindowUnreachable, message: "closes at 00:00; the earliest arrival is 00:20",
		},
		"zone not priced": {
			change: func(p *problem.Problem, b *problem.Stop) {
				p.Types[0].Tariff.Zones, p.Stops[0].Zone, b.Zone = []problem.ZonePrice{{Name: "near"}}, "near", "far"
			},
			reason: explain.NoVehicleType, message: "no vehicle type that it accepts has a price for zone far",
		},
		"vehicle too small for a step": {
			change: func(p *problem.Problem, b *problem.Stop) {
				p.Types, b.Types = append(p.Types, problem.VehicleType{Name: "bike"}), []int{1}
			},
			reason: explain.NoVehicleType, message: "no vehicle type that can serve it holds even one quantity step" + finer,
		},
		"no road back": {
			change: func(p *problem.Problem, _ *problem.Stop) {
				p.Travel.Matrix[2][0], p.Travel.Matrix[2][1] = solvertest.NoRoad, solvertest.NoRoad
			},
			reason: explain.NoRoad, message: "truck has no road from it back to depot depot",
		},
		"only through another stop": {
			change: func(p *problem.Problem, _ *problem.Stop) { p.Travel.Matrix[0][2] = solvertest.NoRoad },
			reason: explain.NotPlanned, message: "truck can serve it only on a trip with other stops, such as a; a longer search may plan it",
		},
		"only through another stop, with no trip left": {
			change: func(p *problem.Problem, _ *problem.Stop) {
				p.Travel.Matrix[0][2], p.Types[0].Count = solvertest.NoRoad, 1
			},
			reason: explain.FleetExhausted, message: "no trip is left of truck (count 1); it can be served only on a trip with other stops",
		},
		"the next morning": {
			change: func(p *problem.Problem, b *problem.Stop) {
				p.Depots[0].Window, b.Windows = windows(22, 30)[0], windows(2, 3)
			},
			reason: explain.WindowUnreachable,
			message: "closes at 03:00; the earliest arrival is 22:20; " +
				"a night shift counts on past midnight (01:00 is 25:00), so for the next morning write 26:00 to 27:00",
		},
		"there and back only through the same stop": {
			change: func(p *problem.Problem, _ *problem.Stop) {
				p.Travel.Matrix[0][2], p.Travel.Matrix[2][0] = solvertest.NoRoad, solvertest.NoRoad
			},
			reason: explain.NoRoad,
			message: "on a trip of its own: truck has no road to it from depot depot; " +
				"a way through other stops may exist, but none with room for it was found",
		},
		"late even through another stop": {
			change: func(p *problem.Problem, b *problem.Stop) {
				p.Travel.Matrix[0][2], p.Stops[0].Windows, b.Windows = solvertest.NoRoad, windows(8, 9), windows(7, 8)
			},
			reason: explain.WindowUnreachable, message: "closes at 08:00; the earliest arrival is 08:10",
		},
		"the longest shift is too short": {
			change: func(p *problem.Problem, b *problem.Stop) {
				p.Types = append(p.Types, van)
				p.Types[0].MaxDuration, p.Types[1].MaxDuration, b.Service = hour, 90*minute, hour
			},
			reason: explain.ShiftTooShort, message: "the round trip takes 1h40m; the maxDuration of van is 1h30m",
		},
		"the depot's day is too short": {
			change: func(p *problem.Problem, _ *problem.Stop) { p.Depots[0].Window.End = 30 * minute },
			reason: explain.ShiftTooShort, message: "the round trip takes 40m; depot depot is open for 30m",
		},
		"maxVisits, though the fleet is used up too": {
			change: func(p *problem.Problem, b *problem.Stop) { p.Types[0].Count, b.MaxVisits = 2, 1 },
			routes: []problem.Route{servesA, trip(visit(1, 10))},
			reason: explain.MaxVisitsTooLow, message: "the order takes 2 visits by truck, the largest vehicle that can serve it; maxVisits is 1",
		},
		"maxVisits is used on a way through another stop": {
			change: func(p *problem.Problem, b *problem.Stop) {
				p.Types = append(p.Types, van)
				p.Types[0].Capacity, p.Types[0].MaxDuration, b.MaxVisits = 18, hour, 1
				p.Travel.Matrix[0][2].Seconds = 2 * hour
			},
			routes: []problem.Route{trip(visit(0, 10), visit(1, 8))},
			reason: explain.MaxVisitsTooLow, message: "maxVisits is 1, and no trip of its own could bring more than the visits that it has",
		},
		"fleet used up": {
			change: func(p *problem.Problem, _ *problem.Stop) {
				p.Types = append(p.Types, van)
				p.Types[0].Count, p.Types[1].Count = 1, 0
			},
			reason: explain.FleetExhausted, message: "no trip is left of truck (count 1) or van (count 0)",
		},
		"the only type large enough is used up": {
			change: func(p *problem.Problem, b *problem.Stop) {
				p.Types = append(p.Types, van)
				p.Types[0].Count, b.Demand, b.MaxVisits = 1, 9, 1
			},
			routes: []problem.Route{servesA, {Type: 1, Visits: []problem.Visit{visit(1, 4)}}},
			reason: explain.FleetExhausted, message: "no trip is left of truck (count 1), and maxVisits is 1",
		},
		"one step is too heavy": {
			change: func(p *problem.Problem, b *problem.Stop) {
				p.Types = append(p.Types, van)
				p.Measures, p.Types[0].Limits, p.Types[1].Limits, b.Loads = []string{"kg"}, []float64{600}, []float64{200}, []float64{10_000}
			},
			reason:  explain.NoVehicleType,
			message: "no vehicle type that can serve it holds even one quantity step: that takes 666.667 kg, and the limit of truck is 600" + finer,
		},
		"minDelivery fits no vehicle": {
			change: func(_ *problem.Problem, b *problem.Stop) { b.MinDelivery = 11 },
			reason: explain.MinDeliveryTooHigh, message: "no vehicle type that can serve it holds the least that minDelivery allows",
		},
		"minDelivery forbids a second visit": {
			change: func(_ *problem.Problem, b *problem.Stop) { b.MinDelivery = 8 },
			routes: []problem.Route{servesA, trip(visit(1, 10))},
			reason: explain.MinDeliveryTooHigh, message: "the order takes 2 visits by truck, the largest vehicle that can serve it; minDelivery allows no more than 1",
		},
		"a small rest that another split would avoid": {
			change: func(_ *problem.Problem, b *problem.Stop) { b.MinDelivery = 7 },
			routes: []problem.Route{servesA, trip(visit(1, 10))},
			reason: explain.NotPlanned, message: "a spare trip of truck could serve it; a longer search may plan it",
		},
		"a locked trip leaves a small rest": {
			change: func(p *problem.Problem, b *problem.Stop) {
				p.Previous, b.MinDelivery = []problem.PreviousTrip{{Locked: true, Route: problem.Route{Visits: []problem.Visit{{Stop: 1, Quantity: 9}}}}}, 7
			},
			routes: []problem.Route{servesA, {Continues: 1, Visits: []problem.Visit{visit(1, 9)}}},
			reason: explain.MinDeliveryTooHigh, message: "the rest is less than minDelivery, and no trip of its own could bring more than the visits that it has",
		},
		"too far": {
			change: func(p *problem.Problem, _ *problem.Stop) { p.Types[0].MaxMetres = 39_500 },
			reason: explain.TooFar, message: "the round trip is 40 km; the maxDistanceKm of truck is 39.5",
		},
		"an open end needs no road back": {
			change: func(p *problem.Problem, _ *problem.Stop) {
				p.Travel.Matrix[2][0], p.Travel.Matrix[2][1], p.Types[0].OpenEnd = solvertest.NoRoad, solvertest.NoRoad, true
			},
			reason: explain.NotPlanned, message: "a spare trip of truck could serve it; a longer search may plan it",
		},
		"work starts too late": {
			change: func(p *problem.Problem, b *problem.Stop) {
				p.Types[0].Window, b.Windows = &windows(9, 17)[0], windows(7, 9)
			},
			reason: explain.WindowUnreachable, message: "closes at 09:00; the earliest arrival is 09:20, by truck, which starts work at 09:00",
		},
		"work ends too early": {
			change: func(p *problem.Problem, b *problem.Stop) {
				p.Types[0].Window, b.Windows = &windows(9, 17)[0], windows(17, 19)
			},
			reason: explain.WindowUnreachable, message: "with service in its window the round trip ends at 17:20 at the earliest; truck stops work at 17:00",
		},
		"the working hours are too short": {
			change: func(p *problem.Problem, b *problem.Stop) {
				p.Types[0].Window, b.MinDelivery, b.ServicePerStep = &windows(9, 10)[0], 3, 10*minute
			},
			reason: explain.ShiftTooShort, message: "the round trip takes 1h10m; the working hours of truck leave it 1h",
		},
		"the depot is closed in the working hours": {
			change: func(p *problem.Problem, b *problem.Stop) {
				p.Types, b.Types, p.Depots[0].Window.End = append(p.Types, van), []int{1}, 8*hour
				p.Types[1].Window = &windows(9, 17)[0]
			},
			reason: explain.ShiftTooShort, message: "depot depot is closed throughout the working hours of van",
		},
		"a fixed start waits too long": {
			change: func(p *problem.Problem, b *problem.Stop) {
				p.Types[0].FixedStart, p.Types[0].MaxDuration, b.Windows = true, 8*hour, windows(9, 17)
			},
			reason:  explain.ShiftTooShort,
			message: "truck must leave by 00:00, so with the wait for the window the round trip takes 9h20m; its maxDuration is 8h",
		},
		"the fleet goes to a higher priority": {
			change: func(p *problem.Problem, b *problem.Stop) { p.Types[0].Count, b.Priority = 1, -1 },
			reason: explain.FleetExhausted, message: "no trip is left of truck (count 1); higher priorities ride on 1 of those trips",
		},
		"the room on a trip is taken by weight": {
			change: func(p *problem.Problem, b *problem.Stop) {
				p.Types[0].Count, p.Measures, p.Types[0].Limits, b.Loads = 2, []string{"kg"}, []float64{500}, []float64{1500}
			},
			routes: []problem.Route{servesA, trip(visit(1, 5))},
			reason: explain.FleetExhausted, message: "no trip is left of truck (count 2)",
		},
		"optional, and not worth it": {
			change: func(_ *problem.Problem, b *problem.Stop) { b.Optional = true },
			reason: explain.Skipped, message: "no way was found to deliver the whole order for less than its skipCost",
		},
		"optional, with room for a part only": {
			change: func(p *problem.Problem, b *problem.Stop) { p.Types[0].Count, b.Optional = 2, true },
			reason: explain.Skipped, message: "the room that is left on the fleet does not hold the whole order",
		},
		"optional, with too few visits": {
			change: func(_ *problem.Problem, b *problem.Stop) { b.Optional, b.MaxVisits = true, 1 },
			reason: explain.Skipped, message: "the order takes 2 visits by truck, the largest vehicle that can serve it; maxVisits is 1",
		},
		"optional, and out of reach": {
			change: func(_ *problem.Problem, b *problem.Stop) { b.Optional, b.Windows = true, windows(0, 0) },
			reason: explain.Skipped, message: "closes at 00:00; the earliest arrival is 00:20",
		},
		"a spare vehicle": {
			change: func(p *problem.Problem, _ *problem.Stop) { p.Types[0].Count = 2 },
			reason: explain.NotPlanned, message: "a spare trip of truck could serve it; a longer search may plan it",
		},
		"room on a trip": {
			change: func(p *problem.Problem, b *problem.Stop) {
				p.Types[0].Count, p.Types[0].Capacity, p.Stops[0].Windows, b.Windows = 1, 25, windows(1, 2), windows(3, 4)
			},
			reason: explain.NotPlanned, message: "a trip of truck has the room and the time to call there; a longer search may plan it",
		},
	} {
		t.Run(name, func(t *testing.T) {
			p := solvertest.Line(10, 15)
			test.change(p, &p.Stops[1])
			s := solution.Solution{Routes: test.routes}
			if s.Routes == nil {
				s.Routes = []problem.Route{servesA}
			}
			quantity := feasible(t, p, s.Routes...).Unserved[1]
			want := []left{{Stop: 1, Quantity: quantity, Reason: test.reason, Message: test.message}}
			if diff := cmp.Diff(want, shortfalls(p, s), cmpopts.IgnoreFields(left{}, "Impossible")); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
		})
	}
}

// With no trips at all, a stop that a trip of its own could serve is never called impossible, and
// no other is called possible.
func TestExplainAgreesWithTheVerifier(t *testing.T) {
	for seed := range 800 {
		rng := solvertest.Rand(seed)
		p := solvertest.Enrich(rng, solvertest.Plan(rng, 10), solvertest.Feature(seed)&solvertest.AllFeatures&^solvertest.Priorities)
		for _, shortfall := range shortfalls(p, solution.Solution{}) {
			servable := false
			for vehicle := range p.Types {
				alone := problem.Route{Type: vehicle, Visits: []problem.Visit{leastVisit(p, shortfall.Stop)}}
				_, err := solution.Verify(p, solution.Solution{Routes: []problem.Route{alone}})
				servable = servable || err == nil
			}
			if servable != (shortfall.Reason == explain.NotPlanned && !strings.Contains(shortfall.Message, "with other stops")) {
				t.Fatalf("seed %d: servable is %t, but Explain says %+v", seed, servable, shortfall)
			}
		}
	}
}

func TestAStopOnAOneWayLaneIsNotBlamedOnTheRoads(t *testing.T) {
	const stops = 6
	p := solvertest.Line(slices.Repeat([]int64{1}, stops)...)
	for from, row := range p.Travel.Matrix {
		for to := range row {
			// The quickest way back from any stop passes the first, which the way out has used.
			if to != from && to != (from+1)%(stops+1) && to != 1 && from+to != 1 {
				row[to] = solvertest.NoRoad
			}
		}
	}
	p.Travel.Matrix[stops][0].Seconds = 9 * hour
	for _, shortfall := range shortfalls(p, solution.Solution{}) {
		if shortfall.Impossible || shortfall.Reason != explain.NotPlanned {
			t.Errorf("got %+v", shortfall)
		}
	}
}

const minute, hour = 60, 3600

var (
	visit    = solvertest.Visit
	trip     = solvertest.Trip
	windows  = solvertest.Windows
	feasible = solvertest.Feasible
	timed    = solvertest.Timed
	twoTrips = solvertest.TwoTrips
)

// left has one cause for all that a stop is left.
type left struct {
	Stop             int
	Quantity, Pickup int64
	Reason           explain.Reason
	Message          string
	Impossible       bool
}

func shortfalls(p *problem.Problem, s solution.Solution) (all []left) {
	for _, short := range explain.Shortfalls(p, s) {
		cause := short.Of(short.Quantity > 0, short.Pickup > 0)
		all = append(all, left{short.Stop, short.Quantity, short.Pickup, cause.Reason, cause.Message, short.Impossible})
	}
	return all
}

func minutes(from, to problem.Seconds) problem.Window {
	return problem.Window{Start: from * minute, End: to * minute}
}
