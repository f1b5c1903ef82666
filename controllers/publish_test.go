package controllers

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/operator/tracker"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/problem"
)

func TestWhatCountsAsAnImprovement(t *testing.T) {
	spec := day("day", 2).Spec
	spec.VehicleTypes[0].Cost = &v1alpha1.Cost{Fixed: 100}
	spec.Stops[1].SkipCost = new(150.0)
	compiled := must(plan.Compile(&spec))
	scored := func(trips ...[]problem.Visit) *solution.Scored {
		var s solution.Solution
		for _, visits := range trips {
			s.Routes = append(s.Routes, problem.Route{Visits: visits})
		}
		return &solution.Scored{Solution: s, Score: must(solution.Verify(compiled.Problem, s))}
	}
	first, second := []problem.Visit{{Stop: 0, Quantity: 6}}, []problem.Visit{{Stop: 1, Quantity: 6}}
	worstFirst := []*solution.Scored{
		scored(second),
		scored(first),
		scored(append(first, problem.Visit{Stop: 1, Quantity: 1}), []problem.Visit{{Stop: 1, Quantity: 5}}),
		scored(first, second),
	}
	for i, published := range worstFirst {
		p := &pass{status: v1alpha1.RoutingPlanStatus{Result: &v1alpha1.Result{}}, memo: &memo{progress: progress{run: &run{published: published}}}}
		for k, best := range worstFirst {
			if got := p.hasUnpublished(&observation{progress: tracker.Progress{Best: best}}); got != (k > i) {
				t.Errorf("routes %d replace routes %d: %t", k, i, got)
			}
		}
	}
}

func TestStatusWritesAreSpacedOut(t *testing.T) {
	now := time.Now()
	running := &v1alpha1.RoutingPlan{Status: v1alpha1.RoutingPlanStatus{Phase: v1alpha1.PhaseRunning}}
	for _, test := range []struct {
		name        string
		storedBytes int
		ending      *cause
		want        time.Duration
	}{
		{"small plan", 1000, nil, 2 * time.Second},
		{"large plan", 1 << 20, nil, 8 * time.Second},
		{"the end of a large plan", 1 << 20, &cause{}, 2 * time.Second},
	} {
		p := &pass{plan: running, now: now, memo: &memo{wroteAt: now, storedBytes: test.storedBytes}}
		if p.statusIsDue(&observation{ending: test.ending}) || p.again != test.want {
			t.Errorf("%s: the next write is in %s, want %s", test.name, p.again, test.want)
		}
	}
}

func TestHugeResultsKeepToTheRateButTheLastDoesNotWait(t *testing.T) {
	f := newFixture(t)
	f.create(day("day", 1))
	p := &pass{plan: f.get("day"), now: time.Now(), memo: &memo{progress: progress{run: &run{}}}}
	p.status.Run = "run"
	huge := &v1alpha1.Result{Routes: slices.Repeat([]v1alpha1.Route{{Depot: strings.Repeat("x", 1<<10)}}, 4<<10)}
	f.check((&reconciler{client: admin}).makeRoom(t.Context(), p, huge))

	seen := &observation{targets: []tracker.Target{{}}, progress: tracker.Progress{Best: &solution.Scored{}}}
	if p.now = p.now.Add(30 * time.Second); p.resultIsDue(seen) {
		t.Error("4 MiB are written again within 30 s")
	}
	if !p.resultIsDue(&observation{targets: seen.targets, progress: seen.progress, ending: &cause{}}) {
		t.Error("the last result waits")
	}
	if p.now = p.now.Add(15 * time.Second); !p.resultIsDue(seen) {
		t.Error("4 MiB are not written again after 45 s")
	}
}
