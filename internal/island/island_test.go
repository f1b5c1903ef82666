package island

import (
	"log/slog"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

// awaitLink polls with the ring's members, as the operator does.
func awaitLink(from, to testIsland, fromOrdinal, toOrdinal int, members ...int) {
	from.t.Helper()
	from.await("a delivery to "+dnsName(toOrdinal), func(Report) bool {
		return from.poll(Poll{Members: members}).SentTo == dnsName(toOrdinal) &&
			to.poll(Poll{Members: members}).ReceivedFrom == PodName(testRingName, fromOrdinal)
	})
}

func TestRingPassesOverADeadIsland(t *testing.T) {
	r := newTestRing(t)
	islands := []testIsland{r.start(0, 1), r.start(1, 1), r.start(2, 1)}
	for _, island := range islands {
		island.assign(testDay(8), Assignment{Settings: endless})
	}
	for i, island := range islands {
		awaitLink(island, islands[(i+1)%3], i, (i+1)%3, 0, 1, 2)
	}
	islands[1].stop()
	awaitLink(islands[0], islands[2], 0, 2, 0, 1, 2)
}

func TestLeaverHandsItsBestOver(t *testing.T) {
	r, day := newTestRing(t), testDay(30)
	heir, leaver := r.start(0, 1), r.start(1, 1)
	heir.assign(day, Assignment{Settings: baselineOnly})
	baseline := *heir.await("the baseline", isDone).Score
	silent := endless
	silent.Migration.Interval = 1 << 60
	leaver.assign(day, Assignment{Settings: silent})
	best := *leaver.await("an improvement", func(r Report) bool { return r.Score != nil && r.Score.Better(baseline) }).Score

	leaver.poll(Poll{Members: []int{0, 1}})
	leaver.stop()
	if got := *heir.poll(Poll{}).Score; best.Better(got) {
		t.Errorf("the heir holds %v, want the leaver's %v or better", got, best)
	}
}

func TestIslandGoesOnFromTheSavedBestAndClock(t *testing.T) {
	r, day := newTestRing(t), testDay(30)
	first := r.start(0, 2)
	first.assign(day, Assignment{Settings: endless})
	baseline := *first.await("routes", func(r Report) bool { return r.Score != nil }).Score
	saved := first.await("some search", func(r Report) bool { return r.Generations > 10 && !baseline.Better(*r.Score) })
	if saved.Cores != 2 {
		t.Errorf("cores = %d, want 2", saved.Cores)
	}

	second := newTestRing(t).start(0, 1)
	second.assign(day, Assignment{Settings: endless, Start: saved.Best, Elapsed: time.Hour})
	report := second.await("the end", isDone)
	if saved.Score.Better(*report.Score) || report.Generations != 0 || report.Elapsed < time.Hour {
		t.Errorf("got %+v with score %v, want the saved %v and no more search", report, *report.Score, *saved.Score)
	}
}

func TestRoutesAreReportedOnlyIfTheyAreNews(t *testing.T) {
	island, day := newTestRing(t).start(0, 1), testDay(8)
	if state := island.poll(Poll{}).State; state != Waiting {
		t.Errorf("state before the assignment = %s, want Waiting", state)
	}
	island.assign(day, Assignment{Settings: baselineOnly})
	report := island.await("the end", isDone)
	if score, err := solution.Verify(day, *report.Best); err != nil || score != *report.Score {
		t.Errorf("the routes verify as %v, %v; want %v", score, err, *report.Score)
	}
	known := StandingOf(solution.Scored{Solution: *report.Best, Score: *report.Score})
	if island.poll(Poll{Known: known}).Best != nil {
		t.Error("the island sent routes that are no better than the operator's")
	}
	for name, worsen := range map[string]func(*Standing){
		"one more visit": func(s *Standing) { s.Visits++ },
		"a penalty":      func(s *Standing) { s.Cost, s.Penalty = s.Cost-1, 2 },
		"a shortage at every priority": func(s *Standing) {
			for priority := problem.MaxPriority; priority >= -problem.MaxPriority; priority-- {
				s.Shortage = s.Shortage.Then(priority, problem.MaxQuantity)
			}
		},
	} {
		worse := *known
		worsen(&worse)
		if island.poll(Poll{Known: &worse, Members: slices.Repeat([]int{255}, 256)}).Best == nil {
			t.Errorf("the island kept its routes from an operator whose best has %s", name)
		}
	}
}

func TestFewerVisitsReplaceAnIslandsBest(t *testing.T) {
	var s state
	for i, step := range []struct {
		visits int
		want   bool
	}{{3, true}, {2, true}, {2, false}, {3, false}} {
		if got := s.keepIfBest(solution.Scored{Solution: tripPerStop(testDay(step.visits))}); got != step.want {
			t.Errorf("step %d, with %d visits at the same score: kept = %t", i, step.visits, got)
		}
	}
}

func TestFailedSearchIsReported(t *testing.T) {
	island := newTestRing(t).start(0, 1)
	settings := endless
	settings.Algorithm = "guesswork"
	island.assign(testDay(3), Assignment{Settings: settings})
	if got, want := island.await("the end", isDone).Failure, `unknown algorithm "guesswork"`; got != want {
		t.Errorf("failure = %q, want %q", got, want)
	}
}

func TestPeersFollowTheOperatorThenDNS(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		dns := &testRing{addresses: map[string]string{dnsName(0): "", dnsName(2): "", dnsName(10): "", "stranger-3.x": ""}}
		p := &peers{ring: testRingName, self: 2, resolver: dns, log: slog.New(slog.DiscardHandler)}
		check := func(when string, want ...int) {
			t.Helper()
			if diff := cmp.Diff(want, p.successors(t.Context())); diff != "" {
				t.Errorf("successors %s (-want +got):\n%s", when, diff)
			}
			if got := (&link{peers: p}).Processes(); got != len(want)+1 {
				t.Errorf("the ring has %d pods %s, want %d", got, when, len(want)+1)
			}
		}
		p.hint([]int{0})
		check("before the pod is ready", 0)
		p.hint([]int{3, 1, 2, 0})
		check("while the operator polls", 3, 0, 1)
		time.Sleep(hintLifetime)
		check("once it has stopped", 10, 0)
		dns.dnsIsDown = true
		time.Sleep(lookupInterval)
		check("while DNS fails", 10, 0)
	})
}

