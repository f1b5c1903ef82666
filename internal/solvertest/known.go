package solvertest

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

// AroundKnown holds the features that Known draws on.
const AroundKnown = Fleet | Breaks | Traffic | Pickups

// Known returns a problem, and a solution that serves all of it. It draws the days of some vehicles first, and
// then sets each rule of the features so that those days keep it with little to spare. There is no vehicle beyond those.
func Known(rng *rand.Rand, vehicles int, features Feature) (*problem.Problem, solution.Solution) {
	k := &known{generator: generator{rng: rng}, features: features}
	k.drawPlaces(min(vehicles, 2))
	for i := range vehicles {
		k.drawDay(i % len(k.p.Types))
	}
	k.p.Travel.Points = slices.Concat(k.terminals[:len(k.p.Depots)], k.stops, k.terminals[len(k.p.Depots):])
	for _, day := range k.days {
		k.driveDay(day)
	}
	k.fitStops()
	k.fitVehicles()
	k.addFleet(k.p, features&(Overtime|Prices))
	if _, err := solution.Verify(k.p, k.solution); err != nil {
		panic(fmt.Sprintf("solvertest: the verifier refuses the known schedule: %v", err))
	}
	return k.p, k.solution
}

type known struct {
	generator
	features         Feature
	p                *problem.Problem
	terminals, stops []problem.Point
	// days hold the routes of each vehicle, and solution those that have been timed.
	days     [][]problem.Route
	solution solution.Solution
}

// draws reports, once in n times, that a feature is asked for.
func (k *known) draws(feature Feature, n int) bool { return k.features&feature != 0 && k.oneIn(n) }

func (k *known) point() problem.Point {
	return problem.Point{X: 40 * k.rng.Float64(), Y: 40 * k.rng.Float64()}
}

// spare returns how much room a rule leaves the known schedule.
func (k *known) spare() problem.Seconds { return problem.Seconds(k.between(0, 60) * minute) }

func (k *known) drawPlaces(types int) {
	k.p = &problem.Problem{Travel: problem.Travel{Plane: &problem.Plane{GrainMetres: 100, SecondsPerKm: 80}}}
	p, depots := k.p, 1
	if k.draws(Depots, 1) {
		depots = 2
	}
	for i := range depots {
		p.Depots = append(p.Depots, problem.Depot{ID: fmt.Sprint("depot-", i), Loading: problem.Seconds(k.between(0, 3) * 10 * minute)})
		k.terminals = append(k.terminals, k.point())
	}
	for i := range types {
		t := problem.VehicleType{Name: fmt.Sprint("type-", i), Count: problem.Unlimited, Depot: i % depots, Tariff: problem.Tariff{Fixed: 50, PerKm: 1}}
		if depots > 1 {
			t.OtherDepots = []int{1 - t.Depot}
		}
		p.Types = append(p.Types, t)
	}
	if k.draws(ServiceFactors, 1) {
		k.addServiceFactors(p)
	}
	if k.draws(Traffic, 1) {
		p.Traffic = []problem.Traffic{{Window: problem.Window{Start: k.halfHours(14, 18), End: k.halfHours(19, 24)}, SpeedFactor: 0.7}}
	}
}

// drawDay adds a vehicle with its trips, and their stops.
func (k *known) drawDay(vehicleType int) {
	t := &k.p.Types[vehicleType]
	if t.Vehicles++; k.draws(Plates|Pins, 1) {
		k.list(k.p, t)
	}
	if k.draws(Plates, 2) {
		home := problem.Terminal(len(k.terminals))
		k.p.Yards, k.terminals = append(k.p.Yards, fmt.Sprint("home-", home)), append(k.terminals, k.point())
		t.Listed[t.Vehicles-1].Start, t.Listed[t.Vehicles-1].End = home, home
	}
	day := make([]problem.Route, k.between(1, 2))
	for i := range day {
		ends := problem.Ends{Depot: k.rng.IntN(len(k.p.Depots)), To: problem.Terminal(k.rng.IntN(len(k.p.Depots)))}
		day[i] = problem.Route{Type: vehicleType, Vehicle: t.Vehicles, Ends: &ends, Visits: k.drawVisits()}
	}
	k.days = append(k.days, day)
}

func (k *known) drawVisits() []problem.Visit {
	visits := make([]problem.Visit, k.between(1, 4))
	for i := range visits {
		stop := problem.Stop{ID: fmt.Sprint("stop-", len(k.stops)), Demand: int64(k.between(1, 6)), Service: problem.Seconds(k.between(1, 3) * 10 * minute)}
		if k.draws(Pickups, 3) {
			stop.Pickup = int64(k.between(1, 4))
		}
		visits[i].Stop, k.p.Stops, k.stops = len(k.stops), append(k.p.Stops, stop), append(k.stops, k.point())
	}
	if len(visits) > 1 && k.features&Transfers != 0 && !k.oneIn(3) {
		from := k.rng.IntN(len(visits) - 1)
		to := &k.p.Stops[visits[k.between(from+1, len(visits)-1)].Stop]
		makeTransfer(&k.p.Stops[visits[from].Stop], to, to.Demand)
	}
	for i := range visits {
		stop := &k.p.Stops[visits[i].Stop]
		visits[i].Quantity, visits[i].Pickup = stop.Demand, stop.Pickup
	}
	return visits
}

// knownRest is the length of every break of a known day.
const knownRest = 30 * minute

