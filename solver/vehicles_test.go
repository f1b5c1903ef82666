package solver_test

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver"
	"github.com/atoll-routing/atoll/solver/problem"
)

const hour = 3600

// alongARoad returns depots, stops and yards at some kilometres of one road, on which a kilometre takes a minute and costs 1.
// Each stop orders a full truck.
func alongARoad(depots, stops, yards []float64) *problem.Problem {
	p := &problem.Problem{
		Types:  []problem.VehicleType{{Name: "truck", Capacity: 10, Count: problem.Unlimited, Tariff: problem.Tariff{PerKm: 1}}},
		Travel: problem.Travel{Plane: &problem.Plane{GrainMetres: 1, SecondsPerKm: 60}},
	}
	for i := range depots {
		p.Depots = append(p.Depots, problem.Depot{ID: fmt.Sprint("depot-", i)})
	}
	for i := range stops {
		p.Stops = append(p.Stops, problem.Stop{ID: fmt.Sprint("stop-", i), Demand: 10})
	}
	for i := range yards {
		p.Yards = append(p.Yards, fmt.Sprint("yard-", i))
	}
	for _, km := range slices.Concat(depots, stops, yards) {
		p.Travel.Points = append(p.Travel.Points, problem.Point{X: km})
	}
	return p
}

// withHomes lists a vehicle of the first type at each of some terminals.
func withHomes(p *problem.Problem, homes ...problem.Terminal) *problem.Problem {
	t := &p.Types[0]
	for i, home := range homes {
		t.Listed = append(t.Listed, problem.Vehicle{ID: fmt.Sprint("plate-", i), Start: home, End: home})
	}
	t.Vehicles = len(t.Listed)
	return p
}

func km(at ...float64) []float64 { return at }

func TestVehiclesAndEndsAreChosenWell(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		name string
		cost float64
		plan func() *problem.Problem
	}{
		{"each driver serves the stop on the way home", 200, func() *problem.Problem {
			p := withHomes(alongARoad(km(0), km(45, -45), km(-50, 50)), 1, 2)
			p.Types[0].MaxTrips = 1
			return p
		}},
		{"the trip towards home comes last", 50 + 60 + 50, func() *problem.Problem {
			return withHomes(alongARoad(km(0), km(45, -30), km(50)), 1)
		}},
		{"returns are unloaded before the drive home", 180, func() *problem.Problem {
			p := withHomes(alongARoad(km(0), km(40), km(50)), 1)
			p.Stops[0].Demand, p.Stops[0].Pickup = 0, 5
			return p
		}},
		{"a trip too long to drive back ends at home", 100, func() *problem.Problem {
			p := withHomes(alongARoad(km(0), km(45), km(50)), 1)
			p.Types[0].MaxMetres, p.Types[0].MaxDuration, p.Depots[0].Window = 50_000, hour, problem.Window{End: hour}
			return p
		}},
		{"a trip too long to drive home ends at the depot", 220, func() *problem.Problem {
			p := withHomes(alongARoad(km(0), km(10), km(-100)), 1)
			p.Types[0].MaxDuration = hour
			return p
		}},
		{"a rest leaves no time to reach the driver's own depot before it closes", 100 + 90 + 100, func() *problem.Problem {
			p := withHomes(alongARoad(km(0, 100), km(45), nil), 1)
			p.Types[0].Driving, p.Depots[1].Window = &problem.Driving{Limit: 3 * hour, Rest: hour}, problem.Window{End: 4 * hour}
			return p
		}},
		{"a band is not paid for the drive home", 70, func() *problem.Problem {
			p := withHomes(alongARoad(km(0), km(10), km(-100)), 1)
			p.Types[0].Tariff = problem.Tariff{Bands: []problem.Band{{UpToMetres: 50_000, Price: 70}, {UpToMetres: 200_000, Price: 300}}}
			return p
		}},
		{"the truck loads again at the other depot", 220, func() *problem.Problem {
			p := alongARoad(km(0, 100), km(90, 110), nil)
			p.Types[0].Vehicles, p.Types[0].OtherDepots = 1, []int{1}
			return p
		}},
		{"goods come from the depot that holds them", 200, func() *problem.Problem {
			p := alongARoad(km(0, 100), km(10), nil)
			p.Types[0].OtherDepots, p.Stops[0].Depots = []int{1}, []int{1}
			return p
		}},
		{"the stop gets the driver that it names", 190, func() *problem.Problem {
			p := withHomes(alongARoad(km(0), km(45), km(-50, 50)), 1, 2)
			p.Stops[0].Vehicles = []problem.VehicleID{{Number: 1}}
			return p
		}},
		{"the only early truck takes the early stop", 120, func() *problem.Problem {
			p := withHomes(alongARoad(km(0), km(30, 20, 10), nil), 0, 0, 0)
			p.Types[0].MaxTrips, p.Stops[2].Windows = 1, solvertest.Windows(8, 9)
			p.Types[0].Listed[0].Window, p.Types[0].Listed[2].Window = &solvertest.Windows(10, 18)[0], &solvertest.Windows(10, 18)[0]
			return p
		}},
		{"a fixed start leaves home in time for the depot", 100 + 100, func() *problem.Problem {
			p := withHomes(alongARoad(km(0), km(45), km(50)), 1)
			p.Types[0].FixedStart, p.Types[0].Tariff.PerShiftHour, p.Depots[0].Window = true, 60, solvertest.Windows(6, 20)[0]
			return p
		}},
		{"a held truck leaves the early stop to another", 20 + 120, func() *problem.Problem {
			p := withHomes(alongARoad(km(0), km(10, 10), km(60)), 0, 1)
			p.Types[0].Holds, p.Stops[0].Windows = []problem.Hold{{Vehicle: 1, Until: 12 * hour}}, solvertest.Windows(8, 9)
			return p
		}},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := solveBriefly(t, c.plan(), 1).Score; got.Unserved > 0 || math.Abs(got.Cost-c.cost) > 1e-6 {
				t.Errorf("got %+v, want a cost of %v", got, c.cost)
			}
		})
	}
}

