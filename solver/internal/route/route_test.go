package route

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/internal/random"
	"github.com/atoll-routing/atoll/solver/problem"
)

const minute, hour = 60, 3600

// randomRoute gives a type a few stops, each with some of what it orders.
func randomRoute(rng *rand.Rand, m *Model) (problem.Route, Trip) {
	r, t := problem.Route{Type: rng.IntN(len(m.Types))}, m.NewTrip()
	m.SetDepot(&t, m.Types[r.Type].Depot)
	stops := m.Problem.Stops
	for stop := rng.IntN(len(stops)); stop < len(stops) && t.Len() < 4; stop += 1 + rng.IntN(2) {
		if s := &stops[stop]; s.Ordered() > 0 {
			v := problem.Visit{Stop: stop, Quantity: min(s.Demand, s.LeastDelivery()+rng.Int64N(3)), Pickup: s.Pickup}
			r.Visits = append(r.Visits, v)
			m.Append(&t, m.NodeOf[stop], v.Quantity, v.Pickup)
		}
	}
	for at := range r.Visits {
		first, _ := m.CallAround(&t, at)
		r.Visits[at].Joins = first < at
	}
	return r, t
}

func randomPlan(rng *rand.Rand, features solvertest.Feature) *problem.Problem {
	p := solvertest.Enrich(rng, solvertest.Plan(rng, 8), solvertest.SomeOf(rng, features))
	if rng.IntN(2) == 0 {
		return solvertest.WithOrders(rng, p)
	}
	return p
}

func TestASummaryAgreesWithTheVerifier(t *testing.T) {
	var drivable, refused int
	for seed := range 3000 {
		rng := solvertest.Rand(seed)
		p := randomPlan(rng, solvertest.AllFeatures|solvertest.Sites|solvertest.Pickups|solvertest.Categories)
		m := NewModel(p, nil)
		if len(p.Stops) == 0 || len(p.Types) == 0 || m.scheduled {
			continue
		}
		r, trip := randomRoute(rng, m)
		if trip.Len() == 0 || slices.ContainsFunc(trip.Stops(), func(v Visit) bool { return !m.Nodes[v.Node].Types.Has(r.Type) }) {
			continue
		}
		holds := m.Resummarise(&trip) && m.Suits(&trip, r.Type) && m.Holds(&trip, r.Type)
		report := solution.Inspect(p, solution.Solution{Routes: []problem.Route{r}})
		// The others are rules on a whole solution, which the search keeps.
		broken := slices.DeleteFunc(solution.Trials(p)(r), func(v solution.Violation) bool { return v.Rule == solution.RuleMinDelivery })
		switch {
		case holds && len(broken) > 0, !holds && len(broken) == 0 && !m.stores:
			t.Fatalf("seed %d: the summary of %+v holds: %v; the verifier finds %v", seed, r, holds, broken)
		case holds:
			if m.Assign(&trip, r.Type); math.Abs(trip.Cost-report.Trips[0].Cost) > 1e-6 {
				t.Fatalf("seed %d: %+v costs %v, and %v to the verifier", seed, r, trip.Cost, report.Trips[0].Cost)
			}
			drivable++
		default:
			refused++
		}
	}
	if min(drivable, refused) < 100 {
		t.Errorf("only %d trips held and %d did not", drivable, refused)
	}
}

func TestTheVerifierAcceptsTheTimesOfTheScheduler(t *testing.T) {
	timed := 0
	for seed := range 1500 {
		rng := solvertest.Rand(seed)
		p := randomPlan(rng, solvertest.Workday|solvertest.Shifts)
		if len(p.Stops) == 0 || len(p.Types) == 0 || !p.NeedsSchedule() {
			continue
		}
		m := NewSchedulingModel(p)
		var s solution.Solution
		for range 3 {
			if r, _ := randomRoute(rng, m); len(r.Visits) > 0 && len(solution.Trials(p)(r)) == 0 {
				s.Routes = append(s.Routes, r)
			}
		}
		s = Schedule(m, s)
		s.Routes = slices.DeleteFunc(s.Routes, func(r problem.Route) bool { return r.Schedule == nil })
		for _, v := range solution.Inspect(p, s).Violations {
			if v.Route != solution.None {
				t.Fatalf("seed %d: %v", seed, v)
			}
		}
		timed += len(s.Routes)
	}
	if timed < 300 {
		t.Errorf("only %d trips were timed", timed)
	}
}

