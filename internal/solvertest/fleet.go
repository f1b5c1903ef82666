package solvertest

import (
	"fmt"
	"slices"

	"github.com/atoll-routing/atoll/solver/problem"
)

// FleetRules returns each feature of the real fleet, for a test to try one at a time.
func FleetRules() []Feature {
	return []Feature{Depots, Plates, Labour, Overtime, ServiceFactors, Bans, Lateness, Finish, Prices, MinLoads, Positions, Pins, Together, Transfers}
}

func (g generator) addFleet(p *problem.Problem, features Feature) {
	adders := []func(*problem.Problem){
		g.addDepots, g.addPlates, g.addLabour, g.addOvertime, g.addServiceFactors, g.addBans, g.addLateness, g.addFinish,
		g.addPrices, g.addMinLoads, g.addPositions, g.addPins, g.addTogether, g.addTransfers,
	}
	for i, rule := range FleetRules() {
		if features&rule != 0 && len(p.Stops) > 0 {
			adders[i](p)
		}
	}
}

// addPlace makes room for a place with the given number, which lies where a random stop does. The caller adds the depot or yard.
func (g generator) addPlace(p *problem.Problem, number int) {
	places := make([]int, len(p.Depots)+len(p.Stops)+len(p.Yards))
	for i := range places {
		places[i] = i
	}
	places = slices.Insert(places, number, p.Place(g.rng.IntN(len(p.Stops))))
	p.Travel = p.Travel.Among(places)
	for i := range p.Types {
		if t := &p.Types[i]; t.Travel != nil {
			t.Travel = new(t.Travel.Among(places))
		}
	}
}

func (g generator) addDepots(p *problem.Problem) {
	if len(p.Depots) == 1 {
		second := p.Depots[0]
		g.addPlace(p, 1)
		second.ID = "depot-1"
		p.Depots = append(p.Depots, second)
	}
	for i := range p.Types {
		for depot := range p.Depots {
			if t := &p.Types[i]; depot != t.Depot && !g.oneIn(4) {
				t.OtherDepots = append(slices.Clip(t.OtherDepots), depot)
			}
		}
	}
	for i := range p.Stops {
		if g.oneIn(2) {
			p.Stops[i].Depots = []int{g.rng.IntN(len(p.Depots))}
		}
	}
}

// list gives a type's vehicles their ids, and nothing else of their own.
func (g generator) list(p *problem.Problem, t *problem.VehicleType) {
	if t.Vehicles == 0 {
		t.Vehicles = g.between(1, 2+len(p.Stops)/4)
	}
	for number := len(t.Listed) + 1; number <= t.Vehicles; number++ {
		vehicle := t.Vehicle(number)
		vehicle.ID = fmt.Sprint(t.Name, "-plate-", number)
		t.Listed = append(t.Listed, vehicle)
	}
}

func (g generator) addPlates(p *problem.Problem) {
	for i := range g.between(1, 2) {
		g.addPlace(p, len(p.Depots)+len(p.Stops)+i)
		p.Yards = append(p.Yards, fmt.Sprint("yard-", i))
	}
	anywhere := func() problem.Terminal { return problem.Terminal(g.rng.IntN(len(p.Depots) + len(p.Yards))) }
	for i := range p.Types {
		if i > 0 && g.oneIn(3) {
			continue
		}
		g.list(p, &p.Types[i])
		for k := range p.Types[i].Listed {
			vehicle := &p.Types[i].Listed[k]
			if start := g.halfHours(14, 21); g.oneIn(2) {
				vehicle.Window = &problem.Window{Start: start, End: start + g.halfHours(6, 18)}
			}
			if !g.oneIn(3) {
				vehicle.Start = anywhere()
			}
			if vehicle.End = vehicle.Start; g.oneIn(3) {
				vehicle.End = anywhere()
			}
		}
	}
}

func (g generator) addLabour(p *problem.Problem) {
	for i := range p.Types {
		t := &p.Types[i]
		if t.MaxDriving = problem.Seconds(g.sometimes(2, 2, 6+min(len(p.Stops), 6)) * grid); t.MaxDriving == 0 || g.oneIn(2) {
			t.Duty = &problem.Driving{Limit: g.halfHours(3, 7), Rest: g.halfHours(1, 2)}
		}
	}
}

func (g generator) addOvertime(p *problem.Problem) {
	for i := range p.Types {
		tariff, after := &p.Types[i].Tariff, problem.Seconds(0)
		tariff.PerVehicle = max(tariff.PerVehicle, float64(g.sometimes(2, 20, 150)))
		for range g.between(1, 2) {
			after += g.halfHours(1, 6)
			tariff.Overtime = append(slices.Clip(tariff.Overtime), problem.Overtime{After: after, PerHour: float64(g.between(5, 80))})
		}
	}
}

