package evolve

import (
	"context"
	"reflect"
	"sync"
	"testing"
	"time"

	"github.com/atoll-routing/atoll/internal/migration"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/internal/solvertest"
	"github.com/atoll-routing/atoll/solver/internal/island"
	"github.com/atoll-routing/atoll/solver/internal/paper/savings"
	"github.com/atoll-routing/atoll/solver/internal/search"
	"github.com/atoll-routing/atoll/solver/problem"
)

const teamGenerations = 48

type largeDay struct {
	problem *problem.Problem
	model   *search.Model
	start   solution.Scored
}

var theLargeDay = sync.OnceValue(func() largeDay {
	p := solvertest.Day(solvertest.Rand(1), fewestDividedStops)
	start := savings.Solve(p)
	return largeDay{problem: p, model: search.NewModel(p, start.Solution), start: start}
})

// testTeam steps its islands in turn and carries their tokens, all on one goroutine.
type testTeam struct {
	t       *testing.T
	islands []*Search
	outbox  []migration.TokenQueue
	// away islands make no step and are passed over. Slow ones only make no step.
	away, slow map[int]bool
	// carry may change a token on its way, or lose it.
	carry      func(*migration.Token) (arrives bool)
	generation int
}

func newTestTeam(t *testing.T, islands int) *testTeam {
	day := theLargeDay()
	team := &testTeam{t: t, away: map[int]bool{}, slow: map[int]bool{}}
	for i := range islands {
		s, out := New(day.model, day.start, solvertest.Rand(i)), migration.NewTokenQueue()
		s.Join(Team{Relay: out, ID: uint64(i), Patience: time.Hour})
		team.islands, team.outbox = append(team.islands, s), append(team.outbox, out)
	}
	return team
}

func (team *testTeam) run(generations int) {
	for range generations {
		for i, s := range team.islands {
			if !team.away[i] && !team.slow[i] {
				s.Step(team.t.Context(), island.Clock{Progress: float64(team.generation) / teamGenerations, Patience: 1})
				best, _ := s.Best()
				solvertest.Check(team.t, theLargeDay().problem, best)
			}
		}
		team.generation++
		team.deliver()
	}
}

func (team *testTeam) deliver() {
	for moved := true; moved; {
		moved = false
		for from, out := range team.outbox {
			for ; len(out) > 0; moved = true {
				to := (from + 1) % len(team.islands)
				for team.away[to] {
					to = (to + 1) % len(team.islands)
				}
				if token := <-out; team.carry == nil || team.carry(&token) {
					team.islands[to].member.receive(token)
				}
			}
		}
	}
}

// outwait runs until every deal is worked off, and then lets the islands' patience run out.
func (team *testTeam) outwait() {
	team.run(teamGenerations/8 + 1)
	for _, s := range team.islands {
		s.member.heardAt = time.Time{}
	}
	team.run(2)
}

// wantDivided checks that the islands which are present each have a region of one deal.
func (team *testTeam) wantDivided(regions int) {
	team.t.Helper()
	taken, deals := map[int]bool{}, map[uint64]bool{}
	for i, s := range team.islands {
		if !team.away[i] && s.regional != nil && len(s.regional.deal.Returned) == regions {
			taken[s.regional.index], deals[s.regional.deal.Deal] = true, true
		}
	}
	if len(taken) != regions || len(deals) != 1 {
		team.t.Fatalf("generation %d: %d regions of %d deals are taken, want %d of one", team.generation, len(taken), len(deals), regions)
	}
}

// hurry skips to the last generations.
func (team *testTeam) hurry() {
	team.t.Helper()
	team.generation = teamGenerations - 3
	team.finish()
}

// finish returns the best cost, and checks that the day is served in full.
func (team *testTeam) finish() float64 {
	team.t.Helper()
	team.run(teamGenerations - team.generation)
	best := theLargeDay().start
	for _, s := range team.islands {
		if s.best.Beats(best) {
			best = s.best
		}
	}
	if best.Score.Unserved > 0 || !best.Score.Better(theLargeDay().start.Score) {
		team.t.Fatalf("the team ends with %+v", best.Score)
	}
	return best.Score.Cost
}

func TestATeamBeatsAnIslandThatRunsAsLong(t *testing.T) {
	day, team := theLargeDay(), newTestTeam(t, 6)
	team.run(4)
	team.wantDivided(4)
	alone := run(t, New(day.model, day.start, solvertest.Rand(0)), teamGenerations, never)
	if cost := team.finish(); cost >= alone.Score.Cost {
		t.Errorf("six islands reach %v, and one %v", cost, alone.Score.Cost)
	}
}

