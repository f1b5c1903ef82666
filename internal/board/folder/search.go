package folder

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"sync/atomic"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/advice"
	"github.com/atoll-routing/atoll/internal/board"
	"github.com/atoll-routing/atoll/internal/load"
	"github.com/atoll-routing/atoll/internal/load/inputs"
	"github.com/atoll-routing/atoll/internal/operator/overflow"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/result"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver"
)

// showEvery is the least time between two sets of routes that a search shows.
const showEvery = time.Second

// search is one run. The store's mutex guards it.
type search struct {
	// abandon ends it without a result.
	abandon context.CancelFunc
	// interrupt has it look again at the day's islands.
	interrupt context.CancelFunc
}

// runOf names the run that a day calls for.
func runOf(day *board.Day) string {
	return board.Digest([]any{day.Plan.UID, day.Plan.Generation, day.DayState})
}

// previous returns the routes that the next run starts from, or nil.
func (e *entry) previous() *v1alpha1.Result {
	if e.routes == nil {
		return nil
	}
	for _, run := range []string{e.day.Plan.Status.Run, e.routes.Status.Run} {
		if given, err := overflow.Given(&e.day.Board, run); given != nil && err == nil {
			return given
		}
	}
	return e.routes.Status.Result
}

// islands returns 0 for a day that leaves them to autoscale.
func (s *Store) islands(day *board.Day) int {
	if day.Board.Islands == nil && day.Plan.Spec.Autoscale != nil {
		return 0
	}
	asked := *cmp.Or(day.Board.Islands, day.Plan.Spec.Islands, new(int32))
	return min(cmp.Or(int(asked), v1alpha1.DefaultIslands), s.MaxIslands)
}

// checkReferences refuses what names a file, or roads that the administrator has not given.
func (s *Store) checkReferences(spec *v1alpha1.RoutingPlanSpec) error {
	var faults plan.Faults
	for _, ref := range inputs.Refs(&spec.ProblemSpec) {
		faults = append(faults, plan.Fault{
			Path: "spec", Message: fmt.Sprintf("refers to %.253q in the ConfigMap %.253q, and the board reads no files; send it as a part of a form", ref.Key, ref.ConfigMap),
		})
	}
	if faults = append(faults, s.Servers.Lacking(&spec.ProblemSpec)...); len(faults) > 0 {
		return faults
	}
	return nil
}

// Compile implements board.Store.
func (s *Store) Compile(ctx context.Context, day *board.Day) (*plan.Plan, error) {
	in, err := s.compile(ctx, day)
	if err != nil {
		return nil, err
	}
	return in.Plan, nil
}

func (s *Store) compile(ctx context.Context, day *board.Day) (*load.Input, error) {
	draft := load.Draft{Document: &v1alpha1.RoutingPlan{TypeMeta: result.NewFile(day.Plan).TypeMeta, ObjectMeta: day.Plan.ObjectMeta, Spec: day.Laid()}}
	if err := cmp.Or(s.checkReferences(&draft.Document.Spec), draft.Fill(inputs.Files{})); err != nil {
		return nil, err
	}
	if err := s.Servers.Fetch(ctx, &draft); err != nil {
		return nil, err
	}
	return draft.Compile()
}

func (s *Store) abandon(e *entry) {
	if e.search != nil {
		e.search.abandon()
		e.search = nil
		delete(s.searches, e.day.Key.Name)
	}
}

func (s *Store) begin(e *entry, previous *v1alpha1.Result) {
	ctx, cancel := context.WithCancel(context.Background())
	day := e.day
	e.search = &search{abandon: cancel, interrupt: func() {}}
	e.setStatus(func(status *v1alpha1.RoutingPlanStatus) {
		*status = v1alpha1.RoutingPlanStatus{
			ObservedGeneration: day.Plan.Generation, Phase: v1alpha1.PhasePending, Run: runOf(day), Day: &day.DayState,
			StartTime: new(metav1.Now()), Revisions: status.Revisions,
		}
	})
	s.searching.Go(func() {
		defer cancel()
		solved, err := s.run(ctx, e, day, previous)
		s.update(ctx, e, func() { s.finish(e, solved, err) })
	})
}

func (e *entry) setStatus(change func(*v1alpha1.RoutingPlanStatus)) {
	e.day = new(*e.day)
	e.day.Plan = new(*e.day.Plan)
	change(&e.day.Plan.Status)
}

// update lets a search change its entry, unless it has been abandoned.
func (s *Store) update(ctx context.Context, e *entry, change func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if ctx.Err() == nil {
		change()
		s.show(e)
	}
}