func TestNoBatchDisplacesARecord(t *testing.T) {
	l := newLink(nil, nil, nil, false)
	record, later := tripPerStop(testDay(1)), tripPerStop(testDay(2))
	l.arrive([]solution.Solution{tripPerStop(testDay(3))}, &record)
	l.arrive([]solution.Solution{later}, nil)
	if diff := cmp.Diff([]solution.Solution{record, later}, l.Receive()); diff != "" {
		t.Errorf("received (-want +got):\n%s", diff)
	}
}

func TestSendNeverBlocks(t *testing.T) {
	l := newLink(nil, nil, nil, false)
	for stops := range 3 {
		l.Send([]solution.Solution{tripPerStop(testDay(stops))})
	}
	if got := len((<-l.outbox)[0].Routes); got != 2 {
		t.Errorf("the outbox holds the batch with %d routes, want the newest, with 2", got)
	}
}

func TestOrdinal(t *testing.T) {
	if ordinal, ok := Ordinal("a-1", "a-1-12"); !ok || ordinal != 12 {
		t.Errorf("Ordinal = %d, %t; want 12", ordinal, ok)
	}
	notPods := []string{"12", "a-1", "a-1--1", "a-1-01", "a-1-+1", "b-1-2"}
	if i := slices.IndexFunc(notPods, func(pod string) bool { _, ok := Ordinal("a-1", pod); return ok }); i >= 0 {
		t.Errorf("%q passes for a pod of a-1", notPods[i])
	}
}

func TestIslandStopsAtTheDeadlineWithNoOperator(t *testing.T) {
	island := newTestRing(t).start(0, 1)
	island.poll(Poll{TimeLeft: new(time.Millisecond)})
	// The deadline is taken away again before the search begins.
	island.poll(Poll{})
	island.assign(testDay(30), Assignment{Settings: endless})
	island.await("some search", func(r Report) bool { return r.Generations > 10 && r.State == Searching })

	island.poll(Poll{TimeLeft: new(10 * time.Millisecond)})
	for start := time.Now(); island.island.state.isSearching() && time.Since(start) < time.Minute; {
		time.Sleep(10 * time.Millisecond)
	}
	if report := island.poll(Poll{}); report.State != Done || !report.Expired || report.Failure != "" || report.Best == nil {
		t.Errorf("got %+v, want an island that has expired and holds its routes", report)
	}
}

func TestIslandReportsItsBoundAndTheEndOfItsFirstAnnealings(t *testing.T) {
	island, settings := newTestRing(t).start(0, 1), endless
	settings.Limits.Iterations = 30
	island.assign(testDay(20), Assignment{Settings: settings})
	if report := island.await("the end", isDone); report.SettledAt == 0 || report.SettledAt > report.Elapsed {
		t.Errorf("it settled after %s of %s", report.SettledAt, report.Elapsed)
	}
	island = newTestRing(t).start(0, 1)
	island.assign(testDay(20), Assignment{Settings: endless})
	report := island.await("a bound", func(r Report) bool { return r.Bound.Cost > 0 && r.Generations > 0 })
	if report.Bound.Cost > report.Score.Cost || report.SettledAt != 0 {
		t.Errorf("at the start of an hour, the cost %v has the bound %v, and it settled after %s", report.Score.Cost, report.Bound, report.SettledAt)
	}
}