func TestATeamOfOneSearchesAsAnIslandAlone(t *testing.T) {
	day, team := theLargeDay(), newTestTeam(t, 1)
	team.finish()
	if alone := run(t, New(day.model, day.start, solvertest.Rand(0)), teamGenerations, never); !reflect.DeepEqual(team.islands[0].best, alone) {
		t.Errorf("got %+v, want %+v", team.islands[0].best.Score, alone.Score)
	}
}

func TestATeamGetsOverAFault(t *testing.T) {
	loseOne := func(dealt bool) func(*testTeam) {
		return func(team *testTeam) {
			team.carry = func(token *migration.Token) bool {
				if token.Dealt == dealt {
					team.carry = nil
				}
				return token.Dealt != dealt
			}
		}
	}
	for name, c := range map[string]struct {
		fault   func(*testTeam)
		regions int
	}{
		"a lost collection": {loseOne(false), 3},
		"a lost deal":       {loseOne(true), 3},
		"a dead island":     {func(team *testTeam) { team.away[1] = true }, 2},
		"a dead dealer":     {func(team *testTeam) { team.away[0] = true }, 2},
		"a dealer that dies during its lap": {func(team *testTeam) {
			team.carry = func(*migration.Token) bool { team.away[0] = true; return true }
		}, 2},
		"infeasible routes": {func(team *testTeam) {
			team.carry = func(token *migration.Token) bool {
				team.carry, token.Routes = nil, solution.Solution{Routes: make([]problem.Route, len(token.RegionOf))}
				return true
			}
		}, 3},
		"an unknown region": {func(team *testTeam) {
			team.carry = func(token *migration.Token) bool {
				team.carry, token.Returned = nil, token.Returned[:1]
				return true
			}
		}, 3},
	} {
		t.Run(name, func(t *testing.T) {
			team := newTestTeam(t, 3)
			team.run(4)
			c.fault(team)
			team.outwait()
			team.wantDivided(c.regions)
			team.hurry()
		})
	}
}

func TestANewcomerIsDealtIn(t *testing.T) {
	for _, newcomer := range []int{0, 2} {
		team := newTestTeam(t, 3)
		team.away[newcomer] = true
		team.outwait()
		team.wantDivided(2)
		team.away[newcomer] = false
		team.run(teamGenerations / 4)
		team.wantDivided(3)
		team.hurry()
	}
}

func TestASlowIslandHoldsNobodyUp(t *testing.T) {
	team := newTestTeam(t, 3)
	team.run(4)
	team.slow[1] = true
	round := team.islands[2].regional.deal.Round
	team.run(teamGenerations / 2)
	if now := team.islands[2].regional.deal.Round; now < round+3 {
		t.Errorf("the ring went from round %d to %d", round, now)
	}
	team.slow[1] = false
	team.hurry()
}

func TestIslandsGoOnAloneIfNoTokenArrives(t *testing.T) {
	team := newTestTeam(t, 2)
	team.run(4)
	team.carry = func(*migration.Token) bool { return false }
	for range mostCalls + 1 {
		team.outwait()
	}
	for i, s := range team.islands {
		if s.regional != nil {
			t.Errorf("island %d still anneals a region", i)
		}
	}
	team.hurry()
}

func TestIslandsOfOneRegionAreCrossed(t *testing.T) {
	day, team := theLargeDay(), newTestTeam(t, 2)
	team.run(4)
	shift := team.islands[0].regional
	dealt := divisionOf(shift.deal)
	before, _ := shift.Routes(dealt)
	shift.anneal(t.Context(), 0, 1)
	improved := shift.Replace(dealt, shift.routes)
	want, _ := solution.Verify(day.problem, solution.Solution{Routes: improved.Routes})
	for _, crossed := range [][]problem.Route{shift.cross(dealt, shift.routes, solvertest.Rand(1)), shift.cross(improved, before, solvertest.Rand(1))} {
		got, err := solution.Verify(day.problem, solution.Solution{Routes: shift.Replace(dealt, crossed).Routes})
		if err != nil || want.Better(got) {
			t.Errorf("got %+v, %v; want %+v or better", got, err, want)
		}
	}
}

func TestAnIslandThatIsStoppedHandsInItsWholeRegion(t *testing.T) {
	team := newTestTeam(t, 2)
	team.run(4)
	s := team.islands[0]
	stopped, stop := context.WithCancel(t.Context())
	stop()
	s.regional.recombine(stopped, s.annealer, 1, s.rng)
	if score, err := solution.Verify(s.regional.Problem, solution.Solution{Routes: s.regional.routes}); err != nil || score.Unserved > 0 {
		t.Errorf("the region is left with %+v, %v", score, err)
	}
}