// run searches in stretches, each from the best of the one before, since a search cannot gain islands.
func (s *Store) run(ctx context.Context, e *entry, day *board.Day, previous *v1alpha1.Result) (*v1alpha1.RoutingPlan, error) {
	in, err := s.compile(ctx, day)
	if err == nil {
		_, err = in.Plan.StartFromResult(cmp.Or(previous, &v1alpha1.Result{}))
	}
	if err != nil {
		return nil, err
	}
	f := &follower{in: in, run: runOf(day)}
	var stop atomic.Pointer[time.Time]
	stop.Store(new(day.Board.StopOf(f.run)))
	searching, end := context.WithCancel(ctx)
	defer end()
	options := solver.Options{Settings: in.Plan.Settings, Deadline: func() time.Time { return *stop.Load() }, OnProgress: func(state solver.Result) {
		s.mu.Lock()
		at := e.day.Board.StopOf(f.run)
		s.mu.Unlock()
		if stop.Store(&at); !at.IsZero() && time.Now().After(at) {
			end()
		}
		if routes, due := f.follow(state); due {
			s.update(ctx, e, func() { e.progress(state.Elapsed, routes) })
		}
	}}
	for {
		stretch, interrupt := context.WithCancel(searching)
		s.update(ctx, e, func() {
			e.search.interrupt, options.Islands = interrupt, cmp.Or(s.islands(e.day), min(in.Islands, s.MaxIslands))
			e.setStatus(func(status *v1alpha1.RoutingPlanStatus) {
				status.Phase, status.Islands = v1alpha1.PhaseRunning, int32(options.Islands)
			})
		})
		found, err := solver.Solve(stretch, in.Plan.Problem, options)
		interrupted := stretch.Err() != nil && searching.Err() == nil
		interrupt()
		switch {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case interrupted:
			if options.Elapsed = found.Elapsed; found.Best != nil {
				options.Start = &found.Best.Solution
			}
		case err != nil:
			return nil, err
		default:
			s.update(ctx, e, func() { e.progress(found.Elapsed, nil) })
			solved, err := f.solved(found)
			if err == nil {
				advice.AddRemedies(ctx, in.Plan, solved.Status.Result)
			}
			return solved, err
		}
	}
}

func (e *entry) progress(elapsed time.Duration, routes *v1alpha1.RoutingPlan) {
	e.setStatus(func(status *v1alpha1.RoutingPlanStatus) {
		if status.SearchTime.Duration = elapsed.Round(time.Millisecond); routes != nil {
			status.Result, e.routes = routes.Status.Result, routes
		}
	})
}

// follower turns a search's progress into routes, in a small share of the search's time.
type follower struct {
	in      *load.Input
	run     string
	history []v1alpha1.CostPoint
	shown   *solution.Scored
	next    time.Time
}

// follow returns nil for routes that are no better than the last.
func (f *follower) follow(state solver.Result) (routes *v1alpha1.RoutingPlan, due bool) {
	if state.Best != nil {
		f.history = f.in.Plan.Record(f.history, state.Elapsed, state.Best.Score)
	}
	began := time.Now()
	if began.Before(f.next) {
		return nil, false
	}
	if state.Best != nil && (f.shown == nil || state.Best.Beats(*f.shown)) {
		// What goes wrong here does so again at the end, where it is reported.
		if routes, _ = f.solved(state); routes != nil {
			f.shown, routes.Status.Phase = state.Best, v1alpha1.PhaseRunning
		}
	}
	const timesLonger = 10
	f.next = time.Now().Add(max(showEvery, timesLonger*time.Since(began)))
	return routes, true
}

func (f *follower) solved(state solver.Result) (*v1alpha1.RoutingPlan, error) {
	found, err := f.in.Plan.Result(state.Best.Solution, state.Baseline)
	if err != nil {
		return nil, err
	}
	plan.SetBound(found, state.Bound, state.Best.Score)
	found.History = f.in.Plan.Record(f.history, state.Elapsed, state.Best.Score)
	file := result.Solved(f.in.Document, found)
	file.Status.Run = f.run
	return &v1alpha1.RoutingPlan{TypeMeta: file.TypeMeta, ObjectMeta: file.Metadata, Spec: file.Spec, Status: file.Status}, nil
}

// finish stores the end of a run: first its revision, and then the status that names it.
func (s *Store) finish(e *entry, solved *v1alpha1.RoutingPlan, err error) {
	name, now := e.day.Key.Name, metav1.Now().Rfc3339Copy()
	e.search = nil
	e.setStatus(func(status *v1alpha1.RoutingPlanStatus) {
		number := int32(len(status.Revisions) + 1)
		if status.Islands, status.CompletionTime = 0, &now; err == nil {
			err = writeJSON(s.revisionPath(name, number), solved)
		}
		if err != nil {
			reason := v1alpha1.ReasonSearchFailed
			if _, invalid := errors.AsType[plan.Faults](err); invalid {
				reason = v1alpha1.ReasonInvalidPlan
			}
			status.Phase, status.Result = v1alpha1.PhaseFailed, nil
			status.Conditions = []metav1.Condition{{Type: v1alpha1.ConditionReady, Status: metav1.ConditionFalse, Reason: reason, Message: err.Error(), LastTransitionTime: now}}
			return
		}
		found := solved.Status.Result
		e.routes, status.Phase, status.Result, status.Revision = solved, solved.Status.Phase, found, number
		status.Revisions = append(slices.Clip(status.Revisions), v1alpha1.Revision{
			Number: number, Run: status.Run, CompletionTime: now, Date: solved.Spec.Date, Now: found.Now,
			Cost: found.Cost, Trips: found.Trips, UnservedQuantity: found.UnservedQuantity, ConfigMaps: []string{},
		})
	})
	s.writeShown(e)
	if err := writeJSON(s.path(name, statusFile), asListed(e.day).Plan); err != nil {
		s.Log.Error("The end of a search cannot be stored, so the next start repeats it", "plan", name, "error", err)
		return
	}
	_ = os.Remove(s.path(name, startFile)) // One that stays only has the next start read the day.
}
