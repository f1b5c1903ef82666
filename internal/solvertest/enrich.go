package solvertest

import (
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/solver/problem"
)

// Feature is a set of the parts of the model that Plan and Tiny leave out.
type Feature uint

// The features.
const (
	// Priorities sets priorities and skip costs, and often cuts the fleet.
	Priorities Feature = 1 << iota
	// Loads sets loads and limits.
	Loads
	// Splits sets minimum deliveries and service by quantity.
	Splits
	// Shifts sets working hours, fixed starts, longest distances and open ends.
	Shifts
	// Trucks sets vehicles with their limits and costs, loading times and the times that orders are ready.
	Trucks
	// Docks sets docks at stops and depots, and the loading times that they need.
	Docks
	// Sites gathers stops at shared doors.
	Sites
	// Breaks sets breaks and limits on driving.
	Breaks
	// Traffic sets traffic, speed factors and a type's own roads.
	Traffic
	// Pickups sets pickups, and types that deliver first.
	Pickups
	// Categories sets categories, the types that carry them and those that are kept apart.
	Categories
	// Depots lets types load at several depots, of which only some hold each stop's goods.
	Depots
	// Plates lists vehicles, with hours, starts and ends of their own.
	Plates
	// Labour sets limits on duty, and on a day's driving.
	Labour
	// Overtime sets its steps, and a price for each vehicle.
	Overtime
	// ServiceFactors makes types quicker or slower at their stops.
	ServiceFactors
	// Bans keeps types from stops for some hours.
	Bans
	// Lateness lets stops be served late, at a price.
	Lateness
	// Finish makes services end inside their windows.
	Finish
	// Prices sets prices by the step, least prices of a trip, and those of extra visits.
	Prices
	// MinLoads sets the least that a trip delivers.
	MinLoads
	// Positions makes stops the first or the last of their trips.
	Positions
	// Pins ties stops to listed vehicles.
	Pins
	// Together ties stops to one trip.
	Together
	// Transfers sends goods from stop to stop.
	Transfers

	// AllFeatures holds those that came before the working day. Counting up to it tries every combination.
	AllFeatures = Priorities | Loads | Splits | Shifts
	// Workday holds the rules of the working day.
	Workday = Trucks | Docks | Sites | Breaks | Traffic | Pickups | Categories
	// Fleet holds the rules of the real fleet.
	Fleet = Transfers<<1 - Depots
)

var featureNames = strings.Fields(`Priorities Loads Splits Shifts Trucks Docks Sites Breaks Traffic Pickups Categories
	Depots Plates Labour Overtime ServiceFactors Bans Lateness Finish Prices MinLoads Positions Pins Together Transfers`)

func (f Feature) String() string {
	var names []string
	for bit, name := range featureNames {
		if f>>bit&1 != 0 {
			names = append(names, name)
		}
	}
	return strings.Join(names, "+")
}

// Enrich returns a copy of a problem from Plan or Tiny with the features set at random, tightly
// enough that they often change its optimum.
func Enrich(rng *rand.Rand, p *problem.Problem, features Feature) *problem.Problem {
	rich, g := *p, generator{rng: rng}
	rich.Depots, rich.Stops, rich.Types = slices.Clone(p.Depots), slices.Clone(p.Stops), slices.Clone(p.Types)
	if features&Priorities != 0 {
		g.rank(&rich)
	}
	if features&Loads != 0 {
		g.load(&rich)
	}
	if features&Splits != 0 {
		g.restrainSplits(&rich)
	}
	if features&Shifts != 0 {
		g.roster(&rich)
	}
	g.addWorkday(&rich, features)
	g.addFleet(&rich, features)
	return &rich
}

func (g generator) rank(p *problem.Problem) {
	var demand, capacity int64
	ranked, optional := !g.oneIn(5), !g.oneIn(3)
	for i := range p.Stops {
		s := &p.Stops[i]
		demand += s.Demand
		if ranked {
			s.Priority = g.between(-1, 1) * 5
		}
		if optional && g.oneIn(3) {
			s.Optional, s.SkipCost = true, float64(g.between(0, 8)*g.between(10, 80))
		}
	}
	if g.oneIn(3) {
		return
	}
	for _, t := range p.Types {
		capacity += t.Capacity
	}
	// As many of each type as hold from 40 to 100% of the demand, rounded at random.
	for i := range p.Types {
		p.Types[i].Count = int(float64(demand)*(0.4+0.6*g.rng.Float64())/float64(max(capacity, 1)) + g.rng.Float64())
	}
}

func (g generator) load(p *problem.Problem) {
	p.Measures = []string{"kg", "m3"}[:g.between(1, 2)]
	// A step takes 5 of a measure on average. Whole numbers make for thirds, and for exact fits.
	for i := range p.Stops {
		if s := &p.Stops[i]; !g.oneIn(8) {
			s.Loads = make([]float64, len(p.Measures))
			for measure := range s.Loads {
				s.Loads[measure] = float64(g.between(0, 10*int(s.Demand)))
			}
		}
	}
	for i := range p.Types {
		if t := &p.Types[i]; !g.oneIn(8) {
			t.Limits = make([]float64, len(p.Measures))
			for measure := range t.Limits {
				t.Limits[measure] = float64(g.between(2*int(t.Capacity), 6*int(t.Capacity)))
				if g.oneIn(6) {
					t.Limits[measure] = problem.Unlimited
				}
			}
		}
	}
}

func (g generator) restrainSplits(p *problem.Problem) {
	for i := range p.Stops {
		s := &p.Stops[i]
		s.MinDelivery = int64(g.sometimes(2, 2, 2+min(int(s.Demand)/2, 8)))
		// A whole order takes up to three hours, in no whole number of seconds a step.
		s.ServicePerStep = float64(g.sometimes(2, 10*minute, 3*hour)) / float64(max(s.Demand, 2))
	}
}

func (g generator) roster(p *problem.Problem) {
	for i := range p.Types {
		t := &p.Types[i]
		if g.oneIn(2) {
			start := g.between(0, 12) * hour
			t.Window = &problem.Window{Start: problem.Seconds(start), End: problem.Seconds(start + g.between(4, 16)*hour)}
		}
		t.FixedStart, t.OpenEnd = g.oneIn(3), g.oneIn(3)
		t.MaxMetres = int64(g.sometimes(2, 50, 160) * 1000)
	}
}
