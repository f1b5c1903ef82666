package tracker

import (
	"context"
	"errors"
	"strconv"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/atoll-routing/atoll/internal/island"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver"
	"github.com/atoll-routing/atoll/solver/problem"
	"github.com/atoll-routing/atoll/solver/ring"
)

const timeLimit = time.Minute

// day has one order of 2, and a trip costs 10.
var day = &problem.Problem{
	Depots: []problem.Depot{{Window: problem.Window{End: problem.Never}}},
	Stops:  []problem.Stop{{Demand: 2}},
	Types:  []problem.VehicleType{{Capacity: 5, Count: problem.Unlimited, Tariff: problem.Tariff{Fixed: 10}}},
	Travel: problem.Travel{Matrix: [][]problem.Leg{{{}, {}}, {{}, {}}}},
}

func trips(quantities ...int64) *solution.Solution {
	var s solution.Solution
	for _, quantity := range quantities {
		s.Routes = append(s.Routes, problem.Route{Visits: []problem.Visit{{Quantity: quantity}}})
	}
	return &s
}

// pod plays an island, which is done when its clock reaches the time limit.
type pod struct {
	assignment *island.Assignment
	assignedAt time.Time
	best       *solution.Solution
	bound      ring.Bound
	failure    string
	frozen     bool
	members    []int
	known      *island.Standing
	timeLeft   *time.Duration
}

// cluster runs in a synctest bubble, where sleeping takes no time.
type cluster struct {
	*Tracker
	t    *testing.T
	mu   sync.Mutex
	pods map[string]*pod
}

func withCluster(t *testing.T, elapsed time.Duration, test func(*testing.T, *cluster)) {
	synctest.Test(t, func(t *testing.T) {
		c := &cluster{t: t, pods: map[string]*pod{}}
		var err error
		c.Tracker, err = New(Config{Problem: day, Settings: solver.Settings{Limits: ring.Limits{Time: timeLimit, GapPercent: 5}}, Elapsed: elapsed, Client: fakeClient{c}})
		if err != nil {
			t.Fatal(err)
		}
		defer c.Close()
		test(t, c)
	})
}

// scale follows pods with these names, which are also their addresses.
func (c *cluster) scale(names ...string) {
	var targets []Target
	for ordinal, name := range names {
		targets = append(targets, Target{Ordinal: ordinal, UID: name, Address: name})
	}
	c.Follow(targets)
}

func (c *cluster) with(name string, use func(*pod)) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.pods[name] == nil {
		c.pods[name] = &pod{}
	}
	use(c.pods[name])
}

func (c *cluster) after(wait time.Duration, want Outcome) Progress {
	c.t.Helper()
	time.Sleep(wait)
	synctest.Wait()
	progress := c.Progress()
	if progress.Outcome != want {
		c.t.Fatalf("outcome = %d, want %d; progress: %+v", progress.Outcome, want, progress)
	}
	return progress
}

type fakeClient struct{ *cluster }

func (fakeClient) Close() {}

func (c fakeClient) Assign(_ context.Context, address string, _ []byte, assignment island.Assignment) error {
	c.with(address, func(p *pod) { p.assignment, p.assignedAt = &assignment, time.Now() })
	return nil
}

func (c fakeClient) Poll(ctx context.Context, address string, poll island.Poll) (island.Report, error) {
	var now pod
	c.with(address, func(p *pod) { p.members, p.known, p.timeLeft = poll.Members, poll.Known, poll.TimeLeft; now = *p })
	switch {
	case now.frozen:
		<-ctx.Done()
		return island.Report{}, errors.New("no answer")
	case now.assignment == nil:
		return island.Report{State: island.Waiting}, nil
	}
	report := island.Report{State: island.Searching, Best: now.best, Bound: now.bound, Failure: now.failure}
	report.Elapsed = min(now.assignment.Elapsed+time.Since(now.assignedAt), timeLimit)
	if report.Elapsed == timeLimit || now.failure != "" {
		report.State = island.Done
	}
	return report, nil
}

func TestNewcomerGetsTheBestAndEndsWithTheOthers(t *testing.T) {
	withCluster(t, 0, func(t *testing.T, c *cluster) {
		c.with("a", func(p *pod) { p.best = trips(2) })
		c.scale("a")
		c.after(20500*time.Millisecond, Unfinished)
		c.scale("a", "b")
		c.after(10*time.Second, Unfinished)
		c.with("b", func(p *pod) {
			if got := p.assignment; got.Elapsed != 20500*time.Millisecond || got.Start == nil || len(p.members) != 2 {
				t.Errorf("the newcomer got %+v and the members %v", got, p.members)
			}
		})
		c.after(31*time.Second, Finished)
	})
}

func TestClockStopsWithoutIslands(t *testing.T) {
	withCluster(t, 10*time.Second, func(t *testing.T, c *cluster) {
		c.scale("a")
		c.after(5*time.Second, Unfinished)
		c.scale()
		if got := c.after(time.Hour, Unfinished).Elapsed; got != 15*time.Second {
			t.Errorf("elapsed = %s, want 15s", got)
		}
		c.scale("b")
		c.after(44*time.Second, Unfinished)
		c.after(time.Second, Finished)
	})
}

