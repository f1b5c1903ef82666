package tracker

import (
	"context"
	"fmt"
	"runtime"
	"time"

	"github.com/atoll-routing/atoll/internal/island"
	"github.com/atoll-routing/atoll/internal/solution"
)

const (
	pollInterval  = time.Second
	pollTimeout   = 5 * time.Second
	assignTimeout = 30 * time.Second
	// dnsDelay is left for a new pod's record to appear before its peers hear of it. A look-up
	// that comes too early is cached as a miss.
	dnsDelay = 2 * time.Second
)

// watch is what is known of one pod. The tracker's mutex guards it.
type watch struct {
	target Target
	since  time.Time
	stop   context.CancelFunc

	// report is the last one that arrived, at reportedAt; both are zero until then.
	report     island.Report
	reportedAt time.Time
	// err is that of the last call.
	err error
}

func (w *watch) answers() bool { return w.err == nil && !w.reportedAt.IsZero() }

func (w *watch) is(state island.State) bool { return w.answers() && w.report.State == state }

// clock estimates the elapsed time of an island that was searching when it last reported.
func (w *watch) clock() time.Duration { return w.report.Elapsed + time.Since(w.reportedAt) }

func (t *Tracker) keepPolling(ctx context.Context, w *watch, address string) {
	for {
		err := t.poll(ctx, w, address)
		if err == nil {
			err = t.assign(ctx, w, address)
		}
		if ctx.Err() != nil {
			return
		}
		t.noteOutcome(w, err)
		select {
		case <-ctx.Done():
			return
		case <-time.After(pollInterval):
		}
	}
}

func (t *Tracker) poll(ctx context.Context, w *watch, address string) error {
	ctx, cancel := context.WithTimeout(ctx, pollTimeout)
	defer cancel()
	report, err := t.config.Client.Poll(ctx, address, t.question())
	if err != nil {
		return err
	}
	var offered *solution.Scored
	if report.Best != nil {
		judged, err := solution.Judge(t.config.Problem, *report.Best)
		if err != nil {
			return fmt.Errorf("it reports infeasible routes: %w", err)
		}
		offered, report.Best = &judged, nil
	}
	t.record(w, report, offered)
	return nil
}

func (t *Tracker) question() island.Poll {
	t.mu.Lock()
	defer t.mu.Unlock()
	var poll island.Poll
	if !t.deadline.IsZero() {
		poll.TimeLeft = new(time.Until(t.deadline))
	}
	if t.best != nil {
		poll.Known = island.StandingOf(*t.best)
	}
	for ordinal, w := range t.watches {
		if (w.is(island.Searching) || w.is(island.Done)) && !w.target.Terminating && time.Since(w.since) >= dnsDelay {
			poll.Members = append(poll.Members, ordinal)
		}
	}
	return poll
}

func (t *Tracker) record(w *watch, report island.Report, offered *solution.Scored) {
	t.mu.Lock()
	defer t.mu.Unlock()
	w.report, w.reportedAt = report, time.Now()
	t.elapsed = max(t.elapsed, report.Elapsed)
	if offered != nil && (t.best == nil || offered.Beats(*t.best)) {
		t.best = offered
	}
	if report.Bound.Cost > t.bound.Cost && !t.isRefuted(report.Bound) {
		t.bound = report.Bound
	}
	switch {
	case report.State != island.Done:
	case report.Failure != "":
		t.failure = report.Failure
	default:
		t.solved, t.expired = true, t.expired || report.Expired
	}
}

func (t *Tracker) noteOutcome(w *watch, err error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if err != nil && w.err == nil {
		t.config.Log.V(1).Info("Cannot reach an island", "ordinal", w.target.Ordinal, "error", err.Error())
	}
	w.err = err
}

// assign puts a waiting island to work, from the run's best and on the run's clock.
func (t *Tracker) assign(ctx context.Context, w *watch, address string) error {
	assignment, due := t.assignment(w)
	if !due {
		return nil
	}
	encoded, err := t.encodedProblem()
	if err != nil {
		return err
	}
	defer runtime.KeepAlive(encoded)
	ctx, cancel := context.WithTimeout(ctx, assignTimeout)
	defer cancel()
	if err := t.config.Client.Assign(ctx, address, *encoded, assignment); err != nil {
		return err
	}
	t.record(w, island.Report{State: island.Searching, Elapsed: assignment.Elapsed}, nil)
	return nil
}

func (t *Tracker) assignment(w *watch) (assignment island.Assignment, due bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if w.report.State != island.Waiting || w.target.Terminating || t.limitReached() || !t.deadline.IsZero() && time.Now().After(t.deadline) {
		return assignment, false
	}
	assignment = island.Assignment{Settings: t.config.Settings, Elapsed: t.elapsed}
	if t.best != nil {
		assignment.Start = &t.best.Solution
	}
	for _, other := range t.watches {
		if other.is(island.Searching) {
			assignment.Elapsed = max(assignment.Elapsed, other.clock())
		}
	}
	return assignment, true
}
