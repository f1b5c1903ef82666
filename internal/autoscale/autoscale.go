// Package autoscale chooses how many islands a run is worth. It keeps no state and does no I/O.
package autoscale

import (
	"fmt"
	"time"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/solver"
	"github.com/atoll-routing/atoll/solver/problem"
)

const (
	// A run starts with one search for each ordersPerSearch, or at most mostTiedSearches if islands cannot divide the plan.
	ordersPerSearch, mostTiedSearches = 100, 4
	// Gains are judged over a window, which is one of windowsPerRun and at least shortestWindow.
	windowsPerRun, shortestWindow = 10, 5 * time.Second
	// The islands double if one window gains goodGain of the cost, and halve if two gain under poorGain. A search
	// gains in steps, so one window without any says little.
	goodGain, poorGain = 1e-3, 1e-4
	// shortestStay is the least that must be left of a run for a new pod to start and be of use.
	shortestStay = 15 * time.Second
)

// Size is what the first choice knows of a plan.
type Size struct {
	Orders int
	// Tied is set if a rule ties each trip to all the others.
	Tied bool
}

// SizeOf counts only the stops that have something to plan.
func SizeOf(p *problem.Problem) Size {
	size := Size{Tied: !solver.IsSeparable(p)}
	for i := range p.Stops {
		if p.Stops[i].Ordered() > 0 {
			size.Orders++
		}
	}
	return size
}

// Start chooses the islands of a run from the plan's size, given the cores of each.
func Start(limits v1alpha1.IslandRange, size Size, cores int) v1alpha1.AutoscaleStatus {
	searches, because := (size.Orders+ordersPerSearch-1)/ordersPerSearch, ""
	if size.Tied && searches > mostTiedSearches {
		searches, because = mostTiedSearches, ", which locks, holds or a change cost keep in one piece"
	}
	islands := min(max(int32((searches+cores-1)/cores), limits.Min), limits.Max)
	return v1alpha1.AutoscaleStatus{
		IslandRange: limits, Islands: islands,
		Message: fmt.Sprintf("Chose %d of %d to %d islands for %d orders%s.", islands, limits.Min, limits.Max, size.Orders, because),
	}
}

// Run is a search at one moment. Its times are on the search's clock.
type Run struct {
	Elapsed, Length time.Duration
	// SettledAt is when the first annealings ended, or zero. An annealing finds its best routes near its end,
	// so what it has gained until then says nothing of what it will.
	SettledAt time.Duration
	History   []v1alpha1.CostPoint
	// GapPercent is nil unless a bound is proven.
	GapPercent *float64
	// MayGrow is false if a new island would be of no use, whatever the others gain.
	MayGrow bool
}

// Next returns the choice that follows the last, which is the same unless the run gives a reason.
func Next(last v1alpha1.AutoscaleStatus, run Run) v1alpha1.AutoscaleStatus {
	change := func(islands int32, format string, values ...any) v1alpha1.AutoscaleStatus {
		next := last
		if next.Islands = min(max(islands, last.Min), last.Max); next.Islands != last.Islands {
			next.SearchTime.Duration = run.Elapsed
			next.Message = fmt.Sprintf("Went from %d to %d islands, since %s.", last.Islands, next.Islands, fmt.Sprintf(format, values...))
		}
		return next
	}
	if gap := run.GapPercent; gap != nil && *gap < 100*goodGain {
		return change(last.Min, "the routes are proven within %.2f%% of the cheapest", *gap)
	}
	window := max(run.Length/windowsPerRun, shortestWindow).Round(time.Second)
	watched, left := run.Elapsed-max(run.SettledAt, last.SearchTime.Duration), run.Length-run.Elapsed
	// A change in the last window would save little, and cut the last annealings short.
	if run.SettledAt == 0 || watched < window || left < window {
		return last
	}
	mayGrow := run.MayGrow && left >= max(2*window, shortestStay)
	short, long := GainOver(run.History, run.Elapsed, window), GainOver(run.History, run.Elapsed, 2*window)
	switch {
	case mayGrow && short.ServesMore:
		return change(2*last.Islands, "the last %s served more of the demand", window)
	case mayGrow && short.Share >= goodGain:
		return change(2*last.Islands, "the last %s took %.2f%% off the cost", window, 100*short.Share)
	case watched >= 2*window && !long.ServesMore && long.Share < poorGain:
		return change(last.Islands/2, "the last %s took only %.3f%% off the cost", 2*window, 100*long.Share)
	default:
		return last
	}
}