func TestListingAlikeVehiclesChangesNoRoute(t *testing.T) {
	t.Parallel()
	p := solvertest.Day(solvertest.Rand(1), 30)
	p.Types[0].Vehicles, p.Types[0].Tariff.PerVehicle = 300, 50
	unnamed := solveBriefly(t, p, 1)
	if listed := solveBriefly(t, withHomes(p, make([]problem.Terminal, 300)...), 1); !reflect.DeepEqual(listed, unnamed) {
		t.Errorf("%+v became %+v", unnamed.Score, listed.Score)
	}
}

func TestOfManyDriversThoseWhoLiveOnTheWayDrive(t *testing.T) {
	t.Parallel()
	var stops, yards []float64
	var homes []problem.Terminal
	for i := range problem.MaxVehicles {
		yards, homes = append(yards, float64(i*7919%problem.MaxVehicles-problem.MaxVehicles/2)), append(homes, problem.Terminal(1+i))
	}
	// Each stop has just one driver left between it and the depot.
	want := 0.0
	for at := 1.0; at <= 10; at++ {
		stops, want = append(stops, at, -at), want+4*at
	}
	p := withHomes(alongARoad(km(0), stops, yards), homes...)
	p.Types[0].MaxTrips = 1
	if got := solveBriefly(t, p, 1).Score; got.Unserved > 0 || math.Abs(got.Cost-want) > 1e-6 {
		t.Errorf("got %+v, want a cost of %v", got, want)
	}
}

func TestADriverDoesNotGoHomeBetweenALockedTripAndANewOne(t *testing.T) {
	t.Parallel()
	for _, started := range []bool{false, true} {
		p := withHomes(alongARoad(km(0), km(-10, -20), km(50)), 1)
		p.Stops[0].Demand, p.Stops[0].Pickup, p.Stops[1].Demand = 0, 5, 0
		p = solvertest.WithPrevious(p, solveBriefly(t, p, 1).Routes, 0)
		p.Stops = slices.Clone(p.Stops)
		p.Stops[1].Demand, p.Previous[0].Locked, p.Previous[0].Started = 10, true, started
		if started {
			p.Now = p.Previous[0].Schedule.Departure + 60
		}
		if got := solveBriefly(t, p, 1).Score; got.Unserved > 0 || math.Abs(got.Cost-(50+20+20+70)) > 1e-6 {
			t.Errorf("started %t: got %+v", started, got)
		}
	}
}

func TestScheduleJoinsUpRoutesFromSeveralDepots(t *testing.T) {
	t.Parallel()
	p := withHomes(alongARoad(km(0, 100), km(90, 110), km(120)), 2)
	p.Types[0].OtherDepots = []int{1}
	first, second := solvertest.Trip(solvertest.Visit(0, 10)), solvertest.Trip(solvertest.Visit(1, 10))
	first.Vehicle, second.Vehicle, second.Ends = 1, 1, &problem.Ends{Depot: 1, To: 1}
	p.Stops[0].Windows = solvertest.Windows(0, 4)
	got := solver.Schedule(p, solution.Solution{Routes: []problem.Route{first, second}})
	// The second trip keeps the end that it states, and the first takes the truck to it.
	if score, err := solution.Verify(p, got); err != nil || math.Abs(score.Cost-(120+100+20+20)) > 1e-6 || *got.Routes[1].Ends != *second.Ends {
		t.Errorf("got %+v, %v", score, err)
	}
}

func TestADriverWhoseNextTripIsCancelledGoesHome(t *testing.T) {
	t.Parallel()
	p := withHomes(alongARoad(km(0), km(-10, 45), km(50)), 1)
	p = solvertest.WithPrevious(p, solveBriefly(t, p, 1).Routes, 0)
	p.Stops = slices.Clone(p.Stops)
	p.Previous = slices.DeleteFunc(p.Previous, func(trip problem.PreviousTrip) bool { return trip.Visits[0].Stop == 1 })
	first := &p.Previous[0]
	p.Stops[1].Demand, first.Locked, first.Started, p.Now = 0, true, true, first.Schedule.Departure+60
	if got := solveBriefly(t, p, 1); math.Abs(got.Score.Cost-(50+20+50)) > 1e-6 || len(got.Routes[0].Schedule.EmptyRuns) != 2 {
		t.Errorf("got %+v with the runs %+v", got.Score, got.Routes[0].Schedule.EmptyRuns)
	}
}