func TestBestIsVerifiedAndNeverWorse(t *testing.T) {
	withCluster(t, 0, func(t *testing.T, c *cluster) {
		c.scale("a")
		for _, step := range []struct {
			offer    *solution.Solution
			wantCost float64
			rejected bool
		}{
			{trips(1, 1), 20, false},
			{trips(9), 20, true},
			{trips(2), 10, false},
			{trips(1, 1), 10, false},
			{trips(), 10, false},
		} {
			c.with("a", func(p *pod) { p.best = step.offer })
			progress := c.after(2*time.Second, Unfinished)
			if err := progress.Islands[0].Err; progress.Best.Score.Cost != step.wantCost || (err != nil) != step.rejected {
				t.Errorf("after %v: best %v, error %v; want cost %v", step.offer, progress.Best.Score, err, step.wantCost)
			}
		}
	})
}

func TestFewerVisitsWinAtEqualCost(t *testing.T) {
	withCluster(t, 0, func(t *testing.T, c *cluster) {
		free := *day
		free.Types = []problem.VehicleType{{Capacity: 5, Count: problem.Unlimited}}
		c.config.Problem = &free
		c.scale("a")
		for _, step := range []struct {
			offer      *solution.Solution
			wantVisits int
		}{{trips(1, 1), 2}, {trips(2), 1}, {trips(1, 1), 1}} {
			c.with("a", func(p *pod) { p.best = step.offer })
			best := c.after(3*time.Second, Unfinished).Best
			c.with("a", func(p *pod) {
				if best.VisitCount() != step.wantVisits || p.known.Visits != step.wantVisits {
					t.Errorf("after %v: the best has %d visits and the island is told %d, want %d", step.offer, best.VisitCount(), p.known.Visits, step.wantVisits)
				}
			})
		}
	})
}

func TestFrozenIslandHoldsUpNothing(t *testing.T) {
	withCluster(t, 0, func(t *testing.T, c *cluster) {
		c.scale("a", "b")
		c.after(5*time.Second, Unfinished)
		c.with("a", func(p *pod) { p.frozen = true })
		if silence := c.after(20*time.Second, Unfinished).Islands[0].Silence; silence != 20*time.Second {
			t.Errorf("silence = %s, want 20s", silence)
		}
		c.with("b", func(p *pod) {
			if len(p.members) != 1 || p.members[0] != 1 {
				t.Errorf("members = %v, want only 1", p.members)
			}
		})
		c.after(35*time.Second, Finished)
	})
}

func TestRunWhoseIslandsAllFallSilentIsAbandoned(t *testing.T) {
	withCluster(t, 0, func(_ *testing.T, c *cluster) {
		c.scale("a")
		c.after(5*time.Second, Unfinished)
		c.with("a", func(p *pod) { p.frozen = true })
		c.after(timeLimit, Unfinished)
		c.after(overtime, Abandoned)
	})
}

func TestNewLeaderCollectsFromFinishedIslands(t *testing.T) {
	withCluster(t, timeLimit, func(t *testing.T, c *cluster) {
		c.with("a", func(p *pod) {
			*p = pod{assignment: &island.Assignment{Elapsed: timeLimit}, assignedAt: time.Now(), best: trips(2)}
		})
		c.scale("a", "restarted")
		if progress := c.Progress(); progress.Outcome == Finished && progress.Best == nil {
			t.Error("the run ended before its island was asked")
		}
		if c.after(time.Second, Finished).Best == nil {
			t.Error("the island's routes were not collected")
		}
		c.with("restarted", func(p *pod) {
			if p.assignment != nil {
				t.Error("an island was put to work after the limit")
			}
		})
	})
}

func TestFailureOfEveryIslandFailsTheRun(t *testing.T) {
	withCluster(t, 0, func(t *testing.T, c *cluster) {
		for i := range 2 {
			c.with(strconv.Itoa(i), func(p *pod) { p.failure = "broken" })
		}
		c.scale("0", "1")
		if got := c.after(2*time.Second, Failed).Failure; !strings.Contains(got, "broken") {
			t.Errorf("failure = %q", got)
		}
	})
}

func TestIslandsHearOfTheDeadlineAndGetNoWorkPastIt(t *testing.T) {
	withCluster(t, 0, func(t *testing.T, c *cluster) {
		c.SetDeadline(time.Now().Add(10 * time.Second))
		c.scale("early")
		c.after(4*time.Second, Unfinished)
		c.with("early", func(p *pod) {
			if p.timeLeft == nil || *p.timeLeft != 6*time.Second {
				t.Errorf("the island has %v left, want 6s", p.timeLeft)
			}
		})
		c.after(7*time.Second, Unfinished)
		c.scale("early", "late")
		c.after(2*time.Second, Unfinished)
		c.with("late", func(p *pod) {
			if p.assignment != nil {
				t.Error("an island was put to work past the deadline")
			}
		})
	})
}

func TestHighestBoundOutlivesItsPodAndEndsTheRunOnAnothersRoutes(t *testing.T) {
	withCluster(t, 0, func(t *testing.T, c *cluster) {
		c.with("a", func(p *pod) { p.best, p.bound = trips(1, 1), ring.Bound{Cost: 9.8} })
		c.with("lower", func(p *pod) { p.bound = ring.Bound{Cost: 7} })
		c.with("refuted", func(p *pod) { p.bound = ring.Bound{Cost: 21} })
		c.scale("a")
		c.after(3*time.Second, Unfinished)
		c.scale("lower", "refuted")
		if bound := c.after(3*time.Second, Unfinished).Bound; bound.Cost != 9.8 {
			t.Errorf("the bound is %v, want 9.8", bound)
		}
		c.with("refuted", func(p *pod) { p.best = trips(2) })
		c.after(2*time.Second, CloseEnough)
	})
}
