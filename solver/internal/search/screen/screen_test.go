package screen

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/internal/hybrid"
	"github.com/atoll-routing/atoll/solver/internal/random"
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/internal/squeaky"
	"github.com/atoll-routing/atoll/solver/problem"
)

const testStops, overloadPrice = 40, 5

// twoDepotDay has whole orders, and by chance windows, a limit on duration and an open end. Some stops refuse a type.
func twoDepotDay(rng *rand.Rand) *problem.Problem {
	p := solvertest.Day(rng, testStops)
	p.Depots = append(p.Depots, problem.Depot{ID: "other", Window: p.Depots[0].Window})
	p.Travel.Points = append([]problem.Point{{X: 20, Y: 70}}, p.Travel.Points...)
	p.Types[1].Depot, p.Types[1].OpenEnd = 1, rng.IntN(4) == 0
	timed, limited := rng.IntN(4) > 0, rng.IntN(2) == 0
	for i := range p.Types {
		if p.Types[i].Capacity *= 5; !timed || !limited {
			p.Types[i].MaxDuration = 0
		}
	}
	for i := range p.Stops {
		stop := &p.Stops[i]
		if stop.MaxVisits, stop.Demand = 1, min(stop.Demand, 12); !timed {
			stop.Windows = nil
		}
		if rng.IntN(5) == 0 {
			stop.Types = []int{i % 2}
		}
	}
	return p
}

// withLoneTrips returns a screen that has a trip for each stop.
func withLoneTrips(t *testing.T, p *problem.Problem, seed int) *Screen {
	t.Helper()
	m, rng := route.NewModel(p, nil), &random.Source{State: uint64(seed)}
	if !m.Simple() {
		t.Fatalf("seed %d: the plan is not simple", seed)
	}
	near := make([][]route.NodeID, len(m.Nodes))
	for stop, list := range p.Neighbours(testStops) {
		node := m.NodeOf[stop]
		near[node] = []route.NodeID{node}
		for _, other := range list {
			near[node] = append(near[node], m.NodeOf[other])
		}
	}
	s := New(m, hybrid.Defaults(), NewNeighbours(m, near), &route.NewEvaluator(m, rng).LegCursor, squeaky.New(m.Nodes, m.Timed()), rng)
	for id := range route.TripID(testStops) {
		stop, vehicleType := m.NodeOf[id], int(id%2)
		trip, _ := drive(m, vehicleType, []route.Visit{{Node: stop, Quantity: m.Nodes[stop].Demand}})
		s.Copy(id, &trip)
	}
	return s
}

// drive builds a trip from nothing but its stops, and reports whether it is in time.
func drive(m *route.Model, vehicleType int, stops []route.Visit) (trip route.Trip, inTime bool) {
	trip = m.NewTrip()
	m.SetDepot(&trip, m.Types[vehicleType].Depot)
	for _, v := range stops {
		m.Append(&trip, v.Node, v.Quantity, 0)
	}
	m.ChooseWindows(&trip)
	inTime = m.Summarise(&trip) && m.Suits(&trip, vehicleType)
	trip.Type = vehicleType
	return trip, inTime
}

// audit works out the penalised value of the trips afresh, and checks that they are in time.
func audit(t *testing.T, s *Screen) (value float64) {
	t.Helper()
	visits := 0
	for id := range route.TripID(len(s.trips) - 1) {
		listed, own := s.Visits(id), &s.trips[id+1]
		if own.stops == 0 {
			continue
		}
		trip, inTime := drive(s.m, s.TypeOf(id), listed[:len(listed)-1])
		if !inTime || !trip.Types.Has(trip.Type) {
			t.Fatalf("trip %d is late, too long or refused by a stop: %v", id, listed)
		}
		room := s.m.Types[trip.Type].Capacity
		for at, v := range trip.Visits {
			if v != listed[at] {
				t.Fatalf("trip %d has the visits %v, want %v", id, listed, trip.Visits)
			}
			value, room = value+own.PerMetre*float64(v.Metres), room-v.Quantity
		}
		value += own.Fixed + overloadPrice*float64(max(-room, 0))
		visits += trip.Len()
	}
	if visits != testStops {
		t.Fatalf("the trips have %d visits, want %d", visits, testStops)
	}
	return value
}

func TestAMoveAddsWhatItClaimsOrChangesNothing(t *testing.T) {
	var kept, refused int
	for seed := range solvertest.Seeds(20) {
		rng := solvertest.Rand(seed)
		s := withLoneTrips(t, twoDepotDay(rng), seed)
		value := audit(t, s)
		for move := range 400 {
			terms := Terms{
				Seed: s.m.Depots + route.NodeID(rng.Int32N(testStops)), Strings: 1 + rng.IntN(4), Longest: 4,
				Allowance: 60 * rng.ExpFloat64(), OverloadPrice: overloadPrice,
			}
			var want float64
			if s.Try(terms) {
				want, kept = s.added, kept+1
			} else {
				refused++
			}
			before := value
			if value = audit(t, s); math.Abs(value-before-want) > 1e-6 || want >= terms.Allowance {
				t.Fatalf("seed %d, move %d: it added %v and claims %v, of %v allowed", seed, move, value-before, want, terms.Allowance)
			}
		}
	}
	if min(kept, refused) < 500 {
		t.Errorf("%d moves were kept and %d refused, want many of each", kept, refused)
	}
}
