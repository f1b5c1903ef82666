package search

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

const (
	// A vehicle is worth emptying where vehicles make up leastStandingShare of the cost, and trips leave at most fullestFleet full.
	leastStandingShare, fullestFleet = 0.05, 0.75
	// A move offers a place to up to absentPerMove orders. It starts from one at absentSeedRate, and inserts the most absent
	// first at absentFirstRate.
	absentPerMove, absentSeedRate, absentFirstRate = 12, 0.8, 0.8
	// It cuts up to extraEmptyingStrings more strings than others do, of emptyingLength times their length.
	extraEmptyingStrings, emptyingLength = 2, 0.3
)

// Emptier looks for routes that need one vehicle less. Annealing seldom finds those, since a vehicle's price is saved only
// with its last order. So the emptier takes a vehicle away, and lets its orders be absent. Each move that an order sits out
// adds to its weight, until it may push out others that are easier to place (Christiaens and Vanden Berghe, 2020).
type Emptier struct {
	a *Annealer
	// vehicles is how many it allows itself.
	vehicles int
	// absent lists the required orders that are short.
	absent []route.NodeID
}

// absences counts, for each node, the moves that it has been short for. It is nil unless a vehicle is being emptied.
type absences []float64

// NewEmptier returns one with no routes.
func NewEmptier(m *Model, rng *rand.Rand) *Emptier {
	e := &Emptier{a: NewAnnealer(m, rng), vehicles: math.MaxInt}
	e.a.s.absences = make(absences, len(m.Routes.Nodes))
	return e
}

// Vehicles counts those that the solution uses.
func (a *Annealer) Vehicles() int {
	if a.s.fleet != nil {
		return a.s.fleet.Working()
	}
	return int(a.s.tripCount)
}

// Cost is what annealing lowers.
func (a *Annealer) Cost() float64 { return a.s.penalisedCost() }

// WorthOfEmptying returns about what one vehicle less would save, or 0 if that is not worth a try. It is time and not
// capacity that an Emptier can find.
func (a *Annealer) WorthOfEmptying() float64 {
	s := a.s
	var load, capacity, price float64
	for id := range s.trips {
		if t := &s.trips[id]; t.Type != route.NoType {
			v := &s.m.Types[t.Type]
			load, capacity, price = load+float64(t.Load), capacity+float64(v.Capacity), price+v.StandingPrice()/float64(s.tripCount)
		}
	}
	vehicles := float64(a.Vehicles())
	if vehicles < 2 || s.isShort() || s.model.previous.reserved > 0 ||
		load > fullestFleet*capacity*(vehicles-1)/vehicles || price*vehicles < leastStandingShare*s.money() {
		return 0
	}
	return price
}

// Vehicles returns how many the emptier allows itself.
func (e *Emptier) Vehicles() int { return e.vehicles }

// Absent counts the orders that have no place yet.
func (e *Emptier) Absent() int { return len(e.absent) }

// Routes returns the present ones.
func (e *Emptier) Routes() solution.Solution { return e.a.Current() }

// Start takes up some routes, less the vehicle that looks easiest to do without. It reports false if there is none.
func (e *Emptier) Start(ctx context.Context, routes []problem.Route) bool {
	a, s := e.a, e.a.s
	e.allow(problem.MaxTrips - len(s.model.previous.locked.Routes))
	counted := s.absences
	s.absences = nil
	a.Load(ctx, routes)
	s.absences = counted
	trips := e.easiestTrips()
	if len(trips) == 0 || s.isShort() {
		e.vehicles = 0
		return false
	}
	s.begin()
	if s.fleet != nil {
		s.fleet.Vacate(nil, trips[0])
	}
	for _, id := range trips {
		s.dissolve(id)
	}
	e.allow(a.Vehicles())
	a.in.recreateAtAnyPrice()
	conclude(s)
	e.absent = e.absent[:0]
	e.keep()
	return true
}

func (e *Emptier) allow(vehicles int) {
	if e.vehicles = vehicles; e.a.s.fleet != nil {
		e.a.s.fleet.MostWorking = vehicles
	} else {
		e.a.s.mostTrips = vehicles
	}
}

