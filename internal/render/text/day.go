package text

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/atoll-routing/atoll/api/v1alpha1"
	"github.com/atoll-routing/atoll/internal/plan"
	"github.com/atoll-routing/atoll/solver/problem"
)

func hours(seconds int64) string {
	minutes := (seconds + 30) / 60
	return fmt.Sprintf("%dh%02dm", minutes/60, minutes%60)
}

// lateness rounds up, so that no late call seems to be on time.
func lateness(seconds problem.Seconds) string { return hours(int64(seconds+59) / 60 * 60) }

func priced(text, price string, cost float64) string {
	if cost > 0 {
		text += ", for " + price + " of " + Money(cost)
	}
	return text + ".\n"
}

// fleetTotals tells of empty runs, overtime, late calls and extra calls.
func fleetTotals(result *v1alpha1.Result, spec *v1alpha1.ProblemSpec) (text string) {
	var runs, late int
	var km float64
	var overtime int64
	var latest problem.Seconds
	for _, route := range result.Routes {
		runs, km = runs+len(route.EmptyRuns), km+emptyKm(&route)
		for _, visit := range route.Visits {
			if seconds := plan.SecondsOf(visit.Late); seconds > 0 {
				late, latest = late+1, max(latest, seconds)
			}
		}
	}
	overtimes := plan.Overtimes(spec, result.Routes)
	for _, seconds := range overtimes {
		overtime += int64(seconds)
	}
	if runs > 0 {
		text += fmt.Sprintf("Empty runs: %d, for %s of those km.\n", runs, Km(km))
	}
	if overtime > 0 {
		text += fmt.Sprintf("Overtime: %s on %s.\n", hours(overtime), Count(len(overtimes), "vehicle"))
	}
	if late > 0 {
		text += priced(fmt.Sprintf("Late: %s, by up to %s", Count(late, "call"), lateness(latest)), "a late cost", result.LateCost)
	}
	if result.ExtraVisitCost > 0 {
		text += fmt.Sprintf("Extra visit cost: %s, for the calls after a stop's first.\n", Money(result.ExtraVisitCost))
	}
	return text
}

func emptyKm(route *v1alpha1.Route) (km float64) {
	for _, run := range route.EmptyRuns {
		km += run.DistanceKm
	}
	return km
}

// replanTotals tells what a re-plan has changed, and names the vehicles whose drivers must be called.
func replanTotals(result *v1alpha1.Result) (text string) {
	if result.Revision < 2 {
		return ""
	}
	var added, changed int
	working := map[string]bool{}
	for _, route := range result.Routes {
		if working[route.Vehicle] = true; route.Change != nil && route.Change.New {
			added++
		} else if route.Change != nil {
			changed++
		}
	}
	if text = fmt.Sprintf("Revision %d", result.Revision); result.Now != "" {
		text += ", at " + minutes(result.Now)
	}
	text += fmt.Sprintf(": %s changed, %d new.\n", Count(changed, "trip"), added)
	var removed []string
	for _, trip := range result.RemovedTrips {
		removed = append(removed, strings.TrimSuffix(trip.ID+" of "+trip.Vehicle, " of "))
	}
	crew := cmp.Or(result.Crew, &v1alpha1.Crew{})
	calledIn := slices.DeleteFunc(slices.Clone(crew.CalledIn), func(name string) bool { return !working[name] })
	return text + named("Removed", removed) + named("Not called in this morning, and now needed", calledIn) + named("No work left", crew.StoodDown)
}

func named(title string, names []string) string {
	if len(names) == 0 {
		return ""
	}
	return title + ": " + Printable(strings.Join(names, ", ")) + ".\n"
}
