package controllers

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/operator/tracker"
)

const (
	// collectTime bounds how long a pause or an end waits for routes that are still to come.
	collectTime     = time.Minute
	collectInterval = 500 * time.Millisecond
)

// deadline is the plan's, or the board's for this very run if that is sooner, or else zero.
func (p *pass) deadline() time.Time {
	own, stop := p.ownDeadline(), p.board.StopOf(p.status.Run)
	if p.status.StartTime != nil && stop.After(p.status.StartTime.Time) && (own.IsZero() || stop.Before(own)) {
		return stop
	}
	return own
}

// ownDeadline is zero for a plan that has none. The CRD admits no other text than these two kinds.
func (p *pass) ownDeadline() time.Time {
	if length, err := time.ParseDuration(p.plan.Spec.Deadline); err == nil && p.status.StartTime != nil {
		return p.status.StartTime.Add(length)
	}
	moment, _ := time.Parse(time.RFC3339, p.plan.Spec.Deadline)
	return moment
}

func hasPassed(deadline, now time.Time) bool { return !deadline.IsZero() && !now.Before(deadline) }

// decideEnd sets the observation's ending, unless routes are still to come.
func (r *reconciler) decideEnd(p *pass, seen *observation) {
	m := p.memo
	ending := seen.end(m.outline == nil || m.outline.needsIslands, r.config.MaxRestarts, p.now)
	if ending == nil && seen.wanted > 0 {
		m.stoppingSince = time.Time{}
		return
	}
	m.stoppingSince = cmp.Or(m.stoppingSince, p.now)
	if seen.collecting = p.awaitsRoutes(seen, ending); !seen.collecting {
		seen.ending = ending
	}
}

func (p *pass) awaitsRoutes(seen *observation, ending *cause) bool {
	m := p.memo
	patient, underWay := p.now.Sub(m.stoppingSince) < collectTime, m.work != nil && m.setback == nil
	switch {
	case m.run != nil:
		// A pause needs no wait: an island that is told to stop stays for one more poll.
		return ending != nil && patient && seen.progress.Outcome == tracker.Unfinished &&
			slices.ContainsFunc(seen.progress.Islands, func(heard tracker.Island) bool { return heard.Unheard })
	case !underWay:
		return false
	case seen.hasIslands():
		return patient
	default:
		// A run that began past its deadline is an edit of a finished day, which must keep its routes.
		return ending != nil && (!seen.deadline.After(p.status.StartTime.Time) || patient && m.work.demand.servers == "")
	}
}

// end says why the run is over, or returns nil if it is not.
func (o *observation) end(needsIslands bool, maxRestarts int32, now time.Time) *cause {
	searched := searchTime(o.progress.Elapsed)
	switch outcome := o.progress.Outcome; {
	case !needsIslands && o.wanted > 0:
		return &cause{v1alpha1.ReasonSolved, "The baseline is the answer, so no island was needed."}
	case outcome == tracker.CloseEnough:
		return &cause{v1alpha1.ReasonCloseEnough, fmt.Sprintf("The search ended after %s, with routes proven within search.gapPercent of the cheapest.", searched)}
	case outcome == tracker.Finished && !o.progress.Expired:
		return &cause{v1alpha1.ReasonSolved, fmt.Sprintf("The search ended after %s.", searched)}
	case outcome == tracker.Failed:
		return &cause{v1alpha1.ReasonSearchFailed, fmt.Sprintf("The search failed: %q.", o.progress.Failure)}
	case outcome == tracker.Abandoned && o.wanted > 0:
		return o.cutShort(v1alpha1.ReasonIslandUnreachable, fmt.Sprintf("The islands were lost after %s of search.", searched))
	case hasPassed(o.deadline, now) && searched == 0:
		return o.cutShort(v1alpha1.ReasonDeadlineExceeded, "The deadline has passed, so no search ran; a later one starts it.")
	case hasPassed(o.deadline, now), outcome == tracker.Finished:
		return o.cutShort(v1alpha1.ReasonDeadlineExceeded, fmt.Sprintf("The deadline ended the run after %s of search.", searched))
	case maxRestarts > 0 && o.wanted > 0:
		return o.tooManyRestarts(maxRestarts)
	default:
		return nil
	}
}

func (o *observation) tooManyRestarts(limit int32) *cause {
	for i := range o.pods {
		status := islandStatus(&o.pods[i])
		if status.RestartCount <= limit {
			continue
		}
		message := fmt.Sprintf("Pod %s has restarted %d times, over the limit of %d, after %s of search.",
			o.pods[i].Name, status.RestartCount, limit, searchTime(o.progress.Elapsed))
		if exit := cmp.Or(status.State.Terminated, status.LastTerminationState.Terminated); exit != nil {
			message += fmt.Sprintf(" It last ended as %s with code %d. %s", exit.Reason, exit.ExitCode, exit.Message)
		}
		return &cause{v1alpha1.ReasonTooManyRestarts, message}
	}
	return nil
}

// cutShort keeps what was wrong with the islands, which a finished plan shows nowhere else.
func (o *observation) cutShort(reason, message string) *cause {
	if trouble := o.trouble(); trouble != nil && o.wanted > 0 {
		message += " " + trouble.message
	}
	return &cause{reason, message}
}

// verdict gives the final phase of a run that ended with this result, which may be nil.
func verdict(ending cause, result *v1alpha1.Result) (v1alpha1.Phase, cause) {
	switch {
	case ending.reason == v1alpha1.ReasonSearchFailed:
		return v1alpha1.PhaseFailed, ending
	case result == nil:
		if ending.reason == v1alpha1.ReasonSolved {
			ending.reason = v1alpha1.ReasonNoRoutes
		}
		return v1alpha1.PhaseFailed, cause{ending.reason, "The run has no feasible routes to publish. " + ending.message}
	case !result.IsComplete():
		return v1alpha1.PhaseIncomplete, cause{
			v1alpha1.ReasonUnservedDemand,
			"Some demand is not delivered; status.result.unserved says why. " + ending.message,
		}
	case result.SkippedQuantity > 0:
		ending.message += " Some optional stops are skipped; status.result.unserved says why."
		return v1alpha1.PhaseSucceeded, ending
	default:
		return v1alpha1.PhaseSucceeded, ending
	}
}

func searchTime(elapsed time.Duration) time.Duration { return elapsed.Truncate(100 * time.Millisecond) }
