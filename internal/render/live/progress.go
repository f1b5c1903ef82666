// Package live shows a search while it runs, in this process or on a cluster.
package live

import (
	"fmt"
	"io"
	"os"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/internal/render/text"
	"github.com/atoll-routing/atoll/solver"
	"github.com/atoll-routing/atoll/solver/ring"
)

const (
	progressSteps = 1000
	barWidth      = 20
	// barMargin is what the bar, its ends and its percentage take of a line.
	barMargin = barWidth + 12
)

// progress draws the state of a search on one line of a terminal. A failure to draw is ignored.
type progress struct {
	bar      *progressbar.ProgressBar
	plan     *plan.Plan
	terminal int
}

// Progress draws a bar on w, if that is a terminal, for a search of the plan. Show is the search's
// OnProgress, and may be nil; erase takes the bar away.
func Progress(w io.Writer, p *plan.Plan) (show func(solver.Result), erase func()) {
	file, ok := w.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) || os.Getenv("TERM") == "dumb" {
		return nil, func() {}
	}
	line := &progress{plan: p, terminal: int(file.Fd()), bar: progressbar.NewOptions(progressSteps,
		progressbar.OptionSetWriter(w),
		progressbar.OptionSetWidth(barWidth),
		progressbar.OptionSetPredictTime(false),
		progressbar.OptionSetElapsedTime(false),
		progressbar.OptionShowDescriptionAtLineEnd(),
	)}
	return line.show, func() { _ = line.bar.Clear() }
}

func (p *progress) show(state solver.Result) {
	text := describeProgress(state, p.plan)
	// A line that wraps could not be drawn over.
	if columns, _, err := term.GetSize(p.terminal); err == nil && columns > 0 {
		text = text[:min(len(text), max(0, columns-barMargin))]
	}
	p.bar.Describe(text)
	// A full bar stops drawing, and the search may run a moment longer.
	_ = p.bar.Set(min(progressSteps-1, int(shareDone(state, p.plan.Settings.Limits)*progressSteps)))
}

// shareDone follows whichever limit is nearest.
func shareDone(state solver.Result, limits ring.Limits) float64 {
	share := state.Elapsed.Seconds() / limits.Time.Seconds()
	if limits.Iterations > 0 && len(state.Islands) > 0 {
		share = max(share, float64(state.Islands[0].Generations)/float64(limits.Iterations))
	}
	return min(share, 1)
}

func describeProgress(state solver.Result, p *plan.Plan) string {
	line := fmt.Sprintf("%.0fs  ", state.Elapsed.Seconds())
	if state.Best == nil {
		return line + "no feasible routes yet"
	}
	score := state.Best.Score
	line += fmt.Sprintf("cost %.2f  ", score.Cost)
	if score.Penalty > 0 {
		line += fmt.Sprintf("penalty %.2f  ", score.Penalty)
	}
	if saving := plan.Saving(score, state.Baseline); saving != nil && state.Baseline.Cost > 0 {
		line += fmt.Sprintf("saving %.2f%%  ", *saving)
	}
	if gap, isKnown := state.Bound.GapPercent(score.Cost+score.Penalty, score.Unserved); isKnown {
		line += fmt.Sprintf("gap %.2f%%  ", gap)
	}
	line += text.Count(len(state.Best.Routes), "trip")
	if score.Unserved > 0 {
		line += fmt.Sprintf("  %g unserved", p.Quantity(score.Unserved))
	}
	return line
}