// driveDay times the trips of a vehicle, with the empty runs that join them and any breaks.
func (k *known) driveDay(day []problem.Route) {
	p, t := k.p, &k.p.Types[day[0].Type]
	vehicle := t.Vehicle(day[0].Vehicle)
	now, at := k.halfHours(12, 20), p.PlaceOf(vehicle.Start)
	driveTo := func(place int) {
		now, at = problem.Seconds(solution.Arrive(p.Traffic, int64(now), float64(p.Travel.Leg(at, place).Seconds))), place
	}
	runEmpty := func(s *problem.Schedule, from, to problem.Terminal) {
		if departure := now; from != to {
			driveTo(p.PlaceOf(to))
			s.EmptyRuns = append(s.EmptyRuns, problem.EmptyRun{From: from, To: to, Departure: departure, Arrival: now})
		}
	}
	stands := vehicle.Start
	for i, route := range day {
		s := &problem.Schedule{}
		runEmpty(s, stands, problem.Terminal(route.Ends.Depot))
		now += p.Depots[route.Ends.Depot].Loading
		s.Departure = now
		for _, visit := range route.Visits {
			driveTo(p.Place(visit.Stop))
			service := problem.Seconds(float64(p.Stops[visit.Stop].Service)*cmp.Or(t.ServiceFactor, 1) + 0.5)
			s.Visits = append(s.Visits, problem.VisitTimes{Arrival: now, Start: now, Departure: now + service})
			if now += service; k.draws(Labour|Breaks, 3) {
				s.Breaks = append(s.Breaks, problem.Window{Start: now, End: now + knownRest})
				now += knownRest
			}
		}
		driveTo(p.PlaceOf(route.Ends.To))
		if s.Return, stands = now, route.Ends.To; i == len(day)-1 {
			runEmpty(s, stands, vehicle.End)
		}
		route.Schedule = s
		k.solution.Routes = append(k.solution.Routes, route)
	}
}

func (k *known) fitStops() {
	for number, route := range k.solution.Routes {
		together := k.draws(Together, 2)
		var pins []problem.VehicleID
		if k.draws(Pins, 2) {
			pins = []problem.VehicleID{{Type: route.Type, Number: route.Vehicle}}
		}
		for i, visit := range route.Visits {
			stop := &k.p.Stops[visit.Stop]
			k.fitClock(stop, route.Type, route.Schedule.Visits[i])
			// The two ends of a transfer agree on these.
			if isTransfer := stop.Transfer != ""; together && (isTransfer || k.oneIn(2)) {
				stop.Together = number + 1
			}
			if stop.Transfer != "" || k.oneIn(2) {
				stop.Vehicles = pins
			}
			if stop.Transfer == "" && k.draws(Depots, 2) {
				stop.Depots = []int{route.Ends.Depot}
			}
			if i == 0 && k.draws(Positions, 2) {
				stop.Position = problem.First
			} else if i == len(route.Visits)-1 && k.draws(Positions, 2) {
				stop.Position = problem.Last
			}
		}
	}
}

func (k *known) fitClock(stop *problem.Stop, vehicleType int, times problem.VisitTimes) {
	due := times.Start
	if k.draws(Finish, 2) {
		stop.FinishInWindow, due = true, times.Departure
	}
	window := problem.Window{Start: times.Start - 2*k.spare(), End: due + 2*k.spare()}
	if k.draws(Lateness, 2) {
		window.End = due - k.spare()
		window.Start = min(window.Start, window.End)
		stop.Late = problem.Lateness{UpTo: due - window.End + k.spare() + 1, PerHour: float64(k.between(0, 90))}
	}
	if stop.FinishInWindow || stop.Late.UpTo > 0 || !k.oneIn(3) {
		stop.Windows = []problem.Window{window}
	}
	if k.draws(Bans, 3) {
		stop.Bans = append(stop.Bans, problem.Ban{Types: 1 << vehicleType, Window: problem.Window{End: times.Start - k.spare()}})
	}
	if from := times.Departure + k.spare(); k.draws(Bans, 3) {
		stop.Bans = append(stop.Bans, problem.Ban{Types: 1<<len(k.p.Types) - 1, Window: problem.Window{Start: from, End: from + 6*hour}})
	}
}

// fitVehicles first sets limits that nothing keeps, and then raises each to the most that the verifier finds.
func (k *known) fitVehicles() {
	for i := range k.p.Types {
		t := &k.p.Types[i]
		if t.MaxShift = 1; k.draws(Labour, 1) {
			t.Duty, t.MaxDriving = &problem.Driving{Limit: 1, Rest: knownRest}, 1
		}
		if k.draws(Breaks, 1) {
			t.Driving = &problem.Driving{Limit: 1, Rest: knownRest}
		}
		if k.draws(MinLoads, 1) {
			t.MinLoad = problem.MaxQuantity
		}
	}
	report := solution.Inspect(k.p, k.solution)
	for _, v := range report.Violations {
		switch t, roomy := &k.p.Types[v.Type], problem.Seconds(v.Got)+k.spare()/2; v.Rule {
		case solution.RuleCapacity, solution.RulePickupCapacity:
			t.Capacity = max(t.Capacity, v.Got)
		case solution.RuleMinLoad:
			t.MinLoad = min(t.MinLoad, v.Got)
		case solution.RuleMaxShift:
			t.MaxShift = max(t.MaxShift, roomy)
		case solution.RuleMaxDriving:
			t.MaxDriving = max(t.MaxDriving, roomy)
		case solution.RuleDuty:
			t.Duty.Limit = max(t.Duty.Limit, roomy)
		case solution.RuleDriving:
			t.Driving.Limit = max(t.Driving.Limit, roomy)
		}
	}
	for _, day := range report.Days {
		if k.draws(Plates, 2) {
			k.p.Types[day.Type].Listed[day.Vehicle-1].Window = &problem.Window{Start: day.Begin - k.spare(), End: day.End + k.spare()}
		}
	}
}
