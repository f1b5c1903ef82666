package search

import (
	"math"

	"github.com/atoll-routing/atoll/solver/internal/hybrid"
	"github.com/atoll-routing/atoll/solver/internal/random"
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/internal/squeaky"
	"github.com/atoll-routing/atoll/solver/problem"
)

// closed is the room of an empty trip: too little for any insertion.
const closed = math.MinInt64 / 2

// state is one solution while moves change it. Its buffers grow to fit and are then reused, so a move
// does not allocate.
type state struct {
	model  *Model
	params *hybrid.Params
	// m is the state's own copy of model.Routes, since annealing fades its tie-breaks.
	m   *route.Model
	rng random.Source

	// trips and slots are parallel, and free lists the empty ones.
	trips []trip
	slots []slot
	free  []route.TripID
	// tripsOf lists the trips that visit each node, and latestTrip is the one that began to last. They
	// are renewed only when a move is kept, so within a move they are stale for the touched trips.
	tripsOf    [][]route.TripID
	latestTrip []route.TripID
	orders     []order
	totals
	// spare counts the trips that each type may still make.
	spare []int32
	// mostTrips bounds those of all types together.
	mostTrips     int
	overloadPrice route.OverloadPrice
	wheel         *squeaky.Wheel

	// fleet is nil unless the plan is scheduled, and seat is what its next trip asks of it.
	fleet *route.Fleet
	seat  route.SeatRequest

	journal  journal
	record   record
	shortage shortage
	absences absences
	screen   screenCopy
	// moves counts every move tried, and stamps the trips and orders of the present one.
	moves uint64
	// scratch is for copies of a trip, and trial for one that is built anew.
	scratch, trial route.Trip
	// collected is scratch for what a trip collects at each node, and is otherwise zero.
	collected []int64
}

// trip is a route.Trip with the marks that the search leaves on it.
type trip struct {
	route.Trip
	// untouched is the state's count for it, as of the last commit.
	untouched int
	// touched and clustered are the stamps of the last move and the last cluster that held the trip.
	touched, clustered uint64
	// link indexes the ejection chain that frees the most room here, if linked is the present request's stamp.
	linked uint64
	link   int32
	// cut is where the last string was removed.
	cut int
}

// slot is the little that an insertion reads of every trip near its stop.
type slot struct {
	room int64
	// asked is the stamp of the last request that saw the trip.
	asked uint64
}

// order is the state of one stop's demand.
type order struct {
	// missing includes uncollected, which is what is left of the pickup.
	missing, uncollected int64
	visits               int32
	// queued is the stamp of the last move that queued the order.
	queued uint64
}

func newState(model *Model, seed uint64) *state {
	m := model.Routes.Clone()
	s := &state{
		model: model, params: model.Params, m: m, trial: m.NewTrip(), rng: random.Source{State: seed},
		tripsOf:       make([][]route.TripID, len(m.Nodes)),
		latestTrip:    make([]route.TripID, len(m.Nodes)),
		orders:        make([]order, len(m.Nodes)),
		mostTrips:     problem.MaxTrips - len(model.previous.locked.Routes),
		collected:     make([]int64, len(m.Nodes)),
		spare:         make([]int32, len(m.Types)),
		overloadPrice: route.OverloadPrice(math.Inf(1)),
		wheel:         squeaky.New(m.Nodes, m.Timed()),
		shortage:      newShortage(len(m.Nodes), len(model.priorities)),
	}
	if s.fleet = route.NewFleet(m, model.previous.locked.Routes, &s.rng); s.fleet != nil {
		s.fleet.KeepsTold = model.previous.reserved > 0
	}
	const usualVisits = 2
	lists := make([]route.TripID, usualVisits*len(m.Nodes))
	for n := range s.tripsOf {
		s.tripsOf[n] = lists[usualVisits*n : usualVisits*n : usualVisits*(n+1)]
	}
	// There is always a trip, for latestTrip to name.
	for range model.previous.reserved + 1 {
		s.addTrip()
	}
	s.clear()
	return s
}

// clear leaves no trips, and every order missing.
func (s *state) clear() {
	s.totals = totals{missing: s.model.demand}
	if s.free = s.free[:0]; s.fleet != nil {
		s.fleet.Clear()
	}
	for id := route.TripID(len(s.trips) - 1); id >= 0; id-- {
		s.m.Clear(&s.trips[id].Trip)
		s.slots[id].room = closed
		s.release(id)
		s.noteChange(id)
	}
	for n := range s.orders {
		s.orders[n], s.tripsOf[n] = order{missing: s.m.Nodes[n].Demand, uncollected: s.m.Orders[n].Pickup}, s.tripsOf[n][:0]
	}
	for t := range s.m.Types {
		if s.spare[t] = s.m.Types[t].Count; s.spare[t] > 0 {
			s.available |= route.Only(t)
		}
	}
	if s.model.hasOrderRules {
		s.resetPenalties()
	}
}

// openTrip returns an empty, touched trip at a depot. It may move s.trips.
func (s *state) openTrip(depot route.NodeID) route.TripID {
	if len(s.free) == 0 {
		s.addTrip()
	}
	id := s.free[len(s.free)-1]
	s.free = s.free[:len(s.free)-1]
	s.m.SetDepot(&s.touch(id).Trip, depot)
	return id
}

func (s *state) addTrip() {
	s.release(route.TripID(len(s.trips)))
	s.trips, s.slots = append(s.trips, trip{Trip: s.m.NewTrip()}), append(s.slots, slot{room: closed})
}

// release lets an empty trip be opened again, unless it is reserved for a previous one.
func (s *state) release(id route.TripID) {
	if id >= s.model.previous.reserved {
		s.free = append(s.free, id)
	}
}

func (s *state) isFullLoad(id route.TripID) bool {
	t := &s.trips[id].Trip
	return t.Len() == 1 && (s.slots[id].room == 0 || s.m.ChecksInsertions() && s.m.Types.LeavesFull(t))
}

// barOverloads makes the search keep to capacities, until the function that it returns is called.
func (s *state) barOverloads() (lift func()) {
	price := s.overloadPrice
	s.overloadPrice = route.OverloadPrice(math.Inf(1))
	return func() { s.overloadPrice = price }
}