func TestAnInsertionCostsWhatItWasOffered(t *testing.T) {
	offers := 0
	for seed := range 2000 {
		rng := solvertest.Rand(seed)
		m := NewModel(solvertest.Enrich(rng, solvertest.Plan(rng, 8), solvertest.SomeOf(rng, solvertest.Shifts)), nil)
		if m.StopCount() < 2 || len(m.Types) == 0 {
			continue
		}
		r, trip := randomRoute(rng, m)
		stop := m.Depots + NodeID(rng.IntN(m.StopCount()))
		if trip.Len() == 0 || trip.Find(stop) >= 0 || !m.Resummarise(&trip) || !m.Suits(&trip, r.Type) || !m.Holds(&trip, r.Type) {
			continue
		}
		m.Assign(&trip, r.Type)
		e := NewEvaluator(m, &random.Source{})
		e.Request = Request{Stop: stop, VisitsLeft: 1, Quantity: 1, OverloadPrice: OverloadPrice(math.Inf(1))}
		e.Open(math.Inf(1))
		e.EvalInsertion(&trip, Candidate{Available: AllTypes})
		for _, in := range e.Insertions {
			var after Trip
			after.CopyFrom(&trip)
			m.Insert(&after, stop, &in, 1)
			if m.Assign(&after, in.Type); !m.pricesWaits && math.Abs(after.Value-trip.Value-in.Price) > 1e-6 || !m.Summarise(&after) || !m.Suits(&after, in.Type) {
				t.Fatalf("seed %d: %+v adds %v", seed, in, after.Value-trip.Value)
			}
			offers++
		}
	}
	if offers < 50 {
		t.Errorf("only %d insertions were offered", offers)
	}
}

// timesOf schedules one trip through all the stops of a problem.
func timesOf(t *testing.T, p *problem.Problem) *problem.Schedule {
	t.Helper()
	var r problem.Route
	for stop := range p.Stops {
		r.Visits = append(r.Visits, solvertest.Visit(stop, p.Stops[stop].Demand))
	}
	s := Schedule(NewSchedulingModel(p), solution.Solution{Routes: []problem.Route{r}})
	solvertest.Feasible(t, p, s.Routes...)
	return s.Routes[0].Schedule
}

func TestLunchIsOwedUnlessTheDriverCouldHaveHadItOffDuty(t *testing.T) {
	for closes, breaks := range map[problem.Seconds]int{12*hour + 9*minute: 1, 12*hour + 10*minute: 0} {
		p := solvertest.Line(1)
		p.Types[0].Tariff.PerHour, p.Types[0].Breaks = 60, []problem.Break{{Window: solvertest.Windows(11, 14)[0], Duration: hour}}
		p.Depots[0].Window = solvertest.Windows(11, 20)[0]
		p.Stops[0].Windows, p.Stops[0].Service = []problem.Window{{Start: closes, End: closes}}, 110*minute
		if got := timesOf(t, p); len(got.Breaks) != breaks {
			t.Errorf("for a stop that closes at %d, got %+v", closes, got)
		}
	}
}

func TestAVisitThatWaitsAtItsSitePaysItsService(t *testing.T) {
	for closes, want := range map[problem.Seconds][]problem.VisitTimes{
		9:  {{Arrival: 9 * hour, Start: 9 * hour, Departure: 10 * hour}, {Arrival: 10 * hour, Start: 14 * hour, Departure: 15 * hour}},
		13: {{Arrival: 13 * hour, Start: 13 * hour, Departure: 14 * hour}, {Arrival: 14 * hour, Start: 14 * hour, Departure: 14 * hour}},
	} {
		p := solvertest.Line(1, 1)
		p.Travel.Rows = []int32{0, 1, 1}
		for i, windows := range [][]problem.Window{solvertest.Windows(7, closes), solvertest.Windows(14, 17)} {
			p.Stops[i].Site, p.Stops[i].Service, p.Stops[i].Windows = "mall", hour, windows
		}
		if diff := cmp.Diff(want, timesOf(t, p).Visits); diff != "" {
			t.Errorf("if the first stop closes at %d (-want +got):\n%s", closes, diff)
		}
	}
}

func TestACalendarFindsTheFirstFreeDock(t *testing.T) {
	for seed := range 500 {
		rng := solvertest.Rand(seed)
		docks, inUse := 1+rng.IntN(3), make([]int, 200)
		all := newCalendars([]int{docks}, nil)
		for range 12 {
			from, seconds := rng.IntN(40), 1+rng.IntN(10)
			want := from
			for slices.Max(inUse[want:want+seconds]) == docks {
				want++
			}
			if got := all.at(0).firstFree(int64(from), int64(seconds)); got != int64(want) {
				t.Fatalf("seed %d: got %d, want %d", seed, got, want)
			}
			all.book(0, problem.Seconds(want), problem.Seconds(seconds), true)
			for at := range seconds {
				inUse[want+at]++
			}
		}
	}
}