// easiestTrips returns those of the vehicle whose orders have been absent least, for its price.
func (e *Emptier) easiestTrips() (easiest []route.TripID) {
	s := e.a.s
	trips, weights, lightest := map[int][]route.TripID{}, map[int]float64{}, math.Inf(1)
	var order []int
	for id := range route.TripID(len(s.trips)) {
		t := &s.trips[id]
		if t.Type == route.NoType {
			continue
		}
		vehicle, isFree := int(id), true
		if s.fleet != nil {
			vehicle, isFree = s.fleet.VehicleOf(id)
		}
		if price := s.m.Types[t.Type].StandingPrice(); isFree && price > 0 {
			order, trips[vehicle] = append(order, vehicle), append(trips[vehicle], id)
			for _, v := range t.Stops() {
				weights[vehicle] += (1 + s.absences[v.Node]) / price
			}
		}
	}
	for _, vehicle := range order {
		if weights[vehicle] < lightest {
			easiest, lightest = trips[vehicle], weights[vehicle]
		}
	}
	return easiest
}

// Work makes moves until no order is absent and the routes cost less than some amount, which it reports. It takes those
// moves from the ones that are left, and gives up once none is.
func (e *Emptier) Work(ctx context.Context, left *int, temperature, dearest float64) (found bool) {
	a := e.a
	defer a.s.resum()
	for ; *left > 0 && (*left%8 != 0 || ctx.Err() == nil); *left-- {
		switch {
		case len(e.absent) > 0:
			e.move(temperature)
		case a.Cost() < dearest:
			return true
		default:
			a.turns++
			a.move(a.nextSeed(false), temperature)
		}
		for _, stop := range e.absent {
			a.s.absences[stop]++
		}
	}
	return false
}

// move keeps a rebuild that leaves less weight absent, or as much at a cost that the temperature allows.
func (e *Emptier) move(temperature float64) {
	a, s := e.a, e.a.s
	s.begin()
	ceiling, first := s.penalisedCost()+temperature*s.rng.Exponential(), s.rng.Below(len(e.absent))
	seed := e.absent[first]
	if !s.rng.Chance(absentSeedRate) {
		seed = s.m.Depots + route.NodeID(s.rng.Below(s.m.StopCount()))
	} else if s.m.IsTransfer(seed) && s.rng.Chance(0.5) {
		seed = s.m.Partner(seed)
	}
	a.ruin(seed, cutStrings)
	for i := range min(len(e.absent), absentPerMove) {
		s.queue(e.absent[(first+i)%len(e.absent)])
	}
	const rounding = 1e-3
	if before, _ := s.absentWeights(); a.in.recreate(math.MaxFloat32, before+rounding) {
		conclude(s)
		before, now := s.absentWeights()
		if a.Vehicles() <= e.vehicles && (now < before-rounding || now < before+rounding && s.penalisedCost() <= ceiling) {
			e.keep()
			return
		}
	}
	s.undo()
}

// absentWeights returns that of the queued orders, before the move and now.
func (s *state) absentWeights() (before, now float64) {
	for i := range s.journal.queue {
		if q := &s.journal.queue[i]; !s.model.isOptional(q.stop) {
			before, now = before+s.weigh(q.stop, q.before.missing), now+s.weigh(q.stop, s.orders[q.stop].missing)
		}
	}
	return before, now
}

// weigh returns how much it matters that some of an order is missing.
func (s *state) weigh(stop route.NodeID, missing int64) float64 {
	if s.absences == nil || missing == 0 {
		return float64(missing)
	}
	return (1 + s.absences[stop]) * float64(missing) / float64(s.m.Nodes[stop].Demand)
}

// rankByAbsence puts first, more or less, the queued orders that have been the hardest to place.
func (s *state) rankByAbsence() {
	for i := range s.journal.queue {
		q := &s.journal.queue[i]
		q.rank = -int64(1024 * (1 + s.absences[q.stop]) * s.rng.Unit())
	}
}

func (e *Emptier) keep() {
	s := e.a.s
	s.commit()
	e.absent = slices.DeleteFunc(e.absent, s.isQueued)
	for i := range s.journal.queue {
		if stop := s.journal.queue[i].stop; s.orders[stop].missing > 0 && !s.model.isOptional(stop) {
			e.absent = append(e.absent, stop)
		}
	}
}
