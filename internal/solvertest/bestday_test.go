package solvertest

import (
	"testing"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

func TestWorkingDaysAreValid(t *testing.T) {
	for seed := range 200 {
		rng := Rand(seed)
		features := SomeOf(rng, AllFeatures|Workday|Fleet)
		for _, p := range []*problem.Problem{Enrich(rng, Plan(rng, seed%30), features), Enrich(rng, Tiny(rng), features), TinyDay(rng, features), WithOrders(rng, TinyDay(rng, features))} {
			if err := p.Validate(); err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
		}
	}
}

func TestBestDay(t *testing.T) {
	at := func(from, to problem.Seconds) []problem.Window {
		return []problem.Window{{Start: from * grid, End: to * grid}}
	}
	// One stop, half an hour and 10 km out, takes two full trucks and an hour for each. The depot is open from 8 to 13.
	for name, test := range map[string]struct {
		change    func(p *problem.Problem, truck *problem.VehicleType, s *problem.Stop)
		want      solution.Score
		dutyHours float64
	}{
		"two trips": {func(*problem.Problem, *problem.VehicleType, *problem.Stop) {}, solution.Score{Cost: 240}, 4},
		"one truck reloads": {func(p *problem.Problem, truck *problem.VehicleType, _ *problem.Stop) {
			truck.Tariff.PerVehicle, p.Depots[0].Loading = 50, grid
		}, solution.Score{Cost: 290}, 5},
		"a late order needs a second truck": {func(_ *problem.Problem, truck *problem.VehicleType, s *problem.Stop) {
			truck.Tariff.PerVehicle, s.ReadyAt = 50, 10*hour
		}, solution.Score{Cost: 340}, 4},
		"the one dock has time for one truck": {func(_ *problem.Problem, _ *problem.VehicleType, s *problem.Stop) {
			s.Docks, s.Windows = 1, at(18, 19)
		}, solution.Score{Unserved: 2, Cost: 120}, 2},
		"a fixed start waits for the dock": {func(_ *problem.Problem, truck *problem.VehicleType, s *problem.Stop) {
			s.Docks, truck.FixedStart, truck.Tariff.PerHour = 1, true, 10
		}, solution.Score{Cost: 290}, 5},
		"lunch between trips": {func(_ *problem.Problem, truck *problem.VehicleType, _ *problem.Stop) {
			truck.Vehicles, truck.Tariff.PerHour, truck.Breaks = 1, 10, []problem.Break{{Window: at(20, 21)[0], Duration: hour}}
		}, solution.Score{Cost: 280}, 5},
		"a rest on each trip": {func(_ *problem.Problem, truck *problem.VehicleType, _ *problem.Stop) {
			truck.Driving = &problem.Driving{Limit: grid, Rest: grid}
		}, solution.Score{Cost: 240}, 5},
		"out of the rush hour": {func(p *problem.Problem, truck *problem.VehicleType, _ *problem.Stop) {
			truck.Tariff.PerHour, p.Traffic = 10, []problem.Traffic{{Window: at(16, 23)[0], SpeedFactor: 0.5}}
		}, solution.Score{Cost: 290}, 5},
		"from home and back": {func(p *problem.Problem, truck *problem.VehicleType, _ *problem.Stop) {
			p.Yards, p.Travel = []string{"next to the stop"}, p.Travel.Among([]int{0, 1, 1})
			truck.Vehicles, truck.Listed = 1, []problem.Vehicle{{ID: "AAA", Start: 1, End: 1}}
		}, solution.Score{Cost: 240}, 4},
		"overtime is dearer than a second truck": {func(_ *problem.Problem, truck *problem.VehicleType, _ *problem.Stop) {
			truck.Tariff.PerVehicle, truck.Tariff.Overtime = 50, []problem.Overtime{{After: 3 * hour, PerHour: 60}}
		}, solution.Score{Cost: 340}, 4},
		"the second truck is late": {func(_ *problem.Problem, _ *problem.VehicleType, s *problem.Stop) {
			s.Docks, s.Windows, s.Late = 1, at(18, 19), problem.Lateness{UpTo: hour, PerHour: 60}
		}, solution.Score{Cost: 240, Penalty: 30}, 4},
		"a rest from duty between trips": {func(_ *problem.Problem, truck *problem.VehicleType, _ *problem.Stop) {
			truck.Vehicles, truck.Duty = 1, &problem.Driving{Limit: 3 * hour, Rest: grid}
		}, solution.Score{Cost: 240}, 4.5},
		"returns ride back": {func(_ *problem.Problem, _ *problem.VehicleType, s *problem.Stop) {
			s.Demand, s.Pickup = 2, 3
		}, solution.Score{Cost: 240}, 4},
	} {
		p := Line(4)
		p.Depots[0].Window, p.Types[0].Capacity, p.Stops[0].Service = at(16, 26)[0], 2, hour
		p.Travel.Matrix[0][1].Seconds, p.Travel.Matrix[1][0].Seconds = grid, grid
		test.change(p, &p.Types[0], &p.Stops[0])
		if got := BestDay(p); got.Score != test.want || float64(got.Effort.DutySeconds) != test.dutyHours*hour {
			t.Errorf("%s: got %+v with %+v, want %+v in %v hours", name, got.Score, got.Effort, test.want, test.dutyHours)
		}
	}
}

func TestTheTwoBruteForcesAgree(t *testing.T) {
	for seed := range 200 {
		rng := Rand(seed)
		p := TinyDay(rng, SomeOf(rng, AllFeatures|Sites|Categories))
		if p.NeedsSchedule() {
			continue // The stops of a site have different windows, which Optimum does not know.
		}
		want, visits := OptimumVisits(p)
		if got := BestDay(p); got.Score.Better(want) || want.Better(got.Score) || got.VisitCount() != visits {
			t.Errorf("seed %d: BestDay finds %+v with %d visits, and Optimum %+v with %d", seed, got.Score, got.VisitCount(), want, visits)
		}
	}
}

// BestDay panics if the verifier refuses a schedule that it has built, so this also sets the two against each other.
func TestEachRuleOftenChangesTheBestDay(t *testing.T) {
	const seeds = 20
	for _, rule := range append(append(WorkdayRules(), FleetRules()...), Workday, Workday|AllFeatures, Fleet) {
		changed := 0
		for seed := 0; seed < seeds && changed < seeds/5; seed++ {
			if BestDay(TinyDay(Rand(seed), rule)).Score != Optimum(TinyDay(Rand(seed), 0)) {
				changed++
			}
		}
		if changed < seeds/5 {
			t.Errorf("%v changes only %d of %d", rule, changed, seeds)
		}
	}
}

// Known panics if the verifier refuses its schedule.
func TestAKnownScheduleServesAllOfAValidProblem(t *testing.T) {
	for seed := range 300 {
		rng := Rand(seed)
		p, s := Known(rng, 1+seed%6, SomeOf(rng, AroundKnown))
		if score, _ := solution.Verify(p, s); p.Validate() != nil || score.Unserved > 0 {
			t.Fatalf("seed %d: %+v, %v", seed, score, p.Validate())
		}
	}
}

func BenchmarkBestDay(b *testing.B) {
	for seed := 0; b.Loop(); seed++ {
		rng := Rand(seed)
		BestDay(TinyDay(rng, SomeOf(rng, AllFeatures|Workday)))
	}
}
