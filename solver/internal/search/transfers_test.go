package search

import (
	"math"
	"slices"
	"strconv"
	"testing"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/internal/route"
	"github.com/atoll-routing/atoll/solver/problem"
)

// tightDay returns a plan whose windows lie around the calls of some trips of ten stops, which cross the whole map. Each
// trip may have five transfers in place of its deliveries.
func tightDay(trips int, transfers bool) *problem.Problem {
	const calls, slack, service = 10, 900, 300
	rng := solvertest.Rand(1)
	p := solvertest.Day(rng, trips*calls)
	p.Depots[0].Window = problem.Window{}
	p.Types = []problem.VehicleType{{Name: "van", Capacity: 100, Count: problem.Unlimited, Tariff: problem.Tariff{Fixed: 1000, PerKm: 1}}}
	for first := 0; first < len(p.Stops); first += calls {
		now, place := problem.Seconds(slack), 0
		for i := first; i < first+calls; i++ {
			now, place = now+p.Travel.Leg(place, p.Place(i)).Seconds+service, p.Place(i)
			p.Stops[i] = problem.Stop{ID: p.Stops[i].ID, Demand: 2, Whole: true, Service: service, Windows: []problem.Window{{Start: now - slack, End: now + slack}}}
		}
		for ends := range slices.Chunk(rng.Perm(calls), 2) {
			if from, to := &p.Stops[first+slices.Min(ends)], &p.Stops[first+slices.Max(ends)]; transfers {
				id, quantity := strconv.Itoa(first+ends[0]), int64(20)
				from.Order, from.Transfer, from.Demand, from.Pickup = id, id, 0, quantity
				to.Order, to.Transfer, to.Demand = id, id, quantity
			}
		}
	}
	return p
}

func TestTotalsFollowEveryMoveWithTransfers(t *testing.T) {
	for seed := range solvertest.Seeds(18) {
		rng := solvertest.Rand(seed)
		features := solvertest.Transfers | solvertest.SomeOf(rng, []solvertest.Feature{solvertest.AllFeatures, solvertest.AllFeatures | solvertest.Workday | solvertest.Fleet}[seed%2])
		p := solvertest.Enrich(rng, solvertest.Plan(rng, 8+rng.IntN(24)), features)
		if seed%3 == 0 {
			p = solvertest.WithOrders(rng, p)
		}
		p = solvertest.WithPrevious(p, followMoves(t, seed, p).Record().Routes, float64(rng.IntN(3)*20))
		for i := range p.Previous {
			p.Previous[i].Locked = !p.NeedsSchedule() && rng.IntN(3) == 0
		}
		followMoves(t, seed, p)
	}
}

// cheapestByVerifier returns the least that a transfer adds to a route, or infinity.
func cheapestByVerifier(p *problem.Problem, r problem.Route, from, to int) float64 {
	cost := func(r problem.Route) float64 {
		score, err := solution.Verify(p, solution.Solution{Routes: []problem.Route{r}})
		if err != nil {
			return math.Inf(1)
		}
		return score.Cost
	}
	least, quantity := math.Inf(1), p.Stops[to].Demand
	for j := range len(r.Visits) + 1 {
		for i := range j + 1 {
			visits := slices.Insert(slices.Clone(r.Visits), j, problem.Visit{Stop: to, Quantity: quantity})
			least = min(least, cost(problem.Route{Visits: slices.Insert(visits, i, problem.Visit{Stop: from, Pickup: quantity})}))
		}
	}
	return least - cost(r)
}

func TestATransferIsOfferedItsCheapestPlace(t *testing.T) {
	p := tightDay(3, true)
	p.Types[0].Capacity = 60
	for i := range p.Stops {
		p.Stops[i].Windows[0].End += 3 * 3600
	}
	a, _ := started(p, 1)
	s, partners, offers := a.s, p.Partners(), 0
	for to := range p.Stops {
		if p.Stops[to].CollectsTransfer() {
			continue
		}
		s.begin()
		s.withdraw(s.m.NodeOf[to])
		routes := a.Current().Routes
		for id := range route.TripID(len(s.trips)) {
			if s.trips[id].Len() == 0 {
				continue
			}
			// It is asked again, since a place may be overlooked or remembered.
			got, want := math.Inf(1), cheapestByVerifier(p, routes[0], partners[to], to)
			for _, budget := range []float64{want / 2, math.Inf(1), math.Inf(1)} {
				a.in.request(s.m.NodeOf[to], p.Stops[to].Demand)
				a.in.eval.Open(budget)
				if a.in.ask(id, false); a.in.cheapest() != nil {
					got, offers = min(got, a.in.cheapest().Price), offers+1
				}
			}
			if routes = routes[1:]; got != want && math.Abs(got-want) > 1e-6 {
				t.Errorf("trip %d asks %v for stop %d, and could take it for %v", id, got, to, want)
			}
		}
		s.undo()
	}
	if offers < 30 {
		t.Errorf("only %d offers were made", offers)
	}
}

func TestATransferLargerThanAVehicleIsSplit(t *testing.T) {
	p := solvertest.Line(0, 0)
	quantity := 2*p.Types[0].Capacity + 1
	p.Stops[0].Order, p.Stops[0].Transfer, p.Stops[0].Pickup = "t", "t", quantity
	p.Stops[1].Order, p.Stops[1].Transfer, p.Stops[1].Demand = "t", "t", quantity
	a, _ := started(p, 1)
	found := a.Record()
	if solvertest.Check(t, p, found); found.Score.Unserved != 0 || len(found.Routes) != 3 {
		t.Errorf("got %+v", found)
	}
}

func TestPooledPickupsPassFromAnnealerToAnnealer(t *testing.T) {
	p := tightDay(3, true)
	first, _ := started(p, 1)
	clusters, last := first.pool.addAll(first.s), first
	for range 2 {
		next := newAnnealer(p)
		next.TakePool(last, func(stop int) int { return stop })
		last = next
	}
	routes := last.pool.routesOf(last.s.model, clusters)
	if score, err := solution.Verify(p, solution.Solution{Routes: routes}); err != nil || score.Unserved > 0 {
		t.Errorf("%+v, %v", score, err)
	}
}
