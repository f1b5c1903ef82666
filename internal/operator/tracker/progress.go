package tracker

import (
	"maps"
	"slices"
	"time"

	"github.com/atoll-routing/atoll/internal/island"
	"github.com/atoll-routing/atoll/internal/solution"
	"github.com/atoll-routing/atoll/solver/ring"
)

// overtime is how long past the time limit a run waits for an island that is late or silent.
const overtime = 30 * time.Second

// Outcome says whether and how a search has ended.
type Outcome int

// The outcomes of a search.
const (
	// Unfinished is searching, or waiting for islands.
	Unfinished Outcome = iota
	// Finished has reached one of its limits.
	Finished
	// CloseEnough has routes that are proven within the limit on the gap.
	CloseEnough
	// Abandoned lost its islands, and has waited until they would all have finished.
	Abandoned
	// Failed broke off with an error on every island that ended.
	Failed
)

// Progress is a run at one moment.
type Progress struct {
	Outcome Outcome
	// Failure is the error of a search that Failed.
	Failure string
	// Expired is set if a search that has Finished was ended by the deadline.
	Expired bool
	// Best has passed the verifier. It is nil until there are routes, and never gets worse.
	Best *solution.Scored
	// Bound is the highest that any island has proven.
	Bound   ring.Bound
	Elapsed time.Duration
	// Islands are in ring order.
	Islands []Island
}

// Island is the last that was heard from a pod.
type Island struct {
	Ordinal int
	// Report has no State until the pod first answers.
	island.Report
	// Err is set if the last call failed; Silence is then the time since one succeeded.
	Err     error
	Silence time.Duration
	// Unheard is set if the pod may well have news: it has not answered lately, nor failed for long.
	Unheard bool
}

// Progress returns where the run stands.
func (t *Tracker) Progress() Progress {
	t.mu.Lock()
	defer t.mu.Unlock()
	progress := Progress{Outcome: t.outcome(), Failure: t.failure, Expired: t.expired, Best: t.best, Bound: t.bound, Elapsed: t.elapsed}
	for _, ordinal := range slices.Sorted(maps.Keys(t.watches)) {
		w := t.watches[ordinal]
		heard := Island{Ordinal: ordinal, Report: w.report, Err: w.err}
		if w.err != nil {
			heard.Silence = min(time.Since(w.since), time.Since(w.reportedAt))
		}
		heard.Unheard = time.Since(w.reportedAt) > 3*pollInterval && (w.err == nil || heard.Silence < 2*pollTimeout)
		progress.Islands = append(progress.Islands, heard)
	}
	return progress
}

// outcome waits for every island that may still improve on the best, and for no other.
func (t *Tracker) outcome() Outcome {
	if t.isCloseEnough() {
		return CloseEnough
	}
	lost := false
	for _, w := range t.watches {
		switch {
		case w.err == nil && w.reportedAt.IsZero():
			return Unfinished
		case w.is(island.Waiting) && !w.target.Terminating && !t.limitReached():
			return Unfinished
		case w.report.State != island.Searching:
		case t.isOverdue(w):
			lost = true
		case w.answers():
			return Unfinished
		}
	}
	switch {
	case t.failure != "" && !t.solved:
		return Failed
	case t.limitReached():
		return Finished
	case lost:
		return Abandoned
	default:
		return Unfinished
	}
}

// limitReached is when no further island is put to work.
func (t *Tracker) limitReached() bool {
	limit := t.config.Settings.Limits.Time
	return t.solved || t.failure != "" || t.isCloseEnough() || (limit > 0 && t.elapsed >= limit)
}

// isCloseEnough is for the operator to say: the island that has the bound may not have the best routes.
func (t *Tracker) isCloseEnough() bool {
	return t.best != nil && t.config.Settings.Limits.IsCloseEnough(t.bound, t.best.Score.Cost+t.best.Score.Penalty, t.best.Score.Unserved)
}

// isRefuted reports whether the best routes cost less than a bound allows. The proof itself cannot be verified.
func (t *Tracker) isRefuted(bound ring.Bound) bool {
	return t.best != nil && t.best.Score.Unserved <= bound.Unserved && t.best.Score.Cost+t.best.Score.Penalty < bound.Cost
}

func (t *Tracker) isOverdue(w *watch) bool {
	limit := t.config.Settings.Limits.Time
	return limit > 0 && w.clock()-overtime > limit
}
