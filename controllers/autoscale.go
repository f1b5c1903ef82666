package controllers

import (
	"slices"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/autoscale"
	"github.com/atoll-routing/atoll/internal/island"
	"github.com/atoll-routing/atoll/internal/operator/tracker"
)

// autoscale chooses the islands of a plan that leaves them to the operator. The status holds the
// choice, so a new leader goes on from it.
func (r *reconciler) autoscale(p *pass, seen *observation) {
	asked, outline, last := p.plan.Spec.Autoscale, p.memo.outline, p.status.Autoscale
	if asked == nil {
		p.status.Autoscale = nil
		return
	}
	if seen.asked == 0 || outline == nil || !outline.needsIslands || seen.size == nil {
		return
	}
	var next v1alpha1.AutoscaleStatus
	switch limits := asked.Range(r.config.MaxIslands); {
	case last == nil || last.IslandRange != limits:
		next = autoscale.Start(limits, outline.size, int(seen.size.cores))
		next.SearchTime.Duration = searchTime(seen.progress.Elapsed)
	case p.mayResize(seen):
		next = autoscale.Next(*last, p.searchSoFar(seen))
	default:
		return
	}
	if last == nil || next != *last {
		p.status.Autoscale, p.writeAtOnce = &next, true
		r.countIslands(p, seen)
	}
}

// mayResize is false under Kueue, where every pod would have to queue again.
func (p *pass) mayResize(seen *observation) bool {
	return seen.set != nil && seen.set.Labels[queueLabel] == "" && seen.working() > 0 &&
		seen.progress.Outcome == tracker.Unfinished && seen.progress.Best != nil && p.status.Result != nil
}

func (p *pass) searchSoFar(seen *observation) autoscale.Run {
	compiled, progress := p.memo.run.compiled, seen.progress
	limits := compiled.Settings.Limits
	run := autoscale.Run{
		Elapsed: searchTime(progress.Elapsed), Length: limits.Time, GapPercent: p.status.Result.GapPercent,
		// A large result is published only now and then.
		History: compiled.Record(p.status.Result.History, progress.Elapsed, progress.Best.Score),
		// A newcomer would count its generations from 0, and so keep the run waiting.
		MayGrow: limits.Iterations == 0 && seen.working() == seen.asked,
	}
	if !seen.deadline.IsZero() {
		run.Length = min(run.Length, run.Elapsed+seen.deadline.Sub(p.now))
	}
	// The first island is the last to be removed, so it has searched the longest.
	if first := slices.IndexFunc(progress.Islands, func(heard tracker.Island) bool { return heard.State == island.Searching }); first >= 0 {
		run.SettledAt = progress.Islands[first].SettledAt
	}
	return run
}