func (g generator) addServiceFactors(p *problem.Problem) {
	for i := range p.Types {
		p.Types[i].ServiceFactor = []float64{0.5, 0.8, 2, 2}[g.rng.IntN(4)]
	}
}

func (g generator) addBans(p *problem.Problem) {
	for range g.between(1, 2) {
		start := g.halfHours(12, 22)
		ban := problem.Ban{Types: uint64(g.between(1, 1<<len(p.Types)-1)), Window: problem.Window{Start: start, End: start + g.halfHours(1, 10)}}
		for i := range p.Stops {
			if s := &p.Stops[i]; g.oneIn(2) {
				s.Bans = append(slices.Clip(s.Bans), ban)
			}
		}
	}
}

// addLateness also closes some windows early, so that lateness is of use.
func (g generator) addLateness(p *problem.Problem) {
	for i := range p.Stops {
		s := &p.Stops[i]
		if g.oneIn(4) {
			continue
		}
		if s.Late = (problem.Lateness{UpTo: g.halfHours(1, 4), PerHour: float64(g.between(0, 6) * 20)}); g.oneIn(2) {
			closes := g.halfHours(16, 19)
			s.Windows = []problem.Window{{Start: closes - g.halfHours(0, 2), End: closes}}
		}
	}
}

func (g generator) addFinish(p *problem.Problem) {
	for i := range p.Stops {
		s := &p.Stops[i]
		s.FinishInWindow, s.Service = !g.oneIn(4), max(s.Service, g.halfHours(0, 2))
	}
}

func (g generator) addPrices(p *problem.Problem) {
	for i := range p.Types {
		tariff := &p.Types[i].Tariff
		tariff.PerStep, tariff.Minimum = float64(g.sometimes(2, 1, 40)), float64(g.sometimes(2, 50, 400))
	}
	for i := range p.Stops {
		p.Stops[i].ExtraVisitCost = float64(g.sometimes(2, 5, 150))
	}
}

func (g generator) addMinLoads(p *problem.Problem) {
	for i := range p.Types {
		if t := &p.Types[i]; !g.oneIn(4) {
			t.MinLoad = int64(g.between(int(t.Capacity+1)/2, int(t.Capacity)))
		}
	}
}

func (g generator) addPositions(p *problem.Problem) {
	for i := range p.Stops {
		p.Stops[i].Position = problem.Position(g.between(0, 2))
	}
}

func (g generator) addPins(p *problem.Problem) {
	for i := range p.Stops {
		if g.oneIn(2) {
			continue
		}
		vehicleType := g.rng.IntN(len(p.Types))
		t := &p.Types[vehicleType]
		g.list(p, t)
		first := g.between(1, t.Vehicles)
		for number := first; number <= min(first+g.sometimes(3, 1, 1), t.Vehicles); number++ {
			p.Stops[i].Vehicles = append(p.Stops[i].Vehicles, problem.VehicleID{Type: vehicleType, Number: number})
		}
	}
}

// pairs returns pairs of stops that order something, none of them twice.
func (g generator) pairs(p *problem.Problem) (pairs [][2]*problem.Stop) {
	stops := slices.DeleteFunc(g.rng.Perm(len(p.Stops)), func(i int) bool { return p.Stops[i].Ordered() == 0 })
	for i := range min(len(stops)/2, g.between(1, 1+len(stops)/3)) {
		pairs = append(pairs, [2]*problem.Stop{&p.Stops[stops[2*i]], &p.Stops[stops[2*i+1]]})
	}
	return pairs
}

func (g generator) addTogether(p *problem.Problem) {
	for i, pair := range g.pairs(p) {
		pair[0].Together, pair[1].Together = i+1, i+1
	}
}

func (g generator) addTransfers(p *problem.Problem) {
	for _, pair := range g.pairs(p) {
		from, to := pair[0], pair[1]
		makeTransfer(from, to, min(from.Ordered(), to.Ordered()))
		from.ReadyAt = problem.Seconds(g.sometimes(4, 16, 22) * grid)
		to.ReadyAt = from.ReadyAt
	}
}

// makeTransfer replaces what two stops order with goods that go from one to the other, on the terms of the second.
func makeTransfer(from, to *problem.Stop, quantity int64) {
	id := "transfer-to-" + to.ID
	to.Order, to.Transfer, to.Demand, to.Pickup, to.Depots, to.MinDelivery = id, id, quantity, 0, nil, min(to.MinDelivery, quantity)
	from.Order, from.Transfer, from.Demand, from.Pickup, from.Depots, from.SkipCost = id, id, 0, quantity, nil, 0
	from.Loads, from.Category, from.Whole, from.Optional = to.Loads, to.Category, to.Whole, to.Optional
	from.Priority, from.Vehicles, from.Together = to.Priority, to.Vehicles, to.Together
}
